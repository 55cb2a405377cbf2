package space.umbilical.instrument.mermag.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.RawValue;
import space.umbilical.instrument.mermag.telemetry.FieldSeries;
import space.umbilical.instrument.mermag.telemetry.ScienceCompression;

/** One science process. It collects 128 vectors from each sensor, and sends them in the selected kind of packet. */
final class ScienceProcess {
    private static final int VECTORS = ScienceCompression.VECTORS;
    private static final int FILLER = Short.MIN_VALUE;
    private static final int FINEST_RANGE = 8;
    /**
     * Compressed data above this size is sent uncompressed. The sizes are for one sensor and for two (Tables 5-48 and
     * 5-49).
     */
    private static final int SINGLE_BYTES = 766;

    private static final int DUAL_BYTES = 1556;
    /** The calibration mode in which every second vector holds DAC values (Table 5-5). */
    private static final int ADC_AND_DAC = 3;
    /** The calibration modes that send plain packets. */
    private static final Set<Integer> PLAIN_CALIBRATIONS = Set.of(0, ADC_AND_DAC, 4, 5);

    /** One sensor's vectors, as counts by axis. */
    private static final class Block {
        final SensorHead head;
        final double start;
        final int[][] counts = new int[3][VECTORS];
        int range;
        boolean clipped;

        Block(SensorHead head, double start) {
            this.head = head;
            this.start = start;
        }
    }

    final int[] rates;
    boolean enabled = true;

    private final InstrumentState state;
    private final List<SensorHead> heads;
    private final String packet;
    private final int[] modes;
    private final double[] starts = new double[2];
    private boolean compressed;
    private boolean dual;
    private boolean wide;

    ScienceProcess(InstrumentState state, List<SensorHead> heads, String packet, int rate, int... modes) {
        this.state = state;
        this.heads = heads;
        this.packet = packet;
        this.modes = modes;
        rates = new int[] {rate, rate};
        Arrays.fill(starts, state.seconds());
    }

    void compress(boolean on, boolean bothSensors, boolean with24Bits) {
        compressed = on;
        dual = bothSensors;
        wide = with24Bits;
    }

    void cycle() {
        send(false);
    }

    void close() {
        send(true);
    }

    void discard() {
        Arrays.fill(starts, state.seconds());
    }

    private void send(boolean early) {
        List<Block> blocks = new ArrayList<>();
        for (SensorHead head : heads) {
            int i = head.sensor.id();
            double hertz = Math.scalb(0.25, rates[i]);
            int measured = (int) Math.min(VECTORS, (state.seconds() - starts[i]) * hertz);
            boolean running = enabled && rates[i] > 0 && state.isIn(modes) && state.isActive(head.sensor);
            if (running && (measured == VECTORS || (early && measured > 0))) {
                blocks.add(measure(head, starts[i], hertz, measured));
            }
            if (!running || early || measured == VECTORS) {
                starts[i] = state.seconds();
            }
        }
        boolean compresses = compressed && !state.isIn(InstrumentState.CALIBRATION, InstrumentState.BACKUP);
        boolean alike = blocks.size() == 2
                && rates[0] == rates[1]
                && blocks.get(0).range == blocks.get(1).range
                && starts[0] == starts[1];
        if (!(compresses && dual && alike && sendDual(blocks.get(0), blocks.get(1)))) {
            blocks.forEach(block -> sendSingle(block, compresses));
        }
    }

    private boolean isPattern(SensorHead head) {
        return state.isIn(InstrumentState.CALIBRATION) && !PLAIN_CALIBRATIONS.contains(head.calibrationMode);
    }

