package space.umbilical.ui.science;

import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws each cell's count as a shade, on a logarithmic scale. Hovering over a cell shows its value. */
final class HeatMapView extends ResizableCanvas {
    private static final double LEFT_MARGIN = 56;
    private static final double TOP_MARGIN = 26;
    private static final double RIGHT_MARGIN = 82;
    private static final double BOTTOM_MARGIN = 38;
    private static final int TICK_STEP = 10;

    private final ScienceView.HeatMap map;
    private final int maxCount;
    private int hoveredColumn = -1;
    private int hoveredRow = -1;

    HeatMapView(ScienceView.HeatMap map) {
        this.map = map;
        maxCount = Math.max(
                2,
                IntStream.range(0, map.x().cells() * map.y().cells())
                        .map(cell ->
                                count(cell % map.x().cells(), cell / map.x().cells()))
                        .max()
                        .orElse(0));
        setId("heat-map");
        setOnMouseMoved(event -> hover((int) Math.floor((event.getX() - LEFT_MARGIN) / cellWidth()), (int)
                Math.floor((getHeight() - BOTTOM_MARGIN - event.getY()) / cellHeight())));
        setOnMouseExited(event -> hover(-1, -1));
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        double right = getWidth() - RIGHT_MARGIN;
        double bottom = getHeight() - BOTTOM_MARGIN;
        g.setFill(palette.inset());
        g.fillRect(LEFT_MARGIN, TOP_MARGIN, right - LEFT_MARGIN, bottom - TOP_MARGIN);
        drawAxes(g, palette, right, bottom);
        for (int row = 0; row < map.y().cells(); row++) {
            for (int column = 0; column < map.x().cells(); column++) {
                int count = count(column, row);
                if (count != 0) {
                    g.setFill(
                            count < 0
                                    ? palette.muted().deriveColor(0, 1, 1, 0.35)
                                    : shade(0.2 + 0.8 * Math.log(count) / Math.log(maxCount), palette));
                    g.fillRect(x(column), y(row + 1), x(column + 1) - x(column), y(row) - y(row + 1));
                }
            }
        }
        text(g, map.unit(), right + 16, 16, TextAlignment.LEFT, palette.text());
        for (double y = TOP_MARGIN; y < bottom; y++) {
            g.setFill(shade(0.2 + 0.8 * (bottom - y) / (bottom - TOP_MARGIN), palette));
            g.fillRect(right + 16, y, 14, 1);
        }
        for (int count : new int[] {1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, maxCount}) {
            if (count == maxCount || count * 1.8 < maxCount) {
                text(
                        g,
                        String.valueOf(count),
                        right + 35,
                        bottom - (bottom - TOP_MARGIN - 8) * Math.log(count) / Math.log(maxCount),
                        TextAlignment.LEFT,
                        palette.muted());
            }
        }
        if (hoveredColumn >= 0) {
            g.setStroke(palette.text());
            g.strokeRect(x(hoveredColumn) - 0.5, y(hoveredRow + 1) - 0.5, cellWidth() + 1, cellHeight() + 1);
            text(g, getAccessibleText(), right, 16, TextAlignment.RIGHT, palette.text());
        }
    }

    private void drawAxes(GraphicsContext g, Theme.Palette palette, double right, double bottom) {
        for (int column = 0; column < map.x().cells(); column++) {
            if (map.x().at(column) % TICK_STEP == 0) {
                g.setFill(palette.grid());
                g.fillRect(Math.floor(x(column) + cellWidth() / 2), TOP_MARGIN, 1, bottom - TOP_MARGIN);
                text(
                        g,
                        map.x().label().apply(map.x().at(column)),
                        x(column) + cellWidth() / 2,
                        bottom + 14,
                        TextAlignment.CENTER,
                        palette.muted());
            }
        }
        for (int row = 0; row < map.y().cells(); row++) {
            if (map.y().at(row) % TICK_STEP == 0) {
                g.setFill(palette.grid());
                g.fillRect(LEFT_MARGIN, Math.floor(y(row) - cellHeight() / 2), right - LEFT_MARGIN, 1);
                text(
                        g,
                        map.y().label().apply(map.y().at(row)),
                        LEFT_MARGIN - 6,
                        y(row) - cellHeight() / 2 + 4,
                        TextAlignment.RIGHT,
                        palette.muted());
            }
        }
        text(g, map.y().title(), 8, 16, TextAlignment.LEFT, palette.text());
        text(g, map.x().title(), (LEFT_MARGIN + right) / 2, bottom + 31, TextAlignment.CENTER, palette.text());
    }

    private void hover(int column, int row) {
        boolean inside = column >= 0
                && column < map.x().cells()
                && row >= 0
                && row < map.y().cells();
        hoveredColumn = inside ? column : -1;
        hoveredRow = row;
        setAccessibleText(
                inside ? map.cells().describe(map.x().at(column), map.y().at(row)) : "");
        invalidate();
    }

    private int count(int column, int row) {
        return map.cells().count(map.x().at(column), map.y().at(row));
    }

    private double cellWidth() {
        return (getWidth() - LEFT_MARGIN - RIGHT_MARGIN) / map.x().cells();
    }

    private double cellHeight() {
        return (getHeight() - TOP_MARGIN - BOTTOM_MARGIN) / map.y().cells();
    }

    private double x(int column) {
        return Math.rint(LEFT_MARGIN + column * cellWidth());
    }

    private double y(int row) {
        return Math.rint(getHeight() - BOTTOM_MARGIN - row * cellHeight());
    }
}
