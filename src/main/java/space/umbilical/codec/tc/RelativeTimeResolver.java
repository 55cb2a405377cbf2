package space.umbilical.codec.tc;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * Fixes times that are given from the present, as in {@code now + 30 s}. For a time tag that is the on-board clock's present,
 * and for any other time with an epoch the console's. Immutable.
 */
public final class RelativeTimeResolver {
    /** The code of the note that says what a time from the present has become. */
    public static final String CODE = "relative-time";

    private static final Pattern RELATIVE = Pattern.compile("(?i)\\s*now\\s*(?:(?:\\+|plus)(.*))?");

    private final Definition definition;

    public RelativeTimeResolver(Definition definition) {
        this.definition = definition;
    }

    /** How far ahead the text lies; empty unless it counts from the present. */
    static Optional<Duration> delay(String text) {
        Matcher match = RELATIVE.matcher(text);
        return !match.matches()
                ? Optional.empty()
                : match.group(1) == null ? Optional.of(Duration.ZERO) : Numbers.duration(match.group(1));
    }

    public boolean areRelative(List<CommandRequest> requests) {
        return requests.stream()
                .flatMap(request -> request.arguments().values().stream())
                .anyMatch(text -> delay(text).isPresent());
    }

    /**
     * The request with on-board times, each of which is noted among the findings. What cannot be fixed is left for the encoder to refuse.
     *
     * @param present as {@link Packet#onboardSeconds} counts, or NaN
     */
    public CommandRequest fix(CommandRequest request, double present, Instant wall, Collection<Finding> findings) {
        if (!areRelative(List.of(request))) {
            return request;
        }
        Map<String, String> arguments = new LinkedHashMap<>(request.arguments());
        try {
            List<Field> fields = definition.command(request.command()).arguments();
            request.arguments()
                    .forEach((name, text) -> delay(text).ifPresent(delay -> {
                        Field field = Names.find(name, fields, "argument");
                        if (!field.input().timeTag()
                                && field.conversion() instanceof TimeCode code
                                && code.epoch() != null) {
                            String time = wall.plus(delay).toString();
                            arguments.put(name, time);
                            findings.add(Finding.info(
                                    CODE,
                                    "%s: '%s' is taken at the moment of sending. The bytes shown are for %s."
                                            .formatted(field.title(), text.strip(), time)));
                        } else if (field.input().timeTag()
                                && !Double.isNaN(present)
                                && field.conversion() instanceof TimeCode code) {
                            String time = Numbers.fixed(
                                                    present
                                                            - (code.epoch() == null ? 0 : Numbers.seconds(code.epoch()))
                                                            + Numbers.seconds(delay),
                                                    6)
                                            .replaceFirst("\\.?0+$", "")
                                    + " s";
                            arguments.put(name, time);
                            findings.add(Finding.info(
                                    CODE,
                                    "%s: '%s' is taken at the moment of sending. The bytes shown are for %s on board."
                                            .formatted(field.title(), text.strip(), time)));
                        }
                    }));
        } catch (InputException unknownName) {
            return request;
        }
        return new CommandRequest(request.command(), arguments);
    }
}
