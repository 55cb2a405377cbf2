package space.umbilical.ui.science;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.Trace;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.AxisScale;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.TraceSource;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Creates the plots and tables that display a measurement's charts and sheets. */
public final class Charts {
    private Charts() {}

    public static Plot plot(ScienceView.Chart chart) {
        boolean sweep = chart.style() == ScienceView.Style.SWEEP;
        Map<String, Trace> traces = new HashMap<>();
        List<Lane> lanes = new ArrayList<>();
        for (ScienceView.Strip strip : chart.strips()) {
            List<String> names = new ArrayList<>();
            for (ScienceView.Curve curve : strip.curves()) {
                names.add(strip.title() + " " + curve.name());
                traces.put(strip.title() + " " + curve.name(), trace(curve, sweep));
            }
            lanes.add(new Lane(strip.title(), names));
        }
        Plot plot = new Plot(
                new TraceSource() {
                    @Override
                    public Optional<Trace> trace(String name) {
                        return Optional.ofNullable(traces.get(name));
                    }

                    @Override
                    public AxisScale scale() {
                        return new AxisScale(chart.unit(), false, sweep);
                    }

                    @Override
                    public Kind kind() {
                        return switch (chart.style()) {
                            case LINE, SPECTRUM -> Kind.CURVE;
                            case POINTS, SWEEP -> Kind.POINTS;
                            case SCATTER -> Kind.SCATTER;
                            case STICKS -> Kind.STICKS;
                        };
                    }
                },
                1,
                "There are no values.");
        plot.setLogarithmic(chart.style() == ScienceView.Style.SPECTRUM);
        plot.setLanes(lanes);
        return plot;
    }

    public static LiveTable<ScienceView.Row> table(ScienceView.Sheet sheet) {
        LiveTable<ScienceView.Row> table = new LiveTable<>(
                "sheet",
                FXCollections.observableArrayList(sheet.rows()),
                Controls.label("There are no rows.", "muted"));
        for (int i = 0; i < sheet.headings().size(); i++) {
            int column = i;
            String heading = sheet.headings().get(i);
            int longest = Math.max(
                    heading.length(),
                    sheet.rows().stream()
                            .mapToInt(row -> row.cells().get(column).length())
                            .max()
                            .orElse(0));
            table.text(
                    heading.replace("#", ""),
                    30 + 8 * Math.min(44, longest),
                    row -> displayUnit(row.cells().get(column)),
                    heading.startsWith("#") ? "number" : "words");
        }
        if (sheet.rows().stream().anyMatch(row -> row.passed() != null)) {
            table.badge("", 110, (badge, row) -> showVerdict(badge, row.passed()));
        }
        return table;
    }

    public static Button exportButton(PanelContext context, Node owner, String fileName, Consumer<Path> exporter) {
        return Controls.iconButton(
                Feather.IMAGE,
                "Export as PNG",
                () -> context.withFile(owner, FilePicker.Purpose.SAVE, "Export as PNG", fileName, exporter));
    }

    static void showVerdict(Badge badge, @Nullable Boolean passed) {
        badge.show(verdictStyle(passed), verdictText(passed));
    }

    static @Nullable StatusStyle verdictStyle(@Nullable Boolean passed) {
        return passed == null ? null : passed ? StatusStyle.OK : StatusStyle.ALARM;
    }

    static String verdictText(@Nullable Boolean passed) {
        return passed == null ? "" : passed ? "pass" : "fail";
    }

    /** A trace needs ascending x values. The points are sorted if necessary, because a sweep may be in any order. */
    private static Trace trace(ScienceView.Curve curve, boolean logarithmic) {
        SampleSeries series = curve.series();
        Trace trace = new Trace(curve.name(), curve.name(), displayUnit(series.unit()), series.size());
        IntStream indices = IntStream.range(0, series.size());
        (series.timing().step() > 0
                        ? indices
                        : indices.boxed()
                                .sorted(Comparator.comparingDouble(curve.x()::applyAsDouble))
                                .mapToInt(Integer::intValue))
                .forEach(index -> {
                    double x = curve.x().applyAsDouble(index);
                    trace.add(logarithmic ? Math.log10(Math.max(1, x)) : x, series.value(index));
                });
        return trace;
    }

    /** Units are ASCII in files. The screen shows their proper symbols. */
    private static String displayUnit(String text) {
        return text.equals("m/s2") ? "m/s²" : text.equals("us") ? "µs" : text;
    }
}
