package space.umbilical.instrument.sesame;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Frame;
import space.umbilical.codec.ArgumentParser;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Expectation;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Field;

/** PP's control table as it is being built. */
public final class ControlTableEditor extends LoadEditor {
    /** Its command's own verification runs out first. */
    private static final Duration PATIENCE = Duration.ofDays(2);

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
        long count = ArgumentParser.number(field("NFREQ"), text("NFREQ"), new ArrayList<>());
        Field frequency = field(ControlTable.slot(0));
        List<Long> spread = ControlTable.spread(
                ArgumentParser.number(frequency, from, new ArrayList<>()),
                ArgumentParser.number(frequency, to, new ArrayList<>()),
                (int) count,
                logarithmic);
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
        Order.Step load = Order.Step.of(request());
        if (!state().followed()) {
            return new Order("Control table", List.of(load));
        }
        Optional<ControlTable> sent = table();
        return new Order(
                "Control table",
                List.of(
                        load,
                        Order.Step.of(Request.of(ControlTable.DUMP))
                                .expecting(new Expectation("the dump", PATIENCE, packet -> {
                                    if (!packet.is(ControlTable.DUMP) || sent.isEmpty()) {
                                        return Expectation.Verdict.UNRELATED;
                                    }
                                    List<String> differences =
                                            sent.get().differences(new ControlTable(packet.fields()));
                                    return differences.isEmpty()
                                            ? new Expectation.Verdict(
                                                    Expectation.Outcome.MET, "The dump is the table that was sent")
                                            : new Expectation.Verdict(
                                                    Expectation.Outcome.FAILED,
                                                    "The dump differs: " + String.join("; ", differences));
                                }))));
    }
}
