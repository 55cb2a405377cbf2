package space.umbilical.codec.tc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.RawValue;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Decalibrator;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * Parses what the operator typed into raw values. Integers stay exact. Nothing is clamped, and any rounding is reported
 * in the findings. A refusal is an {@link InputException} that names the value and the allowed range.
 */
public final class ArgumentParser {
    public static final String RAW = "raw:";

    static final String BITS = "bits:";
    /** The prefix of an engineering value. It is needed where a bare number is in counts, and there is no unit. */
    static final String ENGINEERING = "eng:";

    private static final Pattern HEX_SUFFIX = Pattern.compile("(\\p{XDigit}{1,17})[hH]");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final Pattern LEAP_SECOND = Pattern.compile(".*T[0-9]{2}:[0-9]{2}:60.*");

    private final Field field;
    private final Encoding encoding;
    private final String typed;
    private final List<Finding> findings;

    private ArgumentParser(Field field, String typed, List<Finding> findings) {
        this.field = field;
        this.typed = typed.strip();
        this.findings = findings;
        encoding = field.encoding();
    }

    /** Parses one number, label, set of flags or time. If it is ambiguous, a warning is added to the findings. */
    public static long number(Field field, String text, List<Finding> findings) {
        long raw = new ArgumentParser(field, text, findings).number();
        AmbiguityDetector.of(field, text.strip(), raw).ifPresent(findings::add);
        return raw;
    }

    /** Parses one value and discards the findings. Empty if the text is refused. */
    static Optional<Long> tryParse(Field field, String text) {
        return tryParse(field, text, new ArrayList<>());
    }

    /** Whether the text gives that raw value without rounding, and has no second reading. */
    static boolean givesExactly(Field field, String text, long raw) {
        List<Finding> notes = new ArrayList<>();
        return tryParse(field, text, notes).equals(Optional.of(raw))
                && notes.isEmpty()
                && !AmbiguityDetector.hasSecondReading(field, text, raw);
    }

