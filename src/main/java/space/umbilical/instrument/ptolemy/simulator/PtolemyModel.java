package space.umbilical.instrument.ptolemy.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/**
 * Ptolemy's software. After a cold start it is in safe mode. After a warm start it is in standby, with heaters and
 * valves enabled.
 */
public final class PtolemyModel implements InstrumentModel {
    private static final int TICKS_PER_SECOND = 10;
    private static final int SAFE = PtolemyAcceptanceChecks.SAFE;
    private static final int DUMP_WORDS = 115;
    private static final int OPERATING_LIMIT = 200;
    private static final int SAFE_LIMIT = 240;

    private final SimulatedFault watchdog = new SimulatedFault("watchdog", "Let the watchdog restart the software");
    private final SimulatedFault carousel = new SimulatedFault("carousel", "Have another oven at the docking station");
    private final SimulatedFault noVoltage = new SimulatedFault("high-voltage", "Keep the high voltage from rising");
    private final SimulatedFault badRam = new SimulatedFault("ram", "Fail the RAM test at power-on");
    private final SimulatedFault wgaUpsets = new SimulatedFault("wga", "Corrupt the waveform generator's memory");
    private final boolean cold;
    private final InstantSource clock;
    private final Instant start;
    private final LanderInterface lander;
    private final GasAnalyserModel analyser;
    private final ByteBuffer memory = ByteBuffer.allocate(1 << 20);
    private long ticks;
    private int mode;
    private int secondsInMode;
    private int lastCommand;
    private int pwm;
    private int valves;
    private int critical;
    private boolean tooHot;

    public PtolemyModel(InstrumentModel.Environment surroundings) {
        clock = surroundings.clock();
        start = clock.instant();
        lander = new LanderInterface(surroundings.telemetry(), start);
        analyser = new GasAnalyserModel(lander);
        new Random(3).nextBytes(memory.array());
        Arrays.fill(memory.array(), 0x80000, memory.capacity(), (byte) 0);
        cold = surroundings.cold();
        if (cold) {
            mode = SAFE;
        } else {
            pwm = 0xFFFF;
            valves = 0xFFFF;
        }
    }

    @Override
    public void receive(byte[] command) {
        advance();
        PtolemyAcceptanceChecks checks = new PtolemyAcceptanceChecks(command);
        PtolemyAcceptanceChecks.Failure failure = checks.check(mode, carousel.isOn());
        BigEndianWriter echo = new BigEndianWriter().u16(checks.word(0), checks.word(1));
        lastCommand = checks.code();
        if (failure != null) {
            lander.report(2, echo.u16(failure.code, checks.code()).u16(failure.parameters));
            return;
        }
        if (checks.wantsReport()) {
            lander.report(1, echo);
        }
        execute(checks);
    }

    @Override
    public void receiveDamaged(byte[] bytes) {
        receive(bytes);
    }

