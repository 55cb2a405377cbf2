package space.umbilical.ui.memory;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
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
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Patches, dumps and compares the memories of any instrument that has such services. */
public final class MemoryPanel implements Panel {
    public static final Entry ENTRY = new Entry("memory", "Memory", Feather.CPU, MemoryPanel::new);

    private static final int MOST_WORDS = 1 << 23;
    private static final Bytes NO_FILE = new Bytes(new byte[0]);

    private final PanelContext context;
    private final MemoryService service;
    private final PreviewPane preview;
    private final ComboBox<MemoryService.Space> space;
    private final ComboBox<MemoryTask.Action> action =
            Controls.fixed(Controls.choice(List.of(MemoryTask.Action.values()), one -> one.title));
    private final TextField address = Controls.width(Controls.styled(new TextField(), "mono"), 112);
    private final TextField words = Controls.width(Controls.styled(new TextField("256"), "number"), 84);
    private final Label fileName = Controls.growing(Controls.label("No file to patch from or compare with", "muted"));
    private final Button forget = Controls.iconButton(
            Feather.X, "Put the file away", () -> use(NO_FILE, "No file to patch from or compare with"));
    private final Label advice = Controls.styled(Controls.paragraph(""), "muted", "small");
    private final Badge comparison = new Badge();
    private final MemoryListing listing = new MemoryListing();
    private final Button next = Controls.styled(
            Controls.button("Next difference", Feather.CHEVRONS_DOWN, listing::nextDifference), "compact");
    private final Button saveDump;
    private final Map<MemoryService.Space, MemoryImage> images = new HashMap<>();
    private final HBox view;
    private Bytes file = NO_FILE;
    private @Nullable MemoryTask task;
    private @Nullable SequenceExecution lastJob;
    private long cursor;

