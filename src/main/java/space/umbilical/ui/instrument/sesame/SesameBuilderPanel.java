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
import space.umbilical.ui.builder.BuilderForm;
import space.umbilical.ui.widget.Controls;

/** What both builders share: rows and controls that are tied to an editor's arguments. */
final class SesameBuilderPanel extends BuilderForm<LoadEditor.State> {
    private static final int LABEL_WIDTH = 126;
    private static final int CONTROL_WIDTH = 104;

    private final LoadEditor editor;
    private final String fileName;

    SesameBuilderPanel(PanelContext context, LoadEditor editor, String fileName) {
        super(context, editor.state());
        this.editor = editor;
        this.fileName = fileName;
    }

    @Override
    protected LoadEditor.State state() {
        return editor.state();
    }

    @Override
    protected void restore(LoadEditor.State earlier) {
        editor.restore(earlier);
    }

    @Override
    public String fileName() {
        return fileName;
    }

    @Override
    public void open(Path file) {
        change(() -> editor.open(file));
    }

    @Override
    public void save(Path file) {
        editor.save(file);
    }

    @Override
    public void take(List<Telecommand> commands) {
        change(() -> editor.take(commands));
    }

    static VBox section(String title, Node... rows) {
        VBox section = Controls.styled(
                new VBox(1, Controls.label(title.toUpperCase(Locale.ROOT), "caption", "section-title")), "card");
        section.getChildren().addAll(rows);
        return section;
    }

    /** Two columns of equal width. */
    static Node columns(Node left, Node right) {
        for (Node column : List.of(left, right)) {
            ((Region) Controls.growing(column)).setPrefWidth(1);
        }
        return new HBox(10, left, right);
    }

    /** A field to type in. What it is called may be a shorthand for the argument that holds its bits. */
    TextField text(String name, String argument) {
        TextField text = control(Controls.styled(new TextField(), "number"), name, argument);
        tie(text, name, () -> editor.text(name), now -> editor.set(name, now));
        return text;
    }

    /** A list of raw values. One from a file that is none of them, or could be two, shows as its text. */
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
            boolean sure = AmbiguityDetector.of(field, editor.text(name)).isEmpty();
            box.setValue(editor.raw(name).stream()
                    .boxed()
                    .filter(raw -> sure)
                    .findFirst()
                    .orElse(null));
            box.setPromptText(editor.text(name));
        });
        return box;
    }

    /** A row with the argument's title, a field to type in, and its unit. */
    HBox row(String name) {
        return row(name, () -> "");
    }

    /** The remark is asked for after every change. */
    HBox row(String name, Supplier<String> remark) {
        String unit = editor.field(name).meaning().unit();
        return row(
                editor.field(name).title(),
                name,
                text(name, name),
                () -> Stream.of(unit, remark.get())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(" · ")));
    }

    HBox row(String title, String argument, Region control, Supplier<String> remark) {
        Label note = Controls.growing(Controls.styled(Controls.paragraph(""), "muted", "small"));
        note.setId("note-" + argument);
        onUpdate(() -> note.setText(remark.get()));
        return linked(
                Controls.styled(
                        Controls.row(
                                Controls.width(Controls.paragraph(title), LABEL_WIDTH),
                                Controls.width(control, CONTROL_WIDTH),
                                note),
                        "setting"),
                argument);
    }

    /** A row for an argument of one bit. */
    HBox check(String name) {
        CheckBox box = control(new CheckBox(editor.field(name).title()), name, name);
        bind(
                box,
                box.selectedProperty(),
                () -> editor.raw(name).orElse(0) != 0,
                () -> editor.set(name, box.isSelected() ? "on" : "off"));
        return linked(Controls.styled(Controls.row(box), "setting"), name);
    }

    /** Ties a button that stays down to a state of the editor. */
    void bind(ButtonBase button, BooleanProperty down, BooleanSupplier state, Runnable edit) {
        button.setOnAction(event -> change(edit));
        onUpdate(() -> down.set(state.getAsBoolean()));
    }

    private <C extends Control> C control(C control, String name, String argument) {
        return Controls.argument(control, name, editor.field(argument));
    }
}
