package space.umbilical.monitoring;

import java.util.Arrays;
import java.util.stream.LongStream;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.FrameEvent;

/** What has come over a link or out of a file. One thread counts; any thread reads. */
public final class TelemetryStatistics {
    /**
     * The counts at one moment.
     *
     * @param packets all but the idle ones: the unknown, the damaged and the segments too
     * @param segments those that were not joined, and give no values
     * @param joined the packets that were made of segments, which do not count among the packets
     * @param lastPacket its time, or NaN
     */
    public record Counts(
            long packets,
            long unknown,
            long damaged,
            long segments,
            long joined,
            long idle,
            long missed,
            long skippedBytes,
            double lastPacket) {
        /** Whether anything could not be read. A packet without a definition, or a gap, is no damage. */
        public boolean isDamaged() {
            return damaged > 0 || skippedBytes > 0;
        }

        @Override
        public String toString() {
            return "%s (%s unknown, %s damaged%s), %s missing, %s skipped%s%s"
                    .formatted(
                            Numbers.count(packets, "packet"),
                            unknown,
                            damaged,
                            segments == 0 ? "" : ", " + Numbers.count(segments, "segment") + " not joined",
                            missed,
                            Numbers.count(skippedBytes, "byte"),
                            joined == 0 ? "" : ", " + Numbers.count(joined, "packet") + " joined from segments",
                            idle == 0 ? "" : ", " + Numbers.count(idle, "idle packet"));
        }
    }

    private static final int WINDOW_SECONDS = 8;

    private final long[] bytesPerSecond = new long[WINDOW_SECONDS + 1];
    private final FrameStatistics frames = new FrameStatistics();
    private long newestSecond = Long.MIN_VALUE;
    private long firstSecond;
    private long packets;
    private long unknown;
    private long damaged;
    private long segments;
    private long joined;
    private long idle;
    private long missed;
    private long skippedBytes;
    private long fillBytes;
    private double lastPacket = Double.NaN;

    public synchronized Counts counts() {
        return new Counts(
                packets,
                unknown,
                damaged,
                segments,
                joined,
                idle + frames.count(FrameEvent.IDLE_PACKET),
                missed,
                skippedBytes,
                lastPacket);
    }

    /** Over the last whole seconds. */
    public synchronized double bitsPerSecond(double now) {
        roll((long) now);
        long seconds = Math.min(WINDOW_SECONDS, newestSecond - firstSecond);
        return seconds == 0 ? 0 : 8.0 * LongStream.of(bytesPerSecond).skip(1).sum() / seconds;
    }

    public synchronized void received(int bytes, double now) {
        roll((long) now);
        bytesPerSecond[0] += bytes;
    }

    synchronized void packet(Packet packet, long missedBefore, double time) {
        if (packet.part() == Packet.Part.IDLE) {
            idle++;
            return;
        }
        packets += packet.part() == Packet.Part.JOINED ? 0 : 1;
        unknown += packet.isUnknown() ? 1 : 0;
        segments += packet.part() == Packet.Part.LATER_SEGMENT ? 1 : 0;
        damaged += packet.isDamaged() ? 1 : 0;
        missed += missedBefore;
        lastPacket = time;
    }

    public FrameStatistics frames() {
        return frames;
    }

    /** Counts the segments of one packet, once it is known whether they could be joined. */
    public synchronized void segments(int count, boolean areJoined) {
        joined += areJoined ? 1 : 0;
        segments += areJoined ? 0 : count;
    }

    /** The bytes of wrappers, delimiters and zero fill. */
    public synchronized long fillBytes() {
        return fillBytes;
    }

    public synchronized void filled(int bytes) {
        fillBytes += bytes;
    }

    synchronized void reset() {
        packets = 0;
        unknown = 0;
        damaged = 0;
        segments = 0;
        joined = 0;
        frames.reset();
        idle = 0;
        missed = 0;
        skippedBytes = 0;
        fillBytes = 0;
        lastPacket = Double.NaN;
        newestSecond = Long.MIN_VALUE;
        Arrays.fill(bytesPerSecond, 0);
    }

    synchronized void skipped(int bytes) {
        skippedBytes += bytes;
    }

    private void roll(long second) {
        if (newestSecond == Long.MIN_VALUE) {
            firstSecond = second;
            newestSecond = second;
        }
        int shift = (int) Math.max(0, Math.min(bytesPerSecond.length, second - newestSecond));
        System.arraycopy(bytesPerSecond, 0, bytesPerSecond, shift, bytesPerSecond.length - shift);
        Arrays.fill(bytesPerSecond, 0, shift, 0);
        newestSecond = Math.max(newestSecond, second);
    }
}
