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
import space.umbilical.definition.DefinitionError;
import space.umbilical.procedure.Procedure;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ReportWriter;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.api.ProcedureDocument;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;

/** A procedure's text and errors on the left, and its parameters, steps and run on the right. */
public final class ProceduresPanel implements Panel {
    public static final Entry ENTRY = new Entry("procedures", "Procedures", Feather.CHECK_SQUARE, ProceduresPanel::new);

    private final PanelContext context;
    private final ProcedureDocument document;
    private final ProcedureEditor editor;
    private final RunView runView;
    private final ListView<DefinitionError> errors =
            ListViews.of("mistakes", FXCollections.observableArrayList(), "", this::errorRow, new CellRefresher());
    private final GridPane parameters = new GridPane(10, 4);
    private final Map<String, String> arguments = new HashMap<>();
    private final Label name = Controls.label("", "muted");
    private final MenuButton examples = Controls.fixed(new MenuButton("Examples"));
    private final Label offerText = Controls.growing(Controls.styled(Controls.paragraph(""), "strong"));
    private final HBox offerBanner;
    private final List<Button> fileButtons;
    private final Button report;
    private final HBox view;
    private @Nullable Procedure procedure;
    private CompletableFuture<Procedure> checking = new CompletableFuture<>();
    /** The input of the check that is running, or of the last one. */
    private List<Object> checkedInput = List.of();

    private Set<DefinitionError> warnings = Set.of();
    private List<String> shownParameters = List.of();

    private ProceduresPanel(PanelContext context) {
        this.context = context;
        document = context.procedure();
        editor = new ProcedureEditor(context.device().instrument(), document.text);
        runView = new RunView(
                context,
                () -> Optional.ofNullable(procedure)
                        .filter(one -> one.errors().isEmpty() && input().equals(checkedInput)));
        for (Path file : ProcedureCompiler.shipped(context.device().instrument())) {
            MenuItem item = new MenuItem(String.valueOf(file.getFileName()).replace(ProcedureCompiler.ENDING, ""));
            item.setOnAction(event -> replace(() -> document.open(file, true)));
            examples.getItems().add(item);
        }
        examples.setId("examples");
        Controls.showIf(examples, !examples.getItems().isEmpty());
        fileButtons = List.of(
                Controls.button("New", Feather.FILE, () -> replace(document::clear)),
                Controls.button(
                        "Open",
                        Feather.FOLDER,
                        () -> context.withFile(
                                editor,
                                FilePicker.Purpose.OPEN,
                                "Open a procedure",
                                "",
                                file -> replace(() -> document.open(file, false)))),
                Controls.button(
                        "Save",
                        Feather.SAVE,
                        () -> context.withFile(
                                editor,
                                FilePicker.Purpose.SAVE,
                                "Save the procedure",
                                String.valueOf(document.file().getFileName()),
                                document::save)));
        report = Controls.button(
                "Report…",
                Feather.FILE_TEXT,
                () -> context.withFile(
                        editor,
                        FilePicker.Purpose.SAVE,
                        "Save the report as HTML, or as JUnit XML if its name ends in .xml",
                        "report.html",
                        file -> ReportWriter.write(document.run().orElseThrow(), file)));
        report.setId("report");
        errors.setOnMouseClicked(
                event -> Optional.ofNullable(errors.getSelectionModel().getSelectedItem())
                        .filter(this::isInEditedFile)
                        .ifPresent(error -> editor.goTo(error.location().line())));
        errors.setMinHeight(96);
        errors.setPrefHeight(96);
        offerText.setId("offered");
        offerBanner = Controls.styled(
                Controls.row(offerText, Controls.iconButton(Feather.X, "Do not open it", () -> document.offer(null))),
                "send-bar",
                "asking");
        offerBanner.setMinHeight(Region.USE_PREF_SIZE);
        VBox run = Controls.styled(
                new VBox(offerBanner, Controls.styled(parameters, "preview-body"), Controls.growing(runView)),
                "preview");
        view = new HBox(Controls.growing(new VBox(Controls.growing(editor), Controls.styled(errors, "errors"))), run);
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
        takeOffer();
        check();
        boolean running = document.isRunning();
        runView.refresh();
        editor.setRunning(runView.line(), running);
        Stream.of(examples, fileButtons.get(0), fileButtons.get(1), parameters)
                .forEach(node -> node.setDisable(running));
        report.setDisable(running || document.run().isEmpty());
        name.setText(document.file().getFileName() + (document.isEdited() ? ", not saved" : ""));
        Controls.showIf(errors, !errors.getItems().isEmpty());
    }

