package space.umbilical.framing;

import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.join;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import space.umbilical.FramedStream;

/**
 * A stream in which one frame in three has lost its end, its start or its middle, or is noise. It knows which frames
 * are intact.
 */
final class CorruptedStream {
    /** The most bytes needed to recognise a packet of any instrument. That is SESAME's record, up to its id. */
    private static final int MAX_HEADER_BYTES = 34;

    /** An intact frame, with its position in the stream. */
    record Intact(int start, int end, String packet) {}

    final List<Intact> intact = new ArrayList<>();
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    /** Where the frames that kept their first bytes start, and the packets in them. */
    private final Set<Integer> starts = new HashSet<>();

    CorruptedStream(List<byte[]> packets, Framing framing, Random random) {
        for (byte[] packet : packets) {
            byte[] frame = framing.wrap(packet, START);
            int start = stream.size();
            int one = 1 + random.nextInt(frame.length - 2);
            int other = one + 1 + random.nextInt(frame.length - 1 - one);
            int damageKind = random.nextInt(12);
            switch (damageKind) {
                case 0 -> stream.writeBytes(noise(random));
                case 1 -> stream.write(frame, one, frame.length - one);
                case 2 -> stream.write(frame, 0, 1 + random.nextInt(frame.length - 1));
                case 3 ->
                    stream.writeBytes(join(Arrays.copyOf(frame, one), Arrays.copyOfRange(frame, other, frame.length)));
                default -> {
                    stream.writeBytes(frame);
                    intact.add(new Intact(start, stream.size(), hex(packet)));
                }
            }
            if (damageKind > 1) {
                starts.add(start);
                starts.add(start + frame.length - packet.length);
            }
        }
    }

    private static byte[] noise(Random random) {
        byte[] noise = new byte[1 + random.nextInt(100)];
        random.nextBytes(noise);
        return noise;
    }

    byte[] bytes() {
        return stream.toByteArray();
    }

    /** The intact packets that the framer did not deliver at their own position. */
    List<Intact> missingFrom(FramedStream framed) {
        return intact.stream()
                .filter(one -> IntStream.range(0, framed.packets.size())
                        .noneMatch(i -> framed.packets.get(i).equals(one.packet)
                                && framed.offsets.get(i) >= one.start
                                && framed.offsets.get(i) < one.end))
                .toList();
    }

    /**
     * Whether the lost packet was covered by a truncated packet whose stated length ends exactly at the start of
     * another packet, or at the end of the stream, apart from zeros. No framer can detect this: an intact packet of
     * that length would have given the same bytes.
     */
    boolean isUndetectableLoss(Intact lost, FramedStream framed) {
        return IntStream.range(0, framed.packets.size()).anyMatch(i -> {
            int start = Math.toIntExact(framed.offsets.get(i));
            int stop = start + framed.packets.get(i).length() / 2;
            return start < lost.end && stop > lost.start && packetFollows(stop, framed);
        });
    }

    private boolean packetFollows(int from, FramedStream framed) {
        byte[] bytes = bytes();
        for (int at = from; bytes.length - at >= MAX_HEADER_BYTES; at++) {
            if (starts.contains(at) || framed.offsets.contains((long) at)) {
                return true;
            } else if (bytes[at] != 0) {
                return false;
            }
        }
        return true;
    }
}
