package space.umbilical.ui.instrument.mermag;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.instrument.mermag.settings.SetupComparison;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.FormPanel;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.StatusStyle;

/** The settings of both sensors beside those of Table 5-101, and the commands that restore the selected ones. */
final class SetupPanel extends FormPanel {
    private final SetupComparison comparison;
    private final LiveTable<SetupComparison.Row> table;
    private final Badge summary = new Badge();
    private final CheckBox hideMatches = Controls.fixed(new CheckBox("Hide what matches"));
    private final Button readButton = Controls.styled(
            Controls.button("Read from instrument", Feather.DOWNLOAD, this::toggleRead), "flat", "compact");
    private final Button selectAll = Controls.styled(
            Controls.button("Select all differences", Feather.CHECK_SQUARE, this::selectAll), "flat", "compact");

    /** Whether the preview shows the sequence that reads the set-up, instead of the corrections. */
    private boolean previewingRead;

    SetupPanel(PanelContext context) {
        super(context, "Tick a difference to see the command that restores the value of Table 5-101.");
        comparison = new SetupComparison(device);
        table = new LiveTable<>(
                "setup",
                FXCollections.observableArrayList(),
                Controls.placeholder(Feather.CHECK_CIRCLE, "Every setting matches Table 5-101."));
        table.column("Restore", 64, this::restoreBox);
        table.text("Setting", 215, row -> row.field().title());
        table.text("Mnemonic", 90, row -> row.field().name(), "mono");
        table.column("On board", 115, () -> this::showReported, "number");
        table.text("Table 5-101", 115, SetupComparison.Row::expectedText, "number");
        table.badge("State", 150, this::showState);
        summary.setId("setup-summary");
        hideMatches.setId("hide-matches");
        readButton.setId("read-setup");
        selectAll.setId("select-differences");
        hideMatches.setOnAction(event -> refresh());
        Label note = Controls.growing(Controls.label("The table's limits are under Surveillance.", "muted", "small"));
        setForm(new VBox(
                Controls.growing(table), Controls.styled(Controls.row(note, readButton, selectAll), "footer")));
    }

    @Override
    public List<Node> tools() {
        return List.of(summary, hideMatches);
    }

    @Override
    public void refresh() {
        comparison.update();
        List<SetupComparison.Row> shown = comparison.rows().stream()
                .filter(row -> !hideMatches.isSelected() || comparison.state(row) != SetupComparison.State.MATCHES)
                .toList();
        if (!shown.equals(table.getItems())) {
            table.getItems().setAll(shown);
        }
        table.tick();
        summary.show(
                Stream.of(SetupComparison.State.DIFFERS, SetupComparison.State.STALE, SetupComparison.State.UNREAD)
                        .filter(state -> comparison.count(state) > 0)
                        .findFirst()
                        .map(SetupPanel::style)
                        .orElse(StatusStyle.OK),
                comparison.summary());
        readButton.setDisable(!device.isUp() || preview.isSending());
        selectAll.setDisable(preview.isSending() || comparison.rows().stream().noneMatch(comparison::isSelectable));
        if (preview.isSending()) {
            // The running sequence stays in the preview, although its reports already change what differs.
            preview.refresh();
            previewingRead = false;
        } else {
            preview.show(previewingRead ? comparison.readSequence() : comparison.sequence());
        }
    }

    private BiConsumer<TableCell<SetupComparison.Row, SetupComparison.Row>, SetupComparison.Row> restoreBox() {
        CheckBox box = new CheckBox();
        return (cell, row) -> {
            box.setId("restore-" + row.field().name());
            box.setAccessibleText("Restore " + row.field().title());
            box.setSelected(comparison.isSelected(row));
            box.setDisable(preview.isSending());
            box.setOnAction(event -> change(() -> comparison.select(row, box.isSelected())));
            cell.setGraphic(comparison.isSelectable(row) ? box : null);
        };
    }

    private void showReported(TableCell<SetupComparison.Row, SetupComparison.Row> cell, SetupComparison.Row row) {
        Label value = cell.getGraphic() instanceof Label label ? label : Controls.label("", "mono");
        value.setText(comparison
                .reported(row)
                .map(reported -> ValueFormatter.withUnit(row.field(), reported.raw()))
                .orElse("–"));
        StatusStyle.mark(value, Optional.of(style(comparison.state(row))));
        cell.setGraphic(value);
    }

    private void showState(Badge badge, SetupComparison.Row row) {
        SetupComparison.State state = comparison.state(row);
        Optional<String> obstacle = comparison.obstacle(row);
        badge.show(
                style(state),
                switch (state) {
                    case MATCHES -> "matches";
                    case DIFFERS -> obstacle.isPresent() ? "differs, no command" : "differs";
                    case STALE -> "stale";
                    case UNREAD -> "not read";
                });
        Controls.setTooltip(
                badge,
                switch (state) {
                    case MATCHES -> "The instrument has reported the value of the table.";
                    case DIFFERS -> obstacle.orElse(row.setting().command() + " restores it.");
                    case STALE -> "It may have changed since it was reported.";
                    case UNREAD -> "The instrument has not reported it yet.";
                });
    }

    private static StatusStyle style(SetupComparison.State state) {
        return switch (state) {
            case MATCHES -> StatusStyle.OK;
            case DIFFERS -> StatusStyle.WARNING;
            case STALE -> StatusStyle.STALE;
            case UNREAD -> StatusStyle.IDLE;
        };
    }

    private void selectAll() {
        change(comparison::selectAll);
    }

    private void change(Runnable selection) {
        selection.run();
        previewingRead = false;
        refresh();
    }

    private void toggleRead() {
        previewingRead = !previewingRead;
        refresh();
    }
}
