package space.umbilical.procedure;

import static java.util.stream.Collectors.joining;

import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/** Looks at the packets that come for an expectation, from the start of the step before it. */
final class ExpectationWatcher {
    private final StepAction.Expect expect;
    private @Nullable Packet match;

    private String lastSeen = "";
    private boolean due;

    ExpectationWatcher(StepAction.Expect expect) {
        this.expect = expect;
    }

    /** Its own step has begun. */
    void begin() {
        due = true;
    }

    boolean isMet() {
        return match != null;
    }

    void see(Packet packet) {
        PacketDefinition kind = packet.definition();
        DecodedFields fields = packet.fields();
        boolean concerns = kind != null
                && (expect.packet().isEmpty() || packet.is(expect.packet()))
                && expect.conditions().stream()
                        .allMatch(condition ->
                                fields.plan().slot(condition.field().name()) >= 0);
        // Housekeeping that has changed again before the step begins is stale, even if it came in time.
        if (kind == null || !concerns || (match != null && (due || kind.every() == null))) {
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
        return expect.conditions().isEmpty()
                ? packet.inWords()
                : expect.conditions().stream()
                        .map(condition -> condition.measured(packet.fields()))
                        .collect(joining(", "));
    }
}
