package space.umbilical.ui.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Bytes;
import space.umbilical.formats.hex.MemoryFiles;
import space.umbilical.plugin.MemoryService;

class MemoryComparisonTest {
    private static final MemoryService SERVICE = MERMAG.plugin().memory(MERMAG).orElseThrow();
    private static final MemoryService.Space RAM = new MemoryService.Space(1, "RAM", 2, 2, 0, 0xFFFF, 0);
    private static final long START = 0x100;

    private final MemoryImage image = new MemoryImage(RAM.step());

    /** The range has five words, unless a file gives its length. */
    private MemoryComparison compareWith(String fileHex) {
        return new MemoryComparison(
                new MemoryTask(SERVICE, RAM, START, new Bytes(bytes(fileHex)), 5, MemoryTask.Action.DUMP), image);
    }

    private void dump(int firstIndex, String hex) {
        image.put(new MemoryService.Chunk(RAM, START + 2L * firstIndex, RAM.step(), new Bytes(bytes(hex))));
    }

    @Test
    void wordsThatWereNotDumpedAreNeitherEqualNorDifferent() {
        MemoryComparison comparison = compareWith("0001 0002 0003");
        assertThat(comparison.differences().toArray()).isEmpty();
        assertThat(comparison.summary()).isEqualTo("0 of 3 words dumped");
        dump(1, "0002");
        assertThat(comparison.isFullyDumped()).isFalse();
        assertThat(comparison.summary()).isEqualTo("1 of 3 words dumped, none differs from the file");
    }

    @Test
    void differencesAreFoundOnlyWithinTheRange() {
        dump(-1, "FFFF 0009 0002 0009 FFFF");
        MemoryComparison comparison = compareWith("0001 0002 0003");
        assertThat(comparison.differences().toArray()).containsExactly(0, 2);
        assertThat(comparison.isFullyDumped()).isTrue();
        assertThat(comparison.summary()).isEqualTo("3 of 3 words dumped, 2 not as in the file");
    }

    @Test
    void withoutAFileNothingDiffers() {
        dump(0, "0001 0002");
        assertThat(compareWith("").differs(0)).isFalse();
        assertThat(compareWith("").summary()).isEqualTo("2 of 5 words dumped");
    }

    @Test
    void aSavedDumpCanBeReadAsAFile(@TempDir Path folder) throws IOException {
        dump(0, "0001 0002 0003 0004 ABCD");
        String text = compareWith("").dumpText();
        assertThat(text).isEqualTo("# RAM from 0x00000100\n0001 0002 0003 0004\nABCD ");
        assertThat(MemoryFiles.read(Files.writeString(folder.resolve("dump.hex"), text)))
                .isEqualTo(bytes("0001 0002 0003 0004 ABCD"));
    }

    @Test
    void aDumpWithAGapIsNotSaved() {
        dump(0, "0001 0002");
        dump(3, "0004 0005");
        assertThatThrownBy(compareWith("")::dumpText).hasMessage("Not all words have been dumped");
    }
}
