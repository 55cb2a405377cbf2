package space.umbilical.procedure;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;

/** One step while it runs. Used under the lock of its {@link ProcedureRun}. */
final class StepExecution {
    /** How far the step has come. While it is running, the detail says what it is waiting for. */
    record Result(StepOutcome.State state, String detail) {
        static Result running(String detail) {
            return new Result(StepOutcome.State.RUNNING, detail);
        }

        static Result of(boolean passed, String detail) {
            return new Result(passed ? StepOutcome.State.PASSED : StepOutcome.State.FAILED, detail);
        }
    }

    private final Device device;
    private final RunEvidence evidence;
    private final StepOutcome outcome;
    private final @Nullable ExpectationWatcher watcher;

    /** Whether a packet that is not periodic came for the watcher before this step began. */
    private final boolean cameEarly;

    private final List<SentCommand> sentBefore;
    private final boolean hazardsAllowed;
    private final Duration linkWait;
    private final Instant start;
    private final Duration jumpsAtStart;
    private double linkLossBefore;
    private @Nullable SequenceExecution execution;
    private ProcedureRun.@Nullable Question question;
    private @Nullable Boolean answer;
    private @Nullable Result result;

    /**
     * @param watcher for an 'expect' step
     * @param sentBefore the commands of the step before
     * @param linkWait how long its commands wait for a link that is down
     */
    StepExecution(
            Device device,
            RunEvidence evidence,
            StepOutcome outcome,
            @Nullable ExpectationWatcher watcher,
            List<SentCommand> sentBefore,
            boolean hazardsAllowed,
            Duration linkWait) {
        this.device = device;
        this.evidence = evidence;
        this.outcome = outcome;
        this.watcher = watcher;
        cameEarly = watcher != null && watcher.isMetForGood();
        this.sentBefore = sentBefore;
        this.hazardsAllowed = hazardsAllowed;
        this.linkWait = linkWait;
        start = device.bench().clock().steady();
        jumpsAtStart = device.bench().clock().jumps();
        linkLossBefore = device.monitor().lastLinkLoss();
    }

    Optional<SequenceExecution> execution() {
        return Optional.ofNullable(execution);
    }

    /** The last loss of the link before its commands were sent. */
    double linkLossBefore() {
        return linkLossBefore;
    }

    Optional<ProcedureRun.Question> question() {
        return Optional.ofNullable(answer == null && result == null ? question : null);
    }

    void answer(ProcedureRun.Question asked, boolean yes) {
        answer = asked.equals(question) ? Boolean.valueOf(yes) : answer;
    }

    /** Ends it with this result, as soon as the undo steps of its commands have been sent. */
    void interrupt(Result with) {
        if (result == null || result.state == StepOutcome.State.PASSED) {
            result = with;
        }
        execution().ifPresent(SequenceExecution::cancel);
    }

    void accept(Packet packet) {
        if (result == null && outcome.step().action() instanceof StepAction.ExpectNone none) {
            if (none.packets().isEmpty() || none.packets().stream().anyMatch(packet::is)) {
                String name = packet.definition() == null
                        ? "A packet"
                        : packet.definition().name();
                result = Result.of(false, name + " came after " + Numbers.fixed(elapsed(), 1) + " s");
            }
        }
    }

    /** Once it has given a result other than running, it gives the same again, unless it is interrupted. */
    Result advance() {
        if (result == null) {
            Result now = proceed(outcome.step().action());
            if (now.state == StepOutcome.State.RUNNING) {
                return now;
            }
            result = now;
        }
        return execution != null && execution.isRunning()
                ? Result.running("Undoing: " + execution.status().text())
                : result;
    }

    private Result proceed(StepAction action) {
        if (action instanceof StepAction.Send send) {
            return send(send);
        }
        if (action instanceof StepAction.ExpectNoErrors) {
            return evidence.errors() == 0
                    ? Result.of(true, "")
                    : Result.of(
                            false,
                            Numbers.count(evidence.errors(), "error") + " in the log. The first: "
                                    + evidence.firstError());
        }
        if (action instanceof StepAction.Expect expect) {
            ExpectationWatcher own = requireNonNull(watcher);
            own.begin();
            return own.isMet() || elapsed() > Numbers.seconds(expect.within())
                    ? Result.of(own.isMet(), own.text())
                    : Result.running(left(expect.within()) + (own.unmet().isEmpty() ? "" : ": " + own.unmet()));
        }
        if (action instanceof StepAction.ExpectNone none) {
            if (!device.isUp() || wasLinkLost()) {
                return Result.of(false, "The link was down, so the silence proves nothing");
            }
            if (device.bench().clock().jumps().compareTo(jumpsAtStart) > 0) {
                return Result.of(
                        false,
                        "The clock jumped forward. The computer may have been suspended, so the silence proves nothing");
            }
            if (cameEarly && none.countsEarlyPackets()) {
                return Result.of(false, requireNonNull(watcher).metBy() + " came during the step before");
            }
            return waitFor(none.during(), cameEarly ? "None came, except during the step before" : "None came");
        }
        if (action instanceof StepAction.ExpectRefusal refusal) {
            return refusal(refusal.words());
        }
        if (action instanceof StepAction.Prompt prompt) {
            return ask(prompt.question(), List::of).orElse(Result.of(true, "The operator confirmed it"));
        }
        return waitFor(((StepAction.Wait) action).time(), "");
    }

