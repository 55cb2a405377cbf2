package space.umbilical.procedure;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Bench;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Telecommand;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.Numbers;

/** One step while it runs. Used under the lock of its {@link Run}. */
final class StepExecution {
    /** How far the step has come. While it is running, the detail says what it is waiting for. */
    record Result(Outcome.State state, String detail) {
        static Result running(String detail) {
            return new Result(Outcome.State.RUNNING, detail);
        }

        static Result of(boolean passed, String detail) {
            return new Result(passed ? Outcome.State.PASSED : Outcome.State.FAILED, detail);
        }
    }

    private final Bench bench;
    private final Outcome outcome;
    private final @Nullable Watch watch;
    private final List<Transmission> sentBefore;
    private final boolean hazardsAllowed;
    private final Duration linkWait;
    private final Instant start;
    private final Duration jumpsAtStart;
    private double linkLossBefore;
    private @Nullable Job job;
    private Run.@Nullable Question question;
    private @Nullable Boolean answer;
    private @Nullable Result result;

    /**
     * @param watch for an expectation, which has been watched since the step before began
     * @param sentBefore the commands of the step before
     * @param linkWait how long its commands wait for a link that is down
     */
    StepExecution(
            Bench bench,
            Outcome outcome,
            @Nullable Watch watch,
            List<Transmission> sentBefore,
            boolean hazardsAllowed,
            Duration linkWait) {
        this.bench = bench;
        this.outcome = outcome;
        this.watch = watch;
        this.sentBefore = sentBefore;
        this.hazardsAllowed = hazardsAllowed;
        this.linkWait = linkWait;
        start = bench.steadyInstant();
        jumpsAtStart = bench.clockJumps();
        linkLossBefore = bench.monitor().lastLinkLoss();
    }

    Optional<Job> job() {
        return Optional.ofNullable(job);
    }

    /** The last loss of the link before its commands were sent. */
    double linkLossBefore() {
        return linkLossBefore;
    }

    Optional<Run.Question> question() {
        return Optional.ofNullable(answer == null && result == null ? question : null);
    }

    void answer(Run.Question asked, boolean yes) {
        answer = asked.equals(question) ? Boolean.valueOf(yes) : answer;
    }

    /** Ends it with this result, as soon as the undo steps of its commands have been sent. */
    void interrupt(Result with) {
        if (result == null || result.state == Outcome.State.PASSED) {
            result = with;
        }
        job().ifPresent(Job::cancel);
    }

    void see(Packet packet) {
        if (watch != null) {
            watch.see(packet);
        }
        if (result == null && outcome.step().action() instanceof Action.ExpectNone none && packet.is(none.packet())) {
            result = Result.of(false, none.packet() + " came after " + Numbers.fixed(elapsed(), 1) + " s");
        }
    }

    /** Once it has given a result other than running, it gives the same again, unless it is interrupted. */
    Result advance() {
        if (result == null) {
            Result now = proceed(outcome.step().action());
            if (now.state == Outcome.State.RUNNING) {
                return now;
            }
            result = now;
        }
        return job != null && job.isRunning()
                ? Result.running("Undoing: " + job.status().text())
                : result;
    }

    private Result proceed(Action action) {
        if (action instanceof Action.Send send) {
            return send(send);
        }
        if (action instanceof Action.Expect expect) {
            Watch own = requireNonNull(watch);
            own.begin();
            return own.isMet() || elapsed() > Numbers.seconds(expect.within())
                    ? Result.of(own.isMet(), own.text())
                    : Result.running(left(expect.within()) + (own.unmet().isEmpty() ? "" : ": " + own.unmet()));
        }
        if (action instanceof Action.ExpectNone none) {
            if (!bench.isUp() || wasLinkLost()) {
                return Result.of(false, "The link was down, so the silence proves nothing");
            }
            if (bench.clockJumps().compareTo(jumpsAtStart) > 0) {
                return Result.of(
                        false,
                        "The clock jumped forward. The computer may have been suspended, so the silence proves nothing");
            }
            return waitFor(none.during(), "None came");
        }
        if (action instanceof Action.ExpectRefusal refusal) {
            return refusal(refusal.words());
        }
        if (action instanceof Action.Prompt prompt) {
            return ask(prompt.question(), List::of).orElse(Result.of(true, "The operator confirmed it"));
        }
        return waitFor(((Action.Wait) action).time(), "");
    }

