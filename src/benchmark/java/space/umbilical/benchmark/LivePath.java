package space.umbilical.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javafx.stage.Stage;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.shell.ConsoleWindow;

/** Ten minutes at 10 Mbit/s over loopback TCP, with the window open and recording. */
public final class LivePath {
    private static final int BYTES_A_SECOND = 1_250_000;
    private static final int SECONDS = Integer.getInteger("seconds", 600);

    private LivePath() {}

    public static void main(String[] args) {
        Screen.run(() -> {
            measure(Path.of(args[0]));
            return null;
        });
    }

    private static void measure(Path folder) throws IOException {
        Telemetry telemetry = new Telemetry();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ConsoleWindow window = Screen.open(
                    Screen.on(Stage::new),
                    folder,
                    SourceSpec.Live.at(new LinkSpec.Tcp("127.0.0.1", server.getLocalPort()), Framing.NATIVE, 1));
            Device device = Screen.on(() -> window.device().orElseThrow());
            List<Double> delays = new ArrayList<>();
            List<Long> heap = new ArrayList<>();
            try (Socket line = server.accept()) {
                long start = System.nanoTime();
                Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
                CompletableFuture<Long> sent = CompletableFuture.supplyAsync(() -> send(line, telemetry, start));
                while (!sent.isDone()) {
                    long asked = System.nanoTime();
                    delays.add(Screen.on(() -> 1000 * Benchmarks.secondsSince(asked)));
                    LockSupport.parkNanos(50_000_000);
                    if (Benchmarks.secondsSince(start) >= (heap.size() + 1) * SECONDS / 5.0 - 1 && heap.size() < 5) {
                        System.gc();
                        heap.add(ManagementFactory.getMemoryPoolMXBeans().stream()
                                        .filter(pool -> pool.getCollectionUsage() != null)
                                        .map(MemoryPoolMXBean::getCollectionUsage)
                                        .mapToLong(usage -> usage.getUsed())
                                        .sum()
                                / 1_000_000);
                    }
                }
                double seconds = Benchmarks.secondsSince(start);
                double load = Numbers.seconds(ProcessHandle.current()
                                .info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .minus(cpu))
                        / seconds;
                Screen.await(() -> device.bench().recording().committedBytes() == sent.join());
                LockSupport.parkNanos(200_000_000);
                TelemetryStatistics.Counts counts =
                        device.monitor().statistics().counts();
                Benchmarks.say(
                        "live: %.2f Mbit/s for %.0f s; sent %,d packets; received %s; all bytes recorded; %.0f %% of one core",
                        8e-6 * sent.join() / seconds, seconds, telemetry.packets(), counts, 100 * load);
                Benchmarks.say(
                        "live: heap after each fifth, in MB: %s; the window answers in %.0f ms (99th percentile), at worst %.0f ms",
                        heap, Benchmarks.percentile(delays, 0.99), Benchmarks.percentile(delays, 1));
            }
        }
    }

    private static long send(Socket line, Telemetry telemetry, long start) {
        long sent = 0;
        try {
            while (sent < (long) SECONDS * BYTES_A_SECOND) {
                byte[] piece = telemetry.next(BYTES_A_SECOND / 200);
                line.getOutputStream().write(piece);
                sent += piece.length;
                LockSupport.parkNanos(start + sent * 1000 / (BYTES_A_SECOND / 1000) * 1000 - System.nanoTime());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sent;
    }
}
