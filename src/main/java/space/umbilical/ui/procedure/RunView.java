package space.umbilical.ui.procedure;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Numbers;
import space.umbilical.procedure.Procedure;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.procedure.StepAction;
import space.umbilical.procedure.StepOutcome;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.ProcedureDocument;
import space.umbilical.ui.dialog.AssumptionsDialog;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** The steps of a procedure with their states, the question that is open, and the buttons that run it. */
final class RunView extends VBox {
    /** An "and" that starts a condition, unlike that of "between". */
    private static final Pattern NEXT_CONDITION = Pattern.compile(" and (?=[A-Za-z_]\\S* (between |is |[=!<>]))");

    private static final long ANSWER_DELAY_NANOS = 700_000_000;

    private final PanelContext context;
    private final ProcedureDocument document;
    private final Supplier<Optional<Procedure>> checked;
    private final ListView<StepOutcome> steps = ListViews.of(
            "steps",
            FXCollections.observableArrayList(),
            "The steps appear here once the procedure has no errors.",
            RunView::row,
            new CellRefresher());
    private final Badge verdict = new Badge();
    private final Label summary = Controls.growing(Controls.paragraph(""));
    private final Label question = Controls.styled(Controls.paragraph(""), "strong");
    private final Label bytes = Controls.styled(Controls.paragraph(""), "mono", "small");
    private final Button yes = Controls.styled(Controls.button("", Feather.CHECK, () -> answer(true)), "accent");
    private final VBox questionBox = Controls.styled(
            new VBox(
                    8,
                    question,
                    bytes,
                    Controls.row(Controls.button("No", Feather.X, () -> answer(false)), Controls.spacer(), yes)),
            "send-bar",
            "asking");
    private final Button runButton =
            Controls.styled(Controls.button("Run", Feather.PLAY, () -> controlRun(ProcedureRun::resume)), "accent");
    private final Button step = Controls.button("Step", Feather.SKIP_FORWARD, () -> controlRun(ProcedureRun::step));
    private final Button pause = Controls.button("Pause", Feather.PAUSE, () -> controlRun(ProcedureRun::pause));
    private final Button abort = Controls.button("Abort", Feather.SQUARE, this::abort);
    private ProcedureRun.@Nullable Question asked;
    private long askedAt;
    private int current;

    RunView(PanelContext context, Supplier<Optional<Procedure>> checked) {
        this.context = context;
        document = context.procedure();
        this.checked = checked;
        Map.of(
                        "run",
                        runButton,
                        "step",
                        step,
                        "pause-run",
                        pause,
                        "abort",
                        abort,
                        "yes",
                        yes,
                        "question",
                        question,
                        "run-summary",
                        summary)
                .forEach((id, control) -> control.setId(id));
        Controls.ignoreEnter(this);
        VBox bar = Controls.styled(
                new VBox(
                        8,
                        new HBox(6, verdict, summary),
                        Controls.row(abort, Controls.spacer(), pause, step, runButton)),
                "send-bar");
        Stream.of(questionBox, bar).forEach(box -> box.setMinHeight(USE_PREF_SIZE));

        getChildren().addAll(Controls.growing(steps), questionBox, bar);
    }

    /** The line of the procedure's own file that is running; 0 if none is. */
    int line() {
        return document.isRunning() && current < steps.getItems().size()
                ? steps.getItems().get(current).step().topLine()
                : 0;
    }

    void refresh() {
        Optional<ProcedureRun> run = document.run();
        boolean running = document.isRunning();
        boolean ready = checked.get().isPresent() && context.device().isUp();
        boolean paused = running && run.orElseThrow().isPaused();
        show(run.map(ProcedureRun::outcomes)
                .orElseGet(() -> checked.get().stream()
                        .flatMap(procedure -> procedure.steps().stream())
                        .map(one -> StepOutcome.pending(one, false))
                        .toList()));
        runButton.setText(paused ? "Resume" : "Run");
        Stream.of(runButton, step).forEach(button -> button.setDisable(running ? !paused : !ready));
        pause.setDisable(!running || paused || run.orElseThrow().isSafing());
        abort.setDisable(!running);
        abort.setText(run.filter(ProcedureRun::isSafing).isPresent() ? "Stop safing" : "Abort");
        summary.setText(run.map(one -> (paused ? "Paused. " : "") + one.summary())
                .orElse(
                        !context.device().isUp()
                                ? "It can be run while the link is up."
                                : ready
                                        ? "Ready: "
                                                + Numbers.count(steps.getItems().size(), "step")
                                        : ""));
        verdict.show(
                run.map(one -> one.verdict() == ProcedureRun.Verdict.RUNNING
                                ? StatusStyle.PENDING
                                : one.verdict() == ProcedureRun.Verdict.PASSED ? StatusStyle.OK : StatusStyle.ALARM)
                        .orElse(null),
                "");
        showQuestion(run.flatMap(ProcedureRun::question).orElse(null));
    }

