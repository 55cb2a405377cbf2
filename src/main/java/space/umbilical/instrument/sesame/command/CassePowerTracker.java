package space.umbilical.instrument.sesame.command;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Numbers;

/**
 * Follows CASSE's power through housekeeping and commands. A circuit counts as on from the first record that shows it
 * on, and only while the records keep coming. Thread-safe.
 */
final class CassePowerTracker {
    /** A CAS_PWRSW that housekeeping has not shown yet, and the pauses that SESAME has accepted after it. */
    private record PendingSwitch(long register, Instant deadline, double paused) {}

    private final Map<String, Instant> onSince = new HashMap<>();
    private CassePower.Control control = CassePower.Control.UNKNOWN;
    private @Nullable PendingSwitch pending;
    private @Nullable Instant lastSwitch;
    private Instant staleAt = Instant.MIN;
    /** SESAME executes no new command before this time. */
    private Instant pausedUntil = Instant.MIN;

    synchronized void reset(CassePower.Control known) {
        control = known;
        onSince.clear();
        pending = null;
        lastSwitch = null;
        staleAt = Instant.MIN;
        pausedUntil = Instant.MIN;
    }

    /** @param deadline the time by which housekeeping must have shown its effect */
    synchronized void onSwitchSent(long register, Instant deadline) {
        control = CassePower.Control.FIXED;
        pending = new PendingSwitch(register, deadline, 0);
    }

    /** Housekeeping has shown the word of a CAS_PWRSW, which may have come from elsewhere. */
    synchronized void onSwitchSeen() {
        control = CassePower.Control.FIXED;
    }

    /** A measurement says who set its power. It may be older than anything else that is known. */
    synchronized void onMeasurement(boolean fixed) {
        if (control == CassePower.Control.UNKNOWN) {
            control = fixed ? CassePower.Control.FIXED : CassePower.Control.AUTOMATIC;
        }
    }

    /** Gives the action to run if SESAME accepts a pause that is being sent now. */
    synchronized Runnable onPauseSent(Duration pause, Instant now) {
        Instant earlierSwitch = pending == null ? null : pending.deadline;
        return () -> onPauseAccepted(pause, now, earlierSwitch);
    }

    private synchronized void onPauseAccepted(Duration pause, Instant sent, @Nullable Instant earlierSwitch) {
        pausedUntil = (pausedUntil.isAfter(sent) ? pausedUntil : sent).plus(pause);
        if (pending != null && pending.deadline.equals(earlierSwitch)) {
            pending = new PendingSwitch(pending.register, pending.deadline, pending.paused + Numbers.seconds(pause));
        }
    }

    synchronized void onHousekeeping(long register, Instant now, Instant nextDue) {
        if (now.isAfter(staleAt)) {
            onSince.clear();
        }
        staleAt = nextDue;
        List<String> on = CassePower.circuits(register);
        onSince.keySet().retainAll(on);
        on.forEach(circuit -> onSince.putIfAbsent(circuit, now));
        if (pending != null && (pending.register == register || now.isAfter(pending.deadline))) {
            pending = null;
            lastSwitch = now;
        }
    }

    /** The state that housekeeping has shown. */
    synchronized CassePower shown(Instant now) {
        return new CassePower(
                control,
                now.isAfter(staleAt)
                        ? null
                        : onSince.entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, on -> seconds(on.getValue(), now))),
                lastSwitch == null ? Double.POSITIVE_INFINITY : seconds(lastSwitch, now));
    }

    /** The state in which SESAME will execute a command that is sent now. */
    synchronized CassePower forNextCommand(Instant now) {
        return pending != null && !now.isAfter(pending.deadline) && !now.isAfter(staleAt)
                ? CassePower.switchedTo(pending.register).after(pending.paused)
                : shown(now).after(pausedUntil.isAfter(now) ? seconds(now, pausedUntil) : 0);
    }

    private static double seconds(Instant from, Instant to) {
        return Numbers.seconds(Duration.between(from, to));
    }
}
