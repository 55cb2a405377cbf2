package space.umbilical.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.cosmos.CosmosFiles;
import space.umbilical.formats.cosmos.CosmosReader;
import space.umbilical.formats.mib.MibOverlay;
import space.umbilical.formats.mib.MibReader;
import space.umbilical.formats.mib.MibTables;
import space.umbilical.formats.reader.DefinitionReader;
import space.umbilical.formats.table.FieldTableReader;
import space.umbilical.formats.text.ForeignFormats;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TableFiles;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.TreeMerger;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.formats.tree.YamlWriter;
import space.umbilical.formats.xtce.XtceReader;

/**
 * The text of a definition and its overlays. This is all that is needed to build the definition again.
 *
 * @param layers the files of the definition, then those of each overlay
 * @param origins the path from which each layer was read, by the name of the layer's first file
 */
public record DefinitionSource(List<List<SourceFile>> layers, Map<String, Path> origins) {
    static final int FORMAT = 1;

    public DefinitionSource(List<List<SourceFile>> layers) {
        this(layers, Map.of());
    }

    public DefinitionSource {
        layers = List.copyOf(layers);
    }

    /** Each path is a YAML file, an XTCE file, or a folder of YAML files, XTCE files, MIB tables or COSMOS targets. */
    public static DefinitionSource read(Path definition, List<Path> overlays) {
        return new DefinitionSource(List.of())
                .withOverlayFiles(
                        Stream.concat(Stream.of(definition), overlays.stream()).toList());
    }

    /** Returns this source with more overlays, which are read from files. */
    public DefinitionSource withOverlayFiles(List<Path> overlays) {
        List<List<SourceFile>> allLayers = new ArrayList<>(layers);
        Map<String, Path> allOrigins = new HashMap<>(origins);
        for (Path path : overlays) {
            allLayers.add(files(path, allLayers.isEmpty()));
            allOrigins.put(allLayers.get(allLayers.size() - 1).get(0).name(), path);
        }
        return new DefinitionSource(allLayers, Map.copyOf(allOrigins));
    }

    /** Returns this source with its files read again from disk. */
    public DefinitionSource reread() {
        DefinitionSource reloaded = new DefinitionSource(List.of());
        for (List<SourceFile> layer : layers) {
            Path origin = origins.get(layer.get(0).name());
            reloaded = origin != null
                    ? reloaded.withOverlayFiles(List.of(origin))
                    : new DefinitionSource(
                            Stream.concat(reloaded.layers.stream(), Stream.of(layer))
                                    .toList(),
                            reloaded.origins);
        }
        return reloaded;
    }

    /** Throws {@link DefinitionErrorsException} with every error in every file. */
    public Definition build() {
        List<DefinitionError> errors = new ArrayList<>();
        List<DefinitionError> notices = new ArrayList<>();
        try {
            return DefinitionReader.compile(tree(errors, notices), errors, notices, this::isValidWithoutOverlays);
        } catch (InputException e) {
            throw ForeignFormats.explain(layers.stream().flatMap(List::stream).toList(), e);
        }
    }

    private boolean isValidWithoutOverlays(SourceLocation location) {
        if (layers.size() == 1
                || layers.get(0).stream().noneMatch(file -> file.name().equals(location.file()))) {
            return false;
        }
        try {
            new DefinitionSource(layers.subList(0, 1)).build();
            return true;
        } catch (DefinitionErrorsException ownErrors) {
            return false;
        }
    }

    /** Reads one top-level value of a YAML file. This is much faster than building the definition. */
    public static String topLevelValue(SourceFile file, String key) {
        String line = file.text()
                .lines()
                .filter(candidate -> candidate.startsWith(key + ":"))
                .findFirst()
                .orElse("");
        return YamlParser.parse(new SourceFile(file.name(), line), new ArrayList<>())
                .text(key);
    }

    /** Writes the definition and its overlays as one equivalent YAML file. */
    public String yaml() {
        build();
        return YamlWriter.write(
                Tree.Mapping.at(new SourceLocation("", 0)).with("format", FORMAT),
                tree(new ArrayList<>(), new ArrayList<>()));
    }

    /**
     * Returns this source with the overlay applied last. It replaces any overlay of the same name. A blank overlay only
     * removes the old one.
     */
    public DefinitionSource withOverlay(SourceFile overlay) {
        return new DefinitionSource(
                Stream.concat(
                                layers.stream()
                                        .filter(layer -> layer.size() > 1
                                                || !layer.get(0).name().equals(overlay.name())),
                                Stream.of(List.of(overlay))
                                        .filter(layer -> !overlay.text().isBlank()))
                        .toList(),
                origins);
    }

