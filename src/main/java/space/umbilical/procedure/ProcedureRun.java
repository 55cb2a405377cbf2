package space.umbilical.procedure;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;

/**
 * One run of a procedure: its steps in order, and after a failure or an abort its safing steps. The reading thread
 * advances it, and never waits in it. Any thread may read its state, answer a question, pause it or abort it.
 */
public final class ProcedureRun {
    /** How long safing waits for a link that is down. */
    public static final Duration SAFING_LINK_WAIT = Duration.ofSeconds(30);

    /** The code of the log entry with the verdict. */
    public static final String ENDED = "procedure-ended";

    /** The code of the alarm for safing steps that were not done. */
    public static final String SAFING_INCOMPLETE = "safing-incomplete";

    private static final Duration FIRST_LINK_WAIT = Duration.ofSeconds(10);

    /** How long it waits for first telemetry, so that the interlock and the clock are known where they can be. */
    private static final Duration FIRST_TELEMETRY_WAIT = Duration.ofSeconds(2);

    public enum Verdict {
        RUNNING,
        PASSED,
        FAILED,
        ABORTED
    }

    /** A question that holds up a step: a prompt, or the permission to send a hazardous command. */
    public record Question(ProcedureStep step, String text, List<Telecommand> commands) {}

    private final Device device;
    private final Procedure procedure;
    private final boolean hazardsAllowed;
    private final List<StepOutcome> outcomes = new ArrayList<>();
    private final List<StepOutcome> finished = new ArrayList<>();
    private final ExpectationWatchers watchers = new ExpectationWatchers(outcomes);
    private final RunEvidence evidence;
    private final LateFailures lateFailures;
    private final double start;
    private final Instant steadyStart;
    private final int internalErrorsBefore;
    private final List<Runnable> subscriptions = new ArrayList<>();

    /** The steps whose 'on failure' steps apply, the earliest first. */
    private final List<ProcedureStep> involved = new ArrayList<>();

    private Verdict finalVerdict = Verdict.PASSED;
    private double end = Double.NaN;
    private Duration length = Duration.ZERO;
    private int index;
    private boolean paused;
    private boolean singleStep;
    private boolean ready;
    private boolean followed;
    private boolean linkGivenUp;
    private @Nullable Instant upSince;
    private @Nullable StepExecution active;

    /** If hazards are allowed, hazardous commands are sent without a question. */
    public ProcedureRun(Device device, Procedure procedure, boolean hazardsAllowed) {
        if (!procedure.errors().isEmpty()) {
            throw new DefinitionErrorsException(procedure.errors());
        }
        this.device = device;
        this.procedure = procedure;
        this.hazardsAllowed = hazardsAllowed;
        procedure.steps().forEach(step -> outcomes.add(StepOutcome.pending(step, false)));
        evidence = new RunEvidence(procedure, device.monitor());
        lateFailures = new LateFailures(device);
        start = device.now();
        steadyStart = device.bench().clock().steady();
        internalErrorsBefore = device.internalErrors();
    }

    /** It starts paused if {@link #pause} or {@link #step} has been called. */
    public synchronized void start() {
        if (verdict() == Verdict.RUNNING) {
            device.log().add(Finding.info("procedure-started", "Procedure started: " + procedure.title()));
            watchers.watch(0);
            subscriptions.addAll(
                    List.of(device.listen(this::accept), device.bench().onTick(this::tick)));
        }
    }

    public Procedure procedure() {
        return procedure;
    }

    public synchronized Verdict verdict() {
        return Double.isNaN(end) ? Verdict.RUNNING : finalVerdict;
    }

    /** Whether it has failed or been aborted, and is now undoing its commands or running its safing steps. */
    public synchronized boolean isSafing() {
        return verdict() == Verdict.RUNNING && finalVerdict != Verdict.PASSED;
    }

    /** One for each step; after a failure or an abort, those of its safing follow. */
    public synchronized List<StepOutcome> outcomes() {
        return List.copyOf(outcomes);
    }

