package space.umbilical.instrument.sesame.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import space.umbilical.simulation.BigEndianWriter;

/** The timed steps of one command. They are all computed at once, and each is run when the clock reaches its time. */
final class CommandTimeline {
    /** The lander's clock at power-on, in seconds: a day in the first period of local time. */
    private static final double LANDER_TIME = 1000 * 86_400.0;

    record Step(double time, Runnable action) {}

    final Deque<Step> steps = new ArrayDeque<>();

    private final Consumer<byte[]> science;
    private double now;

    /** Times are seconds since the simulator started. */
    CommandTimeline(double start, Consumer<byte[]> science) {
        now = start;
        this.science = science;
    }

    static long localTime(double time) {
        return (long) (32 * (LANDER_TIME + time));
    }

    static long highResolution(double time) {
        return (long) (1024 * (LANDER_TIME + time));
    }

    double now() {
        return now;
    }

    void elapse(double seconds) {
        now += seconds;
    }

    void then(Runnable action) {
        steps.add(new Step(now, action));
    }

    /** Delivers a measurement that began at that time and ends now. */
    void deliver(int id, double began, BigEndianWriter data) {
        byte[] body = data.toArray();
        byte[] measurement = new BigEndianWriter()
                .u16(0xBCDE, 0xBCDE, id)
                .u32(14L + body.length, localTime(began))
                .bytes(body)
                .toArray();
        then(() -> science.accept(measurement));
    }

    /** Delivers a measurement that begins now and takes that long. */
    void measure(int id, double seconds, BigEndianWriter data) {
        elapse(seconds);
        deliver(id, now - seconds, data);
    }

    void sendError(int code) {
        deliver(0x7F00, now, new BigEndianWriter().text("Error Message ").u16(code));
    }
}
