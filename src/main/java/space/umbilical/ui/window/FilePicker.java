package space.umbilical.ui.window;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Asks the user for a file. The platform's dialogs cannot be driven without a screen, so tests supply their own. */
@FunctionalInterface
public interface FilePicker {
    enum Purpose {
        OPEN,
        OPEN_FOLDER,
        SAVE
    }

    FilePicker NATIVE = new FilePicker() {
        private @Nullable File folder;

        @Override
        public Optional<Path> pick(Window owner, Purpose purpose, String title, String suggestedName) {
            File start = folder != null && folder.isDirectory() ? folder : null;
            File chosen;
            if (purpose == Purpose.OPEN_FOLDER) {
                DirectoryChooser chooser = new DirectoryChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(start);
                chosen = FileDialogParent.show(owner, chooser::showDialog);
            } else {
                FileChooser chooser = new FileChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(start);
                chooser.setInitialFileName(suggestedName);
                chosen = FileDialogParent.show(
                        owner, purpose == Purpose.SAVE ? chooser::showSaveDialog : chooser::showOpenDialog);
            }
            folder = chosen == null ? folder : chosen.getParentFile();
            return Optional.ofNullable(chosen).map(File::toPath);
        }
    };

    Optional<Path> pick(Window owner, Purpose purpose, String title, String suggestedName);
}
