package space.umbilical.ui.shell;

import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.WindowPlacement;

/** A panel under its title, either in the main window or torn off into a window of its own. */
final class PanelHost {
    private final Panel.Entry entry;
    private final PanelContext context;
    private final Supplier<String> caption;
    private final String key;
    /** Its place in the main window, which says where it has gone while it is torn off. */
    private final StackPane slot = new StackPane();

    private final BorderPane frame = Controls.styled(new BorderPane(), "panel");
    private final Button move =
            Controls.iconButton(Feather.EXTERNAL_LINK, "Move to a window of its own, or back", this::toggle);
    private final Badge source = new Badge();
    private @Nullable Panel panel;
    private @Nullable Stage window;

    PanelHost(Panel.Entry entry, PanelContext context, Supplier<String> caption) {
        this.entry = entry;
        this.context = context;
        this.caption = caption;
        key = context.key("window." + entry.id());
        move.setId("tear-off");
        frame.setMinSize(0, 0);
        frame.setId("panel-" + entry.id());
        slot.getChildren().add(frame);
    }

    Panel.Entry entry() {
        return entry;
    }

    Node slot() {
        return slot;
    }

    Panel panel() {
        if (panel == null) {
            panel = entry.maker().apply(context);
            HBox header = Controls.row(
                    Controls.fixed(Controls.label(entry.title(), "panel-title")), source, Controls.spacer());
            header.getChildren().addAll(panel.tools());
            header.getChildren().add(move);
            frame.setTop(Controls.styled(header, "panel-header"));
            frame.setCenter(panel.view());
        }
        return panel;
    }

    /** A replay has jumped. */
    void jumped() {
        if (panel != null && !panel.survivesJumps()) {
            panel = null;
        }
    }

    boolean isTornOff() {
        return window != null;
    }

    /** Returns whether it has a window to bring forward. */
    boolean bringToFront() {
        if (window != null) {
            window.toFront();
        }
        return window != null;
    }

    void refresh() {
        panel().refresh();
        // Away from the top bar, it must say for itself whether it is looking at hardware.
        Controls.showIf(source, window != null);
        if (window != null) {
            TopBar.showSource(source, context.device());
        }
    }

    /** Tears it off if it was when the console last ran. */
    void restore() {
        if (window == null && context.settings().get(key + ".open", "").equals("true")) {
            toggle();
        }
    }

    /** Closes its window, and leaves the settings saying that it had one. */
    void close() {
        if (window != null) {
            window.setOnHidden(null);
            window.hide();
        }
    }

    private void toggle() {
        if (window != null) {
            window.hide();
            return;
        }
        panel();
        Stage own = new Stage();
        slot.getChildren()
                .setAll(Controls.empty(
                        entry.icon(),
                        entry.title() + " is in a window of its own.",
                        Controls.button("Bring it back", Feather.CORNER_DOWN_LEFT, own::hide)));
        StackPane root = new StackPane(frame);
        own.setScene(new Scene(root));
        Theme.style(own);
        own.setTitle(entry.title() + " – " + caption.get());
        own.setMinWidth(900);
        own.setMinHeight(420);
        WindowPlacement.restore(own, context.settings(), key, 1220, 720);
        own.setOnHidden(event -> {
            window = null;
            root.getChildren().clear();
            slot.getChildren().setAll(frame);
            context.settings().put(key + ".open", false);
        });
        window = own;
        context.settings().put(key + ".open", true);
        own.show();
    }
}
