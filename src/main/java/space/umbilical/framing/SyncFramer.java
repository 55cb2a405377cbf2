package space.umbilical.framing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the frames of a {@link SyncFormat}. Without a length field, a frame holds one packet, which gives the length.
 * Without a check of at least 16 bits, the content must be whole packets, and no other frame may start inside it.
 */
final class SyncFramer extends ScanningFramer {
    private static final long UNDECIDED = Long.MIN_VALUE;

    private final SyncFormat format;
    private final HeaderRecognizer recognizer;
    private final int headerBytes;
    private final int overhead;
    private final boolean isChecked;
    /** Whether the fixed bytes of a header are unlikely to occur by chance. */
    private final boolean isMarked;

    SyncFramer(SyncFormat format, HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.format = format;
        this.recognizer = recognizer;
        headerBytes = format.headerBytes();
        overhead = headerBytes + format.tailBytes();
        isChecked = format.check().bytes() > 1;
        isMarked = format.sync().fixedBytes() + format.prefix().fixedBytes() > 1;
    }

    /** A frame may continue in the next datagram, if its marker and its check would reveal that it is truncated. */
    @Override
    public void endDatagram() {
        if (isChecked && isMarked) {
            pause();
        } else {
            finish();
        }
    }

    @Override
    int frameLengthAt(int at) {
        if (!format.matchesHeader(data, at, end)) {
            return reject(
                    format.sync().matches(data, at, end) ? "a frame's prefix is wrong" : "no sync marker starts here");
        }
        long length = length(at);
        if (length == UNDECIDED) {
            return state == StreamState.ENDED ? reject("the data ends inside a frame's header") : NEED_MORE;
        }
        if (!isValidLength(length)) {
            return reject(
                    format.lengthBytes() == 0
                            ? "no packet of known length follows a frame's header"
                            : "a frame announces " + (length - overhead) + " bytes, which is not a possible length");
        }
        if (!isChecked && !canBePackets(at, length)) {
            return reject("a frame's content does not start with a packet that fits into it");
        }
        if (length > end - at) {
            return state == StreamState.ENDED || (state == StreamState.PAUSED && endsWithFrame(at))
                    ? reject("a frame announces " + (length - overhead) + " bytes, but fewer follow")
                    : NEED_MORE;
        }
        return isChecked ? checkedLength(at, (int) length) : uncheckedLength(at, (int) length);
    }

    private int checkedLength(int at, int length) {
        // If the last CRC byte equals the first marker byte, one of the two may have been lost. Both frames are then
        // still valid, and share that byte.
        int last = at + length - 1;
        boolean mayShare =
                format.sync().fixedBytes() >= Integer.BYTES && format.sync().matches(data, last, last + 1);
        if (mayShare && end - last < format.sync().length() && state == StreamState.RUNNING) {
            return NEED_MORE;
        }
        boolean sharesLastByte = mayShare
                && end - last >= format.sync().length()
                && format.sync().matches(data, last, end);
        if (!isIntact(at)) {
            return rejectDamaged(at);
        }
        return switch (sharesLastByte || !isMarked ? Tristate.NO : isOverlappedByFrame(at, last + 1)) {
            case UNKNOWN -> NEED_MORE;
            case YES -> reject("a frame is truncated, and its CRC is valid only by chance");
            case NO -> length - (sharesLastByte ? 1 : 0);
        };
    }

    /** A truncated frame takes in the start of the next one, so the bytes after it must be seen first. */
    private int uncheckedLength(int at, int length) {
        if (!isIntact(at)) {
            return rejectDamaged(at);
        }
        if (packets(at).isEmpty()) {
            return reject("a frame holds no whole packet");
        }
        int next = at + length;
        if (state == StreamState.RUNNING && format.matchesHeader(data, next, end) && length(next) == UNDECIDED) {
            return NEED_MORE;
        }
        if (next < end ? isStart(next, true) : !isMarked) {
            return length;
        }
        for (int inner = at + 1; inner < next; inner++) {
            if (isStart(inner, false) && inner + length(inner) > next) {
                return reject("a frame is truncated, or its length is wrong");
            }
            if (state == StreamState.RUNNING && format.matchesHeader(data, inner, end) && length(inner) == UNDECIDED) {
                return NEED_MORE;
            }
        }
        return length;
    }

