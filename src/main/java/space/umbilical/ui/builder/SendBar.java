package space.umbilical.ui.builder;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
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

/**
 * The controls that override, arm, send and cancel, and the status of the last command sequence sent. Neither Enter
 * nor a double click can send by accident.
 */
final class SendBar extends VBox {
    /** Send stays disabled for this long after a click, which is longer than a double click takes. */
    private static final long RESEND_DELAY_NANOS = 700_000_000;

    private final Commander commander;
    private final CheckBox override = new CheckBox("Override the interlock");
    private final TextField reason = Controls.growing(new TextField());
    private final HBox overrideRow = Controls.row(Controls.fixed(override), reason);
    private final Button arm =
            Controls.button("Arm", Feather.UNLOCK, () -> afterConfirmingAssumptions(this::toggleArming));
    private final Button send =
            Controls.styled(Controls.button("Send", Feather.SEND, this::sendUnlessIgnored), "accent");
    private final Button cancel = Controls.button("Cancel", Feather.X, this::cancel);
    private final ProgressBar progress = Controls.growing(Controls.styled(new ProgressBar(), "small"));
    private final Badge statusBadge = new Badge();
    private final Label status = Controls.growing(Controls.paragraph(""));
    private final HBox statusRow = new HBox(6, statusBadge, status);
    private @Nullable CommandPreview preview;
    private @Nullable SequenceExecution execution;
    private boolean sendable;
    private boolean interlocked;
    private boolean clickIgnored;
    private boolean hadEnded;
    private boolean outcomeDisplayed;
    private long sentAt = System.nanoTime() - RESEND_DELAY_NANOS;

    SendBar(Commander commander) {
        super(8);
        this.commander = commander;
        override.setId("override");
        reason.setId("override-reason");
        arm.setId("arm");
        send.setId("send");
        Stream.of(MouseEvent.MOUSE_PRESSED, KeyEvent.KEY_PRESSED)
                .forEach(type -> send.addEventFilter(type, event -> clickIgnored = false));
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
        preview = next;
        sendable = canSend;
        interlocked = forbiddenByMode && !isSending();
        update();
    }

    /**
     * Called when the preview shows different commands. It clears the override and the outcome of the last sequence. An
     * outcome that the operator has not seen yet stays, because the commands may have changed only as that sequence ended.
     */
    void reset() {
        override.setSelected(false);
        // The command history keeps tracking a single command, so it need not block the next one.
        if (outcomeDisplayed || (isSending() && !isSendingSeveral())) {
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
        if (preview == null) {
            return;
        }
        boolean hazardous = !preview.hazard().isEmpty();
        Duration armedFor = commander.armedFor(preview.sequence());
        boolean allowed =
                sendable && !isSending() && (!interlocked || !overrideReason().isEmpty());
        Controls.showIf(overrideRow, interlocked);
        Controls.showIf(arm, hazardous);
        Controls.showIf(cancel, execution != null && execution.isRunning() && !execution.isPlain());
        arm.setText(armedFor.isZero() ? "Arm" : "Disarm (" + (armedFor.toSeconds() + 1) + " s)");
        arm.setDisable(armedFor.isZero() && !allowed);
        Controls.setPseudoClass(send, "live", !armedFor.isZero());
        send.setText(
                preview.commands().size() > 1 ? "Send " + preview.commands().size() + " commands" : "Send");
        send.setDisable(
                !allowed || (hazardous && armedFor.isZero()) || System.nanoTime() - sentAt < RESEND_DELAY_NANOS);
        showExecution();
    }

    private void showExecution() {
        Controls.showIf(statusRow, execution != null);
        Controls.showIf(progress, isSendingSeveral());
        if (execution == null) {
            return;
        }
        SequenceExecution.Status current = execution.status();
        outcomeDisplayed = current.state() != SequenceExecution.State.RUNNING && (outcomeDisplayed || hadEnded);
        hadEnded = current.state() != SequenceExecution.State.RUNNING;
        progress.setProgress((double) current.done() / Math.max(1, current.total()));
        status.setText(
                execution.isRunning() && current.total() > 1
                        ? "%s of %s: %s".formatted(current.done() + 1, current.total(), current.text())
                        : current.text());
        statusBadge.show(
                switch (current.state()) {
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

    private void afterConfirmingAssumptions(Runnable action) {
        AssumptionsDialog.confirm(this, commander, action);
    }

    private void toggleArming() {
        CommandSequence sequence = requireNonNull(preview).sequence();
        if (commander.armedFor(sequence).isZero()) {
            commander.arm(sequence);
        } else {
            commander.disarm();
        }
        update();
    }

    /** A click on Send that is under way will send nothing. */
    void ignoreClick() {
        clickIgnored = true;
    }

    private void sendUnlessIgnored() {
        if (!clickIgnored) {
            afterConfirmingAssumptions(this::send);
        }
    }

    private void send() {
        sentAt = System.nanoTime();
        hadEnded = false;
        outcomeDisplayed = false;
        execution = commander.send(requireNonNull(preview).sequence(), overrideReason());
        override.setSelected(false);
        update();
    }

    private void cancel() {
        if (execution != null) {
            execution.cancel();
        }
    }
}
