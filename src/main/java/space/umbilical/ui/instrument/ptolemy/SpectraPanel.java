package space.umbilical.ui.instrument.ptolemy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import space.umbilical.bench.Device;
import space.umbilical.instrument.ptolemy.SpectrumInterpreter;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.plot.AxisScale;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.TraceSource;
import space.umbilical.ui.science.MeasurementsPanel;
import space.umbilical.ui.widget.Controls;

/** Every spectrum that has come, over the total count against time. */
final class SpectraPanel implements Panel {
    private final MeasurementsPanel spectra;
    private final Plot total;
    private final Device device;
    private final Node strip;
    private final VBox view;

    SpectraPanel(PanelContext context) {
        device = context.device();
        spectra = new MeasurementsPanel(
                context,
                "Summary and complete spectra appear here while a science mode runs.",
                "Select a mode",
                CommandsPanel.ENTRY);
        DeviceTraceSource history = new DeviceTraceSource(device);
        // Without a present it shows the whole run, however long ago that ended.
        total = new Plot(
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
        total.setId("total");
        total.setLanes(
                List.of(Lane.of("Counts against time", SpectrumInterpreter.TOTAL, SpectrumInterpreter.SUMMARY_TOTAL)));
        strip = Controls.styled(new StackPane(total), "form-footer");
        view = new VBox(Controls.growing(spectra.view()), strip);
        total.prefHeightProperty().bind(view.heightProperty().multiply(0.26));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return spectra.tools();
    }

    @Override
    public void refresh() {
        spectra.refresh();
        Controls.showIf(
                strip,
                Stream.of(SpectrumInterpreter.TOTAL, SpectrumInterpreter.SUMMARY_TOTAL)
                        .anyMatch(name -> device.monitor().trace(name).isPresent()));
    }

    @Override
    public void animate() {
        spectra.animate();
        total.animate();
    }
}
