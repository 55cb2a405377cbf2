package space.umbilical.bench.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import space.umbilical.definition.InputException;
import space.umbilical.plugin.InstrumentPlugin;

/** A folder that takes the files of measurements. Nothing in it is ever overwritten. */
public final class ProductFolder {
    private final Path folder;

    /** Throws {@link InputException} if it cannot be made. */
    public ProductFolder(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InputException.ofFile("create", folder, e);
        }
    }

    /** Where another file has the name, a number is added. Throws {@link InputException}. */
    public Path save(InstrumentPlugin.Product product) {
        byte[] content = product.content().toArray();
        for (int copy = 1; ; copy++) {
            Path file = folder.resolve(
                    copy == 1 ? product.name() : product.name().replaceFirst("(\\.[^.]*)?$", "-" + copy + "$1"));
            try {
                if (!Files.exists(file)) {
                    return Files.write(file, content, StandardOpenOption.CREATE_NEW);
                }
                if (Files.size(file) == content.length && Arrays.equals(Files.readAllBytes(file), content)) {
                    return file;
                }
            } catch (IOException e) {
                throw InputException.ofFile("write", file, e);
            }
        }
    }
}
