package space.umbilical.instrument.marsis.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import space.umbilical.codec.Finding;

/**
 * One line of the operations sequence table (OST). A field without a value is 0.
 *
 * @param ambiguousCells the original text of each ambiguous cell, by field name
 */
public record OstLine(Map<String, Long> values, Map<String, String> ambiguousCells) {
    public static final String DURATION = "MODE_DURATION";
    public static final String MODE = "MODE_SELECTION";
    /** The nominal pulse rate, in Hz. */
    public static final double PRF = 127.27;

    public static final int WARM_UP2 = 3;
    public static final int FLASH_MOVE = 13;

    public OstLine {
        values = values.entrySet().stream()
                .filter(entry -> entry.getValue() != 0)
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
        ambiguousCells = Map.copyOf(ambiguousCells);
    }

    public OstLine(Map<String, Long> values) {
        this(values, Map.of());
    }

    public static boolean isValidMode(long mode) {
        return mode == WARM_UP2 || (mode >= 5 && mode <= FLASH_MOVE);
    }

    public long get(String name) {
        return values.getOrDefault(name, 0L);
    }

    public OstLine with(String name, long value) {
        Map<String, Long> changed = new HashMap<>(values);
        changed.put(name, value);
        Map<String, String> stillAmbiguous = new HashMap<>(ambiguousCells);
        stillAmbiguous.remove(name);
        return new OstLine(changed, stillAmbiguous);
    }

    /** Whether the field selects a frequency band that this line's mode uses. */
    boolean usesBand(String name) {
        return name.equals("DCG_F1") ? isSubsurface() : name.equals("DCG_F2") && hasTwoBands();
    }

    public int mode() {
        return (int) get(MODE);
    }

    public double seconds() {
        return get(DURATION) / PRF;
    }

    /** Whether the mode is one of the subsurface sounding modes, SS1 to SS5. */
    public boolean isSubsurface() {
        return mode() >= 8 && mode() <= 12;
    }

    public boolean transmits() {
        return isSubsurface() || mode() == 5 || mode() == 7;
    }

    public boolean hasTwoBands() {
        return mode() >= 8 && mode() <= 10;
    }

    public boolean storesFrames() {
        return isSubsurface() && get("IE_FM") >= 3 && get("IE_FM") <= 6 && get("FM_FRAMES") > 0;
    }

    public boolean storesRawFrames() {
        return storesFrames() && get("IE_FM") <= 4;
    }

    List<Finding> findings(long number) {
        List<Finding> findings = new ArrayList<>();
        String line = "Line " + number + ": ";
        long storage = get("IE_FM");
        if (!isValidMode(mode())) {
            findings.add(Finding.error("ost-mode", line + "MODE_SELECTION is " + mode() + ", and must be 3 or 5..13"));
        }
        if (get(DURATION) == 0 && mode() != WARM_UP2) {
            findings.add(Finding.warning("ost-zero-duration", line + "MODE_DURATION is 0"));
        }
        if (storage > 6) {
            findings.add(Finding.warning("ost-storage-code", line + "IE_FM " + storage + " stores nothing"));
        } else if (storage > 0 && !isSubsurface()) {
            findings.add(Finding.warning("ost-storage-mode", line + "IE_FM applies only to SS1 to SS5"));
        } else if (storage >= 3 && !storesFrames()) {
            findings.add(Finding.warning("ost-no-frames", line + "with FM_FRAMES 0, nothing is stored"));
        }
        return findings;
    }
}
