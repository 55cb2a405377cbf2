package space.umbilical.ui;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Corrections;
import space.umbilical.bench.Feed;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.Launch;
import space.umbilical.bench.Playback;
import space.umbilical.bench.Succession;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.link.Framing;
import space.umbilical.link.LinkSpec;

/** One window: its menus, the bench that it shows, and the beat by which that is sampled. */
public final class ConsoleWindow {

    private static final int LEAST_WIDTH = 1180;
    private static final int LEAST_HEIGHT = 640;

    private final Stage stage;
    private final Settings settings;
    private final FilePicker files;
    private final BorderPane root = new BorderPane();
    private @Nullable Workspace workspace;

    private final Heartbeat beat =
            new Heartbeat(this::refresh, () -> Optional.ofNullable(workspace).ifPresent(Workspace::animate));

    public ConsoleWindow(Stage stage, Settings settings, FilePicker files) {
        this.stage = stage;
        this.settings = settings;
        this.files = files;
    }

    public void show(Launch launch) {
        if (!launch.feed().isFile() || Application.getUserAgentStylesheet() == null) {
            (settings.get("theme", "").equals(Theme.LIGHT.name()) ? Theme.LIGHT : Theme.DARK).apply();
        }
        Scene scene = new Scene(root);
        stage.setScene(scene);
        stage.setUserData(this);
        Theme.style(stage);
        stage.setMinWidth(LEAST_WIDTH);
        stage.setMinHeight(LEAST_HEIGHT);
        Placement.restore(stage, settings, "window", 1600, 960);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHidden(event -> {
            beat.stop();
            leave();
        });
        open(launch);
        stage.show();
        beat.start();
    }

    /** The bench on show; empty on the start screen. */
    public Optional<Bench> bench() {
        return Optional.ofNullable(workspace).map(Workspace::bench);
    }

    Settings settings() {
        return settings;
    }

    FilePicker files() {
        return files;
    }

    Stage stage() {
        return stage;
    }

    void simulate(Instrument instrument, boolean cold) {
        change(new Launch(instrument, Feed.Live.at(new LinkSpec.Simulator(cold), Framing.NATIVE, 1), null));
    }

    void connect(Instrument instrument) {
        ConnectDialog.show(stage, settings, feed -> change(new Launch(instrument, feed, null)));
    }

    void startScreen() {
        change(new Launch(null, new Feed.Offline(), null));
    }

    void openDefinition() {
        new OpenDialogs(stage, files).definition(this::change);
    }

    void openCapture() {
        new OpenDialogs(stage, files).capture(bench().map(Bench::instrument).orElse(null), this::openBeside);
    }

    /** In a window of its own, so that the live link goes on. Later, since a closing dialog brings its owner to the front. */
    void openBeside(Launch launch) {
        Platform.runLater(() -> new ConsoleWindow(new Stage(), settings.temporary(), files).show(launch));
    }

    /** The same replay at the same place, with other definitions. */
    void decodeAgain(Playback playback) {
        new OpenDialogs(stage, files).corrections(playback.capture(), instrument -> {
            Playback again = new Playback(playback.capture());
            again.setPlaying(false);
            again.seek(playback.target());
            Platform.runLater(() -> open(new Launch(instrument, new Feed.Replay(again), null)));
        });
    }

    void change(Launch launch) {
        confirmLeaving("Change the link", () -> open(launch));
    }

    void quit() {
        confirmLeaving("Close", stage::hide);
    }

    /** Closes the window without a question, after any safing. The listener hears of safing that was not done. */
    void closeWhenSafe(String reason, Consumer<String> notDone) {
        if (workspace == null) {
            stage.hide();
        } else {
            workspace.closeGuard().stop(reason, unsafe -> {
                unsafe.forEach(notDone);
                stage.hide();
            });
        }
    }

    void abandonSafing(String reason) {
        if (workspace != null) {
            workspace.desk().notebook().running().ifPresent(run -> run.abandon(reason));
        }
    }

    private void confirmLeaving(String verb, Runnable action) {
        if (workspace == null) {
            action.run();
        } else {
            workspace.closeGuard().confirm(stage, verb, action);
        }
    }

    private void open(Launch launch) {
        leave();
        Instrument instrument = launch.instrument();
        if (instrument == null) {
            root.setCenter(new StartView(this));
            root.setTop(new Menus(this, null).bar());
            stage.setTitle("Umbilical");
        } else {
            String problem = "";
            try {
                instrument = launch.feed().isFile()
                        ? instrument
                        : Corrections.of(settings.folders(), instrument.definition())
                                .over(instrument);
            } catch (InputException e) {
                problem = "Your corrections are not applied. " + e.getMessage();
            }
            Bench bench = new Bench(instrument, launch.feed());
            present(bench, launch.limits());
            if (!problem.isEmpty()) {
                bench.monitor().alarm("corrections", bench.now(), problem, "Put them right under Definition.");
            }
        }
    }

    /** The link stays up. */
    void succeed(Instrument next) {
        Bench heir = Succession.handOver(bench().orElseThrow(), next);
        heir.monitor().alarms().clear("corrections");
        leave();
        present(heir, null);
    }

    private void present(Bench bench, @Nullable String limits) {
        workspace = new Workspace(bench, this, limits);
        root.setCenter(workspace.view());
        root.setTop(new Menus(this, workspace).bar());
        stage.setTitle(workspace.caption() + " – Umbilical");
        beat.watch(
                () -> bench.monitor().statistics().counts().packets()
                        + bench.monitor().log().cursor()
                        + bench.history().cursor(),
                bench::isMoving);
        bench.listen(arrival -> beat.wake());
        bench.start();
    }

    private void leave() {
        if (workspace != null) {
            workspace.close();
            workspace = null;
        }
        settings.save();
    }

    private void refresh() {
        if (workspace != null) {
            workspace.refresh();
            for (String problem : settings.save()) {
                workspace.bench().say(Severity.WARNING, problem);
            }
        }
    }
}
