package space.umbilical.formats.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import space.umbilical.definition.Names;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.tree.Tree;

/** What a table can leave open. Each assumption is listed once, with the packets that it concerns. */
final class TableAssumptions {
    enum Kind {
        HEADER(
                "The table does not describe a header. A CCSDS primary header of 6 bytes is assumed before its fields, "
                        + "and no secondary header besides them. If the rows are the whole packet, write 'Header: none' above the headings."),
        NO_HEADER("The first field is a sync word or has a fixed value, so the rows are taken as the whole packet. "
                + "If a CCSDS primary header comes first, write 'Header: CCSDS' above the headings."),
        OFFSETS_FROM_DATA("Some offsets would lie inside the primary header, so all are counted from the end of it. "
                + "To count from the start of the packet, write 'Offsets from: packet' above the headings."),
        OFFSETS_FROM_PACKET("Offsets are counted from the start of the packet, as CCSDSPy counts them. "
                + "To count from the end of the primary header, write 'Offsets from: data' above the headings."),
        BYTE_ORDER(
                "Numbers whose byte order is not given are taken as big-endian. To correct that, write "
                        + "'Byte order: little' above the headings, add such a column, or give a type such as u16le in an overlay."),
        BIT_ORDER("Bit fields are taken to start at the most significant bit of a byte, which is bit 0. "
                + "A C compiler for a little-endian processor starts at the other end; see 'bitFields' in the guide."),
        UNSIGNED("The table has no column 'type', so all fields are taken as unsigned integers."),
        SIZE_IN_BITS("The sizes have no unit, and are taken as bits. Head the column 'bits' or 'bytes'."),
        SIZE_IN_BYTES("The sizes have no unit, and are taken as bytes. Head the column 'bits' or 'bytes'."),
        OFFSET_IN_BITS("The offsets have no unit, and are taken as positions in bits. " + OFFSET_HEADINGS),
        OFFSET_IN_BYTES("The offsets have no unit, and are taken as positions in bytes. " + OFFSET_HEADINGS),
        OFFSET_OF_CALIBRATION("The offsets are taken as part of the calibration, not as positions. " + OFFSET_HEADINGS),
        LINEAR_CALIBRATION(
                "A value is taken as scale * raw + offset. For another rule, write a formula in a column 'calibration'."),
        POLYNOMIAL_ORDER("A list of coefficients is taken to start with the constant term. "
                + "Head the column 'polynomial (lowest first)' or 'polynomial (highest first)'."),
        POLYNOMIAL_POWERS("A calibration such as {\"0\": 20, \"1\": 0.5} is taken as a coefficient for each power, "
                + "not as points of a curve. Write it as a formula, or correct it in an overlay."),
        LIMIT_UNITS(
                "The limits of calibrated values are taken in engineering units. For counts, give 'raw: true' in an overlay.");

        private final String text;

        Kind(String text) {
            this.text = text;
        }
    }

    private static final String OFFSET_HEADINGS =
            "Head the column 'bit offset', 'byte offset' or 'calibration offset'.";
    private static final int MAX_LISTED = 8;

    private final Map<Kind, Map<String, SourceLocation>> packets = new EnumMap<>(Kind.class);

    void add(Kind kind, String packet, SourceLocation location) {
        packets.computeIfAbsent(kind, key -> new LinkedHashMap<>()).putIfAbsent(packet, location);
    }

    /** Writes the assumptions that concern the usable packets. */
    void addTo(Tree.Mapping tree, Set<String> usable) {
        packets.forEach((kind, places) -> {
            List<String> names =
                    places.keySet().stream().filter(usable::contains).toList();
            String scope = names.size() == usable.size()
                    ? ""
                    : " This concerns " + names.stream().limit(MAX_LISTED).collect(joining(", "))
                            + (names.size() > MAX_LISTED ? " and others." : ".");
            if (!names.isEmpty()) {
                tree.getOrCreate("assumptions")
                        .put(
                                Names.word(kind),
                                new Tree.Scalar(kind.text + scope, requireNonNull(places.get(names.get(0)))));
            }
        });
    }
}
