package space.umbilical.instrument.sesame.science;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.InputException;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CassePower;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.monitoring.SampleSeries;

/**
 * One measurement of a CASSE sequence: its meta block and the blocks after it. Times are in seconds after the time in
 * the measurement header.
 */
final class CasseMeasurement {
    /**
     * One channel's entry in the statistics block: the lowest and highest sample, and ten times the mean of the
     * linearised samples.
     */
    record Statistic(int min, int max, int tenfoldMean) {
        boolean isStuck() {
            return min == max;
        }
    }

    /** An estimate of the first sample's time, and the time stamp that it is computed from. */
    record Estimate(String source, double time) {}

    /**
     * One day in high-resolution ticks. That 32-bit time rolls over every 48 days, and a stamp may be a day older than
     * the header.
     */
    private static final long DAY = 86_400 * 1024;

    /** The position in the sequence, from 1. */
    final int number;
    /**
     * The statistics blocks, each with one entry for each channel. A stack has one block for each stacked measurement.
     */
    final List<List<Statistic>> statistics = new ArrayList<>();

    /** For a stack with a meta block for each of its measurements, those measurements. Otherwise empty. */
    final List<CasseMeasurement> parts = new ArrayList<>();

    byte[] data = {};
    boolean stacked;
    boolean timedOut;
    /** Whether an error block directly follows the samples, which shows that none is missing. */
    boolean closed;

    private final Jobcard card;
    private final Map<String, FieldValue> meta;

    CasseMeasurement(int number, Jobcard card, Map<String, FieldValue> meta) {
        this.number = number;
        this.card = card;
        this.meta = Map.copyOf(meta);
    }

    FieldValue value(String name) {
        FieldValue value = meta.get(name);
        if (value == null) {
            throw new InputException("The meta block has no field " + name);
        }
        return value;
    }

    long raw(String name) {
        return value(name).raw();
    }

    int channels() {
        return (int) raw("SLTLA") + 1;
    }

    /** The sampling rate of all channels together, in Hz. */
    double rate() {
        return raw("FreqIncrement") * Jobcard.RATE_STEP;
    }

    boolean isTriggered() {
        return raw("Block") == 0x7272;
    }

    boolean hasTrigger() {
        return isTriggered() && raw("TimTrigger") != 0 && !timedOut;
    }

    double time(String stamp) {
        return (Math.floorMod(raw(stamp) - 32 * raw("Time") + DAY, 1L << 32) - DAY) / 1024.0;
    }

    boolean fitsJobcard() {
        return channels() == card.channels();
    }

    /**
     * The channel names in the order of the series. In triggered mode, the first FIFO address decides which comes first
     * (equation 4.1).
     */
    List<String> channelNames() {
        if (!fitsJobcard()) {
            return IntStream.rangeClosed(1, channels())
                    .mapToObj(i -> "channel " + i)
                    .toList();
        }
        List<String> names = new ArrayList<>(card.receivers(number - 1));
        Collections.rotate(names, isTriggered() ? -Math.floorMod(firstSample(), channels()) : 0);
        return names;
    }

    /** The estimates of the first sample's time, by equations 4.2 to 4.6. */
    List<Estimate> startEstimates() {
        long first = raw("FIFOFirstDat");
        List<Estimate> starts = new ArrayList<>(List.of(
                new Estimate("start of sampling", time("TimBurstOn") + firstSample() / rate()),
                new Estimate(
                        "end of sampling",
                        time("TimBurstOff")
                                - Math.floorMod(raw("FIFOBurstOff") - first, Jobcard.FIFO_SAMPLES) / rate())));
        if (hasTrigger()) {
            // With a positive delay the first sample comes after the trigger. That negative difference is not a FIFO
            // overflow.
            long ahead = raw("FIFOTrigger") - first;
            long overflows = Math.round((-card.triggerDelay() * rate() - ahead) / Jobcard.FIFO_SAMPLES);
            starts.add(
                    new Estimate("trigger", time("TimTrigger") - (ahead + overflows * Jobcard.FIFO_SAMPLES) / rate()));
        }
        return starts;
    }

    double start() {
        return startEstimates().stream().mapToDouble(Estimate::time).average().orElseThrow();
    }

