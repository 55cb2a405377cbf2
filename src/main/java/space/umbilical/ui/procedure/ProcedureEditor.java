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
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.ProcedureCompleter;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;

/** The text of a procedure, with its mistakes and the running line marked, and completion as it is typed. */
final class ProcedureEditor extends StackPane {
    private static final int MOST_OFFERS = 12;
    private static final Pattern KEYWORD = Pattern.compile("(?i)^\\s*(on failure|[a-z]+)");

    private final Instrument instrument;
    private final org.fxmisc.richtext.CodeArea area = new org.fxmisc.richtext.CodeArea();
    private final ListView<ProcedureCompleter.Offer> offers = ListViews.of(
            "completions",
            FXCollections.observableArrayList(),
            "",
            () -> ListViews.titled(
                    ProcedureCompleter.Offer::text,
                    offer -> offer.about().length() > 44 ? offer.about().substring(0, 43) + "…" : offer.about()),
            new CellRefresher());
    private final ObjectProperty<Map<Integer, String>> mistakes = new SimpleObjectProperty<>(Map.of());
    private final IntegerProperty running = new SimpleIntegerProperty();

    ProcedureEditor(Instrument instrument, StringProperty text) {
        this.instrument = instrument;
        area.setId("editor");
        area.setAccessibleText("Procedure");
        area.replaceText(text.get());
        area.getUndoManager().forgetHistory();
        area.moveTo(0);
        area.setParagraphGraphicFactory(this::gutter);
        area.setPlaceholder(
                Controls.empty(
                        Feather.CHECK_SQUARE,
                        "Type steps here, open an example, or add commands from a builder or the history.\n\nsend COMMAND NAME=VALUE\nexpect PARAMETER between 7 and 9 within 5 s\n\nCtrl+Space offers what can come next."));
        area.textProperty().addListener((property, old, now) -> text.set(now));
        text.addListener((property, old, now) -> {
            if (!now.equals(area.getText())) {
                area.replaceText(now);
            }
        });
        area.addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        area.addEventHandler(
                KeyEvent.KEY_TYPED,
                event -> Platform.runLater(() -> offer(event.getCharacter().matches("[\\w=-]")
                        || (offers.isVisible() && !typed().isBlank() && !typed().endsWith(" ")))));
        area.setOnMousePressed(event -> offer(false));
        offers.setManaged(false);
        offers.setVisible(false);
        offers.setFocusTraversable(false);
        offers.setFixedCellSize(24);
        offers.getStyleClass().add("inset");
        offers.setOnMouseClicked(event -> accept());
        getChildren().addAll(new org.fxmisc.flowless.VirtualizedScrollPane<>(area), offers);
    }

    /** By line, from 1. */
    void mark(Map<Integer, String> byLine) {
        mistakes.set(byLine);
        org.fxmisc.richtext.model.StyleSpansBuilder<Collection<String>> spans =
                new org.fxmisc.richtext.model.StyleSpansBuilder<>();
        for (int line = 0; line < area.getParagraphs().size(); line++) {
            String text = area.getText(line);
            List<String> wrong = byLine.containsKey(line + 1) ? List.of("mistake") : List.of();
            Matcher keyword = KEYWORD.matcher(text);
            int head = keyword.find() ? keyword.end() : 0;
            spans.add(Stream.concat(wrong.stream(), Stream.of("keyword")).toList(), head)
                    .add(text.stripLeading().startsWith("#") ? List.of("comment") : wrong, text.length() - head)
                    .add(List.of(), line + 1 < area.getParagraphs().size() ? 1 : 0);
        }
        area.setStyleSpans(0, spans.create());
    }

    /** 0 while none runs. */
    void setRunning(int line, boolean locked) {
        area.setEditable(!locked);
        if (line != running.get() && line > 0 && line <= area.getParagraphs().size()) {
            area.showParagraphInViewport(line - 1);
        }
        running.set(line);
    }

    void goTo(int line) {
        area.moveTo(Math.max(0, Math.min(area.getParagraphs().size(), line) - 1), 0);
        area.requestFollowCaret();
        area.requestFocus();
    }

    private Node gutter(int index) {
        Badge sign = Controls.width(Controls.styled(new Badge(), "small"), 16);
        Runnable update = () -> {
            String mistake = mistakes.get().get(index + 1);
            sign.show(
                    mistake != null ? StatusStyle.ALARM : running.get() == index + 1 ? StatusStyle.RUNNING : null, "");
            Controls.tip(sign, Objects.requireNonNullElse(mistake, "This step is running"));
        };
        InvalidationListener listener = changed -> update.run();
        sign.setUserData(listener);
        Stream.<javafx.beans.Observable>of(mistakes, running)
                .forEach(value -> value.addListener(new WeakInvalidationListener(listener)));
        update.run();
        return Controls.styled(
                Controls.row(Controls.width(Controls.label(String.valueOf(index + 1), "number", "muted"), 36), sign),
                "gutter");
    }

    private String typed() {
        return area.getText(area.getCurrentParagraph()).substring(0, area.getCaretColumn());
    }

    private void offer(boolean wanted) {
        offers.getItems()
                .setAll(wanted && area.isEditable() ? ProcedureCompleter.offers(instrument, typed()) : List.of());
        offers.setVisible(!offers.getItems().isEmpty());
        offers.getSelectionModel().clearSelection();
        offers.scrollTo(0);
        Bounds caret = offers.isVisible()
                ? area.getCaretBounds().map(this::screenToLocal).orElse(null)
                : null;
        if (caret != null) {
            double height = Math.min(
                    Math.max(caret.getMinY(), getHeight() - caret.getMaxY()),
                    24 * Math.min(MOST_OFFERS, offers.getItems().size()) + 4);
            double width = Math.min(getWidth(), 480);
            offers.resizeRelocate(
                    Math.max(0, Math.min(getWidth() - width, caret.getMinX() - 40)),
                    caret.getMaxY() + height <= getHeight() ? caret.getMaxY() : caret.getMinY() - height,
                    width,
                    height);
        }
    }

    /** Tab takes the first offer. Enter takes only one that was chosen, and otherwise ends the line. */
    private void key(KeyEvent event) {
        KeyCode code = event.getCode();
        if (code == KeyCode.SPACE && event.isControlDown()) {
            offer(true);
        } else if (!offers.isVisible()) {
            return;
        } else if (code == KeyCode.DOWN || code == KeyCode.UP) {
            offers.getSelectionModel()
                    .select(Math.max(
                            0,
                            Math.min(
                                    offers.getItems().size() - 1,
                                    offers.getSelectionModel().getSelectedIndex() + (code == KeyCode.DOWN ? 1 : -1))));
            offers.scrollTo(Math.max(0, offers.getSelectionModel().getSelectedIndex() - 4));
        } else if (code == KeyCode.TAB
                || (code == KeyCode.ENTER && !offers.getSelectionModel().isEmpty())) {
            accept();
        } else {
            offer(!(code == KeyCode.ESCAPE || code == KeyCode.ENTER || code.isNavigationKey()) && offers.isVisible());
            return;
        }
        event.consume();
    }

    private void accept() {
        String text = offers.getItems()
                .get(Math.max(0, offers.getSelectionModel().getSelectedIndex()))
                .text();
        area.replaceText(
                area.getCaretPosition() - ProcedureCompleter.begun(typed()).length(),
                area.getCaretPosition(),
                text + (text.endsWith("=") ? "" : " "));
        area.requestFocus();
        offer(text.endsWith("="));
    }
}
