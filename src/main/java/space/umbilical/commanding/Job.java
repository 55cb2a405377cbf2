package space.umbilical.commanding;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.definition.Numbers;

/** An order on its way. The commander drives it under its lock; any thread reads {@link #status} or cancels. */
public final class Job {
    public enum State {
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    /** The text says what it is waiting for, or how it ended. */
    public record Status(State state, int done, int total, String text) {}

    final Order order;
    /** The mode in which the operator overrode the interlock, and why. The override holds for that mode alone. */
    final OptionalLong overriddenMode;

    final String override;

    private volatile Status status;
    private volatile boolean cancelled;
    private final Map<Integer, Transmission> transmissions = new ConcurrentHashMap<>();
    private final BitSet sent = new BitSet();
    private State ending = State.DONE;
    private int next;
    private int done;
    private @Nullable Transmission current;
    private @Nullable Expectation awaited;
    private Instant deadline = Instant.MAX;
    private String seen = "";
    private String confirmation = "";
    private String failure = "";

    Job(Order order, OptionalLong overriddenMode, String override) {
        this.order = order;
        this.overriddenMode = overriddenMode;
        this.override = override;
        status = new Status(State.RUNNING, 0, order.steps().size(), "Waiting for the line");
    }

    public Status status() {
        return status;
    }

    /** What became of a step, once it has been sent. */
    public Optional<Transmission> transmission(int step) {
        return Optional.ofNullable(transmissions.get(step));
    }

    public List<Request> requests() {
        return order.requests();
    }

    public boolean isRunning() {
        return status.state == State.RUNNING;
    }

    /** Sends no further command, but for those that undo an earlier one. One that has left cannot be called back. */
    public void cancel() {
        cancelled = true;
    }

    /** Takes stock, and gives the step that is ready to be sent, if any. */
    Order.@Nullable Step advance(Instant now) {
        if (current != null) {
            review(current, now);
        }
        int total = order.steps().size();
        if (cancelled && ending == State.DONE && (next < total || awaited != null)) {
            ending = State.CANCELLED;
            failure = "Cancelled after %s of %s".formatted(sent.cardinality(), Numbers.count(total, "command"));
            awaited = null;
        }
        while (ending != State.DONE && next < total && !undoesSent(order.steps().get(next))) {
            next++;
        }
        if (current == null && next == total) {
            finish(ending, ending == State.DONE ? confirmation : failure);
        }
        return isRunning() && current == null ? order.steps().get(next) : null;
    }

    void started(Transmission transmission, Instant now) {
        current = transmission;
        sent.set(next);
        transmissions.put(next, transmission);
        awaited = order.steps().get(next++).expectation();
        deadline = awaited == null ? Instant.MAX : now.plus(awaited.within());
        seen = "";
    }

    void see(Packet packet) {
        Expectation.Verdict verdict =
                awaited == null ? Expectation.Verdict.UNRELATED : awaited.test().apply(packet);
        switch (verdict.outcome()) {
            case UNRELATED -> {}
            case NOT_YET -> seen = verdict.text();
            case MET -> {
                confirmation = verdict.text();
                awaited = null;
            }
            case FAILED -> fail(verdict.text());
        }
    }

    void finish(State state, String text) {
        status = new Status(state, done, order.steps().size(), text);
    }

    private void review(Transmission transmission, Instant now) {
        Transmission.Progress progress = transmission.progress();
        String name = transmission.command().definition().name();
        if (progress.state() == Transmission.State.PENDING) {
            finish(State.RUNNING, name + " " + progress.word());
        } else if (progress.state() != Transmission.State.COMPLETE) {
            fail(name + " " + progress.word() + ": " + progress.detail());
        } else if (awaited == null) {
            done++;
            current = null;
            confirmation = confirmation.isEmpty() && next == order.steps().size() ? summary(progress) : confirmation;
        } else if (now.isAfter(deadline)) {
            fail(
                    seen.isEmpty()
                            ? "Waited %s in vain for %s".formatted(Numbers.text(awaited.within()), awaited.what())
                            : seen);
        } else {
            finish(State.RUNNING, "Waiting for " + awaited.what());
        }
    }

    private String summary(Transmission.Progress last) {
        return Numbers.count(order.steps().size(), "command") + " " + last.word()
                + (last.detail().isEmpty() ? "" : ": " + last.detail());
    }

    private boolean undoesSent(Order.Step step) {
        return step.undoes() >= 0 && sent.get(step.undoes());
    }

    private void fail(String reason) {
        failure = failure.isEmpty() ? reason : failure + ". Then " + reason;
        ending = State.FAILED;
        current = null;
        awaited = null;
    }
}
