package space.umbilical.link.transport;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/**
 * A serial port and its settings. There are always eight data bits.
 *
 * @param port a name from the port list, or any path: a pseudo-terminal is never listed
 * @param dtr whether DTR is asserted on opening, which resets the boards of some adapters
 */
public record SerialSettings(String port, int baud, Parity parity, int stopBits, Flow flow, boolean dtr, boolean rts)
        implements LinkSpec {
    public static final int DEFAULT_BAUD = 115_200;

    public enum Parity {
        NONE,
        ODD,
        EVEN,
        MARK,
        SPACE
    }

    /** XON/XOFF is not offered: it would swallow two byte values of a binary stream. */
    public enum Flow {
        NONE,
        RTSCTS,
        DTRDSR
    }

    /** Parses {@code PORT?baud=115200&parity=none&stop=1&flow=none&dtr=on&rts=on}. Only the port is required. */
    static SerialSettings parse(String text) {
        String[] parts = text.split("\\?", 2);
        if (parts[0].isBlank()) {
            throw new InputException("A serial link needs its port, as in serial:/dev/ttyUSB0 or serial:COM3");
        }
        Map<String, String> options = new HashMap<>(Map.of(
                "baud",
                String.valueOf(DEFAULT_BAUD),
                "parity",
                "none",
                "stop",
                "1",
                "flow",
                "none",
                "dtr",
                "on",
                "rts",
                "on"));
        Set<String> given = new HashSet<>();
        for (String option :
                parts.length > 1 ? parts[1].toLowerCase(Locale.ROOT).split("&", -1) : new String[0]) {
            String[] pair = option.split("=", 2);
            if (!given.add(pair[0])) {
                throw new InputException("The serial setting '" + pair[0] + "' is given twice");
            }
            if (pair.length < 2 || options.put(pair[0], pair[1]) == null) {
                throw new InputException(
                        "'" + option + "' is not a serial setting; give baud=, parity=, stop=, flow=, dtr= or rts=");
            }
        }
        return new SerialSettings(
                parts[0].strip(),
                (int) Numbers.parseWhole(options.getOrDefault("baud", ""), 50, 100_000_000, "the baud rate "),
                choice(options, "parity", Parity.values()),
                choice(options, "stop", new Integer[] {1, 2}),
                choice(options, "flow", Flow.values()),
                choice(options, "dtr", new String[] {"on", "off"}).equals("on"),
                choice(options, "rts", new String[] {"on", "off"}).equals("on"));
    }

    /**
     * Throws {@link InputException} for a setting that the system would ignore or change.
     *
     * @param system as the property os.name gives it
     */
    void requireSupport(String system) {
        if (flow == Flow.DTRDSR && !system.startsWith("Windows")) {
            throw new InputException("flow=dtrdsr works only on Windows. On " + system
                    + " the link would have no flow control; give flow=rtscts or flow=none");
        }
        if ((parity == Parity.MARK || parity == Parity.SPACE) && system.startsWith("Mac")) {
            throw new InputException(
                    "parity=%s does not work on macOS, which would use %s parity instead; give none, odd or even"
                            .formatted(Names.word(parity), parity == Parity.MARK ? "odd" : "even"));
        }
    }

    private static <T> T choice(Map<String, String> options, String key, T[] values) {
        return Names.choice(options.getOrDefault(key, ""), values, key + " ");
    }

    @Override
    public String toString() {
        String settings = (parity == Parity.NONE ? "" : "&parity=" + parity)
                + (stopBits == 1 ? "" : "&stop=2")
                + (flow == Flow.NONE ? "" : "&flow=" + flow)
                + (dtr ? "" : "&dtr=off")
                + (rts ? "" : "&rts=off");
        return "serial:" + port + "?baud=" + baud + settings.toLowerCase(Locale.ROOT);
    }
}
