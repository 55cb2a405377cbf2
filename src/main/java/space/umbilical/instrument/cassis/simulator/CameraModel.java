package space.umbilical.instrument.cassis.simulator;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.DeflaterInputStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** Takes exposures, and sends them and dumps as science containers in the form of flight data. Pixels are generated only when they are sent. */
final class CameraModel {
    static final int BLOCKS = 2048;

    private static final int CONTAINER_DATA_BYTES = 16_384;
    private static final int CONTAINERS_PER_TICK = 4;
    private static final int BLOCK_COLUMNS = 64;
    private static final int PE_BYTES = 64;

    final SimulatedFault loss = new SimulatedFault("lose-container", "Lose one science container in ten");
    final SimulatedFault silence = new SimulatedFault("no-science", "Send no science containers");

    long overflows;
    long lastTag;

    /** A product that waits to be sent. Its type is the data type of 4.3, and pe is the housekeeping of the PE. */
    private record Block(
            long id,
            double time,
            int window,
            int exposure,
            int compression,
            int type,
            Bytes pe,
            Supplier<byte[]> data) {}

    private final Consumer<byte[]> output;
    private final LongConsumer executed;
    private final Queue<Block> blocks =
            new PriorityQueue<>(Comparator.comparingDouble(Block::time).thenComparingInt(Block::window));
    private final Map<Long, Double> imagingEnds = new LinkedHashMap<>();
    private @Nullable Block sending;
    private byte[] data = {};
    private int sent;
    private long containers;

    CameraModel(Consumer<byte[]> output, LongConsumer executed) {
        this.output = output;
        this.executed = executed;
    }

    boolean isImaging() {
        return !imagingEnds.isEmpty();
    }

    int usedBlocks() {
        return blocks.size();
    }

    void reset() {
        blocks.clear();
        imagingEnds.clear();
        sending = null;
    }

    /** The ground moves by a window's height from one exposure to the next, and sideways with the telescope. */
    void takeImage(long id, byte[] table, double now, long position) {
        double step = ImagingTableStore.value(table, 2) / 1e6;
        Bytes pe = new Bytes(peHousekeeping(table));
        int exposures = ImagingTableStore.value(table, 1);
        for (int exposure = 0; exposure < exposures; exposure++) {
            for (int window = 0; window < Math.min(6, ImagingTableStore.value(table, 4)); window++) {
                int start = ImagingTableStore.value(table, 0x0B + 2 * window);
                int end = ImagingTableStore.value(table, 0x0C + 2 * window);
                // In flight, binning 1 joins 2 x 2 pixels. The higher numbers are a guess.
                int bin = 1 << Math.min(4, ImagingTableStore.value(table, 5 + window));
                int firstBlock = (start >> 16) / BLOCK_COLUMNS;
                int width = Math.max(0, (end >> 16) / BLOCK_COLUMNS - firstBlock + 1) * BLOCK_COLUMNS;
                int height = Math.max(0, (end & 0xFFFF) - (start & 0xFFFF));
                int left = firstBlock * BLOCK_COLUMNS + (int) (position / 500 % 64);
                int top = (start & 0xFFFF) + exposure * height;
                int compression = ImagingTableStore.value(table, 0x18 + window);
                IntBinaryOperator scene =
                        ImagingTableStore.value(table, 0x17) == 0 ? SyntheticImage::ground : SyntheticImage::pattern;
                add(new Block(id, now + exposure * step, window, exposure, compression, 0, pe, () -> {
                    byte[] raw = pixels(
                            width / bin, height / bin, (x, y) -> scene.applyAsInt(left + bin * x, top + bin * y));
                    return compression == 0 ? raw : compressed(raw);
                }));
            }
        }
        imagingEnds.put(id, now + exposures * step);
    }

