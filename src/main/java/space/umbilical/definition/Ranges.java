package space.umbilical.definition;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;

/** A set of exact numbers, made of closed intervals. */
public record Ranges(List<Interval> intervals) {
    public record Interval(BigDecimal low, BigDecimal high) {
        boolean isPoint() {
            return low.compareTo(high) == 0;
        }
    }

    public Ranges {
        intervals =
                intervals.stream().sorted(Comparator.comparing(Interval::low)).toList();
    }

    public static Ranges between(BigDecimal low, BigDecimal high) {
        return new Ranges(List.of(new Interval(low, high)));
    }

    public boolean contains(BigDecimal value) {
        return intervals.stream().anyMatch(i -> i.low.compareTo(value) <= 0 && value.compareTo(i.high) <= 0);
    }

    public boolean overlaps(Ranges other) {
        return intervals.stream().anyMatch(i -> other.contains(i.low))
                || other.intervals.stream().anyMatch(i -> contains(i.low));
    }

    public BigDecimal lowest() {
        return intervals.get(0).low;
    }

    public BigDecimal highest() {
        return intervals.stream()
                .map(Interval::high)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    public boolean isSingle() {
        return intervals.size() == 1 && intervals.get(0).isPoint();
    }

    @Override
    public String toString() {
        return intervals.stream()
                .map(i -> i.isPoint() ? text(i.low) : text(i.low) + ".." + text(i.high))
                .collect(joining(", "));
    }

    private static String text(BigDecimal number) {
        return Math.abs(number.precision() - number.scale()) > 21
                ? number.stripTrailingZeros().toString()
                : number.toPlainString();
    }
}
