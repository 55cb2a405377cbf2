package space.umbilical.instrument.cassis;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.stream.IntStream;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Packet;
import space.umbilical.commanding.Expectation;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Template;

/** The five thermal zones of a command, and their read-back. */
public final class Zones {
    public static final String COMMAND = "SET_TEMPERATURES";
    public static final int COUNT = 5;

    private static final Duration READ_BACK = Duration.ofSeconds(130);

    private Zones() {}

    /** The command succeeds only when housekeeping shows the new range of every zone that is set. */
    static void addChecks(Safeguards sequence) {
        sequence.indexesOf(COMMAND)
                .forEach(index -> sequence.expect(
                        index,
                        new Expectation(
                                "the read-back", READ_BACK, packet -> compare(sequence.fields(index), packet))));
    }

    static String inWords(Decoded command) {
        String zones = set(command)
                .mapToObj(zone -> command.fill(new Template("zone %s to {Zone%<sMin} .. {Zone%<sMax}".formatted(zone))))
                .collect(joining(", "));
        return zones.isEmpty() ? "No zone is changed" : "Sets " + zones;
    }

    private static Expectation.Verdict compare(Decoded command, Packet packet) {
        if (!packet.is("TEMPERATURES_2")) {
            return Expectation.Verdict.UNRELATED;
        }
        Decoded now = packet.fields();
        return set(command)
                .filter(zone -> now.raw("Z" + zone + "_MIN_TEMP") != command.raw("Zone" + zone + "Min")
                        || now.raw("Z" + zone + "_MAX_TEMP") != command.raw("Zone" + zone + "Max"))
                .mapToObj(zone -> new Expectation.Verdict(
                        Expectation.Outcome.NOT_YET, "Zone " + zone + " reads back another range than was sent"))
                .findFirst()
                .orElse(new Expectation.Verdict(Expectation.Outcome.MET, "Housekeeping shows the new ranges"));
    }

    private static IntStream set(Decoded command) {
        return IntStream.rangeClosed(1, COUNT).filter(zone -> command.raw("Zone" + zone) == 1);
    }
}
