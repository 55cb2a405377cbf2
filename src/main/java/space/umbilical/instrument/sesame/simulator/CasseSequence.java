package space.umbilical.instrument.sesame.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** One sequence of CASSE measurements, block by block. */
final class CasseSequence {
    private static final int ERROR_BLOCK = 0x8888;
    private static final int MAX_INCREMENT = 1312;
    private static final int TIMED_OUT = 0x10;
    private static final int ABANDONED = 0x4000;

    /** The simulated faults that affect a measurement. */
    record Faults(SimulatedFault stuck, SimulatedFault noTrigger, SimulatedFault noPing) {}

    /** One measurement: its meta block, and each channel's samples in the order of the FIFO. */
    private record Acquisition(BigEndianWriter meta, List<int[]> samples, boolean timedOut) {}

    private final Jobcard card;
    private final CommandTimeline timeline;
    private final AutomaticLevels automatic;
    private final Faults faults;
    private final Random random;
    private final ElectronicsModel electronics;
    private final boolean powerFixed;
    private final int channels;
    private final int increment;
    private final int count;
    private final double rate;

    CasseSequence(
            Jobcard card,
            CommandTimeline timeline,
            AutomaticLevels automatic,
            Faults faults,
            Random random,
            ElectronicsModel electronics,
            boolean powerFixed) {
        this.card = card;
        this.timeline = timeline;
        this.automatic = automatic;
        this.faults = faults;
        this.random = random;
        this.electronics = electronics;
        this.powerFixed = powerFixed;
        channels = card.channels();
        increment = card.increment() < 1 || card.increment() > MAX_INCREMENT ? MAX_INCREMENT : card.increment();
        rate = increment * Jobcard.RATE_STEP;
        count = (int) Math.max(1, Math.min(card.samples(), Jobcard.FIFO_SAMPLES / Math.max(1, channels)));
    }

    void write(BigEndianWriter out) {
        if (channels == 0) {
            out.u16(ERROR_BLOCK, 0x4008);
        } else if (card.isSet("Stack")) {
            stack(out);
        } else {
            sequence(out);
        }
    }

    private void sequence(BigEndianWriter out) {
        boolean anyTrigger = false;
        for (int index = 0; index < card.measurements(); index++) {
            out.u16(ERROR_BLOCK, setUpErrors(), card.isTriggered() ? 0x7272 : 0x7171);
            Acquisition acquisition = measure(index);
            anyTrigger |= !acquisition.timedOut;
            boolean hasData = !acquisition.timedOut || (!anyTrigger && index == card.measurements() - 1);
            out.bytes(acquisition.meta.toArray());
            if (hasData && !card.isSet("SkipTS")) {
                out.u16(0x7777);
                acquisition.samples.stream().flatMapToInt(IntStream::of).forEach(out::signMagnitude8);
            }
            out.u16(ERROR_BLOCK, (acquisition.timedOut ? TIMED_OUT : 0) | (hasData ? 0 : ABANDONED));
            if (hasData && card.isSet("Statistics")) {
                statistics(out, acquisition);
            }
        }
    }

    private void stack(BigEndianWriter out) {
        out.u16(ERROR_BLOCK, setUpErrors(), 0x7373);
        long[] sums = new long[channels * count];
        BigEndianWriter statistics = new BigEndianWriter();
        for (int index = 0; index < Math.max(1, card.measurements()); index++) {
            Acquisition acquisition = measure(index);
            if (index == 0) {
                out.bytes(acquisition.meta.toArray());
            }
            Arrays.setAll(
                    sums,
                    i -> sums[i] + Amplifier.linearised(acquisition.samples.get(i / count)[i % count]));
            statistics(statistics, acquisition);
        }
        out.u16(0x7878).u16(sums).u16(ERROR_BLOCK, 0).bytes(statistics.toArray());
    }

    private int setUpErrors() {
        return (increment != card.increment() ? 0x1 : 0)
                | (card.samples() * channels > Jobcard.FIFO_SAMPLES ? 0x80 : 0)
                | (automatic.lacksBase(card) ? 0x200 : 0);
    }

