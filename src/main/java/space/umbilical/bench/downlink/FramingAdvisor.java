package space.umbilical.bench.downlink;

import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.framing.Framing;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.plugin.Instrument;

/**
 * Keeps the first bytes of a stream, and looks for a better framing when there is reason to doubt the one in use. The
 * reading thread feeds it; any thread may ask for its advice.
 */
public final class FramingAdvisor {
    private static final int SAMPLE_BYTES = 1 << 15;
    /** After this many checks, the sample must double between two checks. */
    private static final int EARLY_CHECKS = 6;
    /** So many packets in a row without damage show that the framing in use has become the right one. */
    private static final int CONVINCING_PACKETS = 50;

    /**
     * Why the framing in use is doubtful.
     *
     * @param framing the one that fits, or null if none was found
     * @param isOutOfStep whether the packets that are found are certainly misread
     */
    public record Advice(Finding finding, @Nullable Framing framing, boolean isOutOfStep) {}

    private final Framing current;
    private final Consumer<Finding> log;
    private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
    private Instrument instrument;
    private HeaderRecognizer recognizer;
    private volatile @Nullable Advice advice;
    private int checks;
    private int checkedBytes;
    private boolean hasEnded;
    private boolean sawDamage;
    private boolean sawWeakPacket;
    private boolean sawUnmarkedPacket;
    private int packetsSinceDamage;

    FramingAdvisor(Framing current, Instrument instrument, HeaderRecognizer recognizer, Consumer<Finding> log) {
        this.current = current;
        this.instrument = instrument;
        this.recognizer = recognizer;
        this.log = log;
    }

    public Optional<Advice> advice() {
        return Optional.ofNullable(advice);
    }

    /** Whether the packets that are being found are misread. */
    boolean isOutOfStep() {
        Advice standing = advice;
        return standing != null && standing.isOutOfStep;
    }

    /** Examines bytes that have made no packets for a while. Returns whether it has found their framing. */
    public boolean examine(byte[] bytes) {
        Optional<FramingDetector.Better> better = detector().betterThan(current, bytes, true);
        if (better.isPresent()) {
            // The first bytes of the stream say nothing about how long this advice holds.
            sample.reset();
            checkedBytes = SAMPLE_BYTES;
            propose(better.get());
        }
        return better.isPresent();
    }

    /** Forgets the stream so far. */
    void restart(Instrument next, HeaderRecognizer nextRecognizer) {
        instrument = next;
        recognizer = nextRecognizer;
        advice = null;
        sample.reset();
        checks = 0;
        checkedBytes = 0;
        hasEnded = false;
        sawDamage = false;
        sawWeakPacket = false;
        sawUnmarkedPacket = false;
        packetsSinceDamage = 0;
    }

    /** Takes bytes before the framer does, so that the first packets can already be judged. */
    void add(byte[] bytes, int count) {
        if (hasEnded) {
            restart(instrument, recognizer);
        }
        Advice standing = advice;
        if (standing != null && standing.framing != null && sample.size() == SAMPLE_BYTES) {
            // Advice lasts only as long as its framing fits the newer bytes too.
            advice = detector().fits(standing.framing, sample.toByteArray()) ? standing : null;
            checkedBytes = SAMPLE_BYTES;
            sample.reset();
        }
        sample.write(bytes, 0, Math.min(count, SAMPLE_BYTES - sample.size()));
    }

    /** Takes each packet, and returns whether it is known to be misread. One with a valid checksum never is. */
    boolean isMisread(Packet packet, byte[] bytes) {
        if (advice == null && checkedBytes == SAMPLE_BYTES) {
            return false;
        }
        if (packet.isDamaged() || packet.isUnknown()) {
            damaged();
            return false;
        }
        int evidence = recognizer.matchHeader(bytes, 0, bytes.length).evidenceBits();
        boolean isUnchecked =
                packet.definition() != null && !packet.fields().checksumsValid().orElse(false);
        boolean isWeak = isUnchecked
                && (evidence < HeaderRecognizer.HeaderMatch.SIGNIFICANT_BITS
                        || recognizer.isPacketWithoutLength(bytes));
        packetsSinceDamage++;
        if (isWeak) {
            sawWeakPacket = true;
            sawUnmarkedPacket |= evidence == 0;
            check(false);
        } else if (!sawDamage && !sawWeakPacket && packetsSinceDamage >= CONVINCING_PACKETS) {
            checkedBytes = SAMPLE_BYTES;
        }
        Advice standing = advice;
        if (standing != null && !(standing.isOutOfStep && isWeak) && packetsSinceDamage >= CONVINCING_PACKETS) {
            advice = null;
        }
        return isUnchecked && isOutOfStep();
    }

    private void damaged() {
        sawDamage = true;
        packetsSinceDamage = 0;
        check(false);
    }

    void skipped() {
        damaged();
        if (advice == null && sawUnmarkedPacket && current.equals(Framing.NATIVE)) {
            advise(new Advice(
                    Finding.warning(
                            "framing-unverified",
                            "Bytes are left over, and the packets have no fixed values that show where they start. Their values may be out of step."
                                    + " If a header comes before each packet, describe it with the framing custom."),
                    null,
                    false));
        }
    }

    /** The link is idle. */
    void pause() {
        check(false);
    }

    /** The stream has ended. The advice stays until more bytes come. */
    void finish() {
        if (!hasEnded) {
            check(true);
            hasEnded = true;
        }
    }

    private void check(boolean atEnd) {
        int size = sample.size();
        boolean isDue =
                size > checkedBytes && (checks < EARLY_CHECKS || size >= 2 * checkedBytes || size == SAMPLE_BYTES);
        if ((sawDamage || sawWeakPacket) && size > 0 && (isDue || (atEnd && checkedBytes < SAMPLE_BYTES))) {
            checks++;
            checkedBytes = size;
            detector()
                    .betterThan(current, sample.toByteArray(), atEnd || size == SAMPLE_BYTES)
                    .ifPresent(this::propose);
        }
    }

    private FramingDetector detector() {
        return new FramingDetector(recognizer, instrument.telemetry());
    }

    private void propose(FramingDetector.Better better) {
        String text;
        if (better.isOutOfStep()) {
            text =
                    "The packets would be read out of step, so from here on they give no values unless a checksum confirms them. The bytes fit the framing %s."
                            .formatted(better.framing());
        } else if (better.findsSome()) {
            text = "Only some of the bytes make packets, and their values may be wrong. More do with the framing %s."
                    .formatted(better.framing());
        } else {
            text = "Bytes arrive, but make no packets of %s. They do with the framing %s."
                    .formatted(instrument.definition().title(), better.framing());
        }
        advise(new Advice(Finding.warning("framing-proposed", text), better.framing(), better.isOutOfStep()));
    }

    private void advise(Advice next) {
        Advice before = advice;
        advice = next;
        if (before == null || !Objects.equals(before.framing, next.framing) || before.isOutOfStep != next.isOutOfStep) {
            log.accept(next.finding);
        }
    }
}
