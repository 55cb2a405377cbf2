package space.umbilical.instrument.marsis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bench.Analysis;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.InstrumentPlugin;
import space.umbilical.bench.MemoryService;
import space.umbilical.bench.Reassembler;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Location;
import space.umbilical.definition.Mistake;
import space.umbilical.definition.MistakesException;
import space.umbilical.formats.Section;
import space.umbilical.formats.TextFiles;
import space.umbilical.instrument.marsis.simulator.MarsisDevice;
import space.umbilical.simulation.Device;

/** Joins MARSIS's code to its definition. */
public final class Marsis implements InstrumentPlugin {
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
        return new Frames();
    }

    @Override
    public Verifier verifier(Instrument instrument) {
        return new Standby();
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return new FrameScience(measurement).analysis();
    }

    @Override
    public Optional<MemoryService> memory(Instrument instrument) {
        return Optional.of(new Memories());
    }

    @Override
    public Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return surroundings -> new MarsisDevice(new OstLayout(instrument.definition()), surroundings);
    }

    @Override
    public Optional<Order> readTable(Path file, Instrument instrument) {
        if (!file.toString().matches("(?is).*\\.(csv|tsv|txt)")) {
            return Optional.empty();
        }
        OstTable table = OstCsv.read(TextFiles.read(file), new OstLayout(instrument.definition()));
        if (Finding.anyError(table.findings())) {
            throw new MistakesException(
                    List.of(new Mistake(new Location(file.toString(), 0), "OST", Finding.errors(table.findings()))));
        }
        return Optional.of(table.order());
    }

    @Override
    public Map<String, Function<Section, Order>> loadReaders(Instrument instrument) {
        return Map.of(ParameterRows.KIND, root -> {
            ParameterRows rows = ParameterRows.read(root);
            if (Finding.anyError(rows.findings())) {
                root.mistake("rows", Finding.errors(rows.findings()));
            }
            return rows.order(Map.of());
        });
    }

    @Override
    public Optional<Tour> tour() {
        return Optional.of(ObservationTour::run);
    }
}
