package space.umbilical.ui.memory;

import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Hex;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/**
 * Compares the dumped words in a task's address range with the task's file. An index counts words from the start of
 * the range. It needs no screen.
 */
final class MemoryComparison {
    private static final int WORDS_PER_SAVED_LINE = 4;

    private final MemoryTask task;
    private final MemoryImage image;
    private final byte[] file;

    MemoryComparison(MemoryTask task, MemoryImage image) {
        this.task = task;
        this.image = image;
        file = task.file().toArray();
    }

    MemoryTask task() {
        return task;
    }

    long address(int index) {
        return task.address() + (long) index * task.space().step();
    }

    OptionalLong dumped(int index) {
        return image.get(address(index));
    }

    OptionalLong expected(int index) {
        return task.expected(file, index);
    }

    /** A word can differ only if it has been dumped and the file has it too. */
    boolean differs(int index) {
        return dumped(index).isPresent()
                && expected(index).isPresent()
                && !dumped(index).equals(expected(index));
    }

    /** Returns the indices of the words that differ. */
    IntStream differences() {
        return IntStream.range(0, file.length / task.space().wordBytes()).filter(this::differs);
    }

    long dumpedCount() {
        return IntStream.range(0, task.length())
                .filter(index -> dumped(index).isPresent())
                .count();
    }

    boolean isFullyDumped() {
        return task.length() > 0 && dumpedCount() == task.length();
    }

    String summary() {
        long dumped = dumpedCount();
        String progress = dumped + " of " + Numbers.count(task.length(), "word") + " dumped";
        if (file.length == 0 || dumped == 0) {
            return progress;
        }
        long different = differences().count();
        return progress + (different == 0 ? ", none differs from the file" : ", " + different + " not as in the file");
    }

    /**
     * Returns the dump as hexadecimal text, which can be opened again for a patch or a comparison.
     *
     * @throws InputException if a word has not been dumped
     */
    String dumpText() {
        StringBuilder text =
                new StringBuilder("# " + task.space().title() + " from " + Hex.number(task.address(), 32) + "\n");
        for (int index = 0; index < task.length(); index++) {
            long word = dumped(index).orElseThrow(() -> new InputException("Not all words have been dumped"));
            text.append(Hex.number(word, 8 * task.space().wordBytes()).substring(2))
                    .append((index + 1) % WORDS_PER_SAVED_LINE == 0 ? '\n' : ' ');
        }
        return text.toString();
    }
}
