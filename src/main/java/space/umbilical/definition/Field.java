package space.umbilical.definition;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A telemetry parameter or a command argument, at its place in a layout. */
public record Field(
        String name,
        String title,
        Shape shape,
        EngineeringSpec meaning,
        FieldRole role,
        Input input,
        Documentation notes)
        implements LayoutEntry, Named {

    /**
     * How the field lies in the packet.
     *
     * @param size in bytes, for a string or bytes
     * @param count for an array
     * @param place for a field that shares its bits with others, and so takes no room of its own
     */
    public record Shape(
            Encoding encoding,
            @Nullable Extent size,
            @Nullable Extent count,
            @Nullable Place place) {}

    /** The bit at which a field starts, and for an array how many lie from the start of one element to the next. */
    public record Place(int bit, int step) {}

    /**
     * What an operator may enter.
     *
     * @param range raw values, so that correcting a calibration cannot widen it
     * @param preset the default, as it would be typed
     * @param timeTag whether it says when the command is to be executed, and so may be given from the present
     * @param tick for a duration that counts the ticks of a clock, how long one is
     * @param textLength for a string, how many bytes its text may have
     */
    public record Input(
            @Nullable Ranges range,
            @Nullable String preset,
            boolean timeTag,
            @Nullable Duration tick,
            @Nullable Ranges textLength) {
        public Input(@Nullable Ranges range, @Nullable String preset, boolean timeTag) {
            this(range, preset, timeTag, null, null);
        }
    }

    public Field with(EngineeringSpec other) {
        return new Field(name, title, shape, other, role, input, notes);
    }

    /** With that ICD table, unless it names its own. */
    public Field from(String source) {
        if (source.isEmpty() || !notes.source().isEmpty()) {
            return this;
        }
        Documentation sourced =
                new Documentation(notes.description(), source, notes.assumed(), notes.location(), notes.unlisted());
        return new Field(name, title, shape, meaning, role, input, sourced);
    }

    public Field at(Place place) {
        return new Field(
                name, title, new Shape(encoding(), shape.size, shape.count, place), meaning, role, input, notes);
    }

    public Encoding encoding() {
        return shape.encoding();
    }

    public Conversion conversion() {
        return meaning.conversion();
    }

    /** Whether the operator may give it in a command that does not fix its value. */
    public boolean isSettable() {
        return role instanceof FieldRole.Data || (role instanceof FieldRole.Counter counter && counter.settable());
    }

    public boolean isDerived() {
        return role instanceof FieldRole.Derived;
    }

    /** The raw value of what its formula gives: a whole number if it has labels. */
    public long derived(double result) {
        return encoding().isInteger() ? (long) result : Double.doubleToRawLongBits(result);
    }

    /** The raw values that a command may carry here. For numbers only. */
    public Ranges allowed() {
        return Objects.requireNonNullElseGet(input.range(), encoding()::range);
    }

    /** The engineering value as a number: NaN for a special value, a string or bytes. */
    public double number(long raw) {
        if (!encoding().isNumber() || meaning.special().of(raw) != null || conversion() instanceof Conversion.Invalid) {
            return Double.NaN;
        }
        if (conversion() instanceof Calibration calibration) {
            return calibration.apply(encoding().toDouble(raw));
        }
        return conversion() instanceof TimeCode code
                ? encoding().toDouble(raw) / code.ticksPerSecond()
                : encoding().toDouble(raw);
    }

    /** The bits of one element, or -1 if that depends on the packet. */
    public long elementBits() {
        if (encoding().isNumber()) {
            return isDerived() ? 0 : encoding().bits();
        }
        return shape.size() instanceof Extent.Fixed size ? 8L * size.count() : -1;
    }

    @Override
    public long fixedBits() {
        if (shape.place() != null) {
            return 0;
        }
        if (shape.count() == null || elementBits() < 0) {
            return elementBits();
        }
        return shape.count() instanceof Extent.Fixed count ? elementBits() * count.count() : -1;
    }
}
