package space.umbilical.ui.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import space.umbilical.instrument.cassis.PixelImage;
import space.umbilical.ui.plot.PngWriter;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws a greyscale picture as large as it fits. Hovering over a pixel shows its value. */
final class PictureView extends ResizableCanvas {
    private static final double CAPTION_HEIGHT = 20;
    /** The largest texture that every renderer supports. A larger picture is subsampled for display. */
    private static final int MAX_TEXTURE_SIDE = 4096;

    private @Nullable PixelImage picture;
    private @Nullable Image image;
    private int width = 1;
    private int height = 1;
    private String caption = "";
    private String hoverText = "";

    PictureView() {
        setId("picture");
        setOnMouseMoved(event -> {
            int column = (int) Math.floor((event.getX() - left()) / zoom());
            int row = (int) (event.getY() / zoom());
            hoverText = picture == null || column < 0 || column >= width || row >= height
                    ? ""
                    : "column %s, row %s: %s".formatted(column, row, picture.pixel(row * width + column));
            invalidate();
        });
    }

    /** @param columns must be small enough for the pixels to fill at least one row */
    void show(PixelImage next, int columns) {
        picture = next;
        width = columns;
        height = next.size() / columns;
        int[] range = next.displayRange();
        caption = "%s × %s pixels; black is %s and white %s".formatted(width, height, range[0], range[1]);
        setAccessibleText(caption);
        image = greyscale(next, range, (Math.max(width, height) + MAX_TEXTURE_SIDE - 1) / MAX_TEXTURE_SIDE);
        invalidate();
    }

    /** Saves the picture at full resolution. Throws {@link InputException} if the file cannot be written. */
    void save(Path file) {
        PngWriter.write(greyscale(requireNonNull(picture), picture.displayRange(), 1), file);
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        if (image != null) {
            g.setImageSmoothing(zoom() < 2);
            g.drawImage(image, left(), 0, zoom() * width, zoom() * height);
            text(g, caption, 4, getHeight() - 5, TextAlignment.LEFT, palette.muted());
            text(g, hoverText, getWidth() - 4, getHeight() - 5, TextAlignment.RIGHT, palette.text());
        }
    }

    private Image greyscale(PixelImage source, int[] range, int stride) {
        int columns = Math.max(1, width / stride);
        int rows = Math.max(1, height / stride);
        int[] greys = IntStream.range(0, columns * rows)
                .map(i -> source.pixel(stride * (i / columns * width + i % columns)))
                .map(value -> 0xFF000000
                        | 0x010101 * Math.max(0, Math.min(255, 255 * (value - range[0]) / (range[1] - range[0]))))
                .toArray();
        WritableImage result = new WritableImage(columns, rows);
        result.getPixelWriter().setPixels(0, 0, columns, rows, PixelFormat.getIntArgbInstance(), greys, 0, columns);
        return result;
    }

    private double zoom() {
        return Math.min(getWidth() / width, Math.max(1, getHeight() - CAPTION_HEIGHT) / height);
    }

    private double left() {
        return Math.floor((getWidth() - zoom() * width) / 2);
    }
}
