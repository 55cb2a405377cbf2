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
    private static final double EDGE = 8;
    private static final double TRACK = 17;
    private static final double STEP = 0.02;

    private final ReplayControl replayControl;
    private double pointer = Double.NaN;
    private List<Object> shown = List.of();

    ReplayTimeline(ReplayControl replayControl) {
        this.replayControl = replayControl;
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
                case LEFT -> replayControl.seek(time(x(replayControl.target()) - STEP * getWidth()));
                case RIGHT -> replayControl.seek(time(x(replayControl.target()) + STEP * getWidth()));
                case HOME -> replayControl.seek(replayControl.start());
                case END -> replayControl.seek(replayControl.end());
                default -> {
                    return;
                }
            }
            event.consume();
        });
    }

    void update() {
        List<Object> now = List.of(
                Math.rint(x(replayControl.target())),
                pointer,
                replayControl.marks().size(),
                replayControl.end(),
                isFocused());
        if (!now.equals(shown)) {
            shown = now;
            invalidate();
        }
        animate();
    }

    @Override
    protected void draw(GraphicsContext g, Theme.Palette palette) {
        double at = x(replayControl.target());
        g.setFill(palette.grid());
        g.fillRoundRect(EDGE, TRACK - 2, getWidth() - 2 * EDGE, 4, 4, 4);
        g.setFill(palette.trace(0));
        g.fillRoundRect(EDGE, TRACK - 2, at - EDGE, 4, 4, 4);
        Set<List<Object>> drawn = new HashSet<>();
        replayControl.marks().stream()
                .filter(mark -> drawn.add(List.of(Math.round(x(mark.time())), mark.kind())))
                .forEach(mark -> mark(g, mark, palette));
        g.setFill(isFocused() ? palette.trace(0) : palette.text());
        g.fillOval(at - 6, TRACK - 6, 12, 12);
        if (Double.isNaN(pointer)) {
            text(g, clock(replayControl.start()), EDGE, 34, TextAlignment.LEFT, palette.muted());
            text(g, clock(replayControl.end()), getWidth() - EDGE, 34, TextAlignment.RIGHT, palette.muted());
        } else {
            String words = replayControl.marks().stream()
                    .filter(mark -> Math.abs(x(mark.time()) - pointer) < 5)
                    .min(Comparator.comparingDouble(mark -> Math.abs(x(mark.time()) - pointer)))
                    .map(mark -> clock(mark.time()) + "  " + Names.word(mark.kind()) + ": "
                            + mark.text().lines().findFirst().orElse(""))
                    .orElse(clock(time(pointer)));
            boolean left = pointer < getWidth() / 2;
            int room = (int) ((left ? getWidth() - pointer : pointer) / 6);
            text(
                    g,
                    words.length() > room ? words.substring(0, room - 1) + "…" : words,
                    pointer,
                    34,
                    left ? TextAlignment.LEFT : TextAlignment.RIGHT,
                    palette.text());
        }
    }

    /** A command is a triangle, an alarm a diamond, a note a square, and a gap a bar through the track. */
    private void mark(GraphicsContext g, ReplayControl.Mark mark, Theme.Palette palette) {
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
        replayControl.seek(time(event.getX()));
    }

    private double length() {
        return Math.max(1e-3, Numbers.seconds(replayControl.end()) - Numbers.seconds(replayControl.start()));
    }

    private double x(Instant time) {
        return EDGE
                + (getWidth() - 2 * EDGE) * (Numbers.seconds(time) - Numbers.seconds(replayControl.start())) / length();
    }

    private Instant time(double x) {
        return Numbers.instant(
                Numbers.seconds(replayControl.start()) + length() * (x - EDGE) / (getWidth() - 2 * EDGE));
    }

    private String clock(Instant time) {
        return TimeCode.iso(time).substring(length() > 43_200 ? 0 : 11, 19).replace('T', ' ');
    }
}
