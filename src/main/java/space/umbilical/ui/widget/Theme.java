package space.umbilical.ui.widget;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.stage.Stage;

/**
 * The dark and light themes. Each is a stylesheet for controls, and the same colours for canvases. For the JavaFX
 * thread.
 */
public enum Theme {
    DARK(
            "#0d1117",
            "#010409",
            "#21262d",
            "#c9d1d9",
            "#8b949e",
            "#3fb950",
            "#d29922",
            "#f85149",
            "#58a6ff #c297ff #39d0d8 #e6edf3 #f797c8 #8c9eff"),
    LIGHT(
            "#ffffff",
            "#f6f8fa",
            "#d8dee4",
            "#24292f",
            "#57606a",
            "#1a7f37",
            "#9a6700",
            "#cf222e",
            "#0969da #8250df #0a8a94 #24292f #bf3989 #4453b8");

    public static final String MONO = "JetBrains Mono";
    public static final String SANS = "Inter";

    private static final ObjectProperty<Theme> CURRENT = new SimpleObjectProperty<>(DARK);
    private static final List<String> FONTS = List.of(
            "inter/Inter-Regular.otf",
            "inter/Inter-Bold.otf",
            "inter/Inter-Italic.otf",
            "inter/Inter-SemiBold.otf",
            "jetbrains_mono/JetBrainsMono-Regular.ttf",
            "jetbrains_mono/JetBrainsMono-Bold.ttf",
            "jetbrains_mono/JetBrainsMono-Italic.ttf");

    private static boolean fontsLoaded;

    /** Traces have hues that no state has, so green, amber and red keep their meaning. */
    public record Palette(
            Color surface,
            Color inset,
            Color grid,
            Color text,
            Color muted,
            Color ok,
            Color warning,
            Color alarm,
            List<Color> traces) {
        public Color trace(int index) {
            return traces.get(index % traces.size());
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // Colours and the list of them cannot be changed.
    private final Palette palette;

    Theme(String... colours) {
        List<Color> c = Stream.of(colours)
                .flatMap(text -> Stream.of(text.split(" ")))
                .map(Color::web)
                .toList();
        palette = new Palette(
                c.get(0), c.get(1), c.get(2), c.get(3), c.get(4), c.get(5), c.get(6), c.get(7), c.subList(8, c.size()));
    }

    public static Theme current() {
        return CURRENT.get();
    }

    public static Palette palette() {
        return current().palette;
    }

    public static void loadFonts() {
        if (!fontsLoaded) {
            fontsLoaded = true;
            FONTS.forEach(
                    font -> Font.loadFont(Theme.class.getResourceAsStream("/com/formdev/flatlaf/fonts/" + font), 12));
        }
    }

    /** Applies this theme to all windows. */
    public void apply() {
        loadFonts();
        CURRENT.set(this);
        Application.setUserAgentStylesheet(
                (this == DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
    }

    /** Gives a window the console's stylesheet and icon, and tracks its input. The window must have its scene. */
    public static void style(Stage stage) {
        stage.getScene().getStylesheets().add(resource("console.css"));
        stage.getIcons().setAll(new Image(resource("icon.png")));
        UserActivity.follow(stage.getScene());
    }

    private static String resource(String name) {
        return requireNonNull(Theme.class.getResource(name)).toExternalForm();
    }
}
