package space.umbilical.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Capture;
import space.umbilical.bench.Feed;
import space.umbilical.link.Framing;

@Command(name = "decode", description = "Decommutate a capture or a recording.")
final class DecodeCommand extends StreamCommand {
    @Parameters(index = "1", paramLabel = "FILE", description = "The bytes of a link as they came, or a recording.")
    Path file = Path.of("");

    @Option(names = "--framing", paramLabel = "NAME", description = LinkOptions.FRAMING_HELP)
    @Nullable
    Framing framing;

    @Override
    public Integer call() {
        try (Bench bench = bench(instrument(), new Feed.Stored(new Capture(file, framing)))) {
            bench.run();
            return conclude();
        }
    }
}
