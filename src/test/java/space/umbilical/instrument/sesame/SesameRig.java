package space.umbilical.instrument.sesame;

import static java.util.stream.Collectors.joining;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.sesame.command.SesameEventFormatter;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** Test support for SESAME: its definition, streams built by position, and a device on its simulator. */
public final class SesameRig {
    public static final Instrument SESAME = Rig.SESAME.instrument;

    private SesameRig() {}

    /** A measurement stamped 1000.25 s after the epoch. */
    static byte[] measurement(int id, String body) {
        return bytes("BCDEBCDE %04X %08X 00007D08 %s".formatted(id, 14 + bytes(body).length, body));
    }

    /** The measurements back to back in science packets, the last one filled with zeros. */
    static List<byte[]> packets(byte[]... measurements) {
        byte[] all = join(measurements);
        return IntStream.iterate(0, at -> at < all.length, at -> at + 254)
                .mapToObj(at -> join(bytes("EEFF"), Arrays.copyOfRange(all, at, at + 254)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A housekeeping record with the given values at the given word indexes. */
    static byte[] housekeeping(Map<Integer, Integer> words) {
        return bytes(IntStream.range(0, 32)
                .mapToObj(i -> "%04X".formatted(words.getOrDefault(i, i == 16 ? 0xC5E5 : 0)))
                .collect(joining()));
    }

    static List<TelemetryItem> decode(List<byte[]> pieces) {
        List<TelemetryItem> items = new ArrayList<>();
        Downlink downlink = downlink(items);
        pieces.forEach(piece -> downlink.feed(piece, piece.length, null));
        downlink.finish();
        return items;
    }

    static Downlink downlink(List<TelemetryItem> items) {
        return new Downlink(
                SESAME,
                Framing.NATIVE,
                new TelemetryMonitor(SESAME.definition(), new SesameEventFormatter(), false, new EventLog(() -> 0)),
                Downlink.Timing.ON_BOARD,
                items::add);
    }

    static List<TelemetryItem.PacketItem> measurements(List<TelemetryItem> items) {
        return items.stream()
                .flatMap(item -> item instanceof TelemetryItem.PacketItem decoded
                                && decoded.packet().isReassembled()
                        ? Stream.of(decoded)
                        : Stream.empty())
                .toList();
    }

    static List<String> problems(TelemetryItem item) {
        return item.problems().stream().map(Finding::message).toList();
    }

    public static Device device(boolean cold) {
        Device device = Fixtures.device(
                SESAME, new SourceSpec.Live(new LinkSpec.Simulated(cold), Framing.NATIVE, PacedClock.stepped(START)));
        run(device, 7);
        return device;
    }

    public static Packet last(Device device) {
        List<PacketRecord> all = device.measurements().all();
        return all.get(all.size() - 1).decode(SESAME.telemetry());
    }

    static double[] values(SampleSeries series) {
        return IntStream.range(0, series.size()).mapToDouble(series::value).toArray();
    }
}
