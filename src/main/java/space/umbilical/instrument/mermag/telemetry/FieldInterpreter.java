package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.plugin.InstrumentPlugin;

/**
 * Computes the series of {@link FieldSeries} from science packets: each axis in nT, the magnitude, inboard minus
 * outboard, the same after the ground calibration, and the noise.
 */
public final class FieldInterpreter implements InstrumentPlugin.Interpreter {
    private static final int SELECTIVE_PROCESS = 87;
    private static final int PLACEHOLDER_RANGE = 9;
    /** The calibration mode in which every second vector holds the DAC values of the one before. */
    private static final int ADC_AND_DAC = 3;
    /** The calibration modes whose vectors are a field, according to Table 5-46. */
    private static final Set<Integer> FIELD_MODES = Set.of(0, ADC_AND_DAC, 4, 5);

    private static final String COUNTS = "counts";
    private static final String NANOTESLA = "nT";

    private final List<SensorCorrection> corrections;
    /** The latest vectors of each sensor, by sensor and suffix, kept to compute the difference. */
    private final Map<String, VectorBlock> latest = new HashMap<>();

    private final Map<String, SensorNoise> noise = new HashMap<>();
    private final Set<Sensor> unexcited = EnumSet.noneOf(Sensor.class);

    public FieldInterpreter(Definition definition) {
        corrections = Stream.of(Sensor.values())
                .map(sensor -> new SensorCorrection(definition, sensor))
                .toList();
    }

    @Override
    public List<SampleSeries> interpret(Packet packet, List<Finding> problems) {
        ScienceReport report = ScienceReport.of(packet).orElse(null);
        if (report == null) {
            noteExcitation(packet.fields());
            return List.of();
        }
        report.sensors().stream()
                .filter(report::isClipped)
                .forEach(sensor -> problems.add(Finding.warning(
                        "mermag-clipped",
                        "the field at the " + sensor + " sensor left the range, so some of its values are clipped")));
        if (report.isCalibrationReport() || !FIELD_MODES.contains(report.calibrationMode())) {
            return calibration(report);
        }
        if (packet.fields().raw("MeasurementRange") >= PLACEHOLDER_RANGE) {
            problems.add(Finding.warning(
                    "mermag-range-code",
                    "range code " + packet.fields().raw("MeasurementRange")
                            + " has no real range in Table 5-93, so the values in nT may be wrong"));
        }
        List<VectorBlock> counts;
        try {
            counts = report.counts();
        } catch (InputException e) {
            problems.add(Finding.warning(
                    "mermag-decompression",
                    "the data cannot be decompressed in the assumed bit order, or has 24 bits: " + e.getMessage()));
            return List.of();
        }
        String suffix = report.process() == SELECTIVE_PROCESS ? FieldSeries.SELECTIVE : "";
        double scale =
                packet.fields().find("FieldScale").map(FieldValue::number).orElse(Double.NaN);
        List<SampleSeries> series = new ArrayList<>();
        for (int i = 0; i < counts.size(); i++) {
            addSensor(series, report.sensors().get(i), suffix, counts.get(i), scale, report);
        }
        addDifference(series, suffix);
        addDifference(series, suffix + FieldSeries.CORRECTED);
        return series;
    }

    /** The status bit in the sensor's housekeeping and the setting in its set-up both tell. */
    private void noteExcitation(DecodedFields fields) {
        for (Sensor sensor : Sensor.values()) {
            long on = fields.raw(
                    sensor.pick("NMED2236", "NMED2266"), fields.raw(sensor.pick("NMED2074", "NMED2090"), -1));
            if (on == 0) {
                unexcited.add(sensor);
            } else if (on == 1) {
                unexcited.remove(sensor);
            }
        }
    }

    private static List<SampleSeries> calibration(ScienceReport report) {
        String sensor = report.sensors().get(0).name();
        VectorBlock counts = report.counts().get(0);
        boolean interleaved = report.calibrationMode() == ADC_AND_DAC;
        List<SampleSeries> series = new ArrayList<>(
                (interleaved ? counts.everySecond(0) : counts).series(sensor, FieldSeries.CALIBRATION, COUNTS, false));
        if (interleaved) {
            series.addAll(counts.everySecond(1).series(sensor, FieldSeries.DAC, COUNTS, false));
        } else if (report.isCalibrationReport()) {
            int measured = (int)
                    DoubleStream.of(counts.axes[0]).filter(Double::isFinite).count();
            series.addAll(report.feedback(measured).series(sensor, FieldSeries.DAC, COUNTS, true));
        }
        return series;
    }

    private void addSensor(
            List<SampleSeries> series,
            Sensor sensor,
            String suffix,
            VectorBlock counts,
            double scale,
            ScienceReport report) {
        int mode = report.calibrationMode();
        VectorBlock field = (mode == ADC_AND_DAC ? counts.everySecond(0) : counts).times(scale);
        addField(series, sensor.name(), suffix, field, false);
        latest.put(sensor + suffix, field);
        if (mode == ADC_AND_DAC) {
            series.addAll(counts.everySecond(1).series(sensor.name(), FieldSeries.DAC, COUNTS, false));
        }
        // The ground calibration is that of the closed loop, so it does not apply in a calibration mode.
        if (mode == 0 && corrections.stream().anyMatch(SensorCorrection::isGiven)) {
            SensorCorrection correction = corrections.get(sensor.id());
            VectorBlock corrected =
                    correction.isGiven() ? field.corrected(correction) : field.withFlag(sensor + "-uncorrected");
            latest.put(sensor + suffix + FieldSeries.CORRECTED, corrected);
            if (correction.isGiven()) {
                addField(series, sensor.name(), suffix + FieldSeries.CORRECTED, corrected, false);
            }
        }
        series.addAll(noise.computeIfAbsent(sensor + suffix, key -> new SensorNoise(sensor, suffix))
                .add(field, Math.abs(scale), !unexcited.contains(sensor), report.compensation(sensor)));
    }

    /** Subtracts only vectors that were measured at the same times. Nothing is interpolated. */
    private void addDifference(List<SampleSeries> series, String suffix) {
        VectorBlock outboard = latest.get(Sensor.OB + suffix);
        VectorBlock inboard = latest.get(Sensor.IB + suffix);
        if (outboard != null && inboard != null && outboard.timing.equals(inboard.timing)) {
            latest.remove(Sensor.OB + suffix);
            latest.remove(Sensor.IB + suffix);
            addField(series, FieldSeries.DIFFERENCE, suffix, inboard.minus(outboard), true);
        }
    }

    private static void addField(
            List<SampleSeries> series, String source, String suffix, VectorBlock field, boolean derived) {
        series.addAll(field.series(source, suffix, NANOTESLA, derived));
        series.add(field.magnitude(source, suffix));
    }
}
