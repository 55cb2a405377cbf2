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
import space.umbilical.codec.CommandCodec;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Encoded;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.codec.Telecommand;
import space.umbilical.codec.TimeTags;
import space.umbilical.definition.Definition;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.link.WriteNotBegunException;

/**
 * The only way to the line. It refuses what the rules, the mode or a dead link forbid, demands arming for what is
 * hazardous, keeps to the instrument's command rate, and follows each command to its end. Nothing is kept for later and
 * nothing is sent twice. Thread-safe; no method waits for the line.
 */
public final class Commander {
    /** How long an arming lasts. */
    public static final Duration ARMED_FOR = Duration.ofSeconds(15);

    /** The code of the alarm for undo steps that were not done. */
    public static final String UNDO_INCOMPLETE = "undo-incomplete";

    /** How long a report of failure is waited for where the definition has such reports, but no time for them. */
    private static final Duration FAILURE_DELAY = Duration.ofSeconds(2);

    private static final Duration BRIEF = Duration.ofMillis(1500);

    private record Arming(List<Request> requests, Instant until) {}

    private final List<String> assumed;
    private final CommandCodec codec;
    private final Safeguards.Rules safeguardRules;
    private final TimeTags timeTags;
    private final Interlock interlock;
    private final Verifier verifier;
    private final ReportMatcher reports;
    private final Duration failureDelay;
    private final Uplink line;
    private final InstantSource wallClock;
    private final InstantSource clock;
    private final List<Job> jobs = new ArrayList<>();
    private Counts counts;
    private long transmissions;
    private String pauseReason = "";
    private @Nullable Arming arming;
    private Instant lineFree = Instant.MIN;
    private @Nullable Transmission writing;
    private volatile List<String> unconfirmed;

    /**
     * @param wallClock gives the time of day, for time stamps and for {@code now}
     * @param clock never jumps, and times all waits
     */
    public Commander(
            Definition definition,
            CommandCodec codec,
            Safeguards.Rules safeguardRules,
            Verifier verifier,
            Uplink line,
            InstantSource wallClock,
            InstantSource clock) {
        this.verifier = verifier;
        this.safeguardRules = safeguardRules;
        reports = new ReportMatcher(definition.telecommands().echo());
        failureDelay =
                definition.packets().stream().anyMatch(packet -> packet.verifies() == PacketDefinition.Report.FAILED)
                        ? FAILURE_DELAY
                        : Duration.ZERO;
        interlock = new Interlock(definition.modes());
        counts = new Counts(codec, codec.firstSequence());
        timeTags = new TimeTags(definition);
        assumed = definition.commandAssumptions();
        unconfirmed = assumed;
        this.codec = codec;
        this.line = line;
        this.wallClock = wallClock;
        this.clock = clock;
    }

    /** Takes over the sequence counts of another on the same link, and what the operator has accepted there. */
    public synchronized void continueFrom(Commander before) {
        counts.continueFrom(before.nextCounts());
        interlock.continueFrom(before.interlock);
        if (before.unconfirmed.isEmpty() && before.assumed.containsAll(assumed)) {
            unconfirmed = List.of();
        }
    }

    /** Goes on from the sequence counts that an earlier run left, by source. */
    public synchronized void continueCounts(Map<List<Long>, Long> next) {
        counts.continueFrom(next);
    }

    /** A draft of the order holds until this changes: its counts, and the times that it gives from the present. */
    public synchronized List<Number> moment(Order order) {
        return List.of(
                transmissions,
                leastSequence(),
                timeTags.areRelative(order.requests()) ? present() : 0,
                timeTags.areRelative(order.requests()) ? wallClock.instant().getEpochSecond() : 0);
    }

    /** Times that are given from the present are in whole seconds here, so that the bytes on show stand still for a while. */
    public Draft draft(Order order) {
        double present = present();
        Instant now = wallClock.instant().truncatedTo(ChronoUnit.SECONDS);
        return Draft.of(order, nextCounts(), (request, findings) -> timeTags.fix(request, present, now, findings));
    }

    /** What the bytes of commands rest on, until the operator has confirmed it. A simulator cannot be harmed, and needs no confirming. */
    public List<String> unconfirmedAssumptions() {
        return line.isSimulated() ? List.of() : unconfirmed;
    }

