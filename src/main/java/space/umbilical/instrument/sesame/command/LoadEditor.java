package space.umbilical.instrument.sesame.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bench.Device;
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
 * The model behind a builder: the arguments of one command as they are typed, and whether a second command is to
 * follow it. Its files are plain lists of commands. Needs no screen.
 */
public class LoadEditor {
    /** All that undo brings back. An argument that is not there has its default. */
    public record State(Map<String, String> typed, boolean followed) {}

    final Device device;
    /** It knows no rules, so that a load which breaks one can still be shown. */
    private final CommandCodec lenient;

    private final CommandDefinition command;
    private final String follower;
    private State state = new State(Map.of(), true);

    LoadEditor(Device device, String command, String follower) {
        this.device = device;
        this.command = device.definition().command(command);
        this.follower = follower;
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

    /** As it is typed, or else its default. */
    public String text(String name) {
        String preset = command.layout()
                .field(name)
                .map(field -> field.input().preset())
                .orElse("");
        return state.typed.getOrDefault(name, preset);
    }

    public void set(String name, String text) {
        Map<String, String> typed = new LinkedHashMap<>(state.typed);
        typed.put(name, text);
        state = new State(Collections.unmodifiableMap(typed), state.followed);
    }

    public void setFollowed(boolean followed) {
        state = new State(state.typed, followed);
    }

    /** Empty if what is typed is no value of that argument. */
    public OptionalLong raw(String name) {
        try {
            return OptionalLong.of(ArgumentParser.number(field(name), text(name), new ArrayList<>()));
        } catch (InputException refused) {
            return OptionalLong.empty();
        }
    }

    /** An emptied field stays in the request, and is refused: its default must not go out unseen. */
    public CommandRequest request() {
        return new CommandRequest(command.name(), state.typed);
    }

    public List<CommandRequest> requests() {
        return state.followed ? List.of(request(), CommandRequest.of(follower)) : List.of(request());
    }

    public void save(Path file) {
        LoadFile.write(file, device.instrument(), requests());
    }

    /** Throws {@link InputException}, and is then unchanged. */
    public void open(Path file) {
        load(LoadFile.readUnchecked(file, device.instrument()));
    }

    /** Throws {@link InputException}, and is then unchanged. */
    public void take(List<Telecommand> commands) {
        load(commands.stream().map(lenient::request).toList());
    }

    /** The fields of the command, if each argument by itself is valid. */
    Optional<DecodedFields> fields() {
        return Optional.ofNullable(lenient.encode(request(), 0).command()).map(Telecommand::fields);
    }

    Map<String, String> named(CommandRequest request) {
        return lenient.byMnemonic(request).arguments();
    }

    void load(List<CommandRequest> requests) {
        List<String> names = requests.stream()
                .map(request -> device.definition().command(request.command()).name())
                .toList();
        if (!names.equals(List.of(command.name())) && !names.equals(List.of(command.name(), follower))) {
            throw new InputException(
                    "This builder takes %s, alone or with %s after it, and here is %s. The Commands panel takes any list."
                            .formatted(
                                    command.name(),
                                    follower,
                                    names.isEmpty() ? "no command" : String.join(", ", names)));
        }
        state = new State(named(requests.get(0)), names.size() == 2);
    }
}
