package space.umbilical.instrument.ptolemy.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** The heaters, the helium supply and the ion trap. The ICD gives no typical values, so these are made up. */
final class GasAnalyserModel {
    static final int CHANNELS = 36;

    private static final int OVEN = 19;
    private static final int FIRST_PRESSURE = 21;
    private static final int BINS = 448;
    private static final int BINS_PER_PART = 112;
    /** The channel ids, in the order of the housekeeping packet. */
    private static final int[] IDS = {
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 32, 48, 64,
        80, 96, 112, 128, 144, 160
    };

    private static final int[] ELECTRICAL_LEVELS = {96, 40, 2, 1, 171, 164, 58, 31, 120};
    /** For each peak: its bin, its highest count, and the fraction of the run at which its gas leaves the column. */
    private static final double[][] PEAKS = {
        {72, 90_000, 0.7},
        {68, 21_000, 0.7},
        {112, 34_000, 0.25},
        {64, 5200, 0.25},
        {176, 58_000, 0.45},
        {180, 700, 0.45},
        {128, 2600, 0.3},
        {312, 900, 0.85}
    };

    final SimulatedFault overheat = new SimulatedFault("overheat", "Let reactor 1 run over its limits");
    final SimulatedFault upset = new SimulatedFault("upset", "Spoil spectra with overflows and upsets");

    private final LanderInterface lander;
    private final Random random = new Random(7);
    private final double[] levels = new double[CHANNELS];
    private final List<BigEndianWriter> records = new ArrayList<>();

    GasAnalyserModel(LanderInterface lander) {
        this.lander = lander;
        Arrays.setAll(levels, GasAnalyserModel::idleLevel);
    }

    /** Advances the model by one second. The progress of the running mode goes from 0 to 1. */
    void step(double progress, boolean heating, boolean flowing, boolean measuring) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            double lift = 0;
            if (channel < FIRST_PRESSURE && heating) {
                lift = channel == OVEN ? 190 * progress : channel < 10 ? 110 - 9.0 * channel : 35;
            } else if (channel >= FIRST_PRESSURE && channel < FIRST_PRESSURE + 5 && flowing) {
                lift = 120 - 22.0 * (channel - FIRST_PRESSURE);
            } else if (channel == 29 || channel == 30 || channel == 34) {
                lift = measuring ? 90 : 0;
            }
            levels[channel] +=
                    0.15 * ((channel == 0 && overheat.isOn() ? 250 : idleLevel(channel) + lift) - levels[channel]);
        }
    }

    /** A channel's 8-bit housekeeping reading. */
    int reading(int channel) {
        return (int) Math.round(levels[channel] + 0.4 * random.nextGaussian());
    }

    double level(int channel) {
        return levels[channel];
    }

    void logAuxiliary() {
        for (int channel : new int[] {0, OVEN, 15, FIRST_PRESSURE, FIRST_PRESSURE + 2, 30}) {
            records.add(new BigEndianWriter()
                    .u32((long) lander.now)
                    .u16(IDS[channel], Math.round(256 * levels[channel] + 30 * random.nextGaussian())));
            if (records.size() == 29) {
                flushAuxiliary();
            }
        }
    }

    void flushAuxiliary() {
        if (!records.isEmpty()) {
            BigEndianWriter data = new BigEndianWriter().u16(1, records.size());
            records.forEach(record -> data.bytes(record.toArray()));
            records.clear();
            lander.science(3, data);
        }
    }

    void measure(double progress, boolean complete) {
        long[] counts =
                IntStream.range(0, BINS).mapToLong(bin -> count(bin, progress)).toArray();
        byte[] quality = (upset.isOn()
                        ? new BigEndianWriter().u16(0x4000, 2, 72, 1, 201)
                        : new BigEndianWriter().padTo(10))
                .toArray();
        if (!complete) {
            BigEndianWriter data = new BigEndianWriter().u16(2).bytes(quality).u32(0);
            IntStream.range(0, BINS)
                    .boxed()
                    .sorted(Comparator.comparingLong(bin -> -counts[bin]))
                    .limit(56)
                    .forEach(bin -> data.u16(bin, compressed(counts[bin])));
            lander.science(3, data);
        }
        for (int first = 0; complete && first < BINS; first += BINS_PER_PART) {
            lander.science(
                    (first == 0 ? 2 : 0) + (first + BINS_PER_PART == BINS ? 1 : 0),
                    new BigEndianWriter()
                            .u16(3)
                            .bytes(quality)
                            .u16(first, BINS_PER_PART)
                            .u16(LongStream.of(counts)
                                    .skip(first)
                                    .limit(BINS_PER_PART)
                                    .map(GasAnalyserModel::compressed)
                                    .toArray()));
        }
    }

    private long count(int bin, double progress) {
        double mean = 4;
        for (double[] peak : PEAKS) {
            mean += peak[1]
                    * Math.exp(-Math.pow((bin - peak[0]) / 1.1, 2))
                    * (0.03 + Math.exp(-Math.pow((progress - peak[2]) / 0.12, 2)));
        }
        return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
    }

    private static long compressed(long count) {
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(count) - 12);
        return (long) shift << 12 | count >> shift;
    }

    private static double idleLevel(int channel) {
        return channel < FIRST_PRESSURE || channel == 26
                ? 42 + channel % 5
                : channel < 26 ? 12 + channel % 3 : ELECTRICAL_LEVELS[channel - 27] + 3;
    }
}
