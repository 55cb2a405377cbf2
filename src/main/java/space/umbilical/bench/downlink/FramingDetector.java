package space.umbilical.bench.downlink;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.framing.CustomFramingGuess;
import space.umbilical.framing.Framing;
import space.umbilical.framing.FramingCandidates;
import space.umbilical.framing.FramingKind;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.plugin.Instrument;

/** Tries framings on a sample of bytes, to find the one that fits an instrument's packets best. */
public final class FramingDetector {
    /**
     * A framing that fits better than the one in use.
     *
     * @param findsSome whether the framing in use finds some packets too
     * @param isOutOfStep whether those are certainly not the real packets
     */
    record Better(Framing framing, boolean findsSome, boolean isOutOfStep) {}

    private final HeaderRecognizer recognizer;
    private final TelemetryCodec codec;

    public FramingDetector(Instrument instrument) {
        this(instrument.recognizer(), instrument.telemetry());
    }

    FramingDetector(HeaderRecognizer recognizer, TelemetryCodec codec) {
        this.recognizer = recognizer;
        this.codec = codec;
    }

    /** The framing that fits the bytes best, if it finds packets of the instrument. */
    public Optional<Framing> withPackets(byte[] sample) {
        return best(sample, true).filter(trial -> !trial.places.isEmpty()).map(trial -> trial.framing);
    }

    /**
     * @param isAll whether the sample is all that can be expected. Otherwise the framing in use may only be waiting for the
     *     end of its first frame.
     */
    Optional<Better> betterThan(Framing current, byte[] sample, boolean isAll) {
        FramingTrial now = trial(current, sample);
        boolean isPoor = now.damagedBytes() > 0 || (isAll && !now.works());
        Optional<Better> better = best(sample, isPoor)
                .filter(other -> isBetter(other, now, isPoor))
                .map(other -> new Better(
                        other.framing,
                        !now.places.isEmpty(),
                        other.refines(now) || (other.isProven() && now.isOutOfStepWith(other))));
        return better.filter(Better::isOutOfStep)
                .or(() -> exactFrames(now, sample))
                .or(() -> better);
    }

    /** Finds frames without a check, whose delimiters native framing takes for parts of packets. */
    private Optional<Better> exactFrames(FramingTrial now, byte[] sample) {
        if (!now.framing.equals(Framing.NATIVE) || now.places.isEmpty()) {
            return Optional.empty();
        }
        return FramingCandidates.unchecked(sample).stream()
                .map(framing -> trial(framing, sample))
                .filter(other -> other.isExact() && now.isOutOfStepWith(other))
                .findFirst()
                .map(other -> new Better(other.framing, true, true));
    }

    boolean fits(Framing framing, byte[] sample) {
        return trial(framing, sample).fits();
    }

    private static boolean isBetter(FramingTrial other, FramingTrial now, boolean isPoor) {
        if (other.framing.equals(now.framing)) {
            return false;
        }
        if (other.refines(now) || (other.isProven() && !now.isProven() && now.isOutOfStepWith(other))) {
            return true;
        }
        return isPoor
                && other.explainedBytes() > now.explainedBytes()
                && (!now.works()
                        || (2 * other.damagedBytes() < now.damagedBytes()
                                && (other.isProven() || other.hasRegularFraming())));
    }

    /** @param alsoUnproven whether to try the framings whose frames can appear by accident */
    private Optional<FramingTrial> best(byte[] sample, boolean alsoUnproven) {
        List<FramingTrial> trials = FramingCandidates.of(sample).stream()
                .filter(framing -> alsoUnproven
                        || framing.isChecked()
                        || framing.kind() == FramingKind.KISS
                        || framing.kind() == FramingKind.AX25)
                .map(framing -> trial(framing, sample))
                .toList();
        Optional<FramingTrial> best = trials.stream()
                .filter(trial -> trial.fits() && (alsoUnproven || trial.isProven()))
                .max(Comparator.comparing(FramingTrial::isProven).thenComparingInt(FramingTrial::explainedBytes))
                .map(plain -> trials.stream()
                        .filter(trial -> trial.refines(plain))
                        .findFirst()
                        .orElse(plain));
        if (!alsoUnproven
                || best.filter(trial -> trial.isProven() || trial.damagedBytes() == 0)
                        .isPresent()) {
            return best;
        }
        return CustomFramingGuess.of(sample, trial(Framing.NATIVE, sample).places)
                .map(framing -> trial(framing, sample))
                .filter(guess -> guess.fits()
                        && (best.isEmpty()
                                || 2 * guess.damagedBytes() < best.get().damagedBytes()))
                .or(() -> best);
    }

    private FramingTrial trial(Framing framing, byte[] sample) {
        return new FramingTrial(framing, recognizer, codec, sample);
    }
}
