package space.umbilical.instrument.ptolemy;

import java.io.ByteArrayOutputStream;
import java.util.List;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Reassembler;

/**
 * Joins the eleven events of a WGA memory report (3.6). They share the start time of their check, but have no part
 * number, so the map is usable only if all of them arrive.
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

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long offset;
    private long checkStart = -1;
    private long lastSequenceCount;
    private int parts;
    private double lastPartReceived = Double.NaN;

    @Override
    public List<Result> accept(Packet packet, long at, double received, List<Finding> problems) {
        DecodedFields fields = packet.fields();
        if (!packet.is("PROGRESS_EVENT") || fields.find("WGAMap").isEmpty()) {
            return received - lastPartReceived > TIMEOUT_SECONDS ? finish() : List.of();
        }
        boolean sameCheck = fields.raw("CheckStart") == checkStart;
        if (sameCheck && fields.raw("sequence") == lastSequenceCount) {
            // A packet that came twice must not take the place of the next part.
            return List.of();
        }
        List<Result> ended = sameCheck ? List.of() : finish();
        checkStart = fields.raw("CheckStart");
        lastSequenceCount = fields.raw("sequence");
        lastPartReceived = received;
        if (parts == 0) {
            offset = at;
            bytes.write(fields.bytes(), 0, HEADER_BYTES);
        }
        bytes.write(fields.bytes(), HEADER_BYTES, Math.min(PART_BYTES, MAP_BYTES - parts * PART_BYTES));
        parts++;
        return parts == PARTS ? List.of(close(List.of())) : ended;
    }

    @Override
    public List<Result> finish() {
        return parts == 0
                ? List.of()
                : List.of(close(List.of(Finding.error(
                        "measurement-incomplete",
                        "incomplete: %s of its %s packets came, so the locations are unknown"
                                .formatted(parts, PARTS)))));
    }

    private Result close(List<Finding> problems) {
        Result report = new Assembly(offset, new Bytes(bytes.toByteArray()), problems);
        bytes.reset();
        parts = 0;
        return report;
    }
}
