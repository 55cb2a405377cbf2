package space.umbilical.codec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.Numbers;

/** Converts a number to another unit of the same dimension. Units are case-sensitive: mV is not MV. */
public final class UnitConverter {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+\\u2212]?[0-9.,]+(?:[eE][-+]?[0-9]+)?)\\h*([^0-9\\s].*)");
    private static final Set<String> BASES =
            Set.of("s", "V", "A", "W", "Hz", "T", "K", "m", "g", "Ohm", "\u03A9", "F", "Pa", "bar", "J");
    private static final Map<String, Integer> PREFIXES =
            Map.of("p", -12, "n", -9, "u", -6, "\u00B5", -6, "\u03BC", -6, "m", -3, "k", 3, "M", 6, "G", 9);
    private static final Map<String, Integer> SECONDS = Map.of("min", 60, "h", 3600);

    /** A cache. It stays small, because it holds only the units that definitions use. */
    private static final Map<List<String>, Double> RATIOS = new ConcurrentHashMap<>();

    private record Scale(String base, BigDecimal factor) {}

    private UnitConverter() {}

    /** Empty unless the text is a number with a unit that can be converted. */
    public static Optional<BigDecimal> convert(String text, String unit) {
        Matcher quantity = QUANTITY.matcher(text);
        return quantity.matches()
                ? Numbers.parse(quantity.group(1)).flatMap(number -> convert(number, quantity.group(2), unit))
                : Optional.empty();
    }

    /** Empty if the units have different dimensions. */
    public static Optional<BigDecimal> convert(BigDecimal number, String unit, String otherUnit) {
        Scale from = scale(unit);
        Scale to = scale(otherUnit);
        return from.base.equals(to.base)
                ? Optional.of(number.multiply(from.factor).divide(to.factor, MathContext.DECIMAL128))
                : Optional.empty();
    }

    /** The factor that converts a number from the first unit to the second; NaN if they have different dimensions. */
    public static double ratio(String unit, String otherUnit) {
        return unit.equals(otherUnit)
                ? 1
                : RATIOS.computeIfAbsent(
                        List.of(unit, otherUnit),
                        units -> convert(BigDecimal.ONE, unit, otherUnit)
                                .map(BigDecimal::doubleValue)
                                .orElse(Double.NaN));
    }

    private static Scale scale(String unit) {
        if (SECONDS.containsKey(unit)) {
            return new Scale("s", BigDecimal.valueOf(SECONDS.get(unit)));
        }
        Integer power =
                unit.length() > 1 && BASES.contains(unit.substring(1)) ? PREFIXES.get(unit.substring(0, 1)) : null;
        return power == null
                ? new Scale(unit.replace("\u00B0C", "degC"), BigDecimal.ONE)
                : new Scale(unit.substring(1), BigDecimal.ONE.scaleByPowerOfTen(power));
    }
}
