package space.umbilical.instrument.sesame.simulator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import space.umbilical.instrument.sesame.command.CassePower;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** The power switches, and the housekeeping values that follow from them. */
final class ElectronicsModel {
    final SimulatedFault drift = new SimulatedFault("drift", "Drift DIM's +5 V supply out of limits");

    final SimulatedFault deadFoot = new SimulatedFault("dead-foot", "Keep the accelerometer of +X without power");

    /** The power states that the housekeeping word SUPS shows. */
    boolean dim;

    int pp;

    int lastCommand;
    int commandBefore;
    /** The error flags ERRF, which accumulate until the next housekeeping record. */
    int errors;

    private final Random random;
    private final Map<String, Double> casseOnSince = new HashMap<>();
    private int casse;
    private double sag;

    ElectronicsModel(Random random) {
        this.random = random;
    }

    void switchCasse(int register, double time) {
        casse = register & 15;
        casseOnSince.keySet().retainAll(CassePower.circuits(casse));
        CassePower.circuits(casse).forEach(circuit -> casseOnSince.putIfAbsent(circuit, time));
    }

    /** CASSE's power register. */
    int casse() {
        return deadFoot.isOn() ? casse & ~4 : casse;
    }

    /** How long all supplies of a channel have been on. Empty if one of them is off. */
    OptionalDouble poweredFor(String channel, double time) {
        List<String> needed = CassePower.neededBy(channel);
        return CassePower.circuits(casse()).containsAll(needed)
                ? needed.stream()
                        .mapToDouble(circuit -> time - casseOnSince.getOrDefault(circuit, time))
                        .min()
                : OptionalDouble.empty();
    }

    void elapse(double seconds) {
        sag = Math.max(0, Math.min(0.9, sag + (drift.isOn() ? 0.08 : -0.3) * seconds));
    }

    /** DIM's +5 V supply in volts, while DIM is on. */
    double dimSupply() {
        return 4.98 - sag;
    }

    /** A temperature in millivolts, as the ICD's new method measures it. Channel 6 is the circuit board. */
    double temperature(int channel, double time) {
        return (channel == 6 ? 2150 : 1780 + 23 * channel)
                + 12 * Math.sin(time / 300 + channel)
                + random.nextGaussian();
    }

    /** The 32 words of a housekeeping record. */
    BigEndianWriter record(double time, int page) {
        BigEndianWriter words = new BigEndianWriter();
        int feet = Integer.bitCount(casse() >> 1);
        double ppCurrent = pp == 0 ? 9 : 21;
        for (double millivolts : new double[] {
            1652,
            dim ? 500 * dimSupply() : 0,
            dim ? -2495 : 0,
            2515 - 5.55 * ppCurrent,
            503,
            -501,
            1204,
            -1198,
            2796,
            2508,
            (casse & 1) * 610
        }) {
            words.signMagnitude15(millivolts == 0 ? 0 : millivolts + 0.6 * random.nextGaussian());
        }
        double[] milliamps = {
            118 + ppCurrent + 46 * (casse & 1) + (dim ? 31 : 0),
            6 + 22 * (casse & 1) + (dim ? 14 : 0),
            12 + 19 * (pp & 1),
            4 + 17 * (pp & 1),
            1.5 + 7.5 * feet
        };
        double[] scales = {0.5, 0.05, 0.25, 0.05, 0.025};
        for (int i = 0; i < scales.length; i++) {
            words.signMagnitude15(milliamps[i] * (1 + 0.004 * random.nextGaussian()) / scales[i]);
        }
        words.u16(0xC5E5)
                .signMagnitude15(temperature(6, time))
                .u16(lastCommand, commandBefore)
                .u32(CommandTimeline.localTime(time));
        for (int channel = 0; channel < 6; channel++) {
            words.signMagnitude15(temperature(channel, time));
        }
        return words.u16(
                930 + random.nextInt(12),
                (page << 11) | (pp << 8) | (dim ? 0x10 : 0x60) | casse(),
                (long) time,
                errors);
    }
}
