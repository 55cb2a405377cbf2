package space.umbilical.commanding;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.CommandCodec;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.codec.Telecommand;
import space.umbilical.codec.TimeTags;
import space.umbilical.definition.Definition;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;

/**
 * The only way to the line. It refuses what the rules, the mode or a dead link forbid, demands arming for what is
 * hazardous, keeps to the instrument's command rate, and follows each command to its end. Nothing is kept for later and
 * nothing is sent twice. Thread-safe; no method waits for the line.
 */
public final class Commander {
    /** How long an arming lasts. */
    public static final Duration ARMED_FOR = Duration.ofSeconds(15);

    /** How many commands back a report is still matched, however late. */
    private static final int REMEMBERED = 256;

    private static final Duration BRIEF = Duration.ofMillis(1500);

    /** What the commander needs of the bench around it. */
    public interface Line {
        /** Why nothing can be sent; empty while the line is up. */
        Optional<String> obstacle();

        OptionalLong mode();

        /** What the instrument's clock reads now; NaN if that is unknown. */
        double onboardSeconds();

        boolean isSimulated();

        /** Puts the command into the history, and on the line. */
        CompletableFuture<Void> send(Transmission transmission);

        void log(Severity severity, String text);
    }

    private record Arming(List<Request> requests, Instant until) {}

    private final Definition.Telecommands rules;
    private final List<String> assumed;
    private final CommandCodec codec;
    private final TimeTags timeTags;
    private final Interlock interlock;
    private final Verifier verifier;
    private final Line line;
    private final InstantSource clock;

    private final List<Job> jobs = new ArrayList<>();
    private final Deque<Transmission> recent = new ArrayDeque<>();
    private Counts counts;
    private long transmissions;
    private String pauseReason = "";
    private @Nullable Arming arming;
    private Instant lineFree = Instant.MIN;
    private boolean writing;
    private volatile List<String> unconfirmed;

    public Commander(Definition definition, CommandCodec codec, Verifier verifier, Line line, InstantSource clock) {
        this.verifier = verifier;
        rules = definition.telecommands();
        interlock = new Interlock(definition.modes());
        counts = new Counts(codec, codec.firstSequence());
        timeTags = new TimeTags(definition);
        assumed = definition.commandAssumptions();
        unconfirmed = assumed;
        this.codec = codec;
        this.line = line;
        this.clock = clock;
    }

    /** Takes over the sequence counts of another on the same link, and what the operator has accepted there. */
    public synchronized void continueFrom(Commander before) {
        counts.continueFrom(before.nextCounts());
        if (before.unconfirmed.isEmpty() && before.assumed.containsAll(assumed)) {
            unconfirmed = List.of();
        }
    }

    /** A draft of the order holds until this changes: its counts, and the times that it gives from the present. */
    public synchronized List<Number> moment(Order order) {
        return List.of(
                transmissions,
                leastSequence(),
                timeTags.areRelative(order.requests()) ? present() : 0,
                timeTags.areRelative(order.requests()) ? clock.instant().getEpochSecond() : 0);
    }

    public Draft draft(Order order) {
        return draft(order, present());
    }

    /** What the bytes of commands rest on, until the operator has confirmed it. A simulator cannot be harmed, and needs no confirming. */
    public List<String> unconfirmedAssumptions() {
        return line.isSimulated() ? List.of() : unconfirmed;
    }

    /** Holds for as long as this commander does. */
    public void confirmAssumptions() {
        if (!unconfirmedAssumptions().isEmpty()) {
            line.log(
                    Severity.INFO,
                    "The operator accepts what the commands' bytes rest on: " + String.join(" ", unconfirmed));
            unconfirmed = List.of();
        }
    }

    public synchronized Clearance clearance(Draft draft) {
        return clearance(draft, line.mode());
    }