    /** The steps that have ended, in that order, from that place on. One that passes and fails later comes twice. */
    public synchronized List<StepOutcome> finishedFrom(int first) {
        return List.copyOf(finished.subList(first, finished.size()));
    }

    /** The safing steps that have ended without passing. */
    public synchronized List<StepOutcome> safingNotDone() {
        return outcomes.stream().filter(one -> one.safing() && one.hasFailed()).toList();
    }

    public synchronized Optional<Question> question() {
        return Optional.ofNullable(active).flatMap(StepExecution::question);
    }

    /** It counts only if that is still the question. */
    public synchronized void answer(Question asked, boolean yes) {
        if (active != null) {
            active.answer(asked, yes);
        }
    }

    public synchronized boolean isPaused() {
        return paused && !singleStep && !isSafing();
    }

    /** The step under way goes on to its end. Safing is never paused. */
    public synchronized void pause() {
        paused = true;
    }

    public synchronized void resume() {
        paused = false;
    }

    /** Lets one more step begin, and then pauses. */
    public synchronized void step() {
        paused = true;
        singleStep = true;
    }

    /** Ends the step under way, and starts safing. Once it returns, only safing commands leave. It does nothing during safing. */
    public synchronized void abort(String reason) {
        interrupt(Verdict.ABORTED, new StepExecution.Result(StepOutcome.State.ABORTED, reason));
    }

    /** Aborts it, and also cancels commands that were sent by hand, before any safing command is on its way. */
    public synchronized void abortAndCancelAll(String reason) {
        if (!isSafing()) {
            abort(reason);
            device.commander().cancelAll();
        }
    }

    /** Ends the run at once. The safing steps that are left are reported as not done. */
    public synchronized void abandon(String reason) {
        stop(Verdict.ABORTED, new StepExecution.Result(StepOutcome.State.ABORTED, reason));
    }

    /** The verdict and its reason, or the progress, in one sentence. */
    public synchronized String summary() {
        return RunSummary.ofFailure(outcomes, finalVerdict == Verdict.ABORTED)
                .orElseGet(() -> verdict() == Verdict.PASSED
                        ? "Passed: " + Numbers.count(outcomes.size(), "step") + " in " + Numbers.formatClock(seconds())
                                + (evidence.errors() == 0
                                        ? ""
                                        : ", with " + Numbers.count(evidence.errors(), "error") + " in the log")
                        : "Step " + Math.min(index + 1, outcomes.size()) + " of " + outcomes.size());
    }

    Device device() {
        return device;
    }

    RunEvidence evidence() {
        return evidence;
    }

    double startTime() {
        return start;
    }

    synchronized double endTime() {
        return end;
    }

    /** How long it took, whatever the time of day did meanwhile. */
    synchronized double seconds() {
        return Numbers.seconds(length);
    }

    private synchronized void accept(TelemetryItem item) {
        if (item instanceof TelemetryItem.PacketItem packetItem && verdict() == Verdict.RUNNING) {
            evidence.accept(packetItem.packet(), packetItem.time());
            if (active != null) {
                active.accept(packetItem.packet());
            }
            watchers.accept(packetItem.packet());
            // At once, since the commander would otherwise send the next command before the next turn.
            takeLateFailures();
        }
    }

    private synchronized void tick() {
        device.stopReason().ifPresent(reason -> stop(Verdict.FAILED, StepExecution.Result.of(false, reason)));
        if (device.internalErrors() != internalErrorsBefore) {
            interrupt(
                    Verdict.FAILED,
                    StepExecution.Result.of(false, "An internal error interrupted the reading of telemetry"));
        }
        takeLateFailures();
        if (verdict() != Verdict.RUNNING) {
            return;
        }
        evidence.readLog();
        if (active != null) {
            advance(active);
        } else if (!ready && !isSafing()) {
            awaitLinkAndTelemetry();
        } else if (!paused || singleStep || isSafing()) {
            singleStep = false;
            advance(begin());
        }
    }

