package space.umbilical.framing;

import java.util.Optional;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;
import space.umbilical.framing.ScanningFramer.StreamState;

/**
 * Decides between a candidate packet and an overlapping packet that seems to start inside it. Either the candidate was
 * truncated, or its payload only looks like a header. The explanation that needs fewer transmission errors is chosen.
 *
 * <p>In all the comparisons, YES means that the overlapping packet is real and the candidate is rejected.
 */
final class OverlapResolver {
    /** The evidence that an overlapping header needs to displace a candidate that is already doubtful. */
    private static final int STRONG_EVIDENCE_BITS = 24;
    /**
     * The evidence needed to displace a candidate that a packet follows. Payload matches it by chance about once per
     * terabyte.
     */
    private static final int CERTAIN_EVIDENCE_BITS = 40;
    /** A header is rare in a packet if it appears by chance in at most one of 2 to this power of such packets. */
    private static final int RARITY_BITS = 8;

    /** The position and length of a possible packet in the buffer. */
    private record Span(int at, HeaderMatch match) {
        int length() {
            return match.length();
        }

        int end() {
            return at + length();
        }

        boolean rarelyContainsByChance(HeaderMatch inner) {
            return inner.isDefined() && Math.scalb(1.0, inner.evidenceBits() - RARITY_BITS) >= length();
        }
    }

    private final ScanningFramer buffer;
    private final Lookahead lookahead;
    private final HeaderHistory history;

    OverlapResolver(ScanningFramer buffer, Lookahead lookahead, HeaderHistory history) {
        this.buffer = buffer;
        this.lookahead = lookahead;
        this.history = history;
    }

    /** Whether a more likely packet starts inside the candidate. The whole candidate must be in the buffer. */
    Tristate isDisplaced(int at, HeaderMatch candidate) {
        Optional<Boolean> checksum = Optional.empty();
        boolean verified = false;
        for (int inner = at + 1; inner < at + candidate.length(); inner++) {
            HeaderMatch overlapping = lookahead.matchHeader(inner);
            if (needsMoreBytes(overlapping)) {
                return Tristate.UNKNOWN;
            }
            if (overlapping.evidenceBits() >= HeaderMatch.SIGNIFICANT_BITS
                    && !lookahead.isExpectedInPayload(at, at + candidate.length(), inner, overlapping)) {
                if (!verified) {
                    checksum = lookahead.verify(at, candidate.length());
                    verified = true;
                }
                Tristate displaces = compare(new Span(inner, overlapping), new Span(at, candidate), checksum);
                if (displaces != Tristate.NO) {
                    return displaces;
                }
            }
        }
        return Tristate.NO;
    }

    /**
     * Whether the link went idle exactly at the end of a significant packet that starts inside the candidate. The
     * evidence must be good, because a link can also pause inside an intact packet whose payload looks like a header.
     */
    boolean endsWithPacket(int at, HeaderMatch candidate) {
        for (int inner = buffer.end - 1; inner > at; inner--) {
            HeaderMatch match = lookahead.matchHeader(inner);
            int neededBits =
                    candidate.isDefined() && !match.isDefined() ? STRONG_EVIDENCE_BITS : HeaderMatch.SIGNIFICANT_BITS;
            if (match.evidenceBits() >= neededBits
                    && inner + match.length() == buffer.end
                    && !lookahead.isExpectedInPayload(at, at + candidate.length(), inner, match)
                    && lookahead.verify(inner, match.length()).orElse(true)) {
                return true;
            }
        }
        return false;
    }