    private MemoryPanel(PanelContext context) {
        this.context = context;
        service = context.device()
                .instrument()
                .plugin()
                .memory(context.device().instrument())
                .orElseThrow();
        preview = new PreviewPane(context, "The bytes appear when the stretch lies in the memory.");
        space = Controls.fixed(
                Controls.choice(service.spaces(), one -> one.title() + (one.id() < 0 ? "" : " (" + one.id() + ")")));
        space.setVisibleRowCount(20);
        Map.of(
                        "memory-space",
                        space,
                        "memory-action",
                        action,
                        "memory-address",
                        address,
                        "memory-words",
                        words,
                        "comparison",
                        comparison)
                .forEach((id, control) -> control.setId(id));
        action.setValue(MemoryTask.Action.DUMP);
        space.valueProperty().addListener((property, old, chosen) -> {
            address.setText(Hex.number(chosen.isWritable() ? chosen.firstWritable() : chosen.first(), 32));
            update();
        });
        action.setOnAction(event -> update());
        Stream.of(address, words).forEach(field -> field.textProperty().addListener((property, old, text) -> update()));
        Button choose = Controls.button(
                "Choose file…",
                Feather.FOLDER,
                () -> context.withFile(
                        listing,
                        FilePicker.Purpose.OPEN,
                        "Open a binary or hex file",
                        "",
                        path -> use(new Bytes(MemoryFiles.read(path)), String.valueOf(path.getFileName()))));
        Controls.tip(
                choose,
                "Binary; or with a name in .hex, .ihx or .txt, hexadecimal text. Intel's records go to the address here, not to their own.");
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
                                words,
                                Controls.fixed(Controls.label("words", "muted"))),
                        Controls.row(action, choose, fileName, forget),
                        advice),
                "panel-body");
        view = new HBox(
                Controls.growing(new VBox(
                        form,
                        Controls.styled(Controls.growing(listing), "form-footer"),
                        Controls.styled(Controls.row(comparison, Controls.spacer(), next), "footer"))),
                preview);
        space.setValue(service.spaces().get(0));
    }

    @Override
    public Node view() {
        return view;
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
                                        context.device().instrument(),
                                        preview.sequence().requests()))));
    }

    @Override
    public void refresh() {
        SequenceExecution execution = preview.execution().orElse(lastJob);
        // What was dumped before a patch is no longer what is there.
        boolean patched =
                execution != null && !execution.equals(lastJob) && action.getValue() != MemoryTask.Action.DUMP;
        lastJob = execution;
        if (patched) {
            images.clear();
        }
        BoundedLog.News<PacketRecord> news = context.device().packets().since(cursor);
        cursor = news.cursor();
        List<MemoryService.Chunk> chunks = news.entries().stream()
                .filter(packetRecord -> packetRecord.kind() != null
                        && !packetRecord.isReassembled()
                        && !Finding.anyError(packetRecord.problems()))
                .flatMap(packetRecord ->
                        service
                                .read(packetRecord.decode(
                                        context.device().instrument().telemetry()))
                                .stream())
                .toList();
        chunks.forEach(chunk -> image(chunk.space()).put(chunk));
        if (patched || !chunks.isEmpty()) {
            compare();
        }
        Stream.of(space, action, address, forget).forEach(control -> control.setDisable(preview.isSending()));
        words.setDisable(preview.isSending() || file.length() > 0);
        preview.refresh();
    }

    private void use(Bytes content, String name) {
        file = content;
        fileName.setText(content.length() == 0 ? name : name + ", " + Numbers.count(content.length(), "byte"));
        update();
    }

    private void update() {
        List<Finding> own = new ArrayList<>();
        MemoryService.Space chosen = space.getValue();
        task = null;
        try {
            MemoryTask made = new MemoryTask(
                    service,
                    chosen,
                    Numbers.whole(address.getText(), 0, 0xFFFFFFFFL, "The address "),
                    file,
                    (int) Numbers.whole(words.getText(), 1, MOST_WORDS, "The number of words "),
                    action.getValue());

            task = made;
        } catch (InputException e) {
            own.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
        }
        advice.setText("Words of %s bits, at %s..%s. %s"
                .formatted(
                        8 * chosen.wordBytes(),
                        Hex.number(chosen.first(), 32),
                        Hex.number(chosen.last(), 32),
                        service.advice(chosen)));
        Controls.showIf(forget, file.length() > 0);
        if (file.length() > 0) {
            Platform.runLater(() -> words.setText(
                    String.valueOf(Math.max(1, file.length() / space.getValue().wordBytes()))));
        }
        preview.show(task == null ? CommandSequence.EMPTY.with(own) : task.sequence());
        compare();
    }

    private void compare() {
        listing.show(task, image(space.getValue()));
        long known = listing.known();
        long different = listing.differences().count();
        int all = task == null ? 0 : task.length();
        String dumped = known + " of " + Numbers.count(all, "word") + " dumped";
        comparison.show(
                different > 0 ? StatusStyle.ALARM : known == all && all > 0 ? StatusStyle.OK : StatusStyle.IDLE,
                dumped
                        + (file.length() == 0 || known == 0
                                ? ""
                                : different == 0
                                        ? ", none differs from the file"
                                        : ", " + different + " not as in the file"));
        next.setVisible(different > 0);
        saveDump.setDisable(all == 0 || known < all);
    }

    /** As text that can be patched or compared from. */
    private void saveDump(Path path) {
        MemoryTask shown = requireNonNull(task);
        MemoryImage image = image(shown.space());
        if (!MemoryFiles.isText(path)) {
            throw new InputException("A dump is saved as hexadecimal text: give it a name that ends in .hex");
        }
        TextFiles.write(
                path,
                "# " + shown.space().title() + " from " + Hex.number(shown.address(), 32) + "\n"
                        + IntStream.range(0, shown.length())
                                .mapToObj(index -> Hex.number(
                                                        image.get(shown.address()
                                                                        + (long) index
                                                                                * shown.space()
                                                                                        .step())
                                                                .orElseThrow(() -> new InputException(
                                                                        "Not all words have been dumped")),
                                                        8 * shown.space().wordBytes())
                                                .substring(2)
                                        + (index % 4 == 3 ? "\n" : " "))
                                .collect(joining()));
    }

    private MemoryImage image(MemoryService.Space of) {
        return images.computeIfAbsent(of, key -> new MemoryImage(key.step()));
    }
}