    private void awaitLinkAndTelemetry() {
        Instant now = device.bench().clock().steady();
        if (device.isUp()) {
            upSince = upSince == null ? now : upSince;
            ready = device.monitor().statistics().counts().packets() > 0
                    || now.isAfter(upSince.plus(FIRST_TELEMETRY_WAIT));
        } else if (now.isAfter(steadyStart.plus(FIRST_LINK_WAIT))) {
            interrupt(
                    Verdict.FAILED,
                    StepExecution.Result.of(
                            false,
                            "The link did not come up: "
                                    + device.link().orElseThrow().problem()));
        }
    }

    private StepExecution begin() {
        StepOutcome outcome = outcomes.get(index);
        linkGivenUp &= !device.isUp();
        StepExecution execution = new StepExecution(
                device,
                evidence,
                outcome,
                watchers.begin(index),
                index == 0 ? List.of() : outcomes.get(index - 1).commands(),
                hazardsAllowed,
                outcome.safing() && !linkGivenUp ? SAFING_LINK_WAIT : Duration.ZERO);
        if (outcome.safing() && outcome.step().action() instanceof StepAction.Send && !device.isUp() && !linkGivenUp) {
            device.log()
                    .add(Finding.warning(
                            "safing-waits", "Safing waits up to " + Numbers.text(SAFING_LINK_WAIT) + " for the link"));
        }
        outcome.step().action().warnings().forEach(device.log()::add);
        active = execution;
        followed = false;
        return execution;
    }

    private void advance(StepExecution execution) {
        StepExecution.Result result = execution.advance();
        if (result.state() == StepOutcome.State.PASSED) {
            follow(execution);
            result = execution.advance();
        }
        // Safing goes on after a step that fails, so there the earlier commands still matter.
        boolean verdictIsOpen = result.state() == StepOutcome.State.PASSED
                || (result.state() != StepOutcome.State.RUNNING
                        && outcomes.get(index).safing());
        if (verdictIsOpen && index == outcomes.size() - 1 && lateFailures.isAnyPossible()) {
            result = StepExecution.Result.running("Waiting in case the instrument still reports a failure");
        }
        if (result.state() == StepOutcome.State.RUNNING) {
            outcomes.set(index, outcomes.get(index).with(result.state(), device.now(), result.detail()));
        } else {
            finish(result);
        }
    }

    /** From now on, a failure of one of the step's commands fails the run. */
    private void follow(StepExecution execution) {
        if (!followed && outcomes.get(index).step().action() instanceof StepAction.Send send && !send.mayBeRefused()) {
            followed = true;
            execution
                    .execution()
                    .ifPresent(
                            sending -> lateFailures.follow(index, sending.sentCommands(), execution.linkLossBefore()));
            takeLateFailures();
        }
    }

    private void takeLateFailures() {
        for (Optional<LateFailures.Failure> next = lateFailures.poll();
                next.isPresent() && verdict() == Verdict.RUNNING;
                next = lateFailures.poll()) {
            LateFailures.Failure failure = next.get();
            StepOutcome owner = outcomes.get(failure.step());
            if (failure.step() == index && active != null) {
                active.interrupt(StepExecution.Result.of(false, failure.detail()));
            } else if (owner.state() == StepOutcome.State.PASSED) {
                device.log().add(Finding.warning("sending-failed", failure.detail()));
                record(failure.step(), owner.with(StepOutcome.State.FAILED, device.now(), failure.detail()));
                if (!isSafing()) {
                    involved.add(owner.step());
                    interrupt(
                            Verdict.FAILED,
                            active == null
                                    ? new StepExecution.Result(StepOutcome.State.SKIPPED, "")
                                    : new StepExecution.Result(
                                            StepOutcome.State.ABORTED,
                                            "Stopped, since " + ReportWriter.location(owner.step()) + " has failed"));
                }
            }
        }
    }

