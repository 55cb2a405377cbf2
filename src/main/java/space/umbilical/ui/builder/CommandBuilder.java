package space.umbilical.ui.builder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TextField;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.plugin.LoadFile;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/** A builder whose form edits the arguments of one command. It stores each argument as the text that was typed. */
public abstract class CommandBuilder extends BuilderPanel<Map<String, String>> {
    private final CommandDefinition command;
    private Map<String, String> typed;

    protected CommandBuilder(PanelContext context, String name, Map<String, String> initialArguments) {
        super(context);
        command = device.definition().command(name);
        typed = Map.copyOf(initialArguments);
    }

    /** Returns the sequence that sends the command. A subclass may add commands before or after it. */
    protected CommandSequence sequence(CommandRequest request) {
        return CommandSequence.of(command.title(), List.of(request));
    }

    /** Called after Open or Paste hex with all the commands read, by mnemonic. Override it if {@link #sequence} adds any. */
    protected void onLoaded(List<CommandRequest> requests) {}

    @Override
    protected final Map<String, String> state() {
        return typed;
    }

    @Override
    protected final void restore(Map<String, String> state) {
        typed = state;
    }

    @Override
    protected final void open(Path file) {
        loadRequests(LoadFile.readUnchecked(file, device.instrument()));
    }

    @Override
    protected final void save(Path file) {
        LoadFile.write(file, device.instrument(), sequence(request()).requests());
    }

    @Override
    protected final void load(List<Telecommand> commands) {
        loadRequests(
                commands.stream().map(device.instrument().commands()::request).toList());
    }

    @Override
    protected final void setForm(Node form) {
        onUpdate(() -> preview.show(sequence(request()), findings -> MissingArguments.summarise(command, findings)));
        super.setForm(form);
    }

    protected final Field field(String name) {
        return Names.find(name, command.arguments(), "argument");
    }

    /** Returns the argument as it was typed, or else its default. */
    protected final String text(String name) {
        return typed.getOrDefault(
                name, Objects.requireNonNullElse(field(name).input().defaultValue(), ""));
    }

    /** Returns the argument's raw value, or nothing while its text is invalid or ambiguous. */
    protected final OptionalLong raw(String name) {
        try {
            List<Finding> findings = new ArrayList<>();
            long raw = ArgumentParser.number(field(name), text(name), findings);
            return findings.stream().anyMatch(Finding::isAmbiguity) ? OptionalLong.empty() : OptionalLong.of(raw);
        } catch (InputException reportedInPreview) {
            return OptionalLong.empty();
        }
    }

    /** Sets several arguments in one edit. See {@link #change(String, Runnable)} for the group. */
    protected final void set(Map<String, String> changes, String group) {
        change(group, () -> put(changes));
    }

    protected final TextField textField(String name, double width) {
        TextField input = Controls.width(Controls.styled(new TextField(), "number", "entry"), width);
        bindText(input, name, () -> text(name), value -> put(Map.of(name, value)));
        onUpdate(() -> Controls.setPseudoClass(
                input, "danger", raw(name).isEmpty() && !text(name).isEmpty()));
        return linkControl(input, name);
    }

    /** Creates a drop-down list of the argument's labels, or of its allowed numbers if it has no labels. */
    protected final ComboBox<Long> choice(String name, double width) {
        Field field = field(name);
        List<Long> values = field.conversion() instanceof Labels
                ? List.copyOf(ArgumentFormatter.choices(field).keySet())
                : LongStream.rangeClosed(
                                field.allowed().lowest().longValue(),
                                field.allowed().highest().longValue())
                        .boxed()
                        .toList();
        ComboBox<Long> box = Controls.width(
                Controls.styled(Controls.choice(values, raw -> ValueFormatter.text(field, raw)), "entry"), width);
        onUpdate(() -> box.setValue(raw(name).isPresent() ? raw(name).getAsLong() : null));
        box.valueProperty().addListener((property, old, value) -> {
            if (value != null) {
                set(Map.of(name, ArgumentFormatter.of(field, value)), "");
            }
        });
        return linkControl(box, name);
    }

    protected final <C extends Control> C linkControl(C control, String name) {
        return linkToBits(Controls.argument(control, name, field(name)), name);
    }

    private void put(Map<String, String> changes) {
        Map<String, String> next = new HashMap<>(typed);
        next.putAll(changes);
        typed = Map.copyOf(next);
    }

    private CommandRequest request() {
        Map<String, String> arguments = new LinkedHashMap<>();
        command.arguments().stream()
                .map(Field::name)
                .filter(typed::containsKey)
                .forEach(name -> arguments.put(name, text(name)));
        // An emptied field that has a default stays in the request, so that the default is not sent unnoticed.
        arguments
                .entrySet()
                .removeIf(entry -> entry.getValue().isBlank()
                        && field(entry.getKey()).input().defaultValue() == null);
        return new CommandRequest(command.name(), arguments);
    }

    private void loadRequests(List<CommandRequest> requests) {
        List<CommandRequest> normalised = requests.stream()
                .map(device.instrument().commands()::expandShorthands)
                .toList();
        List<CommandRequest> matching = normalised.stream()
                .filter(request -> request.command().equals(command.name()))
                .toList();
        if (matching.size() != 1) {
            throw new InputException(
                    "This form takes one %s, and there are %s.".formatted(command.describe(), matching.size()));
        }
        change(() -> restore(Map.copyOf(matching.get(0).arguments())));
        onLoaded(normalised);
    }
}
