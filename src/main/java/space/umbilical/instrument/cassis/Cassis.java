package space.umbilical.instrument.cassis;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.InstrumentPlugin;
import space.umbilical.bench.Reassembler;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.formats.Section;
import space.umbilical.instrument.cassis.simulator.CassisDevice;
import space.umbilical.simulation.Device;

/** Joins CaSSIS's code to its definition. */
public final class Cassis implements InstrumentPlugin {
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
        return new Containers();
    }

    @Override
    public Verifier verifier(Instrument instrument) {
        return new Ledger();
    }

    @Override
    public Optional<Product> product(Packet measurement) {
        return Optional.of(measurement)
                .filter(Packet::isReassembled)
                .map(packet -> Piece.of(packet).product());
    }

    @Override
    public Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return CassisDevice::new;
    }

    @Override
    public Map<String, Function<Section, Order>> loadReaders(Instrument instrument) {
        return Map.of(
                SoftwareUpdate.KIND,
                root -> SoftwareUpdate.read(root).map(SoftwareUpdate::order).orElse(Order.EMPTY));
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return sequence -> {
            ImagingTable.addChecks(sequence);
            Zones.addChecks(sequence);
        };
    }

    @Override
    public Optional<Tour> tour() {
        return Optional.of(
                (bench, say) -> Tour.send(bench, say, Order.of(Request.of("TAKE_IMAGE", "Timestamp=now + 5 s")))
                        && Tour.await(bench, say, "IMAGE"));
    }
}
