package space.umbilical.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.bench.Bench;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;

@Command(name = "decode", description = "Decommutate a capture or a recording.")
final class DecodeCommand extends StreamCommand {
    @Parameters(index = "1", paramLabel = "FILE", description = "The bytes of a link as they came, or a recording.")
    Path file = Path.of("");

    @Option(names = "--framing", paramLabel = "NAME", description = LinkOptions.FRAMING_HELP)
    @Nullable
    Framing framing;

    @Override
    public Integer call() {
        Instrument instrument = instrument();
        try (Bench bench = device(
                        instrument, new SourceSpec.Capture(new CaptureFile(file, framing, instrument.framing())))
                .bench()) {
            bench.run();
            return conclude();
        }
    }
}