    private int rejectDamaged(int at) {
        if (!isCheckValid(at)) {
            if (isMarked || isSynchronised()) {
                sink.counted(FrameEvent.BAD_CHECK.report());
            }
            return reject(isChecked ? "a frame's CRC is wrong" : "a frame's checksum is wrong");
        }
        return reject("a frame's trailer is wrong");
    }

    @Override
    void deliver(long offset, int at, int length) {
        List<FrameSplitter.Span> packets = packets(at);
        byte[] frame = Arrays.copyOfRange(data, at, at + (int) length(at));
        sink.counted(FrameEvent.FRAME.report());
        if (packets.isEmpty()) {
            sink.damaged(offset, Arrays.copyOf(frame, length), "a frame with a valid check holds no whole packet");
            return;
        }
        FrameSplitter.deliver(
                frame, packets, offset, length < frame.length ? frame.length - format.tailBytes() : length, sink);
        if (length < frame.length) {
            sink.damaged(
                    offset + frame.length - format.tailBytes(),
                    Arrays.copyOfRange(frame, frame.length - format.tailBytes(), length),
                    "a byte is missing between two frames, whose CRCs are valid");
        }
    }

    private List<FrameSplitter.Span> packets(int at) {
        int to = (int) length(at) - format.tailBytes();
        List<FrameSplitter.Span> packets = FrameSplitter.packetsOrUnknown(
                Arrays.copyOfRange(data, at, at + to), headerBytes, to, recognizer, isChecked);
        // The framing "sync" has no settings that could be wrong, so whatever has a valid CRC is a packet.
        return packets.isEmpty() && format.equals(SyncFormat.STANDARD)
                ? List.of(new FrameSplitter.Span(headerBytes, to))
                : packets;
    }

    /**
     * Whether a valid frame starts inside this one and ends after it. One truncated frame in 65,536 has a valid CRC.
     */
    private Tristate isOverlappedByFrame(int at, int frameEnd) {
        for (int inner = at + 1; inner < frameEnd; inner++) {
            if (isStart(inner, false) && inner + length(inner) > frameEnd) {
                if (inner + length(inner) > end && state == StreamState.RUNNING) {
                    return Tristate.UNKNOWN;
                } else if (inner + length(inner) <= end && isIntact(inner)) {
                    return Tristate.YES;
                }
            }
        }
        return Tristate.NO;
    }

    /** Whether the link went idle exactly at the end of a valid frame that starts after this position. */
    private boolean endsWithFrame(int at) {
        return (isChecked || isMarked)
                && IntStream.range(at + 1, end - headerBytes)
                        .anyMatch(inner -> isStart(inner, false) && inner + length(inner) == end && isIntact(inner));
    }

    /** @param whenUndecided the result if the header fits as far as it has arrived */
    private boolean isStart(int at, boolean whenUndecided) {
        if (!format.matchesHeader(data, at, end)) {
            return false;
        }
        long length = length(at);
        return length == UNDECIDED ? whenUndecided : isValidLength(length) && (isChecked || canBePackets(at, length));
    }

    /** Whether the start of the content, as far as it has arrived, could be a packet of this frame. */
    private boolean canBePackets(int at, long length) {
        int from = at + headerBytes;
        HeaderRecognizer.HeaderMatch first =
                recognizer.matchHeader(data, from, (int) Math.min(end - from, length - overhead));
        return first.fit() == HeaderRecognizer.Fit.NONE
                ? !recognizer.hasLengthField() || recognizer.hasZeroFill()
                : first.length() <= length - overhead;
    }

    private boolean isValidLength(long length) {
        return length > overhead && length <= overhead + Math.max(4096, recognizer.maxBytes());
    }

    private boolean isIntact(int at) {
        return isCheckValid(at)
                && format.trailer()
                        .matches(data, at + (int) length(at) - format.trailer().length(), end);
    }

    private boolean isCheckValid(int at) {
        return format.check().isValid(data, at + format.checkFrom(), at + (int) length(at) - format.tailBytes());
    }

    /** The length of the whole frame, or {@link #UNDECIDED} if more bytes are needed to tell. */
    private long length(int at) {
        if (end - at < headerBytes) {
            return UNDECIDED;
        }
        if (format.lengthBytes() > 0) {
            return overhead + format.contentBytes(data, at);
        }
        HeaderRecognizer.HeaderMatch packet = recognizer.matchHeader(data, at + headerBytes, end - at - headerBytes);
        return packet.fit() == HeaderRecognizer.Fit.UNDECIDED ? UNDECIDED : overhead + packet.length();
    }
}
