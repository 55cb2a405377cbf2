package space.umbilical.ui.instrument.sesame;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bits.Hex;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.ControlTable;
import space.umbilical.instrument.sesame.command.ControlTableEditor;
import space.umbilical.instrument.sesame.command.JobcardDurations;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.science.Charts;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** The builder for PP's control table. */
final class ControlTablePanel extends SesameBuilderPanel<ControlTableEditor> {
    private static final int COLUMNS = 4;
    private static final String LOAD_AND_COMPARE = "Load, dump and compare";
    private static final String LOAD_ONLY = "Load only";
    private static final String DUMP_ONLY = "Dump only";

    private final LogTail<PacketRecord> measurements;
    private final StackPane chartCard = new StackPane();
    private final LiveTable<String> differences = new LiveTable<>(
            "differences", FXCollections.observableArrayList(), Controls.label("This is the default table.", "muted"));
    private final Badge onBoard = new Badge();
    private final ComboBox<String> action =
            Controls.fixed(Controls.choice(List.of(LOAD_AND_COMPARE, LOAD_ONLY, DUMP_ONLY), text -> text));
    private final Button reset;
    private Optional<ControlTable> table = Optional.empty();
    private Optional<ControlTable> dump = Optional.empty();
    private @Nullable Plot chart;
    private String dumpTime = "";

    ControlTablePanel(PanelContext context) {
        super(context, new ControlTableEditor(context.device()), "control-table.yaml");
        measurements = new LogTail<>(device.measurements(), true);
        measurements.items().addListener((ListChangeListener<PacketRecord>) change -> measurements.items().stream()
                .filter(packet -> editor.dumped(packet).isPresent())
                .findFirst()
                .ifPresent(packet -> {
                    dump = editor.dumped(packet);
                    dumpTime = device.axis().text(packet.time());
                    showDifferences();
                }));
        reset = Controls.button("Defaults", Feather.ROTATE_CCW, () -> change(editor::reset));
        reset.setId("defaults");
        action.setId("action");
        action.setValue(LOAD_AND_COMPARE);
        action.valueProperty()
                .addListener(
                        (property, old, selected) -> change(() -> editor.setFollowUp(!selected.equals(LOAD_ONLY))));
        onBoard.setId("on-board");
        onUpdate(this::show);
        differences.text("Parameter", 150, name -> editor.field(name).title());
        differences.text("Here", 70, editor::text, "number");
        differences.text(
                "Default",
                70,
                name -> ValueFormatter.text(editor.field(name), ControlTable.defaultValue(editor.field(name))),
                "number",
                "muted");
        differences.text(
                "Dumped",
                70,
                name -> dump.map(values -> values.value(name).text()).orElse(""),
                "number");
        differences.setPrefHeight(170);
        chartCard.setPrefHeight(190);
        Node sections = columns(
                new VBox(
                        10,
                        frequenciesSection(),
                        Controls.growing(section("Differences", Controls.growing(differences)))),
                new VBox(10, Controls.styled(chartCard, "card", "snug"), passiveSection(), unusedSection()));
        addTool(reset);
        setForm(new VBox(
                Controls.styled(Controls.row(onBoard, Controls.spacer(), action), "form-header"),
                Controls.growing(Controls.scrolling(Controls.styled(new VBox(sections), "panel-body")))));
    }

    @Override
    public void refresh() {
        measurements.update();
        super.refresh();
    }

    @Override
    public void animate() {
        if (chart != null) {
            chart.animate();
        }
    }

    private void show() {
        table = editor.table();
        boolean dumpOnly = action.getValue().equals(DUMP_ONLY);
        if (!dumpOnly) {
            action.setValue(editor.state().followUp() ? LOAD_AND_COMPARE : LOAD_ONLY);
        }
        List<Long> hertz = table.map(ControlTable::frequencies).orElse(List.of());
        ScienceView.Curve edited =
                ScienceView.Curve.byIndex(SampleSeries.burst("here", "Hz", hertz.size(), hertz::get), 1);
        ScienceView.Curve defaults = ScienceView.Curve.byIndex(
                SampleSeries.burst(
                        "default",
                        "Hz",
                        ControlTable.SLOTS,
                        slot -> ControlTable.defaultValue(editor.field(ControlTable.slot(slot)))),
                1);
        boolean changed = !hertz.equals(IntStream.range(0, ControlTable.SLOTS)
                .mapToObj(slot -> (long) defaults.series().value(slot))
                .toList());
        chart = Charts.plot(new ScienceView.Chart(
                "",
                "step",
                ScienceView.Style.POINTS,
                List.of(new ScienceView.Strip("Sweep", changed ? List.of(edited, defaults) : List.of(edited))),
                ""));
        chart.setLogarithmic(true);
        chart.setOnScroll(null); // The wheel scrolls the form.
        chartCard.getChildren().setAll(chart);
        showDifferences();
        preview.show(dumpOnly ? CommandSequence.of(CommandRequest.of(ControlTable.DUMP)) : editor.sequence());
    }

