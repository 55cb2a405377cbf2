package space.umbilical.cli;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop in good order. A second Ctrl-C is a request to stop at once.
 * The process is ended if it is still running some seconds after its work should have ended.
 */
final class SignalHandler implements AutoCloseable {
    private static final Duration EXIT_WAIT = Duration.ofSeconds(5);

    /** One key press may arrive twice, from the terminal and through a launcher. */
    private static final Duration DUPLICATE_WINDOW = Duration.ofMillis(200);

    private final Terminal terminal;
    private final Consumer<Signals.Signal> first;
    private final Runnable second;
    private final Signals signals;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean safingMayLast;
    private long firstAt;
    private boolean ctrlC;

    SignalHandler(Terminal terminal) {
        this(terminal, () -> {});
    }

    /** For work that ends promptly. The action is run on another thread. */
    SignalHandler(Terminal terminal, Runnable action) {
        this(terminal, signal -> action.run(), () -> {}, false);
    }

    /** For work that may need long to stop, until {@link #safingEnded} is called. The actions are run on other threads. */
    SignalHandler(Terminal terminal, Consumer<Signals.Signal> first, Runnable secondCtrlC) {
        this(terminal, first, secondCtrlC, true);
    }

    private SignalHandler(Terminal terminal, Consumer<Signals.Signal> first, Runnable second, boolean mayLast) {
        this.terminal = terminal;
        this.first = first;
        this.second = second;
        safingMayLast = mayLast;
        signals = new Signals(this::handle);
    }

    /** The value of {@code --for}; without one, longer than any run. */
    static Duration limit(@Nullable String text) {
        return text == null
                ? ChronoUnit.MILLENNIA.getDuration()
                : Numbers.duration(text)
                        .orElseThrow(() -> new InputException(
                                "--for is '" + text + "'; give a time with its unit, such as 10s, 5min or 2h"));
    }

    boolean happened() {
        return terminal.signalStatus != 0 || Thread.currentThread().isInterrupted();
    }

    /** Only output is left, for which a signal waits no more than some seconds. */
    void safingEnded() {
        safingMayLast = false;
    }

    @Override
    public void close() {
        closed.countDown();
        signals.close();
    }

    private void handle(Signals.Signal signal) {
        if (isSecondCtrlC(signal)) {
            second.run();
        } else {
            first.accept(signal);
        }
        try {
            boolean mayLast;
            do {
                mayLast = safingMayLast;
                if (closed.await(EXIT_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            } while (mayLast);
            System.exit(terminal.signalStatus);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean isSecondCtrlC(Signals.Signal signal) {
        terminal.signalStatus = terminal.signalStatus == 0 ? signal.exitStatus : terminal.signalStatus;
        if (signal == Signals.Signal.INT && !ctrlC) {
            ctrlC = true;
            firstAt = System.nanoTime();
            return false;
        }
        return signal == Signals.Signal.INT && System.nanoTime() - firstAt > DUPLICATE_WINDOW.toNanos();
    }
}
