package space.umbilical.ui.recording;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.TextAlignment;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.plot.ResizableCanvas;
import space.umbilical.ui.widget.Theme;

/** A replay from its start to its end, with its marks. A click or a drag seeks, and so do the arrow keys. */
final class ReplayTimeline extends ResizableCanvas {
    private static final double MARGIN = 8;
    private static final double TRACK_Y = 17;
    private static final double KEY_STEP = 0.02;

    private final ReplayControl replay;
    private double pointer = Double.NaN;
    private List<Object> shown = List.of();

    ReplayTimeline(ReplayControl replay) {
        this.replay = replay;
        setId("timeline");
        setAccessibleText("Timeline");
        setFocusTraversable(true);
        setPrefHeight(38);
        setMinHeight(38);
        setOnMouseMoved(event -> pointer = event.getX());
        setOnMouseExited(event -> pointer = Double.NaN);
        setOnMousePressed(this::seek);
        setOnMouseDragged(this::seek);
        setOnKeyPressed(event -> {
            switch (event.getCode()) {
                case LEFT -> replay.seek(time(x(replay.target()) - KEY_STEP * getWidth()));
                case RIGHT -> replay.seek(time(x(replay.target()) + KEY_STEP * getWidth()));
                case HOME -> replay.seek(replay.start());
                case END -> replay.seek(replay.end());
                default -> {
                    return;
                }
            }
            event.consume();
        });
    }

    void update() {
        List<Object> now =
                List.of(Math.rint(x(replay.target())), pointer, replay.marks().size(), replay.end(), isFocused());
        if (!now.equals(shown)) {
            shown = now;
            invalidate();
        }
        animate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        double at = x(replay.target());
        g.setFill(palette.grid());
        g.fillRoundRect(MARGIN, TRACK_Y - 2, getWidth() - 2 * MARGIN, 4, 4, 4);
        g.setFill(palette.trace(0));
        g.fillRoundRect(MARGIN, TRACK_Y - 2, at - MARGIN, 4, 4, 4);
        Set<List<Object>> drawn = new HashSet<>();
        replay.marks().stream()
                .filter(mark -> drawn.add(List.of(Math.round(x(mark.time())), mark.kind())))
                .forEach(mark -> drawMark(g, mark, palette));
        g.setFill(isFocused() ? palette.trace(0) : palette.text());
        g.fillOval(at - 6, TRACK_Y - 6, 12, 12);
        if (Double.isNaN(pointer)) {
            text(g, timeText(replay.start()), MARGIN, 34, TextAlignment.LEFT, palette.muted());
            text(g, timeText(replay.end()), getWidth() - MARGIN, 34, TextAlignment.RIGHT, palette.muted());
        } else {
            String label = replay.marks().stream()
                    .filter(mark -> Math.abs(x(mark.time()) - pointer) < 5)
                    .min(Comparator.comparingDouble(mark -> Math.abs(x(mark.time()) - pointer)))
                    .map(mark -> timeText(mark.time()) + "  " + Names.word(mark.kind()) + ": "
                            + mark.text().lines().findFirst().orElse(""))
                    .orElse(timeText(time(pointer)));
            boolean left = pointer < getWidth() / 2;
            int maxChars = (int) ((left ? getWidth() - pointer : pointer) / 6);
            text(
                    g,
                    label.length() > maxChars ? label.substring(0, maxChars - 1) + "…" : label,
                    pointer,
                    34,
                    left ? TextAlignment.LEFT : TextAlignment.RIGHT,
                    palette.text());
        }
    }

    /** A command is a triangle, an alarm a diamond, a note a square, and a gap a bar through the track. */
    private void drawMark(GraphicsContext g, ReplayControl.Mark mark, Theme.Palette palette) {
        double x = Math.floor(x(mark.time())) + 0.5;
        g.setFill(
                mark.kind() == ReplayControl.Kind.ALARM
                        ? palette.alarm()
                        : mark.kind() == ReplayControl.Kind.GAP ? palette.warning() : palette.text());
        switch (mark.kind()) {
            case COMMAND -> g.fillPolygon(new double[] {x - 4, x + 4, x}, new double[] {4, 4, 12}, 3);
            case ALARM -> g.fillPolygon(new double[] {x, x + 5, x, x - 5}, new double[] {2, 7, 12, 7}, 4);
            case NOTE -> g.fillRect(x - 3, 4, 6, 6);
            case GAP -> g.fillRect(x - 1.5, 4, 3, 19);
        }
    }

    private void seek(MouseEvent event) {
        requestFocus();
        pointer = event.getX();
        replay.seek(time(event.getX()));
    }

    private double length() {
        return Math.max(1e-3, Numbers.seconds(replay.end()) - Numbers.seconds(replay.start()));
    }

    private double x(Instant time) {
        return MARGIN
                + (getWidth() - 2 * MARGIN) * (Numbers.seconds(time) - Numbers.seconds(replay.start())) / length();
    }

    private Instant time(double x) {
        return Numbers.instant(Numbers.seconds(replay.start()) + length() * (x - MARGIN) / (getWidth() - 2 * MARGIN));
    }

    private String timeText(Instant time) {
        return TimeCode.iso(time).substring(length() > 43_200 ? 0 : 11, 19).replace('T', ' ');
    }
}