    @Override
    public void advance() {
        for (long due = Duration.between(start, clock.instant()).toMillis() * TICKS_PER_SECOND / 1000;
                ticks < due;
                ticks++) {
            lander.now += 1.0 / TICKS_PER_SECOND;
            if (ticks == 0 && cold) {
                reportPowerOn();
            }
            if (ticks % TICKS_PER_SECOND == 0) {
                stepOneSecond();
                lander.sendHousekeeping(housekeeping(ticks / TICKS_PER_SECOND % 2 == 0));
            }
            lander.sendScience();
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(
                analyser.overheat, watchdog, noVoltage, carousel, analyser.upset, lander.loss, badRam, wgaUpsets);
    }

    /** With the fault, page 3 of the lower RAM has failed its location test. */
    private void reportPowerOn() {
        lander.event(55_001, false, new BigEndianWriter().u16(0xAA00).padTo(34).u16(badRam.isOn() ? 0x0040 : 0, 8, 9));
    }

    /** With the fault, location 160 has a double upset, and locations 161 and 1535 have a single one. */
    private void reportWgaMemory() {
        long[] map = new long[192];
        map[20] = wgaUpsets.isOn() ? 0x9000 : 0;
        map[191] = wgaUpsets.isOn() ? 1 : 0;
        for (int word = 0; word < map.length; word += 18) {
            lander.event(
                    55_103,
                    false,
                    new BigEndianWriter()
                            .u48((long) (lander.now * 65_536))
                            .u16(wgaUpsets.isOn() ? 1 : 0, wgaUpsets.isOn() ? 2 : 0)
                            .u16(Arrays.copyOfRange(map, word, Math.min(map.length, word + 18))));
        }
    }

    private void execute(PtolemyAcceptanceChecks checks) {
        if (checks.type() == 193) {
            lander.event(
                    55_005,
                    false,
                    new BigEndianWriter()
                            .u16(mode, checks.subtype())
                            .u16(IntStream.range(5, 8)
                                    .mapToLong(at -> 2 * at + 2 < checks.word(2) + 7 ? checks.word(at) : 0)
                                    .toArray()));
            enter(checks.subtype());
        } else if (checks.type() == 194) {
            pwm = checks.word(5);
            valves = checks.word(6);
            critical = checks.word(7);
        } else if (checks.type() == 192 || checks.type() == 6) {
            checks.blocks().forEach(block -> memory(checks, block));
        }
    }

    private void memory(PtolemyAcceptanceChecks checks, int block) {
        int address = checks.word(block) << 16 | checks.word(block + 1);
        int length = checks.word(block + 2);
        if (checks.type() == 192) {
            // Pages 0 and 1 stand for those chosen at start-up.
            int page = length < 2 ? 8 + length : length;
            System.arraycopy(
                    memory.array(),
                    address,
                    memory.array(),
                    page << 16 | checks.word(block + 3),
                    2 * checks.word(block + 4));
        } else if (checks.subtype() == 2) {
            IntStream.range(0, length)
                    .forEach(i -> memory.putShort(address + 2 * i, (short) checks.word(block + 3 + i)));
        } else if (checks.subtype() == 5) {
            for (int done = 0; done < length; done += DUMP_WORDS) {
                int words = Math.min(DUMP_WORDS, length - done);
                int from = address + 2 * done;
                lander.dump(new BigEndianWriter()
                        .u16(checks.word(5) & 0xFF00, 1)
                        .u32(from)
                        .u16(words)
                        .bytes(Arrays.copyOfRange(memory.array(), from, from + 2 * words)));
            }
        }
    }

    private void enter(int next) {
        analyser.flushAuxiliary();
        mode = next;
        secondsInMode = 0;
    }

    private boolean isRunning() {
        return mode != 0 && mode != SAFE;
    }

    private void stepOneSecond() {
        boolean measuring = isRunning() && (mode == 1 || mode == 4 || mode >= 11);
        int duration = measuring ? (mode == 4 ? 30 : 60) : 15;
        double progress = (double) secondsInMode / duration;
        analyser.step(progress, isRunning() && pwm != 0, isRunning() && valves != 0, measuring && !noVoltage.isOn());
        checkReactorLimits();
        if (watchdog.isOn()) {
            watchdog.set(false);
            lander.event(55_003, true, new BigEndianWriter().u16(0x5504, 0, 0, 0, 0, 8, 0, 0x0400, 0x0E12));
            shutDown();
        }
        if (!isRunning()) {
            return;
        }
        analyser.logAuxiliary();
        secondsInMode++;
        if (measuring && noVoltage.isOn()) {
            if (secondsInMode == 3) {
                lander.event(55_105, true, new BigEndianWriter().u16(0x0A01, 0x07D0, 3, 118));
            }
        } else if (measuring) {
            analyser.measure(progress, secondsInMode % 2 == 0);
        }
        if (secondsInMode == 2 && (mode == 4 || mode == 11)) {
            lander.event(55_113, false, new BigEndianWriter().u16(2051));
        }
        if (secondsInMode == 10 && mode == 4) {
            reportWgaMemory();
        }
        if (secondsInMode == duration) {
            lander.event(55_107, false, new BigEndianWriter().u16(mode));
            enter(0);
        }
    }

    private void checkReactorLimits() {
        long level = Math.round(analyser.level(0));
        if (tooHot != level > OPERATING_LIMIT) {
            tooHot = !tooHot;
            lander.event(
                    tooHot ? 55_008 : 55_009,
                    true,
                    new BigEndianWriter().u16(0, 256 * level, 256 * OPERATING_LIMIT, 0));
        }
        if (level > SAFE_LIMIT && mode != SAFE) {
            lander.event(55_007, true, new BigEndianWriter().u16(0, 256 * level, 256 * SAFE_LIMIT, 0));
            shutDown();
        }
    }

    private void shutDown() {
        enter(SAFE);
        pwm = 0;
        valves = 0;
        critical = 0;
    }

    private BigEndianWriter housekeeping(boolean complete) {
        BigEndianWriter data = new BigEndianWriter()
                .u16(complete ? 2 : 1)
                .u8(mode, mode == SAFE ? 0 : mode)
                .u16(secondsInMode, 0, 0, lastCommand)
                .u8(IntStream.range(0, GasAnalyserModel.CHANNELS)
                        .mapToLong(analyser::reading)
                        .toArray());
        int running = isRunning() ? 0xFFFF : 0;
        return !complete
                ? data
                : data.u16(
                        3,
                        valves,
                        critical,
                        pwm,
                        0,
                        running & valves & 0x0013,
                        mode == 9 ? critical & 1 : 0,
                        running & pwm & 0x03FF,
                        0,
                        0,
                        0,
                        isRunning() ? 1 : 0,
                        0,
                        2 * ticks,
                        lander.waiting(1),
                        lander.waiting(7));
    }
}
