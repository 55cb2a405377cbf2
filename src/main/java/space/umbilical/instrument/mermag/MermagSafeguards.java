package space.umbilical.instrument.mermag;

import java.time.Duration;
import space.umbilical.commanding.Expectation;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;

/** The checks and undo steps of software uploads (5.1.1.5.1), EEPROM patches and limit changes. */
final class MermagSafeguards {
    private static final Duration CHECK_TIME = Duration.ofSeconds(10);
    private static final Duration WRITE_TIME = Duration.ofSeconds(25);
    private static final int WRITING_MODE = 8;

    private MermagSafeguards() {}

    static void addTo(Safeguards sequence, Definition definition) {
        sequence.indexesOf("ZME02901")
                .forEach(index ->
                        sequence.expect(index, checksum(sequence.fields(index).raw("PME06064"))));
        sequence.indexesOf("ZME02907").forEach(index -> sequence.expect(index, endOfWrite()));
        sequence.indexesOf("ZME02909")
                .forEach(index -> sequence.lastBefore(index, "ZME02908").ifPresent(keys -> sequence.undo(index, keys)));
        ReadBack.addTo(sequence, definition);
    }

    /** The instrument hears nothing while it writes, so the step lasts until it says that it is back. */
    private static Expectation endOfWrite() {
        return new Expectation(
                "the end of the EEPROM write",
                WRITE_TIME,
                packet -> packet.is("YME51810") && packet.fields().raw("NMED2000") != WRITING_MODE
                        ? new Expectation.Verdict(Expectation.Outcome.MET, "The EEPROM is written")
                        : Expectation.Verdict.UNRELATED);
    }

    private static Expectation checksum(long memory) {
        return new Expectation("the checksum event", CHECK_TIME, packet -> {
            boolean right = packet.is("YME51802");
            if (!(right || packet.is("YME51803")) || packet.fields().raw("NME06000") != memory) {
                return Expectation.Verdict.UNRELATED;
            }
            return new Expectation.Verdict(
                    right ? Expectation.Outcome.MET : Expectation.Outcome.FAILED, packet.inWords());
        });
    }
}
