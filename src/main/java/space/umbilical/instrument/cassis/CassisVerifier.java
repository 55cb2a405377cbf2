package space.umbilical.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/**
 * Verifies commands by their ids, and counts the delayed commands that wait on board. Housekeeping shows only the ids
 * of the last received, issued, executed and failed command, so a command can pass without being seen. Thread-safe.
 */
public final class CassisVerifier implements CommandVerifier {
    public static final int SLOTS = 100;

    private static final List<String> ID_FIELDS =
            List.of("FSW_LAST_RCV", "FSW_LAST_ISSUE", "FSW_LAST_EXEC", "FSW_LAST_FAILED");
    private static final Set<String> SLOW_COMMANDS =
            Set.of("MOVE_RELATIVE", "MOVE_ABSOLUTE", "TAKE_IMAGE", "TAKE_TEST_IMAGE", "DUMP", "REBOOT");
    private static final Duration SLOW_TIMEOUT = Duration.ofMinutes(10);
    private static final int MAX_TRACKED = 500;
    /** A time tag that is less than this many seconds ahead counts as due now. */
    private static final double DUE_MARGIN_SECONDS = 2;
    /** Ids from here on are ignored when the next id is chosen, because the counter would soon wrap. */
    private static final long HIGHEST_ID = 0xFFFF0000L;

    public enum State {
        SENT,
        WAITING,
        RUNNING,
        EXECUTED,
        FAILED,
        UNSEEN
    }

    /** A time-tagged command, with its time in on-board seconds. */
    public record DelayedCommand(Telecommand command, double due, State state) {}

    private static final class TrackedCommand {
        final Telecommand command;
        final Reports reports;
        final double due;
        final boolean delayed;
        State state = State.SENT;

        TrackedCommand(Telecommand command, Reports reports, double due, boolean delayed) {
            this.command = command;
            this.reports = reports;
            this.due = due;
            this.delayed = delayed;
        }

        boolean is(String name) {
            return command.definition().name().equals(name);
        }

        boolean isOpen() {
            return state == State.SENT || state == State.WAITING || state == State.RUNNING;
        }
    }

    private final List<TrackedCommand> tracked = new ArrayList<>();
    private @Nullable DecodedFields lastStatus2;
    private @Nullable DecodedFields lastStatus1;
    private Instant lastStatus2Time = Instant.MIN;
    private Instant silentUntil = Instant.MIN;
    private double housekeepingSeconds;
    private double clockOffset = Double.NaN;
    private long highestId;

    public static CassisVerifier of(Device device) {
        return (CassisVerifier) device.commander().verifier();
    }

    /** The delayed commands, with the earliest time tag first. */
    public synchronized List<DelayedCommand> delayed() {
        return tracked.stream()
                .filter(entry -> entry.delayed)
                .map(entry -> new DelayedCommand(entry.command, entry.due, entry.state))
                .sorted(Comparator.comparingDouble(DelayedCommand::due))
                .toList();
    }

    /** The on-board time at that instant, or NaN while it is unknown. */
    public synchronized double onboardSeconds(Instant now) {
        return Numbers.seconds(now) + clockOffset;
    }

    /**
     * The free slots of the on-board queue. This is the lower of our own count and the count in housekeeping, which
     * also includes commands from other senders.
     */
    public synchronized int freeSlots(Instant now) {
        List<TrackedCommand> waiting = tracked.stream()
                .filter(entry -> entry.delayed && entry.isOpen() && !(entry.due <= onboardSeconds(now)))
                .toList();
        long reported = lastStatus2 == null
                ? SLOTS
                : lastStatus2.raw("FSW_CMEM_FREE")
                        - waiting.stream()
                                .filter(entry -> entry.state == State.SENT)
                                .count();
        return (int) Math.max(0, Math.min(SLOTS - waiting.size(), reported));
    }

    /**
     * Until housekeeping has shown which ids are in use, ids start from the wall clock. No earlier run can have reached
     * that value.
     */
    @Override
    public synchronized long lowestSequenceCount(Instant now) {
        return lastStatus2 != null || highestId > 0 ? highestId + 1 : now.getEpochSecond() % HIGHEST_ID;
    }

    @Override
    public synchronized boolean expectsSilence(Instant now) {
        return now.isBefore(silentUntil);
    }

