package space.umbilical.ui.plot;

import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineJoin;
import space.umbilical.monitoring.Trace;

/**
 * Turns any number of samples into a few strokes for each pixel column. Extremes always survive, and a missing sample
 * is a gap. Needs no screen.
 */
public final class MinMaxDecimator {
    /** What is drawn, in pixels. */
    public interface Pen {
        void moveTo(double x, double y);

        void lineTo(double x, double y);

        /** The samples of one pixel column, or a sample that has no neighbour to be joined to. */
        void bar(double x, double top, double bottom);
    }

    private static final int JOINED_PER_COLUMN = 2;

    private MinMaxDecimator() {}

    /**
     * Widens {@code extremes} (minimum, maximum) to cover the visible samples, and the nearest one beyond each edge.
     */
    public static void widen(Trace.Snapshot samples, double from, double to, double[] extremes) {
        int first = samples.after(from);
        int end = samples.after(to);
        if (first < samples.size()) {
            samples.widen(Math.max(0, first - 1), Math.min(samples.size(), end + 1), extremes);
        }
    }

    /**
     * Draws the samples with a pen. With {@code steps}, each value is held until the next, as suits an enumerated
     * parameter.
     */
    public static void draw(Trace.Snapshot samples, PlotArea area, boolean steps, Pen pen) {
        int end = Math.min(samples.size(), samples.after(area.to()) + 1);
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        boolean penLifted = false;
        double[] extremes = new double[2];
        for (int index = Math.max(0, samples.after(area.from()) - 1); index < end; ) {
            double x = area.x(samples.time(index));
            boolean inside = x >= area.left() && x <= area.right();
            int next = inside
                    ? Math.max(index + 1, Math.min(end, samples.after(area.time(Math.floor(x) + 1))))
                    : index + 1;
            next = next - index > JOINED_PER_COLUMN ? next : index + 1;
            double y = area.y(samples.value(index));
            // Adjacent bars are extended until they touch, because joining them with a path costs ten times as much.
            boolean joined = next - index > 1
                    && x - lastX < 1.5
                    && lastX >= area.left()
                    && !Double.isNaN(y)
                    && !Double.isNaN(lastY);
            double before = joined ? samples.value(index - 1) : Double.NaN;
            if (!joined && !Double.isNaN(y) && !Double.isNaN(lastY)) {
                if (penLifted) {
                    pen.moveTo(lastX, lastY);
                }
                segment(area, lastX, lastY, x, steps ? lastY : y, pen);
                if (steps && inside) {
                    pen.lineTo(x, y);
                }
            } else if (!joined && inside && !Double.isNaN(y)) {
                pen.moveTo(x, y);
            }
            boolean isolated = Double.isNaN(lastY) && (next == samples.size() || Double.isNaN(samples.value(next)));
            lastX = x;
            lastY = area.y(samples.value(next - 1));
            if (inside && (next - index > 1 || isolated)) {
                extremes[0] = joined ? before : Double.POSITIVE_INFINITY;
                extremes[1] = joined ? before : Double.NEGATIVE_INFINITY;
                samples.widen(index, next, extremes);
                if (extremes[0] <= extremes[1]) {
                    pen.bar(Math.floor(x), area.y(extremes[1]), area.y(extremes[0]));
                }
            }
            penLifted = inside && (next - index > 1 || isolated);
            index = next;
        }
    }

    /** Draws a line, clipped at the left and right edges. */
    private static void segment(PlotArea area, double x0, double y0, double x1, double y1, Pen pen) {
        if (x1 < area.left() || x0 > area.right()) {
            return;
        }
        if (x0 < area.left()) {
            pen.moveTo(area.left(), y0 + (y1 - y0) * (area.left() - x0) / (x1 - x0));
        }
        pen.lineTo(
                Math.min(x1, area.right()), x1 > area.right() ? y0 + (y1 - y0) * (area.right() - x0) / (x1 - x0) : y1);
    }

    /** Draws a trace on a canvas. */
    public static void stroke(GraphicsContext g, Trace.Snapshot samples, PlotArea area, boolean steps, Color colour) {
        g.setStroke(colour);
        g.setFill(colour);
        g.setLineWidth(1.4);
        g.setLineJoin(StrokeLineJoin.BEVEL);
        g.beginPath();
        draw(samples, area, steps, new Pen() {
            @Override
            public void moveTo(double x, double y) {
                g.moveTo(x, y);
            }

            @Override
            public void lineTo(double x, double y) {
                g.lineTo(x, y);
            }

            @Override
            public void bar(double x, double top, double bottom) {
                g.fillRect(
                        x,
                        Math.floor(top - 0.5),
                        bottom - top < 1 ? 2 : 1,
                        Math.floor(bottom + 1.5) - Math.floor(top - 0.5));
            }
        });
        g.stroke();
    }
}
