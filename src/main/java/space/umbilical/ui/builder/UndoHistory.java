package space.umbilical.ui.builder;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The states that a builder has been in. Typing on in one field is one step. Needs no screen. */
public final class UndoHistory<S> {
    private static final int DEPTH = 200;

    private final Deque<S> past = new ArrayDeque<>();
    private final Deque<S> future = new ArrayDeque<>();
    private final Consumer<S> restore;
    private S present;
    private String lastField = "";

    public UndoHistory(S start, Consumer<S> restore) {
        present = start;
        this.restore = restore;
    }

    /** Notes the state after a change. The field is empty for a change that is a step of its own. */
    public void changed(S state, String field) {
        if (state.equals(present)) {
            return;
        }
        if (field.isEmpty() || !field.equals(lastField)) {
            past.push(present);
        }
        if (past.size() > DEPTH) {
            past.removeLast();
        }
        future.clear();
        present = state;
        lastField = field;
    }

    public boolean canUndo() {
        return !past.isEmpty();
    }

    public boolean canRedo() {
        return !future.isEmpty();
    }

    public void undo() {
        move(past, future);
    }

    public void redo() {
        move(future, past);
    }

    private void move(Deque<S> from, Deque<S> to) {
        if (!from.isEmpty()) {
            to.push(present);
            present = from.pop();
            lastField = "";
            restore.accept(present);
        }
    }
}
