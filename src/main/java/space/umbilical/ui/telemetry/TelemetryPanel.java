package space.umbilical.ui.telemetry;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableCell;
import javafx.scene.control.TextField;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Limit;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.definition.CorrectionDialogs;
import space.umbilical.ui.plot.MinMaxDecimator;
import space.umbilical.ui.plot.PlotArea;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.widget.Theme;

/** Every parameter in a table that can be searched: value, raw value, unit, limits, age and trend. */
public final class TelemetryPanel implements Panel {
    public static final Entry ENTRY = new Entry("telemetry", "Telemetry", Feather.LIST, TelemetryPanel::new);

    private static final int TREND_SAMPLES = 60;

    private enum Filter {
        RECEIVED("With a value"),
        LIMITED("With limits"),
        ABNORMAL("Out of limits or stale"),
        ALL("All, with headers");

        final String title;

        Filter(String title) {
            this.title = title;
        }
    }

    private final PanelContext context;
    private final List<ParameterState> parameters;
    private final TextField search =
            Controls.width(Controls.searchField("telemetry-search", "Title, mnemonic or packet"), 260);
    private final ComboBox<Filter> filter = Controls.choice(List.of(Filter.values()), choice -> choice.title);
    private final Button plot = Controls.button("Plot", Feather.TRENDING_UP, this::plotSelected);
    private final Button limits = Controls.button("Limits…", Feather.SLIDERS, () -> correct(CorrectionDialogs::limits));
    private final Button calibration = Controls.button(
            "Calibration…",
            Feather.EDIT_2,
            () -> correct((dialogs, parameter) -> dialogs.calibration(
                    parameter.name(), parameter.title(), parameter.field().engineering())));
    private final LiveTable<ParameterState> table = new LiveTable<>(
            "telemetry",
            FXCollections.observableArrayList(),
            Controls.placeholder(
                    Feather.LIST,
                    "No parameter matches. Parameters appear as their packets arrive. “All” also lists those without a value."));
    private double now;

