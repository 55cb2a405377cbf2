package space.umbilical.ui.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.widget.Theme;

/** Draws one lane: its legend, its vertical axis, the shading of what is out of limits, and its traces. */
final class LanePainter {
    private static final String STALE = " (stale)";
    static final double HEADER = 24;

    private static final double TICK_SPACING = 30;
    private static final double MARGIN = 0.12;
    private static final double CHAR_WIDTH = 7.2;

    /** The height of the lane that was drawn last. */
    double laneHeight;

    UnaryOperator<String> legendName = UnaryOperator.identity();

    private final GraphicsContext g;
    private final TraceSource source;
    private final String whenEmpty;
    private final Font titleFont = Font.font(Theme.SANS, FontWeight.BOLD, 12);
    private final Font textFont = Font.font(Theme.SANS, 12);
    private final Font valueFont = Font.font(Theme.MONO, 12);
    private final Font tickFont = Font.font(Theme.MONO, 10.5);
    private final Text titleMeasure = new Text();

    LanePainter(GraphicsContext g, TraceSource source, String whenEmpty) {
        this.g = g;
        this.source = source;
        this.whenEmpty = whenEmpty;
        titleMeasure.setFont(titleFont);
    }

    /**
     * Draws a lane and returns its legend entries. They give the values at the cursor, or the latest if the cursor is
     * NaN.
     */
    List<String> paint(Lane lane, PlotArea strip, double[] timeTicks, double cursor, boolean showingLimits) {
        laneHeight = strip.height();
        Theme.Palette palette = Theme.palette();
        List<Trace> traces = lane.names().stream()
                .flatMap(name -> source.trace(name).stream())
                .toList();
        List<ParameterState> parameters = lane.names().stream()
                .flatMap(name -> source.parameter(name).stream())
                .toList();
        // One band for several traces would be wrong for some of them, unless they all have the same limits.
        List<Optional<Limit>> limits = parameters.stream()
                .map(parameter -> Optional.ofNullable(parameter.limit()))
                .distinct()
                .toList();
        Optional<Limit> limit = limits.size() == 1 ? limits.get(0) : Optional.empty();
        Labels labels = parameters.size() == 1 ? labels(parameters.get(0)) : Labels.EMPTY;
        double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        traces.stream()
                .flatMap(trace -> Stream.concat(source.backfill(trace).stream(), Stream.of(trace.snapshot())))
                .forEach(samples -> MinMaxDecimator.widen(samples, strip.from(), strip.to(), extremes));
        boolean empty = extremes[0] > extremes[1];
        if (!empty && source.kind() == TraceSource.Kind.STICKS) {
            extremes[0] = strip.logarithmic() ? 1 : 0; // Sticks are counts, so the axis starts at its origin.
        }
        List<OnBoardLimit> onBoard = LaneAnnotations.onBoardLimits(source, lane).stream()
                .filter(known -> known.since() <= strip.to())
                .toList();
        Map<String, List<Trace.FlaggedSpan>> flags = LaneAnnotations.flags(traces, strip);
        PlotArea area = LaneAnnotations.withRoomForFlags(
                fitVerticalAxis(strip, extremes, showingLimits ? thresholds(limit, onBoard) : DoubleStream.empty()),
                flags.size());
        g.setFill(palette.inset());
        g.fillRect(area.left(), area.top(), area.width(), area.height());
        g.setFill(palette.grid());
        for (double tick : timeTicks) {
            g.fillRect(Math.floor(area.x(tick)), area.top(), 1, area.height());
        }
        if (empty) {
            g.setFont(textFont);
            g.setFill(palette.muted());
            g.setTextAlign(TextAlignment.CENTER);
            boolean hasOtherSamples =
                    traces.stream().anyMatch(trace -> trace.snapshot().size() > 0);
            g.fillText(
                    hasOtherSamples ? "No samples in this range." : whenEmpty,
                    area.left() + area.width() / 2,
                    area.top() + area.height() / 2 + 4,
                    area.width() - 20);
        } else {
            drawAxis(area, labels);
            limit.ifPresent(known -> shadeLimits(area, known));
            for (int i = 0; i < traces.size(); i++) {
                Color colour = palette.trace(i);
                source.backfill(traces.get(i))
                        .ifPresent(archived -> MinMaxDecimator.stroke(
                                g, archived, area, !labels.names().isEmpty(), colour));
                if (source.kind() == TraceSource.Kind.STICKS) {
                    drawSticks(traces.get(i).snapshot(), area, palette.trace(i));
                } else if (source.kind() != TraceSource.Kind.SCATTER) {
                    MinMaxDecimator.stroke(
                            g, traces.get(i).snapshot(), area, !labels.names().isEmpty(), palette.trace(i));
                }
                if (source.kind() == TraceSource.Kind.SCATTER || source.kind() == TraceSource.Kind.POINTS) {
                    drawDots(traces.get(i).snapshot(), area, palette.trace(i));
                }
            }
            LaneAnnotations.drawLimits(g, area, onBoard);
            LaneAnnotations.drawFlags(g, area, flags);
        }
        return drawLegend(lane, traces, strip, cursor);
    }

