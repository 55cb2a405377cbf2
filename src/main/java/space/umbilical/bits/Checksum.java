package space.umbilical.bits;

/**
 * A checksum algorithm. It is stateless, so the uplink and the downlink cannot affect each other. {@link Checksums} has
 * the names. A default method here would let two threads block each other while they initialise the constants.
 */
public sealed interface Checksum permits Crc, Sum, Fletcher, Md5 {
    /** The CRC of the Packet Utilisation Standard and of CCSDS transfer frames. */
    Crc CRC16 = new Crc(16, 0x1021, 0xFFFF, false, false, 0);
    /** The frame check sequence of HDLC, X.25 and AX.25. It is sent with its low byte first. */
    Crc CRC16_X25 = new Crc(16, 0x1021, 0xFFFF, true, true, 0xFFFF);
    /** The CRC of Ethernet and zip. */
    Crc CRC32 = new Crc(32, 0x04C11DB7, 0xFFFFFFFFL, true, true, 0xFFFFFFFFL);

    Checksum SUM8 = Sum.ofBytes(Sum.Operation.ADD, 8, 0);
    Checksum XOR8 = Sum.ofBytes(Sum.Operation.XOR, 8, 0);
    /** The command checksum of NASA's core Flight System. It is in the header, and covers the whole packet. */
    Checksum CFS = Sum.ofBytes(Sum.Operation.XOR, 8, 0xFF);

    Md5 MD5 = new Md5();

    int bits();

    /** The start value that applies unless a definition gives another. */
    long standardInit();

    /** Whether a definition may give another start value. Every result then has exactly one start value. */
    boolean takesInit();

    /**
     * The checksum of the bytes from {@code from} up to, but not including, {@code to}. For a hash, only the first 64
     * bits are returned.
     */
    long of(byte[] data, int from, int to);

    /** The same, from another start value. */
    long of(long init, byte[] data, int from, int to);
}
