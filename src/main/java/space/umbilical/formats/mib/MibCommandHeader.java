package space.umbilical.formats.mib;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import space.umbilical.bits.Bits;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/**
 * Reads the header of one command. Missions identify the length and the sequence count by names in their configuration.
 * Here they are found by their positions in a space packet, whatever type the MIB gives them.
 */
final class MibCommandHeader {
    private static final int APID_BIT = 5;
    private static final int FLAGS_BIT = 16;
    private static final int COUNT_BIT = 18;
    private static final int LENGTH_BIT = 32;
    private static final int PRIMARY_BITS = 48;
    private static final int SERVICE_BIT = 56;
    private static final int SUBTYPE_BIT = 64;
    private static final int ACK_BITS = 4;
    private static final Pattern LENGTH_WORD = Pattern.compile("(?i:length)|(?i:(?<![a-z])len)\\b|Len\\b");

    private static final String ASSUMED_NAME = "pus-tc";
    private static final String ASSUMED_REASON =
            "The MIB does not describe the command header. It is taken to be that of PUS-A, with 10 bytes and source id 0, and a CRC is taken to end the command.";

    /** The fields that the ccf table fills. Maps the element type to the field name and the ccf column. */
    private static final Map<Character, List<String>> FROM_CCF =
            Map.of('A', List.of("APID", "APID"), 'T', List.of("service", "TYPE"), 'S', List.of("subtype", "STYPE"));

    private final MibTables tables;
    private final ImportBuilder builder;
    private final MibTables.Row row;
    private List<MibHeaderElement> elements = new ArrayList<>();
    /** The bits of the acknowledgement field that CCF_ACK sets. The others keep their fixed values. */
    private long ackMask = -1;

    private MibCommandHeader(MibTables tables, ImportBuilder builder, MibTables.Row row) {
        this.tables = tables;
        this.builder = builder;
        this.row = row;
    }

    /**
     * Gives the command its header and its match. Commands share a header if they have the same layout,
     * acknowledgement flags and checksum.
     *
     * @param row the command's row in the ccf table
     */
    static void read(MibTables tables, ImportBuilder builder, MibTables.Row row, Tree.Mapping command) {
        new MibCommandHeader(tables, builder, row).addTo(command);
    }

    /** The rows of pcdf that belong to no header of tcp or ccf. Each may be missing from one. */
    static List<MibTables.Row> strayRows(MibTables tables) {
        return tables.all("pcdf").stream()
                .filter(part -> tables.where("tcp", "ID", part.text("TCNAME")).isEmpty()
                        && tables.where("ccf", "PKTID", part.text("TCNAME")).isEmpty())
                .toList();
    }

    private void addTo(Tree.Mapping command) {
        List<MibTables.Row> rows = tables.where("pcdf", "TCNAME", row.text("PKTID"), "BIT");
        boolean addressed = !row.text("APID").isEmpty() && !row.text("TYPE").isEmpty();
        boolean assumed = rows.isEmpty()
                && addressed
                && (tables.all("pcdf").isEmpty() || tables.all("tcp").isEmpty());
        MibTables.Row template = assumed
                ? row
                : rows.isEmpty() || tables.find("tcp", row.text("PKTID")).isPresent()
                        ? tables.referencedRow(row, "PKTID", "tcp")
                        : rows.get(0);
        Tree.Mapping header = template.mapping();
        if (assumed) {
            assumePus();
            header.with("assumed", ASSUMED_REASON);
            builder.notice(
                    tables.all("ccf").get(0).location(),
                    "",
                    "tcp.dat and pcdf.dat do not describe the command header, so that of PUS-A is assumed");
        } else if (rows.isEmpty() && addressed) {
            if (!strayRows(tables).isEmpty()) {
                throw row.invalid("PKTID", "has no rows in pcdf.dat, which has rows of a header that tcp.dat lacks");
            }
            header.with("assumed", "pcdf.dat has no rows for this header, so its commands are sent without one.")
                    .with("warn", true);
        } else {
            describe(rows);
            compareApid(command);
        }
        boolean hasCrc = !row.code("CTYPE", "").equals("S");
        List<Tree.Mapping> fields =
                elements.stream().map(element -> field(element, command)).toList();
        StringBuilder name =
                new StringBuilder(assumed ? ASSUMED_NAME : template.cells().cell(0));
        name.append(hasCrc ? "" : "-no-crc");
        fields.stream()
                .filter(field -> field.text("name").equals("ack"))
                .forEach(field -> name.append("-ack").append(field.text("default")));
        header.with("fields", fields).with("trailer", hasCrc ? List.of(MibReader.crc(template)) : List.of());
        builder.tree.getOrCreate("headers").entries().putIfAbsent(name.toString(), header);
        command.with("header", name);
    }

