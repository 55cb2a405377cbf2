package space.umbilical.commanding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.Telecommand;

/**
 * The telemetry checks and undo steps of a sequence of commands. The instrument's rules derive them from the commands
 * alone, so a sequence has the same ones whether it comes from a builder, a form, a file or a procedure. A check may keep
 * state, so one object serves one execution. Commands are counted from 0.
 */
public final class Safeguards {
    /** Finds the checks and undo steps that an instrument's commands need. */
    @FunctionalInterface
    public interface Rules {
        Rules NONE = safeguards -> {};

        void addTo(Safeguards safeguards);
    }

    private final List<Telecommand> commands;
    private final Map<Integer, TelemetryCheck> checks = new TreeMap<>();
    private final Map<Integer, Integer> undone = new TreeMap<>();

    private Safeguards(List<Telecommand> commands) {
        this.commands = commands;
    }

    public static Safeguards of(List<Telecommand> commands, Rules rules) {
        Safeguards safeguards = new Safeguards(commands);
        rules.addTo(safeguards);
        return safeguards;
    }

    public List<Telecommand> commands() {
        return commands;
    }

    public DecodedFields fields(int index) {
        return commands.get(index).fields();
    }

    /** The places of the commands of that name, in order. */
    public IntStream indexesOf(String command) {
        return IntStream.range(0, commands.size())
                .filter(index -> commands.get(index).definition().name().equals(command));
    }

    /** The place of the last command of that name before the index. */
    public OptionalInt lastBefore(int index, String command) {
        return indexesOf(command).filter(earlier -> earlier < index).max();
    }

    /** The command succeeds only when this telemetry has come too. */
    public void expect(int index, TelemetryCheck check) {
        checks.put(index, check);
    }

    /** The command undoes an earlier one. If that one was sent, this one is sent even after a failure or a cancellation. */
    public void undo(int index, int earlier) {
        undone.put(index, earlier);
    }

    public Optional<TelemetryCheck> check(int index) {
        return Optional.ofNullable(checks.get(index));
    }

    /** The earlier command that this one undoes, if any. */
    public Optional<Integer> undoneBy(int index) {
        return Optional.ofNullable(undone.get(index));
    }

    /** The places of the undo steps, in order. */
    Set<Integer> undoSteps() {
        return undone.keySet();
    }

    public boolean isEmpty() {
        return checks.isEmpty() && undone.isEmpty();
    }

    /** One sentence for each kind of check, and for each undo step. */
    public List<String> describe() {
        return Stream.concat(
                        checks.entrySet().stream()
                                .map(check -> "After %s, the console waits for %s."
                                        .formatted(
                                                name(check.getKey()),
                                                check.getValue().what())),
                        undone.entrySet().stream()
                                .map(undo -> "Once %s has left, %s is sent even after a failure or a cancellation."
                                        .formatted(name(undo.getValue()), name(undo.getKey()))))
                .distinct()
                .toList();
    }

    private String name(int index) {
        return commands.get(index).definition().name();
    }
}