    double startSpread() {
        DoubleSummaryStatistics all =
                startEstimates().stream().mapToDouble(Estimate::time).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    /** The statistics of those measurements in which the channel was stuck at one value. */
    List<Statistic> stuck(int channel) {
        return raw("nSamp") < 2
                ? List.of()
                : statistics.stream()
                        .filter(one -> channel < one.size())
                        .map(one -> one.get(channel))
                        .filter(Statistic::isStuck)
                        .toList();
    }

    /**
     * Whether the samples have the minimum and maximum that the statistics block gives. True if that cannot be checked.
     */
    boolean fitsStatistics() {
        long each = raw("nSamp");
        return stacked
                || statistics.isEmpty()
                || each == 0
                || data.length != each * statistics.get(0).size()
                || IntStream.range(0, statistics.get(0).size()).allMatch(channel -> {
                    IntSummaryStatistics all = IntStream.range((int) (channel * each), (int) ((channel + 1) * each))
                            .map(this::sample)
                            .summaryStatistics();
                    return all.getMin() == statistics.get(0).get(channel).min
                            && all.getMax() == statistics.get(0).get(channel).max;
                });
    }

    /** The circuits that a channel needs, and that were off by the meta block's power register. */
    List<String> unpowered(String name) {
        List<String> on = new ArrayList<>(CassePower.circuits(raw("PowerRegister")));
        parts.forEach(part -> on.retainAll(CassePower.circuits(part.raw("PowerRegister"))));
        return (fitsJobcard() ? CassePower.neededBy(name) : List.of(CassePower.ANALOGUE))
                .stream().filter(circuit -> !on.contains(circuit)).toList();
    }

    /**
     * Whether a channel has reached full scale. A stack shows that only in its statistics, and its stuck measurements
     * do not count, since they are left out.
     */
    boolean isClipped(int channel) {
        long each = raw("nSamp");
        IntStream samples = stacked
                ? IntStream.empty()
                : LongStream.range(channel * each, Math.min(data.length, (channel + 1) * each))
                        .mapToInt(index -> sample((int) index));
        IntStream extremes = statistics.stream()
                .filter(block -> channel < block.size())
                .map(block -> block.get(channel))
                .filter(one -> !stacked || !one.isStuck())
                .flatMapToInt(one -> IntStream.of(one.min, one.max));
        return IntStream.concat(samples, extremes).anyMatch(value -> Math.abs(value) == Amplifier.FULL_SCALE);
    }

    /** The output of a transmitter, which has no calibration, or of a sensor without power stays a voltage. */
    String unit(String name) {
        return fitsJobcard()
                        && !LanderFeet.isTransmitter(name)
                        && unpowered(name).isEmpty()
                ? "m/s2"
                : "mV";
    }

    /** The factor from millivolts at the converter to the channel's unit. */
    double scale(String name) {
        return 1 / Amplifier.gain(raw("MetaAGC")) / (unit(name).equals("mV") ? 1 : Amplifier.SENSITIVITY);
    }

    /** One time series for each channel that has samples. */
    List<SampleSeries> series() {
        List<String> names = channelNames();
        long each = raw("nSamp");
        int available = data.length / (stacked ? 2 : 1);
        List<SampleSeries> series = new ArrayList<>();
        for (int channel = 0; channel < names.size(); channel++) {
            long count = Math.min(each, available - channel * each);
            if (count > 0) {
                String name = names.get(channel);
                IntToDoubleFunction millivolts =
                        stacked ? stackedSamples(channel, (int) (channel * each)) : samples((int) (channel * each));
                double scale = scale(name);
                series.add(SampleSeries.burst(
                                name, unit(name), (int) count, index -> scale * millivolts.applyAsDouble(index))
                        .timed(new SampleSeries.Timing(start() + channel / rate(), channels() / rate()))
                        .inPart(number));
            }
        }
        return series;
    }

    private IntToDoubleFunction samples(int first) {
        return index -> Amplifier.millivolts(sample(first + index));
    }

    private int sample(int index) {
        return data[index] < 0 ? -(data[index] & 0x7F) : data[index];
    }

    /** How many measurements a stack holds. It is the jobcard's number, unless each has a meta block, and fewer have statistics. */
    int summed() {
        return !parts.isEmpty() && !statistics.isEmpty()
                ? Math.min(statistics.size(), card.measurements())
                : card.measurements();
    }

    /** The mean over the measurements that were not stuck (4.2.4.4). */
    private IntToDoubleFunction stackedSamples(int channel, int first) {
        List<Statistic> stuck = stuck(channel);
        int constant =
                stuck.stream().mapToInt(one -> Amplifier.linearised(one.min)).sum();
        int good = summed() - stuck.size();
        ByteBuffer sums = ByteBuffer.wrap(data);
        return index -> good <= 0
                ? Double.NaN
                : Amplifier.MV_PER_COUNT * (sums.getShort(2 * (first + index)) - constant) / good;
    }

    /** The number of samples that were taken before the first one in the telemetry. */
    private long firstSample() {
        long overflows = isTriggered()
                ? (long) ((time("TimBurstOff") - time("TimBurstOn") - card.listeningSeconds())
                        * rate()
                        / Jobcard.FIFO_SAMPLES)
                : 0;
        return raw("FIFOFirstDat") + overflows * Jobcard.FIFO_SAMPLES;
    }
}
