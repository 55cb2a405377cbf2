package space.umbilical.instrument.sesame;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.link.Recognizer;

/**
 * A record is known by 16 bits and a science packet by 13, which is little to go by where bytes are lost. So a record
 * counts for more if its analogue words have their top bit clear, and a packet if a measurement begins in it.
 */
record Plausibility(Recognizer defined) implements Recognizer {
    private static final int RECORD = 64;
    private static final int ANALOGUE_WORDS = 16;
    /** Convincing, but short of what would unseat a packet that is borne out: measurements may hold any bytes. */
    private static final int STRONG = 36;

    @Override
    public Sighting look(byte[] data, int start, int available) {
        Sighting sighting = defined.look(data, start, available);
        if (sighting.fit() != Fit.EXACT) {
            return sighting;
        }
        if (sighting.length() == RECORD) {
            boolean plausible = available >= 2 * ANALOGUE_WORDS
                    && IntStream.range(0, ANALOGUE_WORDS).allMatch(word -> data[start + 2 * word] >= 0);
            return plausible
                    ? new Sighting(Fit.EXACT, RECORD, STRONG)
                    : new Sighting(Fit.FOREIGN, RECORD, sighting.evidence());
        }
        boolean opens = available >= 6 && Bits.read(data, 8 * (start + 2), 32) == 0xBCDEBCDEL;
        return opens ? new Sighting(Fit.EXACT, sighting.length(), STRONG) : sighting;
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        return defined.verify(packet);
    }

    @Override
    public OptionalLong sequence(byte[] data, int start, int available) {
        return defined.sequence(data, start, available);
    }

    @Override
    public long sequenceStep() {
        return defined.sequenceStep();
    }

    @Override
    public boolean hasLengthField() {
        return defined.hasLengthField();
    }

    @Override
    public int maxBytes() {
        return defined.maxBytes();
    }
}
