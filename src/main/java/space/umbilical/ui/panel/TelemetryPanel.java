package space.umbilical.ui.panel;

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
import space.umbilical.codec.Value;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Entry;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Notes;
import space.umbilical.monitoring.Channel;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Panel;
import space.umbilical.ui.Theme;
import space.umbilical.ui.definition.CorrectionDialogs;
import space.umbilical.ui.plot.Area;
import space.umbilical.ui.plot.Thinning;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Table;
import space.umbilical.ui.widget.Tone;

/** Every parameter in a table that can be searched: value, raw value, unit, limits, age and trend. */
public final class TelemetryPanel implements Panel {
    public static final Entry ENTRY = new Entry("telemetry", "Telemetry", Feather.LIST, TelemetryPanel::new);

    private static final int TREND_SAMPLES = 60;

    private enum Filter {
        RECEIVED("With a value"),
        LIMITED("With limits"),
        TROUBLED("Out of limits or stale"),
        ALL("All, with headers");

        final String title;

        Filter(String title) {
            this.title = title;
        }
    }

    private final Desk desk;
    private final List<Channel> channels;
    private final TextField search =
            Controls.width(Controls.searchField("telemetry-search", "Title, mnemonic or packet"), 260);
    private final ComboBox<Filter> filter = Controls.choice(List.of(Filter.values()), choice -> choice.title);
    private final Button plot = Controls.button("Plot", Feather.TRENDING_UP, this::plotSelected);
    private final Button limits = Controls.button("Limits…", Feather.SLIDERS, () -> correct(CorrectionDialogs::limits));
    private final Button calibration = Controls.button(
            "Calibration…",
            Feather.EDIT_2,
            () -> correct((dialogs, channel) -> dialogs.calibration(
                    channel.name(), channel.title(), channel.field().meaning())));
    private final Table<Channel> table = new Table<>(
            "telemetry",
            FXCollections.observableArrayList(),
            Controls.empty(
                    Feather.LIST,
                    "No parameter fits. They appear as their packets arrive; “All” lists those that have not."));
    private double now;

    private TelemetryPanel(Desk desk) {
        this.desk = desk;
        channels = Choices.channels(desk.bench());
        filter.setValue(Filter.RECEIVED);
        table.column("Parameter", 250, () -> (cell, channel) -> {
            cell.setText(channel.title());
            Controls.tip(cell, Controls.about(channel.field()));
        });
        table.text("Mnemonic", 120, Channel::name, "mono", "muted");
        table.column(
                "Value",
                150,
                () -> (cell, channel) -> {
                    cell.setText(channel.reading().map(Channel.Reading::text).orElse("–"));
                    Tone.mark(cell, Tone.of(channel, now));
                },
                "number",
                "strong");
        table.text(
                "Unit",
                60,
                channel -> channel.reading()
                        .map(Channel.Reading::unit)
                        .orElse(channel.field().meaning().unit()),
                "muted");
        table.text(
                "Raw",
                110,
                channel ->
                        channel.reading().map(reading -> raw(reading.value())).orElse("–"),
                "number",
                "muted");
        table.badge(
                "State",
                95,
                (badge, channel) -> badge.show(
                        Tone.of(channel, now).orElse(null),
                        Tone.of(channel, now).map(Tone::word).orElse("")));
        table.text("Limits", 115, TelemetryPanel::limits, "number", "muted");
        table.text(Double.isNaN(desk.bench().now()) ? "Last seen" : "Age", 80, this::age, "number", "muted");
        table.column("Trend", 125, this::trend);
        table.badge("", 95, (badge, channel) -> {
            Notes notes = channel.field().notes();
            badge.show(notes.isAssumed() ? Tone.ASSUMED : null, notes.isAssumed() ? "assumed" : "");
            Controls.tip(badge, Controls.about(channel.field()));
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
                                .map(channel -> !channel.field().encoding().isNumber()
                                        || channel.isEnvelope()
                                        || !(channel.field().conversion() instanceof Conversion.None
                                                || channel.field().conversion() instanceof Calibration))
                                .orElse(true)));
        search.textProperty().addListener((property, old, text) -> refresh());
        filter.valueProperty().addListener((property, old, choice) -> refresh());
    }

