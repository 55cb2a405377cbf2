package space.umbilical.ui.plot;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import space.umbilical.ui.widget.Theme;

/** A canvas that fills its place, and is drawn again when its size, the theme or its content changes. */
public abstract class ResizableCanvas extends Region {
    protected final Font smallFont = Font.font(Theme.SANS, 11);
    private final Canvas canvas = new Canvas();

    private List<Object> drawnState = List.of();

    protected ResizableCanvas() {
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    protected abstract void draw(GraphicsContext g, Theme.Palette palette);

    public final void invalidate() {
        drawnState = List.of();
    }

    /** To be called every frame. */
    public final void animate() {
        List<Object> state = List.of(Theme.current(), getWidth(), getHeight());
        if (!state.equals(drawnState) && getWidth() > 0) {
            drawnState = state;
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            GraphicsContext g = canvas.getGraphicsContext2D();
            g.clearRect(0, 0, getWidth(), getHeight());
            g.setFill(Theme.palette().surface());
            g.fillRect(0, 0, getWidth(), getHeight());
            g.setFont(smallFont);
            draw(g, Theme.palette());
        }
    }

    /** Throws {@link InputException} if the file cannot be written. */
    public final void exportPng(Path file) {
        PngWriter.write(canvas.snapshot(null, null), file);
    }

    /**
     * The colour of a level from 0 to 1. It runs from the background through a hue that no state uses to the text
     * colour.
     */
    protected static Color shade(double level, Theme.Palette palette) {
        return level < 0.65
                ? palette.inset().interpolate(palette.trace(0), level / 0.65)
                : palette.trace(0).interpolate(palette.text(), (level - 0.65) / 0.35);
    }

    protected static void text(
            GraphicsContext g, String text, double x, double y, TextAlignment alignment, Color colour) {
        g.setFill(colour);
        g.setTextAlign(alignment);
        g.fillText(text, x, y);
    }
}
