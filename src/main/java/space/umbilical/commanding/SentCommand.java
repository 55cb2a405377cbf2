package space.umbilical.commanding;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/** One command that was handed to the link, and its verification. The commander writes; any thread reads. */
public final class SentCommand {
    public enum State {
        /** A report is still due. */
        PENDING,
        /** Every report that was asked for has come. */
        COMPLETE,
        FAILED,
        TIMED_OUT,
        /** The link was lost. The instrument may or may not have received the command. It is not sent again. */
        UNKNOWN,
        /** It was withdrawn before its first byte left. */
        NOT_SENT
    }

    /**
     * The stages that a command has reached. The detail is the instrument's reason for a failure, or says what is
     * missing.
     */
    public record Progress(State state, boolean sent, boolean accepted, boolean executed, String detail) {
        /** The last stage that was reached, or how it ended. */
        public String word() {
            return switch (state) {
                case FAILED -> "failed";
                case TIMED_OUT -> "timed out";
                case UNKNOWN -> "outcome unknown";
                case NOT_SENT -> "not sent";
                default -> executed ? "executed" : accepted ? "accepted" : sent ? "sent" : "sending";
            };
        }
    }

    private final Telecommand command;
    private final Instant time;
    private final String override;
    private final Deque<CommandDefinition.Stage> awaitedStages = new ArrayDeque<>();
    private final CompletableFuture<SentCommand> failed = new CompletableFuture<>();
    private Instant stageStart = Instant.MIN;
    private boolean writeStarted;
    private boolean withdrawn;
    /** How long after it was sent a report of failure may come although no stage waits for it. */
    private Duration lateFailureWindow = Duration.ZERO;

    private volatile Instant failurePossibleUntil = Instant.MIN;

    private volatile Progress progress = new Progress(State.PENDING, false, false, false, "");

    private volatile Consumer<Progress> listener = next -> {};

    public SentCommand(Telecommand command, Instant time, String override) {
        this.command = command;
        this.time = time;
        this.override = override;
    }

    /**
     * Sets the stages that are due.
     *
     * @param failureDelay how long a report of failure may take where the command has no stage for its execution
     */
    void track(CommandVerifier verifier, Instant start, Duration failureDelay) {
        stageStart = start;
        CommandVerifier.Reports reports = new CommandVerifier.Reports() {
            @Override
            public void report(PacketDefinition.Report report, String text, Instant now) {
                // Telemetry that came before the write says nothing about this command, unless it rules success out.
                if (mayHaveLeft() || report == PacketDefinition.Report.FAILED) {
                    SentCommand.this.report(report, text, now);
                }
            }

            @Override
            public void note(String text) {
                Progress old = progress;
                restore(new Progress(old.state, old.sent, old.accepted, old.executed, text));
            }

            @Override
            public void acceptanceUnobservable(String reason) {
                if (awaitedStages.removeIf(stage -> stage.report() == PacketDefinition.Report.ACCEPTED)
                        && awaitedStages.isEmpty()) {
                    end(State.UNKNOWN, reason);
                }
            }

            @Override
            public void outcomeUnknown(String reason) {
                end(State.UNKNOWN, reason);
            }
        };
        List<CommandDefinition.Stage> stages = verifier.track(command, start, reports);
        for (CommandDefinition.Stage stage : stages) {
            if (stage.when() == null || command.fields().holds(stage.when())) {
                awaitedStages.add(stage);
            } else {
                lateFailureWindow = lateFailureWindow.plus(stage.within());
            }
        }
        if (stages.stream().noneMatch(stage -> stage.report() == PacketDefinition.Report.EXECUTED)) {
            lateFailureWindow = lateFailureWindow.plus(failureDelay);
        }
    }

    /** Starts the write, unless the command has been withdrawn. A withdrawal cannot come between the test and the start. */
    public synchronized CompletableFuture<Void> write(Supplier<CompletableFuture<Void>> start) {
        if (withdrawn) {
            return CompletableFuture.failedFuture(new IOException("it was withdrawn"));
        }
        writeStarted = true;
        return start.get();
    }

    /** Keeps the command from being written. Returns false if its write has already started. */
    boolean withdraw(String reason) {
        synchronized (this) {
            if (writeStarted) {
                return false;
            }
            withdrawn = true;
        }
        restore(new Progress(State.NOT_SENT, false, false, false, reason));
        return true;
    }

