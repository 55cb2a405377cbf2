package space.umbilical.ui.instrument.mermag;

import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.LimitEditor;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** One surveillance parameter: the live reading, and the on-board, edited and default values in units and in counts. */
final class LimitRow extends HBox {
    private static final int TITLE_WIDTH = 190;
    private static final int UNITS_WIDTH = 80;
    private static final int COUNTS_WIDTH = 60;
    private static final int OFF_WIDTH = 24;
    private static final int STATUS_WIDTH = 16;
    private static final int GAP = 5;

    final SurveillanceParameter parameter;

    private final LimitEditor editor;
    private final Label live = numberLabel(UNITS_WIDTH);
    private final Label onBoard = numberLabel(UNITS_WIDTH);
    private final Label onBoardCounts = Controls.styled(numberLabel(COUNTS_WIDTH), "muted");
    private final TextField units = numberField(UNITS_WIDTH);
    private final TextField counts = numberField(COUNTS_WIDTH + 10);
    private final CheckBox off = Controls.width(new CheckBox(), OFF_WIDTH);
    private final Badge status = Controls.width(new Badge(), STATUS_WIDTH);

    /** @param onEdit runs an edit. It also receives the id of the text field that was typed in, or an empty string. */
    LimitRow(SurveillanceParameter parameter, LimitEditor editor, BiConsumer<String, Runnable> onEdit) {
        super(GAP);
        this.parameter = parameter;
        this.editor = editor;
        Label title = Controls.growing(
                Controls.label(parameter.sensor() == null ? parameter.title() : withinSensor(parameter.title())));
        title.setPrefWidth(TITLE_WIDTH);
        String tip = "%s, id %s\nRead back as %s"
                .formatted(parameter.name(), parameter.id(), Controls.describe(parameter.field()));
        Controls.setTooltip(title, tip);
        units.setId("units-" + parameter.id());
        counts.setId("counts-" + parameter.id());
        off.setId("off-" + parameter.id());
        onBoard.setId("on-board-" + parameter.id());
        units.setVisible(parameter.isCalibrated());
        units.setPromptText(parameter.field().engineering().unit());
        off.setVisible(parameter.disableValue().isPresent());
        Controls.setTooltip(units, tip + "\nTakes " + ArgumentFormatter.allowed(parameter.field()));
        Controls.setTooltip(
                counts, tip + "\nTakes " + parameter.field().encoding().range());
        Controls.setTooltip(off, "Disable " + parameter.name());
        units.textProperty()
                .addListener((property, old, text) ->
                        onEdit.accept(units.getId(), () -> editor.editInUnits(parameter, text)));
        counts.textProperty()
                .addListener((property, old, text) ->
                        onEdit.accept(counts.getId(), () -> editor.editInCounts(parameter, text)));
        off.setOnAction(event -> onEdit.accept("", () -> editor.setDisabled(parameter, off.isSelected())));
        Label defaultValue = Controls.styled(numberLabel(UNITS_WIDTH), "muted");
        Label defaultCounts = Controls.styled(numberLabel(COUNTS_WIDTH), "muted");
        show(parameter.defaultValue(), defaultValue, defaultCounts);
        live.setVisible(parameter.reading() != null);
        off.setPadding(new Insets(0, 0, 0, 4));
        getChildren()
                .addAll(
                        title,
                        stretching(live),
                        stretching(onBoard),
                        onBoardCounts,
                        stretching(numberLabel(0)),
                        units,
                        counts,
                        off,
                        status,
                        stretching(defaultValue),
                        defaultCounts);
        getStyleClass().add("limit-row");
        setAlignment(Pos.CENTER_LEFT);
    }

    static Node header() {
        Label title = Controls.growing(Controls.label("LIMIT", "caption"));
        title.setPrefWidth(TITLE_WIDTH);
        HBox header = new HBox(
                GAP,
                title,
                stretching(heading("LIVE", UNITS_WIDTH)),
                stretching(heading("ON BOARD", UNITS_WIDTH)),
                heading("counts", COUNTS_WIDTH),
                stretching(heading("", 0)),
                heading("EDITED", UNITS_WIDTH),
                heading("counts", COUNTS_WIDTH + 10),
                heading("OFF", OFF_WIDTH),
                heading("", STATUS_WIDTH),
                stretching(heading("DEFAULT", UNITS_WIDTH)),
                heading("counts", COUNTS_WIDTH));
        return Controls.styled(header, "limit-header");
    }

