package space.umbilical.instrument.sesame.command;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.PacketDefinition;

/**
 * Detects the acceptance of commands in housekeeping, where CLTC and CBTC hold the last two command words. A word that
 * was there already proves nothing, so only a change of that pair counts.
 */
final class HkAcceptanceTracker {
    private static final int MAX_TRACKED = 256;

    private record Sent(long word, CommandVerifier.Reports reports, Runnable onAccepted) {}

    private final List<Sent> waiting = new ArrayList<>();
    private long last = -1;
    private long previous = -1;

    /** Starts to track a command word. Returns whether housekeeping will be able to show its acceptance. */
    boolean expect(long word, CommandVerifier.Reports reports, Runnable onAccepted) {
        // Only the pair seen in housekeeping is compared. If commands in between were lost, this one does change the
        // pair.
        if (waiting.isEmpty() && word == last && word == previous) {
            return false;
        }
        if (waiting.size() == MAX_TRACKED) {
            waiting.remove(0);
        }
        waiting.add(new Sent(word, reports, onAccepted));
        return true;
    }

    void onHousekeeping(long newest, long before, Instant now) {
        if (newest == last && before == previous) {
            return;
        }
        // Finds the earliest command that explains the pair. If a command was lost, finds the latest that explains
        // CLTC.
        int found = IntStream.range(0, waiting.size())
                .filter(i -> wordAt(i) == newest && wordAt(i - 1) == before)
                .findFirst()
                .orElseGet(() -> IntStream.range(0, waiting.size())
                        .filter(i -> wordAt(i) == newest)
                        .max()
                        .orElse(-1));
        boolean hadEarlierRecord = last >= 0;
        for (int i = 0; i <= found; i++) {
            CommandVerifier.Reports reports = waiting.get(i).reports;
            if (i == found || (i == found - 1 && wordAt(i) == before)) {
                reports.report(PacketDefinition.Report.ACCEPTED, "", now);
                waiting.get(i).onAccepted.run();
                if (!hadEarlierRecord) {
                    reports.note("housekeeping shows its word, but there was no earlier record to compare with");
                }
            } else {
                reports.acceptanceUnobservable("housekeeping shows later commands, and has not shown this one");
            }
        }
        waiting.subList(0, found + 1).clear();
        last = newest;
        previous = before;
        while (!waiting.isEmpty() && wordAt(0) == last && last == previous) {
            waiting.remove(0)
                    .reports
                    .acceptanceUnobservable("housekeeping cannot show a third command with the same word");
        }
    }

    boolean isWaiting(CommandVerifier.Reports reports) {
        return waiting.stream().anyMatch(sent -> sent.reports.equals(reports));
    }

    void reset() {
        waiting.clear();
        last = -1;
        previous = -1;
    }

    /** The word of a waiting command. The indexes -1 and -2 give the two words that housekeeping showed last. */
    private long wordAt(int index) {
        return index >= 0 ? waiting.get(index).word : index == -1 ? last : previous;
    }
}
