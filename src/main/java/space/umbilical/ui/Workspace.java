package space.umbilical.ui;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Tape;
import space.umbilical.definition.Definition;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Severity;
import space.umbilical.ui.panel.CommandsPanel;
import space.umbilical.ui.panel.OverviewPanel;
import space.umbilical.ui.panel.PacketsPanel;
import space.umbilical.ui.panel.PlotsPanel;
import space.umbilical.ui.panel.TelemetryPanel;
import space.umbilical.ui.widget.Controls;

/** One bench on screen: the top bar, the rail with its panels, and the bottom strip. */
final class Workspace {
    private static final int LEAST_PANEL_HEIGHT = 330;
    private static final String STRIP_HEIGHT = "strip.height";

    private final Desk desk;
    private final Map<String, PanelHost> hosts = new LinkedHashMap<>();
    private final Map<String, ToggleButton> railButtons = new HashMap<>();
    private final StackPane stage = new StackPane();
    private final TopBar topBar;
    private final BottomStrip bottomStrip;

    private final QuickSearch search;
    private final StackPane view;
    private PanelHost shown;

    Workspace(Bench bench, Settings settings, FilePicker files, @Nullable String limits) {
        desk = new Desk(bench, settings, files, this::show);
        String set = Objects.requireNonNullElse(limits, settings.get(desk.key("limits"), ""));
        bench.definition().limitSets().stream()
                .filter(s -> s.name().equals(set))
                .forEach(bench.monitor()::useLimits);
        VBox rail = Controls.styled(new VBox(2), "rail");
        for (Panel.Entry entry : entriesOf(bench.definition())) {
            hosts.put(entry.id(), new PanelHost(entry, desk, this::caption));
            ToggleButton button = new ToggleButton(entry.title(), new FontIcon(entry.icon()));
            button.setId("rail-" + entry.id());
            button.setMaxWidth(Double.MAX_VALUE);
            button.setOnAction(event -> show(entry.id(), ""));
            railButtons.put(entry.id(), button);
            rail.getChildren().add(button);
        }
        search = new QuickSearch(desk, entriesOf(bench.definition()));
        Button find = Controls.button("Search", Feather.SEARCH, search::open);
        find.setMaxWidth(Double.MAX_VALUE);
        Controls.tip(find, "Every command, parameter and panel (Ctrl+K)");
        rail.getChildren().addAll(Controls.spacer(), find);
        topBar = new TopBar(bench, () -> toggleRecording(desk, stage));
        bottomStrip = new BottomStrip(desk);
        BorderPane middle = new BorderPane(stage, null, null, null, rail);
        middle.setMinHeight(LEAST_PANEL_HEIGHT);
        middle.setPrefHeight(LEAST_PANEL_HEIGHT);
        stage.setMinSize(0, 0);
        view = new StackPane(new VBox(topBar, Controls.growing(middle), grip(), bottomStrip), search);
        shown = hosts.getOrDefault(
                settings.get(desk.key("panel"), ""), hosts.values().iterator().next());
        display();
        Platform.runLater(() -> hosts.values().forEach(PanelHost::restore));
    }

    Node view() {
        return view;
    }

    Bench bench() {
        return desk.bench();
    }

    List<Panel.Entry> entries() {
        return hosts.values().stream().map(PanelHost::entry).toList();
    }

    /** The instrument and where its telemetry comes from, for window titles. */
    String caption() {
        return bench().definition().title() + " (" + TopBar.source(bench()).toLowerCase(Locale.ROOT) + ")";
    }

    /** Shows a panel, at the parameter or command of that name unless the name is empty. */
    void show(String id, String name) {
        PanelHost host = requireNonNull(hosts.get(id));
        if (!host.bringToFront()) {
            shown = host;
            desk.settings().put(desk.key("panel"), id);
        }
        display();
        if (!name.isEmpty()) {
            host.panel().reveal(name);
        }
    }

    void search() {
        search.open();
    }

    void useLimits(LimitSet set) {
        bench().monitor().useLimits(set);
        bench().say(Severity.INFO, "The ground limits are now " + set.describe());
        desk.settings().put(desk.key("limits"), set.name());
    }

    void toggleRecording() {
        toggleRecording(desk, stage);
    }

    void refresh() {
        topBar.refresh();
        bottomStrip.refresh();
        visible().forEach(PanelHost::refresh);
    }

    void animate() {
        visible().forEach(host -> host.panel().animate());
    }

    void close() {
        hosts.values().forEach(PanelHost::close);
        bench().close();
    }

    /** The edge by which the bottom strip is dragged. The strip keeps its height when the window's changes. */
    private Node grip() {
        double screen = Screen.getPrimary().getVisualBounds().getHeight();
        bottomStrip.setPrefHeight(desk.settings().number(STRIP_HEIGHT, screen < 900 ? 150 : 190));
        Region grip = Controls.styled(new Region(), "grip");
        grip.setOnMouseDragged(event -> {
            double room = view.getHeight() - topBar.getHeight() - LEAST_PANEL_HEIGHT;
            double wanted =
                    view.getHeight() - view.sceneToLocal(0, event.getSceneY()).getY();
            bottomStrip.setPrefHeight(Math.max(bottomStrip.getMinHeight(), Math.min(room, wanted)));
            desk.settings().put(STRIP_HEIGHT, Math.round(bottomStrip.getPrefHeight()));
        });
        return grip;
    }

    private void display() {
        railButtons.forEach(
                (id, button) -> button.setSelected(id.equals(shown.entry().id())));
        stage.getChildren().setAll(shown.slot());
        shown.refresh();
    }

    private Stream<PanelHost> visible() {
        return hosts.values().stream().filter(host -> host.equals(shown) || host.isTornOff());
    }

    private static void toggleRecording(Desk desk, Node near) {
        Tape tape = desk.bench().tape();
        tape.file()
                .ifPresentOrElse(
                        file -> Dialogs.ask(
                                near.getScene().getWindow(),
                                "Stop recording?",
                                Controls.paragraph("The recording to " + file + " will end."),
                                "Stop",
                                tape::stop),
                        () -> desk.withFile(
                                near,
                                FilePicker.Purpose.SAVE,
                                "Record to a new file",
                                desk.bench().definition().name() + "-"
                                        + Instant.now()
                                                .truncatedTo(ChronoUnit.SECONDS)
                                                .toString()
                                                .replace(":", "") + ".umb",
                                tape::start));
    }

    private static List<Panel.Entry> entriesOf(Definition definition) {
        List<Panel.Entry> entries = new ArrayList<>(
                List.of(OverviewPanel.ENTRY, TelemetryPanel.ENTRY, PlotsPanel.ENTRY, CommandsPanel.ENTRY));
        for (InstrumentPanels own : ServiceLoader.load(InstrumentPanels.class)) {
            if (own.name().equals(definition.name())) {
                entries.addAll(own.panels());
            }
        }
        entries.add(PacketsPanel.ENTRY);
        return entries;
    }
}
