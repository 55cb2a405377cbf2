package space.umbilical.ui;

import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Keeps a window's place and size in the settings, and keeps it on a screen that is there. */
final class Placement {
    private Placement() {}

    static void restore(Stage stage, Settings settings, String key, double usualWidth, double usualHeight) {
        double x = settings.number(key + ".x", Double.NaN);
        double y = settings.number(key + ".y", Double.NaN);
        List<Screen> holding = Double.isNaN(x + y) ? List.of() : Screen.getScreensForRectangle(x + 40, y + 10, 1, 1);
        Rectangle2D screen = (holding.isEmpty() ? Screen.getPrimary() : holding.get(0)).getVisualBounds();
        stage.setWidth(Math.max(
                stage.getMinWidth(), Math.min(screen.getWidth(), settings.number(key + ".width", usualWidth))));
        stage.setHeight(Math.max(
                stage.getMinHeight(), Math.min(screen.getHeight(), settings.number(key + ".height", usualHeight))));
        stage.setX(holding.isEmpty() ? screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2 : x);
        stage.setY(holding.isEmpty() ? screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2 : y);
        stage.setMaximized(settings.get(key + ".maximised", "").equals("true"));
    }

    static void remember(Stage stage, Settings settings, String key) {
        settings.put(key + ".maximised", stage.isMaximized());
        if (!stage.isMaximized() && !stage.isIconified()) {
            settings.put(key + ".x", Math.round(stage.getX()));
            settings.put(key + ".y", Math.round(stage.getY()));
            settings.put(key + ".width", Math.round(stage.getWidth()));
            settings.put(key + ".height", Math.round(stage.getHeight()));
        }
    }
}
