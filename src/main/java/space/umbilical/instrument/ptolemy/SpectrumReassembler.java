package space.umbilical.instrument.ptolemy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.Reassembler;

/** Reassembles the parts of a complete spectrum. Each part names its bins, so a lost part leaves only a gap. */
final class SpectrumReassembler implements Reassembler {
    /** The length in bytes of the packet headers and the structure id. */
    private static final int HEADER_BYTES = 18;
    /** The length in bytes of the quality words, the first bin and the number of bins. */
    private static final int PART_HEADER_BYTES = 14;

    private static final int SEQUENCE_MODULUS = 1 << 14;
    /** A spectrum has up to 1024 bins. That is ten full parts, or this many if each part has one bin. */
    private static final int MAX_PARTS = 1024;
    /** A spectrum is closed as incomplete when no part has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 60;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final List<Finding> problems = new ArrayList<>();
    private long offset;
    private long nextBin;
    private int parts;
    private long lastSequenceCount;
    private double lastPartReceived = Double.NaN;
    /** How many science packets have been lost since the last part. */
    private long lost;

    @Override
    public List<Result> accept(Packet packet, long at, double received, List<Finding> packetProblems) {
        DecodedFields fields = packet.fields();
        if (fields.raw("category", 0) == 12) {
            lost += Math.floorMod(fields.raw("sequence") - lastSequenceCount - 1, SEQUENCE_MODULUS);
            lastSequenceCount = fields.raw("sequence");
        }
        if (!packet.is("SPECTRUM_PART")) {
            return received - lastPartReceived > TIMEOUT_SECONDS ? finish() : List.of();
        }
        lastPartReceived = received;
        long bin = fields.raw("FirstBin");
        boolean first = fields.raw("First") == 1;
        // If more packets were lost than the missing bins would fill, the part may belong to a later spectrum.
        boolean ofAnotherSpectrum = bin < nextBin
                || (lost > 0 && bin == nextBin)
                || lost > (bin - nextBin + 111) / 112
                || parts == MAX_PARTS;
        List<Result> results = new ArrayList<>(first || ofAnotherSpectrum ? finish() : List.of());
        byte[] part = fields.bytes();
        if (parts == 0) {
            offset = at;
            bytes.write(part, 0, HEADER_BYTES);
            if (!first) {
                reportMissing("the bins before " + bin);
            }
        } else if (bin > nextBin) {
            reportMissing("bins " + nextBin + " to " + (bin - 1));
        }
        bytes.write(part, HEADER_BYTES, PART_HEADER_BYTES + 2 * (int) fields.raw("Bins"));
        nextBin = bin + fields.raw("Bins");
        parts++;
        lost = 0;
        if (fields.raw("Last") == 1) {
            results.add(close());
        }
        return results;
    }

    @Override
    public List<Result> finish() {
        if (parts == 0) {
            return List.of();
        }
        reportMissing("the bins from " + nextBin + " on");
        return List.of(close());
    }

    private void reportMissing(String bins) {
        problems.add(Finding.error("measurement-incomplete", "incomplete: " + bins + " are missing"));
    }

    private Result close() {
        Result assembled = new Assembly(offset, new Bytes(bytes.toByteArray()), List.copyOf(problems));
        bytes.reset();
        problems.clear();
        parts = 0;
        return assembled;
    }
}
