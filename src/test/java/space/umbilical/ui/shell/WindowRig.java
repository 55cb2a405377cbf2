package space.umbilical.ui.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.kordamp.ikonli.javafx.FontIcon;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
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

/** Opens a console window on a headless screen, and operates it. A test fails on an uncaught exception or a CSS warning. */
abstract class WindowRig extends QuickRobot {
    /** Kept in a field, because a logger that is garbage-collected loses its handlers. */
    private static final Logger CSS_LOG = Logger.getLogger("javafx.css");

    /** How many times as fast as the wall clock the simulator runs in {@link #fastForward}. */
    private static final double FAST_SPEED = 40;

    private final List<String> cssWarnings = new CopyOnWriteArrayList<>();
    private final Handler cssHandler = new StreamHandler() {
        @Override
        public synchronized void publish(LogRecord warning) {
            cssWarnings.add(warning.getMessage());
        }
    };

    @TempDir
    Path folder;

    ConsoleWindow window;
    /** The file that the next file dialog returns. */
    volatile Path pickedFile;

    private SimulatorClock clock;

    @BeforeAll
    static void startTheToolkit() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
    }

    @BeforeEach
    void collectCssWarnings() {
        CSS_LOG.setLevel(Level.WARNING);
        CSS_LOG.addHandler(cssHandler);
    }

    @AfterEach
    void closeAndFailOnAnyUncaughtExceptionOrCssWarning() throws Throwable {
        releaseAll();
        closeAll();
        CSS_LOG.removeHandler(cssHandler);
        WaitForAsyncUtils.checkException();
        assertThat(cssWarnings).as("CSS warnings").isEmpty();
    }

    /** The simulator, on a clock that {@link #fastForward} can speed up. */
    SourceSpec simulator(Framing framing, double speed) {
        clock = new SimulatorClock(speed);
        return new SourceSpec.Live(new LinkSpec.Simulated(false), framing, clock);
    }

    void closeAll() {
        interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
    }

    void open(Instrument instrument, SourceSpec spec) {
        interact(() -> {
            window = new ConsoleWindow(
                    new Stage(),
                    Settings.open(UserFolders.in(folder)),
                    (owner, purpose, title, name) -> Optional.ofNullable(pickedFile));
            window.show(new WindowRequest(instrument, spec, null));
        });
    }

    /** Opens MERMAG's simulator at normal speed, so that an armed command does not expire between two clicks. */
    void openSimulator() {
        open(MERMAG, simulator(Framing.NATIVE, 1));
        awaitText("#mode", "ScienceX");
    }

    /** Opens SESAME's simulator at five times normal speed, because its measurements are long. */
    void openSesame() {
        open(SesameRig.SESAME, simulator(Framing.NATIVE, 5));
        fastForward("housekeeping", () -> device().monitor().onboardTime().isPresent());
    }

    void openMarsis(double speed) {
        open(MarsisRig.MARSIS, simulator(Framing.TM_BLOCK, speed));
        awaitText("#mode", "STANDBY");
    }

    void openSimulator(Instrument instrument, double speed) {
        open(instrument, simulator(Framing.NATIVE, speed));
        fastForward("the mode", () -> device().monitor().mode().isPresent());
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

    void typeInCell(String table, int row, int column, String text) {
        clickOn(cell(table, row, column)).write(text).type(KeyCode.ENTER);
    }

    /** Scrolls the form until the control is in view, and returns the query. */
    String scrollIntoView(String control) {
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

    @Override
    String describeScreen() {
        return textNow(".root");
    }

    /** Waits for something that takes the simulator a long time, and runs its clock fast until then. */
    void fastForward(String what, Callable<Boolean> condition) {
        double normalSpeed = clock.speed();
        clock.setSpeed(FAST_SPEED);
        await(what, condition);
        clock.setSpeed(normalSpeed);
    }

    void fastForwardToText(String where, String wanted) {
        fastForward(where + " shows '" + wanted + "'", () -> text(where).contains(wanted));
    }

    void awaitText(String where, String wanted) {
        await(where + " shows '" + wanted + "'", () -> text(where).contains(wanted));
    }

    /** All visible text in the nodes that the query finds. For the JavaFX thread. */
    String text(String query) {
        return lookup(query).queryAll().stream().flatMap(WindowRig::words).collect(joining(" | "));
    }

    /** Like {@link #text}, for the test's thread. */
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

    void showPanel(String panel) {
        clickOn("#rail-" + panel);
        await(panel, () -> lookup("#panel-" + panel).tryQuery().isPresent());
    }

    FxRobot menu(String title, String item) {
        clickOn("#menu-" + title).clickOn(item);
        return this;
    }

    void fill(String field, String text) {
        clickOn(field);
        push(KeyCode.CONTROL, KeyCode.A);
        type(KeyCode.DELETE);
        write(text);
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
        showPanel("commands");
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

    List<String> highlightedFields(String view) {
        return onScreen(() -> lookup(view).<HexView>query().highlighted().stream()
                .map(value -> value.field().name())
                .toList());
    }
}
