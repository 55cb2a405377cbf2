package space.umbilical.plugin;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;

/** How an instrument's memories are patched and dumped. */
public interface MemoryService {
    /**
     * One memory area.
     *
     * @param step the address increment from one word to the next
     * @param firstWritable greater than the last address if the memory cannot be patched
     */
    record Space(int id, String title, int wordBytes, int step, long first, long last, long firstWritable) {
        /** The address of the last word of a block. */
        public long lastAddress(long address, long words) {
            return address + (words - 1) * step;
        }

        public boolean isWritable() {
            return firstWritable <= last;
        }
    }

    /** Words of a dump or a patch. The stride is the distance between their addresses. */
    record Chunk(Space space, long address, int stride, Bytes words) {
        public NavigableMap<Long, Long> byAddress() {
            NavigableMap<Long, Long> values = new TreeMap<>();
            byte[] bytes = words.toArray();
            int width = space.wordBytes();
            for (int word = 0; word < bytes.length / width; word++) {
                values.put(address + (long) word * stride, Bits.read(bytes, 8 * width * word, 8 * width));
            }
            return values;
        }
    }

    /** The addresses of the first and the last word that a command asks for. */
    record Range(Space space, long first, long last) {}

    List<Space> spaces();

    /** The commands that write whole words. */
    List<CommandRequest> patch(Space space, long address, byte[] words);

    List<CommandRequest> dump(Space space, long address, int words);

    /** The words that a command writes. Empty unless it is a patch. */
    List<Chunk> written(Telecommand command);

    /** Empty unless the command asks for a dump of one block. */
    Optional<Range> requested(Telecommand command);

    /** Empty unless the packet is a dump. */
    List<Chunk> read(Packet packet);

    /** What the operator should know before patching or dumping that memory. */
    String advice(Space space);

    /** Whether a dump directly after a patch shows the patched words. */
    default boolean showsPatches(Space space) {
        return true;
    }
}
