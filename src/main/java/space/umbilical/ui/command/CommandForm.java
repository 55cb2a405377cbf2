package space.umbilical.ui.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.LoadFile;
import space.umbilical.ui.builder.MissingArguments;

/**
 * The model behind the command form. It holds one command, or all the commands of an opened file, with their arguments
 * as typed. An argument has no value until the operator or the definition gives it one. It needs no screen.
 */
final class CommandForm {
    /**
     * Everything that undo restores.
     *
     * @param index the command that the form displays
     * @param fileFindings the ambiguities found in the file, by command index. They apply until that command is edited.
     */
    record State(List<CommandRequest> requests, int index, Map<Integer, List<Finding>> fileFindings) {}

    private final Definition definition;
    /** The arguments last typed for each command, which return when that command is selected again. */
    private final Map<String, CommandRequest> lastTyped = new HashMap<>();

    private State state;

    CommandForm(Definition definition, String firstCommand) {
        this.definition = definition;
        state = new State(List.of(CommandRequest.of(firstCommand)), 0, Map.of());
    }

    State state() {
        return state;
    }

    void restore(State snapshot) {
        state = snapshot;
    }

    CommandDefinition command() {
        return definition.command(request().command());
    }

    String typed(Field argument) {
        return request().arguments().getOrDefault(argument.name(), "");
    }

    void select(CommandDefinition command) {
        state = new State(
                List.of(lastTyped.getOrDefault(command.name(), CommandRequest.of(command.name()))), 0, Map.of());
    }

    /** Displays another of the loaded commands, wrapping around at either end. */
    void moveBy(int offset) {
        state = new State(
                state.requests, Math.floorMod(state.index + offset, state.requests.size()), state.fileFindings);
    }

    void set(Field argument, String text) {
        Map<String, String> arguments = new LinkedHashMap<>(request().arguments());
        if (text.isEmpty()) {
            arguments.remove(argument.name());
        } else {
            arguments.put(argument.name(), text);
        }
        List<CommandRequest> requests = new ArrayList<>(state.requests);
        requests.set(state.index, new CommandRequest(request().command(), arguments));
        Map<Integer, List<Finding>> remaining = new TreeMap<>(state.fileFindings);
        remaining.remove(state.index);
        state = new State(List.copyOf(requests), state.index, remaining);
        lastTyped.put(request().command(), request());
    }

    /** Loads commands that use mnemonics. If it throws {@link InputException}, the form is unchanged. */
    void load(List<CommandRequest> requests) {
        if (requests.isEmpty()) {
            throw new InputException("It contains no commands.");
        }
        state = new State(List.copyOf(requests), 0, Map.of());
    }

    /** Loads a file's commands. Normalising their spelling can hide an ambiguity, so those findings are kept. */
    void open(List<LoadFile.ListedCommand> commands, CommandCodec codec) {
        List<CommandRequest> requests = new ArrayList<>();
        Map<Integer, List<Finding>> hidden = new TreeMap<>();
        for (LoadFile.ListedCommand command : commands) {
            CommandRequest request = codec.expandShorthands(command.request());
            List<Finding> shown = codec.encode(request, 0).findings();
            hidden.put(
                    requests.size(),
                    Stream.concat(command.findings().stream(), codec.encode(command.request(), 0).findings().stream())
                            .filter(finding -> finding.isAmbiguity() && !shown.contains(finding))
                            .toList());
            requests.add(request);
        }
        load(requests);
        state = new State(state.requests, 0, hidden);
    }

    CommandSequence sequence() {
        return CommandSequence.of(
                        state.requests.size() == 1
                                ? command().describe()
                                : Numbers.count(state.requests.size(), "command"),
                        state.requests)
                .with(state.fileFindings.values().stream().flatMap(List::stream).toList());
    }

    List<Finding> summariseMissing(List<Finding> findings) {
        return state.requests.size() == 1 ? MissingArguments.summarise(command(), findings) : findings;
    }

    private CommandRequest request() {
        return state.requests.get(state.index);
    }
}
