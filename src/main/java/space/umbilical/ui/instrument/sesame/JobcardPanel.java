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
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.instrument.sesame.command.SesameVerifier;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/** The builder for CASSE's jobcard. */
final class JobcardPanel extends SesameBuilderPanel<JobcardEditor> {
    private final JobcardTimeline timeline = new JobcardTimeline();
    private final Label mode = Controls.fixed(Controls.label("", "figure"));
    private final Label forecast = Controls.growing(Controls.label("", "muted"));
    private final MenuButton presets = Controls.fixed(new MenuButton("Presets"));
    private final CassePowerView power = new CassePowerView();
    private Optional<Jobcard> jobcard = Optional.empty();

    JobcardPanel(PanelContext context) {
        super(context, new JobcardEditor(context.device()), "jobcard.yaml");
        onUpdate(this::show);
        mode.setId("jobcard-mode");
        forecast.setId("forecast");
        presets.setId("presets");
        for (JobcardEditor.Preset preset : JobcardEditor.PRESETS) {
            MenuItem item = new MenuItem(preset.title());
            item.setOnAction(event -> change(() -> editor.use(preset)));
            presets.getItems().add(item);
        }
        CheckBox measure = Controls.fixed(new CheckBox("Then measure"));
        measure.setId("then-measure");
        Controls.setTooltip(measure, "Send CAS_MES once housekeeping has shown that the jobcard arrived");
        bindToggle(
                measure,
                measure.selectedProperty(),
                () -> editor.state().followUp(),
                () -> editor.setFollowUp(measure.isSelected()));
        CheckBox powerUp = Controls.fixed(new CheckBox("Power up, wait 60 s, measure"));
        powerUp.setId("power-up");
        Controls.setTooltip(
                powerUp,
                "Send CAS_PWRSW for all supplies and a COM_WDLY of 60 s before CAS_MES. The supplies stay on afterwards");
        bindToggle(
                powerUp,
                powerUp.selectedProperty(),
                () -> editor.state().prepared(),
                () -> editor.setPrepared(powerUp.isSelected()));
        Node sections = columns(
                new VBox(10, feetSection(), triggerSection()),
                new VBox(10, recordingSection(), automaticSection(), formatSection()));
        addTool(presets);
        setForm(new VBox(
                Controls.styled(Controls.row(mode, forecast, measure), "form-header"),
                Controls.styled(
                        Controls.row(
                                Controls.fixed(Controls.label("POWER", "caption")), Controls.growing(power), powerUp),
                        "form-header"),
                Controls.growing(Controls.scrolling(Controls.styled(new VBox(sections), "panel-body"))),
                Controls.styled(new VBox(timeline), "form-footer")));
    }

    @Override
    public void refresh() {
        super.refresh();
        power.show(SesameVerifier.cassePower(device));
    }

    /** Takes the 32 bytes of a jobcard, in hexadecimal. */
    @Override
    public void reveal(String jobcardBytes) {
        change(() -> editor.takeStored(Hex.parse(jobcardBytes)));
    }

    @Override
    public void animate() {
        timeline.animate();
    }

    private void show() {
        jobcard = editor.jobcard();
        mode.setText(jobcard.map(valid -> valid.mode() + " mode").orElse("Not valid yet"));
        forecast.setText(jobcard.map(
                        valid -> CommandForecast.of(valid) + (editor.state().prepared() ? " and the wait of 60 s" : ""))
                .orElse(""));
        timeline.show(jobcard.orElse(null));
        preview.show(editor.sequence());
    }

    private Node feetSection() {
        Node again = Controls.row(
                flagCheckBox("FootTemp", "again", "Temperatures again after the job"),
                Controls.assumedBadge(Stream.of("RX_STATUS", "FootTemp")
                        .map(name -> editor.field(name).notes().assumed())
                        .collect(joining("\n"))
                        .strip()));
        GridPane options = Controls.styled(new GridPane(), "options");
        options.addColumn(
                0,
                flagCheckBox("TX_STATUS", "cycle", "Cycle the transmitters from foot to foot"),
                flagCheckBox("TX_STATUS", "reverse", "Cycle the transmitters in reverse order"),
                flagCheckBox("RX_STATUS", "cycle", "Cycle the receivers from foot to foot"),
                flagCheckBox("RX_STATUS", "reversed", "Cycle the receivers opposite to the transmitters"),
                again);
        return section("Feet", new LanderView(this::landerToggle), options);
    }

    private CheckBox flagCheckBox(String argument, String flag, String text) {
        CheckBox box = new CheckBox(text);
        box.setId(argument + "-" + flag);
        Controls.setTooltip(box, Controls.describe(editor.field(argument)));
        bindToggle(box, box.selectedProperty(), () -> editor.has(argument, flag), () -> editor.toggle(argument, flag));
        return linkToBits(box, argument);
    }

