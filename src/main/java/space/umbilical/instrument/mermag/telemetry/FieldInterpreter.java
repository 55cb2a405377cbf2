package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.plugin.InstrumentPlugin;

/** Computes the magnetic field from science packets: each axis in nT, the magnitude, and inboard minus outboard. */
public final class FieldInterpreter implements InstrumentPlugin.Interpreter {
    public static final List<String> AXES = List.of("X", "Y", "Z");
    public static final String MAGNITUDE = "|B|";
    public static final String DIFFERENCE = "IB-OB";
    /** The suffix of the selective process's series. That process runs beside the normal one, at another rate. */
    public static final String SELECTIVE = " selective";

    public static final String CALIBRATION = " calibration";

    private static final int SELECTIVE_PROCESS = 87;
    private static final int DUAL = 6;
    private static final int PLACEHOLDER_RANGE = 9;

    /** The latest axes of each sensor and science process, kept to compute the difference. */
    private final Map<String, List<SampleSeries>> latest = new HashMap<>();

    @Override
    public List<SampleSeries> interpret(Packet packet, List<Finding> problems) {
        DecodedFields fields = packet.fields();
        if (fields.plan().slot("NMED8004") < 0) {
            return List.of();
        }
        int kind = (int) fields.raw("NMED8004");
        long rate = fields.raw("MeasurementRate");
        SampleSeries.Timing timing = new SampleSeries.Timing(
                packet.onboardSeconds(), rate < 1 || rate > 9 ? 0 : Math.scalb(4.0, (int) -rate));
        Sensor sensor = kind % 2 == 0 ? Sensor.OB : Sensor.IB;
        if (kind == 2 || kind == 3) {
            return axes(
                    sensor,
                    CALIBRATION,
                    "counts",
                    columns(fields, "Calibrationdata"),
                    scaled(fields, "CalibrationdataX", 1),
                    timing);
        }
        if (fields.raw("MeasurementRange") >= PLACEHOLDER_RANGE) {
            problems.add(Finding.warning(
                    "mermag-range-code",
                    "range code " + fields.raw("MeasurementRange")
                            + " has no real range in Table 5-93, so the values in nT may be wrong"));
        }
        int[][] counts;
        try {
            counts = kind < 2 ? columns(fields, "FieldVal") : decompress(fields, kind == DUAL);
        } catch (InputException e) {
            problems.add(Finding.warning(
                    "mermag-decompression",
                    "the data cannot be decompressed in the assumed bit order, or has 24 bits: " + e.getMessage()));
            return List.of();
        }
        String suffix = fields.raw("process") == SELECTIVE_PROCESS ? SELECTIVE : "";
        double scale = fields.find("FieldScale").map(FieldValue::number).orElse(Double.NaN);
        List<SampleSeries> series = new ArrayList<>();
        for (int first = 0; first < counts.length; first += 3) {
            Sensor source = first == 0 ? sensor : Sensor.IB;
            List<SampleSeries> axes = axes(
                    source,
                    suffix,
                    "nT",
                    Arrays.copyOfRange(counts, first, first + 3),
                    scaled(fields, "FieldValX", scale),
                    timing);
            latest.put(source + suffix, axes);
            series.addAll(axes);
            series.add(magnitude(source + " " + MAGNITUDE + suffix, axes));
        }
        series.addAll(difference(suffix));
        return series;
    }

    /**
     * Scales counts, and turns filler into NaN. A compressed packet has no field that defines the filler, so its value
     * is assumed.
     */
    private static IntToDoubleFunction scaled(DecodedFields fields, String sample, double scale) {
        int slot = fields.plan().slot(sample);
        long[] fillers = slot < 0
                ? new long[] {Short.MIN_VALUE}
                : fields.plan().field(slot).engineering().special().names().keySet().stream()
                        .mapToLong(raw -> raw)
                        .sorted()
                        .toArray();
        return value -> Arrays.binarySearch(fillers, value) >= 0 ? Double.NaN : value * scale;
    }

    private static int[][] columns(DecodedFields fields, String prefix) {
        return AXES.stream()
                .map(axis -> LongStream.of(fields.rawValues(prefix + axis))
                        .mapToInt(raw -> (int) raw)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** A dual packet holds the outboard sensor, and then inboard minus outboard, in 16-bit arithmetic. */
    private static int[][] decompress(DecodedFields fields, boolean dual) {
        int[][] axes = ScienceCompression.unpack(
                fields.find("CompressedData").map(FieldValue::bytes).orElse(new byte[0]), dual ? 6 : 3);
        for (int axis = 3; axis < axes.length; axis++) {
            for (int i = 0; i < ScienceCompression.VECTORS; i++) {
                axes[axis][i] = (short) (axes[axis][i] + axes[axis - 3][i]);
            }
        }
        return axes;
    }

    private static List<SampleSeries> axes(
            Sensor sensor,
            String suffix,
            String unit,
            int[][] counts,
            IntToDoubleFunction scale,
            SampleSeries.Timing timing) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> new SampleSeries(
                        sensor + " " + AXES.get(axis) + suffix,
                        unit,
                        IntStream.of(counts[axis]).mapToDouble(scale).toArray(),
                        timing,
                        false))
                .toList();
    }

    private static SampleSeries magnitude(String name, List<SampleSeries> axes) {
        double[] values =
                new double[axes.stream().mapToInt(SampleSeries::size).min().orElse(0)];
        Arrays.setAll(
                values,
                i -> Math.sqrt(Math.pow(axes.get(0).value(i), 2)
                        + Math.pow(axes.get(1).value(i), 2)
                        + Math.pow(axes.get(2).value(i), 2)));
        return new SampleSeries(name, "nT", values, axes.get(0).timing(), true);
    }

    /** Subtracts only vectors that were measured at the same times. Nothing is interpolated. */
    private List<SampleSeries> difference(String suffix) {
        List<SampleSeries> outboard = latest.get(Sensor.OB + suffix);
        List<SampleSeries> inboard = latest.get(Sensor.IB + suffix);
        if (outboard == null
                || inboard == null
                || !outboard.get(0).timing().equals(inboard.get(0).timing())) {
            return List.of();
        }
        latest.remove(Sensor.OB + suffix);
        latest.remove(Sensor.IB + suffix);
        List<SampleSeries> axes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            SampleSeries outer = outboard.get(axis);
            SampleSeries inner = inboard.get(axis);
            double[] values = new double[Math.min(outer.size(), inner.size())];
            Arrays.setAll(values, i -> inner.value(i) - outer.value(i));
            axes.add(new SampleSeries(DIFFERENCE + " " + AXES.get(axis) + suffix, "nT", values, outer.timing(), true));
        }
        axes.add(magnitude(DIFFERENCE + " " + MAGNITUDE + suffix, axes));
        return axes;
    }
}
