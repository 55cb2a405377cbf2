package space.umbilical.ui.instrument.marsis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.LoadSequence;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.ParameterRow;
import space.umbilical.instrument.marsis.command.ParameterRows;
import space.umbilical.instrument.marsis.command.StartTime;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.FormPanel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** Runs the load sequence of ICD section 6.3 with the tables of the two builders, and shows the standby time left. */
final class LoadSequencePanel extends FormPanel {
    private final SavedTables savedTables;
    private final CheckBox setTime = option("set-time", "Set the time, and wait 8 s", true);
    private final CheckBox ost = option("load-ost", "", true);
    private final CheckBox parameters = option("load-parameters", "", true);
    private final CheckBox setStart = option("set-start", "Start the OST (SCET*) at", false);
    private final CheckBox boot = option("second-boot", "Second boot, which starts the warm-up 80 s later", true);
    private final CheckBox extend = option("extend", "After the boot, extend standby to", false);
    private final TextField time = Controls.width(Controls.styled(new TextField(), "mono"), 190);
    private final TextField start = Controls.width(Controls.styled(new TextField("now + 3 min"), "mono"), 190);
    private final Optional<ParameterRow.RowId> startRow;
    private final TextField standbySeconds = Controls.width(Controls.styled(new TextField("600"), "number"), 70);
    private final Label remaining = Controls.fixed(Controls.label("", "instrument", "mono"));
    private final Label standbyStatus = Controls.growing(Controls.styled(Controls.paragraph(""), "muted"));
    private final LiveTable<Integer> steps = new LiveTable<>(
            "steps", FXCollections.observableArrayList(), Controls.label("Choose what to send.", "muted"));
    private List<String> tablesSnapshot = List.of();
    private List<Telecommand> commands = List.of();

    LoadSequencePanel(PanelContext context) {
        super(context, "The bytes appear when every step is valid.");
        savedTables = new SavedTables(context);

        remaining.setId("countdown");
        standbyStatus.setId("standby-window");
        time.setId("time");
        start.setId("start-time");
        startRow = StartTime.row(device.definition());
        setStart.setSelected(startRow.isPresent());
        setNow();
        Stream.of(setTime, ost, parameters, setStart, boot, extend).forEach(box -> box.setOnAction(event -> update()));
        Stream.of(time, start, standbySeconds)
                .forEach(field -> field.textProperty().addListener((property, old, text) -> update()));
        steps.text("Step", 44, index -> String.valueOf(index + 1), "number", "muted");
        steps.text("Command", 300, this::title);
        steps.text(
                "Then wait",
                80,
                index -> index < commands.size() ? pauseAfter(commands.get(index)) : "",
                "number",
                "muted");
        steps.badge("Acknowledgement", 200, this::showAcknowledgement);
        VBox options = Controls.styled(
                new VBox(
                        7,
                        Controls.row(
                                setTime,
                                time,
                                Controls.styled(Controls.button("Now", Feather.CLOCK, this::setNow), "compact")),
                        ost,
                        parameters,
                        startTimeRow(context),
                        boot,
                        Controls.row(extend, standbySeconds, Controls.label("s", "muted"))),
                "panel-body");
        setForm(new VBox(
                Controls.styled(Controls.row(remaining, standbyStatus), "form-header"),
                options,
                Controls.growing(steps)));
    }

    @Override
    public void refresh() {
        if (!savedTables.snapshot().equals(tablesSnapshot) && !preview.isSending()) {
            update();
        }
        Stream.of(setTime, ost, parameters, boot, extend, time, standbySeconds)
                .forEach(control -> control.setDisable(preview.isSending()));
        Stream.of(setStart, start).forEach(control -> control.setDisable(preview.isSending() || startRow.isEmpty()));
        MarsisVerifier.Countdown countdown =
                MarsisVerifier.of(device).countdown(device.bench().clock().steady());
        remaining.setText(
                countdown.seconds().isPresent()
                        ? Numbers.formatClock((double) countdown.seconds().getAsLong())
                        : "");
        Controls.showIf(remaining, countdown.seconds().isPresent());
        standbyStatus.setText(countdown.text());
        super.refresh();
        commands = preview.commands();
        steps.tick();
    }

    private Node startTimeRow(PanelContext context) {
        Button name = Controls.styled(
                Controls.button(
                        startRow.map(row -> "Row " + row.number() + "…").orElse("Name its row…"),
                        Feather.TAG,
                        () -> askForStartRow(context)),
                "compact");
        name.setId("name-start-row");
        name.setDisable(StartTime.command(device.definition()).isEmpty());
        Controls.setTooltip(name, "The row of SCET* in the master's parameter table. The ICD does not give it.");
        return Controls.row(setStart, start, name);
    }