    private void drawSticks(Trace.Snapshot samples, PlotArea area, Color colour) {
        g.setFill(colour);
        for (int i = samples.after(area.time(area.left() - 1)); i < samples.after(area.time(area.right() + 1)); i++) {
            double top = area.y(samples.value(i));
            g.fillRect(Math.floor(area.x(samples.time(i))) - 1, top, 2, area.y(0) - top);
        }
    }

    /** Draws a dot for each sample. On a curve, dots are left out if they would overlap. */
    private void drawDots(Trace.Snapshot samples, PlotArea area, Color colour) {
        int from = samples.after(area.time(area.left() - 1));
        int to = samples.after(area.time(area.right() + 1));
        g.setFill(colour);
        for (int i = from; i < to && (source.kind() == TraceSource.Kind.SCATTER || to - from < area.width() / 6); i++) {
            if (!Double.isNaN(samples.value(i))) {
                g.fillOval(area.x(samples.time(i)) - 2.5, area.y(samples.value(i)) - 2.5, 5, 5);
            }
        }
    }

    /** A trace does not say which case applied to a sample, so only labels that always apply are shown. */
    private static Labels labels(ParameterState parameter) {
        EngineeringSpec spec = parameter.field().engineering();
        return spec.cases().isEmpty() && spec.conversion() instanceof Labels own ? own : Labels.EMPTY;
    }

    private static DoubleStream thresholds(Optional<Limit> ground, List<OnBoardLimit> onBoard) {
        return DoubleStream.concat(
                ground.stream()
                        .flatMapToDouble(limit -> DoubleStream.of(
                                limit.alarm().low(),
                                limit.alarm().high(),
                                limit.warning().low(),
                                limit.warning().high())),
                onBoard.stream().mapToDouble(OnBoardLimit::value));
    }