    private void assumePus() {
        append('F', 5, "header.0", "Version, type and secondary header flag", 3);
        append('A', 11, "", "Application process id", 0);
        append('F', 2, "header.16", "Sequence flags", 3);
        append(MibHeaderElement.COUNT, 14, "", "Sequence count", 0);
        append(MibHeaderElement.LENGTH, 16, "", "Packet length", 0);
        append('F', 4, "pus", "PUS version", 1);
        append('K', ACK_BITS, "", "Acknowledgement flags", 9);
        append('T', 8, "", "Service type", 0);
        append('S', 8, "", "Service subtype", 0);
        append('F', 8, "source", "Source id", 0);
    }

    private void append(char type, int bits, String name, String title, int value) {
        elements.add(new MibHeaderElement(row, type, end(), bits, name, title, BigInteger.valueOf(value), ""));
    }

    private int end() {
        return elements.isEmpty() ? 0 : elements.get(elements.size() - 1).end();
    }

    private void describe(List<MibTables.Row> rows) {
        for (MibTables.Row part : rows) {
            MibHeaderElement element = MibHeaderElement.of(tables, part);
            if (element.start() != end()) {
                throw part.invalid("BIT", "is not where the previous element ends");
            }
            elements.add(element);
        }
        for (char type : FROM_CCF.keySet()) {
            List<MibHeaderElement> parts = ofType(type);
            if (parts.size() > 1) {
                join(parts.get(0).start(), parts.get(parts.size() - 1).end(), type, String.valueOf(type), "");
            }
        }
        joinAcknowledgements();
        boolean spacePacket = isSpacePacket();
        List<MibHeaderElement> length = within(LENGTH_BIT, PRIMARY_BITS);
        if (spacePacket || (length.size() == 1 && length.get(0).type() == 'P' && isCut(LENGTH_BIT, PRIMARY_BITS))) {
            boolean placeholder = length.stream().allMatch(element -> element.type() == 'F');
            placeholder &= valueOf(LENGTH_BIT, PRIMARY_BITS).signum() == 0;
            join(LENGTH_BIT, PRIMARY_BITS, MibHeaderElement.LENGTH, "FP", "");
            if (placeholder) {
                fillPlaceholders();
            }
        }
        List.copyOf(elements).stream()
                .filter(element -> element.type() == 'P' && element.start() >= COUNT_BIT && element.end() == LENGTH_BIT)
                .forEach(element -> join(element.start(), LENGTH_BIT, MibHeaderElement.COUNT, "P", ""));
        if (spacePacket) {
            takeFromCcf('A', APID_BIT, FLAGS_BIT);
            takeFromCcf('T', SERVICE_BIT, SUBTYPE_BIT);
            takeFromCcf('S', SUBTYPE_BIT, SUBTYPE_BIT + Byte.SIZE);
        }
        for (MibHeaderElement element : elements) {
            if (element.type() == 'F'
                    && element.value().signum() == 0
                    && ofType(MibHeaderElement.LENGTH).isEmpty()
                    && LENGTH_WORD.matcher(element.title()).find()) {
                throw element.row()
                        .invalid("DESC", "is a length that is fixed at 0, and the MIB does not say what it counts");
            }
        }
    }

    private boolean isSpacePacket() {
        if (end() < PRIMARY_BITS) {
            return false;
        }
        List<MibHeaderElement> apid = ofType('A');
        return apid.isEmpty()
                ? valueOf(0, APID_BIT - 1).equals(BigInteger.ONE)
                        && valueOf(FLAGS_BIT, COUNT_BIT).intValue() == 3
                : apid.get(0).start() >= APID_BIT && apid.get(0).end() <= FLAGS_BIT;
    }

    /** An author who writes the length as a fixed 0 means the same by a sequence count of 0. */
    private void fillPlaceholders() {
        if (within(COUNT_BIT, LENGTH_BIT).stream().allMatch(element -> element.type() == 'F')
                && valueOf(COUNT_BIT, LENGTH_BIT).signum() == 0) {
            join(COUNT_BIT, LENGTH_BIT, MibHeaderElement.COUNT, "F", "");
        }
    }

    /** Fills an element that is 0 in the header, although all commands of that header give it a value. */
    private void takeFromCcf(char type, int start, int end) {
        String column = requireNonNull(FROM_CCF.get(type)).get(1);
        List<MibHeaderElement> parts = within(start, end);
        if (ofType(type).isEmpty()
                && isCut(start, end)
                && parts.stream().allMatch(element -> "FP".indexOf(element.type()) >= 0)
                && valueOf(start, end).signum() == 0
                && tables.where("ccf", "PKTID", row.text("PKTID")).stream()
                        .noneMatch(command -> command.text(column).matches("0*"))) {
            join(
                    start,
                    end,
                    type,
                    "FP",
                    "pcdf.dat has 0 here, where a PUS header has CCF_%s. That value is sent.".formatted(column));
        }
    }

