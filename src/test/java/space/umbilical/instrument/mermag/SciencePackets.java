package space.umbilical.instrument.mermag;

import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;

/** Science packets of process 85, put together by position from Tables 5-46 and 5-47. */
public final class SciencePackets {
    public static final int OUTBOARD = 0;
    public static final int INBOARD = 1;
    /** Bit 4 of the second byte. The three bits after it are the calibration mode. */
    public static final int CLIPPED = 8;

    private SciencePackets() {}

    /**
     * Builds one packet.
     *
     * @param bits the low half of the second byte
     * @param counts gives the count of a vector, by its index and its axis
     */
    public static byte[] science(
            int kind, int range, int rate, int bits, int compensationX, double seconds, IntBinaryOperator counts) {
        ByteBuffer cargo = ByteBuffer.allocate(kind < 2 ? 776 : 784);
        cargo.put((byte) ((kind << 4) | range))
                .put((byte) ((rate << 4) | bits))
                .putShort((short) compensationX)
                .putInt(0);
        for (int i = 0; i < 3 * 128; i++) {
            cargo.putShort((short) counts.applyAsInt(i / 3, i % 3));
        }
        if (kind >= 2) {
            cargo.putShort((short) -700)
                    .putShort((short) 800)
                    .putShort((short) 900)
                    .putShort((short) 146);
        }
        byte[] packet = tm(85, 12, 0, 21, 3, withCrc(HexFormat.of().formatHex(cargo.array())));
        long ticks = Math.round(seconds * 65536);
        ByteBuffer.wrap(packet).putInt(10, (int) (ticks >> 16)).putShort(14, (short) ticks);
        return packet;
    }

    /** One vector throughout, in counts of 1/16 nT, at 128 Hz. */
    public static byte[] steady(int kind, int bits, double seconds, int... vector) {
        return science(kind, 0, 9, bits, 0, seconds, (index, axis) -> vector[axis]);
    }
}
