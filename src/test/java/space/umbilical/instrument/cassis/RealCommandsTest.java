package space.umbilical.instrument.cassis;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Definition;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** The "real" commands are built here from the manual's tables, with other constants and without the product's code. */
class RealCommandsTest {
    /** The id of each command, and a value for each of its parameters. */
    private static final Map<String, String> VALUES = new TreeMap<>(Map.ofEntries(
            Map.entry("MOVE_RELATIVE", "01 00000011 01 00000100 2F00001000000000"),
            Map.entry("MOVE_ABSOLUTE", "02 00000012 00004650 2F00001000800000"),
            Map.entry("TAKE_IMAGE", "03 00000013 2F00000000000000 04"),
            Map.entry("TAKE_TEST_IMAGE", "04 00000014 2F00002000000000 01"),
            Map.entry("SET_IMAGING_PARAMETER", "06 00000015 02 01 01 0000000000000028"),
            Map.entry("CREATE_TABLE", "16 00000016 02 01"),
            Map.entry("SET_TABLE", "07 04 00962800061A8000010000000002C4FFE4F2" + "00".repeat(35)),
            Map.entry("REBOOT", "FF 00000017 2F00000000000000 00 01"),
            Map.entry("INITIATE_UPDATE", "F0 00000018 0002 00 00000050"),
            Map.entry("UPLOAD_IMAGE", "F1 00000018 0001 " + "C3".repeat(46)),
            Map.entry("PERFORM_UPDATE", "F2 00000018 " + "9D".repeat(16)),
            Map.entry("SET_TEMPERATURES", "09 00000019 01 08000900" + " 00 00000000".repeat(4)),
            Map.entry("SET_GPIO", "0A 0000001A 05 01"),
            Map.entry("DUMP", "0B 0000001B 01 01 00000010 00000020"),
            Map.entry("SET_TM_RATE", "0C 00000007 01"),
            Map.entry("ENTER_MODE", "A3 0000001C 5A00A500"),
            Map.entry("UPDATE_HK", "0E 0000001D 19 0000000000000003"),
            Map.entry("MODIFY_CONFIG", "E5 0000001E 1200 " + "7E".repeat(46))));

    private static final Software SOFTWARE = new Software(0x40, 2, 6, 0, 0x1D0F, 0);

    /** A version of the flight software. The first three numbers of bytes are what its lengths leave out or add. */
    private record Software(
            int firstTag, int frameUncounted, int commandUncounted, int lengthAdds, int init, int finalXor) {
        String command(String name) {
            return of(requireNonNull(VALUES.get(name)));
        }

        String of(String values) {
            String[] words = values.split(" ", -1);
            StringBuilder parameters = new StringBuilder();
            for (int i = 1; i < words.length; i++) {
                int tag = (firstTag + 3 * Integer.parseInt(words[0], 16) + 7 * i) % 256;
                parameters.append("%02X%02X%s".formatted(tag, words[i].length() / 2 + lengthAdds, words[i]));
            }
            int total = 6 + parameters.length() / 2;
            String frame =
                    "F0%02X%s%02X%s".formatted(total - frameUncounted, words[0], total - commandUncounted, parameters);
            int crc = init;
            for (byte next : HexFormat.of().parseHex(frame)) {
                for (int bit = 7; bit >= 0; bit--) {
                    crc = (crc << 1 ^ ((crc >> 15 ^ next >> bit) & 1) * 0x1021) & 0xFFFF;
                }
            }
            return frame + "%04X".formatted(crc ^ finalXor);
        }
    }

    @TempDir
    Path folder;

    private Path overlay() {
        return folder.resolve("overlay.yaml");
    }

    private Cli learn(String... lines) throws IOException {
        return Cli.run(
                "learn", "cassis", Files.write(folder.resolve("log.txt"), List.of(lines)), "--output", overlay());
    }

    private Cli encode(String call) {
        return Cli.run(Stream.concat(Stream.of("encode", "cassis", "--overlay", overlay()), Cli.words(call).stream())
                .toArray());
    }

