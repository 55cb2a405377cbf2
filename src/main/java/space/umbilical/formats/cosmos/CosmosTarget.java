package space.umbilical.formats.cosmos;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;

/** One target: its settings from target.txt, its interface, and its packets and commands. */
final class CosmosTarget {
    final String name;
    final SourceLocation location;
    final Set<String> ignoredParameters = new HashSet<>();
    final Set<String> ignoredItems = new HashSet<>();
    final Map<String, CosmosPacket> commands = new LinkedHashMap<>();
    final Map<String, CosmosPacket> packets = new LinkedHashMap<>();
    final CosmosInterface link;

    private final String folder;
    private final CosmosFiles files;
    private final Map<String, Object> variables = new HashMap<>();

    private CosmosTarget(String folder, CosmosFiles files) {
        this.folder = folder;
        this.files = files;
        name = CosmosFiles.lastPart(folder).toUpperCase(Locale.ROOT);
        location = new SourceLocation(folder, 0);
        InterfaceConfig config = new InterfaceConfig(folder, name, files);
        link = config.link();
        variables.putAll(config.variables);
        variables.put("target_name", name);
        variables.put("@target_name", name);
    }

    /** Reads the targets. SYSTEM comes last, because it may change the others. */
    static List<CosmosTarget> readAll(CosmosFiles files, List<DefinitionError> notices) {
        Map<String, List<SourceFile>> folders = files.byTarget();
        List<CosmosTarget> targets = folders.keySet().stream()
                .map(folder -> new CosmosTarget(folder, files))
                .sorted(Comparator.comparing(CosmosTarget::isSystem))
                .toList();
        for (CosmosTarget target : targets) {
            for (SourceFile file : target.definitionFiles(requireNonNull(folders.get(target.folder)), notices)) {
                if (CosmosFiles.isTarget(List.of(file))) {
                    new PacketConfigParser(target, targets, notices).read(target.lines(file));
                } else {
                    notices.add(new DefinitionError(
                            new SourceLocation(file.name(), 1),
                            "",
                            "an XTCE file is not read with its target; give the file itself"));
                }
            }
        }
        // What SYSTEM defines for itself stays inside COSMOS.
        return targets.stream()
                .filter(target -> targets.size() == 1 || !target.isSystem())
                .toList();
    }

    boolean isSystem() {
        return name.equals(CosmosFiles.SYSTEM);
    }

    Map<String, CosmosPacket> all(boolean command) {
        return command ? commands : packets;
    }

    private List<ConfigLine> lines(SourceFile file) {
        return ErbTemplate.expand(file, files::find, variables);
    }

    /** Reads target.txt. If it lists files, only those are read, in its order. */
    private List<SourceFile> definitionFiles(List<SourceFile> present, List<DefinitionError> notices) {
        List<SourceFile> listed = new ArrayList<>();
        boolean lists = false;
        for (ConfigLine line :
                files.find(folder + "/target.txt").map(this::lines).orElse(List.of())) {
            try {
                line.requireCertain();
                switch (line.keyword) {
                    case "IGNORE_PARAMETER" -> ignoredParameters.add(line.name(0));
                    case "IGNORE_ITEM" -> ignoredItems.add(line.name(0));
                    case "COMMANDS", "TELEMETRY" -> {
                        lists = true;
                        String path = CosmosFiles.beside(folder + "/" + CosmosFiles.DEFINITIONS + "/", line.text(0));
                        if (!CosmosFiles.isPartial(path)) {
                            listed.add(present.stream()
                                    .filter(file -> file.name().equalsIgnoreCase(path))
                                    .findFirst()
                                    .orElseThrow(() -> line.error("there is no " + line.text(0) + " in cmd_tlm")));
                        }
                    }
                    case "REQUIRE",
                            "LANGUAGE",
                            "AUTO_SCREEN_SUBSTITUTE",
                            "CMD_UNIQUE_ID_MODE",
                            "TLM_UNIQUE_ID_MODE" -> {}
                    default -> throw line.error("the keyword " + line.keyword + " is not known");
                }
            } catch (UnsupportedException e) {
                notices.add(e.toNotice("", "; the line is left out"));
            }
        }
        return lists ? listed.stream().distinct().toList() : present;
    }
}
