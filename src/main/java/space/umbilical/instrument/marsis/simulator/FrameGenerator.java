package space.umbilical.instrument.marsis.simulator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.simulation.BigEndianWriter;

/** Generates the science frames of an OST line, with the sizes of the table in 4.6.2, and splits them into segments. */
final class FrameGenerator {
    private static final int AUXILIARY_BYTES = 228;
    private static final int SEGMENT_BYTES = 4068;
    /** The number of pulses for which individual echoes and raw data are kept. */
    private static final int KEPT_PULSES = 8;

    private static final int AGC_LEVELS = 0b010_010;
    /** The channels of SS1 to SS5. Each channel is listed once for each of its Doppler filters. */
    private static final List<String> TRACKING_CHANNELS =
            List.of("D1 D2 M1 M2", "D1 D2", "D1 D1 D1 D2 D2 D2", "D1 D1 D1 D1 D1 M1 M1 M1 M1 M1", "D1 D1 D1 M1 M1 M1");

    private final TelemetryQueue telemetry;
    private final MarsisMemoryModel memories;
    private final SyntheticTerrain terrain = new SyntheticTerrain();

    FrameGenerator(TelemetryQueue telemetry, MarsisMemoryModel memories) {
        this.telemetry = telemetry;
        this.memories = memories;
    }

    /**
     * The time between frames. A raw frame needs half a minute of downlink; other frames come as often as the link
     * allows.
     */
    static double frameSeconds(OstLine line) {
        return line.isSubsurface() ? 160 / OstLine.PRF : line.mode() == 7 ? 960 / OstLine.PRF : 32;
    }

    /** Generates one frame. Its id consists of SCET*, the OST line number, the OST line and the frame number. */
    void frame(OstLine line, int number, byte[] id) {
        BigEndianWriter data = new BigEndianWriter();
        if (line.mode() == 7) {
            terrain.ionogram(data, telemetry.now);
            send(telemetry.science, 78, 1, id, auxiliary(), data);
        } else if (!line.isSubsurface()) {
            terrain.raw(data, 2 * 160, line.mode() == 5);
            send(telemetry.science, 74 + line.mode(), 1, id, auxiliary(), data);
        } else {
            subsurface(line, number, id);
        }
    }

    private void subsurface(OstLine line, int number, byte[] id) {
        int acquisitions = line.get("PRESET_TRACKING") == 0 ? 1 : 0;
        boolean tracking = number >= acquisitions;
        List<String> channels =
                List.of((tracking ? TRACKING_CHANNELS.get(line.mode() - 8) : line.hasTwoBands() ? "D1 D2" : "D1")
                        .split(" ", -1));
        ByteBuffer auxiliary = auxiliary();
        auxiliary
                .putFloat(tracking ? 223 : 221, (float) OstLine.PRF)
                .put(tracking ? 150 : 133, (byte) AGC_LEVELS)
                .put(tracking ? 151 : 134, (byte) (line.hasTwoBands() ? AGC_LEVELS : 0));
        BigEndianWriter data = new BigEndianWriter();
        for (int i = 0; i < channels.size(); i++) {
            String channel = channels.get(i);
            if (tracking && line.mode() == 9) {
                terrain.powers(data, line, channel, telemetry.now);
                continue;
            }
            int filter = i - channels.indexOf(channel) - Collections.frequency(channels, channel) / 2;
            byte exponent = (byte) terrain.spectrum(data, line, channel, filter, tracking ? 512 : 1024, telemetry.now);
            auxiliary.put((tracking ? 190 : 215) + 2 * i, new byte[] {exponent, exponent});
        }
        terrain.passive(data);
        send(telemetry.science, 77, tracking ? 3 : 2, id, auxiliary, data);
        long wanted = line.get("IE_FM");
        if ((wanted == 1 && number == acquisitions) || (wanted == 2 && !tracking)) {
            BigEndianWriter echoes = new BigEndianWriter();
            terrain.raw(echoes, KEPT_PULSES * (line.mode() == 8 ? 4 : 2), true);
            send(telemetry.echoes, 77, 0, id, tracking ? auxiliary : auxiliary(), echoes);
        }
        int stored = wanted % 2 == 0 ? number : number - acquisitions;
        if (line.storesFrames()
                && stored >= 0
                && stored < line.get("FM_FRAMES")
                && memories.acceptsFrames()
                && memories.pendingFrames.size() < 3_200_000) {
            BigEndianWriter kept = new BigEndianWriter();
            terrain.raw(kept, KEPT_PULSES, true);
            long kind = (tracking ? 2L : 0) + (wanted >= 5 ? 1 : 0);
            memories.pendingFrames.writeBytes(new BigEndianWriter()
                    .bytes(id)
                    .u32(telemetry.pulses())
                    .u48(telemetry.scet(), telemetry.scet())
                    .u16(KEPT_PULSES)
                    .u32((line.get("DCG_F1") << 30) | (kind << 26) | (kept.toArray().length / 2))
                    .bytes(kept.toArray())
                    .toArray());
        }
    }

    /** The auxiliary data that every frame starts with: its times and the orbit. */
    private ByteBuffer auxiliary() {
        BigEndianWriter start = new BigEndianWriter()
                .u32(telemetry.pulses())
                .u48(telemetry.scet(), telemetry.scet(), telemetry.scet())
                .f32(300 + 40 * Math.cos(telemetry.now / 200))
                .f32(4.1)
                .f32(-0.2 * Math.sin(telemetry.now / 200));
        return ByteBuffer.allocate(AUXILIARY_BYTES).put(start.toArray()).putShort(96, (short) 160);
    }

    private void send(
            Deque<byte[]> queue, int process, int type, byte[] id, ByteBuffer auxiliary, BigEndianWriter data) {
        byte[] start = new byte[AUXILIARY_BYTES];
        auxiliary.get(0, start);
        byte[] all = new BigEndianWriter().bytes(start).bytes(data.toArray()).toArray();
        for (int at = 0; at < all.length; at += SEGMENT_BYTES) {
            int end = Math.min(all.length, at + SEGMENT_BYTES);
            long flags = (at == 0 ? 1L : 0) + (end == all.length ? 2 : 0);
            queue.add(telemetry.packet(
                    process,
                    12,
                    20,
                    3,
                    new BigEndianWriter()
                            .bytes(id)
                            .u16(((long) type << 14) + at / SEGMENT_BYTES)
                            .u32(flags << 30)
                            .bytes(Arrays.copyOfRange(all, at, end))
                            .toArray()));
        }
    }
}
