package space.umbilical.framing;

import java.io.ByteArrayOutputStream;

/**
 * The base of framers that search for the start of a frame. It buffers the input, resynchronises by skipping one byte
 * at a time, and reports the skipped bytes as damage.
 */
abstract class ScanningFramer implements Framer {
    /** A result of {@link #frameLengthAt}: more bytes are needed. */
    static final int NEED_MORE = -1;
    /** A result of {@link #frameLengthAt}: no frame starts here. */
    static final int NO_FRAME = 0;
    /** A longer run of skipped bytes is reported in pieces, so that endless noise does not fill the memory. */
    private static final int MAX_SKIPPED_BYTES = 1 << 16;

    enum StreamState {
        RUNNING,
        PAUSED,
        ENDED
    }

    final Sink sink;
    byte[] data = new byte[1 << 12];
    int end;
    StreamState state = StreamState.RUNNING;

    private int start;
    /** The stream offset of {@code data[0]}. */
    private long bufferOffset;

    private final ByteArrayOutputStream skipped = new ByteArrayOutputStream();
    private String reason = "";
    private boolean synchronised = true;

    ScanningFramer(Sink sink) {
        this.sink = sink;
    }

    /** Returns the length of the frame that starts at this position, or {@link #NEED_MORE}, or {@link #NO_FRAME}. */
    abstract int frameLengthAt(int at);

    abstract void deliver(long offset, int at, int length);

    /**
     * Returns {@link #NO_FRAME} and notes the reason. A run of skipped bytes is reported with the reason for its first
     * byte.
     */
    final int reject(String why) {
        if (reason.isEmpty() && skipped.size() == 0) {
            reason = why;
        }
        return NO_FRAME;
    }

    /** Whether the current position follows a frame or the start of the stream, and not skipped bytes. */
    final boolean isSynchronised() {
        return synchronised;
    }

    @Override
    public final void feed(byte[] bytes, int count) {
        if (end + count > data.length) {
            int buffered = end - start;
            byte[] target = 2 * (buffered + count) > data.length ? new byte[2 * (buffered + count)] : data;
            System.arraycopy(data, start, target, 0, buffered);
            data = target;
            bufferOffset += start;
            start = 0;
            end = buffered;
        }
        System.arraycopy(bytes, 0, data, end, count);
        end += count;
        scan(StreamState.RUNNING);
    }

    @Override
    public final void pause() {
        if (state == StreamState.RUNNING) {
            scan(StreamState.PAUSED);
            reportSkipped();
        }
    }

    @Override
    public void finish() {
        finishFrames();
    }

    /** Reports all buffered bytes. */
    final void finishFrames() {
        scan(StreamState.ENDED);
        reportSkipped();
        synchronised = true;
    }

    private void scan(StreamState newState) {
        state = newState;
        while (start < end) {
            int length = frameLengthAt(start);
            if (length == NEED_MORE) {
                return;
            }
            synchronised = length != NO_FRAME;
            if (synchronised) {
                reportSkipped();
                start += length;
                deliver(bufferOffset + start - length, start - length, length);
            } else {
                skipped.write(data[start++]);
                if (skipped.size() == MAX_SKIPPED_BYTES) {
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
            sink.damaged(bufferOffset + start - bytes.length, bytes, why);
        }
    }
}
