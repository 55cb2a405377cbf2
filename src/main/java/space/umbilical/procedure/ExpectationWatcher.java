package space.umbilical.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/** Looks for the packet that one 'expect' step is about. */
final class ExpectationWatcher {
    private final StepAction.Expect expect;
    private @Nullable Packet match;

    private String lastSeen = "";
    private boolean due;

    ExpectationWatcher(StepAction.Expect expect) {
        this.expect = expect;
    }

    /** For 'expect no packet', the watcher is met by the packet that must not come. */
    static Optional<ExpectationWatcher> of(StepAction action) {
        if (action instanceof StepAction.ExpectNone none) {
            return Optional.of(new ExpectationWatcher(new StepAction.Expect(none.packets(), List.of(), none.during())));
        }
        return action instanceof StepAction.Expect expect
                ? Optional.of(new ExpectationWatcher(expect))
                : Optional.empty();
    }

    /** Its own step has begun. */
    void begin() {
        due = true;
    }

    boolean isMet() {
        return match != null;
    }

    /** Whether no later packet can change that. A periodic packet is replaced by the next one until the step begins. */
    boolean isMetForGood() {
        return match != null && (due || requireNonNull(match.definition()).period() == null);
    }

    void accept(Packet packet) {
        PacketDefinition kind = packet.definition();
        DecodedFields fields = packet.fields();
        boolean concerns = kind != null
                && (expect.packets().isEmpty() || expect.packets().contains(kind.name()))
                && expect.conditions().stream()
                        .allMatch(condition ->
                                fields.plan().slot(condition.field().name()) >= 0);
        if (kind == null || !concerns || isMetForGood()) {
            return;
        }
        if (packet.isDamaged()) {
            lastSeen = "a damaged " + kind.name() + " came";
            return;
        }
        lastSeen = expect.conditions().stream()
                .filter(condition -> !condition.isMetBy(fields))
                .map(condition -> condition.measured(fields) + ", expected " + condition.text())
                .collect(joining("; "));
        match = lastSeen.isEmpty() ? packet : null;
    }

    /** The name of the packet that met it. */
    String metBy() {
        return requireNonNull(requireNonNull(match).definition()).name();
    }

    /** Why the last packet did not meet it; empty if none has come. */
    String unmet() {
        return lastSeen;
    }

    /** What met it, or else what came last. */
    String text() {
        if (match != null) {
            return measured(match);
        }
        return "Not met within %s: %s"
                .formatted(Numbers.text(expect.within()), lastSeen.isEmpty() ? "no such packet came" : lastSeen);
    }

    private String measured(Packet packet) {
        return (expect.packets().size() > 1 ? metBy() + ": " : "")
                + (expect.conditions().isEmpty()
                        ? packet.describe()
                        : expect.conditions().stream()
                                .map(condition -> condition.measured(packet.fields()))
                                .collect(joining(", ")));
    }
}
