package space.umbilical.instrument.marsis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.TableFiles;
import space.umbilical.formats.tree.Section;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.MarsisRules;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.ParameterRows;
import space.umbilical.instrument.marsis.science.FlashReader;
import space.umbilical.instrument.marsis.science.FrameInterpreter;
import space.umbilical.instrument.marsis.science.FrameReassembler;
import space.umbilical.instrument.marsis.simulator.MarsisModel;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.MemoryService;
import space.umbilical.plugin.Reassembler;
import space.umbilical.science.Analysis;
import space.umbilical.simulation.InstrumentModel;

/** Connects the code for MARSIS to its definition. */
public final class MarsisPlugin implements InstrumentPlugin {
    public static final String NAME = "marsis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new MarsisRules(definition);
    }

    @Override
    public Reassembler reassembler(Instrument instrument) {
        return new FrameReassembler(instrument.definition());
    }

    @Override
    public CommandVerifier verifier(Instrument instrument) {
        return new MarsisVerifier(instrument);
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return new FrameInterpreter(measurement).analysis();
    }

    @Override
    public Optional<Product> product(Packet measurement) {
        return FlashReader.product(measurement);
    }

    @Override
    public Optional<MemoryService> memory(Instrument instrument) {
        return Optional.of(new MarsisMemory());
    }

    @Override
    public Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return surroundings -> new MarsisModel(instrument.definition(), surroundings);
    }

    @Override
    public Optional<CommandSequence> readTable(Path file, Instrument instrument) {
        if (!TableFiles.hasTableName(file) && !file.toString().matches("(?is).*\\.txt")) {
            return Optional.empty();
        }
        OstTable table = OstCsv.read(file, new OstLayout(instrument.definition()));
        if (Finding.anyError(table.findings())) {
            throw new DefinitionErrorsException(List.of(new DefinitionError(
                    new SourceLocation(file.toString(), 0), "OST", Finding.errors(table.findings()))));
        }
        return Optional.of(table.sequence());
    }

    @Override
    public Map<String, Function<Section, CommandSequence>> loadReaders(Instrument instrument) {
        return Map.of(ParameterRows.KIND, root -> {
            ParameterRows rows = ParameterRows.read(root);
            if (Finding.anyError(rows.findings())) {
                root.error("rows", Finding.errors(rows.findings()));
            }
            return rows.sequence(Map.of());
        });
    }
}
