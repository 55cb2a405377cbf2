package space.umbilical.instrument.marsis.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/**
 * An operations sequence table (OST), whose lines count from 0. Immutable: each edit returns a new table, or throws
 * {@link InputException}.
 */
public record OstTable(OstLayout layout, List<OstLine> lines) {
    public static final String COMMAND = "SIS_OST_TC";

    private static final int MAX_LINES = 511;
    public static final int LINES_PER_COMMAND = 19;

    public OstTable {
        lines = List.copyOf(lines);
    }

    /** A short observation, as a starting point for the builder. */
    public static OstTable example(OstLayout layout) {
        OstLine sounding = new OstLine(
                Map.of(OstLine.MODE, 10L, OstLine.DURATION, 15_272L, "DCG_F1", 2L, "DCG_F2", 3L, "TX_POWER", 15L));
        return new OstTable(
                layout,
                List.of(
                        new OstLine(Map.of(OstLine.MODE, 7L, OstLine.DURATION, 2880L, "TX_POWER", 15L)),
                        sounding,
                        sounding.with(OstLine.DURATION, 7636).with("DCG_F1", 1).with("DCG_F2", 2),
                        new OstLine(Map.of(OstLine.MODE, 3L, OstLine.DURATION, 1273L))));
    }

    /** The table that these commands load. */
    public static OstTable of(OstLayout layout, List<Telecommand> commands) {
        SortedMap<Long, OstLine> lines = new TreeMap<>();
        for (Telecommand command : commands) {
            if (!command.definition().name().equals(COMMAND)) {
                throw new InputException(command.definition().name() + " loads no OST lines.");
            }
            forEachBlock(command, (start, bytes) -> {
                List<OstLine> read = layout.read(bytes);
                if (!Arrays.equals(layout.write(read), bytes)) {
                    throw new InputException(
                            "A line has spare bits set, which the table would lose. The Commands panel sends it as it is.");
                }
                for (int i = 0; i < read.size(); i++) {
                    lines.put(start / 2 + i, read.get(i));
                }
            });
        }
        if (lines.lastKey() != lines.size() - 1L) {
            throw new InputException("These commands do not load every line from 0 to " + lines.lastKey() + ".");
        }
        return new OstTable(layout, List.copyOf(lines.values()));
    }

    /**
     * Passes each block of a load command to the action, with the address of its first word. An OST line has two words.
     */
    static void forEachBlock(Telecommand load, BiConsumer<Long, byte[]> action) {
        List<FieldValue> blocks = load.fields().values(load.fields().plan().slot("Data"));
        long[] starts = load.fields().rawValues("Start");
        for (int block = 0; block < blocks.size(); block++) {
            action.accept(starts[block], blocks.get(block).bytes());
        }
    }

    public double seconds() {
        return lines.stream().mapToDouble(OstLine::seconds).sum();
    }

    /**
     * The ambiguous cells, and the findings about the whole table. {@link MarsisRules} checks each line when it is
     * encoded.
     */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        IntStream.range(0, lines.size()).forEach(i -> findings.addAll(layout.ambiguities(lines.get(i), i)));
        if (lines.isEmpty() || lines.get(lines.size() - 1).mode() != OstLine.WARM_UP2) {
            findings.add(Finding.error(
                    "ost-last-line", "The last line must be WARM-UP2 (MODE_SELECTION 3), which closes the table"));
        }
        if (lines.size() > MAX_LINES) {
            findings.add(Finding.error(
                    "ost-too-long", "The table has %s lines, and %s can be loaded".formatted(lines.size(), MAX_LINES)));
        }
        IntStream.range(0, lines.size() - 1)
                .filter(i -> lines.get(i).mode() == OstLine.WARM_UP2)
                .findFirst()
                .ifPresent(i -> findings.add(Finding.warning(
                        "ost-warm-up-inside",
                        "Line " + i + " is WARM-UP2, which closes a table: MARSIS may not run the lines after it")));
        findings.addAll(OstBudget.flashFindings(lines));
        return findings;
    }

    public CommandSequence sequence() {
        return CommandSequence.of("OST", requests()).with(findings());
    }

    /** The fewest commands that load the table. Empty if the table is too long. */
    public List<CommandRequest> requests() {
        return IntStream.iterate(0, at -> at < lines.size() && lines.size() <= MAX_LINES, at -> at + LINES_PER_COMMAND)
                .mapToObj(at -> CommandRequest.of(
                        COMMAND,
                        "Start=" + 2 * at,
                        "Data="
                                + Hex.plain(layout.write(
                                        lines.subList(at, Math.min(lines.size(), at + LINES_PER_COMMAND))))))
                .toList();
    }

    /**
     * Sets one cell, and refuses ambiguous text. A duration may be typed in seconds, and is then rounded to whole
     * pulses.
     */
    public OstTable with(int index, Field field, String text) {
        return with(index, Map.of(field.name(), text));
    }

    /** Sets several cells of one line, by field name, and refuses ambiguous text. */
    OstTable with(int index, Map<String, String> typed) {
        OstLine line = lines.get(index);
        List<Field> given = layout.fields().stream()
                .filter(field -> typed.containsKey(field.name()))
                .toList();
        for (Field field : given) {
            line = line.with(field.name(), layout.parse(field, cell(field, typed)));
        }
        OstLine changed = line;
        AmbiguityDetector.throwIfAmbiguous(
                "",
                given.stream()
                        .flatMap(field -> layout.ambiguity(changed, field, cell(field, typed)).stream())
                        .toList());
        return edited(list -> list.set(index, changed));
    }

    /** Appends a line with these cells, and refuses ambiguous text. The other cells are blank. */
    OstTable appended(Map<String, String> typed) {
        OstTable longer = edited(list -> list.add(new OstLine(Map.of()))).with(lines.size(), typed);
        OstLine added = longer.lines.get(lines.size());
        AmbiguityDetector.throwIfAmbiguous(
                "",
                layout.fields().stream()
                        .filter(field -> !typed.containsKey(field.name()))
                        .flatMap(field -> layout.ambiguity(added, field, "").stream())
                        .toList());
        return longer;
    }

    private static String cell(Field field, Map<String, String> typed) {
        String text = typed.getOrDefault(field.name(), "").strip();
        Optional<BigDecimal> seconds = field.name().equals(OstLine.DURATION) && text.matches(".*\\d\\s*s")
                ? Numbers.parse(text.replaceFirst("s$", ""))
                : Optional.empty();
        return seconds.map(time -> Numbers.fixed(time.doubleValue() * OstLine.PRF, 0))
                .orElse(text);
    }

    /** Inserts a new line: one minute of SS3 at the lowest power. */
    public OstTable inserted(int index) {
        return edited(list -> list.add(index, new OstLine(Map.of(OstLine.MODE, 10L, OstLine.DURATION, 7636L))));
    }

    public OstTable duplicated(int index) {
        return edited(list -> list.add(index, list.get(index)));
    }

    public OstTable removed(int index) {
        return edited(list -> list.remove(index));
    }

    public OstTable swapped(int index, int other) {
        return edited(list -> Collections.swap(list, index, other));
    }

    OstTable edited(Consumer<List<OstLine>> edit) {
        List<OstLine> copy = new ArrayList<>(lines);
        edit.accept(copy);
        return new OstTable(layout, copy);
    }
}
