package space.umbilical.formats.cosmos;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;

/** Finds the interface of a target in plugin.txt or cmd_tlm_server.txt, and the variables of the plugin. */
final class InterfaceConfig {
    final Map<String, Object> variables = new HashMap<>();

    private final Set<String> names = new HashSet<>();
    private final List<ConfigLine> commandInterface = new ArrayList<>();
    private final List<ConfigLine> telemetryInterface = new ArrayList<>();

    InterfaceConfig(String folder, String name, CosmosFiles files) {
        names.add(name);
        for (String place :
                List.of("../../plugin.txt", "../../tools/cmd_tlm_server/cmd_tlm_server.txt", "cmd_tlm_server.txt")) {
            if (commandInterface.isEmpty() && telemetryInterface.isEmpty()) {
                files.find(CosmosFiles.beside(folder + "/", place)).ifPresent(file -> read(file, name, files));
            }
        }
    }

    CosmosInterface link() {
        return new CosmosInterface(
                new ProtocolStack(commandInterface, true), new ProtocolStack(telemetryInterface, false));
    }

    private void read(SourceFile file, String name, CosmosFiles files) {
        boolean plugin = file.name().endsWith("plugin.txt");
        for (ConfigLine line : ErbTemplate.expand(file, files::find, Map.of())) {
            if (line.keyword.equals("VARIABLE")) {
                try {
                    line.requireCertain();
                    variables.put(
                            line.text(0),
                            IntStream.range(1, line.size()).mapToObj(line::text).collect(joining(" ")));
                } catch (UnsupportedException e) {
                    variables.put(line.description(0), e);
                }
            }
        }
        Map<String, Object> scope = new HashMap<>(variables);
        scope.put("@target_name", name);
        List<ConfigLine> block = new ArrayList<>();
        List<Runnable> matches = new ArrayList<>();
        for (ConfigLine line : ErbTemplate.expand(file, files::find, scope)) {
            String target = line.description(0).toUpperCase(Locale.ROOT);
            if (line.keyword.matches("INTERFACE|ROUTER|MICROSERVICE|TOOL|INTERFACE_TARGET")
                    || (plugin && line.keyword.equals("TARGET"))) {
                block = new ArrayList<>();
                if (line.keyword.equals("TARGET") && target.equals(name)) {
                    names.add(line.description(1).toUpperCase(Locale.ROOT));
                }
            }
            block.add(line);
            List<ConfigLine> owner = block;
            if (line.keyword.matches("(MAP_(CMD_|TLM_)?)?TARGET")
                    && owner.get(0).keyword.equals("INTERFACE")) {
                // The TARGET that gives the folder its name, and more protocols, may come later in the file.
                matches.add(() -> use(owner, line.keyword, target));
            }
        }
        matches.forEach(Runnable::run);
    }

    /** Of several interfaces, the first is taken. */
    private void use(List<ConfigLine> block, String keyword, String target) {
        if (names.contains(target) && commandInterface.isEmpty() && !keyword.contains("TLM")) {
            commandInterface.addAll(block);
        }
        if (names.contains(target) && telemetryInterface.isEmpty() && !keyword.contains("CMD")) {
            telemetryInterface.addAll(block);
        }
    }
}
