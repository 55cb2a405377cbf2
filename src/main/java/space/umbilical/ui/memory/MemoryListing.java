package space.umbilical.ui.memory;

import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Hex;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;

/**
 * Lists a range of memory in hexadecimal. A dumped word is marked if it differs from the file. Where nothing has been
 * dumped, the file's word is shown faintly.
 */
final class MemoryListing extends ListView<Integer> {
    private final CellRefresher refresher = new CellRefresher();
    private @Nullable MemoryComparison comparison;

    MemoryListing() {
        setId("memory-listing");
        setPlaceholder(Controls.label("The words appear here once the address and length are valid.", "muted"));
        setFixedCellSize(22);
        setCellFactory(list -> new ListCell<>() {
            {
                refresher.onTick(this, () -> updateItem(getItem(), isEmpty()));
            }

            @Override
            protected void updateItem(@Nullable Integer row, boolean empty) {
                super.updateItem(row, empty);
                setGraphic(empty || row == null || comparison == null ? null : rowView(comparison, row));
            }
        });
    }

    /** @param next null while the form's input is invalid */
    void show(@Nullable MemoryComparison next) {
        MemoryTask previous = comparison == null ? null : comparison.task();
        MemoryTask task = next == null ? null : next.task();
        comparison = next;
        // The scroll position and the selection stay while the task is the same.
        if (!Objects.equals(task, previous)) {
            int rows = task == null ? 0 : (task.length() + wordsPerRow(task) - 1) / wordsPerRow(task);
            setItems(new ObservableListBase<>() {
                @Override
                public Integer get(int index) {
                    return index;
                }

                @Override
                public int size() {
                    return rows;
                }
            });
        }
        refresher.tick();
    }

    /** Scrolls to the first difference after the selected row, or else to the first of all. */
    void nextDifference() {
        if (comparison == null) {
            return;
        }
        int perRow = wordsPerRow(comparison.task());
        int selected = getSelectionModel().getSelectedIndex();
        IntStream.concat(comparison.differences().filter(index -> index / perRow > selected), comparison.differences())
                .findFirst()
                .ifPresent(index -> {
                    getSelectionModel().select(index / perRow);
                    scrollTo(Math.max(0, index / perRow - 2));
                });
    }

    private static Node rowView(MemoryComparison comparison, int row) {
        int perRow = wordsPerRow(comparison.task());
        int first = row * perRow;
        String address = Hex.number(comparison.address(first), 32).substring(2);
        HBox view = new HBox(12, Controls.fixed(Controls.label(address, "number", "muted")));
        for (int index = first; index < Math.min(comparison.task().length(), first + perRow); index++) {
            view.getChildren().add(wordLabel(comparison, index));
        }
        return view;
    }

    private static Label wordLabel(MemoryComparison comparison, int index) {
        int bits = 8 * comparison.task().space().wordBytes();
        OptionalLong dumped = comparison.dumped(index);
        OptionalLong expected = comparison.expected(index);
        boolean differs = comparison.differs(index);
        String digits = dumped.isEmpty() && expected.isEmpty()
                ? "·".repeat(bits / 4)
                : Hex.number(dumped.orElse(expected.orElse(0)), bits).substring(2);
        Label word = Controls.fixed(Controls.label(digits + (differs ? "≠" : " "), "number"));
        Controls.setPseudoClass(word, "alarm", differs);
        Controls.setPseudoClass(word, "absent", dumped.isEmpty());
        Controls.setTooltip(
                word,
                differs
                        ? "The file has " + Hex.number(expected.orElseThrow(), bits)
                        : dumped.isEmpty() ? "Not dumped" : "As dumped");
        return word;
    }

    /** A row has 16 bytes, or four words if a word has 6 bytes. */
    private static int wordsPerRow(MemoryTask task) {
        int wordBytes = task.space().wordBytes();
        return wordBytes == 6 ? 4 : 16 / wordBytes;
    }
}
