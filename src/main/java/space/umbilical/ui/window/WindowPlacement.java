package space.umbilical.ui.window;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/** Gives every window its size and its place on a screen. A window needs its scene first. For the JavaFX thread. */
public final class WindowPlacement {
    public static final boolean LINUX = System.getProperty("os.name", "").startsWith("Linux");

    /** The width and height, in pixels, at which GTK creates every window. */
    private static final int GTK_INITIAL_SIZE = 200;

    /** Room on the screen that a dialog's content leaves for the title bar and the borders. */
    private static final int FRAME_ALLOWANCE = 48;

    private final Stage stage;
    private final Consumer<Rectangle2D> saveBounds;
    private final PauseTransition holdTimer = new PauseTransition(Duration.seconds(1));
    private final double minWidth;
    private final double minHeight;

    /** The window's bounds when it is neither maximised nor minimised. */
    private Rectangle2D normal;

    private WindowPlacement(Stage stage, Rectangle2D bounds, Consumer<Rectangle2D> saveBounds) {
        this.stage = stage;
        this.saveBounds = saveBounds;
        minWidth = stage.getMinWidth();
        minHeight = stage.getMinHeight();
        normal = new Rectangle2D(
                bounds.getMinX(),
                bounds.getMinY(),
                Math.max(minWidth, bounds.getWidth()),
                Math.max(minHeight, bounds.getHeight()));
    }

    /** Opens the window in the middle of the primary screen, and no larger than that. */
    public static void centre(Stage stage, double width, double height) {
        new WindowPlacement(stage, onPrimaryScreen(width, height), bounds -> {}).open();
    }

    /** Opens the window at its saved bounds, if that screen still exists, and saves the bounds when they change. */
    public static void restore(Stage stage, Settings settings, String key, double defaultWidth, double defaultHeight) {
        Rectangle2D last = onScreen(
                settings.number(key + ".x", Double.NaN),
                settings.number(key + ".y", Double.NaN),
                Math.max(stage.getMinWidth(), settings.number(key + ".width", defaultWidth)),
                Math.max(stage.getMinHeight(), settings.number(key + ".height", defaultHeight)));
        new WindowPlacement(stage, last, bounds -> {
                    settings.put(key + ".x", Math.round(bounds.getMinX()));
                    settings.put(key + ".y", Math.round(bounds.getMinY()));
                    settings.put(key + ".width", Math.round(bounds.getWidth()));
                    settings.put(key + ".height", Math.round(bounds.getHeight()));
                })
                .open();
        stage.setMaximized(settings.get(key + ".maximised", "").equals("true"));
        stage.maximizedProperty()
                .addListener((property, old, maximised) -> settings.put(key + ".maximised", maximised));
    }

