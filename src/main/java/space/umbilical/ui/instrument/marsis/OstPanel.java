package space.umbilical.ui.instrument.marsis;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderTools;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.builder.UndoHistory;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.EditableGrid;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;

/** The builder for the operations sequence table. */
final class OstPanel implements Panel, BuilderTools.Content {
    /** Before the fields stand the line's number and its seconds. */
    private static final int FIRST_FIELD = 2;

    private final PanelContext context;
    private final SavedTables savedTables;
    private final UndoHistory<OstTable> undo;
    private final PreviewPane preview;
    private final EditableGrid grid =
            new EditableGrid("ost", "Insert a line, open a CSV file, or paste from a spreadsheet.", this::refuse);
    private final OstTimeline timeline;
    private final Label total = Controls.growing(Controls.label("", "muted", "right"));
    private final Badge running = new Badge();
    private final FindingsView refusal = Controls.styled(new FindingsView(), "padded");
    private final List<Button> lineButtons;
    private final HBox view;
    private final BuilderTools tools;
    private OstTable table;
    private Map<Long, Long> words = Map.of();

    OstPanel(PanelContext context) {
        this.context = context;
        savedTables = new SavedTables(context);
        table = OstTable.example(new OstLayout(context.device().definition()));
        Controls.showIf(refusal, false);
        try {
            table = savedTables.ost();
        } catch (InputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
        undo = new UndoHistory<>(table, earlier -> {
            table = earlier;
            savedTables.keep(table);
            show();
        });
        preview = new PreviewPane(context, "The bytes appear when the table has lines, and each has a valid mode.");
        timeline = new OstTimeline(table, line -> {
            grid.choose(line, FIRST_FIELD);
            grid.scrollTo(line);
        });
        preview.setParts(this::pointedCell);
        total.setId("ost-total");
        running.setId("running-line");
        Controls.tip(running, "The line is lit only if MARSIS has accepted this very table from here");
        columns();
        lineButtons = List.of(
                button("duplicate", Feather.COPY, "Duplicate the line", row -> edit(table.duplicated(row), row + 1)),
                button(
                        "delete",
                        Feather.TRASH_2,
                        "Delete the line",
                        row -> edit(
                                table.removed(row), Math.min(row, table.lines().size() - 2))),
                button(
                        "up",
                        Feather.ARROW_UP,
                        "Move the line up",
                        row -> edit(table.swapped(row, Math.max(0, row - 1)), Math.max(0, row - 1))),
                button(
                        "down",
                        Feather.ARROW_DOWN,
                        "Move the line down",
                        row -> edit(
                                table.swapped(row, Math.min(table.lines().size() - 1, row + 1)),
                                Math.min(table.lines().size() - 1, row + 1))));
        HBox header = Controls.styled(
                new HBox(2, Controls.button("Insert", Feather.PLUS, () -> edit(table.inserted(place()), place()))),
                "form-header",
                "tight");
        header.setAlignment(Pos.CENTER_LEFT);
        header.getChildren().addAll(lineButtons);
        Button paste = Controls.button("Paste cells", Feather.CLIPBOARD, this::paste);
        Controls.tip(
                paste,
                "From a spreadsheet (Ctrl+V). With a heading they are put in as lines; without, they overwrite from the chosen cell. Ctrl+C copies the table.");
        header.getChildren()
                .addAll(
                        paste,
                        Controls.assumed(
                                table.layout().field(OstLine.DURATION).notes().assumed()),
                        total,
                        running);
        grid.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (grid.getEditingCell() == null && event.isShortcutDown() && event.getCode() == KeyCode.V) {
                paste();
            } else if (grid.getEditingCell() == null && event.isShortcutDown() && event.getCode() == KeyCode.C) {
                Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, OstCsv.write(table, "\t")));
            }
        });
        grid.getSelectionModel().getSelectedCells().addListener((javafx.beans.InvalidationListener)
                cells -> lightCell());
        view = new HBox(
                Controls.growing(new VBox(
                        header, refusal, Controls.growing(grid), Controls.styled(new VBox(timeline), "form-footer"))),
                preview);
        tools = new BuilderTools(context, view, this, undo);
        show();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return tools.buttons();
    }

    @Override
    public void refresh() {
        MarsisVerifier standby = MarsisVerifier.of(context.device());
        int reported = standby.line();
        // The table on board need not be the one that is being edited.
        int line = reported >= 0 && standby.holds(words) ? reported : -1;
        if (line >= 0) {
            running.show(StatusStyle.OK, "Line " + line + " is running");
        } else {
            running.show(reported < 0 ? null : StatusStyle.IDLE, reported < 0 ? "" : "On board: line " + reported);
        }
        grid.setLit(row -> row == line);
        grid.show(table.lines().size());
        timeline.show(table, line);
        lineButtons.forEach(button -> button.setDisable(grid.row() < 0));
        preview.refresh();
        tools.refresh();
    }

    @Override
    public void animate() {
        timeline.animate();
    }

    @Override
    public String fileName() {
        return "ost.csv";
    }

    @Override
    public void open(Path file) {
        edit(OstCsv.read(TextFiles.read(file), table.layout()), -1);
    }

    @Override
    public void save(Path file) {
        AmbiguityDetector.refuse("Not saved. ", table.findings());
        TextFiles.write(file, OstCsv.write(table, ","));
    }

    @Override
    public void take(List<Telecommand> commands) {
        edit(OstTable.of(table.layout(), commands), -1);
    }

    private void columns() {
        Field duration = table.layout().field(OstLine.DURATION);
        grid.add("Line", "", 50, String::valueOf, null, List.of());
        grid.add(
                "Seconds",
                "At " + OstLine.PRF + " pulses a second. What you type becomes the nearest whole number of pulses.",
                84,
                row -> Numbers.fixed(table.lines().get(row).seconds(), 3),
                (row, text) -> edit(table.with(row, duration, text.strip().endsWith("s") ? text : text + " s"), -1),
                List.of());
        for (Field field : table.layout().fields()) {
            List<String> choices = Stream.concat(
                            ArgumentFormatter.choices(field).values().stream(),
                            field.meaning().special().names().values().stream())
                    .toList();
            int longest = Stream.concat(choices.stream(), Stream.of(field.name()))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            grid.add(
                    field.name(),
                    Controls.aboutArgument(field),
                    26 + 8 * longest,
                    row -> table.layout().text(table.lines().get(row), field.name()),
                    (row, text) -> edit(table.with(row, field, text), -1),
                    choices);
        }
    }

    private Button button(String id, Ikon icon, String tip, IntConsumer action) {
        Button button = Controls.iconButton(icon, tip, () -> action.accept(grid.row()));
        button.setId("line-" + id);
        return button;
    }

    /** Before the chosen line, or else before the closing one. */
    private int place() {
        return grid.row() >= 0 ? grid.row() : Math.max(0, table.lines().size() - 1);
    }

    private void paste() {
        try {
            edit(
                    OstCsv.paste(
                            table,
                            Objects.requireNonNullElse(
                                    Clipboard.getSystemClipboard().getString(), ""),
                            place(),
                            Math.max(0, grid.column() - FIRST_FIELD),
                            grid.column() == FIRST_FIELD - 1),
                    -1);
        } catch (InputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }

    private void edit(OstTable next, int chosen) {
        int column = grid.column();
        table = next;
        undo.changed(table, "");
        savedTables.keep(table);
        Controls.showIf(refusal, false);
        show();
        grid.choose(chosen, column);
    }

    private void refuse(String reason) {
        refusal.show(List.of(Finding.error(
                "input-invalid", "Not changed. " + reason.lines().limit(3).collect(joining("\n")))));
        Controls.showIf(refusal, true);
    }

    private void show() {
        words = MarsisVerifier.words(table);
        grid.show(table.lines().size());
        total.setText(Numbers.count(table.lines().size(), "line") + ", " + Numbers.clock(table.seconds()));
        preview.show(table.sequence());
        lightCell();
    }

    /** Marks the cell whose bits are under the pointer. */
    private FieldValue pointedCell(FieldValue block, int bit) {
        int lineBits = 8 * OstLayout.BYTES;
        List<Field> fields =
                block.field().name().equals("Data") ? table.layout().fields() : List.of();
        for (Field field : fields) {
            int inside = bit % lineBits - table.layout().offset(field);
            if (inside >= 0 && inside < field.encoding().bits()) {
                grid.getSelectionModel()
                        .clearAndSelect(
                                preview.selectedIndex() * OstTable.LINES_PER_COMMAND + bit / lineBits,
                                grid.getColumns().get(FIRST_FIELD + fields.indexOf(field)));
                return block.part(field, bit - inside);
            }
        }
        return block;
    }

    /** Shows the command that holds the chosen line, with the chosen field's bits lit. */
    private void lightCell() {
        int row = grid.row();
        if (row >= 0) {
            Field field = table.layout().fields().get(Math.max(0, grid.column() - FIRST_FIELD));
            preview.select(index -> index == row / OstTable.LINES_PER_COMMAND);
            preview.lightPart(
                    "Data",
                    field,
                    8 * OstLayout.BYTES * (row % OstTable.LINES_PER_COMMAND)
                            + table.layout().offset(field));
        }
    }
}
