package space.umbilical.ui.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.bench.export.OutputSelection;
import space.umbilical.bench.export.RecordingExport;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.telemetry.DefaultOverview;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.window.Dialogs;
import space.umbilical.ui.window.FilePicker;

/** Asks which part of a recording to export, and then shows the progress. */
public final class ExportDialog {
    private enum Content {
        CSV("Parameters, as CSV", "csv"),
        JSONL("Parameters, as JSON Lines", "jsonl"),
        SERIES("Science arrays, as CSV", "csv"),
        SCIENCE("Science arrays with derived series and flags, as CSV", "csv"),
        RAW("Raw packets", "bin"),
        LOG("Commands, events and notes, as CSV", "csv");

        final String title;
        final String extension;

        Content(String title, String extension) {
            this.title = title;
            this.extension = extension;
        }
    }

    private final PanelContext context;
    private final Window owner;
    private final Path recording;
    private final Instrument instrument;
    private final RecordingFolder.Summary summary;
    private final ComboBox<Content> content = Controls.choice(List.of(Content.values()), one -> one.title);
    private final TextField from = Controls.styled(new TextField(), "mono");
    private final TextField to = Controls.styled(new TextField(), "mono");
    private final TextField search = Controls.searchField("export-search", "Title or mnemonic");
    private final Label count = Controls.label("", "muted", "small");
    private final ListView<Named> list = ListViews.of(
            "exportable",
            FXCollections.observableArrayList(),
            "Nothing has that name.",
            this::row,
            new CellRefresher());
    private final Set<String> parameters = new LinkedHashSet<>();
    private final Set<String> packets = new LinkedHashSet<>();

    private ExportDialog(PanelContext context, Window owner, Path recording, Instrument instrument) {
        this.context = context;
        this.owner = owner;
        this.recording = recording;
        this.instrument = instrument;
        summary = RecordingFolder.Summary.of(recording);
    }

    public static void show(PanelContext context, Node near, Path recording, Instrument instrument) {
        new ExportDialog(context, near.getScene().getWindow(), recording, instrument).ask();
    }

    private void ask() {
        Map.of("export-what", content, "export-from", from, "export-to", to)
                .forEach((id, control) -> control.setId(id));
        content.setValue(Content.CSV);
        content.setMaxWidth(Double.MAX_VALUE);
        from.setPromptText(TimeCode.iso(summary.start()).substring(0, 19) + ", the start");
        to.setPromptText(TimeCode.iso(summary.start().plus(summary.length())).substring(0, 19) + ", the end");
        Stream.of(from, to)
                .forEach(field -> Controls.setTooltip(
                        field, "A time of reception in UTC, or a time after the start such as 90 s or 2 h"));
        content.setOnAction(event -> updateList());
        search.textProperty().addListener((property, old, text) -> updateList());
        list.setPrefHeight(220);
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("What", content);
        rows.put("From", from);
        rows.put("To", to);
        updateList();
        Dialogs.ask(
                owner,
                "Export " + recording.getFileName(),
                new VBox(10, Dialogs.form(rows), search, Controls.styled(list, "inset"), count),
                "Export…",
                this::chooseFileAndExport);
    }

    private boolean choosesParameters() {
        return content.getValue() == Content.CSV || content.getValue() == Content.JSONL;
    }

    private Set<String> chosen() {
        return choosesParameters() ? parameters : packets;
    }

    private void updateList() {
        Definition definition = instrument.definition();
        Set<String> seen = new HashSet<>();
        Stream<? extends Named> all =
                choosesParameters() ? DefaultOverview.parameters(definition).stream() : definition.packets().stream();
        list.getItems()
                .setAll(all.filter(one ->
                                seen.add(one.name()) && Controls.matches(search.getText(), one.title(), one.name()))
                        .toList());
        list.refresh();
        Stream.of(search, list, count).forEach(node -> node.setDisable(content.getValue() == Content.LOG));
        updateCount();
    }

    private void updateCount() {
        String noun = choosesParameters() ? "parameter" : "packet";
        count.setText(
                chosen().isEmpty()
                        ? "No " + noun + " is ticked, so all are written."
                        : Numbers.count(chosen().size(), noun) + " ticked.");
    }

    private ListViews.Row<Named> row() {
        CheckBox box = Controls.growing(new CheckBox());
        Label name = Controls.fixed(Controls.label("", "mono", "muted", "small"));
        HBox view = Controls.row(box, name);
        box.setMnemonicParsing(false);
        return new ListViews.Row<>() {
            @Override
            public Node view() {
                return view;
            }

            @Override
            public void show(Named one) {
                box.setText(one.title());
                name.setText(one.name());
                box.setSelected(chosen().contains(one.name()));
                box.setOnAction(event -> {
                    if (!chosen().remove(one.name())) {
                        chosen().add(one.name());
                    }
                    updateCount();
                });
            }
        };
    }

    private void chooseFileAndExport() {
        RecordingExport export = new RecordingExport(
                new CaptureFile(recording, null),
                from.getText().isBlank() ? Instant.MIN : RecordingExport.time(from.getText(), summary.start()),
                to.getText().isBlank() ? Instant.MAX : RecordingExport.time(to.getText(), summary.start()));
        Content kind = content.getValue();
        OutputSelection selection = new OutputSelection(
                Names.fromWord(Names.word(kind), OutputSelection.Format.CSV),
                choosesParameters() ? Set.of() : Set.copyOf(packets),
                choosesParameters() ? List.copyOf(parameters) : List.of());
        String name = String.valueOf(recording.getFileName()).replaceFirst("\\.umb$", "") + "." + kind.extension;
        // The export starts after this dialog has closed.
        context.files()
                .pick(list.getScene().getWindow(), FilePicker.Purpose.SAVE, "Export to", name)
                .ifPresent(file -> Platform.runLater(() -> run(export, file, out -> {
                    if (kind == Content.LOG) {
                        export.log(out);
                        return "The log";
                    }
                    return export.telemetry(instrument, selection, null, out).toString();
                })));
    }

    private void run(RecordingExport export, Path file, Function<LineWriter, String> writer) {
        ProgressBar bar = Controls.width(new ProgressBar(0), 480);
        Label status = Controls.paragraph("Writing " + file);
        status.setId("export-status");
        status.setPrefWidth(480);
        status.setPrefHeight(54);
        Dialog<ButtonType> dialog = Dialogs.progress(owner, "Export", new VBox(10, bar, status));
        dialog.setOnHidden(event -> export.cancel());
        AtomicReference<String> written = new AtomicReference<>("");
        CompletableFuture<Void> done = CompletableFuture.runAsync(
                () -> export.toFile(file, out -> written.set(writer.apply(out))),
                task -> new Thread(task, "export").start());
        new AnimationTimer() {
            @Override
            public void handle(long now) {
                bar.setProgress(done.isDone() && !done.isCompletedExceptionally() ? 1 : export.progress());
                if (done.isDone()) {
                    stop();
                    status.setText(done.handle((nothing, failure) -> failure == null
                                    ? written.get() + ": written to " + file
                                    : String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure)
                                            .getMessage()))
                            .join());
                    Controls.setPseudoClass(status, "alarm", done.isCompletedExceptionally());
                    dialog.getDialogPane().getButtonTypes().setAll(ButtonType.CLOSE);
                }
            }
        }.start();
    }
}
