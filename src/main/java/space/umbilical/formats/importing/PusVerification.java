package space.umbilical.formats.importing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.formats.tree.Tree;

/** Service 1 of the packet utilisation standard in an import: its reports, and the commands that they answer. */
public final class PusVerification {
    private static final List<String> ECHO = List.of("TC.id", "TC.sequence");
    private static final Map<Long, String> REPORTS =
            Map.of(1L, "accepted", 2L, "rejected", 7L, "executed", 8L, "failed");
    private static final int ECHO_BITS = 16;

    private PusVerification() {}

    /**
     * Makes a packet of service 1 verify the command that it names, if its subtype does.
     *
     * @param dataBit where its data begin
     * @param fields to which the command's packet id and sequence control are added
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
                packet.open("event").with("severity", "warning");
            }
        }
    }

    /** A command with a field named 'ack' waits for the reports that it asks for, if the import has them. */
    static void complete(ImportBuilder definition) {
        Tree.Mapping stages = Tree.Mapping.at(definition.tree.location());
        Map.of("accepted", "ack & 1", "executed", "ack & 8").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(stage -> definition.packets().stream()
                        .anyMatch(packet -> packet.text("verifies").equals(stage.getKey())))
                .forEach(stage ->
                        stages.open(stage.getKey()).with("within", "10 s").with("when", stage.getValue()));
        for (Tree.Mapping command : definition.commands()) {
            boolean asks = Stream.of(command, definition.tree.mapping("headers").mapping(command.text("header")))
                    .flatMap(part -> part.mappings("fields").stream())
                    .anyMatch(field -> field.text("name").equals("ack"));
            Tree.Mapping own = command.open("stages");
            own.entries().keySet().retainAll(stages.entries().keySet());
            stages.entries().keySet().stream().filter(stage -> !asks).forEach(stage -> own.with(stage, "never"));
            command.entries().remove("stages", Tree.Mapping.at(own.location()));
        }
        if (!stages.entries().isEmpty() && !definition.commands().isEmpty()) {
            definition
                    .tree
                    .open("telecommands")
                    .with("stages", stages)
                    .open("echo")
                    .with(ECHO.get(0), 0)
                    .with(ECHO.get(1), ECHO_BITS);
        }
    }
}
