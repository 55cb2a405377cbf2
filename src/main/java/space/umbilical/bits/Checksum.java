package space.umbilical.bits;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.stream.IntStream;

/**
 * The checksums that a definition can name. They are stateless, so the uplink and the downlink cannot affect each
 * other.
 */
public enum Checksum {
    /** The CRC of the packet utilisation standard: polynomial 0x1021, start 0xFFFF, no reflection, no final XOR. */
    CRC16(16, 0xFFFF) {
        @Override
        public long of(long init, byte[] data, int from, int to) {
            int crc = (int) init;
            int i = from;
            for (; i + 4 <= to; i += 4) {
                crc = CRC16_TABLE[768 + ((crc >>> 8 ^ data[i]) & 0xFF)]
                        ^ CRC16_TABLE[512 + ((crc ^ data[i + 1]) & 0xFF)]
                        ^ CRC16_TABLE[256 + (data[i + 2] & 0xFF)]
                        ^ CRC16_TABLE[data[i + 3] & 0xFF];
            }
            for (; i < to; i++) {
                crc = (crc << 8 ^ CRC16_TABLE[(crc >>> 8 ^ data[i]) & 0xFF]) & 0xFFFF;
            }
            return crc;
        }
    },
    /** The sum of the bytes, modulo 256. */
    SUM8(8, 0) {
        @Override
        public long of(long init, byte[] data, int from, int to) {
            int sum = (int) init;
            for (int i = from; i < to; i++) {
                sum += data[i];
            }
            return sum & 0xFF;
        }
    },

    /** The exclusive or of the bytes. */
    XOR8(8, 0) {
        @Override
        public long of(long init, byte[] data, int from, int to) {
            int sum = (int) init;
            for (int i = from; i < to; i++) {
                sum ^= data[i];
            }
            return sum & 0xFF;
        }
    },

    /** The CRC of Ethernet and zip: polynomial 0x04C11DB7, reflected, with start and final XOR 0xFFFFFFFF. */
    CRC32(32, 0xFFFFFFFFL) {
        @Override
        public long of(long init, byte[] data, int from, int to) {
            if (init != standardInit()) {
                // Java's CRC32 has a fixed start value. Catalogues of CRCs give the start value before reflection.
                int register = Integer.reverse((int) init);
                for (int i = from; i < to; i++) {
                    register ^= data[i] & 0xFF;
                    for (int bit = 0; bit < Byte.SIZE; bit++) {
                        register = (register & 1) == 0 ? register >>> 1 : register >>> 1 ^ 0xEDB88320;
                    }
                }
                return Integer.toUnsignedLong(~register);
            }
            java.util.zip.CRC32 crc = new java.util.zip.CRC32();
            if (from < to) {
                crc.update(data, from, to - from);
            }
            return crc.getValue();
        }
    },

    /** A hash that is too long for an integer field, and is stored in a field of bytes. It has no start value. */
    MD5(128, 0) {
        @Override
        public long of(long init, byte[] data, int from, int to) {
            return Bits.read(digest(data, from, to), 0, Long.SIZE);
        }

        @Override
        public byte[] digest(byte[] data, int from, int to) {
            try {
                MessageDigest hash = MessageDigest.getInstance("MD5");
                hash.update(data, from, Math.max(0, to - from));
                return hash.digest();
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("This Java has no MD5", e);
            }
        }
    };

    /**
     * Four tables of 256 entries: the CRC of each byte followed by zero to three zero bytes. They let one step process
     * four bytes.
     */
    private static final int[] CRC16_TABLE =
            IntStream.range(0, 4 * 256).map(Checksum::crc16OfByte).toArray();

    private final int bits;
    private final long standardInit;

    Checksum(int bits, long standardInit) {
        this.bits = bits;
        this.standardInit = standardInit;
    }

    /** The start value that applies unless a definition gives another. */
    public long standardInit() {
        return standardInit;
    }

    public int bits() {
        return bits;
    }

    /**
     * The checksum of the bytes from {@code from} up to, but not including, {@code to}. For a hash, only the first 64
     * bits are returned.
     */
    public long of(byte[] data, int from, int to) {
        return of(standardInit, data, from, to);
    }

    /** The same, from another start value. */
    public abstract long of(long init, byte[] data, int from, int to);

    /** The complete checksum as big-endian bytes. */
    public byte[] digest(byte[] data, int from, int to) {
        byte[] bytes = new byte[bits / 8];
        Bits.write(bytes, 0, bits, of(data, from, to));
        return bytes;
    }

    private static int crc16OfByte(int value) {
        int crc = (value & 0xFF) << 8;
        for (int bit = 0; bit < 8 * (1 + value / 256); bit++) {
            crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ 0x1021;
        }
        return crc & 0xFFFF;
    }
}
