package space.umbilical.definition;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** How a raw value becomes an engineering value. */
public sealed interface Conversion
        permits Conversion.None, Conversion.Invalid, Conversion.Flags, Calibration, Labels, TimeCode {
    Conversion NONE = new None();

    /** The engineering value is the raw one. */
    record None() implements Conversion {}

    /** There is no engineering value, because the validity condition of the field is false. */
    record Invalid() implements Conversion {}

    /** Names for the bits of a word, by mask. */
    record Flags(Labels masks) implements Conversion {
        /** The names of the bits that are set, joined by '|'. Bits without a name follow in hexadecimal. */
        public String text(long raw) {
            StringJoiner names = new StringJoiner("|").setEmptyValue("none");
            long unnamed = raw;
            for (Map.Entry<Long, String> flag : masks.names().entrySet()) {
                if ((raw & flag.getKey()) == flag.getKey()) {
                    names.add(flag.getValue());
                    unnamed &= ~flag.getKey();
                }
            }
            return (unnamed == 0
                            ? names
                            : names.add("0x" + Long.toHexString(unnamed).toUpperCase(Locale.ROOT)))
                    .toString();
        }
    }
}
