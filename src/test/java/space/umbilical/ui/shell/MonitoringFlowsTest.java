package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import javafx.geometry.VerticalDirection;
import javafx.scene.Node;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.NullModem;
import space.umbilical.ReferenceData;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.FieldValue;
import space.umbilical.ui.plot.Plot;

class MonitoringFlowsTest extends WindowRig {
    private Plot plot(String id) {
        return onScreen(() -> lookup(id).query());
    }

    @Test
    void theStartScreenLeadsToTheSimulatorAndASilentOneLooksStale() {
        open(null, new SourceSpec.Offline());
        clickOn("#simulate-mermag");
        awaitText("#source", "SIMULATOR");
        await("a reading", () -> text("#value-NME02203").matches("[78]\\.\\d{4}"));
        await(
                "three reports",
                () -> device().monitor()
                                .trace("NME02203")
                                .orElseThrow()
                                .snapshot()
                                .size()
                        > 2);
        menu("faults", "Go silent");
        await("stale", () -> "stale".equals(lookup("#state-NME02203").query().getAccessibleText()));
        awaitText("#alarms", "has stopped");
    }

    @Test
    void aParameterIsFoundPlottedReadOffPannedAndExported() throws IOException {
        openSimulator();
        showPanel("telemetry");
        fill("#telemetry-search", "ib 3.3 v voltage yme51003");
        awaitText("#telemetry", "3 to 3.8");
        doubleClickOn("NME02221");
        await("the plot", () -> lookup("#plot").tryQuery().isPresent());
        Plot plot = plot("#plot");
        await(
                "its value",
                () -> plot.readout().size() == 4 && plot.readout().get(3).matches("3\\.[34]\\d*"));

        clickOn("#pause");
        double end = onScreen(() -> plot.viewport().to());
        clickOn("#plot").type(KeyCode.EQUALS);
        assertThat(onScreen(() -> plot.viewport().span())).isEqualTo(48);
        scroll(1, VerticalDirection.UP);
        assertThat(onScreen(() -> plot.viewport().span())).isNotEqualTo(48);
        double zoomed = onScreen(() -> plot.viewport().to());
        drag("#plot").dropBy(200, 0);
        assertThat(onScreen(() -> plot.viewport().to())).isLessThan(zoomed - 5);
        clickOn("#pause");
        await("following", () -> plot.viewport().to() > end);

        pickedFile = folder.resolve("plot.png");
        clickOn("#export-png");
        assertThat(javax.imageio.ImageIO.read(pickedFile.toFile()).getWidth()).isEqualTo((int) plot.getWidth());
    }

    @Test
    void theScienceViewShowsBothSensorsTheirDifferenceAndASpectrum() {
        openSimulator();
        showPanel("science");
        Plot field = plot("#field");
        fastForward(
                "twelve traces",
                () -> field.readout().size() == 12 && field.readout().get(11).matches("IB-OB \\|B\\| 2\\d\\.\\d+"));
        moveTo("#spectrum");
        Plot spectrum = plot("#spectrum");
        fastForward(
                "the noise floor",
                () -> spectrum.readout().size() == 3
                        && spectrum.readout().get(0).startsWith("OB X 0.0"));
    }

    @Test
    void aCaptureOpensApartFromTheLiveLinkWithItsBytesLinkedToItsFields() throws IOException {
        openSimulator();
        byte[] high = inboardHousekeeping(0, 60_000);
        pickedFile = Files.write(folder.resolve("run.bin"), join(high, high, high, bytes("DEADBEEF")));
        menu("file", "Open capture…");
        fill("#capture-file", folder.resolve("nothing.bin").toString());
        clickOn("#confirm");
        awaitText("#problem", "no such file");
        fill("#capture-file", pickedFile.toString());
        clickOn("#confirm");
        awaitText("#alarms", "IB +8 V voltage is 9.1575 V");
        assertThat(device().log().alarms().list()).isEmpty();
        assertThat(device().isUp()).isTrue();

        interact(() -> window.stage().hide());
        awaitText("#source", "CAPTURE");
        showPanel("packets");
        awaitText("#packets", "Skipped bytes");
        clickOn("Inboard sensor housekeeping");
        pointAtByte("#packet-bytes", 18);
        await(
                "the field",
                () -> lookup("#fields")
                                .<TableView<FieldValue>>query()
                                .getSelectionModel()
                                .getSelectedItem()
                        != null);
        assertThat(highlightedFields("#packet-bytes")).containsExactly("NME02217");
        moveTo("#fields");
        TableRow<FieldValue> pointed = onScreen(
                () -> lookup("#fields .table-row-cell").match(Node::isHover).query());
        assertThat(highlightedFields("#packet-bytes"))
                .containsExactly(pointed.getItem().field().name())
                .doesNotContain("NME02217");
    }

