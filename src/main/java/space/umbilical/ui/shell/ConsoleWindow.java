package space.umbilical.ui.shell;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.codec.Finding;
import space.umbilical.config.UserOverlay;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Severity;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.RecordingFolderSetting;
import space.umbilical.ui.dialog.ConnectDialog;
import space.umbilical.ui.dialog.OpenDialogs;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;
import space.umbilical.ui.window.Settings;
import space.umbilical.ui.window.WindowPlacement;

/** One main window, with its menus and the device that it shows. */
public final class ConsoleWindow {
    /** The code of the alarm for corrections that cannot be read. */
    private static final String CORRECTIONS_ALARM = "corrections";

    private static final int MIN_WIDTH = 1180;
    private static final int MIN_HEIGHT = 640;

    private final Stage stage;
    private final Settings settings;
    private final FilePicker files;
    private final BorderPane root = new BorderPane();
    private @Nullable Workspace workspace;

    private final RefreshScheduler scheduler = new RefreshScheduler(
            this::refresh, () -> Optional.ofNullable(workspace).ifPresent(Workspace::animate));

    public ConsoleWindow(Stage stage, Settings settings, FilePicker files) {
        this.stage = stage;
        this.settings = settings;
        this.files = files;
    }

    public void show(WindowRequest request) {
        if (!request.spec().isFile() || Application.getUserAgentStylesheet() == null) {
            (settings.get("theme", "").equals(Theme.LIGHT.name()) ? Theme.LIGHT : Theme.DARK).apply();
        }
        Scene scene = new Scene(root);
        stage.setScene(scene);
        stage.setUserData(this);
        Theme.style(stage);
        stage.setMinWidth(MIN_WIDTH);
        stage.setMinHeight(MIN_HEIGHT);
        WindowPlacement.restore(stage, settings, "window", 1600, 960);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHidden(event -> {
            scheduler.stop();
            closeWorkspace();
        });
        open(request);
        stage.show();
        scheduler.start();
    }

    /** The device that the window shows; empty on the start screen. */
    public Optional<Device> device() {
        return Optional.ofNullable(workspace).map(Workspace::device);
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
        change(new WindowRequest(
                instrument, SourceSpec.Live.at(new LinkSpec.Simulated(cold), instrument.framing(), 1), null));
    }

    void connect(Instrument instrument) {
        ConnectDialog.show(
                stage, settings, instrument.framing(), spec -> change(new WindowRequest(instrument, spec, null)));
    }

    /** Opens the device's link or file again, with another framing. */
    void useFraming(Device device, Framing framing) {
        requireNonNull(workspace)
                .closeGuard()
                .confirmReopening(
                        stage,
                        "Change the framing",
                        () -> Dialogs.attempt(stage, "Change the framing", () -> {
                            if (device.link().isPresent() && !device.isSimulated()) {
                                settings.put("framing", framing);
                            }
                            open(new WindowRequest(
                                    device.instrument(), device.spec().with(framing), null));
                        }));
    }

    void startScreen() {
        change(new WindowRequest(null, new SourceSpec.Offline(), null));
    }

    void openDefinition() {
        new OpenDialogs(stage, files).definition(this::change);
    }

    void openCapture() {
        new OpenDialogs(stage, files).capture(device().map(Device::instrument).orElse(null), this::openInNewWindow);
    }

    /**
     * Opens a second window, so that the live link continues in this one. This is deferred, because a dialog that
     * closes brings its owner to the front.
     */
    void openInNewWindow(WindowRequest request) {
        Platform.runLater(() -> new ConsoleWindow(new Stage(), settings.temporary(), files).show(request));
    }

    /** Asks for another definition, and reopens the replay with it at the same position. */
    void decodeAgain(ReplayControl replay) {
        new OpenDialogs(stage, files).corrections(replay.capture(), instrument -> {
            ReplayControl again = new ReplayControl(replay.capture());
            again.setPlaying(false);
            again.seek(replay.target());
            Platform.runLater(() -> open(new WindowRequest(instrument, new SourceSpec.Replay(again), null)));
        });
    }

    void change(WindowRequest request) {
        confirmLeaving("Change the link", () -> open(request));
    }

    void quit() {
        confirmLeaving("Close", stage::hide);
    }

    /**
     * Closes the window after any safing, without asking. The callback gets a message for each part of safing that was
     * not done.
     */
    void closeWhenSafe(String reason, Consumer<String> onSafingFailure) {
        if (workspace == null) {
            stage.hide();
        } else {
            workspace.closeGuard().stop(reason, failures -> {
                failures.forEach(onSafingFailure);
                stage.hide();
            });
        }
    }

    void abandonSafing(String reason) {
        if (workspace != null) {
            workspace.context().procedure().running().ifPresent(run -> run.abandon(reason));
        }
    }

    private void confirmLeaving(String verb, Runnable action) {
        if (workspace == null) {
            action.run();
        } else {
            workspace.closeGuard().confirm(stage, verb, action);
        }
    }

    private void open(WindowRequest request) {
        closeWorkspace();
        Instrument instrument = request.instrument();
        if (instrument == null) {
            root.setCenter(new StartView(this));
            root.setTop(new Menus(this, null).bar());
            stage.setTitle("Umbilical");
        } else {
            String problem = "";
            try {
                instrument = request.spec().isFile()
                        ? instrument
                        : UserOverlay.of(settings.folders(), instrument.definition())
                                .applyTo(instrument);
            } catch (InputException e) {
                problem = "Your corrections are not applied. " + e.getMessage();
            }
            Device device = Bench.withDevice(instrument, request.spec(), Bench.History.KEPT);
            start(device, request.limits());
            if (!problem.isEmpty()) {
                device.log().lastingAlarm(Finding.error(CORRECTIONS_ALARM, problem), "Fix them under Definition.");
            }
        }
    }

    /** Starts a device. If no limit set is named, the one that was last in use is selected. */
    private void start(Device device, @Nullable String limits) {
        Bench bench = device.bench();
        String set = Objects.requireNonNullElse(limits, settings.get(PanelContext.key(device, "limits"), ""));
        device.definition().limitSetNamed(set).ifPresent(device.monitor()::useLimits);
        bench.autoRecorder().start(RecordingFolderSetting.get(settings));
        device.keepSequenceCounts(settings.folders());
        showWorkspace(device);
        scheduler.watch(
                () -> device.monitor().statistics().counts().packets()
                        + bench.log().entries().cursor()
                        + device.history().cursor(),
                () -> bench.isCommanding() || device.source().isAdvancing());
        device.listen(item -> scheduler.wake());
        bench.start();
    }

    /** Builds the panels again, after the device's definition has been reloaded. */
    void rebuild() {
        Workspace old = requireNonNull(workspace);
        old.device().log().clear(CORRECTIONS_ALARM);
        old.close();
        showWorkspace(old.device());
    }

    private void showWorkspace(Device device) {
        workspace = new Workspace(device, this);
        root.setCenter(workspace.view());
        root.setTop(new Menus(this, workspace).bar());
        stage.setTitle(workspace.caption() + " – Umbilical");
    }

    private void closeWorkspace() {
        if (workspace != null) {
            workspace.close();
            workspace.device().bench().close();
            workspace = null;
        }
        settings.save();
    }

    private void refresh() {
        if (workspace != null) {
            workspace.refresh();
            for (String problem : settings.save()) {
                workspace.device().log().add(Severity.WARNING, problem);
            }
        }
    }
}
