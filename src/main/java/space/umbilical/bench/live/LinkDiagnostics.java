package space.umbilical.bench.live;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tm.Packet;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.link.LineError;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/**
 * Keeps the raw bytes of a live link, and gives a hint if they contain no packets or too few. The reading thread adds;
 * any thread reads.
 */
public final class LinkDiagnostics {
    private static final int KEPT_BYTES = 1 << 20;
    private static final int SUSPECT_BYTES = 200;
    private static final double SUSPECT_SECONDS = 4;
    private static final int SAMPLE_BYTES = 1 << 15;

    private static final Framing[] PLAIN = {
        Framing.NATIVE, Framing.SLIP, Framing.COBS, Framing.SYNC, Framing.DDS, Framing.TM_BLOCK
    };

    public enum Origin {
        SENT,
        RECEIVED,
        BEFORE_OPENING
    }

    /** One read or write. */
    public record Chunk(double time, Origin origin, Bytes bytes) {
        public boolean sent() {
            return origin == Origin.SENT;
        }
    }

    /** The counts of bytes and losses, and since when the link has been up or down. */
    public record Totals(long received, long sent, long losses, double since) {}

    private final Supplier<Instrument> instrument;
    private final Framing framing;
    private final boolean serial;
    private final Consumer<String> onHint;
    private final BoundedLog<Chunk> chunks = new BoundedLog<>(KEPT_BYTES, chunk -> chunk.bytes.length() + 64);
    /** The bytes since the last valid packet. */
    private final ByteArrayOutputStream sample = new ByteArrayOutputStream();

    /** The first bytes since the link came up. */
    private final ByteArrayOutputStream firstBytes = new ByteArrayOutputStream();

    private Totals totals = new Totals(0, 0, 0, Double.NaN);
    private final Map<LineError, Long> errors = new EnumMap<>(LineError.class);
    private long beforeOpening;
    private double sampleSince;
    private boolean lastItemInvalid = true;
    private volatile String hint = "";
    private int nextCheckSize = SUSPECT_BYTES;
    private boolean damageSinceCheck;
    private volatile String framingHint = "";

    LinkDiagnostics(Supplier<Instrument> instrument, Framing framing, boolean serial, Consumer<String> onHint) {
        this.instrument = instrument;
        this.framing = framing;
        this.serial = serial;
        this.onHint = onHint;
    }

    public BoundedLog<Chunk> chunks() {
        return chunks;
    }

    public synchronized Totals totals() {
        return totals;
    }

    public boolean isSerial() {
        return serial;
    }

    /** How often the port has reported it; empty where it cannot. */
    public synchronized Optional<Long> errors(LineError kind) {
        return Optional.ofNullable(errors.get(kind));
    }

    /** The bytes that were waiting in the port when it was opened. They do not count as received. */
    public synchronized long bytesBeforeOpening() {
        return beforeOpening;
    }

    /** Adds to the count, and gives the total. */
    synchronized long count(LineError kind, long more) {
        return errors.merge(kind, more, Long::sum);
    }

    synchronized void foundWaiting(double time, byte[] bytes) {
        beforeOpening += bytes.length;
        chunks.add(new Chunk(time, Origin.BEFORE_OPENING, new Bytes(bytes)));
    }

    /** Empty while packets come in the chosen framing, or nothing does. */
    public String hint() {
        String none = hint;
        return none.isEmpty() ? framingHint : none;
    }

    synchronized void changed(double time, boolean lost) {
        totals = new Totals(totals.received, totals.sent, totals.losses + (lost ? 1 : 0), time);
        firstBytes.reset();
        nextCheckSize = SUSPECT_BYTES;
        framingHint = "";
    }

    synchronized void sent(double time, byte[] bytes) {
        totals = new Totals(totals.received, totals.sent + bytes.length, totals.losses, totals.since);
        chunks.add(new Chunk(time, Origin.SENT, new Bytes(bytes)));
    }

