package space.umbilical.ui.instrument.mermag;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.settings.Budget;
import space.umbilical.instrument.mermag.settings.BudgetPlanner;
import space.umbilical.instrument.mermag.settings.BudgetSetting;
import space.umbilical.instrument.mermag.telemetry.ScienceReport;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;

/** The data rate, the time until the buffer is full, and the power, for the present settings or for chosen ones. */
final class BudgetPanel implements Panel {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final int CONTROL_WIDTH = 140;

    private final Device device;
    private final BudgetPlanner planner;
    private final List<Consumer<Budget>> updates = new ArrayList<>();
    /** For each interval whose text cannot be read, the reason. */
    private final Map<BudgetSetting, String> problems = new EnumMap<>(BudgetSetting.class);

    private final FindingsView findings = new FindingsView();
    private final Button follow =
            Controls.button("Use the instrument's settings", Feather.ROTATE_CCW, this::clearChoices);
    private final ScrollPane view;
    /** Whether the controls are being set from the model, and not by the operator. */
    private boolean showing;

    BudgetPanel(PanelContext context) {
        device = context.device();
        planner = new BudgetPlanner(device);
        follow.setId("follow-instrument");
        findings.setId("budget-problems");
        HBox figures = columns(
                figure("data-rate", "DATA RATE", BudgetPanel::dataRate, BudgetPanel::dataRateNote),
                figure("buffer", "BUFFER FULL AFTER", BudgetPanel::bufferTime, BudgetPanel::bufferNote),
                figure(
                        "power",
                        "POWER",
                        budget -> budget.power().watts().stream()
                                .mapToObj(watts -> Numbers.text(watts) + " W")
                                .findFirst()
                                .orElse("–"),
                        budget -> budget.power().basis()));
        VBox housekeeping = card("Housekeeping intervals", setting -> setting.kind() == BudgetSetting.Kind.INTERVAL);
        housekeeping.getChildren().add(findings);
        view = Controls.scrolling(Controls.styled(
                new VBox(
                        10,
                        figures,
                        columns(
                                card("Science and power", setting -> setting.kind() != BudgetSetting.Kind.INTERVAL),
                                housekeeping)),
                "panel-body"));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(Controls.label("This panel sends no commands.", "muted"), follow);
    }

    @Override
    public void refresh() {
        planner.update();
        Budget budget = planner.budget();
        showing = true;
        updates.forEach(update -> update.accept(budget));
        showing = false;
        follow.setDisable(!planner.hasChoices() && problems.isEmpty());
        findings.show(problems.values().stream()
                .map(text -> Finding.error("argument-invalid", text))
                .toList());
    }

    private static HBox columns(Region... cards) {
        Stream.of(cards).forEach(card -> Controls.growing(card).setPrefWidth(0));
        return new HBox(10, cards);
    }

    private VBox figure(String id, String title, Function<Budget, String> value, Function<Budget, String> note) {
        Label number = Controls.label("", "instrument");
        Label explanation = Controls.styled(Controls.paragraph(""), "muted", "small");
        updates.add(budget -> {
            // A figure that ignored an interval that is being typed would not be the one for the form as it stands.
            number.setText(problems.isEmpty() ? value.apply(budget) : "–");
            explanation.setText(problems.isEmpty() ? note.apply(budget) : "An interval cannot be read.");
        });
        VBox card =
                Controls.styled(new VBox(1, Controls.label(title, "caption"), number, explanation), "card", "floating");
        card.setId(id);
        return card;
    }

    private VBox card(String title, Predicate<BudgetSetting> belongs) {
        VBox card = Controls.styled(
                new VBox(
                        1,
                        Controls.styled(
                                Controls.row(
                                        Controls.label(title, "strong"),
                                        Controls.spacer(),
                                        Controls.label("bit/s", "muted", "small")),
                                "card-header")),
                "card");
        Stream.of(BudgetSetting.values())
                .filter(belongs)
                .forEach(setting -> card.getChildren().add(row(setting)));
        return card;
    }