    private void askForStartRow(PanelContext context) {
        TextField row =
                new TextField(startRow.map(id -> String.valueOf(id.number())).orElse(""));
        row.setId("start-row");
        VBox form = new VBox(
                10,
                Controls.paragraph(
                        "The OST starts at the time SCET*. Look up its row in the parameter table's document, TL 18546, and check that it fills all 48 bits of that row. A wrong row overwrites another parameter."),
                Controls.row(Controls.label("Row of the master's table"), Controls.width(row, 80)),
                Controls.label(
                        "It is saved with your corrections, and the definition is read again.", "muted", "small"));
        form.setPrefWidth(480);
        Platform.runLater(row::requestFocus);
        Dialogs.ask(
                start.getScene().getWindow(),
                "The row of SCET*",
                form,
                "Apply",
                () -> context.reload(context.corrections()
                        .textWith(StartTime.overlay(row.getText().strip()))));
    }

    private void setNow() {
        time.setText("now");
    }

    private void update() {
        if (preview.isSending()) {
            return;
        }
        tablesSnapshot = savedTables.snapshot();
        List<CommandSequence> loads = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        try {
            OstTable table = savedTables.ost();
            ost.setText("Load the OST: %s, %s"
                    .formatted(Numbers.count(table.lines().size(), "line"), Numbers.formatClock(table.seconds())));
            loads.add(ost.isSelected() ? table.sequence() : CommandSequence.EMPTY);
        } catch (InputException e) {
            findings.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
        }
        ParameterRows rows = savedTables.parameters();
        parameters.setText("Load the parameters: " + Numbers.count(rows.rows().size(), "row"));
        loads.add(parameters.isSelected() ? rows.sequence(Map.of()) : CommandSequence.EMPTY);
        if (boot.isSelected() && !ost.isSelected()) {
            findings.add(Finding.warning("marsis-ost-not-loaded", "MARSIS will run the OST that is already on board."));
        }
        CommandSequence sequence = new LoadSequence(
                        setTime.isSelected() ? time.getText() : null,
                        loads,
                        setStart.isSelected() ? start.getText() : null,
                        boot.isSelected(),
                        extend.isSelected() ? standbySeconds.getText() : null)
                .sequence();
        preview.show(sequence.with(findings));
        commands = preview.commands();
        steps.getItems()
                .setAll(IntStream.range(0, sequence.requests().size()).boxed().toList());
    }

    private String title(int index) {
        List<CommandRequest> requests = preview.sequence().requests();
        // For the time "now", show the value that was sent, or else the value that would be sent at present.
        String description = sentCommand(index)
                .map(SentCommand::command)
                .or(() -> commands.stream().skip(index).findFirst())
                .map(device.instrument().commands()::describeArguments)
                .orElse("");
        return !description.isEmpty()
                ? description
                : index < requests.size()
                        ? device.definition()
                                .command(requests.get(index).command())
                                .title()
                        : "";
    }

    private Optional<SequenceExecution> execution() {
        return preview.execution()
                .filter(started -> started.requests().equals(preview.sequence().requests()));
    }

    private Optional<SentCommand> sentCommand(int index) {
        return execution().flatMap(started -> started.sentCommand(index));
    }

    private String pauseAfter(Telecommand command) {
        Duration pause = device.instrument().commands().pause(command).time();
        return pause.isZero() ? "" : Numbers.text(pause);
    }

    private void showAcknowledgement(Badge badge, int index) {
        Optional<SequenceExecution> execution = execution();
        Optional<SentCommand.Progress> progress = sentCommand(index).map(SentCommand::progress);
        if (progress.isEmpty()) {
            badge.show(
                    execution.isEmpty() ? null : StatusStyle.IDLE,
                    execution.isEmpty() ? "" : execution.get().isRunning() ? "not sent yet" : "not sent");
        } else {
            badge.show(
                    switch (progress.get().state()) {
                        case PENDING -> StatusStyle.PENDING;
                        case COMPLETE -> StatusStyle.OK;
                        case FAILED -> StatusStyle.ALARM;
                        case TIMED_OUT, UNKNOWN, NOT_SENT -> StatusStyle.WARNING;
                    },
                    progress.get().word());
        }
    }

    private static CheckBox option(String id, String text, boolean selected) {
        CheckBox box = Controls.fixed(new CheckBox(text));
        box.setId(id);
        box.setSelected(selected);
        return box;
    }
}
