package space.umbilical.instrument.marsis.simulator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import space.umbilical.instrument.marsis.command.OstBudget;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.StartTime;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/**
 * Steps through the modes: from power-on through standby and the two warm-ups, and then through the lines of the OST.
 */
final class ModeSequencer {
    static final int STANDBY = 1;
    static final int IDLE = 4;

    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int OST_LINES = 512;

    /** The OST, in words of 6 bytes. Words that were never loaded are all ones, which ends the table. */
    final byte[] ost = new byte[OST_LINES * OstLayout.LINE_BYTES];

    final SimulatedFault startPassed =
            new SimulatedFault("start-time-passed", "Have a start time, SCET*, that is in the past");

    /** SCET* as it was loaded. The ICD gives no default, so without it the OST starts as soon as it can. */
    OptionalLong startTime = OptionalLong.empty();

    int mode;
    /** The time at which the current mode ends, in seconds since the simulator started. */
    double modeEnd;

    private final OstLayout layout;
    private final TelemetryQueue telemetry;
    private final MarsisMemoryModel memories;
    private final FrameGenerator generator;
    private int lineNumber;
    private int frame;
    private double nextFrame = NEVER;
    private long phaseStart;

    ModeSequencer(OstLayout layout, TelemetryQueue telemetry, MarsisMemoryModel memories) {
        this.layout = layout;
        this.telemetry = telemetry;
        this.memories = memories;
        generator = new FrameGenerator(telemetry, memories);
    }

    /** The ICD does not give the default OST, so the builder's example is used instead. */
    void powerOn() {
        Arrays.fill(ost, (byte) 0xFF);
        ByteBuffer.wrap(ost).put(layout.write(OstTable.example(layout).lines()));
        mode = 0;
        startTime = OptionalLong.empty();
        lineNumber = -1;
        modeEnd = telemetry.now + 6;
        nextFrame = NEVER;
    }

    void tick() {
        if (telemetry.now >= nextFrame) {
            generator.frame(
                    line(lineNumber),
                    frame,
                    new BigEndianWriter()
                            .u48(phaseStart)
                            .u16(lineNumber)
                            .bytes(bytes(lineNumber))
                            .u16(frame)
                            .toArray());
            frame++;
            nextFrame += OstBudget.framePulses(line(lineNumber)) / OstLine.PRF;
        }
        if (telemetry.now < modeEnd) {
            return;
        }
        nextFrame = NEVER;
        switch (mode) {
            case 0 -> enter(STANDBY, NEVER);
            case STANDBY -> {
                if (validateStartTime() && validateTable()) {
                    enter(2, 5);
                }
            }
            case 2 -> enter(OstLine.WARM_UP2, (phaseStart - telemetry.scet()) / StartTime.TICKS_PER_SECOND);
            default -> nextLine();
        }
    }

    /**
     * Reports an anomaly event and enters IDLE. The last argument holds the event's parameters after the transition
     * time.
     */
    void anomaly(int event, int cause, BigEndianWriter rest) {
        telemetry.report(
                7,
                5,
                2,
                transition(event, IDLE)
                        .u16(cause)
                        .u32(telemetry.pulses())
                        .u48(telemetry.scet())
                        .bytes(rest.toArray()));
        mode = IDLE;
        modeEnd = NEVER;
        nextFrame = NEVER;
    }

    private boolean validateStartTime() {
        long earliest = telemetry.scet() + (long) (StartTime.WARM_UP_SECONDS * StartTime.TICKS_PER_SECOND);
        phaseStart = startPassed.isOn() ? 0 : startTime.orElse(earliest);
        if (phaseStart < earliest) {
            anomaly(
                    41_907,
                    50,
                    new BigEndianWriter().u48(phaseStart, telemetry.scet()).u16(0xFFFF));
        }
        return phaseStart >= earliest;
    }

    private boolean validateTable() {
        OptionalInt wrong = IntStream.range(0, OST_LINES)
                .takeWhile(index -> line(index).mode() != 15)
                .filter(index -> !OstLine.isValidMode(line(index).mode()))
                .findFirst();
        wrong.ifPresent(
                index -> anomaly(41_907, 51, new BigEndianWriter().u16(index).bytes(bytes(index))));
        return wrong.isEmpty();
    }

    /** A WARM-UP2 line ends the table, even if lines of an earlier table remain after it. */
    private void nextLine() {
        if (mode == OstLine.FLASH_MOVE) {
            memories.moveToFlash();
        }
        lineNumber++;
        if (lineNumber == OST_LINES
                || line(lineNumber).mode() == 15
                || line(lineNumber).mode() == OstLine.WARM_UP2) {
            enter(OstLine.WARM_UP2, NEVER);
            return;
        }
        OstLine line = line(lineNumber);
        enter(line.mode(), line.seconds());
        frame = 0;
        nextFrame = line.mode() == OstLine.FLASH_MOVE ? NEVER : telemetry.now;
    }

    private void enter(int next, double seconds) {
        telemetry.report(
                7,
                5,
                1,
                transition(next > IDLE ? 41_802 : 41_801, next)
                        .u32(telemetry.pulses())
                        .u48(telemetry.scet())
                        .u16(next > IDLE ? lineNumber : 0xFFFF));
        mode = next;
        modeEnd = telemetry.now + seconds;
    }

    private BigEndianWriter transition(int event, int next) {
        return new BigEndianWriter().u16(event, 41_501L + mode + 16L * next);
    }

    private byte[] bytes(int index) {
        return Arrays.copyOfRange(ost, OstLayout.LINE_BYTES * index, OstLayout.LINE_BYTES * (index + 1));
    }

    private OstLine line(int index) {
        return layout.read(bytes(index)).get(0);
    }
}
