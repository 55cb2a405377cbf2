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

/** The procedure in the editor, and its latest run. The text is kept in the settings, so it survives a restart. */
public final class ProcedureDocument {
    public final StringProperty text = new SimpleStringProperty();

    private final Device device;
    private final Settings settings;
    private final String keyPrefix;
    private @Nullable ProcedureRun run;

    public ProcedureDocument(Device device, Settings settings) {
        this.device = device;
        this.settings = settings;
        keyPrefix = "instrument." + device.definition().name() + ".procedure.";
        text.set(settings.get(keyPrefix + "text", ""));
        text.addListener((property, old, now) -> settings.put(keyPrefix + "text", now));
    }

    /** Appends the steps that send a command sequence. */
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

    /** The file that was last opened or saved. A new procedure has a name in the user's data folder. */
    public Path file() {
        String saved = settings.get(keyPrefix + "file", "");
        return saved.isEmpty() || saved.contains("\0")
                ? settings.folders().data().resolve("untitled" + ProcedureCompiler.ENDING)
                : Path.of(saved);
    }

    public boolean isEdited() {
        return !text.get().isBlank()
                && !String.valueOf(text.get().hashCode()).equals(settings.get(keyPrefix + "saved", ""));
    }

    /** Opens a file. An example becomes a copy in the user's data folder. Throws {@link InputException}. */
    public void open(Path file, boolean example) {
        text.set(TextFiles.read(file).text());
        markSaved(example ? settings.folders().data().resolve(String.valueOf(file.getFileName())) : file);
    }

    public void save(Path file) {
        TextFiles.write(file, text.get());
        markSaved(file);
    }

    public void clear() {
        text.set("");
        settings.put(keyPrefix + "file", "");
    }

    private void markSaved(Path file) {
        settings.put(keyPrefix + "file", file.toAbsolutePath());
        settings.put(keyPrefix + "saved", text.get().hashCode());
    }
}
