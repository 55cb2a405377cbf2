package space.umbilical.ui.builder;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import space.umbilical.codec.Finding;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.EditableGrid;
import space.umbilical.ui.widget.FindingsView;

/**
 * A builder whose form is a grid, with a row of buttons above it. An entry that cannot be accepted leaves the table
 * unchanged, and the reason appears between the buttons and the grid.
 *
 * @param <T> the table, which is immutable
 */
public abstract class TableBuilder<T> extends BuilderPanel<T> {
    private static final int MAX_REFUSAL_LINES = 3;

    protected final EditableGrid grid;

    private final FindingsView refusal = Controls.styled(new FindingsView(), "padded");
    private final List<Button> rowButtons = new ArrayList<>();
    private T table;

    protected TableBuilder(PanelContext context, T table, String gridId, String whenNoRows, String whenNoBytes) {
        super(context, whenNoBytes);
        this.table = table;
        grid = new EditableGrid(gridId, whenNoRows, this::showRefusal);
        Controls.showIf(refusal, false);
        onUpdate(() -> grid.show(rowCount(table())));
    }

    protected abstract int rowCount(T table);

    /** Stores the table after every edit, undo and redo, so that it survives a restart. */
    protected abstract void persist(T table);

    @Override
    public void refresh() {
        rowButtons.forEach(button -> button.setDisable(grid.row() < 0));
        super.refresh();
    }

    @Override
    protected final T state() {
        return table;
    }

    @Override
    protected final void restore(T state) {
        // The grid shrinks first, so that it never asks for a row that no longer exists.
        grid.show(Math.min(rowCount(table), rowCount(state)));
        table = state;
        persist(state);
    }

    protected final T table() {
        return table;
    }

    /** Replaces the table that was given to the constructor. This is not an edit, so it cannot be undone. */
    protected final void setInitialTable(T initial) {
        table = initial;
    }

    /** Sets the form: the buttons, the grid, and whatever is to stand below the grid. */
    protected final void setGridForm(HBox buttons, Node... footers) {
        VBox form = new VBox(Controls.styled(buttons, "form-header", "tight"), refusal, Controls.growing(grid));
        form.getChildren().addAll(footers);
        setForm(form);
    }

    /** Creates a button that acts on the selected row. It is disabled while no row is selected. */
    protected final Button rowButton(String id, Ikon icon, String tip, IntConsumer action) {
        Button button = Controls.iconButton(icon, tip, () -> action.accept(grid.row()));
        button.setId(id);
        rowButtons.add(button);
        return button;
    }

    /** Replaces the table, as one undo step. */
    protected final void edit(T edited) {
        Controls.showIf(refusal, false);
        change(() -> restore(edited));
    }

    /** Replaces the table, as one undo step, and then selects a row. The selection stays in its column. */
    protected final void edit(T edited, int rowToSelect) {
        int column = grid.column();
        edit(edited);
        grid.selectCell(rowToSelect, column);
    }

    protected final void showRefusal(String reason) {
        String shortened = reason.lines().limit(MAX_REFUSAL_LINES).collect(joining("\n"));
        refusal.show(List.of(Finding.error("input-invalid", "Not changed. " + shortened)));
        Controls.showIf(refusal, true);
        preview.editRefused();
    }
}
