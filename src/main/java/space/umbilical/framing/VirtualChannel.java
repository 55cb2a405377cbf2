package space.umbilical.framing;

import static space.umbilical.framing.TransferFrameFormat.NO_PACKET_START;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Numbers;

/**
 * Extracts the packets of one virtual channel from the data fields of its frames. A packet that spans frames is delivered
 * only if their counts are consecutive, and it ends exactly where the next first header pointer points.
 */
final class VirtualChannel {
    private static final int PACKET_HEADER_BYTES = 6;
    private static final int ENCAPSULATION_VERSION = 7;
    /** Results of {@link #packetLength}. */
    private static final int UNDECIDED = -1;

    private static final int NO_PACKET = 0;

    /** Tells it from the channels of other spacecraft too. */
    private final int identifier;

    private final int number;
    private final HeaderRecognizer recognizer;
    private final Framer.Sink sink;
    /** The start of a packet that continues in the next frame. */
    private final ByteArrayOutputStream begun = new ByteArrayOutputStream();

    private long begunOffset;
    private int begunLength = UNDECIDED;
    private int lastCount = -1;
    /** Whether a packet has started on this channel yet. */
    private boolean hasStarted;

    private boolean lastWasIdle;

    VirtualChannel(int identifier, int number, HeaderRecognizer recognizer, Framer.Sink sink) {
        this.identifier = identifier;
        this.number = number;
        this.recognizer = recognizer;
        this.sink = sink;
    }

    /** Takes the count of each frame, before its data. Idle frames are often not counted, so theirs may stand still. */
    void count(int count, boolean isIdle) {
        report(FrameEvent.FRAME, 1, "");
        int missing = lastCount < 0 ? 0 : (count - lastCount - 1) & 0xFF;
        if (missing > 0 && count != lastCount) {
            report(
                    FrameEvent.MISSING,
                    missing,
                    "%s missing on virtual channel %s: the frame count went from %s to %s"
                            .formatted(Numbers.count(missing, "frame"), number, lastCount, count));
            dropBegun("a frame of virtual channel %s is missing");
        } else if (missing > 0 && !isIdle && !lastWasIdle) {
            report(FrameEvent.REPEATED, 1, "two frames of virtual channel " + number + " have the same count");
            dropBegun("the frame count of virtual channel %s did not advance");
        }
        lastCount = count;
        lastWasIdle = isIdle;
    }

    void report(FrameEvent event, int count, String text) {
        sink.counted(new FrameReport(event, number, count, text));
    }

    void accept(long offset, byte[] field, int firstHeader) {
        boolean hasStart = firstHeader != NO_PACKET_START;
        if (hasStart && firstHeader >= field.length) {
            dropBegun("the next frame of virtual channel %s is invalid");
            sink.incomplete(
                    offset, field, "a frame's first header pointer, " + firstHeader + ", is beyond its data field");
            return;
        }
        int start = hasStart ? firstHeader : field.length;
        if (begun.size() > 0) {
            begun.write(field, 0, start);
            continueBegun(hasStart);
        } else if (start > 0 && hasStarted) {
            sink.incomplete(
                    offset,
                    Arrays.copyOf(field, start),
                    "the start of this packet on virtual channel " + number + " was lost");
        } else if (start > 0) {
            report(
                    FrameEvent.LATE_START,
                    1,
                    "virtual channel %s starts with the rest of a packet that began before the first frame"
                            .formatted(number));
            sink.fill(offset, start);
        }
        hasStarted |= hasStart;
        extract(offset, field, start);
    }

    void finish() {
        dropBegun("the data of virtual channel %s ends");
    }

    private void continueBegun(boolean mustEnd) {
        if (begunLength == UNDECIDED) {
            begunLength = packetLength(begun.toByteArray(), 0);
        }
        if (begunLength == begun.size()) {
            byte[] packet = begun.toByteArray();
            begun.reset();
            deliver(begunOffset, packet);
        } else if (mustEnd || (begunLength != UNDECIDED && begun.size() > begunLength)) {
            dropBegun("the first header pointer of virtual channel %s disagrees with its length");
        }
    }

