package space.umbilical.instrument.mermag.command;

import java.time.Duration;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.definition.Definition;

/** The checks and undo steps of software uploads (5.1.1.5.1), EEPROM patches and limit changes. */
public final class MermagSafeguards {
    private static final Duration CHECKSUM_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(25);
    private static final int WRITING_MODE = 8;

    private MermagSafeguards() {}

    public static void addTo(Safeguards sequence, Definition definition) {
        sequence.indexesOf("ZME02901")
                .forEach(index ->
                        sequence.expect(index, checksum(sequence.fields(index).raw("PME06064"))));
        sequence.indexesOf("ZME02907").forEach(index -> sequence.expect(index, endOfWrite()));
        sequence.indexesOf("ZME02909")
                .forEach(index -> sequence.lastBefore(index, "ZME02908").ifPresent(keys -> sequence.undo(index, keys)));
        LimitReadBack.addTo(sequence, definition);
    }

    /**
     * The instrument handles no commands while it writes, so the step lasts until it reports that it has left the
     * writing mode.
     */
    private static TelemetryCheck endOfWrite() {
        return new TelemetryCheck(
                "the end of the EEPROM write",
                WRITE_TIMEOUT,
                packet -> packet.is("YME51810") && packet.fields().raw("NMED2000") != WRITING_MODE
                        ? new TelemetryCheck.Verdict(TelemetryCheck.Outcome.MET, "The EEPROM is written")
                        : TelemetryCheck.Verdict.UNRELATED);
    }

    private static TelemetryCheck checksum(long memory) {
        return new TelemetryCheck("the checksum event", CHECKSUM_TIMEOUT, packet -> {
            boolean right = packet.is("YME51802");
            if (!(right || packet.is("YME51803")) || packet.fields().raw("NME06000") != memory) {
                return TelemetryCheck.Verdict.UNRELATED;
            }
            return new TelemetryCheck.Verdict(
                    right ? TelemetryCheck.Outcome.MET : TelemetryCheck.Outcome.FAILED, packet.describe());
        });
    }
}
