package space.umbilical.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.formats.Section;
import space.umbilical.link.Recognizer;
import space.umbilical.monitoring.Series;
import space.umbilical.monitoring.Wording;
import space.umbilical.simulation.Device;

/**
 * What an instrument adds to its tables. Found through {@link ServiceLoader}, and joined to any definition that has its
 * name. Every part is optional.
 */
public interface InstrumentPlugin {
    /** Makes science series out of packets. One serves one stream, so it may remember earlier packets. */
    @FunctionalInterface
    interface Interpreter {
        /** What keeps it from reading a packet goes into the problems. Of damaged ones it gets only the reassembled. */
        List<Series> interpret(Packet packet, List<Finding> problems);
    }

    /** A few steps that show the console at work, told line by line. It is only ever given a simulator. */
    @FunctionalInterface
    interface Tour {
        /** Returns whether everything happened as it should. */
        boolean run(Bench bench, Consumer<String> narrator);
    }

    /** The {@code name} in the definition. */
    String name();

    default CommandRules rules(Definition definition) {
        return CommandRules.NONE;
    }

    /** Puts an event into words, where its template in the definition is not enough. */
    default Wording wording(Definition definition) {
        return Packet::inWords;
    }

    /** May add to what the definition says about where a telemetry packet starts. */
    default Recognizer recognizer(Recognizer defined) {
        return defined;
    }

    default Reassembler reassembler(Instrument instrument) {
        return Reassembler.NONE;
    }

    /** A new one for each link. */
    default Verifier verifier(Instrument instrument) {
        return Verifier.NONE;
    }

    /** What a reassembled measurement says. */
    default Analysis analyse(Packet measurement) {
        return new Worksheet(measurement.fields()).finish(measurement.isDamaged());
    }

    default Interpreter interpreter() {
        return (packet, problems) -> {
            if (!packet.isReassembled()) {
                return List.of();
            }
            Analysis analysis = analyse(packet);
            // Where a measurement broke matters more than the symptoms that follow the first problem.
            problems.addAll(Math.min(1, problems.size()), analysis.findings());
            return analysis.series();
        };
    }

    default Optional<MemoryService> memory(Instrument instrument) {
        return Optional.empty();
    }

    /** The commands of a saved file that is not YAML; empty if the file is none of those. */
    default Optional<List<Request>> readTable(Path file, Instrument instrument) {
        return Optional.empty();
    }

    default Optional<Function<Device.Surroundings, Device>> simulator(Instrument instrument) {
        return Optional.empty();
    }

    /** The readers of the files that its builders save, by the file's {@code kind}. */
    default Map<String, Function<Section, List<Request>>> loadReaders(Instrument instrument) {
        return Map.of();
    }

    default Optional<Tour> tour() {
        return Optional.empty();
    }
}
