package space.umbilical.ui.shell;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import javafx.application.Platform;
import space.umbilical.ui.widget.UserActivity;

/**
 * Decides when a window samples its device. It does so at once when there is new data, often while the operator is
 * active, and otherwise once a second. An animation timer would keep the whole toolkit awake sixty times a second.
 */
final class RefreshScheduler {
    private static final long ACTIVE_POLL_NANOS = 8_000_000;
    private static final long IDLE_POLL_NANOS = 50_000_000;
    private static final long FRAME_NANOS = 15_000_000;
    private static final long ACTIVE_REFRESH_NANOS = 200_000_000;
    private static final long IDLE_REFRESH_NANOS = 1_000_000_000;

    /** Refreshing may take at most 1/{@value} of the JavaFX thread's time, however much data arrives. */
    private static final int LOAD_DIVISOR = 8;

    /** The load is averaged over this time, so that one slow refresh does not delay the next value. */
    private static final long LOAD_WINDOW_NANOS = 1_000_000_000;

    private final Runnable refresh;
    private final Runnable animate;
    private final AtomicBoolean posted = new AtomicBoolean();
    private volatile LongSupplier changeCount = () -> 0;
    private volatile BooleanSupplier isAnimating = () -> false;
    private volatile boolean stopped;
    private final Thread thread = new Thread(this::run, "refresh scheduler");
    private volatile boolean wakeable;
    private volatile long throttledUntil = System.nanoTime();

    /** Both actions run on the JavaFX thread. The first updates text, and the second redraws what moves. */
    RefreshScheduler(Runnable refresh, Runnable animate) {
        this.refresh = refresh;
        this.animate = animate;
    }

    /**
     * Sets what the scheduler polls, on its own thread.
     *
     * @param changes a number that changes whenever there is new data
     * @param busy whether the display changes without new data, as during a replay or a command sequence
     */
    void watch(LongSupplier changes, BooleanSupplier busy) {
        changeCount = changes;
        isAnimating = busy;
        UserActivity.markActive();
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Reports new data. Any thread may call this, at any rate. */
    void wake() {
        if (wakeable) {
            wakeable = false;
            LockSupport.unpark(thread);
        }
    }

    void stop() {
        stopped = true;
    }

    private void run() {
        long seen = 0;
        long refreshed = System.nanoTime() - IDLE_REFRESH_NANOS;
        long animated = refreshed;
        while (!stopped) {
            long now = System.nanoTime();
            wakeable = true;
            long changes = changeCount.getAsLong();
            boolean active = UserActivity.isRecent() || isAnimating.getAsBoolean();
            boolean due = now - throttledUntil >= 0
                    && now - refreshed
                            >= (changes != seen ? FRAME_NANOS : active ? ACTIVE_REFRESH_NANOS : IDLE_REFRESH_NANOS);
            if ((due || (active && now - animated >= FRAME_NANOS)) && !posted.getAndSet(true)) {
                animated = now;
                refreshed = due ? now : refreshed;
                seen = due ? changes : seen;
                Platform.runLater(() -> runFrame(due));
            }
            if (changes != seen) {
                wakeable = false;
            }
            LockSupport.parkNanos(active || changes != seen ? ACTIVE_POLL_NANOS : IDLE_POLL_NANOS);
        }
    }

    private void runFrame(boolean withRefresh) {
        long start = System.nanoTime();
        try {
            if (withRefresh && !stopped) {
                refresh.run();
                long delay = Math.max(throttledUntil - start, -LOAD_WINDOW_NANOS)
                        + LOAD_DIVISOR * (System.nanoTime() - start);
                throttledUntil = start + Math.min(ACTIVE_REFRESH_NANOS, delay);
            }
            if (!stopped) {
                animate.run();
            }
        } finally {
            posted.set(false);
        }
    }
}
