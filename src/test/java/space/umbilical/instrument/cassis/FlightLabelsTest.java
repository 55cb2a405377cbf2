package space.umbilical.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Checksum;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

/**
 * The expected values are from the CaSSIS team's labels of flight images, as published in the repository DOI-USGS/ISIS3
 * under isis/tests/data/tgoCassis. The labels give no pixels and no hash tag, so these are made up.
 */
class FlightLabelsTest {
    private static final Instrument CASSIS = Rig.CASSIS.instrument;
    private static final String PE_2018 =
            "029b000300422c5d4f02591d7922b03dd000000000000000000000000001000000000000000000000003000000b40ab10adc0900000000850d00000000000000";
    private static final String PE_2016 =
            "0296000601402c3f4f0059ff780083ffa230b0f0cf0a192b1a54e775e801000000000000000000000003000000ab0aa80aec0800000000960d00000000000000";

    private static String element(int tag, String hex) {
        return "%02X %08X %s ".formatted(tag, bytes(hex).length, hex);
    }

    private static byte[] container(String elements) {
        byte[] whole = bytes("FA %08X %s".formatted(bytes(elements).length, elements));
        return join(whole, bytes("FB 00000010"), Checksum.MD5.digest(whole, 0, whole.length));
    }

    /** The elements in front of the data, as flight containers have them. */
    private static String head(int window, String compression, int total, int type, int position, String pe) {
        return element(1, "2f040866b2fbb809")
                + element(2, "103e934e")
                + element(3, "%02X".formatted(window))
                + element(4, "1D")
                + element(5, compression)
                + element(6, "%08X".formatted(total))
                + element(7, "00000000")
                + element(8, "%02X".formatted(type))
                + element(9, "00000000")
                + element(10, "%08X".formatted(position))
                + element(11, "2f04085de6618507")
                + element(0x50, pe);
    }

    private static List<TelemetryItem.PacketItem> decode(byte[]... containers) {
        return Rig.packetItems(Rig.CASSIS.decode(Framing.NATIVE, containers));
    }

    private static ReassembledProduct product(byte[] container) {
        List<TelemetryItem.PacketItem> items = decode(container);
        assertThat(items).hasSize(2).noneMatch(item -> Finding.anyError(item.problems()));
        return ReassembledProduct.of(items.get(1).packet());
    }

    private static List<String> texts(ReassembledProduct product, String... names) {
        return Stream.of(names)
                .map(name -> product.packet().fields().find(name).orElseThrow().toString())
                .toList();
    }

    /**
     * The windows are the labels' packed corners. A CRC is linear, so one difference for all four commands shows that
     * every byte that varies among them is right.
     */
    @ParameterizedTest
    @CsvSource({
        "4, 150, 40, 400000, 6, 1, 0002C4 FFE4F2 000590 FFE78E 000830 FFEA2E 800B02 87ECFE 500190 5FE1A2 A00E74 AFEE86, 64751, 1.44",
        "5, 200, 40, 1200000, 6, 0, 0002C4 FFE4F2 000590 FFE78E 000830 FFEA2E 000B02 FFECFE 500190 5FE1A2 A00E74 AFEE86, 65116, 1.92",
        "3, 120, 40, 400000, 6, 1, 0002C4 FFE4F2 000590 FFE78E 000830 FFEA2E 800B02 87ECFE 500190 5FE1A2 A00E74 AFEE86, 13751, 1.152",
        "4, 155, 30, 340000, 3, 0, 1002C4 EFE4F4 100590 EFE790 100B02 EFED02, 45346, 1.488"
    })
    void ourTablesDifferFromFlightOnlyInConstantBytes(
            int table,
            int exposure,
            int count,
            int step,
            int windows,
            int binning,
            String corners,
            int crc,
            String millis) {
        StringBuilder call = new StringBuilder(
                "SET_TABLE Table=%s T_exp=%s Num_exp=%s Step_exp=%s RIOC_Freq=0 Num_win=%s Bin_win3=%s"
                        .formatted(table, exposure, count, step, windows, binning));
        String[] packed = corners.split(" ", -1);
        for (int i = 0; i < packed.length; i++) {
            int corner = Integer.parseInt(packed[i], 16);
            String name = " Win" + (i / 2 + 1) + (i % 2 == 0 ? "_Start" : "_End");
            call.append(name + "Col=" + (corner >> 13) + name + "Row=" + (corner >> 1 & 0x7FF));
        }
        EncodeResult result = CASSIS.commands().encode(Rig.call(call.toString()), 1);
        Telecommand command = result.orThrow();

        assertThat(result.findings()).isEmpty();
        assertThat(hex(command.bytes())).contains(corners.replace(" ", ""));
        assertThat(command.bytes()[6]).isEqualTo((byte) table);
        assertThat(command.fields().raw("crc") ^ crc).isEqualTo(0x3642);
        assertThat(CASSIS.commands().effect(command)).contains("lasts " + millis + " ms");
    }

