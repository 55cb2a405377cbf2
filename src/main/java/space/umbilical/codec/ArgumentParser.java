package space.umbilical.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * Turns what the operator typed into raw values. Integers stay exact. Nothing is clamped, and whatever is rounded is
 * reported among the findings. A refusal is an {@link InputException} that names the value and the range.
 */
public final class ArgumentParser {
    static final String RAW = "raw:";
    /** Beyond this, the rounding of a curve in double precision could reach a count. */
    private static final double EXACT_COUNTS = 0x1p48;

    private static final Pattern HEX_SUFFIX = Pattern.compile("(\\p{XDigit}{1,17})[hH]");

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

    /** The raw value of one number, label, set of flags or time. */
    public static long number(Field field, String text, List<Finding> findings) {
        return new ArgumentParser(field, text, findings).number();
    }

    /** @param depth how many lists deep the values lie; the inner lists stand in square brackets */
    static Raw parse(Field field, String text, int depth, List<Finding> findings) {
        if (depth > 0) {
            return new Raw.Many(split(text).stream()
                    .map(item -> item.isEmpty()
                            ? new Raw.Absent()
                            : parse(field, depth > 1 ? unwrap(item) : item, depth - 1, findings))
                    .toList());
        }
        return switch (field.encoding().kind()) {
            case STRING ->
                new Raw.Blob(
                        new Bytes(text.startsWith(RAW) ? hex(text.substring(RAW.length())) : text.getBytes(UTF_8)));
            case BYTES -> new Raw.Blob(new Bytes(hex(text)));
            default -> Raw.of(number(field, text, findings));
        };
    }

    /** The default: one value for every repetition, unless it is a list. One byte fills a bytes field of fixed size. */
    static @Nullable Raw preset(Field field, int depth) {
        String text = field.input().preset();
        if (text == null) {
            return null;
        }
        if (field.encoding().kind() == Encoding.Kind.BYTES
                && field.shape().size() instanceof Extent.Fixed size
                && hex(text).length == 1) {
            byte[] filled = new byte[size.count()];
            Arrays.fill(filled, hex(text)[0]);
            return new Raw.Blob(new Bytes(filled));
        }
        return parse(field, text, text.contains(",") ? depth : 0, new ArrayList<>());
    }

    static boolean isValue(Field field, String text, long raw) {
        return field.encoding().isNumber() && !text.contains(",") && number(field, text, new ArrayList<>()) == raw;
    }

