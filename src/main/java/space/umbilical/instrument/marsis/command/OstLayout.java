package space.umbilical.instrument.marsis.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Names;

/**
 * The positions of the fields in the 96 bits of an OST line. They are taken from the copy of the OST line in the
 * science packet, so that one overlay corrects both the packet and the command.
 */
public final class OstLayout {
    public static final int LINE_BYTES = 12;

    /** The abbreviations of mode names in Table 3.3-1, with their codes. */
    private static final Map<String, String> MODE_ABBREVIATIONS =
            Map.of("calibr.", "5", "rec.only.", "6", "rec.only", "6", "act.iono.", "7", "wu2", "3");

    private final List<Field> fields;
    private final Map<String, Integer> offsets = new HashMap<>();

    /** Throws {@link InputException} if the science packet in the definition has no OST line. */
    public OstLayout(Definition definition) {
        Layout layout = definition.packet("SIS_SCIENCE_TM").layout();
        Map<String, Integer> all = layout.fixedOffsets();
        int start = all.getOrDefault("OstLine", -1000) + 16;
        all.forEach((name, offset) -> {
            if (offset >= start && offset < start + 8 * LINE_BYTES) {
                offsets.put(name, offset - start);
            }
        });
        fields = layout.fields().stream()
                .filter(field -> offsets.containsKey(field.name()))
                .toList();
        if (!offsets.containsKey(OstLine.MODE) || !offsets.containsKey(OstLine.DURATION)) {
            throw new InputException("The definition has no OST line in SIS_SCIENCE_TM");
        }
    }

    public List<Field> fields() {
        return fields;
    }

    /** Finds a field by its name or title. Throws {@link InputException} if there is none. */
    public Field field(String typed) {
        return Names.find(typed, fields, "OST field");
    }

    /** The field's bit offset in the OST line. */
    public int offset(Field field) {
        return requireNonNull(offsets.get(field.name()));
    }

    /** Parses a number or a label. Blank text is 0. Throws {@link InputException} if the text is invalid. */
    public long parse(Field field, String text) {
        String typed =
                field.name().equals(OstLine.MODE) ? MODE_ABBREVIATIONS.getOrDefault(Names.key(text), text) : text;
        try {
            return ArgumentParser.number(field, typed.isBlank() ? "0" : typed, new ArrayList<>());
        } catch (InputException e) {
            throw new InputException(field.name() + ": " + e.getMessage(), e);
        }
    }

    /**
     * Builds an OST line from cells by field name. A missing cell counts as blank. Throws {@link InputException} if a
     * cell is invalid.
     */
    OstLine line(Map<String, String> cells) {
        Map<String, Long> values = new HashMap<>();
        cells.forEach((name, cell) -> values.put(name, parse(field(name), cell)));
        OstLine line = new OstLine(values);
        Map<String, String> ambiguousCells = new HashMap<>();
        for (Field field : fields) {
            String cell = cells.getOrDefault(field.name(), "").strip();
            ambiguity(line, field, cell).ifPresent(finding -> ambiguousCells.put(field.name(), cell));
        }
        return new OstLine(values, ambiguousCells);
    }

    /** The warning for that text in a cell of that OST line, if the text is ambiguous. */
    Optional<Finding> ambiguity(OstLine line, Field field, String text) {
        if (!text.isBlank()) {
            return AmbiguityDetector.of(field, text);
        }
        return line.usesBand(field.name())
                ? Optional.of(Finding.warning(
                        "ambiguous-no-band",
                        "%s is missing or empty, and this line sounds on it. It is read as %s, but another band may have been meant. Give %s."
                                .formatted(
                                        field.describe(),
                                        ValueFormatter.text(field, 0),
                                        ArgumentFormatter.choices(field).isEmpty()
                                                ? ArgumentFormatter.allowed(field)
                                                : "one of "
                                                        + String.join(
                                                                ", ",
                                                                ArgumentFormatter.choices(field)
                                                                        .values()))))
                : Optional.empty();
    }

    /** A warning for each ambiguous cell of an OST line. */
    List<Finding> ambiguities(OstLine line, int number) {
        return fields.stream()
                .flatMap(field -> Optional.ofNullable(line.ambiguousCells().get(field.name()))
                        .flatMap(cell -> ambiguity(line, field, cell))
                        .stream())
                .map(finding -> Finding.warning(finding.code(), "Line " + number + ": " + finding.message()))
                .toList();
    }

    /** The text of a cell. An ambiguous cell keeps its original text until the user corrects it. */
    public String text(OstLine line, String name) {
        return line.ambiguousCells().getOrDefault(name, ValueFormatter.text(field(name), line.get(name)));
    }

    public byte[] write(List<OstLine> lines) {
        byte[] bytes = new byte[LINE_BYTES * lines.size()];
        for (int i = 0; i < lines.size(); i++) {
            for (Field field : fields) {
                Bits.write(
                        bytes,
                        8 * LINE_BYTES * i + offset(field),
                        field.encoding().bits(),
                        lines.get(i).get(field.name()));
            }
        }
        return bytes;
    }

    public List<OstLine> read(byte[] bytes) {
        return IntStream.range(0, bytes.length / LINE_BYTES)
                .mapToObj(i -> new OstLine(fields.stream()
                        .collect(Collectors.toMap(
                                Field::name,
                                field -> Bits.read(
                                        bytes,
                                        8 * LINE_BYTES * i + offset(field),
                                        field.encoding().bits())))))
                .toList();
    }
}
