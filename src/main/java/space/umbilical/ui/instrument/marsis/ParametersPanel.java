package space.umbilical.ui.instrument.marsis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Hex;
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
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.TableBuilder;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.FilePicker;

/**
 * The builder for rows of the three parameter tables. The grid shows the operator's rows, and below them the other rows
 * that have a name. Those are neither sent nor saved until the operator gives them a value.
 */
final class ParametersPanel extends TableBuilder<ParameterRows> {
    private final SavedTables savedTables;
    private final CheckBox resend = Controls.fixed(new CheckBox("Send loaded rows again"));
    private RowNames names;
    /** The rows of the grid, and what they were made from. */
    private List<ParameterRow> shown = List.of();

    private List<Object> shownSource = List.of();
    private Map<ParameterRow.RowId, Long> onBoard = Map.of();

    ParametersPanel(PanelContext context) {
        super(
                context,
                new SavedTables(context).parameters(),
                "parameter-rows",
                "Add the rows that are to change. All others keep their values on board.",
                "The bytes appear when a row has a value that is not loaded yet, and all your rows are valid.");
        savedTables = new SavedTables(context);
        names = savedTables.names();
        addColumns();
        grid.getSelectionModel().selectedItemProperty().addListener((property, old, index) -> {
            if (index != null) {
                previewCommandOf(row(index));
            }
        });
        Button openNames = Controls.button(
                "Names…",
                Feather.TAG,
                () -> context.withFile(grid, FilePicker.Purpose.OPEN, "Open names", "", this::openNames));
        Controls.setTooltip(openNames, "A CSV or xlsx file with the columns table, row, name, and optionally type");
        resend.setOnAction(event -> update());
        onUpdate(() -> preview.show(table().sequence(resend.isSelected() ? Map.of() : onBoard)));
        setGridForm(Controls.row(
                Controls.button("Add row", Feather.PLUS, this::addRow),
                rowButton("row-delete", Feather.TRASH_2, "Remove the row from this list", this::removeRow),
                openNames,
                Controls.spacer(),
                resend));
    }

    @Override
    public void refresh() {
        Map<ParameterRow.RowId, Long> accepted = MarsisVerifier.of(device).parameters();
        if (!accepted.equals(onBoard) && !preview.isSending()) {
            onBoard = accepted;
            update();
        }
        super.refresh();
    }

    @Override
    protected int rowCount(ParameterRows parameters) {
        return parameters.rows().size() + names.unlisted(parameters).size();
    }

    @Override
    protected void persist(ParameterRows parameters) {
        savedTables.save(parameters);
    }

    @Override
    protected String fileName() {
        return "parameters.yaml";
    }

    @Override
    protected void open(Path file) {
        edit(ParameterRows.open(file, device.instrument()));
    }

    @Override
    protected void save(Path file) {
        AmbiguityDetector.throwIfAmbiguous("Not saved. ", table().findings());
        TextFiles.write(file, table().text(device.instrument()));
    }

    @Override
    protected void load(List<Telecommand> commands) {
        edit(ParameterRows.of(commands));
    }

