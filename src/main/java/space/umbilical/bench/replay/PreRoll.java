package space.umbilical.bench.replay;

import java.time.Instant;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.link.transport.LinkSpec;

/**
 * The place where decoding must start, so that values, limits and reassembly are correct at a given time of a
 * recording. Nothing before it has to be read.
 *
 * @param id of the first received row
 */
record PreRoll(long id, long offset, Instant time) {
    private static final int BYTES = 1 << 19;

    static PreRoll to(RecordingReader recording, Instant time) {
        long landmark = recording.snapshotOffset(
                recording.offsetAt(recording.idAt(RecordingReader.Table.RECEIVED, time)) - BYTES);
        if (landmark <= 0) {
            return new PreRoll(0, 0, Instant.MIN);
        }
        long id = recording.idAtOffset(landmark);
        return new PreRoll(
                id,
                recording.offsetAt(id),
                recording.rowsFrom(RecordingReader.Table.RECEIVED, id).stream()
                        .map(RecordingRow::time)
                        .findFirst()
                        .orElse(time));
    }

    /** Whether each received row is a datagram that ended its packet when it came. */
    static boolean hasDatagrams(RecordingReader recording) {
        String link = recording.property("link");
        return recording.keepsDatagramBoundaries()
                && link.startsWith("udp:")
                && LinkSpec.parse(link).hasDatagrams();
    }

    /** Whether it is the very start. */
    boolean isFromStart() {
        return offset == 0;
    }

    /** Gives the downlink the latest packets from before, and this place in the stream. */
    void prepare(RecordingReader recording, Downlink downlink) {
        downlink.expectDatagrams(hasDatagrams(recording));
        downlink.restart(offset);
        recording
                .latestPackets(offset)
                .forEach(packet -> downlink.restoreValues(packet.bytes().toArray(), packet.time()));
    }
}
