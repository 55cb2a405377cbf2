package space.umbilical.instrument.marsis.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.ParameterRow;
import space.umbilical.instrument.marsis.command.StartTime;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/**
 * The digital electronics of MARSIS. After a warm start the model is in standby with its time set, before the second
 * boot.
 */
public final class MarsisModel implements InstrumentModel {
    private static final double TICK = 0.1;
    private static final double HOUSEKEEPING_PERIOD = 8;
    private static final int BOOT_SECONDS = 20;
    private static final int STANDBY_SECONDS = 60;

    private final SimulatedFault powerCycle =
            new SimulatedFault("power-cycle", "Switch off and on again, keeping EEPROM and flash");
    private final SimulatedFault testFailure = new SimulatedFault("bit", "Fail the built-in test");
    private final SimulatedFault watchdog = new SimulatedFault("watchdog", "Let the software watchdog fire");
    private final SimulatedFault undefinedBits =
            new SimulatedFault("undefined-bits", "Set the housekeeping bits that the ICD leaves undefined");
    private final int startTimeRow;
    private final InstantSource clock;
    private final Instant start;
    private final TelemetryQueue telemetry;
    private final MarsisMemoryModel memories = new MarsisMemoryModel();
    private final ModeSequencer sequencer;
    private boolean reporting;
    private boolean scienceCode;
    private int accepted;
    private int rejected;
    private long standbySeconds;
    private double bootedAt;
    private double busyUntil;
    private double nextReport;

    public MarsisModel(Definition definition, InstrumentModel.Environment surroundings) {
        clock = surroundings.clock();
        start = clock.instant();
        telemetry = new TelemetryQueue(surroundings.telemetry());
        sequencer = new ModeSequencer(new OstLayout(definition), telemetry, memories);
        startTimeRow = StartTime.row(definition).map(ParameterRow.RowId::number).orElse(-1);
        powerOn();
        if (!surroundings.cold()) {
            telemetry.setTime(start);
            sequencer.mode = ModeSequencer.STANDBY;
            sequencer.modeEnd = Double.POSITIVE_INFINITY;
            busyUntil = 0;
            nextReport = 0;
        }
    }

    @Override
    public void receive(byte[] command) {
        advance();
        if (now() < busyUntil) {
            return;
        }
        MarsisAcceptanceChecks checks = new MarsisAcceptanceChecks(command);
        MarsisAcceptanceChecks.Failure failure = checks.check(new MarsisAcceptanceChecks.State(
                sequencer.mode,
                telemetry.hasTime(),
                scienceCode,
                memories.isBusy(),
                !memories.queuedPatches.isEmpty(),
                standbySeconds));
        BigEndianWriter echo = new BigEndianWriter().u16(checks.read(0, 2), checks.read(2, 2));
        boolean wantsReport = (checks.read(6, 1) & 15) != 0;
        if (failure == null) {
            accepted++;
            execute(checks);
            if (wantsReport) {
                telemetry.report(1, 1, 1, echo);
            }
            return;
        }
        rejected++;
        echo.u16(failure.id(), checks.code());
        if (!wantsReport) {
            telemetry.report(
                    7,
                    5,
                    2,
                    new BigEndianWriter()
                            .u16(41_908)
                            .bytes(echo.u16(failure.third(), failure.fourth()).toArray()));
        } else {
            telemetry.report(
                    1,
                    1,
                    2,
                    failure.id() == 3 || failure.id() == 4 ? echo : echo.u16(failure.third(), failure.fourth()));
        }
    }

    @Override
    public void receiveDamaged(byte[] bytes) {
        receive(bytes);
    }

