package space.umbilical.ui.dialog;

import java.util.LinkedHashMap;
import java.util.Map;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.bench.Device;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/** Asks for what the operator adds to the log: a note, or the shelving of an alarm. */
public final class LogDialogs {
    private LogDialogs() {}

    public static void note(Window owner, Device device) {
        TextField text = new TextField();
        text.setId("note-text");
        text.setPromptText("It goes into the events and the recording");
        text.setPrefWidth(520);
        Dialogs.ask(owner, "Add a note", text, "Add", () -> {
            if (text.getText().isBlank()) {
                throw new InputException("The note is empty.");
            }
            device.log().addNote(text.getText().strip());
        });
        text.requestFocus();
    }

    public static void shelve(Window owner, Device device, AlarmList.Alarm alarm) {
        ComboBox<String> time = new ComboBox<>(FXCollections.observableArrayList("5 min", "30 min", "2 h", "8 h"));
        time.setEditable(true);
        time.setValue("30 min");
        time.setId("shelve-time");
        TextField reason = new TextField();
        reason.setId("shelve-reason");
        reason.setPromptText("For the log");
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("For", time);
        rows.put("Reason", reason);
        VBox form = new VBox(
                10,
                Controls.paragraph(alarm.text()),
                Dialogs.form(rows),
                Controls.styled(
                        Controls.paragraph(
                                "A shelved alarm is still logged and listed, but it is not counted and makes no sound."),
                        "muted",
                        "small"));
        form.setPrefWidth(500);
        Dialogs.ask(
                owner,
                "Shelve an alarm",
                form,
                "Shelve",
                () -> device.log()
                        .shelve(
                                alarm,
                                Numbers.duration(time.getEditor().getText())
                                        .filter(span -> !span.isZero())
                                        .orElseThrow(() -> new InputException(
                                                "'" + time.getEditor().getText()
                                                        + "' is not a time such as 10 min or 2 h.")),
                                reason.getText()));
        reason.requestFocus();
    }
}
