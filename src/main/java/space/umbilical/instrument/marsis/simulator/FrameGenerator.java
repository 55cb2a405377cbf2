package space.umbilical.instrument.marsis.simulator;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import space.umbilical.instrument.marsis.command.OstLine;
import space.umbilical.simulation.BigEndianWriter;

/** Generates the science frames of an OST line, with the sizes of the table in 4.6.2, and splits them into segments. */
final class FrameGenerator {
    private static final int AUXILIARY_BYTES = 228;
    private static final int SEGMENT_BYTES = 4068;
    /** The number of pulses in individual echoes, and in raw flash data. MARSIS has up to 256. */
    private static final int ECHO_PULSES = 8;

    private static final int FLASH_PULSES = 32;
    private static final double SECOND_BAND_MICROSECONDS = 450;

    private static final int AGC_LEVELS = 0b010_010;
    /** The channels of SS1 to SS5. Each channel is listed once for each of its Doppler filters. */
    private static final List<String> TRACKING_CHANNELS =
            List.of("D1 D2 M1 M2", "D1 D2", "D1 D1 D1 D2 D2 D2", "D1 D1 D1 D1 D1 M1 M1 M1 M1 M1", "D1 D1 D1 M1 M1 M1");

    private final TelemetryQueue telemetry;
    private final MarsisMemoryModel memories;
    private final SyntheticTerrain terrain = new SyntheticTerrain();
    /** Once a frame could not be stored, the rest of its OST line is not stored either (7.6.4). */
    private boolean storageInhibited;

    FrameGenerator(TelemetryQueue telemetry, MarsisMemoryModel memories) {
        this.telemetry = telemetry;
        this.memories = memories;
    }

    /** Generates one frame. Its id consists of SCET*, the OST line number, the OST line and the frame number. */
    void frame(OstLine line, int number, byte[] id) {
        BigEndianWriter data = new BigEndianWriter();
        if (line.mode() == 7) {
            terrain.ionogram(data, telemetry.now);
            send(telemetry.science, 78, 1, id, auxiliary(), data);
        } else if (!line.isSubsurface()) {
            terrain.raw(data, 2 * 160, line.mode() == 5, telemetry.now);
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
        double window = SyntheticTerrain.windowDelay(telemetry.now);
        auxiliary.putShort(tracking ? 156 : 137, (short) Math.round(2.8 * window));
        if (tracking && line.hasTwoBands()) {
            auxiliary.putShort(158, (short) Math.round(2.8 * (window + SECOND_BAND_MICROSECONDS)));
        }
        Map<String, BigEndianWriter> uncompressed = new LinkedHashMap<>();
        BigEndianWriter data = new BigEndianWriter();
        for (int i = 0; i < channels.size(); i++) {
            String channel = channels.get(i);
            BigEndianWriter full = uncompressed.computeIfAbsent(channel, key -> new BigEndianWriter());
            if (tracking && line.mode() == 9) {
                terrain.powers(full, line, channel, telemetry.now);
                data.bytes(full.toArray());
                continue;
            }
            int filter = i - channels.indexOf(channel) - Collections.frequency(channels, channel) / 2;
            double[][] parts = terrain.spectrum(line, channel, filter, tracking ? 512 : 1024, telemetry.now);
            for (int part = 0; part < 2; part++) {
                DoubleStream.of(parts[part]).forEach(full::f32);
                auxiliary.put((tracking ? 190 : 215) + 2 * i + part, writeBytes(data, parts[part]));
            }
        }
        terrain.passive(data);
        send(telemetry.science, 77, tracking ? 3 : 2, id, auxiliary, data);
        long wanted = line.get("IE_FM");
        if ((wanted == 1 && number == acquisitions) || (wanted == 2 && !tracking)) {
            BigEndianWriter echoes = new BigEndianWriter();
            terrain.raw(echoes, ECHO_PULSES * (line.mode() == 8 ? 4 : 2), true, telemetry.now);
            send(telemetry.echoes, 77, 0, id, tracking ? auxiliary : auxiliary(), echoes);
        }
        int stored = wanted % 2 == 0 ? number : number - acquisitions;
        storageInhibited &= number > 0;
        if (line.storesFrames() && stored >= 0 && stored < line.get("FM_FRAMES") && !storageInhibited) {
            storageInhibited = !memories.store(Stream.of(1, 2)
                    .map(slave -> flashFrame(line, slave, tracking, id, uncompressed))
                    .toList());
        }
    }

    /** What one slave stores of a frame. It has one band, or one antenna if the mode has only one band. */
    private byte[] flashFrame(
            OstLine line, int slave, boolean tracking, byte[] id, Map<String, BigEndianWriter> uncompressed) {
        List<String> channels = uncompressed.keySet().stream()
                .filter(channel -> line.hasTwoBands()
                        ? channel.endsWith(String.valueOf(slave))
                        : channel.startsWith(slave == 1 ? "D" : "M"))
                .toList();
        if (channels.isEmpty()) {
            return new byte[0];
        }
        BigEndianWriter data = new BigEndianWriter();
        for (String channel : channels) {
            if (line.storesRawFrames()) {
                terrain.raw(data, FLASH_PULSES, true, telemetry.now);
            } else {
                data.bytes(requireNonNull(uncompressed.get(channel)).toArray());
            }
        }
        long band = line.get("DCG_F" + channels.get(0).charAt(1));
        long antennas = channels.size() == 2 ? 1 : channels.get(0).startsWith("D") ? 0 : 2;
        long type = (tracking ? 2L : 0) + (line.storesRawFrames() ? 0 : 1);
        return new BigEndianWriter()
                .bytes(id)
                .u32(telemetry.pulses())
                .u48(telemetry.scet(), telemetry.scet())
                .u16(FLASH_PULSES)
                .u32((band << 30) | (antennas << 28) | (type << 26) | (data.toArray().length / 2))
                .bytes(data.toArray())
                .toArray();
    }

    /** Appends each value as a sign and a magnitude, and returns the exponent that they share. */
    private static byte writeBytes(BigEndianWriter out, double[] values) {
        int exponent =
                Math.getExponent(DoubleStream.of(values).map(Math::abs).max().orElseThrow()) + 1;
        DoubleStream.of(values).forEach(value -> out.signMagnitude8((int) Math.scalb(128 * value, -exponent)));
        return (byte) (exponent + 127);
    }

    /** The auxiliary data that every frame starts with: its times and the orbit. */
    private ByteBuffer auxiliary() {
        BigEndianWriter start = new BigEndianWriter()
                .u32(telemetry.pulses())
                .u48(telemetry.scet(), telemetry.scet(), telemetry.scet())
                .f32(SyntheticTerrain.height(telemetry.now))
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
