package space.umbilical.procedure;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Numbers;

/** One parameter over a run, with what was expected of it while each of its checks was open. */
final class SvgPlot {
    private static final int LEFT = 74;
    private static final int RIGHT = 508;
    private static final int TOP = 8;
    private static final int BOTTOM = 140;
    private static final int MOST_CHECKS = 200;

    private record Check(Limit.Band band, double from, double to, boolean passed) {}

    private final Condition.Subject subject;
    private final Field field;
    private final List<RunEvidence.Sample> samples;
    private final List<Check> checks = new ArrayList<>();
    private final double start;
    private final double length;
    private final double least;
    private final double most;

    SvgPlot(Condition.Subject subject, List<RunEvidence.Sample> samples, ProcedureRun run) {
        this.subject = subject;
        field = subject.field();
        this.samples = samples;
        start = run.startTime();
        length = Math.max(1e-3, run.endTime() - start);
        double opened = start;
        for (StepOutcome one : run.outcomes()) {
            if (one.step().action() instanceof StepAction.Expect expect && !Double.isNaN(one.end())) {
                for (Condition condition : expect.conditions()) {
                    Limit.Band band = condition.band();
                    if (condition.subject().equals(subject) && band != null && checks.size() < MOST_CHECKS) {
                        checks.add(new Check(band, opened, one.end(), one.state() == StepOutcome.State.PASSED));
                    }
                }
            }
            opened = Double.isNaN(one.start()) ? opened : one.start();
        }
        DoubleSummaryStatistics all = DoubleStream.concat(
                        samples.stream().mapToDouble(RunEvidence.Sample::value),
                        checks.stream().flatMapToDouble(check -> DoubleStream.of(check.band.low(), check.band.high())))
                .filter(Double::isFinite)
                .summaryStatistics();
        least = all.getMin();
        // A steady value on its bound must not be drawn beyond it, as it would be on an axis that spans only a rounding
        // error.
        boolean steady = samples.stream()
                        .mapToDouble(RunEvidence.Sample::value)
                        .distinct()
                        .count()
                == 1;
        most = steady && all.getMax() - least <= Math.ulp((float) least) ? least : all.getMax();
    }

    String figure() {
        StringBuilder svg = new StringBuilder(
                "<figure><figcaption>%s%s%s</figcaption><svg viewBox=\"0 0 520 164\" role=\"img\"><rect class=\"frame\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>"
                        .formatted(
                                ReportWriter.escape(field.describe() + subject.suffix()),
                                ReportWriter.escape(
                                        field.engineering().commonUnit().isEmpty()
                                                ? ""
                                                : ", " + field.engineering().commonUnit()),
                                checks.isEmpty() ? "" : " <span>expected range shaded</span>",
                                LEFT,
                                TOP,
                                RIGHT - LEFT,
                                BOTTOM - TOP));
        checks.stream()
                .filter(check -> check.band.low() <= check.band.high())
                .forEach(check -> svg.append("<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>"
                        .formatted(
                                check.passed ? "met" : "unmet",
                                text(Math.min(RIGHT - 3, x(check.from))),
                                text(y(check.band.high())),
                                text(Math.max(3, x(check.to) - x(check.from))),
                                text(Math.max(1, y(check.band.low()) - y(check.band.high()))))));
        boolean states = field.conversion() instanceof Labels
                && field.engineering().cases().isEmpty();
        svg.append(samples.stream()
                .map(sample -> states
                        ? "H" + text(x(sample.time())) + "V" + text(y(sample.value()))
                        : "L" + text(x(sample.time())) + " " + text(y(sample.value())))
                .collect(joining(
                        "",
                        "<path d=\"M" + text(x(samples.get(0).time())) + " "
                                + text(y(samples.get(0).value())),
                        "\"/>")));
        (states
                        ? samples.stream().mapToDouble(RunEvidence.Sample::value)
                        : DoubleStream.of(least, (least + most) / 2, most))
                .distinct()
                .limit(8)
                .forEach(value -> svg.append(label(
                        LEFT - 5,
                        y(value) + 4,
                        "end",
                        states && field.conversion() instanceof Labels labels
                                ? labels.text((long) value)
                                : Numbers.significant(value, 5))));
        IntStream.rangeClosed(0, 4)
                .forEach(i -> svg.append(label(
                        x(start + length * i / 4),
                        BOTTOM + 16,
                        i == 4 ? "end" : "middle",
                        Numbers.significant(length * i / 4, 3) + " s")));
        return svg.append("</svg></figure>").toString();
    }

    private static String label(double x, double y, String anchor, String words) {
        return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>"
                .formatted(text(x), text(y), anchor, ReportWriter.escape(words));
    }

    private double x(double time) {
        return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, (time - start) / length));
    }

    private double y(double value) {
        double level = most > least
                ? 0.1 + 0.8 * (value - least) / (most - least)
                : Math.abs(value - least) <= Math.ulp((float) least) ? 0.5 : Math.signum(value - least);
        return BOTTOM - (BOTTOM - TOP) * Math.max(0, Math.min(1, level));
    }

    private static String text(double pixels) {
        return Numbers.fixed(pixels, 1);
    }
}
