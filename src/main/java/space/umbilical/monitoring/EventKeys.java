package space.umbilical.monitoring;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import space.umbilical.definition.Definition;
import space.umbilical.definition.PacketDefinition;

/** The keys of the alarms that event packets raise. Each variant of a packet has an alarm of its own. */
public final class EventKeys {
    static final String PREFIX = "event ";

    private EventKeys() {}

    /** The packet's name, and the values that tell the variant from the others, as in "event TM_FAILED FID=5". */
    static String of(PacketDefinition variant, Definition definition) {
        List<PacketDefinition> variants = definition.packets().stream()
                .filter(other -> other.name().equals(variant.name()))
                .toList();
        return variant.layout().match().entrySet().stream()
                .filter(match -> variants.stream()
                        .anyMatch(other ->
                                !match.getValue().equals(other.layout().match().get(match.getKey()))))
                .map(match -> " " + match.getKey() + "=" + match.getValue())
                .sorted()
                .collect(joining("", PREFIX + variant.name(), ""));
    }

    /**
     * The keys for one that a recording of format 2 holds. That format named an event's alarm by the packet and its text
     * template, which several variants may share. Any other key stays as it is.
     *
     * @param recorded gives the definition that the recording holds
     */
    public static List<String> fromFormat2(String key, Supplier<Definition> recorded) {
        if (!key.startsWith(PREFIX)) {
            return List.of(key);
        }
        Definition definition = recorded.get();
        List<String> keys = definition.packets().stream()
                .filter(variant -> variant.event() != null
                        && key.equals(PREFIX + variant.name() + " "
                                + variant.event().text().text()))
                .map(variant -> of(variant, definition))
                .toList();
        return keys.isEmpty() ? List.of(key) : keys;
    }
}
