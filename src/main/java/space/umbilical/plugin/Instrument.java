package space.umbilical.plugin;

import java.time.InstantSource;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.InputException;
import space.umbilical.definition.WireRules;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.simulation.Simulator;

/** A validated and compiled definition, with the instrument's plug-in. Immutable. */
public record Instrument(
        DefinitionSource source,
        Definition definition,
        TelemetryCodec telemetry,
        CommandCodec commands,
        InstrumentPlugin plugin) {

    /** Throws {@link space.umbilical.definition.DefinitionErrorsException} with every error in the files. */
    public static Instrument of(DefinitionSource source) {
        Definition definition = source.build();
        InstrumentPlugin plugin = ServiceLoader.load(InstrumentPlugin.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.name().equals(definition.name()))
                .findFirst()
                .orElse(definition::name);
        ConstantSpec.check(definition, plugin.constants());
        var unused = framing(definition.telemetry().wire());
        return new Instrument(
                source,
                definition,
                new TelemetryCodec(definition),
                new CommandCodec(definition, plugin.rules(definition)),
                plugin);
    }

    /** The rules that add checks and undo steps to the instrument's command sequences. */
    public Safeguards.Rules safeguardRules() {
        return safeguards -> {
            plugin.safeguardRules(this).addTo(safeguards);
            plugin.memory(this).ifPresent(memory -> DumpCheck.addTo(safeguards, memory));
        };
    }

    public Simulator simulator(Framing framing, InstantSource clock, boolean cold) {
        return new Simulator(plugin.simulator(this), new CatalogRecognizer(commands.catalog()), framing, clock, cold);
    }

    /** A framer for the instrument's telemetry. */
    public Framer framer(Framing framing, Framer.Sink sink) {
        return framing.framer(recognizer(), sink);
    }

    /** Makes a recognizer of the instrument's telemetry, which takes a while for a large definition. */
    public HeaderRecognizer recognizer() {
        return recognizer(() -> false);
    }

    /** A recognizer that also expects later segments, while the supplier says that a segmented packet has begun. */
    public HeaderRecognizer recognizer(BooleanSupplier isJoining) {
        boolean always = telemetry.wire().segments() == WireRules.Segments.JOIN;
        return plugin.recognizer(new CatalogRecognizer(
                telemetry.catalog(), telemetry.joinsAllSegments(), always ? () -> true : isJoining));
    }

    /** The framing that applies unless the user gives another. */
    public Framing framing() {
        return framing(definition.telemetry().wire());
    }

    private static Framing framing(WireRules wire) {
        try {
            return wire.framing().isEmpty() ? Framing.NATIVE : Framing.parse(wire.framing());
        } catch (InputException e) {
            throw new DefinitionErrorsException(
                    List.of(new DefinitionError(wire.framingLocation(), "framing", String.valueOf(e.getMessage()))));
        }
    }
}
