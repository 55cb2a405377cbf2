package space.umbilical.instrument.sesame.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Field;

/** The model behind the builder for PP's control table. */
public final class ControlTableEditor extends LoadEditor {
    public ControlTableEditor(Device device) {
        super(device, ControlTable.COMMAND, List.of(), ControlTable.DUMP);
    }

    public Optional<ControlTable> table() {
        return fields().map(ControlTable::new);
    }

    /** The three fields of an electrode word, whose labels name the electrodes. */
    public List<Field> electrodes() {
        return device.definition().command("PP_AM2").ownArguments();
    }

    public void reset() {
        restore(state().with(Map.of()));
    }

    public boolean isChanged(String name) {
        return !raw(name).equals(OptionalLong.of(ControlTable.defaultValue(field(name))));
    }

    /**
     * Spreads the frequencies in use between two typed values. For invalid input, throws {@link InputException} and
     * changes nothing.
     */
    public void fill(String from, String to, boolean logarithmic) {
        List<Finding> findings = new ArrayList<>();
        long count = ArgumentParser.number(field("NFREQ"), text("NFREQ"), findings);
        Field frequency = field(ControlTable.slot(0));
        List<Long> spread = ControlTable.spread(
                ArgumentParser.number(frequency, from, findings),
                ArgumentParser.number(frequency, to, findings),
                (int) count,
                logarithmic);
        AmbiguityDetector.throwIfAmbiguous("", findings);
        for (int slot = 0; slot < spread.size(); slot++) {
            set(ControlTable.slot(slot), String.valueOf(spread.get(slot)));
        }
    }

    /** The table in a dump. Empty if the record is not a table dump, or is damaged. */
    public Optional<ControlTable> dumped(PacketRecord record) {
        return Optional.of(record)
                .filter(one -> requireNonNull(one.kind()).name().equals(ControlTable.DUMP))
                .map(one -> one.decode(device.instrument().telemetry()))
                .filter(packet -> !packet.isDamaged())
                .map(packet -> new ControlTable(packet.fields()));
    }

    public CommandSequence sequence() {
        return CommandSequence.of("Control table", requests());
    }
}
