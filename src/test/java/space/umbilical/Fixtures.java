package space.umbilical;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.simulation.PacedClock;

/** Definitions and bytes for tests. Packets are put together here by position, without the product's encoder. */
public final class Fixtures {
    /** The only device of a new bench that keeps history. */
    public static Device device(Instrument instrument, SourceSpec spec) {
        return Bench.withDevice(instrument, spec, Bench.History.KEPT);
    }

    /** The only device of a new bench without history. */
    public static Device device(Instrument instrument, SourceSpec spec, Consumer<TelemetryItem> listener) {
        Device device = Bench.withDevice(instrument, spec, Bench.History.NONE);
        device.listen(listener);
        return device;
    }

    public static final Instrument MERMAG = Instruments.load("mermag", List.of());
    /** Each kind of framing, with several settings for those that have them. */
    public static final List<Framing> FRAMINGS = Stream.of(
                    "native",
                    "slip",
                    "cobs",
                    "sync",
                    "dds",
                    "tm-block",
                    "kiss",
                    "kiss?remote=SAT1-2&local=LAB&port=3",
                    "ax25?remote=SAT1&local=LAB",
                    "hdlc",
                    "hdlc?check=crc32&prefix=FF03&escape=control",
                    "custom?sync=FAF320&length=u24",
                    "custom?sync=55AA&length=u32le&counts=frame&prefix=01xx&check=crc16&trailer=0D0A&uplink=zero-filled",
                    "tm-frame",
                    "tm-frame?length=223&sync=none&scid=42&vc=3&uplink=tc-frame&tc-map=1",
                    "tm-frame?length=128&fecf=off&randomized=on&skip=32&scid=7&uplink=cltu")
            .map(Framing::parse)
            .toList();

    public static final Instant START = Instant.parse("2026-01-05T10:00:00Z");

    private Fixtures() {}

    /** A definition, and any overlays, from YAML or XTCE text. */
    public static Instrument instrument(String... layers) {
        return Instrument.of(new DefinitionSource(IntStream.range(0, layers.length)
                .mapToObj(i -> List.of(new SourceFile(i == 0 ? "main" : "overlay", layers[i])))
                .toList()));
    }

    public static Instrument mermagWith(String overlay) {
        return Instrument.of(new DefinitionSource(
                List.of(MERMAG.source().layers().get(0), List.of(new SourceFile("overlay", overlay)))));
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** The text with the PUS CRC of its bytes appended, computed bit by bit. */
    public static String withCrc(String hex) {
        int crc = 0xFFFF;
        for (byte b : bytes(hex)) {
            for (int bit = 7; bit >= 0; bit--) {
                crc = ((crc >> 15 ^ b >> bit) & 1) == 1 ? crc << 1 ^ 0x1021 : crc << 1;
            }
        }
        return hex(bytes(hex)) + "%04X".formatted(crc & 0xFFFF);
    }

    /** A MERMAG telemetry packet, stamped 1000.25 s after the epoch. */
    public static byte[] tm(int process, int category, int sequence, int service, int subtype, String cargo) {
        return bytes("%04X %04X %04X 10 %02X %02X 00 000003E8 4000 %s"
                .formatted(
                        0x0800 + 16 * process + category,
                        0xC000 + sequence,
                        bytes(cargo).length + 9,
                        service,
                        subtype,
                        cargo));
    }

    /** A MERMAG command that asks for both reports. */
    public static byte[] tc(int sequence, int service, int subtype, String cargo) {
        return bytes(withCrc("1D9C %04X %04X 19 %02X %02X 00 %s"
                .formatted(0xC000 + sequence, bytes(cargo).length + 5, service, subtype, cargo)));
    }

    /** SID 5 with that +8 V count, and every other channel between its limits of Table 5-101. */
    public static byte[] inboardHousekeeping(int sequence, int plus8Counts) {
        return tm(
                89,
                4,
                sequence,
                3,
                25,
                withCrc("0500 %04X 0578 9100 FE70 C400 0300 AE00 5E80 8000 0550 0062".formatted(plus8Counts)));
    }

    /** A bench on the simulator, whose clock moves only while the bench is run. */
    public static Device simulated(boolean cold) {
        return Fixtures.device(
                MERMAG, new SourceSpec.Live(new LinkSpec.Simulated(cold), Framing.NATIVE, PacedClock.stepped(START)));
    }

    public static void run(Device device, double seconds) {
        device.bench().runUntil(() -> false, Duration.ofMillis((long) (seconds * 1000)));
    }

    /** Waits for another thread. The test's time limit ends the wait, by interrupting it. */
    public static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(2_000_000);
        }
    }

    /** Sends an order, armed, and runs the bench until it has ended. */
    public static SequenceExecution.Status complete(Device device, CommandSequence order) {
        device.commander().arm(order);
        SequenceExecution execution = device.commander().send(order);
        device.bench().runUntil(() -> !execution.isRunning(), Duration.ofMinutes(10));
        return execution.status();
    }

    public static SequenceExecution.Status complete(Device device, String command, String... arguments) {
        return complete(device, CommandSequence.of(CommandRequest.of(command, arguments)));
    }

    /** The check that a command of the order gets. */
    public static TelemetryCheck check(Instrument instrument, CommandSequence order, int index) {
        return CommandPreview.of(order, instrument.commands(), 0)
                .safeguards(instrument.safeguardRules())
                .check(index)
                .orElseThrow();
    }

    public static List<String> sentNames(Device device) {
        return device.history().all().stream()
                .map(sent -> sent.command().definition().name())
                .toList();
    }

    /** The command as hex; throws with the findings if it is refused. */
    public static String encode(Instrument instrument, String command, String... arguments) {
        return hex(instrument
                .commands()
                .encode(CommandRequest.of(command, arguments), 0)
                .orThrow()
                .bytes());
    }

    public static List<String> findings(Instrument instrument, String command, String... arguments) {
        return instrument.commands().encode(CommandRequest.of(command, arguments), 0).findings().stream()
                .map(Finding::toString)
                .toList();
    }

    public static Path resource(String name) {
        return Path.of("src", "test", "resources", name);
    }
}
