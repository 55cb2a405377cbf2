package space.umbilical.ui.instrument.marsis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstBudget;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.TableBuilder;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The builder for the operations sequence table (OST). */
final class OstPanel extends TableBuilder<OstTable> {
    /** The line's number and its duration in seconds come before the columns of its fields. */
    private static final int FIRST_FIELD_COLUMN = 2;

    /** The argument of the load command that carries the lines. */
    private static final String DATA_ARGUMENT = "Data";

    private final SavedTables savedTables;
    private final OstTimeline timeline;
    private final Label total = Controls.growing(Controls.label("", "muted", "right"));
    private final Badge running = new Badge();
    /** The table as memory words, for comparison with the table on board. */
    private Map<Long, Long> words = Map.of();

    OstPanel(PanelContext context) {
        super(
                context,
                OstTable.example(new OstLayout(context.device().definition())),
                "ost",
                "Insert a line, open a CSV or xlsx file, or paste from a spreadsheet.",
                "The bytes appear when the table has lines, and each has a valid mode.");
        savedTables = new SavedTables(context);
        try {
            setInitialTable(savedTables.ost());
        } catch (InputException e) {
            showRefusal(String.valueOf(e.getMessage()));
        }
        timeline = new OstTimeline(table(), line -> {
            grid.selectCell(line, FIRST_FIELD_COLUMN);
            grid.scrollTo(line);
        });
        preview.setSubfieldFinder(this::selectCellAtBit);
        total.setId("ost-total");
        running.setId("running-line");
        Controls.setTooltip(
                running,
                "The running line is highlighted only if MARSIS has accepted exactly this table from this console");
        addColumns();
        grid.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (grid.getEditingCell() == null && event.isShortcutDown() && event.getCode() == KeyCode.V) {
                pasteCells();
            } else if (grid.getEditingCell() == null && event.isShortcutDown() && event.getCode() == KeyCode.C) {
                Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, OstCsv.write(table(), "\t")));
            }
        });
        grid.getSelectionModel().getSelectedCells().addListener((InvalidationListener)
                cells -> highlightSelectedCell());
        onUpdate(this::show);
        setGridForm(buttons(), Controls.styled(new VBox(timeline), "form-footer"));
    }

    @Override
    public void refresh() {
        MarsisVerifier verifier = MarsisVerifier.of(device);
        int reported = verifier.ostLine();
        // The table on board may differ from the one that is being edited.
        int line = reported >= 0 && verifier.isLoaded(words) ? reported : -1;
        if (line >= 0) {
            running.show(StatusStyle.OK, "Line " + line + " is running");
        } else {
            running.show(reported < 0 ? null : StatusStyle.IDLE, reported < 0 ? "" : "On board: line " + reported);
        }
        grid.setHighlighted(row -> row == line);
        grid.show(table().lines().size());
        timeline.show(table(), line);
        super.refresh();
    }

    @Override
    public void animate() {
        timeline.animate();
    }

    @Override
    protected int rowCount(OstTable ost) {
        return ost.lines().size();
    }

    @Override
    protected void persist(OstTable ost) {
        savedTables.save(ost);
    }

    @Override
    protected String fileName() {
        return "ost.csv";
    }

    @Override
    protected void open(Path file) {
        edit(OstCsv.read(file, table().layout()));
    }

    @Override
    protected void save(Path file) {
        AmbiguityDetector.throwIfAmbiguous("Not saved. ", table().findings());
        TextFiles.write(file, OstCsv.write(table(), ","));
    }

    @Override
    protected void load(List<Telecommand> commands) {
        edit(OstTable.of(table().layout(), commands));
    }

    private HBox buttons() {
        Button paste = Controls.button("Paste cells", Feather.CLIPBOARD, this::pasteCells);
        Controls.setTooltip(
                paste,
                "Paste from a spreadsheet (Ctrl+V). Cells with a heading row are inserted as lines. Cells without one overwrite the table from the selected cell. Ctrl+C copies the table.");
        HBox buttons = Controls.row(
                Controls.button(
                        "Insert", Feather.PLUS, () -> edit(table().inserted(insertionIndex()), insertionIndex())),
                rowButton(
                        "line-duplicate",
                        Feather.COPY,
                        "Duplicate the line",
                        row -> edit(table().duplicated(row), row + 1)),
                rowButton(
                        "line-delete",
                        Feather.TRASH_2,
                        "Delete the line",
                        row -> edit(table().removed(row), Math.min(row, lastLine() - 1))),
                rowButton("line-up", Feather.ARROW_UP, "Move the line up", row -> move(row, Math.max(0, row - 1))),
                rowButton(
                        "line-down",
                        Feather.ARROW_DOWN,
                        "Move the line down",
                        row -> move(row, Math.min(lastLine(), row + 1))),
                paste,
                Controls.assumedBadge(
                        device.definition().command(OstTable.COMMAND).notes().assumed()),
                total,
                running);
        buttons.setSpacing(2);
        return buttons;
    }

    private void addColumns() {
        Field duration = table().layout().field(OstLine.DURATION);
        grid.addColumn("Line", "", 50, String::valueOf, null, List.of());
        grid.addColumn(
                "Seconds",
                "At " + OstLine.PRF + " pulses a second. What you type becomes the nearest whole number of pulses.",
                84,
                row -> Numbers.fixed(table().lines().get(row).seconds(), 3),
                (row, text) -> edit(table().with(row, duration, text.strip().endsWith("s") ? text : text + " s")),
                List.of());
        for (Field field : table().layout().fields()) {
            List<String> choices = Stream.concat(
                            ArgumentFormatter.choices(field).values().stream(),
                            field.engineering().special().names().values().stream())
                    .toList();
            String title = field.title() + (field.equals(duration) ? " (pulses)" : "");
            int longest = Stream.concat(choices.stream(), Stream.of(title))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            grid.addColumn(
                    title,
                    Controls.describeArgument(field),
                    Math.max(76, 26 + 7 * longest),
                    row -> table().layout().text(table().lines().get(row), field.name()),
                    (row, text) -> edit(table().with(row, field, text)),
                    choices);
        }
        addBudgetColumn(
                "Frames", "About this many. How often frames come is assumed.", OstBudget::frames, String::valueOf);
        addBudgetColumn(
                "Telemetry",
                "The predicted science packets, with their headers",
                OstBudget::telemetryBytes,
                Numbers::size);
        addBudgetColumn(
                "Flash use",
                "The most that the line asks to store, from both slaves",
                OstBudget::flashBytes,
                Numbers::size);
    }

    private void addBudgetColumn(
            String title, String tip, ToLongFunction<OstBudget> amount, LongFunction<String> text) {
        grid.addColumn(
                title,
                tip,
                90,
                row -> {
                    long value = amount.applyAsLong(OstBudget.of(table().lines().get(row)));
                    return value == 0 ? "" : text.apply(value);
                },
                null,
                List.of());
    }

    private void move(int row, int target) {
        edit(table().swapped(row, target), target);
    }

    private int lastLine() {
        return table().lines().size() - 1;
    }

    /** New lines go before the selected line, or before the last line if none is selected. */
    private int insertionIndex() {
        return grid.row() >= 0 ? grid.row() : Math.max(0, lastLine());
    }

    private void pasteCells() {
        try {
            edit(OstCsv.paste(
                    table(),
                    clipboardText(),
                    insertionIndex(),
                    Math.min(table().layout().fields().size(), Math.max(0, grid.column() - FIRST_FIELD_COLUMN)),
                    grid.column() == FIRST_FIELD_COLUMN - 1));
        } catch (InputException e) {
            showRefusal(String.valueOf(e.getMessage()));
        }
    }

    private void show() {
        words = MarsisVerifier.words(table());
        total.setText(Numbers.count(table().lines().size(), "line") + ", " + Numbers.formatClock(table().seconds()));
        preview.show(table().sequence());
        highlightSelectedCell();
    }

    /** Selects the cell whose bits are under the pointer, and returns its field. */
    private FieldValue selectCellAtBit(FieldValue block, int bit) {
        int lineBits = 8 * OstLayout.LINE_BYTES;
        List<Field> fields =
                block.field().name().equals(DATA_ARGUMENT) ? table().layout().fields() : List.of();
        for (Field field : fields) {
            int bitInField = bit % lineBits - table().layout().offset(field);
            if (bitInField >= 0 && bitInField < field.encoding().bits()) {
                grid.getSelectionModel()
                        .clearAndSelect(
                                preview.selectedIndex() * OstTable.LINES_PER_COMMAND + bit / lineBits,
                                grid.getColumns().get(FIRST_FIELD_COLUMN + fields.indexOf(field)));
                return block.subfield(field, bit - bitInField);
            }
        }
        return block;
    }

    /** Previews the command that carries the selected line, and highlights the selected field's bits. */
    private void highlightSelectedCell() {
        int row = grid.row();
        if (row >= 0
                && grid.column() - FIRST_FIELD_COLUMN
                        < table().layout().fields().size()) {
            Field field = table().layout().fields().get(Math.max(0, grid.column() - FIRST_FIELD_COLUMN));
            preview.select(index -> index == row / OstTable.LINES_PER_COMMAND);
            preview.highlightSubfield(
                    DATA_ARGUMENT,
                    field,
                    8 * OstLayout.LINE_BYTES * (row % OstTable.LINES_PER_COMMAND)
                            + table().layout().offset(field));
        }
    }
}
