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
    /** The panel's place in the main window. It shows a notice while the panel is torn off. */
    private final StackPane slot = new StackPane();

    private final BorderPane titledPanel = Controls.styled(new BorderPane(), "panel");
    private final Button tearOff =
            Controls.iconButton(Feather.EXTERNAL_LINK, "Move to a window of its own, or back", this::toggleTornOff);
    private final Badge source = new Badge();
    private @Nullable Panel panel;
    private @Nullable Stage window;

    PanelHost(Panel.Entry entry, PanelContext context, Supplier<String> caption) {
        this.entry = entry;
        this.context = context;
        this.caption = caption;
        key = context.key("window." + entry.id());
        tearOff.setId("tear-off");
        titledPanel.setMinSize(0, 0);
        titledPanel.setId("panel-" + entry.id());
        slot.getChildren().add(titledPanel);
    }

    Panel.Entry entry() {
        return entry;
    }

    Node slot() {
        return slot;
    }

    Panel panel() {
        if (panel == null) {
            panel = entry.factory().apply(context);
            HBox header = Controls.row(
                    Controls.fixed(Controls.label(entry.title(), "panel-title")), source, Controls.spacer());
            header.getChildren().addAll(panel.tools());
            header.getChildren().add(tearOff);
            titledPanel.setTop(Controls.styled(header, "panel-header"));
            titledPanel.setCenter(panel.view());
        }
        return panel;
    }

    /** Discards a panel that has collected data from before the seek. It is built again when it is next shown. */
    void onReplaySeek() {
        if (panel != null && !panel.survivesSeeks()) {
            panel = null;
        }
    }

    boolean isTornOff() {
        return window != null;
    }

    /** Brings a torn-off panel to the front. Returns false if the panel is not torn off. */
    boolean bringToFront() {
        if (window != null) {
            window.toFront();
        }
        return window != null;
    }

    void refresh() {
        panel().refresh();
        // A torn-off panel has no top bar, so its header must show whether the source is hardware.
        Controls.showIf(source, window != null);
        if (window != null) {
            SourceKind.of(context.device()).showOn(source);
        }
    }

    /** Tears the panel off if it was torn off when the console last ran. */
    void restore() {
        if (window == null && context.settings().get(key + ".open", "").equals("true")) {
            toggleTornOff();
        }
    }

    /** Closes the panel's own window. The settings still say that it is torn off, for the next run. */
    void close() {
        if (window != null) {
            window.setOnHidden(null);
            window.hide();
        }
    }

    private void toggleTornOff() {
        if (window != null) {
            window.hide();
            return;
        }
        panel();
        Stage stage = new Stage();
        slot.getChildren()
                .setAll(Controls.placeholder(
                        entry.icon(),
                        entry.title() + " is in a window of its own.",
                        Controls.button("Bring it back", Feather.CORNER_DOWN_LEFT, stage::hide)));
        StackPane root = new StackPane(titledPanel);
        stage.setScene(new Scene(root));
        Theme.style(stage);
        stage.setTitle(entry.title() + " – " + caption.get());
        stage.setMinWidth(900);
        stage.setMinHeight(420);
        WindowPlacement.restore(stage, context.settings(), key, 1220, 720);
        stage.setOnHidden(event -> {
            window = null;
            root.getChildren().clear();
            slot.getChildren().setAll(titledPanel);
            context.settings().put(key + ".open", false);
        });
        window = stage;
        context.settings().put(key + ".open", true);
        stage.show();
    }
}
