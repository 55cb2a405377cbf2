package space.umbilical.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.withCrc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.export.ProductFolder;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.LoadFile;

class CassisTest {
    private static final Rig RIG = Rig.CASSIS;
    private static final String SET_NORMAL_RATE = "F0 0B 0C 09 01 04 00 00 00 07 02 01 01 CC 43";
    private static final String TABLE =
            "SET_TABLE Table=3 T_exp=500 Num_exp=3 Step_exp=200000 RIOC_Freq=1 Num_win=2 Win1_EndCol=191 Win1_EndRow=60 Win2_StartRow=100 Win2_EndCol=127 Win2_EndRow=140 Bin_win2=1";

    private final Device device = RIG.device(false);

    private static byte[] container(int total, int offset, String data) {
        String elements = "02 00000004 00000009 03 00000001 01 06 00000004 %08X 07 00000004 %08X 10 %08X %s"
                .formatted(total, offset, data.length() / 2, data);
        byte[] whole = bytes("FA %08X %s".formatted(bytes(elements).length, elements));
        return join(whole, bytes("FB 00000010"), Checksum.MD5.digest(whole, 0, whole.length));
    }

    private SentCommand last() {
        return device.history().all().get(device.history().all().size() - 1);
    }

    private static SoftwareUpdate update(int bytes) {
        byte[] image = new byte[bytes];
        new Random(2).nextBytes(image);
        return new SoftwareUpdate(new Bytes(image), SoftwareUpdate.Type.ABSOLUTE, true);
    }

    @Test
    void theIdIsGivenOrCountedAndPaddedBytesAreExplained() {
        assertThat(Cli.run("encode", "cassis", "Set TM rate", "Rate=1", "UID=7")
                        .out()
                        .strip())
                .isEqualTo(SET_NORMAL_RATE);
        assertThat(Cli.run("encode", "cassis", "SET_TM_RATE", "Rate=Normal", "--seq", 7)
                        .out()
                        .strip())
                .isEqualTo(SET_NORMAL_RATE);
        assertThat(Cli.run("explain", "cassis", SET_NORMAL_RATE + " 00".repeat(49))
                        .out())
                .startsWith("SET_TM_RATE Rate=Normal --seq 7\n");
        assertThat(Cli.run("explain", "cassis", SET_NORMAL_RATE + " 00".repeat(48) + " 01")
                        .status())
                .isEqualTo(1);
        assertThat(RIG.instrument.commands().parseHex((SET_NORMAL_RATE + " 00".repeat(49) + " ").repeat(2)))
                .hasSize(2);
    }

    @Test
    void anOverlaySuppliesTheRealTagsAndTheShippedOneChangesNoByte() {
        Instrument real = RIG.with("commands: [{name: SET_TM_RATE, tags: {Rate: 0x5B}}]");
        assertThat(encode(real, "SET_TM_RATE", "Rate=1", "UID=7")).isEqualTo(withCrc("F00B0C09 0104 00000007 5B01 01"));
        Instrument shipped = RIG.with(TextFiles.read(Path.of("resources/instruments/cassis/examples/tags.yaml"))
                .text());
        assertThat(shipped.definition().commandAssumptions())
                .noneMatch(reason -> reason.contains("tags are not given"));
        assertThat(shipped.definition().commands())
                .extracting(command -> command.layout().match())
                .isEqualTo(RIG.instrument.definition().commands().stream()
                        .map(command -> command.layout().match())
                        .toList());
        assertThatThrownBy(() -> RIG.with("commands: [{name: SET_TM_RATE, tags: {Rat: 1, Rate: 256}}]"))
                .hasMessageContaining("did you mean Rate")
                .hasMessageContaining("from 0 to 255");
    }

    @Test
    void aTimeTagNeedsItsUnitAndTheClock() {
        assertThat(findings(RIG.instrument, "TAKE_IMAGE", "Timestamp=4000").get(0))
                .contains("has no unit");
        assertThat(findings(RIG.instrument, "TAKE_IMAGE", "Timestamp=now+5s").get(0))
                .contains("needs the instrument's clock");
        assertThat(Rig.send(device, "TAKE_TEST_IMAGE 'Timestamp=now + 2 min'").text())
                .contains("accepted: it waits on board until 3723 s");
        run(device, 115);
        assertThat(last().progress().executed()).isFalse();
        run(device, 10);
        assertThat(last().progress().word()).isEqualTo("executed");
        assertThat(device.measurements().all()).hasSize(1);
    }