    private Result send(Action.Send send) {
        if (job == null) {
            Optional<Result> obstacle = startJob(send);
            if (obstacle.isPresent()) {
                return obstacle.get();
            }
        }
        Job own = requireNonNull(job);
        Job.Status status = own.status();
        if (status.state() == Job.State.RUNNING) {
            return Result.running(status.text());
        }
        boolean anyLeft = own.transmissions().stream().anyMatch(Transmission::mayHaveLeft);
        if (!anyLeft && (wasLinkLost() || !own.transmissions().isEmpty()) && elapsed() < Numbers.seconds(linkWait)) {
            job = null;
            return Result.running("Waiting for the link");
        }
        boolean refused = send.mayBeRefused()
                && refusedAmong(own.transmissions()).isPresent()
                && own.openUndoSteps().isEmpty();
        return Result.of(
                status.state() == Job.State.DONE || refused,
                status.text()
                        + (send.mayBeRefused()
                                        && own.transmissions().isEmpty()
                                        && send.override().isEmpty()
                                ? " To let the instrument refuse it, add --override REASON."
                                : ""));
    }

    /** Empty once the job has been started. */
    private Optional<Result> startJob(Action.Send send) {
        Commander commander = bench.commander();
        if (!bench.isUp() && outcome.recovering()) {
            return Optional.of(
                    elapsed() < Numbers.seconds(linkWait)
                            ? Result.running("Waiting for the link, " + left(linkWait))
                            : Result.of(
                                    false,
                                    "Not sent. The link did not come back within " + Numbers.text(Run.SAFING_LINK_WAIT)
                                            + ": " + bench.linkProblem()));
        }
        // By hand, a command is refused during a long pause. Here it waits, as the commands of one order do.
        if (commander.isHeld()) {
            return Optional.of(Result.running("Waiting until the instrument takes commands again"));
        }
        // Its input has been checked. A mode from before a loss of the link must not keep the instrument from being
        // made safe.
        Order order = outcome.recovering() ? send.order().withStrict(false) : send.order();
        if (!send.danger().isEmpty() && !hazardsAllowed) {
            Optional<Result> unconfirmed =
                    ask(send.danger(), () -> commander.draft(order).commands());
            if (unconfirmed.isPresent()) {
                return unconfirmed;
            }
        }
        if (!commander.draft(order).hazard().isEmpty()) {
            commander.arm(order);
        }
        linkLossBefore = bench.monitor().lastLinkLoss();
        job = commander.send(order, send.override());
        return Optional.empty();
    }

    private Result refusal(String words) {
        Optional<String> reason =
                refusedAmong(sentBefore).map(refused -> refused.progress().detail());
        if (reason.isEmpty()) {
            return sentBefore.stream().anyMatch(sent -> bench.steadyInstant().isBefore(sent.failurePossibleUntil()))
                    ? Result.running("Waiting for a report of failure")
                    : Result.of(false, "The instrument did not refuse it");
        }
        boolean met = reason.get().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
        return Result.of(met, (met ? "" : "It was refused for another reason: ") + reason.get());
    }

    private static Optional<Transmission> refusedAmong(List<Transmission> sent) {
        return sent.stream()
                .filter(one -> one.progress().state() == Transmission.State.FAILED)
                .findFirst();
    }

    /** Empty once the operator has said yes. */
    private Optional<Result> ask(String text, Supplier<List<Telecommand>> commands) {
        if (question == null) {
            question = new Run.Question(outcome.step(), text, commands.get());
        }
        return answer == null
                ? Optional.of(Result.running("Waiting for the operator"))
                : answer ? Optional.empty() : Optional.of(Result.of(false, "The operator said no"));
    }

    private Result waitFor(Duration time, String afterwards) {
        return elapsed() >= Numbers.seconds(time) ? Result.of(true, afterwards) : Result.running(left(time));
    }

    private boolean wasLinkLost() {
        return bench.monitor().lastLinkLoss() != linkLossBefore;
    }

    private String left(Duration time) {
        return Numbers.clock(Math.ceil(Numbers.seconds(time) - elapsed())) + " left";
    }

    private double elapsed() {
        return Numbers.seconds(Duration.between(start, bench.steadyInstant()));
    }
}
