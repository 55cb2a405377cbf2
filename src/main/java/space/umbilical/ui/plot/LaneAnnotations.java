package space.umbilical.ui.plot;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.TextAlignment;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.widget.Theme;

/** Draws what a lane shows besides its traces and its ground limits: on-board limits, and the flags of samples. */
final class LaneAnnotations {
    private static final double LINE_HEIGHT = 13;
    private static final double CHAR_WIDTH = 6.3;
    private static final double BAR_PITCH = 3;

    private LaneAnnotations() {}

    /** One line for several traces would be wrong for some of them, unless they all have the same limits. */
    static List<OnBoardLimit> onBoardLimits(TraceSource source, Lane lane) {
        List<List<OnBoardLimit>> each =
                lane.names().stream().map(source::onBoardLimits).distinct().toList();
        return each.size() == 1 ? each.get(0) : List.of();
    }

    /**
     * A limit is a dashed line, or a dotted one if it is stale. Its label is on the right, since those of the ground limits
     * are on the left.
     */
    static void drawLimits(GraphicsContext g, PlotArea area, List<OnBoardLimit> limits) {
        double free = area.top();
        for (OnBoardLimit limit : limits.stream()
                .sorted(Comparator.comparingDouble(one -> -one.value()))
                .toList()) {
            if (limit.value() <= area.low() || limit.value() >= area.high()) {
                continue;
            }
            double y = Math.floor(area.y(limit.value())) + 0.5;
            Color colour =
                    limit.stale() ? Theme.palette().muted() : Theme.palette().text();
            g.save();
            g.setStroke(colour);
            g.setLineWidth(limit.stale() ? 1 : 2);
            g.setLineCap(StrokeLineCap.BUTT);
            g.setLineDashes(limit.stale() ? new double[] {2, 4} : new double[] {8, 6});
            g.strokeLine(area.right(), y, limit.since() > area.from() ? area.x(limit.since()) : area.left(), y);
            g.restore();
            boolean roomAbove = y - LINE_HEIGHT - 1 >= free;
            boolean roomBelow = y + LINE_HEIGHT + 1 <= area.bottom();
            boolean above = roomAbove && (!roomBelow || y < area.top() + area.height() / 2);
            double top = Math.max(free, above ? y - LINE_HEIGHT - 1 : y + 2);
            String text =
                    limit.title() + " " + Numbers.significant(limit.value(), 5) + (limit.stale() ? " (stale)" : "");
            label(g, text, area.right() - 6 - text.length() * CHAR_WIDTH, top, colour);
            free = top + LINE_HEIGHT;
        }
    }

    /** The visible spans of each flag, in the order of their first starts. */
    static Map<String, List<Trace.FlaggedSpan>> flags(List<Trace> traces, PlotArea area) {
        return traces.stream()
                .flatMap(trace -> trace.flaggedSpans(area.from(), area.to()).stream())
                .sorted(Comparator.comparingDouble(Trace.FlaggedSpan::from))
                .collect(Collectors.groupingBy(Trace.FlaggedSpan::flag, LinkedHashMap::new, Collectors.toList()));
    }

    /** Extends the vertical axis downwards, so that the flags do not cover the traces. */
    static PlotArea withRoomForFlags(PlotArea area, int flags) {
        if (flags == 0) {
            return area;
        }
        double part = Math.min(0.4, (flags * BAR_PITCH + LINE_HEIGHT) / area.height());
        double low = area.high() - (area.high() - area.low()) / (1 - part);
        return new PlotArea(
                area.left(),
                area.top(),
                area.width(),
                area.height(),
                area.from(),
                area.to(),
                low,
                area.high(),
                area.logarithmic());
    }

    /**
     * Each flag gets a thin bar along the bottom of the lane, under the samples that have it. The words share one row, and
     * each stands as near to the start of its bar as there is room.
     */
    static void drawFlags(GraphicsContext g, PlotArea area, Map<String, List<Trace.FlaggedSpan>> byFlag) {
        double labelTop = area.bottom() - byFlag.size() * BAR_PITCH - LINE_HEIGHT;
        double bar = area.bottom();
        double free = area.left();
        double needed =
                byFlag.keySet().stream().mapToDouble(LaneAnnotations::room).sum();
        for (Map.Entry<String, List<Trace.FlaggedSpan>> flag : byFlag.entrySet()) {
            bar -= BAR_PITCH;
            g.setFill(Theme.palette().warning());
            for (Trace.FlaggedSpan span : flag.getValue()) {
                double left = area.x(Math.max(area.from(), span.from()));
                g.fillRect(left, bar + 1, Math.max(1, area.x(Math.min(area.to(), span.to())) - left), BAR_PITCH - 1);
            }
            double start = area.x(Math.max(area.from(), flag.getValue().get(0).from()));
            double left = Math.max(free, Math.min(start, area.right() - needed));
            label(g, flag.getKey(), left + 2, labelTop, Theme.palette().warning());
            free = left + room(flag.getKey());
            needed -= room(flag.getKey());
        }
    }

    private static double room(String word) {
        return (word.length() + 1) * CHAR_WIDTH;
    }

    /** The background keeps the text readable over a trace. */
    private static void label(GraphicsContext g, String text, double left, double top, Color colour) {
        g.setFill(Theme.palette().inset().deriveColor(0, 1, 1, 0.8));
        g.fillRect(left - 2, top, text.length() * CHAR_WIDTH + 4, LINE_HEIGHT - 1);
        g.setFill(colour);
        g.setTextAlign(TextAlignment.LEFT);
        g.fillText(text, left, top + LINE_HEIGHT - 3);
    }
}
