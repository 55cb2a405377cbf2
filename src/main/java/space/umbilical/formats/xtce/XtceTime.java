package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts the scale and epoch of an XTCE time type to the keys of a YAML field. */
final class XtceTime {
    /** The algorithms that come with Yamcs for the CCSDS unsegmented time code (CUC), with their settings. */
    private static final Pattern CUC = Pattern.compile("org\\.yamcs\\.algo\\.TimeBinary(De|En)coder ?\\((.*)\\)");

    /** The P-field for four bytes of seconds and three of fractions, from an epoch that the mission defines. */
    private static final int USUAL_P_FIELD = 0x2F;

    private static final Map<String, String> SECONDS = Map.of(
            "seconds",
            "1",
            "milliSeconds",
            "1e-3",
            "microSeconds",
            "1e-6",
            "nanoSeconds",
            "1e-9",
            "picoSeconds",
            "1e-12",
            "minutes",
            "60",
            "hours",
            "3600",
            "days",
            "86400");

    private XtceTime() {}

    /** A time that counts whole ticks of up to a second becomes a time code. Any other number is shown in seconds. */
    static void scale(XmlElement type, XmlElement encoding, Encoding number, Tree.Mapping field) {
        String units = SECONDS.get(encoding.attribute("units", "seconds"));
        if (units == null) {
            throw new UnsupportedException(
                    encoding, "units=\"" + encoding.attribute("units", "") + "\" is not supported");
        }
        BigDecimal scale = encoding.number(encoding.attribute("scale", "1")).multiply(new BigDecimal(units));
        BigDecimal offset = encoding.number(encoding.attribute("offset", "0")).multiply(new BigDecimal(units));
        double ticks = 1 / scale.doubleValue();
        String epoch = epoch(type.child("ReferenceTime")
                .map(reference -> reference.text("Epoch"))
                .orElse(""));
        if (!number.isInteger()
                || offset.signum() != 0
                || ticks < 1
                || ticks > Integer.MAX_VALUE
                || Math.abs(ticks - Math.rint(ticks)) > 1e-9 * ticks) {
            field.with("unit", "s")
                    .getOrCreate("calibration")
                    .with("polynomial", List.of(offset.toString(), scale.toString()));
            XtceField.describe(field, epoch.isEmpty() ? "" : "Seconds since the epoch " + epoch + ".");
        } else {
            field.getOrCreate("time").with("ticksPerSecond", Math.round(ticks)).with("epoch", epoch);
        }
    }

    /** A named epoch or a time in UTC. Empty if the text is neither. */
    private static String epoch(String text) {
        if (TimeCode.NamedEpoch.of(text).isPresent()) {
            return text;
        }
        String time = text.matches("[0-9-]{10}Z?") ? text.substring(0, 10) + "T00:00:00" : text;
        try {
            return OffsetDateTime.parse(time.matches(".*T[0-9:.]+") ? time + "Z" : time)
                    .toInstant()
                    .toString();
        } catch (DateTimeParseException e) {
            return "";
        }
    }

    static boolean isCuc(XmlElement encoding) {
        return CUC.matcher(XtceEncoding.algorithm(encoding)).matches();
    }

    /** Reads a CUC time of CCSDS 301.0-B-4, section 3.2. Returns its P-field if that is sent before it. */
    static OptionalInt cuc(XmlElement encoding, Tree.Mapping field) {
        Matcher call = CUC.matcher(XtceEncoding.algorithm(encoding));
        Map<String, String> settings =
                call.matches() ? XtceValues.members(call.group(2).strip()) : Map.of();
        boolean argument = call.group(1).equals("En");
        String given = settings.getOrDefault(argument ? "pfield" : "implicitPField", "-1");
        boolean known = !given.equals("-1");
        int pField = known || argument ? encoding.integer(given, 0, 0x7F) : USUAL_P_FIELD;
        if (!settings.getOrDefault("type", "CUC").equals("CUC")) {
            throw new UnsupportedException(encoding, "the time code " + settings.get("type") + " is not supported");
        }
        if (!known) {
            XtceField.assume(
                    field,
                    "Its P-field gives its size. Four bytes of seconds and three of fractions are assumed, and a packet with another size is reported.");
        }
        int fine = pField & 3;
        field.with("type", "u" + (8 * ((pField >> 2 & 3) + 1 + fine)))
                .getOrCreate("time")
                .with("ticksPerSecond", 1 << (8 * fine))
                .with("epoch", settings.containsKey("tcoService") ? "" : epoch(settings.getOrDefault("epoch", "")));
        boolean sent =
                argument ? settings.getOrDefault("implicitPfield", "true").equals("false") : !known;
        return sent ? OptionalInt.of(pField) : OptionalInt.empty();
    }

    /** The entries for the P-field before a time. A command has it fixed, and in a packet the size that it gives is checked. */
    static List<Tree.Mapping> pField(Tree.Mapping time, int value, boolean argument) {
        String name = time.text("name") + ".pfield";
        Tree.Mapping field = Tree.Mapping.at(time.location())
                .with("name", name)
                .with("title", "P-field of " + time.text("title"))
                .with("type", "u8")
                .with("hex", true);
        return argument
                ? List.of(field.with("value", value))
                : List.of(
                        field,
                        Tree.Mapping.at(time.location())
                                .with(
                                        "check",
                                        "(%s & 0x8F) == %s"
                                                .formatted(Expression.nameInFormula(name, true), value & 0x8F))
                                .with(
                                        "error",
                                        "the P-field of " + time.text("name")
                                                + " gives another size than the definition assumes, so the values after it are wrong"));
    }
}
