package space.umbilical.framing;

import static space.umbilical.framing.FramingSetting.ANY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/**
 * The inside of a KISS, AX.25 or HDLC frame: KISS's type byte, a prefix, an AX.25 header, the packets and a check. Each
 * but the packets may be absent.
 *
 * @param port the KISS port, or -1 for any
 * @param sender the call sign that these frames come from, or "any"
 * @param receiver the call sign that they go to, or "any"
 */
record LinkLayerContent(
        FramingKind kind, int port, BytePattern prefix, Header header, String sender, String receiver, FrameCheck check)
        implements FrameContent {
    /** The KISS commands that set up a TNC, and the time stamp (9) that some ground station programs add. */
    private static final Set<Integer> KISS_COMMANDS = Set.of(1, 2, 3, 4, 5, 6, 9, 15);

    private static final int LONGEST_KISS_COMMAND = 64;
    private static final int SHOWN_BYTES = 16;

    enum Header {
        NONE,
        AUTO,
        AX25
    }

    static LinkLayerContent kiss(FramingValues values) {
        return of(values, values.number("port"), BytePattern.EMPTY, Names.fromWord(values.text("header"), Header.AUTO));
    }

    static LinkLayerContent ax25(FramingValues values) {
        return of(values, -1, BytePattern.EMPTY, Header.AX25);
    }

    static LinkLayerContent hdlc(FramingValues values) {
        return of(values, -1, values.pattern("prefix"), Names.fromWord(values.text("header"), Header.NONE));
    }

    private static LinkLayerContent of(FramingValues values, int port, BytePattern prefix, Header header) {
        if (header == Header.NONE) {
            values.refuse("needs header=ax25", "remote", "local");
        }
        boolean hasCallSign = !values.is("remote", ANY) || !values.is("local", ANY);
        return new LinkLayerContent(
                values.kind(),
                port,
                prefix,
                hasCallSign ? Header.AX25 : header,
                values.text("remote"),
                values.text("local"),
                values.check());
    }

    @Override
    public String name(String stuffing) {
        return kind == FramingKind.AX25 ? "AX.25" : kind.name();
    }

    @Override
    public FrameContent uplink() {
        return new LinkLayerContent(kind, port, prefix, header, /* sender= */ receiver, /* receiver= */ sender, check);
    }

    @Override
    public Optional<String> uplinkRefusal() {
        if (header == Header.AX25 && (sender.equals(ANY) || receiver.equals(ANY))) {
            return Optional.of(
                    "A command's AX.25 header needs both call signs. Connect again with the framing's settings remote and local.");
        }
        return prefix.varies()
                ? Optional.of(
                        "The framing's prefix has bytes that vary, so it does not say what a command must have there.")
                : Optional.empty();
    }

    /** Only the simulator writes a header without call signs. */
    @Override
    public byte[] enclose(byte[] packet) {
        byte[] checked = BytePattern.join(
                prefix.toArray(),
                header == Header.AX25
                        ? Ax25Header.write(receiver.equals(ANY) ? "CQ" : receiver, sender.equals(ANY) ? "SIM" : sender)
                        : new byte[0],
                packet);
        return BytePattern.join(
                kind == FramingKind.KISS ? new byte[] {(byte) (Math.max(0, port) << 4)} : new byte[0],
                checked,
                check.of(checked, 0, checked.length));
    }

    @Override
    public Opened open(byte[] frame, String name, HeaderRecognizer recognizer) {
        int from = kind == FramingKind.KISS ? 1 : 0;
        Opened notForUs = from == 0 ? null : byKissType(frame);
        if (notForUs != null) {
            return notForUs;
        }
        int to = frame.length - check.bytes();
        if (to - from < Math.max(1, prefix.length())) {
            return Opened.damaged("the %s frame is too short to hold anything".formatted(name));
        }
        if (!check.isValid(frame, from, to)) {
            return Opened.damaged("the check of the %s frame is wrong".formatted(name), FrameEvent.BAD_CHECK.report());
        }
        if (!prefix.matches(frame, from, to)) {
            String text = "the %s frame starts with %s, and not with the prefix %s"
                    .formatted(name, Hex.plain(Arrays.copyOfRange(frame, from, from + prefix.length())), prefix);
            return check.bytes() == 0 ? Opened.damaged(text) : Opened.ignored(FrameEvent.FOREIGN.report(text));
        }
        from += prefix.length();
        Ax25Header found = header == Header.NONE ? null : Ax25Header.read(frame, from, to, header == Header.AX25);
        if (found == null && header == Header.AX25) {
            return Opened.damaged("the %s frame has no AX.25 header".formatted(name));
        }
        return found == null || (header == Header.AUTO && isDefinedWithHeader(frame, from, found, to, recognizer))
                ? packets(frame, from, to, name, recognizer, List.of(FrameEvent.FRAME.report()))
                : afterHeader(frame, from, found, to, name, recognizer);
    }

    private Opened afterHeader(
            byte[] frame, int from, Ax25Header found, int to, String name, HeaderRecognizer recognizer) {
        String route = "from " + found.source() + " to " + found.destination();
        if (!sender.equals(ANY) && !sender.equals(found.source())) {
            return Opened.ignored(FrameEvent.FOREIGN.report("an AX.25 frame " + route + " is not from " + sender));
        }
        if (!found.isInformation() || from + found.length() == to) {
            return Opened.ignored(
                    FrameEvent.NOT_DATA.report("an AX.25 frame " + route + " is not a UI frame with data"));
        }
        String text = header == Header.AUTO
                ? "the frames have an AX.25 header, " + route
                        + ", which is removed. Commands get one only with the framing's settings remote and local"
                : "";
        return packets(
                frame,
                from + found.length(),
                to,
                name,
                recognizer,
                List.of(FrameEvent.FRAME.report(), FrameEvent.AX25_HEADER.report(text)));
    }

    /** Null for a data frame of the right port. */
    private @Nullable Opened byKissType(byte[] frame) {
        int command = frame[0] & 0xF;
        int framePort = frame[0] >> 4 & 0xF;
        if (command != 0) {
            String text = "a KISS frame of type %s is not a data frame".formatted(Hex.plain(new byte[] {frame[0]}));
            return KISS_COMMANDS.contains(command) && frame.length <= LONGEST_KISS_COMMAND
                    ? Opened.ignored(FrameEvent.NOT_DATA.report(
                            text + ": " + Hex.spaced(Arrays.copyOf(frame, Math.min(frame.length, SHOWN_BYTES)))))
                    : Opened.damaged(text);
        }
        return port >= 0 && framePort != port
                ? Opened.ignored(FrameEvent.FOREIGN.report("a KISS frame is from port " + framePort + ", not " + port))
                : null;
    }

    /** Some definitions describe the AX.25 header as the first fields of their packets. */
    private static boolean isDefinedWithHeader(
            byte[] frame, int from, Ax25Header found, int to, HeaderRecognizer recognizer) {
        HeaderRecognizer.HeaderMatch whole = recognizer.matchHeader(frame, from, to - from);
        return (whole.isDefined() && whole.length() == to - from)
                || (recognizer.isPacketWithoutLength(Arrays.copyOfRange(frame, from, to))
                        && FrameSplitter.packets(frame, from + found.length(), to, recognizer)
                                .isEmpty());
    }

    private Opened packets(
            byte[] frame, int from, int to, String name, HeaderRecognizer recognizer, List<FrameReport> reports) {
        List<FrameSplitter.Span> packets =
                FrameSplitter.packetsOrUnknown(frame, from, to, recognizer, check.bytes() > 1);
        return new Opened(
                packets,
                packets.isEmpty()
                        ? "the %s in the %s frame are not whole packets"
                                .formatted(Numbers.count(to - from, "byte"), name)
                        : "",
                reports);
    }
}
