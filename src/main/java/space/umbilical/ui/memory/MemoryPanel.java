package space.umbilical.ui.memory;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.hex.MemoryFiles;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.plugin.LoadFile;
import space.umbilical.plugin.MemoryService;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.FormPanel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Patches, dumps and compares the memories of any instrument that has such services. */
public final class MemoryPanel extends FormPanel {
    public static final Entry ENTRY = new Entry("memory", "Memory", Feather.CPU, MemoryPanel::new);

    private static final int MAX_WORDS = 1 << 23;
    private static final Bytes NO_FILE = new Bytes(new byte[0]);
    private static final String NO_FILE_TEXT = "No file to patch from or compare with";

    private final MemoryService service;
    private final ComboBox<MemoryService.Space> space;
    private final ComboBox<MemoryTask.Action> action =
            Controls.fixed(Controls.choice(List.of(MemoryTask.Action.values()), option -> option.title));
    private final TextField address = Controls.width(Controls.styled(new TextField(), "mono"), 112);
    private final TextField wordCount = Controls.width(Controls.styled(new TextField("256"), "number"), 84);
    private final Label fileName = Controls.growing(Controls.label(NO_FILE_TEXT, "muted"));
    private final Button clearFile =
            Controls.iconButton(Feather.X, "Stop using this file", () -> setFile(NO_FILE, NO_FILE_TEXT));
    private final Label advice = Controls.styled(Controls.paragraph(""), "muted", "small");
    private final Badge comparisonStatus = new Badge();
    private final MemoryListing listing = new MemoryListing();
    private final Button nextDifference = Controls.styled(
            Controls.button("Next difference", Feather.CHEVRONS_DOWN, listing::nextDifference), "compact");
    private final Button saveDump;
    private final Map<MemoryService.Space, MemoryImage> images = new HashMap<>();
    private Bytes file = NO_FILE;
    private @Nullable MemoryTask task;
    private @Nullable SequenceExecution lastExecution;
    private long cursor;

    private MemoryPanel(PanelContext context) {
        super(context, "The bytes appear when the address range lies within the memory.");
        service = device.instrument().plugin().memory(device.instrument()).orElseThrow();

        space = Controls.fixed(Controls.choice(
                service.spaces(), option -> option.title() + (option.id() < 0 ? "" : " (" + option.id() + ")")));
        space.setVisibleRowCount(20);
        space.setId("memory-space");
        action.setId("memory-action");
        address.setId("memory-address");
        wordCount.setId("memory-words");
        comparisonStatus.setId("comparison");
        action.setValue(MemoryTask.Action.DUMP);
        space.valueProperty().addListener((property, old, selected) -> {
            address.setText(Hex.number(selected.isWritable() ? selected.firstWritable() : selected.first(), 32));
            update();
        });
        action.setOnAction(event -> update());
        Stream.of(address, wordCount)
                .forEach(field -> field.textProperty().addListener((property, old, text) -> update()));
        Button choose = Controls.button(
                "Choose file…",
                Feather.FOLDER,
                () -> context.withFile(
                        listing,
                        FilePicker.Purpose.OPEN,
                        "Open a binary or hex file",
                        "",
                        path -> setFile(new Bytes(MemoryFiles.read(path)), String.valueOf(path.getFileName()))));
        Controls.setTooltip(
                choose,
                "A binary file, or hexadecimal text if its name ends in .hex, .ihx or .txt. Intel HEX records go to the address in this form, not to their own addresses.");
        saveDump = Controls.button(
                "Save dump",
                Feather.DOWNLOAD,
                () -> context.withFile(listing, FilePicker.Purpose.SAVE, "Save the dump", "dump.hex", this::saveDump));
        VBox form = Controls.styled(
                new VBox(
                        8,
                        Controls.row(
                                space,
                                Controls.fixed(Controls.label("from", "muted")),
                                address,
                                wordCount,
                                Controls.fixed(Controls.label("words", "muted"))),
                        Controls.row(action, choose, fileName, clearFile),
                        advice),
                "panel-body");
        setForm(new VBox(
                form,
                Controls.styled(Controls.growing(listing), "form-footer"),
                Controls.styled(Controls.row(comparisonStatus, Controls.spacer(), nextDifference), "footer")));
        space.setValue(service.spaces().get(0));
    }

