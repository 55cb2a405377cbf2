package space.umbilical.ui.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ProcedureCompleter;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.procedure.ReportWriter;
import space.umbilical.ui.window.Settings;

/** The procedure in the editor, and its latest run. The text is kept in the settings, so it survives a restart. */
public final class ProcedureDocument {
    public final StringProperty text = new SimpleStringProperty();

    private final Device device;
    private final Settings settings;
    private final String keyPrefix;
    private @Nullable ProcedureRun run;
    private @Nullable Path offered;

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

    /** Asks for an alarm's procedure to be opened as soon as none is running. Null withdraws the request. */
    public void offer(@Nullable Path file) {
        offered = file;
    }

    public Optional<Path> offered() {
        return Optional.ofNullable(offered);
    }

    /**
     * Opens the offered procedure without a question, since the operator is in a hurry. Unsaved text and the report of
     * the last run first go to files of their own, which the log names. Throws {@link InputException}.
     */
    public void openOffered() {
        Path file = Objects.requireNonNull(offered);
        offered = null;
        String stem = String.valueOf(file().getFileName()).replace(ProcedureCompiler.ENDING, "") + "-"
                + TimeCode.iso(device.bench().clock().instant()).replaceAll("[-:.]", "");
        if (isEdited()) {
            keep("The unsaved procedure", stem + ProcedureCompiler.ENDING, kept -> TextFiles.write(kept, text.get()));
        }
        run().ifPresent(ended ->
                keep("The report of the last run", stem + ".html", kept -> ReportWriter.write(ended, kept)));
        run = null;
        open(file, ProcedureCompiler.shipped(device.instrument()).contains(file));
    }

    private void keep(String what, String name, Consumer<Path> writer) {
        Path folder = settings.folders().data().resolve("procedures");
        try {
            writer.accept(Files.createDirectories(folder).resolve(name));
        } catch (IOException e) {
            throw new InputException(
                    what + " cannot be kept in " + folder + ". Open the procedure with Examples or Open.", e);
        }
        device.log().add(Severity.INFO, what + " is kept in " + folder.resolve(name));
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