    @Test
    void commandsAreVerifiedByIdsAboveThoseInHousekeeping() {
        assertThat(Rig.send(device, "SET_GPIO Pin=1 Level=1 UID=500").text()).endsWith("executed");
        assertThat(Rig.send(device, "TAKE_IMAGE Timestamp=0 Table=9").text())
                .isEqualTo("TAKE_IMAGE failed: error code 8");
        assertThat(last().command().sequence()).isEqualTo(501);
        assertThat(Rig.send(device, "SET_GPIO Pin=1 Level=1 UID=500").text())
                .contains("sent: housekeeping already showed its id");
    }

    @Test
    void beforeAnyHousekeepingAnIdCannotBeOneOfAnEarlierRun() {
        Device cold = RIG.device(true);
        assertThat(cold.commander()
                        .preview(CommandSequence.of(Rig.call("SET_TM_RATE Rate=1")))
                        .commands()
                        .get(0)
                        .sequence())
                .isEqualTo(START.getEpochSecond() + 3);
    }

    @Test
    void aCommandThatALaterOneOvertookHasAnUnknownOutcome() {
        run(device, 0.3);
        SequenceExecution first = device.commander().send(CommandSequence.of(Rig.call("ENTER_MODE Mode=Normal")));
        Rig.send(device, "ENTER_MODE Mode=Normal");
        assertThat(first.status().text()).contains("outcome unknown: a later command took its place");
    }