    void takeTestImage(long id, double now) {
        add(new Block(
                id, now, 0, 0, 0, 0, new Bytes(new byte[PE_BYTES]), () -> pixels(256, 256, SyntheticImage::pattern)));
        imagingEnds.put(id, now + 0.5);
    }

    void dump(long id, int type, double now, byte[] bytes) {
        add(new Block(id, now, 0, 0, 0, type, new Bytes(new byte[PE_BYTES]), () -> bytes));
    }

    void tick(double now) {
        List.copyOf(imagingEnds.keySet()).stream()
                .filter(id -> imagingEnds.getOrDefault(id, now) <= now)
                .forEach(id -> {
                    imagingEnds.remove(id);
                    executed.accept(id);
                });
        for (int i = 0; i < CONTAINERS_PER_TICK; i++) {
            if (sending == null && !blocks.isEmpty() && blocks.element().time <= now) {
                sending = blocks.remove();
                data = sending.data.get();
                sent = 0;
            }
            if (sending != null) {
                send(sending);
            }
        }
    }

    private void add(Block block) {
        if (blocks.size() < BLOCKS) {
            blocks.add(block);
        } else {
            overflows++;
        }
    }

    private void send(Block block) {
        int size = Math.min(CONTAINER_DATA_BYTES, data.length - sent);
        byte[] elements = new BigEndianWriter()
                .u8(1)
                .u32(8)
                .u64(CassisModel.timeCode(block.time))
                .u8(2)
                .u32(4, block.id)
                .u8(3)
                .u32(1)
                .u8(block.window, 4)
                .u32(1)
                .u8(block.exposure, 5)
                .u32(1)
                .u8(block.compression, 6)
                .u32(4, data.length)
                .u8(7)
                .u32(4, sent)
                .u8(8)
                .u32(1)
                .u8(block.type, 9)
                .u32(4, 0)
                .u8(11)
                .u32(8)
                .u64(block.type == 0 ? CassisModel.timeCode(block.time) : 0)
                .u8(0x50)
                .u32(PE_BYTES)
                .bytes(block.pe.toArray())
                .u8(0xA0)
                .u32(size)
                .bytes(Arrays.copyOfRange(data, sent, sent + size))
                .toArray();
        BigEndianWriter container =
                new BigEndianWriter().u8(0xFA).u32(elements.length).bytes(elements);
        byte[] hash = Checksum.MD5.digest(container.toArray(), 0, 5 + elements.length);
        if (!silence.isOn() && (!loss.isOn() || ++containers % 10 != 0)) {
            output.accept(container.u8(0xFB).u32(16).bytes(hash).toArray());
        }
        lastTag = (block.id & 0xFFFF) << 16 | block.window << 8 | block.exposure;
        sent += size;
        sending = sent < data.length ? block : null;
    }

    /** The exposure time, the windows and three temperatures, at the places that they have in flight data. */
    private static byte[] peHousekeeping(byte[] table) {
        ByteBuffer block = ByteBuffer.allocate(PE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        block.putShort(1, (short) ImagingTableStore.value(table, 0)).put(3, (byte) ImagingTableStore.value(table, 4));
        for (int corner = 0; corner < 12; corner++) {
            int value = ImagingTableStore.value(table, 0x0B + corner);
            block.putShort(5 + 2 * corner, (short) ((value & 0xFFFF) << 5 | (value >> 16) / BLOCK_COLUMNS));
        }
        return block.putShort(45, (short) 2735)
                .putShort(47, (short) 2732)
                .putShort(49, (short) 2600)
                .array();
    }

    private static byte[] pixels(int width, int height, IntBinaryOperator scene) {
        ByteBuffer pixels = ByteBuffer.allocate(2 * width * height);
        IntStream.range(0, width * height)
                .forEach(i -> pixels.putShort((short) scene.applyAsInt(i % width, i / width)));
        return pixels.array();
    }

    /** The ICD does not give the real compression method. Any method will do, since the console does not decompress. */
    private static byte[] compressed(byte[] raw) {
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(raw))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
