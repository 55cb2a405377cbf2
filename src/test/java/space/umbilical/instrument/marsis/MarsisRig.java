package space.umbilical.instrument.marsis;

import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.withCrc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.Cli;
import space.umbilical.bench.Arrival;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Downlink;
import space.umbilical.bench.Feed;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.Instruments;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.formats.SourceFile;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;
import space.umbilical.monitoring.Monitor;
import space.umbilical.simulation.Pace;

/** MARSIS's definition, packets put together by position, and a bench on its simulator. */
public final class MarsisRig {
    public static final Instrument MARSIS = Instruments.load("marsis", List.of());
    static final OstLayout LAYOUT = new OstLayout(MARSIS.definition());

    private MarsisRig() {}

    /** Hex in which (N) stands for that many zero bytes. */
    static byte[] expand(String hex) {
        return bytes(Pattern.compile("\\((\\d+)\\)")
                .matcher(hex)
                .replaceAll(run -> "00".repeat(Integer.parseInt(run.group(1)))));
    }

    static byte[] packet(int process, int category, int count, int service, int subtype, String data) {
        return join(
                bytes("%04X %04X %04X 000003E84000 00 %02X %02X 00"
                        .formatted(
                                0x800 + 16 * process + category,
                                0xC000 + count,
                                expand(data).length + 9,
                                service,
                                subtype)),
                expand(data));
    }

    /** A command with that packet id and these bytes from its flags on. */
    static byte[] command(int id, String rest) {
        return bytes(withCrc("%04X D800 %04X %s".formatted(id, bytes(rest).length + 1, rest)));
    }

    static List<Arrival> decode(Framing framing, byte[]... pieces) {
        List<Arrival> arrivals = new ArrayList<>();
        Downlink downlink = new Downlink(
                MARSIS,
                framing,
                new Monitor(MARSIS.definition(), Packet::inWords, false),
                Downlink.Timing.ON_BOARD,
                arrivals::add);
        Stream.of(pieces).forEach(piece -> downlink.feed(piece, piece.length, null));
        downlink.finish();
        return arrivals;
    }

    static List<Arrival.Whole> wholes(List<Arrival> arrivals) {
        return arrivals.stream()
                .flatMap(arrival -> arrival instanceof Arrival.Whole whole ? Stream.of(whole) : Stream.empty())
                .toList();
    }

    static Bench bench(boolean cold, Framing framing) {
        Bench bench = new Bench(MARSIS, new Feed.Live(new LinkSpec.Simulator(cold), framing, Pace.stepped(START)));
        run(bench, 8);
        return bench;
    }

    static OstTable table(String csv) {
        return OstCsv.read(new SourceFile("t.csv", csv), LAYOUT);
    }

    static Request call(String line) {
        List<String> words = Cli.words(line);
        return Request.of(words.get(0), words.subList(1, words.size()).toArray(String[]::new));
    }
}
