package space.umbilical.ui.instrument.cassis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.cassis.ConfigurationValue;
import space.umbilical.plugin.LoadFile;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderPanel;
import space.umbilical.ui.widget.Controls;

/** The builder for a configuration parameter whose value may need several commands. */
final class ConfigurationPanel extends BuilderPanel<ConfigurationPanel.Typed> {
    record Typed(String id, String value) {}

    private Typed typed = new Typed("", "");

    ConfigurationPanel(PanelContext context) {
        super(context, "The bytes appear when the id and the value are given.");
        TextField id = Controls.width(Controls.styled(new TextField(), "mono", "entry"), 120);
        id.setId("configuration-id");
        id.setPromptText("0x1200");
        bindText(id, "id", () -> typed.id, text -> typed = new Typed(text, typed.value));
        TextArea value = Controls.styled(new TextArea(), "mono");
        value.setId("configuration-value");
        value.setWrapText(true);
        value.setPromptText("Bytes in hexadecimal");
        value.textProperty()
                .addListener((property, old, text) -> change("value", () -> typed = new Typed(typed.id, text)));
        onUpdate(() -> {
            if (!value.getText().equals(typed.value)) {
                value.setText(typed.value);
            }
            preview.show(sequence());
        });
        setForm(Controls.styled(
                new VBox(
                        8,
                        Controls.label("PARAMETER ID", "caption"),
                        linkToBits(id, "Parameter"),
                        Controls.label("VALUE", "caption"),
                        Controls.growing(value),
                        Controls.styled(
                                Controls.paragraph(
                                        "One command holds 46 bytes. A longer value is sent in several, and the low byte of the id counts them. If you cancel, the commands that were sent are not undone."),
                                "muted",
                                "small")),
                "panel-body"));
    }

    @Override
    protected Typed state() {
        return typed;
    }

    @Override
    protected void restore(Typed state) {
        typed = state;
    }

    @Override
    protected String fileName() {
        return "configuration.yaml";
    }

    @Override
    protected void open(Path file) {
        Optional<ConfigurationValue> loaded =
                LoadFile.read(file, device.instrument(), Map.of(ConfigurationValue.KIND, ConfigurationValue::read));
        loaded.ifPresent(this::show);
    }

    @Override
    protected void save(Path file) {
        TextFiles.write(file, ConfigurationValue.parse(typed.id, typed.value).fileText(device.instrument()));
    }

    @Override
    protected void load(List<Telecommand> commands) {
        show(ConfigurationValue.join(commands));
    }

    private void show(ConfigurationValue loaded) {
        change(() -> typed = new Typed(loaded.id(), Hex.spaced(loaded.value().toArray())));
    }

    private CommandSequence sequence() {
        try {
            return typed.id.isBlank() || typed.value.isBlank()
                    ? CommandSequence.EMPTY
                    : ConfigurationValue.parse(typed.id, typed.value).sequence();
        } catch (InputException e) {
            return CommandSequence.EMPTY.with(List.of(Finding.error("input-invalid", String.valueOf(e.getMessage()))));
        }
    }
}
