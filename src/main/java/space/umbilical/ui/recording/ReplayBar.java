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

    private final ReplayControl replayControl;
    private final ReplayTimeline timeline;
    private final Button play = Controls.iconButton(Feather.PAUSE, "Play or pause", this::toggle);
    private final Label position = Controls.fixed(Controls.label("", "mono", "strong"));
    private final List<Runnable> jumps = new ArrayList<>();

    /** @param decodeAgain asks for other definitions */
    public ReplayBar(PanelContext context, ReplayControl replayControl, Runnable decodeAgain) {
        super(8);
        this.replayControl = replayControl;
        timeline = new ReplayTimeline(replayControl);
        ComboBox<Double> speed = Controls.width(
                Controls.styled(Controls.choice(SPEEDS, factor -> Numbers.text(factor) + " ×"), "entry"), 86);
        speed.setValue(replayControl.speed());
        speed.setOnAction(event -> replayControl.setSpeed(speed.getValue()));
        Controls.tip(speed, "How many times as fast as it happened");
        Button again = Controls.iconButton(Feather.BOOK_OPEN, "Decode again with corrected definitions", decodeAgain);
        Button export = Controls.iconButton(
                Feather.DOWNLOAD,
                "Export",
                () -> ExportDialog.show(
                        context,
                        this,
                        replayControl.capture().file(),
                        context.device().instrument()));
        Map.of("play", play, "speed", speed, "position", position, "decode-again", again, "export-replay", export)
                .forEach((id, control) -> control.setId(id));
        getChildren()
                .addAll(
                        play,
                        speed,
                        position,
                        Controls.growing(timeline),
                        jumper(ReplayControl.Kind.ALARM),
                        jumper(ReplayControl.Kind.COMMAND),
                        again,
                        export);
        getStyleClass().add("replay-bar");
        setMinHeight(USE_PREF_SIZE);
    }

    public void refresh() {
        ((FontIcon) play.getGraphic()).setIconCode(isRunning() ? Feather.PAUSE : Feather.PLAY);
        position.setText(TimeCode.iso(replayControl.target()).substring(0, 21).replace('T', ' '));
        jumps.forEach(Runnable::run);
    }

    public void animate() {
        timeline.update();
    }

    private boolean isRunning() {
        return replayControl.isPlaying() && replayControl.target().isBefore(replayControl.end());
    }

    private void toggle() {
        boolean resume = !isRunning();
        if (resume && !replayControl.target().isBefore(replayControl.end())) {
            replayControl.seek(replayControl.start());
        }
        replayControl.setPlaying(resume);
        refresh();
    }

    private Node jumper(ReplayControl.Kind kind) {
        HBox box = new HBox(
                jump(kind, false), Controls.fixed(Controls.label(Controls.sentence(kind.name()))), jump(kind, true));
        box.setAlignment(Pos.CENTER);
        return Controls.fixed(box);
    }

    private Button jump(ReplayControl.Kind kind, boolean later) {
        String word = (later ? "next " : "previous ") + Names.word(kind);
        Button button = Controls.iconButton(
                later ? Feather.CHEVRON_RIGHT : Feather.CHEVRON_LEFT,
                "Go to the " + word,
                () -> replayControl.neighbour(kind, later).ifPresent(replayControl::jump));
        button.setId(word.replace(' ', '-'));
        jumps.add(() -> button.setDisable(replayControl.neighbour(kind, later).isEmpty()));
        return button;
    }
}
