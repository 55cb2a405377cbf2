package space.umbilical.framing;

import java.util.Optional;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;
import space.umbilical.framing.ScanningFramer.Flow;

/**
 * Decides between a candidate packet and a rival that seems to start inside it. Either the candidate was cut, or its
 * data only look like a header. The reading that needs fewer faults on the line wins.
 */
final class OverlapResolver {
    /** Bits of evidence that unseat a candidate that is already in doubt. */
    private static final int CONVINCING = 24;
    /** Enough to unseat one that is borne out: sound data imitates it about once in a terabyte. */
    private static final int CERTAIN = 40;
    /** A header is rare in a packet if chance puts it into at most one of two to this power. */
    private static final int RARE = 8;

    /** A packet that is claimed to start at some place. */
    private record Claim(int at, HeaderMatch match) {
        int length() {
            return match.length();
        }

        int stop() {
            return at + length();
        }

        boolean seldomHolds(HeaderMatch inner) {
            return inner.isDefined() && Math.scalb(1.0, inner.evidence() - RARE) >= length();
        }
    }

    private final ScanningFramer held;
    private final Lookahead ahead;
    private final HeaderHistory history;

    OverlapResolver(ScanningFramer held, Lookahead ahead, HeaderHistory history) {
        this.held = held;
        this.ahead = ahead;
        this.history = history;
    }

    /** Whether a better packet starts inside the candidate, which is all in hand. */
    Tristate displaced(int at, HeaderMatch candidate) {
        Optional<Boolean> checksum = Optional.empty();
        boolean verified = false;
        for (int inner = at + 1; inner < at + candidate.length(); inner++) {
            HeaderMatch rival = ahead.look(inner);
            if (isPending(rival)) {
                return Tristate.UNKNOWN;
            }
            if (rival.evidence() >= HeaderMatch.NOTABLE
                    && !ahead.isLikeness(at, at + candidate.length(), inner, rival)) {
                if (!verified) {
                    checksum = ahead.verify(at, candidate.length());
                    verified = true;
                }
                Tristate wins = beats(new Claim(inner, rival), new Claim(at, candidate), checksum);
                if (wins != Tristate.NO) {
                    return wins;
                }
            }
        }
        return Tristate.NO;
    }

    /**
     * Whether the line fell quiet exactly at the end of a notable packet that began inside the candidate. Lines also
     * pause inside sound packets, whose payload now and then imitates a header.
     */
    boolean endsWithPacket(int at, HeaderMatch candidate) {
        for (int inner = held.end - 1; inner > at; inner--) {
            HeaderMatch match = ahead.look(inner);
            int needed = candidate.isDefined() && !match.isDefined() ? CONVINCING : HeaderMatch.NOTABLE;
            if (match.evidence() >= needed
                    && inner + match.length() == held.end
                    && !ahead.isLikeness(at, at + candidate.length(), inner, match)
                    && ahead.verify(inner, match.length()).orElse(true)) {
                return true;
            }
        }
        return false;
    }

    private Tristate beats(Claim rival, Claim candidate, Optional<Boolean> checksum) {
        boolean convincing =
                rival.match.evidence() >= CONVINCING || history.succeeds(held.data, candidate.at, rival.at, held.end);
        // A checksum also holds if the packet's lost last byte happens to equal the first of the next.
        boolean proven = checksum.orElse(false);
        if (proven && rival.stop() <= candidate.stop()) {
            return Tristate.NO;
        }
        if (checksum.isPresent() && rival.match.isDefined()) {
            if (rival.stop() > held.end && held.flow == Flow.RUNNING) {
                return Tristate.UNKNOWN;
            }
            if (ahead.verify(rival.at, rival.length()).orElse(false)) {
                if (!proven) {
                    return Tristate.YES;
                }
                convincing = true;
            }
        }
        if (proven && !convincing) {
            return Tristate.NO;
        }
        // A time stamp in a payload counts up like a header does. What only the stream vouches for must be borne out.
        if (ahead.ownEvidence(rival.at) < HeaderMatch.NOTABLE && followed(rival) != Tristate.YES) {
            return followed(rival);
        }
        return switch (followed(candidate)) {
            case UNKNOWN -> Tristate.UNKNOWN;
            case NO -> convincing ? Tristate.YES : explainsMore(rival, candidate);
            case YES -> {
                if (checksum.isPresent() || !candidate.match.isDefined()) {
                    yield Tristate.of(convincing && !proven);
                }
                Tristate wins = unseats(rival, candidate, convincing);
                yield wins == Tristate.NO ? outlasts(rival, candidate, convincing) : wins;
            }
        };
    }

    /**
     * Against a candidate that nothing follows, a weak rival wins if a packet follows it. With damage behind both, it
     * wins if chance seldom puts its header there, and it stands in no later packet's way.
     */
    private Tristate explainsMore(Claim rival, Claim candidate) {
        Tristate followed = followed(rival);
        if (followed != Tristate.NO || !candidate.seldomHolds(rival.match) || rival.stop() > held.end) {
            return followed;
        }
        for (int later = candidate.stop(); later < rival.stop(); later++) {
            HeaderMatch next = ahead.look(later);
            if (isPending(next)) {
                return Tristate.UNKNOWN;
            } else if (rival.seldomHolds(next)) {
                return Tristate.NO;
            }
        }
        return Tristate.YES;
    }

    /** Against a defined candidate that is followed, and has no checksum. */
    private Tristate unseats(Claim rival, Claim candidate, boolean convincing) {
        int stop = candidate.stop();
        boolean certain = rival.match.evidence() >= CERTAIN;
        // Zeros behind it prove nothing where they are the rival's own.
        if (certain && rival.stop() > stop + 1 && stop + 1 < held.end && (held.data[stop] | held.data[stop + 1]) == 0) {
            return Tristate.YES;
        }
        boolean mayHoldCopies = candidate.match.fit() == Fit.OPEN && ahead.ownEvidence(candidate.at) >= CERTAIN;
        if (convincing && rival.stop() > stop && (mayHoldCopies || !certain)) {
            return followed(rival);
        }
        if (mayHoldCopies && history.isPast(held.data, rival.at, held.end)) {
            return Tristate.NO;
        }
        return Tristate.of((certain && !mayHoldCopies) || (convincing && ahead.fills(rival.at, stop)));
    }

    /** A stub bears a candidate out only for want of anything better. On a live line, the next bytes will tell. */
    private Tristate outlasts(Claim rival, Claim candidate, boolean convincing) {
        boolean open = rival.stop() > candidate.stop()
                && rival.stop() <= held.end
                && (convincing || candidate.seldomHolds(rival.match))
                && ahead.stubAt(candidate.stop());
        return !open ? Tristate.NO : held.flow == Flow.ENDED ? Tristate.YES : Tristate.UNKNOWN;
    }

    private Tristate followed(Claim claim) {
        return ahead.followed(claim.at, claim.length(), true);
    }

    private boolean isPending(HeaderMatch match) {
        return match.fit() == Fit.UNDECIDED && held.flow == Flow.RUNNING;
    }
}
