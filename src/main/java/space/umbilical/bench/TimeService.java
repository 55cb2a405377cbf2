package space.umbilical.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.PreTransmissionCheck;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TimeServiceSpec;
import space.umbilical.monitoring.TelemetryMonitor;

/**
 * Keeps a device's on-board clock set to the console's, as the spacecraft would. It is off until the operator switches
 * it on. Its commands pass the same gate as any other, and take their time at the moment of sending. Thread-safe.
 */
public final class TimeService {
    /** An instrument that has just started asks for the time itself, so the first update waits this long for that. */
    private static final Duration FIRST_UPDATE_DELAY = Duration.ofSeconds(1);

    private final Device device;
    private boolean on;
    /** Null until a packet shows that the instrument is running. */
    private @Nullable Instant nextUpdate;
    /** The time by which the instrument expects an answer. Null if it is not waiting for one. */
    private @Nullable Instant answerDeadline;

    private @Nullable SequenceExecution update;

    TimeService(Device device) {
        this.device = device;
    }

    /** Empty unless the device is on a link, and its definition has a time service. */
    public Optional<TimeServiceSpec> spec() {
        return device.link().map(link -> device.definition().timeService());
    }

    /** The command of one update. Throws {@link InputException} if there is no time service. */
    public CommandSequence command() {
        TimeServiceSpec spec =
                spec().orElseThrow(() -> new InputException(device.definition().title() + " has no time service"));
        return CommandSequence.of(CommandRequest.of(spec.command(), spec.argument() + "=now"));
    }

    public synchronized boolean isOn() {
        return on;
    }

    /** Throws {@link InputException} if the gate would refuse every update. */
    public synchronized void switchOn() {
        CommandPreview preview = device.commander().preview(command());
        if (preview.isRefused() || !preview.hazard().isEmpty()) {
            throw new InputException("The time service cannot send its command. "
                    + (preview.isRefused()
                            ? Finding.errors(preview.findings())
                            : "It is hazardous: " + preview.hazard()));
        }
        on = true;
        restart();
        TelemetryMonitor monitor = device.monitor();
        if (monitor.statistics().counts().lastPacket() > monitor.lastLinkLoss()) {
            nextUpdate = now();
        }
        device.log()
                .add(Finding.info(
                        "time-service-on",
                        "The time service is on"
                                + (nextUpdate == null ? ". Its first update waits for telemetry" : "")));
    }

    public synchronized void switchOff() {
        if (on) {
            on = false;
            if (update != null) {
                update.cancel();
            }
            device.log().add(Finding.info("time-service-off", "The time service is off"));
        }
    }

    /** The time until the next update. Empty while the service is off, or has not seen a packet yet. */
    public synchronized Optional<Duration> untilNextUpdate() {
        Instant now = now();
        return Optional.ofNullable(on ? nextUpdate : null)
                .map(next -> next.isAfter(now) ? Duration.between(now, next) : Duration.ZERO);
    }

    /** One of the clocks may have changed, so an update follows the next packet. */
    synchronized void restart() {
        nextUpdate = null;
        answerDeadline = null;
    }

    /** The operator has agreed to one service and its assumptions, so a definition that changes them switches it off. */
    synchronized void definitionReloaded(Optional<TimeServiceSpec> before) {
        if (!spec().equals(before)
                || !device.commander().unconfirmedAssumptions().isEmpty()) {
            switchOff();
        }
    }

    synchronized void accept(Packet packet) {
        if (!on || packet.isDamaged() || packet.definition() == null) {
            return;
        }
        TimeServiceSpec spec = spec().orElseThrow();
        if (spec.after().contains(packet.definition().name())) {
            nextUpdate = now();
            answerDeadline = answerDeadline == null ? now().plus(spec.within()) : answerDeadline;
        } else if (nextUpdate == null) {
            nextUpdate = now().plus(FIRST_UPDATE_DELAY);
        }
    }

    synchronized void tick() {
        if (update != null && !update.isRunning()) {
            if (update.status().state() == SequenceExecution.State.FAILED) {
                alarm("A time update has failed: " + update.status().text());
            }
            update = null;
        }
        if (!on || nextUpdate == null || now().isBefore(nextUpdate)) {
            return;
        }
        Commander commander = device.commander();
        // Only an answer comes between the operator's commands, or ends their arming.
        if (answerDeadline == null && (commander.isBusy() || commander.isArmed())) {
            return;
        }
        PreTransmissionCheck check = commander.preTransmissionCheck(commander.preview(command()));
        if (check.sendable() && !check.interlocked()) {
            device.log().add(Finding.info("time-update", "The time service sets the on-board time"));
            update = commander.send(command());
            answerDeadline = null;
            nextUpdate = now().plus(spec().orElseThrow().every());
        } else if (answerDeadline != null && now().isAfter(answerDeadline)) {
            alarm(
                    "The instrument has not been given the time that it waits for. %s The update follows when it can be sent."
                            .formatted(Finding.errors(check.findings())));
            answerDeadline = null;
        }
    }

    private void alarm(String text) {
        device.log().alarm(Finding.warning("time-update-failed", text), "Check the offset of the on-board clock.");
    }

    private Instant now() {
        return device.bench().clock().steady();
    }
}
