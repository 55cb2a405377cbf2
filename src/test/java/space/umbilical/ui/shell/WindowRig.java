package space.umbilical.ui.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.kordamp.ikonli.javafx.FontIcon;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.WindowRequest;
import space.umbilical.config.UserFolders;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.MarsisRig;
import space.umbilical.instrument.sesame.SesameRig;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.widget.HexView;
import space.umbilical.ui.window.Settings;

/** A console window on a headless screen, and the operator's hands. Time limits only keep a failure from hanging. */
abstract class WindowRig extends FxRobot {
    @TempDir
    Path folder;

    ConsoleWindow window;
    /** What the next file dialog answers. */
    volatile Path picked;

    @BeforeAll
    static void startTheToolkit() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
    }

    @AfterEach
    void closeAndFailOnAnyUncaughtException() throws Throwable {
        release(new KeyCode[0]);
        release(new MouseButton[0]);
        closeAll();
        WaitForAsyncUtils.checkException();
    }

    void closeAll() {
        interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
    }

    void open(Instrument instrument, SourceSpec spec) {
        interact(() -> {
            window = new ConsoleWindow(
                    new Stage(),
                    Settings.open(UserFolders.in(folder)),
                    (owner, purpose, title, name) -> Optional.ofNullable(picked));
            window.show(new WindowRequest(instrument, spec, null));
        });
    }

    /** At the wall clock's pace, so that an arming does not run out between two clicks. */
    void openSimulator() {
        open(MERMAG, SourceSpec.Live.at(new LinkSpec.Simulator(false), Framing.NATIVE, 1));
        awaitText("#mode", "ScienceX");
    }

    /** Five times as fast as the wall clock, since its measurements take their time. */
    void openSesame() {
        open(SesameRig.SESAME, SourceSpec.Live.at(new LinkSpec.Simulator(false), Framing.NATIVE, 5));
        await("housekeeping", () -> device().monitor().onboardTime().isPresent());
    }

    void openMarsis(double speed) {
        open(MarsisRig.MARSIS, SourceSpec.Live.at(new LinkSpec.Simulator(false), Framing.TM_BLOCK, speed));
        awaitText("#mode", "STANDBY");
    }

    void openSimulator(Instrument instrument, double speed) {
        open(instrument, SourceSpec.Live.at(new LinkSpec.Simulator(false), Framing.NATIVE, speed));
        await("the mode", () -> device().monitor().mode().isPresent());
    }

    /** A cell of a table that is in view. For the test's thread. */
    Node cell(String table, int row, int column) {
        return onScreen(() -> lookup(table).query().lookupAll(".table-cell").stream()
                .filter(node -> node instanceof TableCell<?, ?> cell
                        && cell.getIndex() == row
                        && cell.getTableRow().isVisible()
                        && cell.getTableView().getColumns().indexOf(cell.getTableColumn()) == column)
                .findFirst()
                .orElseThrow());
    }

    void enter(String table, int row, int column, String text) {
        clickOn(cell(table, row, column)).write(text, 10).type(KeyCode.ENTER);
    }

    /** Scrolls the form until the control is in view. */
    String reach(String control) {
        interact(() -> {
            Node node = lookup(control).query();
            for (Node outer = node; outer != null; outer = outer.getParent()) {
                if (outer instanceof ScrollPane scroller) {
                    double y = scroller.getContent()
                            .sceneToLocal(node.localToScene(0, 0))
                            .getY();
                    double room = scroller.getViewportBounds().getHeight();
                    scroller.setVvalue(Math.max(
                            0,
                            Math.min(
                                    1,
                                    (y - room / 2)
                                            / Math.max(
                                                    1,
                                                    scroller.getContent()
                                                                    .getLayoutBounds()
                                                                    .getHeight()
                                                            - room))));
                    scroller.layout();
                }
            }
        });
        return control;
    }

    Device device() {
        return window.device().orElseThrow();
    }

    /** Asks about the windows as their next frame will draw them: until then, a new control has no skin and no words. */
    <T> T onScreen(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(30_000, () -> {
            for (Window open : List.copyOf(Window.getWindows())) {
                open.getScene().getRoot().applyCss();
                open.getScene().getRoot().layout();
            }
            return question.call();
        });
    }

    /** To have held once is enough, since a live screen moves on. */
    void await(String what, Callable<Boolean> condition) {
        boolean held = onScreen(condition);
        for (int tries = 0; tries < 800 && !held; tries++) {
            sleep(50);
            held = onScreen(condition);
        }
        assertThat(held).as(() -> what + "; on screen: " + textNow(".root")).isTrue();
        WaitForAsyncUtils.waitForFxEvents();
    }

    void awaitText(String where, String wanted) {
        await(where + " shows '" + wanted + "'", () -> text(where).contains(wanted));
    }

    /** Every visible word in the nodes that the query finds. For the JavaFX thread. */
    String text(String query) {
        return lookup(query).queryAll().stream().flatMap(WindowRig::words).collect(joining(" | "));
    }

    String textNow(String query) {
        return onScreen(() -> text(query));
    }

    private static Stream<String> words(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        if (node instanceof Text text) {
            return node.getParent() instanceof Labeled label && !(node instanceof FontIcon)
                    ? Stream.ofNullable(label.getText())
                    : Stream.ofNullable(text.getText());
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(WindowRig::words)
                : Stream.empty();
    }

    void go(String panel) {
        clickOn("#rail-" + panel);
        await(panel, () -> lookup("#panel-" + panel).tryQuery().isPresent());
    }

    /** The pointer goes down first: along the bar it would open the next menu. */
    FxRobot menu(String title, String item) {
        clickOn("#menu-" + title).clickOn(item, Motion.VERTICAL_FIRST);
        return this;
    }

    void fill(String field, String text) {
        clickOn(field);
        push(KeyCode.CONTROL, KeyCode.A);
        type(KeyCode.DELETE);
        write(text, 0);
    }

    /** Clicks a button as soon as it can be clicked. */
    void press(String button) {
        await(
                button + " is enabled",
                () -> !lookup(button).query().isDisabled()
                        && lookup(button).query().isVisible());
        clickOn(button);
    }

    boolean isEnabled(String control) {
        return onScreen(() -> !lookup(control).query().isDisabled());
    }

    void chooseCommand(String search, String title) {
        go("commands");
        fill("#command-search", search);
        clickOn(from(lookup("#commands")).lookup(title).<Node>query());
    }

    String previewedBytes() {
        return onScreen(() ->
                        Objects.requireNonNullElse(lookup("#bytes").query().getAccessibleText(), ""))
                .replace(" ", "");
    }

    void pointAtByte(String view, int index) {
        moveTo(onScreen(() -> {
            HexView hex = lookup(view).query();
            return hex.localToScreen(hex.centreOf(index));
        }));
    }

    List<String> litFields(String view) {
        return onScreen(() -> lookup(view).<HexView>query().lit().stream()
                .map(value -> value.field().name())
                .toList());
    }
}