    /** Allows these very commands to be sent once, within {@link #ARMED_FOR}. Any earlier arming ends. */
    public synchronized void arm(Order order) {
        arming = new Arming(order.requests(), clock.instant().plus(ARMED_FOR));
        line.log(Severity.INFO, "Armed: " + order.title());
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
     * Starts sending. A refusal is logged, and gives a job that has already failed.
     *
     * @param override the operator's reason for sending against the mode interlock, or empty
     */
    public Job send(Order order, String override) {
        double present = present();
        Draft draft = draft(order, present);
        Order fixed = order.map(request -> timeTags.fix(request, present, clock.instant(), new ArrayList<>()));
        synchronized (this) {
            OptionalLong mode = line.mode();
            Clearance clearance = clearance(draft, mode);
            boolean overridden = clearance.interlocked() && !override.isBlank();
            Job job = new Job(fixed, overridden ? mode : OptionalLong.empty(), override.strip());
            if (!clearance.sendable() || (clearance.interlocked() && !overridden)) {
                refuse(
                        job,
                        order.steps().isEmpty() ? "There is nothing to send." : Finding.errors(clearance.findings()));
            } else if (!unconfirmedAssumptions().isEmpty()) {
                refuse(
                        job,
                        "The bytes of this instrument's commands rest on assumptions, which have not been accepted for this link.");
            } else if (!draft.hazard().isEmpty() && armedFor(order).isZero()) {
                refuse(job, "It is hazardous, and is not armed or its arming has expired. " + draft.hazard());
            } else {
                arming = null;
                if (overridden) {
                    line.log(
                            Severity.WARNING,
                            "Interlock overridden: %s Reason: %s"
                                    .formatted(Finding.errors(clearance.findings()), job.override));
                }
                // A single command goes ahead of an upload, which would otherwise always be next in line.
                jobs.add(
                        order.steps().size() == 1
                                ? (int) jobs.stream()
                                        .filter(j -> j.order.steps().size() == 1)
                                        .count()
                                : jobs.size(),
                        job);
                tick();
            }
            return job;
        }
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
        PacketDefinition kind = packet.definition();
        if (kind != null) {
            verifier.accept(packet, clock.instant());
        }
        if (kind == null || packet.isDamaged()) {
            return;
        }
        PacketDefinition.Report report = kind.verifies();
        if (report != null) {
            recent.stream()
                    .filter(transmission -> transmission.isNamedBy(packet.fields(), rules.echo()))
                    .findFirst()
                    .ifPresent(transmission -> transmission.report(report, packet.inWords(), clock.instant()));
        }
        jobs.forEach(job -> job.see(packet));
    }

    /** Ends everything that was on its way. None of it is sent when the link comes back. */
    public synchronized void linkLost() {
        verifier.linkLost();
        arming = null;
        recent.forEach(transmission ->
                transmission.end(Transmission.State.UNKNOWN, "the link was lost before its report came"));
        for (Job job : jobs) {
            job.advance(clock.instant());
            if (job.isRunning()) {
                job.finish(Job.State.FAILED, "The link was lost; what had not left was not sent");
            }
            logEnd(job);
        }
        jobs.clear();
    }

    /** Looks at the timers, and sends the next command if the line is free. To be called several times a second. */
    public synchronized void tick() {
        if (jobs.isEmpty() && recent.stream().noneMatch(Transmission::isPending)) {
            return;
        }
        Instant now = clock.instant();
        recent.forEach(transmission -> transmission.tick(now));
        for (Job job : List.copyOf(jobs)) {
            Order.Step step = job.advance(now);
            if (step != null && !writing && !now.isBefore(lineFree)) {
                transmit(job, step, now);
            } else if (step != null && !longPause(now).isEmpty()) {
                job.finish(Job.State.RUNNING, "Waiting " + longPause(now));
            }
            if (!job.isRunning()) {
                jobs.remove(job);
                logEnd(job);
            }
        }
    }

    /** In whole seconds, so that the bytes on show stand still for a while; and never early. */
    private double present() {
        return Math.ceil(line.onboardSeconds());
    }

    private Draft draft(Order order, double present) {
        return Draft.of(
                order, nextCounts(), (request, findings) -> timeTags.fix(request, present, clock.instant(), findings));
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
                        .flatMap(kind -> interlock.check(kind, mode).stream())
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
                up && !draft.commands().isEmpty() && !Finding.anyError(ofState),
                Finding.anyError(ofMode));
    }

    /** How long the line is still held, and why; empty unless that is so long that waiting would be queueing for later. */
    private String longPause(Instant now) {
        return pauseReason.isEmpty() || !now.plus(BRIEF).isBefore(lineFree)
                ? ""
                : (Duration.between(now, lineFree).toSeconds() + 1) + " s: " + pauseReason;
    }

    private void transmit(Job job, Order.Step step, Instant now) {
        Counts after = nextCounts();
        Telecommand command = after.take(step.request()).orThrow();
        OptionalLong mode = line.mode();
        Optional<Finding> forbidden =
                interlock.check(command.definition(), mode).filter(f -> f.severity() == Severity.ERROR);
        Optional<String> obstacle = line.obstacle();
        if (obstacle.isPresent() || (forbidden.isPresent() && !mode.equals(job.overriddenMode))) {
            job.finish(
                    Job.State.FAILED,
                    "Stopped: "
                            + obstacle.or(() -> forbidden.map(Finding::message)).orElseThrow());
            return;
        }
        counts = after;
        transmissions++;
        CommandRules.Pause pause = codec.pause(command);
        lineFree = now.plus(pause.time());
        pauseReason = pause.reason();
        Transmission transmission = new Transmission(command, now, forbidden.isPresent() ? job.override : "");
        transmission.follow(verifier);
        recent.addFirst(transmission);
        if (recent.size() > REMEMBERED) {
            recent.removeLast()
                    .end(Transmission.State.TIMED_OUT, "no report came during " + REMEMBERED + " later commands");
        }
        job.started(transmission, now);
        writing = true;
        var unused = line.send(transmission).whenComplete((nothing, failure) -> written(transmission, failure));
    }

    private synchronized void written(Transmission transmission, @Nullable Throwable failure) {
        writing = false;
        if (failure == null) {
            transmission.sent(clock.instant());
        } else {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            transmission.end(Transmission.State.UNKNOWN, "it was not sent whole: " + cause.getMessage());
        }
    }

    private void refuse(Job job, String reason) {
        job.finish(Job.State.FAILED, "Not sent. " + reason);
        logEnd(job);
    }

    private void logEnd(Job job) {
        Job.Status status = job.status();
        boolean plain = status.total() == 1 && job.order.steps().get(0).expectation() == null;
        if (status.state() != Job.State.DONE || !plain) {
            line.log(
                    status.state() == Job.State.FAILED ? Severity.WARNING : Severity.INFO,
                    job.order.title() + ": " + status.text());
        }
    }
}
