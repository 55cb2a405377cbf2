package space.umbilical.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.link.Link;
import space.umbilical.plugin.Instrument;

@Command(name = "monitor", description = "Decommutate a live link. It sends nothing.")
final class MonitorCommand extends StreamCommand {
    @Option(names = "--link", required = true, paramLabel = "LINK", description = LinkOptions.HELP)
    String link = "";

    @Mixin
    LinkOptions linkOptions = new LinkOptions();

    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "Stop after this long, such as 10s or 2h, by the simulator's clock if that is sped up.")
    @Nullable
    String duration;

    @Option(names = "--record", paramLabel = "FILE", description = "Keep every byte that is received, in a new file.")
    @Nullable
    Path record;

    @Override
    public Integer call() {
        Duration limit = SignalHandler.limit(duration);
        Instrument instrument = instrument();
        SourceSpec.Live spec = linkOptions.liveSpec(link, instrument);
        int status;
        try (SignalHandler signals = new SignalHandler(terminal());
                Terminal.Queueing unused = terminal().queue();
                Bench bench = device(instrument, spec).bench()) {
            Device device = bench.devices().get(0);
            LiveSource live = device.link().orElseThrow();
            if (record != null) {
                bench.recording().start(record);
            }
            Instant end = bench.clock().steady().plus(limit);
            bench.supervise(() -> bench.runUntil(
                    () -> {
                        printLog();
                        terminal().flush();
                        // A simulator at full speed can wait for the reader.
                        while (spec.clock().isStepped() && terminal().isBacklogged() && !signals.happened()) {
                            LockSupport.parkNanos(Link.POLL_INTERVAL.toNanos());
                        }
                        return signals.happened()
                                || terminal().outputFailure().isPresent()
                                || terminal().isGone()
                                || !bench.clock().steady().isBefore(end);
                    },
                    SignalHandler.limit(null)));
            device.drain();
            bench.recording().stop();
            status = conclude();
            if (!live.wasUp()) {
                terminal().finding("error: the link never came up: " + live.problem());
            }
            if (!live.wasUp()
                    || bench.recording().hasLostSome()
                    || device.stopReason().isPresent()
                    || device.internalErrors() > 0) {
                status = MainCommand.FAILED;
            }
        }
        terminal().outputFailure().ifPresent(failure -> {
            throw new UncheckedIOException(failure);
        });
        return status;
    }
}
