package space.umbilical.instrument.sesame.simulator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.ControlTable;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** PP's commands, on icy ground that relaxes near 900 Hz, with a 1.5 kHz plasma wave around it. */
final class PpModel {
    private static final byte[] DEFAULT_TABLE = new BigEndianWriter()
            .u8(15, 10)
            .u16(8192, 40_000, 512)
            .u8(10, 20)
            .u16(
                    20, 60, 140, 280, 400, 600, 800, 1000, 1200, 1400, 1800, 2000, 2400, 3000, 3500, 5000, 6000, 7000,
                    8500, 10_000, 0x0121)
            .toArray();
    private static final double RELAXATION = 900;
    private static final int INVALID_ARGUMENT = 0x2000;
    private static final int TIMED_OUT = 0x9000;

    /** Amplitudes in counts, and the phase in radians. */
    private record Response(double current, double voltage, double phase) {}

    final SimulatedFault lostReference = new SimulatedFault("pp-reference", "Lose PP's +2.5 V reference");
    final SimulatedFault timeout = new SimulatedFault("pp-timeout", "Let PP's active measurements time out");

    private final ElectronicsModel electronics;
    private final Random random;
    private ByteBuffer table = ByteBuffer.wrap(DEFAULT_TABLE);

    PpModel(ElectronicsModel electronics, Random random) {
        this.electronics = electronics;
        this.random = random;
    }

