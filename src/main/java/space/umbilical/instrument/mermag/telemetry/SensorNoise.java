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
    private List<Long> lastCompensation = List.of();
    private boolean checksumWasRight;

    SensorNoise(Sensor sensor, String suffix) {
        this.sensor = sensor.name();
        this.suffix = suffix;
    }

    /**
     * Takes the next vectors.
     *
     * @param resolution the size of one count in nT
     * @param compensation the value of each axis. A change puts a step into the field.
     */
    List<SampleSeries> add(VectorBlock field, double resolution, boolean excited, List<Long> compensation) {
        // The checksum's algorithm is assumed. A wrong checksum shows damage only once a right one has been seen.
        checksumWasRight |= !field.flags.get(0).contains(FieldSeries.WRONG_CHECKSUM);
        // Clipped samples are quieter than the sensor, and a calibration mode does not measure as the requirement
        // means.
        boolean usable = field.flags.get(0).stream()
                .allMatch(flag -> flag.equals(FieldSeries.COMPENSATED)
                        || (flag.equals(FieldSeries.WRONG_CHECKSUM) && !checksumWasRight));
        boolean changed =
                excited != wasExcited || (!lastCompensation.isEmpty() && !compensation.equals(lastCompensation));
        wasExcited = excited;
        lastCompensation = compensation;
        if (!usable || changed) {
            // The packet in which a setting changed is left out too.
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
