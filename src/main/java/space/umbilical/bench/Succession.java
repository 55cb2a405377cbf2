package space.umbilical.bench;

import java.util.Comparator;
import java.util.IdentityHashMap;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.InputException;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;

/** Hands a link over from one bench to another, when the definition has been read again. */
public final class Succession {
    private Succession() {}

    /**
     * Ends the bench, and gives one with another definition on the same link, which stays up. The sequence counts, the
     * mode, the log, the alarms and the history go on. It is for the caller to start it.
     *
     * @throws InputException while commands are on their way
     */
    public static Bench handOver(Bench bench, Instrument next) {
        requireIdle(bench);
        Bench heir = bench.yieldTo(next);
        IdentityHashMap<PacketDefinition, Frame> latest = new IdentityHashMap<>();
        bench.frames().all().stream()
                .filter(frame -> frame.kind() != null && !frame.isReassembled())
                .forEach(frame -> latest.put(frame.kind(), frame));
        latest.values().stream().sorted(Comparator.comparingDouble(Frame::time)).forEach(heir::recall);
        heir.monitor().continueFrom(bench.monitor());
        heir.commander().continueFrom(bench.commander());
        bench.history().all().forEach(heir.history()::add);
        heir.say(Severity.INFO, "The definition has been read again");
        return heir;
    }

    /** Throws {@link InputException} while commands are on their way. */
    public static void requireIdle(Bench bench) {
        if (bench.isMoving()
                || bench.commander().isInstrumentOccupied()
                || bench.history().all().stream().anyMatch(Transmission::isPending)) {
            throw new InputException(
                    "Commands are still on their way or wait for their reports, or a procedure is running. Try again when they are done.");
        }
    }
}
