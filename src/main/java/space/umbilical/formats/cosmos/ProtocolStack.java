package space.umbilical.formats.cosmos;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Layout;
import space.umbilical.formats.importing.UnsupportedException;

/** What the protocols of an interface do to the bytes in one direction. */
final class ProtocolStack {
    /** For each interface that COSMOS supplies, the index of its protocol among the values of INTERFACE. */
    private static final Map<String, Integer> PROTOCOL_AT = Map.of("tcpipclient", 7, "tcpipserver", 6, "serial", 9);

    private static final Set<String> WITHOUT_PROTOCOL =
            Set.of("udp", "simulatedtarget", "cmdtlmserver", "mqtt", "mqttstream");

    /** The bit offset counts the bytes that are discarded. */
    record Length(ConfigLine line, int offset, int bits, int valueOffset, int bytesPerCount, boolean littleEndian) {}

    /**
     * @param first the index of the protocol's first value in its line
     * @param comesFirst whether COSMOS computes it before it fills in the length and the sync pattern
     */
    record CrcSetting(ConfigLine line, int first, boolean comesFirst) {}

    /** The INTERFACE line; null if the files have none for the target. */
    final @Nullable ConfigLine source;

    /** The length field. For commands, it is null unless COSMOS fills it in. */
    @Nullable
    Length length;

    @Nullable
    CrcSetting crc;

    /** The bytes before the packet that are not part of its definition. */
    int discarded;

    /** The hexadecimal digits that each packet starts with, or that follow each command. */
    String sync = "";

    String terminator = "";

    /** What the user must set on the link. */
    String framing = "";

    /** Why the effect of the protocols is not known. */
    @Nullable
    UnsupportedException problem;

    private final boolean command;
    private boolean delimited;

    ProtocolStack(List<ConfigLine> lines, boolean command) {
        this.command = command;
        source = lines.isEmpty() ? null : lines.get(0);
        for (ConfigLine line : lines) {
            try {
                if (line.keyword.equals("INTERFACE")) {
                    // Whether the interface exists does not matter, since the target is mapped to it.
                    readInterface(line);
                } else if (line.keyword.equals("PROTOCOL") && line.name(0).contains(command ? "WRITE" : "READ")) {
                    line.requireCertain();
                    readProtocol(line, 1);
                } else if (line.keyword.contains(ConfigLine.UNKNOWN)) {
                    line.requireCertain();
                }
            } catch (UnsupportedException e) {
                problem = problem == null ? e : problem;
            }
        }
    }

    private void readInterface(ConfigLine line) {
        String kind = className(line, 1, "interface");
        Integer protocol = PROTOCOL_AT.get(kind);
        if (protocol == null && !WITHOUT_PROTOCOL.contains(kind)) {
            throw line.needsCode();
        }
        if (protocol != null && line.optional(protocol).isPresent()) {
            line.requireCertain();
            readProtocol(line, protocol);
        }
    }

    private void readProtocol(ConfigLine line, int at) {
        int first = at + 1;
        String kind = className(line, at, "protocol");
        if (kind.matches("length|burst|fixed|terminated|slip|cobs")) {
            if (delimited || (crc != null && !(command && kind.matches("length|burst|fixed")))) {
                throw line.error("this order of protocols is not supported");
            }
            delimited = true;
        }
        switch (kind) {
            case "length" -> {
                boolean fills = line.flag(first + 8, false);
                if (fills || !command) {
                    length = new Length(
                            line,
                            line.integer(first, 0),
                            line.integer(first + 1, 16),
                            line.integer(first + 2, 0),
                            line.integer(first + 3, 1),
                            line.optional(first + 4).isPresent() && line.isLittleEndian(first + 4));
                }
                leadingBytes(line, first + 5, fills);
            }
            case "burst" -> leadingBytes(line, first, line.flag(first + 2, false));
            case "fixed" -> leadingBytes(line, first + 1, line.flag(first + 4, false));
            case "terminated" -> {
                terminator = command || line.flag(first + 2, true) ? hex(line, command ? first : first + 1) : "";
                leadingBytes(line, first + 3, line.flag(first + 5, false));
            }
            case "slip", "cobs" -> framing = kind;
            case "crc" -> {
                if (crc != null) {
                    throw line.error("a second CRC is not supported");
                }
                // COSMOS runs the protocols for a command from the last to the first.
                crc = new CrcSetting(line, first, delimited);
            }
            case "ignorepacket", "override", "cmdresponse" -> {}
            case "template", "preidentified" -> throw line.error("the protocol " + line.text(at) + " is not supported");
            default ->
                throw line.error("the protocol " + line.text(at) + " needs "
                        + (line.text(at).endsWith(".py") ? "Python" : "Ruby"));
        }
    }

    private void leadingBytes(ConfigLine line, int at, boolean fills) {
        if (fills || !command) {
            discarded = line.integer(at, 0);
            sync = hex(line, at + 1);
            if (discarded != 0 && crc != null) {
                throw line.error("this order of protocols is not supported");
            }
            if (discarded < 0 || discarded > Layout.MAX_BYTES / 8) {
                discarded = 0;
                throw line.error("'" + line.text(at) + "' is not a number of leading bytes");
            }
        }
    }

    private static String hex(ConfigLine line, int at) {
        String digits = line.optional(at).orElse("").replaceFirst("^0[xX]", "");
        if (!digits.matches("\\p{XDigit}{0,64}")) {
            throw line.error("'" + line.text(at) + "' is not hexadecimal");
        }
        return digits.length() % 2 == 0 ? digits : "0" + digits;
    }

    /** The same for LENGTH, LengthProtocol and openc3/interfaces/protocols/length_protocol.py. */
    private static String className(ConfigLine line, int at, String suffix) {
        return CosmosFiles.lastPart(line.text(at))
                .toLowerCase(Locale.ROOT)
                .replace("_", "")
                .replaceFirst("(" + suffix + ")?(\\.rb|\\.py)?$", "");
    }
}
