package space.umbilical.ui.instrument.mermag;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.Region;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.instrument.mermag.command.SoftwareUpload;
import space.umbilical.instrument.mermag.simulator.MermagMemoryModel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.SoftwareImagePanel;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.widget.Controls;

/** The form for a MERMAG software upload: the image, one of the ICD's three workflows, and the target EEPROM. */
final class UploadPanel extends SoftwareImagePanel {
    private static final int EXAMPLE_BYTES = 8192;
    private static final Map<SoftwareUpload.Workflow, String> DESCRIPTIONS = Map.of(
            SoftwareUpload.Workflow.TEMPORARY,
                    "Temporary: load the boot image, and compare its checksum. The command “Boot” then runs it.",
            SoftwareUpload.Workflow.FULL,
                    "Full: load and compare the boot image, write it to an EEPROM, and compare that.",
            SoftwareUpload.Workflow.PARTIAL,
                    "Partial: load the file straight into part of an EEPROM, and compare that.");
    private final ToggleGroup workflows = new ToggleGroup();
    private final ComboBox<MemoryArea> eeprom = Controls.choice(MemoryArea.EEPROMS, MemoryArea::name);
    private final TextField offset = Controls.width(Controls.styled(new TextField("0"), "number"), 120);

    UploadPanel(PanelContext context) {
        super(
                context,
                "The bytes appear when the image and its target are chosen.",
                SoftwareUpload::readImage,
                () -> new Bytes(MermagMemoryModel.exampleImage(3, EXAMPLE_BYTES)));
        addSection(
                "WORKFLOW",
                Stream.of(SoftwareUpload.Workflow.values())
                        .map(this::radioButton)
                        .toArray(Node[]::new));
        eeprom.setId("eeprom");
        eeprom.setPromptText("Choose");
        addSection(
                "TARGET",
                Controls.row(
                        Controls.label("EEPROM", "muted"), eeprom, Controls.label("   from byte", "muted"), offset));
        addSection(
                "BEFORE YOU START",
                Controls.paragraph(
                        "The instrument must be in a maintenance mode. Each load of 224 bytes waits for the one before to be executed; other commands can be sent in between. The EEPROM keys are revoked even if you cancel."),
                Controls.row(
                        CommandsPanel.shortcut(context, "Enter operational maintenance…", "ZME02906"),
                        CommandsPanel.shortcut(context, "Return to science…", "ZME02705")));
        Stream.of(workflows.selectedToggleProperty(), eeprom.valueProperty(), offset.textProperty())
                .forEach(property -> property.addListener((changed, old, value) -> onOptionChanged()));
        workflows.selectToggle(workflows.getToggles().get(0));
    }

    @Override
    protected String details(Bytes image) {
        return ", SHA-256 " + image.fingerprint() + "…";
    }

    @Override
    protected CommandSequence sequence(Bytes image) {
        if (workflow() != SoftwareUpload.Workflow.TEMPORARY && eeprom.getValue() == null) {
            return CommandSequence.EMPTY.with(List.of(Finding.info("argument-blank", "Still to fill in: EEPROM")));
        }
        List<Finding> findings = new ArrayList<>();
        try {
            long start = 0;
            if (workflow() == SoftwareUpload.Workflow.PARTIAL) {
                start = Numbers.parseWhole(offset.getText(), 0, MemoryArea.IMAGE_BYTES, "The offset ");
                SoftwareUpload.offsetAmbiguity(offset.getText()).ifPresent(findings::add);
            }
            MemoryArea target = Objects.requireNonNullElse(eeprom.getValue(), MemoryArea.EEPROM0);
            return new SoftwareUpload(image, workflow(), target, start)
                    .sequence()
                    .with(findings);
        } catch (InputException e) {
            findings.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
            return CommandSequence.EMPTY.with(findings);
        }
    }

    private void onOptionChanged() {
        eeprom.setDisable(workflow() == SoftwareUpload.Workflow.TEMPORARY);
        offset.setDisable(workflow() != SoftwareUpload.Workflow.PARTIAL);
        update();
    }

    private SoftwareUpload.Workflow workflow() {
        return (SoftwareUpload.Workflow) workflows.getSelectedToggle().getUserData();
    }

    private RadioButton radioButton(SoftwareUpload.Workflow workflow) {
        RadioButton button = new RadioButton(DESCRIPTIONS.get(workflow));
        button.setId("workflow-" + workflow.name().toLowerCase(Locale.ROOT));
        button.setWrapText(true);
        button.setMinHeight(Region.USE_PREF_SIZE);
        button.setUserData(workflow);
        button.setToggleGroup(workflows);
        return button;
    }
}
