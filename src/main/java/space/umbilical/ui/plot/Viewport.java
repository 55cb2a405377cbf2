package space.umbilical.ui.plot;

/** The stretch of the horizontal axis that is on show: it follows the present until it is paused or panned. Needs no screen. */
public final class Viewport {
    private static final double LEAST_SPAN = 0.02;
    private static final double MOST_SPAN = 1e10;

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
        span = Math.max(LEAST_SPAN, Math.min(MOST_SPAN, next));
    }

    /** While following, moves to the present; or where there is none (NaN), to all the data. */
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

    /** By a fraction of the width; positive is towards the future. */
    void pan(double fraction) {
        following = false;
        end += fraction * span;
    }
}
