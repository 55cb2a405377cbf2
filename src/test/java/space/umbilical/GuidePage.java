package space.umbilical;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import space.umbilical.formats.text.TextFiles;

/** The fenced blocks of a page of the guide. */
public final class GuidePage {
    private GuidePage() {}

    public static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Saves each block that has a file's name after its language, as a reader would. */
    public static void saveFiles(String page, Path folder) throws IOException {
        Pattern.compile("(?s)```\\w+ (\\S+)\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .forEach(block -> TextFiles.writeWithFolder(folder.resolve(block.group(1)), block.group(2)));
    }
}
