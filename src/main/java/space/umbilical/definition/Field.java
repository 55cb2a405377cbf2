package space.umbilical.definition;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A telemetry parameter or a command argument, at its place in a layout. */
public record Field(
        String name,
        String title,
        Shape shape,
        EngineeringSpec engineering,
        FieldRole role,
        Input input,
        Documentation notes)
        implements LayoutEntry, Named {

    /**
     * The encoding, size and position of the field in the packet.
     *
     * @param size in bytes, for a string or bytes
     * @param count the number of elements, for an array
     * @param place the position of a field that overlaps others. Such a field takes no room of its own.
     */
    public record Shape(
            Encoding encoding,
            @Nullable Extent size,
            @Nullable Extent count,
            @Nullable Place place) {}

    /**
     * The bit at which a field starts. For an array, the step is the number of bits from one element's start to the
     * next.
     */
    public record Place(int bit, int step) {}

    /**
     * What an operator may enter.
     *
     * @param range the allowed raw values. They are raw so that a corrected calibration cannot widen the range.
     * @param defaultValue the default, as it would be typed
     * @param timeTag whether the field is the execution time of the command, which may be given relative to the present
     * @param tick the length of one tick, for a duration that is counted in clock ticks
     * @param textLength for a string, how many bytes its text may have
     * @param choices for a string, the only texts that it may have, by their names; empty for any text
     * @param hazards the reasons why the command must be armed, by the raw number or text that makes it hazardous
     */
    public record Input(
            @Nullable Ranges range,
            @Nullable String defaultValue,
            boolean timeTag,
            @Nullable Duration tick,
            @Nullable Ranges textLength,
            Map<String, String> choices,
            Map<String, String> hazards,
            CalibratedEntry entry) {
        public Input(@Nullable Ranges range, @Nullable String defaultValue, boolean timeTag) {
            this(range, defaultValue, timeTag, null, null, Map.of(), Map.of(), CalibratedEntry.USUAL);
        }
    }

    /**
     * How the value of a calibrated argument is given.
     *
     * @param range the allowed engineering values. The raw range of the field is already narrowed to them.
     * @param bareCounts whether a number without a unit is in counts
     * @param warn whether an engineering value gets a warning while the field is marked as assumed
     */
    public record CalibratedEntry(@Nullable Ranges range, boolean bareCounts, boolean warn) {
        public static final CalibratedEntry USUAL = new CalibratedEntry(null, false, false);
    }

    public Field with(EngineeringSpec other) {
        return new Field(name, title, shape, other, role, input, notes);
    }

    /** Returns the field with this ICD table as its source, unless it already has a source. */
    public Field withDefaultSource(String source) {
        if (source.isEmpty() || !notes.source().isEmpty()) {
            return this;
        }
        Documentation sourced = new Documentation(
                notes.description(),
                source,
                notes.assumed(),
                notes.location(),
                notes.unlisted(),
                notes.qualifiedName());
        return new Field(name, title, shape, engineering, role, input, sourced);
    }

    public Field placedAt(Place place) {
        return new Field(
                name, title, new Shape(encoding(), shape.size, shape.count, place), engineering, role, input, notes);
    }

    @Override
    public String qualifiedName() {
        return notes.qualifiedName();
    }

    public Encoding encoding() {
        return shape.encoding();
    }

    public Conversion conversion() {
        return engineering.conversion();
    }

    /** Whether the operator may set the field, provided that the command does not fix its value. */
    public boolean isSettable() {
        return role instanceof FieldRole.Data || (role instanceof FieldRole.Counter counter && counter.settable());
    }

    public boolean isDerived() {
        return role instanceof FieldRole.Derived;
    }

    /** Converts the result of a derived field's formula to a raw value. That is an integer if the field has labels. */
    public long rawOfDerived(double result) {
        return encoding().isInteger() ? (long) result : Double.doubleToRawLongBits(result);
    }

    /** The raw values that a command may carry here. For numbers only. */
    public Ranges allowed() {
        return Objects.requireNonNullElseGet(input.range(), encoding()::range);
    }

    /** The engineering value as a number: NaN for a special value, a string or bytes. */
    public double number(long raw) {
        if (!encoding().isNumber()
                || engineering.special().labelFor(raw) != null
                || conversion() instanceof Conversion.Invalid) {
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
