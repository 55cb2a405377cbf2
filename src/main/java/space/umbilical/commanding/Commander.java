package space.umbilical.commanding;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tc.RelativeTimeResolver;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.link.WriteNotBegunException;

/**
 * The gate through which every command of a device is sent. It refuses what the rules, the mode or a lost link forbid,
 * requires arming for hazardous commands, keeps to the command rate, and tracks each command to its end. Nothing is
 * queued for later and nothing is sent twice. Thread-safe; no method waits for the link.
 */
public final class Commander {
    /** How long an arming lasts. */
    public static final Duration ARMED_FOR = Duration.ofSeconds(15);

    /** The code of the alarm for undo steps that were not done. */
    public static final String UNDO_INCOMPLETE = "undo-incomplete";

    /** How long a report of failure is waited for where the definition has such reports, but no time for them. */
    private static final Duration FAILURE_DELAY = Duration.ofSeconds(2);

    private static final Duration LONGEST_SHORT_PAUSE = Duration.ofMillis(1500);

    private record Arming(List<CommandRequest> requests, Instant until) {}

    /** What follows from the definition, and is replaced when that is reloaded. */
    private record Setup(
            Definition definition,
            CommandCodec codec,
            Safeguards.Rules safeguardRules,
            CommandVerifier verifier,
            RelativeTimeResolver relativeTimes,
            ReportMatcher reports,
            Duration failureDelay) {
        static Setup of(Definition definition, CommandCodec codec, Safeguards.Rules rules, CommandVerifier verifier) {
            boolean reportsFailures = definition.packets().stream()
                    .anyMatch(packet -> packet.verifies() == PacketDefinition.Report.FAILED);
            return new Setup(
                    definition,
                    codec,
                    rules,
                    verifier,
                    new RelativeTimeResolver(definition, codec),
                    new ReportMatcher(definition.telecommands().echo()),
                    reportsFailures ? FAILURE_DELAY : Duration.ZERO);
        }
    }

    private volatile Setup setup;
    private final ModeInterlock interlock = new ModeInterlock();
    private final Uplink uplink;
    private final InstantSource wallClock;
    private final InstantSource clock;
    private final List<SequenceExecution> executions = new ArrayList<>();
    private SequenceCounters counters;
    private long sentCount;
    private String pauseReason = "";
    private @Nullable Arming arming;
    private Instant nextSendTime = Instant.MIN;
    private @Nullable SentCommand writing;
    private volatile List<String> unconfirmed;

    /**
     * @param wallClock gives the time of day, for time stamps and for {@code now}
     * @param clock never jumps, and times all waits
     */
    public Commander(
            Definition definition,
            CommandCodec codec,
            Safeguards.Rules safeguardRules,
            CommandVerifier verifier,
            Uplink uplink,
            InstantSource wallClock,
            InstantSource clock) {
        setup = Setup.of(definition, codec, safeguardRules, verifier);
        counters = new SequenceCounters(codec, codec.firstSequence());
        unconfirmed = definition.commandAssumptions();
        this.uplink = uplink;
        this.wallClock = wallClock;
        this.clock = clock;
    }

    /** Encodes by another definition from now on. The sequence counts go on. New assumptions must be accepted again. */
    public synchronized void useDefinition(
            Definition definition, CommandCodec codec, Safeguards.Rules safeguardRules, CommandVerifier verifier) {
        boolean accepted = unconfirmed.isEmpty()
                && setup.definition.commandAssumptions().containsAll(definition.commandAssumptions());
        unconfirmed = accepted ? List.of() : definition.commandAssumptions();
        counters = nextCounts().withCodec(codec);
        setup = Setup.of(definition, codec, safeguardRules, verifier);
        arming = null;
    }

    /** For an instrument's own panels, which know what else it can tell. */
    public CommandVerifier verifier() {
        return setup.verifier;
    }