    @Override
    public synchronized List<Finding> check(List<Telecommand> commands, Instant now) {
        Set<Finding> findings = new LinkedHashSet<>();
        long delayed =
                commands.stream().filter(command -> isDelayed(command, now)).count();
        if (delayed > freeSlots(now)) {
            findings.add(Finding.error(
                    "cassis-queue-full",
                    "It needs %s for delayed commands, and %s of the %s are free."
                            .formatted(Numbers.count(delayed, "slot"), freeSlots(now), SLOTS)));
        }
        for (Telecommand command : commands) {
            if (timeTag(command) > 0 && timeTag(command) < onboardSeconds(now) - DUE_MARGIN_SECONDS) {
                findings.add(Finding.warning(
                        "cassis-time-tag-passed",
                        "The time tag has passed: the on-board clock reads %s s."
                                .formatted(Numbers.fixed(onboardSeconds(now), 0))));
            }
            if (!continuesUpdate(command) && isIdInHousekeeping(command)) {
                findings.add(Finding.warning(
                        "cassis-id-in-use",
                        "Housekeeping already shows the id %s, so the command cannot be verified."
                                .formatted(command.sequence())));
            }
        }
        if (!commands.isEmpty() && !continuesUpdate(commands.get(0)) && isUpdating()) {
            findings.add(Finding.warning(
                    "cassis-update-running", "A software update is under way. Any other command may roll it back."));
        }
        return List.copyOf(findings);
    }

    @Override
    public synchronized List<CommandDefinition.Stage> track(Telecommand command, Instant now, Reports reports) {
        String name = command.definition().name();
        highestId = Math.max(highestId, command.sequence() < HIGHEST_ID ? command.sequence() : 0);
        if (name.equals("SET_TM_RATE")) {
            // At the slow rate, one cycle of the six housekeeping frames may take a minute.
            housekeepingSeconds = command.fields().raw("Rate") == 0 ? 60 : housekeepingSeconds;
            silentUntil = now.plusSeconds(command.fields().raw("Rate") == 0 ? 130 : 15);
        } else if (name.equals("REBOOT") && !isDelayed(command, now)) {
            silentUntil = now.plusSeconds(30);
        }
        if (continuesUpdate(command)
                && lastStatus2 != null
                && lastStatus2.raw("FSW_LAST_FAILED") == command.sequence()) {
            reports.report(
                    PacketDefinition.Report.FAILED,
                    "the update has failed with error code " + lastStatus2.raw("FSW_LAST_ECODE"),
                    now);
            return List.of();
        }
        if (name.equals("UPLOAD_IMAGE")) {
            return List.of();
        }
        if (command.fields().find("UID").isEmpty() || (!continuesUpdate(command) && isIdInHousekeeping(command))) {
            reports.note(
                    command.fields().find("UID").isEmpty()
                            ? "it has no id, so it cannot be verified"
                            : "housekeeping already showed its id, so it cannot be verified");
            return List.of();
        }
        TrackedCommand entry = new TrackedCommand(command, reports, timeTag(command), isDelayed(command, now));
        if (tracked.size() >= MAX_TRACKED) {
            tracked.remove(tracked.stream()
                    .filter(old -> !old.isOpen() || !old.delayed)
                    .findFirst()
                    .orElse(tracked.get(0)));
        }
        tracked.add(entry);
        return stages(entry);
    }

    @Override
    public synchronized void accept(Packet packet, Instant now) {
        DecodedFields fields = packet.fields();
        if (packet.isDamaged() || requireNonNull(packet.definition()).period() == null) {
            return;
        }
        clockOffset = packet.onboardTime().map(FieldValue::number).orElse(Double.NaN) - Numbers.seconds(now);
        if (packet.is("FSW_STATUS_2")) {
            double observed = lastStatus2 == null ? 0 : Numbers.seconds(Duration.between(lastStatus2Time, now));
            housekeepingSeconds = expectsSilence(now) ? Math.max(housekeepingSeconds, observed) : observed;
            lastStatus2 = fields;
            lastStatus2Time = now;
            ID_FIELDS.stream()
                    .mapToLong(fields::raw)
                    .filter(id -> id < HIGHEST_ID)
                    .forEach(id -> highestId = Math.max(highestId, id));
            tracked.stream().filter(TrackedCommand::isOpen).forEach(entry -> updateState(entry, fields, now));
        } else if (packet.is("FSW_STATUS_1")) {
            boolean updated = lastStatus1 != null && fields.raw("FSW_LUPDATE") != lastStatus1.raw("FSW_LUPDATE");
            boolean restarted = lastStatus1 != null && fields.raw("FSW_UPTIME") < lastStatus1.raw("FSW_UPTIME");
            lastStatus1 = fields;
            tracked.stream()
                    .filter(entry -> entry.isOpen()
                            && ((updated && entry.is("PERFORM_UPDATE"))
                                    || (restarted && entry.is("REBOOT") && entry.due <= onboardSeconds(now))))
                    .forEach(entry -> advanceTo(entry, State.EXECUTED, now));
        }
    }

    @Override
    public synchronized void linkLost() {
        lastStatus2 = null;
        lastStatus1 = null;
        clockOffset = Double.NaN;
    }

