package space.umbilical.ui.shell;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.commanding.Commander;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.ui.procedure.ProceduresPanel;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/**
 * Closes a device safely. A running procedure is aborted, and pending commands are cancelled. The device is closed only
 * after their safing and undo steps have ended. For the JavaFX thread.
 */
final class CloseGuard {
    private static final Set<String> UNSAFE_CODES = Set.of(ProcedureRun.SAFING_INCOMPLETE, Commander.UNDO_INCOMPLETE);

    private final Workspace workspace;
    private @Nullable Runnable whenIdle;

    CloseGuard(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Asks the operator before anything is interrupted, and asks again if safing cannot be completed. */
    void confirm(Window owner, String verb, Runnable leave) {
        Device device = workspace.device();
        if (isActive()) {
            String question = workspace.context().procedure().isRunning()
                    ? "A procedure is running. It will be aborted, and its steps on failure will be run first."
                    : "Some commands have not been sent yet. They will be cancelled, except for undo steps.";
            Dialogs.ask(
                    owner,
                    verb + "?",
                    Controls.paragraph(question),
                    verb,
                    () -> stop("The operator is closing the link", failures -> {
                        if (failures.isEmpty()) {
                            leave.run();
                        } else {
                            Dialogs.ask(
                                    owner,
                                    verb + " anyway?",
                                    Controls.paragraph(String.join("\n\n", failures)),
                                    verb,
                                    () -> Platform.runLater(leave));
                        }
                    }));
        } else if (device.isUp() && !device.isSimulated()) {
            Dialogs.ask(
                    owner,
                    verb + "?",
                    Controls.paragraph(
                            "The link is up. Its limits will no longer be monitored, and its recording will end."),
                    verb,
                    () -> Platform.runLater(leave));
        } else {
            leave.run();
        }
    }

    /** The same, for a link that is opened again at once. It asks only if commanding would be interrupted. */
    void confirmReopening(Window owner, String verb, Runnable reopen) {
        if (isActive()) {
            confirm(owner, verb, reopen);
        } else {
            reopen.run();
        }
    }

    /**
     * Stops all commanding. When it has stopped, the callback gets a message for each part of safing that was not done.
     */
    void stop(String reason, Consumer<List<String>> whenStopped) {
        Device device = workspace.device();
        long before = device.bench().log().entries().cursor();
        Optional<ProcedureRun> run = workspace.context().procedure().running();
        run.ifPresentOrElse(one -> one.abortAndCancelAll(reason), device.commander()::cancelAll);
        // Safing may have a question for the operator.
        run.ifPresent(one -> workspace.show(ProceduresPanel.ENTRY.id(), ""));
        whenIdle = () -> whenStopped.accept(device.bench().log().entries().since(before).entries().stream()
                .filter(entry -> entry.kind() == LogEntry.Kind.CONSOLE && UNSAFE_CODES.contains(entry.code()))
                .map(LogEntry::text)
                .toList());
    }

    void refresh() {
        if (whenIdle != null && !isActive()) {
            Platform.runLater(whenIdle);
            whenIdle = null;
        }
    }

    private boolean isActive() {
        return workspace.context().procedure().isRunning()
                || workspace.device().commander().isBusy();
    }
}