    private void compareApid(Tree.Mapping command) {
        if (isSpacePacket()
                && ofType('A').isEmpty()
                && row.text("APID").matches("\\d+")
                && !valueOf(APID_BIT, FLAGS_BIT).equals(new BigInteger(row.text("APID")))) {
            command.with(
                    "assumed",
                    "ccf.dat gives the APID %s, and the header in pcdf.dat has %s. That of the header is sent."
                            .formatted(row.text("APID"), valueOf(APID_BIT, FLAGS_BIT)));
        }
    }

    /** Flags that are elements of their own become one field. Within half a byte, their places give their meanings. */
    private void joinAcknowledgements() {
        List<MibHeaderElement> flags = ofType('K');
        if (flags.size() < 2) {
            return;
        }
        int start = flags.get(0).start();
        int end = flags.get(flags.size() - 1).end();
        boolean oneHalf = start / ACK_BITS == (end - 1) / ACK_BITS;
        int first = oneHalf ? start / ACK_BITS * ACK_BITS : start;
        int last = oneHalf ? first + ACK_BITS : end;
        ackMask = flags.stream()
                .mapToLong(flag -> Bits.mask(flag.bits()) << (last - flag.end()))
                .sum();
        join(first, last, 'K', oneHalf ? "KF" : "K", "");
    }

    /** Replaces the elements in these bits by one. They must all have one of the given types. */
    private void join(int start, int end, char type, String joinable, String assumed) {
        BigInteger value = valueOf(start, end);
        elements = new ArrayList<>(elements.stream()
                .flatMap(element -> element.cutAt(start).stream())
                .flatMap(element -> element.cutAt(end).stream())
                .toList());
        List<MibHeaderElement> parts = within(start, end);
        MibHeaderElement first = parts.get(0);
        if (!isCut(start, end)
                || end - start > Long.SIZE
                || parts.stream().anyMatch(part -> joinable.indexOf(part.type()) < 0)) {
            throw new UnsupportedException(
                    first.row().location(),
                    "the elements in bits %s to %s of its header do not make one field".formatted(start, end - 1));
        }
        String title = type == 'K' ? "Acknowledgement flags" : first.title();
        int index = elements.indexOf(first);
        elements.subList(index, index + parts.size()).clear();
        elements.add(index, new MibHeaderElement(first.row(), type, start, end - start, "", title, value, assumed));
    }

    private List<MibHeaderElement> ofType(char type) {
        return elements.stream().filter(element -> element.type() == type).toList();
    }

    /** The elements that have any of these bits. */
    private List<MibHeaderElement> within(int start, int end) {
        return elements.stream()
                .filter(element -> element.start() < end && element.end() > start)
                .toList();
    }

    /** Whether an element starts and an element ends at these bits. */
    private boolean isCut(int start, int end) {
        return elements.stream().anyMatch(element -> element.start() == start)
                && elements.stream().anyMatch(element -> element.end() == end);
    }

    /** What the fixed values and the defaults put into these bits. */
    private BigInteger valueOf(int start, int end) {
        return within(start, end).stream()
                .map(element ->
                        element.value().mod(BigInteger.TWO.pow(element.bits())).shiftLeft(end - element.end()))
                .reduce(BigInteger.ZERO, BigInteger::or)
                .mod(BigInteger.TWO.pow(end - start));
    }

    private Tree.Mapping field(MibHeaderElement element, Tree.Mapping command) {
        Tree.Mapping field = element.row()
                .mapping()
                .with("name", element.name().isEmpty() ? "header." + element.start() : element.name())
                .with("type", "u" + element.bits())
                .with("title", element.title())
                .with("assumed", element.assumed());
        int highest = (int) Bits.mask(Math.min(element.bits(), 31));
        switch (element.type()) {
            case 'F' -> field.with("value", element.value());
            case 'P' ->
                field.with("default", element.value())
                        .with(
                                "assumed",
                                "The MIB leaves this header field to the control system. Its default is sent.");
            case 'K' -> {
                long fixed = element.value().longValue();
                long asked = row.text("ACK").isEmpty() ? fixed : row.integer("ACK", 0, highest);
                field.with("name", "ack").with("default", (asked & ackMask) | (fixed & ~ackMask));
            }
            case MibHeaderElement.LENGTH ->
                field.with("name", "length").getOrCreate("length").with("uncounted", 7);
            case MibHeaderElement.COUNT ->
                field.with("name", "sequence")
                        .getOrCreate("counter")
                        .with("per", ofType('A').isEmpty() ? List.of() : List.of("APID"));
            default -> {
                List<String> source = requireNonNull(FROM_CCF.get(element.type()));
                field.with("name", source.get(0));
                command.getOrCreate("match").with(source.get(0), row.integer(source.get(1), 0, highest));
            }
        }
        return field;
    }
}
