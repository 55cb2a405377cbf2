package space.umbilical.ui.guide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void everyPageOfTheGuideIsListedAndHasAHeading() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("user-guide"))) {
            List<String> pages = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".md"))
                    .map(name -> name.replace(".md", ""))
                    .toList();
            assertThat(Manual.pages()).containsOnlyKeys(pages);
        }
        assertThat(Manual.pages().keySet())
                .allSatisfy(page -> assertThat(Manual.text(page)).startsWith("# "));
    }

    @Test
    void anAnchorIsTheHeadingInLowerCaseWithHyphensAndNoPunctuation() {
        assertThat(Manual.anchor("Gaps, and On-board damage?")).isEqualTo("gaps-and-on-board-damage");
    }

    @Test
    void onlyAPictureThatExistsIsFound() {
        assertThat(Manual.picture("images/overview.png")).isPresent();
        assertThat(Manual.picture("images/missing.png")).isEmpty();
    }
}
