package space.umbilical.ui.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/** The controls of a replay, under the top bar. */
public final class ReplayBar extends HBox {
    private static final List<Double> SPEEDS = List.of(0.25, 1.0, 2.0, 5.0, 20.0, 100.0, 1000.0);

    private final ReplayControl replay;
    private final ReplayTimeline timeline;
    private final Button play = Controls.iconButton(Feather.PAUSE, "Play or pause", this::toggle);
    private final Label position = Controls.fixed(Controls.label("", "mono", "strong"));
    private final List<Runnable> buttonUpdates = new ArrayList<>();
    private int seeks;

    /** @param decodeAgain asks the operator for another definition, and decodes the recording with it */
    public ReplayBar(PanelContext context, ReplayControl replay, Runnable decodeAgain) {
        super(8);
        this.replay = replay;
        timeline = new ReplayTimeline(replay);
        ComboBox<Double> speed = Controls.width(
                Controls.styled(Controls.choice(SPEEDS, factor -> Numbers.text(factor) + " ×"), "entry"), 86);
        speed.setValue(replay.speed());
        speed.setOnAction(event -> replay.setSpeed(speed.getValue()));
        Controls.setTooltip(speed, "Replay speed, as a multiple of real time");
        Button decodeButton =
                Controls.iconButton(Feather.BOOK_OPEN, "Decode again with corrected definitions", decodeAgain);
        Button export = Controls.iconButton(
                Feather.DOWNLOAD,
                "Export",
                () -> ExportDialog.show(
                        context, this, replay.capture().file(), context.device().instrument()));
        Map.of(
                        "play",
                        play,
                        "speed",
                        speed,
                        "position",
                        position,
                        "decode-again",
                        decodeButton,
                        "export-replay",
                        export)
                .forEach((id, control) -> control.setId(id));
        getChildren()
                .addAll(
                        play,
                        speed,
                        position,
                        Controls.growing(timeline),
                        jumpButtons(ReplayControl.Kind.ALARM),
                        jumpButtons(ReplayControl.Kind.COMMAND),
                        decodeButton,
                        export);
        getStyleClass().add("replay-bar");
        setMinHeight(USE_PREF_SIZE);
    }

    public void refresh() {
        ((FontIcon) play.getGraphic()).setIconCode(isRunning() ? Feather.PAUSE : Feather.PLAY);
        position.setText(TimeCode.iso(replay.target()).substring(0, 21).replace('T', ' '));
        buttonUpdates.forEach(Runnable::run);
    }

    /** Returns whether the replay has made a seek since the last call. */
    public boolean pollSeek() {
        int before = seeks;
        seeks = replay.seeks();
        return seeks != before;
    }

    public void animate() {
        timeline.update();
    }

    private boolean isRunning() {
        return replay.isPlaying() && replay.target().isBefore(replay.end());
    }

    private void toggle() {
        boolean resume = !isRunning();
        if (resume && !replay.target().isBefore(replay.end())) {
            replay.seek(replay.start());
        }
        replay.setPlaying(resume);
        refresh();
    }

    private Node jumpButtons(ReplayControl.Kind kind) {
        HBox box = new HBox(
                jumpButton(kind, false),
                Controls.fixed(Controls.label(Controls.capitalised(kind.name()))),
                jumpButton(kind, true));
        box.setAlignment(Pos.CENTER);
        return Controls.fixed(box);
    }

    private Button jumpButton(ReplayControl.Kind kind, boolean forward) {
        String word = (forward ? "next " : "previous ") + Names.word(kind);
        Button button = Controls.iconButton(
                forward ? Feather.CHEVRON_RIGHT : Feather.CHEVRON_LEFT,
                "Go to the " + word,
                () -> replay.neighbour(kind, forward).ifPresent(replay::jump));
        button.setId(word.replace(' ', '-'));
        buttonUpdates.add(
                () -> button.setDisable(replay.neighbour(kind, forward).isEmpty()));
        return button;
    }
}
