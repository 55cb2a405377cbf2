package space.umbilical.ui.shell;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.definition.Definition;
import space.umbilical.definition.LimitSet;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.ProcedureDocument;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.definition.DefinitionPanel;
import space.umbilical.ui.guide.Manual;
import space.umbilical.ui.procedure.ProceduresPanel;
import space.umbilical.ui.recording.RecordingsPanel;
import space.umbilical.ui.recording.ReplayBar;
import space.umbilical.ui.telemetry.LinkPanel;
import space.umbilical.ui.telemetry.OverviewPanel;
import space.umbilical.ui.telemetry.PacketsPanel;
import space.umbilical.ui.telemetry.PlotsPanel;
import space.umbilical.ui.telemetry.TelemetryPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Settings;

/** One device on screen: the top bar, the rail with its panels, and the bottom strip. */
final class Workspace {
    private static final int MIN_PANEL_HEIGHT = 330;
    private static final String STRIP_HEIGHT = "strip.height";

    private static final Map<String, String> GUIDE_PAGES = Map.of(
            "overview",
            "monitoring",
            "telemetry",
            "monitoring#limits",
            "plots",
            "monitoring#plots",
            "packets",
            "monitoring#gaps-and-damage",
            "commands",
            "commanding",
            "memory",
            "commanding#memory",
            "link",
            "links",
            "procedures",
            "procedures",
            "recordings",
            "recordings",
            "definition",
            "definitions#in-the-window");

    private final PanelContext context;
    private final Map<String, PanelHost> hosts = new LinkedHashMap<>();
    private final Map<String, ToggleButton> railButtons = new HashMap<>();
    private final StackPane panelArea = new StackPane();
    private final TopBar topBar;
    private final BottomStrip bottomStrip;

    private final QuickSearch search;
    private final StackPane view;
    private PanelHost selected;

    private final @Nullable ReplayBar replayBar;
    private final FramingBar framingBar;
    private final AlarmSound alarmSound;
    private final CloseGuard closeGuard = new CloseGuard(this);

    Workspace(Device device, ConsoleWindow window) {
        Settings settings = window.settings();
        context = new PanelContext(
                device,
                settings,
                window.files(),
                new ProcedureDocument(device, settings),
                this::show,
                window::openInNewWindow,
                window::rebuild);
        alarmSound = AlarmSound.of(device, settings);
        VBox rail = Controls.styled(new VBox(2), "rail");
        for (Panel.Entry entry : entriesOf(device)) {
            hosts.put(entry.id(), new PanelHost(entry, context, this::caption));
            ToggleButton button = new ToggleButton(entry.title(), new FontIcon(entry.icon()));
            button.setId("rail-" + entry.id());
            button.setMaxWidth(Double.MAX_VALUE);
            button.setOnAction(event -> show(entry.id(), ""));
            railButtons.put(entry.id(), button);
            rail.getChildren().add(button);
        }
        search = new QuickSearch(context, entriesOf(device));
        Button find = Controls.button("Search", Feather.SEARCH, search::open);
        find.setMaxWidth(Double.MAX_VALUE);
        Controls.setTooltip(find, "Every command, parameter and panel (Ctrl+K)");
        rail.getChildren().addAll(Controls.spacer(), find);
        topBar = new TopBar(device, () -> show(RecordingsPanel.ENTRY.id(), ""));
        replayBar = device.spec() instanceof SourceSpec.Replay replay
                ? new ReplayBar(context, replay.replayControl(), () -> window.decodeAgain(replay.replayControl()))
                : null;
        ScrollPane railScroller = Controls.scrolling(rail);
        railScroller.setFitToHeight(true);
        railScroller.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        rail.setMinHeight(Region.USE_PREF_SIZE);
        bottomStrip = new BottomStrip(context);
        BorderPane middle = new BorderPane(panelArea, null, null, null, railScroller);
        middle.setMinHeight(MIN_PANEL_HEIGHT);
        middle.setPrefHeight(MIN_PANEL_HEIGHT);
        panelArea.setMinSize(0, 0);
        framingBar = new FramingBar(device, framing -> window.useFraming(device, framing));
        VBox column = new VBox(topBar, framingBar, Controls.growing(middle), grip(), bottomStrip);
        if (replayBar != null) {
            column.getChildren().add(1, replayBar);
        }
        view = new StackPane(column, search);
        selected = hosts.getOrDefault(
                settings.get(context.key("panel"), ""),
                hosts.values().iterator().next());
        showSelectedPanel();
        Platform.runLater(() -> hosts.values().forEach(PanelHost::restore));
    }

    Node view() {
        return view;
    }

    Device device() {
        return context.device();
    }

