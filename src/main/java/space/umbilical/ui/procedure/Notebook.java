package space.umbilical.ui.procedure;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Bench;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Severity;
import space.umbilical.formats.TextFiles;
import space.umbilical.procedure.Checker;
import space.umbilical.procedure.Completion;
import space.umbilical.procedure.Run;
import space.umbilical.ui.Settings;

/** The procedure that is being written. It is kept in the settings, so that none is lost with the window. */
public final class Notebook {
    final StringProperty text = new SimpleStringProperty();

    private final Bench bench;
    private final Settings settings;
    private final String key;
    private @Nullable Run run;

    public Notebook(Bench bench, Settings settings) {
        this.bench = bench;
        this.settings = settings;
        key = "instrument." + bench.definition().name() + ".procedure.";
        text.set(settings.get(key + "text", ""));
        text.addListener((property, old, now) -> settings.put(key + "text", now));
    }

    /** Adds the lines that send it. */
    public void add(Order order) {
        text.set(text.get()
                + (text.get().isEmpty() ? "format 2\n" : text.get().endsWith("\n") ? "" : "\n")
                + Completion.lines(order, bench.instrument()));
        bench.say(Severity.INFO, "Added to the procedure: " + order.title());
    }

    public boolean isRunning() {
        return running().isPresent();
    }

    public Optional<Run> running() {
        return run().filter(one -> one.verdict() == Run.Verdict.RUNNING);
    }

    public boolean isAsking() {
        return run != null && run.question().isPresent();
    }

    Optional<Run> run() {
        return Optional.ofNullable(run);
    }

    void setRun(@Nullable Run next) {
        run = next;
    }

    /** Where it was opened from or saved to; for a new one, a place in the user's folder. */
    Path file() {
        String saved = settings.get(key + "file", "");
        return saved.isEmpty() || saved.contains("\0")
                ? settings.folders().data().resolve("untitled" + Checker.ENDING)
                : Path.of(saved);
    }

    boolean isEdited() {
        return !text.get().isBlank() && !String.valueOf(text.get().hashCode()).equals(settings.get(key + "saved", ""));
    }

    /** An example is taken as a copy, under its own name. Throws {@link InputException}. */
    void open(Path file, boolean example) {
        text.set(TextFiles.read(file).text());
        keep(example ? settings.folders().data().resolve(String.valueOf(file.getFileName())) : file);
    }

    void save(Path file) {
        TextFiles.write(file, text.get());
        keep(file);
    }

    void clear() {
        text.set("");
        settings.put(key + "file", "");
    }

    private void keep(Path file) {
        settings.put(key + "file", file.toAbsolutePath());
        settings.put(key + "saved", text.get().hashCode());
    }
}
