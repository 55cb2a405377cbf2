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
import space.umbilical.bench.Feed;
import space.umbilical.bench.Instrument;
import space.umbilical.link.Link;

@Command(name = "monitor", description = "Decommutate a live link. It sends nothing.")
final class MonitorCommand extends StreamCommand {
    @Option(names = "--link", required = true, paramLabel = "LINK", description = LinkOptions.HELP)
    String link = "";

    @Mixin
    LinkOptions line = new LinkOptions();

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
        Duration limit = Interruption.limit(duration);
        Instrument instrument = instrument();
        Feed.Live feed = line.feed(link);
        int status;
        try (Interruption interruption = new Interruption(terminal());
                Terminal.Queueing unused = terminal().queue();
                Bench bench = bench(instrument, feed)) {
            if (record != null) {
                bench.tape().start(record);
            }
            Instant end = bench.steadyInstant().plus(limit);
            bench.supervise(() -> bench.runUntil(
                    () -> {
                        printLog();
                        terminal().flush();
                        // A simulator at full speed can wait for the reader.
                        while (feed.pace().isStepped() && terminal().isBacklogged() && !interruption.happened()) {
                            LockSupport.parkNanos(Link.POLL.toNanos());
                        }
                        return interruption.happened()
                                || terminal().outputFailure().isPresent()
                                || terminal().isGone()
                                || !bench.steadyInstant().isBefore(end);
                    },
                    Interruption.limit(null)));
            bench.drain();
            bench.tape().stop();
            status = conclude();
            if (!bench.wasUp()) {
                terminal().finding("error: the link never came up: " + bench.linkProblem());
            }
            if (!bench.wasUp()
                    || bench.tape().hasLostSome()
                    || bench.stopReason().isPresent()
                    || bench.internalErrors() > 0) {
                status = Umbilical.FAILED;
            }
        }
        terminal().outputFailure().ifPresent(failure -> {
            throw new UncheckedIOException(failure);
        });
        return status;
    }
}
