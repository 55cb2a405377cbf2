package space.umbilical.ui.instrument.sesame;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Field;
import space.umbilical.instrument.sesame.command.LoadEditor;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderPanel;
import space.umbilical.ui.widget.Controls;

/** The base of both SESAME builders. It creates rows and controls that are bound to an editor's arguments. */
abstract class SesameBuilderPanel<E extends LoadEditor> extends BuilderPanel<LoadEditor.State> {
    private static final int LABEL_WIDTH = 126;
    private static final int CONTROL_WIDTH = 104;

    final E editor;

    private final String fileName;

    SesameBuilderPanel(PanelContext context, E editor, String fileName) {
        super(context);
        this.editor = editor;
        this.fileName = fileName;
    }

    @Override
    protected LoadEditor.State state() {
        return editor.state();
    }

    @Override
    protected void restore(LoadEditor.State state) {
        editor.restore(state);
    }

    @Override
    protected String fileName() {
        return fileName;
    }

    @Override
    protected void open(Path file) {
        change(() -> editor.open(file));
    }

    @Override
    protected void save(Path file) {
        editor.save(file);
    }

    @Override
    protected void load(List<Telecommand> commands) {
        change(() -> editor.take(commands));
    }

    static VBox section(String title, Node... rows) {
        VBox section = Controls.styled(
                new VBox(1, Controls.label(title.toUpperCase(Locale.ROOT), "caption", "section-title")), "card");
        section.getChildren().addAll(rows);
        return section;
    }

    /** Lays out two columns of equal width. */
    static Node columns(Node left, Node right) {
        for (Node column : List.of(left, right)) {
            ((Region) Controls.growing(column)).setPrefWidth(1);
        }
        return new HBox(10, left, right);
    }

    /**
     * Creates a text field.
     *
     * @param name the value's name in the editor, which may be an alias of the argument
     * @param argument the argument that holds the value's bits
     */
    TextField textField(String name, String argument) {
        TextField text = control(Controls.styled(new TextField(), "number"), name, argument);
        bindText(text, name, () -> editor.text(name), typed -> editor.set(name, typed));
        return text;
    }

    /** Creates a drop-down list of raw values. A value from a file that matches none, or two, is shown as its text. */
    ComboBox<Long> choice(String name, List<Long> values) {
        Field field = editor.field(name);
        ComboBox<Long> box = control(
                Controls.choice(values, raw -> ValueFormatter.text(field, raw).replace('x', '×')), name, name);
        box.setVisibleRowCount(values.size());
        box.valueProperty().addListener((property, old, raw) -> {
            if (raw != null) {
                change(() -> editor.set(name, ValueFormatter.text(field, raw)));
            }
        });
        onUpdate(() -> {
            boolean unambiguous = AmbiguityDetector.of(field, editor.text(name)).isEmpty();
            box.setValue(editor.raw(name).stream()
                    .boxed()
                    .filter(raw -> unambiguous)
                    .findFirst()
                    .orElse(null));
            box.setPromptText(editor.text(name));
        });
        return box;
    }

    /** Creates a row with the argument's title, a text field and its unit. */
    HBox row(String name) {
        return row(name, () -> "");
    }

    /** @param remark supplies the text after the unit, after every edit */
    HBox row(String name, Supplier<String> remark) {
        String unit = editor.field(name).engineering().unit();
        return row(
                editor.field(name).title(),
                name,
                textField(name, name),
                () -> Stream.of(unit, remark.get())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(" · ")));
    }

    HBox row(String title, String argument, Region control, Supplier<String> remark) {
        Label note = Controls.growing(Controls.styled(Controls.paragraph(""), "muted", "small"));
        note.setId("note-" + argument);
        onUpdate(() -> note.setText(remark.get()));
        return linkToBits(
                Controls.styled(
                        Controls.row(
                                Controls.width(Controls.paragraph(title), LABEL_WIDTH),
                                Controls.width(control, CONTROL_WIDTH),
                                note),
                        "setting"),
                argument);
    }

    /** Creates a row for a one-bit argument. */
    HBox checkBoxRow(String name) {
        CheckBox box = control(new CheckBox(editor.field(name).title()), name, name);
        bindToggle(
                box,
                box.selectedProperty(),
                () -> editor.raw(name).orElse(0) != 0,
                () -> editor.set(name, box.isSelected() ? "on" : "off"));
        return linkToBits(Controls.styled(Controls.row(box), "setting"), name);
    }

    /** Binds a check box or toggle button to the editor's state. */
    void bindToggle(ButtonBase button, BooleanProperty selected, BooleanSupplier getter, Runnable edit) {
        button.setOnAction(event -> change(edit));
        onUpdate(() -> selected.set(getter.getAsBoolean()));
    }

    private <C extends Control> C control(C control, String name, String argument) {
        return Controls.argument(control, name, editor.field(argument));
    }
}
