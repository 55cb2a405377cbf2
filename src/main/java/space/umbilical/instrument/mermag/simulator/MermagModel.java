package space.umbilical.instrument.mermag.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TimeCode;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/** The simulated MERMAG: its processing cycle, boot sequence and modes. It passes each command to its service. */
public final class MermagModel implements InstrumentModel {
    private static final Duration CYCLE = Duration.ofSeconds(1).dividedBy(InstrumentState.CYCLES_PER_SECOND);
    private static final double ROM_BOOT_SECONDS = 5;
    private static final double TIME_UPDATE_SECONDS = 5;
    private static final double AUTO_BOOT_SECONDS = 64;
    private static final double RAM_BOOT_SECONDS = 2;

    private static final double WATCHDOG_SECONDS = 9.2;

    private final SimulatedFault powerOff = new SimulatedFault("power-off", "Switch the power off");
    private final SimulatedFault noEffect =
            new SimulatedFault("no-effect", "Acknowledge sensor and science commands, but ignore them");
    private final Environment surroundings;
    private final InstrumentState state;
    private final SupplyModel supplies;
    private final ScienceService science;
    private final SensorService sensors;
    private final HousekeepingService housekeeping;
    private final MaintenanceService maintenance;
    private final Deque<byte[]> commandQueue = new ArrayDeque<>();
    private @Nullable Instant nextCycle;
    private boolean powered = true;
    private boolean autoBoot;
    private boolean bootReportDue;

    public MermagModel(Instrument instrument, Environment surroundings) {
        this.surroundings = surroundings;
        state = new InstrumentState(instrument, surroundings.telemetry());
        supplies = new SupplyModel(state);
        science = new ScienceService(state);
        sensors = new SensorService(state, science, supplies);
        maintenance = new MaintenanceService(state);
        housekeeping = new HousekeepingService(state, supplies, science, maintenance);
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(
                supplies.drift,
                supplies.latchUp,
                science.conditions.shield(),
                science.conditions.noisy(),
                noEffect,
                maintenance.ramError,
                maintenance.badEeprom,
                maintenance.badEeproms,
                powerOff);
    }

    @Override
    public void receive(byte[] command) {
        // While an EEPROM is written, one command waits and the others are lost (Table 5-1).
        if (!state.isIn(InstrumentState.EEPROM_WRITING) || commandQueue.isEmpty()) {
            commandQueue.add(command);
        }
    }

    /** Bytes that start like a telecommand get the matching failure report. Noise gets no answer. */
    @Override
    public void receiveDamaged(byte[] bytes) {
        int at = 0;
        while (bytes.length - at >= 6 && (bytes[at] & 0xF8) == 0x18) {
            int end = Math.min(bytes.length, at + (int) Bits.read(bytes, 8 * at + 32, 16) + 7);
            receive(Arrays.copyOfRange(bytes, at, end));
            at = end;
        }
    }

    @Override
    public void advance() {
        Instant now = surroundings.clock().instant();
        if (nextCycle == null) {
            nextCycle = now.plus(CYCLE);
            powerOn(now);
        }
        for (; !nextCycle.isAfter(now); nextCycle = nextCycle.plus(CYCLE)) {
            followPowerSwitch();
            state.nextCycle();
            supplies.cycle();
            science.cycle();
            while (!commandQueue.isEmpty() && !state.isIn(InstrumentState.EEPROM_WRITING)) {
                handle(commandQueue.removeFirst());
            }
            housekeeping.cycle();
        }
    }

    private void powerOn(Instant now) {
        if (surroundings.cold()) {
            reset();
            return;
        }
        resetServices();
        state.instrument.definition().telemetry().header().field("time").ifPresent(time -> {
            if (time.conversion() instanceof TimeCode code && code.epoch() != null) {
                state.setTime(code.ticks(now).longValue());
            }
        });
        science.speedUp();
        startScience();
        housekeeping.speedUp();
    }

    /** Without power nothing runs. When it returns, the instrument starts cold. */
    private void followPowerSwitch() {
        if (powered == powerOff.isOn()) {
            powered = !powered;
            if (powered) {
                reset();
            } else {
                resetServices();
            }
        }
    }

    private void resetServices() {
        state.reset();
        supplies.reset();
        science.reset();
        housekeeping.reset();
        maintenance.reset();
    }