    /** Goes on from the sequence counts that an earlier run left, by source. */
    public synchronized void continueCounts(Map<List<Long>, Long> next) {
        counters.continueFrom(next);
    }

    /**
     * The cache key of a preview. It changes with the sequence counts, and with the time if the sequence uses {@code
     * now}.
     */
    public synchronized List<Number> previewKey(CommandSequence sequence) {
        boolean relative = setup.relativeTimes.hasRelativeTime(sequence.requests());
        return List.of(
                sentCount,
                lowestSequenceCount(),
                relative ? onboardSecondsRoundedUp() : 0,
                relative ? wallClock.instant().getEpochSecond() : 0);
    }

    /**
     * Times that are relative to {@code now} are cut to whole seconds here, so that the previewed bytes change only
     * once a second.
     */
    public CommandPreview preview(CommandSequence sequence) {
        double present = onboardSecondsRoundedUp();
        Instant now = wallClock.instant().truncatedTo(ChronoUnit.SECONDS);
        return CommandPreview.of(
                sequence,
                nextCounts(),
                (request, findings) -> setup.relativeTimes.resolve(request, present, now, findings));
    }

    /**
     * The assumptions behind the commands' bytes that the operator has not accepted yet. A simulator needs no
     * acceptance.
     */
    public List<String> unconfirmedAssumptions() {
        return uplink.isSimulated() ? List.of() : unconfirmed;
    }

    /** The acceptance lasts until the link is changed, or a reload brings new assumptions. */
    public void confirmAssumptions() {
        if (!unconfirmedAssumptions().isEmpty()) {
            uplink.log(Finding.info(
                    "assumptions-accepted",
                    "The operator accepts what the commands' bytes rest on: " + String.join(" ", unconfirmed)));
            unconfirmed = List.of();
        }
    }

    public synchronized PreTransmissionCheck preTransmissionCheck(CommandPreview preview) {
        return preTransmissionCheck(preview, uplink.mode());
    }

    /** Allows these very commands to be sent once, within {@link #ARMED_FOR}. Any earlier arming ends. */
    public synchronized void arm(CommandSequence sequence) {
        arming = new Arming(sequence.requests(), clock.instant().plus(ARMED_FOR));
        uplink.log(Finding.info("armed", "Armed: " + sequence.title()));
    }

    public synchronized void disarm() {
        arming = null;
    }

    public synchronized boolean isArmed() {
        return arming != null && clock.instant().isBefore(arming.until);
    }

    /** How long these commands stay armed; zero if they are not. */
    public synchronized Duration armedFor(CommandSequence sequence) {
        Instant now = clock.instant();
        return arming != null && now.isBefore(arming.until) && arming.requests.equals(sequence.requests())
                ? Duration.between(now, arming.until)
                : Duration.ZERO;
    }

    public SequenceExecution send(CommandSequence sequence) {
        return send(sequence, "");
    }

