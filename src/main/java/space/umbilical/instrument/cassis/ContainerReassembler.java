package space.umbilical.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Layout;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.plugin.Reassembler;
import space.umbilical.simulation.BigEndianWriter;

/** Reassembles science containers into products by their offsets. The containers may arrive in any order. */
final class ContainerReassembler implements Reassembler {
    /** The longest product in bytes, about twice a full-detector image. The rest is for its header. */
    private static final int MAX_PRODUCT_BYTES = Layout.MAX_BYTES - 128;
    /** When the open products would need more bytes than this, the oldest one is closed as incomplete. */
    private static final int MAX_BUFFERED_BYTES = 2 * Layout.MAX_BYTES;

    private static final int MAX_OPEN_PRODUCTS = 64;
    /** A product is closed as incomplete when no container of it has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 30;

    private record Key(long id, long window, long exposure, long compression, long type, long total) {}

    private static final class OpenProduct {
        final long offset;
        final byte[] bytes;
        final int dataStart;
        final BitSet filled = new BitSet();
        final List<Finding> problems = new ArrayList<>();
        double lastReceived;

        OpenProduct(long offset, byte[] header, long total) {
            this.offset = offset;
            dataStart = header.length;
            bytes = Arrays.copyOf(header, header.length + (int) total);
        }
    }

    private final Map<Key, OpenProduct> open = new LinkedHashMap<>();
    /** The layout of an image. That of an older recording has narrower counters, and no further elements. */
    private final Optional<Layout> image;

    ContainerReassembler(Definition definition) {
        image = definition.packets().stream()
                .filter(packet -> packet.name().equals("IMAGE"))
                .map(PacketDefinition::layout)
                .findFirst();
    }

    @Override
    public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
        List<Result> results = new ArrayList<>();
        List.copyOf(open.entrySet()).stream()
                .filter(entry -> received - entry.getValue().lastReceived > TIMEOUT_SECONDS)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(key -> results.add(close(key)));
        if (packet.is("SCIENCE")) {
            add(new ScienceContainer(packet.fields()), offset, received, problems, results);
        }
        return results;
    }

    private void add(
            ScienceContainer container, long offset, double received, List<Finding> problems, List<Result> results) {
        DecodedFields fields = container.fields();
        Optional<Finding> error = Optional.of(fields.raw("Error", 0))
                .filter(code -> code != 0)
                .map(code -> Finding.warning(
                        "cassis-container-error",
                        "a container's error element is %s. The manual does not explain it, and it is 0 in good flight images"
                                .formatted(Hex.number(code, Integer.SIZE))));
        error.ifPresent(problems::add);
        byte[] data = container.data().orElse(null);
        if (data == null || data.length == 0) {
            problems.add(Finding.warning(
                    "cassis-container-no-data",
                    "it gives no image or dump: "
                            + (data != null
                                    ? "its data element is empty"
                                    : "the definition reads none of its elements as data. Their tags are: "
                                            + container.tagsInWords())));
            return;
        }
        long from = fields.raw("DataOffset", 0);
        long total = fields.raw("TotalLength", data.length);
        // A flight dump gives its total length as 0, so nothing tells whether more containers will follow.
        if (total == 0) {
            if (from > 0) {
                problems.add(Finding.warning(
                        "cassis-container-separate",
                        "it gives no total length, so its data from offset %s is kept as a product of its own"
                                .formatted(from)));
            }
            total = data.length;
            from = 0;
        }
        Key key = new Key(
                fields.raw("UID", 0),
                fields.raw("Window", 0),
                container.exposure(),
                container.compression(),
                fields.raw("DataType", 0),
                total);
        if (key.total > MAX_PRODUCT_BYTES || from + data.length > key.total) {
            problems.add(Finding.warning(
                    "cassis-container-rejected",
                    "it is not reassembled: "
                            + (key.total > MAX_PRODUCT_BYTES
                                    ? "its total length of %s bytes is above the limit of %s"
                                            .formatted(key.total, MAX_PRODUCT_BYTES)
                                    : "its %s bytes from offset %s do not lie in the whole of %s"
                                            .formatted(data.length, from, key.total))));
            return;
        }
        if (key.type == 0 && key.compression != 0 && from == 0) {
            problems.add(Finding.info(
                    "cassis-container-compressed",
                    "its data has compression %s. It can be saved, but not shown as an image"
                            .formatted(ReassembledProduct.compressionInWords((int) key.compression))));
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
        OpenProduct product =
                open.computeIfAbsent(key, k -> new OpenProduct(offset, header(key, container), key.total));
        product.lastReceived = received;
        error.filter(finding -> product.problems.isEmpty()).ifPresent(product.problems::add);
        put(product, (int) from, data);
        if (product.filled.nextClearBit(0) >= key.total) {
            results.add(close(key));
        }
    }

    /** What the definition has in front of a product's data. */
    private byte[] header(Key key, ScienceContainer container) {
        BigEndianWriter header = new BigEndianWriter()
                .u64(container.fields().raw("time", 0))
                .u32(key.id)
                .u8(key.window);
        counter(header, "Exposure", key.exposure);
        counter(header, "Compression", key.compression);
        header.u8(key.type).u32(key.total);
        if (key.type == 0 && image.flatMap(layout -> layout.field("Elements")).isPresent()) {
            header.bytes(container.furtherElements());
        }
        return header.toArray();
    }

    private void counter(BigEndianWriter header, String name, long value) {
        if (image.flatMap(layout -> layout.field(name))
                .filter(field -> field.encoding().bits() == Short.SIZE)
                .isPresent()) {
            header.u16(value);
        } else {
            header.u8(Math.min(0xFF, value));
        }
    }

    @Override
    public List<Result> finish() {
        return List.copyOf(open.keySet()).stream().map(this::close).toList();
    }

    private static void put(OpenProduct product, int from, byte[] data) {
        boolean differs = product.filled.get(from, from + data.length).stream()
                .anyMatch(i -> product.bytes[product.dataStart + from + i] != data[i]);
        if (differs && !Finding.anyError(product.problems)) {
            product.problems.add(Finding.error(
                    "cassis-container-conflict",
                    "two containers give different data near offset " + from + "; the later one is kept"));
        }
        System.arraycopy(data, 0, product.bytes, product.dataStart + from, data.length);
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
