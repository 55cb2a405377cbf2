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
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.BuilderPanel;
import space.umbilical.ui.widget.Controls;

/** The builder for MERMAG's 76 surveillance parameters, grouped by sensor and channel. */
final class LimitsPanel extends BuilderPanel<Map<String, String>> {
    private final LimitEditor editor;
    private final List<LimitRow> rows = new ArrayList<>();
    private final Map<Label, List<LimitRow>> sections = new LinkedHashMap<>();
    private final TextField search = Controls.width(Controls.searchField("limit-search", "Find a limit"), 170);
    private final Label readStatus = Controls.growing(Controls.label("", "muted", "small"));
    private final Button readButton = Controls.styled(
            Controls.button("Read from instrument", Feather.DOWNLOAD, this::toggleRead), "flat", "compact");

    /** Whether the preview shows the sequence that reads the limits, instead of the edits. */
    private boolean previewingRead;

    LimitsPanel(PanelContext context) {
        super(context, "Edit a limit to see its bytes. Only what differs from the on-board value is sent.");
        editor = new LimitEditor(device);
        editor.restore(context.settings().group(context.key("surveillance")));
        preview.setOnFieldHover(this::highlightRowOf);
        VBox table = new VBox();
        for (Sensor sensor : Sensor.values()) {
            addSection(table, sensor.title() + " sensor", parameter -> parameter.sensor() == sensor);
        }
        addSection(table, "Reports and watchdogs", parameter -> parameter.sensor() == null);
        search.textProperty().addListener((property, old, text) -> filter(text));
        readButton.setId("read-limits");
        String assumed = editor.surveillance().parameters().stream()
                .map(parameter -> parameter.field().notes().assumed())
                .filter(reason -> !reason.isEmpty())
                .distinct()
                .collect(joining("\n"));
        HBox footer = Controls.row(
                Controls.assumedBadge(assumed),
                readStatus,
                readButton,
                Controls.styled(
                        Controls.button("All to default", Feather.ROTATE_CCW, this::resetToDefaults),
                        "flat",
                        "compact"),
                Controls.styled(
                        Controls.button("Clear edits", Feather.X, () -> change(() -> editor.restore(Map.of()))),
                        "flat",
                        "compact"));
        ScrollPane scroller = Controls.scrolling(table);
        scroller.setVbarPolicy(ScrollPane.ScrollBarPolicy.ALWAYS);
        addTool(search);
        onUpdate(this::showEdits);
        setForm(new VBox(LimitRow.header(), Controls.growing(scroller), Controls.styled(footer, "footer")));
    }

    @Override
    public void refresh() {
        double now = device.now();
        rows.forEach(row -> row.refresh(now));
        Optional<ParameterState.Reading> report =
                device.monitor().parameter(SurveillanceTable.LIMIT_COUNT).flatMap(ParameterState::reading);
        boolean outdated =
                rows.stream().anyMatch(row -> editor.onBoard(row.parameter).isEmpty());
        readStatus.setText(report.map(latest -> Double.isNaN(now)
                        ? "On-board values from the last SID 9"
                        : (outdated ? "May have changed since they were read " : "On-board values read ")
                                + Controls.formatAge(now - latest.time()) + " ago")
                .orElse("On-board values not read yet"));
        readButton.setDisable(!device.isUp() || preview.isSending());
        if (preview.isSending()) {
            // The running sequence stays in the preview, although the read-back already changes which limits differ.
            preview.refresh();
        } else if (previewingRead) {
            preview.show(editor.readSequence());
        } else {
            preview.show(editor.sequence());
        }
        previewingRead &= !preview.isSending();
    }

    @Override
    protected Map<String, String> state() {
        return editor.snapshot();
    }

    @Override
    protected void restore(Map<String, String> state) {
        editor.restore(state);
    }

    @Override
    protected String fileName() {
        return "surveillance-limits.yaml";
    }

    @Override
    protected void open(Path file) {
        change(() -> editor.load(file));
    }

    @Override
    protected void save(Path file) {
        editor.save(file);
    }

    @Override
    protected void load(List<Telecommand> commands) {
        change(() -> editor.take(commands));
    }

    private void addSection(VBox table, String title, Predicate<SurveillanceParameter> belongs) {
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
        LimitRow row = new LimitRow(parameter, editor, this::change);
        row.setOnMouseEntered(event -> {
            Optional<CommandRequest> request =
                    requestOf(parameter).filter(preview.sequence().requests()::contains);
            request.ifPresent(wanted -> preview.select(
                    index -> preview.sequence().requests().get(index).equals(wanted)));
            preview.highlight(request.isPresent() ? SurveillanceTable.VALUE : "");
        });
        row.setOnMouseExited(event -> preview.highlight(""));
        return row;
    }

    private Optional<CommandRequest> requestOf(SurveillanceParameter parameter) {
        return editor.edited(parameter).map(parameter::request);
    }

    private void highlightRowOf(String field) {
        Optional<CommandRequest> hovered = preview.selectedRequest()
                .filter(request -> field.equals(SurveillanceTable.ID) || field.equals(SurveillanceTable.VALUE));
        rows.forEach(row ->
                Controls.setPseudoClass(row, "lit", hovered.isPresent() && hovered.equals(requestOf(row.parameter))));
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

    private void toggleRead() {
        previewingRead = !previewingRead;
        refresh();
    }

    private void resetToDefaults() {
        change(() -> editor.surveillance()
                .parameters()
                .forEach(parameter ->
                        parameter.defaultValue().ifPresent(raw -> editor.edit(parameter, String.valueOf(raw)))));
    }

    private void showEdits() {
        previewingRead = false;
        context.settings().putGroup(context.key("surveillance"), editor.snapshot());
        rows.forEach(row -> row.showEdit(editGroup()));
        refresh();
    }
}
