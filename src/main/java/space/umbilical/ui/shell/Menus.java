package space.umbilical.ui.shell;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.config.Version;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Severity;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.SimulatedFault;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.RecordingFolderSetting;
import space.umbilical.ui.dialog.LogDialogs;
import space.umbilical.ui.guide.GuideWindow;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.Dialogs;

/** The menu bar of a window, for the workspace that it shows now, if any. */
final class Menus {
    private final ConsoleWindow window;
    private final @Nullable Workspace workspace;

    Menus(ConsoleWindow window, @Nullable Workspace workspace) {
        this.window = window;
        this.workspace = workspace;
    }

    MenuBar bar() {
        Menu file = menu(
                "_File",
                item("Open capture…", "Shortcut+O", window::openCapture),
                item("Open definition…", "", window::openDefinition),
                new SeparatorMenuItem(),
                item("Close", "Shortcut+Q", window::quit));
        Menu view = menu("_View");
        MenuBar bar = new MenuBar(file);
        if (workspace != null) {
            Device device = workspace.device();
            file.getItems().add(0, item("Start screen", "Shortcut+I", window::startScreen));
            if (!device.spec().isFile()) {
                bar.getMenus().add(link(workspace));
                PanelContext context = workspace.context();
                file.getItems()
                        .add(
                                3,
                                item(
                                        "Reload definition",
                                        "F5",
                                        () -> Dialogs.attempt(
                                                window.stage(),
                                                "Reload the definition",
                                                () -> context.reload(
                                                        context.corrections().text()))));
            }
            List<SimulatedFault> faults = device.link().map(LiveSource::faults).orElse(List.of());
            if (!faults.isEmpty()) {
                bar.getMenus()
                        .add(menu(
                                "F_aults",
                                faults.stream()
                                        .map(fault -> fault(device, fault))
                                        .toArray(MenuItem[]::new)));
            }
            view.getItems().addAll(panels(workspace));
        }
        view.getItems().add(item("Switch between dark and light", "Shortcut+T", () -> {
            (Theme.current() == Theme.DARK ? Theme.LIGHT : Theme.DARK).apply();
            window.settings().put("theme", Theme.current().name());
        }));
        bar.getMenus().add(view);
        bar.getMenus()
                .add(menu(
                        "_Help",
                        item("Guide", "F1", () -> GuideWindow.show(workspace == null ? "tour" : workspace.guidePage())),
                        item("Keys", "", () -> GuideWindow.show("tour#keys")),
                        item("Troubleshooting", "", () -> GuideWindow.show("troubleshooting")),
                        new SeparatorMenuItem(),
                        item(
                                "About",
                                "",
                                () -> Dialogs.show(
                                        window.stage(),
                                        Version.text(),
                                        Controls.label("A console for space instruments on the bench.\nSettings: "
                                                + window.settings().folders().settings() + "\nRecordings: "
                                                + RecordingFolderSetting.get(window.settings())
                                                        .folder())))));
        return bar;
    }

    private Menu link(Workspace shown) {
        Device device = shown.device();
        Instrument instrument = device.instrument();
        MenuItem warm = item("Simulator", "", () -> window.simulate(instrument, false));
        MenuItem cold = item("Simulator, from power-on", "", () -> window.simulate(instrument, true));
        MenuItem disconnect = item(
                "Disconnect", "", () -> window.change(new WindowRequest(instrument, new SourceSpec.Offline(), null)));
        MenuItem record =
                item("Start a new recording", "Shortcut+R", device.bench().autoRecorder()::startNextFile);
        MenuItem note = item("Add a note…", "Shortcut+N", () -> LogDialogs.note(window.stage(), device));
        MenuItem forward = item("Forward packets…", "", () -> forward(device));
        CheckMenuItem sound = new CheckMenuItem("Sound alarms");
        sound.setSelected(AlarmSound.isOn(window.settings()));
        sound.selectedProperty()
                .addListener((property, old, on) -> window.settings().put(AlarmSound.SETTING, on));

        Stream.of(disconnect, forward, record, note)
                .forEach(entry -> entry.setDisable(!(device.spec() instanceof SourceSpec.Live)));
        return menu(
                "_Link",
                item("Connect…", "Shortcut+L", () -> window.connect(instrument)),
                warm,
                cold,
                disconnect,
                forward,
                new SeparatorMenuItem(),
                record,
                note,
                sound);
    }

    private void forward(Device device) {
        TextField targets = new TextField(device.link().orElseThrow().forwarders().stream()
                .map(one -> one.target().toString())
                .collect(joining(" ")));
        targets.setId("forward-to");
        targets.setPromptText("tcp-listen:10015, or udp:localhost:10015");
        VBox form = new VBox(
                10,
                Dialogs.form(Map.of("Forward to", targets)),
                Controls.styled(
                        Controls.paragraph(
                                "Each packet that is received goes there too, for Yamcs or a script of yours. Nothing that comes back is taken as a command. Leave it empty to stop."),
                        "muted"));
        form.setPrefWidth(520);
        Dialogs.ask(
                window.stage(),
                "Forward packets",
                form,
                "Apply",
                () -> device.link()
                        .orElseThrow()
                        .forward(Stream.of(targets.getText().split("[\\s,]+"))
                                .filter(text -> !text.isEmpty())
                                .map(LinkSpec::parse)
                                .toList()));
    }

    private static MenuItem fault(Device device, SimulatedFault fault) {
        CheckMenuItem item = new CheckMenuItem(fault.title());
        item.setSelected(fault.isOn());
        item.selectedProperty().addListener((property, old, on) -> {
            fault.set(on);
            device.log()
                    .add(Severity.INFO, "Simulator fault switched %s: %s".formatted(on ? "on" : "off", fault.title()));
        });
        return item;
    }

    private static List<MenuItem> panels(Workspace shown) {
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
