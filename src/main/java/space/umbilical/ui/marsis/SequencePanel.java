package space.umbilical.ui.marsis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Bench;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Request;
import space.umbilical.codec.Telecommand;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Transmission;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.LoadSequence;
import space.umbilical.instrument.marsis.OstTable;
import space.umbilical.instrument.marsis.ParameterRows;
import space.umbilical.instrument.marsis.Standby;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Panel;
import space.umbilical.ui.builder.Preview;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Table;
import space.umbilical.ui.widget.Tone;

/** Runs the load sequence of 6.3 with the tables of the two builders, and counts standby down. */
final class SequencePanel implements Panel {
    private final Bench bench;
    private final Drafts drafts;
    private final Preview preview;
    private final CheckBox setTime = option("set-time", "Set the time, and wait 8 s", true);
    private final CheckBox ost = option("load-ost", "", true);
    private final CheckBox parameters = option("load-parameters", "", true);
    private final CheckBox boot = option("second-boot", "Second boot, which starts the observation 80 s later", true);
    private final CheckBox extend = option("extend", "After the boot, extend standby to", false);
    private final TextField time = Controls.width(Controls.styled(new TextField(), "mono"), 190);
    private final TextField standby = Controls.width(Controls.styled(new TextField("600"), "number"), 70);
    private final Label left = Controls.fixed(Controls.label("", "instrument", "mono"));
    private final Label window = Controls.growing(Controls.styled(Controls.paragraph(""), "muted"));
    private final Table<Integer> steps =
            new Table<>("steps", FXCollections.observableArrayList(), Controls.label("Choose what to send.", "muted"));
    private final HBox view;
    private List<String> stamp = List.of();
    private List<Telecommand> commands = List.of();

    SequencePanel(Desk desk) {
        bench = desk.bench();
        drafts = new Drafts(desk);
        preview = new Preview(desk, "The bytes appear when every step is valid.");
        left.setId("countdown");
        window.setId("standby-window");
        time.setId("time");
        setNow();
        Stream.of(setTime, ost, parameters, boot, extend).forEach(box -> box.setOnAction(event -> update()));
        Stream.of(time, standby).forEach(field -> field.textProperty().addListener((property, old, text) -> update()));
        steps.text("Step", 44, index -> String.valueOf(index + 1), "number", "muted");
        steps.text("Command", 300, this::title);
        steps.text(
                "Then wait", 80, index -> index < commands.size() ? wait(commands.get(index)) : "", "number", "muted");
        steps.badge("Acknowledgement", 200, this::state);
        VBox options = Controls.styled(
                new VBox(
                        7,
                        Controls.row(
                                setTime,
                                time,
                                Controls.styled(Controls.button("Now", Feather.CLOCK, this::setNow), "compact")),
                        ost,
                        parameters,
                        boot,
                        Controls.row(extend, standby, Controls.label("s", "muted"))),
                "panel-body");
        view = new HBox(
                Controls.growing(new VBox(
                        Controls.styled(Controls.row(left, window), "form-header"), options, Controls.growing(steps))),
                preview);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        if (!drafts.stamp().equals(stamp) && !preview.isSending()) {
            update();
        }
        Stream.of(setTime, ost, parameters, boot, extend, time, standby)
                .forEach(control -> control.setDisable(preview.isSending()));
        Standby.Countdown countdown = Standby.of(bench).countdown(bench.steadyInstant());
        left.setText(
                countdown.seconds().isPresent()
                        ? Numbers.clock((double) countdown.seconds().getAsLong())
                        : "");
        Controls.showIf(left, countdown.seconds().isPresent());
        window.setText(countdown.text());
        preview.refresh();
        commands = preview.commands();
        steps.tick();
    }

    private void setNow() {
        time.setText("now");
    }

    private void update() {
        if (preview.isSending()) {
            return;
        }
        stamp = drafts.stamp();
        List<Order> loads = new ArrayList<>();
        List<Finding> own = new ArrayList<>();
        try {
            OstTable table = drafts.ost();
            ost.setText("Load the OST: %s, %s"
                    .formatted(Numbers.count(table.lines().size(), "line"), Numbers.clock(table.seconds())));
            loads.add(ost.isSelected() ? table.order() : Order.EMPTY);
        } catch (InputException e) {
            own.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
        }
        ParameterRows rows = drafts.parameters();
        parameters.setText("Load the parameters: " + Numbers.count(rows.rows().size(), "row"));
        loads.add(parameters.isSelected() ? rows.order(Map.of()) : Order.EMPTY);
        if (boot.isSelected() && !ost.isSelected()) {
            own.add(Finding.warning("marsis-ost-not-loaded", "MARSIS will run whatever OST it has."));
        }
        Order order = new LoadSequence(
                        setTime.isSelected() ? time.getText() : null,
                        loads,
                        boot.isSelected(),
                        extend.isSelected() ? standby.getText() : null)
                .order();
        preview.show(order.with(own));
        commands = preview.commands();
        steps.getItems()
                .setAll(IntStream.range(0, order.requests().size()).boxed().toList());
    }

    private String title(int index) {
        List<Request> requests = preview.order().requests();
        // A time that is given as "now" is shown as it was sent, or else as it would be at present.
        String words = transmission(index)
                .map(Transmission::command)
                .or(() -> commands.stream().skip(index).findFirst())
                .map(bench.instrument().commands()::inWords)
                .orElse("");
        return !words.isEmpty()
                ? words
                : index < requests.size()
                        ? bench.definition()
                                .command(requests.get(index).command())
                                .title()
                        : "";
    }

    private Optional<Job> job() {
        return preview.job().filter(one -> one.requests().equals(preview.order().requests()));
    }

    private Optional<Transmission> transmission(int index) {
        return job().flatMap(one -> one.transmission(index));
    }

    private String wait(Telecommand command) {
        Duration pause = bench.instrument().commands().pause(command).time();
        return pause.isZero() ? "" : Numbers.text(pause);
    }

    private void state(Badge badge, int index) {
        Optional<Job> job = job();
        Optional<Transmission.Progress> progress = transmission(index).map(Transmission::progress);
        if (progress.isEmpty()) {
            badge.show(
                    job.isEmpty() ? null : Tone.IDLE,
                    job.isEmpty() ? "" : job.get().isRunning() ? "to come" : "not sent");
        } else {
            badge.show(
                    switch (progress.get().state()) {
                        case PENDING -> Tone.PENDING;
                        case COMPLETE -> Tone.OK;
                        case FAILED -> Tone.ALARM;
                        case TIMED_OUT, UNKNOWN, NOT_SENT -> Tone.WARNING;
                    },
                    progress.get().word());
        }
    }

    private static CheckBox option(String id, String text, boolean chosen) {
        CheckBox box = Controls.fixed(new CheckBox(text));
        box.setId(id);
        box.setSelected(chosen);
        return box;
    }
}
