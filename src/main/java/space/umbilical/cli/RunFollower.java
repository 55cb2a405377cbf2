package space.umbilical.cli;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.definition.Names;
import space.umbilical.definition.Severity;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.link.Link;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.procedure.ReportWriter;
import space.umbilical.procedure.StepOutcome;

/** The terminal's side of a run: it prints steps and warnings, asks the questions, and aborts when the operator has gone. */
final class RunFollower {
    private final Device device;
    private final ProcedureRun run;
    private final Terminal terminal;
    private final Set<String> modeWarnings = new HashSet<>();
    private long logCursor;
    private int printed;
    private ProcedureRun.@Nullable Question asked;
    private volatile boolean noticeDue;
    private final AtomicBoolean interrupted = new AtomicBoolean();

    RunFollower(Device device, ProcedureRun run, Terminal terminal) {
        this.device = device;
        this.run = run;
        this.terminal = terminal;
        logCursor = device.log().entries().cursor();
    }

    /** For the thread of a signal. */
    void interrupt(Signals.Signal signal) {
        run.abort(
                switch (signal) {
                    case INT -> "The operator aborted it";
                    case HUP -> "The terminal was closed";
                    case TERM -> "The program was told to end";
                });
        if (!interrupted.getAndSet(true)) {
            noticeDue = true;
        }
    }

    /** For the thread of a signal. */
    void interruptAgain() {
        run.abandon("The operator stopped safing");
    }

    /** Prints what is new, and returns whether the run has ended. For the reading thread. */
    boolean follow() {
        boolean gone = terminal.isGone();
        if (gone || terminal.outputFailure().isPresent()) {
            run.abort(gone ? "The terminal was closed" : "Its output was closed");
        }
        boolean ended = run.verdict() != ProcedureRun.Verdict.RUNNING;
        printLog();
        for (StepOutcome one : run.finishedFrom(printed)) {
            printed++;
            one.findings().stream()
                    .filter(finding -> finding.severity() == Severity.INFO)
                    .forEach(terminal::finding);
            terminal.result(line(Names.word(one.state()), one));
            terminal.flush();
        }
        if (noticeDue && run.isSafing()) {
            noticeDue = false;
            terminal.finding(
                    "Making the instrument safe. A second Ctrl-C stops that, and lists the steps that were not done.");
        }
        ask(gone);
        return ended;
    }

    /** Prints the verdict. The safing steps that were not done go to standard error, where a pipe does not hide them. */
    void conclude() {
        run.safingNotDone().forEach(one -> terminal.finding(line("NOT DONE", one)));
        terminal.result(LineWriter.printable(run.summary()));
        if (terminal.outputFailure().isPresent()) {
            terminal.finding(run.summary());
        }
    }

    private void printLog() {
        BoundedLog.NewEntries<LogEntry> news = device.log().entries().since(logCursor);
        logCursor = news.cursor();
        news.entries().stream()
                .filter(entry ->
                        entry.severity() != Severity.INFO && !entry.code().equals(ProcedureRun.ENDED))
                // It would otherwise come with every command until the mode changes.
                .filter(entry -> !entry.code().equals("mode-unknown") || modeWarnings.add(entry.text()))
                .forEach(terminal::finding);
    }

    private void ask(boolean gone) {
        ProcedureRun.Question question = run.question().orElse(null);
        if (question != null && gone) {
            run.answer(question, false);
        } else if (question != null && !question.equals(asked)) {
            var unused = terminal.ask(question.text()).thenAccept(yes -> run.answer(question, yes));
        }
        asked = run.question().orElse(null);
        if (asked != null) {
            // A simulator at full speed would otherwise live through days meanwhile.
            LockSupport.parkNanos(Link.POLL_INTERVAL.toNanos() / 2);
        }
    }

    private static String line(String state, StepOutcome one) {
        return LineWriter.printable("%-7s %s  %s%s"
                .formatted(
                        state,
                        ReportWriter.location(one.step()),
                        one.step().text(),
                        one.detail().isEmpty() ? "" : "  -> " + one.detail()));
    }
}