    @ParameterizedTest
    @CsvSource({
        "jpss, '7200 packets (0 unknown', JPSS_ATT_EPHEM, Ephemeris Position (ECEF) X, 6389695.5 m",
        "swe, '29 packets (0 unknown', SWE_SCIENCE, SPIN_PHASE, 215.990",
        "codice, '622 packets (523 unknown', P_COD_NHK, Instrument Mode, 4"
    })
    void realTelemetryOpensFromTheFileMenu(String name, String counts, String packet, String field, String value) {
        String capture = ReferenceData.file(name + "/packets.bin").toString();
        open(null, new SourceSpec.Offline());
        menu("file", "Open capture…");
        fill("#capture-file", capture);
        fill("#definition", ReferenceData.file(name + "/definition.xml").toString());
        clickOn("#confirm");
        await("the capture", () -> text("#link-state").endsWith("Read"));
        interact(() -> window.stage().hide());
        showPanel("packets");
        awaitText("#packet-counts", counts);
        fill("#packet-search", packet);
        clickOn(onScreen(() -> lookup("#packets .table-row-cell")
                .<TableRow<?>>match(row -> row.getIndex() == 0)
                .<Node>query()));
        assertThat(onScreen(() -> List.copyOf(
                        lookup("#fields").<TableView<FieldValue>>query().getItems())))
                .filteredOn(shown -> shown.field().title().equals(field))
                .singleElement()
                .hasToString(value);
    }

    @Test
    void oneKeySearchesEverythingAndATornOffPanelSurvivesARestart() {
        openSimulator();
        push(KeyCode.CONTROL, KeyCode.K);
        write("zme01701").type(KeyCode.ENTER);
        await("the form", () -> lookup("#bytes").tryQuery().isPresent());
        assertThat(previewedBytes()).isEqualTo(hex(tc(0, 17, 1, "")));
        assertThat(device().history().all()).isEmpty();

        clickOn("#tear-off");
        interact(() -> window.stage().hide());
        assertThat(onScreen(() -> List.copyOf(Window.getWindows()))).noneMatch(Stage.class::isInstance);
        openSimulator();
        await(
                "its own window",
                () -> Window.getWindows().stream()
                        .anyMatch(one -> one instanceof Stage stage
                                && stage.getTitle().equals("Commands – MERMAG (simulator)")));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTypedSerialPortCountsAsHardwareAndItsCommandsAreRecordedBeforeTheyLeave() throws IOException, SQLException {
        open(MERMAG, new SourceSpec.Offline());
        try (NullModem cable = new NullModem(folder)) {
            menu("link", "Connect…");
            fill("#port", cable.near.toString());
            clickOn("#confirm");
            awaitText("#source", "HARDWARE");
            awaitText("#link-state", "does not exist");
            cable.plugIn();
            awaitText("#link-state", "Up");
            pickedFile = device().bench().recording().file().orElseThrow();
            awaitText("#recording", "Recording");
            chooseCommand("connection", "Connection test");
            awaitText("#findings", "has not reported its mode");
            press("#send");
            press("#confirm");
            awaitText("#history", "sent");
            try (java.sql.Connection file = DriverManager.getConnection("jdbc:sqlite:" + pickedFile);
                    ResultSet sent = file.createStatement().executeQuery("SELECT hex(bytes) FROM sent")) {
                assertThat(sent.getString(1)).isEqualTo(hex(tc(0, 17, 1, "")));
            }
            awaitText("#history", "timed out");
        }
    }
}
