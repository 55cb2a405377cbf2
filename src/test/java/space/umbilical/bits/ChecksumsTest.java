package space.umbilical.bits;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Map;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksumsTest {
    private static final byte[] DIGITS = "123456789".getBytes(US_ASCII);

    private static long of(String name, byte[] data) {
        return Checksums.named(name).orElseThrow().of(data, 0, data.length);
    }

    /** The check values of Greg Cook's catalogue, which are those of the text 123456789. */
    @ParameterizedTest
    @CsvSource({
        "crc16, 29B1",
        "CRC-16/CCITT-FALSE, 29B1",
        "CRC-16/X-25, 906E",
        "crc32, CBF43926",
        "crc8-smbus, F4",
        "crc8-maxim, A1",
        "crc8-nrsc5, F7",
        "crc8-autosar, DF",
        "crc8-j1850, 4B",
        "crc8-dvb-s2, BC",
        "crc8-rohc, D0",
        "crc16-xmodem, 31C3",
        "crc16-aug-ccitt, E5CC",
        "crc16-genibus, D64E",
        "crc16-kermit, 2189",
        "crc16-mcrf4xx, 6F91",
        "crc16-arc, BB3D",
        "crc16-modbus, 4B37",
        "crc16-usb, B4C8",
        "crc16-maxim, 44C2",
        "crc16-umts, FEE8",
        "crc16-cms, AEE7",
        "crc16-dnp, EA82",
        "crc32c, E3069283",
        "crc32-bzip2, FC891918",
        "crc32-mpeg2, 0376E6E7",
        "crc32-cksum, 765E7680",
        "crc32-jamcrc, 340BC6D9",
    })
    void aNamedCrcGivesItsPublishedCheckValue(String name, String check) {
        assertThat(of(name, DIGITS)).isEqualTo(Long.parseLong(check, 16));
    }

    /** From the same catalogue: 3/GSM, 5/USB, 7/MMC, 12/UMTS, 15/CAN, 24/OPENPGP, 24/BLE, 40/GSM, 64/ECMA-182, 64/XZ. */
    @ParameterizedTest
    @CsvSource({
        "3, 3, 0, false, false, 7, 4",
        "5, 05, 1F, true, true, 1F, 19",
        "7, 09, 0, false, false, 0, 75",
        "12, 80F, 0, false, true, 0, DAF",
        "15, 4599, 0, false, false, 0, 059E",
        "24, 864CFB, B704CE, false, false, 0, 21CF02",
        "24, 00065B, 555555, true, true, 0, C25A56",
        "40, 0004820009, 0, false, false, FFFFFFFFFF, D4164FC646",
        "64, 42F0E1EBA9EA3693, 0, false, false, 0, 6C40DF5F0B497347",
        "64, 42F0E1EBA9EA3693, FFFFFFFFFFFFFFFF, true, true, FFFFFFFFFFFFFFFF, 995DC9BBDF1939FA"
    })
    void aCrcOfAnyWidthGivesItsPublishedCheckValue(
            int bits, String polynomial, String init, boolean in, boolean out, String xorOut, String check) {
        Crc crc = new Crc(bits, hex(polynomial), hex(init), in, out, hex(xorOut));
        assertThat(crc.of(DIGITS, 0, DIGITS.length)).isEqualTo(hex(check));
    }

    private static long hex(String text) {
        return new BigInteger(text, 16).longValue();
    }

    /**
     * The ISO values are from ECSS-E-70-41A, the RMAP header from ECSS-E-ST-50-52C, the Internet sum from RFC 1071, the
     * negated sum from an Intel HEX record, the inverted sum from an S-record, the modulo-256 sums from a u-blox poll,
     * and the other Fletcher sums from Wikipedia. The plain sums are model-written.
     */
    @ParameterizedTest
    @CsvSource({
        "fletcher16-iso, 0000, FFFF",
        "fletcher16-iso, ABCDEF01, 9CF8",
        "fletcher16-iso, 1456F89A0001, 24DC",
        "crc8-rmap, FE016C0067000000A0000000000010, 9F",
        "internet, 0001F203F4F5F6F7, 220D",
        "sum8-negated, 0300300002337A, 1E",
        "sum8-inverted, 030003, F9",
        "fletcher16-mod256, 0A040000, 0E34",
        "fletcher16, 6162636465, C8F0",
        "fletcher16, 6162636465666768, 0627",
        "fletcher32-le, 6162636465, F04FC729",
        "fletcher32-le, 6162636465666768, EBE19591",
        "fletcher32, 6261646366656867, EBE19591",
        "sum16, FFFF03, 0201",
        "sum32, FFFF03, 00000201",
        "sum16-words, FF01020304, 0504",
        "sum16-words-le, FF01020304, 0505",
        "sum32-words, FF00000102000003, 01000004",
        "sum32-words-le, FF00000102000003, 04000101",
        "xor16-words, FF010F0304, F402",
        "xor32-words, FF0000010F000003, F0000002",
        "cfs, 1806C00000010000, 20"
    })
    void aSumGivesItsKnownValue(String name, String data, String check) {
        assertThat(of(name, Hex.parse(data))).isEqualTo(hex(check));
    }

    @Test
    void theAlgorithmsThatJavaHasAgreeWithItOnAnyPartOfAnArray() {
        Random random = new Random(1);
        byte[] data = new byte[7000];
        random.nextBytes(data);
        for (int run = 0; run < 200; run++) {
            int from = random.nextInt(50);
            int length = run < 20 ? run : random.nextInt(data.length - from);
            Map.of("crc32", new CRC32(), "crc32c", new CRC32C(), "adler32", new Adler32())
                    .forEach((name, java) -> {
                        java.update(data, from, length);
                        assertThat(Checksums.named(name).orElseThrow().of(data, from, from + length))
                                .as(name)
                                .isEqualTo(java.getValue());
                    });
        }
    }
}
