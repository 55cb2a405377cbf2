package space.umbilical.cli;

import java.math.BigDecimal;
import picocli.CommandLine.Option;
import space.umbilical.bench.Feed;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;

/** The options that go with a link. */
final class LinkOptions {
    static final String HELP =
            "sim, sim:cold, serial:PORT[?baud=115200&parity=none&stop=1&flow=none], tcp:HOST:PORT or tcp-listen:PORT.";
    static final String FRAMING_HELP = "How packets lie in the bytes: ${COMPLETION-CANDIDATES}.";

    private static final int FASTEST = 10_000;

    @Option(names = "--framing", paramLabel = "NAME", description = FRAMING_HELP)
    Framing framing = Framing.NATIVE;

    @Option(names = "--speed", paramLabel = "N|max", description = "How many times as fast the simulator's clock runs.")
    String speed = "1";

    /** Infinite for "max". */
    double speed() {
        return speed.equalsIgnoreCase("max")
                ? Double.POSITIVE_INFINITY
                : Numbers.parse(speed)
                        .map(BigDecimal::doubleValue)
                        .filter(factor -> factor > 0 && factor <= FASTEST)
                        .orElseThrow(
                                () -> new InputException("--speed is '%s'; give a number above 0 and up to %s, or max"
                                        .formatted(speed, FASTEST)));
    }

    Feed.Live feed(String link) {
        return Feed.Live.at(LinkSpec.parse(link), framing, speed());
    }
}
