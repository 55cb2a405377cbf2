package space.umbilical.formats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.formats.hex.CaptureNotice;
import space.umbilical.formats.hex.HexCapture;
import space.umbilical.formats.hex.MemoryFiles;

class HexCaptureTest {
    private static final String TWO_PACKETS = "EB900101403D4CCCCDEB900101413D4CCCCD";

    @TempDir
    Path folder;

    /** A ~ ends a line, and {P} and {Q} are the two packets. */
    private Path file(String text) throws IOException {
        return Files.writeString(
                folder.resolve("log.txt"),
                text.replace("~", "\r\n")
                        .replace("{P}", "EB 90 01 01 40 3D 4C CC CD")
                        .replace("{Q}", "EB 90 01 01 41 3D 4C CC CD"));
    }

    private static String codes(HexCapture capture) {
        return capture.notices().stream().map(CaptureNotice::code).distinct().collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            [11:10:24] EB 90 01~[11:10:25] 01 40 3D 4C CC CD {Q} ! hex-time-stamps
            11:10:24 {P}~9:10:25 {Q} ! hex-time-stamps
            09:00:01.250 -> {P}~09:00:02.250 -> {Q} ! hex-time-stamps
            2026-01-05 09:00:01,250\t{P}~2026-01-05T09:00:02.250Z;{Q} ! hex-time-stamps
            [Mon Jan 05 09:00:01.250 2026] {P}~[Mon Jan  5 09:00:02.250 2026] {Q} ! hex-time-stamps
            "1/5/2026 9:00:01 AM",EB900101403D4CCCCD~"1/5/2026 9:00:02 AM",EB900101413D4CCCCD ! hex-time-stamps
            1767603601,EB900101403D4CCCCD~1767603602,EB900101413D4CCCCD ! hex-time-stamps
            [   12.000345] {P}~[   13.000345] {Q} ! hex-time-stamps
            998 {P}~1003 {Q} ! hex-time-stamps
            1200: {P}~1300: {Q} ! hex-time-stamps
            11:10:24~{P}~11:10:25.100:~{Q} ! hex-time-stamps
            {P} [11:10:24]~{Q} 11:10:25 ! hex-time-stamps
            11:10:24 EB:90:01:01:40:3D:4C:CC:CD~11:10:25 EB-90-01-01-41-3D-4C-CC-CD ! hex-time-stamps
            EB:90:01:01:40:3D:4C:CC:CD:EB~90:01:01~41:3D:4C:CC:CD ! ``
            EB90 01 01 40 3D 4C CC CD~EB90 01 01 41 3D 4C CC CD ! ``
            [EB][90][01][01][40][3D][4C][CC][CD]~{Q} ! ``
            :EB900101403D4CCCCD~:EB900101413D4CCCCD ! ``
            10:00:00.100 -> <- {P}~10:00:00.150 -> {Q} ! hex-time-stamps
            <10:00:00> {P}~<10:00:01> <- {Q} ! hex-time-stamps
            10:00:00.1 -> RX: {P} {Q}~10:00:00.2 -> TX: 01 02~10:00:00.3 -> 03 04 ! hex-time-stamps hex-sent-lines
            Rx data: {P}~{Q} ! ``
            RX[9]: {P}~RX (9 bytes) <- {Q} ! ``
            RX: {P}~TX: 01 02~03 04~RX: {Q} ! hex-sent-lines
            {P}~TX: 01 02~{Q} ! hex-sent-lines
            05.01.2026 10:00:00.123 [TX] - 01 02~05.01.2026 10:00:00.223 [RX] - {P} {Q} ! hex-time-stamps hex-sent-lines
            =-=-= PuTTY log 2026.01.05 10:00:00 =-=-=~{P}~Port closed~{Q} ! hex-line-passed-over
            Sensor: 01 02 03~{P}~{Q} ! hex-line-passed-over
            0000   {P} eb 90 01 01 41 3d 4c~0010   cc cd ! hex-offsets
            0000   {P} eb 90 01 01 41 3d 4c   ....@=L......A=L~0010   cc cd      .. ! hex-offsets
            0000  EB 90 01 01 40 3D 4C CC CD EB 90 01 01  ....@=L......~000D  41  A~000E  3D 4C CC CD  =L.. ! hex-offsets
            0000000 {P} eb 90 01 01 41 3d 4c~0000020 cc cd~0000022 ! hex-offsets
            000000 {P} eb 90 01 01 41 3d 4c  >....@=L......A=L<~000010 cc cd  >..<~000012 ! hex-offsets
            00000000: eb90 0101 403d 4ccc cdeb 9001 0141 3d4c  ....@=L......A=L~00000010: cccd    .. ! hex-offsets
            00000000  eb 90 01 01 40 3d 4c cc  cd eb 90 01 01 41 3d 4c  |....@=L......A=L|~00000010  cc cd   |..|~00000012 ! hex-offsets
            0x8000: {P}~0x8009: {Q} ! hex-offsets
            00: {P}~09: {Q} ! hex-offsets
            0000 eb90 0101 403d 4ccc~0008 cdeb 9001 0141 3d4c cccd ! hex-offsets
            0000  {P}~~0000  {Q} ! hex-offsets hex-offsets-restart
            """)
    void aLogDecodesLikeTheCleanBytesAndSaysWhatItLeftOut(String text, String codes) throws IOException {
        assertThat(HexCapture.looksLikeHex(file(text))).isTrue();
        HexCapture capture = HexCapture.read(file(text));
        assertThat(hex(capture.bytes().toArray())).isEqualTo(TWO_PACKETS);
        assertThat(codes(capture)).isEqualTo(codes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            {P}~EB 9G 01 ! log.txt:2: '9G'
            {P}~Sensor: 01 02 03 ! log.txt:2: 'Sensor'
            {P}~EB 90 1 ! log.txt:2: '1' at byte 2 has an odd number
            0000  {P}~0012  {Q} ! log.txt:2: the dump breaks off
            0000000 {P}~*~0000022 ! log.txt:2: the dump breaks off
            0000000 90eb 0101 3d40 cc4c~0000010 ! log.txt:1: od and hexdump print words
            0000000 110353 000401~0000004 ! log.txt:2: the dump breaks off
            00000000  01 02~    00000000  {P} ! log.txt:2: the dump shows both directions
            10:00:00.100 -> {P}~10:00:00.150 <- 01 02 ! does not say which the instrument sent
            [10:00:00] > {P}~[10:00:01] < 01 02 ! does not say which the instrument sent
            10:00:00 > {P}~10:00:01 < 01 02 ! does not say which the instrument sent
            > 10:00:00 {P}~< 10:00:01 01 02 ! does not say which the instrument sent
            10:00:00.100 -> > {P}~10:00:00.150 -> < 01 02 ! does not say which the instrument sent
            :08000000EB9001020304050668~:00000001FF ! log.txt looks like Intel HEX
            :020000040001F9~:04000000DEADBEEFC4 ! log.txt looks like Intel HEX
            Patch 7~:0800~:00000001ff ! log.txt looks like Intel HEX
            > 01 02~< {P} ! does not say which the instrument sent
            """)
    void whatCannotBeReadIsRefusedWithItsLine(String text, String reason) {
        assertThatThrownBy(() -> HexCapture.read(file(text))).hasMessageContaining(reason);
    }

