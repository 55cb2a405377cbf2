package space.umbilical.ui.builder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/**
 * A form beside its preview, with files and undo. Its controls follow one state, and each lights up together with its
 * bits. A subclass makes its controls, and then calls {@link #setForm}.
 *
 * @param <S> all that undo brings back
 */
public abstract class BuilderForm<S> implements BuilderTools.Content {
    public final PreviewPane preview;

    private final HBox view;
    private final UndoHistory<S> undo;
    private final BuilderTools tools;
    private final List<Runnable> updates = new ArrayList<>();
    private final Map<Node, String> lit = new HashMap<>();

    /** A control that is being brought up to date reports that as an edit. */
    private boolean updating;

    protected BuilderForm(PanelContext context, S start) {
        preview = new PreviewPane(context, "The bytes appear when every value is valid and no rule is broken.");
        preview.setOnPoint(name -> lit.forEach((node, field) -> Controls.flag(node, "lit", field.equals(name))));
        view = new HBox(preview);
        undo = new UndoHistory<>(start, state -> {
            restore(state);
            update();
        });
        tools = new BuilderTools(context, view, this, undo);
    }

    protected abstract S state();

    protected abstract void restore(S earlier);

    public final Node view() {
        return view;
    }

    public final List<Node> tools() {
        return tools.buttons();
    }

    /** With buttons of the builder's own in front. */
    public final List<Node> tools(Node... own) {
        return Stream.concat(Stream.of(own), tools().stream()).toList();
    }

    public void refresh() {
        preview.refresh();
        tools.refresh();
    }

    public void setForm(Node form) {
        view.getChildren().add(0, Controls.growing(form));
        update();
    }

    /** The action runs after every change. */
    public final void onUpdate(Runnable action) {
        updates.add(action);
    }

    /** Makes a change that is one step for undo. */
    public final void change(Runnable edit) {
        change("", edit);
    }

    /** Pointing at the node lights the argument's bits, and the reverse. */
    public final <N extends Node> N linked(N node, String argument) {
        lit.put(node, argument);
        node.hoverProperty().addListener((property, old, over) -> preview.light(over ? argument : ""));
        return node;
    }

    /** Changes in a row with the same name for their step are undone together, unless that is empty. */
    protected final void change(String step, Runnable edit) {
        if (!updating) {
            edit.run();
            undo.changed(state(), step);
            update();
        }
    }

    /** Ties a field to type in to a part of the state. */
    protected final void tie(TextField input, String step, Supplier<String> text, Consumer<String> edit) {
        input.textProperty().addListener((property, old, now) -> change(step, () -> edit.accept(now)));
        onUpdate(() -> {
            if (!input.getText().equals(text.get())) {
                input.setText(text.get());
            }
        });
    }

    protected final void update() {
        updating = true;
        try {
            updates.forEach(Runnable::run);
        } finally {
            updating = false;
        }
        tools.refresh();
    }
}
