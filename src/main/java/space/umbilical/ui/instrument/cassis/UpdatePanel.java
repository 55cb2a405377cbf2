package space.umbilical.ui.instrument.cassis;

import java.util.List;
import java.util.Random;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import space.umbilical.bits.Bytes;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.SoftwareUpdate;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.SoftwareImagePanel;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.widget.Controls;

/** The form for a CaSSIS software update: the image, its type, and whether to boot it afterwards. */
final class UpdatePanel extends SoftwareImagePanel {
    private static final int EXAMPLE_BYTES = 4000;

    private final ComboBox<SoftwareUpdate.Type> type = Controls.choice(
            List.of(SoftwareUpdate.Type.values()),
            option -> option == SoftwareUpdate.Type.ABSOLUTE ? "A whole image" : "The differences from " + option);
    private final CheckBox reboot = new CheckBox("Then boot the new software, with a warm reset");

    UpdatePanel(PanelContext context) {
        super(
                context,
                "The bytes appear when the image is chosen.",
                SoftwareUpdate::readImage,
                UpdatePanel::exampleImage);
        reboot.setId("reboot");
        type.setValue(SoftwareUpdate.Type.ABSOLUTE);
        type.setOnAction(event -> update());
        reboot.setOnAction(event -> update());
        addSection("THE FILE HOLDS", type);
        addSection(
                "STEPS",
                Controls.paragraph(
                        "1. Enter safe mode.\n2. Initiate the update, and wait until it is executed.\n3. Upload the image in frames of 46 bytes.\n4. Perform the update: CaSSIS checks the MD5, and writes MRAM1."),
                reboot);
        addSection(
                "IF YOU CANCEL",
                Controls.paragraph(
                        "Nothing is written before step 4. CaSSIS stays out of normal mode, and rolls the update back when it receives any other command. Send no other command during the upload."),
                CommandsPanel.shortcut(context, "Enter a mode…", "ENTER_MODE"));
    }

    @Override
    protected String details(Bytes image) {
        SoftwareUpdate update = softwareUpdate(image);
        return " in " + Numbers.count(update.frames(), "frame") + "\nMD5 " + update.hash();
    }

    @Override
    protected CommandSequence sequence(Bytes image) {
        return softwareUpdate(image).sequence();
    }

    private SoftwareUpdate softwareUpdate(Bytes image) {
        return new SoftwareUpdate(image, type.getValue(), reboot.isSelected());
    }

    private static Bytes exampleImage() {
        byte[] bytes = new byte[EXAMPLE_BYTES];
        new Random(1).nextBytes(bytes);
        return new Bytes(bytes);
    }
}