    /** Returns false if the command is unknown. */
    boolean execute(int word, int[] arguments, CommandTimeline timeline) {
        switch (word) {
            case 0x5501 -> electronics.pp = arguments[0] == 0 ? 0 : 7;
            case 0x591A ->
                table = ByteBuffer.wrap(new BigEndianWriter()
                        .u16(IntStream.of(arguments).asLongStream().toArray())
                        .toArray());
            case 0x5802 ->
                timeline.measure(
                        word,
                        0.2,
                        new BigEndianWriter()
                                .u16(
                                        arguments[0],
                                        arguments[1],
                                        arguments[0] == 0x18 || arguments[0] == 0x19 ? arguments[1] : -2,
                                        2470));
            case 0x5D03 -> timeline.measure(word, 0.2, arguments[0] == 1 ? dump() : new BigEndianWriter().u16(0, 0));
            case 0x5000 ->
                powered(
                        7,
                        word,
                        7,
                        new BigEndianWriter()
                                .u16(
                                        langmuir(0),
                                        0x80,
                                        0x51,
                                        lostReference.isOn() ? 0x81 : 0xAE,
                                        0x69,
                                        0x7C,
                                        0x83,
                                        0x80,
                                        0x80,
                                        0x81,
                                        0),
                        timeline);
            case 0x5100 -> powered(4, word, 8.6, langmuirTest(), timeline);
            case 0x6201 -> powered(3, word, 8.0 * frequencies(), sweep(arguments[0]), timeline);
            case 0x5B03, 0x6B04 ->
                powered(
                        3,
                        0x6B04,
                        3.9 + (double) arguments[2] / Math.max(20, arguments[1]),
                        activeTest(arguments[0], arguments[1], arguments[2], arguments.length > 3 ? arguments[3] : 0),
                        timeline);
            case 0x6301 ->
                powered(6, word, 5, passive(new BigEndianWriter().u16(arguments[0]), word(2), false), timeline);
            case 0x6C01 ->
                powered(
                        6,
                        word,
                        6,
                        passive(new BigEndianWriter(), 1 << Math.max(10, Math.min(13, arguments[0])), true),
                        timeline);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void powered(int circuits, int id, double seconds, BigEndianWriter data, CommandTimeline timeline) {
        electronics.pp = circuits;
        timeline.measure(id, seconds, data);
        timeline.then(() -> electronics.pp = 0);
    }

    private int word(int at) {
        return table.getChar(at);
    }

    private int octet(int at) {
        return table.get(at) & 0xFF;
    }

    private int frequencies() {
        return Math.min(20, octet(9));
    }

    private BigEndianWriter dump() {
        BigEndianWriter out = new BigEndianWriter()
                .u16(1)
                .bytes(table.array())
                .u16(octet(0), octet(1), word(2), word(4), word(6), octet(8), octet(9));
        return out.bytes(Arrays.copyOfRange(table.array(), 10, 50));
    }

    private long langmuir(int divider) {
        return Math.round((14_920 + 40 * random.nextGaussian()) / (divider + 1));
    }

    private BigEndianWriter langmuirTest() {
        BigEndianWriter out = new BigEndianWriter();
        IntStream.rangeClosed(0, 16)
                .map(step -> step < 16 ? step : octet(0))
                .forEach(divider -> out.u8(divider, divider).u16(langmuir(divider)));
        return out;
    }

    private static int corrected(int electrodes) {
        int a = (electrodes >> 8) & 15;
        int b = (electrodes >> 4) & 15;
        return electrodes > 0xFFF || a > 2 || b == 1 || b > 3 || a == b || (electrodes & 15) > 7 ? 0x0121 : electrodes;
    }

    private static Response respond(int electrodes, int hertz, int damping) {
        double drive = (((electrodes & 0xF00) == 0 ? 0 : 0.5) + ((electrodes & 0xF0) == 0 ? 0 : 0.5))
                / (1 << Math.min(2, damping));
        double ratio = hertz / RELAXATION;
        return new Response(
                drive * (12 + 100 * Math.sqrt(hertz / 11_000.0)),
                drive * (30 + 70 * ratio * ratio / (1 + ratio * ratio)),
                Math.toRadians(90 - 55 * ratio / (1 + ratio * ratio)));
    }

    private void results(BigEndianWriter out, Response response, int hertz) {
        if (timeout.isOn()) {
            out.u16(TIMED_OUT);
            return;
        }
        out.u16(0)
                .u8(0, CommandForecast.pointsPerWave(hertz))
                .u16(
                        Math.round(16 * Math.toDegrees(response.phase) + 4 * random.nextGaussian()),
                        Math.round(response.current),
                        Math.round(response.voltage),
                        0);
    }

    private BigEndianWriter sweep(int electrodes) {
        BigEndianWriter out = new BigEndianWriter().u16(electrodes, corrected(electrodes), frequencies());
        for (int slot = 0; slot < frequencies(); slot++) {
            int hertz = word(10 + 2 * slot);
            out.u16(hertz);
            IntStream.range(0, 3)
                    .forEach(damping -> results(out, respond(corrected(electrodes), hertz, damping), hertz));
        }
        return out;
    }

    private BigEndianWriter activeTest(int electrodes, int hertz, int askedWaves, int damping) {
        int waves = Math.max(3, Math.min(125, askedWaves));
        int points = CommandForecast.pointsPerWave(hertz);
        boolean invalid = hertz < 20 || hertz > 11_000;
        int perWave = ControlTable.CLOCK_HZ / Math.max(20, hertz);
        BigEndianWriter out = new BigEndianWriter()
                .u16(corrected(electrodes), hertz)
                .u8(waves, damping)
                .u16(Math.max(31, Math.min(4095, perWave / points)), 255 + 2L * points * waves);
        int entries = Math.max(2, Math.min(256, perWave / 20));
        out.u16(perWave / entries).u8(points, entries - 1L).u16(invalid ? 0x8000 | INVALID_ARGUMENT : 0);
        if (invalid) {
            return out;
        }
        IntStream.range(0, 256)
                .forEach(entry -> out.u8(
                        entry < entries
                                ? 128
                                        + Math.round(127
                                                * Math.sin(2 * Math.PI * entry / entries)
                                                / (1 << Math.min(2, damping)))
                                : 128));
        Response response = respond(corrected(electrodes), hertz, damping);
        int count = (points + 1) * waves;
        out.u16(count);
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / points;
            out.u8(
                    sample(response.current * Math.sin(angle)),
                    sample(response.voltage * Math.sin(angle + response.phase)));
        }
        results(out, response, hertz);
        return out;
    }

    private BigEndianWriter passive(BigEndianWriter out, int count, boolean raw) {
        int divider = ControlTable.CLOCK_HZ / Math.max(4095, word(4));
        double rate = (double) ControlTable.CLOCK_HZ / divider;
        out.u16(octet(0), langmuir(octet(0)), 0, divider, count, 0);
        for (int i = 0; raw && i < count; i++) {
            out.u8(sample(24 * Math.sin(2 * Math.PI * 1500 * (i + word(6)) / rate) + 5 * random.nextGaussian()));
        }
        int bins = Math.min(10, octet(8));
        out.u16(bins);
        // Each bin is taken as an octave, the last ending at half the sampling rate.
        for (int bin = 0; bin < bins; bin++) {
            double top = rate / Math.pow(2, bins - bin);
            out.u32(Math.round(count
                    * (26 * top / rate * (1 + 0.1 * random.nextDouble()) + (top >= 1500 && top < 3000 ? 288 : 0))));
        }
        return out.u16(0);
    }

    private long sample(double signal) {
        return Math.max(0, Math.min(255, Math.round(128 + signal + 0.6 * random.nextGaussian())));
    }
}
