package space.umbilical.bench.downlink;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.codec.tm.Packet;
import space.umbilical.codec.tm.SegmentedPacket;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.WireRules;

/**
 * Joins the segments of CCSDS packets, separately for each APID of each virtual channel. Segments belong together only if their sequence counts
 * are consecutive. Not thread-safe.
 */
final class SegmentJoiner {
    /** The most memory for all unfinished packets together. */
    static final long MAX_HELD_BYTES = 32L << 20;

    private static final int SEGMENT_OVERHEAD = 32;
    private static final int COUNT_MASK = 0x3FFF;
    private static final Finding MAY_BE_CUT = Finding.warning(
            "segment-flags-misused",
            "it is marked as a first segment, so its last field may lack its end. If the instrument does not use the sequence flags, give 'segments: ignore' under 'telemetry'");

    interface Output {
        /** A segment, or the packet that was made of some. */
        void packet(long offset, Packet packet);

        /** Counts segments, which have either become a packet or been given up. */
        void counted(int segments, boolean joined);

        void report(Finding finding);
    }

    private record Source(int channel, int apid) {}

    /**
     * A packet that waits for its later segments.
     *
     * @param isDelivered whether the first segment has given its values as a packet of its own
     */
    private record Unfinished(long offset, SegmentedPacket packet, boolean isDelivered) {
        long weight() {
            return packet.length() + (long) SEGMENT_OVERHEAD * packet.count();
        }

        String name() {
            return packet.entry().definition().name();
        }

        int nextCount() {
            return (PrimaryHeader.sequenceCount(packet.last()) + 1) & COUNT_MASK;
        }
    }

    private final TelemetryCodec codec;
    private final Supplier<ParameterValues> latest;
    private final Output output;
    private final Map<Source, Unfinished> unfinished = new LinkedHashMap<>();
    /** The APIDs that have sent a continuation or a last segment. */
    private final BitSet segmenting = new BitSet();
    /** The APIDs that mark whole packets as first segments. */
    private final BitSet misusingFlags = new BitSet();

    /** For each APID, a mask of the versions that its packets have had. */
    private final byte[] versions = new byte[1 << 11];

    private final BitSet reportedVersions = new BitSet();
    private long heldBytes;

    SegmentJoiner(TelemetryCodec codec, Supplier<ParameterValues> latest, Output output) {
        this.codec = codec;
        this.latest = latest;
        this.output = output;
    }

    /** Takes every packet. Returns false if it is not a segment to be joined, and must be decoded as it is. */
    boolean accept(int channel, long offset, byte[] bytes) {
        if (bytes.length > PrimaryHeader.BYTES
                && isLenient()
                && hasChangingVersion(bytes)
                && deliverWhole(offset, bytes)) {
            return true;
        }
        if (bytes.length <= PrimaryHeader.BYTES
                || (unfinished.isEmpty() && misusingFlags.isEmpty() && !PrimaryHeader.isFirstSegment(bytes))) {
            return false;
        }
        int apid = PrimaryHeader.apid(bytes);
        Source source = new Source(channel, apid);
        Unfinished begun = take(source);
        if (PrimaryHeader.isLaterSegment(bytes)) {
            segmenting.set(apid);
            misusingFlags.clear(apid);
            return begun != null && extend(source, begun, offset, bytes);
        }
        if (begun != null) {
            interrupt(apid, begun, bytes);
        }
        LayoutCatalog.Entry<PacketDefinition> entry =
                PrimaryHeader.isFirstSegment(bytes) ? codec.segmented(bytes) : null;
        if (entry == null) {
            return false;
        }
        SegmentedPacket packet = new SegmentedPacket(codec, entry, bytes);
        if (misusingFlags.get(apid) && packet.firstCouldBeWhole()) {
            if (packet.firstIsComplete()) {
                return false;
            }
            output.packet(offset, codec.decode(bytes, latest.get()).withProblems(List.of(MAY_BE_CUT)));
            return true;
        }
        boolean isComplete = isLenient() && packet.firstIsComplete();
        if (!isComplete) {
            output.packet(offset, codec.decodeHeader(entry, bytes, Packet.Part.SEGMENT));
        }
        hold(source, new Unfinished(offset, packet, isComplete));
        return !isComplete;
    }

    /** Whether a packet waits for its later segments. */
    boolean isJoining() {
        return !unfinished.isEmpty();
    }

    /** The stream has ended or broken. */
    void finish() {
        for (Source source : List.copyOf(unfinished.keySet())) {
            Unfinished begun = requireNonNull(take(source));
            drop(
                    begun,
                    "the data ends before its last segment"
                            + (isLenient() && !segmenting.get(source.apid) && begun.packet.firstCouldBeWhole()
                                    ? ". If the instrument does not use the sequence flags, give 'segments: ignore' under 'telemetry'"
                                    : ""));
        }
    }

    /** A source that fills in the primary header never changes its version. */
    private boolean hasChangingVersion(byte[] bytes) {
        int apid = PrimaryHeader.apid(bytes);
        versions[apid] |= (byte) (1 << ((bytes[0] & 0xFF) >> 5));
        return Integer.bitCount(versions[apid] & 0xFF) > 1;
    }

