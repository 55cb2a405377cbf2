package space.umbilical.formats.cosmos;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/** Puts the items of a packet into the order of their bits, with spare bits between them. */
final class CosmosLayout {
    /** The bits that identify a packet, and their values. */
    record Identity(BitSet known, BitSet ones) {
        /** Whether some bytes would fit both. */
        boolean overlaps(Identity other) {
            BitSet differences = (BitSet) ones.clone();
            differences.xor(other.ones);
            differences.and(known);
            return !differences.intersects(other.known);
        }
    }

    final List<Tree.Mapping> entries = new ArrayList<>();
    final Tree.Mapping match;
    final Identity identity = new Identity(new BitSet(), new BitSet());

    /** How many of the entries make up the header. */
    int headerEntries;

    private final CosmosPacket packet;
    private final ImportBuilder builder;
    private final UnaryOperator<String> names;
    private final BitSet littleEndianBytes = new BitSet();
    private final int end;
    private int position;
    private boolean varies;
    private boolean restTaken;

    /** @param names gives the name in the definition for the name of an item */
    CosmosLayout(CosmosPacket packet, ImportBuilder builder, UnaryOperator<String> names) {
        this.packet = packet;
        this.builder = builder;
        this.names = names;
        match = Tree.Mapping.at(packet.location());
        end = 8
                * ((packet.leadingBits
                                + Math.max(
                                        packet.trailingBits,
                                        packet.placedItems()
                                                .filter(CosmosItem::takesRest)
                                                .mapToInt(item -> -item.totalBits())
                                                .max()
                                                .orElse(0))
                                + 7)
                        / 8);
    }

    /** @param content adds everything to a field but its name, type and size */
    void build(BiConsumer<CosmosItem, Tree.Mapping> content) {
        packet.placedItems().forEach(this::check);
        packet.placedItems()
                .filter(CosmosItem::runsBackwards)
                .forEach(item -> littleEndianBytes.set(start(item) / 8, offset(item) / 8 + 1));
        List<CosmosItem> items = packet.placedItems()
                .sorted(Comparator.comparingInt(this::start)
                        .thenComparingInt(item -> item.variableSize != null ? 0 : Math.max(0, item.totalBits())))
                .toList();
        boolean open = false;
        for (CosmosItem item : items) {
            if (item.takesRest() && !fitsAsRest(item)) {
                open = true;
                continue;
            }
            if (item.offset < 0 && !packet.command && !restTaken && (open || packet.headerBits > 0)) {
                padTo(end - packet.trailingBits);
                spareRest();
            }
            place(item, content);
        }
        // A little-endian bit field makes COSMOS count more bits than it has.
        int used = items.stream()
                .mapToInt(item -> start(item) + Math.max(0, item.totalBits()))
                .max()
                .orElse(0);
        padTo(packet.allowsShort && !packet.command && !restTaken ? Math.min(end, 8 * ((used + 7) / 8)) : end);
        if (open && !restTaken) {
            spareRest();
        }
        entries.addAll(packet.trailer);
    }

    private void check(CosmosItem item) {
        if (item.isNumber()) {
            item.encoding();
        }
        if ((!item.isInteger() && item.offset % 8 != 0) || (!item.isNumber() && item.bits % 8 != 0)) {
            throw item.error("must start and end on a byte");
        }
        if (item.arrayBits != null && (item.bits <= 0 || (item.arrayBits > 0 && item.arrayBits % item.bits != 0))) {
            throw item.error("is not a whole number of elements");
        }
        if (item.arrayBits != null
                && item.littleEndian
                && item.isInteger()
                && item.bits > 1
                && (item.offset % 8 != 0 || !Set.of(8, 16, 32, 64).contains(item.bits))) {
            throw item.error("is an array of little-endian bit fields, which COSMOS cannot read");
        }
        if (item.offset < 0 && (item.takesRest() || (!item.runsBackwards() && item.offset + item.totalBits() > 0))) {
            throw item.error("is placed from the end, but has no fixed size that fits there");
        }
        if (item.runsBackwards() && start(item) < 0) {
            throw item.error("is a little-endian bit field that would start before the packet");
        }
        if (item.runsBackwards() && item.line.keyword.startsWith("APPEND")) {
            builder.notice(
                    item.location(),
                    item.name,
                    "as in COSMOS, this little-endian bit field extends into the bytes before it");
        }
    }

    private int offset(CosmosItem item) {
        return item.offset < 0 ? end + item.offset : item.offset;
    }

    /** Whether the item's bits are counted from the least significant bit of each byte. */
    private boolean isLsbFirst(CosmosItem item) {
        int offset = offset(item);
        return item.runsBackwards()
                || (item.isInteger()
                        && item.arrayBits == null
                        && offset % 8 + item.bits <= 8
                        && littleEndianBytes.get(offset / 8));
    }

    /** COSMOS gives the place of the most significant bit. In a little-endian bit field, that is in its last byte. */
    private int start(CosmosItem item) {
        int offset = offset(item);
        return isLsbFirst(item) ? offset - offset % 8 + 8 - offset % 8 - item.bits : offset;
    }