    @Test
    void theHundredAndFirstDelayedCommandIsRefusedAndAHardResetFreesTheSlots() {
        CommandSequence hundred = CommandSequence.of(
                "",
                IntStream.range(0, 100)
                        .mapToObj(i -> Rig.call("MOVE_ABSOLUTE Position=0 Timestamp=" + (9000 + i) + "s"))
                        .toList());
        assertThat(complete(device, hundred).state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(Rig.value(device, "FSW_CMEM_FREE")).isZero();
        assertThat(Rig.send(device, "TAKE_IMAGE Timestamp=9500s").text()).contains("0 of the 100 are free");
        assertThat(Rig.send(device, "REBOOT Timestamp=0 Reset=Hard Boot=Default")
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        run(device, 6);
        assertThat(CassisVerifier.of(device).freeSlots(device.bench().clock().instant()))
                .isEqualTo(100);
        assertThat(device.history().all().get(0).progress().detail()).contains("emptied before its time");
        assertThat(device.log().alarms().list()).isEmpty();
    }

    @Test
    void theSlowRateRaisesNoAlarmAndStillVerifies() {
        assertThat(Rig.send(device, "SET_TM_RATE Rate=Slow").state()).isEqualTo(SequenceExecution.State.DONE);
        run(device, 200);
        assertThat(Rig.send(device, "MOVE_RELATIVE Direction=Clockwise Steps=9000 Timestamp=0")
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        run(device, 60);
        assertThat(Rig.value(device, "TSCP_ACTUAL_POS")).isEqualTo(9000);
        assertThat(device.log().alarms().list()).isEmpty();
    }

    @Test
    void aTableIsComparedByItsDumpAndGivesImagesOfItsWindows() {
        assertThat(complete(
                                device,
                                ImagingTable.sequence(Rig.call(TABLE), RIG.instrument.commands(), true, "now + 1 s"))
                        .text())
                .isEqualTo("The dump is the table that was sent");
        run(device, 5);
        List<ReassembledProduct> products = device.measurements().all().stream()
                .map(record -> ReassembledProduct.of(record.decode(RIG.instrument.telemetry())))
                .filter(ReassembledProduct::isImage)
                .toList();
        assertThat(products)
                .extracting(ReassembledProduct::exposure, ReassembledProduct::window, ReassembledProduct::length)
                .containsExactly(
                        tuple(0, 0, 23_040),
                        tuple(0, 1, 2560),
                        tuple(1, 0, 23_040),
                        tuple(1, 1, 2560),
                        tuple(2, 0, 23_040),
                        tuple(2, 1, 2560));
        assertThat(PixelImage.widthByTable(
                        products.get(1),
                        device.history().all().stream()
                                .map(SentCommand::command)
                                .toList()))
                .hasValue(64);
        assertThat(new PixelImage(products.subList(0, 1)).likelyWidth(11_520)).isEqualTo(192);
        assertThat(device.monitor().lastSeen("IMAGING")).isFinite();
    }

    @ParameterizedTest
    @CsvSource({
        "SET_TEMPERATURES Zone3=Set, cassis-zone-zero",
        "SET_TEMPERATURES Zone5Max=2400, cassis-zone-kept",
        "SET_TEMPERATURES Zone1=Keep Zone1Min=5, cassis-zone-kept",
        "SET_TEMPERATURES Zone1=Set Zone1Min=5 Zone1Max=9,",
        "UPDATE_HK Parameter=0x18 Value=0xFF,",
        "UPDATE_HK Parameter=0x18 Value=0xFFFF, cassis-width-disputed",
        "UPDATE_HK Parameter=0x19 Value=0x3FF, cassis-width-disputed",
        "SET_IMAGING_PARAMETER Parameter=Win1_end Value=0x07FF0800, cassis-width-disputed"
    })
    void aDoubtfulValueIsSentWithAWarning(String call, String code) {
        EncodeResult result = RIG.instrument.commands().encode(Rig.call(call), 1);
        assertThat(result.command()).isNotNull();
        assertThat(result.findings())
                .extracting(Finding::code)
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE_HK Parameter=0x18 Value=0x10000",
                "UPDATE_HK Parameter=0x19 Value=0x400",
                "UPDATE_HK Parameter=0x17 Value=0x100000000",
                "SET_IMAGING_PARAMETER Parameter=Win1_end Value=0x07FF0801"
            })
    void aValueThatFitsNeitherWidthIsRefused(String call) {
        assertThat(RIG.instrument.commands().encode(Rig.call(call), 1).findings())
                .anyMatch(finding -> finding.code().equals("cassis-value-range"));
    }

    @Test
    void aLongConfigurationValueIsSentInFramesThatTheLowByteCounts(@TempDir Path folder) throws IOException {
        String start =
                "kind: configuration\nformat: 1\ninstrument: cassis\nvalue: " + "AB".repeat(46) + "CDEF\nparameter: ";
        Path file = Files.writeString(folder.resolve("value.yaml"), start + "0x1200");
        assertThat(Cli.run("encode", "cassis", "--from", file)
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly(
                        withCrc("F03CE53A 0104 00000001 0202 1200 032E" + "AB".repeat(46)),
                        withCrc("F03CE53A 0104 00000002 0202 1201 032E CDEF" + "00".repeat(44)));
        assertThat(complete(device, LoadFile.read(file, RIG.instrument)).state())
                .isEqualTo(SequenceExecution.State.DONE);

        assertThat(Cli.run("encode", "cassis", "MODIFY_CONFIG", "Parameter=0x1200", "Value=" + "AB".repeat(47))
                        .err())
                .contains("a file of the kind 'configuration'");

        Cli overflow = Cli.run("encode", "cassis", "--from", Files.writeString(file, start + "0x12FF"));
        assertThat(overflow.out()).isEmpty();
        assertThat(overflow.err()).contains("needs 2 frames", "can count only 1");
    }

    @Test
    void oneHousekeepingFrameComesEachSecondAtTheNormalRate() {
        assertThat(RIG.answer(12))
                .hasSize(12)
                .filteredOn(item -> item.packet().is("FSW_STATUS_2"))
                .hasSize(2);
    }

    @Test
    void aProcedureMayGiveAndExpectTheExposureAsATime(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.proc"), "format 2\nsend " + TABLE.replace("T_exp=500", "T_exp=1500 us") + """

                send DUMP Type=Table Target=3 Length=53
                expect packet TABLE_DUMP with T_exp = 1500 us and T_exp = 156 and T_exp between 1.49 ms and 1.5 ms
                """);
        Cli run = Cli.run("run", "cassis", file, "--link", "sim", "--speed", "max");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.err()).contains("9.6 us a count");
    }

    @Test
    void theHeatersBringAZoneIntoItsNewRange() {
        assertThat(complete(
                                device,
                                CommandSequence.of(Rig.call("SET_TEMPERATURES Zone2=Set Zone2Min=2500 Zone2Max=2520")))
                        .text())
                .isEqualTo("Housekeeping shows the new ranges");
        run(device, 120);
        assertThat(Rig.value(device, "Z2_CALC_TEMP")).isBetween(2495.0, 2525.0);
        assertThat(Rig.value(device, "Z1_MIN_TEMP")).isEqualTo(2000);
    }

    @Test
    void anUpdateSharesOneIdAndEndsInTheNewSoftware() {
        assertThat(complete(device, update(200).sequence()).state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.history().all())
                .extracting(sent -> sent.command().sequence())
                .containsExactly(1L, 2L, 2L, 2L, 2L, 2L, 2L, 2L, 3L);
        run(device, 6);
        assertThat(Rig.value(device, "FSW_VERSION")).isEqualTo(0x0105);
        Rig.send(device, "DUMP Type=MRAM Target=1 Length=200");
        assertThat(ReassembledProduct.of(device.measurements().all().get(0).decode(RIG.instrument.telemetry()))
                        .data())
                .isEqualTo(update(200).image().toArray());
    }

    @Test
    void aCorruptedUpdateFailsAtItsHashAndIsNotBooted() {
        Rig.fault(device, "bad-update");
        assertThat(complete(device, update(200).sequence()).text()).isEqualTo("PERFORM_UPDATE failed: error code 7");
        assertThat(sentNames(device)).doesNotContain("REBOOT");
    }

    @Test
    void anUpdateThatWasRolledBackStopsSendingFrames() {
        CommandSequence sequence = update(46 * 500).sequence();
        device.commander().arm(sequence);
        SequenceExecution execution = device.commander().send(sequence);
        run(device, 12);
        CommandSequence other = CommandSequence.of(Rig.call("SET_TM_RATE Rate=Normal"));
        assertThat(device.commander()
                        .preTransmissionCheck(device.commander().preview(other))
                        .findings())
                .anyMatch(finding -> finding.message().contains("roll it back"));
        device.commander().send(other);
        run(device, 7);
        assertThat(execution.status().text()).contains("the update has failed with error code 6");
        assertThat(execution.status().done()).isLessThan(200);
    }

    @Test
    void anUpdateFileGivesTheMd5OfRfc1321(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("abc.bin"), "abc");
        Files.writeString(
                folder.resolve("update.yaml"),
                "kind: software-update\nformat: 1\ninstrument: cassis\nimage: abc.bin\n");
        assertThat(Cli.run("encode", "cassis", "--from", folder.resolve("update.yaml"), "--seq", 4)
                        .out()
                        .replace(" ", "")
                        .lines())
                .containsExactly(
                        withCrc("F00EA30C 0104 00000004 0204 0FA55A00"),
                                withCrc("F015F013 0104 00000005 0202 0001 0301 00 0404 00000003"),
                        withCrc("F03CF13A 0104 00000005 0202 0000 032E 616263" + "00".repeat(43)),
                                withCrc("F01AF218 0104 00000005 0210 900150983CD24FB0D6963F7D28E17F72"));
    }

    @Test
    void aFrameWithABadCrcIsShownAndCountedAndChangesNoValue(@TempDir Path folder) throws IOException {
        byte[] good = bytes(withCrc(hex(Rig.expand("F5 00 2F00000010000000 0111 (50)"))));
        byte[] bad = good.clone();
        bad[10] = 9;
        Files.write(folder.resolve("hk.bin"), join(good, bad));
        Device capture = Fixtures.device(
                RIG.instrument, new SourceSpec.Capture(new CaptureFile(folder.resolve("hk.bin"), null)));
        capture.bench().run();
        assertThat(capture.packets().all())
                .extracting(record -> record.kind().name(), record -> Finding.anyError(record.problems()))
                .containsExactly(tuple("TEMPERATURES_1", false), tuple("TEMPERATURES_1", true));
        assertThat(capture.monitor().statistics().counts().damaged()).isEqualTo(1);
        assertThat(Rig.value(capture, "PT_DPM")).isEqualTo(0x111);
    }

    @Test
    void aContainerWithABadHashIsLeftOutAndItsImageIsSavedAsIncomplete(@TempDir Path folder) throws IOException {
        byte[] bad = container(6, 2, "CCDD");
        bad[bad.length - 22] ^= 1;
        Files.write(
                folder.resolve("in.bin"),
                join(container(6, 4, "EEFF"), bad, container(6, 0, "AABB"), container(4, 3, "AABB")));
        Cli run = Cli.run("decode", "cassis", folder.resolve("in.bin"), "--save", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "checksum MD5",
                        "2 of its 6 bytes are missing, the first at offset 2",
                        "2 bytes from offset 3 do not lie in the whole of 4");
        assertThat(folder.resolve("out/image-9-window-1-exposure-000-incomplete.raw"))
                .hasBinaryContent(bytes("AABB0000EEFF"));
    }

    @Test
    void aSavedProductNeverOverwritesAnother(@TempDir Path folder) {
        ProductFolder files = new ProductFolder(folder);
        assertThat(Stream.of("01", "02", "01")
                        .map(hex -> files.save(new InstrumentPlugin.Product("a.raw", new Bytes(bytes(hex))))
                                .getFileName()
                                .toString()))
                .containsExactly("a.raw", "a-2.raw", "a.raw");
    }
}
