package space.umbilical.ui.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.RecordingFolderSetting;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;

/** The recordings in the window's folder, to replay or export. */
public final class RecordingsPanel implements Panel {
    public static final Entry ENTRY = new Entry("recordings", "Recordings", Feather.FILM, RecordingsPanel::new);

    private static final long SCAN_NANOS = 2_000_000_000;

    private final PanelContext context;
    private final LiveTable<RecordingFolder.Summary> table = new LiveTable<>(
            "recordings",
            FXCollections.observableArrayList(),
            Controls.placeholder(Feather.FILM, "Every connection is recorded, and listed here."));
    private final Label location = Controls.growing(Controls.label("", "muted", "small"));
    private final Button replay = Controls.styled(Controls.button("Replay", Feather.PLAY, this::replay), "accent");
    private final Button export;
    private final Button startNew;
    private final VBox view;
    /** Summaries by file and size, so that a file that has not grown is not opened again. For the scanning thread. */
    private final Map<List<Object>, RecordingFolder.Summary> summaryCache = new ConcurrentHashMap<>();

    private CompletableFuture<List<RecordingFolder.Summary>> scan = CompletableFuture.completedFuture(List.of());
    private long scannedAt = System.nanoTime() - SCAN_NANOS;

    private RecordingsPanel(PanelContext context) {
        this.context = context;
        table.text("Start (UTC)", 170, RecordingFolder.Summary::startText, "mono");
        table.text("Instrument", 100, RecordingFolder.Summary::instrument);
        table.text("Link", 220, summary -> summary.problem().isEmpty() ? summary.link() : summary.problem(), "muted");
        table.text("Length", 90, summary -> Numbers.formatClock(Numbers.seconds(summary.length())), "number");
        table.text("Size", 90, summary -> Numbers.size(summary.size()), "number");
        table.text("Commands", 94, summary -> String.valueOf(summary.commands()), "number");
        table.text("Alarms", 70, summary -> String.valueOf(summary.alarms()), "number");
        table.text("Notes", 64, summary -> String.valueOf(summary.notes()), "number");
        table.badge("", 116, (badge, summary) -> {
            boolean running = context.device().bench().recording().file().equals(Optional.of(summary.file()));
            badge.show(
                    running ? StatusStyle.RECORDING : summary.problem().isEmpty() ? null : StatusStyle.WARNING,
                    running ? "recording" : summary.problem().isEmpty() ? "" : "unreadable");
        });
        table.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                replay.fire();
            }
        });
        export = Controls.button(
                "Export…",
                Feather.DOWNLOAD,
                () -> withSelected(
                        (capture, instrument) -> ExportDialog.show(context, table, capture.file(), instrument)));
        startNew = Controls.button("Start a new one", Feather.PLUS, () -> {
            context.device().bench().autoRecorder().startNextFile();
            scannedAt -= SCAN_NANOS;
        });
        replay.setId("replay");
        export.setId("export");
        Button move = Controls.styled(
                Controls.button(
                        "Change the folder…",
                        Feather.FOLDER,
                        () -> context.withFile(
                                table,
                                FilePicker.Purpose.OPEN_FOLDER,
                                "Record to this folder",
                                "",
                                chosen -> RecordingFolderSetting.change(
                                        context.settings(), context.device().bench(), chosen))),
                "compact");

        startNew.setDisable(context.device().link().isEmpty());
        view = new VBox(Controls.growing(table), Controls.styled(Controls.row(location, move), "footer"));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(startNew, export, replay);
    }

    @Override
    public void refresh() {
        RecordingFolder folder = RecordingFolderSetting.get(context.settings());
        if (scan.isDone()) {
            show(scan.join());
            if (System.nanoTime() - scannedAt >= SCAN_NANOS) {
                scannedAt = System.nanoTime();
                scan = CompletableFuture.supplyAsync(() -> summaries(folder));
            }
        }
        RecordingFolder.Summary chosen = table.getSelectionModel().getSelectedItem();
        Stream.of(replay, export)
                .forEach(button ->
                        button.setDisable(chosen == null || !chosen.problem().isEmpty()));
        location.setText((chosen == null ? folder.folder() : chosen.file()) + "  ·  "
                + Numbers.size(table.getItems().stream()
                        .mapToLong(RecordingFolder.Summary::size)
                        .sum()) + " in all, "
                + Numbers.size(folder.folder().toFile().getUsableSpace()) + " free");
        table.tick();
    }

    private List<RecordingFolder.Summary> summaries(RecordingFolder folder) {
        return folder.files().stream()
                .map(file -> Files.exists(RecordingFolder.logOf(file))
                        ? RecordingFolder.Summary.of(file)
                        : summaryCache.computeIfAbsent(
                                List.of(file, file.toFile().length()), key -> RecordingFolder.Summary.of(file)))
                .sorted(Comparator.comparing(RecordingFolder.Summary::start).reversed())
                .toList();
    }

    private void show(List<RecordingFolder.Summary> all) {
        if (!all.equals(table.getItems())) {
            Optional<Path> chosen = Optional.ofNullable(
                            table.getSelectionModel().getSelectedItem())
                    .map(RecordingFolder.Summary::file);
            table.getItems().setAll(all);
            table.getSelectionModel()
                    .select(Math.max(
                            0,
                            all.stream()
                                    .map(summary -> Optional.of(summary.file()))
                                    .toList()
                                    .indexOf(chosen)));
        }
    }

    private void replay() {
        withSelected((capture, instrument) -> context.windowOpener()
                .accept(new WindowRequest(instrument, new SourceSpec.Replay(new ReplayControl(capture)), null)));
    }

    private void withSelected(BiConsumer<CaptureFile, Instrument> action) {
        Dialogs.attempt(table.getScene().getWindow(), "Open the recording", () -> {
            CaptureFile capture =
                    new CaptureFile(table.getSelectionModel().getSelectedItem().file(), null);
            action.accept(capture, capture.instrument(List.of()));
        });
    }
}
