package space.umbilical.instrument.ptolemy;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Numbers;

/** Checks the blocks of a memory command, which one field's range cannot do. */
final class PtolemyRules implements CommandRules {
    /** The longest block that is expected, in words: the ICD writes a block's length as 00xxH. */
    static final int MAX_BLOCK_WORDS = 255;

    private static final int BLOCK_BYTES = 6;

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        command.fields()
                .find("UnusedBlocks")
                .map(FieldValue::bytes)
                .filter(unused -> !Arrays.equals(unused, new byte[unused.length / BLOCK_BYTES * BLOCK_BYTES]))
                .ifPresent(unused -> findings.add(Finding.error(
                        "ptolemy-unused-blocks",
                        "After the %s that the command counts, only unused blocks of six zero bytes may follow, not %s"
                                .formatted(
                                        Numbers.count(command.fields().raw("Blocks"), "block"), Hex.spaced(unused)))));
        String name = command.definition().name();
        LongSummaryStatistics lengths =
                LongStream.of(command.fields().rawValues("Length")).summaryStatistics();
        if ((name.equals("Check_memory") || name.equals("Copy_memory"))
                && lengths.getSum() > PtolemyMemory.PAGE_WORDS) {
            findings.add(Finding.error(
                    "ptolemy-page-exceeded",
                    "The blocks have %s words together, and %s, one page, is the most"
                            .formatted(lengths.getSum(), PtolemyMemory.PAGE_WORDS)));
        } else if ((name.equals("Dump_memory") || name.equals("Copy_memory")) && lengths.getMax() > MAX_BLOCK_WORDS) {
            findings.add(Finding.warning(
                    "ptolemy-long-block",
                    "Length is %s words, and the ICD suggests that %s is the most"
                            .formatted(lengths.getMax(), MAX_BLOCK_WORDS)));
        }
    }
}
