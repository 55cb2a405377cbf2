package space.umbilical.ui.science;

import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** The count of each cell as a shade, on a logarithmic scale. Pointing at a cell reads it out. */
final class HeatMapView extends ResizableCanvas {
    private static final double LEFT = 56;
    private static final double TOP = 26;
    private static final double RIGHT = 82;
    private static final double BOTTOM = 38;
    private static final int TICK = 10;

    private final ScienceView.HeatMap map;
    private final int most;
    private int pointedColumn = -1;
    private int pointedRow = -1;

    HeatMapView(ScienceView.HeatMap map) {
        this.map = map;
        most = Math.max(
                2,
                IntStream.range(0, map.x().cells() * map.y().cells())
                        .map(cell ->
                                count(cell % map.x().cells(), cell / map.x().cells()))
                        .max()
                        .orElse(0));
        setId("heat-map");
        setOnMouseMoved(event -> point((int) Math.floor((event.getX() - LEFT) / cellWidth()), (int)
                Math.floor((getHeight() - BOTTOM - event.getY()) / cellHeight())));
        setOnMouseExited(event -> point(-1, -1));
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        double right = getWidth() - RIGHT;
        double bottom = getHeight() - BOTTOM;
        g.setFill(palette.inset());
        g.fillRect(LEFT, TOP, right - LEFT, bottom - TOP);
        axes(g, palette, right, bottom);
        for (int row = 0; row < map.y().cells(); row++) {
            for (int column = 0; column < map.x().cells(); column++) {
                int count = count(column, row);
                if (count != 0) {
                    g.setFill(
                            count < 0
                                    ? palette.muted().deriveColor(0, 1, 1, 0.35)
                                    : shade(0.2 + 0.8 * Math.log(count) / Math.log(most), palette));
                    g.fillRect(x(column), y(row + 1), x(column + 1) - x(column), y(row) - y(row + 1));
                }
            }
        }
        text(g, map.unit(), right + 16, 16, TextAlignment.LEFT, palette.text());
        for (double y = TOP; y < bottom; y++) {
            g.setFill(shade(0.2 + 0.8 * (bottom - y) / (bottom - TOP), palette));
            g.fillRect(right + 16, y, 14, 1);
        }
        for (int count : new int[] {1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, most}) {
            if (count == most || count * 1.8 < most) {
                text(
                        g,
                        String.valueOf(count),
                        right + 35,
                        bottom - (bottom - TOP - 8) * Math.log(count) / Math.log(most),
                        TextAlignment.LEFT,
                        palette.muted());
            }
        }
        if (pointedColumn >= 0) {
            g.setStroke(palette.text());
            g.strokeRect(x(pointedColumn) - 0.5, y(pointedRow + 1) - 0.5, cellWidth() + 1, cellHeight() + 1);
            text(g, getAccessibleText(), right, 16, TextAlignment.RIGHT, palette.text());
        }
    }

    private void axes(GraphicsContext g, Theme.Palette palette, double right, double bottom) {
        for (int column = 0; column < map.x().cells(); column++) {
            if (map.x().at(column) % TICK == 0) {
                g.setFill(palette.grid());
                g.fillRect(Math.floor(x(column) + cellWidth() / 2), TOP, 1, bottom - TOP);
                text(
                        g,
                        String.valueOf(map.x().at(column)),
                        x(column) + cellWidth() / 2,
                        bottom + 14,
                        TextAlignment.CENTER,
                        palette.muted());
            }
        }
        for (int row = 0; row < map.y().cells(); row++) {
            if (map.y().at(row) % TICK == 0) {
                g.setFill(palette.grid());
                g.fillRect(LEFT, Math.floor(y(row) - cellHeight() / 2), right - LEFT, 1);
                text(
                        g,
                        String.valueOf(map.y().at(row)),
                        LEFT - 6,
                        y(row) - cellHeight() / 2 + 4,
                        TextAlignment.RIGHT,
                        palette.muted());
            }
        }
        text(g, map.y().title(), 8, 16, TextAlignment.LEFT, palette.text());
        text(g, map.x().title(), (LEFT + right) / 2, bottom + 31, TextAlignment.CENTER, palette.text());
    }

    private void point(int column, int row) {
        boolean inside = column >= 0
                && column < map.x().cells()
                && row >= 0
                && row < map.y().cells();
        pointedColumn = inside ? column : -1;
        pointedRow = row;
        setAccessibleText(
                inside ? map.cells().describe(map.x().at(column), map.y().at(row)) : "");
        invalidate();
    }

    private int count(int column, int row) {
        return map.cells().count(map.x().at(column), map.y().at(row));
    }

    private double cellWidth() {
        return (getWidth() - LEFT - RIGHT) / map.x().cells();
    }

    private double cellHeight() {
        return (getHeight() - TOP - BOTTOM) / map.y().cells();
    }

    private double x(int column) {
        return Math.rint(LEFT + column * cellWidth());
    }

    private double y(int row) {
        return Math.rint(getHeight() - BOTTOM - row * cellHeight());
    }
}
