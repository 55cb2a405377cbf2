package space.umbilical.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Layout;
import space.umbilical.plugin.Reassembler;
import space.umbilical.simulation.BigEndianWriter;

/** Reassembles science containers into products by their offsets. The containers may arrive in any order. */
final class ContainerReassembler implements Reassembler {
    /** The longest product in bytes, about twice a full-detector image. */
    private static final int MAX_PRODUCT_BYTES = Layout.MAX_BYTES - ReassembledProduct.HEADER_BYTES;
    /** When the open products would need more bytes than this, the oldest one is closed as incomplete. */
    private static final int MAX_BUFFERED_BYTES = 2 * Layout.MAX_BYTES;

    private static final int MAX_OPEN_PRODUCTS = 64;
    /** A product is closed as incomplete when no container of it has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 30;

    private record Key(long id, long window, long exposure, long compression, long type, long total) {}

    private static final class OpenProduct {
        final long offset;
        final byte[] bytes;
        final BitSet filled = new BitSet();
        final List<Finding> problems = new ArrayList<>();
        double lastReceived;

        OpenProduct(long offset, Key key, long time) {
            this.offset = offset;
            bytes = new BigEndianWriter()
                    .u64(time)
                    .u32(key.id)
                    .u8(key.window, key.exposure, key.compression, key.type)
                    .u32(key.total)
                    .padTo(ReassembledProduct.HEADER_BYTES + (int) key.total)
                    .toArray();
        }
    }

    private final Map<Key, OpenProduct> open = new LinkedHashMap<>();

    @Override
    public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
        List<Result> results = new ArrayList<>();
        List.copyOf(open.entrySet()).stream()
                .filter(entry -> received - entry.getValue().lastReceived > TIMEOUT_SECONDS)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(key -> results.add(close(key)));
        DecodedFields fields = packet.fields();
        byte[] data = packet.is("SCIENCE")
                ? fields.find("Piece").map(FieldValue::bytes).orElse(null)
                : null;
        if (data == null) {
            return results;
        }
        Key key = new Key(
                fields.raw("UID", 0),
                fields.raw("Window", 0),
                fields.raw("Exposure", 0),
                fields.raw("Compression", 0),
                fields.raw("DataType", 0),
                fields.raw("TotalLength", data.length));
        long from = fields.raw("DataOffset", 0);
        if (key.total > MAX_PRODUCT_BYTES || from + data.length > key.total) {
            problems.add(Finding.warning(
                    "cassis-container-rejected",
                    "it is not reassembled: "
                            + (key.total > MAX_PRODUCT_BYTES
                                    ? "its total length of %s bytes is above the limit of %s"
                                            .formatted(key.total, MAX_PRODUCT_BYTES)
                                    : "its %s bytes from offset %s do not lie in the whole of %s"
                                            .formatted(data.length, from, key.total))));
            return results;
        }
        while (!open.containsKey(key)
                && (open.size() == MAX_OPEN_PRODUCTS
                        || key.total
                                        + open.keySet().stream()
                                                .mapToLong(Key::total)
                                                .sum()
                                > MAX_BUFFERED_BYTES)) {
            results.add(close(open.keySet().iterator().next()));
        }
        OpenProduct product = open.computeIfAbsent(key, k -> new OpenProduct(offset, key, fields.raw("time", 0)));
        product.lastReceived = received;
        put(product, (int) from, data);
        if (product.filled.nextClearBit(0) >= key.total) {
            results.add(close(key));
        }
        return results;
    }

    @Override
    public List<Result> finish() {
        return List.copyOf(open.keySet()).stream().map(this::close).toList();
    }

    private static void put(OpenProduct product, int from, byte[] data) {
        boolean differs = product.filled.get(from, from + data.length).stream()
                .anyMatch(i -> product.bytes[ReassembledProduct.HEADER_BYTES + from + i] != data[i]);
        if (differs && product.problems.isEmpty()) {
            product.problems.add(Finding.error(
                    "cassis-container-conflict",
                    "two containers give different data near offset " + from + "; the later one is kept"));
        }
        System.arraycopy(data, 0, product.bytes, ReassembledProduct.HEADER_BYTES + from, data.length);
        product.filled.set(from, from + data.length);
    }

    private Result close(Key key) {
        OpenProduct product = requireNonNull(open.remove(key));
        long missing = key.total - product.filled.cardinality();
        if (missing > 0) {
            product.problems.add(Finding.error(
                    "measurement-incomplete",
                    "incomplete: %s of its %s bytes are missing, the first at offset %s; zeros stand for them"
                            .formatted(missing, key.total, product.filled.nextClearBit(0))));
        }
        return new Assembly(product.offset, new Bytes(product.bytes), List.copyOf(product.problems));
    }
}
