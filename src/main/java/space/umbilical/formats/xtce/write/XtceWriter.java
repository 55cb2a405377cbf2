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
import space.umbilical.definition.WireRules;
import space.umbilical.formats.xml.XmlWriter;

/**
 * Exports a definition as XTCE 1.2, and holds the result.
 *
 * @param losses the features that XTCE cannot express, each with the names of the items concerned
 */
public record XtceWriter(String text, Map<String, Set<String>> losses) {
    /** The function gives an argument's default in XTCE's form: a label, a raw number, text or hexadecimal. */
    public static XtceWriter write(Definition definition, Function<Field, Optional<String>> defaults) {
        Map<String, Set<String>> losses = new TreeMap<>();
        BiConsumer<String, String> reportLoss = (what, name) ->
                losses.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(name);
        // The name is in upper case so that an import does not match it to the built-in instrument, whose plugin needs
        // its own definition.
        XmlWriter system = new XmlWriter("SpaceSystem")
                .with("xmlns", "http://www.omg.org/spec/XTCE/20180204")
                .with("name", XtceTypeWriter.validName(definition.name()).toUpperCase(Locale.ROOT))
                .with("shortDescription", definition.document());
        system.addAll(new XtceTelemetryWriter(definition, reportLoss).write())
                .addAll(new XtceCommandWriter(definition, defaults, reportLoss).write());
        definition.disabled().forEach(item -> reportLoss.accept("what is disabled", item.name()));
        definition.assumptions().forEach(item -> reportLoss.accept("that these are assumed", item.name()));
        if (definition.telecommands().padTo() > 0
                || !definition.telecommands().pacing().pauseAfter(1).isZero()) {
            reportLoss.accept("the pace of commands, and the zeros that the link adds to them", definition.title());
        }
        WireRules wire = definition.telemetry().wire();
        if (!wire.framing().isEmpty()) {
            reportLoss.accept("the framing", definition.title());
        }
        if (wire.segments() != WireRules.Segments.AUTO || wire.segmentHeader() >= 0) {
            reportLoss.accept("how segments are joined", definition.title());
        }
        return new XtceWriter(system.toDocument(), losses);
    }
}
