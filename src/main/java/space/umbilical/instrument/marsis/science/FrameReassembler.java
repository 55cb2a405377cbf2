package space.umbilical.instrument.marsis.science;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Reassembler;

/**
 * Reassembles science segments into frames (4.6.1). Segments of individual echoes are interleaved with those of other
 * frames, so one frame of each kind can be open. A frame is read up to its first missing segment.
 */
public final class FrameReassembler implements Reassembler {
    /** The length in bytes of the packet headers and the ancillary header. */
    private static final int HEADERS = 44;
    /** The length of the frame's identification, from SCET* to the frame number. */
    private static final int ID_BYTES = 22;

    private static final int LONGEST = 1 << 20;
    /** Open frames are closed as incomplete when no segment has arrived for this long. */
    private static final double PATIENCE = 60;

    private static final class Open {
        final long offset;
        final Bytes id;
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final List<Finding> problems = new ArrayList<>();
        long next;
        boolean broken;

        Open(long offset, Bytes id) {
            this.offset = offset;
            this.id = id;
        }

        void lacks(String segments) {
            problems.add(Finding.error(
                    "measurement-incomplete",
                    "incomplete: " + segments + (broken ? "" : ", so it is read up to byte " + bytes.size())));
            broken = true;
        }
    }

    private final FlashHeaders flash = new FlashHeaders();
    /** The open frames. The key is true for individual echoes. */
    private final Map<Boolean, Open> open = new TreeMap<>();

    private double lastSegment = Double.NaN;

    @Override
    public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
        List<Result> results = new ArrayList<>(flash.accept(packet, offset));
        if (!packet.is("SIS_SCIENCE_TM")) {
            results.addAll(received - lastSegment > PATIENCE ? finish() : List.of());
            return results;
        }
        lastSegment = received;
        DecodedFields fields = packet.fields();
        byte[] bytes = fields.bytes();
        boolean echoes = fields.raw("DataType") == 0;
        long count = fields.raw("Segment");
        long flags = fields.raw("Segmentation");
        Bytes id = new Bytes(ByteBuffer.allocate(ID_BYTES + 3)
                .put(bytes, 0, 2)
                .put(bytes, 16, ID_BYTES)
                .put((byte) fields.raw("DataType"))
                .array());
        Open frame = open.get(echoes);
        if (frame != null && (!frame.id.equals(id) || count == 0)) {
            results.add(abandon(echoes));
            frame = null;
        }
        if (frame == null) {
            frame = new Open(offset, id);
            frame.bytes.write(bytes, 0, HEADERS);
            open.put(echoes, frame);
        }
        if (count < frame.next) {
            problems.add(Finding.warning(
                    "marsis-segment-late",
                    "segment " + count + " comes again or too late, and is left out of its frame"));
            return results;
        }
        if (count > frame.next) {
            frame.lacks(
                    count == frame.next + 1
                            ? "segment " + frame.next + " is missing"
                            : "segments " + frame.next + " to " + (count - 1) + " are missing");
        } else if ((count == 0) != (flags % 2 == 1)) {
            frame.lacks("the flags of segment " + count + " do not fit its count");
        } else if (frame.bytes.size() > LONGEST && !frame.broken) {
            frame.lacks("it does not end");
        }
        frame.next = count + 1;
        if (!frame.broken) {
            frame.bytes.write(bytes, HEADERS, bytes.length - HEADERS);
        }
        if (flags >= 2) {
            results.add(close(echoes));
        }
        return results;
    }

    @Override
    public List<Result> finish() {
        return List.copyOf(open.keySet()).stream().map(this::abandon).toList();
    }

    private Result abandon(boolean echoes) {
        Open frame = requireNonNull(open.get(echoes));
        frame.lacks("the segments from " + frame.next + " on are missing");
        return close(echoes);
    }

    private Result close(boolean echoes) {
        Open frame = requireNonNull(open.remove(echoes));
        return new Assembly(frame.offset, new Bytes(frame.bytes.toByteArray()), List.copyOf(frame.problems));
    }
}
