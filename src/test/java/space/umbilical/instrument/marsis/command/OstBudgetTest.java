package space.umbilical.instrument.marsis.command;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.codec.Finding;
import space.umbilical.instrument.marsis.MarsisRig;

/** The expected sizes were worked out from the table in 4.6.2 and from 7.6. */
class OstBudgetTest {
    private static final String HEADING = "MODE_SELECTION,MODE_DURATION,IE_FM,FM_FRAMES,DCG_F1,DCG_F2\n";
    private static final String BANDS = ",3 MHz,4 MHz\n";

    private static List<String> codes(String lines) {
        return MarsisRig.table(HEADING + lines + "WARM-UP2,0\n").findings().stream()
                .map(Finding::code)
                .toList();
    }

    /** A frame has 228 bytes of auxiliary data, and 44 of headers in each of its packets. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "SS1,1600; 10; 49240; 0",
                "SS2,161; 2; 5664; 0",
                "SS3,160,1; 1; 514416; 0",
                "SS4,160; 1; 11112; 0",
                "SS5,1600,3,2; 10; 69720; 1003696",
                "SS3,1600,5,99; 10; 69720; 246640",
                "SS2,160,5,1; 1; 2832; 2136",
                "SS2,160,6,1; 1; 2832; 16472",
                "AIS,1920; 2; 52272; 0",
                "CALIBRATION,160; 1; 317260; 0",
                "FLASH MOVE,1600; 0; 0; 0"
            })
    void aLineGivesItsFramesTelemetryAndFlashUse(String line, long frames, long telemetry, long flash) {
        OstBudget budget = OstBudget.of(MarsisRig.table(HEADING + line).lines().get(0));

        assertThat(List.of(budget.frames(), budget.telemetryBytes(), budget.flashBytes()))
                .containsExactly(frames, telemetry, flash);
    }

    @Test
    void aSlavesBufferHoldsTwelveRawFramesUntilTheyAreMoved() {
        String six = "SS3,2000,3,6" + BANDS;
        String move = "13,5000\n";

        assertThat(codes(six + six + move)).isEmpty();
        assertThat(codes(six + "SS3,2000,3,7" + BANDS + move)).containsExactly("ost-buffer-overflow");
        assertThat(codes((six + six + move).repeat(2))).isEmpty();
        assertThat(codes((six + six + move).repeat(3))).containsExactly("ost-flash-full");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "warm-up-inside.csv; ost-warm-up-inside; Line 2 is WARM-UP2",
                "no-flash-move.csv; ost-no-flash-move; no FLASH MOVE line follows",
                "flash-overflow.csv; ost-buffer-overflow; whose buffer holds 3,208,184. MARSIS may store only 12 frames",
                "flash-overflow.csv; ost-too-few-frames; FM_FRAMES is 60000, and the line lasts for about 955 frames",
                "flash-overflow.csv; ost-flash-move-short; the move lasts 1 pulse,"
            })
    void anUnwiseTableIsEncodedWithTheBuildersWarnings(String name, String code, String words) throws IOException {
        Path file = resource("marsis/" + name);
        List<Finding> findings = MarsisRig.table(Files.readString(file)).findings();
        Cli encoded = Cli.run("encode", "marsis", "--from", file);

        assertThat(findings)
                .anyMatch(finding ->
                        finding.code().equals(code) && finding.message().contains(words));
        assertThat(findings).allSatisfy(finding -> assertThat(encoded.err()).contains("warning: " + finding.message()));
        assertThat(encoded.status()).isZero();
    }

    @Test
    void theExampleHasNoWarningAndEncodePrintsItsBudget() {
        assertThat(Cli.run(
                                "encode",
                                "marsis",
                                "--strict",
                                "--from",
                                "resources/instruments/marsis/examples/observation.csv")
                        .err())
                .doesNotContain("warning")
                .contains("Line 2: about 96 frames, 669.3 kB of telemetry, up to 5.0 MB for the flash.");
    }

    @Test
    void columnsAreReadByTitleAndWrittenByMnemonic() {
        OstTable table = MarsisRig.table("OST mode,Duration,Transmit power\nAIS,5,9\n");

        assertThat(OstCsv.write(table, ","))
                .startsWith("MODE_DURATION,MODE_SELECTION,DCG_F1,")
                .contains("\n5,AIS,");
    }
}
