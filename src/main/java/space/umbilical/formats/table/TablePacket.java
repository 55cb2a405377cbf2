package space.umbilical.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.tree.Tree;

/** Lays out one packet from its rows. */
final class TablePacket {
    static final String HEADER = "ccsds";

    private static final int HEADER_BITS = 48;
    private static final int MAX_APID = 2047;
    private final String packet;
    private final ImportBuilder builder;
    private final TableFields fields;
    private final Consumer<TableAssumptions.Kind> assume;
    private final List<TableRow> rows;
    private final boolean hasOffsets;

    /** The parameter that each name of this packet has become, by the name's key. */
    private final Map<String, String> parameters = new HashMap<>();

    /** Throws {@link UnsupportedException}, as {@link #read} does. */
    TablePacket(
            String packet,
            List<TableRow> rows,
            ImportBuilder builder,
            TableFields fields,
            TableAssumptions assumptions) {
        this.packet = packet;
        this.builder = builder;
        this.fields = fields;
        assume = kind -> assumptions.add(kind, packet, rows.get(0).location());
        this.rows = UnitlessColumns.resolve(rows, assume);
        hasOffsets = this.rows.stream().anyMatch(TableSlot::hasOffset);
    }

    /** Throws {@link UnsupportedException} if the place of a field, or the identity of the packet, is in doubt. */
    Tree.Mapping read() {
        List<TableSlot> slots = TableSlot.of(rows, this::notice);
        TableRow first = rows.get(0);
        Tree.Mapping match = first.mapping();
        OptionalInt apid = apid();
        boolean listsHeader = listsHeader(slots);
        boolean ccsds = isCcsds(slots, listsHeader, apid.isPresent());
        int origin = ccsds && !listsHeader && !countsFromPacket(slots) ? HEADER_BITS : 0;
        if (!first.headings().containsKey(TableColumn.TYPE)) {
            assume.accept(TableAssumptions.Kind.UNSIGNED);
        }
        if (slots.stream()
                .anyMatch(slot -> slot.isField()
                        && slot.type().bits() % 8 != 0
                        && slot.start() + origin >= (ccsds ? HEADER_BITS : 0))) {
            assume.accept(TableAssumptions.Kind.BIT_ORDER);
        }
        apid.ifPresent(number -> match.with("CCSDS_APID", number));
        List<Tree.Mapping> entries = entries(slots, origin, ccsds, match);
        Tree.Mapping result = first.mapping().with("header", ccsds ? HEADER : "none");
        if (!match.entries().isEmpty()) {
            result.with("match", match);
        }
        if (ccsds && !match.has("CCSDS_APID")) {
            result.with(
                    "assumed",
                    "The table gives no APID, so a packet of any APID is read as this one. "
                            + "Write 'APID: 66' above the headings, add such a column, or give 'match: {APID: 66}' in an overlay.");
        }
        setting(TableColumn.PERIOD).ifPresent(row -> {
            if (Numbers.duration(row.text(TableColumn.PERIOD))
                    .filter(period -> !period.isZero())
                    .isPresent()) {
                result.with("every", row.text(TableColumn.PERIOD));
            } else {
                notice(row.invalid(TableColumn.PERIOD, "is not a time such as 2 s, and is not read"));
            }
        });
        return result.with("fields", entries);
    }

    private void notice(UnsupportedException doubt) {
        builder.notice(doubt.location, packet, String.valueOf(doubt.getMessage()));
    }

    /** The first row with a cell that concerns the whole packet. Any other such cell must be the same. */
    private Optional<TableRow> setting(TableColumn column) {
        List<TableRow> given = rows.stream().filter(row -> row.has(column)).toList();
        for (TableRow row : given) {
            if (!row.text(column).equalsIgnoreCase(given.get(0).text(column))) {
                throw row.invalid(
                        column,
                        "differs from that in line " + given.get(0).location().line());
            }
        }
        return given.stream().findFirst();
    }

    private String choice(TableColumn column, String one, String other) {
        Optional<TableRow> row = setting(column);
        String word = row.map(given -> TableColumn.key(given.text(column))).orElse("");
        if (row.isPresent() && !word.equals(one) && !word.equals(other)) {
            throw row.get().invalid(column, "is neither " + one + " nor " + other);
        }
        return word;
    }