    private boolean fitsAsRest(CosmosItem item) {
        boolean overlaps = restTaken || item.offset < packet.leadingBits || -item.totalBits() < packet.trailingBits;
        if (packet.command && (overlaps || -item.totalBits() != packet.trailingBits)) {
            throw item.error("takes the rest, but does not end where the parameters after it start");
        }
        if (overlaps) {
            builder.disable(
                    DisabledItem.Kind.PARAMETER,
                    names.apply(item.name),
                    "",
                    item.error("varies in size and shares its bits with other items"));
        }
        return !overlaps;
    }

    private void place(CosmosItem item, BiConsumer<CosmosItem, Tree.Mapping> content) {
        int start = start(item);
        boolean shares = start < position;
        if (shares && (packet.command || varies || item.variableSize != null)) {
            throw item.error(
                    "shares its bits with another " + (packet.command ? "parameter" : "item, and their place varies"));
        }
        padTo(start);
        List<Tree.Mapping> fields =
                item.identifies && !item.isNumber() ? constant(item, start) : List.of(field(item, start, content));
        int at = start;
        for (Tree.Mapping field : fields) {
            entries.add(field.with("at", shares ? at : ""));
            at += Long.SIZE;
        }
        if (!shares) {
            position += item.identifies && !item.isNumber()
                    ? fields.stream()
                            .mapToInt(field ->
                                    FieldReader.type(field.text("type")).bits())
                            .sum()
                    : Math.max(0, item.totalBits());
        }
        varies |= item.takesRest() || item.variableSize != null;
        restTaken |= item.takesRest();
        if (position == packet.headerBits && !varies && !shares) {
            headerEntries = entries.size();
        }
    }

    private Tree.Mapping field(CosmosItem item, int start, BiConsumer<CosmosItem, Tree.Mapping> content) {
        Tree.Mapping field = Tree.Mapping.at(item.location()).with("name", names.apply(item.name));
        if (item.isNumber()) {
            boolean swapped = item.littleEndian && item.bits > 8;
            Encoding encoding = item.encoding()
                    .with(
                            isLsbFirst(item)
                                    ? Encoding.Order.LSB_FIRST
                                    : swapped ? Encoding.Order.LITTLE_ENDIAN : Encoding.Order.BIG_ENDIAN);
            field.with("type", encoding);
            if (item.identifies && !item.role.containsKey("checksum") && !packet.command) {
                BigDecimal value = item.number(requireNonNull(item.value));
                match.with(field.text("name"), value);
                identify(encoding, start, encoding.raw(value));
            } else if (item.role.get("value") instanceof BigDecimal value) {
                identify(encoding, start, encoding.raw(value));
            }
        } else {
            field.with("type", item.type == CosmosItem.Type.STRING ? "string" : "bytes")
                    .with("size", item.arrayBits == null ? extent(item, 8) : item.bits / 8);
        }
        if (item.arrayBits != null) {
            field.with("count", extent(item, item.bits));
        } else if (item.isNumber() && item.variableSize != null) {
            throw item.variableSize.error("a number of variable size is not supported");
        }
        content.accept(item, field);
        return field;
    }

    /** The size or count of an item, in units of this many bits. */
    private Object extent(CosmosItem item, int unit) {
        ConfigLine line = item.variableSize;
        if (line == null) {
            return item.takesRest() ? "rest" : item.totalBits() / unit;
        }
        int perCount = line.integer(1, 8);
        int added = line.integer(2, 0);
        if (perCount % unit != 0 || added % unit != 0) {
            throw line.error("a size that is not counted in whole elements is not supported");
        }
        String length = Expression.nameInFormula(names.apply(line.name(0)), !packet.command);
        return (perCount == unit ? "" : perCount / unit + " * ") + length + (added == 0 ? "" : " + " + added / unit);
    }

    /** A string or block that identifies. In a packet, the bytes after the zero that ends a string do not matter. */
    private List<Tree.Mapping> constant(CosmosItem item, int start) {
        byte[] given = item.bytes(requireNonNull(item.value));
        if (8 * given.length > item.bits || item.bits <= 0 || item.variableSize != null || !item.conversion.isEmpty()) {
            throw item.error("cannot hold the value that identifies it");
        }
        byte[] bytes = Arrays.copyOf(
                given,
                packet.command || item.type == CosmosItem.Type.BLOCK
                        ? item.bits / 8
                        : Math.min(item.bits / 8, given.length + 1));
        for (int i = 0; i < bytes.length; i++) {
            identify(FieldReader.type("u8"), start + 8 * i, bytes[i]);
        }
        return ImportBuilder.constant(
                item.location(), names.apply(item.name), "", 8 * bytes.length, new BigInteger(1, bytes));
    }

    private void identify(Encoding encoding, int start, long raw) {
        byte[] mask = new byte[Long.BYTES + 1];
        byte[] bits = new byte[mask.length];
        encoding.writeBits(mask, start % 8, -1);
        encoding.writeBits(bits, start % 8, encoding.encode(raw));
        BitSet.valueOf(mask).stream().forEach(bit -> identity.known().set(start - start % 8 + bit));
        BitSet.valueOf(bits).stream().forEach(bit -> identity.ones().set(start - start % 8 + bit));
    }

    private void padTo(int bit) {
        if (bit > position) {
            entries.add(Tree.Mapping.at(packet.location()).with("spare", bit - position));
            position = bit;
        }
    }

    private void spareRest() {
        entries.add(Tree.Mapping.at(packet.location()).with("spare", "rest"));
        varies = true;
        restTaken = true;
    }
}
