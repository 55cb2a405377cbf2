package space.umbilical.commanding;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.definition.PacketDefinition;

/**
 * Finds the command that a verification report is about. Where the report could be about several, as with an instrument
 * that echoes no sequence count, the oldest that still lacks it gets it. A late report then never verifies a newer
 * command. Used under the commander's lock.
 */
final class ReportMatcher {
    /** How many commands back a report is still matched, however late. */
    private static final int REMEMBERED = 256;

    /** How long a command that has ended without its report keeps its claim against a newer one that is echoed alike. */
    private static final Duration CLAIM = Duration.ofMinutes(1);

    private static final class Entry {
        final SentCommand sentCommand;
        final Instant start;
        /** Whether an older command took a report that may have been its own. It then claims none after its end. */
        boolean passedOver;

        Entry(SentCommand sentCommand, Instant start) {
            this.sentCommand = sentCommand;
            this.start = start;
        }

        boolean claims(PacketDefinition.Report report, Instant now) {

            return sentCommand.canStillGet(report)
                    && switch (sentCommand.progress().state()) {
                        case PENDING -> true;
                        case COMPLETE -> report.isFailure() && now.isBefore(sentCommand.failurePossibleUntil());
                        default -> !passedOver && now.isBefore(start.plus(CLAIM));
                    };
        }
    }

    private final Map<String, Integer> echo;
    private final Deque<Entry> recent = new ArrayDeque<>();

    ReportMatcher(Map<String, Integer> echo) {
        this.echo = echo;
    }

    void add(SentCommand sentCommand, Instant now) {
        recent.addLast(new Entry(sentCommand, now));
        if (recent.size() > REMEMBERED) {
            recent.removeFirst()
                    .sentCommand
                    .end(SentCommand.State.TIMED_OUT, "no report came during " + REMEMBERED + " later commands");
        }
    }

    Stream<SentCommand> sentCommands() {
        return recent.stream().map(entry -> entry.sentCommand);
    }

    /** Empty if the report names none of the commands that have left. */
    Optional<SentCommand> find(DecodedFields fields, PacketDefinition.Report report, Instant now) {
        List<Entry> named = recent.stream()
                .filter(entry -> entry.sentCommand.mayHaveLeft() && entry.sentCommand.isEchoedBy(fields, echo))
                .toList();
        if (named.isEmpty()) {
            return Optional.empty();
        }
        Entry newest = named.get(named.size() - 1);
        Entry chosen = named.stream()
                .filter(entry -> entry.claims(report, now))
                .findFirst()
                .orElse(newest);
        newest.passedOver |= !chosen.equals(newest);
        return Optional.of(chosen.sentCommand);
    }
}