    private static String bytesOf(Cli run) {
        return run.out().replace(" ", "").strip();
    }

    @ParameterizedTest
    @CsvSource({"64, 2, 6, 0, 7439", "0, 0, 4, 0, 0", "200, 4, 6, 2, 65535", "17, 3, 5, 1, 33821"})
    void afterTheOverlayEveryCommandHasTheRealBytesAndTheSimulatorTakesThem(
            int tag, int frame, int command, int adds, int init) throws IOException {
        Software software = new Software(tag, frame, command, adds, init, 0);
        Cli run = learn(VALUES.keySet().stream().map(software::command).toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err())
                .contains("0x%04X of crc is checked".formatted(init))
                .doesNotContain("warning");

        Instrument corrected = Instruments.load("cassis", List.of(overlay()));
        assertThat(corrected.definition().commands()).hasSameSizeAs(VALUES.keySet());
        for (String name : VALUES.keySet()) {
            Telecommand real =
                    corrected.commands().parseHex(software.command(name)).get(0);
            assertThat(real.definition().name()).isEqualTo(name);
            assertThat(real.definition().layout().assumed()).isEmpty();
            assertThat(hex(corrected
                            .commands()
                            .encode(real.request(), real.sequence())
                            .orThrow()
                            .bytes()))
                    .isEqualTo(software.command(name));
        }
        assertThat(bytesOf(encode("DUMP Type=RAM Target=0 Offset=1 Length=2 UID=3")))
                .as("values that no sample had")
                .isEqualTo(software.of("0B 00000003 00 00 00000001 00000002"));
        assertThat(Cli.run("run", "cassis", "stereo-pair", "--link", "sim", "--speed", "max", "--overlay", overlay())
                        .status())
                .isZero();
    }

    @Test
    void theWarningStaysOnEachKindOfCommandUntilARealOneConfirmsIt() throws IOException {
        assertThat(Cli.run("encode", "cassis", "SET_TM_RATE", "Rate=Normal").err())
                .contains("known to differ from flight");
        assertThat(Cli.run("explain", "cassis", SOFTWARE.command("DUMP")).err())
                .contains("known to differ from flight");

        Cli run = learn(SOFTWARE.command("SET_TM_RATE"), SOFTWARE.command("DUMP"));

        assertThat(run.out())
                .containsPattern("Start value of crc +0xFFFF +0x1D0F +differs")
                .containsPattern("clen does not count +6 +6\\s*\n")
                .containsPattern("Tag of Rate in SET_TM_RATE +0x02 +0x72 +differs");
        assertThat(run.err())
                .contains(
                        "different lengths (15, 30 bytes)",
                        "Confirmed: SET_TM_RATE, DUMP.",
                        "Not yet confirmed: MOVE_RELATIVE");
        assertThat(encode("SET_TM_RATE Rate=Normal").err()).isEmpty();
        assertThat(encode("ENTER_MODE Mode=Safe").err()).contains("known to differ from flight");

        assertThat(learn(SOFTWARE.command("ENTER_MODE")).err()).contains("is checked", "Confirmed: ENTER_MODE.");
        assertThat(encode("ENTER_MODE Mode=Safe").err()).isEmpty();
        assertThat(bytesOf(encode("SET_TM_RATE Rate=Normal UID=7"))).isEqualTo(SOFTWARE.command("SET_TM_RATE"));
    }

    @Test
    void oneCommandGivesItsBytesButChecksNothingHoweverOftenItIsGiven() throws IOException {
        String rate = SOFTWARE.command("SET_TM_RATE");
        for (int time = 0; time < 2; time++) {
            assertThat(learn(rate, rate + "00".repeat(49)).err())
                    .contains("One command alone always yields some start value")
                    .doesNotContain("Confirmed");
        }
        Cli encoded = encode("SET_TM_RATE Rate=Normal UID=7");
        assertThat(bytesOf(encoded)).isEqualTo(rate);
        assertThat(encoded.err()).contains("known to differ");
    }

