package space.umbilical.formats.mib;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/**
 * Reads the vpd rows of one packet. The value of a choice is the number of the structure that follows it. A choice at a
 * fixed place gives one packet for each structure, so that their parameters keep their names. Any other gives
 * conditional parts.
 */
final class MibVariableLayout {
    private static final int MAX_BITS = 8 * MibPacketReader.MAX_BYTES;
    private static final int MAX_DEPTH = 12;
    private static final int MAX_FIELDS = 20_000;
    /** A formula has a limited length. */
    private static final int KEYS_PER_RULE = 100;

    /** The structures that the first choice without a value can select. Empty if there is no such choice. */
    final List<Long> openChoice = new ArrayList<>();

    private final MibTables tables;
    private final ImportBuilder builder;
    private final Function<MibTables.Row, Tree.Mapping> fields;
    private final Tree.Mapping match;
    private final Deque<Long> chosen;
    private final Deque<Long> enclosing = new ArrayDeque<>();
    private boolean fixedPlace = true;
    private int fieldCount;
    /** The last field that holds the id of a parameter. */
    private Tree.@Nullable Mapping parameterId;

    /**
     * @param fields makes the field of a pcf row, with a name that is new in the packet
     * @param chosen the values of the first choices, which are added to the match
     */
    MibVariableLayout(
            MibTables tables,
            ImportBuilder builder,
            Function<MibTables.Row, Tree.Mapping> fields,
            Tree.Mapping match,
            List<Long> chosen) {
        this.tables = tables;
        this.builder = builder;
        this.fields = fields;
        this.match = match;
        this.chosen = new ArrayDeque<>(chosen);
    }

    List<Tree.Mapping> structure(long number, int depth) {
        enclosing.push(number);
        List<Tree.Mapping> entries = entries(tables.where("vpd", "TPSD", String.valueOf(number), "POS"), depth);
        enclosing.pop();
        return entries;
    }

    private List<Tree.Mapping> entries(List<MibTables.Row> rows, int depth) {
        List<Tree.Mapping> entries = new ArrayList<>();
        int next = 0;
        while (next < rows.size() && openChoice.isEmpty()) {
            MibTables.Row row = rows.get(next++);
            int members = row.integer("GRPSIZE", 0, depth < MAX_DEPTH ? rows.size() - next : 0, 0);
            if (row.choice("CHOICE", "NY") == 'Y') {
                if (members > 0 || depth >= MAX_DEPTH) {
                    throw row.invalid("CHOICE", members > 0 ? "is on the counter of a group" : "is nested too deeply");
                }
                choice(row, next < rows.size(), entries, depth);
                continue;
            }
            int repeats = members == 0 ? 0 : row.integer("FIXREP", -1, MibPacketReader.MAX_BYTES, 0);
            String count = repeats < 0 ? "rest" : String.valueOf(repeats);
            if (repeats == 0) {
                count = raw(addParameter(row, entries));
            }
            if (members > 0) {
                fixedPlace = false;
                entries.add(row.mapping()
                        .with("group", row.text("NAME") + " group")
                        .with("count", count)
                        .with("fields", entries(rows.subList(next, next + members), depth + 1)));
                next += members;
            }
        }
        return entries;
    }

    private void choice(MibTables.Row row, boolean rowsFollow, List<Tree.Mapping> entries, int depth) {
        Tree.Mapping key = addParameter(row, entries);
        List<Long> numbers = structures(row, key);
        if (rowsFollow) {
            key.with("assumed", "The rows of vpd.dat after this choice are taken to follow the chosen structure.");
        }
        String error = "the MIB has no usable structure for %s = {%<s}".formatted(key.text("name"));
        if (!fixedPlace) {
            SortedMap<Long, List<Tree.Mapping>> parts = new TreeMap<>();
            for (long number : numbers) {
                tryPart(row, parts, number, () -> structure(number, depth + 1));
            }
            addParts(row, key, parts, error, entries);
        } else if (chosen.isEmpty()) {
            openChoice.addAll(numbers);
            entries.add(row.mapping().with("check", 0).with("error", error));
        } else {
            long number = chosen.remove();
            match.with(key.text("name"), number);
            entries.addAll(structure(number, depth + 1));
        }
    }

    /**
     * The MIB does not list the structures of a choice. They are those whose number fits the key, and that are not
     * the whole layout of a packet, unless there are no others.
     */
    private List<Long> structures(MibTables.Row row, Tree.Mapping key) {
        Ranges range = rangeOf(row, key);
        List<Long> all = tables.all("vpd").stream()
                .map(part -> MibTables.key("TPSD", part.text("TPSD")))
                .distinct()
                .filter(number -> number.matches("\\d{1,15}"))
                .map(Long::valueOf)
                .filter(number -> range.contains(BigDecimal.valueOf(number)) && !enclosing.contains(number))
                .sorted()
                .toList();
        List<Long> parts = all.stream()
                .filter(number ->
                        tables.where("pid", "TPSD", String.valueOf(number)).isEmpty())
                .toList();
        if (all.isEmpty()) {
            throw row.invalid("CHOICE", "has no structure in vpd.dat to choose");
        }
        return parts.isEmpty() ? all : parts;
    }

