package space.umbilical.instrument.sesame.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;

/**
 * What is known of CASSE's power (4.2.6). All times are lower bounds, in seconds.
 *
 * @param onFor how long each circuit that is on has been on; null if it is unknown which are on
 * @param sinceSwitch the time since the last CAS_PWRSW from this console
 */
public record CassePower(Control control, @Nullable Map<String, Double> onFor, double sinceSwitch) {
    public static final String COMMAND = "CAS_PWRSW";
    public static final String ANALOGUE = "analogue";
    /** The supplies in the order of their bits in the power register: the electronics, and each foot's accelerometer. */
    public static final List<String> CIRCUITS = List.of(ANALOGUE, "-Y", "+X", "+Y");

    /** Who sets the power. */
    public enum Control {
        /** The console has not watched SESAME since its boot. */
        UNKNOWN,
        /** There was no CAS_PWRSW since the boot, so each measurement switches everything on and waits a minute. */
        AUTOMATIC,
        /** CAS_PWRSW has fixed it. */
        FIXED
    }

    /** The state directly after a CAS_PWRSW. */
    static CassePower switchedTo(long register) {
        return new CassePower(
                Control.FIXED, circuits(register).stream().collect(Collectors.toMap(name -> name, name -> 0.0)), 0);
    }

    /** The circuits that are on for a value of the power register. */
    public static List<String> circuits(long register) {
        return CIRCUITS.stream()
                .filter(name -> (register >> CIRCUITS.indexOf(name) & 1) != 0)
                .toList();
    }

    /** The circuits that a channel needs. A transmitter that is used as a sensor needs no accelerometer. */
    public static List<String> neededBy(String channel) {
        return LanderFeet.isTransmitter(channel) ? List.of(ANALOGUE) : List.of(ANALOGUE, LanderFeet.footOf(channel));
    }

    /** The circuits that a jobcard needs in any of its measurements. */
    public static List<String> neededBy(Jobcard card) {
        Set<String> needed = IntStream.range(0, Math.min(card.measurements(), LanderFeet.ALL.size()))
                .mapToObj(card::receivers)
                .flatMap(List::stream)
                .flatMap(channel -> neededBy(channel).stream())
                .collect(Collectors.toSet());
        return CIRCUITS.stream().filter(needed::contains).toList();
    }

    /** Names circuits in a sentence, as in "the analogue supply and the accelerometers of -Y and +X". */
    public static String describe(List<String> circuits) {
        List<String> feet = circuits.stream().filter(LanderFeet.ALL::contains).toList();
        String accelerometers = feet.size() == LanderFeet.ALL.size()
                ? "all accelerometers"
                : (feet.size() == 1 ? "the accelerometer of " : "the accelerometers of ") + String.join(" and ", feet);
        if (!circuits.contains(ANALOGUE)) {
            return accelerometers;
        }
        return feet.isEmpty() ? "the analogue supply" : "the analogue supply and " + accelerometers;
    }

    /** How long a circuit has been on. Empty if it is off, or if that is unknown. */
    public OptionalDouble secondsOn(String circuit) {
        Double seconds = onFor == null ? null : onFor.get(circuit);
        return seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    /** How long a circuit has had to settle. The ICD asks for a minute after any CAS_PWRSW. */
    public double secondsSettled(String circuit) {
        return Math.min(sinceSwitch, secondsOn(circuit).orElse(0));
    }

    CassePower after(double seconds) {
        return new CassePower(
                control,
                onFor == null
                        ? null
                        : onFor.entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, on -> on.getValue() + seconds)),
                sinceSwitch + seconds);
    }

    /** The warnings for a measurement that starts in this state, and needs these circuits. */
    List<Finding> check(String command, List<String> needed) {
        String advice = "Send CAS_PWRSW and wait " + CommandForecast.CASSE_WARM_UP + " s first";
        if (control == Control.AUTOMATIC) {
            return List.of();
        }
        if (onFor == null) {
            return List.of(Finding.warning(
                    "sesame-power-unknown",
                    "%s needs CASSE's power, whose state is unknown without recent housekeeping. %s"
                            .formatted(command, advice)));
        }
        List<Finding> findings = new ArrayList<>();
        List<String> off =
                needed.stream().filter(circuit -> secondsOn(circuit).isEmpty()).toList();
        if (!off.isEmpty()) {
            findings.add(
                    control == Control.FIXED
                            ? Finding.warning(
                                    "sesame-power-off",
                                    "%s would measure without power on %s. After a CAS_PWRSW, a measurement switches nothing on. %s"
                                            .formatted(command, describe(off), advice))
                            : Finding.warning(
                                    "sesame-power-unknown",
                                    "%s may measure without power on %s. SESAME switches that on only if it has had no CAS_PWRSW since its boot, which the console has not seen. %s"
                                            .formatted(command, describe(off), advice)));
        }
        List<String> unsettled = needed.stream()
                .filter(circuit -> !off.contains(circuit) && secondsSettled(circuit) < CommandForecast.CASSE_WARM_UP)
                .toList();
        if (!unsettled.isEmpty()) {
            long least = (long)
                    unsettled.stream().mapToDouble(this::secondsSettled).min().orElseThrow();
            findings.add(Finding.warning(
                    "sesame-power-unsettled",
                    "%s needs %s s of steady power on %s, but the console is sure of only %s s. Wait %s s more"
                            .formatted(
                                    command,
                                    CommandForecast.CASSE_WARM_UP,
                                    describe(unsettled),
                                    least,
                                    CommandForecast.CASSE_WARM_UP - least)));
        }
        return findings;
    }
}