    private void showDifferences() {
        Predicate<String> differsFromDump = name -> dump.isPresent()
                && !editor.raw(name)
                        .equals(OptionalLong.of(dump.get().value(name).raw()));
        differences
                .getItems()
                .setAll(ControlTable.NAMES.stream()
                        .filter(name -> editor.isChanged(name) || differsFromDump.test(name))
                        .toList());
        differences.tick();
        long count = ControlTable.NAMES.stream().filter(differsFromDump).count();
        if (dump.isEmpty()) {
            onBoard.show(StatusStyle.IDLE, "The table on board has not been dumped");
        } else {
            onBoard.show(
                    count == 0 ? StatusStyle.OK : StatusStyle.EDITED,
                    (count == 0 ? "The same as" : Numbers.count(count, "difference") + " from") + " the dump at "
                            + dumpTime);
        }
    }

    private Node frequenciesSection() {
        GridPane grid = Controls.styled(new GridPane(), "frequencies");
        ColumnConstraints equal = new ColumnConstraints();
        equal.setPercentWidth(100.0 / COLUMNS);
        grid.getColumnConstraints().addAll(Collections.nCopies(COLUMNS, equal));
        for (int slot = 0; slot < ControlTable.SLOTS; slot++) {
            String name = ControlTable.slot(slot);
            int index = slot;
            TextField text = Controls.growing(textField(name, name));
            text.setPrefWidth(60);
            HBox cell = linkToBits(
                    Controls.styled(
                            Controls.row(
                                    Controls.width(
                                            Controls.label(String.valueOf(slot + 1), "muted", "small", "right"), 16),
                                    text),
                            "setting"),
                    name);
            cell.setSpacing(4);
            // The frequencies beyond NFREQ are sent too, so they stay editable.
            onUpdate(() -> Controls.setPseudoClass(
                    cell, "idle", index >= editor.raw("NFREQ").orElse(ControlTable.SLOTS)));
            GridPane.setHgrow(cell, Priority.ALWAYS);
            grid.add(cell, slot / (ControlTable.SLOTS / COLUMNS), slot % (ControlTable.SLOTS / COLUMNS));
        }
        TextField from = frequencyField("fill-from", "20");
        TextField to = frequencyField("fill-to", "10000");
        HBox fillRow = Controls.styled(
                Controls.row(
                        Controls.fixed(Controls.label("Fill")),
                        from,
                        Controls.fixed(Controls.label("to")),
                        to,
                        fillButton("Linear", from, to, false),
                        fillButton("Logarithmic", from, to, true)),
                "setting");
        fillRow.setSpacing(6);
        return section("Active mode frequencies (Hz)", row("NFREQ"), fillRow, grid);
    }

    private static TextField frequencyField(String id, String text) {
        TextField field = Controls.width(Controls.styled(new TextField(text), "number"), 60);
        field.setId(id);
        return field;
    }

    private Button fillButton(String title, TextField from, TextField to, boolean logarithmic) {
        Button button = Controls.fixed(Controls.styled(new Button(title), "compact"));
        Controls.setTooltip(
                button,
                "Spread the frequencies in use in equal " + (logarithmic ? "ratios" : "steps")
                        + ", to the nearest hertz");
        button.setOnAction(event -> Dialogs.attempt(
                button.getScene().getWindow(),
                "Fill",
                () -> change(() -> editor.fill(from.getText(), to.getText(), logarithmic))));
        return button;
    }

    private Node passiveSection() {
        return section(
                "Passive mode and Langmuir probe",
                row(
                        "Sampling rate",
                        "SFREQ",
                        textField("SFREQ", "SFREQ"),
                        () -> "Hz"
                                + table.map(values -> " · gives " + Numbers.significant(values.actualRate(), 6))
                                        .orElse("")),
                row(
                        "Samples",
                        "NSAMP",
                        choice("NSAMP", List.of(1024L, 2048L, 4096L, 8192L)),
                        () -> table.map(values -> JobcardDurations.approximate(
                                        values.value("NSAMP").number() / values.actualRate()))
                                .orElse("")),
                row("NSKIP"),
                row("NBIN"),
                row(
                        "Langmuir divider",
                        "INTDIV",
                        textField("INTDIV", "INTDIV"),
                        () -> table.map(values -> "up to "
                                        + JobcardDurations.approximate(
                                                2e-7 * (values.value("INTDIV").number() + 1) * 0xFFFF))
                                .orElse("")));
    }

    private Node unusedSection() {
        VBox section = section("Sent, but not used by the flight software", row("LMREP"), row("ELEC"));
        List<Field> nibbles = editor.electrodes();
        for (int i = 0; i < nibbles.size(); i++) {
            int shift = 8 - 4 * i;
            Map<Long, String> names = ArgumentFormatter.choices(nibbles.get(i));
            ComboBox<Long> box =
                    Controls.choice(List.copyOf(names.keySet()), raw -> names.getOrDefault(raw, String.valueOf(raw)));
            box.setId("argument-" + nibbles.get(i).name());
            box.valueProperty().addListener((property, old, raw) -> {
                if (raw != null) {
                    change(() -> editor.set(
                            "ELEC", Hex.number((editor.raw("ELEC").orElse(0) & ~(15L << shift)) | (raw << shift), 16)));
                }
            });
            onUpdate(() -> box.setValue((editor.raw("ELEC").orElse(0) >> shift) & 15));
            section.getChildren().add(row(nibbles.get(i).title(), "ELEC", box, () -> ""));
            Controls.width(box, 196);
        }
        return section;
    }
}