    private Tristate compare(Span overlapping, Span candidate, Optional<Boolean> checksum) {
        boolean strongEvidence = overlapping.match.evidenceBits() >= STRONG_EVIDENCE_BITS
                || history.isNextInSequence(buffer.data, candidate.at, overlapping.at, buffer.end);
        // A valid checksum is not final: it is also valid if the packet lost its last byte, and the next packet starts
        // with the same value.
        boolean checksumValid = checksum.orElse(false);
        if (checksumValid && overlapping.end() <= candidate.end()) {
            return Tristate.NO;
        }
        if (checksum.isPresent() && overlapping.match.isDefined()) {
            if (overlapping.end() > buffer.end && buffer.state == StreamState.RUNNING) {
                return Tristate.UNKNOWN;
            }
            if (lookahead.verify(overlapping.at, overlapping.length()).orElse(false)) {
                if (!checksumValid) {
                    return Tristate.YES;
                }
                strongEvidence = true;
            }
        }
        if (checksumValid && !strongEvidence) {
            return Tristate.NO;
        }
        // A time stamp in a payload advances like a sequence count. So a header that is known only from earlier traffic
        // needs a valid packet after it.
        if (lookahead.definitionEvidence(overlapping.at) < HeaderMatch.SIGNIFICANT_BITS
                && hasSuccessor(overlapping) != Tristate.YES) {
            return hasSuccessor(overlapping);
        }
        return switch (hasSuccessor(candidate)) {
            case UNKNOWN -> Tristate.UNKNOWN;
            case NO -> strongEvidence ? Tristate.YES : compareWithoutSuccessor(overlapping, candidate);
            case YES -> {
                if (checksum.isPresent() || !candidate.match.isDefined()) {
                    yield Tristate.of(strongEvidence && !checksumValid);
                }
                Tristate displaces = compareWithSuccessor(overlapping, candidate, strongEvidence);
                yield displaces == Tristate.NO
                        ? compareAtPartialHeader(overlapping, candidate, strongEvidence)
                        : displaces;
            }
        };
    }

    /**
     * Compares a weak overlapping header with a candidate that no packet follows. The overlapping packet is chosen if a
     * packet follows it. If damage follows both, it is chosen if its header is unlikely to be chance, and it does not
     * itself overlap a later packet.
     */
    private Tristate compareWithoutSuccessor(Span overlapping, Span candidate) {
        Tristate hasSuccessor = hasSuccessor(overlapping);
        if (hasSuccessor != Tristate.NO
                || !candidate.rarelyContainsByChance(overlapping.match)
                || overlapping.end() > buffer.end) {
            return hasSuccessor;
        }
        for (int later = candidate.end(); later < overlapping.end(); later++) {
            HeaderMatch next = lookahead.matchHeader(later);
            if (needsMoreBytes(next)) {
                return Tristate.UNKNOWN;
            } else if (overlapping.rarelyContainsByChance(next)) {
                return Tristate.NO;
            }
        }
        return Tristate.YES;
    }

    /** Compares with a defined candidate that has no checksum, and that a packet follows. */
    private Tristate compareWithSuccessor(Span overlapping, Span candidate, boolean strongEvidence) {
        int end = candidate.end();
        boolean certain = overlapping.match.evidenceBits() >= CERTAIN_EVIDENCE_BITS;
        // Zeros after the candidate are not fill if they lie inside the overlapping packet.
        if (certain
                && overlapping.end() > end + 1
                && end + 1 < buffer.end
                && (buffer.data[end] | buffer.data[end + 1]) == 0) {
            return Tristate.YES;
        }
        boolean mayContainCopies = candidate.match.fit() == Fit.FREE_FORM
                && lookahead.definitionEvidence(candidate.at) >= CERTAIN_EVIDENCE_BITS;
        if (strongEvidence && overlapping.end() > end && (mayContainCopies || !certain)) {
            return hasSuccessor(overlapping);
        }
        if (mayContainCopies && history.isOldSequenceCount(buffer.data, overlapping.at, buffer.end)) {
            return Tristate.NO;
        }
        return Tristate.of((certain && !mayContainCopies)
                || (strongEvidence && lookahead.isFilledWithPackets(overlapping.at, end)));
    }

    /**
     * A partial header after the candidate is weak evidence. Wait for more bytes, and at the end of the input prefer
     * the overlapping packet.
     */
    private Tristate compareAtPartialHeader(Span overlapping, Span candidate, boolean strongEvidence) {
        boolean undecided = overlapping.end() > candidate.end()
                && overlapping.end() <= buffer.end
                && (strongEvidence || candidate.rarelyContainsByChance(overlapping.match))
                && lookahead.hasPartialHeaderAt(candidate.end());
        return !undecided ? Tristate.NO : buffer.state == StreamState.ENDED ? Tristate.YES : Tristate.UNKNOWN;
    }

    private Tristate hasSuccessor(Span packet) {
        return lookahead.isFollowedByPacket(packet.at, packet.length(), true);
    }

    private boolean needsMoreBytes(HeaderMatch match) {
        return match.fit() == Fit.UNDECIDED && buffer.state == StreamState.RUNNING;
    }
}
