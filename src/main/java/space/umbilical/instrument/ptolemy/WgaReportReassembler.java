package space.umbilical.instrument.ptolemy;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Reassembler;

/**
 * Joins the eleven events of a WGA memory report (3.6). They share the start time of their check, but have no part
 * number, so the map is usable only if all of them arrive. Their sequence counts give their order.
 */
final class WgaReportReassembler implements Reassembler {
    static final String REPORT = "WGA_REPORT";

    private static final int PARTS = 11;
    /** The length of the packet headers, the event id, the start time and the two counts. */
    private static final int HEADER_BYTES = 28;

    private static final int PART_BYTES = 2 * 18;
    private static final int MAP_BYTES = 2 * 192;
    /** A report is closed as incomplete when no part has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 60;

    private static final int SEQUENCE_MODULUS = 1 << 14;

    /** The packets by the distance of their sequence count from that of the first to come. One that comes twice counts once. */
    private final NavigableMap<Long, byte[]> parts = new TreeMap<>();

    private long offset;
    private long checkStart = -1;
    private long firstSequenceCount;
    private boolean complete;
    private double lastPartReceived = Double.NaN;

    @Override
    public List<Result> accept(Packet packet, long at, double received, List<Finding> problems) {
        DecodedFields fields = packet.fields();
        if (!packet.is("PROGRESS_EVENT") || fields.find("WGAMap").isEmpty()) {
            return received - lastPartReceived > TIMEOUT_SECONDS ? finish() : List.of();
        }
        boolean sameCheck = fields.raw("CheckStart") == checkStart;
        if (sameCheck && complete) {
            return List.of();
        }
        List<Result> ended = sameCheck ? List.of() : finish();
        complete = false;
        checkStart = fields.raw("CheckStart");
        lastPartReceived = received;
        if (parts.isEmpty()) {
            offset = at;
            firstSequenceCount = fields.raw("sequence");
        }
        long ahead = fields.raw("sequence") - firstSequenceCount + SEQUENCE_MODULUS / 2;
        parts.put(Math.floorMod(ahead, (long) SEQUENCE_MODULUS), fields.bytes());
        complete = parts.size() == PARTS;
        return complete ? List.of(close(List.of())) : ended;
    }

    @Override
    public List<Result> finish() {
        return parts.isEmpty()
                ? List.of()
                : List.of(close(List.of(Finding.error(
                        "measurement-incomplete",
                        "incomplete: %s of its %s packets came, so the locations are unknown"
                                .formatted(parts.size(), PARTS)))));
    }

    private Result close(List<Finding> problems) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(parts.firstEntry().getValue(), 0, HEADER_BYTES);
        parts.values()
                .forEach(part ->
                        bytes.write(part, HEADER_BYTES, Math.min(PART_BYTES, HEADER_BYTES + MAP_BYTES - bytes.size())));
        parts.clear();
        return new Assembly(offset, new Bytes(bytes.toByteArray()), problems);
    }
}
