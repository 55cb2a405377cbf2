package space.umbilical.plugin;

import java.util.List;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;

/** Reassembles data that is too long for one packet. Each stream has its own instance. Not thread-safe. */
public interface Reassembler {
    Reassembler NONE = (packet, offset, received, problems) -> List.of();

    /** An output of the reassembler. Its offset is the stream offset of its first byte. */
    sealed interface Result {}

    /** Bytes for a definition that is marked as reassembled. If they are incomplete, the problems say so. */
    record Assembly(long offset, Bytes content, List<Finding> problems) implements Result {}

    /** Bytes that cannot be used, because the start of their data was lost. */
    record Orphan(long offset, Bytes content, String reason) implements Result {}

    /** A finding about data that gives no result of its own. */
    record Notice(Finding finding) implements Result {}

    /**
     * Called for every undamaged packet.
     *
     * @param received the reception time in seconds, or NaN if it is unknown
     * @param problems takes any problem with this packet itself
     */
    List<Result> accept(Packet packet, long offset, double received, List<Finding> problems);

    /** For an instrument that splits several kinds of data. Each reassembler sees every packet. */
    static Reassembler allOf(Reassembler... each) {
        return new Reassembler() {
            @Override
            public List<Result> accept(Packet packet, long offset, double received, List<Finding> problems) {
                return Stream.of(each)
                        .flatMap(one -> one.accept(packet, offset, received, problems).stream())
                        .toList();
            }

            @Override
            public void skipped() {
                Stream.of(each).forEach(Reassembler::skipped);
            }

            @Override
            public List<Result> finish() {
                return Stream.of(each).flatMap(one -> one.finish().stream()).toList();
            }
        };
    }

    /** Called when bytes were skipped at this point of the stream. */
    default void skipped() {}

    /** Called when the stream has ended or was interrupted. Returns all incomplete data. */
    default List<Result> finish() {
        return List.of();
    }
}
