package space.umbilical.plugin;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.RawValue;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Decalibrator;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;

/** Synthetic readings that vary slowly inside their limits, for an instrument that has only a definition. */
final class SyntheticValues {
    private static final int CANDIDATES = 32;
    private static final double WAVE_PERIOD_SECONDS = 40;

    /** The raw range in which a parameter varies, and one raw value that is out of limits. */
    private record Span(double low, double high, double outside) {}

    private final Map<String, Limit> limits;
    private final Map<String, Span> spans = new HashMap<>();
    /**
     * Parameters on which limits, calibrations or validity depend. Each is held at the value that makes the first such
     * condition true.
     */
    private final Map<String, Double> pinned = new HashMap<>();

    SyntheticValues(Definition definition, Map<String, Limit> limits) {
        this.limits = limits;
        for (Field field : definition.parameters()) {
            Stream.concat(
                            field.engineering().conditions(),
                            Stream.ofNullable(limits.get(field.name()))
                                    .flatMap(limit -> limit.cases().stream().map(Limit.Case::when)))
                    .forEach(condition -> {
                        if (condition instanceof Expression.Operation test
                                && test.operator() == Operator.EQUAL
                                && test.left() instanceof Expression.Reference name
                                && test.right() instanceof Expression.Constant value) {
                            pinned.putIfAbsent(name.name(), value.value());
                        }
                    });
        }
    }

    RawValue at(Field field, double seconds, boolean outOfLimits) {
        Span span = spans.computeIfAbsent(field.name(), name -> span(field));
        double wave = Math.sin(
                2 * Math.PI * seconds / WAVE_PERIOD_SECONDS + field.name().hashCode() % 7);
        double raw = outOfLimits && !Double.isNaN(span.outside)
                ? span.outside
                : (span.low + span.high) / 2 + 0.3 * wave * (span.high - span.low);
        return RawValue.of(
                field.encoding().raw(BigDecimal.valueOf(field.encoding().isInteger() ? Math.rint(raw) : raw)));
    }

    private Span span(Field field) {
        ParameterValues context = name -> pinned.getOrDefault(name.name(), Double.NaN);
        Field resolved = field.with(field.engineering().resolve(context));
        Limit limit = Optional.ofNullable(limits.get(field.name()))
                .map(whole -> whole.resolve(context))
                .orElse(null);
        DoubleUnaryOperator number = raw -> resolved.number(field.encoding().raw(BigDecimal.valueOf(raw)));
        DoublePredicate violatesLimit =
                raw -> limit != null && limit.nominalBand().excludes(limit.raw() ? raw : number.applyAsDouble(raw));
        double[] candidates = candidates(resolved, limit)
                .filter(raw ->
                        field.allowed().contains(BigDecimal.valueOf(raw)) && !Double.isNaN(number.applyAsDouble(raw)))
                .sorted()
                .toArray();
        double[] inside = DoubleStream.of(candidates)
                .dropWhile(violatesLimit)
                .takeWhile(violatesLimit.negate())
                .toArray();
        double outside = DoubleStream.of(candidates)
                .filter(violatesLimit)
                .reduce((a, b) -> b)
                .orElse(Double.NaN);
        if (pinned.containsKey(field.name())) {
            return new Span(pinned.get(field.name()), pinned.get(field.name()), Double.NaN);
        }
        boolean steady = resolved.conversion() instanceof Labels
                || (limit != null && !limit.change().equals(Limit.Band.ALL));
        return inside.length == 0
                ? new Span(0, 0, outside)
                : new Span(inside[0], inside[steady ? 0 : inside.length - 1], outside);
    }

    /** The raw values to try: those with labels, or else values across the range and next to the limits. */
    private static DoubleStream candidates(Field field, @Nullable Limit limit) {
        if (field.conversion() instanceof Labels labels) {
            return labels.names().keySet().stream().mapToDouble(Long::doubleValue);
        }
        boolean whole = field.encoding().isInteger();
        double bound = field.conversion() instanceof Calibration ? (whole ? Integer.MAX_VALUE : 1000) : 100;
        double low = Math.max(
                field.allowed().lowest().doubleValue(), field.conversion() instanceof Calibration ? -bound : 0);
        double high = Math.min(field.allowed().highest().doubleValue(), bound);
        DoubleStream ends = limit == null
                ? DoubleStream.empty()
                : DoubleStream.of(
                                limit.nominalBand().low(),
                                limit.nominalBand().high(),
                                limit.alarm().low(),
                                limit.alarm().high())
                        .filter(Double::isFinite)
                        .flatMap(end -> !limit.raw() && field.conversion() instanceof Calibration curve
                                ? Decalibrator.solve(curve, end, field.allowed(), whole).stream()
                                        .mapToDouble(raw -> raw)
                                : DoubleStream.of(end))
                        .flatMap(end -> DoubleStream.of(end - 1, end, end + 1));
        DoubleStream tablePoints = field.conversion() instanceof Calibration.Table table
                ? table.points().stream().mapToDouble(Calibration.Point::raw)
                : DoubleStream.empty();
        return Stream.of(
                        ends,
                        tablePoints,
                        IntStream.rangeClosed(0, CANDIDATES).mapToDouble(i -> low + (high - low) * i / CANDIDATES))
                .flatMapToDouble(part -> part)
                .map(raw -> whole ? Math.rint(raw) : raw)
                .filter(Double::isFinite);
    }
}
