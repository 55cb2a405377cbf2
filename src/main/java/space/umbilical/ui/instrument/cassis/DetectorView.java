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

/** The detector with its windows. Dragging moves one, pulls its edge, or on free ground draws a new one. */
final class DetectorView extends ResizableCanvas {
    private static final double LEFT = 36;
    private static final double TOP = 18;
    private static final double GRIP = 4;
    private static final int LAST = ImagingTable.SIDE - 1;

    /** Hears a window, from 1, as it is dragged. The gesture's number tells one drag from the next. */
    interface Listener {
        void moved(int window, ImagingTable.Area area, int gesture);
    }

    /** Which edges follow the pointer; with all four, the window moves whole. */
    private record Grip(int window, ImagingTable.Area area, boolean left, boolean top, boolean right, boolean bottom) {
        boolean isWhole() {
            return left && right;
        }
    }

    private SortedMap<Integer, ImagingTable.Area> windows = new TreeMap<>();
    private int next;
    private int gestures;
    private @Nullable Grip held;
    private Point2D pressed = Point2D.ZERO;
    private String pointer = "";

    DetectorView(Listener listener) {
        setId("detector");
        setOnMouseMoved(event -> {
            setCursor(cursor(grip(event)));
            point("column %s, row %s".formatted(pixel(event.getX() - LEFT), pixel(event.getY() - TOP)));
        });
        setOnMouseExited(event -> point(""));
        setOnMousePressed(event -> {
            held = grip(event);
            pressed = new Point2D(event.getX(), event.getY());
            gestures++;
        });
        setOnMouseDragged(event -> {
            if (held != null && !event.isStillSincePress()) {
                ImagingTable.Area area = dragged(held, event.getX() - pressed.getX(), event.getY() - pressed.getY());
                point(area.width() + " × " + area.height());
                listener.moved(held.window, area, gestures);
            }
        });
    }

    /** @param free the number of the window that drawing would add, or 0 if all are in use */
    void show(SortedMap<Integer, ImagingTable.Area> inUse, int free) {
        windows = inUse;
        next = free;
        invalidate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        g.setFill(palette.inset());
        g.fillRect(LEFT, TOP, side(), side());
        for (int tick = 0; tick <= ImagingTable.SIDE; tick += 512) {
            g.setFill(palette.grid());
            g.fillRect(Math.floor(LEFT + scale() * tick), TOP, 1, side());
            g.fillRect(LEFT, Math.floor(TOP + scale() * tick), side(), 1);
            String label = String.valueOf(Math.min(LAST, tick));
            text(
                    g,
                    label,
                    LEFT + scale() * tick,
                    TOP - 5,
                    tick == 0 ? TextAlignment.LEFT : tick > LAST ? TextAlignment.RIGHT : TextAlignment.CENTER,
                    palette.muted());
            text(
                    g,
                    label,
                    LEFT - 5,
                    TOP + scale() * tick + (tick == 0 ? 9 : tick > LAST ? 0 : 4),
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
                    inside ? box.getCenterY() + 4 : box.getMinY() > TOP + 14 ? box.getMinY() - 3 : box.getMaxY() + 11,
                    TextAlignment.CENTER,
                    palette.text());
        });
        text(
                g,
                pointer.isEmpty() ? "Drag a window or its edge" + (next > 0 ? ", or draw one" : "") : pointer,
                LEFT,
                TOP + side() + 15,
                TextAlignment.LEFT,
                palette.muted());
    }

    private @Nullable Grip grip(MouseEvent event) {
        double x = event.getX();
        double y = event.getY();
        Grip grip = null;
        for (Map.Entry<Integer, ImagingTable.Area> window : windows.entrySet()) {
            Bounds box = box(window.getValue());
            if (x >= box.getMinX() - GRIP
                    && x <= box.getMaxX() + GRIP
                    && y >= box.getMinY() - GRIP
                    && y <= box.getMaxY() + GRIP) {
                // A thin window must leave some room to be moved by.
                double across = Math.min(GRIP, box.getWidth() / 4);
                double down = Math.min(GRIP, box.getHeight() / 4);
                boolean left = x < box.getMinX() + across;
                boolean top = y < box.getMinY() + down;
                boolean right = x > box.getMaxX() - across;
                boolean bottom = y > box.getMaxY() - down;
                boolean whole = !(left || top || right || bottom);
                grip = new Grip(
                        window.getKey(),
                        window.getValue(),
                        left || whole,
                        top || whole,
                        right || whole,
                        bottom || whole);
            }
        }
        boolean onDetector = x >= LEFT && x <= LEFT + side() && y >= TOP && y <= TOP + side();
        return grip != null || next == 0 || !onDetector
                ? grip
                : new Grip(
                        next,
                        new ImagingTable.Area(pixel(x - LEFT), pixel(y - TOP), pixel(x - LEFT), pixel(y - TOP)),
                        false,
                        false,
                        true,
                        true);
    }

    private ImagingTable.Area dragged(Grip grip, double byX, double byY) {
        ImagingTable.Area area = grip.area;
        int dx = (int) Math.round(byX / scale());
        int dy = (int) Math.round(byY / scale());
        if (grip.isWhole()) {
            dx = Math.max(-area.left(), Math.min(LAST - area.right(), dx));
            dy = Math.max(-area.top(), Math.min(LAST - area.bottom(), dy));
        }
        int left = within(area.left() + (grip.left ? dx : 0));
        int top = within(area.top() + (grip.top ? dy : 0));
        int right = within(area.right() + (grip.right ? dx : 0));
        int bottom = within(area.bottom() + (grip.bottom ? dy : 0));
        return new ImagingTable.Area(
                Math.min(left, right), Math.min(top, bottom), Math.max(left, right), Math.max(top, bottom));
    }

    private Cursor cursor(@Nullable Grip grip) {
        if (grip == null || grip.window == next) {
            return grip == null ? Cursor.DEFAULT : Cursor.CROSSHAIR;
        }
        String edge = (grip.top ? "N" : grip.bottom ? "S" : "") + (grip.left ? "W" : grip.right ? "E" : "");
        return grip.isWhole() ? Cursor.MOVE : Cursor.cursor(edge + "_RESIZE");
    }

    private void point(String text) {
        pointer = text;
        invalidate();
    }

    /** Where a pixel of the detector is drawn. */
    Point2D place(int column, int row) {
        return new Point2D(LEFT + scale() * column, TOP + scale() * row);
    }

    private Bounds box(ImagingTable.Area area) {
        Point2D corner = place(area.left(), area.top());
        return new BoundingBox(
                corner.getX(),
                corner.getY(),
                Math.max(1, scale() * area.width()),
                Math.max(1, scale() * area.height()));
    }

    private int pixel(double distance) {
        return within((int) (distance / scale()));
    }

    private static int within(int pixel) {
        return Math.max(0, Math.min(LAST, pixel));
    }

    private double side() {
        return Math.max(1, Math.min(getWidth() - LEFT - 2, getHeight() - TOP - 20));
    }

    private double scale() {
        return side() / ImagingTable.SIDE;
    }
}
