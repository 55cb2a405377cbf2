package space.umbilical.framing;

import static space.umbilical.framing.TransferFrameFormat.CHANNELS;
import static space.umbilical.framing.TransferFrameFormat.HEADER_BYTES;
import static space.umbilical.framing.TransferFrameFormat.ONLY_IDLE_DATA;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;

/**
 * Finds TM transfer frames, and passes their data fields to their virtual channels. A frame without an error control
 * field is accepted only if the next frame starts where it ends, or the link is idle there.
 */
final class TransferFramer extends ScanningFramer {
    private static final int OCF_BYTES = 4;
    private static final int AOS_VERSION = 1;

    private final TransferFrameFormat format;
    private final HeaderRecognizer recognizer;
    private final int markerBytes;
    /** By spacecraft and channel, so at most 8,192. */
    private final Map<Integer, VirtualChannel> channels = new HashMap<>();

    /** The fields of the primary header (CCSDS 132.0-B, 4.1.2). */
    private record FrameHeader(long bits) {
        int version() {
            return (int) (bits >> 46);
        }

        int spacecraft() {
            return (int) (bits >> 36) & 0x3FF;
        }

        int channel() {
            return (int) (bits >> 33) & 7;
        }

        boolean hasControlField() {
            return (bits >> 32 & 1) != 0;
        }

        int masterCount() {
            return (int) (bits >> 24) & 0xFF;
        }

        int channelCount() {
            return (int) (bits >> 16) & 0xFF;
        }

        boolean hasSecondaryHeader() {
            return (bits >> 15 & 1) != 0;
        }

        /** The synchronisation flag is 0 for packets, and 1 for any other data. */
        boolean hasPackets() {
            return (bits >> 14 & 1) == 0;
        }

        int firstHeader() {
            return (int) bits & 0x7FF;
        }
    }

    TransferFramer(TransferFrameFormat format, HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.format = format;
        this.recognizer = recognizer;
        markerBytes = format.marker().length();
    }

    /** A packet goes on in the next datagram. A frame does so only if its marker would reveal that it is truncated. */
    @Override
    public void endDatagram() {
        if (markerBytes > 0) {
            pause();
        } else {
            finishFrames();
        }
    }

    @Override
    public void finish() {
        finishFrames();
        channels.values().forEach(VirtualChannel::finish);
        channels.clear();
    }

    @Override
    int frameLengthAt(int at) {
        if (!format.marker().matches(data, at, end)) {
            return reject("no sync marker starts here");
        }
        if (end - at < format.wireBytes()) {
            return state == StreamState.ENDED ? reject("the data ends inside a transfer frame") : NEED_MORE;
        }
        FrameHeader header = header(at);
        if (header.version() != 0) {
            return reject(
                    header.version() == AOS_VERSION
                            ? "the frame's version is that of AOS, and only TM transfer frames are read"
                            : "no TM transfer frame starts here");
        }
        boolean isExpected = markerBytes > 0 || isSynchronised();
        if (!isExpected && !isPlausible(header)) {
            return NO_FRAME;
        }
        if (format.check().bytes() > 0) {
            byte[] frame = format.copy(data, at + markerBytes, format.length());
            if (format.check().isValid(frame, 0, frame.length - format.check().bytes())) {
                return format.wireBytes();
            }
            if (isExpected) {
                sink.counted(FrameEvent.BAD_CHECK.report());
            }
            return reject("a transfer frame's CRC is wrong");
        }
        return switch (isFollowedByFrame(at, header, isExpected)) {
            case YES -> format.wireBytes();
            case UNKNOWN -> NEED_MORE;
            case NO -> reject("no frame starts where this transfer frame of %s bytes ends".formatted(format.length()));
        };
    }

    private Tristate isFollowedByFrame(int at, FrameHeader header, boolean isExpected) {
        int next = at + format.wireBytes();
        if (!format.marker().matches(data, next, end)) {
            return Tristate.NO;
        }
        if (end - next >= markerBytes + HEADER_BYTES) {
            FrameHeader following = header(next);
            boolean fits = markerBytes > 0
                    || (following.version() == 0
                            && following.spacecraft() == header.spacecraft()
                            && (isExpected || following.masterCount() == ((header.masterCount() + 1) & 0xFF)));
            return fits ? Tristate.YES : Tristate.NO;
        }
        if (state == StreamState.RUNNING || (state == StreamState.PAUSED && !isExpected)) {
            return Tristate.UNKNOWN;
        }
        boolean holdsMarker = markerBytes > 1
                && IntStream.range(at + 1, next - markerBytes)
                        .anyMatch(inner -> format.marker().matches(data, inner, end));
        if (holdsMarker && state == StreamState.PAUSED) {
            return Tristate.UNKNOWN;
        }
        return isExpected && !holdsMarker ? Tristate.YES : Tristate.NO;
    }

    /** Saves most of the CRCs during a search without a marker, and makes a valid one by chance unlikely. */
    private boolean isPlausible(FrameHeader header) {
        boolean isKnown = format.spacecraft() >= 0
                ? header.spacecraft() == format.spacecraft()
                : channels.isEmpty()
                        || channels.keySet().stream().anyMatch(key -> key / CHANNELS == header.spacecraft());
        return isKnown
                && (!header.hasPackets()
                        || header.firstHeader() >= ONLY_IDLE_DATA
                        || header.firstHeader() < format.length() - HEADER_BYTES);
    }

    private FrameHeader header(int at) {
        return new FrameHeader(Bits.read(format.copy(data, at + markerBytes, HEADER_BYTES), 0, 8 * HEADER_BYTES));
    }

    @Override
    void deliver(long offset, int at, int length) {
        byte[] frame = format.copy(data, at + markerBytes, format.length());
        FrameHeader header = header(at);
        int number = header.channel();
        if (format.spacecraft() >= 0 && header.spacecraft() != format.spacecraft()) {
            sink.counted(FrameEvent.FRAME.report());
            sink.counted(FrameEvent.FOREIGN.report("a transfer frame is from spacecraft %s, not %s"
                    .formatted(header.spacecraft(), format.spacecraft())));
            sink.fill(offset, length);
            return;
        }
        VirtualChannel channel = channels.computeIfAbsent(
                header.spacecraft() * CHANNELS + number, key -> new VirtualChannel(key, number, recognizer, sink));
        boolean isIdle = header.hasPackets() && header.firstHeader() == ONLY_IDLE_DATA;
        channel.count(header.channelCount(), isIdle);
        // The secondary header's first byte holds its length minus one (4.1.3.2.3).
        int from = HEADER_BYTES + (header.hasSecondaryHeader() ? (frame[HEADER_BYTES] & 0x3F) + 1 : 0);
        int to = frame.length - format.check().bytes() - (header.hasControlField() ? OCF_BYTES : 0);
        if (isIdle) {
            channel.report(FrameEvent.IDLE_FRAME, 1, "");
        } else if ((format.channels() >> number & 1) == 0) {
            channel.report(FrameEvent.FOREIGN, 1, "virtual channel " + number + " is not among those that are read");
        } else if (!header.hasPackets() || from >= to) {
            channel.report(
                    FrameEvent.NOT_DATA, 1, "a frame of virtual channel " + number + " holds other data than packets");
        } else {
            sink.fill(offset, markerBytes + from);
            channel.accept(offset + markerBytes + from, Arrays.copyOfRange(frame, from, to), header.firstHeader());
            sink.fill(offset + markerBytes + to, length - markerBytes - to);
            return;
        }
        sink.fill(offset, length);
    }
}
