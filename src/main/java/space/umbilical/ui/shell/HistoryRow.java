package space.umbilical.ui.shell;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;

/** One command in the history, with the stages that it has reached. */
final class HistoryRow implements ListViews.Row<SentCommand> {
    private final Device device;
    private final Label time = Controls.fixed(Controls.label("", "mono", "muted", "small"));
    private final Label title = Controls.label("");
    private final Label arguments = Controls.label("", "muted", "small");
    private final Label detail = Controls.styled(Controls.paragraph(""), "small");
    private final List<Badge> stages = Stream.generate(() -> Controls.styled(new Badge(), "small", "stage"))
            .limit(3)
            .toList();
    private final HBox view;
    private @Nullable SentCommand shown;

    HistoryRow(PanelContext context) {
        device = context.device();
        Button add = Controls.styled(
                Controls.iconButton(
                        Feather.FILE_PLUS,
                        "Add to the procedure",
                        () -> context.procedure()
                                .add(CommandSequence.of(device.instrument()
                                                .commands()
                                                .request(requireNonNull(shown).command()))
                                        .withoutSafeguards())),
                "compact",
                "add-to-procedure");
        Controls.showIf(add, !device.spec().isFile());
        HBox secondLine = Controls.row(Controls.growing(arguments));
        secondLine.getChildren().addAll(stages);
        view = Controls.row(time, Controls.growing(new VBox(1, title, secondLine, detail)), add);
        view.setAlignment(Pos.TOP_LEFT);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(SentCommand sent) {
        if (!sent.equals(shown)) {
            shown = sent;
            Telecommand command = sent.command();
            time.setText(TimeCode.iso(sent.time()).substring(11, 19));
            title.setText(command.definition().title() + "  ·  "
                    + command.definition().name());
            arguments.setText(device.instrument().commands().describeArguments(command));
            Controls.setTooltip(
                    title, device.instrument().commands().request(command) + "\n" + Hex.spaced(command.bytes()));
        }
        SentCommand.Progress progress = sent.progress();
        List<String> reached = new ArrayList<>();
        if (progress.sent()) {
            reached.add("sent");
        }
        if (progress.accepted()) {
            reached.add("accepted");
        }
        if (progress.executed()) {
            reached.add("executed");
        }
        boolean complete = progress.state() == SentCommand.State.COMPLETE;
        for (int i = 0; i < stages.size(); i++) {
            Controls.showIf(stages.get(i), i < reached.size() || (i == reached.size() && !complete));
            if (i < reached.size()) {
                stages.get(i).show(StatusStyle.OK, reached.get(i));
            } else if (progress.state() == SentCommand.State.PENDING) {
                stages.get(i).show(StatusStyle.PENDING, "waiting");
            } else {
                stages.get(i)
                        .show(
                                progress.state() == SentCommand.State.FAILED ? StatusStyle.ALARM : StatusStyle.WARNING,
                                progress.word());
            }
        }
        String override = sent.override().isEmpty() ? "" : "Interlock overridden: " + sent.override() + ". ";
        detail.setText(override + progress.detail());
        Controls.showIf(detail, !detail.getText().isEmpty());
    }
}
