package space.umbilical.formats.xtce.write;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.formats.xml.XmlWriter;

/**
 * A definition as XTCE 1.2.
 *
 * @param losses what XTCE cannot express, each with the names of what it concerns
 */
public record XtceWriter(String text, Map<String, Set<String>> losses) {
    /** The function gives an argument's default as XTCE would have it: a label, a raw number, text or hexadecimal. */
    public static XtceWriter write(Definition definition, Function<Field, Optional<String>> defaults) {
        Map<String, Set<String>> losses = new TreeMap<>();
        BiConsumer<String, String> lose = (what, name) ->
                losses.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(name);
        // In upper case, so that read back it is not taken for the built-in instrument, whose code needs its own
        // definition.
        XmlWriter system = new XmlWriter("SpaceSystem")
                .with("xmlns", "http://www.omg.org/spec/XTCE/20180204")
                .with("name", XtceTypeWriter.plain(definition.name()).toUpperCase(Locale.ROOT))
                .with("shortDescription", definition.document());
        system.addAll(new XtceTelemetryWriter(definition, lose).write())
                .addAll(new XtceCommandWriter(definition, defaults, lose).write());
        definition.disabled().forEach(one -> lose.accept("what is disabled", one.name()));
        definition.assumptions().forEach(one -> lose.accept("that these are assumed", one.name()));
        if (definition.telecommands().padTo() > 0
                || !definition.telecommands().pacing().after(1).isZero()) {
            lose.accept("the pace of commands, and the zeros that the link adds to them", definition.title());
        }
        return new XtceWriter(system.toDocument(), losses);
    }
}
