package space.umbilical.ui.dialog;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.framing.FramingKind;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;

/** Asks for a capture with its definition, or for a definition with its overlay. Paths can be typed or browsed for. */
public final class OpenDialogs {
    private final Window owner;
    private final FilePicker files;

    public OpenDialogs(Window owner, FilePicker files) {
        this.owner = owner;
        this.files = files;
    }

    /**
     * Asks for a capture file. If no definition is given, a recording is decoded with its own, and any other file with
     * the instrument that is open, including its overlays.
     */
    public void capture(@Nullable Instrument current, Consumer<WindowRequest> open) {
        TextField file = field("capture-file", "Raw bytes, a DDS file or a recording");
        TextField definition = field(
                "definition",
                current == null
                        ? definitionPrompt()
                        : current.definition().title() + " as it is open now, or a recording's own");
        FramingForm framing = new FramingForm(true);
        file.textProperty().addListener((property, old, name) -> {
            if (!framingByExtension(name).equals(framingByExtension(old))) {
                framing.show(framingByExtension(name));
            }
        });
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("Capture", browsable(file, false));
        rows.put("Definition", browsable(definition, true));
        rows.put("Framing", framing.chooser());
        VBox form = new VBox(10, Dialogs.form(rows), framing.details());
        form.setPrefWidth(620);
        Dialogs.ask(owner, "Open capture", form, "Open", () -> {
            Path path = Path.of(required(file, "capture"));
            Framing chosen = framing.framing().orElse(null);
            CaptureFile capture = new CaptureFile(path, chosen);
            boolean hasDefinition = !definition.getText().isBlank();
            Instrument instrument = !hasDefinition && capture.isRecording()
                    ? capture.instrument(List.of())
                    : !hasDefinition && current != null
                            ? current
                            : Instruments.load(required(definition, "definition"), List.of());
            open.accept(new WindowRequest(
                    instrument,
                    capture.isRecording()
                            ? new SourceSpec.Replay(new ReplayControl(capture))
                            : new SourceSpec.Capture(new CaptureFile(path, chosen, instrument.framing())),
                    null));
        });
    }

    private static Optional<Framing> framingByExtension(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "dds" -> Optional.of(Framing.DDS);
            case "kiss", "kss" -> Optional.of(Framing.of(FramingKind.KISS, Map.of()));
            default -> Optional.empty();
        };
    }

    public void definition(Consumer<WindowRequest> open) {
        askForDefinition(
                "Open definition",
                definitionPrompt(),
                (definition, overlays) -> open.accept(new WindowRequest(
                        Instruments.load(required(definition, "definition"), overlays),
                        new SourceSpec.Offline(),
                        null)));
    }

    public void corrections(CaptureFile recording, Consumer<Instrument> use) {
        askForDefinition(
                "Decode again",
                "The recorded one; or " + definitionPrompt(),
                (definition, overlays) -> use.accept(
                        definition.getText().isBlank()
                                ? recording.instrument(overlays)
                                : Instruments.load(definition.getText().strip(), overlays)));
    }

    private void askForDefinition(String title, String prompt, BiConsumer<TextField, List<Path>> use) {
        TextField definition = field("definition", prompt);
        TextField overlay = field("overlay", "Optional: your corrections to it");
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("Definition", browsable(definition, true));
        rows.put("Overlay", browsable(overlay, true));
        Dialogs.ask(
                owner,
                title,
                Dialogs.form(rows),
                "Open",
                () -> use.accept(
                        definition,
                        overlay.getText().isBlank()
                                ? List.of()
                                : List.of(Path.of(overlay.getText().strip()))));
    }

    private static String definitionPrompt() {
        return "name, YAML, XTCE, MIB, COSMOS or table";
    }

    private static String required(TextField field, String what) {
        if (field.getText().isBlank()) {
            throw new InputException("Choose a " + what + ".");
        }
        return field.getText().strip();
    }

    private static TextField field(String id, String prompt) {
        TextField field = new TextField();
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    private Node browsable(TextField field, boolean foldersToo) {
        HBox row = Controls.row(
                Controls.growing(field), browseButton(field, Feather.FILE, "Choose a file", FilePicker.Purpose.OPEN));
        if (foldersToo) {
            row.getChildren()
                    .add(browseButton(field, Feather.FOLDER, "Choose a folder", FilePicker.Purpose.OPEN_FOLDER));
        }
        return row;
    }

    private Button browseButton(TextField field, Ikon icon, String title, FilePicker.Purpose purpose) {
        return Controls.iconButton(
                icon,
                title,
                () -> files.pick(field.getScene().getWindow(), purpose, title, "")
                        .ifPresent(path -> field.setText(path.toString())));
    }
}
