package space.umbilical.ui.window;

import javafx.beans.value.ChangeListener;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.input.InputEvent;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/**
 * Keeps input from a window while one of its dialogs is open. This replaces JavaFX's modality, which on GTK fixes the
 * owner at the size that it had before it was maximised, so that the window manager shrinks it.
 */
final class OwnerBlocker {
    private OwnerBlocker() {}

    /** While the dialog shows, its owner takes no input, cannot be closed, and passes the focus on to the dialog. */
    static void block(Window owner, Stage dialog) {
        EventHandler<Event> discard = event -> {
            // A control must still get the event that the pointer has left it, or its tooltip stays open.
            if (event.getEventType() != MouseEvent.MOUSE_EXITED_TARGET
                    && event.getEventType() != MouseEvent.MOUSE_EXITED) {
                event.consume();
            }
        };
        ChangeListener<Boolean> passFocus = (property, old, focused) -> {
            if (focused) {
                dialog.requestFocus();
            }
        };
        dialog.addEventHandler(WindowEvent.WINDOW_SHOWING, event -> {
            owner.addEventFilter(InputEvent.ANY, discard);
            owner.addEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, discard);
            owner.focusedProperty().addListener(passFocus);
        });
        dialog.addEventHandler(WindowEvent.WINDOW_HIDING, event -> {
            owner.removeEventFilter(InputEvent.ANY, discard);
            owner.removeEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, discard);
            owner.focusedProperty().removeListener(passFocus);
        });
    }
}
