package space.umbilical.ui.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.plugin.LoadFile;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderTools;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.builder.UndoHistory;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** A form for any command, made from its definition, between the list of all commands and the bytes. */
public final class CommandsPanel implements Panel, BuilderTools.Content {
    public static final Entry ENTRY = new Entry("commands", "Commands", Feather.TERMINAL, CommandsPanel::make);

    private final PanelContext context;
    private final Device device;
    private final CommandForm form;
    private final UndoHistory<CommandForm.State> undo;
    private final CommandList list;
    private final VBox sheet = Controls.styled(new VBox(6), "form");
    private final List<ArgumentRow> rows = new ArrayList<>();
    private final PreviewPane preview;
    private final HBox view;
    private final BuilderTools tools;

    private static Panel make(PanelContext context) {
        if (context.device().definition().commands().isEmpty()) {
            Node note = Controls.empty(
                    Feather.TERMINAL,
                    "This definition has no commands. Those of an overlay, or of a YAML definition, appear here as forms.");
            return () -> note;
        }
        return new CommandsPanel(context);
    }

    private CommandsPanel(PanelContext context) {
        this.context = context;
        device = context.device();
        List<CommandDefinition> commands = device.definition().commands();
        String last = context.settings().get(context.key("command"), "");
        form = new CommandForm(
                device.definition(),
                commands.stream().anyMatch(command -> command.name().equals(last))
                        ? last
                        : commands.get(0).name());
        undo = new UndoHistory<>(form.state(), state -> {
            form.restore(state);
            rebuild();
        });
        list = new CommandList(commands, command -> reveal(command.name()));
        preview = new PreviewPane(context, "The bytes appear when every argument is valid.");
        preview.setOnPoint(
                name -> rows.forEach(row -> Controls.flag(row, "lit", row.name().equals(name))));
        view = new HBox(list, Controls.growing(Controls.scrolling(sheet)), preview);
        tools = new BuilderTools(context, view, this, undo);
        rebuild();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return tools.buttons();
    }

    @Override
    public void refresh() {
        preview.refresh();
        tools.refresh();
    }

    @Override
    public void reveal(String name) {
        change(() -> form.choose(device.definition().command(name)));
    }

    @Override
    public String fileName() {
        return form.command().name() + ".yaml";
    }

    @Override
    public void open(Path file) {
        change(() -> form.open(
                LoadFile.readListed(file, device.instrument()),
                device.instrument().commands()));
    }

    @Override
    public void save(Path file) {
        AmbiguityDetector.refuse("Not saved. ", form.sequence().findings());
        LoadFile.write(file, device.instrument(), form.state().requests());
    }

    @Override
    public void take(List<Telecommand> commands) {
        change(() -> form.load(commands.stream()
                .map(device.instrument().commands()::request)
                .map(device.instrument().commands()::spelledOut)
                .toList()));
    }

    private void change(Runnable edit) {
        edit.run();
        undo.changed(form.state(), "");
        rebuild();
    }

    private void rebuild() {
        CommandDefinition command = form.command();
        context.settings().put(context.key("command"), command.name());
        list.mark(command);
        rows.clear();
        sheet.getChildren().setAll(heading(command));
        command.ownArguments().forEach(argument -> sheet.getChildren().add(row(command, argument)));
        if (command.ownArguments().isEmpty()) {
            sheet.getChildren().add(Controls.label("It has no arguments.", "muted", "padded"));
        }
        List<Field> inHeader = command.arguments().stream()
                .filter(argument -> !command.ownArguments().contains(argument))
                .toList();
        if (!inHeader.isEmpty()) {
            TitledPane header = new TitledPane(
                    "Header",
                    new VBox(
                            6,
                            inHeader.stream()
                                    .map(argument -> row(command, argument))
                                    .toArray(Node[]::new)));
            header.setAnimated(false);
            header.setExpanded(inHeader.stream()
                    .anyMatch(argument -> argument.input().preset() == null
                            || !form.typed(argument).isEmpty()));
            sheet.getChildren().add(Controls.styled(header, "dense", "alt-icon"));
        }
        showBytes();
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
                                    Feather.CHEVRON_LEFT, "The command before", () -> change(() -> form.step(-1))),
                            Controls.label("Command %s of %s, all sent together"
                                    .formatted(form.state().index() + 1, count)),
                            Controls.iconButton(
                                    Feather.CHEVRON_RIGHT, "The next command", () -> change(() -> form.step(1)))));
        }
        heading.getChildren()
                .addAll(
                        Controls.styled(Controls.paragraph(command.title()), "panel-title"),
                        Controls.row(
                                Controls.label(command.name(), "mono", "muted"),
                                Controls.label(command.notes().source(), "muted"),
                                hazard,
                                Controls.assumed(String.join("\n", command.assumptions()))));
        String valid =
                command.modes().valid().stream().sorted().map(modes::text).collect(joining(", "));
        if (!command.notes().description().isEmpty()) {
            heading.getChildren().add(Controls.paragraph(command.notes().description()));
        }
        if (!valid.isEmpty()) {
            heading.getChildren().add(Controls.styled(Controls.paragraph("Valid in " + valid + "."), "muted", "small"));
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
                    form.set(argument, text);
                    undo.changed(form.state(), argument.name());
                    showBytes();
                    preview.light(argument.name());
                });
        row.setOnMouseEntered(event -> preview.light(argument.name()));
        row.setOnMouseExited(event -> preview.light(""));
        rows.add(row);
        return row;
    }

    private void showBytes() {
        preview.show(form.sequence(), form::soften);
        preview.select(index -> index == form.state().index());
        tools.refresh();
    }
}
