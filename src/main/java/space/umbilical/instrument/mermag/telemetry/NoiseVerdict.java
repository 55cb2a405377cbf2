package space.umbilical.instrument.mermag.telemetry;

/** How a noise figure compares with the requirement of Table 7.4-3. Its flag goes with the figure. */
public enum NoiseVerdict {
    /** Below the requirement by more than the statistical error. */
    WITHIN("within-requirement"),
    ABOVE("above-requirement"),
    /** The requirement lies inside the statistical error. */
    UNDECIDED("undecided"),
    /** The rounding to counts adds too much noise, or hides the signal. */
    QUANTISED("range-too-coarse"),
    /** A fluxgate without excitation is quiet, but measures nothing. */
    UNEXCITED("excitation-off");

    /** In pT/√Hz, at 1 Hz. */
    public static final double REQUIREMENT = 10;

    private final String flag;

    NoiseVerdict(String flag) {
        this.flag = flag;
    }

    public String flag() {
        return flag;
    }
}
