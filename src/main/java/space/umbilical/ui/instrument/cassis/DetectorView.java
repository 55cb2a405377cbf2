package space.umbilical.ui.instrument.cassis;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import space.umbilical.instrument.cassis.ImagingTable;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** Draws the detector, its colour filters and its windows. Dragging moves a window or one of its edges, or draws a new one on a free area. */
final class DetectorView extends ResizableCanvas {
    private static final double LEFT_MARGIN = 36;
    private static final double RIGHT_MARGIN = 30;
    private static final double TOP_MARGIN = 18;
    private static final double EDGE_TOLERANCE = 4;
    private static final int LAST_PIXEL = ImagingTable.DETECTOR_SIZE - 1;
    /** The highest end row is the last row of the detector, and an end row is not read. */
    private static final int LAST_ROW = LAST_PIXEL - 1;

    /** Called while a window is dragged. Windows count from 1, and each drag has an id of its own. */
    interface DragListener {
        void windowDragged(int window, ImagingTable.DetectorWindow area, int dragId);
    }

    /** The edges that follow the pointer. If all four do, the whole window moves. */
    private record DragHandle(
            int window, ImagingTable.DetectorWindow area, boolean left, boolean top, boolean right, boolean bottom) {
        boolean movesWindow() {
            return left && right;
        }
    }

    private SortedMap<Integer, ImagingTable.DetectorWindow> windows = new TreeMap<>();
    private int nextFreeWindow;
    private int dragCount;
    private @Nullable DragHandle activeHandle;
    private Point2D dragStart = Point2D.ZERO;
    private String hoverText = "";

    DetectorView(DragListener listener) {
        setId("detector");
        setOnMouseMoved(event -> {
            setCursor(cursor(handleAt(event)));
            setHoverText(
                    "column %s, row %s".formatted(pixel(event.getX() - LEFT_MARGIN), pixel(event.getY() - TOP_MARGIN)));
        });
        setOnMouseExited(event -> setHoverText(""));
        setOnMousePressed(event -> {
            activeHandle = handleAt(event);
            dragStart = new Point2D(event.getX(), event.getY());
            dragCount++;
        });
        setOnMouseDragged(event -> {
            if (activeHandle != null && !event.isStillSincePress()) {
                ImagingTable.DetectorWindow area =
                        draggedArea(activeHandle, event.getX() - dragStart.getX(), event.getY() - dragStart.getY());
                setHoverText(area.width() + " × " + area.height());
                listener.windowDragged(activeHandle.window, area, dragCount);
            }
        });
    }

