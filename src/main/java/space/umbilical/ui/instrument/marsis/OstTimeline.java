package space.umbilical.ui.instrument.marsis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.OstBudget;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws an OST against time: each line's mode, bands, transmit power, data volume and flash use. A click selects a line. */
final class OstTimeline extends ResizableCanvas {
    private static final double LEFT_MARGIN = 58;
    private static final double ROW_HEIGHT = 19;
    private static final List<String> ROW_TITLES = List.of("Mode", "Bands", "Power", "Data", "Flash");

    private static final double AXIS_Y = 19 + ROW_TITLES.size() * ROW_HEIGHT;
    /** The totals of data and flash use stand to the right of their rows. */
    private static final double RIGHT_MARGIN = 76;

    private OstTable table;
    private int runningLine = -1;

    OstTimeline(OstTable table, IntConsumer onSelect) {
        this.table = table;
        setId("timeline");
        setMinHeight(AXIS_Y + 7);
        setPrefHeight(AXIS_Y + 7);
        setOnMouseClicked(event -> {
            double[] edges = lineEdges();
            IntStream.range(0, edges.length - 1)
                    .filter(i -> event.getX() >= edges[i] && event.getX() < edges[i + 1])
                    .findFirst()
                    .ifPresent(onSelect);
        });
    }

    void show(OstTable next, int line) {
        if (!next.equals(table) || line != runningLine) {
            table = next;
            runningLine = line;
            invalidate();
        }
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        for (int row = 0; row < ROW_TITLES.size(); row++) {
            text(g, ROW_TITLES.get(row), 12, 19 + row * ROW_HEIGHT, TextAlignment.LEFT, palette.muted());
        }
        double[] edges = lineEdges();
        double nextLabelX = 0;
        double time = 0;
        for (int i = 0; i < table.lines().size(); i++) {
            OstLine line = table.lines().get(i);
            double x = edges[i];
            double width = Math.max(1, edges[i + 1] - x - 1);
            boolean flash = line.storesFrames() || line.mode() == OstLine.FLASH_MOVE;
            drawCell(
                    g,
                    0,
                    x,
                    width,
                    table.layout().text(line, OstLine.MODE),
                    i == runningLine ? palette.ok().deriveColor(0, 1, 1, 0.5) : palette.grid());
            if (line.isSubsurface()) {
                drawCell(
                        g,
                        1,
                        x,
                        width,
                        line.hasTwoBands()
                                ? table.layout().text(line, "DCG_F1").replace(" MHz", "") + " + "
                                        + table.layout().text(line, "DCG_F2")
                                : table.layout().text(line, "DCG_F1"),
                        palette.grid());
            }
            if (line.transmits()) {
                drawCell(
                        g,
                        2,
                        x,
                        width,
                        String.valueOf(line.get("TX_POWER")),
                        palette.trace(0).deriveColor(0, 1, 1, 0.12 + line.get("TX_POWER") / 35.0));
            }
            OstBudget budget = OstBudget.of(line);
            if (budget.frames() > 0) {
                drawCell(g, 3, x, width, Numbers.size(budget.telemetryBytes()), palette.grid());
            }
            if (flash) {
                drawCell(
                        g,
                        4,
                        x,
                        width,
                        line.storesFrames() ? Numbers.size(budget.flashBytes()) : "move",
                        palette.trace(1).deriveColor(0, 1, 1, 0.35));
            }
            if (x >= nextLabelX && x < getWidth() - RIGHT_MARGIN - 100) {
                text(g, Numbers.formatClock(time), x, AXIS_Y, TextAlignment.LEFT, palette.muted());
                nextLabelX = x + 54;
            }
            time += line.seconds();
        }
        text(g, Numbers.formatClock(time), getWidth() - RIGHT_MARGIN, AXIS_Y, TextAlignment.RIGHT, palette.text());
        text(g, "Total", getWidth() - 12, 19 + 2 * ROW_HEIGHT, TextAlignment.RIGHT, palette.muted());
        drawTotal(g, 3, OstBudget::telemetryBytes, palette);
        drawTotal(g, 4, OstBudget::flashBytes, palette);
    }

    private void drawTotal(GraphicsContext g, int row, ToLongFunction<OstBudget> amount, Theme.Palette palette) {
        long total = table.lines().stream().map(OstBudget::of).mapToLong(amount).sum();
        text(g, Numbers.size(total), getWidth() - 12, 19 + row * ROW_HEIGHT, TextAlignment.RIGHT, palette.text());
    }

    private static void drawCell(GraphicsContext g, int row, double x, double width, String label, Color colour) {
        g.setFill(colour);
        g.fillRect(x, 6 + row * ROW_HEIGHT, width, ROW_HEIGHT - 2);
        text(
                g,
                width > 6.4 * label.length() ? label : "",
                x + width / 2,
                19 + row * ROW_HEIGHT,
                TextAlignment.CENTER,
                Theme.palette().text());
    }

    private double[] lineEdges() {
        double scale = (getWidth() - LEFT_MARGIN - RIGHT_MARGIN) / Math.max(1e-9, table.seconds());
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(LEFT_MARGIN),
                        table.lines().stream().mapToDouble(line -> scale * line.seconds()))
                .toArray();
        Arrays.parallelPrefix(edges, Double::sum);
        return edges;
    }
}
