package space.umbilical.ui.instrument.marsis;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.text.TextAlignment;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.science.Echo;
import space.umbilical.instrument.marsis.science.Radargram;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws a strip for each antenna and band: frames from left to right, delay downwards, and power as a shade. */
final class RadargramView extends ResizableCanvas {
    private static final double LEFT_MARGIN = 48;
    private static final double RIGHT_MARGIN = 70;
    private static final double HEADER_HEIGHT = 22;
    private static final double AXIS_HEIGHT = 22;
    private static final int SAMPLES = 512;
    private static final int SS2_SAMPLES = 256;
    private static final int MIN_FRAMES = 120;
    /** How far the shades reach below the strongest sample displayed. */
    private static final double RANGE_DB = 45;

    private final TimeAxis axis;
    private List<Radargram.Column> columns = List.of();
    private List<String> channels = List.of();
    private int filter;
    private double peakDb;

    RadargramView(TimeAxis axis, Consumer<String> onHover) {
        this.axis = axis;
        setId("radargram");
        setOnMouseMoved(event -> onHover.accept(describe(event.getX(), event.getY())));
        setOnMouseExited(event -> onHover.accept(""));
    }

    void show(List<Radargram.Column> next, List<String> allChannels, int dopplerFilter) {
        columns = List.copyOf(next);
        filter = dopplerFilter;
        channels = allChannels.stream()
                .filter(channel -> columns.stream()
                        .anyMatch(column -> column.profile(channel, filter).isPresent()))
                .toList();
        peakDb = channels.stream()
                .flatMap(channel -> columns.stream().flatMap(column -> column.profile(channel, filter).stream()))
                .flatMapToDouble(profile -> IntStream.range(0, profile.length).mapToDouble(i -> profile[i]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        setAccessibleText(Numbers.count(columns.size(), "frame") + " of " + String.join(", ", channels));
        invalidate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        double width = getWidth() - LEFT_MARGIN - RIGHT_MARGIN;
        double bottom = getHeight() - AXIS_HEIGHT;
        int[] shades = IntStream.range(0, 256)
                .mapToObj(level -> shade(level / 255.0, palette))
                .mapToInt(colour -> 0xFF000000
                        | (int) (255 * colour.getRed()) << 16
                        | (int) (255 * colour.getGreen()) << 8
                        | (int) (255 * colour.getBlue()))
                .toArray();
        g.setImageSmoothing(false);
        for (int strip = 0; strip < channels.size(); strip++) {
            double y = strip * stripHeight() + HEADER_HEIGHT;
            double height = stripHeight() - HEADER_HEIGHT;
            text(g, channels.get(strip) + ", filter " + filter, LEFT_MARGIN, y - 6, TextAlignment.LEFT, palette.text());
            boolean timed = !channels.get(strip).endsWith(Radargram.UNTIMED);
            text(
                    g,
                    timed ? "Delay in µs from the start of the receive window" : "Samples of the receive window",
                    LEFT_MARGIN + width,
                    y - 6,
                    TextAlignment.RIGHT,
                    palette.muted());
            double span = timed ? 1e6 * SAMPLES * Echo.STEP : SS2_SAMPLES;
            g.setFill(palette.inset());
            g.fillRect(LEFT_MARGIN, y, width, height);
            g.drawImage(
                    image(channels.get(strip), Math.max(1, Math.min(SAMPLES, (int) height)), shades),
                    x(0),
                    y,
                    x(columns.size()) - x(0),
                    height);
            for (int tick = 0; tick < span; tick += height > 160 ? 50 : height > 60 ? 100 : 200) {
                text(
                        g,
                        String.valueOf(tick),
                        LEFT_MARGIN - 6,
                        y + Math.max(8, 4 + height * tick / span),
                        TextAlignment.RIGHT,
                        palette.muted());
            }
        }
        for (int index = columns.size() - 1;
                index >= 0 && x(index) > LEFT_MARGIN + 30;
                index -= Math.max(1, (int) (150 / (x(1) - x(0))))) {
            text(
                    g,
                    axis.text(columns.get(index).time).replaceFirst("\\.\\d+$", ""),
                    x(index),
                    bottom + 15,
                    TextAlignment.CENTER,
                    palette.muted());
        }
        text(g, "dB", LEFT_MARGIN + width + 14, HEADER_HEIGHT - 6, TextAlignment.LEFT, palette.text());
        for (double y = HEADER_HEIGHT; y < bottom; y++) {
            g.setFill(shade((bottom - y) / (bottom - HEADER_HEIGHT), palette));
            g.fillRect(LEFT_MARGIN + width + 14, y, 12, 1);
        }
        for (double level = 10 * Math.floor(peakDb / 10); level > peakDb - RANGE_DB; level -= 10) {
            text(
                    g,
                    Numbers.text(level),
                    LEFT_MARGIN + width + 31,
                    HEADER_HEIGHT + 8 + (bottom - HEADER_HEIGHT - 8) * (peakDb - level) / RANGE_DB,
                    TextAlignment.LEFT,
                    palette.muted());
        }
    }

    /** Each pixel row shows the strongest of its samples, so that a thin echo stays visible. */
    private Image image(String channel, int rows, int[] shades) {
        int[] pixels = new int[rows * columns.size()];
        for (int index = 0; index < columns.size(); index++) {
            float[] profile = columns.get(index).profile(channel, filter).orElse(new float[0]);
            for (int row = 0; row < rows && profile.length > 0; row++) {
                double power = Double.NEGATIVE_INFINITY;
                int first = row * profile.length / rows;
                for (int i = first; i < Math.max(first + 1, (row + 1) * profile.length / rows); i++) {
                    power = profile[i] > power ? profile[i] : power;
                }
                pixels[row * columns.size() + index] =
                        shades[(int) (255 * Math.max(0, 1 + (power - peakDb) / RANGE_DB))];
            }
        }
        WritableImage image = new WritableImage(columns.size(), rows);
        image.getPixelWriter()
                .setPixels(0, 0, columns.size(), rows, PixelFormat.getIntArgbInstance(), pixels, 0, columns.size());
        return image;
    }

    private String describe(double x, double y) {
        int index = (int) Math.floor((x - x(0)) / (x(1) - x(0)));
        int strip = (int) (y / stripHeight());
        double depth = (y % stripHeight() - HEADER_HEIGHT) / (stripHeight() - HEADER_HEIGHT);
        if (index < 0 || index >= columns.size() || strip >= channels.size() || depth < 0) {
            return "";
        }
        return columns.get(index).caption
                + columns.get(index)
                        .profile(channels.get(strip), filter)
                        .map(profile -> ": %s, %s dB"
                                .formatted(
                                        columns.get(index)
                                                .describeDelay(channels.get(strip), (int) (depth * profile.length)),
                                        Numbers.fixed(profile[(int) (depth * profile.length)], 1)))
                        .orElse(": no such echo");
    }

    private double stripHeight() {
        return (getHeight() - AXIS_HEIGHT) / Math.max(1, channels.size());
    }

    /** The newest frame is at the right-hand edge. */
    private double x(int index) {
        return getWidth()
                - RIGHT_MARGIN
                - (getWidth() - LEFT_MARGIN - RIGHT_MARGIN)
                        * (columns.size() - index)
                        / Math.max(MIN_FRAMES, columns.size());
    }
}
