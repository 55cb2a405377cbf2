package space.umbilical.ui.window;

import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import javafx.stage.StageStyle;
import javafx.stage.Window;
import javafx.util.Duration;

/**
 * Shows one of the platform's file dialogs. JavaFX applies its own modality to the window that such a dialog is given,
 * and to that window's owners (see {@link OwnerBlocker}). On Linux the dialog is therefore given a window of one pixel
 * in the middle of the real owner.
 */
final class FileDialogParent {
    /** GTK centres the dialog on where its parent is now, so the window manager needs time to put that in place. */
    private static final Duration PLACING_TIME = Duration.millis(100);

    private FileDialogParent() {}

    static <T> T show(Window owner, Function<Window, T> dialog) {
        if (!WindowPlacement.LINUX) {
            return dialog.apply(owner);
        }
        Stage parent = new Stage(StageStyle.UNDECORATED);
        parent.setTitle("Umbilical");
        parent.setScene(new Scene(new Pane(), 1, 1));
        parent.setResizable(false);
        parent.setOpacity(0);
        parent.setX(owner.getX() + owner.getWidth() / 2);
        parent.setY(owner.getY() + owner.getHeight() / 2);
        OwnerBlocker.block(owner, parent);
        parent.show();
        try {
            PauseTransition placing = new PauseTransition(PLACING_TIME);
            placing.setOnFinished(event -> Platform.exitNestedEventLoop(parent, null));
            placing.play();
            Platform.enterNestedEventLoop(parent);
            return dialog.apply(parent);
        } finally {
            parent.hide();
            owner.requestFocus();
        }
    }
}