    /** Shows the editor's value in the text fields, except in the one that is being typed in. */
    void showEdit(String editedControlId) {
        Optional<Long> raw = editor.edited(parameter);
        boolean disabled = raw.filter(parameter::isDisabled).isPresent();
        // The text stays as it was typed, in its own column, so that an invalid value can be corrected.
        boolean inCounts = editor.typed(parameter).startsWith(ArgumentParser.RAW);
        String typed = editor.typed(parameter).substring(inCounts ? ArgumentParser.RAW.length() : 0);
        String unit = parameter.field().engineering().unit();
        boolean inUnits = parameter.isCalibrated()
                && !disabled
                && !inCounts
                && Numbers.parse(typed).isEmpty();

        if (!editedControlId.equals(units.getId())) {
            String withoutUnit = typed.endsWith(unit)
                    ? typed.substring(0, typed.length() - unit.length()).strip()
                    : typed;
            units.setText(
                    inUnits
                            ? withoutUnit
                            : raw.map(value -> ValueFormatter.text(parameter.field(), value))
                                    .orElse(""));
        }
        if (!editedControlId.equals(counts.getId())) {
            counts.setText(raw.map(String::valueOf).orElse(inUnits ? "" : typed));
        }
    }

    void refresh(double now) {
        Optional<ParameterState> reading = editor.reading(parameter);
        live.setText(reading.flatMap(ParameterState::reading)
                .map(latest -> compact(latest.value().toString()))
                .orElse("–"));
        StatusStyle.mark(live, reading.flatMap(state -> StatusStyle.of(state, now)));
        Optional<Long> current = editor.onBoard(parameter);
        Optional<Long> edited = editor.edited(parameter);
        Optional<Long> lastRead = editor.lastRead(parameter);
        show(lastRead, onBoard, onBoardCounts);
        Stream.of(onBoard, onBoardCounts).forEach(label -> Controls.setPseudoClass(label, "stale", current.isEmpty()));
        off.setSelected(edited.or(() -> lastRead).filter(parameter::isDisabled).isPresent());
        boolean invalid = edited.isEmpty() && !editor.typed(parameter).isEmpty();
        boolean differs = edited.isPresent() && !edited.equals(current);
        Stream.of(units, counts).forEach(field -> Controls.setPseudoClass(field, "danger", invalid));
        Controls.setPseudoClass(this, "edited", differs);
        if (invalid) {
            showStatus(StatusStyle.ALARM, "Not a valid value");
        } else if (editor.violatingReading(parameter).isPresent()) {
            showStatus(StatusStyle.WARNING, "The reading is beyond this limit");
        } else if (differs) {
            showStatus(StatusStyle.EDITED, "Not yet on board");
        } else {
            showStatus(edited.isPresent() ? StatusStyle.OK : null, "On board as edited");
        }
    }

    private void showStatus(@Nullable StatusStyle style, String tip) {
        status.show(style, "");
        Controls.setTooltip(status, tip);
    }

    private void show(Optional<Long> raw, Label inUnits, Label inCounts) {
        boolean hasText = parameter.isCalibrated() || parameter.field().conversion() instanceof Labels;
        inUnits.setText(raw.map(value -> hasText || parameter.isDisabled(value) ? parameter.text(value) : "")
                .orElse("–"));
        inCounts.setText(raw.map(String::valueOf).orElse(""));
    }

    /** Under its sensor's heading, a title needs neither the sensor nor the word "limit". */
    private static String withinSensor(String title) {
        String rest = title.replaceFirst("^.B (?=.)", "").replaceFirst(" limit$", "");
        return rest.substring(0, 1).toUpperCase(Locale.ROOT) + rest.substring(1);
    }

    private static String compact(String value) {
        return value.replace(" counts", " cts");
    }

    private static Label heading(String text, int width) {
        return Controls.width(Controls.label(text, "caption", "right"), width);
    }

    /** Spare width goes between the groups of columns. */
    private static Label stretching(Label cell) {
        HBox.setHgrow(cell, Priority.ALWAYS);
        cell.setMaxWidth(Double.MAX_VALUE);
        return cell;
    }

    private static Label numberLabel(int width) {
        return Controls.width(Controls.label("", "number"), width);
    }

    private static TextField numberField(int width) {
        return Controls.width(Controls.styled(new TextField(), "number"), width);
    }
}