    private Node row(BudgetSetting setting) {
        Control control = setting.kind() == BudgetSetting.Kind.INTERVAL ? intervalField(setting) : choice(setting);
        control.setId("budget-" + Names.word(setting));
        control.setAccessibleText(setting.title());
        Label title = Controls.growing(Controls.label(setting.title()));
        Badge origin = Controls.width(Controls.styled(new Badge(), "small"), 96);
        Label rate = Controls.width(Controls.label("", "mono"), 70);
        rate.setAlignment(Pos.CENTER_RIGHT);
        updates.add(budget -> {
            switch (planner.origin(setting)) {
                case INSTRUMENT -> origin.show(null, "on board");
                case DEFAULT -> origin.show(StatusStyle.ASSUMED, "default");
                case CHOSEN -> origin.show(StatusStyle.EDITED, "chosen");
            }
            Stream.of(title, origin, rate).forEach(label -> label.setOpacity(budget.applies(setting) ? 1 : 0.55));
            rate.setText(
                    !budget.applies(setting)
                            ? "not used"
                            : setting.makesPackets() ? Numbers.fixed(budget.bitsPerSecond(setting), 1) : "");
        });
        return Controls.styled(Controls.row(title, Controls.width(control, CONTROL_WIDTH), origin, rate), "setting");
    }

    private Control choice(BudgetSetting setting) {
        ComboBox<Long> box = switch (setting.kind()) {
            case MODE -> Controls.choice(Budget.MODES, device.definition().modes()::text);
            case SWITCH -> Controls.choice(List.of(0L, 1L), on -> on == 1 ? "On" : "Off");
            default ->
                Controls.choice(
                        LongStream.rangeClosed(0, 9).boxed().toList(),
                        code -> Numbers.text(ScienceReport.hertz(code)) + " Hz");
        };
        box.valueProperty().addListener((property, old, value) -> {
            if (!showing) {
                planner.choose(setting, value);
                refresh();
            }
        });
        updates.add(budget -> box.setValue(planner.value(setting)));
        return box;
    }

    private Control intervalField(BudgetSetting setting) {
        TextField field = Controls.styled(new TextField(), "mono");
        field.setAlignment(Pos.CENTER_RIGHT);
        Controls.setTooltip(field, "An interval such as 64 s, or off");
        field.textProperty().addListener((property, old, text) -> {
            if (!showing) {
                try {
                    planner.chooseInterval(setting, text);
                    problems.remove(setting);
                } catch (InputException e) {
                    problems.put(setting, String.valueOf(e.getMessage()));
                }
                refresh();
            }
        });
        updates.add(budget -> {
            boolean typing = field.isFocused() && planner.origin(setting) == BudgetPlanner.Origin.CHOSEN;
            if (!typing && !problems.containsKey(setting) && !field.getText().equals(planner.intervalText(setting))) {
                field.setText(planner.intervalText(setting));
            }
            Controls.setPseudoClass(field, "danger", problems.containsKey(setting));
        });
        return field;
    }

    private void clearChoices() {
        planner.clearChoices();
        problems.clear();
        refresh();
    }

    private static String dataRate(Budget budget) {
        return (budget.isCompressed() ? "about " : "") + bitRate(budget);
    }

    private static String bitRate(Budget budget) {
        return Numbers.fixed(budget.bitsPerSecond(), budget.bitsPerSecond() < 100 ? 1 : 0) + " bit/s";
    }

    private static String dataRateNote(Budget budget) {
        return budget.isCompressed()
                ? "If science compresses to 50 %; at most " + bitRate(budget.uncompressed()) + "."
                : "%s packets/s, and %s a day."
                        .formatted(
                                Numbers.significant(budget.packetsPerSecond(), 3),
                                Numbers.size(Math.round(budget.bitsPerSecond() * SECONDS_PER_DAY / 8)));
    }

    private static String bufferTime(Budget budget) {
        return Double.isFinite(budget.secondsUntilFull()) ? "about " + duration(budget) : "never";
    }

    private static String duration(Budget budget) {
        double minutes = budget.secondsUntilFull() / 60;
        return minutes < 100 ? Numbers.fixed(minutes, 1) + " min" : Numbers.fixed(minutes / 60, 1) + " h";
    }

    private static String bufferNote(Budget budget) {
        return budget.isCompressed() && Double.isFinite(budget.secondsUntilFull())
                ? "After a link loss; " + duration(budget.uncompressed()) + " if nothing compresses."
                : "After a link loss, with 1024 kbytes free (5.1.1.1.4).";
    }
}
