package space.umbilical.ui.guide;

import java.util.Map;
import java.util.Objects;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Theme;
import space.umbilical.ui.window.WindowPlacement;

/** The one window that shows the guide. For the JavaFX thread. */
public final class GuideWindow {
    private static @Nullable GuideWindow instance;

    private final Stage stage = new Stage();
    private final Map<String, String> titles = Manual.pages();
    private final ListView<String> pages = new ListView<>(FXCollections.observableArrayList(titles.keySet()));
    private final ScrollPane scroller = Controls.scrolling(new Pane());
    private String shown = "";

    private GuideWindow() {
        pages.setCellFactory(list -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable String page, boolean empty) {
                super.updateItem(page, empty);
                setText(empty ? null : titles.get(page));
            }
        });
        pages.getSelectionModel()
                .selectedItemProperty()
                .addListener((property, old, page) -> navigate(Objects.requireNonNullElse(page, shown)));
        scroller.setId("guide");
        scroller.setFocusTraversable(true);
        stage.setScene(new Scene(Controls.styled(
                new HBox(Controls.width(Controls.styled(pages, "side-list"), 210), Controls.growing(scroller)),
                "panel")));
        WindowPlacement.centre(stage, 1170, 880);
        stage.getScene().getAccelerators().put(new KeyCodeCombination(KeyCode.ESCAPE), stage::hide);
        Theme.style(stage);
    }

    /** Shows a page, given as {@code name} or {@code name#heading}. */
    public static void show(String target) {
        GuideWindow window = instance == null || !instance.stage.isShowing() ? new GuideWindow() : instance;
        instance = window;
        window.stage.show();
        window.stage.toFront();
        window.stage.requestFocus();
        window.navigate(target);
        window.scroller.requestFocus();
    }

    private void navigate(String target) {
        String[] parts = target.replace(".md", "").split("#", 2);
        String page = parts[0].isEmpty() ? shown : parts[0];
        if (!titles.containsKey(page) || (page.equals(shown) && parts.length == 1)) {
            return;
        }
        shown = page;
        pages.getSelectionModel().select(page);
        stage.setTitle(titles.get(page) + " – Umbilical guide");
        PageView view = new PageView(Manual.text(page), this::navigate);
        scroller.setContent(view);
        scroller.applyCss();
        scroller.layout();
        Node heading = view.headings.get(parts[parts.length - 1]);
        scroller.setVvalue(
                heading == null || parts.length == 1
                        ? 0
                        : heading.getLayoutY() / Math.max(1, view.getHeight() - scroller.getHeight()));
    }
}
