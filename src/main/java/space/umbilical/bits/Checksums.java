package space.umbilical.bits;

import static java.util.Map.entry;
import static space.umbilical.bits.Sum.Operation.ADD;
import static space.umbilical.bits.Sum.Operation.ADD_AND_INVERT;
import static space.umbilical.bits.Sum.Operation.ADD_AND_NEGATE;
import static space.umbilical.bits.Sum.Operation.ADD_CARRIES_AND_INVERT;
import static space.umbilical.bits.Sum.Operation.XOR;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The checksums that have a name. Those of the CRCs follow Greg Cook's catalogue of parametrised CRC algorithms. */
public final class Checksums {
    /** If an algorithm has several names, the first is the one that is written. */
    private static final List<Map.Entry<String, Checksum>> NAMED = List.of(
            entry("crc16", Checksum.CRC16),
            entry("crc16-ccitt-false", Checksum.CRC16),
            entry("crc16-x25", Checksum.CRC16_X25),
            crc("crc16-xmodem", 16, 0x1021, 0, false, 0),
            crc("crc16-aug-ccitt", 16, 0x1021, 0x1D0F, false, 0),
            crc("crc16-genibus", 16, 0x1021, 0xFFFF, false, 0xFFFF),
            crc("crc16-kermit", 16, 0x1021, 0, true, 0),
            crc("crc16-mcrf4xx", 16, 0x1021, 0xFFFF, true, 0),
            crc("crc16-arc", 16, 0x8005, 0, true, 0),
            crc("crc16-modbus", 16, 0x8005, 0xFFFF, true, 0),
            crc("crc16-usb", 16, 0x8005, 0xFFFF, true, 0xFFFF),
            crc("crc16-maxim", 16, 0x8005, 0, true, 0xFFFF),
            crc("crc16-umts", 16, 0x8005, 0, false, 0),
            crc("crc16-cms", 16, 0x8005, 0xFFFF, false, 0),
            crc("crc16-dnp", 16, 0x3D65, 0, true, 0xFFFF),
            entry("crc32", Checksum.CRC32),
            crc("crc32c", 32, 0x1EDC6F41, 0xFFFFFFFFL, true, 0xFFFFFFFFL),
            crc("crc32-bzip2", 32, 0x04C11DB7, 0xFFFFFFFFL, false, 0xFFFFFFFFL),
            crc("crc32-mpeg2", 32, 0x04C11DB7, 0xFFFFFFFFL, false, 0),
            crc("crc32-cksum", 32, 0x04C11DB7, 0, false, 0xFFFFFFFFL),
            crc("crc32-jamcrc", 32, 0x04C11DB7, 0xFFFFFFFFL, true, 0),
            crc("crc8-smbus", 8, 0x07, 0, false, 0),
            crc("crc8-maxim", 8, 0x31, 0, true, 0),
            crc("crc8-nrsc5", 8, 0x31, 0xFF, false, 0),
            crc("crc8-autosar", 8, 0x2F, 0xFF, false, 0xFF),
            crc("crc8-j1850", 8, 0x1D, 0xFF, false, 0xFF),
            crc("crc8-dvb-s2", 8, 0xD5, 0, false, 0),
            crc("crc8-rohc", 8, 0x07, 0xFF, true, 0),
            crc("crc8-rmap", 8, 0x07, 0, true, 0),
            entry("sum8", Checksum.SUM8),
            entry("sum8-negated", Sum.ofBytes(ADD_AND_NEGATE, 8, 0)),
            entry("sum8-inverted", Sum.ofBytes(ADD_AND_INVERT, 8, 0)),
            entry("sum16", Sum.ofBytes(ADD, 16, 0)),
            entry("sum32", Sum.ofBytes(ADD, 32, 0)),
            entry("sum16-words", Sum.ofWords(ADD, 16, false)),
            entry("sum16-words-le", Sum.ofWords(ADD, 16, true)),
            entry("sum32-words", Sum.ofWords(ADD, 32, false)),
            entry("sum32-words-le", Sum.ofWords(ADD, 32, true)),
            entry("internet", Sum.ofWords(ADD_CARRIES_AND_INVERT, 16, false)),
            entry("xor8", Checksum.XOR8),
            entry("xor16-words", Sum.ofWords(XOR, 16, false)),
            entry("xor32-words", Sum.ofWords(XOR, 32, false)),
            entry("cfs", Checksum.CFS),
            entry("fletcher16", Fletcher.OF_BYTES),
            entry("fletcher16-mod256", Fletcher.MODULO_256),
            entry("fletcher16-iso", Fletcher.ISO),
            entry("fletcher32", Fletcher.OF_WORDS),
            entry("fletcher32-le", Fletcher.OF_LITTLE_ENDIAN_WORDS),
            entry("adler32", Fletcher.ADLER),
            entry("md5", Checksum.MD5));

    private Checksums() {}

    public static List<String> names() {
        return NAMED.stream().map(Map.Entry::getKey).toList();
    }

    /** Letter case and punctuation are ignored, so "CRC-16/X-25" is crc16-x25. */
    public static Optional<Checksum> named(String name) {
        String key = key(name);
        return NAMED.stream()
                .filter(named -> key(named.getKey()).equals(key))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Empty for a CRC that only its parameters describe. */
    public static Optional<String> nameOf(Checksum algorithm) {
        return NAMED.stream()
                .filter(named -> named.getValue().equals(algorithm))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("/", "").replace("_", "");
    }

    private static Map.Entry<String, Checksum> crc(
            String name, int bits, long polynomial, long init, boolean reflected, long xorOut) {
        return entry(name, new Crc(bits, polynomial, init, reflected, reflected, xorOut));
    }
}
