package space.umbilical.ui.definition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.bits.Checksums;
import space.umbilical.bits.Crc;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.config.ChecksumProposal;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.reader.ChecksumReader;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.window.Dialogs;

/** Chooses a checksum for the commands of an import, and shows one command before and after. */
final class ChecksumDialog {
    private static final String TRAILER = "After the last byte";
    private static final int SHOWN_BYTES = 40;

    private final Instrument instrument;
    private final ComboBox<String> algorithm = Controls.choice(
            Stream.concat(Checksums.names().stream(), Stream.of(ChecksumReader.ANY_CRC))
                    .toList(),
            name -> name.equals(ChecksumReader.ANY_CRC) ? "Another CRC" : name);
    private final ComboBox<String> place;
    private final CheckBox littleEndian = new CheckBox("Low byte first");
    private final CheckBox reflectIn = new CheckBox("Reflect input");
    private final CheckBox reflectOut = new CheckBox("Reflect result");
    private final Map<String, TextField> parameters = new LinkedHashMap<>();
    private final TextField from = new TextField("0");
    private final VBox crc = new VBox(8);
    private final Label checkValue = Controls.label("", "muted");
    private final Label effect = Controls.styled(Controls.paragraph(""), "strong");
    private final FlowPane before = new FlowPane(7, 2);
    private final FlowPane after = new FlowPane(7, 2);
    private final FindingsView findings = new FindingsView();
    private final Button apply;
    private boolean updating;

    static void show(PanelContext context, Window owner) {
        new ChecksumDialog(context, owner).update();
    }

    private ChecksumDialog(PanelContext context, Window owner) {
        instrument = context.device().instrument();
        place = Controls.choice(
                Stream.concat(
                                Stream.of(TRAILER),
                                ChecksumProposal.places(instrument).stream().map(Field::name))
                        .toList(),
                name -> name.equals(TRAILER) ? name : "In the field " + name);
        Map<String, String> usual = ChecksumProposal.usualOptions(instrument);
        algorithm.setValue(usual.get("algorithm"));
        place.setValue(usual.getOrDefault("field", TRAILER));
        algorithm.setId("checksum-algorithm");
        place.setId("checksum-place");
        littleEndian.setId("checksum-little-endian");
        before.setId("checksum-before");
        after.setId("checksum-after");
        findings.setId("checksum-findings");
        crc.getChildren()
                .addAll(
                        Controls.row(
                                parameter("width", "Bits", "16", 60),
                                parameter("polynomial", "Polynomial", "0x1021", 130),
                                parameter("init", "Start value", "0xFFFF", 130),
                                parameter("xorOut", "Final XOR", "0", 130)),
                        new HBox(16, reflectIn, reflectOut));
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("Algorithm", Controls.row(Controls.width(algorithm, 260), checkValue));
        rows.put("Parameters", crc);
        rows.put("Place", Controls.row(Controls.width(place, 260), littleEndian));
        rows.put("From byte", Controls.row(Controls.width(from, 60)));
        rows.put("Before", before);
        rows.put("After", after);
        VBox result = new VBox(8, effect, findings);
        result.setMinHeight(76);
        VBox form = new VBox(
                12,
                Controls.paragraph("The imported files give the commands no checksum. Choose the one that the"
                        + " instrument's ICD names, and compare the example with a command that it has accepted."),
                Dialogs.form(rows),
                result,
                Controls.label(DefinitionPanel.RELOAD_NOTE, "muted", "small"));
        form.setPrefWidth(680);
        apply = Dialogs.ask(
                owner,
                "Add a checksum to the commands",
                form,
                "Apply",
                () -> context.reload(context.corrections().textWith(proposal().overlay())));
        Stream.concat(
                        Stream.of(
                                algorithm.valueProperty(),
                                place.valueProperty(),
                                from.textProperty(),
                                littleEndian.selectedProperty(),
                                reflectIn.selectedProperty(),
                                reflectOut.selectedProperty()),
                        parameters.values().stream().map(TextField::textProperty))
                .forEach(property -> property.addListener((changed, old, value) -> update()));
    }

