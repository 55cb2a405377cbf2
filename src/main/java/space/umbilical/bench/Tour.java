package space.umbilical.bench;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bits.Hex;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;

/** A few steps that show the console at work in a terminal. A tour is only ever given a simulator. */
public interface Tour {
    /** The {@code name} in the definition of its instrument. */
    String instrument();

    static Optional<Tour> of(Definition definition) {
        return ServiceLoader.load(Tour.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(tour -> tour.instrument().equals(definition.name()))
                .findFirst();
    }

    /** Returns whether everything happened as it should. */
    boolean run(Device device, Consumer<String> narrator);

    /** Sends the commands once the instrument has reported its mode, and prints their bytes and their outcome. */
    static boolean send(Device device, Consumer<String> narrator, CommandSequence sequence) {
        device.bench().runUntil(() -> device.monitor().mode().isPresent(), Duration.ofSeconds(30));
        device.commander()
                .preview(sequence)
                .commands()
                .forEach(command -> narrator.accept(command.definition().title() + ": " + Hex.spaced(command.bytes())));
        SequenceExecution execution = device.commander().send(sequence);
        device.bench().runUntil(() -> !execution.isRunning(), Duration.ofMinutes(1));
        narrator.accept("   " + execution.status().text());
        return execution.status().state() == SequenceExecution.State.DONE;
    }

    /** Waits for the first measurement of that name, and prints its size. */
    static boolean await(Device device, Consumer<String> narrator, String name) {
        Supplier<Optional<PacketRecord>> first = () -> device.measurements().all().stream()
                .filter(packetRecord ->
                        requireNonNull(packetRecord.kind()).name().equals(name))
                .findFirst();
        device.bench().runUntil(() -> first.get().isPresent(), Duration.ofMinutes(1));
        first.get()
                .ifPresent(packetRecord -> narrator.accept("%s: %s, put together and checked"
                        .formatted(
                                requireNonNull(packetRecord.kind()).title(),
                                Numbers.count(packetRecord.length(), "byte"))));
        return first.get().isPresent();
    }
}
