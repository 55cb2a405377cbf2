package space.umbilical.instrument.sesame.command;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.PacketDefinition;

/** Verifies CAS_PWRSW and DIM_PWRSW by the power bits of the housekeeping word SUPS (4.2.6, 4.3.10). */
final class PowerSwitchVerifier {
    private static final Map<String, Integer> MASKS = Map.of(CassePower.COMMAND, 0x0F, "DIM_PWRSW", 0x10);

    /** @param lastChance whether a record has already shown the command's word, but not its effect */
    private record Expected(long bits, CommandVerifier.Reports reports, boolean lastChance) {}

    private final Map<Integer, Expected> byMask = new HashMap<>();

    /**
     * Starts to watch a command. Returns whether housekeeping will verify it. It does not while SESAME is busy, so that
     * a list of commands can still be queued behind a pause.
     */
    boolean expect(Telecommand command, CommandVerifier.Reports reports, boolean busy) {
        Integer mask = MASKS.get(command.definition().name());
        if (mask == null) {
            return false;
        }
        Expected earlier = byMask.remove(mask);
        if (earlier != null) {
            earlier.reports.outcomeUnknown(
                    "a later command switched the same power before housekeeping showed this one");
        }
        if (busy) {
            reports.note("SESAME is still busy, so the effect is not checked");
            return false;
        }
        long bits = command.fields().bits(16, 16) << Integer.numberOfTrailingZeros(mask);
        byMask.put(mask, new Expected(bits & mask, reports, false));
        return true;
    }

    /** Bits that were right already prove nothing, so a command is judged only once it no longer awaits acceptance. */
    void onHousekeeping(FieldValue status, Predicate<CommandVerifier.Reports> awaitsAcceptance, Instant now) {
        Map.copyOf(byMask).forEach((mask, expected) -> {
            if (awaitsAcceptance.test(expected.reports)) {
                return;
            }
            long shown = status.raw() & mask;
            if (shown == expected.bits) {
                byMask.remove(mask);
                expected.reports.report(PacketDefinition.Report.EXECUTED, "", now);
            } else if (expected.lastChance) {
                byMask.remove(mask);
                expected.reports.report(
                        PacketDefinition.Report.FAILED,
                        "housekeeping shows the power bits %s, and not %s"
                                .formatted(
                                        ValueFormatter.text(status.field(), shown),
                                        ValueFormatter.text(status.field(), expected.bits)),
                        now);
            } else {
                byMask.put(mask, new Expected(expected.bits, expected.reports, true));
            }
        });
    }

    void reset() {
        byMask.clear();
    }
}
