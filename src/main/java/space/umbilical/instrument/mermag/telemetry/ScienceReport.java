package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.monitoring.SampleSeries;

/** Reads the vectors of a science packet (Tables 5-46 to 5-49), in counts. */
public final class ScienceReport {
    private static final String KIND = "NMED8004";
    private static final int DUAL = 6;

    private final Packet packet;
    private final DecodedFields fields;
    private final int kind;
    private final boolean checksumValid;

    private ScienceReport(Packet packet) {
        this.packet = packet;
        fields = packet.fields();
        kind = (int) fields.raw(KIND);
        checksumValid = fields.checksumsValid().orElse(true);
    }

    /** Empty if it is another kind of packet. */
    public static Optional<ScienceReport> of(Packet packet) {
        return packet.fields().plan().slot(KIND) < 0 ? Optional.empty() : Optional.of(new ScienceReport(packet));
    }

    /** The rate for a code of Table 5-4. It is 0 for standby and for an invalid code. */
    public static double hertz(long rateCode) {
        return rateCode < 1 || rateCode > 9 ? 0 : Math.scalb(0.25, (int) rateCode);
    }

    public List<Sensor> sensors() {
        return kind == DUAL ? List.of(Sensor.OB, Sensor.IB) : List.of(kind % 2 == 0 ? Sensor.OB : Sensor.IB);
    }

    public long process() {
        return fields.raw("process");
    }

    public long rateCode() {
        return fields.raw("MeasurementRate");
    }

    public boolean isCompressed() {
        return kind >= 4;
    }

    /** Whether it has the layout of Table 5-47. */
    boolean isCalibrationReport() {
        return kind == 2 || kind == 3;
    }

    /** The mode of Table 5-5. The packet has three bits for it, so mode 8 reads as 0. */
    int calibrationMode() {
        return (int) fields.raw("CalMode", 0);
    }

    boolean isClipped(Sensor sensor) {
        return fields.raw(kind == DUAL ? "Clipping" + sensor : "Clipping", 0) != 0;
    }

    List<Long> compensation(Sensor sensor) {
        return FieldSeries.AXES.stream().map(axis -> compensation(sensor, axis)).toList();
    }

    private long compensation(Sensor sensor, String axis) {
        return fields.raw((kind == DUAL ? "MAG" + sensor : "") + "CompensationVal" + axis, 0);
    }

    /** One block for each of its sensors. Throws {@link InputException} if the data cannot be read. */
    List<VectorBlock> counts() {
        String prefix = isCalibrationReport() ? "Calibrationdata" : "FieldVal";
        int[][] counts = isCompressed() ? decompress() : columns(prefix);
        long[] fillers = fillers(prefix + "X");
        int size = Stream.of(counts).mapToInt(axis -> axis.length).min().orElse(0);
        double[][] values = new double[counts.length][size];
        for (int axis = 0; axis < counts.length; axis++) {
            for (int i = 0; i < size; i++) {
                values[axis][i] = Arrays.binarySearch(fillers, counts[axis][i]) >= 0 ? Double.NaN : counts[axis][i];
            }
        }
        List<Sensor> sensors = sensors();
        return IntStream.range(0, sensors.size())
                .mapToObj(i ->
                        new VectorBlock(timing(1), Arrays.copyOfRange(values, 3 * i, 3 * i + 3), flags(sensors.get(i))))
                .toList();
    }

    /** The one vector of feedback DAC values at the end of a calibration report. It stands for that many vectors. */
    VectorBlock feedback(int vectors) {
        return new VectorBlock(
                timing(vectors),
                FieldSeries.AXES.stream()
                        .map(axis -> new double[] {
                            fields.find("FeedBackDACVAL" + axis)
                                    .map(value -> (double) value.raw())
                                    .orElse(Double.NaN)
                        })
                        .toArray(double[][]::new),
                flags(sensors().get(0)));
    }

    private SampleSeries.Timing timing(int vectorsPerSample) {
        double hertz = hertz(rateCode());
        return new SampleSeries.Timing(packet.onboardSeconds(), hertz == 0 ? 0 : vectorsPerSample / hertz);
    }

    private List<List<String>> flags(Sensor sensor) {
        List<List<String>> byAxis = new ArrayList<>();
        for (String axis : FieldSeries.AXES) {
            List<String> flags = new ArrayList<>();
            if (isClipped(sensor)) {
                flags.add(FieldSeries.CLIPPED);
            }
            if (compensation(sensor, axis) != 0) {
                flags.add(FieldSeries.COMPENSATED);
            }
            if (calibrationMode() != 0) {
                flags.add(FieldSeries.CALIBRATION_MODE + calibrationMode());
            }
            if (!checksumValid) {
                flags.add(FieldSeries.WRONG_CHECKSUM);
            }
            byAxis.add(flags);
        }
        return byAxis;
    }

    /** A compressed packet has no field that defines the filler, so its value is assumed. */
    private long[] fillers(String sample) {
        int slot = fields.plan().slot(sample);
        return slot < 0
                ? new long[] {Short.MIN_VALUE}
                : fields.plan().field(slot).engineering().special().names().keySet().stream()
                        .mapToLong(raw -> raw)
                        .sorted()
                        .toArray();
    }

    private int[][] columns(String prefix) {
        return FieldSeries.AXES.stream()
                .map(axis -> LongStream.of(fields.rawValues(prefix + axis))
                        .mapToInt(raw -> (int) raw)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** A dual packet holds the outboard sensor, and then inboard minus outboard, in 16-bit arithmetic. */
    private int[][] decompress() {
        int[][] axes = ScienceCompression.unpack(
                fields.find("CompressedData").map(FieldValue::bytes).orElse(new byte[0]),
                3 * sensors().size());
        for (int axis = 3; axis < axes.length; axis++) {
            for (int i = 0; i < ScienceCompression.VECTORS; i++) {
                axes[axis][i] = (short) (axes[axis][i] + axes[axis - 3][i]);
            }
        }
        return axes;
    }
}
