package space.umbilical.instrument.mermag;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.codec.ArgumentParser;
import space.umbilical.codec.Display;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Request;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Named;
import space.umbilical.definition.Numbers;

/**
 * One row of Table 5-79. Its values are raw values of its field: signed where that is.
 *
 * @param field the field of SID 9 that reads it back
 * @param reading the mnemonic of the reading that it bounds, if it bounds one
 */
public record SurveillanceParameter(
        int id,
        String name,
        Field field,
        @Nullable Sensor sensor,
        Bound bound,
        @Nullable String reading) implements Named {
    public static final String DISABLED = "disabled";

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

    /** The value that switches it off, if there is one. */
    public Optional<Long> disableValue() {
        return field.conversion() instanceof Labels labels
                ? labels.valueOf("Off")
                : field.meaning().special().valueOf(DISABLED);
    }

    public boolean isDisabled(long raw) {
        return disableValue().equals(Optional.of(raw));
    }

    public Optional<Long> defaultValue() {
        return Optional.ofNullable(field.input().preset())
                .map(text -> ArgumentParser.number(field, text, new ArrayList<>()));
    }

    public boolean isCalibrated() {
        return field.conversion() instanceof Calibration;
    }

    /** The value in engineering units. */
    public String text(long raw) {
        return Display.withUnit(field, raw);
    }

    /** Whether a reading, in counts, lies on the wrong side of this limit. */
    public boolean trips(long limit, long counts) {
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
        return ArgumentParser.number(field, Numbers.parse(text).isPresent() ? "raw:" + text.strip() : text, findings);
    }

    /** As the command carries it: a negative value is its own bits, with zeros above. */
    public long toArgument(long raw) {
        return raw & Bits.mask(field.encoding().bits());
    }

    /** What the instrument makes of an argument, which it masks to the parameter's width. */
    public long fromArgument(long argument) {
        return field.encoding().decode(toArgument(argument));
    }

    public Request request(long raw) {
        return Request.of(Surveillance.COMMAND, Surveillance.ID + "=" + id, Surveillance.VALUE + "=" + toArgument(raw));
    }
}
