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

/** Displays one measurement: its findings, a choice of its parts, and a tab for each view of the selected part. */
final class AnalysisView extends ResultView {
    private final Label title = Controls.fixed(Controls.label("", "strong"));
    private final Label summary = Controls.growing(Controls.label("", "muted"));
    private final Badge verdict = new Badge();
    private final FindingsView findings = new FindingsView();
    private final ScrollPane findingsScroller = Controls.scrolling(findings);
    private final ComboBox<Analysis.Part> parts = Controls.fixed(Controls.choice(List.of(), Analysis.Part::title));
    private final CheckBox logarithmic = Controls.fixed(new CheckBox("Logarithmic"));
    private final HBox tabs = Controls.styled(new HBox(2), "tabs");
    private final Label note = Controls.styled(Controls.paragraph(""), "muted", "small");
    /** The tab that the operator selected last. It is selected again in any measurement that has a tab of that title. */
    private String preferredTitle = "";

    private final Map<String, Boolean> logarithmicByTitle = new HashMap<>();
    private String shownTitle = "";
    private List<ScienceView> tabViews = List.of();
    private @Nullable Plot plot;
    private @Nullable HeatMapView heatMap;

    AnalysisView() {
        super(7);
        setId("analysis");
        parts.setId("parts");
        logarithmic.setId("logarithmic");
        logarithmic.setOnAction(event -> {
            logarithmicByTitle.put(shownTitle, logarithmic.isSelected());
            if (plot != null) {
                plot.setLogarithmic(logarithmic.isSelected());
            }
        });
        verdict.setFilled(true);
        findingsScroller.setMaxHeight(84);
        findingsScroller
                .minHeightProperty()
                .bind(Bindings.min(84, findings.heightProperty().add(2)));

        parts.valueProperty().addListener((property, old, part) -> {
            if (part != null) {
                showTabs(part.views().get());
            }
        });
        getChildren()
                .addAll(
                        Controls.row(title, summary, verdict),
                        findingsScroller,
                        Controls.row(tabs, Controls.spacer(), logarithmic, parts),
                        card,
                        note);
    }

    void show(PacketRecord measurement, Packet packet, Analysis analysis) {
        title.setText(requireNonNull(measurement.kind()).title());
        summary.setText(Stream.of(
                        analysis.summary(),
                        packet.onboardTime().map(FieldValue::text).orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(joining("  ·  ")));
        Controls.setTooltip(summary, summary.getText());
        Charts.showVerdict(verdict, analysis.passed());
        Controls.showIf(verdict, analysis.passed() != null);
        findings.show(measurement.problems().stream()
                .map(problem -> new Finding(
                        problem.severity(),
                        problem.code(),
                        Character.toUpperCase(problem.message().charAt(0))
                                + problem.message().substring(1)))
                .toList());
        Controls.showIf(findingsScroller, !measurement.problems().isEmpty());
        parts.getItems().setAll(analysis.parts());
        parts.setValue(analysis.parts().get(0));
        Controls.showIf(parts, analysis.parts().size() > 1);
    }

    @Override
    protected void animate() {
        if (plot != null) {
            plot.animate();
        }
        if (heatMap != null) {
            heatMap.animate();
        }
    }

    @Override
    protected boolean hasPicture() {
        return plot != null || heatMap != null;
    }

    @Override
    protected void exportPng(Path file) {
        if (plot != null) {
            plot.exportPng(file);
        } else if (heatMap != null) {
            heatMap.exportPng(file);
        }
    }

    private void showTabs(List<ScienceView> views) {
        List<String> titles = views.stream().map(ScienceView::title).toList();
        // Unchanged tabs are reused. Otherwise a click is lost if a measurement arrives between press and release.
        if (!titles.equals(tabViews.stream().map(ScienceView::title).toList())) {
            tabs.getChildren().clear();
            for (String name : titles) {
                ToggleButton tab = Controls.fixed(new ToggleButton(name));
                tab.setOnAction(event -> {
                    // The last tab is the sheet of all fields. It is not remembered, so the next measurement opens on
                    // its first tab.
                    preferredTitle = name.equals(titles.get(titles.size() - 1)) ? "" : name;
                    showView(tabViews.get(titles.indexOf(name)));
                });
                tabs.getChildren().add(tab);
            }
        }
        tabViews = views;
        showView(views.stream()
                .filter(view -> view.title().equals(preferredTitle))
                .findFirst()
                .orElse(views.get(0)));
    }

    private void showView(ScienceView view) {
        tabs.getChildren()
                .forEach(tab -> ((ToggleButton) tab)
                        .setSelected(((ToggleButton) tab).getText().equals(view.title())));
        plot = null;
        heatMap = null;
        note.setText("");
        shownTitle = view.title();
        Controls.showIf(
                logarithmic,
                view instanceof ScienceView.Chart chart
                        && (chart.style() == ScienceView.Style.SPECTRUM || chart.style() == ScienceView.Style.STICKS));
        if (view instanceof ScienceView.Chart chart) {
            plot = Charts.plot(chart);
            plot.setId("chart");
            logarithmic.setSelected(
                    logarithmicByTitle.getOrDefault(shownTitle, chart.style() == ScienceView.Style.SPECTRUM));
            plot.setLogarithmic(logarithmic.isSelected());
            card.getChildren().setAll(plot);
            note.setText(chart.note());
        } else if (view instanceof ScienceView.HeatMap map) {
            heatMap = new HeatMapView(map);
            card.getChildren().setAll(heatMap);
            note.setText(map.note());
        } else {
            card.getChildren().setAll(Charts.table((ScienceView.Sheet) view));
        }
        Controls.showIf(note, !note.getText().isEmpty());
        // A new picture has no size until it is laid out. Doing that now avoids one blank frame per measurement.
        applyCss();
        layout();
        animate();
    }
}