    private Acquisition measure(int index) {
        timeline.elapse((index > 0 ? card.setting("AddDelay") : 0) + CommandForecast.CASSE_OVERHEAD);
        int agc = automatic.agc(card);
        int upper = automatic.level(card, "TrgLevPos", agc);
        int lower = automatic.level(card, "TrgLevNeg", agc);
        boolean triggered = card.isTriggered() && !card.isSet("Stack");
        boolean timedOut = triggered && faults.noTrigger.isOn();
        List<String> names = card.receivers(index);
        List<GroundMotion.Sound> sounds = new ArrayList<>();
        // FIFO addresses count samples from the start of sampling.
        long settled = (long) (card.setUpSeconds() * rate);
        long first = Math.max(0, settled - settled % channels + card.setting("FIFOLag"));
        long trigger = 0;
        if (triggered) {
            double wait = timedOut ? card.timeout() : Math.min(card.timeout(), 1 + 2 * random.nextDouble());
            trigger = (long) (Math.max(card.setUpSeconds() + wait, -card.triggerDelay()) * rate) + 1;
            first = Math.max(
                    0, timedOut ? trigger - (long) channels * count : trigger + Math.round(card.triggerDelay() * rate));
            String source = card.triggerSources().get(0);
            // However the levels are set, the stroke is strong enough to reach them.
            double strength = Math.max(
                    3, 1.5 * Amplifier.acceleration(Math.max(upper, -lower), agc) / GroundMotion.coupling(source));
            if (!timedOut) {
                sounds.add(new GroundMotion.Sound(
                        LanderFeet.footOf(source),
                        (trigger - first) / rate,
                        0.002,
                        Math.min(700, rate / channels / 6),
                        strength));
            }
        } else if (card.pingSeconds() > 0 && !faults.noPing.isOn()) {
            for (String foot : card.transmitters(index)) {
                sounds.add(new GroundMotion.Sound(
                        foot, (settled - first) / rate, card.pingSeconds(), card.setting("SndFreq"), 2.5));
            }
        }
        List<int[]> samples = new ArrayList<>();
        for (int place = 0; place < channels; place++) {
            String name = names.get((int) ((first + place) % channels));
            OptionalDouble poweredFor = electronics.poweredFor(name, timeline.now());
            int[] series = poweredFor.isEmpty()
                    ? new int[count]
                    : GroundMotion.record(
                            name,
                            sounds,
                            new SampleSeries.Timing(place / rate, channels / rate),
                            count,
                            Amplifier.gain(agc),
                            poweredFor.getAsDouble(),
                            random);
            if (faults.stuck.isOn() && index % 3 == 1) {
                Arrays.fill(series, 70);
            }
            samples.add(series);
        }
        automatic.storeBase(
                card,
                agc,
                samples.stream()
                        .map(series ->
                                IntStream.of(series).map(Amplifier::linearised).summaryStatistics())
                        .toList());
        double on = timeline.now();
        long last = first + (long) channels * count - 1;
        timeline.elapse((last + 1) / rate);
        boolean fired = triggered && !timedOut;
        BigEndianWriter meta = new BigEndianWriter()
                .u8((powerFixed ? 0x10 : 0) | electronics.casse(), agc, channels - 1L, 1)
                .u16(increment)
                .u8(0x80 - lower, upper)
                .u16(fired ? Long.lowestOneBit(card.value("TRG_SRC").raw()) : 0)
                .u32(
                        CommandTimeline.highResolution(on),
                        fired ? CommandTimeline.highResolution(on + trigger / rate) : 0,
                        CommandTimeline.highResolution(on + last / rate))
                .u32(
                        fired ? trigger % Jobcard.FIFO_SAMPLES : 0,
                        last % Jobcard.FIFO_SAMPLES,
                        triggered ? first % Jobcard.FIFO_SAMPLES : first,
                        count);
        return new Acquisition(meta, samples, timedOut);
    }

    private static void statistics(BigEndianWriter out, Acquisition acquisition) {
        out.u16(0x9999);
        for (int[] series : acquisition.samples) {
            IntSummaryStatistics all = IntStream.of(series).summaryStatistics();
            out.signMagnitude8(all.getMin())
                    .signMagnitude8(all.getMax())
                    .u16(Math.round(10
                            * IntStream.of(series)
                                    .map(Amplifier::linearised)
                                    .average()
                                    .orElse(0)));
        }
    }
}
