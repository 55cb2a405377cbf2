package space.umbilical.instrument.mermag.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Named;
import space.umbilical.definition.Numbers;

/**
 * One surveillance parameter of Table 5-79. Its values are raw values of its field, and are signed if the field is.
 *
 * @param field the field of SID 9 that reads it back
 * @param reading the mnemonic of the housekeeping reading that it limits, or null
 */
public record SurveillanceParameter(
        int id,
        String name,
        Field field,
        @Nullable Sensor sensor,
        Bound bound,
        @Nullable String reading) implements Named {
    static final String DISABLED = "disabled";

    private static final String AMBIGUOUS_COUNTS = "ambiguous-counts";
    /** Counts within this factor of the default are plausible as counts. */
    private static final double PLAUSIBLE_FACTOR = 2;

    public enum Bound {
        LOWER,
        UPPER,
        /** The temperature above which the sensor itself stops heating. */
        CUT_OFF,
        NONE
    }

    @Override
    public String title() {
        return field.title();
    }

    /** The raw value that disables this parameter, if there is one. */
    public Optional<Long> disableValue() {
        return field.conversion() instanceof Labels labels
                ? labels.valueOf("Off")
                : field.engineering().special().valueOf(DISABLED);
    }

    public boolean isDisabled(long raw) {
        return disableValue().equals(Optional.of(raw));
    }

    public Optional<Long> defaultValue() {
        return Optional.ofNullable(field.input().defaultValue())
                .map(text -> ArgumentParser.number(field, text, new ArrayList<>()));
    }

    public boolean isCalibrated() {
        return field.conversion() instanceof Calibration;
    }

    /** The value in engineering units. */
    public String text(long raw) {
        return ValueFormatter.withUnit(field, raw);
    }

    /** Whether a reading, in counts, lies on the wrong side of this limit. */
    public boolean isViolatedBy(long limit, long counts) {
        return !isDisabled(limit)
                && switch (bound) {
                    case LOWER -> counts < limit;
                    case UPPER, CUT_OFF -> counts > limit;
                    case NONE -> false;
                };
    }

    /**
     * Reads a value: a bare number is counts, as in the command itself, and a number with its unit is calibrated.
     *
     * @throws InputException naming the value and the range
     */
    public long parse(String text, List<Finding> findings) {
        if (text.strip().equalsIgnoreCase(DISABLED)) {
            return disableValue().orElseThrow(() -> new InputException("it cannot be disabled"));
        }
        if (Numbers.parse(text).isEmpty()) {
            return ArgumentParser.number(field, text, findings);
        }
        List<Finding> own = new ArrayList<>();
        long raw = ArgumentParser.number(field, ArgumentParser.RAW + text.strip(), own);
        findings.addAll(countsAmbiguity(text).map(List::of).orElse(own));
        return raw;
    }

    /**
     * Warns if a bare number was probably meant in engineering units: as counts it is far from the typical value, and
     * in units it is nearer. The typical value is the default, or the middle of the scale if the default is "disabled".
     */
    Optional<Finding> countsAmbiguity(String text) {
        BigDecimal number = Numbers.parse(text)
                .filter(given -> Numbers.isWhole(given) && field.allowed().contains(given))
                .orElse(null);
        if (number == null || Numbers.isBitPattern(text) || !isCalibrated()) {
            return Optional.empty();
        }
        long counts = number.longValue();
        long typical = defaultValue()
                .filter(raw -> !isDisabled(raw))
                .orElse(field.allowed().highest().longValue() / 2);
        if (factor(counts, typical) <= PLAUSIBLE_FACTOR) {
            return Optional.empty();
        }
        String inUnits = field.engineering().withUnit(String.valueOf(counts));
        AmbiguityDetector.Reading taken = new AmbiguityDetector.Reading(
                Numbers.count(counts, "count") + ", which is " + text(counts), ArgumentParser.RAW + counts);
        try {
            long meant = ArgumentParser.number(field, inUnits, new ArrayList<>());
            return Optional.of(AmbiguityDetector.warning(
                            AMBIGUOUS_COUNTS,
                            name,
                            text.strip(),
                            taken,
                            new AmbiguityDetector.Reading(inUnits, inUnits)))
                    .filter(warning -> factor(meant, typical) < factor(counts, typical));
        } catch (InputException outOfRange) {
            return Optional.of(Finding.warning(
                            AMBIGUOUS_COUNTS,
                            "%s: '%s' is read as %s, but could also mean %s, which is out of range. Write '%s' for the counts, or give a value with its unit."
                                    .formatted(name, text.strip(), taken.description(), inUnits, taken.spelling())))
                    .filter(warning ->
                            counts != 0 && Math.abs(counts) <= PLAUSIBLE_FACTOR * Math.abs(field.number(typical)));
        }
    }

    /** The value as unambiguous text for {@link #parse} and for the command. */
    public String unambiguousText(long raw) {
        return (isCalibrated() ? ArgumentParser.RAW : "") + raw;
    }

    /** The ratio of the larger magnitude to the smaller one. */
    private static double factor(long one, long other) {
        double ratio = (double) Math.max(1, Math.abs(one)) / Math.max(1, Math.abs(other));
        return Math.max(ratio, 1 / ratio);
    }

    /** The value as the command carries it. A negative value is not sign-extended. */
    long toArgument(long raw) {
        return raw & Bits.mask(field.encoding().bits());
    }

    /** The raw value that the instrument stores for an argument, which it masks to the parameter's width. */
    public long fromArgument(long argument) {
        return field.encoding().decode(toArgument(argument));
    }

    public CommandRequest request(long raw) {
        return CommandRequest.of(
                SurveillanceTable.COMMAND,
                SurveillanceTable.ID + "=" + id,
                SurveillanceTable.VALUE + "=" + unambiguousText(raw));
    }
}
