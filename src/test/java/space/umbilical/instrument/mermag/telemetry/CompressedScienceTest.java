package space.umbilical.instrument.mermag.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import space.umbilical.codec.Finding;
import space.umbilical.monitoring.SampleSeries;

/** The bits are written out here from the description in the guide, not by the product's compressor. */
class CompressedScienceTest {
    /** 1000, with divisor 4; then +5, -3 and, by the escape code, +41; and 124 times no change. */
    private static final String AXIS = "0000001111101000" + "0010" + "0" + "10" + "01" + "1" + "0" + "11" + "0"
            + "111111" + "0000000000001010" + "01" + "0000".repeat(124);
    /** -16, with divisor 1, throughout. */
    private static final String FLAT = "1111111111110000" + "0000" + "00".repeat(127);

    private final List<Finding> problems = new ArrayList<>();

    private List<SampleSeries> interpret(String header, String bits) {
        String padded = bits + "0".repeat(-bits.length() & 15);
        String data = new BigInteger("1" + padded, 2).toString(16).substring(1);
        return new FieldInterpreter(MERMAG.definition())
                .interpret(MERMAG.telemetry().decode(tm(85, 12, 0, 21, 3, withCrc(header + data))), problems);
    }

    private static List<Double> ends(List<SampleSeries> all, String name) {
        SampleSeries series =
                all.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
        return IntStream.of(0, 1, 2, 3, 127).mapToObj(series::value).toList();
    }

    @Test
    void aSinglePacketGivesItsSensorInNanotesla() {
        List<SampleSeries> series = interpret("5040" + "0000".repeat(3), AXIS + FLAT + FLAT);
        assertThat(ends(series, "IB X")).containsExactly(62.5, 62.8125, 62.625, 65.1875, 65.1875);
        assertThat(ends(series, "IB Z")).containsOnly(-1.0);
        assertThat(series.get(0).timing().step()).isEqualTo(0.25);
        assertThat(problems).isEmpty();
    }

    @Test
    void aDualPacketGivesBothSensorsTheirMagnitudesAndTheirDifference() {
        List<SampleSeries> series = interpret("6190" + "0000".repeat(6), AXIS + FLAT.repeat(5));
        assertThat(ends(series, "OB X")).startsWith(31.25);
        assertThat(ends(series, "IB X")).startsWith(30.75);
        assertThat(ends(series, "IB-OB Y")).containsOnly(-0.5);
        assertThat(ends(series, "IB-OB |B|").get(0)).isCloseTo(Math.sqrt(0.75), within(1e-12));
    }

    @Test
    void dataThatIsNotUsedUpExactlyIsRejected() {
        assertThat(interpret("4040" + "0000".repeat(3), AXIS + FLAT + FLAT + "0".repeat(16)))
                .isEmpty();
        assertThat(interpret("4040" + "0000".repeat(3), AXIS + FLAT)).isEmpty();
        assertThat(problems)
                .extracting(Finding::message)
                .satisfiesExactly(
                        first -> assertThat(first).endsWith("bits are left after the last vector"),
                        second -> assertThat(second).endsWith("the data ends before the last vector"));
    }

    @Property(seed = "6", tries = 200)
    void anySamplesSurviveCompression(@ForAll @Size(128) short[] samples) {
        int[][] axis = {IntStream.range(0, 128).map(i -> samples[i]).toArray()};
        assertThat(ScienceCompression.unpack(ScienceCompression.pack(axis, 16), 1))
                .isDeepEqualTo(axis);
    }
}
