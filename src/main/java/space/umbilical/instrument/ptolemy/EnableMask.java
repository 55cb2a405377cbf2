package space.umbilical.instrument.ptolemy;

import java.time.Duration;
import java.util.List;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;

/** One of the three masks of hazardous functions: its argument in the command, and the parameter that reads it back. */
public record EnableMask(String argument, String register) {
    public static final String COMMAND = "Hazardous_function_Enable";

    public static final List<EnableMask> ALL = List.of(
            new EnableMask("PWM", "PWMEnable"),
            new EnableMask("Valves", "ValveEnable"),
            new EnableMask("Critical", "CFEnable"));

    private static final Duration READ_BACK_TIMEOUT = Duration.ofMinutes(2);

    /** The command succeeds only when housekeeping shows the new masks. */
    static void addChecks(Safeguards sequence) {
        sequence.indexesOf(COMMAND)
                .forEach(index -> sequence.expect(
                        index,
                        new TelemetryCheck(
                                "the read-back",
                                READ_BACK_TIMEOUT,
                                packet -> compare(sequence.fields(index), packet))));
    }

    private static TelemetryCheck.Verdict compare(DecodedFields command, Packet packet) {
        if (!packet.is("COMPLETE_HK")) {
            return TelemetryCheck.Verdict.UNRELATED;
        }
        return ALL.stream()
                        .allMatch(mask ->
                                command.raw(mask.argument) == packet.fields().raw(mask.register))
                ? new TelemetryCheck.Verdict(TelemetryCheck.Outcome.MET, "Housekeeping shows the new masks")
                : new TelemetryCheck.Verdict(
                        TelemetryCheck.Outcome.NOT_YET, "Housekeeping shows different masks from those sent");
    }
}
