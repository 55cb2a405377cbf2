package space.umbilical.bench.memory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import space.umbilical.plugin.MemoryService;

/** The words that are known of one memory, by address. For one thread. */
public final class MemoryImage {
    private static final int PAGE = 1024;

    private static final class Page {
        final long[] words = new long[PAGE];
        final BitSet known = new BitSet(PAGE);
    }

    private final Map<Long, Page> pages = new HashMap<>();
    private final int step;

    public MemoryImage(int step) {
        this.step = step;
    }

    public void put(MemoryService.Chunk chunk) {
        chunk.byAddress().forEach(this::put);
    }

    public void put(long address, long word) {
        Page page = pages.computeIfAbsent(address / step / PAGE, number -> new Page());
        page.words[(int) (address / step % PAGE)] = word;
        page.known.set((int) (address / step % PAGE));
    }

    public OptionalLong get(long address) {
        Page page = pages.get(address / step / PAGE);
        int index = (int) (address / step % PAGE);
        return page != null && page.known.get(index) ? OptionalLong.of(page.words[index]) : OptionalLong.empty();
    }

    public void clear() {
        pages.clear();
    }
}
