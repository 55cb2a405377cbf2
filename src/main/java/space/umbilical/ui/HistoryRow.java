package space.umbilical.ui;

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
import space.umbilical.bench.Bench;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Telecommand;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Lists;
import space.umbilical.ui.widget.Tone;

/** One command in the history, with the stages that it has reached. */
final class HistoryRow implements Lists.Row<Transmission> {
    private final Bench bench;
    private final Label time = Controls.fixed(Controls.label("", "mono", "muted", "small"));
    private final Label title = Controls.label("");
    private final Label arguments = Controls.label("", "muted", "small");
    private final Label detail = Controls.styled(Controls.paragraph(""), "small");
    private final List<Badge> stages = Stream.generate(() -> Controls.styled(new Badge(), "small", "stage"))
            .limit(3)
            .toList();
    private final HBox view;
    private @Nullable Transmission shown;

    HistoryRow(Desk desk) {
        bench = desk.bench();
        Button add = Controls.styled(
                Controls.iconButton(
                        Feather.FILE_PLUS,
                        "Add to the procedure",
                        () -> desk.notebook()
                                .add(Order.of(bench.instrument()
                                                .commands()
                                                .request(requireNonNull(shown).command()))
                                        .withoutSafeguards())),
                "compact",
                "add-to-procedure");
        Controls.showIf(add, !bench.feed().isFile());
        HBox second = Controls.row(Controls.growing(arguments));
        second.getChildren().addAll(stages);
        view = Controls.row(time, Controls.growing(new VBox(1, title, second, detail)), add);
        view.setAlignment(Pos.TOP_LEFT);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(Transmission transmission) {
        if (!transmission.equals(shown)) {
            shown = transmission;
            Telecommand command = transmission.command();
            time.setText(TimeCode.iso(transmission.time()).substring(11, 19));
            title.setText(command.definition().title() + "  ·  "
                    + command.definition().name());
            arguments.setText(bench.instrument().commands().inWords(command));
            Controls.tip(title, bench.instrument().commands().request(command) + "\n" + Hex.spaced(command.bytes()));
        }
        Transmission.Progress progress = transmission.progress();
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
        boolean complete = progress.state() == Transmission.State.COMPLETE;
        for (int i = 0; i < stages.size(); i++) {
            Controls.showIf(stages.get(i), i < reached.size() || (i == reached.size() && !complete));
            if (i < reached.size()) {
                stages.get(i).show(Tone.OK, reached.get(i));
            } else if (progress.state() == Transmission.State.PENDING) {
                stages.get(i).show(Tone.PENDING, "waiting");
            } else {
                stages.get(i)
                        .show(
                                progress.state() == Transmission.State.FAILED ? Tone.ALARM : Tone.WARNING,
                                progress.word());
            }
        }
        String override =
                transmission.override().isEmpty() ? "" : "Interlock overridden: " + transmission.override() + ". ";
        detail.setText(override + progress.detail());
        Controls.showIf(detail, !detail.getText().isEmpty());
    }
}
