package space.umbilical.ui.widget;

import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows a state by its icon and colour, with optional text. */
public final class Badge extends Label {
    private final FontIcon icon = new FontIcon();
    private @Nullable StatusStyle style;

    public Badge() {
        getStyleClass().add("badge");
        setMinWidth(USE_PREF_SIZE);
    }

    /** Shows no icon if the style is null. */
    public void show(@Nullable StatusStyle next, String text) {
        if (next != style) {
            if (style != null) {
                Controls.setPseudoClass(this, style.word(), false);
            }
            if (next != null) {
                Controls.setPseudoClass(this, next.word(), true);
                icon.setIconCode(next.icon);
            }
            setGraphic(next == null ? null : icon);
            style = next;
        }
        setText(text);
        setAccessibleText(text.isEmpty() && next != null ? next.word() : text);
    }

    /** Gives the badge a solid background, so that it can be seen from a distance. */
    public void setFilled(boolean filled) {
        Controls.setPseudoClass(this, "filled", filled);
    }
}
