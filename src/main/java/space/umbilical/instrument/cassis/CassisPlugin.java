package space.umbilical.instrument.cassis;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.formats.tree.Section;
import space.umbilical.instrument.cassis.simulator.CassisModel;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.Reassembler;
import space.umbilical.simulation.InstrumentModel;

/** Connects the code for CaSSIS to its definition. */
public final class CassisPlugin implements InstrumentPlugin {
    public static final String NAME = "cassis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new CassisRules(definition);
    }

    @Override
    public Reassembler reassembler(Instrument instrument) {
        return new ContainerReassembler(instrument.definition());
    }

    @Override
    public CommandVerifier verifier(Instrument instrument) {
        return new CassisVerifier();
    }

    @Override
    public Optional<Product> product(Packet measurement) {
        return Optional.of(measurement)
                .filter(Packet::isReassembled)
                .map(packet -> ReassembledProduct.of(packet).product());
    }

    @Override
    public Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return environment -> new CassisModel(environment, instrument.definition());
    }

    @Override
    public Map<String, Function<Section, CommandSequence>> loadReaders(Instrument instrument) {
        return Map.of(
                SoftwareUpdate.KIND,
                root -> SoftwareUpdate.read(root).map(SoftwareUpdate::sequence).orElse(CommandSequence.EMPTY),
                ConfigurationValue.KIND,
                root -> ConfigurationValue.read(root)
                        .map(ConfigurationValue::sequence)
                        .orElse(CommandSequence.EMPTY));
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return sequence -> {
            ImagingTable.addChecks(sequence);
            ThermalZones.addChecks(sequence);
        };
    }
}
