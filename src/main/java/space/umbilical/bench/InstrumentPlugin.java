package space.umbilical.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.Section;
import space.umbilical.link.Recognizer;
import space.umbilical.monitoring.Series;
import space.umbilical.monitoring.Wording;
import space.umbilical.simulation.Device;

/**
 * What an instrument adds to its tables. Found through {@link ServiceLoader}, and joined to any definition that has its
 * name. Every part is optional.
 */
public interface InstrumentPlugin {
    /** Makes science series out of packets. One serves one stream, so it may remember earlier packets. */
    @FunctionalInterface
    interface Interpreter {
        /** What keeps it from reading a packet goes into the problems. Of damaged ones it gets only the reassembled. */
        List<Series> interpret(Packet packet, List<Finding> problems);
    }

    /** A few steps that show the console at work, told line by line. It is only ever given a simulator. */
    @FunctionalInterface
    interface Tour {
        /** Returns whether everything happened as it should. */
        boolean run(Bench bench, Consumer<String> narrator);

        /** Sends an order once the instrument has shown its mode, and tells its bytes and how it went. */
        static boolean send(Bench bench, Consumer<String> narrator, Order order) {
            bench.runUntil(() -> bench.monitor().mode().isPresent(), Duration.ofSeconds(30));
            bench.commander()
                    .draft(order)
                    .commands()
                    .forEach(command ->
                            narrator.accept(command.definition().title() + ": " + Hex.spaced(command.bytes())));
            Job job = bench.commander().send(order);
            bench.runUntil(() -> !job.isRunning(), Duration.ofMinutes(1));
            narrator.accept("   " + job.status().text());
            return job.status().state() == Job.State.DONE;
        }

        /** Waits for the first measurement of that name, and tells of it. */
        static boolean await(Bench bench, Consumer<String> narrator, String name) {
            Supplier<Optional<Frame>> first = () -> bench.measurements().all().stream()
                    .filter(frame -> requireNonNull(frame.kind()).name().equals(name))
                    .findFirst();
            bench.runUntil(() -> first.get().isPresent(), Duration.ofMinutes(1));
            first.get()
                    .ifPresent(frame -> narrator.accept("%s: %s, put together and checked"
                            .formatted(requireNonNull(frame.kind()).title(), Numbers.count(frame.length(), "byte"))));
            return first.get().isPresent();
        }
    }

    /** The {@code name} in the definition. */
    String name();

    default CommandRules rules(Definition definition) {
        return CommandRules.NONE;
    }

    /** Puts an event into words, where its template in the definition is not enough. */
    default Wording wording(Definition definition) {
        return Packet::inWords;
    }

    /** May add to what the definition says about where a telemetry packet starts. */
    default Recognizer recognizer(Recognizer defined) {
        return defined;
    }

    default Reassembler reassembler(Instrument instrument) {
        return Reassembler.NONE;
    }

    /** Adds checks and undo steps to any sequence of its commands. Those of memory dumps follow from {@link #memory}. */
    default Safeguards.Rules safeguardRules(Instrument instrument) {
        return Safeguards.Rules.NONE;
    }

    /** A new one for each link. */
    default Verifier verifier(Instrument instrument) {
        return Verifier.NONE;
    }

    /** A measurement's data as a file of its own. The name has no folder. */
    record Product(String name, Bytes content) {}

    /** Empty unless the packet holds data that other programs are to read. */
    default Optional<Product> product(Packet measurement) {
        return Optional.empty();
    }

    /** What a measurement says. */
    default Analysis analyse(Packet measurement) {
        return new Worksheet(measurement.fields()).finish(measurement.isDamaged());
    }

    default Interpreter interpreter() {
        return (packet, problems) -> {
            if (packet.definition() == null || !packet.definition().isMeasurement()) {
                return List.of();
            }
            Analysis analysis = analyse(packet);
            // Where a measurement broke matters more than the symptoms that follow the first problem.
            problems.addAll(Math.min(1, problems.size()), analysis.findings());
            return analysis.series();
        };
    }

    default Optional<MemoryService> memory(Instrument instrument) {
        return Optional.empty();
    }

    /** The commands of a saved file that is not YAML; empty if the file is none of those. */
    default Optional<Order> readTable(Path file, Instrument instrument) {
        return Optional.empty();
    }

    default Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return surroundings -> new GenericDevice(instrument, surroundings);
    }

    /** The readers of the files that its builders save, by the file's {@code kind}. */
    default Map<String, Function<Section, Order>> loadReaders(Instrument instrument) {
        return Map.of();
    }

    default Optional<Tour> tour() {
        return Optional.empty();
    }
}
