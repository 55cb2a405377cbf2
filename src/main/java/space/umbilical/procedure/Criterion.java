package space.umbilical.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Quantity;
import space.umbilical.definition.Threshold;

/**
 * What one value must be to meet a condition. A value that is invalid, special, NaN or off its calibration meets only a
 * criterion that names it.
 */
sealed interface Criterion {
    boolean isMetBy(FieldValue value);

    /** What the value is compared with, in its own unit. */
    default List<Threshold> thresholds(FieldValue value) {
        return List.of();
    }

    /** The values that meet it, in the parameter's common unit; null unless they lie between two ends. */
    default Limit.@Nullable Band band() {
        return null;
    }

    /** One of several values. */
    record AnyOf(List<Criterion> alternatives) implements Criterion {
        @Override
        public boolean isMetBy(FieldValue value) {
            return alternatives.stream().anyMatch(one -> one.isMetBy(value));
        }

        @Override
        public List<Threshold> thresholds(FieldValue value) {
            return alternatives.stream()
                    .flatMap(one -> one.thresholds(value).stream())
                    .toList();
        }
    }

    /** The content of a string or of bytes. */
    record Content(String wanted, boolean negated) implements Criterion {
        @Override
        public boolean isMetBy(FieldValue value) {
            return !value.isInvalid() && value.rawText().equals(wanted) != negated;
        }
    }

    /** A label, the label of a special value, "invalid" or "NaN". A label stands for every raw value that has it. */
    record Word(String wanted, boolean negated) implements Criterion {
        static final String INVALID = "invalid";
        static final String NAN = "NaN";

        @Override
        public boolean isMetBy(FieldValue value) {
            boolean named = value.symbol() != null
                    ? wanted.equals(value.symbol())
                    : wanted.equals(NAN)
                            && Double.isNaN(value.field().encoding().toDouble(value.raw()));
            if (!negated) {
                return named;
            }
            boolean otherSpecial = value.special() != null
                    && value.field().engineering().special().valueOf(wanted).isPresent();
            return !named && (otherSpecial || !Double.isNaN(value.number()));
        }
    }

    /** A raw value, whatever its calibration. */
    record Count(long wanted, boolean negated) implements Criterion {
        @Override
        public boolean isMetBy(FieldValue value) {
            Encoding encoding = value.field().encoding();
            return !value.isInvalid()
                    && !Double.isNaN(encoding.toDouble(value.raw()))
                    && (negated
                            ? value.special() == null && !isSame(encoding, value.raw(), wanted)
                            : isSame(encoding, value.raw(), wanted));
        }

        /** The floats 0.0 and -0.0 are the same number. */
        static boolean isSame(Encoding encoding, long raw, long other) {
            return encoding.isInteger() ? raw == other : encoding.toDouble(raw) == encoding.toDouble(other);
        }
    }

    /**
     * What a typed value means under one of a parameter's conversions.
     *
     * @param nearest the raw value that is nearest to it; null if it is out of range
     * @param number in the conversion's unit; null for a date or flags
     */
    record Target(
            Conversion conversion,
            String unit,
            @Nullable Long nearest,
            @Nullable Threshold number) {
        boolean appliesTo(FieldValue value) {
            return conversion.equals(value.field().conversion())
                    && unit.equals(value.field().engineering().unit());
        }

        boolean isHitBy(FieldValue value) {
            return (nearest != null && Count.isSame(value.field().encoding(), value.raw(), nearest))
                    || (number != null && value.quantity().compareTo(number) == 0);
        }
    }

    /** An engineering value. A calibrated value equals the count that is nearest to it, by the calibration that applies. */
    record Equality(List<Target> targets, boolean negated) implements Criterion {
        @Override
        public boolean isMetBy(FieldValue value) {
            return !Double.isNaN(value.number())
                    && targets.stream().anyMatch(target -> target.appliesTo(value) && target.isHitBy(value) != negated);
        }

        @Override
        public List<Threshold> thresholds(FieldValue value) {
            return targets.stream()
                    .filter(target ->
                            target.appliesTo(value) && !Double.isNaN(value.number()) && !target.isHitBy(value))
                    .flatMap(target -> Stream.ofNullable(target.number))
                    .toList();
        }
    }

    /**
     * One end of a range.
     *
     * @param byUnit the number in each of the parameter's units that it can be converted to; empty if it is in counts
     * @param counts the number, if it is a raw value
     * @param side 1 if a value must lie above it, -1 if below
     */
    record End(
            Field field,
            Map<String, Threshold> byUnit,
            @Nullable Threshold counts,
            int side,
            boolean included) {
        boolean admits(FieldValue value) {
            Threshold end = counts != null ? counts : inUnitOf(value);
            Quantity measured = counts != null ? Quantity.ofRaw(field, value.raw()) : value.quantity();
            if (end == null || value.isInvalid() || value.special() != null || !measured.isNumber()) {
                return false;
            }
            int comparison = measured.compareTo(end);
            return comparison == 0 ? included : comparison == side;
        }

        @Nullable
        Threshold inUnitOf(FieldValue value) {
            return byUnit.get(field.engineering().unitOf(value.field().engineering()));
        }

        /** NaN if it has no one place on the parameter's plot. */
        double plotted() {
            if (counts != null) {
                return field.engineering().cases().isEmpty()
                        ? field.number(counts.decimal().longValue())
                        : Double.NaN;
            }
            Threshold end = byUnit.get(field.engineering().commonUnit());
            return end == null ? Double.NaN : end.value();
        }
    }

    /** Beyond one end, or between two. */
    record Range(List<End> ends) implements Criterion {
        @Override
        public boolean isMetBy(FieldValue value) {
            return ends.stream().allMatch(end -> end.admits(value));
        }

        @Override
        public List<Threshold> thresholds(FieldValue value) {
            return ends.stream()
                    .flatMap(end -> Stream.ofNullable(end.inUnitOf(value)))
                    .toList();
        }

        @Override
        public Limit.@Nullable Band band() {
            End first = ends.get(0);
            double from = first.plotted();
            double to = ends.size() > 1 ? ends.get(1).plotted() : first.side * slope(first) * Double.POSITIVE_INFINITY;
            return Double.isNaN(from) || Double.isNaN(to)
                    ? null
                    : new Limit.Band(Math.min(from, to), Math.max(from, to));
        }

        /** -1 where more counts are a smaller engineering value. */
        private static int slope(End end) {
            if (end.counts == null) {
                return 1;
            }
            long raw = end.counts.decimal().longValue();
            return end.field.number(raw + 1) < end.plotted() || end.field.number(raw - 1) > end.plotted() ? -1 : 1;
        }
    }
}
