package space.umbilical.ui.shell;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.bench.Device;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Advice;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.procedure.OfferedProcedures;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.dialog.LogDialogs;
import space.umbilical.ui.procedure.ProceduresPanel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** The command history, the events and the alarms, which are always in view. The newest entries come first. */
final class BottomStrip extends SplitPane {
    private final PanelContext context;
    private final Device device;
    private final AlarmList alarmList;
    private final CellRefresher refresher = new CellRefresher();
    private final LogTail<SentCommand> commands;
    private final LogTail<LogEntry> events;
    private final ListView<AlarmList.Alarm> alarms;
    private final Button acknowledgeAll;

    BottomStrip(PanelContext context) {
        this.context = context;
        device = context.device();
        alarmList = device.bench().log().alarms();
        commands = new LogTail<>(device.history(), true);
        events = new LogTail<>(device.bench().log().entries(), true);
        ListView<SentCommand> history = ListViews.of(
                "history",
                commands.items(),
                "Commands appear here as they are sent.",
                () -> new HistoryRow(context),
                refresher);
        ListView<LogEntry> log = ListViews.of(
                "events",
                events.items(),
                "Events of the instrument and the console appear here.",
                EventRow::new,
                refresher);
        alarms = ListViews.of(
                "alarms",
                FXCollections.observableArrayList(),
                "No alarms. One stays here until it is acknowledged.",
                AlarmRow::new,
                refresher);
        acknowledgeAll = Controls.styled(
                Controls.button(
                        "Acknowledge all",
                        Feather.CHECK,
                        () -> List.copyOf(alarms.getItems()).forEach(this::acknowledge)),
                "flat",
                "compact");
        acknowledgeAll.setId("acknowledge-all");
        Button note = Controls.styled(
                Controls.button(
                        "Add a note",
                        Feather.EDIT_2,
                        () -> LogDialogs.note(getScene().getWindow(), device)),
                "flat",
                "compact");
        note.setId("add-note");
        Controls.showIf(note, device.link().isPresent());
        getItems()
                .addAll(
                        column("COMMAND HISTORY", history),
                        column("EVENTS", log, note),
                        column("ALARMS", alarms, acknowledgeAll));
        setDividerPositions(0.33, 0.66);
        setMinHeight(110);
        getStyleClass().add("bottom-strip");
    }

    void refresh() {
        commands.update();
        events.update();
        List<AlarmList.Alarm> sorted = alarmList.list().stream()
                .sorted(Comparator.comparing((AlarmList.Alarm alarm) ->
                                alarmList.shelf(alarm).isPresent())
                        .thenComparing(AlarmList.Alarm::acknowledged)
                        .thenComparing(AlarmList.Alarm::level, Comparator.reverseOrder()))
                .toList();
        if (!sorted.equals(alarms.getItems())) {
            alarms.getItems().setAll(sorted);
        }
        acknowledgeAll.setDisable(sorted.stream().allMatch(AlarmList.Alarm::acknowledged));
        refresher.tick();
    }

    private void acknowledge(AlarmList.Alarm alarm) {
        device.log().acknowledge(alarm);
    }

    private void openProcedure(Advice advice) {
        Dialogs.attempt(getScene().getWindow(), "Open " + advice.procedure(), () -> {
            context.procedure().offer(OfferedProcedures.find(device.instrument(), advice));
            context.navigator().accept(ProceduresPanel.ENTRY.id(), "");
        });
    }

    private static Node column(String title, ListView<?> list, Node... tools) {
        HBox header =
                Controls.styled(Controls.row(Controls.label(title, "caption"), Controls.spacer()), "strip-header");
        header.getChildren().addAll(tools);
        return new VBox(header, Controls.growing(list));
    }

    /** A row with a time, an icon, a message, and the action that the operator should take. */
    private abstract class TimedRow<T> implements ListViews.Row<T> {
        final Label time = Controls.fixed(Controls.label("", "mono", "muted", "small"));
        final Badge icon = new Badge();
        final Label text = Controls.paragraph("");
        final Label action = Controls.styled(Controls.paragraph(""), "muted", "small");
        final VBox body = new VBox(text, action);
        final HBox view = Controls.row(time, icon, Controls.growing(body));

        TimedRow() {
            view.setAlignment(Pos.TOP_LEFT);
        }

        @Override
        public Node view() {
            return view;
        }

        void show(double seconds, StatusStyle style, String message, String advice) {
            time.setText(device.axis().text(seconds).replaceFirst("(:\\d\\d)\\.\\d+$", "$1"));
            icon.show(style, "");
            text.setText(message);
            action.setText(advice);
            Controls.showIf(action, !advice.isEmpty());
        }
    }

    private final class EventRow extends TimedRow<LogEntry> {
        @Override
        public void show(LogEntry entry) {
            show(
                    entry.time(),
                    entry.kind() == LogEntry.Kind.NOTE ? StatusStyle.EDITED : StatusStyle.of(entry.severity()),
                    entry.text(),
                    entry.action());
            Controls.setTooltip(text, entry.toString());
        }
    }

    private final class AlarmRow extends TimedRow<AlarmList.Alarm> {
        private final Button acknowledgeButton = Controls.iconButton(Feather.CHECK, "Acknowledge", () -> {});

        private final Button shelve = Controls.iconButton(Feather.BELL_OFF, "Shelve or unshelve this alarm", () -> {});

        private final Button procedure =
                Controls.styled(Controls.button("", Feather.CHECK_SQUARE, () -> {}), "compact", "offered-procedure");

        AlarmRow() {
            procedure.setMnemonicParsing(false);
            Controls.setTooltip(procedure, "Opens the procedure. Nothing is sent until you run it.");
            body.getChildren().add(1, procedure);
            VBox.setMargin(procedure, new Insets(3, 0, 3, 0));
            Controls.showIf(shelve, device.link().isPresent());
            view.getChildren()
                    .add(new HBox(
                            Controls.styled(shelve, "compact", "shelve"),
                            Controls.styled(acknowledgeButton, "compact", "acknowledge")));
        }

        @Override
        public void show(AlarmList.Alarm alarm) {
            String state = (alarm.active() ? " Still present." : "")
                    + (alarm.acknowledged() ? " Acknowledged." : "")
                    + (alarm.times() > 1 ? " Raised " + alarm.times() + " times." : "");
            Optional<AlarmList.Shelf> shelf = alarmList.shelf(alarm);
            show(
                    alarm.time(),
                    shelf.isPresent() ? StatusStyle.SHELVED : StatusStyle.of(alarm.level()),
                    alarm.text(),
                    (shelf.map(one -> "Shelved for another "
                                                    + Numbers.formatClock(Math.max(0, one.until() - device.now()))
                                                    + ": " + one.reason() + ".")
                                            .orElse(alarm.advice().action())
                                    + state)
                            .strip());
            ((FontIcon) shelve.getGraphic()).setIconCode(shelf.isPresent() ? Feather.BELL : Feather.BELL_OFF);
            shelve.setOnAction(event -> shelf.ifPresentOrElse(
                    one -> device.log().shelve(alarm, Duration.ZERO, ""),
                    () -> LogDialogs.shelve(getScene().getWindow(), device, alarm)));
            procedure.setText("Open " + alarm.advice().procedure());
            procedure.setOnAction(event -> openProcedure(alarm.advice()));
            Controls.showIf(
                    procedure,
                    !alarm.advice().procedure().isEmpty() && device.link().isPresent());
            acknowledgeButton.setDisable(alarm.acknowledged());
            acknowledgeButton.setOnAction(event -> acknowledge(alarm));
        }
    }
}
