package space.umbilical.bench.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;

/** The streams are model-written, from CCSDS 132.0-B, RFC 1662 and the KISS protocol. */
class MisreadStreamTest {
    private static final String FIXED = "APID: 0x42\nname,type,bits\nN,uint,16\nA,uint,32\nB,uint,32\n";
    private static final String UNMARKED = "Header: none\nname,type,bits\nN,uint,8\nM,uint,16\nO,uint,8\n";
    private static final String OPEN = "Header: none\nname,type,bits\nN,uint,8\nM,uint,8\nD,uint(expand),8\n";
    private static final String ESCAPED_HDLC = """
        7EFF03 0042C0000009 0000C0DB7D5E7D5D000003E8 319D7E 7EFF03 0042C0010009 0001C0DB7D5E7D5D000003E9 E8C47E
        7EFF03 0042C0020009 0002C0DB7D5E7D5D000003EA 832E7E""";

    @TempDir
    Path folder;

    private Cli decode(String definition, byte[] stream, String framing) throws IOException {
        return Cli.run(
                "decode",
                Files.writeString(folder.resolve("kit.csv"), definition),
                Files.write(folder.resolve("tm.bin"), stream),
                "--framing",
                framing,
                "--format",
                "jsonl");
    }

    private static byte[] frames(String pattern) {
        return bytes(IntStream.range(0, 100).mapToObj(pattern::formatted).collect(Collectors.joining()));
    }

    private static void assertWithheld(Cli run, String proposed) {
        assertThat(run.out()).doesNotContain("\"raw\"");
        assertThat(run.err()).contains("give no values", "fit the framing " + proposed + ".");
        assertThat(run.status()).isOne();
    }

    @Test
    void segmentsOfOneApidAreJoinedOnEachVirtualChannel() throws IOException {
        byte[] stream = bytes("1ACFFC1D 02A000001800 004240000011 0001" + "41".repeat(16) + "3F2A"
                + "1ACFFC1D 02A200001800 004240000011 0002" + "42".repeat(16) + "C018"
                + "1ACFFC1D 02A000011800 004280010011" + "41".repeat(18) + "E3DF"
                + "1ACFFC1D 02A200011800 004280010011" + "42".repeat(18) + "1C9F");
        Cli run = decode("APID: 0x42\nname,type,bits\nN,uint,16\nD,uint(expand),8\n", stream, "tm-frame?length=32");
        assertThat(run.out()).contains("[" + "65,".repeat(33) + "65]", "[" + "66,".repeat(33) + "66]");
        assertThat(run.err()).contains("2 packets joined").doesNotContain("no other follows");
    }

    @Test
    void packetsWithAHeaderGiveNoValuesIfTheyAreMisread() throws IOException {
        assertWithheld(decode(FIXED, bytes(ESCAPED_HDLC.replace('\n', ' ')), "native"), "hdlc?prefix=FF03");
    }

    @Test
    void anExportProposesTheFramingThatFits() {
        Path recording = folder.resolve("r.umb");
        Cli live = Cli.run(
                "monitor",
                "mermag",
                "--link",
                "sim",
                "--speed",
                "max",
                "--for",
                "5min",
                "--framing",
                "hdlc",
                "--record",
                recording);
        assertThat(live.status()).isZero();
        Cli run = Cli.run("export", recording, "--framing", "native", "--format", "csv", "--parameter", "NME02203");
        assertThat(run.err()).contains("warning: ", "Try again with --framing hdlc");
        assertThat(run.status()).isOne();
    }

    @Test
    void framesOfExactlyOnePacketAreNotReadAsPackets() throws IOException {
        assertWithheld(decode(UNMARKED, frames("C000 01%02X0708 C0"), "native"), "kiss");
        assertWithheld(decode(UNMARKED, frames("C0 01%02X0708 C0"), "native"), "slip");
        assertWithheld(decode(UNMARKED, frames("EB900004 01%02X0708"), "native"), "custom?sync=EB90&length=u16");
    }

    @Test
    void aPrefixOrACheckIsNotReadAsData() throws IOException {
        byte[] hdlc = bytes("7EFF03 01000708 92CA7E 7EFF03 01010708 4E907E 7EFF03 01020708 2A7F7E");
        assertWithheld(decode(OPEN, hdlc, "hdlc"), "hdlc?prefix=FF03");
        assertThat(decode(OPEN, hdlc, "hdlc?prefix=FF03").status()).isZero();
        String described = "Header: none\nname,type,bits,fixed value\nP,uint,16,0xFF03\nD,uint(expand),8,\n";
        assertThat(decode(described, hdlc, "hdlc").status()).isZero();
        byte[] kiss = bytes("H 01000708 2EB3C0 H 01010708 F2E9C0 H 01020708 9606C0"
                .replace("H", "C000 8E9C8840404060 A682A862404061 03F0"));
        assertWithheld(decode(OPEN, kiss, "kiss"), "kiss?check=crc16-x25");
        assertThat(decode(OPEN, kiss, "kiss?check=crc16-x25").status()).isZero();
    }

    @Test
    void healthyDataThatResemblesFramesGetsNoProposal() throws IOException {
        for (String pattern : List.of("C000%02XC0", "EB90%02X04", "EB900004", "01020004 02%02X0708", "C0C0C0C0")) {
            assertThat(decode(UNMARKED, frames(pattern), "native").status())
                    .as(pattern)
                    .isZero();
        }
        assertThat(decode(OPEN, frames("C0 00%02X0708 C0"), "slip").status()).isZero();
        assertThat(decode(OPEN, frames("C000 01%02X0708 C0"), "kiss").status()).isZero();
    }
}
