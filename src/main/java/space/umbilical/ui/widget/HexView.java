package space.umbilical.ui.widget;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Numbers;

/**
 * Bytes in hexadecimal, with a strip of bits under each. It highlights the bits of given fields, and reports the bit
 * under the pointer.
 */
public final class HexView extends ListView<Integer> {
    public static final int ROW_BYTES = 16;
    public static final int ROW_HEIGHT = 27;

    private static final double LEFT = 36;
    private static final double BYTE_PITCH = 21;
    private static final double BYTE_WIDTH = 19;

    private final CellRefresher refresher = new CellRefresher();
    private final Font digits = Font.font(Theme.MONO, 12);
    private final Font offsets = Font.font(Theme.MONO, 10);
    private final IntConsumer onPoint;
    private byte[] bytes = {};
    private List<FieldValue> highlighted = List.of();
    private Theme paintedTheme = Theme.current();

    /** The listener gets the offset of the bit under the pointer, or -1. */
    public HexView(IntConsumer onPoint) {
        this.onPoint = onPoint;
        getStyleClass().add("hex-view");
        setFixedCellSize(ROW_HEIGHT);
        setFocusTraversable(false);
        setCellFactory(list -> new RowCell());
        setOnMouseExited(event -> onPoint.accept(-1));
    }

    public void show(byte[] next) {
        if (!Arrays.equals(next, bytes) || paintedTheme != Theme.current()) {
            bytes = next.clone();
            paintedTheme = Theme.current();
            getItems()
                    .setAll(IntStream.range(0, (bytes.length + ROW_BYTES - 1) / ROW_BYTES)
                            .boxed()
                            .toList());
            setAccessibleText(Hex.spaced(bytes));
            refresher.tick();
        }
    }

    public void highlight(List<FieldValue> values) {
        highlighted = values;
        refresher.tick();
    }

    public List<FieldValue> highlighted() {
        return highlighted;
    }

    /** Where the middle of a byte is, in this view's coordinates, while it is not scrolled. */
    public Point2D centreOf(int index) {
        int row = index / ROW_BYTES;
        return new Point2D(LEFT + BYTE_PITCH * (index % ROW_BYTES) + BYTE_WIDTH / 2, ROW_HEIGHT * (row + 0.5));
    }

    private boolean isHighlighted(int bit) {
        return highlighted.stream().anyMatch(value -> value.covers(bit));
    }

    private final class RowCell extends ListCell<Integer> {
        private final Canvas canvas = new Canvas(LEFT + BYTE_PITCH * ROW_BYTES, ROW_HEIGHT);

        RowCell() {
            setPrefWidth(0);
            refresher.onTick(this, this::paint);
            canvas.setOnMouseMoved(event -> {
                int column = (int) Math.floor((event.getX() - LEFT) / BYTE_PITCH);
                int bit = (int) Math.min(7, (event.getX() - LEFT - column * BYTE_PITCH) / BYTE_WIDTH * 8);
                int index = getIndex() * ROW_BYTES + column;
                onPoint.accept(column < 0 || column >= ROW_BYTES || index >= bytes.length ? -1 : 8 * index + bit);
            });
        }

        @Override
        protected void updateItem(@Nullable Integer row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(empty ? null : canvas);
            paint();
        }

        private void paint() {
            if (isEmpty()) {
                return;
            }
            Theme.Palette palette = Theme.palette();
            GraphicsContext g = canvas.getGraphicsContext2D();
            int first = getIndex() * ROW_BYTES;
            g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
            g.setFont(offsets);
            g.setFill(palette.muted());
            g.setTextAlign(TextAlignment.RIGHT);
            g.fillText(String.valueOf(first), LEFT - 8, 16);
            g.setFont(digits);
            g.setTextAlign(TextAlignment.CENTER);
            for (int index = first; index < Math.min(bytes.length, first + ROW_BYTES); index++) {
                double x = LEFT + BYTE_PITCH * (index - first);
                boolean any = false;
                for (int bit = 0; bit < 8; bit++) {
                    boolean on = isHighlighted(8 * index + bit);
                    any |= on;
                    g.setFill(on ? palette.trace(0) : palette.grid());
                    g.fillRect(x + bit * BYTE_WIDTH / 8, 21, BYTE_WIDTH / 8, on ? 4 : 2);
                }
                if (any) {
                    g.setFill(palette.trace(0).deriveColor(0, 1, 1, 0.25));
                    g.fillRect(x, 3, BYTE_WIDTH, 18);
                }
                g.setFill(palette.text());
                g.fillText(Hex.plain(new byte[] {bytes[index]}), x + BYTE_WIDTH / 2, 17);
            }
        }
    }

    /** The value that holds that bit. */
    public static Optional<FieldValue> valueAt(List<FieldValue> values, int bit) {
        return values.stream().filter(value -> value.covers(bit)).findFirst();
    }

    /** Describes a value and its position in the packet. */
    public static String caption(FieldValue value) {
        String place =
                "byte " + value.bitOffset() / 8 + (value.bitOffset() % 8 == 0 ? "" : " bit " + value.bitOffset() % 8);
        return "%s = %s  ·  %s at %s"
                .formatted(value.field().title(), value, Numbers.count(value.bitLength(), "bit"), place);
    }
}