    /** Opens a dialog at the size of its content, which is also its minimum, in the middle of its owner. */
    static void centreOnOwner(Stage dialog) {
        Runnable place = () -> fitContent(dialog, bounds(dialog.getOwner()));
        dialog.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> place.run());
        repeatAfterInitialSize(dialog, place);
    }

    /** Resizes a dialog whose content has changed. Its middle stays where it is, as far as the screen allows. */
    static void refit(Stage dialog) {
        fitContent(dialog, bounds(dialog));
    }

    private static void fitContent(Stage dialog, Rectangle2D around) {
        List<Screen> screens =
                screensAt(around.getMinX() + around.getWidth() / 2, around.getMinY() + around.getHeight() / 2);
        Rectangle2D screen = (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
        Region content = (Region) dialog.getScene().getRoot();
        content.applyCss();
        content.setPrefSize(Region.USE_COMPUTED_SIZE, Region.USE_COMPUTED_SIZE);
        double width = Math.min(Math.ceil(content.prefWidth(-1)), screen.getWidth() - FRAME_ALLOWANCE);
        double height = Math.min(Math.ceil(content.prefHeight(width)), screen.getHeight() - FRAME_ALLOWANCE);
        content.setPrefSize(width, height);
        // Without a minimum, a DialogPane keeps to the height that its window has now.
        content.setMinSize(width, height);
        dialog.setMinWidth(0);
        dialog.setMinHeight(0);
        dialog.setMaxHeight(Double.MAX_VALUE);
        dialog.sizeToScene();
        content.setMinSize(0, 0);
        dialog.setMinWidth(dialog.getWidth());
        dialog.setMinHeight(dialog.getHeight());
        if (height < GTK_INITIAL_SIZE) {
            dialog.setMaxHeight(dialog.getHeight());
        }
        Rectangle2D place = centred(dialog.getWidth(), dialog.getHeight(), around, screen);
        dialog.setX(place.getMinX());
        dialog.setY(place.getMinY());
    }

    private void open() {
        Rectangle2D first = normal;
        moveTo(first);
        saveBounds.accept(first);
        holdTimer.setOnFinished(event -> release());
        repeatAfterInitialSize(stage, () -> hold(first));
        // The check is deferred, because a window that is being maximised may report its size before its state.
        Stream.of(stage.xProperty(), stage.yProperty(), stage.widthProperty(), stage.heightProperty())
                .forEach(value -> value.addListener((property, old, now) -> whenNormal(stage, this::boundsChanged)));
        if (LINUX) {
            // The frame changes when a window stops being maximised, and JavaFX then asks for the maximised size again.
            stage.maximizedProperty().addListener((property, old, maximised) -> {
                Rectangle2D before = normal;
                if (!maximised) {
                    whenNormal(stage, () -> hold(before));
                }
            });
        }
    }

    /** Moves the window, and undoes any change of its size while the window manager's answers may still be arriving. */
    private void hold(Rectangle2D bounds) {
        normal = bounds;
        moveTo(bounds);
        stage.setMinWidth(bounds.getWidth());
        stage.setMinHeight(bounds.getHeight());
        holdTimer.playFromStart();
    }

    private void boundsChanged() {
        if (holdTimer.getStatus() != Animation.Status.RUNNING) {
            normal = bounds(stage);
            saveBounds.accept(normal);
        } else if (Math.abs(stage.getWidth() - normal.getWidth()) > 1
                || Math.abs(stage.getHeight() - normal.getHeight()) > 1) {
            // GTK sends a size that it has sent before only if the limits have changed.
            stage.setMinWidth(stage.getMinWidth() - 1);
            moveTo(normal);
        }
    }

    private void release() {
        stage.setMinWidth(minWidth);
        stage.setMinHeight(minHeight);
        whenNormal(stage, this::boundsChanged);
    }

    private void moveTo(Rectangle2D bounds) {
        stage.setX(bounds.getMinX());
        stage.setY(bounds.getMinY());
        stage.setWidth(bounds.getWidth());
        stage.setHeight(bounds.getHeight());
    }

    /**
     * Works around a fault of JavaFX 21 on GTK. JavaFX learns of GTK's initial size only after it has shown the window,
     * and takes it for the current size. If the window manager then reports a frame that differs from the last
     * window's, JavaFX requests that initial size and its position. This happens to the first window, and to a dialog
     * of a maximised window. The window is therefore placed again after that report.
     *
     * <p>The action must also set size limits that exclude the initial size, because GTK may drop a request that equals
     * one that it has already sent.
     */
    private static void repeatAfterInitialSize(Stage stage, Runnable place) {
        Scene scene = stage.getScene();
        ChangeListener<Number> check = (property, old, size) -> {
            // On a scaled screen, the initial size is fewer units than pixels.
            if (scene.getWidth() == scene.getHeight() && scene.getWidth() <= GTK_INITIAL_SIZE) {
                whenNormal(stage, place);
            }
        };
        scene.widthProperty().addListener(check);
        scene.heightProperty().addListener(check);
    }

    /** Runs the action after the events that are waiting, unless the window is then closed, maximised or minimised. */
    private static void whenNormal(Stage stage, Runnable action) {
        Platform.runLater(() -> {
            if (stage.isShowing() && !stage.isMaximized() && !stage.isIconified()) {
                action.run();
            }
        });
    }

    /** Returns the given bounds, or the nearest that lie on the current screens. A window may span two screens. */
    private static Rectangle2D onScreen(double x, double y, double width, double height) {
        List<Screen> screens = Double.isNaN(x + y) ? List.of() : screensAt(x + 40, y + 10);
        if (screens.isEmpty()) {
            return onPrimaryScreen(width, height);
        }
        Rectangle2D bounds = new Rectangle2D(x, y, width, height);
        return screensAt(bounds.getMaxX() - 1, bounds.getMaxY() - 1).isEmpty()
                ? centred(width, height, bounds, screens.get(0).getVisualBounds())
                : bounds;
    }

    private static Rectangle2D onPrimaryScreen(double width, double height) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        return centred(width, height, screen, screen);
    }

    /** Centres a rectangle on an area, and then shrinks and moves it until it lies on the screen. */
    private static Rectangle2D centred(double width, double height, Rectangle2D area, Rectangle2D screen) {
        double fittedWidth = Math.min(width, screen.getWidth());
        double fittedHeight = Math.min(height, screen.getHeight());
        double x = area.getMinX() + (area.getWidth() - fittedWidth) / 2;
        double y = area.getMinY() + (area.getHeight() - fittedHeight) / 2;
        return new Rectangle2D(
                Math.max(screen.getMinX(), Math.min(x, screen.getMaxX() - fittedWidth)),
                Math.max(screen.getMinY(), Math.min(y, screen.getMaxY() - fittedHeight)),
                fittedWidth,
                fittedHeight);
    }

    private static Rectangle2D bounds(Window window) {
        return new Rectangle2D(window.getX(), window.getY(), window.getWidth(), window.getHeight());
    }

    private static List<Screen> screensAt(double x, double y) {
        return Screen.getScreensForRectangle(x, y, 1, 1);
    }
}
