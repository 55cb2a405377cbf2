package space.umbilical.ui.builder;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Undo and redo for a builder. It needs no screen.
 *
 * @param <S> an immutable snapshot of everything that undo restores
 */
final class UndoHistory<S> {
    static final int MAX_STEPS = 200;

    private final Deque<S> undoStates = new ArrayDeque<>();
    private final Deque<S> redoStates = new ArrayDeque<>();
    private final Supplier<S> snapshot;
    private final Consumer<S> restore;
    private String lastGroup = "";

    UndoHistory(Supplier<S> snapshot, Consumer<S> restore) {
        this.snapshot = snapshot;
        this.restore = restore;
    }

    /**
     * Runs an edit, and records it if it changes the state.
     *
     * @param group consecutive edits of the same group, such as the keystrokes in one field, are undone together. An
     *     edit with an empty group is always a step of its own.
     */
    void apply(String group, Runnable edit) {
        S before = snapshot.get();
        edit.run();
        if (snapshot.get().equals(before)) {
            return;
        }
        if (group.isEmpty() || !group.equals(lastGroup)) {
            undoStates.push(before);
        }
        if (undoStates.size() > MAX_STEPS) {
            undoStates.removeLast();
        }
        redoStates.clear();
        lastGroup = group;
    }

    boolean canUndo() {
        return !undoStates.isEmpty();
    }

    boolean canRedo() {
        return !redoStates.isEmpty();
    }

    void undo() {
        move(undoStates, redoStates);
    }

    void redo() {
        move(redoStates, undoStates);
    }

    private void move(Deque<S> from, Deque<S> to) {
        if (!from.isEmpty()) {
            to.push(snapshot.get());
            lastGroup = "";
            restore.accept(from.pop());
        }
    }
}
