package space.umbilical.ui.mermag;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import space.umbilical.codec.ArgumentText;
import space.umbilical.codec.Display;
import space.umbilical.definition.Labels;
import space.umbilical.instrument.mermag.LimitEditor;
import space.umbilical.instrument.mermag.SurveillanceParameter;
import space.umbilical.monitoring.Channel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Tone;

/** One surveillance parameter: the live reading, and the on-board, edited and default values in units and in counts. */
final class LimitRow extends HBox {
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
        Label title = Controls.growing(Controls.label(
                parameter.sensor() == null
                        ? parameter.title()
                        : parameter.title().replaceFirst("^.B ", "").replaceFirst(" limit$", "")));
        title.setPrefWidth(100);
        Controls.tip(
                title,
                "%s, id %s\nRead back as %s"
                        .formatted(parameter.name(), parameter.id(), Controls.about(parameter.field())));
        units.setId("units-" + parameter.id());
        counts.setId("counts-" + parameter.id());
        off.setId("off-" + parameter.id());
        onBoard.setId("on-board-" + parameter.id());
        units.setVisible(parameter.isCalibrated());
        units.setPromptText(parameter.field().meaning().unit());
        off.setVisible(parameter.disableValue().isPresent());
        Controls.tip(units, "Takes " + ArgumentText.allowed(parameter.field()));
        Controls.tip(counts, "Takes " + parameter.field().encoding().range());
        Controls.tip(off, "Disable " + parameter.name());
        units.textProperty()
                .addListener((property, old, text) -> edited(() -> editor.editInUnits(parameter, text), units, onEdit));
        counts.textProperty()
                .addListener((property, old, text) -> edited(() -> editor.edit(parameter, text), counts, onEdit));
        off.setOnAction(event -> {
            editor.setDisabled(parameter, off.isSelected());
            onEdit.accept("");
        });
        Label usual = Controls.styled(figure(UNITS), "muted");
        Label usualCounts = Controls.styled(figure(COUNTS), "muted");
        show(parameter.defaultValue(), usual, usualCounts);
        // A parameter that bounds no reading gives that column to its title.
        Controls.showIf(live, parameter.reading() != null);
        HBox.setMargin(units, new Insets(0, 0, 0, GAP));
        getChildren().addAll(title, live, onBoard, onBoardCounts, units, counts, off, sign, usual, usualCounts);
        getStyleClass().add("limit-row");
        setAlignment(Pos.CENTER_LEFT);
        showEdit("");
    }

    static Node header() {
        HBox header = new HBox(GAP, Controls.growing(Controls.label("LIMIT", "caption")));
        BiConsumer<String, Integer> column = (title, width) ->
                header.getChildren().add(Controls.width(Controls.label(title, "caption", "right"), width));
        column.accept("LIVE", UNITS);
        column.accept("ON BOARD", UNITS);
        column.accept("counts", COUNTS);
        column.accept("EDITED", UNITS + GAP);
        column.accept("counts", COUNTS + 10);
        header.getChildren().add(Controls.width(Controls.label("OFF", "caption"), OFF + GAP + SIGN));
        column.accept("DEFAULT", UNITS);
        column.accept("counts", COUNTS);
        return Controls.styled(header, "limit-header");
    }

    /** Shows the editor's value in the controls, but for the one that is being typed in. */
    void showEdit(String typedIn) {
        Optional<Long> raw = editor.edited(parameter);
        boolean disabled = raw.filter(parameter::isDisabled).isPresent();
        // What could not be read is shown as it was typed, so that it can be put right.
        String unreadable = typedIn.endsWith("-" + parameter.id()) ? "" : editor.typed(parameter);
        showing = true;
        if (!typedIn.equals(units.getId())) {
            units.setText(
                    raw.map(value -> disabled ? SurveillanceParameter.DISABLED : Display.text(parameter.field(), value))
                            .orElse(""));
        }
        if (!typedIn.equals(counts.getId())) {
            counts.setText(raw.map(String::valueOf).orElse(unreadable));
        }
        showing = false;
    }

    void refresh(double now) {
        Optional<Channel> reading = editor.reading(parameter);
        live.setText(reading.flatMap(Channel::reading)
                .map(latest -> compact(latest.value().toString()))
                .orElse("–"));
        Tone.mark(live, reading.flatMap(channel -> Tone.of(channel, now)));
        Optional<Long> current = editor.onBoard(parameter);
        Optional<Long> edited = editor.edited(parameter);
        show(current, onBoard, onBoardCounts);
        off.setSelected(edited.or(() -> current).filter(parameter::isDisabled).isPresent());
        boolean wrong = edited.isEmpty() && !editor.typed(parameter).isEmpty();
        boolean differs = edited.isPresent() && !edited.equals(current);
        Stream.of(units, counts).forEach(field -> Controls.flag(field, "danger", wrong));
        Controls.flag(this, "edited", differs);
        boolean trips = editor.tripping(parameter).isPresent();
        sign.show(
                wrong ? Tone.ALARM : trips ? Tone.WARNING : differs ? Tone.EDITED : edited.isPresent() ? Tone.OK : null,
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
        inUnits.setText(raw.map(value -> compact(parameter.text(value))).orElse("–"));
        inCounts.setText(raw.filter(
                        value -> parameter.isCalibrated() || parameter.field().conversion() instanceof Labels)
                .map(String::valueOf)
                .orElse(""));
    }

    private void edited(Runnable edit, TextField source, Consumer<String> onEdit) {
        if (!showing) {
            edit.run();
            onEdit.accept(source.getId());
        }
    }

    private static String compact(String value) {
        return value.replace(" counts", "");
    }

    private static Label figure(int width) {
        return Controls.width(Controls.label("", "number"), width);
    }

    private static TextField input(int width) {
        return Controls.width(Controls.styled(new TextField(), "number"), width);
    }
}
