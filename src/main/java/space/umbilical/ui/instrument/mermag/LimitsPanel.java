package space.umbilical.ui.instrument.mermag;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.instrument.mermag.command.LimitEditor;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderTools;
import space.umbilical.ui.builder.PreviewPane;
import space.umbilical.ui.builder.UndoHistory;
import space.umbilical.ui.widget.Controls;

/** The instrument's 76 surveillance parameters, by sensor and channel, beside the bytes that would change them. */
final class LimitsPanel implements Panel, BuilderTools.Content {
    private final PanelContext context;
    private final LimitEditor editor;
    private final UndoHistory<Map<String, String>> undo;
    private final List<LimitRow> rows = new ArrayList<>();
    private final Map<Label, List<LimitRow>> sections = new LinkedHashMap<>();
    private final TextField search = Controls.width(Controls.searchField("limit-search", "Find a limit"), 170);
    private final Label readState = Controls.growing(Controls.label("", "muted", "small"));
    private final Button read =
            Controls.styled(Controls.button("Read from instrument", Feather.DOWNLOAD, this::read), "flat", "compact");
    private final PreviewPane preview;
    private final HBox view;
    private final BuilderTools tools;
    /** While the operator has asked to read the limits, that order is on show in place of the changes. */
    private boolean reading;

    LimitsPanel(PanelContext context) {
        this.context = context;
        editor = new LimitEditor(context.device());
        editor.restore(context.settings().group(context.key("surveillance")));
        undo = new UndoHistory<>(editor.snapshot(), state -> {
            editor.restore(state);
            changed("");
        });
        preview = new PreviewPane(
                context, "Edit a limit to see its bytes. Only what differs from the on-board value is sent.");
        preview.setOnPoint(this::lightRowOf);
        VBox table = new VBox();
        for (Sensor sensor : Sensor.values()) {
            section(table, sensor.title() + " sensor", parameter -> parameter.sensor() == sensor);
        }
        section(table, "Reports and watchdogs", parameter -> parameter.sensor() == null);
        search.textProperty().addListener((property, old, text) -> filter(text));
        read.setId("read-limits");
        String assumed = editor.surveillance().parameters().stream()
                .map(p -> p.field().notes().assumed())
                .filter(r -> !r.isEmpty())
                .distinct()
                .collect(joining("\n"));
        HBox footer = Controls.row(
                Controls.assumed(assumed),
                readState,
                read,
                Controls.styled(
                        Controls.button("All to default", Feather.ROTATE_CCW, this::toDefaults), "flat", "compact"),
                Controls.styled(
                        Controls.button("Clear edits", Feather.X, () -> change(() -> editor.restore(Map.of()))),
                        "flat",
                        "compact"));
        ScrollPane scroller = Controls.scrolling(table);
        scroller.setVbarPolicy(ScrollPane.ScrollBarPolicy.ALWAYS);
        view = new HBox(
                Controls.growing(
                        new VBox(LimitRow.header(), Controls.growing(scroller), Controls.styled(footer, "footer"))),
                preview);
        tools = new BuilderTools(context, view, this, undo);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return Stream.concat(Stream.of(search), tools.buttons().stream()).toList();
    }

    @Override
    public void refresh() {
        double now = context.device().now();
        rows.forEach(row -> row.refresh(now));
        Optional<ParameterState.Reading> report = context.device()
                .monitor()
                .parameter(SurveillanceTable.LIMIT_COUNT)
                .flatMap(ParameterState::reading);
        boolean outdated =
                rows.stream().anyMatch(row -> editor.onBoard(row.parameter).isEmpty());
        readState.setText(report.map(r -> Double.isNaN(now)
                        ? "On-board values from the last SID 9"
                        : (outdated ? "May have changed since they were read " : "On-board values read ")
                                + Controls.age(now - r.time()) + " ago")
                .orElse("On-board values not read yet"));
        read.setDisable(!context.device().isUp() || preview.isSending());
        if (preview.isSending()) {
            preview.refresh(); // What is being sent stays on show, although the read-back already changes what differs.
        } else if (reading) {
            preview.show(editor.readOrder());
        } else {
            preview.show(editor.sequence());
        }
        reading &= !preview.isSending();
        tools.refresh();
    }

    @Override
    public String fileName() {
        return "surveillance-limits.yaml";
    }

    @Override
    public void open(Path file) {
        change(() -> editor.load(file));
    }

    @Override
    public void save(Path file) {
        editor.save(file);
    }

    @Override
    public void take(List<Telecommand> commands) {
        change(() -> editor.take(commands));
    }

    private void section(VBox table, String title, Predicate<SurveillanceParameter> belongs) {
        Label heading = Controls.growing(Controls.label(title.toUpperCase(Locale.ROOT), "caption", "table-section"));
        List<LimitRow> members = editor.surveillance().parameters().stream()
                .filter(belongs)
                .sorted(Comparator.comparing(parameter -> parameter.bound() == SurveillanceParameter.Bound.CUT_OFF))
                .map(this::row)
                .toList();
        sections.put(heading, members);
        rows.addAll(members);
        table.getChildren().add(heading);
        table.getChildren().addAll(members);
    }

    private LimitRow row(SurveillanceParameter parameter) {
        LimitRow row = new LimitRow(parameter, editor, this::changed);
        row.setOnMouseEntered(event -> {
            Optional<CommandRequest> request =
                    requestOf(parameter).filter(preview.sequence().requests()::contains);
            request.ifPresent(wanted -> preview.select(
                    index -> preview.sequence().requests().get(index).equals(wanted)));
            preview.light(request.isPresent() ? SurveillanceTable.VALUE : "");
        });
        row.setOnMouseExited(event -> preview.light(""));
        return row;
    }

    private Optional<CommandRequest> requestOf(SurveillanceParameter parameter) {
        return editor.edited(parameter).map(parameter::request);
    }

    private void lightRowOf(String field) {
        Optional<CommandRequest> pointed = preview.selectedRequest()
                .filter(request -> field.equals(SurveillanceTable.ID) || field.equals(SurveillanceTable.VALUE));
        rows.forEach(row -> Controls.flag(row, "lit", pointed.isPresent() && pointed.equals(requestOf(row.parameter))));
    }

    private void filter(String query) {
        sections.forEach((heading, members) -> {
            members.forEach(row -> Controls.showIf(
                    row,
                    Controls.matches(
                            query,
                            row.parameter.title(),
                            row.parameter.name(),
                            row.parameter.field().name(),
                            heading.getText())));
            Controls.showIf(heading, members.stream().anyMatch(Node::isVisible));
        });
    }

    private void read() {
        reading = !reading;
        refresh();
    }

    private void toDefaults() {
        change(() -> editor.surveillance()
                .parameters()
                .forEach(p -> p.defaultValue().ifPresent(raw -> editor.edit(p, String.valueOf(raw)))));
    }

    private void change(Runnable edit) {
        edit.run();
        changed("");
    }

    private void changed(String field) {
        reading = false;
        undo.changed(editor.snapshot(), field);
        context.settings().putGroup(context.key("surveillance"), editor.snapshot());
        rows.forEach(row -> row.showEdit(field));
        refresh();
    }
}
