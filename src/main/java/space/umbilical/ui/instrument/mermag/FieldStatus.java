package space.umbilical.ui.instrument.mermag;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.Definition;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.telemetry.FieldSeries;
import space.umbilical.instrument.mermag.telemetry.NoiseVerdict;
import space.umbilical.instrument.mermag.telemetry.ScienceCompression;
import space.umbilical.instrument.mermag.telemetry.SensorCorrection;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.plot.Lane;

/** What the science panel says about the field at one moment: its lanes, its correction, its flags and its noise. */
final class FieldStatus {
    /** A noise figure in pT/√Hz. It is stale if the sensor's packets have stopped. */
    record Noise(double density, NoiseVerdict verdict, boolean stale) {}

    /** A product is overdue after this many packets, plus the time that one may take to arrive. */
    private static final double OVERDUE_PACKETS = 2.5;

    private static final double DELAY_SECONDS = 2;

    private final TelemetryMonitor monitor;
    private final List<SensorCorrection> corrections;

    FieldStatus(Definition definition, TelemetryMonitor monitor) {
        this.monitor = monitor;
        corrections = Stream.of(Sensor.values())
                .map(sensor -> new SensorCorrection(definition, sensor))
                .toList();
    }

    boolean hasCorrection() {
        return corrections.stream().anyMatch(SensorCorrection::isGiven);
    }

    boolean isCorrectionAssumed() {
        return corrections.stream().anyMatch(SensorCorrection::isAssumed);
    }

    /** Such as "OB: none; IB: offset, alignment". */
    String describeCorrection() {
        return Stream.of(Sensor.values())
                .map(sensor -> sensor + ": "
                        + (isCorrected(sensor)
                                ? String.join(", ", corrections.get(sensor.id()).parts())
                                : "none"))
                .collect(Collectors.joining("; "));
    }

    /** The lanes of the outboard sensor, the inboard sensor and their difference. */
    List<Lane> fieldLanes(String product, boolean corrected) {
        List<Lane> lanes = new ArrayList<>();
        for (Sensor sensor : Sensor.values()) {
            lanes.add(fieldLane(sensor.title(), sensor.name(), product, corrected && isCorrected(sensor)));
        }
        lanes.add(fieldLane("Inboard − outboard", FieldSeries.DIFFERENCE, product, corrected));
        return lanes;
    }

    /** For each sensor, its vectors and its DAC values. Modes 3 to 5 give a field, and the others give counts. */
    List<Lane> calibrationLanes(double until) {
        List<Lane> lanes = new ArrayList<>();
        for (Sensor sensor : Sensor.values()) {
            boolean counts = lastTime(x(sensor, FieldSeries.CALIBRATION), until) > lastTime(x(sensor, ""), until);
            lanes.add(new Lane(
                    sensor.title() + (counts ? " calibration data" : " field"),
                    FieldSeries.axes(sensor.name(), counts ? FieldSeries.CALIBRATION : "")));
            lanes.add(new Lane(sensor.title() + " feedback DAC", FieldSeries.axes(sensor.name(), FieldSeries.DAC)));
        }
        return lanes;
    }

    /** The flags of the sensor's last samples before that time, in any of its axes. */
    List<String> flags(Sensor sensor, String product, double until) {
        String newest = product.equals(FieldSeries.SELECTIVE)
                        || lastTime(x(sensor, ""), until) >= lastTime(x(sensor, FieldSeries.CALIBRATION), until)
                ? product.replace(FieldSeries.CALIBRATION, "")
                : FieldSeries.CALIBRATION;
        return FieldSeries.axes(sensor.name(), newest).stream()
                .flatMap(name -> lastFlags(name, until))
                .distinct()
                .toList();
    }

    /** The figure that came with the sensor's last packet before that time. Empty if that packet gave none. */
    Optional<Noise> noise(Sensor sensor, String axis, String product, double until) {
        String name = FieldSeries.name(sensor.name(), axis, product + FieldSeries.NOISE);
        Trace.Snapshot field = samples(x(sensor, product), until)
                .filter(samples -> samples.size() > 1)
                .orElse(null);
        if (field == null) {
            return Optional.empty();
        }
        double end = field.time(field.size() - 1);
        double packetSeconds = ScienceCompression.VECTORS * (end - field.time(field.size() - 2));
        boolean stale = Double.isFinite(until) && until - end > OVERDUE_PACKETS * packetSeconds + DELAY_SECONDS;
        List<String> flags = lastFlags(name, until).toList();
        return lastValue(name, until)
                .filter(density -> end - lastTime(name, until) < packetSeconds)
                .flatMap(density -> Stream.of(NoiseVerdict.values())
                        .filter(verdict -> flags.contains(verdict.flag()))
                        .findFirst()
                        .map(verdict -> new Noise(density, verdict, stale)));
    }

    /** The noise density that the rounding to counts adds, in pT/√Hz. */
    Optional<Double> quantisation(Sensor sensor, String product, double until) {
        return lastValue(FieldSeries.name(sensor.name(), FieldSeries.QUANTISATION, product + FieldSeries.NOISE), until);
    }

    /** The time of the last sample before that time; minus infinity if there is none. */
    double lastTime(String name, double until) {
        return samples(name, until)
                .map(samples -> samples.time(samples.size() - 1))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private Optional<Double> lastValue(String name, double until) {
        return samples(name, until)
                .map(samples -> samples.value(samples.size() - 1))
                .filter(Double::isFinite);
    }

    private Stream<String> lastFlags(String name, double until) {
        double time = lastTime(name, until);
        return monitor.trace(name).stream()
                .flatMap(trace -> trace.flaggedSpans(time, time).stream())
                .map(Trace.FlaggedSpan::flag);
    }

    private Optional<Trace.Snapshot> samples(String name, double until) {
        return monitor.trace(name).map(trace -> trace.snapshot().until(until)).filter(samples -> samples.size() > 0);
    }

    private boolean isCorrected(Sensor sensor) {
        return corrections.get(sensor.id()).isGiven();
    }

    private static String x(Sensor sensor, String suffix) {
        return FieldSeries.name(sensor.name(), "X", suffix);
    }

    private static Lane fieldLane(String title, String source, String product, boolean corrected) {
        String suffix = product + (corrected ? FieldSeries.CORRECTED : "");
        List<String> names = new ArrayList<>(FieldSeries.axes(source, suffix));
        names.add(FieldSeries.name(source, FieldSeries.MAGNITUDE, suffix));
        return new Lane(title + (corrected ? ", corrected" : ""), names);
    }
}
