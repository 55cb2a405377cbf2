package space.umbilical.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;

import java.math.BigInteger;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class BitsTest {
    @Property(seed = "1", tries = 2000)
    void readingAgreesWithBigIntegerAtAnyWidthAndOffset(
            @ForAll @Size(16) byte[] data,
            @ForAll @IntRange(max = 63) int offset,
            @ForAll @IntRange(min = 1, max = 64) int width) {
        BigInteger expected =
                new BigInteger(1, data).shiftRight(128 - offset - width).mod(BigInteger.TWO.pow(width));
        assertThat(Long.toUnsignedString(Bits.read(data, offset, width))).isEqualTo(expected.toString());
    }

    @Property(seed = "2", tries = 2000)
    void writingChangesOnlyItsOwnBits(
            @ForAll @Size(16) byte[] data,
            @ForAll @IntRange(max = 63) int offset,
            @ForAll @IntRange(min = 1, max = 64) int width,
            @ForAll long value) {
        BigInteger mask = BigInteger.TWO.pow(width).subtract(BigInteger.ONE);
        int shift = 128 - offset - width;
        BigInteger expected = new BigInteger(1, data)
                .andNot(mask.shiftLeft(shift))
                .or(BigInteger.valueOf(value).and(mask).shiftLeft(shift));
        byte[] written = data.clone();
        Bits.write(written, offset, width, value);
        assertThat(new BigInteger(1, written)).isEqualTo(expected);
    }

    @Example
    void theCrcGivesTheCheckValuesOfTheStandard() {
        Map.of("0000", 0x1D0FL, "ABCDEF01", 0x04A2L, "1456F89A0001", 0x7FD5L)
                .forEach((hex, crc) -> assertThat(Checksum.CRC16.of(bytes(hex), 0, hex.length() / 2))
                        .isEqualTo(crc));
    }

    @Example
    void hexIsReadAsPeoplePasteIt() {
        assertThat(hex(Hex.parse("0x1d, 9CH c000\n00:0B"))).isEqualTo("1D9CC000000B");
    }

    @Example
    void aLostHexDigitIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> Hex.parse("1D9C C00 000B"))
                .hasMessage("'C00' at byte 2 has an odd number of hex digits");
    }
}
