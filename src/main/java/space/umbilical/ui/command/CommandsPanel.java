package space.umbilical.ui.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.plugin.LoadFile;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderPanel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** The list of all commands, with a form for the selected one. The form is generated from the definition. */
public final class CommandsPanel extends BuilderPanel<CommandForm.State> {
    public static final Entry ENTRY = new Entry("commands", "Commands", Feather.TERMINAL, CommandsPanel::create);

    private final CommandForm form;
    private final CommandList list;
    private final VBox formBox = Controls.styled(new VBox(6), "form");
    private final List<ArgumentRow> rows = new ArrayList<>();

    /** Creates a button that opens this panel at the named command. */
    public static Button shortcut(PanelContext context, String title, String command) {
        return Controls.button(
                title, Feather.TERMINAL, () -> context.navigator().accept(ENTRY.id(), command));
    }

    private static Panel create(PanelContext context) {
        if (context.device().definition().commands().isEmpty()) {
            Node note = Controls.placeholder(
                    Feather.TERMINAL,
                    "This definition has no commands. Commands from an overlay or a YAML definition appear here as forms.");
            return () -> note;
        }
        return new CommandsPanel(context);
    }

    private CommandsPanel(PanelContext context) {
        super(context, "The bytes appear when every argument is valid.");
        List<CommandDefinition> commands = device.definition().commands();
        String last = context.settings().get(context.key("command"), "");
        form = new CommandForm(
                device.definition(),
                commands.stream().anyMatch(command -> command.name().equals(last))
                        ? last
                        : commands.get(0).name());
        list = new CommandList(commands, command -> reveal(command.name()));
        preview.setOnFieldHover(name -> rows.forEach(
                row -> Controls.setPseudoClass(row, "lit", row.name().equals(name))));
        onUpdate(this::show);
        setForm(new HBox(list, Controls.growing(Controls.scrolling(formBox))));
    }

    @Override
    public void reveal(String name) {
        change(() -> form.select(device.definition().command(name)));
    }

    @Override
    protected CommandForm.State state() {
        return form.state();
    }

    @Override
    protected void restore(CommandForm.State state) {
        form.restore(state);
    }

    @Override
    protected String fileName() {
        return form.command().name() + ".yaml";
    }

    @Override
    protected void open(Path file) {
        change(() -> form.open(
                LoadFile.readWithFindings(file, device.instrument()),
                device.instrument().commands()));
    }

    @Override
    protected void save(Path file) {
        AmbiguityDetector.throwIfAmbiguous("Not saved. ", form.sequence().findings());
        LoadFile.write(file, device.instrument(), form.state().requests());
    }

    @Override
    protected void load(List<Telecommand> commands) {
        change(() -> form.load(commands.stream()
                .map(device.instrument().commands()::request)
                .map(device.instrument().commands()::expandShorthands)
                .toList()));
    }

    private void show() {
        // Rebuilding the rows would take the focus from the field that is being typed in.
        if (editGroup().isEmpty()) {
            rebuildRows();
        }
        preview.show(form.sequence(), form::summariseMissing);
        preview.select(index -> index == form.state().index());
    }

    private void rebuildRows() {
        CommandDefinition command = form.command();
        context.settings().put(context.key("command"), command.name());
        list.showCurrent(command);
        rows.clear();
        formBox.getChildren().setAll(heading(command));
        Stream.concat(device.instrument().commands().shorthandFields(command).stream(), command.ownArguments().stream())
                .forEach(argument -> formBox.getChildren().add(row(command, argument)));
        if (command.ownArguments().isEmpty()) {
            formBox.getChildren().add(Controls.label("This command has no arguments.", "muted", "padded"));
        }
        List<Field> headerArguments = command.arguments().stream()
                .filter(argument -> !command.ownArguments().contains(argument))
                .toList();
        if (!headerArguments.isEmpty()) {
            TitledPane header = new TitledPane(
                    "Header",
                    new VBox(
                            6,
                            headerArguments.stream()
                                    .map(argument -> row(command, argument))
                                    .toArray(Node[]::new)));
            header.setAnimated(false);
            header.setExpanded(headerArguments.stream()
                    .anyMatch(argument -> argument.input().defaultValue() == null
                            || !form.typed(argument).isEmpty()));
            formBox.getChildren().add(Controls.styled(header, "dense", "alt-icon"));
        }
    }

    private Node heading(CommandDefinition command) {
        Labels modes = device.definition().modes();
        Badge hazard = Controls.styled(new Badge(), "small");
        hazard.show(StatusStyle.WARNING, "hazardous");
        Controls.showIf(hazard, command.isHazardous());
        VBox heading = Controls.styled(new VBox(5), "sheet-heading");
        int count = form.state().requests().size();
        if (count > 1) {
            heading.getChildren()
                    .add(Controls.row(
                            Controls.iconButton(
                                    Feather.CHEVRON_LEFT, "Previous command", () -> change(() -> form.moveBy(-1))),
                            Controls.label("Command %s of %s, all sent together"
                                    .formatted(form.state().index() + 1, count)),
                            Controls.iconButton(
                                    Feather.CHEVRON_RIGHT, "Next command", () -> change(() -> form.moveBy(1)))));
        }
        heading.getChildren()
                .addAll(
                        Controls.styled(Controls.paragraph(command.title()), "panel-title"),
                        Controls.row(
                                Controls.label(command.name(), "mono", "muted"),
                                Controls.label(command.notes().source(), "muted"),
                                hazard,
                                Controls.assumedBadge(String.join("\n", command.assumptions()))));
        String validModes =
                command.modes().valid().stream().sorted().map(modes::text).collect(joining(", "));
        if (!command.notes().description().isEmpty()) {
            heading.getChildren().add(Controls.paragraph(command.notes().description()));
        }
        if (!validModes.isEmpty()) {
            heading.getChildren()
                    .add(Controls.styled(Controls.paragraph("Valid in " + validModes + "."), "muted", "small"));
        }
        return heading;
    }

    private Node row(CommandDefinition command, Field argument) {
        boolean automatic =
                device.instrument().commands().catalog().plan(command).isCount(argument)
                        || argument.role() instanceof FieldRole.Counter;
        ArgumentRow row = new ArgumentRow(
                argument,
                command.layout().depth(argument) > 0,
                automatic,
                form.typed(argument),
                device.bench().clock()::instant,
                text -> {
                    change(argument.name(), () -> form.set(argument, text));
                    preview.highlight(argument.name());
                });
        row.setOnMouseEntered(event -> preview.highlight(argument.name()));
        row.setOnMouseExited(event -> preview.highlight(""));
        rows.add(row);
        return row;
    }
}
