package space.umbilical.framing;

import static java.util.stream.Collectors.joining;
import static space.umbilical.framing.FramingSetting.ANY;
import static space.umbilical.framing.FramingSetting.NONE;
import static space.umbilical.framing.FramingSetting.check;
import static space.umbilical.framing.FramingSetting.choice;
import static space.umbilical.framing.FramingSetting.number;
import static space.umbilical.framing.FramingSetting.pattern;
import static space.umbilical.framing.FramingSetting.typed;

import java.util.List;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;

/** The kinds of framing, with their settings. Recordings omit a setting that has its default, so no default may change. */
public enum FramingKind {
    NATIVE("The instrument's packets, back to back"),
    SLIP("Each packet between two C0 bytes, as in RFC 1055"),
    COBS("Each packet with consistent overhead byte stuffing, between two zero bytes"),
    SYNC("1A CF FC 1D, a length of four bytes, the packet and a CRC. For another layout, choose custom"),
    DDS("Each packet after the 18-byte header of ESA's data disposition system"),
    TM_BLOCK("Telemetry in blocks that start with a count of their words. Commands have no framing"),
    KISS(
            "The frames of a packet radio modem (TNC), with or without an AX.25 header",
            choice(
                    "header",
                    "Header",
                    "With auto, an AX.25 header is removed where there is one",
                    "auto",
                    "ax25",
                    NONE),
            callSign("remote", "Spacecraft's call sign"),
            callSign("local", "Station's call sign"),
            number("port", "TNC port", "0 to 15. With any, commands go to port 0", ANY, 0, 15),
            check(NONE),
            checkOrder()),
    AX25(
            "AX.25 frames without delimiters, as in a file or in UDP datagrams",
            callSign("remote", "Spacecraft's call sign"),
            callSign("local", "Station's call sign"),
            check(NONE),
            checkOrder()),
    HDLC(
            "Asynchronous HDLC: each packet between two 7E bytes, as in RFC 1662",
            check("crc16-x25"),
            checkOrder(),
            pattern("prefix", "Address and control", "Hexadecimal bytes before the packet, such as FF03", NONE),
            choice("escape", "Escape", "With control, bytes below 20 hex are also sent escaped", "flags", "control"),
            choice("header", "Header", "Whether an AX.25 header comes before the packet", NONE, "ax25"),
            callSign("remote", "Spacecraft's call sign"),
            callSign("local", "Station's call sign")),
    CUSTOM(
            "A sync word, a length, a prefix, the packet, a check and a trailer, in this order. Each is optional",
            pattern("sync", "Sync word", "Hexadecimal bytes, such as EB90. Write xx for a byte that varies", NONE),
            choice("length", "Length field", "Its type", NONE, "u8", "u16", "u16le", "u24", "u32", "u32le"),
            choice(
                    "counts",
                    "Length counts",
                    "The packet, the rest of the frame after the length, or the whole frame",
                    "packet",
                    "rest",
                    "frame"),
            number("plus", "Add to the length", "1 if the field holds the length minus one", "0", -4096, 4096),
            pattern("prefix", "Prefix", "Hexadecimal bytes before the packet. Write xx for a byte that varies", NONE),
            number("skip", "Bytes to skip", "Further bytes before the packet, whatever they hold", "0", 0, 4096),
            check(NONE),
            choice(
                    "check-from",
                    "Check starts at",
                    "The first part that it covers",
                    "sync",
                    "length",
                    "prefix",
                    "packet"),
            checkOrder(),
            pattern("trailer", "Trailer", "Hexadecimal bytes that end the frame, such as 0D0A", NONE),
            choice(
                    "uplink",
                    "Commands",
                    "In the same frame; the same with zeros for bytes that vary; or packets without framing",
                    "framed",
                    "zero-filled",
                    "packets")),
    TM_FRAME(
            "CCSDS TM transfer frames, with virtual channels and packets across frames",
            number("length", "Frame length", "In bytes, without the sync marker", "1115", 16, 2048),
            pattern("sync", "Sync marker", "Hexadecimal bytes, or none", "1ACFFC1D"),
            choice("fecf", "Error control field", "Whether each frame ends with a CRC", "on", "off"),
            choice("randomized", "Randomized", "Whether the CCSDS pseudo-randomizer is still applied", "off", "on"),
            number("skip", "Bytes to skip", "After each frame, such as 160 of Reed-Solomon parity", "0", 0, 1024),
            number("scid", "Spacecraft ID", "0 to 1023. Frames of another spacecraft are not read", ANY, 0, 1023),
            typed(
                    "vc",
                    "Virtual channels",
                    "Those that carry packets, such as 0,2",
                    ANY,
                    TransferFrameFormat::channelList),
            choice(
                    "uplink",
                    "Commands",
                    "Packets without framing, TC transfer frames of type BD, or those in a CLTU",
                    "packets",
                    "tc-frame",
                    "cltu"),
            number("tc-vc", "TC virtual channel", "0 to 63", "0", 0, 63),
            number("tc-map", "TC MAP ID", "0 to 63, or none for frames without a segment header", NONE, 0, 63),
            choice("tc-fecf", "TC error control", "Whether each TC frame ends with a CRC", "on", "off"));

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The list and its records cannot be changed.
    private final List<FramingSetting> settings;

    FramingKind(String description, FramingSetting... settings) {
        this.description = description;
        this.settings = List.of(settings);
    }

    public String description() {
        return description;
    }

    public List<FramingSetting> settings() {
        return settings;
    }

    /** Throws {@link InputException} if this kind has no such setting. */
    FramingSetting setting(String name) {
        return settings.stream()
                .filter(setting -> setting.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        settings.isEmpty()
                                ? "the framing %s has no settings%s"
                                        .formatted(
                                                this,
                                                this == SYNC ? "; for another sync word or length, use custom" : "")
                                : "the framing %s has no setting '%s'; it has %s"
                                        .formatted(
                                                this,
                                                name,
                                                settings.stream()
                                                        .map(FramingSetting::name)
                                                        .collect(joining(", ")))));
    }

    @Override
    public String toString() {
        return Names.word(this);
    }

    private static FramingSetting callSign(String name, String title) {
        return typed(
                name,
                title,
                "Such as DL0ABC-1. Commands with an AX.25 header need both call signs",
                ANY,
                Ax25Header::callSign);
    }

    private static FramingSetting checkOrder() {
        return choice(
                "check-order",
                "Check's byte order",
                "With auto, a reflected CRC is little-endian, and any other check is big-endian",
                "auto",
                "big",
                "little");
    }
}