    private void addColumns() {
        addColumn(
                "Table",
                "",
                80,
                row -> row.processor().toString(),
                (row, text) ->
                        row.withProcessor(Names.choice(Names.key(text), ParameterRow.Processor.values(), "The table ")),
                ParameterRow.Processor.values());
        addColumn(
                "Row",
                "Its number, or one of your names",
                60,
                ParameterRow::numberText,
                (row, text) -> names.renumbered(row, text));
        addColumn(
                "Name",
                "Type one of your names to go to its row",
                190,
                row -> names.of(row),
                (row, text) -> names.renumbered(row, text));
        grid.getColumns().get(2).getStyleClass().remove("number");
        addColumn(
                "Type",
                "hex: 12 digits. integer: all 48 bits. integer-high and float: the upper 32. float-low: the lower 32.",
                104,
                row -> row.type().toString(),
                (row, text) ->
                        row.withValue(Names.choice(text.strip(), ParameterRow.Type.values(), "The type "), row.value()),
                ParameterRow.Type.values());
        addColumn("Value", "", 130, ParameterRow::value, (row, text) -> row.withValue(row.type(), text.strip()));
        grid.addColumn(
                "Bits",
                "",
                130,
                index -> bits(index)
                        .map(bits -> Hex.number(bits, 48).substring(2).replaceAll("(....)(?!$)", "$1 "))
                        .orElse(isListed(index) ? "not valid" : ""),
                null,
                List.of());
        grid.addColumn(
                "State",
                "Loaded if MARSIS has accepted these bits since power-on. A row without a value is not sent.",
                90,
                index -> bits(index)
                        .map(bits -> bits.equals(onBoard.get(row(index).id())) ? "loaded" : "to send")
                        .orElse(isListed(index) ? "" : row(index).isCommand() ? "command" : "not sent"),
                null,
                List.of());
    }

    private void addColumn(
            String title,
            String tip,
            int width,
            Function<ParameterRow, String> text,
            BiFunction<ParameterRow, String, ParameterRow> setter,
            Enum<?>... choices) {
        grid.addColumn(
                title,
                tip,
                width,
                index -> text.apply(row(index)),
                (index, entered) -> changeRow(index, setter.apply(row(index), entered)),
                Stream.of(choices).map(String::valueOf).toList());
    }

    private ParameterRow row(int index) {
        if (!shownSource.equals(List.of(table(), names))) {
            shownSource = List.of(table(), names);
            shown = Stream.concat(table().rows().stream(), names.unlisted(table()).stream())
                    .toList();
        }
        return shown.get(index);
    }

    private boolean isListed(int index) {
        return index < table().rows().size();
    }

    /** A named row that is edited becomes the last of the operator's rows. */
    private void changeRow(int index, ParameterRow changed) {
        if (isListed(index)) {
            edit(table().edited(list -> list.set(index, changed)));
        } else if (changed.isCommand()) {
            throw new InputException(
                    "Row " + changed.number() + " is a command, and takes no value. The Commands panel sends it.");
        } else {
            int last = table().rows().size();
            edit(table().edited(list -> list.add(changed)));
            // The grid selects the edited cell again when this returns.
            Platform.runLater(() -> grid.selectCell(last, grid.column()));
        }
    }

    private void removeRow(int index) {
        if (isListed(index)) {
            edit(table().edited(list -> list.remove(index)));
        } else {
            showRefusal("This row is listed only because it has a name. It is not sent.");
        }
    }

    private Optional<Long> bits(int index) {
        try {
            return Optional.of(row(index).bits());
        } catch (InputException reportedInPreview) {
            return Optional.empty();
        }
    }

    /** Adds a row after the last one. It has no value until the operator types one. */
    private void addRow() {
        ParameterRow last = table().rows().isEmpty()
                ? new ParameterRow(ParameterRow.Processor.MASTER, -1, ParameterRow.Type.HEX, "")
                : table().rows().get(table().rows().size() - 1);
        edit(table().edited(list -> list.add(names.renumbered(
                new ParameterRow(last.processor(), 0, last.type(), ""),
                String.valueOf(Math.min(last.processor().lastRow, last.number() + 1))))));
        grid.selectCell(table().rows().size() - 1, 1);
    }

    private void openNames(Path file) {
        SourceFile source = RowNames.source(file);
        RowNames opened = RowNames.read(source).withStartTime(device.definition());
        grid.show(table().rows().size());
        names = opened;
        savedTables.saveNames(source);
        update();
    }

    private void previewCommandOf(ParameterRow row) {
        List<Telecommand> commands = preview.commands();
        preview.select(index -> ParameterRows.of(List.of(commands.get(index))).rows().stream()
                .anyMatch(other -> other.id().equals(row.id())));
    }
}
