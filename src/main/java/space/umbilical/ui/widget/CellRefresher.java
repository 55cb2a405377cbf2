package space.umbilical.ui.widget;

import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.Node;

/** Tells the cells of a list or table that what they show may have changed, which is cheaper than rebuilding them. */
public final class CellRefresher {
    private final LongProperty count = new SimpleLongProperty();

    public void tick() {
        count.set(count.get() + 1);
    }

    /** Runs the action at each tick, until the owner is garbage-collected. */
    public void onTick(Node owner, Runnable action) {
        ChangeListener<Number> listener = (property, old, now) -> action.run();
        owner.getProperties().put(this, listener);
        count.addListener(new WeakChangeListener<>(listener));
    }
}
