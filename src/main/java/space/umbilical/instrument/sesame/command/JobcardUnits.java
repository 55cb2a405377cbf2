package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/** Lets a jobcard be typed in physical units where one field's meaning depends on another. */
final class JobcardUnits {
    /** The argument that replaces SndDura in triggered mode. */
    static final String TIMEOUT = "TrgTimeout";

    private static final int MAX_TIMEOUT_SECONDS = 32_767;
    private static final Pattern LEVEL = Pattern.compile("(.*?)\\s*(mV|m/s2|m/s²)");

    private final CommandDefinition command;
    private final Map<String, String> typed;
    private final List<Finding> findings;

    private JobcardUnits(CommandDefinition command, Map<String, String> typed, List<Finding> findings) {
        this.command = command;
        this.typed = typed;
        this.findings = findings;
    }

    static void translate(CommandDefinition command, Map<String, String> typed, List<Finding> findings) {
        JobcardUnits units = new JobcardUnits(command, typed, findings);
        boolean fm3 = units.raw("JobVersion", Jobcard.VERSION_FM3) == Jobcard.VERSION_FM3;
        boolean triggered = units.raw("TRG_SRC", 1) != 0;
        String timeout = typed.remove(TIMEOUT);
        if (timeout != null && (!triggered || typed.containsKey("SndDura"))) {
            findings.add(Finding.error(
                    "jobcard-timeout-word",
                    triggered
                            ? "SndDura and TrgTimeout are the same word: give only TrgTimeout"
                            : "TrgTimeout needs a trigger source in TRG_SRC"));
        } else if (timeout != null) {
            typed.put("SndDura", timeout);
        }
        units.replace(
                "SndDura",
                triggered ? "TrgTimeout (Trigger time-out)" : "",
                text -> triggered ? units.timeout(text) : units.duration("SndDura", text, fm3));
        units.replace("LisDura", "", text -> units.duration("LisDura", text, fm3));
        units.replace(
                "TrgDelay",
                "",
                text -> JobcardDurations.parse(text)
                        .map(ticks -> ticks.movePointLeft(1).toString())
                        .orElse(text));
        units.replace(
                "AmpSetup",
                "",
                text -> JobcardDurations.parse(text)
                        .map(ticks -> ticks.movePointLeft(4).toString())
                        .orElse(text));
        units.replace("SampFreq", "", JobcardUnits::hertz);
        units.replace("SndFreq", "", JobcardUnits::hertz);
        units.replace("AGC", "", JobcardUnits::gain);
        units.replace("TrgLevPos", "", text -> units.level("TrgLevPos", text, 1));
        units.replace(
                "TrgLevNeg",
                "",
                text -> units.signedByte("TrgLevNeg", text).orElseGet(() -> units.level("TrgLevNeg", text, -1)));
        units.replace("FIFOLag", "", text -> units.signedByte("FIFOLag", text).orElse(text));
    }

    static void toPhysicalUnits(Jobcard card, Map<String, String> arguments) {
        Map<String, String> plain = new LinkedHashMap<>();
        arguments.forEach((name, text) -> {
            if (name.equals("SndDura") && card.isTriggered()) {
                plain.put(TIMEOUT, String.valueOf(card.timeout()));
            } else if (name.equals("SndDura") || name.equals("LisDura")) {
                long word = card.value(name).raw();
                long ticks = Jobcard.ticks(word, card.isFm3());
                // A short time in the coarse unit stays a raw word, because as a time it would be encoded in the fine
                // unit.
                boolean usual = ticks <= JobcardDurations.MAX_TICKS
                        && JobcardDurations.word(BigDecimal.valueOf(ticks), card.isFm3()) == word;
                plain.put(name, usual ? JobcardDurations.text(ticks) : text);
            } else {
                plain.put(
                        name,
                        card.value(name).field().conversion() instanceof Conversion.Flags
                                ? card.value(name).text()
                                : text);
            }
        });
        arguments.clear();
        arguments.putAll(plain);
    }

