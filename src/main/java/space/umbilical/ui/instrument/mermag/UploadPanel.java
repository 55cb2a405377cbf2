package space.umbilical.ui.instrument.mermag;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.instrument.mermag.command.SoftwareUpload;
import space.umbilical.instrument.mermag.simulator.MermagMemoryModel;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.FilePicker;

/** Software upload: an image, one of the ICD's three workflows, and every command that it will take. */
final class UploadPanel implements Panel {
    private static final int EXAMPLE_BYTES = 8192;
    private static final Map<SoftwareUpload.Workflow, String> WORDS = Map.of(
            SoftwareUpload.Workflow.TEMPORARY,
                    "Temporary: load the boot image, and compare its checksum. The command “Boot” then runs it.",
            SoftwareUpload.Workflow.FULL,
                    "Full: load and compare the boot image, write it to an EEPROM, and compare that.",
            SoftwareUpload.Workflow.PARTIAL,
                    "Partial: load the file straight into part of an EEPROM, and compare that.");

    private final Label file = Controls.styled(Controls.paragraph("No image is chosen."), "muted");
    private final ToggleGroup workflows = new ToggleGroup();
    private final ComboBox<MemoryArea> eeprom = Controls.choice(MemoryArea.EEPROMS, MemoryArea::name);
    private final TextField offset = Controls.width(Controls.styled(new TextField("0"), "number"), 120);
    private final VBox form = Controls.styled(new VBox(7), "form", "roomy");
    private final PreviewPane preview;
    private final HBox view;
    private @Nullable Bytes image;

    UploadPanel(PanelContext context) {
        preview = new PreviewPane(context, "The bytes appear when the image and its target are chosen.");
        view = new HBox(Controls.growing(Controls.scrolling(form)), preview);
        Button choose = Controls.button(
                "Choose image…",
                Feather.FOLDER,
                () -> context.withFile(
                        view,
                        FilePicker.Purpose.OPEN,
                        "Choose a software image",
                        "",
                        path -> use(String.valueOf(path.getFileName()), SoftwareUpload.readImage(path))));
        Button example = Controls.button(
                "Use an example",
                Feather.CPU,
                () -> use("An example for the simulator", new Bytes(MermagMemoryModel.exampleImage(3, EXAMPLE_BYTES))));
        choose.setId("choose-image");
        example.setId("example-image");
        Controls.showIf(example, context.device().isSimulated());
        form.getChildren()
                .addAll(Controls.label("IMAGE", "caption"), Controls.row(choose, example), file, section("WORKFLOW"));
        for (SoftwareUpload.Workflow workflow : SoftwareUpload.Workflow.values()) {
            RadioButton choice = new RadioButton(WORDS.get(workflow));
            choice.setId("workflow-" + workflow.name().toLowerCase(Locale.ROOT));
            choice.setWrapText(true);
            choice.setMinHeight(Region.USE_PREF_SIZE);
            choice.setUserData(workflow);
            choice.setToggleGroup(workflows);
            form.getChildren().add(choice);
        }
        workflows.selectToggle(workflows.getToggles().get(0));
        eeprom.setId("eeprom");
        eeprom.setPromptText("Choose");
        form.getChildren()
                .addAll(
                        section("TARGET"),
                        Controls.row(
                                Controls.label("EEPROM", "muted"),
                                eeprom,
                                Controls.label("   from byte", "muted"),
                                offset),
                        section("BEFORE YOU START"),
                        Controls.paragraph(
                                "The instrument must be in a maintenance mode. Each load of 224 bytes waits for the one before to be executed; other commands can be sent in between. The EEPROM keys are taken back even if you cancel."),
                        Controls.row(
                                shortcut(context, "Enter operational maintenance…", "ZME02906"),
                                shortcut(context, "Return to science…", "ZME02705")));
        Stream.of(workflows.selectedToggleProperty(), eeprom.valueProperty(), offset.textProperty())
                .forEach(property -> property.addListener((changed, old, now) -> build()));
        build();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        preview.refresh();
        form.setDisable(preview.isSending());
    }

    private void use(String name, Bytes bytes) {
        image = bytes;
        file.setText("%s: %s, SHA-256 %s…".formatted(name, Numbers.count(bytes.length(), "byte"), bytes.fingerprint()));
        build();
    }

    private void build() {
        SoftwareUpload.Workflow workflow =
                (SoftwareUpload.Workflow) workflows.getSelectedToggle().getUserData();
        boolean partial = workflow == SoftwareUpload.Workflow.PARTIAL;
        eeprom.setDisable(workflow == SoftwareUpload.Workflow.TEMPORARY);
        offset.setDisable(!partial);
        CommandSequence sequence = CommandSequence.EMPTY;
        List<Finding> own = new ArrayList<>();
        if (image != null && !eeprom.isDisabled() && eeprom.getValue() == null) {
            own.add(Finding.info("argument-blank", "Still to fill in: EEPROM"));
        } else if (image != null) {
            try {
                long from = partial ? Numbers.whole(offset.getText(), 0, MemoryArea.IMAGE_BYTES, "The offset ") : 0;
                if (partial) {
                    SoftwareUpload.offsetAmbiguity(offset.getText()).ifPresent(own::add);
                }
                SoftwareUpload upload = new SoftwareUpload(
                        image, workflow, Objects.requireNonNullElse(eeprom.getValue(), MemoryArea.EEPROM0), from);

                sequence = upload.sequence();
            } catch (InputException e) {
                own.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
            }
        }
        preview.show(sequence.with(own));
    }

    private static Node section(String title) {
        return Controls.label(title, "caption", "padded-top");
    }

    private static Node shortcut(PanelContext context, String title, String command) {
        return Controls.button(
                title, Feather.TERMINAL, () -> context.navigator().accept(CommandsPanel.ENTRY.id(), command));
    }
}
