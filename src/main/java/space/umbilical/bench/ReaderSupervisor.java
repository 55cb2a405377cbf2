package space.umbilical.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;

/** Keeps a failure of the reading thread from going unnoticed. Any thread may ask it. */
final class ReaderSupervisor {
    /** After this many internal errors, each soon after the one before, the reading counts as failed. */
    private static final int MOST_IN_A_ROW = 20;

    private static final Duration SOON = Duration.ofMillis(100);

    private final Device device;
    private final AtomicInteger errors = new AtomicInteger();
    private volatile @Nullable String failure;

    ReaderSupervisor(Device device) {
        this.device = device;
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    int errors() {
        return errors.get();
    }

    /** Returns when the reading has ended or failed. A live link is read again after an exception, but not after an error. */
    void run(Runnable reading, boolean live) {
        int inARow = 0;
        while (true) {
            Instant start = device.steadyInstant();
            try {
                reading.run();
                return;
            } catch (RuntimeException e) {
                String text = e instanceof InputException
                        ? String.valueOf(e.getMessage())
                        : "Internal error while reading: " + e;
                if (!live) {
                    device.log(Finding.error("read-error", text));
                    return;
                }
                errors.incrementAndGet();
                inARow = device.steadyInstant().isBefore(start.plus(SOON)) ? inARow + 1 : 1;
                if (inARow == MOST_IN_A_ROW) {
                    fail(e);
                    return;
                }
                device.alarm(
                        Finding.error("read-error", text),
                        "Telemetry may be missing from the screen. Its bytes are in the recording.");
            } catch (Error e) {
                fail(e);
                return;
            }
        }
    }

    private void fail(Throwable cause) {
        String text = "The console has stopped reading telemetry, and sends no commands: " + cause;
        failure = text;
        device.monitor()
                .alarm("reader-stopped", device.now(), text, "Check that the instrument is safe, and connect again.");
    }
}
