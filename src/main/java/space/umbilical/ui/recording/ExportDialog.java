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
import space.umbilical.bench.Capture;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.Library;
import space.umbilical.bench.export.Export;
import space.umbilical.bench.export.Lines;
import space.umbilical.bench.export.Selection;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.ui.Desk;
import space.umbilical.ui.Dialogs;
import space.umbilical.ui.FilePicker;
import space.umbilical.ui.panel.Choices;
import space.umbilical.ui.widget.Beat;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Lists;

/** Asks what of a recording to write out, and then shows how far that has come. */
public final class ExportDialog {
    private enum What {
        CSV("Parameters, as CSV", "csv"),
        JSONL("Parameters, as JSON Lines", "jsonl"),
        SERIES("Science arrays, as CSV", "csv"),
        RAW("Raw packets", "bin"),
        LOG("Commands, events and notes, as CSV", "csv");

        final String title;
        final String ending;

        What(String title, String ending) {
            this.title = title;
            this.ending = ending;
        }
    }

    private final Desk desk;
    private final Window owner;
    private final Path recording;
    private final Instrument instrument;
    private final Library.Summary summary;
    private final ComboBox<What> what = Controls.choice(List.of(What.values()), one -> one.title);
    private final TextField from = Controls.styled(new TextField(), "mono");
    private final TextField to = Controls.styled(new TextField(), "mono");
    private final TextField search = Controls.searchField("export-search", "Title or mnemonic");
    private final Label count = Controls.label("", "muted", "small");
    private final ListView<Named> list = Lists.of(
            "exportable", FXCollections.observableArrayList(), "Nothing has that name.", this::row, new Beat());
    private final Set<String> parameters = new LinkedHashSet<>();
    private final Set<String> packets = new LinkedHashSet<>();

    private ExportDialog(Desk desk, Window owner, Path recording, Instrument instrument) {
        this.desk = desk;
        this.owner = owner;
        this.recording = recording;
        this.instrument = instrument;
        summary = Library.Summary.of(recording);
    }

    public static void show(Desk desk, Node near, Path recording, Instrument instrument) {
        new ExportDialog(desk, near.getScene().getWindow(), recording, instrument).ask();
    }

    private void ask() {
        Map.of("export-what", what, "export-from", from, "export-to", to).forEach((id, control) -> control.setId(id));
        what.setValue(What.CSV);
        what.setMaxWidth(Double.MAX_VALUE);
        from.setPromptText(TimeCode.iso(summary.start()).substring(0, 19) + ", the start");
        to.setPromptText(TimeCode.iso(summary.start().plus(summary.length())).substring(0, 19) + ", the end");
        Stream.of(from, to)
                .forEach(field -> Controls.tip(
                        field, "A time of reception in UTC, or a time after the start such as 90 s or 2 h"));
        what.setOnAction(event -> offer());
        search.textProperty().addListener((property, old, text) -> offer());
        list.setPrefHeight(220);
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("What", what);
        rows.put("From", from);
        rows.put("To", to);
        offer();
        Dialogs.ask(
                owner,
                "Export " + recording.getFileName(),
                new VBox(10, Dialogs.form(rows), search, Controls.styled(list, "inset"), count),
                "Export…",
                this::begin);
    }

    private boolean choosesParameters() {
        return what.getValue() == What.CSV || what.getValue() == What.JSONL;
    }

    private Set<String> chosen() {
        return choosesParameters() ? parameters : packets;
    }

    private void offer() {
        Definition definition = instrument.definition();
        Set<String> seen = new HashSet<>();
        Stream<? extends Named> all =
                choosesParameters() ? Choices.parameters(definition).stream() : definition.packets().stream();
        list.getItems()
                .setAll(all.filter(one ->
                                seen.add(one.name()) && Controls.matches(search.getText(), one.title(), one.name()))
                        .toList());
        list.refresh();
        Stream.of(search, list, count).forEach(node -> node.setDisable(what.getValue() == What.LOG));
        tally();
    }

    private void tally() {
        String noun = choosesParameters() ? "parameter" : "packet";
        count.setText(
                chosen().isEmpty()
                        ? "No " + noun + " is ticked, so all are written."
                        : Numbers.count(chosen().size(), noun) + " ticked.");
    }

    private Lists.Row<Named> row() {
        CheckBox box = Controls.growing(new CheckBox());
        Label name = Controls.fixed(Controls.label("", "mono", "muted", "small"));
        HBox view = Controls.row(box, name);
        box.setMnemonicParsing(false);
        return new Lists.Row<>() {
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
                    tally();
                });
            }
        };
    }

    private void begin() {
        Export export = new Export(
                new Capture(recording, null),
                from.getText().isBlank() ? Instant.MIN : Export.time(from.getText(), summary.start()),
                to.getText().isBlank() ? Instant.MAX : Export.time(to.getText(), summary.start()));
        What kind = what.getValue();
        Selection selection = new Selection(
                Names.fromWord(Names.word(kind), Selection.Format.CSV),
                choosesParameters() ? Set.of() : Set.copyOf(packets),
                choosesParameters() ? List.copyOf(parameters) : List.of());
        String name = String.valueOf(recording.getFileName()).replaceFirst("\\.umb$", "") + "." + kind.ending;
        // Later, when this dialog has closed.
        desk.files()
                .pick(list.getScene().getWindow(), FilePicker.Purpose.SAVE, "Export to", name)
                .ifPresent(file -> Platform.runLater(() -> run(export, file, out -> {
                    if (kind == What.LOG) {
                        export.log(out);
                        return "The log";
                    }
                    return export.telemetry(instrument, selection, null, out).toString();
                })));
    }

    private void run(Export export, Path file, Function<Lines, String> writer) {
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
                    Controls.flag(status, "alarm", done.isCompletedExceptionally());
                    dialog.getDialogPane().getButtonTypes().setAll(ButtonType.CLOSE);
                }
            }
        }.start();
    }
}