    private void replace(String name, String shownAs, UnaryOperator<String> conversion) {
        String text = typed.get(name);
        try {
            if (text != null) {
                typed.put(name, conversion.apply(text.strip()));
            }
        } catch (InputException e) {
            findings.add(Finding.error(
                    "argument-invalid",
                    "%s: '%s' %s"
                            .formatted(shownAs.isEmpty() ? field(name).describe() : shownAs, text, e.getMessage())));
            typed.put(name, "0");
        }
    }

    private String duration(String name, String text, boolean fm3) {
        if (Numbers.isBitPattern(text) || text.toLowerCase(Locale.ROOT).startsWith("raw:")) {
            return text;
        }
        Optional<BigDecimal> ticks = JobcardDurations.parse(text);
        if (ticks.isEmpty()) {
            if (Numbers.parse(text).isEmpty()) {
                throw new InputException("is not a time; give one such as 35 ms or 12 s");
            }
            long word = raw(name, -1);
            if (word < 0) {
                throw new InputException("has no unit; give a time such as 35 ms or 12 s");
            }
            if (word != 0) {
                String time = Numbers.parse(text).orElseThrow().toBigInteger() + " ms";
                findings.add(AmbiguityDetector.warning(
                        "ambiguous-no-unit",
                        field(name).describe(),
                        text,
                        new AmbiguityDetector.Reading(
                                "the word itself, which means " + JobcardDurations.text(Jobcard.ticks(word, fm3)),
                                Hex.number(word, 16)),
                        new AmbiguityDetector.Reading("a time such as " + time, time)));
            }
            return Hex.number(word, 16);
        }
        long word = JobcardDurations.word(ticks.get(), fm3);
        long sent = Jobcard.ticks(word, fm3);
        if (ticks.get().compareTo(BigDecimal.valueOf(sent)) != 0) {
            findings.add(Finding.warning(
                    "jobcard-duration-rounded",
                    "%s: %s cannot be represented exactly, and is sent as %s"
                            .formatted(field(name).describe(), text, JobcardDurations.text(sent))));
        }
        return Hex.number(word, 16);
    }

    private static String hertz(String text) {
        return text.endsWith("kHz")
                ? Numbers.parse(text.substring(0, text.length() - 3))
                        .map(number ->
                                number.scaleByPowerOfTen(3).stripTrailingZeros().toString())
                        .orElse(text)
                : text;
    }

    /**
     * Converts a gain factor, which may be given to fewer digits. It needs its x: 1.00 alone would be register value 1,
     * a gain of 54.
     */
    private static String gain(String text) {
        if (!text.matches("[xX×].*|.*\\..*")) {
            return text;
        }
        double factor = text.matches("[xX×].*")
                ? Numbers.parse(text.substring(1)).map(BigDecimal::doubleValue).orElse(0.0)
                : 0;
        return IntStream.range(0, 16)
                .filter(agc -> Math.abs(factor / Amplifier.gain(agc) - 1) < 0.005)
                .mapToObj(agc -> ArgumentParser.RAW + agc)
                .findFirst()
                .orElseThrow(() -> new InputException("is not a gain; give the register, 0..15, or one of "
                        + IntStream.range(0, 16)
                                .mapToDouble(Amplifier::gain)
                                .sorted()
                                .mapToObj(gain -> "x" + Numbers.fixed(gain, 2))
                                .collect(joining(" "))));
    }

