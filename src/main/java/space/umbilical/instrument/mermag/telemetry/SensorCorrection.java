package space.umbilical.instrument.mermag.telemetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import space.umbilical.definition.Definition;
import space.umbilical.definition.NamedConstant;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.plugin.ConstantSpec;

/**
 * The ground calibration of one sensor, from the constants of the definition: corrected = alignment × gain × (measured
 * − offset). Immutable.
 */
public final class SensorCorrection {
    private static final String OFFSET = "offset";
    private static final String GAIN = "gain";
    private static final String ALIGNMENT = "alignment";
    /** Table 7.4-3 allows half a degree between axes. These bounds only catch a matrix that is mistyped. */
    private static final double LENGTH_TOLERANCE = 0.1;

    private static final double SKEW_TOLERANCE_DEGREES = 10;

    public static final List<ConstantSpec> CONSTANTS = Stream.of(Sensor.values())
            .flatMap(sensor -> Stream.of(
                    new ConstantSpec(name(sensor, OFFSET), 1, 3, "nT", offset -> Optional.empty()),
                    new ConstantSpec(name(sensor, GAIN), 1, 3, "", SensorCorrection::gainProblem),
                    new ConstantSpec(name(sensor, ALIGNMENT), 3, 3, "", SensorCorrection::alignmentProblem)))
            .toList();

    private final List<String> parts = new ArrayList<>();
    private final double[] offset;
    private final double[] gain;
    private final double[][] alignment;
    private boolean assumed;

    public SensorCorrection(Definition definition, Sensor sensor) {
        offset = read(definition, sensor, OFFSET, new double[][] {{0, 0, 0}})[0];
        gain = read(definition, sensor, GAIN, new double[][] {{1, 1, 1}})[0];
        alignment = read(definition, sensor, ALIGNMENT, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    }

    /** Whether it changes any value. */
    public boolean isGiven() {
        return !parts.isEmpty();
    }

    /** Those of "offset", "gain" and "alignment" that change a value. */
    public List<String> parts() {
        return List.copyOf(parts);
    }

    /** Whether a constant that changes a value is marked as assumed. */
    public boolean isAssumed() {
        return assumed;
    }

    /** Corrects samples in nT, by axis. A missing sample makes every axis missing that depends on it. */
    double[][] apply(double[][] measured) {
        double[][] corrected = new double[3][measured[0].length];
        for (int row = 0; row < 3; row++) {
            for (int axis = 0; axis < 3; axis++) {
                double factor = alignment[row][axis] * gain[axis];
                for (int i = 0; factor != 0 && i < corrected[row].length; i++) {
                    corrected[row][i] += factor * (measured[axis][i] - offset[axis]);
                }
            }
        }
        return corrected;
    }

    private double[][] read(Definition definition, Sensor sensor, String part, double[][] neutral) {
        Optional<NamedConstant> given = definition
                .constant(name(sensor, part))
                .filter(constant -> !Arrays.deepEquals(constant.matrix(), neutral));
        given.ifPresent(constant -> {
            parts.add(part);
            assumed |= constant.notes().isAssumed();
        });
        return given.map(NamedConstant::matrix).orElse(neutral);
    }

    private static String name(Sensor sensor, String part) {
        return Names.word(sensor) + "-" + part;
    }

    private static Optional<String> gainProblem(NamedConstant gain) {
        return Optional.of("a gain is a factor near 1, and cannot be 0")
                .filter(problem -> DoubleStream.of(gain.row(0)).anyMatch(factor -> factor == 0));
    }

    private static Optional<String> alignmentProblem(NamedConstant alignment) {
        List<Vector3D> rows = Stream.of(alignment.matrix()).map(Vector3D::new).toList();
        for (int row = 0; row < 3; row++) {
            double length = rows.get(row).getNorm();
            if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
                return Optional.of(
                        "row %s has the length %s, but each row must be a direction of length 0.9 to 1.1; a scale belongs in the gain"
                                .formatted(row + 1, Numbers.significant(length, 4)));
            }
        }
        for (int row = 0; row < 3; row++) {
            double degrees = Math.toDegrees(Vector3D.angle(rows.get(row), rows.get((row + 1) % 3)));
            if (Math.abs(degrees - 90) > SKEW_TOLERANCE_DEGREES) {
                return Optional.of("rows %s and %s are %s degrees apart, but the axes must be 80 to 100 degrees apart"
                        .formatted(row + 1, (row + 1) % 3 + 1, Numbers.fixed(degrees, 1)));
            }
        }
        return Optional.of(
                        "the matrix mirrors the field; check the signs and the order of its rows, or reverse an axis with a negative gain")
                .filter(problem -> rows.get(0).crossProduct(rows.get(1)).dotProduct(rows.get(2)) < 0);
    }
}
