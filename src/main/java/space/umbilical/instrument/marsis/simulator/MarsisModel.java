package space.umbilical.instrument.marsis.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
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

    private final SimulatedFault cycle =
            new SimulatedFault("power-cycle", "Switch off and on again, keeping EEPROM and flash");
    private final SimulatedFault badTest = new SimulatedFault("bit", "Fail the built-in test");
    private final SimulatedFault watchdog = new SimulatedFault("watchdog", "Let the software watchdog fire");
    private final InstantSource clock;
    private final Instant start;
    private final TelemetryQueue outbox;
    private final MarsisMemoryModel store = new MarsisMemoryModel();
    private final ModeSequencer sequencer;
    private boolean reporting;
    private boolean scienceCode;
    private int accepted;
    private int refused;
    private long standby;
    private double booted;
    private double deafUntil;
    private double nextReport;

    public MarsisModel(OstLayout layout, InstrumentModel.Surroundings surroundings) {
        clock = surroundings.clock();
        start = clock.instant();
        outbox = new TelemetryQueue(surroundings.telemetry());
        sequencer = new ModeSequencer(layout, outbox, store);
        powerOn();
        if (!surroundings.cold()) {
            outbox.setTime(start);
            sequencer.mode = ModeSequencer.STANDBY;
            sequencer.until = Double.POSITIVE_INFINITY;
            deafUntil = 0;
            nextReport = 0;
        }
    }

    @Override
    public void receive(byte[] command) {
        advance();
        if (now() < deafUntil) {
            return;
        }
        MarsisAcceptanceChecks given = new MarsisAcceptanceChecks(command);
        MarsisAcceptanceChecks.Failure failure = given.check(new MarsisAcceptanceChecks.State(
                sequencer.mode, outbox.hasTime(), scienceCode, store.isBusy(), !store.queued.isEmpty(), standby));
        BigEndianWriter echo = new BigEndianWriter().u16(given.read(0, 2), given.read(2, 2));
        boolean answers = (given.read(6, 1) & 15) != 0;
        if (failure == null) {
            accepted++;
            execute(given);
            if (answers) {
                outbox.report(1, 1, 1, echo);
            }
            return;
        }
        refused++;
        echo.u16(failure.id(), given.code());
        if (!answers) {
            outbox.report(
                    7,
                    5,
                    2,
                    new BigEndianWriter()
                            .u16(41_908)
                            .bytes(echo.u16(failure.third(), failure.fourth()).toArray()));
        } else {
            outbox.report(
                    1,
                    1,
                    2,
                    failure.id() == 3 || failure.id() == 4 ? echo : echo.u16(failure.third(), failure.fourth()));
        }
    }

    @Override
    public void receiveGarbled(byte[] bytes) {
        receive(bytes);
    }

    @Override
    public void advance() {
        for (double until = now(); outbox.now + TICK <= until + 1e-6; ) {
            outbox.now += TICK;
            if (cycle.isOn()) {
                cycle.set(false);
                powerOn();
            }
            store.tick();
            sequencer.tick();
            if (sequencer.mode != 0 && sequencer.mode != ModeSequencer.IDLE && (badTest.isOn() || watchdog.isOn())) {
                sequencer.anomaly(badTest.isOn() ? 41_901 : 41_906, badTest.isOn() ? 0xFFFF : 0x0E, builtInTest());
            }
            if (outbox.now >= nextReport) {
                nextReport += HOUSEKEEPING_PERIOD;
                if (reporting && (outbox.now >= booted || !scienceCode)) {
                    outbox.report(4, 3, 25, housekeeping());
                }
            }
            outbox.flush(TICK);
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(cycle, badTest, watchdog, store.test, store.erase, store.error, store.full, outbox.loss);
    }

    private double now() {
        return Numbers.seconds(Duration.between(start, clock.instant()));
    }

    private void powerOn() {
        outbox.powerOn();
        store.powerOn();
        sequencer.powerOn();
        reporting = true;
        scienceCode = false;
        accepted = 0;
        refused = 0;
        standby = 240;
        deafUntil = sequencer.until;
        nextReport = sequencer.until + 1;
    }

    private void execute(MarsisAcceptanceChecks given) {
        int memory = given.memory();
        switch (given.code()) {
            case 0x0305, 0x0306 -> reporting = given.code() == 0x0305;
            case 0x0901 -> outbox.setTime(given.read(10, 6));
            case 0xCF01 -> {
                if (scienceCode) {
                    standby = given.read(10, 4);
                    sequencer.until = booted + standby;
                }
            }
            case 0xCE01 ->
                given.blocks.forEach(block -> ByteBuffer.wrap(sequencer.table)
                        .put(6 * (int) block.start(), block.data().toArray()));
            case 0xCE02 -> {
                // The meaning of the other rows is in a document that is not available, so they change nothing here.
                if (given.isAtRow(38)) {
                    scienceCode = true;
                    standby = STANDBY_SECONDS;
                    booted = now() + BOOT_SECONDS;
                    deafUntil = booted - TICK;
                    sequencer.until = booted + standby;
                    store.queued.clear();
                } else if (given.isAtRow(57)) {
                    store.queued.forEach(block -> store.write(MarsisMemory.MASTER_PROGRAM, block));
                    store.queued.clear();
                }
            }
            case 0x0602 -> {
                given.blocks.forEach(
                        memory == MarsisMemory.MASTER_PROGRAM
                                ? store.queued::add
                                : block -> store.write(memory, block));
                deafUntil = MarsisMemory.isEeprom(memory) ? now() + 0.9 : 0;
            }
            default ->
                given.blocks.stream()
                        .flatMap(block -> store.dump(memory, block).stream())
                        .forEach(data -> outbox.dumps.add(outbox.packet(MarsisMemory.process(memory), 9, 6, 6, data)));
        }
    }

    private BigEndianWriter builtInTest() {
        BigEndianWriter words = new BigEndianWriter().u32(badTest.isOn() ? 1 << 9 : 0);
        for (int processor = 0; processor < 3; processor++) {
            words.u16(
                            0x4A17,
                            0,
                            0x93C0L + processor,
                            0,
                            0x93C0L + processor,
                            badTest.isOn() && processor == 1 ? 0x0040 : 0)
                    .u32(-1, -1);
            if (processor > 0) {
                words.u16(0xFFFF);
            }
        }
        return words.u16(0);
    }

    private BigEndianWriter housekeeping() {
        boolean reading = outbox.dumps.stream().anyMatch(packet -> MarsisMemory.isFlash(packet[16] & 0xFF));
        BigEndianWriter words = new BigEndianWriter()
                .u16(0, sequencer.mode)
                .u32(outbox.pulses())
                .u48(outbox.hasTime() ? outbox.scet() : 0)
                .u16(accepted, refused)
                .bytes(builtInTest().toArray())
                .u16(0, 0, 0, outbox.dumps.size(), outbox.science.size())
                .bytes(new byte[34])
                .u32(
                        outbox.echoes.stream()
                                .mapToLong(packet -> packet.length)
                                .sum(),
                        scienceCode ? store.status(reading, sequencer.mode == OstLine.FLASH_MOVE) : 0)
                .u16(0);
        if (!scienceCode) {
            return words.bytes(new byte[60]);
        }
        long step = store.test.isOn() ? 1 + outbox.pulses() / 1024 % 3 : store.erase.isOn() ? 1 : 0;
        return words.u16(0x0041)
                .f32(OstLine.PRF)
                .f32(OstLine.PRF)
                .u32(
                        0,
                        (store.error.isOn() ? 1L << 30 : 0)
                                | (step << 28)
                                | (step > 0 ? outbox.pulses() % 0x200000 : 0),
                        0,
                        0)
                .u32(IntStream.range(0, MarsisMemory.CHIPS)
                        .mapToLong(store::chipWords)
                        .toArray())
                .u32(store.waiting.size(), 0)
                .bytes(new byte[10]);
    }
}
