package space.umbilical.bench;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.SourceFile;

/** Finds an instrument: one of the folders under {@code instruments} on the class path, or the user's own files. */
public final class Instruments {

    private static final String ROOT = "instruments";

    private Instruments() {}

    public static List<String> builtIn() {
        return inRoot(root -> {
            try (Stream<Path> folders = Files.list(root)) {
                return folders.filter(Files::isDirectory)
                        .map(folder -> String.valueOf(folder.getFileName()))
                        .sorted()
                        .toList();
            } catch (IOException e) {
                throw InputException.ofFile("read", root, e);
            }
        });
    }

    /**
     * A built-in name wins over a file of the same name; write {@code ./NAME} for the file.
     *
     * @throws InputException if there is no such instrument, or its files cannot be read or hold mistakes
     */
    public static Instrument load(String nameOrPath, List<Path> overlays) {
        List<String> builtIn = builtIn();
        String name = nameOrPath.toLowerCase(Locale.ROOT);
        if (builtIn.contains(name)) {
            return Instrument.of(inRoot(root -> shortened(DefinitionSource.read(root.resolve(name), overlays), name)));
        }
        if (nameOrPath.isBlank() || !new File(nameOrPath).exists()) {
            throw new InputException("'%s' is neither a built-in instrument (%s) nor a file or folder"
                    .formatted(nameOrPath, String.join(", ", builtIn)));
        }
        return Instrument.of(DefinitionSource.read(Path.of(nameOrPath), overlays));
    }

    /** Built-in files go by their place in the product, and not by wherever that is installed. */
    private static DefinitionSource shortened(DefinitionSource source, String name) {
        List<List<SourceFile>> layers = new ArrayList<>(source.layers());
        layers.set(
                0,
                layers.get(0).stream()
                        .map(file ->
                                new SourceFile(name + "/" + file.name().replaceFirst(".*[/\\\\]", ""), file.text()))
                        .toList());
        return new DefinitionSource(layers);
    }

    private static <T> T inRoot(Function<Path, T> reader) {
        try {
            Path code = Path.of(Instruments.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                return reader.apply(code.resolve(ROOT));
            }
            try (java.nio.file.FileSystem jar = FileSystems.newFileSystem(code)) {
                return reader.apply(jar.getPath(ROOT));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The built-in definitions cannot be read", e);
        }
    }
}
