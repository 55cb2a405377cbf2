package space.umbilical.ui.instrument.mermag;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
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

/** The magnetic field: both sensors and their difference over time, the spectrum of any of them, and the noise. */
final class FieldPanel implements Panel {
    private static final List<String> TITLES = List.of("Outboard", "Inboard", "Inboard − outboard");
    private static final List<String> PRODUCTS = List.of("", FieldSeries.SELECTIVE, FieldSeries.CALIBRATION);

    private final Device device;
    private final FieldStatus status;
    private final Plot fieldPlot;
    private final Plot spectrumPlot;
    private final NoiseCard noise;
    private final PlotTools plotTools;
    private final Map<String, Trace> spectra = new HashMap<>();
    private final ComboBox<String> product = Controls.choice(
            PRODUCTS, name -> name.isEmpty() ? "Normal product" : Controls.capitalised(name.strip()) + " product");
    private final ComboBox<Integer> spectrumSource =
            Controls.choice(List.of(0, 1, 2), index -> "Spectrum: " + TITLES.get(index));
    private final CheckBox corrected = Controls.fixed(new CheckBox("Correct"));
    private final Badge correction = new Badge();
    private final List<Badge> flags = List.of(new Badge(), new Badge());
    private final Label settings = Controls.label("", "muted");
    private final Badge assumed;
    private final HBox view;
    private List<Object> spectraCacheKey = List.of();

    FieldPanel(PanelContext context) {
        device = context.device();
        status = new FieldStatus(device.definition(), device.monitor());
        noise = new NoiseCard(status);
        fieldPlot = new Plot(
                new DeviceTraceSource(device),
                30,
                "This fills when such packets arrive, in a science mode with a rate above 0.");
        fieldPlot.setId("field");
        fieldPlot.setLegendNames(FieldSeries::withoutSuffixes);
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
        spectrumPlot.setLegendNames(FieldSeries::withoutSuffixes);
        product.setId("product");
        product.setValue("");
        spectrumSource.setValue(0);
        corrected.setId("corrected");
        corrected.setSelected(status.hasCorrection());
        Controls.showIf(corrected, status.hasCorrection());
        Stream.of(product, spectrumSource).forEach(box -> box.setOnAction(event -> refresh()));
        corrected.setOnAction(event -> refresh());
        Controls.setTooltip(
                correction,
                "Offset, gain and alignment come from the constants of the definition, such as ob-offset. Give them in the Definition panel or in an overlay.");
        assumed = Controls.assumedBadge(device.monitor()
                .parameter("FieldScale")
                .map(parameter -> parameter.field().notes().assumed())
                .orElse(""));
        HBox state = Controls.styled(
                Controls.row(corrected, correction, Controls.spacer(), flags.get(0), flags.get(1)), "card-header");
        state.setId("field-state");
        VBox right = Controls.fixed(
                new VBox(10, Controls.growing(Controls.styled(new StackPane(spectrumPlot), "card", "snug")), noise));
        view = Controls.styled(
                new HBox(
                        10,
                        Controls.growing(Controls.styled(new VBox(state, Controls.growing(fieldPlot)), "card", "snug")),
                        right),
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
                        Stream.of(settings, assumed, Controls.fixed(product), Controls.fixed(spectrumSource)),
                        plotTools.controls().stream())
                .toList();
    }

    @Override
    public void refresh() {
        double until = Double.isNaN(fieldPlot.viewport().to())
                ? Double.POSITIVE_INFINITY
                : fieldPlot.viewport().to();
        boolean calibration = product.getValue().equals(FieldSeries.CALIBRATION);
        boolean correcting = corrected.isSelected() && !calibration;
        List<Lane> lanes =
                calibration ? status.calibrationLanes(until) : status.fieldLanes(product.getValue(), correcting);
        fieldPlot.setLanes(lanes);
        // The calibration product has two lanes for each sensor, and no difference.
        int lane = spectrumSource.getValue() * (calibration ? 2 : 1);
        showSpectrum(lane < lanes.size() ? lanes.get(lane).names().subList(0, 3) : List.of(), until);
        noise.refresh(calibration ? "" : product.getValue(), until);
        corrected.setDisable(calibration);
        correction.show(
                correcting && status.isCorrectionAssumed() ? StatusStyle.ASSUMED : StatusStyle.INFO,
                correcting
                        ? status.describeCorrection() + (status.isCorrectionAssumed() ? " (assumed)" : "")
                        : "Not corrected for offset, gain or alignment");
        for (Sensor sensor : Sensor.values()) {
            List<String> words = status.flags(sensor, product.getValue(), until);
            flags.get(sensor.id())
                    .show(
                            words.isEmpty() ? null : StatusStyle.WARNING,
                            words.isEmpty() ? "" : sensor + " " + String.join(", ", words));
        }
        settings.setText(latest("MeasurementRate")
                .flatMap(rate -> latest("MeasurementRange").map(range -> "Last packet: " + rate + ", range " + range))
                .orElse(""));
        plotTools.refresh();
    }

    @Override
    public void animate() {
        fieldPlot.animate();
        spectrumPlot.animate();
    }

    private void showSpectrum(List<String> names, double until) {
        List<Object> cacheKey = names.stream()
                .<Object>map(name -> List.of(name, status.lastTime(name, until)))
                .toList();
        if (!cacheKey.equals(spectraCacheKey)) {
            spectraCacheKey = cacheKey;
            names.forEach(name ->
                    device.monitor().trace(name).ifPresent(trace -> spectra.put(name, Spectrum.of(trace, until))));
        }
        spectrumPlot.setLanes(List.of(new Lane("Spectrum", names)));
    }

    private Optional<FieldValue> latest(String name) {
        return device.monitor().parameter(name).flatMap(ParameterState::reading).map(ParameterState.Reading::value);
    }
}
