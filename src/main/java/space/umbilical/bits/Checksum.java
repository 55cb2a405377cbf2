package space.umbilical.bits;

import java.util.stream.IntStream;

/** The checksums that a definition can name. They keep no state, so sender and receiver cannot share any. */
public enum Checksum {
    /** The CRC of the packet utilisation standard: polynomial 0x1021, start 0xFFFF, no reflection, no final XOR. */
    CRC16(16) {
        @Override
        public long of(byte[] data, int from, int to) {
            int crc = 0xFFFF;
            for (int i = from; i < to; i++) {
                crc = (crc << 8 ^ CRC16_TABLE[(crc >>> 8 ^ data[i]) & 0xFF]) & 0xFFFF;
            }
            return crc;
        }
    },
    /** The sum of the bytes, without its carries. */
    SUM8(8) {
        @Override
        public long of(byte[] data, int from, int to) {
            int sum = 0;
            for (int i = from; i < to; i++) {
                sum += data[i];
            }
            return sum & 0xFF;
        }
    };

    private static final int[] CRC16_TABLE =
            IntStream.range(0, 256).map(Checksum::crc16OfByte).toArray();

    private final int bits;

    Checksum(int bits) {
        this.bits = bits;
    }

    public int bits() {
        return bits;
    }

    /** The checksum of the bytes from {@code from} up to, but not including, {@code to}. */
    public abstract long of(byte[] data, int from, int to);

    private static int crc16OfByte(int value) {
        int crc = value << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ 0x1021;
        }
        return crc & 0xFFFF;
    }
}