    /** Ends the step that is under way or due with that result, unless the run has failed already. */
    private void interrupt(Verdict verdict, StepExecution.Result result) {
        if (verdict() == Verdict.RUNNING && !isSafing()) {
            finalVerdict = verdict;
            if (active == null) {
                finish(result);
            } else {
                active.interrupt(result);
            }
        }
    }

    /** Ends the run now, with each step that is left of its safing as not done. */
    private void stop(Verdict verdict, StepExecution.Result result) {
        interrupt(verdict, result);
        takeLateFailures();
        lateFailures.stopListening();
        takeLateFailures();
        while (verdict() == Verdict.RUNNING) {
            StepExecution execution = active;
            if (execution == null) {
                finish(new StepExecution.Result(result.state(), "Not run. " + result.detail()));
            } else {
                execution.execution().ifPresent(SequenceExecution::abandon);
                execution.interrupt(result);
                finish(execution.advance());
            }
        }
    }

    private void finish(StepExecution.Result result) {
        Optional<SequenceExecution> sending = Optional.ofNullable(active).flatMap(StepExecution::execution);
        String detail = result.detail()
                + (result.state() == StepOutcome.State.ABORTED
                        ? sending.map(ProcedureRun::lastSent).orElse("")
                        : "");
        StepOutcome ended = outcomes.get(index).with(result.state(), device.now(), detail);
        StepOutcome done = sending.map(ended::withCommandsOf).orElse(ended);
        boolean wasSending = active != null && done.step().action() instanceof StepAction.Send;
        active = null;
        watchers.end(index);
        record(index++, done);
        if (result.state() != StepOutcome.State.PASSED) {
            if (!done.safing()) {
                startSafing(done.step());
            }
            // A safing step that fails does not keep the others from running.
            sending.ifPresent(own -> outcomes.addAll(index, SafingPlanner.undoing(done.step(), own, device.now())));
            linkGivenUp |= done.safing() && wasSending && sending.isEmpty() && !device.isUp();
            watchers.clear();
        }
        while (index < outcomes.size() && outcomes.get(index).hasFailed()) {
            finished.add(outcomes.get(index++));
        }
        if (index == outcomes.size()) {
            conclude();
        } else {
            watchers.watch(index);
        }
    }

    /** An aborted step must not read as if nothing had left. */
    private static String lastSent(SequenceExecution execution) {
        return execution.sentCommands().stream()
                .filter(SentCommand::mayHaveLeft)
                .reduce((earlier, later) -> later)
                .map(sent -> " (" + sent.command().definition().name() + " had left: "
                        + sent.progress().word() + ")")
                .orElse("");
    }

    private void startSafing(ProcedureStep stoppedAt) {
        finalVerdict = finalVerdict == Verdict.PASSED ? Verdict.FAILED : finalVerdict;
        for (; index < outcomes.size(); index++) {
            outcomes.set(index, outcomes.get(index).with(StepOutcome.State.SKIPPED, Double.NaN, ""));
        }
        involved.add(stoppedAt);
        // Without a link there has been no step, and so there is nothing to make safe.
        if (device.link().orElseThrow().wasUp()) {
            outcomes.addAll(SafingPlanner.after(involved));
        }
    }

    private void record(int place, StepOutcome outcome) {
        outcomes.set(place, outcome);
        if (outcome.state() != StepOutcome.State.SKIPPED) {
            finished.add(outcome);
        }
    }

    private void conclude() {
        end = device.now();
        length = Duration.between(steadyStart, device.bench().clock().steady());
        subscriptions.forEach(Runnable::run);
        RunSummary.ofSafing(outcomes)
                .ifPresent(text -> device.log()
                        .alarm(Finding.error(SAFING_INCOMPLETE, text), "Make the instrument safe by other means."));
        evidence.readLog();
        device.log()
                .add(new Finding(
                        finalVerdict == Verdict.PASSED ? Severity.INFO : Severity.WARNING,
                        ENDED,
                        "Procedure " + procedure.title() + ". " + summary()));
    }
}
