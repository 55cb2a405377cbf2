package space.umbilical.bench.downlink;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.TelemetryMonitor;

/** A packet, or a run of bytes that belongs to no packet. */
public sealed interface TelemetryItem {
    /** Of its first byte, from the start of the stream. */
    long offset();

    /** Its place on the monitor's time axis. */
    double time();

    byte[] bytes();

    int length();

    List<Finding> problems();

    /** A packet, known or not. Its time of reception is absent in a capture that does not record it. */
    record PacketItem(
            long offset,
            double time,
            Optional<Instant> received,
            Packet packet,
            TelemetryMonitor.Verdict verdict,
            List<SampleSeries> series,
            List<Finding> problems)
            implements TelemetryItem {
        @Override
        public byte[] bytes() {
            return packet.fields().bytes();
        }

        @Override
        public int length() {
            return packet.fields().length();
        }
    }

    /** Bytes that were skipped in the search for the next packet. */
    record SkippedBytes(long offset, double time, Bytes content, String reason) implements TelemetryItem {
        @Override
        public byte[] bytes() {
            return content.toArray();
        }

        @Override
        public int length() {
            return content.length();
        }

        @Override
        public List<Finding> problems() {
            return List.of(Finding.error(
                    "bytes-skipped",
                    "%s skipped at offset %s: %s".formatted(Numbers.count(length(), "byte"), offset, reason)));
        }
    }
}
