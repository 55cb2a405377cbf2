package space.umbilical.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Rig;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Severity;

class ImagingTableTest {
    private static final CommandCodec CODEC = Rig.CASSIS.instrument.commands();
    /** Window 1 has the columns 0 to 1023 and the rows 0 to 99. */
    private static final String TABLE =
            "SET_TABLE Table=3 T_exp=1000 Num_exp=5 Step_exp=250000 RIOC_Freq=1 Win1_EndCol=1023 Win1_EndRow=100 Win2_EndCol=511 Win2_EndRow=300 ";

    @Test
    void theEffectGivesTheTimeAndTheVolumeOfAnImage() {
        Telecommand command =
                CODEC.encode(Rig.call(TABLE + "Num_win=2 Win2_StartRow=100"), 1).orThrow();

        // 4 * 0.25 s + 9.6 ms, and 5 * (1024 * 100 + 512 * 200) pixels.
        assertThat(CODEC.effect(command)).contains("lasts 9.6 ms", "takes 1.01 s and reads 1024000 pixels: 2.05 MB");
    }

    @ParameterizedTest
    @CsvSource({"2, 99, true", "2, 100, false", "1, 99, false"})
    void windowsInUseOverlapIfTheyShareEvenOneRow(int windows, int firstRow, boolean overlap) {
        List<Finding> findings = CODEC.encode(Rig.call(TABLE + "Num_win=" + windows + " Win2_StartRow=" + firstRow), 1)
                .findings();

        assertThat(findings.stream().anyMatch(finding -> finding.code().equals("cassis-windows-overlap")))
                .isEqualTo(overlap);
    }

    @ParameterizedTest
    @CsvSource({
        "Win1_StartCol=64 Win1_EndCol=127 Win1_EndRow=1,",
        "Win1_StartCol=65 Win1_EndCol=127 Win1_EndRow=1, cassis-window-blocks",
        "Win1_StartCol=64 Win1_EndCol=128 Win1_EndRow=1, cassis-window-blocks",
        "Win1_EndCol=63 Win1_StartRow=9 Win1_EndRow=9, cassis-window-empty"
    })
    void aWindowWithoutRowsOrWithAPartOfABlockGetsAWarning(String window, String code) {
        EncodeResult result =
                CODEC.encode(Rig.call("SET_TABLE T_exp=1 Num_exp=1 Step_exp=0 RIOC_Freq=0 Num_win=1 " + window), 1);

        assertThat(result.command()).isNotNull();
        assertThat(result.findings())
                .extracting(Finding::code)
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "1500, 1500, false",
        "raw:1500, 1500, false",
        "1500us, 156, true",
        "1.44ms, 150, true",
        "1.152ms, 120, true"
    })
    void aBareExposureIsCountsAndATimeIsConvertedWithAWarning(String typed, long counts, boolean warns) {
        EncodeResult result = CODEC.encode(Rig.call(TABLE.replace("T_exp=1000", "T_exp=" + typed) + "Num_win=1"), 1);

        assertThat(result.orThrow().fields().raw("T_exp")).isEqualTo(counts);
        assertThat(result.findings()).noneMatch(Finding::isAmbiguity);
        assertThat(result.findings().stream()
                        .anyMatch(finding -> finding.code().equals("cassis-exposure-unit")
                                && finding.severity() == Severity.WARNING))
                .isEqualTo(warns);
    }

    @Test
    void aUsersOwnCalibrationOfTheExposureReplacesTheTick() {
        CommandCodec codec = Rig.CASSIS
                .with("arguments: {T_exp: {calibration: {polynomial: [0, 0.02], unit: ms}}}")
                .commands();
        Telecommand command = codec.encode(Rig.call(TABLE.replace("T_exp=1000", "T_exp=2ms") + "Num_win=1"), 1)
                .orThrow();

        assertThat(command.fields().raw("T_exp")).isEqualTo(100);
        assertThat(codec.effect(command)).contains("lasts 2 ms");
    }

    @ParameterizedTest
    @CsvSource({"26041, false", "26042, true"})
    void anExposureIsComparedWithItsStepInMicroseconds(int counts, boolean tooLong) {
        assertThat(CODEC.encode(Rig.call(TABLE.replace("T_exp=1000", "T_exp=" + counts) + "Num_win=1"), 1)
                        .findings())
                .hasSize(tooLong ? 1 : 0);
    }
}