    @ParameterizedTest
    @CsvSource({
        "100799268, 0, 4, 50804",
        "100799468, 0, 5, 16895",
        "272536398, 0, 4, 45499",
        "100798568, 0x15431FA1CA100, 3, 56257"
    })
    void ourImageCommandsDifferFromFlightOnlyInConstantBytes(long id, String time, int table, int crc) {
        Telecommand command = CASSIS.commands()
                .encode(Rig.call("TAKE_IMAGE Timestamp=%s Table=%s".formatted(time, table)), id)
                .orThrow();

        assertThat(command.fields().raw("crc") ^ crc).isEqualTo(0x7509);
    }

    @Test
    void theShippedExampleIsTheTableOf2018() {
        CommandRequest table = LoadFile.read(Path.of("resources/instruments/cassis/examples/flight-table.yaml"), CASSIS)
                .requests()
                .get(0);
        DecodedFields fields = CASSIS.commands().encode(table, 1).orThrow().fields();

        assertThat(fields.raw("crc") ^ 45346).isEqualTo(0x3642);
        assertThat(ImagingTable.of(fields).windows())
                .extracting(
                        ImagingTable.DetectorWindow::width,
                        ImagingTable.DetectorWindow::height,
                        ImagingTable.DetectorWindow::filters)
                .containsExactly(
                        tuple(1792, 280, List.of("PAN")),
                        tuple(1792, 256, List.of("RED")),
                        tuple(1792, 256, List.of("BLU")));
    }

    @Test
    void aFlightContainerGivesItsImageAndItsHousekeeping() throws IOException {
        ReassembledProduct image = product(Files.readAllBytes(resource("cassis/flight-header.bin")));

        assertThat(image.product().name()).isEqualTo("image-100799268-window-3-exposure-005.raw");
        assertThat(image.data()).hasSize(32_512).startsWith(0, 1, 2).endsWith(0xFE, 0xFF);
        assertThat(texts(image, "PE_T_FPA1", "PE_T_FPA2", "PE_T_PE", "PE_Exposure", "PE_Windows", "PE_V33"))
                .containsExactly("273.1 K", "272.8 K", "228.4 K", "1.440 ms", "6", "3478 counts");
        assertThat(image.packet().fields().raw("ExposureTimestamp")).isEqualTo(0x015435767e275aL);
        assertThat(image.area()).hasValue(new ImagingTable.DetectorWindow(1024, 1409, 1087, 1662));
        assertThat(image.area().orElseThrow().filters()).containsExactly("BLU");
        assertThat(PixelImage.widthByHousekeeping(image)).hasValue(64);
    }

    /** PAN has 279 rows. NIR has 255 and binning 1. */
    @ParameterizedTest
    @CsvSource({"0, 1142784, 2048, PAN", "1, 1044480, 2048, RED", "2, 261120, 1024, NIR"})
    void theLengthsOfFlightImagesFitTheirWindows(int window, int length, int width, String filter) {
        ReassembledProduct image =
                product(container(head(window, "00", length, 0, 0, PE_2016) + element(0xA0, "00".repeat(length))));

        assertThat(PixelImage.widthByHousekeeping(image)).hasValue(width);
        assertThat(image.area().orElseThrow().filters()).containsExactly(filter);
    }