    private void reset() {
        resetServices();
        state.schedule(ROM_BOOT_SECONDS, () -> {
            // Table 5-1 lists no report of a mode change for this mode.
            state.mode = InstrumentState.ROM_BOOT;
            autoBoot = maintenance.prepareBoot();
            state.send(autoBoot ? "YME51806" : "YME51809");
            state.send("YME51830");
            bootReportDue = true;
            state.schedule(TIME_UPDATE_SECONDS, this::reportBoot);
            state.schedule(AUTO_BOOT_SECONDS, () -> {
                if (autoBoot && maintenance.hasValidEeprom()) {
                    bootRam();
                } else if (autoBoot) {
                    bootBackup();
                }
            });
        });
    }

    private void reportBoot() {
        if (bootReportDue) {
            bootReportDue = false;
            housekeeping.report(HousekeepingService.BOOT_SID);
        }
    }

    private void bootRam() {
        autoBoot = false;
        state.enter(InstrumentState.RAM_BOOT);
        if (maintenance.ramError.isOn()) {
            state.schedule(WATCHDOG_SECONDS, this::reset);
            return;
        }
        state.schedule(RAM_BOOT_SECONDS, () -> {
            startScience();
            requestTime();
        });
    }

    private void bootBackup() {
        enter(InstrumentState.BACKUP);
        state.send("YME51808");
        requestTime();
    }

    private void requestTime() {
        if (!state.isSynchronised()) {
            state.send("YME51830");
        }
    }

    private void startScience() {
        state.send("YME51807");
        enter(InstrumentState.SCIENCE_X);
        science.report();
        state.send("YME51821");
        state.send("YME51823");
        housekeeping.start();
    }

    private void enter(int mode) {
        science.close();
        state.enter(mode);
    }

    private void handle(byte[] bytes) {
        if (state.isIn(InstrumentState.NOT_RUNNING, InstrumentState.RAM_BOOT)) {
            return;
        }
        MermagCommand received = new MermagCommand(state, bytes);
        Telecommand command;
        try {
            command = MermagAcceptanceChecks.accept(state, received, bytes);
        } catch (MermagCommandFailure failure) {
            received.rejected(failure);
            return;
        }
        received.accepted();
        try {
            MermagAcceptanceChecks.checkExecutable(state, received, command);
            execute(received, command.definition().name(), command.fields());
            received.finish();
        } catch (MermagCommandFailure failure) {
            received.failed(failure);
        } catch (InputException changedByOverlay) {
            received.failed(new MermagCommandFailure("YME51915"));
        }
    }

    private void execute(MermagCommand received, String name, DecodedFields fields) {
        if (noEffect.isOn() && Set.of(21, 206, 207).contains(received.service())) {
            return;
        }
        switch (name) {
            case "ZME00305", "ZME00306", "ZME00329" -> housekeeping.execute(name, fields);
            case "ZME00929" -> {
                state.setTime(fields.raw("PME08917"));
                state.schedule(0, this::reportBoot);
            }
            case "ZME01701" -> state.send("YME51972", received.replyAddress());
            case "ZME02705" -> enter((int) fields.raw("PME02104"));
            case "ZME02801" -> supplies.changeLimit(fields);
            case "ZME02802" -> reportExecutedThen(received, this::reset);
            case "ZME02902", "ZME02903" -> {
                autoBoot = false;
                maintenance.select(fields, name.equals("ZME02903"));
                reportExecutedThen(received, this::bootRam);
            }
            case "ZME02905" -> {
                autoBoot = false;
                enter(InstrumentState.BOOT_MAINTENANCE);
            }
            case "ZME02906" -> enter(InstrumentState.MAINTENANCE);
            // Any other address holds no program, so the watchdog resets the instrument.
            case "ZME02910" ->
                reportExecutedThen(
                        received, fields.raw("PME06070") == MemoryArea.BOOT_IMAGE.start ? this::bootRam : this::reset);
            case "ZME02911" -> {
                received.defer();
                bootBackup();
            }
            case "ZME02912" -> state.set("NME06086", fields.raw("PME06086"));
            default -> {
                switch (received.service()) {
                    case 6, 209 -> maintenance.execute(received, name, fields);
                    case 21, 207 -> science.execute(name, fields);
                    case 206 -> sensors.execute(name, fields);
                    default -> {}
                }
            }
        }
    }

    /** Reports the execution before the action, for commands after which the instrument cannot answer. */
    private static void reportExecutedThen(MermagCommand received, Runnable action) {
        received.defer();
        received.executed();
        action.run();
    }
}