    /** Holds for as long as this commander does. */
    public void confirmAssumptions() {
        if (!unconfirmedAssumptions().isEmpty()) {
            line.log(Finding.info(
                    "assumptions-accepted",
                    "The operator accepts what the commands' bytes rest on: " + String.join(" ", unconfirmed)));
            unconfirmed = List.of();
        }
    }

    public synchronized Clearance clearance(Draft draft) {
        return clearance(draft, line.mode());
    }

    /** Allows these very commands to be sent once, within {@link #ARMED_FOR}. Any earlier arming ends. */
    public synchronized void arm(Order order) {
        arming = new Arming(order.requests(), clock.instant().plus(ARMED_FOR));
        line.log(Finding.info("armed", "Armed: " + order.title()));
    }

    public synchronized void disarm() {
        arming = null;
    }

    /** How long these commands stay armed; zero if they are not. */
    public synchronized Duration armedFor(Order order) {
        Instant now = clock.instant();
        return arming != null && now.isBefore(arming.until) && arming.requests.equals(order.requests())
                ? Duration.between(now, arming.until)
                : Duration.ZERO;
    }

    public Job send(Order order) {
        return send(order, "");
    }

    /**
     * Starts sending, and logs its warnings and notes. A refusal is logged, and gives a job that has already failed.
     *
     * @param override the operator's reason for sending against the mode interlock, or empty
     */
    public Job send(Order order, String override) {
        Draft draft = draft(order);
        Safeguards safeguards = draft.safeguards(safeguardRules);
        synchronized (this) {
            OptionalLong mode = line.mode();
            Clearance clearance = clearance(draft, mode);
            boolean overridden = clearance.interlocked() && !override.isBlank();
            // The time that the draft shows is not the one that will be sent.
            List<Finding> findings = clearance.findings().stream()
                    .filter(finding -> finding.severity() != Severity.ERROR
                            && !finding.code().equals(TimeTags.CODE))
                    .toList();
            Job job = new Job(this, order, safeguards, findings, mode, overridden ? override.strip() : "");
            if (!clearance.sendable() || (clearance.interlocked() && !overridden)) {
                refuse(
                        job,
                        Finding.anyError(clearance.findings())
                                ? Finding.errors(clearance.findings())
                                : "There is nothing to send.");
            } else if (!unconfirmedAssumptions().isEmpty()) {
                refuse(
                        job,
                        "The bytes of this instrument's commands rest on assumptions, which have not been accepted for this link.");
            } else if (!draft.hazard().isEmpty() && armedFor(order).isZero()) {
                refuse(job, "It is hazardous, and is not armed or its arming has expired. " + draft.hazard());
            } else {
                arming = null;
                findings.forEach(finding ->
                        line.log(new Finding(finding.severity(), finding.code(), titled(order, finding.message()))));
                if (overridden) {
                    line.log(Finding.warning(
                            "interlock-overridden",
                            "Interlock overridden: %s Reason: %s"
                                    .formatted(Finding.errors(clearance.findings()), job.override)));
                }
                // A single command goes ahead of an upload, which would otherwise always be next in line.
                jobs.add(
                        order.requests().size() == 1
                                ? (int) jobs.stream()
                                        .filter(j -> j.requests().size() == 1)
                                        .count()
                                : jobs.size(),
                        job);
                tick();
            }
            return job;
        }
    }

    /** Cancels every order that is on its way. Their undo steps are still sent. */
    public synchronized void cancelAll() {
        List.copyOf(jobs).forEach(Job::cancel);
    }

    /** Whether any order is still on its way. */
    public synchronized boolean isBusy() {
        return !jobs.isEmpty();
    }

    /** Whether a command, such as a restart, keeps the instrument occupied for more than a moment yet. */
    public synchronized boolean isInstrumentOccupied() {
        return isHeld() || verifier.expectsSilence(clock.instant());
    }

    /** Whether a new order would be refused just now, because the line is held for more than a moment yet. */
    public synchronized boolean isHeld() {
        return !longPause(clock.instant()).isEmpty();
    }

