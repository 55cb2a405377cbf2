package space.umbilical.ui.instrument.sesame;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/** The builder for CASSE's jobcard. */
final class JobcardPanel implements Panel {
    private final JobcardEditor editor;
    private final SesameBuilderPanel panel;
    private final JobcardTimeline timeline = new JobcardTimeline();
    private final Label mode = Controls.fixed(Controls.label("", "figure"));
    private final Label forecast = Controls.growing(Controls.label("", "muted"));
    private final MenuButton presets = Controls.fixed(new MenuButton("Presets"));
    private Optional<Jobcard> card = Optional.empty();

    JobcardPanel(PanelContext context) {
        editor = new JobcardEditor(context.device());
        panel = new SesameBuilderPanel(context, editor, "jobcard.yaml");
        panel.onUpdate(this::update);
        mode.setId("jobcard-mode");
        forecast.setId("forecast");
        presets.setId("presets");
        for (JobcardEditor.Preset preset : JobcardEditor.PRESETS) {
            MenuItem item = new MenuItem(preset.title());
            item.setOnAction(event -> panel.change(() -> editor.use(preset)));
            presets.getItems().add(item);
        }
        CheckBox measure = Controls.fixed(new CheckBox("Then measure"));
        measure.setId("then-measure");
        Controls.tip(measure, "Send CAS_MES once housekeeping has shown that the jobcard arrived");
        panel.bind(
                measure,
                measure.selectedProperty(),
                () -> editor.state().followed(),
                () -> editor.setFollowed(measure.isSelected()));
        Node sections = SesameBuilderPanel.columns(
                new VBox(10, feet(), trigger()), new VBox(10, recording(), automatic(), other()));
        panel.setForm(new VBox(
                Controls.styled(Controls.row(mode, forecast, measure), "form-header"),
                Controls.growing(Controls.scrolling(Controls.styled(new VBox(sections), "panel-body"))),
                Controls.styled(new VBox(timeline), "form-footer")));
    }

    @Override
    public Node view() {
        return panel.view();
    }

    @Override
    public List<Node> tools() {
        return panel.tools(presets);
    }

    @Override
    public void refresh() {
        panel.refresh();
    }

    @Override
    public void animate() {
        timeline.animate();
    }

    private void update() {
        card = editor.card();
        mode.setText(card.map(known -> known.mode() + " mode").orElse("Not valid yet"));
        forecast.setText(
                card.map(CommandForecast::of).map(CommandForecast::toString).orElse(""));
        timeline.show(card.orElse(null));
        panel.preview.show(editor.sequence());
    }

    private Node feet() {
        GridPane options = Controls.styled(new GridPane(), "options");
        options.addRow(0, flag("TX_STATUS", "cycle", "Cycle transmitters"), flag("TX_STATUS", "reverse", "backwards"));
        options.addRow(1, flag("RX_STATUS", "cycle", "Cycle receivers"), flag("RX_STATUS", "reversed", "against them"));
        options.addRow(
                2,
                flag("FootTemp", "again", "Temperatures again after"),
                Controls.assumed(Stream.of("RX_STATUS", "FootTemp")
                        .map(name -> editor.field(name).notes().assumed())
                        .collect(joining("\n"))
                        .strip()));
        return SesameBuilderPanel.section("Feet", new LanderView(panel, editor), options);
    }

    private CheckBox flag(String argument, String flag, String text) {
        CheckBox box = new CheckBox(text);
        box.setId(argument + "-" + flag);
        Controls.tip(box, Controls.about(editor.field(argument)));
        panel.bind(box, box.selectedProperty(), () -> editor.has(argument, flag), () -> editor.toggle(argument, flag));
        return panel.linked(box, argument);
    }

    private Node recording() {
        List<Long> gains = LongStream.range(0, 16)
                .boxed()
                .sorted(Comparator.comparingDouble(Amplifier::gain))
                .toList();
        Node ping = panel.row("Ping duration", "SndDura", panel.text("SndDura", "SndDura"), () -> step("SndDura"));
        panel.onUpdate(() -> ping.setDisable(editor.isTriggered()));
        return SesameBuilderPanel.section(
                "Recording",
                panel.row(
                        "Sampling rate",
                        "SampFreq",
                        panel.text("SampFreq", "SampFreq"),
                        () -> "Hz"
                                + about(known -> known.channels() == 0
                                        ? ""
                                        : " · gives " + Numbers.significant(known.rate() / known.channels(), 6))),
                panel.row("Listening", "LisDura", panel.text("LisDura", "LisDura"), () -> step("LisDura")),
                panel.row(
                        "Gain",
                        "AGC",
                        panel.choice("AGC", gains),
                        () -> about(known -> "± "
                                + Numbers.significant(
                                        Amplifier.acceleration(Amplifier.FULL_SCALE, known.setting("AGC")), 3)
                                + " m/s²")),
                panel.row("SndFreq"),
                ping,
                panel.row("nMeas"),
                panel.row("Delay between", "AddDelay", panel.text("AddDelay", "AddDelay"), () -> "s"),
                panel.check("Stack"),
                panel.check("Statistics"),
                panel.check("SkipTS"));
    }

    private Node trigger() {
        Node timeout = panel.row(
                "Time-out",
                "SndDura",
                panel.text(JobcardEditor.TIMEOUT, "SndDura"),
                () -> editor.isTriggered() ? "s" : "s · needs a source");
        panel.onUpdate(() -> timeout.setDisable(!editor.isTriggered()));
        return SesameBuilderPanel.section(
                "Trigger",
                timeout,
                panel.row("TrgDelay"),
                level("Positive level", "TrgLevPos"),
                level("Negative level", "TrgLevNeg"));
    }

    private Node level(String title, String name) {
        return panel.row(
                title,
                name,
                panel.text(name, name),
                () -> about(known -> {
                    int adc = known.setting(name);
                    return "%s counts · %s mV\n%s m/s²"
                            .formatted(
                                    adc,
                                    Math.round(Amplifier.millivolts(adc)),
                                    Numbers.significant(Amplifier.acceleration(adc, known.setting("AGC")), 3));
                }));
    }

    private Node automatic() {
        return SesameBuilderPanel.section(
                "Automatic gain and trigger levels",
                panel.check("GGen"),
                panel.row("Compute gain", "GComp", panel.choice("GComp", List.of(0L, 1L, 2L, 3L)), () -> "0 is off"),
                panel.row("GTarVal"),
                panel.check("TLGen"),
                panel.check("TLComp"),
                panel.row("TLFactor"));
    }

    private Node other() {
        return SesameBuilderPanel.section(
                "Format",
                panel.row(
                        "Version",
                        "JobVersion",
                        panel.choice(
                                "JobVersion",
                                List.copyOf(ArgumentFormatter.choices(editor.field("JobVersion"))
                                        .keySet())),
                        () -> ""),
                panel.row("JobID"),
                panel.row("AmpSetup"),
                panel.row("FIFOLag"),
                panel.row("StartCond", () -> "not used"),
                panel.row("Spare", () -> "not used"),
                panel.row("Unused", () -> "not used"));
    }

    /** The unit that was picked for a duration. */
    private String step(String name) {
        return about(known -> {
            long word = known.value(name).raw();
            return name.equals("SndDura") && known.isTriggered()
                    ? ""
                    : known.isModern() && word >= 0x8000 ? (word - 0x8000) + " × 0.1 s" : word + " × 0.1 ms";
        });
    }

    private String about(Function<Jobcard, String> remark) {
        return card.map(remark).orElse("");
    }
}
