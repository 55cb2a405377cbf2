package space.umbilical.instrument.mermag.telemetry;

import java.util.List;

/** The names and flags of MERMAG's science series. A name is a source, a component and any suffixes: "OB X selective". */
public final class FieldSeries {
    public static final List<String> AXES = List.of("X", "Y", "Z");
    public static final String MAGNITUDE = "|B|";
    /** The source that is inboard minus outboard. */
    public static final String DIFFERENCE = "IB-OB";
    /** The component that holds the noise density that the rounding to counts adds. */
    public static final String QUANTISATION = "quantisation";

    /** The suffix of the selective process's series. That process runs beside the normal one, at another rate. */
    public static final String SELECTIVE = " selective";

    public static final String CALIBRATION = " calibration";
    public static final String DAC = " DAC";
    public static final String CORRECTED = " corrected";
    public static final String NOISE = " noise";

    /** The flag of a packet in which the field left the range. */
    public static final String CLIPPED = "clipped";
    /** The flag of an axis from which the instrument has subtracted a compensation field. */
    public static final String COMPENSATED = "compensated";

    static final String WRONG_CHECKSUM = "wrong-checksum";
    /** The start of the flag that gives the calibration mode of Table 5-5. */
    public static final String CALIBRATION_MODE = "calibration-";

    private FieldSeries() {}

    public static String name(String source, String component, String suffix) {
        return source + " " + component + suffix;
    }

    /** The source and the component of a name. */
    public static String withoutSuffixes(String name) {
        return name.replaceFirst("^(\\S+ \\S+).*", "$1");
    }

    /** The names of the three axes. */
    public static List<String> axes(String source, String suffix) {
        return AXES.stream().map(axis -> name(source, axis, suffix)).toList();
    }
}
