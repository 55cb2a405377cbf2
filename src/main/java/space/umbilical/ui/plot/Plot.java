package space.umbilical.ui.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.widget.Theme;

/**
 * Lanes of traces over one horizontal axis. The wheel or + and - zoom, dragging or the arrow keys pan, the space bar
 * pauses, and a double click goes back to following. It is redrawn only when the picture would differ.
 */
public final class Plot extends Region {
    private static final double ZOOM = 1.25;

    private final Canvas canvas = new Canvas();
    private final TraceSource source;
    private final Viewport viewport;
    private final PlotPainter painter;
    private List<Lane> lanes = List.of();
    private List<Object> drawnState = List.of();
    private double cursor = Double.NaN;
    private double lastDragX;

    /** The text is shown in a lane that has no samples. */
    public Plot(TraceSource source, double span, String whenEmpty) {
        this.source = source;
        viewport = new Viewport(span);
        painter = new PlotPainter(canvas, source, viewport, whenEmpty);
        canvas.setManaged(false);
        getChildren().add(canvas);
        getStyleClass().add("plot");
        setMinSize(200, 120);
        setPrefSize(400, 300);
        setFocusTraversable(true);
        setOnMouseMoved(event -> cursor = event.getX());
        setOnMouseExited(event -> cursor = Double.NaN);
        setOnMousePressed(event -> {
            lastDragX = event.getX();
            requestFocus();
            event.consume(); // A scroll pane around it would take the focus back.
        });
        setOnMouseDragged(event -> {
            viewport.pan((lastDragX - event.getX()) / painter.plotWidth());
            lastDragX = event.getX();
            cursor = event.getX();
        });
        setOnMouseClicked(event -> viewport.setFollowing(
                viewport.isFollowing() || (event.getClickCount() == 2 && event.isStillSincePress())));
        setOnScroll(event -> {
            if (event.getDeltaY() != 0) {
                zoom(event.getDeltaY() > 0 ? 1 / ZOOM : ZOOM, painter.fraction(event.getX()));
                event.consume();
            }
        });
        setOnKeyPressed(this::onKeyPressed);
    }

    public Viewport viewport() {
        return viewport;
    }

    public List<Lane> lanes() {
        return lanes;
    }

    public void setLanes(List<Lane> next) {
        lanes = List.copyOf(next);
    }

    /** Sets whether each lane's axis covers its limits as well as its samples. */
    public void setShowingLimits(boolean showing) {
        painter.showingLimits = showing;
    }

    /** Sets how the legends shorten the titles of the traces. */
    public void setLegendNames(UnaryOperator<String> shorten) {
        painter.lanePainter.legendName = shorten;
    }

    public void setLogarithmic(boolean logarithmic) {
        painter.logarithmic = logarithmic;
    }

    /** The values that the legends show: those under the cursor, or else the latest. */
    public List<String> readout() {
        return painter.readout();
    }

    /** The on-board limits of each lane in turn. */
    public List<OnBoardLimit> onBoardLimits() {
        return lanes.stream()
                .flatMap(lane -> LaneAnnotations.onBoardLimits(source, lane).stream())
                .toList();
    }

    /** To be called every frame. */
    public void animate() {
        List<Trace.Snapshot> views = lanes.stream()
                .flatMap(lane -> lane.names().stream())
                .flatMap(name -> source.trace(name).stream())
                .map(Trace::snapshot)
                .filter(view -> view.size() > 0)
                .toList();
        viewport.update(
                source.now(),
                views.stream().mapToDouble(view -> view.time(0)).min().orElse(Double.NaN),
                views.stream()
                        .mapToDouble(view -> view.time(view.size() - 1))
                        .max()
                        .orElse(Double.NaN));
        List<Object> state = List.of(
                source.prepare(
                        lanes.stream().flatMap(lane -> lane.names().stream()).collect(Collectors.toSet()),
                        viewport.from(),
                        viewport.to()),
                lanes,
                onBoardLimits(),
                Theme.current(),
                painter.showingLimits,
                painter.logarithmic,
                cursor,
                List.of(
                        getWidth(),
                        getHeight(),
                        viewport.span(),
                        Math.rint(viewport.to() / viewport.span() * getWidth())),
                views.stream()
                        .map(view -> view.time(view.size() - 1) + view.value(view.size() - 1))
                        .toList());
        if (!state.equals(drawnState) && getWidth() > 0) {
            drawnState = state;
            painter.paint(lanes, cursor);
        }
    }

    /** Throws {@link InputException} if the file cannot be written. */
    public void exportPng(Path file) {
        painter.paint(lanes, Double.NaN);
        drawnState = List.of();
        PngWriter.write(canvas.snapshot(null, null), file);
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
    }

    private void zoom(double factor, double fraction) {
        viewport.zoom(factor, fraction, !Double.isNaN(source.now()));
    }

    private void onKeyPressed(KeyEvent event) {
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> zoom(1 / ZOOM, 0.5);
            case MINUS, SUBTRACT -> zoom(ZOOM, 0.5);
            case LEFT -> viewport.pan(-0.1);
            case RIGHT -> viewport.pan(0.1);
            case SPACE -> viewport.setFollowing(!viewport.isFollowing());
            default -> {
                return;
            }
        }
        event.consume();
    }
}
