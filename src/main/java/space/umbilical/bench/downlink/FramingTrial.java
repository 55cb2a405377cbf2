package space.umbilical.bench.downlink;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.codec.tm.Packet;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.framing.CustomFramingGuess;
import space.umbilical.framing.FrameEvent;
import space.umbilical.framing.FrameReport;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.FramingKind;
import space.umbilical.framing.HeaderRecognizer;

/** What one framing makes of a sample of bytes. */
final class FramingTrial implements Framer.Sink {
    /** Two packets that end with this many equal bytes count as the same packet, with more or less of a header. */
    private static final int COMPARED_BYTES = 16;
    /** So many frames without a check, each of exactly one packet, are no accident. */
    private static final int CONVINCING_FRAMES = 8;
    /** The same for frames that all have a valid check or a known prefix. */
    private static final int CONVINCING_CHECKED_FRAMES = 3;

    private static final Framing PLAIN_HDLC = Framing.parse("hdlc");

    final Framing framing;
    /** The defined, undamaged packets. */
    final List<CustomFramingGuess.Place> places = new ArrayList<>();

    private final HeaderRecognizer recognizer;
    private final TelemetryCodec codec;
    private final int sampleBytes;
    private final List<Bytes> ends = new ArrayList<>();
    private int packetBytes;
    private int fillBytes;
    private int fills;
    private int unknownBytes;
    private int damagedBytes;
    private int frames;
    private int addressedFrames;
    private int idle;
    private boolean hasOpenEndedPacket;
    private boolean hasInnerDamage;
    /** Set while the framer gives up the end of the sample, which may be the start of an intact frame. */
    private boolean ending;

    FramingTrial(Framing framing, HeaderRecognizer recognizer, TelemetryCodec codec, byte[] sample) {
        this.framing = framing;
        this.recognizer = recognizer;
        this.codec = codec;
        sampleBytes = sample.length;
        Framer framer = framing.framer(recognizer, this);
        framer.feed(sample, sample.length);
        framer.pause();
        ending = true;
        framer.finish();
    }

    @Override
    public void packet(long offset, byte[] bytes, @Nullable Instant received) {
        Packet packet = codec.decode(bytes);
        if (packet.definition() == null
                || (packet.isDamaged()
                        && bytes.length > PrimaryHeader.BYTES
                        && PrimaryHeader.isFirstSegment(bytes)
                        && codec.segmented(bytes) != null)) {
            unknownBytes += bytes.length;
        } else if (packet.isDamaged()) {
            damagedBytes += bytes.length;
        } else {
            packetBytes += bytes.length;
            hasOpenEndedPacket |= recognizer.isPacketWithoutLength(bytes);
            places.add(new CustomFramingGuess.Place((int) offset, (int) offset + bytes.length));
            ends.add(new Bytes(Arrays.copyOfRange(bytes, Math.max(0, bytes.length - COMPARED_BYTES), bytes.length)));
        }
    }

    @Override
    public void damaged(long offset, byte[] bytes, String reason) {
        damagedBytes += ending ? 0 : bytes.length;
        hasInnerDamage |= !ending && offset > 0;
    }

    @Override
    public void fill(long offset, int count) {
        fillBytes += count;
        fills++;
    }

    @Override
    public void counted(FrameReport report) {
        frames += report.event() == FrameEvent.FRAME ? 1 : 0;
        idle += report.event() == FrameEvent.IDLE_FRAME || report.event() == FrameEvent.IDLE_PACKET ? 1 : 0;
        addressedFrames += report.event() == FrameEvent.AX25_HEADER ? 1 : 0;
    }

    /**
     * Whether its frames are no accident: they have an AX.25 header or a valid check. A search at every byte finds one valid
     * check by chance, so a single frame counts only if it is the whole sample.
     */
    boolean isProven() {
        return addressedFrames > 0
                || (framing.isChecked()
                        && (frames > 1 || (frames == 1 && packetBytes + unknownBytes + fillBytes == sampleBytes)));
    }

    /** Whether the sample, apart from its cut ends, is a row of frames that each have exactly the size of one packet. */
    boolean isExact() {
        // SLIP does not count its frames.
        boolean hasFrameForEach = frames == 0 ? fills >= places.size() : frames == places.size();
        return places.size() >= CONVINCING_FRAMES
                && hasFrameForEach
                && !hasInnerDamage
                && !hasOpenEndedPacket
                && 4 * explainedBytes() > 3 * sampleBytes;
    }

    /** Whether it finds a valid check or a prefix in nearly all the frames in which the other trial takes that for data. */
    boolean refines(FramingTrial other) {
        if (framing.kind() != other.framing.kind() || !other.hasOpenEndedPacket || !isProven()) {
            return false;
        }
        boolean removesMore =
                (framing.isChecked() && !other.framing.isChecked()) || (hasPrefix() && !other.hasPrefix());
        return removesMore
                && places.size() >= CONVINCING_CHECKED_FRAMES
                && 10 * places.size() >= 9 * (other.places.size() - 1)
                && packetBytes < other.packetBytes;
    }

    /** Whether it finds defined packets, or only idle frames, in most of the sample, with little damage. */
    boolean fits() {
        boolean isIdle = isProven() && idle > 1 && unknownBytes == 0 && damagedBytes == 0;
        return (packetBytes > 0 || isIdle)
                && (isProven() || !framing.isChecked())
                && 3 * (explainedBytes() + (isProven() ? unknownBytes : 0)) > sampleBytes
                && explainedBytes() + (isProven() ? unknownBytes : 0) > 2 * damagedBytes;
    }

    /** The same for the framing in use, where a packet without a definition is no reason for doubt. */
    boolean works() {
        int framed = explainedBytes() + unknownBytes;
        return explainedBytes() > 0 && 3 * framed > sampleBytes && framed > 2 * damagedBytes;
    }

    private boolean hasPrefix() {
        return framing.kind() == FramingKind.HDLC && !framing.setting("prefix").equals(PLAIN_HDLC.setting("prefix"));
    }

    /** The bytes of defined packets, and those of their framing. */
    int explainedBytes() {
        return packetBytes == 0 && !isProven() ? 0 : packetBytes + fillBytes;
    }

    int damagedBytes() {
        return damagedBytes;
    }

    /** Whether it has found framing between the packets repeatedly, and not a few stray bytes that look like it. */
    boolean hasRegularFraming() {
        return fills >= 3;
    }

    /** Whether more than a quarter of its packets are none of the other trial's. */
    boolean isOutOfStepWith(FramingTrial other) {
        Set<Bytes> others = new HashSet<>(other.ends);
        // The other may lack the last packet, if the sample ends inside its frame.
        List<Bytes> compared =
                ends.size() > other.ends.size() && ends.size() > 2 ? ends.subList(0, ends.size() - 1) : ends;
        return !others.isEmpty()
                && 4 * compared.stream().filter(end -> !others.contains(end)).count() > compared.size();
    }
}