    private static Ranges rangeOf(MibTables.Row row, Tree.Mapping key) {
        if (!key.text("type").matches("[ui]\\d.*")) {
            throw row.invalid("NAME", "selects what follows it, but is not an integer");
        }
        return FieldReader.type(key.text("type")).range();
    }

    /** A deduced parameter without a width is the parameter whose id the packet gave before it. */
    private Tree.Mapping addDeduced(MibTables.Row row, List<Tree.Mapping> entries) {
        Tree.Mapping key = parameterId;
        if (key == null) {
            throw row.invalid("NAME", "is deduced, but no row before it has VPD_PIDREF");
        }
        Ranges range = rangeOf(row, key);
        fixedPlace = false;
        SortedMap<Long, List<Tree.Mapping>> parts = new TreeMap<>();
        for (MibTables.Row parameter : tables.all("pcf")) {
            String id = parameter.text("PID");
            if (id.matches("\\d{1,15}")
                    && range.contains(new BigDecimal(id))
                    && tables.where("pcf", "PID", id).size() == 1) {
                tryPart(row, parts, Long.parseLong(id), () -> {
                    List<Tree.Mapping> part = new ArrayList<>();
                    addPadded(row, parameter, part);
                    return part;
                });
            }
        }
        addParts(
                row, key, parts, "the MIB has no usable parameter for %s = {%<s}".formatted(key.text("name")), entries);
        return key;
    }

    /** A part that cannot be read is left out. A packet that selects it then gets an error. */
    private void tryPart(
            MibTables.Row row, Map<Long, List<Tree.Mapping>> parts, long key, Supplier<List<Tree.Mapping>> reader) {
        int nesting = enclosing.size();
        Tree.Mapping outerId = parameterId;
        try {
            parts.put(key, reader.get());
        } catch (UnsupportedException e) {
            if (fieldCount > MAX_FIELDS) {
                throw e;
            }
            builder.notice(e.location, row.text("NAME"), e.getMessage() + "; a packet that selects this gets an error");
            while (enclosing.size() > nesting) {
                enclosing.pop();
            }
        }
        parameterId = outerId;
    }

    private static void addParts(
            MibTables.Row row,
            Tree.Mapping key,
            SortedMap<Long, List<Tree.Mapping>> parts,
            String error,
            List<Tree.Mapping> entries) {
        if (parts.isEmpty()) {
            throw row.invalid("NAME", "has nothing to select that can be read");
        }
        String value = raw(key);
        List<Long> known = List.copyOf(parts.keySet());
        for (int from = 0; from < known.size(); from += KEYS_PER_RULE) {
            int to = Math.min(from + KEYS_PER_RULE, known.size());
            String check = known.subList(from, to).stream()
                            .map(number -> value + " == " + number)
                            .collect(joining(" or "))
                    + (from == 0 ? "" : " or " + value + " < " + known.get(from))
                    + (to == known.size() ? "" : " or " + value + " >= " + known.get(to));
            entries.add(row.mapping().with("check", check).with("error", error));
        }
        parts.forEach((number, part) ->
                entries.add(row.mapping().with("if", value + " == " + number).with("fields", part)));
    }

    private static String raw(Tree.Mapping field) {
        return Expression.nameInFormula(field.text("name"), true);
    }

    /** Adds one parameter with its padding, and returns its field. */
    private Tree.Mapping addParameter(MibTables.Row row, List<Tree.Mapping> entries) {
        MibTables.Row parameter = tables.referencedRow(row, "NAME", "pcf");
        int offset = row.integer("OFFSET", 0, MAX_BITS, 0);
        if (offset > 0) {
            entries.add(row.mapping().with("spare", offset));
        }
        if (parameter.text("PTC").equals("11") && parameter.integer("WIDTH", 0, MAX_BITS, 0) == 0) {
            if (row.code("CHOICE", "N").equals("Y") || row.integer("GRPSIZE", 0, Integer.MAX_VALUE, 0) > 0) {
                throw row.invalid("NAME", "is deduced, so it cannot count a group or be a choice");
            }
            return addDeduced(row, entries);
        }
        Tree.Mapping field = addPadded(row, parameter, entries);
        if (row.code("PIDREF", "N").equals("Y")) {
            parameterId = field;
        }
        return field;
    }

    private Tree.Mapping addPadded(MibTables.Row row, MibTables.Row parameter, List<Tree.Mapping> entries) {
        if (++fieldCount > MAX_FIELDS) {
            throw new UnsupportedException(row.location(), "its choices make more than " + MAX_FIELDS + " fields");
        }
        int bits = MibParameters.type(parameter).bits();
        Tree.Mapping field = fields.apply(parameter);
        if (bits == 0) {
            fixedPlace = false;
            String length = field.text("name") + ".length";
            entries.add(row.mapping()
                    .with("name", length)
                    .with("type", "u8")
                    .with("unlisted", true)
                    .with("assumed", "A MIB does not say how many bytes give the length of a string. One is taken."));
            field.with("size", Expression.nameInFormula(length, false));
        }
        entries.add(field);
        int padding = bits == 0 ? 0 : parameter.integer("WIDTH", 0, MAX_BITS, 0) - bits;
        if (padding > 0) {
            field.with(
                    "assumed", "In a variable packet, the value is taken to stand at the start of its padded width.");
            entries.add(row.mapping().with("spare", padding));
        }
        return field;
    }
}
