package space.umbilical.ui.plot;

/** A rectangle of the canvas, and the values at its edges. Needs no screen. */
public record PlotArea(
        double left,
        double top,
        double width,
        double height,
        double from,
        double to,
        double low,
        double high,
        boolean logarithmic) {
    public double right() {
        return left + width;
    }

    public double bottom() {
        return top + height;
    }

    public double x(double time) {
        return left + (time - from) / (to - from) * width;
    }

    public double time(double x) {
        return from + (x - left) / width * (to - from);
    }

    /**
     * The y coordinate of a value, clamped to the rectangle. On a logarithmic axis, low and high are decimal
     * logarithms.
     */
    public double y(double value) {
        double level = logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value;
        return top + height * Math.max(0, Math.min(1, (high / 2 - level / 2) / (high / 2 - low / 2)));
    }
}
