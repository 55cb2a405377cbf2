package space.umbilical.ui.widget;

import java.util.stream.Stream;
import javafx.scene.Scene;
import javafx.scene.input.InputEvent;

/** Tracks whether the operator has used any window in the last few seconds. Thread-safe. */
public final class UserActivity {
    private static final long RECENT_NANOS = 3_000_000_000L;

    private static volatile long lastInput = System.nanoTime();

    private UserActivity() {}

    /** Counts input to this scene, and a change of its size, as activity. */
    static void follow(Scene scene) {
        scene.addEventFilter(InputEvent.ANY, event -> markActive());
        Stream.of(scene.widthProperty(), scene.heightProperty())
                .forEach(size -> size.addListener(changed -> markActive()));
    }

    public static void markActive() {
        lastInput = System.nanoTime();
    }

    public static boolean isRecent() {
        return System.nanoTime() - lastInput < RECENT_NANOS;
    }
}