    void received(double time, byte[] bytes) {
        synchronized (this) {
            totals = new Totals(totals.received + bytes.length, totals.sent, totals.losses, totals.since);
        }
        chunks.add(new Chunk(time, Origin.RECEIVED, new Bytes(bytes)));
        sampleSince = sample.size() == 0 ? time : sampleSince;
        sample.write(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES - sample.size()));
        firstBytes.write(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES - firstBytes.size()));
    }

    /**
     * After a valid packet, only an invalid item can lead to a hint. The bytes might otherwise be the start of a long
     * packet.
     */
    public void decoded(TelemetryItem item) {
        lastItemInvalid = !(item instanceof TelemetryItem.PacketItem packetItem
                && (packetItem.packet().definition() != null
                        || packetItem.packet().part() != Packet.Part.WHOLE)
                && !packetItem.packet().isDamaged());
        damageSinceCheck |= lastItemInvalid;
        if (!lastItemInvalid) {
            sample.reset();
            hint = "";
        }
    }

    void tick(double now) {
        if (hint.isEmpty()
                && lastItemInvalid
                && sample.size() >= SUSPECT_BYTES
                && now - sampleSince > SUSPECT_SECONDS) {
            hint = "Bytes arrive, but make no packets of "
                    + instrument.get().definition().title() + ". " + remedy(sample.toByteArray());
            onHint.accept(hint);
        }
        if (framing.equals(Framing.NATIVE)
                && !lastItemInvalid
                && damageSinceCheck
                && framingHint.isEmpty()
                && firstBytes.size() >= nextCheckSize) {
            checkForStuffedFraming();
        }
    }

    /**
     * Native framing finds some packets inside SLIP or COBS frames, although stuffing has changed their bytes. This is
     * checked each time the first bytes have doubled, so only a few times for a link.
     */
    private void checkForStuffedFraming() {
        damageSinceCheck = false;
        nextCheckSize = 2 * firstBytes.size();
        framingOf(instrument.get(), firstBytes.toByteArray(), Framing.NATIVE, Framing.SLIP, Framing.COBS)
                .filter(other -> !other.equals(framing))
                .ifPresent(better -> {
                    framingHint =
                            "Only some of the bytes make packets, and their values may be wrong. More do with the framing "
                                    + better + ".";
                    onHint.accept(framingHint);
                });
    }

    private String remedy(byte[] bytes) {
        Optional<Framing> better = framingOf(instrument.get(), bytes, PLAIN).filter(other -> !other.equals(framing));
        if (better.isPresent()) {
            return "They do with the framing " + better.get() + ".";
        }
        for (String name : Instruments.builtIn()) {
            if (!name.equals(instrument.get().definition().name())) {
                Instrument other = Instruments.load(name, List.of());
                Optional<Framing> fitting = framingOf(other, bytes, PLAIN);
                if (fitting.isPresent()) {
                    return "They look like %s, with the framing %s."
                            .formatted(other.definition().title(), fitting.get());
                }
            }
        }
        return serial
                ? "Check the baud rate and the parity, and then the framing and the instrument."
                : "Check the framing and the instrument.";
    }

    /** The framing that leaves the fewest bytes unexplained, if those are less than a third. */
    private static Optional<Framing> framingOf(Instrument instrument, byte[] bytes, Framing... among) {
        Map<Framing, Integer> explained = new LinkedHashMap<>();
        for (Framing framing : among) {
            int[] packetsAndFill = new int[2];
            Framer framer = instrument.framer(framing, new Framer.Sink() {
                @Override
                public void packet(long offset, byte[] packet, @Nullable Instant received) {
                    Packet decoded = instrument.telemetry().decode(packet);
                    packetsAndFill[0] += decoded.definition() == null || decoded.isDamaged() ? 0 : packet.length;
                }

                @Override
                public void damaged(long offset, byte[] skipped, String reason) {}

                @Override
                public void fill(long offset, int count) {
                    packetsAndFill[1] += count;
                }
            });
            framer.feed(bytes, bytes.length);
            framer.finish();
            explained.put(framing, packetsAndFill[0] == 0 ? 0 : packetsAndFill[0] + packetsAndFill[1]);
        }
        return explained.entrySet().stream()
                .filter(entry -> 3 * entry.getValue() > 2 * bytes.length)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
