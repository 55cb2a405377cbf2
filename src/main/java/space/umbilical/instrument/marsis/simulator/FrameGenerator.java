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
    private static final int AUXILIARY = 228;
    private static final int SEGMENT = 4068;
    /** The number of pulses for which individual echoes and raw data are kept. */
    private static final int KEPT_PULSES = 8;

    private static final int LEVELS = 0b010_010;
    /** The channels of SS1 to SS5. Each channel is listed once for each of its Doppler filters. */
    private static final List<String> TRACKED =
            List.of("D1 D2 M1 M2", "D1 D2", "D1 D1 D1 D2 D2 D2", "D1 D1 D1 D1 D1 M1 M1 M1 M1 M1", "D1 D1 D1 M1 M1 M1");

    private final TelemetryQueue outbox;
    private final MarsisMemoryModel store;
    private final SyntheticTerrain scene = new SyntheticTerrain();

    FrameGenerator(TelemetryQueue outbox, MarsisMemoryModel store) {
        this.outbox = outbox;
        this.store = store;
    }

    /**
     * The time between frames. A raw frame needs half a minute of downlink; other frames come as often as the link
     * allows.
     */
    static double frameSeconds(OstLine line) {
        return line.sounds() ? 160 / OstLine.PRF : line.mode() == 7 ? 960 / OstLine.PRF : 32;
    }

    /** Generates one frame. Its id consists of SCET*, the OST line number, the OST line and the frame number. */
    void frame(OstLine line, int number, byte[] id) {
        BigEndianWriter data = new BigEndianWriter();
        if (line.mode() == 7) {
            scene.ionogram(data, outbox.now);
            send(outbox.science, 78, 1, id, auxiliary(), data);
        } else if (!line.sounds()) {
            scene.raw(data, 2 * 160, line.mode() == 5);
            send(outbox.science, 74 + line.mode(), 1, id, auxiliary(), data);
        } else {
            subsurface(line, number, id);
        }
    }

    private void subsurface(OstLine line, int number, byte[] id) {
        int acquisitions = line.get("PRESET_TRACKING") == 0 ? 1 : 0;
        boolean tracking = number >= acquisitions;
        List<String> channels =
                List.of((tracking ? TRACKED.get(line.mode() - 8) : line.hasTwoBands() ? "D1 D2" : "D1").split(" ", -1));
        ByteBuffer auxiliary = auxiliary();
        auxiliary
                .putFloat(tracking ? 223 : 221, (float) OstLine.PRF)
                .put(tracking ? 150 : 133, (byte) LEVELS)
                .put(tracking ? 151 : 134, (byte) (line.hasTwoBands() ? LEVELS : 0));
        BigEndianWriter data = new BigEndianWriter();
        for (int i = 0; i < channels.size(); i++) {
            String channel = channels.get(i);
            if (tracking && line.mode() == 9) {
                scene.powers(data, line, channel, outbox.now);
                continue;
            }
            int filter = i - channels.indexOf(channel) - Collections.frequency(channels, channel) / 2;
            byte exponent = (byte) scene.spectrum(data, line, channel, filter, tracking ? 512 : 1024, outbox.now);
            auxiliary.put((tracking ? 190 : 215) + 2 * i, new byte[] {exponent, exponent});
        }
        scene.passive(data);
        send(outbox.science, 77, tracking ? 3 : 2, id, auxiliary, data);
        long wanted = line.get("IE_FM");
        if ((wanted == 1 && number == acquisitions) || (wanted == 2 && !tracking)) {
            BigEndianWriter echoes = new BigEndianWriter();
            scene.raw(echoes, KEPT_PULSES * (line.mode() == 8 ? 4 : 2), true);
            send(outbox.echoes, 77, 0, id, tracking ? auxiliary : auxiliary(), echoes);
        }
        int stored = wanted % 2 == 0 ? number : number - acquisitions;
        if (line.stores()
                && stored >= 0
                && stored < line.get("FM_FRAMES")
                && store.takesFrames()
                && store.waiting.size() < 3_200_000) {
            BigEndianWriter kept = new BigEndianWriter();
            scene.raw(kept, KEPT_PULSES, true);
            long kind = (tracking ? 2L : 0) + (wanted >= 5 ? 1 : 0);
            store.waiting.writeBytes(new BigEndianWriter()
                    .bytes(id)
                    .u32(outbox.pulses())
                    .u48(outbox.scet(), outbox.scet())
                    .u16(KEPT_PULSES)
                    .u32((line.get("DCG_F1") << 30) | (kind << 26) | (kept.toArray().length / 2))
                    .bytes(kept.toArray())
                    .toArray());
        }
    }

    /** The auxiliary data that every frame starts with: its times and the orbit. */
    private ByteBuffer auxiliary() {
        BigEndianWriter start = new BigEndianWriter()
                .u32(outbox.pulses())
                .u48(outbox.scet(), outbox.scet(), outbox.scet())
                .f32(300 + 40 * Math.cos(outbox.now / 200))
                .f32(4.1)
                .f32(-0.2 * Math.sin(outbox.now / 200));
        return ByteBuffer.allocate(AUXILIARY).put(start.toArray()).putShort(96, (short) 160);
    }

    private void send(
            Deque<byte[]> queue, int process, int type, byte[] id, ByteBuffer auxiliary, BigEndianWriter data) {
        byte[] start = new byte[AUXILIARY];
        auxiliary.get(0, start);
        byte[] all = new BigEndianWriter().bytes(start).bytes(data.toArray()).toArray();
        for (int at = 0; at < all.length; at += SEGMENT) {
            int end = Math.min(all.length, at + SEGMENT);
            long flags = (at == 0 ? 1L : 0) + (end == all.length ? 2 : 0);
            queue.add(outbox.packet(
                    process,
                    12,
                    20,
                    3,
                    new BigEndianWriter()
                            .bytes(id)
                            .u16(((long) type << 14) + at / SEGMENT)
                            .u32(flags << 30)
                            .bytes(Arrays.copyOfRange(all, at, end))
                            .toArray()));
        }
    }
}
