package space.umbilical.ui.instrument.cassis;

import java.util.List;
import java.util.Random;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Bytes;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.SoftwareUpdate;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.FilePicker;

/** The software update: an image, its kind, and every command that it will take. */
final class UpdatePanel implements Panel {
    private static final int EXAMPLE_BYTES = 4000;

    private final Label file = Controls.styled(Controls.paragraph("No image is chosen."), "muted");
    private final ComboBox<SoftwareUpdate.Type> type = Controls.choice(
            List.of(SoftwareUpdate.Type.values()),
            one -> one == SoftwareUpdate.Type.ABSOLUTE ? "A whole image" : "The differences from " + one);
    private final CheckBox reboot = new CheckBox("Then boot the new software, with a warm reset");
    private final VBox form = Controls.styled(new VBox(7), "form", "roomy");
    private final PreviewPane preview;
    private final HBox view;
    private @Nullable Bytes image;
    private String name = "";

    UpdatePanel(PanelContext context) {
        preview = new PreviewPane(context, "The bytes appear when the image is chosen.");
        view = new HBox(Controls.growing(Controls.scrolling(form)), preview);
        Button choose = Controls.button(
                "Choose image…",
                Feather.FOLDER,
                () -> context.withFile(
                        view,
                        FilePicker.Purpose.OPEN,
                        "Choose a software image",
                        "",
                        path -> use(String.valueOf(path.getFileName()), SoftwareUpdate.readImage(path))));
        Button example = Controls.button("Use an example", Feather.CPU, () -> {
            byte[] bytes = new byte[EXAMPLE_BYTES];
            new Random(1).nextBytes(bytes);
            use("An example for the simulator", new Bytes(bytes));
        });
        choose.setId("choose-image");
        example.setId("example-image");
        reboot.setId("reboot");
        Controls.showIf(example, context.device().isSimulated());
        type.setValue(SoftwareUpdate.Type.ABSOLUTE);
        type.setOnAction(event -> build());
        reboot.setOnAction(event -> build());
        form.getChildren()
                .addAll(
                        Controls.label("IMAGE", "caption"),
                        Controls.row(choose, example),
                        file,
                        Controls.label("THE FILE HOLDS", "caption", "padded-top"),
                        type,
                        Controls.label("STEPS", "caption", "padded-top"),
                        Controls.paragraph(
                                "1. Enter safe mode.\n2. Initiate the update, and wait until it is executed.\n3. Upload the image in frames of 46 bytes.\n4. Perform the update: CaSSIS checks the MD5, and writes MRAM1."),
                        reboot,
                        Controls.label("IF YOU CANCEL", "caption", "padded-top"),
                        Controls.paragraph(
                                "Nothing is written before step 4. CaSSIS stays out of normal mode, and rolls the update back at the next other command. Send no other command while the frames go."),
                        Controls.button(
                                "Enter a mode…",
                                Feather.TERMINAL,
                                () -> context.navigator().accept(CommandsPanel.ENTRY.id(), "ENTER_MODE")));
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

    private void use(String title, Bytes bytes) {
        name = title;
        image = bytes;
        build();
    }

    private void build() {
        if (image != null) {
            SoftwareUpdate update = new SoftwareUpdate(image, type.getValue(), reboot.isSelected());
            file.setText("%s: %s in %s\nMD5 %s"
                    .formatted(
                            name,
                            Numbers.count(image.length(), "byte"),
                            Numbers.count(update.frames(), "frame"),
                            update.hash()));
            preview.show(update.sequence());
        }
    }
}
