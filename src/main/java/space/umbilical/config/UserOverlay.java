package space.umbilical.config;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import space.umbilical.definition.Definition;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.OverlayBuilder;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

/** The overlay in which the window keeps the user's corrections to one instrument. Its methods throw {@link InputException}. */
public record UserOverlay(Path file) {
    public static UserOverlay of(UserFolders folders, Definition definition) {
        return new UserOverlay(
                folders.settings().resolve("overlays").resolve(definition.name().replaceAll("[^\\w-]", "_") + ".yaml"));
    }

    /** The saved text. It is empty if there are no corrections. */
    public String text() {
        return Files.exists(file) ? TextFiles.read(file).text() : "";
    }

    /** Applies the saved corrections to the instrument. */
    public Instrument applyTo(Instrument instrument) {
        DefinitionSource source = instrument.source().withOverlay(new SourceFile(file.toString(), text()));
        return source.equals(instrument.source()) ? instrument : Instrument.of(source);
    }

    /** The saved text, merged with one more change. Its comments are kept, at the top. */
    public String textWith(String change) {
        String comments = text().lines()
                .flatMap(line -> comment(line).stream())
                .distinct()
                .map(comment -> comment + "\n")
                .collect(joining());
        return comments
                + OverlayBuilder.join(
                        new SourceFile(file.toString(), text()), new SourceFile("The correction", change));
    }

    /**
     * Reads the instrument's files again and applies the text as an overlay. The text is saved only if the result is
     * valid.
     */
    public Instrument save(Instrument instrument, String text) {
        Instrument corrected =
                Instrument.of(instrument.source().reread().withOverlay(new SourceFile(file.toString(), text)));
        if (!text.equals(text())) {
            TextFiles.writeWithFolder(file, text);
        }
        return corrected;
    }

    /** A comment at the end of a line is kept with that line's text, which says what it is about. */
    private static Optional<String> comment(String line) {
        String text = line.strip();
        return text.startsWith("#")
                ? Optional.of(text)
                : Optional.of("# " + text).filter(whole -> text.contains(" # "));
    }
}