    /** The link has refused the write before its first byte. */
    void refusedByLink(String reason) {
        synchronized (this) {
            writeStarted = false;
        }
        end(State.NOT_SENT, reason);
    }

    /** Whether any of its bytes may have reached the instrument. */
    public synchronized boolean mayHaveLeft() {
        return writeStarted;
    }

    /** The action is run when the instrument reports a failure, however late. It runs under the commander's lock. */
    public void onFailure(Consumer<SentCommand> action) {
        var unused = failed.thenAccept(action);
    }

    /**
     * The time, on the steady clock, up to which the instrument may still report a failure although all awaited stages
     * have been reached. It lies in the past once the command has been reported as executed or failed.
     */
    public Instant failurePossibleUntil() {
        return progress.state == State.COMPLETE && !progress.executed ? failurePossibleUntil : Instant.MIN;
    }

    /** Whether it has not had this report, and could still get it. */
    boolean canStillGet(PacketDefinition.Report report) {
        Progress now = progress;
        return now.state != State.FAILED
                && !now.executed
                && !(now.accepted
                        && (report == PacketDefinition.Report.ACCEPTED || report == PacketDefinition.Report.REJECTED));
    }

    public Telecommand command() {
        return command;
    }

    public Instant time() {
        return time;
    }

    /** The operator's reason for overriding the interlock, or empty. */
    public String override() {
        return override;
    }

    public Progress progress() {
        return progress;
    }

    /** The listener gets each change from now on, under the lock of the commander. */
    public void onProgress(Consumer<Progress> listener) {
        this.listener = listener;
    }

    /** Sets the progress, as a replay does from its recording. */
    public void restore(Progress next) {
        if (!next.equals(progress)) {
            progress = next;
            listener.accept(next);
        }
    }

    public boolean isPending() {
        return progress.state == State.PENDING;
    }

    /** Whether the report repeats this command's bits. */
    boolean isEchoedBy(DecodedFields report, Map<String, Integer> echo) {
        return echo.entrySet().stream()
                .allMatch(entry -> report.find(entry.getKey())
                        .filter(value -> entry.getValue() + value.bitLength()
                                <= 8 * command.fields().length())
                        .filter(value -> report.bits(value.bitOffset(), value.bitLength())
                                == command.fields().bits(entry.getValue(), value.bitLength()))
                        .isPresent());
    }

    void sent(Instant now) {
        if (isPending() && !progress.sent) {
            stageStart = now;
            failurePossibleUntil = now.plus(lateFailureWindow);
            restore(new Progress(
                    awaitedStages.isEmpty() ? State.COMPLETE : State.PENDING, true, false, false, progress.detail));
        }
    }

    /** A report that comes after the time-out still counts. */
    void report(PacketDefinition.Report report, String reason, Instant now) {
        Progress old = progress;
        stageStart = now;
        failurePossibleUntil = now.plus(lateFailureWindow);
        if (report.isFailure()) {
            awaitedStages.clear();
            restore(new Progress(State.FAILED, true, old.accepted, false, reason));
            failed.complete(this);
        } else if (old.state != State.FAILED) {
            boolean executed = old.executed || report == PacketDefinition.Report.EXECUTED;
            awaitedStages.removeIf(stage -> executed || stage.report() == report);
            boolean late = old.state == State.TIMED_OUT || old.state == State.UNKNOWN;
            restore(new Progress(
                    awaitedStages.isEmpty() ? State.COMPLETE : State.PENDING,
                    true,
                    old.accepted || report == PacketDefinition.Report.ACCEPTED,
                    executed,
                    late ? "the report came late" : old.detail));
        }
    }

    void tick(Instant now) {
        CommandDefinition.Stage stage = awaitedStages.peekFirst();
        if (isPending() && progress.sent && stage != null && now.isAfter(stageStart.plus(stage.within()))) {
            String report = stage.report() == PacketDefinition.Report.ACCEPTED ? "acceptance" : "execution";
            end(State.TIMED_OUT, "no %s report within %s".formatted(report, Numbers.text(stage.within())));
        }
    }

    void end(State state, String detail) {
        if (isPending()) {
            restore(new Progress(state, progress.sent, progress.accepted, false, detail));
        }
    }
}
