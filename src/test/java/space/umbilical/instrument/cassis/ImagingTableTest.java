package space.umbilical.instrument.cassis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Rig;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.Telecommand;

class ImagingTableTest {
    private static final CommandCodec CODEC = Rig.CASSIS.instrument.commands();
    /** Window 1 has the columns 0 to 999 and the rows 0 to 99. */
    private static final String TABLE =
            "SET_TABLE Table=3 T_exp=1000 Num_exp=5 Step_exp=250000 RIOC_Freq=1 Win1_EndCol=999 Win1_EndRow=99 Win2_EndCol=499 Win2_EndRow=299 ";

    @Test
    void theEffectGivesTheTimeAndTheVolumeOfAnImage() {
        Telecommand command =
                CODEC.encode(Rig.call(TABLE + "Num_win=2 Win2_StartRow=100"), 1).orThrow();

        // 4 * 0.25 s + 1 ms, and 5 * (1000 * 100 + 500 * 200) pixels.
        assertThat(CODEC.effect(command)).contains("takes 1.001 s and reads 1000000 pixels: 2 MB");
    }

    @ParameterizedTest
    @CsvSource({"2, 99, true", "2, 100, false", "1, 99, false"})
    void windowsInUseOverlapIfTheyShareEvenOneRow(int windows, int firstRow, boolean overlap) {
        List<Finding> findings = CODEC.encode(Rig.call(TABLE + "Num_win=" + windows + " Win2_StartRow=" + firstRow), 1)
                .findings();

        assertThat(findings.stream().anyMatch(finding -> finding.code().equals("cassis-windows-overlap")))
                .isEqualTo(overlap);
    }
}
