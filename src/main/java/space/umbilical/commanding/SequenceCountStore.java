package space.umbilical.commanding;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Keeps the next sequence count of each source between runs, so that a late report from one run cannot name a command of the next. */
public interface SequenceCountStore {
    /** Empty if no earlier run has sent a command. */
    Map<List<Long>, Long> load();

    /** Completes when the counts are stored, or cannot be. It never fails. */
    CompletableFuture<Void> save(Map<List<Long>, Long> next);
}
