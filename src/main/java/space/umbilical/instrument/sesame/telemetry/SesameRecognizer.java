package space.umbilical.instrument.sesame.telemetry;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.framing.HeaderRecognizer;

/**
 * A record is known by 16 bits and a science packet by 13, which is little to go by where bytes are lost. So a record
 * counts for more if its analogue words have their top bit clear, and a packet if it has the usual header or a
 * measurement begins in it.
 */
public record SesameRecognizer(HeaderRecognizer defined) implements HeaderRecognizer {
    private static final int RECORD = 64;
    private static final int ANALOGUE_WORDS = 16;
    /** With no trouble reported (4.1.1). */
    private static final int USUAL_HEADER = 0xEEFF;
    /** The sync words and COM_HK's measurement id. */
    private static final long HEALTH_CHECK = 0xBCDE_BCDE_7200L;
    /** Convincing, but short of what would unseat a packet that is borne out: measurements may hold any bytes. */
    private static final int STRONG = 36;
    /** UFGP, U+05 and UCDP (Table 3.1). One would not do: a temperature may read like it. */
    private static final List<Rail> RAILS = List.of(new Rail(0, 1650), new Rail(4, 500), new Rail(9, 2500));

    private record Rail(int word, int millivolts) {
        boolean isNominal(byte[] data, int start) {
            return Math.abs(Bits.read(data, 8 * (start + 2 * word), Short.SIZE) - millivolts) <= millivolts / 10;
        }
    }

    @Override
    public HeaderMatch look(byte[] data, int start, int available) {
        HeaderMatch match = defined.look(data, start, available);
        if (!match.isDefined()) {
            return match;
        }
        if (match.length() == RECORD) {
            boolean plausible = available >= 2 * ANALOGUE_WORDS
                    && IntStream.range(0, ANALOGUE_WORDS).allMatch(word -> data[start + 2 * word] >= 0);
            return plausible
                    ? new HeaderMatch(Fit.EXACT, RECORD, STRONG)
                    : new HeaderMatch(Fit.FOREIGN, RECORD, match.evidence());
        }
        boolean opens = available >= 6 && Bits.read(data, 8 * (start + 2), 32) == 0xBCDEBCDEL;
        boolean usual = Bits.read(data, 8 * start, Short.SIZE) == USUAL_HEADER;
        return opens || usual ? new HeaderMatch(match.fit(), match.length(), opens ? STRONG : Short.SIZE) : match;
    }

    /**
     * COM_HK's reply opens with a record's words. And a record that has lost bytes before CEID seems to start in the
     * packet before, whose last bytes do not read as the rails.
     */
    @Override
    public boolean isLikeness(byte[] data, int outer, int stop, int inner, HeaderMatch seen) {
        if (seen.length() != RECORD) {
            return false;
        }
        return (inner == outer + 2 + MeasurementReassembler.HEADER
                        && Bits.read(data, 8 * (outer + 2), 48) == HEALTH_CHECK)
                || (inner + 2 * ANALOGUE_WORDS >= stop
                        && !RAILS.stream().allMatch(rail -> rail.isNominal(data, inner)));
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
