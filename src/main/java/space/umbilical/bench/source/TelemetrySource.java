package space.umbilical.bench.source;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.commanding.Uplink;

/** Where a device's telemetry comes from. One thread reads; the other methods may be called from any thread. */
public interface TelemetrySource extends AutoCloseable {
    /** A recording that has the telemetry from before what is in memory. */
    record Archive(Path file, Instant start) {}

    /**
     * Feeds the device's downlink. A link returns after one read. A file returns when it has ended or been closed.
     *
     * @return whether there is more to read
     */
    boolean read();

    Uplink uplink();

    /** Whether it is a link that is connected. */
    default boolean isUp() {
        return false;
    }

    /** Whether its clock is being moved, as in a replay that plays or seeks. */
    default boolean isAdvancing() {
        return false;
    }

    default Optional<Archive> archive() {
        return Optional.empty();
    }

    /** The time before which the device's traces hold nothing, because a seek passed over it. */
    default double memoryStart() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Gets each item that the downlink has made of its bytes. */
    default void decoded(TelemetryItem item) {}

    /** The definition has been reloaded. The bytes are the start of a packet, which the downlink must get again. */
    default void definitionReloaded(byte[] unfinished) {}

    @Override
    default void close() {}
}
