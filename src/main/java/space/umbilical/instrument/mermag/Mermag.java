package space.umbilical.instrument.mermag;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.InstrumentPlugin;
import space.umbilical.bench.MemoryService;
import space.umbilical.codec.CommandRules;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.formats.Section;
import space.umbilical.instrument.mermag.simulator.MermagDevice;
import space.umbilical.monitoring.Wording;
import space.umbilical.simulation.Device;

/** Joins MERMAG's code to its definition. */
public final class Mermag implements InstrumentPlugin {
    public static final String NAME = "mermag";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new MermagRules(new Surveillance(definition));
    }

    @Override
    public Wording wording(Definition definition) {
        return new EventWords(new Surveillance(definition));
    }

    @Override
    public Interpreter interpreter() {
        return new FieldInterpreter();
    }

    @Override
    public Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return surroundings -> new MermagDevice(instrument, surroundings);
    }

    @Override
    public Map<String, Function<Section, Order>> loadReaders(Instrument instrument) {
        return Map.of(
                LimitFile.KIND,
                root -> LimitFile.order(root, new Surveillance(instrument.definition())),
                SoftwareUpload.KIND,
                root -> SoftwareUpload.read(root)
                        .map(SoftwareUpload::order)
                        .orElse(Order.EMPTY)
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

    @Override
    public Optional<Tour> tour() {
        return Optional.of(LimitTour::run);
    }
}
