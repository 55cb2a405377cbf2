package space.umbilical;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Other teams' telemetry, which lies outside the repository. */
public final class ReferenceData {
    private ReferenceData() {}

    /** Skips the test if no folder is named, and fails it if the one that is named lacks the file. */
    public static Path file(String name) {
        String folder = System.getProperty("umbilical.reference", "");
        if (folder.isBlank()) {
            System.err.println("Skipped: this test reads " + name
                    + " of the reference data. Name its folder with -Dreference=FOLDER.");
        }
        org.junit.jupiter.api.Assumptions.assumeFalse(folder.isBlank(), "no reference data");
        Path file = Path.of(folder, name);
        assertThat(file).as("the reference data").exists();
        return file;
    }

    /** The rows of a plain CSV file, by the names in its first line. */
    public static List<Map<String, String>> rows(String name) throws IOException {
        List<String> lines = Files.readAllLines(file(name));
        String[] names = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .<Map<String, String>>map(line -> {
                    String[] cells = line.split(",", -1);
                    Map<String, String> row = new LinkedHashMap<>();
                    IntStream.range(0, Math.min(names.length, cells.length)).forEach(i -> row.put(names[i], cells[i]));
                    return row;
                })
                .toList();
    }
}