    private List<CommandDefinition.Stage> stages(TrackedCommand entry) {
        Duration timeout = Duration.ofSeconds((long) Math.max(20, 3 * housekeepingSeconds));
        CommandDefinition.Stage accepted = new CommandDefinition.Stage(
                PacketDefinition.Report.ACCEPTED, entry.is("REBOOT") ? timeout.plusSeconds(60) : timeout, null);
        CommandDefinition.Stage executed = new CommandDefinition.Stage(
                PacketDefinition.Report.EXECUTED, isSlow(entry) ? SLOW_TIMEOUT : timeout, null);
        if (entry.delayed) {
            // A delayed command is reported as executed whenever that happens. The sequence does not wait for it.
            entry.reports.note("it waits on board until " + Numbers.text(entry.due) + " s");
            return List.of(accepted);
        }
        return entry.is("PERFORM_UPDATE")
                ? List.of(new CommandDefinition.Stage(executed.report(), timeout.plusSeconds(60), null))
                : List.of(accepted, executed);
    }

    private void updateState(TrackedCommand entry, DecodedFields status, Instant now) {
        long id = entry.command.sequence();
        boolean overtaken = tracked.stream()
                .skip(tracked.indexOf(entry) + 1L)
                .anyMatch(later -> later.command.sequence() == status.raw("FSW_LAST_RCV"));
        if (status.raw("FSW_LAST_FAILED") == id) {
            entry.state = State.FAILED;
            entry.reports.report(PacketDefinition.Report.FAILED, "error code " + status.raw("FSW_LAST_ECODE"), now);
        } else if (entry.is("PERFORM_UPDATE")) {
            return; // An update has one id, which the other fields have shown since the update began.
        } else if (status.raw("FSW_LAST_EXEC") == id) {
            advanceTo(entry, State.EXECUTED, now);
        } else if (status.raw("FSW_LAST_ISSUE") == id && !(entry.due > onboardSeconds(now))) {
            advanceTo(entry, State.RUNNING, now);
        } else if (entry.state == State.SENT && status.raw("FSW_LAST_RCV") == id) {
            advanceTo(entry, State.WAITING, now);
        } else if (entry.state == State.WAITING
                && entry.due > onboardSeconds(now) + DUE_MARGIN_SECONDS
                && status.raw("FSW_CMEM_FREE") >= SLOTS) {
            entry.state = State.FAILED;
            entry.reports.report(
                    PacketDefinition.Report.FAILED, "the queue on board has been emptied before its time", now);
        } else if (overtaken && !entry.delayed && !isSlow(entry)) {
            entry.state = State.UNSEEN;
            entry.reports.outcomeUnknown("a later command took its place in housekeeping");
        } else if (overtaken && entry.state == State.SENT) {
            entry.state = State.WAITING;
            entry.reports.acceptanceUnobservable("a later command took its place in housekeeping");
        } else if (entry.delayed && entry.due + Numbers.seconds(SLOW_TIMEOUT) < onboardSeconds(now)) {
            entry.state = State.UNSEEN;
            entry.reports.note("its time has passed, and housekeeping never showed it as executed");
        }
    }

    private static void advanceTo(TrackedCommand entry, State state, Instant now) {
        if (entry.state == State.SENT) {
            entry.reports.report(PacketDefinition.Report.ACCEPTED, "", now);
        }
        if (state == State.EXECUTED) {
            entry.reports.note("");
            entry.reports.report(PacketDefinition.Report.EXECUTED, "", now);
        }
        entry.state = state;
    }

    private boolean isUpdating() {
        TrackedCommand last = tracked.isEmpty() ? null : tracked.get(tracked.size() - 1);
        return last != null && last.is("INITIATE_UPDATE") && last.state != State.FAILED;
    }

    private boolean isIdInHousekeeping(Telecommand command) {
        DecodedFields status = lastStatus2;
        return status != null
                && command.fields().find("UID").isPresent()
                && ID_FIELDS.stream().anyMatch(field -> status.raw(field) == command.sequence());
    }

    private boolean isDelayed(Telecommand command, Instant now) {
        return timeTag(command) > 0 && !(timeTag(command) <= onboardSeconds(now) + DUE_MARGIN_SECONDS);
    }

    private static boolean isSlow(TrackedCommand entry) {
        return SLOW_COMMANDS.contains(entry.command.definition().name());
    }

    private static boolean continuesUpdate(Telecommand command) {
        return command.definition().name().equals("UPLOAD_IMAGE")
                || command.definition().name().equals("PERFORM_UPDATE");
    }

    /** The command's time tag in on-board seconds, or 0 if it has none. */
    private static double timeTag(Telecommand command) {
        return command.fields()
                .find("Timestamp")
                .filter(time -> time.raw() != 0)
                .map(FieldValue::number)
                .orElse(0.0);
    }
}
