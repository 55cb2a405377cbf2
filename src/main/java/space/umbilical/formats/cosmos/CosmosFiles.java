package space.umbilical.formats.cosmos;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;

/** Finds the files of COSMOS targets on disk, and among the files of a definition. Paths are written with slashes. */
public final class CosmosFiles {
    static final String DEFINITIONS = "cmd_tlm";
    static final String SYSTEM = "SYSTEM";

    private static final Pattern DEFINITION_FILE = Pattern.compile("(.*)/cmd_tlm/.*\\.(?i:txt|xtce)");
    private static final int MAX_FOLDER_DEPTH = 8;

    private final Map<String, SourceFile> files = new LinkedHashMap<>();
    private final Function<String, Optional<SourceFile>> disk;

    CosmosFiles(List<SourceFile> files, Function<String, Optional<SourceFile>> disk) {
        files.forEach(file -> this.files.put(file.name(), file));
        this.disk = disk;
    }

    /** Whether these are the files of COSMOS targets. */
    public static boolean isTarget(List<SourceFile> layer) {
        return DEFINITION_FILE.matcher(layer.get(0).name()).matches()
                && layer.get(0).name().matches(".*\\.(?i:txt)");
    }

    /** Throws {@link InputException} for a single file of a target, which means nothing without the others. */
    public static void refuseSingleFile(Path file) {
        String path = slashes(file.toAbsolutePath());
        if (path.matches(".*/cmd_tlm/.*\\.(?i:txt)")
                || (path.endsWith("/target.txt") && Files.isDirectory(file.resolveSibling(DEFINITIONS)))
                || (path.endsWith("/plugin.txt") && Files.isDirectory(file.resolveSibling("targets")))) {
            throw new InputException(file + " is one file of a COSMOS target; name the target's folder");
        }
    }

    /**
     * Reads the targets in a folder, with the partials that they render and the file that has their interface. The
     * result is empty if the folder has no target.
     */
    public static List<SourceFile> read(Path given) throws IOException {
        Path folder = given.normalize();
        if (folder.getNameCount() < 4
                && (folder.toString().isEmpty() || folder.startsWith("..") || folder.endsWith(DEFINITIONS))) {
            folder = folder.toAbsolutePath().normalize();
        }
        List<SourceFile> definitions = new ArrayList<>();
        List<Path> targets = targets(folder.endsWith(DEFINITIONS) ? requireNonNull(folder.getParent()) : folder);
        for (Path target : targets) {
            definitions.addAll(definitionFiles(target));
        }
        if (definitions.stream().noneMatch(file -> isTarget(List.of(file)))) {
            return List.of();
        }
        definitions.sort(Comparator.comparing(file -> !isTarget(List.of(file))));
        Path system = targets.get(0).resolveSibling(SYSTEM);
        CosmosFiles all = new CosmosFiles(definitions, CosmosFiles::load);
        if (targets.size() == 1 && Files.isDirectory(system.resolve(DEFINITIONS))) {
            definitionFiles(system).forEach(file -> all.files.putIfAbsent(file.name(), file));
        }
        // Reading the targets once loads every other file that they refer to.
        CosmosTarget.readAll(all, new ArrayList<>());
        return List.copyOf(all.files.values());
    }

    static boolean isPartial(String path) {
        return lastPart(path).startsWith("_");
    }

    static String lastPart(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Resolves a path that is given relative to a file. */
    static String beside(String file, String relative) {
        Deque<String> parts = new ArrayDeque<>();
        String path = relative.startsWith("/") ? relative : file.substring(0, file.lastIndexOf('/') + 1) + relative;
        for (String part : path.split("/", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().matches("\\.\\.|")) {
                parts.removeLast();
            } else if (!part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    Optional<SourceFile> find(String path) {
        return Optional.ofNullable(files.get(path))
                .or(() -> disk.apply(path).map(file -> {
                    files.put(path, file);
                    return file;
                }));
    }

    /** The files under cmd_tlm that are not partials, by the folder of their target. */
    Map<String, List<SourceFile>> byTarget() {
        Map<String, List<SourceFile>> targets = new LinkedHashMap<>();
        for (SourceFile file : files.values()) {
            Matcher path = DEFINITION_FILE.matcher(file.name());
            if (path.matches() && !isPartial(file.name())) {
                targets.computeIfAbsent(path.group(1), folder -> new ArrayList<>())
                        .add(file);
            }
        }
        return targets;
    }

    private static List<Path> targets(Path folder) throws IOException {
        if (Files.isDirectory(folder.resolve(DEFINITIONS))) {
            return List.of(folder);
        }
        for (String place : List.of("targets", "config/targets", "")) {
            if (Files.isDirectory(folder.resolve(place))) {
                try (Stream<Path> children = Files.list(folder.resolve(place))) {
                    List<Path> targets = children.filter(child -> Files.isDirectory(child.resolve(DEFINITIONS)))
                            .sorted()
                            .toList();
                    if (!targets.isEmpty()) {
                        return targets;
                    }
                }
            }
        }
        return List.of();
    }

    private static List<SourceFile> definitionFiles(Path target) throws IOException {
        try (Stream<Path> all =
                Files.walk(target.resolve(DEFINITIONS), MAX_FOLDER_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            return all.map(CosmosFiles::slashes)
                    .filter(path -> DEFINITION_FILE.matcher(path).matches()
                            && !isPartial(path)
                            && !lastPart(path).startsWith("."))
                    .sorted()
                    .flatMap(path -> load(path).stream())
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Optional<SourceFile> load(String path) {
        try {
            return Optional.of(Path.of(path))
                    .filter(Files::isRegularFile)
                    .map(file -> new SourceFile(path, TextFiles.read(file).text()));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String slashes(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }
}
