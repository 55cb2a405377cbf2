package space.umbilical.instrument.cassis;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.definition.TextTemplate;

/** Describes a command that sets the five thermal zones, and checks its read-back. */
public final class ThermalZones {
    public static final String COMMAND = "SET_TEMPERATURES";
    public static final int COUNT = 5;

    private static final Duration READ_BACK_TIMEOUT = Duration.ofSeconds(130);

    private ThermalZones() {}

    /** The command succeeds only when housekeeping shows the new range of every zone that is set. */
    static void addChecks(Safeguards sequence) {
        sequence.indexesOf(COMMAND)
                .forEach(index -> sequence.expect(
                        index,
                        new TelemetryCheck(
                                "the read-back",
                                READ_BACK_TIMEOUT,
                                packet -> compare(sequence.fields(index), packet))));
    }

    /** Warns of the two results of leaving out a part of a zone's arguments. */
    static List<Finding> findings(DecodedFields command) {
        List<Finding> findings = new ArrayList<>();
        for (int zone = 1; zone <= COUNT; zone++) {
            boolean set = command.raw("Zone" + zone) == 1;
            boolean zeros = command.raw("Zone" + zone + "Min") == 0 && command.raw("Zone" + zone + "Max") == 0;
            if (set && zeros) {
                findings.add(Finding.warning(
                        "cassis-zone-zero",
                        "Zone %s is set to 0..0 counts, which replaces its range on board. Give Zone%<sMin and Zone%<sMax, or keep the zone"
                                .formatted(zone)));
            } else if (!set && !zeros) {
                findings.add(Finding.warning(
                        "cassis-zone-kept",
                        "Zone %s is kept, so CaSSIS ignores the limits given for it. To apply them, give Zone%<s=Set"
                                .formatted(zone)));
            }
        }
        return findings;
    }

    static String inWords(DecodedFields command) {
        String zones = changedZones(command)
                .mapToObj(zone ->
                        command.fill(new TextTemplate("zone %s to {Zone%<sMin} .. {Zone%<sMax}".formatted(zone))))
                .collect(joining(", "));
        return zones.isEmpty() ? "No zone is changed" : "Sets " + zones;
    }

    private static TelemetryCheck.Verdict compare(DecodedFields command, Packet packet) {
        if (!packet.is("TEMPERATURES_2")) {
            return TelemetryCheck.Verdict.UNRELATED;
        }
        DecodedFields housekeeping = packet.fields();
        return changedZones(command)
                .filter(zone -> housekeeping.raw("Z" + zone + "_MIN_TEMP") != command.raw("Zone" + zone + "Min")
                        || housekeeping.raw("Z" + zone + "_MAX_TEMP") != command.raw("Zone" + zone + "Max"))
                .mapToObj(zone -> new TelemetryCheck.Verdict(
                        TelemetryCheck.Outcome.NOT_YET,
                        "Zone " + zone + " reads back a different range from the one sent"))
                .findFirst()
                .orElse(new TelemetryCheck.Verdict(TelemetryCheck.Outcome.MET, "Housekeeping shows the new ranges"));
    }

    private static IntStream changedZones(DecodedFields command) {
        return IntStream.rangeClosed(1, COUNT).filter(zone -> command.raw("Zone" + zone) == 1);
    }
}
