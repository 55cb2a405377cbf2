package space.umbilical.ui.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import space.umbilical.bench.LoadFile;
import space.umbilical.codec.CommandCodec;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Order;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.ui.builder.Blanks;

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
    record State(List<Request> requests, int index, Map<Integer, List<Finding>> fileFindings) {}

    private final Definition definition;
    /** What was last typed for each command, for when it is chosen again. */
    private final Map<String, Request> drafts = new HashMap<>();

    private State state;

    CommandForm(Definition definition, String first) {
        this.definition = definition;
        state = new State(List.of(Request.of(first)), 0, Map.of());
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
        state = new State(List.of(drafts.getOrDefault(command.name(), Request.of(command.name()))), 0, Map.of());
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
        List<Request> requests = new ArrayList<>(state.requests);
        requests.set(state.index, new Request(request().command(), arguments));
        Map<Integer, List<Finding>> left = new TreeMap<>(state.fileFindings);
        left.remove(state.index);
        state = new State(List.copyOf(requests), state.index, left);
        drafts.put(request().command(), request());
    }

    /** Takes commands that are spelled out by mnemonic. Throws {@link InputException}, and is then unchanged. */
    void load(List<Request> requests) {
        if (requests.isEmpty()) {
            throw new InputException("There is no command in it.");
        }
        state = new State(List.copyOf(requests), 0, Map.of());
    }

    /** Takes a file's commands. An ambiguity that spelling them out would hide stays among the findings. */
    void open(List<LoadFile.ListedCommand> commands, CommandCodec codec) {
        List<Request> requests = new ArrayList<>();
        Map<Integer, List<Finding>> hidden = new TreeMap<>();
        for (LoadFile.ListedCommand command : commands) {
            Request request = codec.spelledOut(command.request());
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

    Order order() {
        return Order.of(
                        state.requests.size() == 1
                                ? command().describe()
                                : Numbers.count(state.requests.size(), "command"),
                        state.requests)
                .with(state.fileFindings.values().stream().flatMap(List::stream).toList());
    }

    List<Finding> soften(List<Finding> findings) {
        return state.requests.size() == 1 ? Blanks.soften(command(), findings) : findings;
    }

    private Request request() {
        return state.requests.get(state.index);
    }
}
