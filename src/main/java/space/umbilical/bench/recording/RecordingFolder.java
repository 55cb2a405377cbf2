package space.umbilical.bench.recording;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.archive.RecordingReader;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.TimeCode;
import space.umbilical.monitoring.LogEntry;

/** The folder in which the window keeps its recordings. */
public record RecordingFolder(Path folder) {
    private static final String ENDING = ".umb";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** What a recording holds. If it cannot be read, the problem says why. */
    public record Summary(
            Path file,
            long size,
            String instrument,
            String link,
            Instant start,
            Duration length,
            long commands,
            long alarms,
            long notes,
            String problem) {
        /** In UTC, to the second. */
        public String startText() {
            return TimeCode.iso(start).substring(0, 19).replace('T', ' ');
        }

        public static Summary of(Path file) {
            long size = file.toFile().length() + logOf(file).toFile().length();
            try (RecordingReader recording = new RecordingReader(file)) {
                Instant start = recording.start().orElseThrow(() -> new InputException("Nothing was recorded in it"));
                return new Summary(
                        file,
                        size,
                        recording.property(recording.property("title").isEmpty() ? "instrument" : "title"),
                        recording.property("link"),
                        start,
                        Duration.between(start, recording.end().orElse(start)),
                        recording.commandCount(),
                        recording.events(Names.word(LogEntry.Kind.ALARM)),
                        recording.events(Names.word(LogEntry.Kind.NOTE)),
                        "");
            } catch (InputException e) {
                return new Summary(
                        file,
                        size,
                        "",
                        "",
                        Instant.ofEpochMilli(file.toFile().lastModified()),
                        Duration.ZERO,
                        0,
                        0,
                        0,
                        String.valueOf(e.getMessage()));
            }
        }
    }

    /** SQLite's write-ahead log, which holds the latest of a recording that is being written, or was when the program died. */
    public static Path logOf(Path file) {
        return Path.of(file + "-wal");
    }

    /** A name that no file has yet. Throws {@link InputException} if the folder cannot be made. */
    public Path next(Definition definition, Instant now) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InputException.ofFile("create", folder, e);
        }
        String stem = definition.name().replaceAll("[^\\w-]", "_") + "-" + STAMP.format(now);
        return IntStream.iterate(1, copy -> copy + 1)
                .mapToObj(copy -> folder.resolve(stem + (copy == 1 ? "" : "-" + copy) + ENDING))
                .filter(file -> !Files.exists(file))
                .findFirst()
                .orElseThrow();
    }

    /** The one that was written last comes first. None if the folder cannot be read. */
    public List<Path> files() {
        File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(ENDING));
        return files == null
                ? List.of()
                : Stream.of(files)
                        .map(file -> Map.entry(file.lastModified(), file.toPath()))
                        .sorted(Map.Entry.<Long, Path>comparingByKey().reversed())
                        .map(Map.Entry::getValue)
                        .toList();
    }
}
