package space.umbilical.ui.instrument.mermag;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import space.umbilical.bench.Device;
import space.umbilical.codec.FieldValue;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.telemetry.FieldSeries;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Spectrum;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.AxisScale;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.PlotTools;
import space.umbilical.ui.plot.TraceSource;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The magnetic field: both sensors and their difference over time, and the spectrum of any of the three. */
final class FieldPanel implements Panel {
    private static final List<String> SOURCES = List.of(Sensor.OB.name(), Sensor.IB.name(), FieldSeries.DIFFERENCE);
    private static final List<String> TITLES = List.of("Outboard", "Inboard", "Inboard − outboard");
    private static final List<String> PRODUCTS = List.of("", FieldSeries.SELECTIVE, FieldSeries.CALIBRATION);

    private final Device device;
    private final Plot fieldPlot;
    private final Plot spectrumPlot;
    private final PlotTools plotTools;
    private final Map<String, Trace> spectra = new HashMap<>();
    private final ComboBox<String> product = Controls.choice(
            PRODUCTS, name -> name.isEmpty() ? "Normal product" : Controls.capitalised(name.strip()) + " product");
    private final ComboBox<Integer> spectrumSource =
            Controls.choice(List.of(0, 1, 2), index -> "Spectrum: " + TITLES.get(index));
    private final Label settings = Controls.label("", "muted");
    private final Badge clipping = new Badge();
    private final Badge assumed;
    private final HBox view;
    private List<Object> spectraCacheKey = List.of();

    FieldPanel(PanelContext context) {
        device = context.device();
        fieldPlot = new Plot(
                new DeviceTraceSource(device),
                30,
                "The field appears here when science packets arrive, in a science mode with a rate above 0.");
        fieldPlot.setId("field");
        plotTools = new PlotTools(context, fieldPlot);
        spectrumPlot = new Plot(
                new TraceSource() {
                    @Override
                    public Optional<Trace> trace(String name) {
                        return Optional.ofNullable(spectra.get(name));
                    }

                    @Override
                    public AxisScale scale() {
                        return new AxisScale("Hz", false);
                    }
                },
                1,
                "The spectrum needs 64 consecutive vectors.");
        spectrumPlot.setId("spectrum");
        spectrumPlot.setLogarithmic(true);
        product.setValue("");
        spectrumSource.setValue(0);
        assumed = Controls.assumedBadge(device.monitor()
                .parameter("FieldScale")
                .map(parameter -> parameter.field().notes().assumed())
                .orElse(""));
        StackPane right = Controls.fixed(Controls.styled(new StackPane(spectrumPlot), "card", "snug"));
        view = Controls.styled(
                new HBox(10, Controls.growing(Controls.styled(new StackPane(fieldPlot), "card", "snug")), right),
                "panel-body");
        right.prefWidthProperty().bind(view.widthProperty().multiply(0.36));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return Stream.concat(
                        Stream.of(clipping, settings, assumed, Controls.fixed(product), Controls.fixed(spectrumSource)),
                        plotTools.controls().stream())
                .toList();
    }

    @Override
    public void refresh() {
        fieldPlot.setLanes(IntStream.range(0, SOURCES.size())
                .mapToObj(i -> new Lane(TITLES.get(i), traceNames(i, true)))
                .toList());
        List<Trace> traces = traceNames(spectrumSource.getValue(), false).stream()
                .flatMap(name -> device.monitor().trace(name).stream())
                .toList();
        double until = Double.isNaN(fieldPlot.viewport().to())
                ? Double.POSITIVE_INFINITY
                : fieldPlot.viewport().to();
        List<Object> cacheKey = traces.stream()
                .<Object>map(trace -> List.of(trace.name(), lastSampleTimeBefore(trace, until)))
                .toList();
        if (!cacheKey.equals(spectraCacheKey)) {
            spectraCacheKey = cacheKey;
            traces.forEach(trace -> spectra.put(trace.name(), Spectrum.of(trace, until)));
        }
        spectrumPlot.setLanes(List.of(new Lane("Spectrum", traceNames(spectrumSource.getValue(), false))));
        settings.setText(latest("MeasurementRate")
                .map(rate -> "Last packet: " + rate + ", range "
                        + latest("MeasurementRange").orElseThrow())
                .orElse(""));
        boolean clipped = Stream.of("Clipping", "ClippingOB", "ClippingIB").anyMatch(this::isSetInLastPacket);
        clipping.show(clipped ? StatusStyle.WARNING : null, clipped ? "Clipping" : "");
        plotTools.refresh();
    }

    @Override
    public void animate() {
        fieldPlot.animate();
        spectrumPlot.animate();
    }

    private List<String> traceNames(int source, boolean withMagnitude) {
        return Stream.concat(
                        FieldSeries.AXES.stream(), withMagnitude ? Stream.of(FieldSeries.MAGNITUDE) : Stream.empty())
                .map(axis -> SOURCES.get(source) + " " + axis + product.getValue())
                .toList();
    }

    private static double lastSampleTimeBefore(Trace trace, double time) {
        Trace.Snapshot samples = trace.snapshot();
        return samples.after(time) == 0 ? 0 : samples.time(samples.after(time) - 1);
    }

    private Optional<ParameterState.Reading> reading(String name) {
        return device.monitor().parameter(name).flatMap(ParameterState::reading);
    }

    private Optional<FieldValue> latest(String name) {
        return reading(name).map(ParameterState.Reading::value);
    }

    private boolean isSetInLastPacket(String flag) {
        double last =
                reading("MeasurementRate").map(ParameterState.Reading::time).orElse(Double.NaN);
        return reading(flag)
                .filter(reading -> reading.value().raw() == 1 && reading.time() >= last)
                .isPresent();
    }
}
