package space.umbilical.link;

import java.util.Optional;
import space.umbilical.link.Recognizer.Fit;
import space.umbilical.link.Recognizer.Sighting;
import space.umbilical.link.ScanningFramer.Flow;

/**
 * Decides between a candidate packet and a rival that seems to start inside it. Either the candidate was cut, or its
 * data only look like a header. The reading that needs fewer faults on the line wins.
 */
final class Rivalry {
    /** Bits of evidence that unseat a candidate that is already in doubt. */
    private static final int CONVINCING = 24;
    /** Enough to unseat one that is borne out: sound data imitates it about once in a terabyte. */
    private static final int CERTAIN = 40;
    /** A header is rare in a packet if chance puts it into at most one of two to this power. */
    private static final int RARE = 8;

    /** A packet that is claimed to start at some place. */
    private record Claim(int at, Sighting sighting) {
        int length() {
            return sighting.length();
        }

        int stop() {
            return at + length();
        }

        boolean seldomHolds(Sighting inner) {
            return inner.isDefined() && Math.scalb(1.0, inner.evidence() - RARE) >= length();
        }
    }

    private final ScanningFramer held;
    private final Lookahead ahead;
    private final Acquaintance acquaintance;

    Rivalry(ScanningFramer held, Lookahead ahead, Acquaintance acquaintance) {
        this.held = held;
        this.ahead = ahead;
        this.acquaintance = acquaintance;
    }

    /** Whether a better packet starts inside the candidate, which is all in hand. */
    Answer displaced(int at, Sighting candidate) {
        Optional<Boolean> checksum = Optional.empty();
        boolean verified = false;
        for (int inner = at + 1; inner < at + candidate.length(); inner++) {
            Sighting rival = ahead.look(inner);
            if (isPending(rival)) {
                return Answer.UNKNOWN;
            }
            if (rival.evidence() >= Sighting.NOTABLE && !ahead.isLikeness(at, at + candidate.length(), inner, rival)) {
                if (!verified) {
                    checksum = ahead.verify(at, candidate.length());
                    verified = true;
                }
                Answer wins = beats(new Claim(inner, rival), new Claim(at, candidate), checksum);
                if (wins != Answer.NO) {
                    return wins;
                }
            }
        }
        return Answer.NO;
    }

    /**
     * Whether the line fell quiet exactly at the end of a notable packet that began inside the candidate. Lines also
     * pause inside sound packets, whose payload now and then imitates a header.
     */
    boolean endsWithPacket(int at, Sighting candidate) {
        for (int inner = held.end - 1; inner > at; inner--) {
            Sighting sighting = ahead.look(inner);
            int needed = candidate.isDefined() && !sighting.isDefined() ? CONVINCING : Sighting.NOTABLE;
            if (sighting.evidence() >= needed
                    && inner + sighting.length() == held.end
                    && !ahead.isLikeness(at, at + candidate.length(), inner, sighting)
                    && ahead.verify(inner, sighting.length()).orElse(true)) {
                return true;
            }
        }
        return false;
    }

    private Answer beats(Claim rival, Claim candidate, Optional<Boolean> checksum) {
        boolean convincing = rival.sighting.evidence() >= CONVINCING
                || acquaintance.succeeds(held.data, candidate.at, rival.at, held.end);
        // A checksum also holds if the packet's lost last byte happens to equal the first of the next.
        boolean proven = checksum.orElse(false);
        if (proven && rival.stop() <= candidate.stop()) {
            return Answer.NO;
        }
        if (checksum.isPresent() && rival.sighting.isDefined()) {
            if (rival.stop() > held.end && held.flow == Flow.RUNNING) {
                return Answer.UNKNOWN;
            }
            if (ahead.verify(rival.at, rival.length()).orElse(false)) {
                if (!proven) {
                    return Answer.YES;
                }
                convincing = true;
            }
        }
        if (proven && !convincing) {
            return Answer.NO;
        }
        // A time stamp in a payload counts up like a header does. What only the stream vouches for must be borne out.
        if (ahead.ownEvidence(rival.at) < Sighting.NOTABLE && followed(rival) != Answer.YES) {
            return followed(rival);
        }
        return switch (followed(candidate)) {
            case UNKNOWN -> Answer.UNKNOWN;
            case NO -> convincing ? Answer.YES : explainsMore(rival, candidate);
            case YES -> {
                if (checksum.isPresent() || !candidate.sighting.isDefined()) {
                    yield Answer.of(convincing && !proven);
                }
                Answer wins = unseats(rival, candidate, convincing);
                yield wins == Answer.NO ? outlasts(rival, candidate, convincing) : wins;
            }
        };
    }

    /**
     * Against a candidate that nothing follows, a weak rival wins if a packet follows it. With damage behind both, it
     * wins if chance seldom puts its header there, and it stands in no later packet's way.
     */
    private Answer explainsMore(Claim rival, Claim candidate) {
        Answer followed = followed(rival);
        if (followed != Answer.NO || !candidate.seldomHolds(rival.sighting) || rival.stop() > held.end) {
            return followed;
        }
        for (int later = candidate.stop(); later < rival.stop(); later++) {
            Sighting next = ahead.look(later);
            if (isPending(next)) {
                return Answer.UNKNOWN;
            } else if (rival.seldomHolds(next)) {
                return Answer.NO;
            }
        }
        return Answer.YES;
    }

    /** Against a defined candidate that is followed, and has no checksum. */
    private Answer unseats(Claim rival, Claim candidate, boolean convincing) {
        int stop = candidate.stop();
        boolean certain = rival.sighting.evidence() >= CERTAIN;
        // Zeros behind it prove nothing where they are the rival's own.
        if (certain && rival.stop() > stop + 1 && stop + 1 < held.end && (held.data[stop] | held.data[stop + 1]) == 0) {
            return Answer.YES;
        }
        boolean mayHoldCopies = candidate.sighting.fit() == Fit.OPEN && ahead.ownEvidence(candidate.at) >= CERTAIN;
        if (convincing && rival.stop() > stop && (mayHoldCopies || !certain)) {
            return followed(rival);
        }
        if (mayHoldCopies && acquaintance.isPast(held.data, rival.at, held.end)) {
            return Answer.NO;
        }
        return Answer.of((certain && !mayHoldCopies) || (convincing && ahead.fills(rival.at, stop)));
    }

    /** A stub bears a candidate out only for want of anything better. On a live line, the next bytes will tell. */
    private Answer outlasts(Claim rival, Claim candidate, boolean convincing) {
        boolean open = rival.stop() > candidate.stop()
                && rival.stop() <= held.end
                && (convincing || candidate.seldomHolds(rival.sighting))
                && ahead.stubAt(candidate.stop());
        return !open ? Answer.NO : held.flow == Flow.ENDED ? Answer.YES : Answer.UNKNOWN;
    }

    private Answer followed(Claim claim) {
        return ahead.followed(claim.at, claim.length(), true);
    }

    private boolean isPending(Sighting sighting) {
        return sighting.fit() == Fit.UNDECIDED && held.flow == Flow.RUNNING;
    }
}
