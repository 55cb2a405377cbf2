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
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Hex;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;

/** A stretch of memory in hexadecimal: what was dumped, marked where the file differs, and else the file's words, faintly. */
final class MemoryListing extends ListView<Integer> {
    private static final int ROW_BYTES = 24;

    private final CellRefresher refresher = new CellRefresher();
    private @Nullable MemoryTask task;
    private byte[] file = {};
    private MemoryImage image = new MemoryImage(1);

    MemoryListing() {
        setId("memory-listing");
        setPlaceholder(Controls.label("The words appear here once the address and length are valid.", "muted"));
        setFixedCellSize(22);
        setCellFactory(list -> new ListCell<>() {
            {
                refresher.drive(this, () -> updateItem(getItem(), isEmpty()));
            }

            @Override
            protected void updateItem(@Nullable Integer row, boolean empty) {
                super.updateItem(row, empty);
                setGraphic(empty || row == null ? null : line(row));
            }
        });
    }

    void show(@Nullable MemoryTask next, MemoryImage dumped) {
        image = dumped;
        if (!Objects.equals(next, task)) {
            task = next;
            file = next == null ? new byte[0] : next.file().toArray();
            int rows = next == null ? 0 : (next.length() + perRow(next) - 1) / perRow(next);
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

    /** The indices of the words that were dumped, and are not the file's. */
    IntStream differences() {
        MemoryTask shown = task;
        return shown == null
                ? IntStream.empty()
                : IntStream.range(0, file.length / shown.space().wordBytes())
                        .filter(index -> dumped(shown, index).isPresent()
                                && !dumped(shown, index).equals(shown.expected(file, index)));
    }

    long known() {
        MemoryTask shown = task;
        return shown == null
                ? 0
                : IntStream.range(0, shown.length())
                        .filter(index -> dumped(shown, index).isPresent())
                        .count();
    }

    /** Scrolls to the next difference after the chosen row, or else to the first. */
    void nextDifference() {
        int perRow = task == null ? 1 : perRow(task);
        int after = getSelectionModel().getSelectedIndex();
        IntStream.concat(differences().filter(index -> index / perRow > after), differences())
                .findFirst()
                .ifPresent(index -> {
                    getSelectionModel().select(index / perRow);
                    scrollTo(Math.max(0, index / perRow - 2));
                });
    }

    private Node line(int row) {
        HBox line = new HBox(12);
        MemoryTask shown = task;
        if (shown == null) {
            return line;
        }
        int bits = 8 * shown.space().wordBytes();
        line.getChildren()
                .add(Controls.fixed(Controls.label(
                        Hex.number(
                                        shown.address()
                                                + (long) row
                                                        * perRow(shown)
                                                        * shown.space().step(),
                                        32)
                                .substring(2),
                        "number",
                        "muted")));
        for (int index = row * perRow(shown); index < Math.min(shown.length(), (row + 1) * perRow(shown)); index++) {
            OptionalLong dumped = dumped(shown, index);
            OptionalLong expected = shown.expected(file, index);
            boolean differs = dumped.isPresent() && expected.isPresent() && !dumped.equals(expected);
            String digits = dumped.isEmpty() && expected.isEmpty()
                    ? "·".repeat(bits / 4)
                    : Hex.number(dumped.orElse(expected.orElse(0)), bits).substring(2);
            Label word = Controls.fixed(Controls.label(digits + (differs ? "≠" : " "), "number"));
            Controls.flag(word, "alarm", differs);
            Controls.flag(word, "absent", dumped.isEmpty());
            Controls.tip(
                    word,
                    differs
                            ? "The file has " + Hex.number(expected.orElseThrow(), bits)
                            : dumped.isEmpty() ? "Not dumped" : "As dumped");
            line.getChildren().add(word);
        }
        return line;
    }

    private OptionalLong dumped(MemoryTask shown, int index) {
        return image.get(shown.address() + (long) index * shown.space().step());
    }

    private static int perRow(MemoryTask shown) {
        return shown.space().wordBytes() == 6
                ? ROW_BYTES / 6
                : 16 / shown.space().wordBytes();
    }
}
