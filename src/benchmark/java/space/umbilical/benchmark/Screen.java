package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.stage.Stage;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.config.UserFolders;
import space.umbilical.ui.shell.ConsoleWindow;
import space.umbilical.ui.window.FilePicker;
import space.umbilical.ui.window.Settings;

/** The real window, for a benchmark that runs beside it in one process. */
final class Screen {
    private Screen() {}

    /** Runs a benchmark with the toolkit started, and ends the process. */
    static void run(Callable<?> benchmark) {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        Platform.startup(() -> Platform.setImplicitExit(false));
        try {
            benchmark.call();
            System.exit(0);
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    static <T> T on(Supplier<T> action) {
        return CompletableFuture.supplyAsync(action, Platform::runLater).join();
    }

    /** MERMAG's overview. */
    static ConsoleWindow open(Stage stage, Path folder, SourceSpec spec) {
        return on(() -> {
            ConsoleWindow window = new ConsoleWindow(stage, Settings.open(UserFolders.in(folder)), FilePicker.NATIVE);
            window.show(new WindowRequest(MERMAG, spec, null));
            return window;
        });
    }

    static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Benchmarks.secondsSince(start)).as("the wait").isLessThan(600);
            LockSupport.parkNanos(500_000);
        }
    }
}
