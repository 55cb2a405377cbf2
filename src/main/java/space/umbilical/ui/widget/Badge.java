package space.umbilical.ui.widget;

import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** A state: its icon and colour, and words if there is room for them. */
public final class Badge extends Label {
    private final FontIcon icon = new FontIcon();
    private @Nullable StatusStyle tone;

    public Badge() {
        getStyleClass().add("badge");
        setMinWidth(USE_PREF_SIZE);
    }

    /** Without a tone it shows no icon. */
    public void show(@Nullable StatusStyle next, String words) {
        if (next != tone) {
            if (tone != null) {
                Controls.flag(this, tone.word(), false);
            }
            if (next != null) {
                Controls.flag(this, next.word(), true);
                icon.setIconCode(next.icon);
            }
            setGraphic(next == null ? null : icon);
            tone = next;
        }
        setText(words);
        setAccessibleText(words.isEmpty() && next != null ? next.word() : words);
    }

    /** Gives it a solid ground, for what must be seen from afar. */
    public void setFilled(boolean filled) {
        Controls.flag(this, "filled", filled);
    }
}
