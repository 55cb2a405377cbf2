package space.umbilical.formats.importing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.formats.tree.Tree;

/** Sets up command verification by PUS service 1 for an imported definition. */
public final class PusVerification {
    private static final List<String> ECHO = List.of("TC.id", "TC.sequence");
    private static final Map<Long, String> REPORTS =
            Map.of(1L, "accepted", 2L, "rejected", 7L, "executed", 8L, "failed");
    private static final int ECHO_BITS = 16;

    private PusVerification() {}

    /**
     * Marks a service 1 packet as a verification report, if its subtype is 1, 2, 7 or 8.
     *
     * @param dataBit the bit offset of the packet's source data
     * @param fields the packet's fields. The packet id and sequence control of the command are added to them.
     */
    public static void report(Tree.Mapping packet, long subtype, int dataBit, List<Tree.Mapping> fields) {
        String report = REPORTS.get(subtype);
        if (report != null) {
            packet.with("verifies", report);
            for (int i = 0; i < ECHO.size(); i++) {
                fields.add(Tree.Mapping.at(packet.location())
                        .with("name", ECHO.get(i))
                        .with("type", "u" + ECHO_BITS)
                        .with("at", dataBit + i * ECHO_BITS)
                        .with("title", i == 0 ? "Packet id of the command" : "Sequence control of the command")
                        .with("hex", true)
                        .with("unlisted", true));
            }
            if (subtype % 2 == 0 && !packet.has("event")) {
                packet.getOrCreate("event").with("severity", "warning");
            }
        }
    }

    /**
     * Adds the verification stages. A command with an 'ack' field waits for the reports that it requests, if the import
     * defines them.
     */
    static void complete(ImportBuilder builder) {
        Tree.Mapping stages = Tree.Mapping.at(builder.tree.location());
        Map.of("accepted", "ack & 1", "executed", "ack & 8").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(stage -> builder.packets().stream()
                        .anyMatch(packet -> packet.text("verifies").equals(stage.getKey())))
                .forEach(stage -> stages.getOrCreate(stage.getKey())
                        .with("within", "10 s")
                        .with("when", stage.getValue()));
        for (Tree.Mapping command : builder.commands()) {
            boolean requestsReports = Stream.of(
                            command, builder.tree.mapping("headers").mapping(command.text("header")))
                    .flatMap(part -> part.mappings("fields").stream())
                    .anyMatch(field -> field.text("name").equals("ack"));
            Tree.Mapping own = command.getOrCreate("stages");
            own.entries().keySet().retainAll(stages.entries().keySet());
            stages.entries().keySet().stream()
                    .filter(stage -> !requestsReports)
                    .forEach(stage -> own.with(stage, "never"));
            command.entries().remove("stages", Tree.Mapping.at(own.location()));
        }
        if (!stages.entries().isEmpty() && !builder.commands().isEmpty()) {
            builder.tree
                    .getOrCreate("telecommands")
                    .with("stages", stages)
                    .getOrCreate("echo")
                    .with(ECHO.get(0), 0)
                    .with(ECHO.get(1), ECHO_BITS);
        }
    }
}