    private void show(List<StepOutcome> outcomes) {
        if (outcomes.size() != steps.getItems().size()) {
            steps.getItems().setAll(outcomes);
        }
        IntStream.range(0, outcomes.size())
                .filter(i -> !outcomes.get(i).equals(steps.getItems().get(i)))
                .forEach(i -> steps.getItems().set(i, outcomes.get(i)));
        int next = IntStream.range(0, outcomes.size())
                .filter(i -> outcomes.get(i).state() == StepOutcome.State.PENDING
                        || outcomes.get(i).state() == StepOutcome.State.RUNNING)
                .findFirst()
                .orElseGet(() -> IntStream.range(0, outcomes.size())
                        .filter(i -> outcomes.get(i).state() != StepOutcome.State.PASSED)
                        .findFirst()
                        .orElse(outcomes.size()));
        if (next != current) {
            current = next;
            steps.scrollTo(Math.max(0, next - 2));
        }
    }

    private void showQuestion(ProcedureRun.@Nullable Question next) {
        if (!Objects.equals(next, asked)) {
            asked = next;
            askedAt = System.nanoTime();
        }
        Controls.showIf(questionBox, next != null);
        if (next != null) {
            boolean hazardous = next.step().action() instanceof StepAction.Send;
            question.setText(hazardous ? "Hazardous. " + next.text() : next.text());
            bytes.setText(next.commands().stream()
                            .limit(2)
                            .map(command -> command.definition().name() + "  "
                                    + Hex.spaced(Arrays.copyOf(command.bytes(), Math.min(32, command.bytes().length)))
                                    + (command.bytes().length > 32 ? " …" : ""))
                            .collect(joining("\n"))
                    + (next.commands().size() > 2 ? "\nand " + (next.commands().size() - 2) + " more" : ""));
            Controls.showIf(bytes, hazardous);
            yes.setText(hazardous ? "Arm and send" : "Go on");
            Controls.setPseudoClass(yes, "live", hazardous);
            // The second half of a double click must not answer the next question.
            yes.setDisable(System.nanoTime() - askedAt < ANSWER_DELAY_NANOS);
        }
    }

    private void answer(boolean agreed) {
        if (asked != null) {
            document.run().orElseThrow().answer(asked, agreed);
            showQuestion(null);
        }
    }

    /** Safing is stopped only after a question, so that a second click on Abort cannot cut it short. */
    private void abort() {
        ProcedureRun run = document.run().orElseThrow();
        if (run.isSafing()) {
            Dialogs.ask(
                    getScene().getWindow(),
                    "Stop safing?",
                    Controls.paragraph(
                            "The steps that make the instrument safe are still running. Those that are left will not be done."),
                    "Stop safing",
                    () -> run.abandon("The operator stopped safing"));
        } else {
            run.abort("The operator aborted it");
        }
    }

    /** Applies the action to the current run. If nothing is running, it starts a new run. */
    private void controlRun(Consumer<ProcedureRun> action) {
        if (document.isRunning()) {
            action.accept(document.run().orElseThrow());
            return;
        }
        checked.get()
                .ifPresent(procedure ->
                        AssumptionsDialog.confirm(this, context.device().commander(), () -> {
                            ProcedureRun run = new ProcedureRun(context.device(), procedure, false);
                            action.accept(run);
                            document.setRun(run);
                            run.start();
                        }));
    }

    private static ListViews.Row<StepOutcome> row() {
        Badge state = Controls.width(new Badge(), 16);
        Label line = Controls.width(Controls.label("", "number", "muted"), 28);
        Label text = Controls.styled(Controls.paragraph(""), "mono", "small");
        Label detail = Controls.styled(Controls.paragraph(""), "muted", "small");
        FindingsView findings = new FindingsView();
        HBox view = new HBox(
                8, state, line, Controls.growing(new VBox(2, text, detail, Controls.styled(findings, "small"))));
        return new ListViews.Row<>() {
            @Override
            public Node view() {
                return view;
            }

            @Override
            public void show(StepOutcome one) {
                state.show(
                        switch (one.state()) {
                            case PENDING -> null;
                            case RUNNING -> StatusStyle.RUNNING;
                            case PASSED -> StatusStyle.OK;
                            case FAILED, ABORTED -> StatusStyle.ALARM;
                            case SKIPPED -> StatusStyle.IDLE;
                        },
                        "");
                line.setText(String.valueOf(one.step().location().line()));
                text.setText(
                        one.step().action() instanceof StepAction.Expect
                                ? NEXT_CONDITION.matcher(one.step().text()).replaceAll("\n  and ")
                                : one.step().text());
                detail.setText(Stream.of(
                                one.step().context(),
                                one.state() == StepOutcome.State.SKIPPED ? "not run" : one.detail())
                        .filter(part -> !part.isEmpty())
                        .collect(joining("  ·  ")));
                Controls.showIf(detail, !detail.getText().isEmpty());
                findings.show(one.findings());
                Controls.showIf(findings, !one.findings().isEmpty());
            }
        };
    }
}