    @Test
    void aCompressionOfTwoBytesIsNotSavedAsPixels() {
        byte[] container = container(head(1, "0208", 4, 0, 100_228, PE_2018) + element(0xA0, "FFD8FFF7"));
        ReassembledProduct image = product(container);

        assertThat(image.product().name()).isEqualTo("image-272536398-window-1-exposure-029.compression-520");
        assertThat(texts(image, "Position", "PE_T_FPA1", "PE_T_FPA2", "PE_T_PE", "PE_Exposure"))
                .containsExactly("100.228 deg", "274.0 K", "273.7 K", "252.4 K", "1.488 ms");
        assertThat(image.area()).hasValue(new ImagingTable.DetectorWindow(128, 712, 1919, 967));
        assertThat(decode(container).get(0).problems())
                .singleElement()
                .asString()
                .contains("520 (JPEG-LS)", "not shown");
    }

    @Test
    void aDumpWithoutATotalLengthIsItsOneContainer() {
        ReassembledProduct dump =
                product(container(head(0, "00", 0, 210, 0, "00".repeat(64)) + element(0xA0, "5A".repeat(2056))));

        assertThat(dump.product().name()).isEqualTo("dump-272536398.bin");
        assertThat(dump.data()).hasSize(2056).containsOnly(0x5A);
    }

    @Test
    void housekeepingParametersWithTheSameTagsDoNotReplaceTheElements() {
        ReassembledProduct image = product(container(head(1, "00", 2, 0, 0, PE_2018)
                + element(0xA0, "ABCD")
                + element(0x10, "00000007")
                + element(4, "0100")
                + element(5, "0800")));

        assertThat(image.product().name()).isEqualTo("image-272536398-window-1-exposure-029.raw");
        assertThat(image.data()).isEqualTo(bytes("ABCD"));
    }

    @ParameterizedTest
    @CsvSource({
        "B0 00000002 ABCD, cassis-container-no-data, 0x50 0xB0",
        "A0 00000000, cassis-container-no-data, is empty",
        "A0 00000003 ABCDEF, cassis-container-rejected, do not lie in the whole of 2"
    })
    void aContainerThatGivesNoImageSaysWhy(String last, String code, String reason) {
        List<TelemetryItem.PacketItem> items = decode(container(head(0, "00", 2, 0, 0, PE_2016) + last));

        assertThat(items).hasSize(1);
        assertThat(items.get(0).problems()).extracting(Finding::code).containsExactly(code);
        assertThat(items.get(0).problems().get(0).message()).contains(reason);
    }

    @Test
    void anErrorElementAndAPieceOfUnknownPlaceAreReportedAndKept() {
        List<TelemetryItem.PacketItem> items = decode(container(element(6, "00000000")
                + element(7, "00000100")
                + element(8, "D2")
                + element(9, "00000003")
                + element(0xA0, "ABCD")));

        assertThat(items.get(0).problems())
                .extracting(Finding::code)
                .containsExactly("cassis-container-error", "cassis-container-separate");
        assertThat(ReassembledProduct.of(items.get(1).packet()).data()).isEqualTo(bytes("ABCD"));
        assertThat(items.get(1).problems()).extracting(Finding::code).contains("cassis-container-error");
    }

    /** A recording holds the definition with which it was made. */
    @Test
    void theFirstReleasedDefinitionStillWorksAndSaysWhatItCannotDo(@TempDir Path folder) throws IOException {
        Path released = resource("cassis/released-definition.yaml");
        Path capture = Files.write(
                folder.resolve("in.bin"),
                join(
                        container(head(1, "00", 2, 0, 0, PE_2016) + element(0x10, "ABCD")),
                        container(head(2, "0208", 2, 0, 0, PE_2016) + element(0x10, "1234")),
                        container(head(3, "00", 2, 0, 0, PE_2016) + element(0xA0, "5678"))));

        assertThat(Cli.run("decode", released, capture, "--save", folder).err())
                .contains("none of its elements as data");
        assertThat(folder.resolve("image-272536398-window-1-exposure-029.raw")).hasBinaryContent(bytes("ABCD"));
        assertThat(folder.resolve("image-272536398-window-2-exposure-029.compression-255"))
                .hasBinaryContent(bytes("1234"));
        Cli table = Cli.run("encode", released, "--from", resource("compatibility/imaging-table-1.yaml"));
        assertThat(table.out()).startsWith("F0 3C 07 3A 01 01 10 74 35 02 BC");
        assertThat(table.err()).contains("Table in the high four bits");
    }
}
