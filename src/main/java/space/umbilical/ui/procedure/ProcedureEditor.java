package space.umbilical.ui.procedure;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpansBuilder;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.ProcedureCompleter;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;

/** The text editor for a procedure. It marks errors and the running line, and offers completions. */
final class ProcedureEditor extends StackPane {
    private static final int MAX_COMPLETIONS = 12;
    private static final Pattern KEYWORD = Pattern.compile("(?i)^\\s*(on failure|[a-z]+)");

    private final Instrument instrument;
    private final CodeArea area = new CodeArea();
    private final ListView<ProcedureCompleter.Offer> completions = ListViews.of(
            "completions",
            FXCollections.observableArrayList(),
            "",
            () -> ListViews.titled(
                    ProcedureCompleter.Offer::text,
                    offer -> offer.about().length() > 44 ? offer.about().substring(0, 43) + "…" : offer.about()),
            new CellRefresher());
    private final ObjectProperty<Map<Integer, String>> errors = new SimpleObjectProperty<>(Map.of());
    private final IntegerProperty runningLine = new SimpleIntegerProperty();

    ProcedureEditor(Instrument instrument, StringProperty text) {
        this.instrument = instrument;
        area.setId("editor");
        area.setAccessibleText("Procedure");
        area.replaceText(text.get());
        area.getUndoManager().forgetHistory();
        area.moveTo(0);
        area.setParagraphGraphicFactory(this::gutter);
        area.setPlaceholder(
                Controls.placeholder(
                        Feather.CHECK_SQUARE,
                        "Type steps here, open an example, or add commands from a builder or the history.\n\nsend COMMAND NAME=VALUE\nexpect PARAMETER between 7 and 9 within 5 s\n\nCtrl+Space offers what can come next."));
        area.textProperty().addListener((property, old, now) -> text.set(now));
        text.addListener((property, old, now) -> {
            if (!now.equals(area.getText())) {
                area.replaceText(now);
            }
        });
        area.addEventFilter(KeyEvent.KEY_PRESSED, this::onKeyPressed);
        area.addEventHandler(
                KeyEvent.KEY_TYPED,
                event -> Platform.runLater(
                        () -> showCompletions(event.getCharacter().matches("[\\w=-]")
                                || (completions.isVisible()
                                        && !textBeforeCaret().isBlank()
                                        && !textBeforeCaret().endsWith(" ")))));
        area.setOnMousePressed(event -> showCompletions(false));
        completions.setManaged(false);
        completions.setVisible(false);
        completions.setFocusTraversable(false);
        completions.setFixedCellSize(24);
        completions.getStyleClass().add("inset");
        completions.setOnMouseClicked(event -> acceptCompletion());
        getChildren().addAll(new VirtualizedScrollPane<>(area), completions);
    }

    /** Highlights the syntax, and marks the errors. The keys are line numbers, from 1. */
    void markErrors(Map<Integer, String> byLine) {
        errors.set(byLine);
        StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();
        for (int line = 0; line < area.getParagraphs().size(); line++) {
            String text = area.getText(line);
            List<String> errorStyle = byLine.containsKey(line + 1) ? List.of("error") : List.of();
            Matcher keyword = KEYWORD.matcher(text);
            int head = keyword.find() ? keyword.end() : 0;
            spans.add(Stream.concat(errorStyle.stream(), Stream.of("keyword")).toList(), head)
                    .add(text.stripLeading().startsWith("#") ? List.of("comment") : errorStyle, text.length() - head)
                    .add(List.of(), line + 1 < area.getParagraphs().size() ? 1 : 0);
        }
        area.setStyleSpans(0, spans.create());
    }

    /** Marks the line that is running, or none if it is 0. */
    void setRunning(int line, boolean locked) {
        area.setEditable(!locked);
        if (line != runningLine.get()
                && line > 0
                && line <= area.getParagraphs().size()) {
            area.showParagraphInViewport(line - 1);
        }
        runningLine.set(line);
    }

