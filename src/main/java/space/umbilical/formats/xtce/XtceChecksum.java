package space.umbilical.formats.xtce;

import java.util.Set;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Reads an ErrorDetectCorrect. The checksum must cover everything before its field. */
final class XtceChecksum {
    /** XTCE does not say whether its wider sums add bytes or words, so they are not here. */
    private static final Set<String> NAMED = Set.of("sum8", "fletcher16", "adler32");

    private XtceChecksum() {}

    /** @param bits the size of the field */
    static void read(XmlElement detection, int bits, Tree.Mapping options) {
        detection.allowChildren("CRC", "Checksum");
        XmlElement method = detection.child("Checksum").orElseGet(() -> detection.required("CRC"));
        method.requireDefault("bitsFromReference", "0");
        method.requireDefault("reference", "start");
        if (method.tag.equals("Checksum")) {
            if (!NAMED.contains(method.attribute("name"))) {
                throw new UnsupportedException(
                        method, "the checksum '" + method.attribute("name") + "' is not supported");
            }
            options.with("algorithm", method.attribute("name"));
            return;
        }
        String init = method.text("InitRemainder");
        if (init.isEmpty()) {
            throw new UnsupportedException(method, "the CRC has no InitRemainder, and XTCE gives no default");
        }
        boolean reflectIn = method.isTrue("reflectData", false);
        boolean reflectOut = method.isTrue("reflectRemainder", false);
        String xorOut = method.text("FinalXOR");
        if (bits == Short.SIZE
                && method.text("Polynomial").matches("(01)?1021")
                && xorOut.matches("0*")
                && !(reflectIn || reflectOut)) {
            // An overlay that changes this usual CRC needs to give only what differs.
            options.with("algorithm", "crc16").with("init", init.equalsIgnoreCase("FFFF") ? "" : "0x" + init);
            return;
        }
        options.with("algorithm", "crc")
                .with("width", method.attribute("width", String.valueOf(bits)))
                .with("polynomial", "0x" + method.text("Polynomial"))
                .with("init", "0x" + init)
                .with("reflectIn", reflectIn)
                .with("reflectOut", reflectOut)
                .with("xorOut", xorOut.isEmpty() ? "" : "0x" + xorOut);
    }
}
