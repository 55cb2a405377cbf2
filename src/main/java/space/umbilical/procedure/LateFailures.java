package space.umbilical.procedure;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import space.umbilical.bench.Device;
import space.umbilical.commanding.SentCommand;

/**
 * Follows the commands of steps that have passed. The instrument may still report that one has failed, as when only its
 * acceptance was awaited. Used under the lock of its {@link ProcedureRun}.
 */
final class LateFailures {
    /** The step is given by its place among the outcomes. */
    record Failure(int step, String detail) {}

    private record Open(int step, SentCommand command, double linkLossBefore) {}

    private final Device device;

    /** The commands for which a report of failure is still to be waited for. */
    private final List<Open> open = new ArrayList<>();

    /** Filled under the commander's lock. */
    private final Queue<Failure> reported = new ConcurrentLinkedQueue<>();

    LateFailures(Device device) {
        this.device = device;
    }

    /** @param linkLossBefore the last loss of the link before they were sent */
    void follow(int step, List<SentCommand> commands, double linkLossBefore) {
        for (SentCommand command : commands) {
            open.add(new Open(step, command, linkLossBefore));
            command.onFailure(failed -> reported.add(new Failure(
                    step, name(failed) + " failed: " + failed.progress().detail())));
        }
    }

    /** Whether a verdict would come too early. */
    boolean isAnyPossible() {
        return !open.isEmpty();
    }

    /** Nothing more will be heard. Each command that could still have failed counts as unconfirmed. */
    void stopListening() {
        open.forEach(one -> reported.add(new Failure(
                one.step,
                name(one.command)
                        + " outcome unknown: the run ended while the instrument could still report a failure")));
        open.clear();
    }

    /** The next failure. A loss of the link counts as one while it could hide a report. */
    Optional<Failure> poll() {
        Instant now = device.bench().clock().steady();
        open.removeIf(one -> !now.isBefore(one.command.failurePossibleUntil()));
        for (Iterator<Open> all = open.iterator(); all.hasNext(); ) {
            Open one = all.next();
            if (device.monitor().lastLinkLoss() != one.linkLossBefore) {
                all.remove();
                reported.add(
                        new Failure(
                                one.step,
                                name(one.command)
                                        + " outcome unknown: the link was lost while the instrument could still report a failure"));
            }
        }
        return Optional.ofNullable(reported.poll());
    }

    private static String name(SentCommand command) {
        return command.command().definition().name();
    }
}
