package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.withCrc;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.ReferenceData;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.Definition;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** The command header of a MIB. The expected bytes are model-written from the layout of a PUS telecommand. */
class MibHeaderTest {
    private static final String PING = "PING|Ping|||N|HDR|17|1|66|0|A|Y|N|C||N||||9";
    private static final String START = "F 5 3, A 11 0, F 2 3, ";
    private static final String END = ", F 4 1, K 4 0, T 8 0, S 8 0, F 8 0";

    /** @param elements the type, the bits and the value of each, and optionally its description */
    private static MibFiles withHeader(String elements, String... commands) {
        MibFiles mib = new MibFiles().table("ccf", commands).table("tcp", "HDR|Header");
        int bit = 0;
        for (String element : elements.split(", ", -1)) {
            String[] parts = (element + " Part").split(" ", -1);
            mib.table("pcdf", String.join("|", "HDR", parts[3], parts[0], parts[1], "" + bit, "H" + bit, parts[2], "D"))
                    .table("pcpc", "H" + bit + "|Part|U");
            bit += Integer.parseInt(parts[1]);
        }
        return mib;
    }

    @ParameterizedTest
    @ValueSource(strings = {"mib-ack-bits", "mib-fixed-length"})
    void splitFlagsAndAFixedLengthGiveTheBytesOfThePus(String folder) {
        assertThat(Cli.run("encode", resource("imports/" + folder), "KET001").out())
                .isEqualToIgnoringWhitespace(withCrc("1842 C000 0005 19 11 01 00"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                START + "P 14 0, P 16 0" + END,
                START + "F 14 0, F 16 0" + END,
                START + "F 14 0, F 8 0, F 8 0" + END,
                START + "P 14 0, P 8 0, P 8 0" + END,
                START + "P 14 0, F 16 7" + END,
                START + "F 3 0, P 11 0, F 16 0" + END,
                "F 5 3, A 11 0, F 32 C0000000" + END,
                "F 5 3, A 7 0, A 4 0, F 2 3, P 14 0, P 16 0" + END,
                "F 16 1842, F 16 C000, F 20 1, K 4 0, T 8 0, S 8 0, F 8 0",
                "F 5 3, F 11 0, F 2 3, F 14 0, F 16 0, F 4 1, K 4 0, F 8 0, F 8 0, F 8 0",
                START + "P 14 0, P 16 0, F 4 1, K 2 0, K 2 0, T 8 0, S 8 0, F 8 0",
                START + "P 14 0, P 16 0, F 4 1, K 1 0, F 2 0, K 1 0, T 8 0, S 8 0, F 8 0",
                START + "P 14 0, P 16 0, F 5 3, K 1 0, K 1 0, K 1 0, T 8 0, S 8 0, F 8 0"
            })
    void theLengthTheCountAndTheFlagsAreFilledInHoweverTheHeaderIsTyped(String elements) {
        for (Instrument mib : withHeader(elements, PING).loadedAndConverted()) {
            assertThat(Fixtures.hex(mib.commands()
                            .encode(CommandRequest.of("PING"), 5)
                            .orThrow()
                            .bytes()))
                    .isEqualTo(withCrc("1842 C005 0005 19 11 01 00"));
        }
    }

    @Test
    void everyCommandOfAnInstrumentTeamsMibIsUsable() {
        Instrument mib = Instruments.load(ReferenceData.file("teams/vienna-mib").toString(), List.of());
        assertThat(mib.definition().commands()).hasSize(94);
        assertThat(encode(mib, "KTC40001")).isEqualTo(withCrc("1941 C000 0009 19 03 83 00 0064 0020"));
        assertThat(encode(mib, "KTC40022")).isEqualTo(withCrc("1941 C000 0009 19 03 80 00 0064 0000"));
    }

    @Test
    void splitFlagsKeepTheirOrderAndTheirOwnDefaults() {
        Instrument mib = withHeader(
                        START + "F 14 0, F 16 0, F 4 1, K 1 1, K 1 1, K 1 0, K 1 0, T 8 0, S 8 0, F 8 0",
                        PING.replaceFirst("9$", "1"),
                        "PLAIN|Plain|||N|HDR|17|2|66|0")
                .load();
        assertThat(encode(mib, "PING")).startsWith("1842C000000511");
        assertThat(encode(mib, "PING", "ack=8")).startsWith("1842C000000518");
        assertThat(encode(mib, "PLAIN")).startsWith("1842C00000051C");
    }

    @Test
    void aFixedLengthOutsideASpacePacketDisablesTheCommand() {
        Instrument mib = withHeader("F 8 7, T 8 0, F 8 0 PcktLen", PING)
                .table("pid", "3|25|10|0|0|1|HK||-1|10")
                .load();
        assertThatThrownBy(() -> mib.definition().command("PING")).hasMessageContaining("a length that is fixed at 0");
    }

    @ParameterizedTest
    @CsvSource({"25, 25", "120, 78"})
    void aFixedValueWithADecimalRadixIsMarked(String value, String sent) {
        Instrument mib = withHeader(START + "P 14 0, P 16 0, F 4 1, K 4 0, T 8 0, S 8 0, F 8 " + value, PING)
                .load();
        assertThat(encode(mib, "PING")).isEqualTo(withCrc("1842 C000 0005 19 11 01" + sent));
        assertThat(mib.definition().commandAssumptions()).anyMatch(reason -> reason.contains("says decimal"));
    }

    @Test
    void anApidThatTheHeaderOverridesIsMarked() {
        Instrument mib =
                withHeader("F 16 1843, F 2 3, P 14 0, P 16 0" + END, PING).load();
        assertThat(mib.definition().commandAssumptions()).anyMatch(reason -> reason.contains("has 67"));
    }

    @Test
    void withoutHeaderTablesThatOfThePusIsAssumedAndCanBeCorrected() {
        for (MibFiles files : List.of(
                new MibFiles().table("ccf", PING),
                new MibFiles().table("ccf", PING).table("tcp", "HDR|Header"))) {
            Instrument mib = files.load();
            assertThat(encode(mib, "PING")).isEqualTo(withCrc("1842 C000 0005 19 11 01 00"));
            assertThat(mib.definition().commandAssumptions()).anyMatch(reason -> reason.contains("PUS-A"));
            Instrument corrected = Instrument.of(mib.source()
                    .withOverlay(new SourceFile(
                            "pus-c.yaml", "arguments: {pus: {value: 2}, source: {type: u16, value: 0x78}}")));
            assertThat(encode(corrected, "PING")).isEqualTo(withCrc("1842 C000 0006 29 11 01 0078"));
        }
    }

    @Test
    void pcdfAloneDescribesAHeader() {
        List<SourceFile> files = withHeader(START + "P 14 0, P 16 0, F 4 2, K 4 0, T 8 0, S 8 0, F 16 7", PING)
                .files();
        files.removeIf(file -> file.name().endsWith("tcp.dat"));
        Instrument mib = Instrument.of(new DefinitionSource(List.of(files)));
        assertThat(encode(mib, "PING")).isEqualTo(withCrc("1842 C000 0006 29 11 01 0007"));
        assertThat(mib.definition().commandAssumptions()).isEmpty();
    }

    @Test
    void aMisspeltHeaderIsNotReplacedByTheAssumedOne() {
        Instrument mib = withHeader(START + "P 14 0, P 16 0" + END, PING, "TYPO|Typo|||N|HRD|17|2|66|0")
                .load();
        assertThatThrownBy(() -> mib.definition().command("TYPO")).hasMessageContaining("'HRD' is not in tcp.dat");
    }

    @Test
    void aHeaderWhoseRowsHaveAnotherNameIsNotLeftOut() {
        MibFiles files = withHeader(START + "P 14 0, P 16 0" + END, PING, "BARE|Bare|||N|NONE|17|2|66|0")
                .table("tcp", "NONE|No header");
        assertThat(files.load().definition().command("BARE").layout().warnings())
                .anyMatch(text -> text.contains("sent without one"));
        Definition definition =
                files.table("pcdf", "NOEN|Start|F|8|0||1").load().definition();
        assertThatThrownBy(() -> definition.command("BARE")).hasMessageContaining("has no rows in pcdf.dat");
        assertThat(definition.notices()).anyMatch(notice -> notice.message().contains("'NOEN' is not in tcp.dat"));
    }

    @Test
    void aGapBetweenElementsIsFilledButAnOffsetOfTheFirstIsRefused() {
        Instrument mib = withHeader(
                        START + "P 14 0, P 16 0" + END, "GAP|Gap|||N|HDR|8|1|66|2", "LATE|Late|||N|HDR|8|2|66|1")
                .table("cdf", "GAP|A||8|0||||11", "GAP|A||8|16||||22", "LATE|A||8|80||||11")
                .load();
        assertThat(encode(mib, "GAP")).isEqualTo(withCrc("1842 C000 0008 10 08 01 00 11 00 22"));
        assertThat(mib.definition().commandAssumptions()).anyMatch(reason -> reason.contains("gaps"));
        assertThatThrownBy(() -> mib.definition().command("LATE")).hasMessageContaining("CDF_BIT '80'");
    }
}
