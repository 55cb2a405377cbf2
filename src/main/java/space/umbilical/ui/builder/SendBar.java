package space.umbilical.ui.builder;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.ui.dialog.AssumptionsDialog;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** Override, arm, send and cancel, and how the last order went. Neither Enter nor a double click can send by accident. */
final class SendBar extends VBox {
    /** Longer than a double click. */
    private static final long REST_NANOS = 700_000_000;

    private final Commander commander;
    private final CheckBox override = new CheckBox("Override the interlock");
    private final TextField reason = Controls.growing(new TextField());
    private final HBox overrideRow = Controls.row(Controls.fixed(override), reason);
    private final Button arm = Controls.button("Arm", Feather.UNLOCK, () -> confirmed(this::toggleArming));
    private final Button send =
            Controls.styled(Controls.button("Send", Feather.SEND, () -> confirmed(this::send)), "accent");
    private final Button cancel = Controls.button("Cancel", Feather.X, this::cancel);
    private final ProgressBar progress = Controls.growing(Controls.styled(new ProgressBar(), "small"));
    private final Badge sign = new Badge();
    private final Label status = Controls.growing(Controls.paragraph(""));
    private final HBox statusRow = new HBox(6, sign, status);
    private @Nullable CommandPreview draft;
    private @Nullable SequenceExecution execution;
    private boolean sendable;
    private boolean interlocked;
    private boolean wasOver;
    private boolean outcomeSeen;
    private long sentAt = System.nanoTime() - REST_NANOS;

    SendBar(Commander commander) {
        super(8);
        this.commander = commander;
        override.setId("override");
        reason.setId("override-reason");
        arm.setId("arm");
        send.setId("send");
        cancel.setId("cancel");
        status.setId("job-status");
        reason.setPromptText("Reason, for the log");
        reason.disableProperty().bind(override.selectedProperty().not());
        reason.textProperty().addListener((property, old, text) -> update());
        override.selectedProperty().addListener((property, old, on) -> update());
        Controls.ignoreEnter(this);
        VBox.setVgrow(progress, Priority.NEVER);
        getChildren().addAll(statusRow, progress, overrideRow, Controls.row(cancel, Controls.spacer(), arm, send));
        getStyleClass().add("send-bar");
        setMinHeight(USE_PREF_SIZE);
    }

    void show(CommandPreview next, boolean canSend, boolean forbiddenByMode) {
        draft = next;
        sendable = canSend;
        interlocked = forbiddenByMode && !isSending();
        update();
    }

    /**
     * Another order is on show. An override does not carry over to it, and nor does the outcome of the last, unless the
     * order has changed just because that one ended.
     */
    void forget() {
        override.setSelected(false);
        // A single command goes on in the history, and must not hold up the next one.
        if (outcomeSeen || (isSending() && !isSendingSeveral())) {
            execution = null;
        }
    }

    Optional<SequenceExecution> execution() {
        return Optional.ofNullable(execution);
    }

    boolean isSending() {
        return execution != null && execution.isRunning();
    }

    private boolean isSendingSeveral() {
        return execution != null && execution.isRunning() && execution.status().total() > 1;
    }

    private void update() {
        if (draft == null) {
            return;
        }
        boolean hazardous = !draft.hazard().isEmpty();
        Duration armed = commander.armedFor(draft.sequence());
        boolean cleared =
                sendable && !isSending() && (!interlocked || !overrideReason().isEmpty());
        Controls.showIf(overrideRow, interlocked);
        Controls.showIf(arm, hazardous);
        Controls.showIf(cancel, execution != null && execution.isRunning() && !execution.isPlain());
        arm.setText(armed.isZero() ? "Arm" : "Disarm (" + (armed.toSeconds() + 1) + " s)");
        arm.setDisable(armed.isZero() && !cleared);
        Controls.flag(send, "live", !armed.isZero());
        send.setText(draft.commands().size() > 1 ? "Send " + draft.commands().size() + " commands" : "Send");
        send.setDisable(!cleared || (hazardous && armed.isZero()) || System.nanoTime() - sentAt < REST_NANOS);
        showJob();
    }

    private void showJob() {
        Controls.showIf(statusRow, execution != null);
        Controls.showIf(progress, isSendingSeveral());
        if (execution == null) {
            return;
        }
        SequenceExecution.Status now = execution.status();
        outcomeSeen = now.state() != SequenceExecution.State.RUNNING && (outcomeSeen || wasOver);
        wasOver = now.state() != SequenceExecution.State.RUNNING;
        progress.setProgress((double) now.done() / Math.max(1, now.total()));
        status.setText(
                execution.isRunning() && now.total() > 1
                        ? "%s of %s: %s".formatted(now.done() + 1, now.total(), now.text())
                        : now.text());
        sign.show(
                switch (now.state()) {
                    case RUNNING -> StatusStyle.PENDING;
                    case DONE -> StatusStyle.OK;
                    case FAILED -> StatusStyle.ALARM;
                    case CANCELLED -> StatusStyle.WARNING;
                },
                "");
    }

    private String overrideReason() {
        return interlocked && override.isSelected() ? reason.getText().strip() : "";
    }

    private void confirmed(Runnable action) {
        AssumptionsDialog.confirm(this, commander, action);
    }

    private void toggleArming() {
        CommandSequence sequence = requireNonNull(draft).sequence();
        if (commander.armedFor(sequence).isZero()) {
            commander.arm(sequence);
        } else {
            commander.disarm();
        }
        update();
    }

    private void send() {
        sentAt = System.nanoTime();
        wasOver = false;
        outcomeSeen = false;
        execution = commander.send(requireNonNull(draft).sequence(), overrideReason());
        override.setSelected(false);
        update();
    }

    private void cancel() {
        if (execution != null) {
            execution.cancel();
        }
    }
}
