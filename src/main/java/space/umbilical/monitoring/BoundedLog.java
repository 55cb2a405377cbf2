package space.umbilical.monitoring;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;

/** The newest entries of a log. Readers copy only what is new to them, so the writer is never held up for long. */
public final class BoundedLog<T> {
    /** What was added since a cursor. {@code kept} is how many entries the journal holds in all. */
    public record NewEntries<T>(List<T> entries, long cursor, int kept) {}

    private final ArrayDeque<T> entries = new ArrayDeque<>();
    private final long capacity;
    private final ToIntFunction<T> weight;
    private long load;
    private long added;

    public BoundedLog(int capacity) {
        this(capacity, entry -> 1);
    }

    /** The oldest entries go when their weights add up to more than the capacity. */
    public BoundedLog(long capacity, ToIntFunction<T> weight) {
        this.capacity = capacity;
        this.weight = weight;
    }

    public synchronized void add(T entry) {
        entries.addLast(entry);
        added++;
        load += weight.applyAsInt(entry);
        while (load > capacity && entries.size() > 1) {
            load -= weight.applyAsInt(entries.removeFirst());
        }
    }

    /** The entries after a cursor that an earlier call gave, or after 0, oldest first. */
    public synchronized NewEntries<T> since(long cursor) {
        List<T> news = new ArrayList<>();
        for (Iterator<T> back = entries.descendingIterator(); back.hasNext() && news.size() < added - cursor; ) {
            news.add(back.next());
        }
        Collections.reverse(news);
        return new NewEntries<>(news, added, entries.size());
    }

    /** How many entries have ever been added. */
    public synchronized long cursor() {
        return added;
    }

    /** Cursors stay valid. */
    public synchronized void clear() {
        entries.clear();
        load = 0;
    }

    public List<T> all() {
        return since(0).entries();
    }
}
