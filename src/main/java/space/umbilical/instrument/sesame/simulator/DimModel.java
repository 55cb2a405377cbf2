package space.umbilical.instrument.sesame.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.instrument.sesame.science.ImpactMatrix;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/**
 * DIM's commands, in a steady flow of dust. A higher margin hides the smaller grains, and a lower one lets noise in.
 */
final class DimModel {
    private static final int WARM_UP = 10;
    private static final int QUIET_MARGIN = 30;
    private static final double IMPACTS_PER_SECOND = 12;
    private static final int MAX_LISTED_IMPACTS = 350;

    final SimulatedFault brokenFace = new SimulatedFault("dim-face", "Break DIM's Y face");

    /** A dust impact. The count is its duration in steps of 50 ns. */
    private record Impact(double time, int count, int millivolts) {
        int timeDb() {
            return (int) Math.max(10, Math.min(70, Math.round(20 * Math.log10(count)) + 6));
        }

        int peakDb() {
            return Math.max(1, (millivolts - 485) / 30);
        }

        BigEndianWriter write(BigEndianWriter out) {
            return out.u16(count, millivolts).u8(timeDb(), peakDb());
        }
    }

    private final ElectronicsModel electronics;
    private final Random random;

    DimModel(ElectronicsModel electronics, Random random) {
        this.electronics = electronics;
        this.random = random;
    }

    /** Returns false if the command is unknown. */
    boolean execute(int word, int[] arguments, CommandTimeline timeline) {
        switch (word) {
            case 0x3501 -> electronics.dim = arguments[0] != 0;
            case 0x3D02 -> {} // The ICD does not say what DIM_SPEC does.
            case 0x3000 -> powered(timeline, false, () -> powerCheck(timeline));
            case 0x3100 -> powered(timeline, false, () -> noiseTest(timeline));
            case 0x3202 ->
                powered(
                        timeline,
                        false,
                        () -> sensorTest(margin(arguments[0], timeline), face(arguments[1], timeline), timeline));
            case 0x3302 ->
                powered(
                        timeline,
                        false,
                        () -> calibration(margin(arguments[0], timeline), margin(arguments[1], timeline), timeline));
            case 0x3A03 ->
                powered(
                        timeline,
                        false,
                        () -> healthCheck(
                                margin(arguments[0], timeline),
                                margin(arguments[1], timeline),
                                margin(arguments[2], timeline),
                                timeline));
            case 0x3404 -> powered(timeline, true, () -> averages(arguments, timeline));
            case 0x3606, 0x3E06 -> powered(timeline, true, () -> burst(word, arguments, timeline));
            case 0x3F02 -> powered(timeline, true, () -> autonomous(arguments[0], arguments[1], timeline));
            default -> {
                return false;
            }
        }
        return true;
    }

    private void powered(CommandTimeline timeline, boolean alwaysWarmsUp, Runnable work) {
        boolean wasOn = electronics.dim;
        electronics.dim = true;
        timeline.elapse(alwaysWarmsUp || !wasOn ? WARM_UP : 0);
        work.run();
        timeline.then(() -> electronics.dim = wasOn);
    }

    private boolean isSupplied() {
        return electronics.dimSupply() >= 4.5;
    }

    private void powerCheck(CommandTimeline timeline) {
        timeline.measure(
                0x3000,
                0.3,
                new BigEndianWriter()
                        .u16(0x6363)
                        .signMagnitude15(1000 * electronics.dimSupply())
                        .signMagnitude15(-4990)
                        .u8(isSupplied() ? 0 : 4)
                        .u16(0x9C9C)
                        .padToWord());
    }

    private void noiseTest(CommandTimeline timeline) {
        timeline.measure(
                0x3100,
                1.5,
                new BigEndianWriter().u16(0x1818).u8(QUIET_MARGIN, 0).u16(0xE7E7));
    }

    private boolean works(int face) {
        return face != 1 || !brokenFace.isOn();
    }

    private void sensorTest(int margin, int face, CommandTimeline timeline) {
        Impact pulse = new Impact(0, 200 + random.nextInt(20), 2200 + random.nextInt(100));
        boolean seen = works(face) && pulse.peakDb() >= margin;
        int average = 130 + random.nextInt(60);
        BigEndianWriter out = new BigEndianWriter()
                .u16(0x3636)
                .u8((0x80 >> face) + margin / 10, seen ? 0 : 0x24)
                .u16(0x7272, average, seen ? pulse.millivolts : 0, seen ? pulse.count : 0);
        timeline.measure(
                0x3202,
                4,
                out.u8((average + 15) / 30, seen ? pulse.peakDb() : 0, seen ? pulse.timeDb() : 0)
                        .u16(0xC9C9)
                        .padToWord());
    }

    private void calibration(int low, int high, CommandTimeline timeline) {
        BigEndianWriter out = new BigEndianWriter().u16(0x2727).u8(low, high);
        int total = 0;
        int trials = 0;
        for (boolean isHigh : new boolean[] {false, true}) {
            int margin = isHigh ? high : low;
            Impact pulse = isHigh
                    ? new Impact(0, 400 + random.nextInt(8), 2800 + random.nextInt(40))
                    : new Impact(0, 160 + random.nextInt(8), 1720 + random.nextInt(40));
            int error = pulse.peakDb() >= margin ? 0 : isHigh ? 0x24 : 0x14;
            for (int trial = 0; trial < (error == 0 ? 1 : 4); trial++, trials++) {
                out.u16(0x7272).u8(margin, isHigh ? 0xFF : 0);
                (error == 0 ? pulse.write(out) : out.u16(0, 0, 0)).u8(error);
            }
            total |= error;
        }
        timeline.measure(0x3302, 0.4 * trials, out.u16(total, 0xD8D8).padToWord());
    }

