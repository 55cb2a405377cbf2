package space.umbilical.ui.instrument.ptolemy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import space.umbilical.instrument.ptolemy.SpectrumInterpreter;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.plot.AxisScale;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.TraceSource;
import space.umbilical.ui.science.MeasurementsPanel;
import space.umbilical.ui.widget.Controls;

/** Lists every spectrum received, above a plot of the total count against time. */
final class SpectraPanel extends MeasurementsPanel {
    private final Plot totalPlot;
    private final Node footer;
    private final VBox view;

    SpectraPanel(PanelContext context) {
        super(
                context,
                "Spectra and WGA memory reports appear here while a mode runs.",
                "Select a mode",
                CommandsPanel.ENTRY);
        DeviceTraceSource history = new DeviceTraceSource(device);
        // This source has no current time, so the plot shows the whole run, however long ago it ended.
        totalPlot = new Plot(
                new TraceSource() {
                    @Override
                    public Optional<Trace> trace(String name) {
                        return history.trace(name);
                    }

                    @Override
                    public AxisScale scale() {
                        return history.scale();
                    }
                },
                60,
                "");
        totalPlot.setId("total");
        totalPlot.setLanes(
                List.of(Lane.of("Counts against time", SpectrumInterpreter.TOTAL, SpectrumInterpreter.SUMMARY_TOTAL)));
        footer = Controls.styled(new StackPane(totalPlot), "form-footer");
        view = new VBox(Controls.growing(super.view()), footer);
        totalPlot.prefHeightProperty().bind(view.heightProperty().multiply(0.26));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        super.refresh();
        Controls.showIf(
                footer,
                Stream.of(SpectrumInterpreter.TOTAL, SpectrumInterpreter.SUMMARY_TOTAL)
                        .anyMatch(name -> device.monitor().trace(name).isPresent()));
    }

    @Override
    public void animate() {
        super.animate();
        totalPlot.animate();
    }
}
