package space.umbilical.ui.cassis;

import java.util.List;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Bench;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.Ledger;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Panel;
import space.umbilical.ui.panel.CommandsPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Table;
import space.umbilical.ui.widget.Tone;

/** The time-tagged commands that were sent from here, and how many of the slots on board are taken. */
final class QueuePanel implements Panel {
    private final Bench bench;
    private final Ledger ledger;
    private final Label slots = Controls.fixed(Controls.label("", "strong"));
    private final ProgressBar gauge = Controls.width(Controls.styled(new ProgressBar(), "small"), 160);
    private final Table<Ledger.Delayed> table;

    QueuePanel(Desk desk) {
        bench = desk.bench();
        ledger = Ledger.of(bench);
        slots.setId("slots");
        Controls.tip(
                slots,
                "By the console's own count or by housekeeping's, whichever leaves fewer. A command that needs a slot when none is free is refused.");
        table = new Table<>(
                "queue",
                FXCollections.observableArrayList(),
                Controls.empty(
                        Feather.CLOCK,
                        "Commands with a time tag in the future appear here, from when they are sent until they have run.",
                        Controls.button(
                                "Build one",
                                Feather.TERMINAL,
                                () -> desk.navigator().accept(CommandsPanel.ENTRY.id(), "TAKE_IMAGE"))));
        table.text("On-board time", 130, one -> Numbers.fixed(one.due(), 3) + " s", "number");
        table.text("Due in", 90, this::countdown, "number");
        table.text("Id", 100, one -> String.valueOf(one.command().sequence()), "number");
        table.text("Command", 240, one -> one.command().definition().title());
        table.text("Arguments", 400, one -> bench.instrument().commands().inWords(one.command()), "muted");
        table.badge(
                "State",
                130,
                (badge, one) -> badge.show(
                        switch (one.state()) {
                            case SENT, WAITING, RUNNING -> Tone.PENDING;
                            case EXECUTED -> Tone.OK;
                            case FAILED -> Tone.ALARM;
                            case UNSEEN -> Tone.WARNING;
                        },
                        one.state() == Ledger.State.UNSEEN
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
        int taken = Ledger.SLOTS - ledger.freeSlots(bench.steadyInstant());
        slots.setText(taken + " of " + Ledger.SLOTS + " slots taken");
        gauge.setProgress((double) taken / Ledger.SLOTS);
        List<Ledger.Delayed> now = ledger.delayed();
        if (!now.equals(table.getItems())) {
            table.getItems().setAll(now);
        }
        table.tick();
    }

    private String countdown(Ledger.Delayed one) {
        double left = one.due() - ledger.onboardSeconds(bench.steadyInstant());
        return left > 0 && (one.state() == Ledger.State.SENT || one.state() == Ledger.State.WAITING)
                ? Numbers.clock(left)
                : "";
    }
}
