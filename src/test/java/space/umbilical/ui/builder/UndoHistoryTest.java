package space.umbilical.ui.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.definition.InputException;

class UndoHistoryTest {
    private String text = "";
    private final UndoHistory<String> history = new UndoHistory<>(() -> text, state -> text = state);

    private void type(String group, String typed) {
        history.apply(group, () -> text = typed);
    }

    /** Undoes everything, and returns the state after each step. */
    private List<String> undoAll() {
        List<String> states = new ArrayList<>();
        while (history.canUndo()) {
            history.undo();
            states.add(text);
        }
        return states;
    }

    @Test
    void consecutiveEditsOfOneGroupAreOneStep() {
        type("rate", "1");
        type("rate", "12");
        type("range", "12 a");
        type("rate", "128 a");
        assertThat(undoAll()).containsExactly("12 a", "12", "");
    }

    @Test
    void editsWithoutAGroupAreSeparateSteps() {
        type("", "a");
        type("", "b");
        assertThat(undoAll()).containsExactly("a", "");
    }

    @Test
    void anEditThatChangesNothingIsNoStepAndKeepsRedo() {
        type("", "a");
        history.undo();
        type("", "");
        assertThat(history.canUndo()).isFalse();
        history.redo();
        assertThat(text).isEqualTo("a");
    }

    @Test
    void anEditAfterUndoStartsANewStepAndDiscardsRedo() {
        type("", "a");
        type("rate", "b");
        history.undo();
        assertThat(history.canRedo()).isTrue();
        type("rate", "c");
        assertThat(history.canRedo()).isFalse();
        assertThat(undoAll()).containsExactly("a", "");
    }

    @Test
    void aRefusedEditIsNoStep() {
        assertThatThrownBy(() -> history.apply("", () -> {
                    throw new InputException("refused");
                }))
                .hasMessage("refused");
        assertThat(history.canUndo()).isFalse();
    }

    @Test
    void undoAndRedoDoNothingWhenThereAreNoSteps() {
        text = "start";
        history.undo();
        history.redo();
        assertThat(text).isEqualTo("start");
    }

    @Test
    void theOldestStepsAreDropped() {
        for (int i = 1; i <= UndoHistory.MAX_STEPS + 5; i++) {
            type("", String.valueOf(i));
        }
        assertThat(undoAll()).hasSize(UndoHistory.MAX_STEPS).endsWith("5");
    }
}
