package space.umbilical.ui.builder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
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

/**
 * A form panel with Open, Save, Paste hex, undo and redo. Its controls all display one state. Every edit of that state
 * goes through {@link #change}, which records it for undo and then runs the actions given to {@link #onUpdate}.
 *
 * <p>{@link #open}, {@link #save} and {@link #load} may throw {@link InputException}, which is shown to the operator.
 *
 * @param <S> an immutable snapshot of everything that undo restores
 */
public abstract class BuilderPanel<S> extends FormPanel {
    private static final KeyCombination UNDO = KeyCombination.keyCombination("Shortcut+Z");
    private static final KeyCombination REDO = KeyCombination.keyCombination("Shortcut+Shift+Z");

    private final UndoHistory<S> history = new UndoHistory<>(this::state, this::restore);
    private final Button undo =
            Controls.iconButton(Feather.CORNER_UP_LEFT, "Undo (Ctrl+Z)", () -> runAndUpdate("", history::undo));
    private final Button redo =
            Controls.iconButton(Feather.CORNER_UP_RIGHT, "Redo (Ctrl+Shift+Z)", () -> runAndUpdate("", history::redo));
    private final List<Node> tools = new ArrayList<>();
    private final List<Runnable> updateActions = new ArrayList<>();
    private final Map<Node, String> linkedArguments = new HashMap<>();

    /** A control calls its listeners when the program sets its value, too. That must not count as an edit. */
    private boolean updating;

    private String editGroup = "";

    protected BuilderPanel(PanelContext context) {
        this(context, "The bytes appear when every value is valid and no rule is broken.");
    }

    protected BuilderPanel(PanelContext context, String whenNoBytes) {
        super(context, whenNoBytes);
        preview.setOnFieldHover(name -> linkedArguments.forEach(
                (node, argument) -> Controls.setPseudoClass(node, "lit", argument.equals(name))));
        undo.setId("undo");
        redo.setId("redo");
        tools.addAll(List.of(
                Controls.button(
                        "Open",
                        Feather.FOLDER,
                        () -> context.withFile(view(), FilePicker.Purpose.OPEN, "Open", "", this::open)),
                Controls.button(
                        "Save",
                        Feather.SAVE,
                        () -> context.withFile(view(), FilePicker.Purpose.SAVE, "Save", fileName(), this::save)),
                Controls.button("Paste hex", Feather.CLIPBOARD, this::pasteHex),
                undo,
                redo));
        view().addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (UNDO.match(event) || REDO.match(event)) {
                event.consume();
                (UNDO.match(event) ? undo : redo).fire();
            }
        });
    }

    protected abstract S state();

    protected abstract void restore(S state);

    /** The name that the Save dialog suggests. */
    protected abstract String fileName();

    protected abstract void open(Path file);

    protected abstract void save(Path file);

    /** Fills the form from commands that were pasted as hex. */
    protected abstract void load(List<Telecommand> commands);

    @Override
    public final List<Node> tools() {
        return tools;
    }

    @Override
    protected void setForm(Node form) {
        super.setForm(form);
        update();
    }

    /** Adds a control beside the panel's title, to the left of the others. */
    protected final void addTool(Node tool) {
        tools.add(0, tool);
    }

    /** Registers an action that displays the state. It runs after every edit, undo and redo. */
    protected final void onUpdate(Runnable action) {
        updateActions.add(action);
    }

    /** Displays the state again, without an edit. */
    protected final void update() {
        runAndUpdate("", () -> {});
    }

    /** Makes an edit that is one undo step. */
    protected final void change(Runnable edit) {
        change("", edit);
    }

    /**
     * Applies an edit that can be undone.
     *
     * @param group consecutive edits of the same group are undone together, unless the group is empty
     */
    protected final void change(String group, Runnable edit) {
        runAndUpdate(group, () -> history.apply(group, edit));
    }

    /** Tells an update action the group of the edit that caused it, so that it can skip the field being typed in. */
    protected final String editGroup() {
        return editGroup;
    }

    /** Hovering over the node highlights the argument's bits, and hovering over the bits highlights the node. */
    protected final <N extends Node> N linkToBits(N node, String argument) {
        linkedArguments.put(node, argument);
        node.hoverProperty().addListener((property, old, hovering) -> preview.highlight(hovering ? argument : ""));
        return node;
    }

    /** Binds a text field to a part of the state, in both directions. */
    protected final void bindText(TextField input, String group, Supplier<String> getter, Consumer<String> setter) {
        input.textProperty().addListener((property, old, text) -> change(group, () -> setter.accept(text)));
        onUpdate(() -> {
            if (!input.getText().equals(getter.get())) {
                input.setText(getter.get());
            }
        });
    }

    protected static String clipboardText() {
        return Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
    }

    private void runAndUpdate(String group, Runnable action) {
        if (updating) {
            return;
        }
        updating = true;
        editGroup = group;
        try {
            action.run();
            updateActions.forEach(Runnable::run);
        } finally {
            updating = false;
        }
        undo.setDisable(!history.canUndo());
        redo.setDisable(!history.canRedo());
    }

    private void pasteHex() {
        TextArea hex = Controls.styled(new TextArea(clipboardText()), "mono");
        hex.setId("pasted-hex");
        hex.setWrapText(true);
        hex.setPrefSize(560, 130);
        VBox form = new VBox(
                8, Controls.label("One or more whole commands. They fill the form; nothing is sent.", "muted"), hex);
        Dialogs.ask(
                view().getScene().getWindow(),
                "Paste hex",
                form,
                "Fill the form",
                () -> load(device.instrument().commands().parseHex(hex.getText())));
        hex.requestFocus();
    }
}