    @Override
    public List<Node> tools() {
        return List.of(
                saveDump,
                Controls.button(
                        "Save commands",
                        Feather.SAVE,
                        () -> context.withFile(
                                listing,
                                FilePicker.Purpose.SAVE,
                                "Save the commands",
                                "memory.yaml",
                                path -> LoadFile.write(
                                        path,
                                        device.instrument(),
                                        preview.sequence().requests()))));
    }

    @Override
    public void refresh() {
        SequenceExecution execution = preview.execution().orElse(lastExecution);
        // A patch makes the earlier dumps out of date.
        boolean patched =
                execution != null && !execution.equals(lastExecution) && action.getValue() != MemoryTask.Action.DUMP;
        lastExecution = execution;
        if (patched) {
            images.clear();
        }
        BoundedLog.NewEntries<PacketRecord> news = device.packets().since(cursor);
        cursor = news.cursor();
        List<MemoryService.Chunk> chunks = news.entries().stream()
                .filter(packet ->
                        packet.kind() != null && !packet.isReassembled() && !Finding.anyError(packet.problems()))
                .flatMap(
                        packet -> service.read(packet.decode(device.instrument().telemetry())).stream())
                .toList();
        chunks.forEach(chunk -> image(chunk.space()).put(chunk));
        if (patched || !chunks.isEmpty()) {
            showComparison();
        }
        Stream.of(space, action, address, clearFile).forEach(control -> control.setDisable(preview.isSending()));
        wordCount.setDisable(preview.isSending() || file.length() > 0);
        super.refresh();
    }

    private void setFile(Bytes content, String name) {
        file = content;
        fileName.setText(content.length() == 0 ? name : name + ", " + Numbers.count(content.length(), "byte"));
        update();
    }

    private void update() {
        List<Finding> findings = new ArrayList<>();
        MemoryService.Space selected = space.getValue();
        task = null;
        try {
            task = new MemoryTask(
                    service,
                    selected,
                    Numbers.parseWhole(address.getText(), 0, 0xFFFFFFFFL, "The address "),
                    file,
                    (int) Numbers.parseWhole(wordCount.getText(), 1, MAX_WORDS, "The number of words "),
                    action.getValue());
        } catch (InputException e) {
            findings.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
        }
        advice.setText("Words of %s bits, at %s..%s. %s"
                .formatted(
                        8 * selected.wordBytes(),
                        Hex.number(selected.first(), 32),
                        Hex.number(selected.last(), 32),
                        service.advice(selected)));
        Controls.showIf(clearFile, file.length() > 0);
        if (file.length() > 0) {
            Platform.runLater(() -> wordCount.setText(
                    String.valueOf(Math.max(1, file.length() / space.getValue().wordBytes()))));
        }
        preview.show(task == null ? CommandSequence.EMPTY.with(findings) : task.sequence());
        showComparison();
    }

    private void showComparison() {
        MemoryComparison result = task == null ? null : compareWithDump(task);
        boolean differs = result != null && result.differences().findAny().isPresent();
        boolean complete = result != null && result.isFullyDumped();
        listing.show(result);
        comparisonStatus.show(
                differs ? StatusStyle.ALARM : complete ? StatusStyle.OK : StatusStyle.IDLE,
                result == null ? "0 of 0 words dumped" : result.summary());
        nextDifference.setVisible(differs);
        saveDump.setDisable(!complete);
    }

    private void saveDump(Path path) {
        if (!MemoryFiles.isText(path)) {
            throw new InputException("A dump is saved as hexadecimal text: give it a name that ends in .hex");
        }
        TextFiles.write(path, compareWithDump(requireNonNull(task)).dumpText());
    }

    private MemoryComparison compareWithDump(MemoryTask range) {
        return new MemoryComparison(range, image(range.space()));
    }

    private MemoryImage image(MemoryService.Space memory) {
        return images.computeIfAbsent(memory, key -> new MemoryImage(key.step()));
    }
}
