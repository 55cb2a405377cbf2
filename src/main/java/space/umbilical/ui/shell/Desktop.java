package space.umbilical.ui.shell;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.WindowRequest;
import space.umbilical.config.UserFolders;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.FilePicker;
import space.umbilical.ui.window.Settings;
import space.umbilical.ui.window.WindowPlacement;

/** Starts JavaFX, opens the first window, and waits until the last has closed. JavaFX is not loaded unless a window is wanted. */
public final class Desktop implements WindowRequest.Opener {
    /**
     * JavaFX warns on this logger that it runs from the class path, which is intended, so its level is raised. A logger
     * that is garbage-collected loses its level, so this field keeps it.
     */
    private @Nullable Logger toolkitLog;

    private @Nullable CompletableFuture<Optional<String>> starting;

    private final CompletableFuture<Void> opened = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile boolean closing;

    /** JavaFX starts while the definition is being read. */
    @Override
    public void prepare() {
        starting = CompletableFuture.supplyAsync(this::startToolkit);
    }

    @Override
    public Optional<String> open(WindowRequest request) {
        Optional<String> failure = starting == null ? startToolkit() : starting.join();
        if (failure.isPresent()) {
            return failure;
        }
        Platform.runLater(() -> {
            try {
                // A window leaves the list before it closes its bench, so the program must end on a later turn.
                Platform.setImplicitExit(false);
                Settings settings = Settings.open(UserFolders.platformDefault());
                new ConsoleWindow(new Stage(), settings, FilePicker.NATIVE).show(request);
                Window.getWindows()
                        .addListener((ListChangeListener<Window>) change -> Platform.runLater(this::endIfClosed));
                opened.complete(null);
            } catch (RuntimeException e) {
                closed.completeExceptionally(e);
            }
        });
        try {
            closed.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return Optional.empty();
    }

    @Override
    public void close(String reason, Consumer<String> onSafingFailure) {
        closing = true;
        inEachConsole(console -> console.closeWhenSafe(reason, onSafingFailure));
    }

    @Override
    public void abandonSafing(String reason) {
        inEachConsole(console -> console.abandonSafing(reason));
    }

    private void inEachConsole(Consumer<ConsoleWindow> action) {
        var unused = opened.thenRun(() -> Platform.runLater(() -> {
            consoles().forEach(action);
            endIfClosed();
        }));
    }

    /** After a signal, the guide's window does not keep the program alive. */
    private void endIfClosed() {
        if (closing ? consoles().isEmpty() : Window.getWindows().isEmpty()) {
            closed.complete(null);
        }
    }

    private static List<ConsoleWindow> consoles() {
        return Window.getWindows().stream()
                .map(Window::getUserData)
                .filter(ConsoleWindow.class::isInstance)
                .map(ConsoleWindow.class::cast)
                .toList();
    }

    private Optional<String> startToolkit() {
        if (WindowPlacement.LINUX && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            return Optional.of("there is no display");
        }
        toolkitLog = Logger.getLogger("javafx");
        toolkitLog.setLevel(Level.SEVERE);
        try {
            Platform.startup(Theme::loadFonts);
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            String reason = String.valueOf(e.getMessage());
            if (reason.contains("DISPLAY")) {
                return Optional.of("the display cannot be opened");
            }
            return Optional.of(
                    WindowPlacement.LINUX
                            ? "GTK 3 cannot be loaded (install libgtk-3-0)"
                            : "JavaFX cannot start (" + reason + ")");
        }
    }
}