    private Block measure(SensorHead head, double start, double hertz, int measured) {
        Block block = new Block(head, start);
        double[][] field = new double[3][measured];
        double peak = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < measured; i++) {
                field[axis][i] = head.field(axis, start + i / hertz, hertz);
                peak = Math.max(peak, Math.abs(field[axis][i]));
            }
        }
        boolean interleaved = state.isIn(InstrumentState.CALIBRATION) && head.calibrationMode == ADC_AND_DAC;
        boolean automatic = state.setting(head.sensor.pick("NMED2077", "NMED2093")) == 1;
        block.range = automatic ? Math.max(0, Math.min(FINEST_RANGE, 10 - Math.getExponent(peak))) : head.range;
        for (int axis = 0; axis < 3; axis++) {
            Arrays.fill(block.counts[axis], FILLER);
            for (int i = 0; i < measured; i++) {
                long counts = isPattern(head)
                        ? head.pattern(axis, i)
                        : interleaved && i % 2 == 1
                                ? SensorHead.feedbackFor(field[axis][i - 1])
                                : Math.round(Math.scalb(field[axis][i], 4 + block.range));
                block.clipped |= Math.abs(counts) > Short.MAX_VALUE;
                block.counts[axis][i] = (int) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, counts));
            }
        }
        return block;
    }

    private void sendSingle(Block block, boolean compresses) {
        SensorHead head = block.head;
        byte[] data = compresses ? pack(block.counts) : new byte[0];
        int kind = compresses && data.length <= SINGLE_BYTES ? 4 : isPattern(head) ? 2 : 0;
        Map<String, RawValue> values = common(block, kind + head.sensor.id(), data);
        values.put("Clipping", RawValue.of(block.clipped ? 1 : 0));
        // The packet has three bits for nine modes.
        values.put("CalMode", RawValue.of(state.isIn(InstrumentState.CALIBRATION) ? head.calibrationMode % 8 : 0));
        values.put("SensorPhase", RawValue.of(state.setting(head.sensor.pick("NME02071", "NME02074"))));
        for (int axis = 0; axis < 3; axis++) {
            String letter = FieldSeries.AXES.get(axis);
            values.put("CompensationVal" + letter, RawValue.of(head.compensation[axis]));
            values.put("FeedBackDACVAL" + letter, RawValue.of(head.feedback[axis]));
            values.put((kind == 2 ? "Calibrationdata" : "FieldVal") + letter, RawValue.of(block.counts[axis]));
        }
        state.send(packet, values, block.start);
    }

    /** Returns false, having sent nothing, if the data does not shrink enough. */
    private boolean sendDual(Block outboard, Block inboard) {
        int[][] axes = Arrays.copyOf(outboard.counts, 6);
        for (int axis = 0; axis < 3; axis++) {
            int[] outer = outboard.counts[axis];
            int[] inner = inboard.counts[axis];
            axes[3 + axis] = IntStream.range(0, VECTORS)
                    .map(i -> (short) (inner[i] - outer[i]))
                    .toArray();
        }
        byte[] data = pack(axes);
        if (data.length > DUAL_BYTES) {
            return false;
        }
        Map<String, RawValue> values = common(outboard, 6, data);
        for (Block block : List.of(outboard, inboard)) {
            values.put("Clipping" + block.head.sensor, RawValue.of(block.clipped ? 1 : 0));
            for (int axis = 0; axis < 3; axis++) {
                values.put(
                        "MAG" + block.head.sensor + "CompensationVal" + FieldSeries.AXES.get(axis),
                        RawValue.of(block.head.compensation[axis]));
            }
        }
        state.send(packet, values, outboard.start);
        return true;
    }

    private Map<String, RawValue> common(Block block, int kind, byte[] data) {
        return new HashMap<>(Map.of(
                "NMED8004", RawValue.of(kind),
                "MeasurementRange", RawValue.of(block.range),
                "MeasurementRate", RawValue.of(rates[block.head.sensor.id()]),
                "CompressedData", new RawValue.Blob(new Bytes(data))));
    }

    private byte[] pack(int[][] axes) {
        if (!wide) {
            return ScienceCompression.pack(axes, ScienceCompression.SAMPLE_BITS);
        }
        return ScienceCompression.pack(
                Stream.of(axes)
                        .map(axis -> IntStream.of(axis).map(count -> count << 8).toArray())
                        .toArray(int[][]::new),
                24);
    }
}
