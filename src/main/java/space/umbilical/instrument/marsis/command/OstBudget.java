package space.umbilical.instrument.marsis.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;

/**
 * The data that an OST line will produce. How often frames come is assumed. The number of pulses in a raw frame depends
 * on the orbit, so the largest that 4.6.2 allows is counted.
 *
 * @param telemetryBytes with all packet headers
 * @param storedFrames the frames that the line asks to store, as far as it lasts
 * @param storedFrameBytes what one of them takes in the buffer of each slave, with its header
 */
public record OstBudget(long frames, long telemetryBytes, long storedFrames, long storedFrameBytes) {
    /** The size of each slave's buffer for flash data (7.6.3). */
    public static final long SLAVE_BUFFER_BYTES = 3_208_184;

    public static final long FLASH_BYTES = 16L << 20;

    private static final int SLAVES = 2;
    private static final int FULL_WITH_ACQUISITION = 6;
    /** The length of a science packet's headers, and also of a flash data header. */
    private static final int HEADER_BYTES = 44;

    private static final int AUXILIARY_BYTES = 228;
    private static final int SEGMENT_BYTES = 4068;
    private static final int PASSIVE_BYTES = 512;
    private static final int IONOGRAM_BYTES = 25_600;
    private static final int CALIBRATION_BYTES = 313_600;
    private static final int MAX_RAW_BYTES = 501_760;

    public static OstBudget of(OstLine line) {
        if (line.mode() < 5 || line.mode() >= OstLine.FLASH_MOVE) {
            return new OstBudget(0, 0, 0, 0);
        }
        long frames = (line.get(OstLine.DURATION) + framePulses(line) - 1) / framePulses(line);
        if (!line.isSubsurface()) {
            return new OstBudget(
                    frames, frames * inPackets(line.mode() == 7 ? IONOGRAM_BYTES : CALIBRATION_BYTES), 0, 0);
        }
        SubsurfaceMode mode = SubsurfaceMode.of(line.mode());
        long storage = line.get("IE_FM");
        long echoes = frames > 0 && (storage == 1 || storage == 2) ? inPackets(MAX_RAW_BYTES) : 0;
        // SS2 tracking sends samples of 32 bits already. All other frames send 8.
        int fullBytes = Math.max(
                (mode.trackingBytes - PASSIVE_BYTES) * (mode == SubsurfaceMode.SS2 ? 1 : 4),
                storage == FULL_WITH_ACQUISITION ? (mode.acquisitionBytes - PASSIVE_BYTES) * 4 : 0);
        return new OstBudget(
                frames,
                frames * inPackets(mode.trackingBytes) + echoes,
                line.storesFrames() ? Math.min(frames, line.get("FM_FRAMES")) : 0,
                HEADER_BYTES + (line.storesRawFrames() ? MAX_RAW_BYTES : fullBytes) / SLAVES);
    }

    /** The pulses from one frame to the next. A calibration frame needs half a minute of downlink. */
    public static int framePulses(OstLine line) {
        return line.isSubsurface() ? 160 : line.mode() == 7 ? 960 : 4073;
    }

    /** What the line asks each slave to store. */
    public long slaveBytes() {
        return storedFrames * storedFrameBytes;
    }

    public long flashBytes() {
        return SLAVES * slaveBytes();
    }

    public String describe() {
        return "about %s, %s of telemetry%s"
                .formatted(
                        Numbers.count(frames, "frame"),
                        Numbers.size(telemetryBytes),
                        storedFrames == 0 ? "" : ", up to " + Numbers.size(flashBytes()) + " for the flash");
    }

    /** The warnings about a table that stores more than the slaves' buffers, its moves or the flash can take. */
    static List<Finding> flashFindings(List<OstLine> lines) {
        List<Finding> findings = new ArrayList<>();
        long buffered = 0;
        long rawPulses = 0;
        long flash = 0;
        int lastStoring = -1;
        for (int number = 0; number < lines.size(); number++) {
            OstLine line = lines.get(number);
            OstBudget budget = of(line);
            if (line.storesFrames()) {
                long fitting = Math.min(budget.storedFrames, (SLAVE_BUFFER_BYTES - buffered) / budget.storedFrameBytes);
                if (budget.storedFrames < line.get("FM_FRAMES")) {
                    findings.add(Finding.warning(
                            "ost-too-few-frames",
                            "Line %s: FM_FRAMES is %s, and the line lasts for about %s"
                                    .formatted(number, line.get("FM_FRAMES"), Numbers.count(budget.frames, "frame"))));
                }
                if (fitting < budget.storedFrames) {
                    findings.add(Finding.warning(
                            "ost-buffer-overflow",
                            String.format(
                                    Locale.ROOT,
                                    "Line %s: up to %,d bytes would wait in each slave, whose buffer holds %,d. MARSIS may store only %s of this line, and drop the rest",
                                    number,
                                    buffered + budget.slaveBytes(),
                                    SLAVE_BUFFER_BYTES,
                                    Numbers.count(fitting, "frame"))));
                }
                buffered += fitting * budget.storedFrameBytes;
                flash += SLAVES * fitting * budget.storedFrameBytes;
                // Full frames count by their size, as the share of a raw frame that they are.
                rawPulses +=
                        fitting * framePulses(line) * budget.storedFrameBytes / (HEADER_BYTES + MAX_RAW_BYTES / SLAVES);
                lastStoring = number;
            } else if (line.mode() == OstLine.FLASH_MOVE) {
                // 7.6.3 gives no rate for the flash, but says that it is slower than the input.
                if (line.get(OstLine.DURATION) < rawPulses) {
                    findings.add(Finding.warning(
                            "ost-flash-move-short",
                            "Line %s: the move lasts %s, and as much raw data takes about %s to acquire. The flash is slower than that, so the frames may not all reach it"
                                    .formatted(number, Numbers.count(line.get(OstLine.DURATION), "pulse"), rawPulses)));
                }
                buffered = 0;
                rawPulses = 0;
                lastStoring = -1;
            }
        }
        if (lastStoring >= 0) {
            findings.add(Finding.warning(
                    "ost-no-flash-move",
                    "Line " + lastStoring
                            + " stores frames, and no FLASH MOVE line follows: they may not all reach the flash"));
        }
        if (flash > FLASH_BYTES) {
            findings.add(Finding.warning(
                    "ost-flash-full",
                    "The table stores up to %s, and an empty flash holds %s"
                            .formatted(Numbers.size(flash), Numbers.size(FLASH_BYTES))));
        }
        return findings;
    }

    private static long inPackets(int scienceBytes) {
        int bytes = AUXILIARY_BYTES + scienceBytes;
        return bytes + (long) HEADER_BYTES * ((bytes + SEGMENT_BYTES - 1) / SEGMENT_BYTES);
    }
}