    /** Takes a packet as whole in spite of its flags, if it has exactly the size of its definition. */
    private boolean deliverWhole(long offset, byte[] bytes) {
        LayoutCatalog.Entry<PacketDefinition> entry =
                PrimaryHeader.isFirstSegment(bytes) || PrimaryHeader.isLaterSegment(bytes)
                        ? codec.segmented(bytes)
                        : null;
        if (entry == null || entry.compiled().plan().fixedBytes() != bytes.length) {
            return false;
        }
        int apid = PrimaryHeader.apid(bytes);
        if (!reportedVersions.get(apid)) {
            reportedVersions.set(apid);
            output.report(Finding.warning(
                    "segment-flags-misused",
                    "The packet version of %s (APID %s) changes, so its sequence flags are not trusted either. Packets of the right size are taken as whole"
                            .formatted(entry.definition().name(), apid)));
        }
        Packet packet = codec.decodeJoined(bytes, latest.get());
        output.packet(offset, new Packet(packet.definition(), packet.fields()));
        return true;
    }

    private boolean isLenient() {
        return codec.wire().segments() == WireRules.Segments.AUTO;
    }

    private boolean extend(Source source, Unfinished begun, long offset, byte[] bytes) {
        int count = PrimaryHeader.sequenceCount(bytes);
        if (count != begun.nextCount()) {
            drop(begun, "the next segment has the sequence count %s, not %s".formatted(count, begun.nextCount()));
            return false;
        }
        begun.packet.add(bytes);
        output.packet(offset, codec.decodeHeader(begun.packet.entry(), bytes, Packet.Part.SEGMENT));
        if (PrimaryHeader.isLastSegment(bytes)) {
            join(begun);
        } else {
            hold(source, begun);
        }
        return true;
    }

    /** If no packet is missing after a first segment and the APID has never sent a later one, the flags mean nothing. */
    private void interrupt(int apid, Unfinished begun, byte[] next) {
        int step = (PrimaryHeader.sequenceCount(next) - PrimaryHeader.sequenceCount(begun.packet.last())) & COUNT_MASK;
        if (isLenient()
                && !begun.isDelivered
                && !segmenting.get(apid)
                && step <= 1
                && begun.packet.firstCouldBeWhole()) {
            misusingFlags.set(apid);
            output.report(Finding.warning(
                    "segment-flags-misused",
                    "%s (APID %s) is marked as a first segment, but no other follows. Such packets are taken as whole"
                            .formatted(begun.name(), apid)));
            output.packet(
                    begun.offset,
                    codec.decodeJoined(begun.packet.first(), latest.get()).withProblems(List.of(MAY_BE_CUT)));
        } else {
            drop(begun, "another packet of its APID came before its last segment");
        }
    }

    private void join(Unfinished complete) {
        byte[] bytes;
        try {
            bytes = complete.packet.join(!complete.isDelivered);
        } catch (InputException e) {
            drop(complete, String.valueOf(e.getMessage()));
            return;
        }
        Packet packet = complete.isDelivered
                ? codec.decodeHeader(complete.packet.entry(), bytes, Packet.Part.JOINED)
                        .withProblems(List.of(Finding.warning(
                                "extra-bytes",
                                "%s was complete in its first segment, which gave its values. The later segments add %s beyond the definition"
                                        .formatted(
                                                complete.name(),
                                                Numbers.count(bytes.length - complete.packet.first().length, "byte")))))
                : codec.decodeJoined(bytes, latest.get());
        if (!complete.isDelivered
                && bytes.length > PrimaryHeader.MAX_PACKET_BYTES
                && !packet.fields().coversAllBytes()) {
            drop(
                    complete,
                    "its definition does not cover the " + bytes.length
                            + " bytes, which are more than a length field can count");
            return;
        }
        output.counted(complete.packet.count(), true);
        output.packet(complete.offset, packet);
    }

    private void hold(Source source, Unfinished begun) {
        if (begun.packet.length() > Layout.MAX_BYTES || heldBytes + begun.weight() > MAX_HELD_BYTES) {
            drop(begun, "it needs more memory than is kept for segments");
        } else {
            unfinished.put(source, begun);
            heldBytes += begun.weight();
        }
    }

    private @Nullable Unfinished take(Source source) {
        Unfinished begun = unfinished.remove(source);
        heldBytes -= begun == null ? 0 : begun.weight();
        return begun;
    }

    private void drop(Unfinished begun, String reason) {
        int lost = begun.packet.count() - (begun.isDelivered ? 1 : 0);
        if (lost > 0) {
            output.counted(lost, false);
            output.report(Finding.warning(
                    "segments-incomplete",
                    "%s at offset %s is not joined, so %s no values: %s"
                            .formatted(
                                    begun.name(),
                                    begun.offset,
                                    Numbers.count(lost, begun.isDelivered ? "later segment" : "segment")
                                            + (lost == 1 ? " gives" : " give"),
                                    reason)));
        }
    }
}
