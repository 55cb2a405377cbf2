package space.umbilical.codec.tc;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.TimeCode;

/**
 * Finds typed values that have a second reasonable reading. The second reading normally counts only if the argument
 * accepts it and it gives other bits. Each warning names both readings, and an unambiguous spelling for each.
 */
public final class AmbiguityDetector {
    /** A label that is a quantity, such as "8Hz", "1.8 MHz" or "x1.00". */
    private static final Pattern QUANTITY_LABEL = Pattern.compile("[xX]?([-+]?[0-9]+(?:\\.[0-9]+)?)[^0-9]*");

    private static final Pattern THOUSANDS_POINT = Pattern.compile("([-+]?[1-9][0-9]{0,2})\\.([0-9]{3})([^0-9]*)");
    private static final Pattern HOURS_OR_HEX = Pattern.compile("[0-9]+h");
    private static final Pattern HEX_DIGITS = Pattern.compile("(?!0b)\\p{XDigit}+");
    /** With fewer digits than this, a number is taken for hexadecimal only if it has the field's full width. */
    private static final int HEX_LOOKING_DIGITS = 4;

    /** One way to read a value: its description, and how to type it. */
    public record Reading(String description, String spelling) {}

    /** @param evenIfOutOfRange whether the other reading counts although the argument cannot take it */
    private record Ambiguity(String code, Reading taken, Reading other, boolean evenIfOutOfRange) {
        Ambiguity(String code, Reading taken, Reading other) {
            this(code, taken, other, false);
        }
    }

    private final Field field;
    private final long raw;
    /** "raw:" or empty. */
    private final String prefix;
    /** What was typed after the prefix. */
    private final String body;

    private AmbiguityDetector(Field field, String typed, long raw) {
        this.field = field;
        this.raw = raw;
        prefix = ArgumentParser.hasPrefix(typed, ArgumentParser.RAW) ? ArgumentParser.RAW : "";
        body = typed.substring(prefix.length()).strip();
    }

    /** The warning for a value with two readings. Its code starts with "ambiguous-". */
    public static Finding warning(String code, String subject, String typed, Reading taken, Reading other) {
        return Finding.warning(
                code,
                "%s: '%s' is read as %s, but could also mean %s. Write '%s' for the first reading, or '%s' for the second."
                        .formatted(
                                subject, typed, taken.description, other.description, taken.spelling, other.spelling));
    }

    /** The warning for a value of this field. Empty if the value is unambiguous, or is refused anyway. */
    public static Optional<Finding> of(Field field, String text) {
        String typed = text.strip();
        return ArgumentParser.tryParse(field, typed).flatMap(raw -> of(field, typed, raw));
    }

    /** The warning, if any, for an integer that is not a field of a definition. */
    public static Optional<Finding> ofInteger(String subject, String text, long least, long most) {
        Ranges range = Ranges.between(BigDecimal.valueOf(least), BigDecimal.valueOf(most));
        return of(field(subject, new Encoding(Encoding.Kind.TWOS_COMPLEMENT, Long.SIZE, false), range, false), text);
    }

    /** The warning, if any, for a word that the ICD writes in hexadecimal. */
    public static Optional<Finding> ofHexWord(String subject, String text, int bits, long most) {
        Ranges range = Ranges.between(BigDecimal.ZERO, BigDecimal.valueOf(most));
        return of(field(subject, new Encoding(Encoding.Kind.UNSIGNED, bits, false), range, true), text);
    }

    /** Throws {@link InputException} with the ambiguities among the findings, if there are any. */
    public static void throwIfAmbiguous(String prefix, List<Finding> findings) {
        String reasons = findings.stream()
                .filter(Finding::isAmbiguity)
                .map(Finding::message)
                .distinct()
                .collect(joining("\n"));
        if (!reasons.isEmpty()) {
            throw new InputException(prefix + reasons);
        }
    }

    static Optional<Finding> of(Field field, String typed, long raw) {
        AmbiguityDetector value = new AmbiguityDetector(field, typed, raw);
        return value.ambiguity()
                .map(ambiguity -> warning(
                        ambiguity.code,
                        field.describe(),
                        typed,
                        value.withClearSpelling(ambiguity.taken),
                        value.withClearSpelling(ambiguity.other)));
    }

    static boolean hasSecondReading(Field field, String typed, long raw) {
        return new AmbiguityDetector(field, typed, raw).ambiguity().isPresent();
    }

