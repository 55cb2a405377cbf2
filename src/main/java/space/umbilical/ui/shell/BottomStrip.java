package space.umbilical.ui.shell;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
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
import space.umbilical.bench.SourceSpec;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.dialog.LogDialogs;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;

/** Always in view: the command history with its stages, the events, and the alarms. Newest first. */
final class BottomStrip extends SplitPane {
    private final Device device;
    private final CellRefresher refresher = new CellRefresher();
    private final LogTail<SentCommand> commands;
    private final LogTail<LogEntry> events;
    private final ListView<AlarmList.Alarm> alarms;
    private final Button acknowledgeAll;

    BottomStrip(PanelContext context) {
        device = context.device();
        commands = new LogTail<>(device.history(), true);
        events = new LogTail<>(device.log().entries(), true);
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
        Controls.showIf(note, device.spec() instanceof SourceSpec.Live);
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
        List<AlarmList.Alarm> now = device.log().alarms().list().stream()
                .sorted(Comparator.comparing((AlarmList.Alarm alarm) ->
                                device.log().alarms().shelf(alarm).isPresent())
                        .thenComparing(AlarmList.Alarm::acknowledged)
                        .thenComparing(AlarmList.Alarm::level, Comparator.reverseOrder()))
                .toList();
        if (!now.equals(alarms.getItems())) {
            alarms.getItems().setAll(now);
        }
        acknowledgeAll.setDisable(now.stream().allMatch(AlarmList.Alarm::acknowledged));
        refresher.tick();
    }

    private void acknowledge(AlarmList.Alarm alarm) {
        device.log().acknowledge(alarm);
    }

    private static Node column(String title, ListView<?> list, Node... tools) {
        HBox header =
                Controls.styled(Controls.row(Controls.label(title, "caption"), Controls.spacer()), "strip-header");
        header.getChildren().addAll(tools);
        return new VBox(header, Controls.growing(list));
    }

    /** A time, a sign, and a text with the action that it calls for. */
    private abstract class Line<T> implements ListViews.Row<T> {
        final Label time = Controls.fixed(Controls.label("", "mono", "muted", "small"));
        final Badge sign = new Badge();
        final Label text = Controls.paragraph("");
        final Label action = Controls.styled(Controls.paragraph(""), "muted", "small");
        final HBox view = Controls.row(time, sign, Controls.growing(new VBox(text, action)));

        Line() {
            view.setAlignment(Pos.TOP_LEFT);
        }

        @Override
        public Node view() {
            return view;
        }

        void show(double when, StatusStyle tone, String words, String toDo) {
            time.setText(device.axis().text(when).replaceFirst("(:\\d\\d)\\.\\d+$", "$1"));
            sign.show(tone, "");
            text.setText(words);
            action.setText(toDo);
            Controls.showIf(action, !toDo.isEmpty());
        }
    }

    private final class EventRow extends Line<LogEntry> {
        @Override
        public void show(LogEntry entry) {
            show(
                    entry.time(),
                    entry.kind() == LogEntry.Kind.NOTE ? StatusStyle.EDITED : StatusStyle.of(entry.severity()),
                    entry.text(),
                    entry.action());
            Controls.tip(text, entry.toString());
        }
    }

    private final class AlarmRow extends Line<AlarmList.Alarm> {
        private final Button button = Controls.iconButton(Feather.CHECK, "Acknowledge", () -> {});

        private final Button shelve =
                Controls.iconButton(Feather.BELL_OFF, "Shelve it for a time, or end that", () -> {});

        AlarmRow() {
            Controls.showIf(shelve, device.spec() instanceof SourceSpec.Live);
            view.getChildren()
                    .add(new HBox(
                            Controls.styled(shelve, "compact", "shelve"),
                            Controls.styled(button, "compact", "acknowledge")));
        }

        @Override
        public void show(AlarmList.Alarm alarm) {
            String state = (alarm.active() ? " Still present." : "")
                    + (alarm.acknowledged() ? " Acknowledged." : "")
                    + (alarm.times() > 1 ? " Raised " + alarm.times() + " times." : "");
            Optional<AlarmList.Shelf> shelf = device.log().alarms().shelf(alarm);
            show(
                    alarm.time(),
                    shelf.isPresent() ? StatusStyle.SHELVED : StatusStyle.of(alarm.level()),
                    alarm.text(),
                    (shelf.map(one -> "Shelved for another " + Numbers.clock(Math.max(0, one.until() - device.now()))
                                                    + ": " + one.reason() + ".")
                                            .orElse(alarm.action())
                                    + state)
                            .strip());
            ((FontIcon) shelve.getGraphic()).setIconCode(shelf.isPresent() ? Feather.BELL : Feather.BELL_OFF);
            shelve.setOnAction(event -> shelf.ifPresentOrElse(
                    one -> device.log().shelve(alarm, Duration.ZERO, ""),
                    () -> LogDialogs.shelve(getScene().getWindow(), device, alarm)));
            button.setDisable(alarm.acknowledged());
            button.setOnAction(event -> acknowledge(alarm));
        }
    }
}
