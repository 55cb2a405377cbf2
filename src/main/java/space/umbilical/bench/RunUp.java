package space.umbilical.bench;

import java.time.Instant;
import space.umbilical.archive.Recording;
import space.umbilical.archive.Row;
import space.umbilical.link.LinkSpec;

/**
 * Where decoding starts so that values, limits and reassembly are in step by some time of a recording, without reading
 * all that lies before.
 *
 * @param id of the first received row
 */
record RunUp(long id, long offset, Instant time) {
    private static final int BYTES = 1 << 19;

    static RunUp to(Recording recording, Instant time) {
        long landmark = recording.landmark(recording.offsetAt(recording.idAt(Recording.Table.RECEIVED, time)) - BYTES);
        if (landmark <= 0) {
            return new RunUp(0, 0, Instant.MIN);
        }
        long id = recording.idAtOffset(landmark);
        return new RunUp(
                id,
                recording.offsetAt(id),
                recording.from(Recording.Table.RECEIVED, id).stream()
                        .map(Row::time)
                        .findFirst()
                        .orElse(time));
    }

    /** Whether each received row is a datagram that ended its packet when it came. */
    static boolean hasDatagrams(Recording recording) {
        String link = recording.property("link");
        return recording.knowsDatagrams()
                && link.startsWith("udp:")
                && LinkSpec.parse(link).hasDatagrams();
    }

    /** Whether it is the very start. */
    boolean isWhole() {
        return offset == 0;
    }

    /** Gives the downlink the latest packets from before, and this place in the stream. */
    void prepare(Recording recording, Downlink downlink) {
        downlink.expectDatagrams(hasDatagrams(recording));
        downlink.restart(offset);
        recording
                .latest(offset)
                .forEach(packet -> downlink.recall(packet.bytes().toArray(), packet.time()));
    }
}