    private void extract(long offset, byte[] field, int start) {
        for (int at = start; at < field.length; ) {
            if (isZeroFill(field, at)) {
                int next = IntStream.range(at, field.length)
                        .filter(i -> field[i] != 0)
                        .findFirst()
                        .orElse(field.length);
                sink.fill(offset + at, next - at);
                at = next;
                continue;
            }
            int length = packetLength(field, at);
            if (length == NO_PACKET) {
                sink.incomplete(
                        offset + at,
                        Arrays.copyOfRange(field, at, field.length),
                        "no packet starts here, in a frame of virtual channel " + number);
                return;
            }
            if (length == UNDECIDED || length > field.length - at) {
                begun.write(field, at, field.length - at);
                begunOffset = offset + at;
                begunLength = length;
                return;
            }
            deliver(offset + at, Arrays.copyOfRange(field, at, at + length));
            at += length;
        }
    }

    /** Some senders fill the rest of a frame with zeros in place of an idle packet. */
    private boolean isZeroFill(byte[] field, int at) {
        return field[at] == 0
                && (recognizer.hasZeroFill()
                        || (field.length - at > PACKET_HEADER_BYTES
                                && IntStream.range(at, field.length).allMatch(i -> field[i] == 0)
                                && (recognizer.hasPrimaryHeader()
                                        || !recognizer
                                                .matchHeader(field, at, field.length - at)
                                                .isDefined())));
    }

    /** The frames of a definition without the CCSDS primary header may still hold idle packets, which have it. */
    private int packetLength(byte[] data, int at) {
        int available = data.length - at;
        int version = data[at] >> 5 & 7;
        if (!recognizer.hasPrimaryHeader() && !mayBeIdle(data, at)) {
            HeaderRecognizer.HeaderMatch match = recognizer.matchHeader(data, at, available);
            if (match.fit() != HeaderRecognizer.Fit.NONE || (version != 0 && version != ENCAPSULATION_VERSION)) {
                return match.fit() == HeaderRecognizer.Fit.UNDECIDED ? UNDECIDED : match.length();
            }
        }
        if (isEncapsulated(data, at)) {
            // CCSDS 133.1-B: the last two bits select a header of 1, 2, 4 or 8 bytes, whose second half is the length.
            int header = 1 << (data[at] & 3);
            long length = header == 1
                    ? 1
                    : available < header ? UNDECIDED : Bits.read(data, 8 * (at + header / 2), 4 * header);
            return length == UNDECIDED
                    ? UNDECIDED
                    : length < header || length > recognizer.maxBytes() ? NO_PACKET : (int) length;
        }
        return available < PACKET_HEADER_BYTES
                ? UNDECIDED
                : PACKET_HEADER_BYTES + 1 + (int) Bits.read(data, 8 * (at + 4), 16);
    }

    private boolean isEncapsulated(byte[] data, int at) {
        return (data[at] >> 5 & 7) == ENCAPSULATION_VERSION
                && recognizer.matchHeader(data, at, data.length - at).fit() == HeaderRecognizer.Fit.NONE;
    }

    /** Whether the bytes so far are those of an unsegmented packet with APID 2047. */
    private static boolean mayBeIdle(byte[] data, int at) {
        return (data[at] & 0xF7) == 0x07
                && (at + 1 >= data.length || data[at + 1] == -1)
                && (at + 2 >= data.length || (data[at + 2] & 0xC0) == 0xC0);
    }

    private void deliver(long offset, byte[] packet) {
        boolean encapsulated = isEncapsulated(packet, 0);
        boolean idle = encapsulated
                ? (packet[0] & 0x1C) == 0
                : packet.length > PACKET_HEADER_BYTES
                        && mayBeIdle(packet, 0)
                        && !(recognizer.hasPrimaryHeader()
                                && recognizer
                                        .matchHeader(packet, 0, packet.length)
                                        .isDefined());
        if (idle) {
            report(FrameEvent.IDLE_PACKET, 1, "");
            sink.fill(offset, packet.length);
        } else if (encapsulated) {
            sink.incomplete(offset, packet, "this is an encapsulation packet, whose content is not read");
        } else {
            sink.channelPacket(identifier, offset, packet);
        }
    }

    private void dropBegun(String cause) {
        if (begun.size() > 0) {
            byte[] bytes = begun.toByteArray();
            begun.reset();
            sink.incomplete(
                    begunOffset,
                    bytes,
                    "a packet is incomplete, because " + cause.replace("%s", String.valueOf(number)));
        }
    }
}