    private Node parameter(String key, String title, String value, int width) {
        TextField field = Controls.styled(new TextField(value), "mono");
        field.setId("checksum-" + key);
        parameters.put(key, field);
        return new VBox(2, Controls.label(title, "muted", "small"), Controls.width(field, width));
    }

    private ChecksumProposal proposal() {
        Map<String, String> options = new LinkedHashMap<>(Map.of("algorithm", algorithm.getValue()));
        if (algorithm.getValue().equals(ChecksumReader.ANY_CRC)) {
            parameters.forEach((key, field) -> options.put(key, field.getText().strip()));
            options.put("reflectIn", String.valueOf(reflectIn.isSelected()));
            options.put("reflectOut", String.valueOf(reflectOut.isSelected()));
        }
        options.put("field", place.getValue().equals(TRAILER) ? "" : place.getValue());
        options.put(
                "from", from.getText().strip().equals("0") ? "" : from.getText().strip());
        options.put("littleEndian", littleEndian.isSelected() ? "true" : "");
        return ChecksumProposal.of(instrument, options);
    }

    /** A named CRC shows its parameters, which are then the start for another CRC. */
    private void showParameters() {
        boolean own = algorithm.getValue().equals(ChecksumReader.ANY_CRC);
        crc.setDisable(!own);
        if (own) {
            return;
        }
        if (Checksums.named(algorithm.getValue()).orElseThrow() instanceof Crc named) {
            setParameters(
                    List.of(
                            String.valueOf(named.bits()),
                            Hex.number(named.polynomial(), named.bits()),
                            Hex.number(named.standardInit(), named.bits()),
                            Hex.number(named.xorOut(), named.bits())),
                    named.reflectIn());
        } else {
            setParameters(List.of("", "", "", ""), false);
        }
    }

    private void setParameters(List<String> texts, boolean reflected) {
        List<TextField> fields = List.copyOf(parameters.values());
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i).setText(texts.get(i));
        }
        reflectIn.setSelected(reflected);
        reflectOut.setSelected(reflected);
    }

    private void update() {
        if (updating) {
            return;
        }
        updating = true;
        showParameters();
        updating = false;
        try {
            ChecksumProposal proposal = proposal();
            byte[] old = proposal.before().bytes();
            showBytes(before, old, old);
            showBytes(after, proposal.after().bytes(), old);
            checkValue.setText("The text 123456789 gives " + proposal.checkValue());
            int all = instrument.definition().commands().size();
            effect.setText("The example is %s. %s of %s will get the checksum."
                    .formatted(proposal.example(), proposal.changed(), Numbers.count(all, "command")));
            findings.show(Stream.of(Finding.warning(
                            "definition-error",
                            "No length field will count the checksum in %s. If a fixed field is a length, give it the key 'length' in your corrections."
                                    .formatted(Numbers.count(proposal.withoutLength(), "command"))))
                    .filter(warning -> proposal.withoutLength() > 0)
                    .toList());
            apply.setDisable(false);
        } catch (InputException refused) {
            after.getChildren().clear();
            checkValue.setText("");
            effect.setText("This checksum cannot be added.");
            findings.show(List.of(Finding.error(
                    "definition-error", DefinitionPanel.sentenceStart(String.valueOf(refused.getMessage())))));
            apply.setDisable(true);
        }
    }

    /** Shows the start and the end of a long command. The bytes that differ from the old ones are underlined. */
    private static void showBytes(FlowPane pane, byte[] bytes, byte[] old) {
        List<Node> cells = new ArrayList<>();
        for (int i = 0; i < bytes.length; i++) {
            if (i < SHOWN_BYTES / 2 || i >= bytes.length - SHOWN_BYTES / 2) {
                Label cell = Controls.label(Hex.plain(new byte[] {bytes[i]}), "mono");
                if (i >= old.length || old[i] != bytes[i]) {
                    Controls.styled(cell, "strong", "accent").setUnderline(true);
                }
                cells.add(cell);
            } else if (i == SHOWN_BYTES / 2) {
                cells.add(Controls.label("…", "muted"));
            }
        }
        pane.getChildren().setAll(cells);
    }
}
