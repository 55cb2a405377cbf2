package space.umbilical.ui.widget;

import java.util.function.Function;
import java.util.function.Supplier;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** Lists whose rows are small views, which are reused and kept up to date. */
public final class ListViews {
    /** The view of one item at a time. */
    public interface Row<T> {
        Node view();

        void show(T item);
    }

    private ListViews() {}

    /** Rows are as wide as the list, so that their text wraps or is shortened. */
    public static <T> ListView<T> of(
            String id, ObservableList<T> items, String whenEmpty, Supplier<Row<T>> rows, CellRefresher refresher) {
        ListView<T> list = new ListView<>(items);
        list.setId(id);
        list.setPlaceholder(Controls.styled(Controls.paragraph(whenEmpty), "muted", "padded"));
        list.setCellFactory(view -> new RowCell<>(rows.get(), refresher));
        return list;
    }

    /** A row with a title on the left and a muted remark on the right. */
    public static <T> Row<T> titled(Function<T, String> title, Function<T, String> remark) {
        Label left = Controls.growing(Controls.label(""));
        Label right = Controls.fixed(Controls.label("", "mono", "muted", "small"));
        HBox view = Controls.row(left, right);
        return new Row<>() {
            @Override
            public Node view() {
                return view;
            }

            @Override
            public void show(T item) {
                left.setText(title.apply(item));
                right.setText(remark.apply(item));
            }
        };
    }

    private static final class RowCell<T> extends ListCell<T> {
        private final Row<T> row;

        RowCell(Row<T> row, CellRefresher refresher) {
            this.row = row;
            setPrefWidth(0);
            refresher.onTick(this, () -> {
                if (!isEmpty() && getItem() != null) {
                    row.show(getItem());
                }
            });
        }

        @Override
        protected void updateItem(@Nullable T item, boolean empty) {
            super.updateItem(item, empty);
            setGraphic(empty || item == null ? null : row.view());
            if (!empty && item != null) {
                row.show(item);
            }
        }

        @Override
        protected double computePrefHeight(double width) {
            if (getGraphic() == null) {
                return 24;
            }
            double available =
                    (width > 0 ? width : getListView().getWidth() - 14) - snappedLeftInset() - snappedRightInset();
            return snappedTopInset() + row.view().prefHeight(Math.max(80, available)) + snappedBottomInset();
        }

        @Override
        protected void layoutChildren() {
            super.layoutChildren();
            if (getGraphic() != null) {
                row.view()
                        .resizeRelocate(
                                snappedLeftInset(),
                                snappedTopInset(),
                                getWidth() - snappedLeftInset() - snappedRightInset(),
                                getHeight() - snappedTopInset() - snappedBottomInset());
            }
        }
    }
}
