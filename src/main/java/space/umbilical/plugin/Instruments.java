package space.umbilical.plugin;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;

/** Finds an instrument: one of the folders under {@code instruments} on the class path, or the user's own files. */
public final class Instruments {

    private static final String ROOT = "instruments";

    private static @Nullable Path root;

    private Instruments() {}

    public static List<String> builtIn() {
        return list(root()).stream()
                .filter(Files::isDirectory)
                .map(folder -> String.valueOf(folder.getFileName()))
                .toList();
    }

    /** The title and the ICD of a built-in instrument. */
    public record Summary(String title, String document) {}

    public static Summary summary(String builtIn) {
        SourceFile file = TextFiles.read(root().resolve(builtIn).resolve("instrument.yaml"));
        return new Summary(
                DefinitionSource.topLevelValue(file, "title"), DefinitionSource.topLevelValue(file, "document"));
    }

    /** The files in a folder that comes with a built-in instrument. They may lie inside the program's jar. */
    public static List<Path> bundledFiles(Definition definition, String folder) {
        return builtIn().contains(definition.name())
                ? list(root().resolve(definition.name()).resolve(folder))
                : List.of();
    }

    /**
     * Loads an instrument. A built-in name has priority over a file of the same name; write {@code ./NAME} for the
     * file.
     *
     * @throws InputException if there is no such instrument, or its files cannot be read or contain errors
     */
    public static Instrument load(String nameOrPath, List<Path> overlays) {
        List<String> builtIn = builtIn();
        String name = nameOrPath.toLowerCase(Locale.ROOT);
        if (builtIn.contains(name)) {
            return Instrument.of(withRelativeNames(DefinitionSource.read(root().resolve(name), overlays), name));
        }
        if (nameOrPath.isBlank() || !new File(nameOrPath).exists()) {
            throw new InputException("'%s' is neither a built-in instrument (%s) nor a file or folder"
                    .formatted(nameOrPath, String.join(", ", builtIn)));
        }
        return Instrument.of(DefinitionSource.read(Path.of(nameOrPath), overlays));
    }

    /** Names the built-in files relative to the product, so that the names do not depend on where it is installed. */
    private static DefinitionSource withRelativeNames(DefinitionSource source, String name) {
        List<List<SourceFile>> layers = new ArrayList<>(source.layers());
        layers.set(
                0,
                layers.get(0).stream()
                        .map(file ->
                                new SourceFile(name + "/" + file.name().replaceFirst(".*[/\\\\]", ""), file.text()))
                        .toList());
        return new DefinitionSource(layers, source.origins());
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw InputException.ofFile("read", folder, e);
        }
    }

    /** A jar stays open for as long as the program runs. */
    private static synchronized Path root() {
        try {
            if (root == null) {
                Path code = Path.of(Instruments.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                root = Files.isDirectory(code)
                        ? code.resolve(ROOT)
                        : FileSystems.newFileSystem(code).getPath(ROOT);
            }
            return root;
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The built-in definitions cannot be read", e);
        }
    }
}
