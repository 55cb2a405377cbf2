package space.umbilical.ui.shell;

import java.util.ArrayList;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.event.Event;
import javafx.geometry.Pos;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.telemetry.TelemetryPanel;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;

/** One search over every panel, command and parameter. Choosing a command only opens its form. */
final class QuickSearch extends StackPane {
    private static final int MAX_HITS = 60;

    private record Hit(String kind, String title, String name, String panel) {}

    private final List<Hit> candidates = new ArrayList<>();
    private final TextField query = Controls.searchField("quick-search", "Search commands, parameters and panels");
    private final ListView<Hit> hits;
    private final PanelContext context;

    QuickSearch(PanelContext context, List<Panel.Entry> panels) {
        this.context = context;
        panels.forEach(panel -> candidates.add(new Hit("Panel", panel.title(), "", panel.id())));
        context.device()
                .definition()
                .commands()
                .forEach(command ->
                        candidates.add(new Hit("Command", command.title(), command.name(), CommandsPanel.ENTRY.id())));
        context.device()
                .monitor()
                .parameters()
                .forEach(parameter -> candidates.add(
                        new Hit("Parameter", parameter.title(), parameter.name(), TelemetryPanel.ENTRY.id())));
        hits = ListViews.of(
                "hits",
                FXCollections.observableArrayList(),
                "Nothing has that name.",
                () -> ListViews.titled(Hit::title, hit -> (hit.name + "  " + hit.kind).strip()),
                new CellRefresher());
        hits.setOnMouseClicked(event -> choose());
        query.textProperty().addListener((property, old, text) -> filter(text));
        VBox card = Controls.styled(new VBox(8, query, Controls.growing(hits)), "card", "floating");
        card.setMaxSize(620, 420);
        card.setOnMouseClicked(Event::consume);
        getChildren().add(card);
        setAlignment(Pos.TOP_CENTER);
        getStyleClass().add("veil");
        setVisible(false);
        setOnMouseClicked(event -> setVisible(false));
        addEventFilter(KeyEvent.KEY_PRESSED, this::onKeyPressed);
    }

    void open() {
        query.clear();
        filter("");
        setVisible(true);
        query.requestFocus();
    }

    private void filter(String text) {
        hits.getItems()
                .setAll(candidates.stream()
                        .filter(hit -> Controls.matches(text, hit.title, hit.name))
                        .limit(MAX_HITS)
                        .toList());
        hits.getSelectionModel().selectFirst();
        hits.scrollTo(0);
    }

    private void onKeyPressed(KeyEvent event) {
        switch (event.getCode()) {
            case ESCAPE -> setVisible(false);
            case ENTER -> choose();
            case DOWN -> hits.getSelectionModel().selectNext();
            case UP -> hits.getSelectionModel().selectPrevious();
            default -> {
                return;
            }
        }
        hits.scrollTo(Math.max(0, hits.getSelectionModel().getSelectedIndex() - 5));
        event.consume();
    }

    private void choose() {
        Hit hit = hits.getSelectionModel().getSelectedItem();
        if (hit != null) {
            setVisible(false);
            context.navigator().accept(hit.panel, hit.name);
        }
    }
}
