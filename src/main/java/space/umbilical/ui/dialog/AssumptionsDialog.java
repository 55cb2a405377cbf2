package space.umbilical.ui.dialog;

import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.Commander;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.window.Dialogs;

/** Asks for confirmation before commands whose bytes depend on assumptions are sent on a real link. */
public final class AssumptionsDialog {
    /** Runs the action. Before the first command on a real link, the operator must accept the assumptions. */
    public static void confirm(Node near, Commander commander, Runnable action) {
        List<String> reasons = commander.unconfirmedAssumptions();
        if (reasons.isEmpty()) {
            action.run();
            return;
        }
        FindingsView list = new FindingsView();
        list.show(reasons.stream().map(text -> Finding.warning("assumed", text)).toList());
        list.setPadding(new Insets(0, 14, 0, 0));
        ScrollPane scroller = Controls.scrolling(list);
        scroller.setPrefViewportHeight(Math.min(300, 56 * reasons.size()));
        VBox form = new VBox(
                12,
                Controls.paragraph(
                        "This link may lead to real hardware. The ICD leaves the following open, so the bytes that go out may be wrong:"),
                Controls.growing(scroller),
                Controls.styled(
                        Controls.paragraph(
                                "To supply the real values, correct them under Definition, or give an overlay or a MIB with File > Open definition or --overlay. You are asked once for this connection."),
                        "muted"));
        form.setId("assumed-bytes");
        form.setPrefWidth(640);
        Button accept = Dialogs.ask(
                near.getScene().getWindow(), "These commands rest on assumptions", form, "Accept and go on", () -> {
                    commander.confirmAssumptions();
                    action.run();
                });
        accept.setDefaultButton(false);
        Controls.ignoreEnter(accept);
    }

    private AssumptionsDialog() {}
}
