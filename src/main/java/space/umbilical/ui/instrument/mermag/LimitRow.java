package space.umbilical.ui.instrument.mermag;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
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
    private static final int TITLE = 190;
    private static final int UNITS = 80;
    private static final int COUNTS = 60;
    private static final int OFF = 24;
    private static final int SIGN = 16;
    private static final int GAP = 5;

    final SurveillanceParameter parameter;

    private final LimitEditor editor;
    private final Label live = figure(UNITS);
    private final Label onBoard = figure(UNITS);
    private final Label onBoardCounts = Controls.styled(figure(COUNTS), "muted");
    private final TextField units = input(UNITS);
    private final TextField counts = input(COUNTS + 10);
    private final CheckBox off = Controls.width(new CheckBox(), OFF);
    private final Badge sign = Controls.width(new Badge(), SIGN);
    private boolean showing;

    /** The listener hears the id of the control that was changed. */
    LimitRow(SurveillanceParameter parameter, LimitEditor editor, Consumer<String> onEdit) {
        super(GAP);
        this.parameter = parameter;
        this.editor = editor;
        Label title = Controls.growing(
                Controls.label(parameter.sensor() == null ? parameter.title() : withinSensor(parameter.title())));
        title.setPrefWidth(TITLE);
        String about = "%s, id %s\nRead back as %s"
                .formatted(parameter.name(), parameter.id(), Controls.about(parameter.field()));
        Controls.tip(title, about);
        units.setId("units-" + parameter.id());
        counts.setId("counts-" + parameter.id());
        off.setId("off-" + parameter.id());
        onBoard.setId("on-board-" + parameter.id());
        units.setVisible(parameter.isCalibrated());
        units.setPromptText(parameter.field().meaning().unit());
        off.setVisible(parameter.disableValue().isPresent());
        Controls.tip(units, about + "\nTakes " + ArgumentFormatter.allowed(parameter.field()));
        Controls.tip(counts, about + "\nTakes " + parameter.field().encoding().range());
        Controls.tip(off, "Disable " + parameter.name());
        units.textProperty()
                .addListener((property, old, text) -> edited(() -> editor.editInUnits(parameter, text), units, onEdit));
        counts.textProperty()
                .addListener(
                        (property, old, text) -> edited(() -> editor.editInCounts(parameter, text), counts, onEdit));
        off.setOnAction(event -> {
            editor.setDisabled(parameter, off.isSelected());
            onEdit.accept("");
        });
        Label usual = Controls.styled(figure(UNITS), "muted");
        Label usualCounts = Controls.styled(figure(COUNTS), "muted");
        show(parameter.defaultValue(), usual, usualCounts);
        live.setVisible(parameter.reading() != null);
        off.setPadding(new Insets(0, 0, 0, 4));
        getChildren()
                .addAll(
                        title,
                        stretching(live),
                        stretching(onBoard),
                        onBoardCounts,
                        stretching(figure(0)),
                        units,
                        counts,
                        off,
                        sign,
                        stretching(usual),
                        usualCounts);
        getStyleClass().add("limit-row");
        setAlignment(Pos.CENTER_LEFT);
        showEdit("");
    }

    static Node header() {
        Label title = Controls.growing(Controls.label("LIMIT", "caption"));
        title.setPrefWidth(TITLE);
        HBox header = new HBox(
                GAP,
                title,
                stretching(heading("LIVE", UNITS)),
                stretching(heading("ON BOARD", UNITS)),
                heading("counts", COUNTS),
                stretching(heading("", 0)),
                heading("EDITED", UNITS),
                heading("counts", COUNTS + 10),
                heading("OFF", OFF),
                heading("", SIGN),
                stretching(heading("DEFAULT", UNITS)),
                heading("counts", COUNTS));
        return Controls.styled(header, "limit-header");
    }

    /** Shows the editor's value in the controls, but for the one that is being typed in. */
    void showEdit(String typedIn) {
        Optional<Long> raw = editor.edited(parameter);
        boolean disabled = raw.filter(parameter::isDisabled).isPresent();
        // The text stays as it was typed, in its own column, so that a wrong one can be put right.
        boolean inCounts = editor.typed(parameter).startsWith(ArgumentParser.RAW);
        String typed = editor.typed(parameter).substring(inCounts ? ArgumentParser.RAW.length() : 0);
        String unit = parameter.field().meaning().unit();
        boolean inUnits = parameter.isCalibrated()
                && !disabled
                && !inCounts
                && Numbers.parse(typed).isEmpty();
        showing = true;
        if (!typedIn.equals(units.getId())) {
            String bare = typed.endsWith(unit)
                    ? typed.substring(0, typed.length() - unit.length()).strip()
                    : typed;
            units.setText(
                    inUnits
                            ? bare
                            : raw.map(value -> ValueFormatter.text(parameter.field(), value))
                                    .orElse(""));
        }
        if (!typedIn.equals(counts.getId())) {
            counts.setText(raw.map(String::valueOf).orElse(inUnits ? "" : typed));
        }
        showing = false;
    }

    void refresh(double now) {
        Optional<ParameterState> reading = editor.reading(parameter);
        live.setText(reading.flatMap(ParameterState::reading)
                .map(latest -> compact(latest.value().toString()))
                .orElse("–"));
        StatusStyle.mark(live, reading.flatMap(channel -> StatusStyle.of(channel, now)));
        Optional<Long> current = editor.onBoard(parameter);
        Optional<Long> edited = editor.edited(parameter);
        Optional<Long> lastRead = editor.lastRead(parameter);
        show(lastRead, onBoard, onBoardCounts);
        Stream.of(onBoard, onBoardCounts).forEach(label -> Controls.flag(label, "stale", current.isEmpty()));
        off.setSelected(edited.or(() -> lastRead).filter(parameter::isDisabled).isPresent());
        boolean wrong = edited.isEmpty() && !editor.typed(parameter).isEmpty();
        boolean differs = edited.isPresent() && !edited.equals(current);
        Stream.of(units, counts).forEach(field -> Controls.flag(field, "danger", wrong));
        Controls.flag(this, "edited", differs);
        boolean trips = editor.tripping(parameter).isPresent();
        sign.show(
                wrong
                        ? StatusStyle.ALARM
                        : trips
                                ? StatusStyle.WARNING
                                : differs ? StatusStyle.EDITED : edited.isPresent() ? StatusStyle.OK : null,
                "");
        Controls.tip(
                sign,
                wrong
                        ? "Not a valid value"
                        : trips
                                ? "The reading is beyond this limit"
                                : differs ? "Not yet on board" : "On board as edited");
    }

    private void show(Optional<Long> raw, Label inUnits, Label inCounts) {
        boolean worded = parameter.isCalibrated() || parameter.field().conversion() instanceof Labels;
        inUnits.setText(raw.map(value -> worded || parameter.isDisabled(value) ? parameter.text(value) : "")
                .orElse("–"));
        inCounts.setText(raw.map(String::valueOf).orElse(""));
    }

    private void edited(Runnable edit, TextField source, Consumer<String> onEdit) {
        if (!showing) {
            edit.run();
            onEdit.accept(source.getId());
        }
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

    private static Label figure(int width) {
        return Controls.width(Controls.label("", "number"), width);
    }

    private static TextField input(int width) {
        return Controls.width(Controls.styled(new TextField(), "number"), width);
    }
}
