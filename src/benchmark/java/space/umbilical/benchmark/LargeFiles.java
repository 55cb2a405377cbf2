package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javafx.stage.Stage;
import space.umbilical.Main;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.replay.ArchiveTraceLoader;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.Trace;
import space.umbilical.plugin.Instrument;

/** Decoding and exporting 100 MB and 1 GB of MERMAG's telemetry; and opening, seeking in and plotting the larger recording. */
public final class LargeFiles {
    private static final int PIECE = 4096;

    /** The rate at which it is recorded, in bytes a second: 115,200 baud, so that 1 GB is a day. */
    private static final int RATE = 11_520;

    private LargeFiles() {}

    public static void main(String[] args) {
        Screen.run(() -> {
            Path raw = Path.of(args[0], "capture.bin");
            Path recording = Path.of(args[0], "recording.umb");
            for (long bytes : new long[] {100_000_000, 1_000_000_000}) {
                Files.deleteIfExists(recording);
                long packets = write(raw, recording, bytes);
                convert(bytes, packets, "decode", "mermag", raw);
                convert(bytes, packets, "export", recording);
            }
            replay(Path.of(args[0]), recording);
            return null;
        });
    }

    /** Through a real bench, whose link is read at the pace of a stepped clock. */
    private static long write(Path raw, Path recording, long bytes) throws IOException {
        Telemetry telemetry = new Telemetry();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(raw))) {
            for (long written = 0; written < bytes; ) {
                byte[] piece = telemetry.next(PIECE);
                out.write(piece);
                written += piece.length;
            }
        }
        Recordings.of(MERMAG, raw, recording, PIECE, RATE);
        return telemetry.packets();
    }

    private static void convert(long bytes, long packets, Object... call) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Path log = Files.createTempFile("findings", ".txt");
        Process process = Benchmarks.java(
                        "-Xmx128m",
                        Main.class,
                        Stream.concat(Stream.of(call), Stream.of("--format", "jsonl"))
                                .toArray())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile())
                .start();
        double peak = 0;
        while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
            try {
                peak = Math.max(peak, Benchmarks.megabytes(process.pid(), "VmHWM"));
            } catch (IOException ended) {
                process.waitFor();
            }
        }
        double seconds = Benchmarks.secondsSince(start);
        assertThat(Files.readString(log)).contains(packets + " packets (0 ");
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        Files.delete(log);
        Benchmarks.say(
                "%s of %,d MB to jsonl: %.1f s, at most %.0f MB resident", call[0], bytes / 1_000_000, seconds, peak);
    }

    /** From a console that is already open, as from its Recordings panel. */
    private static void replay(Path folder, Path recording) {
        Screen.open(Screen.on(Stage::new), folder, new SourceSpec.Offline());
        LockSupport.parkNanos(2_000_000_000);
        long start = System.nanoTime();
        CaptureFile capture = new CaptureFile(recording, null);
        Instrument instrument = capture.instrument(List.of());
        ReplayControl replayControl = new ReplayControl(capture);
        replayControl.setPlaying(false);
        Screen.open(Screen.on(Stage::new), folder, new SourceSpec.Replay(replayControl));
        Screen.await(() -> !replayControl.isSeeking());
        Benchmarks.say("open: %.2f s", Screen.on(() -> Benchmarks.secondsSince(start)));

        Random random = new Random(1);
        List<Double> seeks = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            LockSupport.parkNanos(300_000_000);
            long asked = System.nanoTime();
            replayControl.seek(replayControl
                    .start()
                    .plusSeconds(random.nextLong(Duration.between(replayControl.start(), replayControl.end())
                            .toSeconds())));
            Screen.await(() -> !replayControl.isSeeking());
            seeks.add(Benchmarks.secondsSince(asked));
        }
        Benchmarks.say(
                "seek: median %.2f s, slowest %.2f s, of %d",
                Benchmarks.percentile(seeks, 0.5), Benchmarks.percentile(seeks, 1), seeks.size());

        ArchiveTraceLoader whole = new ArchiveTraceLoader(
                instrument,
                recording,
                null,
                Set.of("NME02203"),
                Numbers.seconds(replayControl.start()),
                Numbers.seconds(replayControl.end()));
        long asked = System.nanoTime();
        whole.start();
        Screen.await(() -> whole.traces().values().stream()
                .map(Trace::snapshot)
                .anyMatch(view ->
                        view.size() > 0 && view.time(view.size() - 1) > Numbers.seconds(replayControl.end()) - 3600));
        double first = Benchmarks.secondsSince(asked);
        Screen.await(() -> !whole.traces().isEmpty() && whole.progress() == 1);
        Benchmarks.say(
                "plot of one parameter over all of it: first picture across the whole span in %.2f s, complete in %.1f s",
                first, Benchmarks.secondsSince(asked));
    }
}
