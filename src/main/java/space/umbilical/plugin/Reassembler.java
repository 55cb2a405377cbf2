package space.umbilical.plugin;

import java.util.List;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;

/** Puts together what is too long for one packet. One serves one stream, on one thread. */
public interface Reassembler {
    Reassembler NONE = (packet, offset, received, problems) -> List.of();

    /** What comes out. The offset is that of its first byte in the stream. */
    sealed interface Result {}

    /** Bytes for a definition that is marked as reassembled. If they are incomplete, the problems say so. */
    record Assembly(long offset, Bytes content, List<Finding> problems) implements Result {}

    /** Bytes that belong to nothing, because its start was lost. */
    record Stray(long offset, Bytes content, String reason) implements Result {}

    /**
     * Hears every sound packet.
     *
     * @param received in seconds; NaN where the time of reception is unknown
     * @param problems those of the packet itself
     */
    List<Result> accept(Packet packet, long offset, double received, List<Finding> problems);

    /** Bytes were skipped at this point of the stream. */
    default void skipped() {}

    /** The stream has ended or broken: gives up what is held. */
    default List<Result> finish() {
        return List.of();
    }
}
