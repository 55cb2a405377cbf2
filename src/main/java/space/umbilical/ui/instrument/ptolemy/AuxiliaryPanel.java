package space.umbilical.ui.instrument.ptolemy;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.ptolemy.AuxiliaryRecords;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.PlotTools;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;

/** Lists the auxiliary readings by channel. It plots the selected rows, or all rows if none is selected. */
final class AuxiliaryPanel implements Panel {
    private static final int MIN_LANE_HEIGHT = 68;

    private final Device device;
    private final LiveTable<Trace> table =
            new LiveTable<>("channels", FXCollections.observableArrayList(), new Label());
    private final Plot plot;
    private final PlotTools tools;
    private final HBox content;
    private final Node placeholder = Controls.placeholder(
            Feather.THERMOMETER,
            "Auxiliary data arrives while a mode other than safe or standby runs. Each channel then appears here.");
    private final StackPane view;

    AuxiliaryPanel(PanelContext context) {
        device = context.device();
        plot = new Plot(new DeviceTraceSource(device, this::latestReadingTime), 60, "");
        plot.setId("plot");
        tools = new PlotTools(context, plot);
        table.text("Channel", 86, AuxiliaryPanel::mnemonic, "mono");
        table.text("Meaning", 150, this::title);
        table.text(
                "Latest",
                84,
                trace -> Numbers.text(trace.snapshot().value(trace.snapshot().size() - 1)),
                "number");
        table.text("Readings", 90, trace -> String.valueOf(trace.snapshot().size()), "number");
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        Controls.setTooltip(table, "Choose rows to plot only those. Ctrl adds or removes one.");
        ScrollPane scroller = Controls.scrolling(plot);
        scroller.setFitToHeight(true);
        content = Controls.styled(
                new HBox(
                        10,
                        Controls.width(Controls.styled(table, "inset"), 420),
                        Controls.growing(Controls.styled(new StackPane(scroller), "card", "snug"))),
                "panel-body");
        view = new StackPane(content, placeholder);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return tools.controls();
    }

    @Override
    public void refresh() {
        device.monitor().scienceTraces().stream()
                .filter(trace -> trace.name().endsWith(AuxiliaryRecords.SUFFIX)
                        && trace.snapshot().size() > 0
                        && !table.getItems().contains(trace))
                .forEach(table.getItems()::add);
        List<Trace> shown = table.getSelectionModel().isEmpty()
                ? table.getItems()
                : table.getSelectionModel().getSelectedItems();
        plot.setLanes(shown.stream()
                .map(trace -> Lane.of((mnemonic(trace) + "  " + title(trace)).strip(), trace.name()))
                .toList());
        plot.setMinHeight(40 + MIN_LANE_HEIGHT * shown.size());
        content.setVisible(!shown.isEmpty());
        placeholder.setVisible(shown.isEmpty());
        table.tick();
        tools.refresh();
    }

    @Override
    public void animate() {
        plot.animate();
    }

    /** The readings stop when their mode ends. The plot ends at the last reading, so that they do not scroll away. */
    private double latestReadingTime() {
        return table.getItems().stream()
                .map(Trace::snapshot)
                .filter(samples -> samples.size() > 0)
                .mapToDouble(samples -> samples.time(samples.size() - 1))
                .max()
                .orElseGet(device::now);
    }

    private String title(Trace trace) {
        return device.monitor()
                .parameter(mnemonic(trace))
                .map(ParameterState::title)
                .orElse("");
    }

    private static String mnemonic(Trace trace) {
        return trace.name().substring(0, trace.name().length() - AuxiliaryRecords.SUFFIX.length());
    }
}
