package space.umbilical.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    private record Item(String name, String title) implements Named {}

    @Test
    void aNameThatTwoSystemsHaveIsNotTakenForAnotherSpellingInAThird() {
        List<Item> items = List.of(new Item("/a/Reset", "A"), new Item("/b/Reset", "B"), new Item("RESET", "C"));
        assertThatThrownBy(() -> Names.find("Reset", items, "command")).hasMessageEndingWith("/a/Reset, /b/Reset");
        assertThat(Names.find("RESET", items, "command").title()).isEqualTo("C");
    }
}
