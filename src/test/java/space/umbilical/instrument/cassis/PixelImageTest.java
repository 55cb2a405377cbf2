package space.umbilical.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.codec.tc.Telecommand;

/** Products are built here from their bytes, without the simulator. */
class PixelImageTest {
    private static final String TABLE =
            "SET_TABLE Table=3 T_exp=500 Num_exp=3 Step_exp=200000 RIOC_Freq=1 Num_win=2 Win1_EndCol=63 Win1_EndRow=10 Win2_StartCol=128 Win2_EndCol=255 Win2_EndRow=7";
    private static final String IMAGE = "TAKE_IMAGE Timestamp=0 Table=3 UID=9";

    /** An uncompressed exposure of the image with the id 9. */
    private static ReassembledProduct product(int window, byte[] data) {
        byte[] header = bytes("2F00000010000000 00000009 %02X 0000 0000 00 %08X 00".formatted(window, data.length));
        return ReassembledProduct.of(Rig.CASSIS.instrument.telemetry().decodeReassembled(Fixtures.join(header, data)));
    }

    private static PixelImage image(int width, int height, IntBinaryOperator pixelAt) {
        ByteBuffer data = ByteBuffer.allocate(2 * width * height);
        IntStream.range(0, width * height)
                .forEach(i -> data.putShort((short) pixelAt.applyAsInt(i % width, i / width)));
        return new PixelImage(List.of(product(1, data.array())));
    }

    private static List<Telecommand> sent(String... calls) {
        return Stream.of(calls)
                .map(call -> Rig.CASSIS
                        .instrument
                        .commands()
                        .encode(Rig.call(call), 1)
                        .orThrow())
                .toList();
    }

    @Test
    void pixelsAreUnsignedBigEndianWordsAndExposuresFollowEachOther() {
        PixelImage image = new PixelImage(List.of(product(1, bytes("0102 FFFF")), product(1, bytes("8000"))));

        assertThat(IntStream.range(0, image.size()).map(image::pixel)).containsExactly(258, 65_535, 32_768);
    }

    @Test
    void aPartOfARowDoesNotShiftTheNextExposure() {
        PixelImage image =
                new PixelImage(List.of(product(1, bytes("0001 0002 0003")), product(1, bytes("0004 0005 0006"))), 2);

        assertThat(IntStream.range(0, image.size()).map(image::pixel)).containsExactly(1, 2, 4, 5);
    }

    @Test
    void exposuresBeyondEightMegapixelsAreLeftOut() {
        ReassembledProduct fullDetector = product(1, new byte[2 * 2048 * 2048]);

        assertThat(new PixelImage(Collections.nCopies(3, fullDetector)).size()).isEqualTo(2 * 2048 * 2048);
    }

    @Test
    void theDisplayRangeLeavesOutHalfAPercentAtEachEnd() {
        // Of the 1000 values 0 to 999, five are left out at each end.
        assertThat(image(100, 10, (x, y) -> 999 - x - 100 * y).displayRange()).containsExactly(5, 994);
    }

    @Test
    void theDisplayRangeOfAFlatOrEmptyImageIsNeverEmpty() {
        assertThat(image(10, 10, (x, y) -> 700).displayRange()).containsExactly(700, 701);
        assertThat(new PixelImage(List.of()).displayRange()).containsExactly(0, 1);
    }

    @ParameterizedTest
    @CsvSource({"8, 120", "24, 40", "40, 24", "480, 2"})
    void theLikelyWidthIsTheOneAtWhichRowsAreAlike(int width, int height) {
        // Columns differ by 100 counts and rows by only 1, so every other width gives larger steps between rows.
        assertThat(image(width, height, (x, y) -> 100 * x + y).likelyWidth(960)).isEqualTo(width);
    }

    @Test
    void anExposureThatNoWidthDividesIsOneRow() {
        assertThat(image(97, 1, (x, y) -> x).likelyWidth(97)).isEqualTo(97);
    }

    /** The counter 0 is window 1, with 64 x 10 pixels. Window 2 has 128 x 7. A pixel has two bytes. */
    @ParameterizedTest
    @CsvSource({"0, 1280, 64", "0, 320, 32", "1, 1792, 128", "1, 384, 64", "1, 448, 64", "0, 1278, -1", "2, 1280, -1"})
    void theTableGivesTheWidthIfSomeBinningFitsTheData(int window, int length, int width) {
        assertThat(PixelImage.widthByTable(product(window, new byte[length]), sent(TABLE, IMAGE))
                        .orElse(-1))
                .isEqualTo(width);
    }

    @Test
    void onlyTheTableAsItWasWhenTheImageWasCommandedCounts() {
        ReassembledProduct product = product(0, new byte[1280]);
        String change = "SET_IMAGING_PARAMETER Table=3 Source=0 Parameter=Num_exp Value=2";

        assertThat(PixelImage.widthByTable(product, sent(TABLE, IMAGE, change))).hasValue(64);
        assertThat(PixelImage.widthByTable(product, sent(TABLE, change, IMAGE))).isEmpty();
        assertThat(PixelImage.widthByTable(product, sent(IMAGE, TABLE))).isEmpty();
        assertThat(PixelImage.widthByTable(product, sent(TABLE, IMAGE.replace("UID=9", "UID=8"))))
                .isEmpty();
    }
}
