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
import space.umbilical.bench.Device;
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
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/** A builder whose form edits the arguments of one command, which it keeps as typed. */
public abstract class CommandBuilder extends BuilderForm<Map<String, String>> implements Panel {
    protected final Device device;
    protected final CommandDefinition command;

    private Map<String, String> typed;

    protected CommandBuilder(PanelContext context, String name, Map<String, String> start) {
        super(context, Map.copyOf(start));
        device = context.device();
        command = device.definition().command(name);
        typed = Map.copyOf(start);
    }

    /** What sending the command takes. */
    protected CommandSequence sequence(CommandRequest request) {
        return CommandSequence.of(command.title(), List.of(request));
    }

    /** Hears all the commands of a file or a paste, by mnemonic, for a form whose order has more than its own. */
    protected void opened(List<CommandRequest> requests) {}

    @Override
    protected final Map<String, String> state() {
        return typed;
    }

    @Override
    protected final void restore(Map<String, String> earlier) {
        typed = earlier;
    }

    @Override
    public final void open(Path file) {
        use(LoadFile.readUnchecked(file, device.instrument()));
    }

    @Override
    public final void save(Path file) {
        LoadFile.write(file, device.instrument(), sequence(request()).requests());
    }

    @Override
    public final void take(List<Telecommand> commands) {
        use(commands.stream().map(device.instrument().commands()::request).toList());
    }

    @Override
    public final void setForm(Node form) {
        onUpdate(() -> preview.show(sequence(request()), findings -> MissingArguments.soften(command, findings)));
        super.setForm(form);
    }

    protected final Field field(String name) {
        return Names.find(name, command.arguments(), "argument");
    }

    /** As typed, or else its default. */
    protected final String text(String name) {
        return typed.getOrDefault(
                name, Objects.requireNonNullElse(field(name).input().preset(), ""));
    }

    /** Empty while the text is not valid, or has two readings. */
    protected final OptionalLong raw(String name) {
        try {
            List<Finding> findings = new ArrayList<>();
            long raw = ArgumentParser.number(field(name), text(name), findings);
            return findings.stream().anyMatch(Finding::isAmbiguity) ? OptionalLong.empty() : OptionalLong.of(raw);
        } catch (InputException shownInThePreview) {
            return OptionalLong.empty();
        }
    }

    /** See {@link #change(String, Runnable)}. */
    protected final void set(Map<String, String> changes, String step) {
        change(step, () -> put(changes));
    }

    protected final TextField input(String name, double width) {
        TextField input = Controls.width(Controls.styled(new TextField(), "number", "entry"), width);
        tie(input, name, () -> text(name), now -> put(Map.of(name, now)));
        onUpdate(() -> Controls.flag(
                input, "danger", raw(name).isEmpty() && !text(name).isEmpty()));
        return control(input, name);
    }

    /** A list of the field's labels, or of its numbers where it has none. */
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
        box.valueProperty().addListener((property, old, now) -> {
            if (now != null) {
                set(Map.of(name, ArgumentFormatter.of(field, now)), "");
            }
        });
        return control(box, name);
    }

    protected final <C extends Control> C control(C control, String name) {
        return linked(Controls.argument(control, name, field(name)), name);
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
        // An emptied field must not turn into its default unseen.
        arguments
                .entrySet()
                .removeIf(entry -> entry.getValue().isBlank()
                        && field(entry.getKey()).input().preset() == null);
        return new CommandRequest(command.name(), arguments);
    }

    private void use(List<CommandRequest> requests) {
        List<CommandRequest> all = requests.stream()
                .map(device.instrument().commands()::spelledOut)
                .toList();
        List<CommandRequest> own = all.stream()
                .filter(request -> request.command().equals(command.name()))
                .toList();
        if (own.size() != 1) {
            throw new InputException(
                    "This form takes one %s, and there are %s.".formatted(command.describe(), own.size()));
        }
        change(() -> restore(Map.copyOf(own.get(0).arguments())));
        opened(all);
    }
}
