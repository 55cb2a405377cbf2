package space.umbilical.ui.api;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.stage.Window;
import space.umbilical.bench.Device;
import space.umbilical.bench.WindowRequest;
import space.umbilical.config.UserOverlay;
import space.umbilical.definition.InputException;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;
import space.umbilical.ui.window.Settings;

/**
 * What a panel works with.
 *
 * @param navigator shows the panel with that id, at the parameter or command of that name
 * @param windowOpener opens another window
 * @param onReload rebuilds the window after the definition has been reloaded
 */
public record PanelContext(
        Device device,
        Settings settings,
        FilePicker files,
        ProcedureDocument procedure,
        BiConsumer<String, String> navigator,
        Consumer<WindowRequest> windowOpener,
        Runnable onReload) {
    public UserOverlay corrections() {
        return UserOverlay.of(settings.folders(), device.definition());
    }

    /**
     * Saves the user's corrections and reloads the definition. If this throws {@link InputException}, nothing has
     * changed.
     */
    public void reload(String corrected) {
        if (procedure.isRunning()) {
            throw new InputException("A procedure is running. Try again when it has ended.");
        }
        device.checkReloadable();
        device.reload(corrections().save(device.instrument(), corrected));
        onReload.run();
    }

    /** A key of the settings that belongs to this instrument. */
    public String key(String name) {
        return key(device, name);
    }

    public static String key(Device device, String name) {
        return "instrument." + device.definition().name() + "." + name;
    }

    /** Asks for a file and runs the action on it. An {@link InputException} is shown in a dialog. */
    public void withFile(
            Node near, FilePicker.Purpose purpose, String title, String suggestedName, Consumer<Path> action) {
        Window owner = near.getScene().getWindow();
        files.pick(owner, purpose, title, suggestedName)
                .ifPresent(file -> Dialogs.attempt(owner, title, () -> action.accept(file)));
    }
}
