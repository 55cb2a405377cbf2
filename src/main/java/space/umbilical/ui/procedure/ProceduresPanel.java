package space.umbilical.ui.procedure;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.definition.Mistake;
import space.umbilical.procedure.Checker;
import space.umbilical.procedure.Procedure;
import space.umbilical.procedure.Reports;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Dialogs;
import space.umbilical.ui.FilePicker;
import space.umbilical.ui.Panel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Beat;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Lists;
import space.umbilical.ui.widget.Tone;

/** A procedure's text and mistakes on the left, and its parameters, steps and run on the right. */
public final class ProceduresPanel implements Panel {
    public static final Entry ENTRY = new Entry("procedures", "Procedures", Feather.CHECK_SQUARE, ProceduresPanel::new);

    private final Desk desk;
    private final Notebook notebook;
    private final Editor editor;
    private final RunView runView;
    private final ListView<Mistake> mistakes =
            Lists.of("mistakes", FXCollections.observableArrayList(), "", this::row, new Beat());
    private final GridPane parameters = new GridPane(10, 4);
    private final Map<String, String> arguments = new HashMap<>();
    private final Label name = Controls.label("", "muted");
    private final MenuButton examples = Controls.fixed(new MenuButton("Examples"));
    private final List<Button> fileButtons;
    private final Button report;
    private final HBox view;
    private @Nullable Procedure procedure;
    private CompletableFuture<Procedure> checking = new CompletableFuture<>();
    /** What the check that is under way, or was done last, is of. */
    private List<Object> checkedInput = List.of();

    private Set<Mistake> warnings = Set.of();
    private List<String> shownParameters = List.of();

    private ProceduresPanel(Desk desk) {
        this.desk = desk;
        notebook = desk.notebook();
        editor = new Editor(desk.bench().instrument(), notebook.text);
        runView = new RunView(
                desk,
                () -> Optional.ofNullable(procedure)
                        .filter(one -> one.mistakes().isEmpty() && input().equals(checkedInput)));
        for (Path file : Checker.shipped(desk.bench().instrument())) {
            MenuItem item = new MenuItem(String.valueOf(file.getFileName()).replace(Checker.ENDING, ""));
            item.setOnAction(event -> replace(() -> notebook.open(file, true)));
            examples.getItems().add(item);
        }
        examples.setId("examples");
        Controls.showIf(examples, !examples.getItems().isEmpty());
        fileButtons = List.of(
                Controls.button("New", Feather.FILE, () -> replace(notebook::clear)),
                Controls.button(
                        "Open",
                        Feather.FOLDER,
                        () -> desk.withFile(
                                editor,
                                FilePicker.Purpose.OPEN,
                                "Open a procedure",
                                "",
                                file -> replace(() -> notebook.open(file, false)))),
                Controls.button(
                        "Save",
                        Feather.SAVE,
                        () -> desk.withFile(
                                editor,
                                FilePicker.Purpose.SAVE,
                                "Save the procedure",
                                String.valueOf(notebook.file().getFileName()),
                                notebook::save)));
        report = Controls.button(
                "Report…",
                Feather.FILE_TEXT,
                () -> desk.withFile(
                        editor,
                        FilePicker.Purpose.SAVE,
                        "Save the report as HTML, or as JUnit XML under a name in .xml",
                        "report.html",
                        file -> Reports.write(notebook.run().orElseThrow(), file)));
        report.setId("report");
        mistakes.setOnMouseClicked(
                event -> Optional.ofNullable(mistakes.getSelectionModel().getSelectedItem())
                        .filter(this::isOwn)
                        .ifPresent(mistake -> editor.goTo(mistake.location().line())));
        mistakes.setMinHeight(96);
        mistakes.setPrefHeight(96);
        VBox run = Controls.styled(
                new VBox(Controls.styled(parameters, "preview-body"), Controls.growing(runView)), "preview");
        view = new HBox(
                Controls.growing(new VBox(Controls.growing(editor), Controls.styled(mistakes, "mistakes"))), run);
        run.setMinWidth(Region.USE_PREF_SIZE);
        run.prefWidthProperty().bind(view.widthProperty().multiply(0.38));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return Stream.of(List.of(name, examples), fileButtons, List.of(report))
                .<Node>flatMap(List::stream)
                .toList();
    }