    private Result send(StepAction.Send send) {
        if (execution == null) {
            Optional<Result> notStarted = startSending(send);
            if (notStarted.isPresent()) {
                return notStarted.get();
            }
        }
        SequenceExecution own = requireNonNull(execution);
        SequenceExecution.Status status = own.status();
        if (status.state() == SequenceExecution.State.RUNNING) {
            return Result.running(status.text());
        }
        boolean anyLeft = own.sentCommands().stream().anyMatch(SentCommand::mayHaveLeft);
        if (!anyLeft && (wasLinkLost() || !own.sentCommands().isEmpty()) && elapsed() < Numbers.seconds(linkWait)) {
            execution = null;
            return Result.running("Waiting for the link");
        }
        boolean refused = send.mayBeRefused()
                && refusedAmong(own.sentCommands()).isPresent()
                && own.openUndoSteps().isEmpty();
        return Result.of(
                status.state() == SequenceExecution.State.DONE || refused,
                status.text()
                        + (send.mayBeRefused()
                                        && own.sentCommands().isEmpty()
                                        && send.override().isEmpty()
                                ? " To let the instrument refuse it, add --override REASON."
                                : ""));
    }

    /** Empty once sending has started. */
    private Optional<Result> startSending(StepAction.Send send) {
        Commander commander = device.commander();
        if (!device.isUp() && outcome.safing()) {
            return Optional.of(
                    elapsed() < Numbers.seconds(linkWait)
                            ? Result.running("Waiting for the link, " + left(linkWait))
                            : Result.of(
                                    false,
                                    "Not sent. The link did not come back within "
                                            + Numbers.text(ProcedureRun.SAFING_LINK_WAIT) + ": "
                                            + device.link().orElseThrow().problem()));
        }
        // In the window, a command is refused during a long pause. In a procedure it waits, like the commands of a
        // sequence.
        if (commander.isInLongPause()) {
            return Optional.of(Result.running("Waiting until the instrument takes commands again"));
        }
        // Its input has been checked. A mode from before a loss of the link must not keep the instrument from being
        // made safe.
        CommandSequence sequence = outcome.safing() ? send.sequence().withStrict(false) : send.sequence();
        if (!send.hazard().isEmpty() && !hazardsAllowed) {
            Optional<Result> unconfirmed =
                    ask(send.hazard(), () -> commander.preview(sequence).commands());
            if (unconfirmed.isPresent()) {
                return unconfirmed;
            }
        }
        if (!commander.preview(sequence).hazard().isEmpty()) {
            commander.arm(sequence);
        }
        linkLossBefore = device.monitor().lastLinkLoss();
        execution = commander.send(sequence, send.override());
        return Optional.empty();
    }

    private Result refusal(String words) {
        Optional<String> reason =
                refusedAmong(sentBefore).map(refused -> refused.progress().detail());
        if (reason.isEmpty()) {
            return sentBefore.stream()
                            .anyMatch(sent -> device.bench().clock().steady().isBefore(sent.failurePossibleUntil()))
                    ? Result.running("Waiting for a report of failure")
                    : Result.of(false, "The instrument did not refuse it");
        }
        boolean met = reason.get().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
        return Result.of(met, (met ? "" : "It was refused for another reason: ") + reason.get());
    }

    private static Optional<SentCommand> refusedAmong(List<SentCommand> sent) {
        return sent.stream()
                .filter(one -> one.progress().state() == SentCommand.State.FAILED)
                .findFirst();
    }

    /** Empty once the operator has said yes. */
    private Optional<Result> ask(String text, Supplier<List<Telecommand>> commands) {
        if (question == null) {
            question = new ProcedureRun.Question(outcome.step(), text, commands.get());
        }
        return answer == null
                ? Optional.of(Result.running("Waiting for the operator"))
                : answer ? Optional.empty() : Optional.of(Result.of(false, "The operator said no"));
    }

    private Result waitFor(Duration time, String afterwards) {
        return elapsed() >= Numbers.seconds(time) ? Result.of(true, afterwards) : Result.running(left(time));
    }

    private boolean wasLinkLost() {
        return device.monitor().lastLinkLoss() != linkLossBefore;
    }

    private String left(Duration time) {
        return Numbers.formatClock(Math.ceil(Numbers.seconds(time) - elapsed())) + " left";
    }

    private double elapsed() {
        return Numbers.seconds(Duration.between(start, device.bench().clock().steady()));
    }
}