    @Test
    void aFirstColumnThatMayBeDataStaysDataWithAWarning() throws IOException {
        HexCapture capture = HexCapture.read(file("1200 01 02~1300 03 04"));
        assertThat(hex(capture.bytes().toArray())).isEqualTo("1200010213000304");
        assertThat(codes(capture)).isEqualTo("ambiguous-hex-column");
    }

    @Test
    void theAsciiColumnOfADumpIsNotDataEvenIfItLooksLikeHexadecimal() throws IOException {
        assertThat(hex(HexCapture.read(file("0000   41 42 23 44   AB#D~0004   31 32   12"))
                        .bytes()
                        .toArray()))
                .isEqualTo("414223443132");
    }

    @Test
    void theCommandLineNamesALineThatItSkips() throws IOException {
        Cli run = Cli.run("decode", "mermag", file("Connected~" + hex(Fixtures.inboardHousekeeping(0, 52416))));
        assertThat(run.err()).contains("log.txt:1: 'Connected' is not hexadecimal", "1 packet (0 unknown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            :0400000001020304F2 ! log.txt:1: the end record
            :0400000001020304F2~:00000001FF~:0400040005060708DE ! log.txt:3: this line comes after the end record
            :0400000001020304F2~0400040005060708DE~:00000001FF ! log.txt:2: this line does not start with a colon
            0400000001020304F2~:00000001FF ! log.txt:1: this line does not start with a colon
            :00000006FA~:00000001FF ! log.txt:1: Intel HEX has no record type 06
            :0100000401FA~:00000001FF ! log.txt:1: a record of type 04 has 2 data bytes, not 1
            :020000021000EC~:02FFFF000102FD~:00000001FF ! log.txt:2: the record wraps
            [11:10:24] 01 02 ! A patch must hold only its bytes
            01 02~then~03 04 ! log.txt:2: 'then'
            """)
    void aPatchThatIsIncompleteOrHasOtherContentIsRefused(String text, String reason) {
        assertThatThrownBy(() -> MemoryFiles.read(file(text))).hasMessageContaining(reason);
    }

    @Test
    void aStartAddressAndTheOffsetsOfADumpAreNotPartOfAPatch() throws IOException {
        assertThat(hex(MemoryFiles.read(file(":0400000001020304F2~:0400000500000000F7~:00000001FF~~"))))
                .isEqualTo("01020304");
        assertThat(hex(MemoryFiles.read(file("8000: 01 02~8002: 03 04")))).isEqualTo("01020304");
    }
}
