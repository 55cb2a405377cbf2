package space.umbilical.ui.widget;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.geometry.Side;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;

/**
 * A table that is edited like a spreadsheet: type, press Enter or double-click to edit a cell. It holds no data, and asks
 * for each cell's text by its row.
 */
public final class EditableGrid extends TableView<Integer> {
    /** Stores the text that was entered in a cell. If it throws {@link InputException}, the cell keeps its text. */
    @FunctionalInterface
    public interface CellWriter {
        void enter(int row, String text);
    }

    private final CellRefresher refresher = new CellRefresher();
    private final Consumer<String> onInvalidInput;
    private IntPredicate highlighted = row -> false;
    /** The character that began an edit, which replaces the cell's text. */
    private String typed = "";

    public EditableGrid(String id, String whenEmpty, Consumer<String> onInvalidInput) {
        this.onInvalidInput = onInvalidInput;
        setId(id);
        setEditable(true);
        setFixedCellSize(26);
        setPlaceholder(Controls.styled(Controls.paragraph(whenEmpty), "muted", "padded"));
        getStyleClass().add("grid");
        getSelectionModel().setCellSelectionEnabled(true);
        setRowFactory(table -> {
            TableRow<Integer> row = new TableRow<>();
            Runnable highlight =
                    () -> Controls.setPseudoClass(row, "running", !row.isEmpty() && highlighted.test(row.getIndex()));
            refresher.onTick(row, highlight);
            row.itemProperty().addListener((property, old, item) -> highlight.run());
            return row;
        });
        addEventHandler(KeyEvent.KEY_TYPED, event -> {
            if (getEditingCell() == null
                    && !event.isShortcutDown()
                    && event.getCharacter().matches("[\\w.+-]")
                    && row() >= 0) {
                typed = event.getCharacter();
                edit(row(), getColumns().get(column()));
                event.consume();
            }
        });
    }

    public void setHighlighted(IntPredicate rows) {
        highlighted = rows;
    }

    /** Shows that many rows, and asks for their texts again. */
    public void show(int rows) {
        getItems().remove(Math.min(rows, getItems().size()), getItems().size());
        getItems().addAll(IntStream.range(getItems().size(), rows).boxed().toList());
        refresher.tick();
    }

    /** The row of the selected cell, or -1. */
    public int row() {
        return getSelectionModel().getSelectedIndex();
    }

    public int column() {
        return getSelectionModel().getSelectedCells().isEmpty()
                ? 0
                : Math.max(0, getSelectionModel().getSelectedCells().get(0).getColumn());
    }

    public void selectCell(int row, int column) {
        if (row >= 0 && row < getItems().size()) {
            getSelectionModel().clearAndSelect(row, getColumns().get(column));
            requestFocus();
            if (row == getItems().size() - 1) {
                scrollTo(row);
            }
        }
    }

    /**
     * Adds a column. It is read-only if the writer is null. Any choices appear in a menu below the cell that is being
     * edited.
     */
    public void addColumn(
            String title,
            String tip,
            int width,
            IntFunction<String> text,
            @Nullable CellWriter writer,
            List<String> choices) {
        TableColumn<Integer, Integer> column = new TableColumn<>();
        Label heading = Controls.fixed(new Label(title));
        heading.setMnemonicParsing(false);
        Controls.setTooltip(heading, tip.isEmpty() ? title : tip);
        column.setGraphic(heading);
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setEditable(writer != null);
        column.getStyleClass().addAll(choices.isEmpty() ? "number" : "words", writer == null ? "muted" : "editable");
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
        column.setCellFactory(view -> new EditedCell(text, writer, choices));
        getColumns().add(column);
    }

    private final class EditedCell extends TableCell<Integer, Integer> {
        private final IntFunction<String> text;
        private final @Nullable CellWriter writer;
        private final List<String> choices;
        private final ContextMenu menu = new ContextMenu();
        private @Nullable TextField field;

        EditedCell(IntFunction<String> text, @Nullable CellWriter writer, List<String> choices) {
            this.text = text;
            this.writer = writer;
            this.choices = choices;
            refresher.onTick(this, this::updateText);
        }

        @Override
        public void startEdit() {
            super.startEdit();
            if (!isEditing()) {
                return;
            }
            int row = getIndex();
            TextField editor = new TextField(typed.isEmpty() ? text.apply(row) : typed);
            editor.setId("cell-editor");
            editor.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
                if (event.getCode() == KeyCode.ENTER
                        || event.getCode() == KeyCode.TAB
                        || event.getCode() == KeyCode.ESCAPE) {
                    event.consume();
                    int column = column();
                    finishEdit(row, event.getCode() == KeyCode.ESCAPE ? null : editor.getText());
                    selectCell(
                            row,
                            event.getCode() == KeyCode.TAB
                                    ? Math.min(column + 1, getColumns().size() - 1)
                                    : column);
                }
            });
            // A click elsewhere commits the edit, so that the typed text is not lost.
            editor.focusedProperty().addListener((property, old, focused) -> {
                if (!focused && editor.equals(field) && !menu.isShowing()) {
                    finishEdit(row, editor.getText());
                }
            });
            field = editor;
            setText(null);
            setGraphic(editor);
            // A text field ignores keys until it has its skin, which it would otherwise get only with the next frame.
            editor.applyCss();
            editor.requestFocus();
            if (typed.isEmpty()) {
                editor.selectAll();
                showChoices(row);
            } else {
                editor.end();
            }
            editor.textProperty().addListener((property, old, now) -> menu.hide());
            typed = "";
        }

        @Override
        public void cancelEdit() {
            TextField editor = field;
            field = null;
            menu.hide();
            int row = getIndex();
            super.cancelEdit();
            if (editor != null) {
                enter(row, editor.getText());
            }
            updateText();
        }

        @Override
        protected void updateItem(@Nullable Integer item, boolean empty) {
            super.updateItem(item, empty);
            updateText();
        }

        private void showChoices(int row) {
            menu.getItems()
                    .setAll(choices.stream()
                            .map(choice -> {
                                MenuItem item = new MenuItem(choice);
                                item.setOnAction(event -> {
                                    finishEdit(row, choice);
                                    EditableGrid.this.requestFocus();
                                });
                                return item;
                            })
                            .toList());
            if (!choices.isEmpty()) {
                menu.show(this, Side.BOTTOM, 0, 0);
            }
        }

        private void finishEdit(int row, @Nullable String entered) {
            field = null;
            cancelEdit();
            if (entered != null) {
                enter(row, entered);
            }
        }

        private void enter(int row, String entered) {
            try {
                if (writer != null && row >= 0 && row < getItems().size() && !entered.equals(text.apply(row))) {
                    writer.enter(row, entered);
                }
            } catch (InputException e) {
                onInvalidInput.accept(String.valueOf(e.getMessage()));
            }
        }

        private void updateText() {
            if (field == null) {
                setGraphic(null);
                setText(isEmpty() || getIndex() < 0 || getIndex() >= getItems().size() ? null : text.apply(getIndex()));
            }
        }
    }
}
