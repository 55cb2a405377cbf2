package space.umbilical.ui.telemetry;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.definition.Definition;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.PlotTools;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;

/** Any parameters and science series over time, each in a lane of its own or joined by their unit. */
public final class PlotsPanel implements Panel {
    public static final Entry ENTRY = new Entry("plots", "Plots", Feather.TRENDING_UP, PlotsPanel::new);

    private static final int MIN_LANE_HEIGHT = 84;

    private final PanelContext context;
    private final Plot plot;
    private final PlotTools plotTools;
    private final List<Trace> parameters;
    private final Set<String> chosen = new LinkedHashSet<>();
    private final TextField search = Controls.searchField("plot-search", "Find a parameter");
    private final CheckBox joined = Controls.fixed(new CheckBox("Join by unit"));
    private final CheckBox limits = Controls.fixed(new CheckBox("Keep limits in view"));
    private final CellRefresher refresher = new CellRefresher();
    private final ListView<Trace> list = ListViews.of(
            "plottable", FXCollections.observableArrayList(), "Nothing has that name.", TraceRow::new, refresher);
    private final Node placeholder =
            Controls.placeholder(Feather.TRENDING_UP, "Tick parameters on the left to plot them.");
    private final ScrollPane scroller;
    private final HBox view;

    private PlotsPanel(PanelContext context) {
        this.context = context;
        Device device = context.device();
        Set<String> repeated = new HashSet<>();
        device.definition()
                .packets()
                .forEach(packet -> packet.layout().fields().stream()
                        .filter(field -> packet.layout().depth(field) > 0)
                        .forEach(field -> repeated.add(field.name())));
        parameters = DefaultOverview.parameterStates(device).stream()
                .filter(parameter -> parameter.field().encoding().isNumber() && !repeated.contains(parameter.name()))
                .map(ParameterState::trace)
                .toList();
        plot = new Plot(new DeviceTraceSource(device), 60, "This fills as its packets arrive.");
        plot.setId("plot");
        plotTools = new PlotTools(context, plot);
        Definition.Overview overview = DefaultOverview.overview(device.definition());
        String defaults = (device.definition().overview().groups().isEmpty() ? overview.plots() : overview.groups())
                .stream().flatMap(group -> group.names().stream()).limit(3).collect(joining("\n"));
        context.settings().get(context.key("plots.shown"), defaults).lines().forEach(chosen::add);
        joined.setSelected(
                context.settings().get(context.key("plots.joined"), "").equals("true"));
        limits.setSelected(
                context.settings().get(context.key("plots.limits"), "true").equals("true"));
        Stream.of(joined, limits).forEach(box -> box.setOnAction(event -> refresh()));
        search.textProperty().addListener((property, old, text) -> refresh());
        Button clear = Controls.iconButton(Feather.X, "Untick all", () -> {
            chosen.clear();
            refresh();
        });
        scroller = Controls.scrolling(plot);
        scroller.setFitToHeight(true);
        VBox picker = Controls.width(
                new VBox(
                        8,
                        Controls.row(Controls.growing(search), clear),
                        Controls.styled(Controls.growing(list), "inset")),
                290);
        view = Controls.styled(
                new HBox(
                        10,
                        picker,
                        Controls.growing(Controls.styled(new StackPane(scroller, placeholder), "card", "snug"))),
                "panel-body");
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return Stream.concat(Stream.of(joined, limits), plotTools.controls().stream())
                .toList();
    }

    @Override
    public void reveal(String name) {
        chosen.add(name);
        refresh();
    }

    @Override
    public void refresh() {
        TelemetryMonitor monitor = context.device().monitor();
        List<Trace> offered = Stream.concat(parameters.stream(), monitor.scienceTraces().stream())
                .filter(trace -> Controls.matches(search.getText(), trace.title(), trace.name()))
                .toList();
        if (!offered.equals(list.getItems())) {
            list.getItems().setAll(offered);
        }
        Map<String, List<Trace>> groups = new LinkedHashMap<>();
        chosen.stream()
                .flatMap(name -> monitor.trace(name).stream())
                .forEach(trace -> groups.computeIfAbsent(
                                joined.isSelected() && !trace.unit().isEmpty() ? "unit " + trace.unit() : trace.name(),
                                key -> new ArrayList<>())
                        .add(trace));
        plot.setLanes(groups.values().stream()
                .map(traces -> new Lane(
                        traces.size() == 1 ? title(traces.get(0)) : "",
                        traces.stream().map(Trace::name).toList()))
                .toList());
        plot.setShowingLimits(limits.isSelected());
        plot.setMinHeight(40 + MIN_LANE_HEIGHT * groups.size());
        placeholder.setVisible(groups.isEmpty());
        scroller.setVisible(!groups.isEmpty());
        context.settings().put(context.key("plots.shown"), String.join("\n", chosen));
        context.settings().put(context.key("plots.joined"), joined.isSelected());
        context.settings().put(context.key("plots.limits"), limits.isSelected());
        plotTools.refresh();
        refresher.tick();
    }

    @Override
    public boolean survivesSeeks() {
        return true;
    }

    @Override
    public void animate() {
        plot.animate();
    }

    private String title(Trace trace) {
        boolean assumed = context.device()
                .monitor()
                .parameter(trace.name())
                .filter(parameter -> parameter.field().notes().isAssumed())
                .isPresent();
        return trace.title() + (assumed ? " (assumed)" : "");
    }

    private final class TraceRow implements ListViews.Row<Trace> {
        private final CheckBox box = Controls.growing(new CheckBox());
        private final Label unit = Controls.fixed(Controls.label("", "muted", "small"));
        private final HBox row = Controls.row(box, unit);

        @Override
        public Node view() {
            return row;
        }

        @Override
        public void show(Trace trace) {
            box.setMnemonicParsing(false);
            box.setText(trace.title());
            box.setSelected(chosen.contains(trace.name()));
            unit.setText(trace.unit());
            Controls.setTooltip(box, trace.title() + "\n" + trace.name());
            box.setOnAction(event -> {
                if (!chosen.remove(trace.name())) {
                    chosen.add(trace.name());
                }
                refresh();
            });
        }
    }
}