    private void healthCheck(int low, int high, int margin, CommandTimeline timeline) {
        powerCheck(timeline);
        if (isSupplied()) {
            noiseTest(timeline);
            calibration(low, high, timeline);
            IntStream.range(0, 3).forEach(face -> sensorTest(margin, face, timeline));
        }
    }

    private void averages(int[] arguments, CommandTimeline timeline) {
        int interval = Math.max(2, arguments[2]);
        int count = arguments[3] / interval;
        BigEndianWriter out = new BigEndianWriter()
                .u16(0x4545)
                .u8(face(arguments[0], timeline), arguments[1])
                .u16(arguments[2], arguments[3], 0x7272, interval, count);
        samples(out, count, interval, timeline);
        timeline.measure(
                0x3404,
                arguments[3],
                out.u32(CommandTimeline.localTime(timeline.now() + arguments[3]))
                        .u8(0)
                        .u16(0xBABA)
                        .padToWord());
    }

    private void samples(BigEndianWriter out, int count, int interval, CommandTimeline timeline) {
        for (int i = 0; i < count; i++) {
            out.u8(Math.round(8 + 3 * Math.sin((timeline.now() + i * interval) / 40) + random.nextDouble()));
        }
    }

    private void burst(int word, int[] arguments, CommandTimeline timeline) {
        int face = face(arguments[0], timeline);
        int margin = margin(arguments[1], timeline);
        boolean listing = word == 0x3E06;
        int interval = Math.max(2, arguments[4]);
        int averages = listing || arguments[4] == 0 ? 0 : arguments[5] / interval;
        List<Impact> impacts = works(face)
                ? randomImpacts(timeline.now(), arguments[5] - 2.0 * averages, margin, arguments[3])
                : List.of();
        long noise = Math.min(0xFFFF, (long) Math.max(0, QUIET_MARGIN - margin) * arguments[5] + impacts.size() / 25);
        BigEndianWriter out = new BigEndianWriter()
                .u16(0x5454)
                .u8(face, margin, arguments[2], arguments[3])
                .u16(arguments[4], arguments[5], 0x7272, impacts.size(), noise, impacts.size() / 60, averages);
        samples(out, averages, interval, timeline);
        byte[] packed = new byte[listing ? 0 : ImpactMatrix.BYTES];
        if (listing) {
            impacts.stream()
                    .limit(MAX_LISTED_IMPACTS)
                    .forEach(impact -> impact.write(out.u32(CommandTimeline.localTime(impact.time))));
        } else {
            impacts.forEach(impact -> new ImpactMatrix(packed).add(impact.peakDb(), impact.timeDb()));
        }
        out.u32(CommandTimeline.localTime(timeline.now() + arguments[5]))
                .u8(0)
                .bytes(packed)
                .u16(0xABAB);
        timeline.measure(word, arguments[5], listing ? out : out.padToWord());
    }

    /** Generates random impacts. Small grains are more frequent, and a larger grain stays in contact for longer. */
    private List<Impact> randomImpacts(double start, double seconds, int margin, int decayMillis) {
        List<Impact> impacts = new ArrayList<>();
        for (double time = 0; impacts.size() < 0xFFFF; ) {
            time += decayMillis / 1000.0 - Math.log(1 - random.nextDouble()) / IMPACTS_PER_SECOND;
            if (time >= seconds) {
                break;
            }
            double size = 8 - 18 * Math.log(1 - random.nextDouble());
            if (size >= margin - 15 && size < 83) {
                int count = (int) Math.max(2, Math.pow(10, (12 + 0.5 * size + 4 * random.nextGaussian()) / 20));
                impacts.add(new Impact(start + time, count, (int) (500 + 30 * size)));
            }
        }
        return impacts;
    }

    /** The autonomous mode of 4.3.12, with equation DIM.4. */
    private void autonomous(int decayMillis, int total, CommandTimeline timeline) {
        double began = timeline.now() - WARM_UP;
        healthCheck(30, 50, 40, timeline);
        int[] faces = IntStream.range(0, 3).filter(this::works).toArray();
        int each = (int) ((total - 2 * (timeline.now() - began) + WARM_UP - 30 * faces.length) / faces.length);
        if (!isSupplied() || each < 1) {
            timeline.sendError(isSupplied() ? 0xEB2E : 0xEB2F);
            return;
        }
        for (int face : faces) {
            timeline.elapse(30);
            burst(0x3606, new int[] {face, QUIET_MARGIN, 0, decayMillis, each / 10, each}, timeline);
        }
        healthCheck(30, 50, 40, timeline);
    }

    private static int margin(int requested, CommandTimeline timeline) {
        boolean valid = requested <= 70 && requested % 10 == 0;
        if (!valid) {
            timeline.sendError(0x1B01);
        }
        return valid ? requested : 0;
    }

    private static int face(int requested, CommandTimeline timeline) {
        if (requested > 2) {
            timeline.sendError(0x1B02);
        }
        return requested > 2 ? 0 : requested;
    }
}
