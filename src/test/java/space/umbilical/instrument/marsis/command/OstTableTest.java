package space.umbilical.instrument.marsis.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.instrument.marsis.MarsisRig;

/** The model behind the OST builder. The expected bytes were worked out from the bit widths of the OST line. */
class OstTableTest {
    private static final String SS1_LINE = "00000005 2000 0000 0000 0000";
    private static final String CLOSING_LINE = "00000000 0C00 0000 0000 0000";

    private final OstTable table = MarsisRig.table("MODE_SELECTION,MODE_DURATION\nAIS,127\nWARM-UP2,0\n");

    private static OstTable withCell(OstTable table, String field, String text) {
        return table.with(0, MarsisRig.LAYOUT.field(field), text);
    }

    private static List<Integer> modes(OstTable table) {
        return table.lines().stream().map(OstLine::mode).toList();
    }

    /** TC(206,1) with one block, which starts at that word. */
    private static Telecommand load(int start, String lines) {
        String data = "11CE0100 B1 01 %08X %04X %s".formatted(start, bytes(lines).length / 6, lines);
        return MarsisRig.MARSIS
                .commands()
                .parseHex(hex(MarsisRig.command(0x1CCC, data)))
                .get(0);
    }

    @Test
    void theExampleHasTheseBytesAndNoFinding() {
        OstTable example = OstTable.example(MarsisRig.LAYOUT);

        assertThat(MarsisRig.LAYOUT.write(example.lines()))
                .isEqualTo(bytes("00000B40 1C00 000F 0000 0000"
                        + "00003BA8 2AC0 000F 0000 0000"
                        + "00001DD4 2980 000F 0000 0000"
                        + "000004F9 0C00 0000 0000 0000"));
        assertThat(example.findings()).isEmpty();
        // 27,061 pulses at 127.27 Hz.
        assertThat(example.seconds()).isCloseTo(212.627, within(0.001));
    }

    @Test
    void eachEditReturnsANewTableAndLeavesTheOldOne() {
        assertThat(modes(table.inserted(1))).containsExactly(7, 10, 3);
        assertThat(table.inserted(1).lines().get(1).seconds()).isCloseTo(60, within(0.01));
        assertThat(modes(table.duplicated(0))).containsExactly(7, 7, 3);
        assertThat(modes(table.removed(0))).containsExactly(3);
        assertThat(modes(table.swapped(0, 1))).containsExactly(3, 7);
        assertThat(modes(table)).containsExactly(7, 3);
    }

    @ParameterizedTest
    @CsvSource({"10 s, 1273", "0.5s, 64", "10, 10"})
    void aDurationInSecondsIsRoundedToWholePulses(String typed, long pulses) {
        assertThat(withCell(table, OstLine.DURATION, typed).lines().get(0).get(OstLine.DURATION))
                .isEqualTo(pulses);
    }

    @Test
    void anInvalidOrAmbiguousCellIsRefused() {
        assertThatThrownBy(() -> withCell(table, "TX_POWER", "16")).hasMessageContaining("out of range");
        assertThatThrownBy(() -> withCell(table, "DCG_F1", "3")).hasMessageContaining("could also mean");
    }

    @Test
    void anAmbiguousCellOfAFileKeepsItsTextUntilItIsCorrected() {
        OstTable opened = MarsisRig.table("MODE_SELECTION,MODE_DURATION,DCG_F1\nSS4,100,3\nWARM-UP2,0\n");
        assertThat(opened.findings()).extracting(Finding::code).containsExactly("ambiguous-label");
        assertThat(MarsisRig.LAYOUT.text(opened.lines().get(0), "DCG_F1")).isEqualTo("3");

        OstTable corrected = withCell(opened, "DCG_F1", "3 MHz");

        assertThat(corrected.findings()).isEmpty();
        assertThat(corrected.lines().get(0).get("DCG_F1")).isEqualTo(1);
    }

    @Test
    void storedFramesNeedALaterFlashMove() {
        OstTable stores = MarsisRig.table(
                "MODE_SELECTION,MODE_DURATION,DCG_F1,IE_FM,FM_FRAMES\nSS4,320,3 MHz,3,2\n13,400\nWARM-UP2,0\n");

        assertThat(stores.findings()).isEmpty();
        assertThat(stores.swapped(0, 1).findings()).extracting(Finding::code).containsExactly("ost-no-flash-move");
    }

    @Test
    void theTwentiethLineStartsASecondCommandAtWord38() {
        OstTable twenty = MarsisRig.table("MODE_SELECTION,MODE_DURATION\n" + "AIS,1\n".repeat(19) + "WARM-UP2,0\n");

        assertThat(twenty.requests())
                .extracting(
                        request -> request.arguments().get("Start"),
                        request -> bytes(request.arguments().get("Data")).length)
                .containsExactly(tuple("0", 228), tuple("38", 12));
    }

    @Test
    void commandsGiveTheirTableInAnyOrder() {
        assertThat(modes(OstTable.of(MarsisRig.LAYOUT, List.of(load(2, CLOSING_LINE), load(0, SS1_LINE)))))
                .containsExactly(8, 3);
    }

    @Test
    void commandsThatATableCannotRepresentAreRefused() {
        assertThatThrownBy(() -> OstTable.of(MarsisRig.LAYOUT, List.of(load(0, SS1_LINE), load(4, CLOSING_LINE))))
                .hasMessage("These commands do not load every line from 0 to 2.");
        assertThatThrownBy(() -> OstTable.of(MarsisRig.LAYOUT, List.of(load(0, "80000000 0C00 0000 0000 0000"))))
                .hasMessageContaining("spare bits");
    }
}