    /** Throws {@link InputException} naming what is not hex. */
    public static byte[] hex(String text) {
        try {
            return Hex.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int open = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            open += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == ',' && open == 0) {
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
        Optional<Long> special = field.meaning().special().valueOf(typed);
        if (special.isPresent()) {
            return special.get();
        }
        if (typed.regionMatches(true, 0, RAW, 0, RAW.length())) {
            return counts(typed.substring(RAW.length()));
        }
        Conversion conversion = field.conversion();
        if (conversion instanceof Labels labels && labels.valueOf(typed).isPresent()) {
            return checked(encoding.exact(labels.valueOf(typed).get()));
        }
        Matcher suffixed = HEX_SUFFIX.matcher(typed);
        if (suffixed.matches()
                && encoding.isInteger()
                && Units.convert(typed, field.meaning().unit()).isEmpty()
                && !(conversion instanceof TimeCode)) {
            long raw = counts("0x" + suffixed.group(1));
            if (suffixed.group(1).matches("[0-9]+") && typed.endsWith("h")) {
                note(encoding.text(raw) + ", since it is taken as hexadecimal");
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
            return calibrated(curve, decimal(without(field.meaning().unit())).doubleValue());
        }
        return counts(without(field.meaning().unit()));
    }

    private long counts(String text) {
        BigDecimal value = decimal(text);
        if (!encoding.isInteger()) {
            long raw = checked(value);
            if (BigDecimal.valueOf(encoding.toDouble(raw)).compareTo(value) != 0) {
                note(encoding.text(raw) + ", the nearest " + encoding);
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
            note(value + ", which has those bits");
        }
        return checked(value);
    }

    private long calibrated(Calibration curve, double wanted) {
        List<Double> solutions = Inverse.solve(curve, wanted, field.allowed(), encoding.isInteger());
        if (solutions.size() != 1) {
            throw refusal(
                    solutions.isEmpty()
                            ? "is out of range"
                            : "is reached at several counts; give the one you mean as raw:N");
        }
        double counts = encoding.isInteger() ? Math.rint(solutions.get(0)) : solutions.get(0);
        if (encoding.isInteger() && Math.abs(counts) > EXACT_COUNTS) {
            throw refusal("is too many counts to be converted exactly");
        }
        long raw = checked(BigDecimal.valueOf(counts));
        if (field.meaning().special().of(raw) != null) {
            throw refusal("gives %s counts, which means %s"
                    .formatted(raw, field.meaning().special().of(raw)));
        }
        if (Math.abs(encoding.toDouble(raw) - solutions.get(0))
                > (encoding.isInteger() ? 1e-6 : 1e-12 * Math.abs(counts))) {
            note("%s counts, which is %s"
                    .formatted(
                            encoding.text(raw), field.meaning().withUnit(Numbers.significant(field.number(raw), 7))));
        }
        return raw;
    }

    private long time(TimeCode code) {
        BigDecimal ticks;
        if (field.input().timeTag() && TimeTags.delay(typed).isPresent()) {
            throw new InputException(
                    "'%s' needs the instrument's clock, which is known only while its housekeeping comes in; give the on-board time, as in '1200 s'"
                            .formatted(typed));
        } else if (field.input().timeTag()
                && !Numbers.isBitPattern(typed)
                && Numbers.parse(typed).filter(number -> number.signum() != 0).isPresent()) {
            throw refusal("has no unit"); // As ticks it would lie in the past, and be executed at once.
        } else if (Numbers.parse(typed).isPresent()) {
            long raw = counts(typed);
            note(typed + " ticks, which is " + Display.withUnit(field, raw));
            return raw;
        } else if (typed.endsWith("s")
                || code.epoch() == null
                || Units.convert(typed, "s").isPresent()) {
            ticks = decimal(without("s")).multiply(BigDecimal.valueOf(code.ticksPerSecond()));
        } else {
            try {
                ticks = code.ticks(OffsetDateTime.parse(typed).toInstant());
            } catch (DateTimeParseException e) {
                throw refusal("is not a time");
            }
        }
        long raw = checked(ticks.setScale(0, RoundingMode.HALF_EVEN));
        if (!Numbers.isWhole(ticks)) {
            note(Display.withUnit(field, raw) + ", the nearest tick");
        }
        return raw;
    }

    private long flags(Labels masks) {
        long value = 0;
        for (String name : typed.equalsIgnoreCase("none") ? new String[0] : typed.split("\\|", -1)) {
            value |= masks.valueOf(name)
                    .or(() -> Numbers.parse(name).filter(Numbers::isWhole).map(this::checked))
                    .orElseThrow(() -> refusal("has the unknown flag '" + name.strip() + "'"));
        }
        return checked(encoding.exact(value));
    }

    private long checked(BigDecimal value) {
        boolean fits = encoding.range().contains(value);
        boolean special =
                fits && encoding.isInteger() && field.meaning().special().of(value.longValue()) != null;
        boolean unlabelled = field.conversion() instanceof Labels labels && labels.of(value.longValue()) == null;
        if (!special && (!field.allowed().contains(value) || unlabelled)) {
            throw refusal("is out of range");
        }
        return encoding.raw(value);
    }

    private BigDecimal decimal(String text) {
        return Numbers.parse(text)
                .orElseThrow(() -> refusal(
                        field.conversion() instanceof Labels ? "is not one of its values" : Numbers.whyNot(text)));
    }

    private String without(String unit) {
        Optional<BigDecimal> converted =
                unit.isEmpty() || Numbers.isBitPattern(typed) ? Optional.empty() : Units.convert(typed, unit);
        if (converted.isPresent()) {
            return converted.get().toString();
        }
        boolean attached = !unit.isEmpty() && typed.endsWith(unit) && !Numbers.isBitPattern(typed);
        return attached ? typed.substring(0, typed.length() - unit.length()) : typed;
    }

    private void note(String sent) {
        findings.add(Finding.info("value-converted", "%s: %s is sent as %s".formatted(field.describe(), typed, sent)));
    }

    private InputException refusal(String reason) {
        return new InputException("'%s' %s; give %s".formatted(typed, reason, ArgumentText.allowed(field)));
    }
}
