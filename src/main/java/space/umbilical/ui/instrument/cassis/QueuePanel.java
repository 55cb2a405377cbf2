package space.umbilical.ui.instrument.cassis;

import java.util.List;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.CassisVerifier;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.command.CommandsPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;

/** The time-tagged commands that this console has sent, and how many of the on-board slots are in use. */
final class QueuePanel implements Panel {
    private final Device device;
    private final CassisVerifier verifier;
    private final Label slots = Controls.fixed(Controls.label("", "strong"));
    private final ProgressBar gauge = Controls.width(Controls.styled(new ProgressBar(), "small"), 160);
    private final LiveTable<CassisVerifier.DelayedCommand> table;

    QueuePanel(PanelContext context) {
        device = context.device();
        verifier = CassisVerifier.of(device);
        slots.setId("slots");
        Controls.setTooltip(
                slots,
                "The higher of the console's count and the count in housekeeping. A command that needs a slot is refused if none is free.");
        table = new LiveTable<>(
                "queue",
                FXCollections.observableArrayList(),
                Controls.placeholder(
                        Feather.CLOCK,
                        "Commands with a time tag in the future appear here, from when they are sent until they have run.",
                        CommandsPanel.shortcut(context, "Build one", "TAKE_IMAGE")));
        table.text("On-board time", 130, entry -> Numbers.fixed(entry.due(), 3) + " s", "number");
        table.text("Due in", 90, this::countdown, "number");
        table.text("Id", 100, entry -> String.valueOf(entry.command().sequence()), "number");
        table.text("Command", 240, entry -> entry.command().definition().title());
        table.text(
                "Arguments", 400, entry -> device.instrument().commands().describeArguments(entry.command()), "muted");
        table.badge(
                "State",
                130,
                (badge, entry) -> badge.show(
                        switch (entry.state()) {
                            case SENT, WAITING, RUNNING -> StatusStyle.PENDING;
                            case EXECUTED -> StatusStyle.OK;
                            case FAILED -> StatusStyle.ALARM;
                            case UNSEEN -> StatusStyle.WARNING;
                        },
                        entry.state() == CassisVerifier.State.UNSEEN
                                ? "outcome unknown"
                                : entry.state().name().toLowerCase(Locale.ROOT)));
    }

    @Override
    public Node view() {
        return table;
    }

    @Override
    public List<Node> tools() {
        return List.of(slots, gauge);
    }

    @Override
    public void refresh() {
        int taken =
                CassisVerifier.SLOTS - verifier.freeSlots(device.bench().clock().steady());
        slots.setText(taken + " of " + CassisVerifier.SLOTS + " slots taken");
        gauge.setProgress((double) taken / CassisVerifier.SLOTS);
        List<CassisVerifier.DelayedCommand> entries = verifier.delayed();
        if (!entries.equals(table.getItems())) {
            table.getItems().setAll(entries);
        }
        table.tick();
    }

    private String countdown(CassisVerifier.DelayedCommand entry) {
        double remaining =
                entry.due() - verifier.onboardSeconds(device.bench().clock().steady());
        return remaining > 0
                        && (entry.state() == CassisVerifier.State.SENT || entry.state() == CassisVerifier.State.WAITING)
                ? Numbers.formatClock(remaining)
                : "";
    }
}
