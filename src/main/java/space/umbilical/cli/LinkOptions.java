package space.umbilical.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import space.umbilical.bench.SourceSpec;
import space.umbilical.config.LinkProfiles;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;

/** The options that go with a link. */
final class LinkOptions {
    static final String HELP =
            "sim, sim:cold, serial:PORT[?baud=115200&parity=none&stop=1&flow=none], tcp:HOST:PORT, tcp-listen:PORT, udp:PORT, udp:HOST:PORT[?local=PORT] or @PROFILE.";
    static final String FRAMING_HELP =
            "How packets lie in the bytes: native, slip, cobs, sync, dds, tm-block, kiss, ax25, hdlc, custom or tm-frame."
                    + " Settings follow as for a link: 'tm-frame?length=223&fecf=off'.";

    private static final int FASTEST = 10_000;

    @Option(names = "--framing", paramLabel = "NAME", description = FRAMING_HELP)
    @Nullable
    Framing framing;

    @Option(names = "--speed", paramLabel = "N|max", description = "How many times as fast the simulator's clock runs.")
    String speed = "1";

    @Option(
            names = "--forward",
            paramLabel = "LINK",
            description =
                    "Pass each received packet on to tcp-listen:PORT, tcp:HOST:PORT or udp:HOST:PORT. May be repeated.")
    List<String> forwards = new ArrayList<>();

    static Framing framing(String text) {
        try {
            return Framing.parse(text);
        } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    /** The framing as it is typed in a shell. Double quotes work in those of every system. */
    static String quoted(Framing framing) {
        return framing.toString().contains("?") ? '"' + framing.toString() + '"' : framing.toString();
    }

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

    /** The link or the profile that is named. Its framing is the one given, or else the profile's or the definition's. */
    LinkProfiles.Profile resolve(String link, Instrument instrument) {
        LinkProfiles.Profile named = link.startsWith("@")
                ? LinkProfiles.in(UserFolders.platformDefault()).find(link.substring(1))
                : new LinkProfiles.Profile("", LinkSpec.parse(link), instrument.framing());
        return new LinkProfiles.Profile(
                named.name(), named.link(), Objects.requireNonNullElse(framing, named.framing()));
    }

    SourceSpec.Live liveSpec(String link, Instrument instrument) {
        LinkProfiles.Profile profile = resolve(link, instrument);
        return SourceSpec.Live.at(profile.link(), profile.framing(), speed())
                .forwarding(forwards.stream().map(LinkSpec::parse).toList());
    }
}
