package space.umbilical;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Names;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.Simulator;

/** Any built-in instrument, on bytes or on its simulator. */
public enum Rig {
    MERMAG,
    SESAME,
    MARSIS,
    PTOLEMY,
    CASSIS;

    @SuppressWarnings("ImmutableEnumChecker")
    public final Instrument instrument = Instruments.load(name(), List.of());

    /** Hex in which (N) stands for that many zero bytes. */
    public static byte[] expand(String hex) {
        return Fixtures.bytes(Pattern.compile("\\((\\d+)\\)")
                .matcher(hex)
                .replaceAll(run -> "00".repeat(Integer.parseInt(run.group(1)))));
    }

    public static CommandRequest call(String line) {
        List<String> words = Cli.words(line);
        return CommandRequest.of(words.get(0), words.subList(1, words.size()).toArray(String[]::new));
    }

    public static List<TelemetryItem.PacketItem> packetItems(List<TelemetryItem> items) {
        return items.stream()
                .flatMap(item ->
                        item instanceof TelemetryItem.PacketItem packetItem ? Stream.of(packetItem) : Stream.empty())
                .toList();
    }

    public static SequenceExecution.Status send(Device device, String line) {
        return Fixtures.complete(device, CommandSequence.of(call(line)));
    }

    public static double value(Device device, String name) {
        return device.monitor()
                .parameter(name)
                .orElseThrow()
                .reading()
                .orElseThrow()
                .value()
                .number();
    }

    public static List<String> log(Device device) {
        return device.log().entries().all().stream().map(LogEntry::text).toList();
    }

    public static void fault(Device device, String name) {
        Names.find(name, device.link().orElseThrow().faults(), "fault").set(true);
    }

    public String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Instrument with(String overlay) {
        return Instrument.of(new DefinitionSource(
                List.of(instrument.source().layers().get(0), List.of(new SourceFile("overlay", overlay)))));
    }

    public List<TelemetryItem> decode(Framing framing, byte[]... pieces) {
        List<TelemetryItem> items = new ArrayList<>();
        Downlink downlink = new Downlink(
                instrument,
                framing,
                new TelemetryMonitor(instrument.definition()),
                Downlink.Timing.ON_BOARD,
                items::add);
        Stream.of(pieces).forEach(piece -> downlink.feed(piece, piece.length, null));
        downlink.finish();
        return items;
    }

    /** After three seconds, by a clock that moves only while the bench is run. */
    public Device device(boolean cold) {
        Device device = Fixtures.device(
                instrument,
                new SourceSpec.Live(new LinkSpec.Simulated(cold), Framing.NATIVE, PacedClock.stepped(Fixtures.START)));
        Fixtures.run(device, 3);
        return device;
    }

    /** What its simulator answers to these bytes within some seconds. */
    public List<TelemetryItem.PacketItem> answer(double seconds, byte[]... commands) {
        PacedClock clock = PacedClock.stepped(Fixtures.START);
        Simulator simulator = instrument.simulator(Framing.NATIVE, clock, false);
        for (byte[] command : commands) {
            simulator.receive(command, command.length);
            simulator.receive(command, 0);
        }
        simulator.linkLost();
        clock.pause(Duration.ofMillis((long) (1000 * seconds)));
        return packetItems(decode(Framing.NATIVE, simulator.advance()));
    }
}
