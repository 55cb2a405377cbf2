package space.umbilical.ui.widget;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import space.umbilical.monitoring.BoundedLog;

/** The entries of a journal as a list for the screen, brought up to date on request. */
public final class LogTail<T> {
    private final BoundedLog<T> journal;
    private final boolean newestFirst;
    private final ObservableList<T> items = FXCollections.observableArrayList();
    private long cursor;

    public LogTail(BoundedLog<T> journal, boolean newestFirst) {
        this.journal = journal;
        this.newestFirst = newestFirst;
    }

    public ObservableList<T> items() {
        return items;
    }

    /** How many entries the journal has had to let go. */
    public long forgotten() {
        return cursor - items.size();
    }

    /** Returns whether there was anything new. */
    public boolean update() {
        BoundedLog.News<T> news = journal.since(cursor);
        cursor = news.cursor();
        if (news.entries().isEmpty() && items.size() <= news.kept()) {
            return false;
        }
        List<T> added = new ArrayList<>(news.entries());
        int surplus = Math.max(0, items.size() + added.size() - news.kept());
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
