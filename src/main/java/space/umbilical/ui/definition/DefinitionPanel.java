package space.umbilical.ui.definition;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.Finding;
import space.umbilical.config.learn.LearnedConstants;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;

/** What the definition assumes and what it leaves out, beside the user's corrections to it. */
public final class DefinitionPanel implements Panel {
    public static final Entry ENTRY = new Entry("definition", "Definition", Feather.BOOK_OPEN, DefinitionPanel::new);

    static final String RELOAD_NOTE = "The link stays up. Plots and builders are reset, and a new recording starts.";

    private final PanelContext context;
    private final Definition definition;
    private final TextArea overlay = CorrectionDialogs.code("overlay-text", "", 10);
    private final FindingsView problems = new FindingsView();
    private final Button reload =
            Controls.styled(Controls.button("Reload", Feather.REFRESH_CW, this::reload), "accent");
    private final HBox view;
    private String saved = "";

    /** An assumption, or a thing that was left out. */
    private record Item(
            String name,
            String about,
            String place,
            @Nullable Assumption assumption) {}

    private DefinitionPanel(PanelContext context) {
        this.context = context;
        definition = context.device().definition();
        ListView<Item> list = new ListView<>(FXCollections.observableArrayList(Stream.concat(
                        definition.assumptions().stream()
                                .map(one -> new Item(
                                        one.name(),
                                        one.reason(),
                                        Controls.capitalised(one.kind()) + ", at " + shortLocation(one.location()),
                                        one)),
                        definition.notices().stream()
                                .map(one -> new Item(
                                        one.subject().isEmpty() ? definition.title() : one.subject(),
                                        Controls.capitalised(one.message()) + ".",
                                        "At " + shortLocation(one.location()),
                                        null)))
                .toList()));
        list.setId("assumptions");
        list.setCellFactory(owner -> new ItemCell());
        list.setPlaceholder(Controls.placeholder(
                Feather.CHECK_CIRCLE, "This definition marks nothing as assumed, and all of it was read."));
        list.setOnKeyPressed(
                event -> Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                        .map(Item::assumption)
                        .filter(one -> event.getCode() == KeyCode.ENTER)
                        .ifPresent(this::correct));
        overlay.setPromptText(
                "Corrections from the list, and from Limits and Calibration under Telemetry, are collected here. You can also type them.");
        attempt(() -> saved = context.corrections().text());
        overlay.setText(saved);
        overlay.setWrapText(true);
        problems.setId("overlay-problems");
        reload.setId("reload");
        Controls.setTooltip(reload, "Saves the corrections, and reads the definition and its overlays again (F5)");
        VBox right = Controls.styled(
                new VBox(
                        8,
                        Controls.label("Your corrections", "strong"),
                        Controls.growing(overlay),
                        problems,
                        Controls.styled(
                                Controls.paragraph(
                                        "This window always applies them. On the command line, give --overlay "
                                                + context.corrections().file()),
                                "muted",
                                "small"),
                        Controls.styled(
                                Controls.paragraph("Reload reads all files again. " + RELOAD_NOTE), "muted", "small")),
                "preview",
                "preview-body");
        view = new HBox(Controls.growing(list), Controls.width(right, 460));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        Button learn = Controls.button("Learn from real commands…", Feather.CLIPBOARD, this::learn);
        learn.setId("learn");
        Controls.showIf(learn, LearnedConstants.appliesTo(definition));
        return List.of(
                Controls.label(
                        definition.assumptions().size() + " assumed"
                                + (definition.notices().isEmpty()
                                        ? ""
                                        : ", " + definition.notices().size() + " not fully read"),
                        "muted"),
                learn,
                reload);
    }

    @Override
    public void refresh() {
        reload.setText(overlay.getText().equals(saved) ? "Reload" : "Save and reload");
    }

    private static String shortLocation(SourceLocation location) {
        return location.toString().replaceFirst(".*[/\\\\](?=[^/\\\\]*[/\\\\])", "");
    }

    private void learn() {
        if (overlay.getText().equals(saved)) {
            RealCommandsDialog.show(context, view.getScene().getWindow());
        } else {
            problems.show(List.of(Finding.error(
                    "definition-error", "Your corrections have changes that are not saved. Save and reload first.")));
        }
    }

    private void correct(Assumption assumption) {
        new CorrectionDialogs(context, view).assumption(assumption);
    }

    /**
     * If the text here has not been edited, the file is used, so that changes from an external editor are not
     * overwritten.
     */
    private void reload() {
        attempt(() -> context.reload(
                overlay.getText().equals(saved) ? context.corrections().text() : overlay.getText()));
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            problems.show(String.valueOf(e.getMessage())
                    .lines()
                    .limit(4)
                    .map(line -> Finding.error(
                            "definition-error",
                            line.replace(context.corrections().file() + ":", "Line ")))
                    .toList());
        }
    }

    private final class ItemCell extends ListCell<Item> {
        ItemCell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Item item, boolean empty) {
            super.updateItem(item, empty);
            setGraphic(item == null || empty ? null : row(item));
        }

        private Node row(Item item) {
            Badge badge = new Badge();
            Assumption assumption = item.assumption;
            badge.show(
                    assumption == null ? StatusStyle.WARNING : StatusStyle.ASSUMED,
                    assumption == null ? "not fully read" : "assumed");
            Text about = Controls.styled(new Text(item.about), "words");
            about.wrappingWidthProperty().bind(getListView().widthProperty().subtract(160));
            HBox row = Controls.row(Controls.growing(new VBox(
                    3,
                    Controls.row(Controls.label(item.name, "mono", "strong"), badge),
                    about,
                    Controls.label(item.place, "muted", "small"))));
            if (assumption != null) {
                row.getChildren()
                        .add(Controls.styled(
                                Controls.button("Correct…", Feather.EDIT_2, () -> correct(assumption)), "compact"));
            }
            row.setPadding(new Insets(6, 4, 6, 4));
            return row;
        }
    }
}
