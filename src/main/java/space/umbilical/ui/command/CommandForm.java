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
 * The model behind the command form: the command that is being edited, or the several of an opened file, with their
 * arguments as typed. No argument has a value until the operator or the definition gives it one. Needs no screen.
 */
final class CommandForm {
    /**
     * All that undo brings back.
     *
     * @param fileFindings by the command's place, what was ambiguous in its file. They hold until it is edited.
     */
    record State(List<CommandRequest> requests, int index, Map<Integer, List<Finding>> fileFindings) {}

    private final Definition definition;
    /** What was last typed for each command, for when it is chosen again. */
    private final Map<String, CommandRequest> drafts = new HashMap<>();

    private State state;

    CommandForm(Definition definition, String first) {
        this.definition = definition;
        state = new State(List.of(CommandRequest.of(first)), 0, Map.of());
    }

    State state() {
        return state;
    }

    void restore(State earlier) {
        state = earlier;
    }

    CommandDefinition command() {
        return definition.command(request().command());
    }

    String typed(Field argument) {
        return request().arguments().getOrDefault(argument.name(), "");
    }

    void choose(CommandDefinition command) {
        state = new State(List.of(drafts.getOrDefault(command.name(), CommandRequest.of(command.name()))), 0, Map.of());
    }

    void step(int by) {
        state = new State(state.requests, Math.floorMod(state.index + by, state.requests.size()), state.fileFindings);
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
        Map<Integer, List<Finding>> left = new TreeMap<>(state.fileFindings);
        left.remove(state.index);
        state = new State(List.copyOf(requests), state.index, left);
        drafts.put(request().command(), request());
    }

    /** Takes commands that are spelled out by mnemonic. Throws {@link InputException}, and is then unchanged. */
    void load(List<CommandRequest> requests) {
        if (requests.isEmpty()) {
            throw new InputException("There is no command in it.");
        }
        state = new State(List.copyOf(requests), 0, Map.of());
    }

    /** Takes a file's commands. An ambiguity that spelling them out would hide stays among the findings. */
    void open(List<LoadFile.ListedCommand> commands, CommandCodec codec) {
        List<CommandRequest> requests = new ArrayList<>();
        Map<Integer, List<Finding>> hidden = new TreeMap<>();
        for (LoadFile.ListedCommand command : commands) {
            CommandRequest request = codec.spelledOut(command.request());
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

    List<Finding> soften(List<Finding> findings) {
        return state.requests.size() == 1 ? MissingArguments.soften(command(), findings) : findings;
    }

    private CommandRequest request() {
        return state.requests.get(state.index);
    }
}
