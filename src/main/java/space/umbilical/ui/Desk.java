package space.umbilical.ui;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.stage.Window;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Corrections;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.Launch;
import space.umbilical.bench.Succession;
import space.umbilical.definition.InputException;
import space.umbilical.ui.procedure.Notebook;

/**
 * What a panel works with.
 *
 * @param navigator shows the panel with that id, at the parameter or command of that name
 * @param opener opens another window
 * @param successor goes on with another definition, on the same link
 */
public record Desk(
        Bench bench,
        Settings settings,
        FilePicker files,
        Recorded recorded,
        Notebook notebook,
        BiConsumer<String, String> navigator,
        Consumer<Launch> opener,
        Consumer<Instrument> successor) {
    public Corrections corrections() {
        return Corrections.of(settings.folders(), bench.definition());
    }

    /** Reads the definition again, with this text for the user's corrections. Throws {@link InputException}, and is then unchanged. */
    public void reload(String corrected) {
        if (notebook.isRunning()) {
            throw new InputException("A procedure is running. Try again when it has ended.");
        }
        Succession.requireIdle(bench);
        successor.accept(corrections().save(bench.instrument(), corrected));
    }
    /** A key of the settings that belongs to this instrument. */
    public String key(String name) {
        return "instrument." + bench.definition().name() + "." + name;
    }

    /** Asks for a file and acts on it. What goes wrong is shown, and the panel stays as it was. */
    public void withFile(
            Node near, FilePicker.Purpose purpose, String title, String suggestedName, Consumer<Path> action) {
        Window owner = near.getScene().getWindow();
        files.pick(owner, purpose, title, suggestedName)
                .ifPresent(file -> Dialogs.attempt(owner, title, () -> action.accept(file)));
    }
}
