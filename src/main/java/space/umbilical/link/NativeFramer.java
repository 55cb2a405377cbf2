package space.umbilical.link;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bits.Bits;
import space.umbilical.link.Recognizer.Fit;
import space.umbilical.link.Recognizer.Sighting;

/**
 * Finds packets that lie back to back, with nothing but their own headers to go by.
 *
 * <p>A header alone proves little. A cut packet, or a corrupt length, claims the packets behind it as its own. So each
 * candidate is weighed by three things: whether another packet starts inside it (a rival), whether one starts right
 * behind it, and its checksum. A defined packet with no rival is delivered at once, without waiting for what follows. A
 * candidate that loses costs one byte, and the search goes on from the next.
 */
final class NativeFramer extends ScanningFramer {
    /** How many headers in a row vouch for an undefined packet in the middle of noise. */
    private static final int CHAIN = 3;

    private static final int MAX_LEARNED = 1024;

    private enum Answer {
        YES,
        NO,
        UNKNOWN;

        static Answer of(boolean yes) {
            return yes ? YES : NO;
        }
    }

    private final Recognizer recognizer;
    private final boolean strong;
    /** The first two bytes and the length of undefined packets that came in step twice. They count as defined. */
    private final Map<Long, Integer> learned = new HashMap<>();

    NativeFramer(Recognizer recognizer, Sink sink) {
        super(sink);
        this.recognizer = recognizer;
        strong = recognizer.hasStrongHeader();
    }

    @Override
    int judge(int at) {
        Sighting candidate = look(at);
        if (candidate.fit() == Fit.NONE) {
            return MISS;
        }
        if (candidate.fit() == Fit.UNDECIDED) {
            return flow == Flow.ENDED ? miss("the data ends inside a packet header") : WAIT;
        }
        int length = candidate.length();
        if (length > end - at) {
            boolean hopeless = flow == Flow.ENDED || (flow == Flow.PAUSED && endsWithPacket(at));
            return hopeless
                    ? miss("a header announces %s bytes, but only %s follow".formatted(length, end - at))
                    : WAIT;
        }
        Answer believed = isDefined(candidate) ? Answer.YES : vouched(at, candidate);
        Answer rival = believed == Answer.YES ? displaced(at, candidate) : Answer.NO;
        if (believed == Answer.UNKNOWN || rival == Answer.UNKNOWN) {
            return WAIT;
        }
        if (believed == Answer.NO) {
            return miss("a header announces " + length + " bytes, but no packet follows them");
        }
        return rival == Answer.YES
                ? miss("a packet of " + length + " bytes is cut short, or its length is false")
                : length;
    }

    @Override
    void deliver(long offset, int at, int length) {
        if (look(at).fit() != Fit.EXACT && length >= 2) {
            if (learned.size() >= MAX_LEARNED) {
                learned.values().removeIf(times -> times < 2);
            }
            if (learned.size() < MAX_LEARNED) {
                learned.merge(key(at, length), 1, (times, one) -> 2);
            }
        }
        sink.packet(offset, Arrays.copyOfRange(data, at, at + length), null);
    }

    /** Whether what comes behind a packet that the definition does not back bears out its length. */
    private Answer vouched(int at, Sighting candidate) {
        if (strong && candidate.fit() == Fit.FOREIGN) {
            return isInStep() ? Answer.YES : followed(at + candidate.length());
        }
        int next = at + candidate.length();
        for (int links = isInStep() || candidate.fit() == Fit.MISFIT ? 1 : CHAIN; ; links--) {
            Answer followed = followed(next);
            if (followed != Answer.YES || links == 1 || next == end) {
                return followed;
            }
            Sighting sighting = look(next);
            if (sighting.fit() != Fit.FOREIGN) {
                return Answer.of(sighting.fit() != Fit.UNDECIDED);
            }
            next += sighting.length();
        }
    }

    /** Whether a packet starts at that place, or the data ends exactly there. */
    private Answer followed(int at) {
        if (at > end) {
            return flow == Flow.RUNNING ? Answer.UNKNOWN : Answer.NO;
        }
        Fit fit = at == end ? Fit.UNDECIDED : look(at).fit();
        return fit == Fit.UNDECIDED && flow == Flow.RUNNING ? Answer.UNKNOWN : Answer.of(fit != Fit.NONE);
    }

    /** Whether a better packet starts inside the candidate. */
    private Answer displaced(int at, Sighting candidate) {
        int stop = at + candidate.length();
        for (int inner = at + 1; inner < stop; inner++) {
            Sighting rival = look(inner);
            if (rival.fit() == Fit.NONE || (rival.fit() == Fit.FOREIGN && !strong)) {
                continue;
            }
            Answer wins = rival.fit() == Fit.UNDECIDED
                    ? flow == Flow.RUNNING ? Answer.UNKNOWN : Answer.NO
                    : beats(inner, rival, at, candidate);
            if (wins != Answer.NO) {
                return wins;
            }
        }
        return Answer.NO;
    }

    private Answer beats(int inner, Sighting rival, int at, Sighting candidate) {
        int stop = at + candidate.length();
        boolean convincing = rival.fit() == Fit.EXACT || (strong && rival.fit() == Fit.VARIABLE);
        Optional<Boolean> checksum = recognizer.verify(Arrays.copyOfRange(data, at, stop));
        if (checksum.orElse(false) && !(convincing && inner + rival.length() > stop)) {
            return Answer.NO; // Otherwise its lost last byte may just equal the rival's first.
        }
        Answer followed = followed(stop);
        if (followed == Answer.UNKNOWN) {
            return followed;
        }
        if (followed == Answer.YES && checksum.orElse(false)) {
            return Answer.NO;
        }
        boolean trusted = followed == Answer.YES && isDefined(candidate) && checksum.isEmpty();
        if (!trusted) {
            boolean doubtful = !convincing && (followed == Answer.NO || rival.fit() != Fit.FOREIGN);
            return doubtful && !(followed == Answer.YES && isDefined(candidate))
                    ? followed(inner + rival.length())
                    : Answer.of(convincing);
        }
        // Both are borne out. A payload of free length may hold copies of packets, as a memory dump does.
        return Answer.of(convincing && ((strong && candidate.fit() == Fit.EXACT) || fills(inner, stop)));
    }

    /** Whether packets lie back to back from one place exactly up to another. */
    private boolean fills(int from, int to) {
        int at = from;
        while (at < to) {
            int length = look(at).length();
            if (length == 0) {
                return false;
            }
            at += length;
        }
        return at == to;
    }

    /** Whether the line fell quiet exactly at the end of a defined packet that began after that place. */
    private boolean endsWithPacket(int at) {
        for (int inner = at + 1; inner < end; inner++) {
            Sighting sighting = look(inner);
            if (isDefined(sighting) && inner + sighting.length() == end) {
                return true;
            }
        }
        return false;
    }

    private Sighting look(int at) {
        Sighting sighting = recognizer.look(data, at, end - at);
        boolean familiar = sighting.length() >= 2
                && sighting.fit() != Fit.EXACT
                && !learned.isEmpty()
                && end - at >= 2
                && learned.getOrDefault(key(at, sighting.length()), 0) > 1;
        return familiar && !(strong && sighting.fit() == Fit.VARIABLE)
                ? new Sighting(Fit.EXACT, sighting.length())
                : sighting;
    }

    private long key(int at, int length) {
        return Bits.read(data, 8 * at, 16) << 32 | length;
    }

    private static boolean isDefined(Sighting sighting) {
        return sighting.fit() == Fit.EXACT || sighting.fit() == Fit.VARIABLE;
    }
}
