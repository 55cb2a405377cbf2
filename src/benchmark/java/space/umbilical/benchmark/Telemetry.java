package space.umbilical.benchmark;

import static space.umbilical.Fixtures.run;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;

/** MERMAG's telemetry without end: 64 s of its simulator over and over, with sequence counts and times that go on. */
final class Telemetry {
    private static final int LOOP_SECONDS = 64;

    private final List<byte[]> loop;
    private final Map<Integer, Integer> counts = new HashMap<>();
    private long packets;

    Telemetry() {
        Device device = Rig.MERMAG.device(false);
        run(device, 10);
        int before = device.packets().all().size();
        run(device, LOOP_SECONDS);
        loop = device.packets().all().stream()
                .skip(before)
                .map(PacketRecord::bytes)
                .toList();
    }

    /** Space packets that lie back to back. */
    static Stream<byte[]> split(byte[] all) {
        IntUnaryOperator after = at -> at + 7 + ByteBuffer.wrap(all).getChar(at + 4);
        return IntStream.iterate(0, at -> at < all.length, after)
                .mapToObj(at -> Arrays.copyOfRange(all, at, after.applyAsInt(at)));
    }

    long packets() {
        return packets;
    }

    byte[] next() {
        ByteBuffer packet =
                ByteBuffer.wrap(loop.get((int) (packets % loop.size())).clone());
        packet.putInt(10, packet.getInt(10) + (int) (packets++ / loop.size()) * LOOP_SECONDS);
        return packet.putChar(2, (char)
                        (0xC000 | (counts.merge(packet.getChar(0) << 8 | packet.get(9), 1, Integer::sum) & 0x3FFF)))
                .array();
    }

    /** Whole packets, of at least that many bytes in all. */
    byte[] next(long bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (out.size() < bytes) {
            out.writeBytes(next());
        }
        return out.toByteArray();
    }
}
