package space.umbilical.ui.widget;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** A dense table whose cells are drawn from their row's item, and again at each {@link #tick}. */
public final class LiveTable<T> extends TableView<T> {
    private final CellRefresher refresher = new CellRefresher();

    public LiveTable(String id, ObservableList<T> items, Node whenEmpty) {
        super(items);
        setId(id);
        setPlaceholder(whenEmpty);
        setFixedCellSize(26);
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    }

    public void tick() {
        refresher.tick();
    }

    /** A column of text. The class "number" aligns it to the right in tabular figures. */
    public void text(String title, int width, Function<T, String> text, String... classes) {
        column(title, width, () -> (cell, item) -> cell.setText(text.apply(item)), classes);
    }

    /** A column of states. */
    public void badge(String title, int width, BiConsumer<Badge, T> state) {
        column(title, width, () -> {
            Badge badge = new Badge();
            return (cell, item) -> {
                state.accept(badge, item);
                cell.setGraphic(badge);
            };
        });
    }

    /** Adds a column. Each cell gets its own painter, which may therefore hold a node. */
    public void column(String title, int width, Supplier<BiConsumer<TableCell<T, T>, T>> painters, String... classes) {
        TableColumn<T, T> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setMinWidth(Math.min(width, 40 + width / 2.0));
        column.setSortable(false);
        column.setReorderable(false);
        column.getStyleClass().addAll(classes);
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
        column.setCellFactory(view -> new PaintedCell(painters.get()));
        getColumns().add(column);
    }

    private final class PaintedCell extends TableCell<T, T> {
        private final BiConsumer<TableCell<T, T>, T> painter;

        PaintedCell(BiConsumer<TableCell<T, T>, T> painter) {
            this.painter = painter;
            refresher.onTick(this, this::paint);
        }

        @Override
        protected void updateItem(@Nullable T item, boolean empty) {
            super.updateItem(item, empty);
            paint();
        }

        private void paint() {
            if (isEmpty() || getItem() == null) {
                setText(null);
                setGraphic(null);
            } else {
                painter.accept(this, getItem());
            }
        }
    }
}
