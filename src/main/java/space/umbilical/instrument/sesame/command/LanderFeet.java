package space.umbilical.instrument.sesame.command;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Field;

/** The lander's feet, and the names of CASSE's channels on them. The definition assigns the names to bits. */
public final class LanderFeet {
    public static final List<String> ALL = List.of("-Y", "+X", "+Y");
    public static final List<String> AXES = List.of("x", "y", "z");
    public static final String TRANSMITTER = "trm";

    private LanderFeet() {}

    /** The names of the flags that are set, in the order of the definition. */
    public static List<String> flags(Field field, long raw) {
        return field.conversion() instanceof Conversion.Flags flags
                ? flags.masks().names().entrySet().stream()
                        .filter(flag -> (raw & flag.getKey()) != 0)
                        .map(Map.Entry::getValue)
                        .toList()
                : List.of();
    }

    public static List<String> flags(FieldValue value) {
        return flags(value.field(), value.raw());
    }

    /** Whether a flag names a foot or a channel on one. */
    static boolean isFootOrChannel(String flag) {
        return ALL.contains(footOf(flag));
    }

    public static String footOf(String channel) {
        return channel.split(",", 2)[0];
    }

    public static boolean isTransmitter(String channel) {
        return channel.endsWith(TRANSMITTER);
    }

    /** The feet or channels that are set, each rotated by that many feet, in the order of their new bits. */
    static List<String> rotated(FieldValue value, int by) {
        Set<String> moved = flags(value).stream()
                .filter(LanderFeet::isFootOrChannel)
                .map(place -> ALL.get(Math.floorMod(ALL.indexOf(footOf(place)) + by, ALL.size()))
                        + place.substring(footOf(place).length()))
                .collect(Collectors.toSet());
        return flags(value.field(), -1).stream().filter(moved::contains).toList();
    }
}
