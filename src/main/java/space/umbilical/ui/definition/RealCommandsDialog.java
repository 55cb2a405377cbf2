package space.umbilical.ui.definition;

import java.util.List;
import javafx.animation.PauseTransition;
import javafx.geometry.HPos;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.codec.Finding;
import space.umbilical.config.learn.LearnedConstants;
import space.umbilical.definition.InputException;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** Takes real commands from the user's logs, shows how their constants differ from the definition's, and applies them. */
final class RealCommandsDialog {
    private final PanelContext context;
    private final TextArea log = CorrectionDialogs.code("real-commands", "", 5);
    private final GridPane table = new GridPane(18, 2);
    private final FindingsView findings = new FindingsView();
    private final Label summary = Controls.styled(Controls.paragraph(""), "strong");
    private final Button apply;

    static void show(PanelContext context, Window owner) {
        new RealCommandsDialog(context, owner).compare();
    }

    private RealCommandsDialog(PanelContext context, Window owner) {
        this.context = context;
        log.setPromptText("One command on each line, in hexadecimal. Time stamps, TX labels and padding may stay.");
        log.setMinHeight(Region.USE_PREF_SIZE);
        table.setId("learned-constants");
        findings.setId("learned-findings");
        VBox result = new VBox(10, summary, findings, table);
        result.setPadding(new Insets(0, 14, 0, 0));
        ScrollPane scroller = Controls.scrolling(result);
        scroller.setPrefViewportHeight(300);
        VBox form = new VBox(
                10,
                Controls.paragraph(
                        "Paste commands that the instrument has accepted, one of each kind. The console derives their parameter tags, lengths and CRC start value. Commands of different lengths check the start value."),
                log,
                Controls.growing(scroller),
                Controls.label("Your other corrections are kept. " + DefinitionPanel.RELOAD_NOTE, "muted", "small"));
        form.setPrefWidth(860);
        apply = Dialogs.ask(
                owner,
                "Learn from real commands",
                form,
                "Apply",
                () -> context.reload(context.corrections().textWith(learn().overlay())));
        apply.setDefaultButton(false);
        // A comparison compiles the definition, which is too slow to do for every key.
        PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(300));
        pause.setOnFinished(event -> compare());
        log.textProperty().addListener((property, old, text) -> {
            apply.setDisable(true);
            pause.playFromStart();
        });
    }

    private LearnedConstants learn() {
        return LearnedConstants.from(log.getText(), context.device().instrument());
    }

    private void compare() {
        table.getChildren().clear();
        apply.setDisable(true);
        if (log.getText().isBlank()) {
            summary.setText("The differences from the definition appear here.");
            findings.show(List.of());
            return;
        }
        try {
            LearnedConstants learned = learn();
            summary.setText(learned.summary());
            findings.show(learned.findings());
            showRows(learned.rows());
            apply.setDisable(false);
        } catch (InputException refused) {
            summary.setText("These commands cannot be used.");
            findings.show(String.valueOf(refused.getMessage())
                    .lines()
                    .map(reason -> Finding.error("input-invalid", reason))
                    .toList());
        }
    }

    private void showRows(List<LearnedConstants.Row> rows) {
        addRow(
                Controls.label("CONSTANT", "caption"),
                Controls.label("DEFINITION", "caption"),
                Controls.label("REAL", "caption"));
        for (LearnedConstants.Row row : rows) {
            Badge state = Controls.styled(new Badge(), "small");
            state.show(row.differs() ? StatusStyle.WARNING : StatusStyle.OK, row.differs() ? "differs" : "same");
            addRow(
                    Controls.label(row.constant()),
                    Controls.label(row.defined(), "mono"),
                    Controls.label(row.real(), "mono"),
                    state);
        }
    }

    private void addRow(Node... cells) {
        GridPane.setHalignment(cells[1], HPos.RIGHT);
        GridPane.setHalignment(cells[2], HPos.RIGHT);
        table.addRow(table.getRowCount(), cells);
    }
}
