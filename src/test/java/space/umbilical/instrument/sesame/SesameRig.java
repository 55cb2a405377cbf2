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
import space.umbilical.Cli;
import space.umbilical.bench.Arrival;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Downlink;
import space.umbilical.bench.Feed;
import space.umbilical.bench.Frame;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.Instruments;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.definition.Names;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;
import space.umbilical.monitoring.Monitor;
import space.umbilical.monitoring.Series;
import space.umbilical.simulation.Pace;

/** SESAME's definition, streams put together by position, and a bench on its simulator. */
public final class SesameRig {
    public static final Instrument SESAME = Instruments.load("sesame", List.of());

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

    /** A record in which the words that are named by their place have those values. */
    static byte[] housekeeping(Map<Integer, Integer> words) {
        return bytes(IntStream.range(0, 32)
                .mapToObj(i -> "%04X".formatted(words.getOrDefault(i, i == 16 ? 0xC5E5 : 0)))
                .collect(joining()));
    }

    static List<Arrival> decode(List<byte[]> pieces) {
        List<Arrival> arrivals = new ArrayList<>();
        Downlink downlink = downlink(arrivals);
        pieces.forEach(piece -> downlink.feed(piece, piece.length, null));
        downlink.finish();
        return arrivals;
    }

    static Downlink downlink(List<Arrival> arrivals) {
        return new Downlink(
                SESAME,
                Framing.NATIVE,
                new Monitor(SESAME.definition(), new ErrorWords(), false),
                Downlink.Timing.ON_BOARD,
                arrivals::add);
    }

    static List<Arrival.Whole> measurements(List<Arrival> arrivals) {
        return arrivals.stream()
                .flatMap(arrival ->
                        arrival instanceof Arrival.Whole whole && whole.packet().isReassembled()
                                ? Stream.of(whole)
                                : Stream.empty())
                .toList();
    }

    static List<String> problems(Arrival arrival) {
        return arrival.problems().stream().map(Finding::message).toList();
    }

    static Bench bench(boolean cold) {
        Bench bench =
                new Bench(SESAME, new Feed.Live(new LinkSpec.Simulator(cold), Framing.NATIVE, Pace.stepped(START)));
        run(bench, 7);
        return bench;
    }

    static Packet last(Bench bench) {
        List<Frame> all = bench.measurements().all();
        return all.get(all.size() - 1).decode(SESAME.telemetry());
    }

    static void fault(Bench bench, String name) {
        Names.find(name, bench.faults(), "fault").set(true);
    }

    static Request call(String line) {
        List<String> words = Cli.words(line);
        return Request.of(words.get(0), words.subList(1, words.size()).toArray(String[]::new));
    }

    static double[] values(Series series) {
        return IntStream.range(0, series.size()).mapToDouble(series::value).toArray();
    }
}