    private ToggleButton landerToggle(String argument, String flag, String text, String tip) {
        ToggleButton button = Controls.styled(new ToggleButton(text), "pick");
        button.setId(argument + "-" + flag.replace("-", "m").replace("+", "p").replace(',', '-'));
        button.setAccessibleText(tip);
        Controls.setTooltip(button, tip + "\n" + Controls.describe(editor.field(argument)));
        bindToggle(
                button,
                button.selectedProperty(),
                () -> editor.has(argument, flag),
                () -> editor.toggle(argument, flag));
        return linkToBits(button, argument);
    }

    private Node recordingSection() {
        List<Long> gains = LongStream.range(0, 16)
                .boxed()
                .sorted(Comparator.comparingDouble(Amplifier::gain))
                .toList();
        Node ping = row("Ping duration", "SndDura", textField("SndDura", "SndDura"), () -> durationEncoding("SndDura"));
        onUpdate(() -> ping.setDisable(editor.isTriggered()));
        return section(
                "Recording",
                row(
                        "Sampling rate",
                        "SampFreq",
                        textField("SampFreq", "SampFreq"),
                        () -> "Hz"
                                + remarkIfValid(valid -> valid.channels() == 0
                                        ? ""
                                        : " · gives " + Numbers.significant(valid.rate() / valid.channels(), 6))),
                row("Listening", "LisDura", textField("LisDura", "LisDura"), () -> durationEncoding("LisDura")),
                row(
                        "Gain",
                        "AGC",
                        choice("AGC", gains),
                        () -> remarkIfValid(valid -> "± "
                                + Numbers.significant(
                                        Amplifier.acceleration(Amplifier.FULL_SCALE, valid.setting("AGC")), 3)
                                + " m/s²")),
                row("SndFreq"),
                ping,
                row("nMeas"),
                row("Delay between", "AddDelay", textField("AddDelay", "AddDelay"), () -> "s"),
                checkBoxRow("Stack"),
                checkBoxRow("Statistics"),
                checkBoxRow("SkipTS"));
    }

    private Node triggerSection() {
        Node timeout = row(
                "Time-out",
                "SndDura",
                textField(JobcardEditor.TIMEOUT, "SndDura"),
                () -> editor.isTriggered() ? "s" : "s · needs a source");
        onUpdate(() -> timeout.setDisable(!editor.isTriggered()));
        return section(
                "Trigger",
                timeout,
                row("TrgDelay"),
                levelRow("Positive level", "TrgLevPos"),
                levelRow("Negative level", "TrgLevNeg"));
    }

    private Node levelRow(String title, String name) {
        return row(
                title,
                name,
                textField(name, name),
                () -> remarkIfValid(valid -> {
                    int adc = valid.setting(name);
                    return "%s counts · %s mV\n%s m/s²%s"
                            .formatted(
                                    adc,
                                    Math.round(Amplifier.millivolts(adc)),
                                    Numbers.significant(Amplifier.acceleration(adc, valid.setting("AGC")), 3),
                                    valid.isSet("TLComp")
                                            ? " · replaced on board"
                                            : valid.isSet("GComp") ? " · changes with gain" : "");
                }));
    }

    private Node automaticSection() {
        return section(
                "Automatic gain and trigger levels",
                checkBoxRow("GGen"),
                row("Compute gain", "GComp", choice("GComp", List.of(0L, 1L, 2L, 3L)), () -> "0 is off"),
                row("GTarVal"),
                checkBoxRow("TLGen"),
                checkBoxRow("TLComp"),
                row("TLFactor"));
    }

    private Node formatSection() {
        return section(
                "Format",
                row(
                        "Version",
                        "JobVersion",
                        choice(
                                "JobVersion",
                                List.copyOf(ArgumentFormatter.choices(editor.field("JobVersion"))
                                        .keySet())),
                        () -> ""),
                row("JobID"),
                row("AmpSetup"),
                row("FIFOLag"),
                row("StartCond", () -> "not used"),
                row("Spare", () -> "not used"),
                row("Unused", () -> "not used"));
    }

    /** Describes how a duration is encoded: as a count of 0.1 ms or of 0.1 s. */
    private String durationEncoding(String name) {
        return remarkIfValid(valid -> {
            long word = valid.value(name).raw();
            return name.equals("SndDura") && valid.isTriggered()
                    ? ""
                    : valid.isFm3() && word >= 0x8000 ? (word - 0x8000) + " × 0.1 s" : word + " × 0.1 ms";
        });
    }

    private String remarkIfValid(Function<Jobcard, String> remark) {
        return jobcard.map(remark).orElse("");
    }
}
