package space.umbilical.ui.dialog;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/** Asks for the ports to which a link forwards the packets that it receives. */
public final class ForwardDialog {
    private ForwardDialog() {}

    public static void show(Window owner, LiveSource link) {
        TextField targets = new TextField(link.forwarders().stream()
                .map(forwarder -> forwarder.target().toString())
                .collect(joining(" ")));
        targets.setId("forward-to");
        targets.setPromptText("tcp-listen:10015, or udp:localhost:10015");
        Label help = Controls.paragraph(
                "Each packet that is received goes there too, for Yamcs or a script of yours. Nothing that comes back is taken as a command. Leave it empty to stop.");
        VBox form = new VBox(10, Dialogs.form(Map.of("Forward to", targets)), Controls.styled(help, "muted"));
        form.setPrefWidth(520);
        Dialogs.ask(owner, "Forward packets", form, "Apply", () -> link.forward(parse(targets.getText())));
    }

    private static List<LinkSpec> parse(String targets) {
        return Stream.of(targets.split("[\\s,]+"))
                .filter(text -> !text.isEmpty())
                .map(LinkSpec::parse)
                .toList();
    }
}
