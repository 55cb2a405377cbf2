package space.umbilical.ui.instrument.marsis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.ParameterRow;
import space.umbilical.instrument.marsis.command.ParameterRows;
import space.umbilical.instrument.marsis.command.RowNames;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderTools;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.builder.UndoHistory;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.EditableGrid;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.window.FilePicker;

/** The builder for rows of the three parameter tables. */
final class ParametersPanel implements Panel, BuilderTools.Content {
    private final PanelContext context;
    private final SavedTables savedTables;
    private final UndoHistory<ParameterRows> undo;
    private final PreviewPane preview;
    private final EditableGrid grid = new EditableGrid(
            "parameter-rows", "Add the rows that are to change. All others keep their values on board.", this::refuse);
    private final FindingsView refusal = Controls.styled(new FindingsView(), "padded");
    private final CheckBox all = Controls.fixed(new CheckBox("Send loaded rows again"));
    private final Button delete;
    private final HBox view;
    private final BuilderTools tools;
    private ParameterRows rows;
    private RowNames names;
    private Map<ParameterRow.Place, Long> onBoard = Map.of();

    ParametersPanel(PanelContext context) {
        this.context = context;
        savedTables = new SavedTables(context);
        rows = savedTables.parameters();
        names = savedTables.names();
        undo = new UndoHistory<>(rows, earlier -> {
            rows = earlier;
            savedTables.keep(rows);
            show();
        });
        preview = new PreviewPane(
                context, "The bytes appear when all rows are valid, and one of them is not loaded yet.");
        Controls.showIf(refusal, false);
        column(
                "Table",
                "",
                80,
                row -> row.owner().toString(),
                (row, text) -> row.withOwner(Names.choice(Names.key(text), ParameterRow.Owner.values(), "The table ")),
                ParameterRow.Owner.values());
        column(
                "Row",
                "Its number, or one of your names",
                60,
                ParameterRow::numberText,
                (row, text) -> names.moved(row, text),
                new Object[0]);
        column(
                "Name",
                "Type one of your names to go to its row",
                190,
                row -> names.of(row),
                (row, text) -> names.moved(row, text),
                new Object[0]);
        grid.getColumns().get(2).getStyleClass().remove("number");
        column(
                "Type",
                "hex: 12 digits. integer: all 48 bits. integer-high and float: the upper 32. float-low: the lower 32.",
                104,
                row -> row.type().toString(),
                (row, text) ->
                        row.withValue(Names.choice(text.strip(), ParameterRow.Type.values(), "The type "), row.value()),
                ParameterRow.Type.values());
        column(
                "Value",
                "",
                130,
                ParameterRow::value,
                (row, text) -> row.withValue(row.type(), text.strip()),
                new Object[0]);
        grid.add(
                "Bits",
                "",
                130,
                index -> bits(index)
                        .map(bits -> Hex.number(bits, 48).substring(2).replaceAll("(....)(?!$)", "$1 "))
                        .orElse("not valid"),
                null,
                List.of());
        grid.add(
                "State",
                "Loaded if MARSIS has accepted these bits since power-on",
                76,
                index -> bits(index)
                        .map(bits ->
                                bits.equals(onBoard.get(rows.rows().get(index).place())) ? "loaded" : "to send")
                        .orElse(""),
                null,
                List.of());
        grid.getSelectionModel().selectedItemProperty().addListener((property, old, index) -> {
            if (index != null) {
                lightRow(rows.rows().get(index));
            }
        });
        delete = Controls.iconButton(
                Feather.TRASH_2,
                "Take the row off this list",
                () -> edit(rows.edited(list -> list.remove(grid.row()))));
        delete.setId("row-delete");
        Button naming = Controls.button(
                "Names…",
                Feather.TAG,
                () -> context.withFile(grid, FilePicker.Purpose.OPEN, "Open names", "", this::name));
        Controls.tip(naming, "A CSV file with the columns table, row, name, and perhaps type");
        all.setOnAction(event -> show());
        view = new HBox(
                Controls.growing(new VBox(
                        Controls.styled(
                                Controls.row(
                                        Controls.button("Add row", Feather.PLUS, this::add),
                                        delete,
                                        naming,
                                        Controls.spacer(),
                                        all),
                                "form-header",
                                "tight"),
                        refusal,
                        Controls.growing(grid))),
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
        Map<ParameterRow.Place, Long> now = MarsisVerifier.of(context.device()).parameters();
        if (!now.equals(onBoard) && !preview.isSending()) {
            onBoard = now;
            show();
        }
        delete.setDisable(grid.row() < 0);
        preview.refresh();
        tools.refresh();
    }

    @Override
    public String fileName() {
        return "parameters.yaml";
    }

    @Override
    public void open(Path file) {
        edit(ParameterRows.open(file, context.device().instrument()));
    }

    @Override
    public void save(Path file) {
        AmbiguityDetector.refuse("Not saved. ", rows.findings());
        TextFiles.write(file, rows.text(context.device().instrument()));
    }

    @Override
    public void take(List<Telecommand> commands) {
        edit(ParameterRows.of(commands));
    }

    private void column(
            String title,
            String tip,
            int width,
            Function<ParameterRow, String> text,
            BiFunction<ParameterRow, String, ParameterRow> change,
            Object[] choices) {
        grid.add(
                title,
                tip,
                width,
                index -> text.apply(rows.rows().get(index)),
                (index, entered) -> edit(rows.edited(list -> list.set(index, change.apply(list.get(index), entered)))),
                Stream.of(choices).map(String::valueOf).toList());
    }

    private Optional<Long> bits(int index) {
        try {
            return Optional.of(rows.rows().get(index).bits());
        } catch (InputException amongTheFindings) {
            return Optional.empty();
        }
    }

    /** It has no value until one is typed. */
    private void add() {
        ParameterRow last = rows.rows().isEmpty()
                ? new ParameterRow(ParameterRow.Owner.MASTER, -1, ParameterRow.Type.HEX, "")
                : rows.rows().get(rows.rows().size() - 1);
        edit(rows.edited(list -> list.add(names.moved(
                new ParameterRow(last.owner(), 0, last.type(), ""),
                String.valueOf(Math.min(last.owner().lastRow, last.number() + 1))))));
        grid.choose(rows.rows().size() - 1, 1);
    }

    private void name(Path file) {
        SourceFile source = TextFiles.read(file);
        names = RowNames.read(source);
        savedTables.keepNames(source);
        show();
    }

    private void edit(ParameterRows next) {
        // The grid must not ask for a row that is gone.
        grid.show(Math.min(rows.rows().size(), next.rows().size()));
        rows = next;
        undo.changed(rows, "");
        savedTables.keep(rows);
        Controls.showIf(refusal, false);
        show();
    }

    private void refuse(String reason) {
        refusal.show(List.of(Finding.error("input-invalid", "Not changed. " + reason)));
        Controls.showIf(refusal, true);
    }

    private void show() {
        grid.show(rows.rows().size());
        preview.show(rows.sequence(all.isSelected() ? Map.of() : onBoard));
    }

    private void lightRow(ParameterRow row) {
        List<Telecommand> commands = preview.commands();
        preview.select(index -> ParameterRows.of(List.of(commands.get(index))).rows().stream()
                .anyMatch(one -> one.place().equals(row.place())));
    }
}
