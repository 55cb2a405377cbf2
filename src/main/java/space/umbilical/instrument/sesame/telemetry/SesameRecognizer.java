package space.umbilical.instrument.sesame.telemetry;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.framing.HeaderRecognizer;

/**
 * Adds evidence to the recognition of SESAME's packets. The definition identifies a housekeeping record by only 16 bits
 * and a science packet by 13, which is too weak to resynchronise after lost bytes. So a record is stronger evidence if
 * the top bit of all its analogue words is clear. A science packet is stronger if it has the usual header or starts a
 * measurement.
 */
public record SesameRecognizer(HeaderRecognizer defined) implements HeaderRecognizer {
    private static final int RECORD_BYTES = 64;
    private static final int ANALOGUE_WORDS = 16;
    /** The header of a science packet that reports no transfer error (4.1.1). */
    private static final int NOMINAL_HEADER = 0xEEFF;
    /** The bits of that header which report transfer errors. */
    private static final int ERROR_BITS = 7;
    /**
     * The evidence for any other header. It never displaces another packet. Unless a measurement starts after it, it
     * counts only directly between two packets.
     */
    private static final int WEAK_EVIDENCE = 8;
    /** The sync words and COM_HK's measurement id. */
    private static final long HEALTH_CHECK = 0xBCDE_BCDE_7200L;
    /**
     * Strong evidence, but not enough to replace a packet that the next one confirms: measurements may hold any bytes.
     */
    private static final int STRONG_EVIDENCE = 36;
    /**
     * The supplies UFGP, U+05 and UCDP (Table 3.1). One is not enough, because a temperature may have a similar value.
     */
    private static final List<Rail> RAILS = List.of(new Rail(0, 1650), new Rail(4, 500), new Rail(9, 2500));

    private record Rail(int word, int millivolts) {
        boolean isNominal(byte[] data, int start) {
            return Math.abs(Bits.read(data, 8 * (start + 2 * word), Short.SIZE) - millivolts) <= millivolts / 10;
        }
    }

    @Override
    public HeaderMatch matchHeader(byte[] data, int start, int available) {
        HeaderMatch match = defined.matchHeader(data, start, available);
        if (!match.isDefined()) {
            return match;
        }
        if (match.length() == RECORD_BYTES) {
            boolean plausible = available >= 2 * ANALOGUE_WORDS
                    && IntStream.range(0, ANALOGUE_WORDS).allMatch(word -> data[start + 2 * word] >= 0);
            return plausible
                    ? new HeaderMatch(Fit.EXACT, RECORD_BYTES, STRONG_EVIDENCE)
                    : new HeaderMatch(Fit.UNDEFINED, RECORD_BYTES, match.evidenceBits());
        }
        boolean startsMeasurement = available >= 6 && Bits.read(data, 8 * (start + 2), 32) == 0xBCDEBCDEL;
        if ((Bits.read(data, 8 * start, Short.SIZE) | ERROR_BITS) != NOMINAL_HEADER) {
            return new HeaderMatch(startsMeasurement ? match.fit() : Fit.UNDEFINED, match.length(), WEAK_EVIDENCE);
        }
        boolean nominal = Bits.read(data, 8 * start, Short.SIZE) == NOMINAL_HEADER;
        return startsMeasurement || nominal
                ? new HeaderMatch(match.fit(), match.length(), startsMeasurement ? STRONG_EVIDENCE : Short.SIZE)
                : match;
    }

    /**
     * Detects two false records inside another packet. The reply to COM_HK begins with the words of a housekeeping
     * record. Also, a record that lost bytes before CEID seems to start in the previous packet, whose last bytes then
     * fail the supply check.
     */
    @Override
    public boolean isExpectedInPayload(byte[] data, int outer, int stop, int inner, HeaderMatch seen) {
        if (seen.length() != RECORD_BYTES) {
            return false;
        }
        return (inner == outer + 2 + MeasurementReassembler.HEADER_BYTES
                        && Bits.read(data, 8 * (outer + 2), 48) == HEALTH_CHECK)
                || (inner + 2 * ANALOGUE_WORDS >= stop
                        && !RAILS.stream().allMatch(rail -> rail.isNominal(data, inner)));
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        return defined.verify(packet);
    }

    @Override
    public OptionalLong sequenceCount(byte[] data, int start, int available) {
        return defined.sequenceCount(data, start, available);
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
