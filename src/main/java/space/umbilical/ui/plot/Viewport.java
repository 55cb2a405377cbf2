package space.umbilical.ui.plot;

/** The visible range of the horizontal axis. It follows the present until it is paused or panned. Needs no screen. */
public final class Viewport {
    private static final double MIN_SPAN = 0.02;
    private static final double MAX_SPAN = 1e10;

    private double span;
    private double end = Double.NaN;
    private boolean following = true;

    public Viewport(double span) {
        this.span = span;
    }

    public double from() {
        return end - span;
    }

    public double to() {
        return end;
    }

    public double span() {
        return span;
    }

    public boolean isFollowing() {
        return following;
    }

    public void setFollowing(boolean follow) {
        following = follow;
    }

    public void setSpan(double next) {
        span = Math.max(MIN_SPAN, Math.min(MAX_SPAN, next));
    }

    /** While following, moves to the present. If {@code now} is NaN, as in a file, it shows all samples instead. */
    void update(double now, double first, double last) {
        if (following && !Double.isNaN(now)) {
            end = now;
        } else if ((following || Double.isNaN(end)) && last >= first) {
            setSpan(last > first ? last - first : 2);
            end = last > first ? last : last + 1;
        }
    }

    /** Keeps the point at that fraction of the width in place. A live plot that is following keeps the present. */
    void zoom(double factor, double fraction, boolean live) {
        following &= live;
        double before = span;
        setSpan(span * factor);
        end += following ? 0 : (span - before) * (1 - fraction);
    }

    /** Pans by a fraction of the width. A positive fraction moves towards the future. */
    void pan(double fraction) {
        following = false;
        end += fraction * span;
    }
}
