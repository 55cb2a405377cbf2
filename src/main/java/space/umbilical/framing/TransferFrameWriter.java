package space.umbilical.framing;

import static space.umbilical.framing.TransferFrameFormat.HEADER_BYTES;
import static space.umbilical.framing.TransferFrameFormat.NO_PACKET_START;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;

/** Packs packets into the TM transfer frames of one virtual channel: the lowest that the framing reads. */
final class TransferFrameWriter implements FrameWriter {
    private static final int SHORTEST_PACKET = 7;
    /** The segment length identifier, which is 11 in a frame of packets. */
    private static final int PACKET_STATUS = 0x1800;

    private final TransferFrameFormat format;
    private final int capacity;
    private final ByteArrayOutputStream field = new ByteArrayOutputStream();
    private int firstHeader = NO_PACKET_START;
    private int count;

    TransferFrameWriter(TransferFrameFormat format) {
        this.format = format;
        capacity = format.length() - HEADER_BYTES - format.check().bytes();
    }

    @Override
    public byte[] wrap(byte[] packet, Instant now) {
        return add(packet);
    }

    /** Fills the frame with an idle packet. If there is no room for one, the idle packet fills the next frame too. */
    @Override
    public byte[] flush() {
        if (field.size() == 0) {
            return new byte[0];
        }
        int room = capacity - field.size();
        int length = room < SHORTEST_PACKET ? room + capacity : room;
        byte[] idle = new byte[length];
        Arrays.fill(idle, (byte) 0x55);
        ByteBuffer.wrap(idle).putInt(0x07FF_C000).putShort((short) (length - SHORTEST_PACKET));
        return add(idle);
    }

    private byte[] add(byte[] packet) {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        firstHeader = Math.min(firstHeader, field.size());
        for (int done = 0; done < packet.length; ) {
            int part = Math.min(packet.length - done, capacity - field.size());
            field.write(packet, done, part);
            done += part;
            if (field.size() == capacity) {
                frames.writeBytes(endFrame());
            }
        }
        return frames.toByteArray();
    }

    private byte[] endFrame() {
        ByteBuffer frame = ByteBuffer.allocate(format.length())
                .putShort((short)
                        (Math.max(0, format.spacecraft()) << 4 | Integer.numberOfTrailingZeros(format.channels()) << 1))
                .put((byte) count)
                .put((byte) count)
                .putShort((short) (PACKET_STATUS | firstHeader))
                .put(field.toByteArray());
        frame.put(format.check().of(frame.array(), 0, frame.position()));
        count++;
        field.reset();
        firstHeader = NO_PACKET_START;
        return BytePattern.join(
                format.marker().toArray(), format.copy(frame.array(), 0, format.length()), new byte[format.skipped()]);
    }
}
