package space.umbilical.commanding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import space.umbilical.codec.Finding;

/** The commander's view of its device: the link, the state of the instrument, and the log. */
public interface Uplink {
    /** Why nothing can be sent; empty while the link is up. */
    Optional<String> unavailableReason();

    OptionalLong mode();

    /** What the instrument's clock reads now; NaN if that is unknown. */
    double onboardSeconds();

    boolean isSimulated();

    /**
     * Puts the command into the history, and writes it through {@link SentCommand#write}.
     *
     * @param nextCounts the next sequence count of each source, to be kept for later runs before the command leaves
     */
    CompletableFuture<Void> send(SentCommand sentCommand, Map<List<Long>, Long> nextCounts);

    /** Discards the write that is under way, unless it ends promptly. */
    void abandonWrite();

    void log(Finding finding);

    /** Logs the finding, and raises an alarm that stays until it is acknowledged. */
    void alarm(Finding finding, String action);
}
