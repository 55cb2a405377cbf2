package space.umbilical.framing;

import java.io.ByteArrayOutputStream;

/** The part that framers share: the bytes in hand, the step of one byte after a miss, and the account of skipped bytes. */
abstract class ScanningFramer implements Framer {
    /** A verdict of {@link #judge}: more bytes are needed. */
    static final int WAIT = -1;
    /** A verdict of {@link #judge}: no packet starts here. */
    static final int MISS = 0;
    /** A longer stretch is reported in pieces, so that endless noise costs no memory. */
    private static final int MAX_STRETCH = 1 << 16;

    enum Flow {
        RUNNING,
        PAUSED,
        ENDED
    }

    final Sink sink;
    byte[] data = new byte[1 << 12];
    int end;
    Flow flow = Flow.RUNNING;

    private int start;
    /** The stream offset of {@code data[0]}. */
    private long base;

    private final ByteArrayOutputStream skipped = new ByteArrayOutputStream();
    private String reason = "";
    private boolean inStep = true;

    ScanningFramer(Sink sink) {
        this.sink = sink;
    }

    /** The length of the frame that starts there, or {@link #WAIT}, or {@link #MISS}. */
    abstract int judge(int at);

    abstract void deliver(long offset, int at, int length);

    /** A miss that can say why. The first reason in a stretch is the one that is reported. */
    final int miss(String why) {
        if (reason.isEmpty() && skipped.size() == 0) {
            reason = why;
        }
        return MISS;
    }

    /** Whether the last thing before this place was a packet, or the start of the stream. */
    final boolean isInStep() {
        return inStep;
    }

    @Override
    public final void feed(byte[] bytes, int count) {
        if (end + count > data.length) {
            int held = end - start;
            byte[] target = 2 * (held + count) > data.length ? new byte[2 * (held + count)] : data;
            System.arraycopy(data, start, target, 0, held);
            data = target;
            base += start;
            start = 0;
            end = held;
        }
        System.arraycopy(bytes, 0, data, end, count);
        end += count;
        scan(Flow.RUNNING);
    }

    @Override
    public final void pause() {
        if (flow == Flow.RUNNING) {
            scan(Flow.PAUSED);
            reportSkipped();
        }
    }

    @Override
    public final void finish() {
        scan(Flow.ENDED);
        reportSkipped();
        inStep = true;
    }

    private void scan(Flow now) {
        flow = now;
        while (start < end) {
            int length = judge(start);
            if (length == WAIT) {
                return;
            }
            inStep = length != MISS;
            if (inStep) {
                reportSkipped();
                start += length;
                deliver(base + start - length, start - length, length);
            } else {
                skipped.write(data[start++]);
                if (skipped.size() == MAX_STRETCH) {
                    reportSkipped();
                }
            }
        }
    }

    private void reportSkipped() {
        if (skipped.size() > 0) {
            byte[] bytes = skipped.toByteArray();
            String why = reason.isEmpty() ? "no packet starts here" : reason;
            skipped.reset();
            reason = "";
            sink.damaged(base + start - bytes.length, bytes, why);
        }
    }
}
