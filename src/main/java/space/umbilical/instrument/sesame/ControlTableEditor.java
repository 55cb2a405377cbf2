package space.umbilical.instrument.sesame;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Frame;
import space.umbilical.codec.Ambiguities;
import space.umbilical.codec.ArgumentParser;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Field;

/** PP's control table as it is being built. */
public final class ControlTableEditor extends LoadEditor {
    public ControlTableEditor(Bench bench) {
        super(bench, ControlTable.COMMAND, ControlTable.DUMP);
    }

    public Optional<ControlTable> table() {
        return fields().map(ControlTable::new);
    }

    /** The three parts of an electrode word, which have the names. */
    public List<Field> electrodes() {
        return bench.definition().command("PP_AM2").ownArguments();
    }

    public void reset() {
        restore(new State(Map.of(), state().followed()));
    }

    public boolean isChanged(String name) {
        return !raw(name).equals(OptionalLong.of(ControlTable.preset(field(name))));
    }

    /** Spreads the frequencies in use between two that are typed. Throws {@link InputException}, and is then unchanged. */
    public void fill(String from, String to, boolean logarithmic) {
        List<Finding> findings = new ArrayList<>();
        long count = ArgumentParser.number(field("NFREQ"), text("NFREQ"), findings);
        Field frequency = field(ControlTable.slot(0));
        List<Long> spread = ControlTable.spread(
                ArgumentParser.number(frequency, from, findings),
                ArgumentParser.number(frequency, to, findings),
                (int) count,
                logarithmic);
        Ambiguities.refuse("", findings);
        for (int slot = 0; slot < spread.size(); slot++) {
            set(ControlTable.slot(slot), String.valueOf(spread.get(slot)));
        }
    }

    /** The table in a dump, if that came whole. */
    public Optional<ControlTable> dumped(Frame frame) {
        return Optional.of(frame)
                .filter(one -> requireNonNull(one.kind()).name().equals(ControlTable.DUMP))
                .map(one -> one.decode(bench.instrument().telemetry()))
                .filter(packet -> !packet.isDamaged())
                .map(packet -> new ControlTable(packet.fields()));
    }

    public Order order() {
        return Order.of("Control table", requests());
    }
}
