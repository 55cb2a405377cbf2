package space.umbilical.bench.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SequenceCountStore;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;

/**
 * Sequence counts in a file. There is one file for each device name, since the same unit may be reached over several
 * links.
 */
public final class SequenceCountFile implements SequenceCountStore {
    private static final int FORMAT = 1;

    /** A command waits no longer than this for the disk, since it may be the one that makes the instrument safe. */
    private static final Duration DISK_TIMEOUT = Duration.ofSeconds(2);

    private static final ObjectMapper JSON = new ObjectMapper();

    private static final Executor WRITER = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "sequence-counts");
        thread.setDaemon(true);
        return thread;
    });

    /** The file's content. */
    record Content(int format, List<Count> counts) {}

    /** The source is the values of the fields that have a count of their own. */
    record Count(List<Long> source, long next) {}

    private final Path file;
    private final Consumer<Finding> log;
    private final AtomicBoolean failing = new AtomicBoolean();

    public SequenceCountFile(UserFolders folders, String instrument, Consumer<Finding> log) {
        file = folders.data().resolve("sequence-counts").resolve(instrument.replaceAll("[^\\w.-]", "_") + ".json");
        this.log = log;
    }

    /** A file that cannot be read is reported. */
    @Override
    public Map<List<Long>, Long> load() {
        if (!Files.exists(file)) {
            return Map.of();
        }
        try {
            Content content = JSON.readValue(file.toFile(), Content.class);
            if (content == null || content.format() != FORMAT || content.counts() == null) {
                throw new IOException("it is not of format " + FORMAT);
            }
            return content.counts().stream()
                    .filter(count -> count != null && count.source() != null)
                    .collect(Collectors.toMap(Count::source, Count::next, Math::max));
        } catch (IOException e) {
            log.accept(Finding.warning(
                    "sequence-counts-unreadable",
                    "The sequence counts start again, so a late report from an earlier run could be taken for this one's. Cannot read %s: %s"
                            .formatted(file, e instanceof JsonProcessingException ? "it is damaged" : e.getMessage())));
            return Map.of();
        }
    }

    /** Only the first of several failures in a row is reported, or waited for. */
    @Override
    public CompletableFuture<Void> save(Map<List<Long>, Long> next) {
        if (next.isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        boolean failedBefore = failing.get();
        CompletableFuture<Void> saved = CompletableFuture.runAsync(() -> write(next), WRITER)
                .orTimeout(DISK_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    if (!failing.getAndSet(true)) {
                        log.accept(Finding.warning(
                                "sequence-counts-not-saved",
                                "The next run will repeat this one's sequence counts. "
                                        + (failure.getCause() == null
                                                ? "Cannot write " + file + ": the disk does not answer"
                                                : failure.getCause().getMessage())));
                    }
                    return null;
                });
        return failedBefore ? CompletableFuture.completedFuture(null) : saved;
    }

    private void write(Map<List<Long>, Long> next) {
        List<Count> counts = next.entrySet().stream()
                .map(entry -> new Count(entry.getKey(), entry.getValue()))
                .toList();
        try {
            TextFiles.writeWithFolder(file, JSON.writeValueAsString(new Content(FORMAT, counts)) + "\n");
            failing.set(false);
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
    }
}
