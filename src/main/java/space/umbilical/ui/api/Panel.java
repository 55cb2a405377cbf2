package space.umbilical.ui.api;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.kordamp.ikonli.Ikon;

/** One entry of the left rail. It is built when it is first shown, and may be moved to a window of its own. */
public interface Panel {
    /** Describes a panel before it is built. The id names the panel in the settings. */
    record Entry(String id, String title, Ikon icon, Function<PanelContext, Panel> factory) {}

    Node view();

    /** The controls that stand beside its title. */
    default List<Node> tools() {
        return List.of();
    }

    /** Brings text up to date. Called a few times a second while the panel is showing. */
    default void refresh() {}

    /** Redraws what moves. Called every frame while the panel is showing. */
    default void animate() {}

    /** Whether the panel keeps no data of its own. A panel that does is built again after a seek in a replay. */
    default boolean survivesSeeks() {
        return false;
    }

    /** Goes to the parameter or command of that name. */
    default void reveal(String name) {}
}
