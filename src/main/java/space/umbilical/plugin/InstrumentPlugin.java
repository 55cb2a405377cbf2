package space.umbilical.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.formats.tree.Section;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.monitoring.EventFormatter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.simulation.InstrumentModel;

/**
 * What an instrument adds to its tables. Found through {@link ServiceLoader}, and joined to any definition that has its
 * name. Every part is optional.
 */
public interface InstrumentPlugin {
    /** Makes science series out of packets. One serves one stream, so it may remember earlier packets. */
    @FunctionalInterface
    interface Interpreter {
        /** What keeps it from reading a packet goes into the problems. Of damaged ones it gets only the reassembled. */
        List<SampleSeries> interpret(Packet packet, List<Finding> problems);
    }

    /** The {@code name} in the definition. */
    String name();

    default CommandRules rules(Definition definition) {
        return CommandRules.NONE;
    }

    /** Puts an event into words, where its template in the definition is not enough. */
    default EventFormatter eventFormatter(Definition definition) {
        return Packet::inWords;
    }

    /** May add to what the definition says about where a telemetry packet starts. */
    default HeaderRecognizer recognizer(HeaderRecognizer defined) {
        return defined;
    }

    default Reassembler reassembler(Instrument instrument) {
        return Reassembler.NONE;
    }

    /** Adds checks and undo steps to any sequence of its commands. Those of memory dumps follow from {@link #memory}. */
    default Safeguards.Rules safeguardRules(Instrument instrument) {
        return Safeguards.Rules.NONE;
    }

    /** A new one for each link. */
    default CommandVerifier verifier(Instrument instrument) {
        return CommandVerifier.NONE;
    }

    /** A measurement's data as a file of its own. The name has no folder. */
    record Product(String name, Bytes content) {}

    /** Empty unless the packet holds data that other programs are to read. */
    default Optional<Product> product(Packet measurement) {
        return Optional.empty();
    }

    /** What a measurement says. */
    default Analysis analyse(Packet measurement) {
        return new AnalysisBuilder(measurement.fields()).finish(measurement.isDamaged());
    }

    default Interpreter interpreter() {
        return (packet, problems) -> {
            if (packet.definition() == null || !packet.definition().isMeasurement()) {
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
    default Optional<CommandSequence> readTable(Path file, Instrument instrument) {
        return Optional.empty();
    }

    default Function<InstrumentModel.Surroundings, InstrumentModel> simulator(Instrument instrument) {
        return surroundings -> new GenericModel(instrument, surroundings);
    }

    /** The readers of the files that its builders save, by the file's {@code kind}. */
    default Map<String, Function<Section, CommandSequence>> loadReaders(Instrument instrument) {
        return Map.of();
    }
}
