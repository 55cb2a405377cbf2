package space.umbilical.ui.sesame;

import java.util.List;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import space.umbilical.ui.Theme;

/** A canvas that fills its place, and is drawn again when its size, the theme or its content changes. */
abstract class Drawing extends Region {
    final Font small = Font.font(Theme.SANS, 11);
    final Canvas canvas = new Canvas();

    private List<Object> drawn = List.of();

    Drawing() {
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    abstract void draw(GraphicsContext g, Theme.Palette palette);

    final void invalidate() {
        drawn = List.of();
    }

    /** To be called every frame. */
    final void animate() {
        List<Object> picture = List.of(Theme.current(), getWidth(), getHeight());
        if (!picture.equals(drawn) && getWidth() > 0) {
            drawn = picture;
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            GraphicsContext g = canvas.getGraphicsContext2D();
            g.clearRect(0, 0, getWidth(), getHeight());
            g.setFill(Theme.palette().surface());
            g.fillRect(0, 0, getWidth(), getHeight());
            g.setFont(small);
            draw(g, Theme.palette());
        }
    }

    static void text(GraphicsContext g, String text, double x, double y, TextAlignment alignment, Color colour) {
        g.setFill(colour);
        g.setTextAlign(alignment);
        g.fillText(text, x, y);
    }
}
