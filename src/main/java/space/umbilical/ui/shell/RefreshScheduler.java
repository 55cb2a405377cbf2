package space.umbilical.ui.shell;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import javafx.application.Platform;
import space.umbilical.ui.widget.UserActivity;

/**
 * Decides when a window samples its bench: at once when there is news, every frame while the operator is at work, and
 * otherwise seldom. An animation timer would keep the whole toolkit awake sixty times a second.
 */
public final class RefreshScheduler {
    private static final long LOOK_NANOS = 8_000_000;
    private static final long DOZE_NANOS = 50_000_000;
    private static final long FRAME_NANOS = 15_000_000;
    private static final long ATTENDED_NANOS = 200_000_000;
    private static final long IDLE_NANOS = 1_000_000_000;

    /** However much news there is, showing it takes no more than one part in this many of the window's time. */
    private static final int SHARE = 8;

    /** That share is kept over this long, so that one slow refresh does not hold up the next value. */
    private static final long ACCOUNT_NANOS = 1_000_000_000;

    private final Runnable refresh;
    private final Runnable animate;
    private final AtomicBoolean posted = new AtomicBoolean();
    private volatile LongSupplier news = () -> 0;
    private volatile BooleanSupplier moving = () -> false;
    private volatile boolean stopped;
    private final Thread thread = new Thread(this::run, "heartbeat");
    private volatile boolean wakeable;
    private volatile long restUntil = System.nanoTime();

    /** Both run on the JavaFX thread: the first brings text up to date, and the second redraws what moves. */
    RefreshScheduler(Runnable refresh, Runnable animate) {
        this.refresh = refresh;
        this.animate = animate;
    }

    /** Both are asked on another thread: for a number that changes with each piece of news, and whether things move by themselves. */
    void watch(LongSupplier stamp, BooleanSupplier busy) {
        news = stamp;
        moving = busy;
        UserActivity.note();
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** For any thread that has news, however often. */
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
        long refreshed = System.nanoTime() - IDLE_NANOS;
        long animated = refreshed;
        while (!stopped) {
            long now = System.nanoTime();
            wakeable = true;
            long stamp = news.getAsLong();
            boolean attended = UserActivity.isRecent() || moving.getAsBoolean();
            boolean due = now - restUntil >= 0
                    && now - refreshed >= (stamp != seen ? FRAME_NANOS : attended ? ATTENDED_NANOS : IDLE_NANOS);
            if ((due || (attended && now - animated >= FRAME_NANOS)) && !posted.getAndSet(true)) {
                animated = now;
                refreshed = due ? now : refreshed;
                seen = due ? stamp : seen;
                Platform.runLater(() -> beat(due));
            }
            if (stamp != seen) {
                wakeable = false;
            }
            LockSupport.parkNanos(attended || stamp != seen ? LOOK_NANOS : DOZE_NANOS);
        }
    }

    private void beat(boolean withText) {
        long start = System.nanoTime();
        try {
            if (withText && !stopped) {
                refresh.run();
                long owed = Math.max(restUntil - start, -ACCOUNT_NANOS) + SHARE * (System.nanoTime() - start);
                restUntil = start + Math.min(ATTENDED_NANOS, owed);
            }
            if (!stopped) {
                animate.run();
            }
        } finally {
            posted.set(false);
        }
    }
}
