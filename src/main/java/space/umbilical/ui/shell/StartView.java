package space.umbilical.ui.shell;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.Instruments;
import space.umbilical.ui.api.RecordingFolderSetting;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/** What the window shows before an instrument is chosen. */
final class StartView extends VBox {
    private static final int MAX_RECENT = 5;

    private final ConsoleWindow window;
    private final VBox recent = new VBox(10);

    StartView(ConsoleWindow window) {
        super(24);
        this.window = window;
        setAlignment(Pos.CENTER);
        getStyleClass().add("start");
        VBox instruments = new VBox(10);
        Instruments.builtIn().forEach(name -> instruments.getChildren().add(instrumentCard(name)));
        recent.setId("recent");
        HBox columns = new HBox(
                32,
                column(
                        "INSTRUMENTS",
                        720,
                        instruments,
                        Controls.button("Open definition…", Feather.BOOK_OPEN, window::openDefinition)),
                column(
                        "RECENT RECORDINGS",
                        360,
                        recent,
                        Controls.button("Open recording or capture…", Feather.FILE_TEXT, window::openCapture)));
        columns.setAlignment(Pos.CENTER);
        VBox heading = new VBox(
                4,
                Controls.label("Umbilical", "start-title"),
                Controls.label("A console for space instruments on the bench. F1 opens a five-minute tour.", "muted"));
        heading.setAlignment(Pos.CENTER);
        getChildren().addAll(heading, columns);

        RecordingFolder folder = RecordingFolderSetting.get(window.settings());
        var unused = CompletableFuture.supplyAsync(() -> folder.files().stream()
                        .map(RecordingFolder.Summary::of)
                        .filter(summary -> summary.problem().isEmpty())
                        .limit(MAX_RECENT)
                        .toList())
                .thenAcceptAsync(this::showRecent, Platform::runLater);
    }

    private static Node column(String title, double width, VBox cards, Button more) {
        return Controls.width(new VBox(10, Controls.label(title, "caption"), Controls.growing(cards), more), width);
    }

    private static Node card(String title, String detail, Button... buttons) {
        HBox card = Controls.row(Controls.growing(
                new VBox(2, Controls.label(title, "panel-title"), Controls.label(detail, "muted", "small"))));
        Stream.of(buttons).map(Controls::fixed).forEach(card.getChildren()::add);
        return Controls.styled(card, "card", "start-card");
    }

    private Node instrumentCard(String name) {
        Instruments.Summary heading = Instruments.summary(name);
        Button simulator = Controls.button(
                "Simulator", Feather.CPU, () -> window.simulate(Instruments.load(name, List.of()), false));
        simulator.setId("simulate-" + name);
        Controls.setTooltip(simulator, "Starts a simulated " + heading.title() + ". Nothing leaves this computer");
        Button connect =
                Controls.button("Connect…", Feather.LINK, () -> window.connect(Instruments.load(name, List.of())));
        Controls.setTooltip(connect, "Over a serial port, TCP or UDP");
        return card(heading.title(), heading.document(), Controls.styled(simulator, "accent"), connect);
    }

    private void showRecent(List<RecordingFolder.Summary> recordings) {
        recent.getChildren().setAll(recordings.stream().map(this::recordingCard).toList());
        if (recordings.isEmpty()) {
            recent.getChildren()
                    .add(Controls.growing(Controls.styled(
                            new StackPane(Controls.placeholder(
                                    Feather.FILM, "Every connection is recorded. The latest appear here.")),
                            "card")));
        }
    }

    private Node recordingCard(RecordingFolder.Summary summary) {
        Button replay = Controls.button(
                "Replay",
                Feather.PLAY,
                () -> Dialogs.attempt(
                        window.stage(),
                        "Open the recording",
                        () -> window.change(WindowRequest.replay(new CaptureFile(summary.file(), null), List.of()))));
        Controls.setTooltip(replay, summary.link() + "\n" + summary.file());
        return card(
                summary.instrument(),
                summary.startText() + " UTC, " + Numbers.formatClock(Numbers.seconds(summary.length())) + " long",
                replay);
    }
}