    private static PlotArea fitVerticalAxis(PlotArea strip, double[] extremes, DoubleStream thresholds) {
        DoubleSummaryStatistics all = DoubleStream.concat(DoubleStream.of(extremes), thresholds)
                .map(value -> strip.logarithmic() ? Math.log10(Math.max(value, extremes[1] * 1e-8)) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = all.getCount() == 0 ? 0 : all.getMin();
        double high = all.getCount() == 0 ? 1 : all.getMax();
        // An axis must not span only a rounding error. It would draw a constant value that equals its limit beyond that
        // limit.
        boolean flat = high <= low || (extremes[0] == extremes[1] && high - low <= Math.ulp((float) high));
        double margin = flat ? Math.max(1, Math.abs(high) * 1e-6) : MARGIN * high - MARGIN * low;
        return new PlotArea(
                strip.left(),
                strip.top() + HEADER,
                strip.width(),
                Math.max(1, strip.height() - HEADER),
                strip.from(),
                strip.to(),
                low - margin,
                high + margin,
                strip.logarithmic());
    }

    private void drawAxis(PlotArea area, Labels labels) {
        double step = AxisScale.roundStep((area.high() - area.low()) * Math.min(0.4, TICK_SPACING / area.height()));
        if (AxisScale.ticks(area.low(), area.high(), step).length < 2) {
            step = AxisScale.roundStep(step / 2.6); // One tick alone gives no scale.
        }
        step = area.logarithmic() || !labels.names().isEmpty() ? Math.max(1, step) : step;
        g.setFont(tickFont);
        g.setTextAlign(TextAlignment.RIGHT);
        for (double tick : AxisScale.ticks(area.low(), area.high(), step)) {
            double value = area.logarithmic() ? Math.pow(10, tick) : tick;
            double y = Math.floor(area.y(value));
            g.setFill(Theme.palette().grid());
            g.fillRect(area.left(), y, area.width(), 1);
            g.setFill(Theme.palette().muted());
            String label = labels.names().isEmpty()
                    ? AxisScale.number(value, area.logarithmic() ? value : step)
                    : Objects.requireNonNullElse(labels.labelFor(Math.round(tick)), "");
            g.fillText(label, area.left() - 6, y + 4, PlotPainter.LEFT - 8);
        }
    }

    /** What is out of limits is shaded; the safe range stays clear. */
    private void shadeLimits(PlotArea area, Limit limit) {
        Limit.Band alarm = limit.alarm();
        Limit.Band safe = limit.nominalBand();
        Theme.Palette palette = Theme.palette();
        shadeBand(area, safe.high(), alarm.high(), palette.warning(), "warning");
        shadeBand(area, safe.low(), alarm.low(), palette.warning(), "warning");
        shadeBand(area, alarm.high(), Double.POSITIVE_INFINITY, palette.alarm(), "alarm");
        shadeBand(area, alarm.low(), Double.NEGATIVE_INFINITY, palette.alarm(), "alarm");
    }

    private void shadeBand(PlotArea area, double edge, double outer, Color colour, String word) {
        double from = area.y(edge);
        double to = area.y(outer);
        if (edge == outer || from == to) {
            return;
        }
        g.setFill(colour.deriveColor(0, 1, 1, 0.14));
        g.fillRect(area.left(), Math.min(from, to), area.width(), Math.abs(to - from));
        g.setFill(colour);
        if (edge > area.low() && edge < area.high()) {
            g.fillRect(area.left(), Math.floor(from), area.width(), 1);
        }
        g.setTextAlign(TextAlignment.LEFT);
        boolean upper = outer > edge;
        boolean roomOutside = Math.abs(to - from) >= 13;
        g.fillText(
                word + (upper ? " above " : " below ") + Numbers.significant(edge, 10),
                area.left() + 6,
                from + (upper == roomOutside ? -3 : 12));
    }

    private List<String> drawLegend(Lane lane, List<Trace> traces, PlotArea strip, double cursor) {
        Theme.Palette palette = Theme.palette();
        double baseline = strip.top() + HEADER - 7;
        List<String> full = traces.stream()
                .map(trace -> legendEntry(trace, traces.size() > 1, strip, cursor))
                .toList();
        // If all traces are stale, the legend says so once, after the unit.
        String common = !full.isEmpty() && full.stream().allMatch(entry -> entry.endsWith(STALE)) ? STALE : "";
        List<String> entries = full.stream()
                .map(entry -> entry.substring(0, entry.length() - common.length()))
                .toList();
        String unit = ((traces.isEmpty() ? "" : traces.get(0).unit()) + common).strip();
        double needed = entries.stream()
                        .mapToDouble(entry -> entry.length() * CHAR_WIDTH + 26)
                        .sum()
                + unit.length() * CHAR_WIDTH;
        // If the values need the space, the title moves left over the axis. If that is not enough, all text is
        // narrowed.
        titleMeasure.setText(lane.title());
        double start = titleMeasure.getLayoutBounds().getWidth() + needed > strip.width() ? 8 : strip.left();
        double scale = Math.min(
                1, (strip.right() - start) / (titleMeasure.getLayoutBounds().getWidth() + 10 + needed));
        g.setFont(titleFont);
        g.setFill(palette.text());
        g.setTextAlign(TextAlignment.LEFT);
        g.fillText(lane.title(), start, baseline, titleMeasure.getLayoutBounds().getWidth() * scale);
        g.setFont(valueFont);
        double x = strip.right() - needed * scale;
        for (int i = 0; i < entries.size(); i++) {
            double width = entries.get(i).length() * CHAR_WIDTH * scale;
            g.setFill(palette.trace(i));
            g.fillRect(x + 8 * scale, baseline - 6, 10 * scale, 3);
            g.setFill(palette.text());
            g.fillText(entries.get(i), x + 22 * scale, baseline, width);
            x += width + 26 * scale;
        }
        g.setFill(palette.muted());
        g.fillText(unit, x, baseline, Math.max(1, unit.length() * CHAR_WIDTH * scale));
        return full;
    }

    private String legendEntry(Trace trace, boolean named, PlotArea strip, double cursor) {
        double time = Double.isNaN(cursor) ? strip.to() : cursor;
        Trace.Snapshot samples = source.backfill(trace)
                .filter(archived -> trace.snapshot().after(time) == 0)
                .orElse(trace.snapshot());
        int index = samples.after(time) - 1;
        if (!Double.isNaN(cursor)
                && index + 1 < samples.size()
                && (index < 0 || samples.time(index + 1) - cursor < cursor - samples.time(index))) {
            index++;
        }
        Optional<ParameterState> parameter = source.parameter(trace.name());
        String value;
        if (Double.isNaN(cursor) && (strip.logarithmic() || source.kind() != TraceSource.Kind.TIME_SERIES)) {
            value = ""; // The last sample of a spectrum or a burst has no special meaning.
        } else if (index < 0 || Double.isNaN(samples.value(index))) {
            value = "–";
        } else if (parameter.isPresent() && !labels(parameter.get()).names().isEmpty()) {
            value = labels(parameter.get()).text((long) samples.value(index));
        } else {
            double number = samples.value(index);
            value = (parameter.isPresent() || source.kind() != TraceSource.Kind.TIME_SERIES)
                            && number == Math.rint(number)
                    ? Numbers.text(number)
                    : String.format(Locale.ROOT, Math.abs(number) >= 1e5 ? "%.1f" : "%.5g", number);
            // Rounding must not make a value that is out of limits appear to be within them.
            ParameterState.Reading latest =
                    parameter.flatMap(ParameterState::reading).orElse(null);
            if (latest != null
                    && latest.number() == number
                    && latest.level() != null
                    && latest.level() != LimitLevel.OK) {
                value = latest.unit().equals(trace.unit()) ? latest.text() : value;
            }
        }
        boolean stale = Double.isNaN(cursor)
                && parameter.filter(known -> known.isStale(source.now())).isPresent();
        String title = legendName.apply(trace.title());
        return ((named ? title + (value.isEmpty() || !title.matches(".*\\d") ? " " : ": ") : "")
                        + value
                        + (stale ? STALE : ""))
                .strip();
    }
}
