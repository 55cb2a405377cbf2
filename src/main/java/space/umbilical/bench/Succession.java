package space.umbilical.bench;

import java.util.Comparator;
import java.util.IdentityHashMap;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;

/** Hands a link over from one bench to another, when the definition has been read again. */
public final class Succession {
    private Succession() {}

    /**
     * Ends the bench, and gives one with another definition on the same link, which stays up. The sequence counts, the
     * mode, the log, the alarms and the history go on. It is for the caller to start it.
     *
     * @throws InputException while commands are on their way
     */
    public static Device handOver(Device device, Instrument next) {
        requireIdle(device);
        Device heir = device.yieldTo(next);
        IdentityHashMap<PacketDefinition, PacketRecord> latest = new IdentityHashMap<>();
        device.packetRecords().all().stream()
                .filter(packetRecord -> packetRecord.kind() != null && !packetRecord.isReassembled())
                .forEach(packetRecord -> latest.put(packetRecord.kind(), packetRecord));
        latest.values().stream().sorted(Comparator.comparingDouble(PacketRecord::time)).forEach(heir::recall);
        heir.monitor().continueFrom(device.monitor());
        heir.commander().continueFrom(device.commander());
        device.history().all().forEach(heir.history()::add);
        heir.say(Severity.INFO, "The definition has been read again");
        return heir;
    }

    /** Throws {@link InputException} while commands are on their way. */
    public static void requireIdle(Device device) {
        if (device.isMoving()
                || device.commander().isInstrumentOccupied()
                || device.history().all().stream().anyMatch(SentCommand::isPending)) {
            throw new InputException(
                    "Commands are still on their way or wait for their reports, or a procedure is running. Try again when they are done.");
        }
    }
}
