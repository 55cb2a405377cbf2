package space.umbilical.ui.command;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.widget.Controls;

/** One argument of a command form: a drop-down list if it has labels, or else a text field with its unit and range. */
final class ArgumentRow extends HBox {
    private final Field field;

    /**
     * @param repeated whether the argument takes a list of values
     * @param automatic whether the encoder computes the value if none is typed
     * @param onChange receives the argument's text after each edit
     */
    ArgumentRow(
            Field field,
            boolean repeated,
            boolean automatic,
            String typed,
            Supplier<Instant> clock,
            Consumer<String> onChange) {
        super(12);
        this.field = field;
        Map<Long, String> choices = ArgumentFormatter.choices(field);
        List<String> texts = List.copyOf(field.input().choices().keySet());
        String preset = field.input().defaultValue();
        String prompt = automatic ? "automatic" : preset != null ? preset + " (default)" : "";
        HBox input = Controls.row();
        String hint = field.notes().description();
        if (!choices.isEmpty() && !repeated && isChoice(choices, typed)) {
            ComboBox<Long> box =
                    Controls.choice(List.copyOf(choices.keySet()), raw -> choices.get(raw) + "  (" + raw + ")");
            box.setValue(typed.isEmpty() ? null : ArgumentParser.number(field, typed, new ArrayList<>()));
            box.setPromptText(prompt.isEmpty() ? "Choose" : prompt);
            box.valueProperty()
                    .addListener(
                            (property, old, raw) -> onChange.accept(raw == null ? "" : choices.getOrDefault(raw, "")));
            input.getChildren().add(configure(box));
        } else if (!texts.isEmpty() && !repeated && (typed.isEmpty() || texts.contains(typed))) {
            ComboBox<String> box = Controls.choice(texts, text -> text);
            box.setValue(typed.isEmpty() ? null : typed);
            box.setPromptText(prompt.isEmpty() ? "Choose" : prompt);
            box.valueProperty().addListener((property, old, text) -> onChange.accept(text == null ? "" : text));
            input.getChildren().add(configure(box));
        } else {
            TextField text = Controls.styled(new TextField(typed), "mono");
            text.setPromptText(prompt);
            text.textProperty().addListener((property, old, edited) -> onChange.accept(edited));
            input.getChildren().add(configure(text));
            if (field.input().timeTag()) {
                input.getChildren().add(Controls.button("Now +", Feather.CLOCK, () -> {
                    text.setText("now + 30 s");
                    text.requestFocus();
                    text.selectRange(6, 8);
                }));
            } else if (field.conversion() instanceof TimeCode code && code.epoch() != null) {
                input.getChildren()
                        .add(Controls.button(
                                "Now",
                                Feather.CLOCK,
                                () -> text.setText(clock.get()
                                        .truncatedTo(ChronoUnit.SECONDS)
                                        .toString())));
            } else if (!field.engineering().unit().isEmpty()
                    && field.input().tick() == null
                    && !field.input().entry().bareCounts()) {
                input.getChildren()
                        .add(Controls.fixed(Controls.label(field.engineering().unit(), "muted")));
            }
            hint = ("Takes " + ArgumentFormatter.allowed(field) + (repeated ? "; a list with commas" : "") + ". "
                            + hint)
                    .strip();
        }
        Label help = Controls.styled(Controls.paragraph(hint), "muted", "small");
        Controls.showIf(help, !hint.isEmpty());
        VBox name = Controls.width(
                new VBox(
                        Controls.paragraph(field.title()),
                        Controls.row(
                                Controls.label(field.name(), "mono", "muted", "small"),
                                Controls.assumedBadge(field.notes().assumed()))),
                160);
        getChildren().addAll(name, Controls.growing(new VBox(3, input, help)));
        getStyleClass().add("argument");
        setId("row-" + field.name());
    }

    String name() {
        return field.name();
    }

    /** A value from a file may match no label, or two. It then gets a text field, so that it stays visible. */
    private boolean isChoice(Map<Long, String> choices, String typed) {
        try {
            return typed.isEmpty()
                    || (choices.containsKey(ArgumentParser.number(field, typed, new ArrayList<>()))
                            && AmbiguityDetector.of(field, typed).isEmpty());
        } catch (InputException invalid) {
            return false;
        }
    }

    private Control configure(Control control) {
        Controls.growing(Controls.argument(control, field.name(), field)).setMaxWidth(340);
        return control;
    }
}
