package space.umbilical.ui.instrument.mermag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.telemetry.FieldSeries;
import space.umbilical.instrument.mermag.telemetry.NoiseVerdict;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The noise of each axis at 1 Hz, against the requirement. */
final class NoiseCard extends VBox {
    private final FieldStatus status;
    private final List<Badge> figures = new ArrayList<>();
    private final Label explanation = Controls.styled(Controls.paragraph(""), "muted", "small");

    NoiseCard(FieldStatus status) {
        super(4);
        this.status = status;
        GridPane grid = new GridPane();
        grid.setVgap(2);
        grid.setHgap(8);
        for (Sensor sensor : Sensor.values()) {
            grid.add(Controls.width(Controls.label(sensor.name(), "muted"), 22), 0, sensor.id());
            for (int axis = 0; axis < 3; axis++) {
                Badge figure = Controls.styled(new Badge(), "mono");
                figure.setPrefWidth(110);
                figures.add(figure);
                grid.add(figure, 1 + axis, sensor.id());
            }
        }
        explanation.setAlignment(Pos.TOP_LEFT);
        getChildren()
                .addAll(
                        Controls.row(
                                Controls.label("Noise at 1 Hz", "strong"),
                                Controls.spacer(),
                                Controls.label(
                                        "required: below " + Numbers.text(NoiseVerdict.REQUIREMENT) + " pT/√Hz",
                                        "muted",
                                        "small")),
                        grid,
                        explanation);
        getStyleClass().addAll("card", "floating");
        setId("noise");
    }

    void refresh(String product, double until) {
        Map<String, List<String>> axesByRemark = new LinkedHashMap<>();
        for (Sensor sensor : Sensor.values()) {
            for (int axis = 0; axis < 3; axis++) {
                String letter = FieldSeries.AXES.get(axis);
                Badge badge = figures.get(3 * sensor.id() + axis);
                Optional<FieldStatus.Noise> noise = status.noise(sensor, letter, product, until);
                badge.show(
                        noise.map(NoiseCard::style).orElse(StatusStyle.PENDING),
                        letter + " "
                                + noise.map(known -> Numbers.fixed(known.density(), known.density() < 100 ? 1 : 0))
                                        .orElse("–"));
                String remark = noise.map(known -> explain(
                                known,
                                status.quantisation(sensor, product, until).orElse(0.0)))
                        .orElse(
                                "no figure yet. It needs 32 s of unclipped field at 4 Hz or more, outside the calibration modes.");
                axesByRemark.computeIfAbsent(remark, text -> new ArrayList<>()).add(sensor + " " + letter);
            }
        }
        explanation.setText(axesByRemark.entrySet().stream()
                .map(remark -> describe(remark.getValue()) + ": " + remark.getKey())
                .collect(Collectors.joining("\n")));
    }

    private static String describe(List<String> axes) {
        return axes.size() == 6 ? "All axes" : String.join(", ", axes).replaceAll("(.B) X, \\1 Y, \\1 Z", "$1");
    }

    private static StatusStyle style(FieldStatus.Noise noise) {
        return noise.stale()
                ? StatusStyle.STALE
                : switch (noise.verdict()) {
                    case WITHIN -> StatusStyle.OK;
                    case ABOVE -> StatusStyle.WARNING;
                    case UNDECIDED -> StatusStyle.INFO;
                    case QUANTISED, UNEXCITED -> StatusStyle.IDLE;
                };
    }

    private static String explain(FieldStatus.Noise noise, double quantisation) {
        return noise.stale()
                ? "stale, since the packets have stopped."
                : switch (noise.verdict()) {
                    case WITHIN -> "within the requirement.";
                    case ABOVE ->
                        "above the requirement. Outside a magnetic shield, the figure includes the ambient field.";
                    case UNDECIDED -> "too close to the requirement to decide.";
                    case QUANTISED ->
                        "no comparison, since the counts are too coarse or hardly change. Rounding adds %s pT/√Hz. Choose a finer range."
                                .formatted(Numbers.significant(quantisation, 3));
                    case UNEXCITED -> "no comparison, since the excitation is off.";
                };
    }
}