    /**
     * Starts sending, and logs the warnings and notes. A refusal is logged too, and gives an execution that has already
     * failed.
     *
     * @param override the operator's reason for sending against the mode interlock, or empty
     */
    public SequenceExecution send(CommandSequence sequence, String override) {
        CommandPreview preview = preview(sequence);
        Safeguards safeguards = preview.safeguards(setup.safeguardRules);
        synchronized (this) {
            OptionalLong mode = uplink.mode();
            PreTransmissionCheck check = preTransmissionCheck(preview, mode);
            boolean overridden = check.interlocked() && !override.isBlank();
            // The note about the previewed time is left out, since the time is taken again when the command is sent.
            List<Finding> findings = check.findings().stream()
                    .filter(finding -> finding.severity() != Severity.ERROR
                            && !finding.code().equals(RelativeTimeResolver.CODE))
                    .toList();
            SequenceExecution execution = new SequenceExecution(
                    this, sequence, safeguards, findings, mode, overridden ? override.strip() : "");
            if (!check.sendable() || (check.interlocked() && !overridden)) {
                refuse(
                        execution,
                        Finding.anyError(check.findings())
                                ? Finding.errors(check.findings())
                                : "There is nothing to send.");
            } else if (!unconfirmedAssumptions().isEmpty()) {
                refuse(
                        execution,
                        "The bytes of this instrument's commands rest on assumptions, which have not been accepted for this link.");
            } else if (!preview.hazard().isEmpty() && armedFor(sequence).isZero()) {
                refuse(execution, "It is hazardous, and is not armed or its arming has expired. " + preview.hazard());
            } else {
                arming = null;
                findings.forEach(finding -> uplink.log(
                        new Finding(finding.severity(), finding.code(), withTitle(sequence, finding.message()))));
                if (overridden) {
                    uplink.log(Finding.warning(
                            "interlock-overridden",
                            "Interlock overridden: %s Reason: %s"
                                    .formatted(Finding.errors(check.findings()), execution.override)));
                }
                // A single command goes ahead of an upload, which would otherwise always be next in line.
                executions.add(
                        sequence.requests().size() == 1
                                ? (int) executions.stream()
                                        .filter(j -> j.requests().size() == 1)
                                        .count()
                                : executions.size(),
                        execution);
                tick();
            }
            return execution;
        }
    }

    /** Cancels every sequence that is on its way. Their undo steps are still sent. */
    public synchronized void cancelAll() {
        List.copyOf(executions).forEach(SequenceExecution::cancel);
    }

    /** Whether any sequence is still on its way. */
    public synchronized boolean isBusy() {
        return !executions.isEmpty();
    }

    /** Whether a command, such as a restart, keeps the instrument busy or silent for longer than a short pause. */
    public synchronized boolean isInstrumentBusy() {
        return isInLongPause() || setup.verifier.expectsSilence(clock.instant());
    }

    /** Whether a new sequence would be refused just now, because the pause after the last command is still long. */
    public synchronized boolean isInLongPause() {
        return !remainingLongPause(clock.instant()).isEmpty();
    }

    /** Matches a packet against the commands that wait for reports or telemetry. */
    public synchronized void accept(Packet packet) {
        interlock.observe(uplink.mode(), packet);
        PacketDefinition kind = packet.definition();
        if (kind == null) {
            return;
        }
        setup.verifier.accept(packet, clock.instant());
        PacketDefinition.Report report = kind.verifies();
        // A damaged report proves no success. One of failure still counts: its parameters often differ from the ICD's.
        if (report != null && (report.isFailure() || !packet.isDamaged())) {
            String reason = packet.isDamaged()
                    ? kind.title() + " (the report is damaged: "
                            + Finding.errors(packet.fields().problems()) + ")"
                    : packet.describe();
            setup.reports
                    .find(packet.fields(), report, clock.instant())
                    .ifPresent(sentCommand -> sentCommand.report(report, reason, clock.instant()));
        }
        if (!packet.isDamaged()) {
            executions.forEach(execution -> execution.accept(packet));
        }
    }

    /** Ends everything that was on its way. None of it is sent when the link comes back. */
    public synchronized void linkLost() {
        setup.verifier.linkLost();
        arming = null;
        if (writing != null) {
            withdraw(writing, "the link was lost");
        }
        setup.reports
                .sentCommands()
                .forEach(sentCommand ->
                        sentCommand.end(SentCommand.State.UNKNOWN, "the link was lost before its report came"));
        for (SequenceExecution execution : executions) {
            execution.advance(clock.instant());
            if (execution.isRunning()) {
                execution.end(SequenceExecution.State.FAILED, "The link was lost; what had not left was not sent");
            }
            logEnd(execution);
        }
        executions.clear();
    }