    /** Warns of a text whose length the definition does not allow. The text is still sent as it is. */
    static Optional<Finding> ofText(Field field, String text, byte[] bytes) {
        return Optional.ofNullable(field.input().textLength())
                .filter(lengths -> !lengths.contains(BigDecimal.valueOf(bytes.length)))
                .map(lengths -> Finding.warning(
                        "ambiguous-text-length",
                        "%s: '%s' has %s, and the definition allows %s%s. Give a text of that length, or write '%s' to send these bytes as they are."
                                .formatted(
                                        field.describe(),
                                        text,
                                        Numbers.count(bytes.length, "byte"),
                                        lengths,
                                        field.elementBits() == 8L * bytes.length
                                                ? ": there is no room for a terminator"
                                                : "",
                                        ArgumentParser.RAW + Hex.plain(bytes))));
    }

    private Optional<Ambiguity> ambiguity() {
        return Stream.of(label(), counts(), ticks(), hours(), hexadecimal(), thousands(), floatBits())
                .flatMap(Optional::stream)
                .filter(ambiguity -> ArgumentParser.tryParse(field, ambiguity.other.spelling)
                        .map(other -> other != raw)
                        .orElse(ambiguity.evenIfOutOfRange))
                .findFirst();
    }

    /** Returns the reading with a spelling that is not itself ambiguous. */
    private Reading withClearSpelling(Reading reading) {
        long value = ArgumentParser.tryParse(field, reading.spelling).orElse(raw);
        return hasSecondReading(field, reading.spelling, value)
                ? new Reading(reading.description, ArgumentFormatter.of(field, value))
                : reading;
    }

    private Optional<BigDecimal> bareDecimal() {
        return Numbers.parse(body).filter(number -> prefix.isEmpty() && !Numbers.isBitPattern(body));
    }

    /** A raw code that is also the number in another label, such as 8 where "8Hz" has code 5. */
    private Optional<Ambiguity> label() {
        if (!(field.conversion() instanceof Labels labels)) {
            return Optional.empty();
        }
        String ownLabel = labels.text(raw);
        return bareDecimal()
                .filter(number -> !labelHasNumber(ownLabel, number))
                .flatMap(number -> ArgumentFormatter.choices(field).values().stream()
                        .filter(label -> labelHasNumber(label, number))
                        .findFirst())
                .map(label -> new Ambiguity(
                        "ambiguous-label",
                        new Reading("code " + raw + ", which is " + ownLabel, ownLabel),
                        new Reading(label, label)));
    }

    private static boolean labelHasNumber(String label, BigDecimal number) {
        Matcher quantity = QUANTITY_LABEL.matcher(label);
        return quantity.matches() && new BigDecimal(quantity.group(1)).compareTo(number) == 0;
    }

    /** A number without a unit, where that is read as counts. */
    private Optional<Ambiguity> counts() {
        if (!field.input().entry().bareCounts() || !(field.conversion() instanceof Calibration)) {
            return Optional.empty();
        }
        return bareDecimal().map(number -> {
            String count = field.encoding().text(raw);
            String value = number.stripTrailingZeros().toPlainString();
            return new Ambiguity(
                    "ambiguous-counts",
                    new Reading(
                            count + " counts, which is " + ValueFormatter.withUnit(field, raw),
                            ArgumentParser.RAW + count),
                    new Reading(
                            "the engineering value " + field.engineering().withUnit(value),
                            ArgumentFormatter.engineering(field, value)),
                    true);
        });
    }

    /** A time that counts the ticks of a clock, given without a unit. */
    private Optional<Ambiguity> ticks() {
        Duration tick = field.input().tick();
        if (tick == null && !(field.conversion() instanceof TimeCode)) {
            return Optional.empty();
        }
        return bareDecimal().map(number -> {
            String count = field.encoding().text(raw);
            String seconds = number.stripTrailingZeros().toPlainString() + " s";
            Reading taken = tick == null
                    ? new Reading(
                            count + " ticks, which is " + ValueFormatter.withUnit(field, raw),
                            ArgumentParser.RAW + count)
                    : new Reading(
                            field.engineering().withUnit(count) + ", which is "
                                    + Numbers.text(raw * Numbers.seconds(tick)) + " s",
                            field.engineering().withUnit(count));
            return new Ambiguity("ambiguous-no-unit", taken, new Reading(seconds, seconds));
        });
    }