    private OptionalInt apid() {
        Optional<TableRow> row = setting(TableColumn.APID);
        if (row.isPresent()) {
            return OptionalInt.of(row.get().integer(TableColumn.APID, 0, MAX_APID));
        }
        return setting(TableColumn.HEX_APID).stream()
                .mapToInt(given -> {
                    String digits = given.text(TableColumn.HEX_APID).replaceFirst("(?i)^0x|h$", "");
                    if (!digits.matches("0*[0-7]?\\p{XDigit}{1,2}")) {
                        throw given.invalid(TableColumn.HEX_APID, "is not an APID in hexadecimal");
                    }
                    return Integer.parseInt(digits, 16);
                })
                .findFirst();
    }

    /** Whether the first rows are a CCSDS primary header: as its seven fields, as three words, or as a whole. */
    private static boolean listsHeader(List<TableSlot> slots) {
        BiPredicate<Predicate<TableSlot>, String> has = (place, name) ->
                slots.stream().anyMatch(slot -> place.test(slot) && slot.name().matches("(?i).*(" + name + ").*"));
        return (has.test(slot -> slot.isAt(32, 16), "") && has.test(slot -> slot.isAt(5, 11) || slot.isAt(18, 14), ""))
                || (has.test(slot -> slot.isAt(32, 16), "len")
                        && has.test(slot -> slot.isAt(16, 16), "seq")
                        && has.test(slot -> slot.isAt(0, 16), "id"))
                || has.test(slot -> slot.isAt(0, HEADER_BITS), "ccsds|pri(mary)?.?h");
    }

    private boolean isCcsds(List<TableSlot> slots, boolean listsHeader, boolean hasApid) {
        String header = choice(TableColumn.HEADER, HEADER, "none");
        if (header.equals("none") && hasApid && !listsHeader) {
            throw new UnsupportedException(rows.get(0).location(), "it has an APID, but no CCSDS header to hold it");
        }
        if (listsHeader || !header.isEmpty()) {
            return listsHeader || header.equals(HEADER);
        }
        TableSlot first = slots.get(0);
        boolean startsPacket = !hasApid
                && first.start() == 0
                && (first.row().has(TableColumn.FIXED_VALUE)
                        || first.name()
                                .matches("(?i)(frame.?)?(sync|magic|preamble).?(word|marker|pattern|bytes?|\\d)?"));
        assume.accept(startsPacket ? TableAssumptions.Kind.NO_HEADER : TableAssumptions.Kind.HEADER);
        return !startsPacket;
    }

    private boolean countsFromPacket(List<TableSlot> slots) {
        String origin = choice(TableColumn.OFFSETS_FROM, "packet", "data");
        if (!hasOffsets || !origin.isEmpty()) {
            return hasOffsets && origin.equals("packet");
        }
        boolean fromPacket = slots.stream().allMatch(slot -> slot.start() < 0 || slot.start() >= HEADER_BITS);
        assume.accept(fromPacket ? TableAssumptions.Kind.OFFSETS_FROM_PACKET : TableAssumptions.Kind.OFFSETS_FROM_DATA);
        return fromPacket;
    }

