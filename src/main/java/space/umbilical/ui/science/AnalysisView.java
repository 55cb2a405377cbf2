package space.umbilical.ui.science;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.science.Analysis;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;

/** One measurement: what is wrong with it, and a choice of its parts and of the ways to look at them. */
final class AnalysisView extends VBox {
    private final Label title = Controls.fixed(Controls.label("", "strong"));
    private final Label summary = Controls.growing(Controls.label("", "muted"));
    private final Badge verdict = new Badge();
    private final FindingsView findings = new FindingsView();
    private final ScrollPane findingsScroller = Controls.scrolling(findings);
    private final ComboBox<Analysis.Part> parts = Controls.fixed(Controls.choice(List.of(), Analysis.Part::title));
    private final CheckBox logarithmic = Controls.fixed(new CheckBox("Logarithmic"));
    private final HBox tabs = Controls.styled(new HBox(2), "tabs");
    private final StackPane stage = Controls.growing(Controls.styled(new StackPane(), "card", "snug"));
    private final Label note = Controls.styled(Controls.paragraph(""), "muted", "small");
    /** The view that the operator chose last, which stays chosen in a measurement that has one of that name. */
    private String wanted = "";

    /** Whether the operator chose a logarithmic axis, by the view's title. */
    private final Map<String, Boolean> scales = new HashMap<>();

    private String shown = "";
    private List<ScienceView> offered = List.of();
    private @Nullable Plot plot;
    private @Nullable HeatMapView heatMap;

    AnalysisView() {
        super(7);
        setId("analysis");
        parts.setId("parts");
        logarithmic.setId("logarithmic");
        logarithmic.setOnAction(event -> {
            scales.put(shown, logarithmic.isSelected());
            if (plot != null) {
                plot.setLogarithmic(logarithmic.isSelected());
            }
        });
        verdict.setFilled(true);
        findingsScroller.setMaxHeight(84);
        findingsScroller
                .minHeightProperty()
                .bind(Bindings.min(84, findings.heightProperty().add(2)));
        stage.setMinHeight(0);
        stage.setPrefHeight(0);
        parts.valueProperty().addListener((property, old, part) -> {
            if (part != null) {
                offer(part.views().get());
            }
        });
        getChildren()
                .addAll(
                        Controls.row(title, summary, verdict),
                        findingsScroller,
                        Controls.row(tabs, Controls.spacer(), logarithmic, parts),
                        stage,
                        note);
        getStyleClass().add("panel-body");
    }

    void show(PacketRecord packetRecord, Packet packet, Analysis analysis) {
        title.setText(requireNonNull(packetRecord.kind()).title());
        summary.setText(Stream.of(
                        analysis.summary(),
                        packet.onboardTime().map(FieldValue::text).orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(joining("  ·  ")));
        Controls.tip(summary, summary.getText());
        Charts.verdict(verdict, analysis.passed());
        Controls.showIf(verdict, analysis.passed() != null);
        findings.show(packetRecord.problems().stream()
                .map(problem -> new Finding(
                        problem.severity(),
                        problem.code(),
                        Character.toUpperCase(problem.message().charAt(0))
                                + problem.message().substring(1)))
                .toList());
        Controls.showIf(findingsScroller, !packetRecord.problems().isEmpty());
        parts.getItems().setAll(analysis.parts());
        parts.setValue(analysis.parts().get(0));
        Controls.showIf(parts, analysis.parts().size() > 1);
    }

    void animate() {
        if (plot != null) {
            plot.animate();
        }
        if (heatMap != null) {
            heatMap.animate();
        }
    }

    boolean hasPicture() {
        return plot != null || heatMap != null;
    }

    /** Throws {@link InputException} if the file cannot be written. */
    void exportPng(Path file) {
        if (plot != null) {
            plot.exportPng(file);
        } else if (heatMap != null) {
            heatMap.exportPng(file);
        }
    }

    private void offer(List<ScienceView> views) {
        List<String> titles = views.stream().map(ScienceView::title).toList();
        // The same tabs stay, or a measurement that comes between press and release would swallow the click.
        if (!titles.equals(offered.stream().map(ScienceView::title).toList())) {
            tabs.getChildren().clear();
            for (String name : titles) {
                ToggleButton tab = Controls.fixed(new ToggleButton(name));
                tab.setOnAction(event -> {
                    wanted = name.equals(titles.get(titles.size() - 1)) ? "" : name;
                    display(offered.get(titles.indexOf(name)));
                });
                tabs.getChildren().add(tab);
            }
        }
        offered = views;
        display(views.stream()
                .filter(view -> view.title().equals(wanted))
                .findFirst()
                .orElse(views.get(0)));
    }

    private void display(ScienceView view) {
        tabs.getChildren()
                .forEach(tab -> ((ToggleButton) tab)
                        .setSelected(((ToggleButton) tab).getText().equals(view.title())));
        plot = null;
        heatMap = null;
        note.setText("");
        shown = view.title();
        Controls.showIf(
                logarithmic,
                view instanceof ScienceView.Chart chart
                        && (chart.style() == ScienceView.Style.SPECTRUM || chart.style() == ScienceView.Style.STICKS));
        if (view instanceof ScienceView.Chart chart) {
            plot = Charts.plot(chart);
            plot.setId("chart");
            logarithmic.setSelected(scales.getOrDefault(shown, chart.style() == ScienceView.Style.SPECTRUM));
            plot.setLogarithmic(logarithmic.isSelected());
            stage.getChildren().setAll(plot);
            note.setText(chart.note());
        } else if (view instanceof ScienceView.HeatMap map) {
            heatMap = new HeatMapView(map);
            stage.getChildren().setAll(heatMap);
            note.setText(map.note());
        } else {
            stage.getChildren().setAll(Charts.table((ScienceView.Sheet) view));
        }
        Controls.showIf(note, !note.getText().isEmpty());
        // A new picture has no size until it is laid out, and each measurement would begin with a blank frame.
        applyCss();
        layout();
        animate();
    }
}