    /** Checks the time-outs, and sends the next command if it is due. To be called several times a second. */
    public synchronized void tick() {
        if (executions.isEmpty() && setup.reports.sentCommands().noneMatch(SentCommand::isPending)) {
            return;
        }
        Instant now = clock.instant();
        setup.reports.sentCommands().forEach(sentCommand -> sentCommand.tick(now));
        for (SequenceExecution execution : List.copyOf(executions)) {
            CommandRequest request = execution.advance(now);
            if (request != null && writing == null && !now.isBefore(nextSendTime)) {
                transmit(execution, request, now);
                execution.advance(now);
            } else if (request != null && !remainingLongPause(now).isEmpty()) {
                execution.setStatus(SequenceExecution.State.RUNNING, "Waiting " + remainingLongPause(now));
            }
            retireIfEnded(execution);
        }
    }

    /** See {@link SequenceExecution#cancel} and {@link SequenceExecution#abandon}. */
    synchronized void cancel(SequenceExecution execution, boolean withoutUndo) {
        if (executions.contains(execution)) {
            execution.advance(clock.instant());
            if (execution.isRunning() && withoutUndo) {
                execution.end(SequenceExecution.State.CANCELLED, "");
            } else if (execution.isRunning()) {
                execution.stop(SequenceExecution.State.CANCELLED, "");
                execution.advance(clock.instant());
            }
            retireIfEnded(execution);
        }
    }

    /** Keeps the command from leaving, as far as that is still possible. */
    void withdraw(SentCommand sentCommand, String reason) {
        if (sentCommand.equals(writing) && !sentCommand.withdraw(reason)) {
            uplink.abandonWrite();
        }
    }

    /** Whole seconds keep the previewed bytes steady. Rounding up keeps a time tag from being early. */
    private double onboardSecondsRoundedUp() {
        return Math.ceil(uplink.onboardSeconds());
    }

    private synchronized SequenceCounters nextCounts() {
        return counters.atLeast(lowestSequenceCount());
    }

    private long lowestSequenceCount() {
        return uplink.unavailableReason().isEmpty() ? setup.verifier.lowestSequenceCount(clock.instant()) : 0;
    }

    private PreTransmissionCheck preTransmissionCheck(CommandPreview preview, OptionalLong mode) {
        List<Finding> findings = new ArrayList<>(preview.findings());
        Optional<String> refusal = uplink.unavailableReason();
        boolean up = refusal.isEmpty();
        List<Finding> ofMode = up
                ? preview.distinctCommands()
                        .flatMap(kind ->
                                interlock
                                        .check(
                                                setup.definition.modes(),
                                                kind,
                                                mode,
                                                preview.sequence().strict())
                                        .stream())
                        .toList()
                : List.of();
        findings.addAll(ofMode);
        refusal.map(reason -> Finding.error("link-down", reason)).ifPresent(findings::add);
        List<Finding> ofState =
                new ArrayList<>(up ? setup.verifier.check(preview.commands(), clock.instant()) : List.of());
        if (up && !remainingLongPause(clock.instant()).isEmpty()) {
            ofState.add(Finding.error(
                    "instrument-busy", "Nothing can be sent for another " + remainingLongPause(clock.instant())));
        }
        findings.addAll(ofState);
        return new PreTransmissionCheck(
                List.copyOf(findings),
                up && !preview.isRefused() && !Finding.anyError(ofState),
                Finding.anyError(ofMode));
    }

    /**
     * How long the pause after the last command still lasts, and why. It is empty for a short pause, which a command
     * simply waits for.
     */
    private String remainingLongPause(Instant now) {
        return pauseReason.isEmpty() || !now.plus(LONGEST_SHORT_PAUSE).isBefore(nextSendTime)
                ? ""
                : (Duration.between(now, nextSendTime).toSeconds() + 1) + " s: " + pauseReason;
    }