    /** @param free the number of the window that drawing would add, or 0 if all are in use */
    void show(SortedMap<Integer, ImagingTable.DetectorWindow> inUse, int free) {
        windows = inUse;
        nextFreeWindow = free;
        invalidate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        g.setFill(palette.inset());
        g.fillRect(LEFT_MARGIN, TOP_MARGIN, side(), side());
        for (ImagingTable.Filter filter : ImagingTable.FILTERS) {
            Bounds band = box(new ImagingTable.DetectorWindow(0, filter.top(), LAST_PIXEL, filter.bottom()));
            g.setFill(palette.muted().deriveColor(0, 1, 1, 0.2));
            g.fillRect(band.getMinX(), band.getMinY(), band.getWidth() + RIGHT_MARGIN, band.getHeight());
            text(
                    g,
                    filter.name(),
                    band.getMaxX() + RIGHT_MARGIN / 2,
                    band.getCenterY() + 4,
                    TextAlignment.CENTER,
                    palette.text());
        }
        for (int tick = 0; tick <= ImagingTable.DETECTOR_SIZE; tick += 512) {
            g.setFill(palette.grid());
            g.fillRect(Math.floor(LEFT_MARGIN + scale() * tick), TOP_MARGIN, 1, side());
            g.fillRect(LEFT_MARGIN, Math.floor(TOP_MARGIN + scale() * tick), side(), 1);
            String label = String.valueOf(Math.min(LAST_PIXEL, tick));
            text(
                    g,
                    label,
                    LEFT_MARGIN + scale() * tick,
                    TOP_MARGIN - 5,
                    tick == 0 ? TextAlignment.LEFT : tick > LAST_PIXEL ? TextAlignment.RIGHT : TextAlignment.CENTER,
                    palette.muted());
            text(
                    g,
                    label,
                    LEFT_MARGIN - 5,
                    TOP_MARGIN + scale() * tick + (tick == 0 ? 9 : tick > LAST_PIXEL ? 0 : 4),
                    TextAlignment.RIGHT,
                    palette.muted());
        }
        windows.forEach((number, area) -> {
            Bounds box = box(area);
            Color colour = palette.trace(number - 1);
            g.setFill(colour.deriveColor(0, 1, 1, 0.3));
            g.fillRect(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
            g.setStroke(colour);
            g.strokeRect(
                    Math.floor(box.getMinX()) + 0.5,
                    Math.floor(box.getMinY()) + 0.5,
                    Math.rint(box.getWidth()),
                    Math.rint(box.getHeight()));
            boolean inside = box.getHeight() > 13 && box.getWidth() > 13;
            text(
                    g,
                    String.valueOf(number),
                    box.getCenterX(),
                    inside
                            ? box.getCenterY() + 4
                            : box.getMinY() > TOP_MARGIN + 14 ? box.getMinY() - 3 : box.getMaxY() + 11,
                    TextAlignment.CENTER,
                    palette.text());
        });
        text(
                g,
                hoverText.isEmpty()
                        ? "Drag a window or its edge" + (nextFreeWindow > 0 ? ", or draw one" : "")
                        : hoverText,
                LEFT_MARGIN,
                TOP_MARGIN + side() + 15,
                TextAlignment.LEFT,
                palette.muted());
    }

    private @Nullable DragHandle handleAt(MouseEvent event) {
        double x = event.getX();
        double y = event.getY();
        DragHandle handle = null;
        for (Map.Entry<Integer, ImagingTable.DetectorWindow> window : windows.entrySet()) {
            Bounds box = box(window.getValue());
            if (x >= box.getMinX() - EDGE_TOLERANCE
                    && x <= box.getMaxX() + EDGE_TOLERANCE
                    && y >= box.getMinY() - EDGE_TOLERANCE
                    && y <= box.getMaxY() + EDGE_TOLERANCE) {
                // The edges of a thin window are narrower, so that its inside can still be dragged.
                double edgeWidth = Math.min(EDGE_TOLERANCE, box.getWidth() / 4);
                double edgeHeight = Math.min(EDGE_TOLERANCE, box.getHeight() / 4);
                boolean left = x < box.getMinX() + edgeWidth;
                boolean top = y < box.getMinY() + edgeHeight;
                boolean right = x > box.getMaxX() - edgeWidth;
                boolean bottom = y > box.getMaxY() - edgeHeight;
                boolean inside = !(left || top || right || bottom);
                handle = new DragHandle(
                        window.getKey(),
                        window.getValue(),
                        left || inside,
                        top || inside,
                        right || inside,
                        bottom || inside);
            }
        }
        boolean onDetector =
                x >= LEFT_MARGIN && x <= LEFT_MARGIN + side() && y >= TOP_MARGIN && y <= TOP_MARGIN + side();
        return handle != null || nextFreeWindow == 0 || !onDetector
                ? handle
                : new DragHandle(
                        nextFreeWindow,
                        new ImagingTable.DetectorWindow(
                                pixel(x - LEFT_MARGIN),
                                pixel(y - TOP_MARGIN),
                                pixel(x - LEFT_MARGIN),
                                pixel(y - TOP_MARGIN)),
                        false,
                        false,
                        true,
                        true);
    }

    private ImagingTable.DetectorWindow draggedArea(DragHandle handle, double byX, double byY) {
        ImagingTable.DetectorWindow area = handle.area;
        int dx = (int) Math.round(byX / scale() / ImagingTable.BLOCK) * ImagingTable.BLOCK;
        int dy = (int) Math.round(byY / scale());
        if (handle.movesWindow()) {
            dx = Math.max(-area.left(), Math.min(LAST_PIXEL - area.right(), dx));
            dy = Math.max(-area.top(), Math.min(LAST_ROW - area.bottom(), dy));
        }
        int left = clamp(area.left() + (handle.left ? dx : 0));
        int top = Math.min(LAST_ROW, clamp(area.top() + (handle.top ? dy : 0)));
        int right = clamp(area.right() + (handle.right ? dx : 0));
        int bottom = Math.min(LAST_ROW, clamp(area.bottom() + (handle.bottom ? dy : 0)));
        ImagingTable.DetectorWindow dragged = new ImagingTable.DetectorWindow(
                Math.min(left, right), Math.min(top, bottom), Math.max(left, right), Math.max(top, bottom));
        // Columns that were typed stay as they are while only rows are dragged.
        return dx != 0 || handle.area.width() == 1 ? dragged.inWholeBlocks() : dragged;
    }

    private Cursor cursor(@Nullable DragHandle handle) {
        if (handle == null || handle.window == nextFreeWindow) {
            return handle == null ? Cursor.DEFAULT : Cursor.CROSSHAIR;
        }
        String edge = (handle.top ? "N" : handle.bottom ? "S" : "") + (handle.left ? "W" : handle.right ? "E" : "");
        return handle.movesWindow() ? Cursor.MOVE : Cursor.cursor(edge + "_RESIZE");
    }

    private void setHoverText(String text) {
        hoverText = text;
        invalidate();
    }

    /** Returns the canvas position of a detector pixel. */
    private Point2D position(int column, int row) {
        return new Point2D(LEFT_MARGIN + scale() * column, TOP_MARGIN + scale() * row);
    }

    private Bounds box(ImagingTable.DetectorWindow area) {
        Point2D corner = position(area.left(), area.top());
        return new BoundingBox(
                corner.getX(),
                corner.getY(),
                Math.max(1, scale() * area.width()),
                Math.max(1, scale() * area.height()));
    }

    private int pixel(double distance) {
        return clamp((int) (distance / scale()));
    }

    private static int clamp(int pixel) {
        return Math.max(0, Math.min(LAST_PIXEL, pixel));
    }

    private double side() {
        return Math.max(1, Math.min(getWidth() - LEFT_MARGIN - RIGHT_MARGIN, getHeight() - TOP_MARGIN - 20));
    }

    private double scale() {
        return side() / ImagingTable.DETECTOR_SIZE;
    }
}
