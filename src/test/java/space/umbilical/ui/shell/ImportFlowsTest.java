package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.framing.Framing;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

class ImportFlowsTest extends WindowRig {
    private String bytes(String pane) {
        return text(pane).replaceAll("[\\s|]", "");
    }

    @Test
    void aChecksumIsAddedToTheCommandsOfAnImport() {
        open(
                Instruments.load(Fixtures.resource("imports/no-checksum.xml").toString(), List.of()),
                simulator(Framing.NATIVE, 1));
        showPanel("definition");
        awaitText("#usable", "2 of 2 commands");
        awaitText("#assumptions", "The commands carry no checksum");
        clickOn("Add…");
        awaitText("#checksum-after", "20");
        assertThat(bytes("#checksum-before")).isEqualTo("1806C00000010000");
        assertThat(bytes("#checksum-after")).isEqualTo("1806C00000010020");

        interact(() -> lookup("#checksum-algorithm").<String>queryComboBox().setValue("crc16"));
        awaitText("#checksum-findings", "of 16 bits");
        assertThat(lookup("#confirm").queryButton().isDisabled()).isTrue();
        interact(() -> lookup("#checksum-place")
                .<String>queryComboBox()
                .getSelectionModel()
                .selectFirst());
        assertThat(bytes("#checksum-after")).isEqualTo(Fixtures.withCrc("1806 C000 0003 0000"));

        Instrument original = device().instrument();
        press("#confirm");
        await("the reload", () -> !device().instrument().equals(original));
        assertThat(Fixtures.encode(device().instrument(), "NOOP")).isEqualTo(Fixtures.withCrc("1806 C000 0003 0000"));
    }

    @Test
    void disabledItemsAreGroupedByTheirReason() {
        open(Fixtures.instrument("""
                name: lamp
                packets: [{name: HK, fields: [{name: code, type: u8, value: 1}]}]
                disabled:
                  - {name: A, kind: command, reason: "CCF_ACK '9' is too high (ccf.dat:1)"}
                  - {name: B, kind: command, reason: "CCF_ACK '8' is too high (ccf.dat:2)"}
                """), simulator(Framing.NATIVE, 1));
        showPanel("definition");
        awaitText("#assumptions", "CCF_ACK ... is too high.");
        assertThat(text("#assumptions")).contains("2 commands", "A, B");
        clickOn("List…");
        awaitText("#disabled-items", "B: CCF_ACK '8' is too high (ccf.dat:2)");
    }
}
