package space.umbilical.ui.window;

import java.nio.file.InvalidPathException;
import java.util.Map;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import space.umbilical.codec.Finding;
import space.umbilical.definition.InputException;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;

/** Dialogs in the console's style. No call waits for an answer, so the panels behind a dialog stay live. */
public final class Dialogs {
    private static final int MESSAGE_WIDTH = 620;
    private static final int LABEL_WIDTH = 84;

    private Dialogs() {}

    /** Runs the action. If it throws {@link InputException}, a dialog shows the message. */
    public static void attempt(Window owner, String title, Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            show(owner, title, message(e));
        }
    }

    public static void show(Window owner, String title, Node content) {
        Dialog<ButtonType> dialog = create(owner, title, content);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        showModal(dialog);
    }

    /** Shows the progress of a task, with a Cancel button. The owner can be used meanwhile. */
    public static Dialog<ButtonType> progress(Window owner, String title, Node content) {
        Dialog<ButtonType> dialog = create(owner, title, content);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CANCEL);
        dialog.show();
        return dialog;
    }

    /**
     * Shows a form, and returns the button that runs the action. If the action throws {@link InputException}, the form
     * stays open and shows the message.
     */
    public static Button ask(Window owner, String title, Node form, String verb, Runnable action) {
        VBox content = new VBox(12, form);
        Dialog<ButtonType> dialog = create(owner, title, content);
        ButtonType confirm = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        dialog.getDialogPane().getButtonTypes().addAll(ButtonType.CANCEL, confirm);
        Button button = (Button) dialog.getDialogPane().lookupButton(confirm);
        button.setId("confirm");
        button.addEventFilter(ActionEvent.ACTION, event -> {
            try {
                action.run();
            } catch (InputException | InvalidPathException e) {
                event.consume();
                content.getChildren().setAll(form, message(e));
                WindowPlacement.refit(stage(dialog));
            }
        });
        showModal(dialog);
        return button;
    }

    /** Resizes the dialog that shows this node, after the node's content has changed. */
    public static void refit(Node content) {
        if (content.getScene() != null && content.getScene().getWindow() instanceof Stage stage && stage.isShowing()) {
            WindowPlacement.refit(stage);
        }
    }

    /** Rows of a label and its control. */
    public static GridPane form(Map<String, Node> rows) {
        GridPane grid = new GridPane(12, 8);
        ColumnConstraints labels = new ColumnConstraints();
        labels.setMinWidth(LABEL_WIDTH);
        ColumnConstraints controls = new ColumnConstraints(200, 380, Double.MAX_VALUE);
        controls.setHgrow(Priority.ALWAYS);
        grid.getColumnConstraints().addAll(labels, controls);
        rows.forEach((label, control) -> grid.addRow(grid.getRowCount(), Controls.label(label, "muted"), control));
        return grid;
    }

    private static Node message(RuntimeException failure) {
        FindingsView lines = new FindingsView();
        lines.show(String.valueOf(failure.getMessage())
                .lines()
                .limit(200)
                .map(text -> Finding.error("input-invalid", text))
                .toList());
        lines.setId("problem");
        ScrollPane scroller = Controls.scrolling(lines);
        scroller.setPrefViewportWidth(MESSAGE_WIDTH);
        scroller.setPrefViewportHeight(Math.min(320, 44 * lines.getChildren().size()));
        return scroller;
    }

    /** Creates a dialog without buttons, and does not show it. */
    private static Dialog<ButtonType> create(Window owner, String title, Node content) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.initModality(Modality.NONE);
        dialog.setTitle(title);
        dialog.setResizable(true);
        dialog.getDialogPane()
                .setContent(new VBox(14, Controls.label(title, "panel-title"), Controls.growing(content)));
        WindowPlacement.centreOnOwner(stage(dialog));
        return dialog;
    }

    private static void showModal(Dialog<ButtonType> dialog) {
        OwnerBlocker.block(dialog.getOwner(), stage(dialog));
        dialog.show();
    }

    private static Stage stage(Dialog<ButtonType> dialog) {
        return (Stage) dialog.getDialogPane().getScene().getWindow();
    }
}
