package space.umbilical.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.simulation.BenchClock;

/** Makes sure that a failure of a reading thread raises an alarm for each device that the thread reads. */
final class ReaderSupervisor {
    /** After this many internal errors, each soon after the one before, reading counts as failed. */
    private static final int MOST_IN_A_ROW = 20;

    private static final Duration SOON = Duration.ofMillis(100);

    private final List<Device> devices;
    private final BenchClock clock;

    ReaderSupervisor(List<Device> devices, BenchClock clock) {
        this.devices = devices;
        this.clock = clock;
    }

    /** Returns when reading has ended or failed. A link is read again after an exception, but not after an error. */
    void run(Runnable reading) {
        int inARow = 0;
        while (true) {
            Instant start = clock.steady();
            try {
                reading.run();
                return;
            } catch (RuntimeException e) {
                Finding error = Finding.error(
                        "read-error",
                        e instanceof InputException
                                ? String.valueOf(e.getMessage())
                                : "Internal error while reading: " + e);
                if (devices.stream().allMatch(device -> device.link().isEmpty())) {
                    devices.forEach(device -> device.log().add(error));
                    return;
                }
                devices.forEach(Device::countInternalError);
                inARow = clock.steady().isBefore(start.plus(SOON)) ? inARow + 1 : 1;
                if (inARow == MOST_IN_A_ROW) {
                    fail(e);
                    return;
                }
                devices.forEach(device -> device.log()
                        .alarm(error, "Telemetry may be missing from the screen. Its bytes are in the recording."));
            } catch (Error e) {
                fail(e);
                return;
            }
        }
    }

    private void fail(Throwable cause) {
        devices.forEach(
                device -> device.fail("The console has stopped reading telemetry, and sends no commands: " + cause));
    }
}