    @Test
    void commandsOfOneLengthLeaveTheStartValueAssumedUntilAnotherLengthChecksIt() throws IOException {
        assertThat(learn(SOFTWARE.command("SET_TABLE"), SOFTWARE.command("UPLOAD_IMAGE"))
                        .err())
                .contains("checked only for commands of 64 bytes", "Confirmed: SET_TABLE, UPLOAD_IMAGE");
        assertThat(Cli.run("list", "cassis", "assumptions", "--overlay", overlay())
                        .out())
                .contains("of one length");

        assertThat(learn(SOFTWARE.command("DUMP")).err()).contains("different lengths (30, 64 bytes)");
        assertThat(Cli.run("list", "cassis", "assumptions", "--overlay", overlay())
                        .out())
                .doesNotContain("of one length");
    }

    @Test
    void theConsolesOwnCommandsAreSaidToProveNothing() throws IOException {
        assertThat(learn("F0 0B 0C 09 01 04 00 00 00 07 02 01 01 CC 43").err()).contains("they prove nothing");
    }

    @Test
    void aRunOnARealLinkSaysThatTheCommandsDifferEvenIfTheAssumptionsAreAccepted() throws IOException {
        Path procedure = Files.writeString(folder.resolve("a.proc"), "wait 10 ms");
        try (ServerSocket instrument = new ServerSocket(0, 2, InetAddress.getLoopbackAddress())) {
            String link = "tcp:127.0.0.1:" + instrument.getLocalPort();
            assertThat(Cli.run("run", "cassis", procedure, "--link", link).err())
                    .contains("known to differ from flight", "Nothing was sent");
            assertThat(Cli.run("run", "cassis", procedure, "--link", link, "--accept-assumptions")
                            .err())
                    .contains("warning: These commands are known to differ from flight");
        }
    }

    @Test
    void aLogMayHaveTimeStampsPaddingWordsAndTelemetry() throws IOException {
        Cli run = learn(
                "Commands of the test",
                "2016-11-26 22:50:27.381 TX: " + Hex.spaced(bytes(SOFTWARE.command("DUMP") + "00".repeat(34))),
                "",
                "2016-11-26 22:50:28.000 RX: F5 11 2F 00",
                SOFTWARE.command("SET_GPIO") + " # a pin");

        assertThat(run.err()).contains("Skipped: lines 1, 4.", "Confirmed: DUMP, SET_GPIO.");
    }

