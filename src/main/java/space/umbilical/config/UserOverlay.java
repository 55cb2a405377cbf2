package space.umbilical.config;

import java.nio.file.Files;
import java.nio.file.Path;
import space.umbilical.definition.Definition;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.Overlays;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

/** The overlay in which the window keeps the user's corrections to one instrument. Its methods throw {@link InputException}. */
public record UserOverlay(Path file) {
    public static UserOverlay of(UserFolders folders, Definition definition) {
        return new UserOverlay(
                folders.settings().resolve("overlays").resolve(definition.name().replaceAll("[^\\w-]", "_") + ".yaml"));
    }

    /** Empty while there are none. */
    public String text() {
        return Files.exists(file) ? TextFiles.read(file).text() : "";
    }

    /** The instrument with the corrections as they are saved. */
    public Instrument over(Instrument instrument) {
        DefinitionSource source = instrument.source().with(new SourceFile(file.toString(), text()));
        return source.equals(instrument.source()) ? instrument : Instrument.of(source);
    }

    /** The saved text with one more change in it. */
    public String plus(String change) {
        return Overlays.join(new SourceFile(file.toString(), text()), new SourceFile("The correction", change));
    }

    /** Reads the instrument's files again, and lays this text over them. It is saved only if all of that is sound. */
    public Instrument save(Instrument instrument, String text) {
        Instrument corrected = Instrument.of(instrument.source().reread().with(new SourceFile(file.toString(), text)));
        if (!text.equals(text())) {
            TextFiles.writeWithFolder(file, text);
        }
        return corrected;
    }
}
