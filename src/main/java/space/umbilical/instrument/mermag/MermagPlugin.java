package space.umbilical.instrument.mermag;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.formats.tree.Section;
import space.umbilical.instrument.mermag.command.LimitFile;
import space.umbilical.instrument.mermag.command.MermagMemory;
import space.umbilical.instrument.mermag.command.MermagRules;
import space.umbilical.instrument.mermag.command.MermagSafeguards;
import space.umbilical.instrument.mermag.command.SoftwareUpload;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.instrument.mermag.simulator.MermagModel;
import space.umbilical.instrument.mermag.telemetry.FieldInterpreter;
import space.umbilical.instrument.mermag.telemetry.MermagEventFormatter;
import space.umbilical.instrument.mermag.telemetry.SensorCorrection;
import space.umbilical.monitoring.EventFormatter;
import space.umbilical.plugin.ConstantSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.MemoryService;
import space.umbilical.simulation.InstrumentModel;

/** Connects the code for MERMAG to its definition. */
public final class MermagPlugin implements InstrumentPlugin {
    public static final String NAME = "mermag";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new MermagRules(new SurveillanceTable(definition));
    }

    @Override
    public EventFormatter eventFormatter(Definition definition) {
        return new MermagEventFormatter(new SurveillanceTable(definition));
    }

    @Override
    public List<ConstantSpec> constants() {
        return SensorCorrection.CONSTANTS;
    }

    @Override
    public Interpreter interpreter(Definition definition) {
        return new FieldInterpreter(definition);
    }

    @Override
    public Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return surroundings -> new MermagModel(instrument, surroundings);
    }

    @Override
    public Map<String, Function<Section, CommandSequence>> loadReaders(Instrument instrument) {
        return Map.of(
                LimitFile.KIND,
                root -> LimitFile.sequence(root, new SurveillanceTable(instrument.definition())),
                SoftwareUpload.KIND,
                root -> SoftwareUpload.read(root)
                        .map(SoftwareUpload::sequence)
                        .orElse(CommandSequence.EMPTY)
                        .with(SoftwareUpload.offsetAmbiguity(root.unstripped("offset")).stream()
                                .toList()));
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return sequence -> MermagSafeguards.addTo(sequence, instrument.definition());
    }

    @Override
    public Optional<MemoryService> memory(Instrument instrument) {
        return Optional.of(new MermagMemory());
    }
}
