package space.umbilical.instrument.sesame.telemetry;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.plugin.Reassembler;

/**
 * Reassembles science packets into measurements (4.1). The packets have no counter, so the only sign of a lost packet
 * is that the next measurement header comes too early. A header at the start of a packet ends the previous measurement
 * at once. A header further inside may be data that only look like one, so it is trusted only if the surrounding
 * measurement is invalid.
 */
public final class MeasurementReassembler implements Reassembler {
    static final int HEADER_BYTES = 14;
    private static final byte[] SYNC = Hex.parse("BCDE BCDE");
    /**
     * A measurement is closed as incomplete after this long without a science packet, if no data are waiting on board.
     */
    private static final double TIMEOUT_SECONDS = 30;

    private static final int MAX_STRAY_BYTES = 1 << 16;

    /** Where one packet's data begin in the buffer, and in the stream. */
    private record PacketStart(int at, long offset) {}

    private final TelemetryCodec codec;
    private final List<PacketStart> packetStarts = new ArrayList<>();
    private final Set<Finding> warnings = new LinkedHashSet<>();
    private final ByteArrayOutputStream stray = new ByteArrayOutputStream();
    private long strayOffset;
    private byte[] buffer = new byte[1 << 12];
    private int size;
    /** The first position in the buffer at which the link lost bytes, or -1. */
    private int gap = -1;
    /** Whether a measurement ended in the packet in which the buffer starts. The buffered bytes may then be fill. */
    private boolean afterEnd;

    private double lastPacketReceived = Double.NaN;

    public MeasurementReassembler(TelemetryCodec codec) {
        this.codec = codec;
    }

