package space.umbilical.ui.instrument.sesame;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.ui.widget.Controls;

/** The lander from above, with a switch for everything that a jobcard can select on each foot. */
final class LanderView extends Pane {
    private static final double FOOT_WIDTH = 182;
    private static final double FOOT_HEIGHT = 106;
    private static final double HEIGHT = 272;
    private static final double BODY = 36;

    private final SesameBuilderPanel panel;
    private final JobcardEditor editor;
    private final Polygon body = Controls.styled(new Polygon(), "lander-body");
    private final List<Line> legs = new ArrayList<>();
    private final List<Region> feet = new ArrayList<>();
    private final ToggleButton board;

    LanderView(SesameBuilderPanel panel, JobcardEditor editor) {
        this.panel = panel;
        this.editor = editor;
        for (int corner = 0; corner < 6; corner++) {
            body.getPoints()
                    .addAll(BODY * 1.25 * Math.cos(corner * Math.PI / 3), BODY * Math.sin(corner * Math.PI / 3));
        }
        for (String foot : LanderFeet.ALL) {
            legs.add(Controls.styled(new Line(), "lander-leg"));
            feet.add(foot(foot));
        }
        board = pick("FootTemp", "TPCB", "board °", "Measure the temperature of CASSE's board");
        getChildren().addAll(legs);
        getChildren().addAll(body, board);
        getChildren().addAll(feet);
        setMinSize(2 * FOOT_WIDTH + 6, HEIGHT);
        setPrefSize(2 * FOOT_WIDTH + 6, HEIGHT);
    }

    /** With +X up, +Y is on the left. */
    @Override
    protected void layoutChildren() {
        double middle = Math.rint(getWidth() / 2);
        double centre = HEIGHT / 2;
        double side = Math.min(middle - FOOT_WIDTH, 50);
        double[][] corners = {
            {middle + side, HEIGHT - FOOT_HEIGHT},
            {middle - FOOT_WIDTH / 2, 0},
            {middle - side - FOOT_WIDTH, HEIGHT - FOOT_HEIGHT}
        };
        for (int i = 0; i < feet.size(); i++) {
            feet.get(i).resizeRelocate(corners[i][0], corners[i][1], FOOT_WIDTH, FOOT_HEIGHT);
            Line leg = legs.get(i);
            leg.setStartX(middle);
            leg.setStartY(centre);
            leg.setEndX(corners[i][0] + FOOT_WIDTH / 2);
            leg.setEndY(i == 1 ? FOOT_HEIGHT - 8 : corners[i][1] + 8);
        }
        body.setLayoutX(middle);
        body.setLayoutY(centre + 4);
        body.setScaleY(0.62);
        board.autosize();
        board.relocate(Math.rint(middle - board.getWidth() / 2), Math.rint(centre + 4 - board.getHeight() / 2));
    }

    private Region foot(String foot) {
        GridPane grid = Controls.styled(new GridPane(), "lander-foot");
        grid.add(Controls.label(foot.replace('-', '−'), "strong"), 0, 0);
        grid.add(wide(pick("TX_STATUS", foot, "Transmit", "Ping with this foot's transmitter")), 1, 0, 4, 1);
        List<String> sensors = Stream.concat(LanderFeet.AXES.stream(), Stream.of(LanderFeet.TRANSMITTER))
                .toList();
        for (int i = 0; i < sensors.size(); i++) {
            String channel = foot + "," + sensors.get(i);
            String what = LanderFeet.isTransmitter(channel)
                    ? "this foot's transmitter, used as a sensor"
                    : "axis " + sensors.get(i) + " of this foot's accelerometer";
            grid.add(pick("RX_STATUS", channel, sensors.get(i), "Record " + what), i + 1, 1);
            grid.add(pick("TRG_SRC", channel, sensors.get(i), "Trigger on " + what), i + 1, 2);
        }
        grid.add(wide(pick("FootTemp", "TA" + foot, "acc °", "Measure the accelerometer's temperature")), 1, 3, 2, 1);
        grid.add(wide(pick("FootTemp", "TT" + foot, "trm °", "Measure the transmitter's temperature")), 3, 3, 2, 1);
        List<String> rows = List.of("Receive", "Trigger", "Temp.");
        for (int i = 0; i < rows.size(); i++) {
            grid.add(Controls.width(Controls.label(rows.get(i), "muted", "small"), 46), 0, i + 1);
        }
        return grid;
    }

    private static ToggleButton wide(ToggleButton button) {
        button.setMaxWidth(Double.MAX_VALUE);
        return button;
    }

    private ToggleButton pick(String argument, String flag, String text, String tip) {
        ToggleButton button = Controls.styled(new ToggleButton(text), "pick");
        button.setId(argument + "-" + flag.replace("-", "m").replace("+", "p").replace(',', '-'));
        button.setAccessibleText(tip);
        Controls.tip(button, tip + "\n" + Controls.about(editor.field(argument)));
        panel.bind(
                button,
                button.selectedProperty(),
                () -> editor.has(argument, flag),
                () -> editor.toggle(argument, flag));
        return panel.linked(button, argument);
    }
}
