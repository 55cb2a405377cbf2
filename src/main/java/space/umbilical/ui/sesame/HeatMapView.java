package space.umbilical.ui.sesame;

import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.science.ImpactMatrix;
import space.umbilical.ui.Theme;

/** DIM's matrix: the count of each cell as a shade, on a logarithmic scale. Pointing at a cell reads it out. */
final class HeatMapView extends Drawing {
    private static final double LEFT = 56;
    private static final double TOP = 26;
    private static final double RIGHT = 78;
    private static final double BOTTOM = 38;
    private static final int COLUMNS = ImpactMatrix.MOST_U - ImpactMatrix.LEAST_U + 1;
    private static final int ROWS = ImpactMatrix.MOST_T - ImpactMatrix.LEAST_T + 1;

    private final ImpactMatrix matrix;
    private final int most;
    private int pointedU = -1;
    private int pointedT = -1;

    HeatMapView(ImpactMatrix matrix) {
        this.matrix = matrix;
        most = Math.max(2, matrix.counts().max().orElse(0));
        setId("heat-map");
        setOnMouseMoved(event -> point(
                ImpactMatrix.LEAST_U + (int) Math.floor((event.getX() - LEFT) / cellWidth()),
                ImpactMatrix.MOST_T - (int) Math.floor((event.getY() - TOP) / cellHeight())));
        setOnMouseExited(event -> point(-1, -1));
    }

    @Override
    void draw(GraphicsContext g, Theme.Palette palette) {
        double right = getWidth() - RIGHT;
        double bottom = getHeight() - BOTTOM;
        g.setFill(palette.inset());
        g.fillRect(LEFT, TOP, right - LEFT, bottom - TOP);
        for (int step = 10; step <= ImpactMatrix.MOST_U; step += 10) {
            g.setFill(palette.grid());
            g.fillRect(Math.floor(x(step) + cellWidth() / 2), TOP, 1, bottom - TOP);
            if (step <= ImpactMatrix.MOST_T) {
                g.fillRect(LEFT, Math.floor(y(step) + cellHeight() / 2), right - LEFT, 1);
                text(
                        g,
                        String.valueOf(step),
                        LEFT - 6,
                        y(step) + cellHeight() / 2 + 4,
                        TextAlignment.RIGHT,
                        palette.muted());
            }
            text(
                    g,
                    String.valueOf(step),
                    x(step) + cellWidth() / 2,
                    bottom + 14,
                    TextAlignment.CENTER,
                    palette.muted());
        }
        for (int t = ImpactMatrix.LEAST_T; t <= ImpactMatrix.MOST_T; t++) {
            for (int u = ImpactMatrix.LEAST_U; u <= ImpactMatrix.MOST_U; u++) {
                int count = matrix.count(u, t);
                if (count != 0) {
                    g.setFill(
                            count < 0
                                    ? palette.muted().deriveColor(0, 1, 1, 0.35)
                                    : shade(Math.log(count) / Math.log(most), palette));
                    g.fillRect(x(u), y(t), x(u + 1) - x(u), y(t - 1) - y(t));
                }
            }
        }
        text(g, "Impact duration T (dB)", 8, 16, TextAlignment.LEFT, palette.text());
        text(g, "Peak voltage U (dB)", (LEFT + right) / 2, bottom + 31, TextAlignment.CENTER, palette.text());
        text(g, "Impacts", right + 16, 16, TextAlignment.LEFT, palette.text());
        for (double y = TOP; y < bottom; y++) {
            g.setFill(shade((bottom - y) / (bottom - TOP), palette));
            g.fillRect(right + 16, y, 14, 1);
        }
        for (int count : new int[] {1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, most}) {
            if (count == most || count * 1.5 < most) {
                text(
                        g,
                        String.valueOf(count),
                        right + 35,
                        bottom - (bottom - TOP - 8) * Math.log(count) / Math.log(most),
                        TextAlignment.LEFT,
                        palette.muted());
            }
        }
        if (pointedU > 0) {
            g.setStroke(palette.text());
            g.strokeRect(x(pointedU) - 0.5, y(pointedT) - 0.5, cellWidth() + 1, cellHeight() + 1);
            text(g, getAccessibleText(), right, 16, TextAlignment.RIGHT, palette.text());
        }
    }

    private void point(int u, int t) {
        boolean inside = u >= ImpactMatrix.LEAST_U
                && u <= ImpactMatrix.MOST_U
                && t >= ImpactMatrix.LEAST_T
                && t <= ImpactMatrix.MOST_T;
        pointedU = inside ? u : -1;
        pointedT = t;
        // Equations DIM.1 and DIM.2, backwards.
        setAccessibleText(
                !inside
                        ? ""
                        : "U %s dB (%s mV), T %s dB (%s µs): %s"
                                .formatted(
                                        u,
                                        500 + 30 * u,
                                        t,
                                        Numbers.significant(Math.pow(10, t / 20.0) / 40, 2),
                                        matrix.count(u, t) < 0
                                                ? "did not arrive"
                                                : Numbers.count(matrix.count(u, t), "impact")
                                                        + (matrix.isFull(u, t)
                                                                ? ", the most that this cell holds"
                                                                : "")));
        invalidate();
    }

    /** One hue that no state has, running on to the colour of text. */
    private static Color shade(double level, Theme.Palette palette) {
        return level < 0.6
                ? palette.inset().interpolate(palette.trace(0), 0.3 + level * 0.7 / 0.6)
                : palette.trace(0).interpolate(palette.text(), (level - 0.6) / 0.4);
    }

    private double cellWidth() {
        return (getWidth() - LEFT - RIGHT) / COLUMNS;
    }

    private double cellHeight() {
        return (getHeight() - TOP - BOTTOM) / ROWS;
    }

    private double x(int u) {
        return Math.rint(LEFT + (u - ImpactMatrix.LEAST_U) * cellWidth());
    }

    private double y(int t) {
        return Math.rint(TOP + (ImpactMatrix.MOST_T - t) * cellHeight());
    }
}
