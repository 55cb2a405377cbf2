package space.umbilical.ui.panel;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Bench;
import space.umbilical.bench.LoadFile;
import space.umbilical.codec.Ambiguities;
import space.umbilical.codec.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Role;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Panel;
import space.umbilical.ui.builder.BuilderTools;
import space.umbilical.ui.builder.Preview;
import space.umbilical.ui.builder.Undo;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Tone;

/** A form for any command, made from its definition, between the list of all commands and the bytes. */
public final class CommandsPanel implements Panel, BuilderTools.Content {
    public static final Entry ENTRY = new Entry("commands", "Commands", Feather.TERMINAL, CommandsPanel::make);

    private final Desk desk;
    private final Bench bench;
    private final CommandForm form;
    private final Undo<CommandForm.State> undo;
    private final CommandList list;
    private final VBox sheet = Controls.styled(new VBox(6), "form");
    private final List<ArgumentRow> rows = new ArrayList<>();
    private final Preview preview;
    private final HBox view;
    private final BuilderTools tools;

    private static Panel make(Desk desk) {
        if (desk.bench().definition().commands().isEmpty()) {
            Node note = Controls.empty(
                    Feather.TERMINAL,
                    "This definition has no commands. Those of an overlay, or of a YAML definition, appear here as forms.");
            return () -> note;
        }
        return new CommandsPanel(desk);
    }

    private CommandsPanel(Desk desk) {
        this.desk = desk;
        bench = desk.bench();
        List<CommandDefinition> commands = bench.definition().commands();
        String last = desk.settings().get(desk.key("command"), "");
        form = new CommandForm(
                bench.definition(),
                commands.stream().anyMatch(command -> command.name().equals(last))
                        ? last
                        : commands.get(0).name());
        undo = new Undo<>(form.state(), state -> {
            form.restore(state);
            rebuild();
        });
        list = new CommandList(commands, command -> reveal(command.name()));
        preview = new Preview(desk, "The bytes appear when every argument is valid.");
        preview.setOnPoint(
                name -> rows.forEach(row -> Controls.flag(row, "lit", row.name().equals(name))));
        view = new HBox(list, Controls.growing(Controls.scrolling(sheet)), preview);
        tools = new BuilderTools(desk, view, this, undo);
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
        change(() -> form.choose(bench.definition().command(name)));
    }

    @Override
    public String fileName() {
        return form.command().name() + ".yaml";
    }

    @Override
    public void open(Path file) {
        change(() -> form.open(
                LoadFile.readListed(file, bench.instrument()),
                bench.instrument().commands()));
    }

    @Override
    public void save(Path file) {
        Ambiguities.refuse("Not saved. ", form.order().findings());
        LoadFile.write(file, bench.instrument(), form.state().requests());
    }

    @Override
    public void take(List<Telecommand> commands) {
        change(() -> form.load(commands.stream()
                .map(bench.instrument().commands()::request)
                .map(bench.instrument().commands()::spelledOut)
                .toList()));
    }

    private void change(Runnable edit) {
        edit.run();
        undo.changed(form.state(), "");
        rebuild();
    }

    private void rebuild() {
        CommandDefinition command = form.command();
        desk.settings().put(desk.key("command"), command.name());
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
        Labels modes = bench.definition().modes();
        Badge hazard = Controls.styled(new Badge(), "small");
        hazard.show(Tone.WARNING, "hazardous");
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
                bench.instrument().commands().catalog().plan(command).isCount(argument)
                        || argument.role() instanceof Role.Counter;
        ArgumentRow row = new ArgumentRow(
                argument,
                command.layout().depth(argument) > 0,
                automatic,
                form.typed(argument),
                bench::instant,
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
        preview.show(form.order(), form::soften);
        preview.select(index -> index == form.state().index());
        tools.refresh();
    }
}
