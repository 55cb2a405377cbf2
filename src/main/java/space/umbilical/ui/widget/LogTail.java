package space.umbilical.ui.widget;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import space.umbilical.monitoring.BoundedLog;

/** The entries of a {@link BoundedLog} as an observable list, which changes only in {@link #update}. */
public final class LogTail<T> {
    private final BoundedLog<T> log;
    private final boolean newestFirst;
    private final ObservableList<T> items = FXCollections.observableArrayList();
    private long cursor;

    public LogTail(BoundedLog<T> log, boolean newestFirst) {
        this.log = log;
        this.newestFirst = newestFirst;
    }

    public ObservableList<T> items() {
        return items;
    }

    /** How many old entries the log has evicted. */
    public long evicted() {
        return cursor - items.size();
    }

    /** Returns whether there was anything new. */
    public boolean update() {
        BoundedLog.NewEntries<T> update = log.since(cursor);
        cursor = update.cursor();
        if (update.entries().isEmpty() && items.size() <= update.kept()) {
            return false;
        }
        List<T> added = new ArrayList<>(update.entries());
        int surplus = Math.max(0, items.size() + added.size() - update.kept());
        if (newestFirst) {
            Collections.reverse(added);
            items.remove(items.size() - surplus, items.size());
            items.addAll(0, added);
        } else {
            items.remove(0, surplus);
            items.addAll(added);
        }
        return true;
    }
}