    @Override
    public void refresh() {
        check();
        boolean running = notebook.isRunning();
        runView.refresh();
        editor.setRunning(runView.line(), running);
        Stream.of(examples, fileButtons.get(0), fileButtons.get(1), parameters)
                .forEach(node -> node.setDisable(running));
        report.setDisable(running || notebook.run().isEmpty());
        name.setText(notebook.file().getFileName() + (notebook.isEdited() ? ", not saved" : ""));
        Controls.showIf(mistakes, !mistakes.getItems().isEmpty());
    }

    private List<Object> input() {
        return List.of(notebook.text.get(), notebook.file(), Map.copyOf(arguments));
    }

    /** On another thread, since a procedure may send thousands of commands. */
    private void check() {
        if (procedure == null && checking.isDone()) {
            show(checking.join());
        }
        if (!input().equals(checkedInput) && (procedure != null || checkedInput.isEmpty()) && !notebook.isRunning()) {
            // The outcome of a run stays until its text is changed.
            notebook.run()
                    .filter(run -> !run.procedure().files().get(0).text().equals(notebook.text.get()))
                    .ifPresent(run -> notebook.setRun(null));
            checkedInput = input();
            procedure = null;
            String text = notebook.text.get();
            Path file = notebook.file();
            Map<String, String> given = Map.copyOf(arguments);
            checking = CompletableFuture.supplyAsync(
                    () -> Checker.check(desk.bench().instrument(), file, text, given, true));
        }
    }

    private void show(Procedure checked) {
        procedure = checked;
        mistakes.getItems().setAll(notebook.text.get().isBlank() ? List.of() : checked.mistakes());
        warnings = Set.copyOf(checked.warnings());
        mistakes.getItems().addAll(checked.warnings());
        editor.mark(checked.mistakes().stream()
                .filter(this::isOwn)
                .collect(Collectors.toMap(
                        mistake -> mistake.location().line(), Mistake::message, (first, second) -> first)));
        arguments.keySet().retainAll(checked.parameters().keySet());
        List<String> names = List.copyOf(checked.parameters().keySet());
        if (!names.equals(shownParameters)) {
            shownParameters = names;
            parameters.getChildren().clear();
            names.forEach(parameter -> parameters.addRow(
                    names.indexOf(parameter), Controls.label(parameter, "mono", "small"), field(parameter)));
        }
        checked.parameters()
                .forEach((parameter, value) ->
                        ((TextField) parameters.lookup("#parameter-" + parameter)).setPromptText(value));
        Controls.showIf(parameters, !names.isEmpty());
    }

    private TextField field(String parameter) {
        TextField field = Controls.styled(new TextField(arguments.getOrDefault(parameter, "")), "mono", "entry");
        field.setId("parameter-" + parameter);
        Controls.tip(field, "The value of $" + parameter + " for this run. Left empty, it has its default.");
        field.textProperty()
                .addListener((property, old, text) ->
                        arguments.compute(parameter, (key, before) -> text.isBlank() ? null : text.strip()));
        return field;
    }

    private boolean isOwn(Mistake mistake) {
        return mistake.location().file().equals(notebook.file().toString());
    }

    private void replace(Runnable change) {
        Runnable anew = () -> {
            change.run();
            arguments.clear();
            shownParameters = List.of("");
        };
        if (notebook.isEdited()) {
            Dialogs.ask(
                    editor.getScene().getWindow(),
                    "Discard the changes?",
                    Controls.paragraph("The procedure in the editor has not been saved."),
                    "Discard",
                    anew);
        } else {
            anew.run();
        }
    }

    private Lists.Row<Mistake> row() {
        Badge sign = new Badge();
        Label text = Controls.growing(Controls.paragraph(""));
        HBox box = new HBox(6, sign, text);
        return new Lists.Row<>() {
            @Override
            public Node view() {
                return box;
            }

            @Override
            public void show(Mistake mistake) {
                sign.show(warnings.contains(mistake) ? Tone.WARNING : Tone.ALARM, "");
                text.setText(
                        !isOwn(mistake)
                                ? mistake.toString()
                                : (mistake.location().line() > 0
                                                ? "Line " + mistake.location().line() + ": "
                                                : "")
                                        + mistake.message());
            }
        };
    }
}
