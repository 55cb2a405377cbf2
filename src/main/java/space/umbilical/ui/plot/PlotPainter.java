package space.umbilical.ui.plot;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import space.umbilical.ui.widget.Theme;

/** Draws what the lanes of a plot share: the horizontal axis, the marks and the cursor. */
final class PlotPainter {
    static final double LEFT = 66;

    private static final double RIGHT = 14;
    private static final double AXIS_HEIGHT = 24;
    private static final double MARKS_HEIGHT = 16;
    private static final double TICK_SPACING = 100;
    private static final double CHAR_WIDTH = 6.3;
    private static final int MAX_LABEL_CHARS = 32;

    boolean showingLimits = true;
    boolean logarithmic;
    final LanePainter lanePainter;

    private final Canvas canvas;
    private final TraceSource source;
    private final Viewport viewport;
    private final Font font = Font.font(Theme.MONO, 10.5);
    private final List<String> readout = new ArrayList<>();

    PlotPainter(Canvas canvas, TraceSource source, Viewport viewport, String whenEmpty) {
        this.canvas = canvas;
        this.source = source;
        this.viewport = viewport;
        lanePainter = new LanePainter(canvas.getGraphicsContext2D(), source, whenEmpty);
    }

    double plotWidth() {
        return Math.max(1, canvas.getWidth() - LEFT - RIGHT);
    }

    double fraction(double x) {
        return Math.max(0, Math.min(1, (x - LEFT) / plotWidth()));
    }

    List<String> readout() {
        return List.copyOf(readout);
    }

    void paint(List<Lane> lanes, double pointer) {
        GraphicsContext g = canvas.getGraphicsContext2D();
        Theme.Palette palette = Theme.palette();
        // The canvas discards its buffered drawing commands only when all of it is cleared, with no clip set.
        g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        g.setFill(palette.surface());
        g.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
        boolean hasRange = !Double.isNaN(viewport.to());
        double top = source.hasMarks() ? MARKS_HEIGHT : 2;
        PlotArea whole = new PlotArea(
                LEFT,
                top,
                plotWidth(),
                canvas.getHeight() - top - AXIS_HEIGHT,
                hasRange ? viewport.from() : 0,
                hasRange ? viewport.to() : 1,
                0,
                1,
                false);
        double step = source.scale().step(viewport.span() * TICK_SPACING / plotWidth());
        double[] ticks = hasRange ? source.scale().tickPositions(whole.from(), whole.to(), step) : new double[0];
        boolean pointing = hasRange && pointer >= whole.left() && pointer <= whole.right();
        double height = whole.height() / Math.max(1, lanes.size());
        readout.clear();
        for (int i = 0; i < lanes.size(); i++) {
            PlotArea strip = new PlotArea(
                    LEFT, top + i * height, whole.width(), height, whole.from(), whole.to(), 0, 1, logarithmic);
            readout.addAll(lanePainter.paint(
                    lanes.get(i), strip, ticks, pointing ? whole.time(pointer) : Double.NaN, showingLimits));
        }
        g.setFont(font);
        g.setFill(palette.muted());
        g.setTextAlign(TextAlignment.CENTER);
        for (double tick : ticks) {
            String label = source.scale().label(tick, step);
            double half = label.length() * CHAR_WIDTH / 2;
            if (whole.x(tick) + half < canvas.getWidth() && whole.x(tick) - half > LEFT - 14) {
                g.fillText(label, whole.x(tick), whole.bottom() + 16);
            }
        }
        g.setTextAlign(TextAlignment.LEFT);
        g.fillText(source.scale().unit(), 8, whole.bottom() + 16);
        List<TraceSource.Mark> marks = hasRange ? source.marks(whole.from(), whole.to()) : List.of();
        drawMarks(g, whole, marks);
        if (!source.status().isEmpty()) {
            drawTag(g, source.status(), whole.left(), whole.top() + LanePainter.HEADER + 4);
        }
        if (pointing) {
            drawCursor(g, whole, pointer, marks);
        }
    }

    /** A command is a triangle and an event a diamond, each named where there is room. */
    private void drawMarks(GraphicsContext g, PlotArea whole, List<TraceSource.Mark> marks) {
        Theme.Palette palette = Theme.palette();
        g.setLineWidth(1);
        for (int i = 0; i < marks.size(); i++) {
            TraceSource.Mark mark = marks.get(i);
            double x = Math.floor(whole.x(mark.time())) + 0.5;
            Color colour = mark.severity() == null
                    ? palette.text()
                    : switch (mark.severity()) {
                        case INFO -> palette.muted();
                        case WARNING -> palette.warning();
                        case ERROR -> palette.alarm();
                    };
            g.setFill(colour);
            if (mark.severity() == null) {
                g.fillPolygon(new double[] {x - 4.5, x + 4.5, x}, new double[] {5, 5, 14}, 3);
            } else {
                g.fillPolygon(new double[] {x, x + 4.5, x, x - 4.5}, new double[] {4, 9, 14, 9}, 4);
            }
            double next = i + 1 < marks.size() ? whole.x(marks.get(i + 1).time()) : canvas.getWidth();
            int maxChars = (int) Math.min(MAX_LABEL_CHARS, (next - x - 14) / CHAR_WIDTH);
            if (maxChars >= 8) {
                g.fillText(shortened(mark.text(), maxChars), x + 8, 13);
            }
            g.setFill(colour.deriveColor(0, 1, 1, 0.45));
            double height = lanePainter.laneHeight;
            for (double y = whole.top(); y < whole.bottom() - 1 && height > 0; y += height) {
                g.fillRect(x - 0.5, y + LanePainter.HEADER, 1, height - LanePainter.HEADER);
            }
        }
    }

    private void drawCursor(GraphicsContext g, PlotArea whole, double x, List<TraceSource.Mark> marks) {
        g.setFill(Theme.palette().muted());
        g.fillRect(Math.floor(x), whole.top() + LanePainter.HEADER, 1, whole.height() - LanePainter.HEADER);
        drawTag(g, source.scale().cursorLabel(whole.time(x), viewport.span() / whole.width()), x, whole.bottom() + 3);
        List<TraceSource.Mark> near = marks.stream()
                .filter(mark -> Math.abs(whole.x(mark.time()) - x) < 6)
                .limit(4)
                .toList();
        for (int i = 0; i < near.size(); i++) {
            drawTag(
                    g,
                    near.get(i).label() + " " + near.get(i).text(),
                    x,
                    whole.top() + LanePainter.HEADER + 4 + 20 * i);
        }
    }

    private static String shortened(String text, int maxChars) {
        return text.length() > maxChars ? text.substring(0, maxChars - 1) + "…" : text;
    }

    private void drawTag(GraphicsContext g, String text, double x, double y) {
        int maxChars = (int) Math.max(4, (canvas.getWidth() - 16) / CHAR_WIDTH);
        String shown = shortened(text, maxChars);
        double width = shown.length() * CHAR_WIDTH + 12;
        double left = Math.max(0, Math.min(canvas.getWidth() - width, x - width / 2));
        g.setFill(Theme.palette().text());
        g.fillRoundRect(left, y, width, 18, 5, 5);
        g.setFill(Theme.palette().surface());
        g.fillText(shown, left + 6, y + 13);
    }
}
