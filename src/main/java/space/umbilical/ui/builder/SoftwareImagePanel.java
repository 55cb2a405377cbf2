package space.umbilical.ui.builder;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Bytes;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Numbers;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.FilePicker;

/**
 * A panel that uplinks a software image. It lets the operator choose the image, and locks the form while the commands
 * are being sent. A subclass adds its options with {@link #addSection}, and calls {@link #update} when one changes.
 */
public abstract class SoftwareImagePanel extends FormPanel {
    private final VBox form = Controls.styled(new VBox(7), "form", "roomy");
    private final Label summary = Controls.styled(Controls.paragraph("No image is chosen."), "muted");
    private @Nullable Bytes image;

    /**
     * @param reader reads an image from a file, or throws {@link InputException}
     * @param example makes an image, which is offered only on the simulator
     */
    protected SoftwareImagePanel(
            PanelContext context, String whenNoBytes, Function<Path, Bytes> reader, Supplier<Bytes> example) {
        super(context, whenNoBytes);
        Button choose = Controls.button(
                "Choose image…",
                Feather.FOLDER,
                () -> context.withFile(
                        form,
                        FilePicker.Purpose.OPEN,
                        "Choose a software image",
                        "",
                        path -> setImage(String.valueOf(path.getFileName()), reader.apply(path))));
        Button useExample = Controls.button(
                "Use an example", Feather.CPU, () -> setImage("An example for the simulator", example.get()));
        choose.setId("choose-image");
        useExample.setId("example-image");
        Controls.showIf(useExample, device.isSimulated());
        form.getChildren().addAll(Controls.label("IMAGE", "caption"), Controls.row(choose, useExample), summary);
        setForm(Controls.scrolling(form));
    }

    /** Returns the text that follows the image's name and size, such as its checksum. */
    protected abstract String details(Bytes image);

    /** Returns the commands that uplink the image with the options in the form. */
    protected abstract CommandSequence sequence(Bytes image);

    @Override
    public final void refresh() {
        super.refresh();
        form.setDisable(preview.isSending());
    }

    protected final void addSection(String heading, Node... content) {
        form.getChildren().add(Controls.label(heading, "caption", "padded-top"));
        form.getChildren().addAll(content);
    }

    protected final void update() {
        if (image != null) {
            preview.show(sequence(image));
        }
    }

    private void setImage(String name, Bytes bytes) {
        image = bytes;
        summary.setText(name + ": " + Numbers.count(bytes.length(), "byte") + details(bytes));
        update();
    }
}