    /** The command is encoded only now, so that it has the next sequence count, and the present time for {@code now}. */
    private void transmit(SequenceExecution execution, CommandRequest request, Instant now) {
        SequenceCounters after = nextCounts();
        Instant time = wallClock.instant();
        EncodeResult encoded = after.encodeAndCount(setup.relativeTimes.resolve(
                request, onboardSecondsRoundedUp(), time.truncatedTo(ChronoUnit.MILLIS), new ArrayList<>()));
        Telecommand command = encoded.command();
        if (command == null) {
            execution.skip("Stopped: " + Finding.errors(encoded.findings()));
            return;
        }
        OptionalLong mode = uplink.mode();
        Optional<Finding> forbidden = interlock
                .check(setup.definition.modes(), command.definition(), mode, execution.sequence.strict())
                .filter(finding -> finding.severity() == Severity.ERROR);
        boolean overridden = !execution.override.isEmpty() && mode.equals(execution.overriddenMode);
        Optional<String> refusal = uplink.unavailableReason()
                .or(() -> forbidden.filter(finding -> !overridden).map(Finding::message));
        if (refusal.isPresent()) {
            execution.skip("Stopped: " + refusal.get());
            return;
        }
        counters = after;
        sentCount++;
        CommandRules.Pause pause = setup.codec.pause(command);
        nextSendTime = now.plus(pause.time());
        pauseReason = pause.reason();
        SentCommand sentCommand = new SentCommand(command, time, forbidden.isPresent() ? execution.override : "");
        sentCommand.track(setup.verifier, now, setup.failureDelay);
        setup.reports.add(sentCommand, now);
        execution.started(sentCommand, now);
        writing = sentCommand;
        var unused = uplink.send(sentCommand, counters.next())
                .whenComplete((nothing, failure) -> written(sentCommand, pause.time(), failure));
    }

    private synchronized void written(SentCommand sentCommand, Duration pause, @Nullable Throwable failure) {
        writing = null;
        Throwable cause = failure == null ? null : Objects.requireNonNullElse(failure.getCause(), failure);
        if (cause == null) {
            sentCommand.sent(clock.instant());
        } else if (cause instanceof WriteNotBegunException) {
            sentCommand.refusedByLink(String.valueOf(cause.getMessage()));
        } else {
            sentCommand.end(SentCommand.State.UNKNOWN, "it was not sent whole: " + cause.getMessage());
        }
        // Counted from the write, which may have waited for the disk.
        nextSendTime = sentCommand.mayHaveLeft() ? clock.instant().plus(pause) : Instant.MIN;
    }

    private void refuse(SequenceExecution execution, String reason) {
        execution.setStatus(SequenceExecution.State.FAILED, "Not sent. " + reason);
        logEnd(execution);
    }

    private void retireIfEnded(SequenceExecution execution) {
        if (!execution.isRunning() && executions.remove(execution)) {
            logEnd(execution);
        }
    }

    private static String withTitle(CommandSequence sequence, String text) {
        return text.contains(sequence.title() + " ") ? text : sequence.title() + ": " + text;
    }

    private void logEnd(SequenceExecution execution) {
        SequenceExecution.Status status = execution.status();
        String text = withTitle(execution.sequence, status.text());
        if (status.state() == SequenceExecution.State.FAILED) {
            uplink.log(Finding.warning("sending-failed", text));
        } else if (status.state() == SequenceExecution.State.CANCELLED) {
            uplink.log(Finding.info("sending-cancelled", text));
        } else if (!execution.isPlain()) {
            uplink.log(Finding.info("sending-done", text));
        }
        if (!execution.openUndoSteps().isEmpty()) {
            uplink.alarm(
                    Finding.error(
                            UNDO_INCOMPLETE,
                            "%s has ended, and these undo steps were not done: %s"
                                    .formatted(
                                            execution.sequence.title(),
                                            execution.openUndoSteps().stream()
                                                    .map(step -> execution
                                                            .requests()
                                                            .get(step)
                                                            .toString())
                                                    .collect(joining("; ")))),
                    "Check the instrument's state, and send them when it takes commands.");
        }
    }
}