    /** An alarm's procedure opens when the running one has ended, which the banner says meanwhile. */
    private void takeOffer() {
        if (document.offered().isPresent() && !document.isRunning()) {
            Dialogs.attempt(editor.getScene().getWindow(), "Open the procedure", () -> {
                document.openOffered();
                resetParameters();
            });
        }
        document.offered()
                .ifPresent(file -> offerText.setText(file.getFileName()
                        + " opens when this procedure has ended. Abort ends it, after its safing steps."));
        Controls.showIf(offerBanner, document.offered().isPresent());
    }

    private void resetParameters() {
        arguments.clear();
        shownParameters = List.of("");
    }

    private List<Object> input() {
        return List.of(document.text.get(), document.file(), Map.copyOf(arguments));
    }

    /**
     * Checks the text if it has changed. This runs on another thread, because a procedure may send thousands of
     * commands.
     */
    private void check() {
        if (procedure == null && checking.isDone()) {
            show(checking.join());
        }
        if (!input().equals(checkedInput) && (procedure != null || checkedInput.isEmpty()) && !document.isRunning()) {
            // The outcome of a run stays until its text is changed.
            document.run()
                    .filter(run -> !run.procedure().files().get(0).text().equals(document.text.get()))
                    .ifPresent(run -> document.setRun(null));
            checkedInput = input();
            procedure = null;
            String text = document.text.get();
            Path file = document.file();
            Map<String, String> given = Map.copyOf(arguments);
            checking = CompletableFuture.supplyAsync(
                    () -> ProcedureCompiler.check(context.device().instrument(), file, text, given, true));
        }
    }

    private void show(Procedure checked) {
        procedure = checked;
        errors.getItems().setAll(document.text.get().isBlank() ? List.of() : checked.errors());
        warnings = Set.copyOf(checked.warnings());
        errors.getItems().addAll(checked.warnings());
        editor.markErrors(checked.errors().stream()
                .filter(this::isInEditedFile)
                .collect(Collectors.toMap(
                        error -> error.location().line(), DefinitionError::message, (first, second) -> first)));
        arguments.keySet().retainAll(checked.parameters().keySet());
        List<String> names = List.copyOf(checked.parameters().keySet());
        if (!names.equals(shownParameters)) {
            shownParameters = names;
            parameters.getChildren().clear();
            names.forEach(parameter -> parameters.addRow(
                    names.indexOf(parameter), Controls.label(parameter, "mono", "small"), parameterField(parameter)));
        }
        checked.parameters()
                .forEach((parameter, value) ->
                        ((TextField) parameters.lookup("#parameter-" + parameter)).setPromptText(value));
        Controls.showIf(parameters, !names.isEmpty());
    }

    private TextField parameterField(String parameter) {
        TextField field = Controls.styled(new TextField(arguments.getOrDefault(parameter, "")), "mono", "entry");
        field.setId("parameter-" + parameter);
        Controls.setTooltip(field, "The value of $" + parameter + " for this run. Left empty, it has its default.");
        field.textProperty()
                .addListener((property, old, text) ->
                        arguments.compute(parameter, (key, before) -> text.isBlank() ? null : text.strip()));
        return field;
    }

    private boolean isInEditedFile(DefinitionError error) {
        return error.location().file().equals(document.file().toString());
    }

    private void replace(Runnable change) {
        Runnable replaceAndReset = () -> {
            change.run();
            resetParameters();
        };
        if (document.isEdited()) {
            Dialogs.ask(
                    editor.getScene().getWindow(),
                    "Discard the changes?",
                    Controls.paragraph("The procedure in the editor has not been saved."),
                    "Discard",
                    replaceAndReset);
        } else {
            replaceAndReset.run();
        }
    }

    private ListViews.Row<DefinitionError> errorRow() {
        Badge icon = new Badge();
        Label text = Controls.growing(Controls.paragraph(""));
        HBox box = new HBox(6, icon, text);
        return new ListViews.Row<>() {
            @Override
            public Node view() {
                return box;
            }

            @Override
            public void show(DefinitionError error) {
                icon.show(warnings.contains(error) ? StatusStyle.WARNING : StatusStyle.ALARM, "");
                text.setText(
                        !isInEditedFile(error)
                                ? error.toString()
                                : (error.location().line() > 0
                                                ? "Line " + error.location().line() + ": "
                                                : "")
                                        + error.message());
            }
        };
    }
}
