package space.umbilical.ui.builder;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;

/** The buttons beside a builder's title: open, save, paste hex, undo and redo. */
public final class BuilderTools {
    /** What a builder does with files and pasted commands. Each may throw {@link InputException}, which is shown. */
    public interface Content {
        String fileName();

        void open(Path file);

        void save(Path file);

        void take(List<Telecommand> commands);
    }

    private static final KeyCombination UNDO = KeyCombination.keyCombination("Shortcut+Z");
    private static final KeyCombination REDO = KeyCombination.keyCombination("Shortcut+Shift+Z");

    private final UndoHistory<?> history;
    private final Button undo;
    private final Button redo;
    private final List<Node> buttons;

    public BuilderTools(PanelContext context, Node view, Content content, UndoHistory<?> history) {
        this.history = history;
        undo = Controls.iconButton(Feather.CORNER_UP_LEFT, "Undo (Ctrl+Z)", history::undo);
        redo = Controls.iconButton(Feather.CORNER_UP_RIGHT, "Redo (Ctrl+Shift+Z)", history::redo);
        undo.setId("undo");
        redo.setId("redo");
        buttons = List.of(
                Controls.button(
                        "Open",
                        Feather.FOLDER,
                        () -> context.withFile(view, FilePicker.Purpose.OPEN, "Open", "", content::open)),
                Controls.button(
                        "Save",
                        Feather.SAVE,
                        () -> context.withFile(
                                view, FilePicker.Purpose.SAVE, "Save", content.fileName(), content::save)),
                Controls.button("Paste hex", Feather.CLIPBOARD, () -> paste(context, view, content)),
                undo,
                redo);
        view.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (UNDO.match(event) || REDO.match(event)) {
                event.consume();
                (UNDO.match(event) ? undo : redo).fire();
            }
        });
    }

    public List<Node> buttons() {
        return buttons;
    }

    public void refresh() {
        undo.setDisable(!history.canUndo());
        redo.setDisable(!history.canRedo());
    }

    private static void paste(PanelContext context, Node view, Content content) {
        TextArea hex = Controls.styled(
                new TextArea(Objects.requireNonNullElse(
                        Clipboard.getSystemClipboard().getString(), "")),
                "mono");
        hex.setId("pasted-hex");
        hex.setWrapText(true);
        hex.setPrefSize(560, 130);
        VBox form = new VBox(
                8, Controls.label("One or more whole commands. They fill the form; nothing is sent.", "muted"), hex);
        Dialogs.ask(
                view.getScene().getWindow(),
                "Paste hex",
                form,
                "Fill the form",
                () -> content.take(context.device().instrument().commands().read(hex.getText())));
        hex.requestFocus();
    }
}
