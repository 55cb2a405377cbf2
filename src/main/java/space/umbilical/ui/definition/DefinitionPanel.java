package space.umbilical.ui.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.codec.Finding;
import space.umbilical.config.ChecksumProposal;
import space.umbilical.config.learn.LearnedConstants;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.ImportSummary;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.plugin.Instrument;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.Dialogs;

/** What the definition assumes and what it leaves out, beside the user's corrections to it. */
public final class DefinitionPanel implements Panel {
    public static final Entry ENTRY = new Entry("definition", "Definition", Feather.BOOK_OPEN, DefinitionPanel::new);

    static final String RELOAD_NOTE = "The link stays up. Plots and builders are reset, and a new recording starts.";

    private static final int SHOWN_NAMES = 5;

    private final PanelContext context;
    private final Definition definition;
    private final ImportSummary summary;
    private final TextArea overlay = CorrectionDialogs.code("overlay-text", "", 10);
    private final FindingsView problems = new FindingsView();
    private final Button reload =
            Controls.styled(Controls.button("Reload", Feather.REFRESH_CW, this::reload), "accent");
    private final HBox view;
    private String saved = "";

    /**
     * An assumption, a group of disabled items, or another thing that was left out.
     *
     * @param button the text of the button that runs the action
     */
    private record Item(
            String name,
            StatusStyle style,
            String state,
            String about,
            String place,
            String button,
            @Nullable Runnable action) {}

    private DefinitionPanel(PanelContext context) {
        this.context = context;
        definition = context.device().definition();
        summary = ImportSummary.of(definition);
        ListView<Item> list = new ListView<>(FXCollections.observableArrayList(items()));
        list.setId("assumptions");
        list.setCellFactory(owner -> new ItemCell());
        list.setPlaceholder(Controls.placeholder(
                Feather.CHECK_CIRCLE, "This definition marks nothing as assumed, and all of it was read."));
        list.setOnKeyPressed(
                event -> Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                        .map(Item::action)
                        .filter(action -> event.getCode() == KeyCode.ENTER)
                        .ifPresent(Runnable::run));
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
        Label usable = Controls.styled(Controls.paragraph(summary.usable()), "strong");
        usable.setId("usable");
        usable.setPadding(new Insets(10, 14, 10, 14));
        Controls.showIf(
                usable,
                ChecksumProposal.isImported(context.device().instrument())
                        || !summary.groups().isEmpty());
        view = new HBox(Controls.growing(new VBox(usable, Controls.growing(list))), Controls.width(right, 460));
    }

    private List<Item> items() {
        List<Item> items = new ArrayList<>();
        Instrument instrument = context.device().instrument();
        ChecksumProposal.lack(instrument)
                .ifPresent(lack -> items.add(new Item(
                        "Commands",
                        StatusStyle.WARNING,
                        "no checksum",
                        lack + " Some control systems add one that their files do not mention.",
                        "",
                        "Add…",
                        ChecksumProposal.isOffered(instrument) ? () -> whenSaved(ChecksumDialog::show) : null)));
        for (ImportSummary.Group group : summary.groups()) {
            items.add(new Item(
                    group.size(),
                    StatusStyle.WARNING,
                    "disabled",
                    sentence(group.reason()),
                    group.names(SHOWN_NAMES),
                    "List…",
                    () -> list(group)));
        }
        for (Assumption one : definition.assumptions()) {
            items.add(new Item(
                    one.name(),
                    StatusStyle.ASSUMED,
                    "assumed",
                    one.reason(),
                    Controls.capitalised(one.kind()) + ", at " + shortLocation(one.location()),
                    "Correct…",
                    () -> correct(one)));
        }
        for (DefinitionError one : otherNotices()) {
            items.add(new Item(
                    one.subject().isEmpty() ? definition.title() : one.subject(),
                    StatusStyle.WARNING,
                    "not fully read",
                    sentence(one.message()),
                    "At " + shortLocation(one.location()),
                    "",
                    null));
        }
        return items;
    }

    /** The notices that the groups of disabled items do not already give. */
    private List<DefinitionError> otherNotices() {
        Map<String, List<DisabledItem>> disabled =
                definition.disabled().stream().collect(Collectors.groupingBy(DisabledItem::name));
        return definition.notices().stream()
                .filter(notice -> disabled.getOrDefault(notice.subject(), List.of()).stream()
                        .noneMatch(item ->
                                notice.message().startsWith(item.reason().replaceFirst(" \\([^()]*\\)$", ""))))
                .toList();
    }

    private static String sentence(String text) {
        return sentenceStart(text) + ".";
    }

    /** Names in the text keep their letter case, also if one is the first word. */
    static String sentenceStart(String text) {
        return text.matches("(?s)[a-z]+ .*") ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
    }

    private void list(ImportSummary.Group group) {
        TextArea text = CorrectionDialogs.code(
                "disabled-items",
                group.items().stream()
                        .map(item -> item.name() + ": " + item.reason())
                        .collect(Collectors.joining("\n")),
                14);
        text.setEditable(false);
        text.setWrapText(true);
        text.setPrefColumnCount(90);
        Dialogs.show(view.getScene().getWindow(), "Disabled: " + group.size(), text);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        Button learn = Controls.button(
                "Learn from real commands…", Feather.CLIPBOARD, () -> whenSaved(RealCommandsDialog::show));
        learn.setId("learn");
        Controls.showIf(learn, LearnedConstants.appliesTo(definition));
        int disabled = definition.disabled().size();
        int others = otherNotices().size();
        return List.of(
                Controls.label(
                        definition.assumptions().size() + " assumed"
                                + (disabled == 0 ? "" : ", " + disabled + " disabled")
                                + (others == 0 ? "" : ", " + others + " not fully read"),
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

    private void whenSaved(BiConsumer<PanelContext, Window> dialog) {
        if (overlay.getText().equals(saved)) {
            dialog.accept(context, view.getScene().getWindow());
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

    private static final class ItemCell extends ListCell<Item> {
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
            badge.show(item.style, item.state);
            Label place = Controls.label(item.place, "muted", "small");
            place.maxWidthProperty().bind(getListView().widthProperty().subtract(160));
            Controls.showIf(place, !item.place.isEmpty());
            Text about = Controls.styled(new Text(item.about), "words");
            about.wrappingWidthProperty().bind(getListView().widthProperty().subtract(160));
            HBox row = Controls.row(Controls.growing(
                    new VBox(3, Controls.row(Controls.label(item.name, "mono", "strong"), badge), about, place)));
            if (item.action != null) {
                Feather icon = item.state.equals("disabled") ? Feather.LIST : Feather.EDIT_2;
                row.getChildren().add(Controls.styled(Controls.button(item.button, icon, item.action), "compact"));
            }
            row.setPadding(new Insets(6, 4, 6, 4));
            return row;
        }
    }
}
