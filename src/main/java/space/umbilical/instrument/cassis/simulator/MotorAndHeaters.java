package space.umbilical.instrument.cassis.simulator;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** The motor, the heaters and the analogue readings. The ICD gives no typical counts, so these are made up. */
final class MotorAndHeaters {
    private static final int ZONES = 5;
    private static final int STEPS_PER_SECOND = 4000;
    private static final long END_STOP = 40_000;

    final SimulatedFault stall = new SimulatedFault("motor-stall", "Stall the motor");
    final SimulatedFault slip =
            new SimulatedFault("motor-short", "End each turn 100 steps early, and report it as executed");
    final SimulatedFault heaterFailure = new SimulatedFault("heater", "Fail the heater of zone 1");
    final SimulatedFault fpgaLoss = new SimulatedFault("fpga", "Lose the link to the FPGA");

    long position;
    long sensorHealth = 0x1FFFF;
    long heaterHealth = 0x1F;
    long heaters;

    private final Random random = new Random(11);
    private final double[] temperatures = new double[ZONES];
    private final long[] ranges = new long[ZONES];
    private long target;
    /** Where the motor will really stop. */
    private long stop;

    private OptionalLong moving = OptionalLong.empty();

    MotorAndHeaters() {
        Arrays.setAll(ranges, zone -> (2000 + 100L * zone) << 16 | (2040 + 100L * zone));
        Arrays.setAll(temperatures, zone -> 2005 + 107.0 * zone);
    }

    void setRange(int zone, long range) {
        ranges[zone] = range;
    }

    void move(long id, long to) {
        CassisCommandFailure.throwUnless(moving.isEmpty() && !stall.isOn(), CassisCommandFailure.MOTOR);
        CassisCommandFailure.throwUnless(to >= 0 && to <= END_STOP, CassisCommandFailure.PARAMETER);
        target = to;
        stop = slip.isOn() ? to - Math.max(-100, Math.min(100, to - position)) : to;
        moving = OptionalLong.of(id);
    }

    void home() {
        position = 0;
        target = 0;
        stop = 0;
        moving = OptionalLong.empty();
    }

    /** Advances the model, and returns the id of a move command that has just finished. */
    OptionalLong tick(double seconds) {
        for (int zone = 0; zone < ZONES; zone++) {
            if (temperatures[zone] < ranges[zone] >> 16) {
                heaters |= 1L << zone;
            } else if (temperatures[zone] > (ranges[zone] & 0xFFFF)) {
                heaters &= ~(1L << zone);
            }
            boolean heats = (heaters >> zone & heaterHealth >> zone & 1) == 1 && !(zone == 0 && heaterFailure.isOn());
            temperatures[zone] +=
                    seconds * (heats ? 0.006 * (3800 - temperatures[zone]) : 0.004 * (1200 - temperatures[zone]));
        }
        long stride = stall.isOn() ? 0 : Math.round(STEPS_PER_SECOND * seconds);
        position += Math.max(-stride, Math.min(stride, stop - position));
        OptionalLong ended = position == stop ? moving : OptionalLong.empty();
        moving = position == stop ? OptionalLong.empty() : moving;
        return ended;
    }

    BigEndianWriter sensors() {
        return new BigEndianWriter()
                .u16(IntStream.range(0, 17)
                        .mapToLong(i -> noisy(
                                i > 0 && i < 11
                                        ? temperatures[i % ZONES]
                                        : 2400 + 13.0 * i + (i > 13 && moving.isPresent() ? 60 : 0)))
                        .toArray());
    }

    BigEndianWriter zones() {
        return new BigEndianWriter()
                .u16(DoubleStream.of(temperatures).mapToLong(Math::round).toArray())
                .u16(LongStream.of(ranges).map(range -> range >> 16).toArray())
                .u16(ranges)
                .u32(position, target)
                .u8(moving.isPresent() ? 1 : 0, 3, fpgaLoss.isOn() ? 0 : 1);
    }

    BigEndianWriter supplies(boolean imaging) {
        double load = imaging ? 1.6 : 1;
        return new BigEndianWriter()
                .u16(DoubleStream.of(
                                410,
                                620 * load,
                                2703,
                                880 * load,
                                1475,
                                3072,
                                3068,
                                210,
                                340 * load,
                                2698,
                                515 * load,
                                983,
                                2950,
                                2947,
                                2701,
                                450 * load,
                                2785,
                                300 * load,
                                2779,
                                260 * load,
                                3410,
                                42)
                        .mapToLong(this::noisy)
                        .toArray());
    }

    BigEndianWriter proximity(boolean imaging) {
        return new BigEndianWriter()
                .u8(imaging ? 3 : 1, 0)
                .u16(
                        0,
                        0,
                        noisy(temperatures[3]),
                        noisy(temperatures[3] + 6),
                        noisy(temperatures[4]),
                        noisy(2310),
                        noisy(2318),
                        noisy(2701),
                        0,
                        2);
    }

    private long noisy(double level) {
        return Math.round(level + 1.2 * random.nextGaussian());
    }
}
