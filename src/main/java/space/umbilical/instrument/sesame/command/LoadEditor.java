package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import space.umbilical.bench.Device;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.plugin.LoadFile;

/**
 * The model behind a builder: the typed arguments of one load command, and whether a second command follows it. Its
 * files are plain lists of commands. Needs no screen.
 */
public class LoadEditor {
    /**
     * Everything that undo restores. An argument that is missing has its default.
     *
     * @param prepared whether the preparation is sent before the follow-up command
     */
    public record State(Map<String, String> typed, boolean followUp, boolean prepared) {
        State with(Map<String, String> arguments) {
            return new State(Collections.unmodifiableMap(arguments), followUp, prepared);
        }
    }

    final Device device;
    /** This codec skips the jobcard rules, so that a load which breaks one can still be shown. */
    private final CommandCodec lenient;

    private final CommandDefinition command;
    private final String followUpCommand;
    private final List<CommandRequest> preparation;
    private State state = new State(Map.of(), true, false);

    /** @param preparation the commands that may be sent between the load and its follow-up command */
    LoadEditor(Device device, String command, List<CommandRequest> preparation, String followUpCommand) {
        this.preparation = preparation;
        this.device = device;
        this.command = device.definition().command(command);
        this.followUpCommand = followUpCommand;
        lenient = new CommandCodec(device.definition(), new SesameRules(device.definition(), false));
    }

    public State state() {
        return state;
    }

    public void restore(State earlier) {
        state = earlier;
    }

    public Field field(String name) {
        return Names.find(name, command.arguments(), "argument");
    }

    /** An argument's text as typed, or else its default. */
    public String text(String name) {
        String preset = command.layout()
                .field(name)
                .map(field -> field.input().defaultValue())
                .orElse("");
        return state.typed.getOrDefault(name, preset);
    }

    public void set(String name, String text) {
        Map<String, String> typed = new LinkedHashMap<>(state.typed);
        typed.put(name, text);
        state = state.with(typed);
    }

    public void setFollowUp(boolean followUp) {
        state = new State(state.typed, followUp, followUp && state.prepared);
    }

    public void setPrepared(boolean prepared) {
        state = new State(state.typed, prepared || state.followUp, prepared);
    }

    /** An argument's raw value. Empty if the typed text is invalid. */
    public OptionalLong raw(String name) {
        try {
            return OptionalLong.of(ArgumentParser.number(field(name), text(name), new ArrayList<>()));
        } catch (InputException refused) {
            return OptionalLong.empty();
        }
    }

    /**
     * A field that the user has emptied stays in the request and is refused, so that its default is never sent
     * unnoticed.
     */
    public CommandRequest request() {
        return new CommandRequest(command.name(), state.typed);
    }

    public List<CommandRequest> requests() {
        List<CommandRequest> requests = new ArrayList<>(List.of(request()));
        if (state.prepared) {
            requests.addAll(preparation);
        }
        if (state.followUp) {
            requests.add(CommandRequest.of(followUpCommand));
        }
        return requests;
    }

    public void save(Path file) {
        LoadFile.write(file, device.instrument(), requests());
    }

    /** Reads a file. Throws {@link InputException} and changes nothing if it holds other commands. */
    public void open(Path file) {
        load(LoadFile.readUnchecked(file, device.instrument()));
    }

    /**
     * Takes the arguments of decoded commands. Throws {@link InputException} and changes nothing if they are other
     * commands.
     */
    public void take(List<Telecommand> commands) {
        load(commands.stream().map(lenient::request).toList());
    }

    /** The fields of the command, if each argument by itself is valid. */
    Optional<DecodedFields> fields() {
        return Optional.ofNullable(lenient.encode(request(), 0).command()).map(Telecommand::fields);
    }

    Map<String, String> argumentsByMnemonic(CommandRequest request) {
        return lenient.withMnemonics(request).arguments();
    }

    void load(List<CommandRequest> requests) {
        List<String> names = requests.stream()
                .map(request -> device.definition().command(request.command()).name())
                .toList();
        boolean prepared = names.size() > 2 && isPreparation(requests.subList(1, names.size() - 1));
        List<String> ends = prepared ? List.of(names.get(0), names.get(names.size() - 1)) : names;
        if (!ends.equals(List.of(command.name())) && !ends.equals(List.of(command.name(), followUpCommand))) {
            throw new InputException(
                    "This builder takes %s, alone or with %s after it%s, but this is %s. The Commands panel takes any list."
                            .formatted(
                                    command.name(),
                                    followUpCommand,
                                    preparation.isEmpty()
                                            ? ""
                                            : preparation.stream()
                                                    .map(CommandRequest::toString)
                                                    .collect(joining(" and ", " (between them, only ", ")")),
                                    names.isEmpty() ? "no command" : String.join(", ", names)));
        }
        state = new State(argumentsByMnemonic(requests.get(0)), names.size() > 1, prepared);
    }

    /** Compares bytes, since a file may spell the same commands in another way. */
    private boolean isPreparation(List<CommandRequest> requests) {
        Function<CommandRequest, Optional<String>> bytes = request ->
                Optional.ofNullable(lenient.encode(request, 0).command()).map(encoded -> Hex.plain(encoded.bytes()));
        return requests.stream()
                .map(bytes)
                .toList()
                .equals(preparation.stream().map(bytes).toList());
    }
}