    /** "10h" on a duration. */
    private Optional<Ambiguity> hours() {
        if (!prefix.isEmpty()
                || !HOURS_OR_HEX.matcher(body).matches()
                || !field.encoding().isInteger()
                || field.conversion() instanceof TimeCode) {
            return Optional.empty();
        }
        String digits = body.substring(0, body.length() - 1);
        Optional<Long> asHours = ArgumentParser.tryParse(field, digits + " h");
        Reading hours =
                new Reading("a time in hours" + (asHours.isEmpty() ? ", which is out of range" : ""), digits + " h");
        Reading hex = new Reading("the hexadecimal number 0x" + digits, "0x" + digits);
        // An operator who means too many hours must not get a few ticks instead.
        boolean isDuration = field.input().tick() != null;
        return Optional.of(
                asHours.equals(Optional.of(raw))
                        ? new Ambiguity("ambiguous-hours", hours, hex)
                        : new Ambiguity("ambiguous-hours", hex, hours, isDuration));
    }

    /** Digits that look like a word of the ICD, without their "0x". */
    private Optional<Ambiguity> hexadecimal() {
        boolean shownInHex = field.engineering().hex();
        if (!(shownInHex || field.conversion() instanceof Conversion.Flags)
                || !field.encoding().isInteger()
                || (prefix.isEmpty() && field.conversion() instanceof Calibration)
                || !HEX_DIGITS.matcher(body).matches()
                || Numbers.parse(body).isEmpty()) {
            return Optional.empty();
        }
        int bits = field.encoding().bits();
        boolean looksHex = !body.matches("[1-9][0-9]*")
                || (shownInHex && body.length() >= Math.min(HEX_LOOKING_DIGITS, (bits + 3) / 4));
        return looksHex
                ? Optional.of(new Ambiguity(
                        "ambiguous-hex",
                        new Reading("the decimal number " + field.encoding().text(raw), prefix + Hex.number(raw, bits)),
                        new Reading("the hexadecimal number 0x" + body, prefix + "0x" + body)))
                : Optional.empty();
    }

    /** Three decimals on a value with integer steps: the point may be a thousands separator. */
    private Optional<Ambiguity> thousands() {
        Matcher point = THOUSANDS_POINT.matcher(body);
        if (!point.matches() || !field.encoding().isInteger()) {
            return Optional.empty();
        }
        String unit = point.group(3);
        double at = field.encoding().toDouble(raw);
        boolean hasFractionalSteps = prefix.isEmpty()
                && field.conversion() instanceof Calibration curve
                && Math.abs(curve.apply(at + 1) - curve.apply(at)) < 1;
        if (hasFractionalSteps
                || !(unit.isEmpty() || unit.strip().equals(field.engineering().unit()))
                || (!unit.isEmpty() && field.conversion() instanceof TimeCode)) {
            return Optional.empty();
        }
        BigDecimal number = new BigDecimal(point.group(1) + "." + point.group(2)).stripTrailingZeros();
        String small = number.toPlainString() + (number.scale() == 3 ? "0" : "") + unit;
        String large = point.group(1) + point.group(2) + unit;
        return Optional.of(new Ambiguity(
                "ambiguous-thousands", new Reading(small, prefix + small), new Reading(large, prefix + large)));
    }

    /** A float that is written as a pattern of bits. */
    private Optional<Ambiguity> floatBits() {
        if (field.encoding().isInteger() || !Numbers.isBitPattern(body)) {
            return Optional.empty();
        }
        String bits = ArgumentParser.BITS + body;
        return ArgumentParser.tryParse(field, bits)
                .map(other -> new Ambiguity(
                        "ambiguous-float-bits",
                        new Reading(
                                "the number " + field.encoding().text(raw),
                                (field.conversion() instanceof Calibration ? ArgumentParser.RAW : "")
                                        + field.encoding().text(raw)),
                        new Reading(
                                "the float that has these bits, which is "
                                        + field.encoding().text(other),
                                bits)));
    }

    private static Field field(String name, Encoding encoding, Ranges range, boolean hex) {
        return new Field(
                name,
                name,
                new Field.Shape(encoding, null, null, null),
                new EngineeringSpec("", Conversion.NONE, Labels.EMPTY, hex),
                FieldRole.DATA,
                new Field.Input(range, null, false),
                new Documentation("", "", "", new SourceLocation("", 0)));
    }
}
