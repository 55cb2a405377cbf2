package space.umbilical.ui.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.config.Version;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.SimulatedFault;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.RecordingFolderSetting;
import space.umbilical.ui.dialog.ForwardDialog;
import space.umbilical.ui.dialog.LogDialogs;
import space.umbilical.ui.dialog.TimeServiceDialog;
import space.umbilical.ui.guide.GuideWindow;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.Settings;

/** The menu bar of a window. The start screen has no workspace, and so has fewer menus. */
final class Menus {
    private final ConsoleWindow window;
    private final @Nullable Workspace workspace;

    Menus(ConsoleWindow window, @Nullable Workspace workspace) {
        this.window = window;
        this.workspace = workspace;
    }

    MenuBar bar() {
        MenuBar bar = new MenuBar(fileMenu());
        if (workspace != null) {
            Device device = workspace.device();
            if (!device.spec().isFile()) {
                bar.getMenus().add(linkMenu(device));
            }
            List<SimulatedFault> faults = device.link().map(LiveSource::faults).orElse(List.of());
            if (!faults.isEmpty()) {
                bar.getMenus()
                        .add(menu(
                                "F_aults",
                                faults.stream()
                                        .map(fault -> faultItem(device, fault))
                                        .toArray(MenuItem[]::new)));
            }
        }
        bar.getMenus().addAll(viewMenu(), helpMenu());
        return bar;
    }

    private Menu fileMenu() {
        Menu menu = menu("_File");
        List<MenuItem> items = menu.getItems();
        if (workspace != null) {
            items.add(item("Start screen", "Shortcut+I", window::startScreen));
        }
        items.add(item("Open capture…", "Shortcut+O", window::openCapture));
        items.add(item("Open definition…", "", window::openDefinition));
        if (workspace != null && !workspace.device().spec().isFile()) {
            PanelContext context = workspace.context();
            items.add(item("Reload definition", "F5", () -> reloadDefinition(context)));
        }
        items.add(new SeparatorMenuItem());
        items.add(item("Close", "Shortcut+Q", window::quit));
        return menu;
    }

    private void reloadDefinition(PanelContext context) {
        Dialogs.attempt(
                window.stage(),
                "Reload the definition",
                () -> context.reload(context.corrections().text()));
    }

    private Menu viewMenu() {
        Menu menu = menu("_View");
        if (workspace != null) {
            menu.getItems().addAll(workspaceItems(workspace));
        }
        menu.getItems().add(item("Switch between dark and light", "Shortcut+T", () -> {
            (Theme.current() == Theme.DARK ? Theme.LIGHT : Theme.DARK).apply();
            window.settings().put("theme", Theme.current().name());
        }));
        return menu;
    }

    private Menu helpMenu() {
        return menu(
                "_Help",
                item("Guide", "F1", () -> GuideWindow.show(workspace == null ? "tour" : workspace.guidePage())),
                item("Keys", "", () -> GuideWindow.show("tour#keys")),
                item("Troubleshooting", "", () -> GuideWindow.show("troubleshooting")),
                new SeparatorMenuItem(),
                item("About", "", this::showAbout));
    }

    private void showAbout() {
        Settings settings = window.settings();
        String text = "A console for space instruments on the bench.\nSettings: %s\nRecordings: %s"
                .formatted(
                        settings.folders().settings(),
                        RecordingFolderSetting.get(settings).folder());
        Dialogs.show(window.stage(), Version.text(), Controls.label(text));
    }

    private Menu linkMenu(Device device) {
        Instrument instrument = device.instrument();
        MenuItem warm = item("Simulator", "", () -> window.simulate(instrument, false));
        MenuItem cold = item("Simulator, from power-on", "", () -> window.simulate(instrument, true));
        MenuItem disconnect = item(
                "Disconnect", "", () -> window.change(new WindowRequest(instrument, new SourceSpec.Offline(), null)));
        MenuItem record =
                item("Start a new recording", "Shortcut+R", device.bench().autoRecorder()::startNextFile);
        MenuItem note = item("Add a note…", "Shortcut+N", () -> LogDialogs.note(window.stage(), device));
        MenuItem forward = item(
                "Forward packets…",
                "",
                () -> device.link().ifPresent(link -> ForwardDialog.show(window.stage(), link)));
        MenuItem time = item(
                "Time service…",
                "",
                () -> TimeServiceDialog.show(window.stage().getScene().getRoot(), device));
        time.setVisible(device.timeService().spec().isPresent());
        CheckMenuItem sound = new CheckMenuItem("Sound alarms");
        sound.setSelected(AlarmSound.isOn(window.settings()));
        sound.selectedProperty()
                .addListener((property, old, on) -> window.settings().put(AlarmSound.SETTING, on));

        Stream.of(disconnect, forward, record, note)
                .forEach(entry -> entry.setDisable(device.link().isEmpty()));
        return menu(
                "_Link",
                item("Connect…", "Shortcut+L", () -> window.connect(instrument)),
                warm,
                cold,
                disconnect,
                forward,
                time,
                new SeparatorMenuItem(),
                record,
                note,
                sound);
    }

    private static MenuItem faultItem(Device device, SimulatedFault fault) {
        CheckMenuItem item = new CheckMenuItem(fault.title());
        item.setSelected(fault.isOn());
        item.selectedProperty().addListener((property, old, on) -> {
            fault.set(on);
            device.log()
                    .add(Severity.INFO, "Simulator fault switched %s: %s".formatted(on ? "on" : "off", fault.title()));
        });
        return item;
    }

    private static List<MenuItem> workspaceItems(Workspace shown) {
        List<MenuItem> items =
                new ArrayList<>(List.of(item("Search…", "Shortcut+K", shown::search), new SeparatorMenuItem()));
        List<Panel.Entry> entries = shown.entries();
        for (int i = 0; i < entries.size(); i++) {
            Panel.Entry entry = entries.get(i);
            items.add(item(entry.title(), i < 9 ? "Shortcut+" + (i + 1) : "", () -> shown.show(entry.id(), "")));
        }
        items.add(new SeparatorMenuItem());
        Device device = shown.device();
        if (device.definition().limitSets().size() > 1 && !device.spec().isFile()) {
            ToggleGroup sets = new ToggleGroup();
            Menu limits = menu("Ground limits");
            for (LimitSet set : device.definition().limitSets()) {
                RadioMenuItem choice = new RadioMenuItem(set.describe());
                choice.setMnemonicParsing(false);
                choice.setToggleGroup(sets);
                choice.setSelected(device.monitor().limits().filter(set::equals).isPresent());
                choice.setOnAction(event -> shown.useLimits(set));
                limits.getItems().add(choice);
            }
            items.add(limits);
        }
        return items;
    }

    private static Menu menu(String title, MenuItem... items) {
        Menu menu = new Menu(title, null, items);
        menu.setId("menu-" + Names.key(title));
        return menu;
    }

    private static MenuItem item(String title, String keys, Runnable action) {
        MenuItem item = new MenuItem(title);
        item.setOnAction(event -> action.run());
        if (!keys.isEmpty()) {
            item.setAccelerator(KeyCombination.keyCombination(keys));
        }
        return item;
    }
}
