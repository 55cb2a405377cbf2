package space.umbilical.definition;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A number, vector or matrix that a definition gives to the instrument's code, such as the alignment of a sensor.
 *
 * @param rows all of the same length. A number or a vector has one row.
 */
public record NamedConstant(String name, List<List<Double>> rows, String unit, Documentation notes) {
    public double[] row(int index) {
        return rows.get(index).stream().mapToDouble(Double::doubleValue).toArray();
    }

    public double[][] matrix() {
        return IntStream.range(0, rows.size()).mapToObj(this::row).toArray(double[][]::new);
    }
}