    /** Hears a packet from the instrument. */
    public synchronized void accept(Packet packet) {
        interlock.observe(line.mode());
        PacketDefinition kind = packet.definition();
        if (kind == null) {
            return;
        }
        verifier.accept(packet, clock.instant());
        PacketDefinition.Report report = kind.verifies();
        // A damaged report proves no success. One of failure still counts: its parameters often differ from the ICD's.
        if (report != null && (report.isFailure() || !packet.isDamaged())) {
            String reason = packet.isDamaged()
                    ? kind.title() + " (the report is damaged: "
                            + Finding.errors(packet.fields().problems()) + ")"
                    : packet.inWords();
            reports.find(packet.fields(), report, clock.instant())
                    .ifPresent(transmission -> transmission.report(report, reason, clock.instant()));
        }
        if (!packet.isDamaged()) {
            jobs.forEach(job -> job.see(packet));
        }
    }

    /** Ends everything that was on its way. None of it is sent when the link comes back. */
    public synchronized void linkLost() {
        verifier.linkLost();
        arming = null;
        if (writing != null) {
            withdraw(writing, "the link was lost");
        }
        reports.transmissions()
                .forEach(transmission ->
                        transmission.end(Transmission.State.UNKNOWN, "the link was lost before its report came"));
        for (Job job : jobs) {
            job.advance(clock.instant());
            if (job.isRunning()) {
                job.end(Job.State.FAILED, "The link was lost; what had not left was not sent");
            }
            logEnd(job);
        }
        jobs.clear();
    }

    /** Looks at the timers, and sends the next command if the line is free. To be called several times a second. */
    public synchronized void tick() {
        if (jobs.isEmpty() && reports.transmissions().noneMatch(Transmission::isPending)) {
            return;
        }
        Instant now = clock.instant();
        reports.transmissions().forEach(transmission -> transmission.tick(now));
        for (Job job : List.copyOf(jobs)) {
            Request request = job.advance(now);
            if (request != null && writing == null && !now.isBefore(lineFree)) {
                transmit(job, request, now);
                job.advance(now);
            } else if (request != null && !longPause(now).isEmpty()) {
                job.finish(Job.State.RUNNING, "Waiting " + longPause(now));
            }
            retireIfEnded(job);
        }
    }

    /** See {@link Job#cancel} and {@link Job#abandon}. */
    synchronized void cancel(Job job, boolean withoutUndo) {
        if (jobs.contains(job)) {
            job.advance(clock.instant());
            if (job.isRunning() && withoutUndo) {
                job.end(Job.State.CANCELLED, "");
            } else if (job.isRunning()) {
                job.stop(Job.State.CANCELLED, "");
                job.advance(clock.instant());
            }
            retireIfEnded(job);
        }
    }

    /** Keeps the command from leaving, as far as that is still possible. */
    void withdraw(Transmission transmission, String reason) {
        if (transmission.equals(writing) && !transmission.withdraw(reason)) {
            line.abandonWrite();
        }
    }

    /** In whole seconds, so that the bytes on show stand still for a while; and never early. */
    private double present() {
        return Math.ceil(line.onboardSeconds());
    }

    private synchronized Counts nextCounts() {
        return counts.from(leastSequence());
    }

    private long leastSequence() {
        return line.obstacle().isEmpty() ? verifier.leastSequence(clock.instant()) : 0;
    }

    private Clearance clearance(Draft draft, OptionalLong mode) {
        List<Finding> findings = new ArrayList<>(draft.findings());
        Optional<String> obstacle = line.obstacle();
        boolean up = obstacle.isEmpty();
        List<Finding> ofMode = up
                ? draft.kinds()
                        .flatMap(kind ->
                                interlock.check(kind, mode, draft.order().strict()).stream())
                        .toList()
                : List.of();
        findings.addAll(ofMode);
        obstacle.map(reason -> Finding.error("link-down", reason)).ifPresent(findings::add);
        List<Finding> ofState = new ArrayList<>(up ? verifier.doubts(draft.commands(), clock.instant()) : List.of());
        if (up && !longPause(clock.instant()).isEmpty()) {
            ofState.add(
                    Finding.error("instrument-busy", "Nothing can be sent for another " + longPause(clock.instant())));
        }
        findings.addAll(ofState);
        return new Clearance(
                List.copyOf(findings),
                up && !draft.isRefused() && !Finding.anyError(ofState),
                Finding.anyError(ofMode));
    }