    Tree.Mapping tree(List<DefinitionError> errors, List<DefinitionError> notices) {
        String rootContainer = rootContainer();
        Tree.Mapping merged = null;
        for (List<SourceFile> layer : layers) {
            boolean mib = MibTables.isTable(layer.get(0).name());
            if (!mib && FieldTableReader.isTable(layer.get(0))) {
                if (merged != null) {
                    throw new InputException(layer.get(0).name() + " is a table, which cannot be an overlay");
                }
                merged = FieldTableReader.read(layer, notices);
            } else if (mib) {
                MibReader reader = new MibReader(layer, notices);
                merged = merged == null
                        ? reader.definition()
                        : new MibOverlay(merged, DefinitionReader.compile(merged, errors, new ArrayList<>()), reader)
                                .apply();
            } else {
                Tree.Mapping tree = CosmosFiles.isTarget(layer)
                        ? CosmosReader.read(layer, notices)
                        : XtceReader.isXtce(layer)
                                ? XtceReader.read(layer, rootContainer, notices)
                                : TreeMerger.join(
                                        layer.stream()
                                                .map(file -> parse(file, errors, notices))
                                                .toList(),
                                        errors);
                merged = merged == null ? tree : TreeMerger.overlay(merged, tree);
            }
        }
        if (!rootContainer.isEmpty()) {
            requireNonNull(merged)
                    .mapping("telemetry")
                    .entries()
                    .keySet()
                    .removeIf(XtceReader.ROOT_KEY::equalsIgnoreCase);
        }
        return requireNonNull(merged);
    }

    /** The root container of XTCE that the overlays choose, or empty. The import needs it before they are applied. */
    private String rootContainer() {
        return layers.stream()
                .skip(1)
                .flatMap(List::stream)
                .filter(file -> XtceReader.isXtce(layers.get(0)) && !XtceReader.isXml(file))
                .map(file -> YamlParser.parse(file, new ArrayList<>())
                        .mapping("telemetry")
                        .text(XtceReader.ROOT_KEY))
                .reduce("", (earlier, later) -> later.isEmpty() ? earlier : later);
    }

    private static Tree.Mapping parse(SourceFile file, List<DefinitionError> errors, List<DefinitionError> notices) {
        if (XtceReader.isXml(file)) {
            return XtceReader.read(List.of(file), "", notices);
        }
        Tree.Mapping written = YamlParser.parse(file, errors);
        // Sections are merged by name, so their letter case is normalised first.
        Tree.Mapping tree = Tree.Mapping.at(written.location());
        written.entries().forEach((key, value) -> {
            String section = key.toLowerCase(Locale.ROOT).replace("timecodes", "timeCodes");
            tree.put(tree.has(section) ? key : section, value);
        });
        new Section(tree, "", errors).checkFormatVersion("format", FORMAT);
        return tree;
    }

    private static boolean namesInstrument(Path yaml) {
        return !YamlParser.parse(TextFiles.read(yaml), new ArrayList<>())
                .text("name")
                .isEmpty();
    }

    private static List<SourceFile> files(Path path, boolean isDefinition) {
        if (!Files.isDirectory(path)) {
            if (MibTables.isTable(path.toString())) {
                throw new InputException(path + " is one table of a MIB; name its folder");
            }
            CosmosFiles.refuseSingleFile(path);
            return TableFiles.readAll(path);
        }
        try (Stream<Path> listing = Files.list(path)) {
            List<Path> all = listing.sorted().toList();
            List<Path> yaml = all.stream()
                    .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
                    .toList();
            List<Path> tables = all.stream()
                    .filter(file -> MibTables.isTable(file.toString()))
                    .toList();
            List<Path> xtce = all.stream()
                    .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.(xml|xtce)")
                            && Files.isRegularFile(file))
                    .toList();
            List<SourceFile> targets = isDefinition
                            && tables.isEmpty()
                            && xtce.isEmpty()
                            && yaml.stream().noneMatch(DefinitionSource::namesInstrument)
                    ? CosmosFiles.read(path)
                    : List.of();
            if (!targets.isEmpty()) {
                return targets;
            }
            // Beside XTCE files, YAML files that name no instrument are overlays or the settings of another program.
            if (!xtce.isEmpty()
                    && tables.isEmpty()
                    && (yaml.isEmpty()
                            || (isDefinition && yaml.stream().noneMatch(DefinitionSource::namesInstrument)))) {
                return xtce.stream().map(TextFiles::read).toList();
            }
            if (isDefinition && tables.isEmpty() && yaml.stream().noneMatch(DefinitionSource::namesInstrument)) {
                List<SourceFile> fieldTables = FieldTableReader.among(all);
                if (!fieldTables.isEmpty()) {
                    return fieldTables;
                }
            }
            if (yaml.isEmpty() && tables.isEmpty()) {
                throw new InputException("There are no .yaml files in " + path
                        + ", no XTCE files, no MIB tables such as pcf.dat, and no COSMOS target");
            }
            // The folder of a MIB may also contain the user's YAML overlay, so the main MIB tables take precedence.
            return yaml.isEmpty()
                            || tables.stream().anyMatch(file -> file.toString().matches("(?i).*(pcf|ccf)\\.dat"))
                    ? MibTables.read(all)
                    : yaml.stream().map(TextFiles::read).toList();
        } catch (IOException e) {
            throw InputException.ofFile("read", path, e);
        }
    }
}