    static boolean hasPrefix(String text, String prefix) {
        return text.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    private static Optional<Long> tryParse(Field field, String text, List<Finding> notes) {
        try {
            return Optional.of(new ArgumentParser(field, text, notes).number());
        } catch (InputException refused) {
            return Optional.empty();
        }
    }

    /** @param depth how deeply the values are nested in lists. Inner lists are written in square brackets. */
    static RawValue parse(Field field, String text, int depth, List<Finding> findings) {
        if (depth == 1 && field.encoding().isNumber()) {
            ListAmbiguityDetector.of(field, text).ifPresent(findings::add);
        }
        if (depth > 0) {
            return new RawValue.Many(split(text).stream()
                    .map(item -> item.isEmpty()
                            ? new RawValue.Absent()
                            : parse(field, depth > 1 ? unwrap(item) : item, depth - 1, findings))
                    .toList());
        }
        return switch (field.encoding().kind()) {
            case STRING -> new RawValue.Blob(new Bytes(string(field, text, findings)));
            case BYTES -> new RawValue.Blob(new Bytes(hex(text)));
            default -> RawValue.of(number(field, text, findings));
        };
    }

    /**
     * Parses the field's default. Unless it is a list, it applies to every repetition. A single byte fills a whole
     * bytes field of fixed size.
     */
    static @Nullable RawValue defaultValue(Field field, int depth) {
        String text = field.input().defaultValue();
        if (text == null) {
            return null;
        }
        if (field.encoding().kind() == Encoding.Kind.BYTES
                && field.shape().size() instanceof Extent.Fixed size
                && hex(text).length == 1) {
            byte[] filled = new byte[size.count()];
            Arrays.fill(filled, hex(text)[0]);
            return new RawValue.Blob(new Bytes(filled));
        }
        return parse(field, text, text.contains(",") ? depth : 0, new ArrayList<>());
    }

    static boolean isValue(Field field, String text, long raw) {
        return field.encoding().isNumber() && !text.contains(",") && number(field, text, new ArrayList<>()) == raw;
    }

    /** Parses hexadecimal bytes. Throws {@link InputException} naming the part that is not hexadecimal. */
    public static byte[] hex(String text) {
        try {
            return Hex.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static byte[] string(Field field, String text, List<Finding> findings) {
        if (text.startsWith(RAW)) {
            return hex(text.substring(RAW.length()));
        }
        ContentFormat format = field.encoding().format();
        byte[] bytes = format.encode(
                format.number() == null ? chosen(field, text) : format.number().text(text));
        if (format.terminator().length() > 0 && format.textBytes(bytes) < bytes.length) {
            throw new InputException("'%s' holds its own terminator %s"
                    .formatted(text, Hex.plain(format.terminator().toArray())));
        }
        AmbiguityDetector.ofText(field, text, bytes).ifPresent(findings::add);
        return bytes;
    }

    /** The text that is sent for the name of a choice. The text of a choice stands for itself. */
    private static String chosen(Field field, String text) {
        Map<String, String> choices = field.input().choices();
        return choices.entrySet().stream()
                .filter(choice -> choice.getKey().equalsIgnoreCase(text.strip()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.of(text).filter(given -> choices.isEmpty() || choices.containsValue(given)))
                .orElseThrow(() -> new InputException(
                        "'%s' is not one of its values; give %s".formatted(text, ArgumentFormatter.allowed(field))));
    }

    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int openBrackets = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            openBrackets += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == ',' && openBrackets == 0) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        if (!text.isBlank()) {
            items.add(text.substring(start).strip());
        }
        return items;
    }

    private static String unwrap(String item) {
        if (!item.startsWith("[") || !item.endsWith("]")) {
            throw new InputException("'" + item + "' must be a list in brackets, as in [1,2],[3]");
        }
        return item.substring(1, item.length() - 1);
    }

    private long number() {
        Optional<Long> special = field.engineering().special().valueOf(typed);
        if (special.isPresent()) {
            return special.get();
        }
        if (hasPrefix(typed, RAW)) {
            return counts(typed.substring(RAW.length()));
        }
        Conversion conversion = field.conversion();
        if (conversion instanceof Labels labels && labels.valueOf(typed).isPresent()) {
            return checkRange(encoding.exact(labels.valueOf(typed).get()));
        }
        if (hasPrefix(typed, BITS) && !encoding.isInteger()) {
            return floatBits(typed.substring(BITS.length()));
        }
        if (conversion instanceof Calibration.ToRaw curve) {
            return converted(
                    curve,
                    decimal(numberInUnit(typed, field.engineering().unit())).doubleValue());
        }
        Matcher suffixed = HEX_SUFFIX.matcher(typed);
        if (suffixed.matches()
                && encoding.isInteger()
                && (field.input().entry().bareCounts()
                        || UnitConverter.convert(typed, field.engineering().unit())
                                .isEmpty())
                && !(conversion instanceof TimeCode)) {
            long raw = counts("0x" + suffixed.group(1));
            if (suffixed.group(1).matches("[0-9]+") && typed.endsWith("h")) {
                noteConversion(encoding.text(raw) + ", since it is taken as hexadecimal");
            }
            return raw;
        }
        if (conversion instanceof Conversion.Flags flags && Numbers.parse(typed).isEmpty()) {
            return flags(flags.masks());
        }
        if (conversion instanceof TimeCode code) {
            return time(code);
        }
        if (conversion instanceof Calibration curve && !Numbers.isBitPattern(typed)) {
            return isCounts(field, typed) ? bareCounts() : calibrated(curve);
        }
        Duration tick = field.input().tick();
        Optional<BigDecimal> seconds = UnitConverter.convert(typed, "s");
        if (tick != null && seconds.isPresent()) {
            return ticks(seconds.get().divide(BigDecimal.valueOf(tick.toNanos(), 9), MathContext.DECIMAL128));
        }
        return counts(numberInUnit(typed, field.engineering().unit()));
    }

    /**
     * Parses a float's bit pattern, most significant bit first in any byte order. NaN and infinity are accepted only if
     * the field has no range.
     */
    private long floatBits(String text) {
        BigDecimal pattern = Numbers.parse(text)
                .filter(number -> Numbers.isBitPattern(text)
                        && number.signum() >= 0
                        && number.toBigInteger().bitLength() <= encoding.bits())
                .orElseThrow(() -> refusal("is not a pattern of " + encoding.bits() + " bits after 0x or 0b"));
        long raw = encoding.bigEndian().decode(pattern.longValue());
        if (encoding.bigEndian().encode(raw) != pattern.longValue()) {
            throw refusal("is not a normal form of " + encoding + ", and cannot be sent unchanged");
        }
        boolean allowed = Double.isFinite(encoding.toDouble(raw))
                ? isAllowedFloat(raw)
                : field.input().range() == null;
        if (!allowed) {
            throw refusal("is out of range");
        }
        return raw;
    }

    private long counts(String text) {
        BigDecimal value = decimal(text);
        if (!encoding.isInteger()) {
            long raw = checkRange(value);
            if (BigDecimal.valueOf(encoding.toDouble(raw)).compareTo(value) != 0) {
                noteConversion(encoding.text(raw) + ", the nearest " + encoding
                        + (raw == encoding.raw(value) ? "" : " in its range"));
            }
            return raw;
        }
        if (!Numbers.isWhole(value)) {
            throw refusal("is not a whole number");
        }
        boolean negativePattern = Numbers.isBitPattern(text)
                && encoding.kind() == Encoding.Kind.TWOS_COMPLEMENT
                && value.signum() > 0
                && value.toBigInteger().bitLength() == encoding.bits();
        if (negativePattern) {
            value = BigDecimal.valueOf(Bits.signExtend(value.longValue(), encoding.bits()));
            noteConversion(value + ", which has those bits");
        }
        return checkRange(value);
    }

    /** Whether the text gives a calibrated argument in counts. */
    static boolean isCounts(Field field, String text) {
        return hasPrefix(text, RAW)
                || hasPrefix(text, BITS)
                || Numbers.isBitPattern(text)
                || (field.input().entry().bareCounts()
                        && (HEX_SUFFIX.matcher(text).matches()
                                || Numbers.parse(withoutCounts(text)).isPresent()));
    }

    private static String withoutCounts(String text) {
        return text.endsWith(ValueFormatter.COUNTS)
                ? text.substring(0, text.length() - ValueFormatter.COUNTS.length())
                        .strip()
                : text;
    }

    private long bareCounts() {
        BigDecimal value = decimal(withoutCounts(typed));
        if (encoding.isInteger()
                && !(Numbers.isWhole(value) && field.allowed().contains(value))
                && Numbers.parse(typed).isPresent()) {
            throw refusal("has no unit, so it is in counts, and is "
                    + (Numbers.isWhole(value) ? "out of range" : "not a whole number"));
        }
        return counts(withoutCounts(typed));
    }

    private long calibrated(Calibration curve) {
        String text = hasPrefix(typed, ENGINEERING)
                ? typed.substring(ENGINEERING.length()).strip()
                : typed;
        BigDecimal wanted = decimal(numberInUnit(text, field.engineering().unit()));
        Decalibrator.Counts solution;
        try {
            solution = Decalibrator.counts(field, curve, wanted);
        } catch (InputException reason) {
            throw refusal(String.valueOf(reason.getMessage()));
        }
        double counts = solution.sent();
        long raw = checkRange(BigDecimal.valueOf(counts));
        if (field.engineering().special().labelFor(raw) != null) {
            throw refusal("gives %s counts, which means %s"
                    .formatted(raw, field.engineering().special().labelFor(raw)));
        }
        if (Math.abs(encoding.toDouble(raw) - solution.exact())
                > (encoding.isInteger() ? 1e-6 : 1e-12 * Math.abs(counts))) {
            noteConversion("%s counts, which is %s"
                    .formatted(
                            encoding.text(raw),
                            field.engineering().withUnit(Numbers.significant(field.number(raw), 7))));
        }
        return raw;
    }

    /** An integer loses its fraction, as it does in COSMOS. */
    private long converted(Calibration.ToRaw curve, double given) {
        double exact = curve.raw(given);
        if (given < curve.low() || given > curve.high() || !Double.isFinite(exact)) {
            throw refusal("is out of range");
        }
        BigDecimal counts =
                encoding.isInteger() ? new BigDecimal(exact).setScale(0, RoundingMode.DOWN) : BigDecimal.valueOf(exact);
        if (!encoding.range().contains(counts)) {
            throw refusal("gives " + Numbers.text(exact) + ", which does not fit " + encoding);
        }
        long raw = checkRange(encoding.isInteger() ? counts : encoding.shortestDecimal(encoding.raw(counts)));
        if (encoding.isInteger() && exact != Math.rint(exact)) {
            noteConversion(encoding.text(raw) + " counts, without the fraction of " + Numbers.text(exact));
        }
        return raw;
    }

    private long time(TimeCode code) {
        BigDecimal ticks;
        if (field.input().timeTag() && RelativeTimeResolver.delay(typed).isPresent()) {
            throw new InputException(
                    "'%s' needs the instrument's clock, which is known only while its housekeeping comes in; give the on-board time, as in '1200 s'"
                            .formatted(typed));
        } else if (field.input().timeTag()
                && !Numbers.isBitPattern(typed)
                && Numbers.parse(typed).filter(number -> number.signum() != 0).isPresent()) {
            // Read as ticks, the time would lie in the past, and the command would be executed at once.
            throw refusal("has no unit");
        } else if (Numbers.parse(typed).isPresent()) {
            long raw = counts(typed);
            noteConversion(typed + " ticks, which is " + ValueFormatter.withUnit(field, raw));
            return raw;
        } else if (typed.endsWith("s")
                || code.epoch() == null
                || UnitConverter.convert(typed, "s").isPresent()) {
            ticks = decimal(numberInUnit(typed, "s")).multiply(BigDecimal.valueOf(code.ticksPerSecond()));
        } else {
            ticks = ticksAtDate(code);
        }
        return ticks(ticks);
    }

    /** ISO 8601, also with a space before the time or the zone, and with a zone such as +0100. */
    private BigDecimal ticksAtDate(TimeCode code) {
        String iso = typed.toUpperCase(Locale.ROOT)
                .replaceFirst("(?<=[0-9])\\h+(?=[0-9])", "T")
                .replaceFirst("\\h*UTC$", "Z")
                .replaceFirst("\\h+(?=[-+Z])", "")
                .replaceFirst("(T.*[-+][0-9]{2})([0-9]{2})$", "$1:$2");
        try {
            if (code.leapSeconds() && LEAP_SECOND.matcher(iso).matches()) {
                Instant before =
                        OffsetDateTime.parse(iso.replaceFirst(":60", ":59")).toInstant();
                if (!code.isBeforeLeapSecond(before)) {
                    throw refusal("is not a known leap second");
                }
                return code.ticks(before).add(BigDecimal.valueOf(code.ticksPerSecond()));
            }
            return code.ticks(OffsetDateTime.parse(iso).toInstant());
        } catch (DateTimeParseException e) {
            throw refusal(
                    LEAP_SECOND.matcher(iso).matches() && !code.leapSeconds()
                            ? "is a leap second, and this time code does not count leap seconds"
                            : iso.matches("[0-9-]{10}T[0-9:.]+") ? "has no time zone" : "is not a time");
        }
    }

    private long ticks(BigDecimal ticks) {
        long raw = checkRange(ticks.setScale(0, RoundingMode.HALF_EVEN));
        if (!Numbers.isWhole(ticks)) {
            noteConversion(ValueFormatter.withUnit(field, raw) + ", the nearest tick");
        }
        return raw;
    }

    private long flags(Labels masks) {
        long value = 0;
        for (String name : typed.equalsIgnoreCase("none") ? new String[0] : typed.split("\\|", -1)) {
            value |= masks.valueOf(name)
                    .or(() -> Numbers.parse(name).filter(Numbers::isWhole).map(this::checkRange))
                    .orElseThrow(() -> refusal("has the unknown flag '" + name.strip() + "'"));
        }
        return checkRange(encoding.exact(value));
    }

    /** A float that rounding would take out of the range is replaced by its neighbour inside. */
    private long checkFloatRange(BigDecimal value) {
        if (encoding.range().contains(value)) {
            long raw = encoding.raw(value);
            int side = value.compareTo(BigDecimal.valueOf(encoding.toDouble(raw)));
            if (side == 0 || field.allowed().contains(value)) {
                long sent = side == 0 || isAllowedFloat(raw) ? raw : encoding.nextFloat(raw, side);
                if (isAllowedFloat(sent)) {
                    return sent;
                }
            }
        }
        throw refusal("is out of range");
    }

    /** The f32 that stands for 0.3 is a little more than 0.3, and still lies in 0.1..0.3. */
    private boolean isAllowedFloat(long raw) {
        BigDecimal exact = BigDecimal.valueOf(encoding.toDouble(raw));
        return field.allowed().contains(exact)
                || (encoding.range().contains(exact) && field.allowed().contains(encoding.shortestDecimal(raw)));
    }

    private long checkRange(BigDecimal value) {
        if (!encoding.isInteger()) {
            return checkFloatRange(value);
        }
        boolean fits = encoding.range().contains(value);
        boolean special = fits && field.engineering().special().labelFor(value.longValue()) != null;
        boolean unlabelled = field.conversion() instanceof Labels labels && labels.labelFor(value.longValue()) == null;
        if (!special && (!field.allowed().contains(value) || unlabelled)) {
            throw refusal("is out of range");
        }
        return encoding.raw(value);
    }

    private BigDecimal decimal(String text) {
        if (!encoding.isInteger() && NOT_FINITE.matcher(text.strip()).matches()) {
            double value = text.toLowerCase(Locale.ROOT).contains("nan")
                    ? Double.NaN
                    : text.contains("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            throw refusal(
                    encoding.mil1750() || field.input().range() != null
                            ? "is not a finite number"
                            : "is not a finite number, which is sent only as its bits, as in "
                                    + ArgumentFormatter.bits(encoding, Double.doubleToRawLongBits(value)));
        }
        return Numbers.parse(text)
                .orElseThrow(() -> refusal(
                        field.conversion() instanceof Labels ? "is not one of its values" : Numbers.parseError(text)));
    }

    private static String numberInUnit(String typed, String unit) {
        Optional<BigDecimal> converted =
                unit.isEmpty() || Numbers.isBitPattern(typed) ? Optional.empty() : UnitConverter.convert(typed, unit);
        if (converted.isPresent()) {
            return converted.get().toString();
        }
        boolean attached = !unit.isEmpty() && typed.endsWith(unit) && !Numbers.isBitPattern(typed);
        return attached ? typed.substring(0, typed.length() - unit.length()) : typed;
    }

    private void noteConversion(String sent) {
        findings.add(Finding.info("value-converted", "%s: %s is sent as %s".formatted(field.describe(), typed, sent)));
    }

    private InputException refusal(String reason) {
        return new InputException("'%s' %s; give %s".formatted(typed, reason, ArgumentFormatter.allowed(field)));
    }
}
