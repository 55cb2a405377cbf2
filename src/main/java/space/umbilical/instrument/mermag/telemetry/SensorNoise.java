package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.monitoring.SampleSeries;

/** Makes the noise series of one sensor in one science process: a figure for each axis with each packet. */
final class SensorNoise {
    private static final String UNIT = "pT/√Hz";

    private final String sensor;
    private final String suffix;
    private final List<NoiseMeter> meters =
            Stream.generate(NoiseMeter::new).limit(3).toList();
    private boolean wasExcited = true;

    SensorNoise(Sensor sensor, String suffix) {
        this.sensor = sensor.name();
        this.suffix = suffix;
    }

    /** @param resolution the size of one count in nT */
    List<SampleSeries> add(VectorBlock field, double resolution, boolean excited) {
        // Clipped samples are quieter than the sensor, and a calibration mode does not measure as the requirement
        // means.
        boolean usable = field.flags.get(0).stream().allMatch(FieldSeries.COMPENSATED::equals);
        if (!usable || excited != wasExcited) {
            // The packet in which the excitation changed is left out too.
            wasExcited = excited;
            meters.forEach(NoiseMeter::restart);
            return List.of();
        }
        SampleSeries.Timing timing = new SampleSeries.Timing(field.timing.start(), field.size() * field.timing.step());
        List<SampleSeries> series = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            String name = FieldSeries.name(sensor, FieldSeries.AXES.get(axis), suffix + FieldSeries.NOISE);
            meters.get(axis)
                    .add(field.axes[axis], field.timing, resolution)
                    .ifPresent(figure ->
                            series.add(new SampleSeries(name, UNIT, new double[] {figure.density()}, timing, true)
                                    .flagged(List.of((excited ? figure.verdict() : NoiseVerdict.UNEXCITED).flag()))));
        }
        if (!series.isEmpty()) {
            series.add(new SampleSeries(
                    FieldSeries.name(sensor, FieldSeries.QUANTISATION, suffix + FieldSeries.NOISE),
                    UNIT,
                    new double[] {NoiseMeter.quantisation(resolution, field.timing.step())},
                    timing,
                    true));
        }
        return series;
    }
}
