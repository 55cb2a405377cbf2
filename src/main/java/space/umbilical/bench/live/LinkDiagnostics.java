package space.umbilical.bench.live;

import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import space.umbilical.bench.downlink.FramingAdvisor;
import space.umbilical.bench.downlink.FramingDetector;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tm.Packet;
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
    private final FramingAdvisor advisor;
    private final boolean serial;
    private final Consumer<String> onHint;
    private final BoundedLog<Chunk> chunks = new BoundedLog<>(KEPT_BYTES, chunk -> chunk.bytes.length() + 64);
    /** The bytes since the last valid packet. */
    private final ByteArrayOutputStream sample = new ByteArrayOutputStream();

    private Totals totals = new Totals(0, 0, 0, Double.NaN);
    private final Map<LineError, Long> errors = new EnumMap<>(LineError.class);
    private long beforeOpening;
    private double sampleSince;
    private boolean lastItemInvalid = true;
    private volatile String hint = "";

    LinkDiagnostics(Supplier<Instrument> instrument, FramingAdvisor advisor, boolean serial, Consumer<String> onHint) {
        this.instrument = instrument;
        this.advisor = advisor;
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
        return advisor.advice().map(advice -> advice.finding().message()).orElse(hint);
    }

    synchronized void changed(double time, boolean lost) {
        totals = new Totals(totals.received, totals.sent, totals.losses + (lost ? 1 : 0), time);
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

        if (!lastItemInvalid) {
            sample.reset();
            hint = "";
        }
    }

    void tick(double now) {
        if (hint.isEmpty()
                && advisor.advice().isEmpty()
                && lastItemInvalid
                && sample.size() >= SUSPECT_BYTES
                && now - sampleSince > SUSPECT_SECONDS
                && !advisor.examine(sample.toByteArray())) {
            hint = "Bytes arrive, but make no packets of "
                    + instrument.get().definition().title() + ". " + remedy(sample.toByteArray());
            onHint.accept(hint);
        }
    }

    private String remedy(byte[] bytes) {
        for (String name : Instruments.builtIn()) {
            if (!name.equals(instrument.get().definition().name())) {
                Instrument other = Instruments.load(name, List.of());
                Optional<Framing> fitting = new FramingDetector(other).withPackets(bytes);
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
}