    void goTo(int line) {
        area.moveTo(Math.max(0, Math.min(area.getParagraphs().size(), line) - 1), 0);
        area.requestFollowCaret();
        area.requestFocus();
    }

    private Node gutter(int index) {
        Badge icon = Controls.width(Controls.styled(new Badge(), "small"), 16);
        Runnable update = () -> {
            String error = errors.get().get(index + 1);
            icon.show(
                    error != null ? StatusStyle.ALARM : runningLine.get() == index + 1 ? StatusStyle.RUNNING : null,
                    "");
            Controls.setTooltip(icon, Objects.requireNonNullElse(error, "This step is running"));
        };
        InvalidationListener listener = changed -> update.run();
        icon.setUserData(listener);
        Stream.<Observable>of(errors, runningLine)
                .forEach(value -> value.addListener(new WeakInvalidationListener(listener)));
        update.run();
        return Controls.styled(
                Controls.row(Controls.width(Controls.label(String.valueOf(index + 1), "number", "muted"), 36), icon),
                "gutter");
    }

    private String textBeforeCaret() {
        return area.getText(area.getCurrentParagraph()).substring(0, area.getCaretColumn());
    }

    private void showCompletions(boolean wanted) {
        completions
                .getItems()
                .setAll(
                        wanted && area.isEditable()
                                ? ProcedureCompleter.offers(instrument, textBeforeCaret())
                                : List.of());
        completions.setVisible(!completions.getItems().isEmpty());
        completions.getSelectionModel().clearSelection();
        completions.scrollTo(0);
        Bounds caret = completions.isVisible()
                ? area.getCaretBounds().map(this::screenToLocal).orElse(null)
                : null;
        if (caret != null) {
            double height = Math.min(
                    Math.max(caret.getMinY(), getHeight() - caret.getMaxY()),
                    24 * Math.min(MAX_COMPLETIONS, completions.getItems().size()) + 4);
            double width = Math.min(getWidth(), 480);
            completions.resizeRelocate(
                    Math.max(0, Math.min(getWidth() - width, caret.getMinX() - 40)),
                    caret.getMaxY() + height <= getHeight() ? caret.getMaxY() : caret.getMinY() - height,
                    width,
                    height);
        }
    }

    /** Tab accepts the first completion. Enter accepts only one that has been selected, and otherwise ends the line. */
    private void onKeyPressed(KeyEvent event) {
        KeyCode code = event.getCode();
        if (code == KeyCode.SPACE && event.isControlDown()) {
            showCompletions(true);
        } else if (!completions.isVisible()) {
            return;
        } else if (code == KeyCode.DOWN || code == KeyCode.UP) {
            completions
                    .getSelectionModel()
                    .select(Math.max(
                            0,
                            Math.min(
                                    completions.getItems().size() - 1,
                                    completions.getSelectionModel().getSelectedIndex()
                                            + (code == KeyCode.DOWN ? 1 : -1))));
            completions.scrollTo(Math.max(0, completions.getSelectionModel().getSelectedIndex() - 4));
        } else if (code == KeyCode.TAB
                || (code == KeyCode.ENTER && !completions.getSelectionModel().isEmpty())) {
            acceptCompletion();
        } else {
            showCompletions(!(code == KeyCode.ESCAPE || code == KeyCode.ENTER || code.isNavigationKey())
                    && completions.isVisible());
            return;
        }
        event.consume();
    }

    private void acceptCompletion() {
        String text = completions
                .getItems()
                .get(Math.max(0, completions.getSelectionModel().getSelectedIndex()))
                .text();
        area.replaceText(
                area.getCaretPosition()
                        - ProcedureCompleter.partialWord(textBeforeCaret()).length(),
                area.getCaretPosition(),
                text + (text.endsWith("=") ? "" : " "));
        area.requestFocus();
        showCompletions(text.endsWith("="));
    }
}
