package space.umbilical.instrument.sesame.science;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/** The table of checks behind the verdict of a health check. */
final class HealthChecks {
    private static final int MAX_LISTED_FAILURES = 4;

    private final AnalysisBuilder builder;
    private final String failureCode;
    private final List<ScienceView.Row> rows = new ArrayList<>();

    HealthChecks(AnalysisBuilder builder, String failureCode) {
        this.builder = builder;
        this.failureCode = failureCode;
    }

    /** Adds a row. Its verdict is null if it only shows a value. */
    void add(String what, String measured, String accepted, @Nullable Boolean passed) {
        rows.add(new ScienceView.Row(List.of(what, measured, accepted), passed));
    }

    boolean between(String what, FieldValue value, double low, double high) {
        boolean passed = value.number() >= low && value.number() <= high;
        add(
                what,
                value.toString(),
                "%s to %s %s".formatted(Numbers.text(low), Numbers.text(high), value.unit()),
                passed);
        return passed;
    }

    boolean noFlags(String what, FieldValue flags) {
        add(what, flags.text(), "none", flags.raw() == 0);
        return flags.raw() == 0;
    }

    /** Checks the error flags last. The health check passes if no row has failed. */
    void concludeWith(String flags) {
        noFlags("Error flags", builder.value(flags));
        conclude(rows.stream().noneMatch(row -> Boolean.FALSE.equals(row.passed())));
    }

    void conclude(boolean passed) {
        builder.passed = passed;
        builder.views.add(new ScienceView.Sheet("Checks", List.of("Check", "#Measured", "#Accepted"), rows));
        if (!passed) {
            List<String> failures = rows.stream()
                    .filter(row -> Boolean.FALSE.equals(row.passed()))
                    .map(row -> "%s: %s (accepted: %s)"
                            .formatted(
                                    row.cells().get(0),
                                    row.cells().get(1),
                                    row.cells().get(2)))
                    .toList();
            // A long list is reduced to its first and its last row, which for a calibration is the summary.
            builder.findings.add(Finding.warning(
                    failureCode,
                    "the check has failed. "
                            + (failures.size() > MAX_LISTED_FAILURES
                                    ? "%s; %s more; %s"
                                            .formatted(
                                                    failures.get(0),
                                                    failures.size() - 2,
                                                    failures.get(failures.size() - 1))
                                    : String.join("; ", failures))));
        }
    }
}
