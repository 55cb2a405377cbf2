package space.umbilical.commanding;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;

/**
 * A command sequence while it is being sent. The commander drives it under its lock. Any thread may read {@link
 * #status} or cancel it.
 */
public final class SequenceExecution {
    public enum State {
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    /** The text says what it is waiting for, or how it ended. */
    public record Status(State state, int done, int total, String text) {}

    final CommandSequence sequence;

    /** The mode in which the operator overrode the interlock, and why. The override holds for that mode alone. */
    final OptionalLong overriddenMode;

    final String override;

    private final Commander commander;
    private final Safeguards safeguards;
    private final List<Finding> findings;
    private final Map<Integer, SentCommand> sentCommands = new ConcurrentSkipListMap<>();
    private final Deque<SentCommand> reportedFailures = new ArrayDeque<>();
    private volatile Status status;
    private State finalState = State.DONE;
    private int next;
    private int done;
    private @Nullable SentCommand current;
    private @Nullable TelemetryCheck awaited;
    private Instant deadline = Instant.MAX;
    private String lastMismatch = "";
    private String confirmation = "";
    private String failure = "";

    SequenceExecution(
            Commander commander,
            CommandSequence sequence,
            Safeguards safeguards,
            List<Finding> findings,
            OptionalLong overriddenMode,
            String override) {
        this.commander = commander;
        this.sequence = sequence;
        this.safeguards = safeguards;
        this.findings = findings;
        this.overriddenMode = overriddenMode;
        this.override = override;
        status = new Status(State.RUNNING, 0, sequence.requests().size(), "Waiting for the link");
    }

    public Status status() {
        return status;
    }

    /** The warnings and notes with which it was sent. */
    public List<Finding> findings() {
        return findings;
    }

    /** What became of a step, once it has been started. */
    public Optional<SentCommand> sentCommand(int step) {
        return Optional.ofNullable(sentCommands.get(step));
    }

    /** The commands that have been started, in order. */
    public List<SentCommand> sentCommands() {
        return List.copyOf(sentCommands.values());
    }

    public List<CommandRequest> requests() {
        return sequence.requests();
    }

    public boolean isRunning() {
        return status.state == State.RUNNING;
    }

    /**
     * Sends no further command, but for those that undo an earlier one. A command that is still waiting for the disk or
     * the link is withdrawn. One that has left cannot be called back.
     */
    public void cancel() {
        commander.cancel(this, false);
    }

    /** Ends it at once, without its undo steps. */
    public void abandon() {
        commander.cancel(this, true);
    }

    /** The undo steps that are due, because what they undo may have left, and that have not succeeded. */
    public List<Integer> openUndoSteps() {
        return safeguards.undoSteps().stream()
                .filter(step -> isDueUndo(step)
                        && sentCommand(step)
                                .filter(undo -> undo.progress().state() == SentCommand.State.COMPLETE)
                                .isEmpty())
                .toList();
    }

    /** Checks the command that is under way, and returns the next one if it is ready to be sent. */
    @Nullable
    CommandRequest advance(Instant now) {
        if (current != null) {
            checkProgress(current, now);
        }
        for (SentCommand late = reportedFailures.poll(); late != null; late = reportedFailures.poll()) {
            stop(State.FAILED, outcome(late));
        }
        int total = sequence.requests().size();
        while (finalState != State.DONE && next < total && !isDueUndo(next)) {
            next++;
        }
        if (current == null && next == total) {
            setStatus(finalState, finalState == State.DONE ? confirmation : failure);
        }
        return isRunning() && current == null ? sequence.requests().get(next) : null;
    }

    void started(SentCommand sentCommand, Instant now) {
        current = sentCommand;
        sentCommands.put(next, sentCommand);
        awaited = safeguards.check(next++).orElse(null);
        deadline = awaited == null ? Instant.MAX : now.plus(awaited.within());
        lastMismatch = "";
        sentCommand.onFailure(reportedFailures::add);
    }

