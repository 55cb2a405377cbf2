package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.EventFormatter;

/** Formats SESAME's error messages (4.5.8.2) and the error flags inside its measurements. */
public final class SesameEventFormatter implements EventFormatter {
    private static final Map<Long, String> LEVELS =
            Map.of(0L, "Information", 1L, "Warning", 0xEL, "Error", 0xFL, "Fatal error (reboot needed)");
    private static final Map<Long, String> MODULES = Map.of(
            0L,
            "global routines",
            1L,
            "housekeeping",
            4L,
            "the lander interface",
            5L,
            "science data handling",
            6L,
            "command handling",
            0xAL,
            "CASSE",
            0xBL,
            "DIM",
            0xCL,
            "PP",
            0xDL,
            "common actions");
    private static final Set<String> FATAL =
            Set.of("EB_FATAL_MES", "EB_FATAL_SEQ", "EB_PPFATAL", "EB_BAD_HEALTH", "EB_MEM_FULL", "EB_OC_PWROFF");

    private static final Map<String, String> FLAGS = """
            EB_FREQ the sampling rate is invalid, so the highest was used
            EB_DIVRAT the ping frequency is invalid, so divider 1 was used
            EB_CDPU_ADC a temperature could not be converted
            EB_NCHAN the number of channels is invalid
            EB_TIMEO no trigger came in time
            EB_NOSTRT the start condition was not met
            EB_RAMOVR SESAME's memory ran out
            EB_NSAMP more than 128k samples were asked for
            EB_DURA a duration is invalid
            EB_AUTO automatic gain or trigger levels had no base
            EB_MATH a computation failed
            EB_FATAL_MES a measurement was abandoned
            EB_FATAL_SEQ the whole sequence was abandoned
            EB_OVERCURRE DIM drew too much current
            EB_NOISY_AMP the amplifier is noisy even at 70 dB
            EB_NO_AD_RDY a conversion failed, so a value is invalid
            EB_NO_PULSE the test pulse was not seen
            EB_BAD_HEALTH a supply is out of limits
            EB_LONG_T a pulse was too long
            EB_BAD_CAL_LO a low-level calibration missed its limits
            EB_BAD_CAL_HI a high-level calibration missed its limits
            EB_NOISY_TEST the average signal is too high for single impacts
            EB_BAD_TEST the face's response missed its limits
            EB_MEM_FULL SESAME's memory ran out
            EB_OC_PWROFF DIM was switched off after repeated over-current
            EB_PPINVREG a register address is invalid
            EB_PPVERREG a register did not read back
            EB_PPPWRREG the power register could not be reached
            EB_PPMUXSET the multiplexer setting is not allowed
            EB_PPMEMACC PP's memory could not be reached
            EB_PPMESRUN a measurement was already running
            EB_PPWRITE a write to PP failed
            EB_PPREAD a read from PP failed
            EB_PPCDUADC a conversion failed
            EB_PPDACTAB the output table could not be made
            EB_PPNSAMP too many samples were asked for
            EB_PPNOEMEM SESAME's memory ran out
            EB_PPTOUT the measurement timed out
            EB_PPINVCMD an argument is invalid
            EB_PPFATAL a measurement was abandoned
            EB_PPMATHNRED a reduction had an odd number of values, or too few
            EB_PPMATHNEXP an expansion had fewer than four values
            EB_PPMATHNHIH surplus data were cut off
            EB_PPMATHNLOW missing data were padded
            EB_PPMATHPOW2 the waves were cut to a power of two
            EB_PPMATHNFLT a filter gave the wrong number of values
            EB_PPMATHSINE an angle was out of range
            EB_PPMATHDSIN a division overflowed or was inexact
            EB_PPMATHTRIM a plain mean stood in for a trimmed one
            EB_PPMATHNODA the evaluation had no data
            EB_PPMATHNBIN a bin had too few data
            EB_PPMATHNMEM the evaluation ran out of memory
            """.lines()
            .map(line -> line.split(" ", 2))
            .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

    /** The error flags that are set anywhere in a measurement, each once. */
    public static List<String> flags(DecodedFields measurement) {
        return flagWords(measurement)
                .flatMap(List::stream)
                .distinct()
                .map(SesameEventFormatter::flag)
                .toList();
    }

    /** The reason why a measurement has failed, or empty if it has not. A trigger time-out is not a failure. */
    static String failure(DecodedFields measurement) {
        Stream<String> fatal = flagWords(measurement)
                .filter(word -> !Collections.disjoint(word, FATAL)
                        && (!word.contains("EB_TIMEO") || word.contains("EB_FATAL_SEQ")))
                .flatMap(List::stream)
                .distinct()
                .map(SesameEventFormatter::flag);
        return Stream.concat(fatal, depthFailures(measurement).stream()).collect(joining("; "));
    }

    /** What went wrong in a wait for the MUPUS depth (4.5.7). Empty for any other measurement. */
    public static List<String> depthFailures(DecodedFields measurement) {
        return Stream.concat(
                        measurement
                                .find("CommandingError")
                                .filter(error -> error.raw() != 0)
                                .map(error -> "SESAME reports a commanding error")
                                .stream(),
                        measurement
                                .find("DepthReached")
                                .filter(reached -> reached.raw() != 0xFF)
                                .map(reached -> "the wait ended without MUPUS hammering at that depth")
                                .stream())
                .toList();
    }

    static List<FieldValue> codes(Packet message) {
        return message.fields().values(message.fields().plan().slot("ErrorCode"));
    }

    @Override
    public String text(Packet event) {
        return codes(event).isEmpty()
                ? event.describe().strip()
                : codes(event).stream().map(SesameEventFormatter::code).collect(joining("; "));
    }

    @Override
    public Severity severity(Packet event, Severity defined) {
        return codes(event).stream()
                .map(code -> code.raw() >> 12)
                .map(level -> level == 0 ? Severity.INFO : level == 1 ? Severity.WARNING : Severity.ERROR)
                .max(Comparator.naturalOrder())
                .orElse(defined);
    }

    static String code(FieldValue code) {
        long raw = code.raw();
        return "%s %s in %s: %s"
                .formatted(
                        LEVELS.getOrDefault(raw >> 12, "Message"),
                        Hex.number(raw, 16),
                        MODULES.getOrDefault((raw >> 8) & 15, "an unknown module"),
                        Objects.requireNonNullElse(
                                code.symbol(), "number " + (raw & 0xFF) + ", which the ICD does not list"));
    }

    private static Stream<List<String>> flagWords(DecodedFields measurement) {
        return measurement.values().stream()
                .map(value -> LanderFeet.flags(value).stream()
                        .filter(FLAGS::containsKey)
                        .toList());
    }

    private static String flag(String name) {
        return FLAGS.get(name) + " (" + name + ")";
    }
}
