package space.umbilical.procedure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.TimeAxis;

/** A run as one page that needs no other file, and runs no script. */
final class HtmlReport {
    private static final int SHOWN_COMMANDS = 8;

    private final ProcedureRun run;
    private final StringBuilder html = new StringBuilder();

    HtmlReport(ProcedureRun run) {
        this.run = run;
    }

    String page() {
        String title = escape(run.procedure().title());
        html.append(
                        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">")
                .append("<title>")
                .append(title)
                .append("</title><style>\n")
                .append(style())
                .append("</style></head><body>\n<h1>")
                .append(title)
                .append("</h1>\n")
                .append("<p class=\"verdict %s\"><b>%s</b> %s</p>\n"
                        .formatted(
                                Names.word(run.verdict()),
                                run.verdict(),
                                escape(run.summary().replaceFirst("^\\w+:? ", ""))));
        html.append("<table class=\"facts\">");
        ReportWriter.metadata(run)
                .forEach((name, value) ->
                        html.append("<tr><th>%s</th><td>%s</td></tr>\n".formatted(escape(name), escape(value))));
        html.append("</table>\n");
        steps();
        plots();
        log();
        List<String> assumed = run.device().definition().assumptions().stream()
                .filter(one -> !one.kind().equals("unknown calibration"))
                .map(Assumption::reason)
                .distinct()
                .toList();
        if (!assumed.isEmpty()) {
            html.append("<h2>What the definition assumes</h2><ul>")
                    .append(assumed.stream()
                            .map(reason -> "<li>" + escape(reason) + "</li>")
                            .collect(joining("\n")))
                    .append("</ul>\n");
        }
        run.procedure()
                .files()
                .forEach(file -> html.append("<h2>%s</h2><pre>%s</pre>\n"
                        .formatted(escape(file.name().replaceFirst(".*[/\\\\]", "")), escape(file.text()))));
        return html.append("</body></html>\n").toString();
    }

    private void steps() {
        html.append(
                "<h2>Steps</h2><table><tr><th>Line</th><th>Start, UTC</th><th class=\"number\">Took</th><th>Step</th><th>Result</th><th>Measured, and bytes sent</th></tr>\n");
        for (StepOutcome one : run.outcomes()) {
            ProcedureStep step = one.step();
            html.append(
                    "<tr><td>%s<small>%s</small></td><td><code>%s</code></td><td class=\"number\">%s</td><td><code>%s</code></td><td class=\"%s\">%s</td><td>%s%s</td></tr>\n"
                            .formatted(
                                    step.location().line(),
                                    escape(step.context()),
                                    TimeAxis.UTC.text(one.start()),
                                    Double.isNaN(one.end())
                                            ? ""
                                            : Numbers.fixed(one.end() - one.start(), 2) + "&nbsp;s",
                                    escape(step.text()),
                                    Names.word(one.state()),
                                    Names.word(one.state()),
                                    escape(one.detail()),
                                    findings(one.findings()) + commands(one.commands())));
        }
        html.append("</table>\n");
    }

    private static String findings(List<Finding> findings) {
        return findings.stream()
                .map(finding -> "<small class=\"%s\">%s</small>"
                        .formatted(finding.severity().word(), escape(ReportWriter.describeFinding(finding))))
                .collect(joining());
    }

    private static String commands(List<SentCommand> sent) {
        String lines = sent.stream()
                .map(one -> "<small><code>" + escape(ReportWriter.describeCommand(one)) + "</code></small>")
                .collect(joining());
        return sent.size() <= SHOWN_COMMANDS
                ? lines
                : "<details><summary>" + sent.size() + " commands</summary>" + lines + "</details>";
    }

    private void plots() {
        String plots = run.evidence().samples.entrySet().stream()
                .filter(course -> course.getValue().size() > 1)
                .map(course -> new SvgPlot(course.getKey(), course.getValue(), run).figure())
                .collect(joining("\n"));
        html.append(plots.isEmpty() ? "" : "<h2>Checked parameters</h2><div class=\"plots\">" + plots + "</div>\n");
    }

    private void log() {
        RunEvidence evidence = run.evidence();
        List<LogEntry> alarms = Stream.concat(
                        evidence.alarmsBefore.stream()
                                .map(alarm -> new LogEntry(
                                        alarm.time(),
                                        alarm.level() == LimitLevel.ALARM ? Severity.ERROR : Severity.WARNING,
                                        LogEntry.Kind.ALARM,
                                        "",
                                        "From before the run: " + alarm.text(),
                                        "")),
                        evidence.log.stream().filter(entry -> entry.severity() != Severity.INFO))
                .toList();
        html.append("<h2>Alarms and warnings</h2>")
                .append(alarms.isEmpty() ? "<p>There were none.</p>" : lines(alarms));
        html.append("<h2>Events and notes</h2>")
                .append(lines(evidence.log.stream()
                        .filter(entry -> entry.severity() == Severity.INFO)
                        .toList()));
        html.append(
                evidence.linesLeftOut == 0
                        ? ""
                        : "<p>" + evidence.linesLeftOut + " more lines are only in the recording.</p>");
    }

    private static String lines(List<LogEntry> entries) {
        return entries.stream()
                .map(entry -> "<tr><td><code>%s</code></td><td class=\"%s\">%s</td><td>%s<small>%s</small></td></tr>"
                        .formatted(
                                TimeAxis.UTC.text(entry.time()),
                                entry.severity().word(),
                                entry.kind() == LogEntry.Kind.NOTE
                                        ? "note"
                                        : entry.severity().word(),
                                escape(entry.text()),
                                escape(entry.action())))
                .collect(joining("\n", "<table class=\"log\">", "</table>\n"));
    }

    private static String escape(String text) {
        return ReportWriter.escape(text);
    }

    private static String style() {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
