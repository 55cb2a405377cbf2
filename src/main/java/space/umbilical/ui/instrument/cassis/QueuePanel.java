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

/** The time-tagged commands that were sent from here, and how many of the slots on board are taken. */
final class QueuePanel implements Panel {
    private final Device device;
    private final CassisVerifier verifier;
    private final Label slots = Controls.fixed(Controls.label("", "strong"));
    private final ProgressBar gauge = Controls.width(Controls.styled(new ProgressBar(), "small"), 160);
    private final LiveTable<CassisVerifier.Delayed> table;

    QueuePanel(PanelContext context) {
        device = context.device();
        verifier = CassisVerifier.of(device);
        slots.setId("slots");
        Controls.tip(
                slots,
                "By the console's own count or by housekeeping's, whichever leaves fewer. A command that needs a slot when none is free is refused.");
        table = new LiveTable<>(
                "queue",
                FXCollections.observableArrayList(),
                Controls.empty(
                        Feather.CLOCK,
                        "Commands with a time tag in the future appear here, from when they are sent until they have run.",
                        Controls.button(
                                "Build one",
                                Feather.TERMINAL,
                                () -> context.navigator().accept(CommandsPanel.ENTRY.id(), "TAKE_IMAGE"))));
        table.text("On-board time", 130, one -> Numbers.fixed(one.due(), 3) + " s", "number");
        table.text("Due in", 90, this::countdown, "number");
        table.text("Id", 100, one -> String.valueOf(one.command().sequence()), "number");
        table.text("Command", 240, one -> one.command().definition().title());
        table.text("Arguments", 400, one -> device.instrument().commands().inWords(one.command()), "muted");
        table.badge(
                "State",
                130,
                (badge, one) -> badge.show(
                        switch (one.state()) {
                            case SENT, WAITING, RUNNING -> StatusStyle.PENDING;
                            case EXECUTED -> StatusStyle.OK;
                            case FAILED -> StatusStyle.ALARM;
                            case UNSEEN -> StatusStyle.WARNING;
                        },
                        one.state() == CassisVerifier.State.UNSEEN
                                ? "outcome unknown"
                                : one.state().name().toLowerCase(Locale.ROOT)));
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
        List<CassisVerifier.Delayed> now = verifier.delayed();
        if (!now.equals(table.getItems())) {
            table.getItems().setAll(now);
        }
        table.tick();
    }

    private String countdown(CassisVerifier.Delayed one) {
        double left = one.due() - verifier.onboardSeconds(device.bench().clock().steady());
        return left > 0 && (one.state() == CassisVerifier.State.SENT || one.state() == CassisVerifier.State.WAITING)
                ? Numbers.clock(left)
                : "";
    }
}
