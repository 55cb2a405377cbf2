package space.umbilical.ui.telemetry;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import space.umbilical.definition.Limit;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.widget.Theme;

/** One reading on the overview: its value, where that lies between its limits, and its state. A click plots it. */
final class GaugeRow extends HBox {
    /** The part of the gauge at each end that stands for "beyond the limit". */
    private static final double OUT_OF_LIMITS_SHARE = 0.15;

    private final ParameterState parameter;
    private final Label value = Controls.label("–", "reading");
    private final Label unit = Controls.label("", "muted", "small");
    private final Canvas gauge = new Canvas(0, 14);
    private final Pane track = Controls.growing(new Pane(gauge));
    private final Badge state = Controls.width(new Badge(), 16);

    /** The rows of one card line up: all have a gauge or none, and room for the card's longest title and unit. */
    record Columns(boolean gauged, double title, double unit) {
        static Columns of(List<ParameterState> parameters) {
            return new Columns(
                    parameters.stream()
                            .map(ParameterState::limit)
                            .anyMatch(limit -> limit != null
                                    && Double.isFinite(limit.nominalBand().high()
                                            - limit.nominalBand().low())),
                    widest(parameters.stream().map(ParameterState::title), 13, 116, 260),
                    widest(
                            parameters.stream()
                                    .map(parameter ->
                                            parameter.field().engineering().unit()),
                            12,
                            20,
                            60));
        }

        private static double widest(Stream<String> texts, double size, double min, double max) {
            return Math.min(
                    max,
                    texts.mapToDouble(content -> {
                                Text text = new Text(content);
                                text.setFont(Font.font(Theme.SANS, size));
                                return Math.ceil(text.getLayoutBounds().getWidth());
                            })
                            .reduce(min, Math::max));
        }
    }

    GaugeRow(ParameterState parameter, Columns columns, Runnable plot) {
        super(6);
        boolean gauged = columns.gauged;
        this.parameter = parameter;
        Label title = Controls.growing(Controls.label(parameter.title()));
        Controls.setTooltip(title, Controls.describe(parameter.field()) + "\nClick to plot it.");
        value.setId("value-" + parameter.name());
        state.setId("state-" + parameter.name());
        gauge.setManaged(false);
        track.setMaxHeight(14);
        track.setPrefSize(30, 14);
        Controls.showIf(track, gauged);
        if (gauged) {
            title.setPrefWidth(columns.title);
            HBox.setHgrow(title, Priority.NEVER);
            track.setMinWidth(30);
        }
        // A number is never truncated. The title is shortened instead.
        StackPane number =
                Controls.fixed(new StackPane(Controls.width(new Region(), gauged ? 72 : 0), Controls.fixed(value)));
        number.setAlignment(Pos.CENTER_RIGHT);
        getChildren()
                .addAll(title, number, Controls.width(unit, Math.max(columns.unit, gauged ? 0 : 38)), track, state);
        getStyleClass().add("gauge-row");
        setAlignment(Pos.CENTER_LEFT);
        setFocusTraversable(true);
        setOnMouseClicked(event -> plot.run());
        setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.SPACE || event.getCode() == KeyCode.ENTER) {
                plot.run();
            }
        });
    }

    void refresh(double now, List<String> plotted) {
        Optional<ParameterState.Reading> latest = parameter.reading();
        Optional<StatusStyle> style = StatusStyle.of(parameter, now);
        value.setText(latest.map(ParameterState.Reading::text).orElse("–"));
        unit.setText(latest.map(ParameterState.Reading::unit).orElse(""));
        StatusStyle.mark(value, style);
        state.show(style.orElse(null), "");
        Controls.setPseudoClass(this, "plotted", plotted.contains(parameter.name()));
        gauge.setWidth(track.getWidth());
        GraphicsContext g = gauge.getGraphicsContext2D();
        g.clearRect(0, 0, gauge.getWidth(), gauge.getHeight());
        Limit limit = parameter.limit();
        if (limit != null) {
            Controls.setTooltip(
                    value,
                    "Within limits: "
                            + parameter
                                    .field()
                                    .engineering()
                                    .withUnit(limit.nominalBand().toString()));
            paint(
                    g,
                    limit,
                    latest.map(ParameterState.Reading::number).orElse(Double.NaN),
                    style.orElse(StatusStyle.STALE));
        }
    }

    private void paint(GraphicsContext g, Limit limit, double number, StatusStyle style) {
        double low = Double.isFinite(limit.alarm().low())
                ? limit.alarm().low()
                : limit.warning().low();
        double high = Double.isFinite(limit.alarm().high())
                ? limit.alarm().high()
                : limit.warning().high();
        if (!Double.isFinite(high - low) || high == low) {
            return;
        }
        Theme.Palette palette = Theme.palette();
        double width = gauge.getWidth();
        DoubleUnaryOperator x = v -> width
                * Math.max(
                        0, Math.min(1, OUT_OF_LIMITS_SHARE + (1 - 2 * OUT_OF_LIMITS_SHARE) * (v - low) / (high - low)));
        BiConsumer<Limit.Band, Color> fill = (band, colour) -> {
            double left = x.applyAsDouble(band.low());
            g.clearRect(left, 5, x.applyAsDouble(band.high()) - left, 4);
            g.setFill(colour);
            g.fillRect(left, 5, x.applyAsDouble(band.high()) - left, 4);
        };
        fill.accept(Limit.Band.ALL, palette.alarm().deriveColor(0, 1, 1, 0.4));
        fill.accept(limit.alarm(), palette.warning().deriveColor(0, 1, 1, 0.5));
        fill.accept(limit.nominalBand(), palette.muted().deriveColor(0, 1, 1, 0.35));
        if (!Double.isNaN(number)) {
            g.setFill(
                    switch (style) {
                        case OK -> palette.text();
                        case WARNING -> palette.warning();
                        case ALARM -> palette.alarm();
                        default -> palette.muted();
                    });
            g.fillRoundRect(Math.max(0, Math.min(width - 3, x.applyAsDouble(number) - 1.5)), 0, 3, 14, 2, 2);
        }
    }
}