    @Override
    public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
        List<Result> results = new ArrayList<>();
        Optional<FieldValue> payload =
                packet.is("SD") || packet.is("SD_ODD") ? packet.fields().find("Payload") : Optional.empty();
        if (payload.isEmpty()) {
            if (received - lastPacketReceived > TIMEOUT_SECONDS
                    && packet.fields()
                            .find("DataPage")
                            .filter(page -> page.number() == 0)
                            .isPresent()
                    && !mayWaitOnBoard()) {
                drain("no more of it came", results);
            }
            return results;
        }
        lastPacketReceived = received;
        List<Finding> transferWarnings = transferWarnings(packet.fields());
        problems.addAll(transferWarnings);
        if (size >= HEADER_BYTES) {
            transferWarnings.forEach(finding -> warnings.add(
                    Finding.warning(finding.code(), "at byte " + size + " of the measurement, " + finding.message())));
        }
        byte[] data = payload.get().bytes();
        if (isKnownHeader(data, 0, data.length)) {
            drain("the next measurement began", results);
        }
        afterEnd &= size > 0;
        if (size + data.length > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (size + data.length));
        }
        packetStarts.add(new PacketStart(size, offset + payload.get().bitOffset() / 8));
        System.arraycopy(data, 0, buffer, size, data.length);
        size += data.length;
        drain("", results);
        return results;
    }

    @Override
    public void skipped() {
        gap = gap < 0 && size >= HEADER_BYTES ? size : gap;
    }

    @Override
    public List<Result> finish() {
        List<Result> results = new ArrayList<>();
        drain("the data ended", results);
        return results;
    }

    private static List<Finding> transferWarnings(DecodedFields header) {
        Predicate<String> clear =
                bit -> header.find(bit).filter(value -> value.raw() == 0).isPresent();
        List<Finding> transferWarnings = new ArrayList<>();
        header.find("SDHeader")
                .ifPresent(odd -> transferWarnings.add(Finding.warning(
                        "sesame-odd-header",
                        "the packet header is " + odd
                                + ", and not 0xEEFF: there was a problem between SESAME and the lander")));
        if (clear.test("CH")) {
            transferWarnings.add(Finding.warning(
                    "sesame-lander-checksum",
                    "CH is clear: the lander's checksum of the science packet before differed from SESAME's"));
        }
        if (clear.test("S1")) {
            transferWarnings.add(Finding.warning(
                    "sesame-short-packet",
                    "S1 is clear: the lander closed the science packet before with fewer than 128 words"));
        }
        if (clear.test("S2")) {
            transferWarnings.add(Finding.warning(
                    "sesame-no-checksum", "S2 is clear: the lander sent no checksum for the science packet before"));
        }
        return transferWarnings;
    }

    /** In DIM's autonomous mode, the end of one measurement stays on board until the next fills its packet. */
    private boolean mayWaitOnBoard() {
        return size > 0
                && (size < HEADER_BYTES
                        || (Bits.read(buffer, 32, 4) == 3 && length(buffer, 0) - size < CommandForecast.PAYLOAD_BYTES));
    }

    /**
     * Delivers all complete measurements. If a reason is given why no more data will come, delivers the incomplete rest
     * too.
     */
    private void drain(String endReason, List<Result> results) {
        while (size > 0) {
            if (!mayStartHeader(0) || (size < HEADER_BYTES && !endReason.isEmpty())) {
                discard(results);
                continue;
            }
            int length = size < HEADER_BYTES ? Integer.MAX_VALUE : length(buffer, 0);
            if (size < length && endReason.isEmpty()) {
                return;
            }
            flushStray(results);
            int inner = nextHeader(Math.min(size, length));
            if (size >= length && (inner < 0 || isValid(length))) {
                if (gap >= HEADER_BYTES && gap < length) {
                    warnings.add(
                            Finding.warning(
                                    "sesame-noise-inside",
                                    "bytes that were not a packet came at its byte " + gap
                                            + ". If they had got into the packet before, the end of that packet's data is out of place"));
                }
                results.add(new Assembly(offsetOf(0), first(length), List.copyOf(warnings)));
                drop(length);
            } else {
                int end = inner < 0 ? size : inner;
                results.add(incomplete(end, length, inner < 0 ? endReason : "the next measurement began"));
                drop(end);
            }
            warnings.clear();
            afterEnd = true;
        }
        if (!endReason.isEmpty()) {
            flushStray(results);
        }
    }

    private Result incomplete(int end, int length, String reason) {
        if (end < HEADER_BYTES) {
            return new Orphan(offsetOf(0), first(end), "a measurement header is truncated");
        }
        boolean placed = gap >= HEADER_BYTES && gap <= end;
        List<Finding> problems = new ArrayList<>(warnings);
        problems.add(
                0,
                Finding.error(
                        "measurement-incomplete",
                        "incomplete: %s after %s of its %s bytes. %s"
                                .formatted(
                                        reason,
                                        end,
                                        length,
                                        placed
                                                ? "It is read up to byte " + gap + ", where the link lost bytes"
                                                : "Science packets are not numbered, so the gap may be anywhere after the first, and values after it are out of place")));
        return new Assembly(offsetOf(0), first(placed ? gap : end), problems);
    }

    /**
     * Drops the bytes before the next header. They are fill if a measurement ended in their packet, and stray data
     * otherwise.
     */
    private void discard(List<Result> results) {
        int end = 1;
        while (end < size && !(size - end < HEADER_BYTES ? mayStartHeader(end) : isKnownHeader(buffer, end, size))) {
            end++;
        }
        int from = !afterEnd
                ? 0
                : packetStarts.stream()
                        .mapToInt(PacketStart::at)
                        .filter(at -> at > 0)
                        .findFirst()
                        .orElse(end);
        if (from < end && (stray.size() > 0 || IntStream.range(from, end).anyMatch(i -> buffer[i] != 0))) {
            strayOffset = stray.size() == 0 ? offsetOf(from) : strayOffset;
            stray.write(buffer, from, end - from);
        }
        afterEnd &= from >= end;
        drop(end);
        if (stray.size() >= MAX_STRAY_BYTES) {
            flushStray(results);
        }
    }

    private void flushStray(List<Result> results) {
        if (stray.size() > 0) {
            results.add(new Orphan(
                    strayOffset, new Bytes(stray.toByteArray()), "science data whose measurement header was lost"));
            stray.reset();
        }
    }

    /** Whether the buffered measurement decodes to its end, and is followed by a header or by uniform fill. */
    private boolean isValid(int length) {
        Packet decoded = codec.decodeReassembled(Arrays.copyOf(buffer, length));
        return !decoded.isDamaged()
                && decoded.fields().coversAllBytes()
                && (mayStartHeader(length) || IntStream.range(length, size).allMatch(i -> buffer[i] == buffer[length]));
    }

    private int nextHeader(int before) {
        return IntStream.range(1, before)
                .filter(at -> isKnownHeader(buffer, at, size))
                .findFirst()
                .orElse(-1);
    }

    /** Whether the bytes at that position can be the start of a measurement header. */
    private boolean mayStartHeader(int at) {
        int known = Math.min(SYNC.length, size - at);
        return Arrays.equals(buffer, at, at + known, SYNC, 0, known)
                && (size - at < HEADER_BYTES || length(buffer, at) >= HEADER_BYTES);
    }

    private boolean isKnownHeader(byte[] data, int at, int end) {
        return end - at >= HEADER_BYTES
                && data[at] == SYNC[0]
                && Arrays.equals(data, at, at + SYNC.length, SYNC, 0, SYNC.length)
                && length(data, at) >= HEADER_BYTES
                && !codec.decodeReassembled(Arrays.copyOfRange(data, at, at + HEADER_BYTES))
                        .is("OTHER");
    }

    private static int length(byte[] data, int at) {
        return (int) Bits.read(data, 8 * (at + 7), 24);
    }

    private Bytes first(int count) {
        return new Bytes(Arrays.copyOf(buffer, count));
    }

    private long offsetOf(int at) {
        PacketStart start = packetStarts.stream()
                .filter(one -> one.at <= at)
                .reduce((first, second) -> second)
                .orElseThrow();
        return start.offset + at - start.at;
    }

    private void drop(int count) {
        List<PacketStart> kept = new ArrayList<>();
        if (count < size) {
            kept.add(new PacketStart(0, offsetOf(count)));
            packetStarts.stream()
                    .filter(start -> start.at > count)
                    .forEach(start -> kept.add(new PacketStart(start.at - count, start.offset)));
        }
        packetStarts.clear();
        packetStarts.addAll(kept);
        System.arraycopy(buffer, count, buffer, 0, size - count);
        size -= count;
        gap = gap > count ? gap - count : -1;
    }
}