    @Override
    public void advance() {
        for (double until = now(); telemetry.now + TICK <= until + 1e-6; ) {
            telemetry.tick(TICK);
            if (powerCycle.isOn()) {
                powerCycle.set(false);
                powerOn();
            }
            memories.tick();
            sequencer.tick();
            if (sequencer.mode != 0
                    && sequencer.mode != ModeSequencer.IDLE
                    && (testFailure.isOn() || watchdog.isOn())) {
                sequencer.anomaly(
                        testFailure.isOn() ? 41_901 : 41_906, testFailure.isOn() ? 0xFFFF : 0x0E, builtInTest());
            }
            if (telemetry.now >= nextReport) {
                nextReport += HOUSEKEEPING_PERIOD;
                if (reporting && (telemetry.now >= bootedAt || !scienceCode)) {
                    telemetry.report(4, 3, 25, housekeeping());
                }
            }
            telemetry.flush(TICK);
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(
                powerCycle,
                testFailure,
                watchdog,
                memories.test,
                memories.erase,
                memories.error,
                memories.full,
                telemetry.loss,
                telemetry.dumpLoss,
                memories.badCell,
                sequencer.startPassed,
                undefinedBits);
    }

    private double now() {
        return Numbers.seconds(Duration.between(start, clock.instant()));
    }

    private void powerOn() {
        telemetry.powerOn();
        memories.powerOn();
        sequencer.powerOn();
        reporting = true;
        scienceCode = false;
        accepted = 0;
        rejected = 0;
        standbySeconds = 240;
        busyUntil = sequencer.modeEnd;
        nextReport = sequencer.modeEnd + 1;
    }

    private void execute(MarsisAcceptanceChecks checks) {
        int memory = checks.memory();
        switch (checks.code()) {
            case MarsisAcceptanceChecks.ENABLE_HK, MarsisAcceptanceChecks.DISABLE_HK ->
                reporting = checks.code() == MarsisAcceptanceChecks.ENABLE_HK;
            case MarsisAcceptanceChecks.SET_TIME -> telemetry.setTime(checks.read(10, 6));
            case MarsisAcceptanceChecks.SET_STANDBY_DURATION -> {
                if (scienceCode) {
                    standbySeconds = checks.read(10, 4);
                    sequencer.modeEnd = bootedAt + standbySeconds;
                }
            }
            case MarsisAcceptanceChecks.LOAD_OST ->
                checks.blocks.forEach(block -> ByteBuffer.wrap(sequencer.ost)
                        .put(6 * (int) block.start(), block.data().toArray()));
            case MarsisAcceptanceChecks.LOAD_PARAMETERS -> {
                // The meaning of the other rows is in a document that is not available, so they change nothing here.
                if (checks.isAtRow(38)) {
                    scienceCode = true;
                    standbySeconds = STANDBY_SECONDS;
                    bootedAt = now() + BOOT_SECONDS;
                    busyUntil = bootedAt - TICK;
                    sequencer.modeEnd = bootedAt + standbySeconds;
                    memories.queuedPatches.clear();
                } else if (checks.isAtRow(57)) {
                    memories.queuedPatches.forEach(block -> memories.write(MarsisMemory.MASTER_PROGRAM, block));
                    memories.queuedPatches.clear();
                } else if (memory == MarsisMemory.MASTER_PROGRAM) {
                    checks.blocks.stream()
                            .filter(block ->
                                    block.start() <= startTimeRow && startTimeRow < block.start() + block.length())
                            .forEach(block -> sequencer.startTime = OptionalLong.of(
                                    Bits.read(block.data().toArray(), 48 * (int) (startTimeRow - block.start()), 48)));
                }
            }
            case MarsisAcceptanceChecks.PATCH -> {
                checks.blocks.forEach(
                        memory == MarsisMemory.MASTER_PROGRAM
                                ? memories.queuedPatches::add
                                : block -> memories.write(memory, block));
                busyUntil = MarsisMemory.isEeprom(memory) ? now() + 0.9 : 0;
            }
            default ->
                checks.blocks.stream()
                        .flatMap(block -> memories.dump(memory, block).stream())
                        .forEach(data ->
                                telemetry.dumps.add(telemetry.packet(MarsisMemory.process(memory), 9, 6, 6, data)));
        }
    }

    private BigEndianWriter builtInTest() {
        BigEndianWriter words = new BigEndianWriter()
                .u32((testFailure.isOn() ? 1 << 9 : 0) | (undefinedBits.isOn() ? 0xFFFE_0000L : 0));
        for (int processor = 0; processor < 3; processor++) {
            words.u16(
                            0x4A17,
                            0,
                            0x93C0L + processor,
                            0,
                            0x93C0L + processor,
                            testFailure.isOn() && processor == 1 ? 0x0040 : 0)
                    .u32(-1, -1);
            if (processor > 0) {
                words.u16(0xFFFF);
            }
        }
        return words.u16(0);
    }

    private BigEndianWriter housekeeping() {
        boolean reading = telemetry.dumps.stream().anyMatch(packet -> MarsisMemory.isFlash(packet[16] & 0xFF));
        BigEndianWriter words = new BigEndianWriter()
                .u16(0, sequencer.mode)
                .u32(telemetry.pulses())
                .u48(telemetry.hasTime() ? telemetry.scet() : 0)
                .u16(accepted, rejected)
                .bytes(builtInTest().toArray())
                .u16(0, 0, 0, telemetry.dumps.size(), telemetry.science.size())
                .bytes(new byte[34])
                .u32(
                        telemetry.echoes.stream()
                                .mapToLong(packet -> packet.length)
                                .sum(),
                        scienceCode
                                ? memories.status(reading, sequencer.mode == OstLine.FLASH_MOVE)
                                : undefinedBits.isOn() ? 5 : 0)
                .u16(0);
        if (!scienceCode) {
            return words.bytes(new byte[60]);
        }
        long step = memories.test.isOn() ? 1 + telemetry.pulses() / 1024 % 3 : memories.erase.isOn() ? 1 : 0;
        return words.u16(0x0041)
                .f32(OstLine.PRF)
                .f32(OstLine.PRF)
                .u32(
                        0,
                        (memories.error.isOn() ? 1L << 30 : 0)
                                | (step << 28)
                                | (step > 0 ? telemetry.pulses() % 0x200000 : 0),
                        0,
                        0)
                .u32(IntStream.range(0, MarsisMemory.CHIPS)
                        .mapToLong(memories::chipWords)
                        .toArray())
                .u32(memories.buffers.get(0).size(), memories.buffers.get(1).size())
                .bytes(new byte[10]);
    }
}