    /** How long the line is still held, and why; empty unless that is so long that waiting would be queueing for later. */
    private String longPause(Instant now) {
        return pauseReason.isEmpty() || !now.plus(BRIEF).isBefore(lineFree)
                ? ""
                : (Duration.between(now, lineFree).toSeconds() + 1) + " s: " + pauseReason;
    }

    /** The command is encoded only now, so that it has the next sequence count, and the present time for {@code now}. */
    private void transmit(Job job, Request request, Instant now) {
        Counts after = nextCounts();
        Instant time = wallClock.instant();
        Encoded encoded =
                after.take(timeTags.fix(request, present(), time.truncatedTo(ChronoUnit.MILLIS), new ArrayList<>()));
        Telecommand command = encoded.command();
        if (command == null) {
            job.skip("Stopped: " + Finding.errors(encoded.findings()));
            return;
        }
        OptionalLong mode = line.mode();
        Optional<Finding> forbidden = interlock
                .check(command.definition(), mode, job.order.strict())
                .filter(finding -> finding.severity() == Severity.ERROR);
        boolean overridden = !job.override.isEmpty() && mode.equals(job.overriddenMode);
        Optional<String> obstacle = line.obstacle()
                .or(() -> forbidden.filter(finding -> !overridden).map(Finding::message));
        if (obstacle.isPresent()) {
            job.skip("Stopped: " + obstacle.get());
            return;
        }
        counts = after;
        transmissions++;
        CommandRules.Pause pause = codec.pause(command);
        lineFree = now.plus(pause.time());
        pauseReason = pause.reason();
        Transmission transmission = new Transmission(command, time, forbidden.isPresent() ? job.override : "");
        transmission.follow(verifier, now, failureDelay);
        reports.add(transmission, now);
        job.started(transmission, now);
        writing = transmission;
        var unused = line.send(transmission, counts.next())
                .whenComplete((nothing, failure) -> written(transmission, pause.time(), failure));
    }

    private synchronized void written(Transmission transmission, Duration pause, @Nullable Throwable failure) {
        writing = null;
        Throwable cause = failure == null ? null : Objects.requireNonNullElse(failure.getCause(), failure);
        if (cause == null) {
            transmission.sent(clock.instant());
        } else if (cause instanceof WriteNotBegunException) {
            transmission.refusedByLink(String.valueOf(cause.getMessage()));
        } else {
            transmission.end(Transmission.State.UNKNOWN, "it was not sent whole: " + cause.getMessage());
        }
        // Counted from the write, which may have waited for the disk.
        lineFree = transmission.mayHaveLeft() ? clock.instant().plus(pause) : Instant.MIN;
    }

    private void refuse(Job job, String reason) {
        job.finish(Job.State.FAILED, "Not sent. " + reason);
        logEnd(job);
    }

    private void retireIfEnded(Job job) {
        if (!job.isRunning() && jobs.remove(job)) {
            logEnd(job);
        }
    }

    private static String titled(Order order, String text) {
        return text.contains(order.title() + " ") ? text : order.title() + ": " + text;
    }

    private void logEnd(Job job) {
        Job.Status status = job.status();
        String text = titled(job.order, status.text());
        if (status.state() == Job.State.FAILED) {
            line.log(Finding.warning("sending-failed", text));
        } else if (status.state() == Job.State.CANCELLED) {
            line.log(Finding.info("sending-cancelled", text));
        } else if (!job.isPlain()) {
            line.log(Finding.info("sending-done", text));
        }
        if (!job.openUndoSteps().isEmpty()) {
            line.alarm(
                    Finding.error(
                            UNDO_INCOMPLETE,
                            "%s has ended, and these undo steps were not done: %s"
                                    .formatted(
                                            job.order.title(),
                                            job.openUndoSteps().stream()
                                                    .map(step -> job.requests()
                                                            .get(step)
                                                            .toString())
                                                    .collect(joining("; ")))),
                    "Check the instrument's state, and send them when it takes commands.");
        }
    }
}