    @Override
    public boolean survivesJumps() {
        return true;
    }

    @Override
    public Node view() {
        return table;
    }

    @Override
    public List<Node> tools() {
        return desk.bench().feed().isFile()
                ? List.of(search, filter, plot)
                : List.of(search, filter, limits, calibration, plot);
    }

    private void correct(BiConsumer<CorrectionDialogs, Channel> form) {
        form.accept(
                new CorrectionDialogs(desk, table), table.getSelectionModel().getSelectedItem());
    }

    @Override
    public void refresh() {
        now = desk.bench().now();
        List<Channel> shown = channels.stream().filter(this::fits).toList();
        if (!shown.equals(table.getItems())) {
            Channel selected = table.getSelectionModel().getSelectedItem();
            table.getItems().setAll(shown);
            table.getSelectionModel().select(shown.indexOf(selected));
        }
        table.tick();
    }

    @Override
    public void reveal(String name) {
        filter.setValue(Filter.ALL);
        search.setText(name);
        desk.bench().monitor().channel(name).ifPresent(table.getSelectionModel()::select);
    }

    /** The result of a formula is in no packet, and its column shows it already. */
    private static String raw(Value value) {
        if (value.field().isDerived()
                && !value.field().encoding().isInteger()
                && value.field().conversion() instanceof Conversion.None) {
            return "derived";
        }
        return value.field().encoding().isNumber() ? value.rawText() : "";
    }

    private boolean fits(Channel channel) {
        Optional<Channel.Reading> reading = channel.reading();
        boolean chosen = switch (filter.getValue()) {
            case RECEIVED ->
                reading.isPresent()
                        && (!channel.isEnvelope() || !search.getText().isBlank());
            case LIMITED -> channel.limit() != null;
            case TROUBLED ->
                Tone.of(channel, now).filter(tone -> tone != Tone.OK).isPresent();
            case ALL -> true;
        };
        return chosen
                && (search.getText().isBlank()
                        || Controls.matches(
                                search.getText(),
                                channel.title(),
                                channel.name(),
                                reading.map(Channel.Reading::packet).orElse("")));
    }

    /** With their unit, where the column of units shows another. */
    private static String limits(Channel channel) {
        Limit limit = channel.limit();
        if (limit == null) {
            return "";
        }
        String unit = channel.field().meaning().commonUnit();
        String shown = channel.reading().map(Channel.Reading::unit).orElse("");
        return (limit.safe() + (shown.isEmpty() || shown.equals(unit) ? "" : " " + unit)).strip();
    }

    private String age(Channel channel) {
        return channel.reading()
                .map(reading -> Double.isNaN(now)
                        ? desk.bench().axis().text(reading.time())
                        : Controls.age(now - reading.time()))
                .orElse("");
    }

    private BiConsumer<TableCell<Channel, Channel>, Channel> trend() {
        Canvas canvas = new Canvas(100, 18);
        return (cell, channel) -> {
            cell.setGraphic(canvas);
            canvas.setWidth(Math.max(20, cell.getTableColumn().getWidth() - 20));
            GraphicsContext g = canvas.getGraphicsContext2D();
            g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
            Trace.View samples = channel.trace().view();
            int first = Math.max(0, samples.size() - TREND_SAMPLES);
            double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            samples.widen(first, samples.size(), extremes);
            if (extremes[0] <= extremes[1] && samples.time(samples.size() - 1) > samples.time(first)) {
                double flat = extremes[0] == extremes[1] ? Math.max(1, Math.abs(extremes[0])) : 0;
                Area area = new Area(
                        0,
                        2,
                        canvas.getWidth() - 1,
                        14,
                        samples.time(first),
                        samples.time(samples.size() - 1),
                        extremes[0] - flat,
                        extremes[1] + flat,
                        false);
                Thinning.stroke(
                        g,
                        samples,
                        area,
                        false,
                        channel.isStale(now)
                                ? Theme.palette().muted()
                                : Theme.palette().trace(0));
            }
        };
    }

    private void plotSelected() {
        Channel channel = table.getSelectionModel().getSelectedItem();
        if (channel != null) {
            desk.navigator().accept(PlotsPanel.ENTRY.id(), channel.name());
        }
    }
}
