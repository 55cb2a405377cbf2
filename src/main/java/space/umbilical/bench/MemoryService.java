package space.umbilical.bench;

import java.util.List;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Order;

/** How an instrument's memories are patched and dumped. */
public interface MemoryService {
    /**
     * One memory.
     *
     * @param step by how much the address grows from one word to the next
     * @param firstWritable greater than the last address if it cannot be patched
     */
    record Space(int id, String title, int wordBytes, int step, long first, long last, long firstWritable) {
        /** The address of the last of that many words. */
        public long end(long address, long words) {
            return address + (words - 1) * step;
        }

        public boolean isWritable() {
            return firstWritable <= last;
        }
    }

    /** Words out of a dump. The stride is the distance between their addresses. */
    record Chunk(Space space, long address, int stride, Bytes words) {}

    /** A command that asks for a dump, with the addresses of its first and last word. */
    record Dump(Request request, long first, long last) {}

    List<Space> spaces();

    /** The commands that write whole words. */
    List<Order.Step> patch(Space space, long address, byte[] words);

    List<Dump> dump(Space space, long address, int words);

    /** Empty unless the packet is a dump. */
    List<Chunk> read(Packet packet);

    /** What the operator should know before patching or dumping that memory. */
    String advice(Space space);

    /** Whether a dump right after a patch shows it. */
    default boolean showsPatches(Space space) {
        return true;
    }
}
