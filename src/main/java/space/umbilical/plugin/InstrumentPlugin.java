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
 * The code that an instrument adds to its definition. It is found through {@link ServiceLoader}, and is used for any
 * definition with the same name. Every part is optional.
 */
public interface InstrumentPlugin {
    /** Extracts science series from packets. Each stream has its own instance, so it may remember earlier packets. */
    @FunctionalInterface
    interface Interpreter {
        /** Adds any error in the packet to the problems. A damaged packet is passed in only if it was reassembled. */
        List<SampleSeries> interpret(Packet packet, List<Finding> problems);
    }

    /** The {@code name} in the definition. */
    String name();

    /** The constants that a definition or an overlay may give. Any other constant is an error. */
    default List<ConstantSpec> constants() {
        return List.of();
    }

    default CommandRules rules(Definition definition) {
        return CommandRules.NONE;
    }

    /** Formats an event whose template in the definition is not enough. */
    default EventFormatter eventFormatter(Definition definition) {
        return Packet::describe;
    }

    /** May refine the recognizer that finds the start of a telemetry packet from the definition. */
    default HeaderRecognizer recognizer(HeaderRecognizer defined) {
        return defined;
    }

    default Reassembler reassembler(Instrument instrument) {
        return Reassembler.NONE;
    }

    /** Adds checks and undo steps to any command sequence. The checks of memory dumps come from {@link #memory}. */
    default Safeguards.Rules safeguardRules(Instrument instrument) {
        return Safeguards.Rules.NONE;
    }

    /** Returns a new verifier for each link. */
    default CommandVerifier verifier(Instrument instrument) {
        return CommandVerifier.NONE;
    }

    /** A measurement's data as a file of its own. The name has no folder. */
    record Product(String name, Bytes content) {}

    /** Empty unless the packet holds data that other programs are to read. */
    default Optional<Product> product(Packet measurement) {
        return Optional.empty();
    }

    /** Analyses a measurement. */
    default Analysis analyse(Packet measurement) {
        return new AnalysisBuilder(measurement.fields()).finish(measurement.isDamaged());
    }

    default Interpreter interpreter(Definition definition) {
        return (packet, problems) -> {
            if (packet.definition() == null || !packet.definition().isMeasurement()) {
                return List.of();
            }
            Analysis analysis = analyse(packet);
            // The place where a measurement is damaged matters more than the later symptoms, so it goes directly after
            // the first problem.
            problems.addAll(Math.min(1, problems.size()), analysis.findings());
            return analysis.series();
        };
    }

    default Optional<MemoryService> memory(Instrument instrument) {
        return Optional.empty();
    }

    /** Reads the commands of a saved file that is not YAML. Empty if the plug-in does not know the file's format. */
    default Optional<CommandSequence> readTable(Path file, Instrument instrument) {
        return Optional.empty();
    }

    default Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return environment -> new GenericModel(instrument, environment);
    }

    /** The readers of the files that the instrument's builders save, by the file's {@code kind}. */
    default Map<String, Function<Section, CommandSequence>> loadReaders(Instrument instrument) {
        return Map.of();
    }
}
