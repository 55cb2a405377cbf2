package space.umbilical.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.Fixtures;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

/** A small MIB for a test. In its tables, a bar stands for a tab. */
final class MibFiles {
    private final Map<String, String> texts = new LinkedHashMap<>();

    MibFiles table(String name, String... rows) {
        texts.merge(name + ".dat", String.join("\n", rows).replace('|', '\t') + "\n", String::concat);
        return this;
    }

    MibFiles program(String parameter, String text) {
        texts.put("synthetic/" + parameter, text);
        return this;
    }

    List<SourceFile> files() {
        List<SourceFile> files = new ArrayList<>();
        texts.forEach((name, text) -> files.add(new SourceFile("mib/" + name, text)));
        return files;
    }

    Path writeTo(Path folder) {
        for (SourceFile file : files()) {
            TextFiles.writeWithFolder(folder.resolve(file.name()), file.text());
        }
        return folder.resolve("mib");
    }

    Instrument load() {
        return Instrument.of(new DefinitionSource(List.of(files())));
    }

    /** The MIB, and what 'convert --to yaml' makes of it. */
    List<Instrument> loadedAndConverted() {
        return List.of(load(), Fixtures.instrument(new DefinitionSource(List.of(files())).yaml()));
    }
}