    private String timeout(String text) {
        AmbiguityDetector.ofInteger(TIMEOUT, text.replaceFirst("\\s*s$", ""), 0, MAX_TIMEOUT_SECONDS)
                .ifPresent(findings::add);
        return JobcardDurations.parse(text)
                .map(ticks -> ticks.movePointLeft(4))
                .or(() -> Numbers.parse(text.replaceFirst("(?i)^raw:", "")))
                .filter(seconds -> seconds.signum() >= 0
                        && seconds.compareTo(BigDecimal.valueOf(MAX_TIMEOUT_SECONDS)) <= 0
                        && Numbers.isWhole(seconds))
                .map(seconds -> Hex.number(seconds.longValue(), 16))
                .orElseThrow(
                        () -> new InputException("is out of range; give 0.." + MAX_TIMEOUT_SECONDS + " whole seconds"));
    }

    /**
     * Reads a raw byte of the ICD's type CB whose sign bit is set, such as 0xA5 for -37. Empty for any other text.
     */
    private Optional<String> signedByte(String name, String text) {
        String number = text.replaceFirst("(?i)^raw:", "");
        boolean raw = !number.equals(text) || Numbers.isBitPattern(text);
        return Numbers.parse(number)
                .filter(value ->
                        raw && Numbers.isWhole(value) && value.doubleValue() >= 0x80 && value.doubleValue() <= 0xFF)
                .map(value -> {
                    if (name.equals("TrgLevNeg") && raw("TrgLevNegSign", 1) == 0) {
                        throw new InputException("has its sign bit set, but TrgLevNegSign is 0");
                    }
                    int magnitude = value.intValue() & 0x7F;
                    findings.add(Finding.info(
                            "value-converted",
                            "%s: %s is sent as %s, since bit 7 is its sign"
                                    .formatted(
                                            field(name).describe(),
                                            text,
                                            field(name).engineering().withUnit(String.valueOf(-magnitude)))));
                    return ArgumentParser.RAW + (name.equals("TrgLevNeg") ? magnitude : -magnitude);
                });
    }

    private String level(String name, String text, int sign) {
        Matcher level = LEVEL.matcher(text);
        if (!level.matches()) {
            if (text.endsWith("V")) {
                throw new InputException("has an unknown unit; give counts, mV or m/s2");
            }
            return text;
        }
        if (!level.group(2).equals("mV")
                && LanderFeet.flags(field("TRG_SRC"), raw("TRG_SRC", 0)).stream()
                        .anyMatch(LanderFeet::isTransmitter)) {
            findings.add(Finding.warning(
                    "jobcard-level-uncalibrated",
                    "A transmitter has no calibration, so a trigger level in m/s2 holds only for accelerometers"));
        }
        String unit = level.group(2);
        double scale = unit.equals("mV") ? 1 : Amplifier.SENSITIVITY * Amplifier.gain(raw("AGC", 15));
        double wanted = scale
                * Numbers.parse(level.group(1))
                        .orElseThrow(() -> new InputException("is not a number"))
                        .doubleValue();
        double max = Amplifier.millivolts(sign * Amplifier.FULL_SCALE);
        if (wanted * sign < 0 || Math.abs(wanted) > Math.abs(max) + Amplifier.MV_PER_COUNT) {
            throw new InputException(
                    "is out of range; give 0 to %s %s".formatted(Numbers.significant(max / scale, 4), unit));
        }
        int adc = Amplifier.sample(wanted);
        findings.add(Finding.info(
                "value-converted",
                "%s: %s is sent as %s counts, which is %s %s"
                        .formatted(
                                field(name).describe(),
                                text,
                                adc,
                                Numbers.significant(Amplifier.millivolts(adc) / scale, 4),
                                unit)));
        return String.valueOf(adc);
    }

    /**
     * The raw value that a field will get, or the fallback if its text is invalid. The encoder reports that error
     * later.
     */
    private long raw(String name, long fallback) {
        Field field = field(name);
        try {
            return ArgumentParser.number(
                    field,
                    typed.getOrDefault(
                            name, Objects.requireNonNullElse(field.input().defaultValue(), "0")),
                    new ArrayList<>());
        } catch (InputException refused) {
            return fallback;
        }
    }

    private Field field(String name) {
        return Names.find(name, command.arguments(), "argument");
    }
}
