package space.umbilical.ui.shell;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.javafx.scene.NodeHelper;
import com.sun.javafx.tk.Toolkit;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Window;
import org.testfx.api.FxRobot;
import org.testfx.robot.Motion;
import org.testfx.service.query.PointQuery;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;

/**
 * A TestFX robot that does not sleep. TestFX moves the pointer in up to 200 steps, and sleeps for at least 50 ms after each
 * input. This robot sends the same mouse and key events, but its pointer jumps, and it waits only until the JavaFX thread
 * has handled each event.
 */
abstract class QuickRobot extends FxRobot {
    /** The time limits only keep a failed test from hanging. */
    private static final int FX_THREAD_LIMIT_MILLIS = 30_000;

    private static final Duration WAIT_LIMIT = Duration.ofSeconds(60);
    private static final int POLL_MILLIS = 20;

    /** An input event is queued by the robot, then by the toolkit, and its handler may queue more work. */
    private static final int EVENT_QUEUE_PASSES = 3;

    static {
        // Software rendering is costly. The robot does not wait for frames, so a few each second are enough.
        System.setProperty("javafx.animation.pulse", "15");
    }

    /** Describes the windows, for the message of a failed wait. */
    abstract String describeScreen();

    /** Runs a query on the JavaFX thread. CSS and layout are applied first, because a new control has no skin or text until then. */
    <T> T onScreen(Callable<T> query) {
        return WaitForAsyncUtils.waitForAsyncFx(FX_THREAD_LIMIT_MILLIS, () -> {
            for (Window open : List.copyOf(Window.getWindows())) {
                // Unlike applyCss(), this restyles only the nodes that have changed, as a frame does.
                NodeHelper.processCSS(open.getScene().getRoot());
                open.getScene().getRoot().layout();
            }
            return query.call();
        });
    }

    /** Waits until the condition has held once. A live screen may have moved on by the time that this returns. */
    void await(String what, Callable<Boolean> condition) {
        long start = System.nanoTime();
        boolean held = onScreen(condition);
        while (!held && System.nanoTime() - start < WAIT_LIMIT.toNanos()) {
            sleep(POLL_MILLIS);
            held = onScreen(condition);
        }
        assertThat(held).as(() -> what + "; on screen: " + describeScreen()).isTrue();
    }

    @Override
    public FxRobot interact(Runnable action) {
        WaitForAsyncUtils.waitForAsyncFx(FX_THREAD_LIMIT_MILLIS, action);
        return settle();
    }

    @Override
    public FxRobot moveTo(PointQuery target, Motion motion) {
        // A window that was moved or resized takes its new bounds on the screen only at the next pulse.
        interact(() -> Toolkit.getToolkit().firePulse());
        Point2D point = onScreen(target::query);
        robotContext().getMouseRobot().moveNoWait(point);
        return settle();
    }

    @Override
    public FxRobot clickOn(String query, Motion motion, MouseButton... buttons) {
        return clickOn(awaitClickable(query), motion, buttons);
    }

    @Override
    public FxRobot doubleClickOn(String query, Motion motion, MouseButton... buttons) {
        return doubleClickOn(awaitClickable(query), motion, buttons);
    }

    @Override
    public FxRobot clickOn(PointQuery target, Motion motion, MouseButton... buttons) {
        moveTo(target, motion);
        click(buttons);
        return settle();
    }

    @Override
    public FxRobot doubleClickOn(PointQuery target, Motion motion, MouseButton... buttons) {
        moveTo(target, motion);
        click(buttons);
        click(buttons);
        return settle();
    }

    /** Presses the keys in their order, and releases them in the opposite order. */
    @Override
    public FxRobot push(KeyCode... keys) {
        for (KeyCode key : keys) {
            robotContext().getKeyboardRobot().pressNoWait(key);
        }
        for (int i = keys.length - 1; i >= 0; i--) {
            robotContext().getKeyboardRobot().releaseNoWait(keys[i]);
        }
        return settle();
    }

    @Override
    public FxRobot type(KeyCode... keys) {
        for (KeyCode key : keys) {
            push(key);
        }
        return this;
    }

    @Override
    public FxRobot type(KeyCode key, int times) {
        for (int i = 0; i < times; i++) {
            push(key);
        }
        return this;
    }

    @Override
    public FxRobot write(String text) {
        // On the headless screen several windows can be focused. The one that was last clicked is listed first.
        Scene scene = onScreen(() -> listTargetWindows().stream()
                .filter(Window::isFocused)
                .findFirst()
                .orElseGet(this::targetWindow)
                .getScene());
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            KeyCode key = character == '\n' ? KeyCode.ENTER : KeyCode.UNDEFINED;
            robotContext().getBaseRobot().typeKeyboard(scene, key, String.valueOf(character));
            settle();
        }
        return this;
    }

    /** Releases any key or button that a failed test has left pressed. */
    void releaseAll() {
        robotContext().getKeyboardRobot().releaseNoWait();
        robotContext().getMouseRobot().releaseNoWait();
    }

    private void click(MouseButton... buttons) {
        robotContext().getMouseRobot().pressNoWait(buttons);
        robotContext().getMouseRobot().releaseNoWait(buttons);
    }

    /** Waits until the node is in view and enabled. Many controls are enabled only at the window's next refresh. */
    private PointQuery awaitClickable(String query) {
        AtomicReference<PointQuery> target = new AtomicReference<>();
        await(query + " can be clicked", () -> {
            Optional<Node> node =
                    lookup(query).match(NodeQueryUtils.isVisible()).tryQuery().filter(found -> !found.isDisabled());
            node.ifPresent(found -> target.set(point(found)));
            return node.isPresent();
        });
        return requireNonNull(target.get());
    }

    /** Returns when the input so far has been handled, and its effects have been laid out. */
    private FxRobot settle() {
        for (int pass = 1; pass < EVENT_QUEUE_PASSES; pass++) {
            WaitForAsyncUtils.waitForAsyncFx(FX_THREAD_LIMIT_MILLIS, () -> {});
        }
        return onScreen(() -> this);
    }
}
