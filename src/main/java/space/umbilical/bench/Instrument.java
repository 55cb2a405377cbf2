package space.umbilical.bench;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import space.umbilical.archive.Recorder;
import space.umbilical.codec.CommandCodec;
import space.umbilical.codec.TelemetryCodec;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.SourceFile;
import space.umbilical.link.Framer;
import space.umbilical.link.Framing;
import space.umbilical.simulation.Simulator;

/** A definition, checked and compiled, with the code that belongs to it. Immutable. */
public record Instrument(
        DefinitionSource source,
        Definition definition,
        TelemetryCodec telemetry,
        CommandCodec commands,
        InstrumentPlugin plugin) {

    /** Throws {@link MistakesException} with every mistake in the files. */
    public static Instrument of(DefinitionSource source) {
        Definition definition = source.build();
        InstrumentPlugin plugin = ServiceLoader.load(InstrumentPlugin.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.name().equals(definition.name()))
                .findFirst()
                .orElse(definition::name);
        return new Instrument(
                source,
                definition,
                new TelemetryCodec(definition),
                new CommandCodec(definition, plugin.rules(definition)),
                plugin);
    }

    public boolean hasSimulator() {
        return plugin.simulator(this).isPresent();
    }

    /** Throws {@link InputException} if the instrument has none. */
    public void requireSimulator() {
        if (!hasSimulator()) {
            throw new InputException(definition.title() + " has no simulator");
        }
    }

    /** A new recording of this instrument on that feed, which holds the definition in force. */
    public Recorder recorder(Path file, Feed.Live feed) {
        List<Recorder.DefinitionFile> files = new ArrayList<>();
        for (int layer = 0; layer < source.layers().size(); layer++) {
            for (SourceFile part : source.layers().get(layer)) {
                files.add(new Recorder.DefinitionFile(layer, part.name(), part.text()));
            }
        }
        return new Recorder(
                file,
                Map.of(
                        "instrument",
                        definition.name(),
                        "link",
                        feed.link().toString(),
                        "framing",
                        feed.framing().toString()),
                files);
    }

    /** Throws {@link InputException} if the instrument has none. */
    public Simulator simulator(Framing framing, InstantSource clock, boolean cold) {
        requireSimulator();
        return new Simulator(
                plugin.simulator(this).orElseThrow(), new CatalogRecognizer(commands.catalog()), framing, clock, cold);
    }

    /** A framer for the instrument's telemetry. */
    public Framer framer(Framing framing, Framer.Sink sink) {
        return framing.framer(new CatalogRecognizer(telemetry.catalog()), sink);
    }
}
