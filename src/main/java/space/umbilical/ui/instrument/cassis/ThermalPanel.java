package space.umbilical.ui.instrument.cassis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import space.umbilical.codec.FieldValue;
import space.umbilical.instrument.cassis.ThermalZones;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.CommandBuilder;
import space.umbilical.ui.plot.DeviceTraceSource;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Readout;

/** The builder for the five thermal zones. It shows each new range beside the temperature and the range on board. */
final class ThermalPanel extends CommandBuilder {
    private final List<Readout> readouts = new ArrayList<>();
    private final Plot plot;

    ThermalPanel(PanelContext context) {
        super(context, ThermalZones.COMMAND, Map.of());
        String unit = field("Zone1Min").engineering().unit();
        GridPane grid = new GridPane(14, 5);
        grid.addRow(
                0,
                Stream.of("CHANGE", "NEW MINIMUM", "NEW MAXIMUM", "MINIMUM NOW", "MAXIMUM NOW", "TEMPERATURE")
                        .map(title -> Controls.label(title, "caption"))
                        .toArray(Node[]::new));
        grid.getChildren().stream().skip(1).forEach(title -> GridPane.setHalignment(title, HPos.RIGHT));
        IntStream.rangeClosed(1, ThermalZones.COUNT).forEach(zone -> grid.addRow(zone, row(zone)));
        plot = new Plot(new DeviceTraceSource(device), 120, "The temperatures appear here as housekeeping arrives.");
        plot.setLanes(List.of(new Lane(
                "",
                IntStream.rangeClosed(1, ThermalZones.COUNT)
                        .mapToObj(zone -> "Z" + zone + "_CALC_TEMP")
                        .toList())));
        plot.setPrefHeight(120);
        setForm(Controls.styled(
                new VBox(
                        10,
                        grid,
                        Controls.styled(
                                Controls.paragraph(
                                        "Temperatures are in " + unit + ". A zone that is not ticked keeps its range."),
                                "muted",
                                "small"),
                        Controls.growing(Controls.styled(new StackPane(plot), "card", "snug"))),
                "panel-body"));
    }

    @Override
    protected String fileName() {
        return "temperatures.yaml";
    }

    @Override
    public void refresh() {
        readouts.forEach(readout -> readout.refresh(device.now()));
        super.refresh();
    }

    @Override
    public void animate() {
        plot.animate();
    }

    private Node[] row(int zone) {
        String name = "Zone" + zone;
        List<Readout> zoneReadouts = Stream.of("MIN", "MAX", "CALC")
                .map(kind -> Controls.width(new Readout(device.monitor(), "Z" + zone + "_" + kind + "_TEMP"), 92))
                .toList();
        readouts.addAll(zoneReadouts);
        CheckBox selected = linkControl(Controls.fixed(new CheckBox("Zone " + zone)), name);
        TextField minimum = textField(name + "Min", 92);
        TextField maximum = textField(name + "Max", 92);
        // A zone that is ticked starts from its range on board, never from zeros.
        selected.setOnAction(event -> set(
                selected.isSelected()
                        ? Map.of(
                                name,
                                "Set",
                                name + "Min",
                                zoneReadouts
                                        .get(0)
                                        .value()
                                        .map(FieldValue::text)
                                        .orElse(""),
                                name + "Max",
                                zoneReadouts
                                        .get(1)
                                        .value()
                                        .map(FieldValue::text)
                                        .orElse(""))
                        : Map.of(name, "Keep", name + "Min", "raw:0", name + "Max", "raw:0"),
                ""));
        onUpdate(() -> {
            selected.setSelected(raw(name).orElse(0) == 1);
            Stream.of(minimum, maximum).forEach(input -> {
                input.setDisable(!selected.isSelected());
                Controls.setPseudoClass(
                        input,
                        "unused",
                        !selected.isSelected() && input.getText().equals("raw:0"));
            });
        });
        return new Node[] {selected, minimum, maximum, zoneReadouts.get(0), zoneReadouts.get(1), zoneReadouts.get(2)};
    }
}
