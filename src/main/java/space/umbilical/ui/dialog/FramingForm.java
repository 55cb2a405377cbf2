package space.umbilical.ui.dialog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import space.umbilical.framing.Framing;
import space.umbilical.framing.FramingKind;
import space.umbilical.framing.FramingSetting;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/** Chooses a kind of framing, and shows a control for each of its settings. */
final class FramingForm {
    /** These settings concern only commands. */
    private static final Pattern FOR_COMMANDS = Pattern.compile("uplink|tc-.*|local|escape");

    private static final double CONTROL_WIDTH = 150;

    private final ComboBox<Optional<FramingKind>> kind;
    private final boolean isForFile;
    private final Label description = Controls.styled(Controls.paragraph(""), "muted");
    private final GridPane grid = new GridPane(12, 6);
    private final VBox details = new VBox(8, description, grid);
    private final Map<String, Supplier<String>> values = new HashMap<>();
    private Optional<FramingKind> shown = Optional.empty();

    /** A form for a file has no settings for commands, and lets the file or the definition decide. */
    FramingForm(boolean isForFile) {
        this.isForFile = isForFile;
        kind = Controls.choice(
                Stream.concat(
                                isForFile ? Stream.of(Optional.<FramingKind>empty()) : Stream.empty(),
                                Stream.of(FramingKind.values()).map(Optional::of))
                        .toList(),
                one -> one.map(FramingKind::toString).orElse("default"));
        kind.setId("framing");
        kind.setVisibleRowCount(kind.getItems().size());
        kind.setOnAction(event -> {
            if (!kind.getValue().equals(shown)) {
                showSettings(FramingSetting::defaultValue);
            }
        });
        details.setId("framing-settings");
        kind.setValue(kind.getItems().get(0));
        showSettings(FramingSetting::defaultValue);
    }

    /** The control for the row "Framing". */
    Node chooser() {
        return kind;
    }

    /** The description and the settings, which go below that row. */
    Node details() {
        return details;
    }

    void show(Optional<Framing> framing) {
        kind.setValue(framing.map(Framing::kind));
        showSettings(setting -> framing.orElseThrow().setting(setting.name()));
    }

    /** Empty if the file or the definition is to decide. Throws {@link InputException} if a setting is wrong. */
    Optional<Framing> framing() {
        Map<String, String> settings = new HashMap<>();
        values.forEach((name, value) -> settings.put(name, value.get()));
        return kind.getValue().map(chosen -> Framing.of(chosen, settings));
    }

    private void showSettings(Function<FramingSetting, String> initial) {
        shown = kind.getValue();
        description.setText(shown.map(FramingKind::description)
                        .orElse("A recording's own framing, or the one that the definition names, or native")
                + ".");
        grid.getChildren().clear();
        values.clear();
        for (FramingSetting setting : shown.map(FramingKind::settings).orElse(List.of())) {
            if (!isForFile || !FOR_COMMANDS.matcher(setting.name()).matches()) {
                int index = values.size();
                Control control = Controls.width(control(setting, initial.apply(setting)), CONTROL_WIDTH);
                control.setId("framing-" + setting.name());
                Controls.setTooltip(control, setting.name() + ": " + setting.help());
                Label label = Controls.fixed(Controls.label(setting.title(), "muted"));
                label.setLabelFor(control);
                GridPane.setHgrow(label, Priority.ALWAYS);
                grid.add(label, index % 2 * 2, index / 2);
                grid.add(control, index % 2 * 2 + 1, index / 2);
            }
        }
        Controls.showIf(grid, !values.isEmpty());
        Dialogs.refit(details);
    }

    private Control control(FramingSetting setting, String value) {
        if (setting.choices().isEmpty()) {
            TextField field = new TextField(value.equals(setting.defaultValue()) ? "" : value);
            field.setPromptText(setting.defaultValue());
            values.put(setting.name(), field::getText);
            return field;
        }
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(setting.choices()));
        box.setEditable(!setting.isClosed());
        box.setValue(value);
        values.put(setting.name(), setting.isClosed() ? box::getValue : box.getEditor()::getText);
        return box;
    }
}
