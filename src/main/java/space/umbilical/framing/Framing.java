package space.umbilical.framing;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;

/**
 * How packets are delimited on a link: a kind of framing and its settings, written as in {@code kiss?header=ax25}.
 * Immutable.
 */
public final class Framing {
    public static final Framing NATIVE = of(FramingKind.NATIVE, Map.of());
    public static final Framing SLIP = of(FramingKind.SLIP, Map.of());
    public static final Framing COBS = of(FramingKind.COBS, Map.of());
    public static final Framing SYNC = of(FramingKind.SYNC, Map.of());
    public static final Framing DDS = of(FramingKind.DDS, Map.of());
    public static final Framing TM_BLOCK = of(FramingKind.TM_BLOCK, Map.of());

    private final FramingKind kind;
    private final FramingValues values;
    private final FrameFormat format;

    private Framing(FramingKind kind, FramingValues values) {
        this.kind = kind;
        this.values = values;
        format = switch (kind) {
            case NATIVE -> FrameFormat.BARE;
            case SLIP -> new DelimitedFormat(ByteStuffing.SLIP, FrameContent.PLAIN);
            case COBS -> new DelimitedFormat(ByteStuffing.COBS, FrameContent.PLAIN);
            case SYNC -> SyncFormat.STANDARD;
            case DDS -> FrameFormat.of(DdsFramer::new, DdsFramer::wrap);
            case TM_BLOCK -> FrameFormat.of(BlockFraming::framer, (packet, now) -> BlockFraming.wrap(packet));
            case KISS -> new DelimitedFormat(ByteStuffing.SLIP, LinkLayerContent.kiss(values));
            case AX25 -> Ax25Framer.format(LinkLayerContent.ax25(values));
            case HDLC ->
                new DelimitedFormat(
                        values.is("escape", "control") ? ByteStuffing.HDLC_WITH_CONTROL : ByteStuffing.HDLC,
                        LinkLayerContent.hdlc(values));
            case CUSTOM -> SyncFormat.of(values);
            case TM_FRAME -> TransferFrameFormat.of(values);
        };
    }

    /** An empty value stands for the default. Throws {@link InputException} if a setting is wrong. */
    public static Framing of(FramingKind kind, Map<String, String> settings) {
        return new Framing(kind, FramingValues.of(kind, settings));
    }

    /** Reads the form that {@link #toString} writes. Throws {@link InputException}. */
    public static Framing parse(String text) {
        String[] parts = text.strip().split("\\?", 2);
        // The command line has always taken tm_block too.
        FramingKind kind = Names.choice(parts[0].strip().replace('_', '-'), FramingKind.values(), "");
        Map<String, String> settings = new LinkedHashMap<>();
        for (String pair : parts.length < 2 || parts[1].isBlank() ? new String[0] : parts[1].split("&", -1)) {
            String[] sides = pair.split("=", 2);
            String name = kind.setting(sides[0].strip()).name();
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new InputException("the setting %s of the framing %s has no value".formatted(name, kind));
            }
            if (settings.put(name, sides[1]) != null) {
                throw new InputException("the setting %s of the framing %s is given twice".formatted(name, kind));
            }
        }
        return of(kind, settings);
    }

    public FramingKind kind() {
        return kind;
    }

    /** The value of a setting of its kind, which may be the default. */
    public String setting(String name) {
        return values.text(name);
    }

    /** Whether each frame has a check of at least 16 bits, so that an accepted frame is good evidence of the framing. */
    public boolean isChecked() {
        return switch (kind) {
            case SYNC -> true;
            case TM_FRAME -> values.is("fecf", "on");
            case KISS, AX25, HDLC, CUSTOM -> values.check().bytes() > 1;
            default -> false;
        };
    }

    /** A framer for telemetry. */
    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return format.framer(recognizer, sink);
    }

    /** The instrument's end of the downlink. */
    public FrameWriter writer() {
        return format.writer();
    }

    /** Returns the bytes that carry one telemetry packet alone. */
    public byte[] wrap(byte[] packet, Instant now) {
        FrameWriter writer = writer();
        return BytePattern.join(writer.wrap(packet, now), writer.flush());
    }

    /** The instrument's end of the uplink. */
    public Framer commandFramer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return uplink().framer(recognizer, sink);
    }

    /** Why no command can be sent with these settings. Empty if commands can be sent. */
    public Optional<String> uplinkRefusal() {
        return format.uplinkRefusal();
    }

    /** Returns the bytes to write to the link for one command. Throws {@link InputException} if it cannot be framed. */
    public byte[] wrapCommand(byte[] packet, Instant now) {
        uplinkRefusal().ifPresent(reason -> {
            throw new InputException(reason);
        });
        return uplink().writer().wrap(packet, now);
    }

    FramingValues values() {
        return values;
    }

    private FrameFormat uplink() {
        return kind == FramingKind.TM_BLOCK ? FrameFormat.BARE : format.uplink();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Framing framing && values.equals(framing.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** The kind, and those settings that differ from their default. */
    @Override
    public String toString() {
        return kind + values.query();
    }
}
