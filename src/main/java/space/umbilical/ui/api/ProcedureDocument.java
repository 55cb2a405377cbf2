package space.umbilical.ui.api;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Severity;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ProcedureCompleter;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.ui.window.Settings;

/** The procedure that is being written. It is kept in the settings, so that none is lost with the window. */
public final class ProcedureDocument {
    public final StringProperty text = new SimpleStringProperty();

    private final Device device;
    private final Settings settings;
    private final String key;
    private @Nullable ProcedureRun run;

    public ProcedureDocument(Device device, Settings settings) {
        this.device = device;
        this.settings = settings;
        key = "instrument." + device.definition().name() + ".procedure.";
        text.set(settings.get(key + "text", ""));
        text.addListener((property, old, now) -> settings.put(key + "text", now));
    }

    /** Adds the lines that send it. */
    public void add(CommandSequence sequence) {
        text.set(text.get()
                + (text.get().isEmpty() ? "format 2\n" : text.get().endsWith("\n") ? "" : "\n")
                + ProcedureCompleter.lines(sequence, device.instrument()));
        device.log().add(Severity.INFO, "Added to the procedure: " + sequence.title());
    }

    public boolean isRunning() {
        return running().isPresent();
    }

    public Optional<ProcedureRun> running() {
        return run().filter(one -> one.verdict() == ProcedureRun.Verdict.RUNNING);
    }

    public boolean isAsking() {
        return run != null && run.question().isPresent();
    }

    public Optional<ProcedureRun> run() {
        return Optional.ofNullable(run);
    }

    public void setRun(@Nullable ProcedureRun next) {
        run = next;
    }

    /** Where it was opened from or saved to; for a new one, a place in the user's folder. */
    public Path file() {
        String saved = settings.get(key + "file", "");
        return saved.isEmpty() || saved.contains("\0")
                ? settings.folders().data().resolve("untitled" + ProcedureCompiler.ENDING)
                : Path.of(saved);
    }

    public boolean isEdited() {
        return !text.get().isBlank() && !String.valueOf(text.get().hashCode()).equals(settings.get(key + "saved", ""));
    }

    /** An example is taken as a copy, under its own name. Throws {@link InputException}. */
    public void open(Path file, boolean example) {
        text.set(TextFiles.read(file).text());
        keep(example ? settings.folders().data().resolve(String.valueOf(file.getFileName())) : file);
    }

    public void save(Path file) {
        TextFiles.write(file, text.get());
        keep(file);
    }

    public void clear() {
        text.set("");
        settings.put(key + "file", "");
    }

    private void keep(Path file) {
        settings.put(key + "file", file.toAbsolutePath());
        settings.put(key + "saved", text.get().hashCode());
    }
}
