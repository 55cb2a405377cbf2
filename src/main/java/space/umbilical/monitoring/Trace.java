package space.umbilical.monitoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The recent history of one quantity. One thread appends; any number read, without a lock, through {@link #snapshot}.
 * Samples lie in blocks that are never rewritten, each with its extremes, so that a plot can thin a million of them
 * without losing a spike. Appending allocates once per block.
 */
public final class Trace {
    private static final int BLOCK = 256;
    /** A clock that steps back by more than this was reset, and its history cannot share an axis with the old one. */
    private static final double RESET_SECONDS = 600;

    private static final int MAX_FLAGGED_SPANS = 1024;

    /** A stretch of time in which the samples have a flag. */
    public record FlaggedSpan(String flag, double from, double to) {}

    private static final class Block {
        final double[] times = new double[BLOCK];
        final double[] values = new double[BLOCK];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        /** Written last, which publishes the sample and the extremes. */
        final AtomicInteger count = new AtomicInteger();
    }

    private final String name;
    private final String title;
    private final String unit;
    private final int maxBlocks;
    private volatile Block[] blocks = {};
    /** Added to the times in the blocks. */
    private volatile double shift;

    /** In the order of their ends, and without the shift. */
    private volatile List<FlaggedSpan> flagged = List.of();

    private volatile boolean overflowed;
    private double latest = Double.NEGATIVE_INFINITY;

    public Trace(String name, String title, String unit, int capacity) {
        this.name = name;
        this.title = title;
        this.unit = unit;
        maxBlocks = capacity / BLOCK + 1;
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public String unit() {
        return unit;
    }

    /** Keeps the order of arrival: a sample that is a little older than the last takes its time. NaN is a gap. */
    public void add(double when, double value) {
        double time = when - shift;
        boolean reset = time < latest - RESET_SECONDS;
        latest = reset ? time : Math.max(latest, time);
        if (reset) {
            flagged = List.of();
        }
        Block[] now = reset ? new Block[0] : blocks;
        if (now.length == 0 || now[now.length - 1].count.get() == BLOCK) {
            overflowed = now.length == maxBlocks;
            now = Arrays.copyOfRange(now, now.length == maxBlocks ? 1 : 0, now.length + 1);
            now[now.length - 1] = new Block();
            blocks = now;
        }
        Block block = now[now.length - 1];
        int index = block.count.get();
        block.times[index] = latest;
        block.values[index] = Double.isFinite(value) ? value : Double.NaN;
        if (Double.isFinite(value)) {
            block.least = Math.min(block.least, value);
            block.most = Math.max(block.most, value);
        }
        block.count.lazySet(index + 1);
    }

    /**
     * Flags the samples between two times. It extends a span of that flag that ends less than the tolerance before. For
     * the thread that appends.
     */
    void flag(String flag, double from, double to, double tolerance) {
        List<FlaggedSpan> next = new ArrayList<>(flagged);
        double start = from - shift;
        for (int i = next.size() - 1; i >= 0; i--) {
            if (next.get(i).flag.equals(flag)) {
                start = Math.abs(next.get(i).to - start) < tolerance ? next.remove(i).from : start;
                break;
            }
        }
        next.add(new FlaggedSpan(flag, start, to - shift));
        flagged = List.copyOf(next.subList(Math.max(0, next.size() - MAX_FLAGGED_SPANS), next.size()));
    }

    /** The flagged spans that reach into a range of time. */
    public List<FlaggedSpan> flaggedSpans(double from, double to) {
        double by = shift;
        return flagged.stream()
                .filter(span -> span.to + by > from && span.from + by <= to)
                .map(span -> new FlaggedSpan(span.flag, span.from + by, span.to + by))
                .toList();
    }

    /** The time of its oldest sample once older ones have been let go; until then minus infinity. */
    public double keptSince() {
        Snapshot now = snapshot();
        return overflowed && now.size() > 0 ? now.time(0) : Double.NEGATIVE_INFINITY;
    }

    /** For the thread that appends. */
    void clear() {
        blocks = new Block[0];
        flagged = List.of();
        latest = Double.NEGATIVE_INFINITY;
        overflowed = false;
    }

    /** Moves the whole history along the axis. For the thread that appends. */
    void move(double by) {
        double before = shift;
        shift = before + by;
    }

    public Snapshot snapshot() {
        return new Snapshot(blocks, shift);
    }

    /** The samples at one moment, oldest first. Later ones do not change it. */
    public static final class Snapshot {
        private final Block[] blocks;
        private final int size;

        private final double shift;

        private Snapshot(Snapshot whole, int size) {
            blocks = whole.blocks;
            shift = whole.shift;
            this.size = size;
        }

        /** The samples up to that time. */
        public Snapshot until(double time) {
            return new Snapshot(this, after(time));
        }

        private Snapshot(Block[] blocks, double shift) {
            this.shift = shift;
            this.blocks = blocks;
            size = blocks.length == 0 ? 0 : (blocks.length - 1) * BLOCK + blocks[blocks.length - 1].count.get();
        }

        public int size() {
            return size;
        }

        public double time(int index) {
            return blocks[index / BLOCK].times[index % BLOCK] + shift;
        }

        public double value(int index) {
            return blocks[index / BLOCK].values[index % BLOCK];
        }

        /** The index of the first sample after that time; {@link #size} if there is none. */
        public int after(double time) {
            int low = 0;
            int high = size;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (time(middle) <= time) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        private static void widen(double[] values, int from, int to, double[] extremes) {
            double least = extremes[0];
            double most = extremes[1];
            for (int i = from; i < to; i++) {
                least = values[i] < least ? values[i] : least;
                most = values[i] > most ? values[i] : most;
            }
            extremes[0] = least;
            extremes[1] = most;
        }

        /** Widens {@code extremes}, least then most, to hold the samples from one index up to another. */
        public void widen(int from, int to, double[] extremes) {
            for (int index = from; index < to; ) {
                if (index % BLOCK == 0 && index + BLOCK <= to) {
                    extremes[0] = Math.min(extremes[0], blocks[index / BLOCK].least);
                    extremes[1] = Math.max(extremes[1], blocks[index / BLOCK].most);
                    index += BLOCK;
                } else {
                    int end = Math.min(to, (index / BLOCK + 1) * BLOCK);
                    widen(blocks[index / BLOCK].values, index % BLOCK, index % BLOCK + end - index, extremes);
                    index = end;
                }
            }
        }
    }
}
