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
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.ui.widget.Controls;

/** The lander from above, with a switch for everything that a jobcard can select on each foot. */
final class LanderView extends Pane {
    /** Creates the button that switches one flag of a jobcard argument. */
    @FunctionalInterface
    interface ToggleFactory {
        ToggleButton create(String argument, String flag, String text, String tip);
    }

    private static final double FOOT_WIDTH = 182;
    private static final double FOOT_HEIGHT = 106;
    private static final double HEIGHT = 272;
    private static final double BODY_RADIUS = 36;

    private final Polygon body = Controls.styled(new Polygon(), "lander-body");
    private final List<Line> legs = new ArrayList<>();
    private final List<Region> feet = new ArrayList<>();
    private final ToggleButton boardTemperature;

    LanderView(ToggleFactory toggles) {
        for (int corner = 0; corner < 6; corner++) {
            body.getPoints()
                    .addAll(
                            BODY_RADIUS * 1.25 * Math.cos(corner * Math.PI / 3),
                            BODY_RADIUS * Math.sin(corner * Math.PI / 3));
        }
        for (String foot : LanderFeet.ALL) {
            legs.add(Controls.styled(new Line(), "lander-leg"));
            feet.add(foot(foot, toggles));
        }
        boardTemperature = toggles.create("FootTemp", "TPCB", "board °", "Measure the temperature of CASSE's board");
        getChildren().addAll(legs);
        getChildren().addAll(body, boardTemperature);
        getChildren().addAll(feet);
        setMinSize(2 * FOOT_WIDTH + 6, HEIGHT);
        setPrefSize(2 * FOOT_WIDTH + 6, HEIGHT);
    }

    /** With +X up, +Y is on the left. */
    @Override
    protected void layoutChildren() {
        double centreX = Math.rint(getWidth() / 2);
        double centreY = HEIGHT / 2;
        double side = Math.min(centreX - FOOT_WIDTH, 50);
        double[][] corners = {
            {centreX + side, HEIGHT - FOOT_HEIGHT},
            {centreX - FOOT_WIDTH / 2, 0},
            {centreX - side - FOOT_WIDTH, HEIGHT - FOOT_HEIGHT}
        };
        for (int i = 0; i < feet.size(); i++) {
            feet.get(i).resizeRelocate(corners[i][0], corners[i][1], FOOT_WIDTH, FOOT_HEIGHT);
            Line leg = legs.get(i);
            leg.setStartX(centreX);
            leg.setStartY(centreY);
            leg.setEndX(corners[i][0] + FOOT_WIDTH / 2);
            leg.setEndY(i == 1 ? FOOT_HEIGHT - 8 : corners[i][1] + 8);
        }
        body.setLayoutX(centreX);
        body.setLayoutY(centreY + 4);
        body.setScaleY(0.62);
        boardTemperature.autosize();
        boardTemperature.relocate(
                Math.rint(centreX - boardTemperature.getWidth() / 2),
                Math.rint(centreY + 4 - boardTemperature.getHeight() / 2));
    }

    private static Region foot(String foot, ToggleFactory toggles) {
        GridPane grid = Controls.styled(new GridPane(), "lander-foot");
        grid.add(Controls.label(foot.replace('-', '−'), "strong"), 0, 0);
        grid.add(wide(toggles.create("TX_STATUS", foot, "Transmit", "Ping with this foot's transmitter")), 1, 0, 4, 1);
        List<String> sensors = Stream.concat(LanderFeet.AXES.stream(), Stream.of(LanderFeet.TRANSMITTER))
                .toList();
        for (int i = 0; i < sensors.size(); i++) {
            String channel = foot + "," + sensors.get(i);
            String sensor = LanderFeet.isTransmitter(channel)
                    ? "this foot's transmitter, used as a sensor"
                    : "axis " + sensors.get(i) + " of this foot's accelerometer";
            grid.add(toggles.create("RX_STATUS", channel, sensors.get(i), "Record " + sensor), i + 1, 1);
            grid.add(toggles.create("TRG_SRC", channel, sensors.get(i), "Trigger on " + sensor), i + 1, 2);
        }
        grid.add(
                wide(toggles.create("FootTemp", "TA" + foot, "acc °", "Measure the accelerometer's temperature")),
                1,
                3,
                2,
                1);
        grid.add(
                wide(toggles.create("FootTemp", "TT" + foot, "trm °", "Measure the transmitter's temperature")),
                3,
                3,
                2,
                1);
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
}