    private TelemetryPanel(PanelContext context) {
        this.context = context;
        parameters = DefaultOverview.parameterStates(context.device());
        filter.setValue(Filter.RECEIVED);
        table.column("Parameter", 250, () -> (cell, parameter) -> {
            cell.setText(parameter.title());
            Controls.setTooltip(cell, Controls.describe(parameter.field()));
        });
        table.text("Mnemonic", 120, ParameterState::name, "mono", "muted");
        table.column(
                "Value",
                150,
                () -> (cell, parameter) -> {
                    cell.setText(parameter
                            .reading()
                            .map(ParameterState.Reading::text)
                            .orElse("–"));
                    StatusStyle.mark(cell, StatusStyle.of(parameter, now));
                },
                "number",
                "strong");
        table.text(
                "Unit",
                60,
                parameter -> parameter
                        .reading()
                        .map(ParameterState.Reading::unit)
                        .orElse(parameter.field().engineering().unit()),
                "muted");
        table.text(
                "Raw",
                110,
                parameter ->
                        parameter.reading().map(reading -> raw(reading.value())).orElse("–"),
                "number",
                "muted");
        table.badge(
                "State",
                95,
                (badge, parameter) -> badge.show(
                        StatusStyle.of(parameter, now).orElse(null),
                        StatusStyle.of(parameter, now).map(StatusStyle::word).orElse("")));
        table.text("Limits", 115, TelemetryPanel::limits, "number", "muted");
        table.text(Double.isNaN(context.device().now()) ? "Last seen" : "Age", 80, this::age, "number", "muted");
        table.column("Trend", 125, this::trend);
        table.badge("", 95, (badge, parameter) -> {
            Documentation notes = parameter.field().notes();
            badge.show(notes.isAssumed() ? StatusStyle.ASSUMED : null, notes.isAssumed() ? "assumed" : "");
            Controls.setTooltip(badge, Controls.describe(parameter.field()));
        });
        table.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                plotSelected();
            }
        });
        plot.disableProperty()
                .bind(table.getSelectionModel().selectedItemProperty().isNull());
        limits.setId("edit-limits");
        calibration.setId("edit-calibration");
        Stream.of(limits, calibration)
                .forEach(button -> button.disableProperty()
                        .bind(table.getSelectionModel()
                                .selectedItemProperty()
                                .map(parameter -> !parameter.field().encoding().isNumber()
                                        || parameter.isEnvelope()
                                        || !(parameter.field().conversion() instanceof Conversion.None
                                                || parameter.field().conversion() instanceof Calibration))
                                .orElse(true)));
        search.textProperty().addListener((property, old, text) -> refresh());
        filter.valueProperty().addListener((property, old, choice) -> refresh());
    }

    @Override
    public boolean survivesSeeks() {
        return true;
    }

    @Override
    public Node view() {
        return table;
    }

    @Override
    public List<Node> tools() {
        return context.device().spec().isFile()
                ? List.of(search, filter, plot)
                : List.of(search, filter, limits, calibration, plot);
    }

    private void correct(BiConsumer<CorrectionDialogs, ParameterState> form) {
        form.accept(
                new CorrectionDialogs(context, table), table.getSelectionModel().getSelectedItem());
    }

    @Override
    public void refresh() {
        now = context.device().now();
        List<ParameterState> shown =
                parameters.stream().filter(this::matchesFilter).toList();
        if (!shown.equals(table.getItems())) {
            ParameterState selected = table.getSelectionModel().getSelectedItem();
            table.getItems().setAll(shown);
            table.getSelectionModel().select(shown.indexOf(selected));
        }
        table.tick();
    }

    @Override
    public void reveal(String name) {
        filter.setValue(Filter.ALL);
        search.setText(name);
        context.device().monitor().parameter(name).ifPresent(table.getSelectionModel()::select);
    }

    /** A floating-point result of a formula has no raw value, because it is in no packet. */
    private static String raw(FieldValue value) {
        if (value.field().isDerived()
                && !value.field().encoding().isInteger()
                && value.field().conversion() instanceof Conversion.None) {
            return "derived";
        }
        return value.field().encoding().isNumber() ? value.rawText() : "";
    }

    private boolean matchesFilter(ParameterState parameter) {
        Optional<ParameterState.Reading> reading = parameter.reading();
        boolean chosen = switch (filter.getValue()) {
            case RECEIVED ->
                reading.isPresent()
                        && (!parameter.isEnvelope() || !search.getText().isBlank());
            case LIMITED -> parameter.limit() != null;
            case ABNORMAL ->
                StatusStyle.of(parameter, now)
                        .filter(style -> style != StatusStyle.OK)
                        .isPresent();
            case ALL -> true;
        };
        return chosen
                && (search.getText().isBlank()
                        || Controls.matches(
                                search.getText(),
                                parameter.title(),
                                parameter.name(),
                                reading.map(ParameterState.Reading::packet).orElse("")));
    }

    /** The safe range. Its unit is added if the Unit column shows a different one. */
    private static String limits(ParameterState parameter) {
        Limit limit = parameter.limit();
        if (limit == null) {
            return "";
        }
        String unit = parameter.field().engineering().commonUnit();
        String shown = parameter.reading().map(ParameterState.Reading::unit).orElse("");
        return (limit.nominalBand() + (shown.isEmpty() || shown.equals(unit) ? "" : " " + unit)).strip();
    }

    private String age(ParameterState parameter) {
        return parameter
                .reading()
                .map(reading -> Double.isNaN(now)
                        ? context.device().axis().text(reading.time())
                        : Controls.formatAge(now - reading.time()))
                .orElse("");
    }

    private BiConsumer<TableCell<ParameterState, ParameterState>, ParameterState> trend() {
        Canvas canvas = new Canvas(100, 18);
        return (cell, parameter) -> {
            cell.setGraphic(canvas);
            canvas.setWidth(Math.max(20, cell.getTableColumn().getWidth() - 20));
            GraphicsContext g = canvas.getGraphicsContext2D();
            g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
            Trace.Snapshot samples = parameter.trace().snapshot();
            int first = Math.max(0, samples.size() - TREND_SAMPLES);
            double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            samples.widen(first, samples.size(), extremes);
            if (extremes[0] <= extremes[1] && samples.time(samples.size() - 1) > samples.time(first)) {
                double flat = extremes[0] == extremes[1] ? Math.max(1, Math.abs(extremes[0])) : 0;
                PlotArea area = new PlotArea(
                        0,
                        2,
                        canvas.getWidth() - 1,
                        14,
                        samples.time(first),
                        samples.time(samples.size() - 1),
                        extremes[0] - flat,
                        extremes[1] + flat,
                        false);
                MinMaxDecimator.stroke(
                        g,
                        samples,
                        area,
                        false,
                        parameter.isStale(now)
                                ? Theme.palette().muted()
                                : Theme.palette().trace(0));
            }
        };
    }

    private void plotSelected() {
        ParameterState parameter = table.getSelectionModel().getSelectedItem();
        if (parameter != null) {
            context.navigator().accept(PlotsPanel.ENTRY.id(), parameter.name());
        }
    }
}
