package space.umbilical.ui.telemetry;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.definition.Definition;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.PlotTools;
import space.umbilical.ui.widget.Controls;

/** The instrument's health at a glance: a few plots, and its main readings against their limits. */
public final class OverviewPanel implements Panel {
    public static final Entry ENTRY = new Entry("overview", "Overview", Feather.GRID, OverviewPanel::new);

    private final PanelContext context;
    private final Plot plot;
    private final PlotTools plotTools;
    private final List<GaugeRow> rows = new ArrayList<>();
    private final Label limits = Controls.label("", "muted");
    private final HBox view;

    private OverviewPanel(PanelContext context) {
        this.context = context;
        Device device = context.device();
        Definition.Overview overview = DefaultOverview.overview(device.definition());
        plot = new Plot(new DeviceTraceSource(device), 60, "This fills as its packets arrive.");
        plot.setLanes(overview.plots().stream()
                .map(lane -> new Lane(lane.title(), lane.names()))
                .toList());
        plotTools = new PlotTools(context, plot);
        GridPane cards = new GridPane(10, 10);
        int columns = overview.groups().size() > 2 ? 2 : 1;
        for (int column = 0; column < columns; column++) {
            ColumnConstraints share = new ColumnConstraints();
            share.setPercentWidth(100.0 / columns);
            cards.getColumnConstraints().add(share);
        }
        for (int i = 0; i < overview.groups().size(); i++) {
            Node card = card(overview.groups().get(i));
            GridPane.setVgrow(card, Priority.ALWAYS);
            cards.add(card, i % columns, i / columns);
        }
        cards.setMinHeight(Region.USE_PREF_SIZE);
        ScrollPane readings = Controls.scrolling(cards);
        readings.setFitToHeight(true);
        view = Controls.styled(
                new HBox(10, Controls.growing(Controls.styled(new StackPane(plot), "card", "snug")), readings),
                "panel-body");
        readings.prefWidthProperty()
                .bind(view.widthProperty()
                        .map(width -> columns == 1 ? 520 : Math.max(640, Math.min(860, 0.5 * width.doubleValue()))));
        Controls.fixed(readings);
        Controls.showIf(readings, !overview.groups().isEmpty());
    }

    private Node card(Definition.Selection group) {
        List<ParameterState> parameters = group.names().stream()
                .flatMap(name -> context.device().monitor().parameter(name).stream())
                .toList();
        String assumed = parameters.stream()
                .map(parameter -> parameter.field().notes().assumed())
                .filter(reason -> !reason.isEmpty())
                .distinct()
                .collect(joining("\n"));
        VBox card = new VBox(Controls.styled(
                Controls.row(Controls.growing(Controls.label(group.title(), "strong")), Controls.assumedBadge(assumed)),
                "card-header"));
        VBox.setVgrow(card.getChildren().get(0), Priority.NEVER);
        GaugeRow.Columns columns = GaugeRow.Columns.of(parameters);
        for (ParameterState parameter : parameters) {
            GaugeRow row = new GaugeRow(parameter, columns, () -> plotInLastLane(parameter));
            rows.add(row);
            card.getChildren().add(Controls.growing(row));
        }
        return Controls.styled(card, "card");
    }

    private void plotInLastLane(ParameterState parameter) {
        List<Lane> lanes =
                new ArrayList<>(plot.lanes().subList(0, Math.max(0, plot.lanes().size() - 1)));
        lanes.add(Lane.of(parameter.title(), parameter.name()));
        plot.setLanes(lanes);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return Stream.concat(Stream.of(limits), plotTools.controls().stream()).toList();
    }

    @Override
    public void refresh() {
        double now = context.device().now();
        List<String> plotted =
                plot.lanes().stream().flatMap(lane -> lane.names().stream()).toList();
        rows.forEach(row -> row.refresh(now, plotted));
        limits.setText(context.device()
                .monitor()
                .limits()
                .map(set -> "Ground limits: " + set.name())
                .orElse("No ground limits"));
        plotTools.refresh();
    }

    @Override
    public boolean survivesSeeks() {
        return true;
    }

    @Override
    public void animate() {
        plot.animate();
    }
}
