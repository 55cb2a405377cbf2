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
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * Replaces relative times, such as {@code now + 30 s}, with absolute ones. For a time tag, "now" is the on-board time.
 * For any other time with an epoch, it is the console's time. Immutable.
 */
public final class RelativeTimeResolver {
    /** The code of the finding that gives the absolute time. */
    public static final String CODE = "relative-time";

    private static final Pattern RELATIVE = Pattern.compile("(?i)\\s*now\\s*(?:(?:\\+|plus)(.*))?");

    private final Definition definition;
    private final CommandCodec codec;

    public RelativeTimeResolver(Definition definition, CommandCodec codec) {
        this.definition = definition;
        this.codec = codec;
    }

    /** The delay from now. Empty unless the text is a relative time. */
    static Optional<Duration> delay(String text) {
        Matcher match = RELATIVE.matcher(text);
        return !match.matches()
                ? Optional.empty()
                : match.group(1) == null ? Optional.of(Duration.ZERO) : Numbers.duration(match.group(1));
    }

    public boolean hasRelativeTime(List<CommandRequest> requests) {
        return requests.stream()
                .flatMap(request -> request.arguments().values().stream())
                .anyMatch(text -> delay(text).isPresent());
    }

    /**
     * Returns the request with absolute times, and adds a finding for each. A time that cannot be resolved is left as
     * it is, and the encoder then refuses it.
     *
     * @param onboardNow in the scale of {@link Packet#onboardSeconds}, or NaN if it is unknown
     */
    public CommandRequest resolve(
            CommandRequest request, double onboardNow, Instant groundNow, Collection<Finding> findings) {
        if (!hasRelativeTime(List.of(request))) {
            return request;
        }
        Map<String, String> arguments = new LinkedHashMap<>(request.arguments());
        try {
            CommandDefinition command = definition.command(request.command());
            List<Field> fields = Stream.concat(command.arguments().stream(), codec.shorthandFields(command).stream())
                    .toList();
            request.arguments()
                    .forEach((name, text) -> delay(text).ifPresent(delay -> {
                        Field field = Names.find(name, fields, "argument");
                        if (!field.input().timeTag()
                                && field.conversion() instanceof TimeCode code
                                && code.epoch() != null) {
                            String time = groundNow.plus(delay).toString();
                            arguments.put(name, time);
                            findings.add(Finding.info(
                                    CODE,
                                    "%s: '%s' is taken at the moment of sending. The bytes shown are for %s."
                                            .formatted(field.title(), text.strip(), time)));
                        } else if (field.input().timeTag()
                                && !Double.isNaN(onboardNow)
                                && field.conversion() instanceof TimeCode code) {
                            String time = Numbers.fixed(code.fromUnixSeconds(onboardNow) + Numbers.seconds(delay), 6)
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
