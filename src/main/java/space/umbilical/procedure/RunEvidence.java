package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.MinMaxBins;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.monitoring.Trace;

/** What a report shows beside the steps: the history of each checked parameter, and the log. Its memory is bounded. */
final class RunEvidence {
    private static final int MOST_SAMPLES = 4000;
    private static final int MOST_LINES = 5000;

    record Sample(double time, double value) {}

    final Map<Condition.Subject, List<Sample>> samples = new LinkedHashMap<>();
    final List<LogEntry> log = new ArrayList<>();
    final List<AlarmList.Alarm> alarmsBefore;
    long linesLeftOut;

    private final TelemetryMonitor monitor;
    private long cursor;
    private long errors;
    private String firstError = "";

    RunEvidence(Procedure procedure, TelemetryMonitor monitor) {
        this.monitor = monitor;
        cursor = monitor.log().entries().since(Long.MAX_VALUE).cursor();
        alarmsBefore = monitor.log().alarms().list();
        for (ProcedureStep step : procedure.steps()) {
            if (step.action() instanceof StepAction.Expect expect) {
                expect.conditions().stream()
                        .map(Condition::subject)
                        .filter(subject -> subject.field().encoding().isNumber())
                        .forEach(subject -> samples.putIfAbsent(subject, new ArrayList<>()));
            }
        }
    }

    /** Of a whole array it keeps the least and the greatest element, since a check is about all of them. */
    void accept(Packet packet, double time) {
        if (packet.isDamaged()) {
            return;
        }
        DecodedFields fields = packet.fields();
        samples.forEach((subject, course) -> {
            DoubleSummaryStatistics all = IntStream.of(subject.items(fields))
                    .mapToDouble(fields::numberInCommonUnit)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (all.getCount() > 0) {
                course.add(new Sample(time, all.getMin()));
            }
            if (all.getMax() > all.getMin()) {
                course.add(new Sample(time, all.getMax()));
            }
            if (course.size() >= MOST_SAMPLES) {
                decimate(course);
            }
        });
    }

    /** Warnings and errors are kept beyond the room for the rest. */
    void readLog() {
        BoundedLog.NewEntries<LogEntry> news = monitor.log().entries().since(cursor);
        cursor = news.cursor();
        for (LogEntry entry : news.entries()) {
            if (entry.severity() == Severity.ERROR && errors++ == 0) {
                firstError = entry.text();
            }
            if (log.size() < (entry.severity() == Severity.INFO ? MOST_LINES : 2 * MOST_LINES)) {
                log.add(entry);
            } else {
                linesLeftOut++;
            }
        }
    }

    String firstError() {
        return firstError;
    }

    long errors() {
        return errors;
    }

    /** Keeps the extremes of equal stretches of time. */
    private static void decimate(List<Sample> course) {
        MinMaxBins bins =
                new MinMaxBins(course.get(0).time, course.get(course.size() - 1).time + 1e-3, MOST_SAMPLES / 4);
        course.forEach(sample -> bins.add(sample.time, sample.value));
        Trace.Snapshot kept = bins.trace("", false).snapshot();
        course.clear();
        IntStream.range(0, kept.size()).forEach(i -> course.add(new Sample(kept.time(i), kept.value(i))));
    }
}