    static Stream<Arguments> unusable() {
        String dump = SOFTWARE.command("DUMP");
        String gpio = SOFTWARE.command("SET_GPIO");
        String rate = SOFTWARE.command("SET_TM_RATE");
        Software xor = new Software(0x40, 2, 6, 0, 0xFFFF, 0xFFFF);
        return Stream.of(
                Arguments.of(
                        List.of(dump, gpio, rate.replace("00000007", "00000006")), "in line 3. A line that is alone"),
                Arguments.of(List.of(xor.command("DUMP"), xor.command("SET_GPIO")), "such as in a final XOR"),
                Arguments.of(
                        List.of(rate, new Software(0x41, 2, 6, 0, 0x1D0F, 0).command("SET_TM_RATE")),
                        "Tag of UID in SET_TM_RATE: the commands disagree"),
                Arguments.of(
                        List.of(dump, new Software(0x40, 4, 6, 0, 0x1D0F, 0).command("SET_GPIO")),
                        "len does not count: the commands disagree"),
                Arguments.of(List.of(dump, rate.substring(0, 26)), "Line 2: it has 13 bytes, and SET_TM_RATE has 15"),
                Arguments.of(List.of(rate + "00".repeat(48) + "01"), "not all zeros"),
                Arguments.of(
                        List.of(SOFTWARE.of("16 00000001 0002 01") + "00".repeat(45)),
                        "the length of Table at byte 11 is 2"),
                Arguments.of(
                        List.of(SOFTWARE.of("03 00000001 2E00000000000000 01")),
                        "is 0x2E, and in TAKE_IMAGE it is always 0x2F"),
                Arguments.of(List.of(SOFTWARE.of("55 00000001")), "no command of CaSSIS starts with F0"),
                Arguments.of(List.of(new Software(0, -9, 6, 0, 0, 0).command("DUMP")), "the whole command has only 30"),
                Arguments.of(List.of(dump, "F0 0B 0C 9 01"), "Line 2: '9' at byte 3 has an odd number"),
                Arguments.of(List.of("F0"), "no command of CaSSIS"),
                Arguments.of(List.of("# nothing"), "There is no command"));
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void damagedOrInconsistentCommandsAreRefusedWithTheReason(List<String> lines, String reason) throws IOException {
        Cli run = learn(lines.toArray(String[]::new));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(reason);
        assertThat(overlay()).doesNotExist();
    }

    @Test
    void aLaterCommandCannotOverturnConfirmedOnesUnlessTheyAreGivenAgain() throws IOException {
        learn(SOFTWARE.command("SET_TM_RATE"), SOFTWARE.command("DUMP"));
        String before = Files.readString(overlay());

        assertThat(learn(SOFTWARE.command("SET_GPIO").replace("0000001A", "0000001B"))
                        .err())
                .contains("Real commands have confirmed that for SET_TM_RATE, DUMP");
        assertThat(overlay()).hasContent(before);

        Software next = new Software(9, 4, 6, 0, 0, 0);
        assertThat(learn(next.command("SET_TM_RATE"), next.command("DUMP")).status())
                .isZero();
        assertThat(bytesOf(encode("SET_TM_RATE Rate=Normal UID=7"))).isEqualTo(next.command("SET_TM_RATE"));
    }

    @Test
    void aCommandThatTheConsoleWouldNotSendIsNotConfirmed() throws IOException {
        assertThat(learn(SOFTWARE.of("0C 00000007 09"), SOFTWARE.command("DUMP"))
                        .err())
                .contains("would not send the SET_TM_RATE of line 1", "Confirmed: DUMP.");
    }

    @Test
    void theUsersOtherCorrectionsAndCommentsAreKept() throws IOException {
        Files.writeString(overlay(), """
                # From the thermal test
                calibrations:
                  zone: {polynomial: [0, 0.1], unit: K} # measured in May
                arguments:
                  crc: {title: Frame CRC}
                telecommands: {gap: 2 s}
                commands:
                  - {name: SET_TM_RATE, hazard: It floods the bus., tags: {rate: 0x11}}
                  - {name: SET_GPIO, tags: {Pin: 0x99}}
                  - {name: REBOOT, remove: true}
                """);

        assertThat(learn(SOFTWARE.command("SET_TM_RATE"), SOFTWARE.command("DUMP"))
                        .status())
                .isZero();

        Definition definition = Instruments.load("cassis", List.of(overlay())).definition();
        assertThat(Files.readString(overlay())).contains("# From the thermal test", "# measured in May");
        assertThat(definition.command("SET_TM_RATE").hazard()).isEqualTo("It floods the bus.");
        assertThat(definition
                        .command("DUMP")
                        .layout()
                        .field("crc")
                        .orElseThrow()
                        .title())
                .isEqualTo("Frame CRC");
        assertThat(definition.telecommands().pacing().gap()).hasSeconds(2);
        assertThat(definition.commands()).hasSize(17);
        assertThat(bytesOf(encode("SET_GPIO Pin=5 Level=High"))).contains("990105");
        assertThat(bytesOf(encode("SET_TEMPERATURES Zone1=Set Zone1Min=200K Zone1Max=210K")))
                .contains("07D00834");
        assertThat(bytesOf(encode("SET_TM_RATE Rate=Normal UID=7"))).isEqualTo(SOFTWARE.command("SET_TM_RATE"));
    }
}
