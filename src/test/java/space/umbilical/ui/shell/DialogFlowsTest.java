package space.umbilical.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.MERMAG;

import java.util.List;
import java.util.Map;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.stage.Modality;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.SourceSpec;
import space.umbilical.config.UserFolders;
import space.umbilical.link.transport.SerialSettings.Flow;
import space.umbilical.link.transport.SerialSettings.Parity;
import space.umbilical.ui.dialog.ConnectDialog;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.Settings;

/** What can be checked without a window manager. {@code .ci/try-windows} checks the rest under one. */
class DialogFlowsTest extends WindowRig {
    @Test
    void theConsoleTakesNoInputAndDoesNotCloseUntilItsDialogHasClosed() {
        open(MERMAG, new SourceSpec.Offline());
        push(KeyCode.CONTROL, KeyCode.L);
        Stage dialog = dialog();
        assertThat(dialog.getModality()).isEqualTo(Modality.NONE);
        clickOn("#rail-packets");
        interact(() -> window.stage().fireEvent(new WindowEvent(window.stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
        assertThat(onScreen(() -> lookup("#panel-packets").tryQuery())).isEmpty();
        assertThat(onScreen(dialog::isShowing)).isTrue();
        clickOn("Cancel");
        showPanel("packets");
    }

    @Test
    void aDialogOpensInTheMiddleOfItsOwnerAndReturnsThereFromTheInitialSizeOfGtk() {
        save(Map.of("window.x", 30, "window.y", 20, "window.width", 1200, "window.height", 700));
        open(MERMAG, new SourceSpec.Offline());
        push(KeyCode.CONTROL, KeyCode.L);
        Stage dialog = dialog();
        List<Double> opened = onScreen(() -> placeOf(dialog));
        assertThat(opened.get(0) + opened.get(2) / 2).isCloseTo(630, within(1.0));
        assertThat(opened.get(1) + opened.get(3) / 2).isCloseTo(370, within(1.0));
        interact(() -> {
            dialog.setMinWidth(0);
            dialog.setMinHeight(0);
            dialog.setX(0);
            dialog.setWidth(200);
            dialog.setHeight(200);
        });
        await("its first bounds", () -> placeOf(dialog).equals(opened));
    }

    @Test
    void aDialogLargerThanTheScreenIsCutToIt() {
        open(MERMAG, new SourceSpec.Offline());
        Region content = new Region();
        content.setPrefSize(5000, 5000);
        interact(() -> Dialogs.show(window.stage(), "Large", content));
        Stage dialog = dialog();
        assertThat(onScreen(() -> Screen.getPrimary()
                        .getVisualBounds()
                        .contains(dialog.getX(), dialog.getY(), dialog.getWidth(), dialog.getHeight())))
                .isTrue();
    }

    @Test
    void aWindowFromALargerScreenOpensWhollyOnThisOne() {
        save(Map.of("window.x", 1500, "window.y", 900, "window.width", 1300, "window.height", 3000));
        open(MERMAG, new SourceSpec.Offline());
        assertThat(onScreen(() -> placeOf(window.stage()))).containsExactly(620.0, 0.0, 1300.0, 1200.0);
    }

    @Test
    void theConnectDialogOffersOnlyWhatThePlatformCanDo() {
        assertThat(ConnectDialog.flows("Windows 11")).contains(Flow.DTRDSR);
        assertThat(ConnectDialog.flows("Linux")).containsExactly(Flow.NONE, Flow.RTSCTS);
        assertThat(ConnectDialog.flows("Mac OS X")).containsExactly(Flow.NONE, Flow.RTSCTS);
        assertThat(ConnectDialog.parities("Linux")).contains(Parity.MARK, Parity.SPACE);
        assertThat(ConnectDialog.parities("Mac OS X")).containsExactly(Parity.NONE, Parity.ODD, Parity.EVEN);
        open(MERMAG, new SourceSpec.Offline());
        push(KeyCode.CONTROL, KeyCode.L);
        dialog();
        assertThat(onScreen(() ->
                        List.copyOf(lookup("#flow").<ComboBox<Flow>>query().getItems())))
                .isEqualTo(ConnectDialog.flows(System.getProperty("os.name")));
    }

    @Test
    void theConnectDialogSaysWhyTheLastLinkOrTheTypedOneCannotBeUsed() {
        save(Map.of("link", "serial:COM3?stop=3"));
        open(MERMAG, new SourceSpec.Offline());
        push(KeyCode.CONTROL, KeyCode.L);
        awaitText("#last-link-problem", "serial:COM3?stop=3");
        fill("#port", "COM3");
        fill("#baud", "7");
        press("#confirm");
        awaitText("#problem", "the baud rate");
        assertThat(device().spec()).isInstanceOf(SourceSpec.Offline.class);
    }

    private void save(Map<String, Object> values) {
        Settings settings = Settings.open(UserFolders.in(folder));
        values.forEach(settings::put);
        assertThat(settings.save()).isEmpty();
    }

    private Stage dialog() {
        await("a dialog", () -> lookup(".dialog-pane").tryQuery().isPresent());
        return onScreen(() -> (Stage) lookup(".dialog-pane").query().getScene().getWindow());
    }

    private static List<Double> placeOf(Window shown) {
        return List.of(shown.getX(), shown.getY(), shown.getWidth(), shown.getHeight());
    }
}
