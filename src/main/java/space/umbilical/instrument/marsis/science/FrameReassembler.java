package space.umbilical.instrument.marsis.science;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.plugin.Reassembler;

/**
 * Reassembles science segments into frames (4.6.1). Segments of individual echoes are interleaved with those of other
 * frames, so one frame of each kind can be open. A frame is read up to its first missing segment.
 */
public final class FrameReassembler implements Reassembler {
    /** The length in bytes of the packet headers and the ancillary header. */
    private static final int HEADER_BYTES = 44;
    /** The length of the frame's identification, from SCET* to the frame number. */
    private static final int ID_BYTES = 22;

    private static final int MAX_FRAME_BYTES = 1 << 20;
    /** Open frames are closed as incomplete when no segment has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 60;

    private static final class OpenFrame {
        final long offset;
        final Bytes id;
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final List<Finding> problems = new ArrayList<>();
        long nextSegment;
        boolean incomplete;

        OpenFrame(long offset, Bytes id) {
            this.offset = offset;
            this.id = id;
        }

        void markIncomplete(String segments) {
            problems.add(Finding.error(
                    "measurement-incomplete",
                    "incomplete: " + segments + (incomplete ? "" : ", so it is read up to byte " + bytes.size())));
            incomplete = true;
        }
    }

    private final FlashReader flash;
    /** The open frames. The key is true for individual echoes. */
    private final Map<Boolean, OpenFrame> open = new TreeMap<>();

    private double lastSegment = Double.NaN;

    public FrameReassembler(Definition definition) {
        flash = new FlashReader(definition);
    }

    @Override
    public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
        List<Result> results = new ArrayList<>(flash.accept(packet, offset, received));
        if (!packet.is("SIS_SCIENCE_TM")) {
            results.addAll(received - lastSegment > TIMEOUT_SECONDS ? closeAll() : List.of());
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
        OpenFrame frame = open.get(echoes);
        if (frame != null && (!frame.id.equals(id) || count == 0)) {
            results.add(closeIncomplete(echoes));
            frame = null;
        }
        if (frame == null) {
            frame = new OpenFrame(offset, id);
            frame.bytes.write(bytes, 0, HEADER_BYTES);
            open.put(echoes, frame);
        }
        if (count < frame.nextSegment) {
            problems.add(Finding.warning(
                    "marsis-segment-late", "segment " + count + " is repeated or late, and is left out of its frame"));
            return results;
        }
        if (count > frame.nextSegment) {
            frame.markIncomplete(
                    count == frame.nextSegment + 1
                            ? "segment " + frame.nextSegment + " is missing"
                            : "segments " + frame.nextSegment + " to " + (count - 1) + " are missing");
        } else if ((count == 0) != (flags % 2 == 1)) {
            frame.markIncomplete("the flags of segment " + count + " do not fit its count");
        } else if (frame.bytes.size() > MAX_FRAME_BYTES && !frame.incomplete) {
            frame.markIncomplete("it does not end");
        }
        frame.nextSegment = count + 1;
        if (!frame.incomplete) {
            frame.bytes.write(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES);
        }
        if (flags >= 2) {
            results.add(close(echoes));
        }
        return results;
    }

    @Override
    public List<Result> finish() {
        return Stream.concat(closeAll().stream(), flash.finish().stream()).toList();
    }

    private List<Result> closeAll() {
        return List.copyOf(open.keySet()).stream().map(this::closeIncomplete).toList();
    }

    private Result closeIncomplete(boolean echoes) {
        OpenFrame frame = requireNonNull(open.get(echoes));
        frame.markIncomplete("the segments from " + frame.nextSegment + " on are missing");
        return close(echoes);
    }

    private Result close(boolean echoes) {
        OpenFrame frame = requireNonNull(open.remove(echoes));
        return new Assembly(frame.offset, new Bytes(frame.bytes.toByteArray()), List.copyOf(frame.problems));
    }
}