    private List<Tree.Mapping> entries(List<TableSlot> slots, int origin, boolean ccsds, Tree.Mapping match) {
        List<TableSlot> ordered = slots.stream()
                .sorted(Comparator.comparing(slot -> slot.start() < 0 ? Long.MAX_VALUE : slot.start()))
                .toList();
        if (hasOffsets && ordered.get(0).start() == (rows.get(0).has(TableColumn.BYTE_OFFSET) ? 8 : 1)) {
            notice(new UnsupportedException(
                    ordered.get(0).row().location(), "the first offset is 1, and offsets are counted from 0"));
        }
        List<Tree.Mapping> entries = new ArrayList<>();
        long position = ccsds ? HEADER_BITS : 0;
        long furthest = 0;
        for (TableSlot slot : ordered) {
            long start = slot.start() < 0 ? -1 : slot.start() + origin;
            long end = slot.end() < 0 ? -1 : slot.end() + origin;
            if (slot.isField() && start >= 0 && start < furthest && end > furthest) {
                notice(new UnsupportedException(
                        slot.row().location(), slot.name() + " shares a part of its bits with the field before it"));
            }
            furthest = Math.max(furthest, end);
            Optional<Tree.Mapping> field = field(slot, ccsds && origin == 0, match);
            if (field.isPresent()) {
                boolean absolute = start >= 0 && (start != position || (hasOffsets && end >= 0));
                entries.add(field.get().with("at", absolute ? start : ""));
                position = start < 0 || start >= position ? end : position;
            } else if (slot.type().count().equals("rest")) {
                entries.add(slot.row().mapping().with("spare", "rest"));
                position = -1;
            } else if (slot.type().totalBits() < 0) {
                throw new UnsupportedException(slot.row().location(), "a row of variable size cannot be left out");
            } else if (start < 0 || (position >= 0 && end > position)) {
                entries.add(slot.row()
                        .mapping()
                        .with("spare", start < 0 ? slot.type().totalBits() : end - position));
                position = end;
            }
        }
        if (entries.stream().noneMatch(entry -> entry.has("name"))) {
            throw new UnsupportedException(rows.get(0).location(), "it has no field that can be read");
        }
        TableRow last = rows.get(rows.size() - 1);
        if (position >= 0 && Math.max(position, furthest) % 8 != 0) {
            if (!hasOffsets) {
                throw new UnsupportedException(
                        last.location(),
                        "its fields have %s bits, which is not a whole number of bytes; check the sizes, or add a spare"
                                .formatted(position - origin));
            }
            entries.add(last.mapping().with("at", (Math.max(position, furthest) + 7) / 8 * 8));
        }
        if (position >= 0 && hasOffsets && ccsds) {
            entries.add(last.mapping().with("spare", "rest")); // A table with offsets need not list every field.
        }
        return entries;
    }

    /** Empty for spare bits, and for a field that is left out. */
    private Optional<Tree.Mapping> field(TableSlot slot, boolean mayBeHeader, Tree.Mapping match) {
        TableRow row = slot.row();
        try {
            UnsupportedException fault = slot.fault();
            if (fault != null) {
                throw fault;
            }
            if (!slot.isField()
                    || (TableType.isSpareName(slot.name())
                            && (slot.name().isEmpty() || parameters.containsKey(Names.key(slot.name()))))) {
                return Optional.empty();
            }
            if (parameters.containsKey(Names.key(slot.name()))) {
                throw row.invalid(TableColumn.NAME, "is used twice in " + packet);
            }
            boolean inHeader = mayBeHeader && slot.start() >= 0 && slot.start() < HEADER_BITS;
            if (inHeader
                    && slot.name().startsWith("CCSDS_")
                    && FieldTableReader.isHeaderField(builder.tree, slot.name())) {
                addMatch(slot, slot.name(), match);
                return Optional.empty();
            }
            String name = fields.name(packet, slot.name(), row, slot.type());
            // The primary header is big-endian, whatever the data is.
            Tree.Mapping field =
                    fields.read(name, inHeader ? row.with(TableColumn.BYTE_ORDER, "big") : row, slot.type(), assume);
            String count = slot.type().count();
            if (slot.type().elements() < 0 && !count.equals("rest")) {
                String counter = parameters.get(Names.key(count));
                if (counter == null) {
                    throw new UnsupportedException(
                            row.location(), "the number of elements, '" + count + "', is not an earlier field");
                }
                count = "raw(`" + counter + "`)";
            }
            field.with(!slot.type().isNumber() && slot.type().bits() == 8 ? "size" : "count", count);
            parameters.put(Names.key(slot.name()), name);
            addMatch(slot, inHeader && slot.isAt(5, 11) ? "CCSDS_APID" : name, match);
            return Optional.of(field);
        } catch (UnsupportedException e) {
            if (row.has(TableColumn.FIXED_VALUE) || slot.type().totalBits() < 0) {
                throw e;
            }
            String name =
                    slot.name().isEmpty() || CellFault.explain(slot.name()).isPresent()
                            ? packet + " line " + row.location().line()
                            : slot.name();
            builder.disable(DisabledItem.Kind.PARAMETER, name, "", e);
            return Optional.empty();
        }
    }

    private static void addMatch(TableSlot slot, String name, Tree.Mapping match) {
        if (slot.row().has(TableColumn.FIXED_VALUE)) {
            BigDecimal value = slot.row().number(TableColumn.FIXED_VALUE);
            if (match.has(name) && value.compareTo(new BigDecimal(match.text(name))) != 0) {
                throw slot.row().invalid(TableColumn.FIXED_VALUE, "is not the packet's APID");
            }
            match.with(name, value);
        }
    }
}
