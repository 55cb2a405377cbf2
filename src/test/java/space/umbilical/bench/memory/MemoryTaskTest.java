package space.umbilical.bench.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.formats.hex.MemoryFiles;
import space.umbilical.plugin.MemoryService;

class MemoryTaskTest {
    private final MemoryService service = MERMAG.plugin().memory(MERMAG).orElseThrow();

    @TempDir
    Path folder;

    private MemoryTask task(int id, long address, int bytes, MemoryTask.Action action) {
        byte[] file = new byte[bytes];
        new Random(1).nextBytes(file);
        return new MemoryTask(
                service,
                service.spaces().stream()
                        .filter(space -> space.id() == id)
                        .findFirst()
                        .orElseThrow(),
                address,
                new Bytes(file),
                4,
                action);
    }

    private byte[] read(String name, String text) throws IOException {
        return MemoryFiles.read(Files.writeString(folder.resolve(name), text));
    }

    @Test
    void mermagsEepromIsPatchedBetweenItsKeysAndReadsBack() {
        Device device = simulated(false);
        run(device, 1);
        complete(device, "ZME02906");
        SequenceExecution.Status status = complete(
                device,
                task(192, 0x10020100L, 300, MemoryTask.Action.PATCH_AND_COMPARE).sequence());
        assertThat(status.text()).isEqualTo("The dump is the same as the patch");
        assertThat(sentNames(device))
                .containsExactly("ZME02906", "ZME02908", "ZME00602", "ZME00602", "ZME02909", "ZME00605");
    }

    @Test
    void aDumpThatDiffersNamesTheFirstAddress() {
        Supplier<TelemetryCheck> dump = () -> Fixtures.check(
                MERMAG,
                task(195, 0x40100000L, 8, MemoryTask.Action.PATCH_AND_COMPARE).sequence(),
                1);
        String first = hex(task(195, 0, 4, MemoryTask.Action.DUMP).file().toArray());
        assertThat(dump.get()
                        .test()
                        .apply(MERMAG.telemetry()
                                .decode(tm(89, 9, 0, 6, 6, "00C6 40100000 00000008" + first + "00000000")))
                        .text())
                .isEqualTo("The dump differs from the patch at 0x40100004");
        assertThat(dump.get()
                        .test()
                        .apply(MERMAG.telemetry().decode(tm(89, 9, 0, 6, 6, "00C6 40100004 00000004 00000000")))
                        .text())
                .isEqualTo("The words before 0x40100004 did not arrive");
    }

    @ParameterizedTest
    @CsvSource({
        "190, 0, 4, cannot be patched",
        "195, 0x40100000, 6, no whole number",
        "195, 0x40100002, 4, a multiple of 4",
        "195, 0x401FFFFC, 8, must lie in",
        "195, 0x40100000, 0, Choose the file"
    })
    void aPatchThatDoesNotFitHasNoSteps(int id, long address, int bytes, String words) {
        MemoryTask task = task(id, address, bytes, MemoryTask.Action.PATCH);
        assertThat(Finding.errors(task.findings())).contains(words);
        assertThat(task.sequence().requests()).isEmpty();
    }

    @Test
    void aFileIsBinaryPlainHexOrIntelsRecords() throws IOException {
        assertThat(hex(read("a.bin", "AB"))).isEqualTo("4142");
        assertThat(hex(read("a.HEX", "# two words\r\n0102 0304 // first\r\n\r\nab\r\n")))
                .isEqualTo("01020304AB");
        assertThat(hex(read("a.hex", ":020000040001F9\n:020010000102EB\n:0100120003EA\n:00000001FF\n")))
                .isEqualTo("010203");
        assertThatThrownBy(() -> read("a.hex", ":020010000102EC\n"))
                .hasMessageEndingWith("a.hex:1: the record's length or checksum is wrong");
        assertThatThrownBy(() -> read("a.hex", ":020010000102EB\n:0100130003E9\n"))
                .hasMessageContaining("a.hex:2: the record does not start where the previous one ends");
        assertThatThrownBy(() -> read("a.txt", "01\n0G\n")).hasMessageContaining("a.txt:2:");
    }
}