    /** The command that was ready cannot be sent. The undo steps still follow. */
    void skip(String reason) {
        next++;
        stop(State.FAILED, reason);
    }

    /** Sends only the undo steps from now on. */
    void stop(State state, String reason) {
        boolean undoing = current != null && safeguards.undoneBy(next - 1).isPresent();
        if (current != null && !undoing) {
            commander.withdraw(current, state == State.CANCELLED ? "it was cancelled" : "an earlier command failed");
        }
        if (state == State.FAILED) {
            failure = failure.isEmpty() ? reason : failure + ". Then " + reason;
            finalState = state;
        } else if (finalState == State.DONE) {
            failure = "Cancelled after %s of %s"
                    .formatted(
                            sentCommands.values().stream()
                                    .filter(SentCommand::mayHaveLeft)
                                    .count(),
                            Numbers.count(sequence.requests().size(), "command"));
            finalState = state;
        }
        // An undo step must not overtake the command under way, which may keep the instrument from hearing it.
        if (!undoing && openUndoSteps().isEmpty()) {
            current = null;
            awaited = null;
        }
    }

    /** Sends nothing more, not even the undo steps. */
    void end(State state, String reason) {
        if (current != null) {
            commander.withdraw(current, state == State.CANCELLED ? "it was cancelled" : "the link was lost");
        }
        stop(state, reason);
        setStatus(finalState, failure);
    }

    void accept(Packet packet) {
        TelemetryCheck.Verdict verdict = awaited == null || current == null || !current.mayHaveLeft()
                ? TelemetryCheck.Verdict.UNRELATED
                : awaited.test().apply(packet);
        switch (verdict.outcome()) {
            case UNRELATED -> {}
            case NOT_YET -> lastMismatch = verdict.text();
            case MET -> {
                confirmation = verdict.text();
                awaited = null;
            }
            case FAILED -> fail(verdict.text());
        }
    }

    void setStatus(State state, String text) {
        status = new Status(state, done, sequence.requests().size(), text);
    }

    /** Whether it is one command without a check, so that the history tells all about it. */
    public boolean isPlain() {
        return sequence.requests().size() == 1 && safeguards.isEmpty();
    }

    private void checkProgress(SentCommand sentCommand, Instant now) {
        SentCommand.Progress progress = sentCommand.progress();
        if (progress.state() == SentCommand.State.PENDING) {
            setStatus(State.RUNNING, sentCommand.command().definition().name() + " " + progress.word());
        } else if (progress.state() == SentCommand.State.NOT_SENT && finalState != State.DONE) {
            current = null;
            awaited = null;
        } else if (progress.state() != SentCommand.State.COMPLETE) {
            reportedFailures.remove(sentCommand);
            fail(outcome(sentCommand));
        } else if (awaited == null) {
            done++;
            current = null;
            confirmation =
                    confirmation.isEmpty() && next == sequence.requests().size() ? summary(progress) : confirmation;
        } else if (now.isAfter(deadline)) {
            fail(
                    lastMismatch.isEmpty()
                            ? "Timed out after %s, waiting for %s"
                                    .formatted(Numbers.text(awaited.within()), awaited.what())
                            : lastMismatch);
        } else {
            setStatus(State.RUNNING, "Waiting for " + awaited.what());
        }
    }

    private static String outcome(SentCommand sentCommand) {
        SentCommand.Progress progress = sentCommand.progress();
        return sentCommand.command().definition().name() + " " + progress.word() + ": " + progress.detail();
    }

    private String summary(SentCommand.Progress last) {
        return Numbers.count(sequence.requests().size(), "command") + " " + last.word()
                + (last.detail().isEmpty() ? "" : ": " + last.detail());
    }

    private boolean isDueUndo(int step) {
        return safeguards
                .undoneBy(step)
                .flatMap(this::sentCommand)
                .filter(SentCommand::mayHaveLeft)
                .isPresent();
    }

    /** The command under way has failed. */
    private void fail(String reason) {
        current = null;
        awaited = null;
        stop(State.FAILED, reason);
    }
}