    List<Panel.Entry> entries() {
        return hosts.values().stream().map(PanelHost::entry).toList();
    }

    /** The instrument and where its telemetry comes from, for window titles. */
    String caption() {
        return device().definition().title() + " (" + SourceKind.of(device()).word() + ")";
    }

    /** Shows a panel. If the name is not empty, the panel goes to that parameter or command. */
    void show(String id, String name) {
        PanelHost host = requireNonNull(hosts.get(id));
        if (!host.bringToFront()) {
            selected = host;
            context.settings().put(context.key("panel"), id);
        }
        showSelectedPanel();
        if (!name.isEmpty()) {
            host.panel().reveal(name);
        }
    }

    /** The page of the guide that describes the selected panel. */
    String guidePage() {
        String instrumentPage = Manual.pages().containsKey(device().definition().name())
                ? device().definition().name()
                : "monitoring";
        return GUIDE_PAGES.getOrDefault(selected.entry().id(), instrumentPage);
    }

    void search() {
        search.open();
    }

    void useLimits(LimitSet set) {
        device().useLimits(set);
        context.settings().put(context.key("limits"), set.name());
    }

    PanelContext context() {
        return context;
    }

    CloseGuard closeGuard() {
        return closeGuard;
    }

    void refresh() {
        closeGuard.refresh();
        if (replayBar != null) {
            replayBar.refresh();
            if (replayBar.pollSeek()) {
                hosts.values().forEach(PanelHost::onReplaySeek);
            }
        }
        showProcedureState();
        alarmSound.refresh();
        topBar.refresh();
        framingBar.refresh();
        bottomStrip.refresh();
        visible().forEach(PanelHost::refresh);
    }

    void animate() {
        if (replayBar != null) {
            replayBar.animate();
        }
        visible().forEach(host -> host.panel().animate());
    }

    void close() {
        hosts.values().forEach(PanelHost::close);
    }

    /** Shows on the rail that a procedure is running or has a question. An unnoticed question would stall the run. */
    private void showProcedureState() {
        ToggleButton button = railButtons.get(ProceduresPanel.ENTRY.id());
        if (button != null) {
            ProcedureDocument procedure = context.procedure();
            ((FontIcon) button.getGraphic())
                    .setIconCode(
                            procedure.isAsking()
                                    ? Feather.HELP_CIRCLE
                                    : procedure.isRunning() ? Feather.PLAY_CIRCLE : ProceduresPanel.ENTRY.icon());
            Controls.setPseudoClass(button, "warning", procedure.isAsking());
        }
    }

    /** The handle that resizes the bottom strip. The strip keeps its height when the window is resized. */
    private Node grip() {
        double screen = Screen.getPrimary().getVisualBounds().getHeight();
        bottomStrip.setPrefHeight(context.settings().number(STRIP_HEIGHT, screen < 900 ? 150 : 190));
        Region grip = Controls.styled(new Region(), "grip");
        grip.setOnMouseDragged(event -> {
            double room = view.getHeight() - topBar.getHeight() - MIN_PANEL_HEIGHT;
            double wanted =
                    view.getHeight() - view.sceneToLocal(0, event.getSceneY()).getY();
            bottomStrip.setPrefHeight(Math.max(bottomStrip.getMinHeight(), Math.min(room, wanted)));
            context.settings().put(STRIP_HEIGHT, Math.round(bottomStrip.getPrefHeight()));
        });
        return grip;
    }

    private void showSelectedPanel() {
        railButtons.forEach(
                (id, button) -> button.setSelected(id.equals(selected.entry().id())));
        panelArea.getChildren().setAll(selected.slot());
        selected.refresh();
    }

    private Stream<PanelHost> visible() {
        return hosts.values().stream().filter(host -> host.equals(selected) || host.isTornOff());
    }

    private static List<Panel.Entry> entriesOf(Device device) {
        Definition definition = device.definition();
        List<Panel.Entry> entries = new ArrayList<>(
                List.of(OverviewPanel.ENTRY, TelemetryPanel.ENTRY, PlotsPanel.ENTRY, CommandsPanel.ENTRY));
        InstrumentPanels.of(definition).ifPresent(own -> entries.addAll(own.panels()));
        entries.add(PacketsPanel.ENTRY);
        if (!device.spec().isFile()) {
            entries.addAll(
                    List.of(LinkPanel.ENTRY, ProceduresPanel.ENTRY, RecordingsPanel.ENTRY, DefinitionPanel.ENTRY));
        } else if (!device.spec().framing().kind().settings().isEmpty()) {
            // These framings have counts of frames to show.
            entries.add(LinkPanel.ENTRY);
        }
        return entries;
    }
}
