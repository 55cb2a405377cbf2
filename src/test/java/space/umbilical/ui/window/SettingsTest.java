package space.umbilical.ui.window;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.config.UserFolders;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void settingsOfFormat1AreReadAndKeptThroughASave() throws IOException {
        Files.copy(resource("compatibility/settings-1.json"), folder.resolve("settings.json"));
        Settings settings = Settings.open(UserFolders.in(folder));
        settings.put("link", "sim");
        assertThat(settings.save()).isEmpty();
        assertThat(Settings.open(UserFolders.in(folder)).group("instrument.mermag.surveillance"))
                .containsExactly(Map.entry("21", "7.5 V"));
    }

    @Test
    void aFileThatWasEditedByHandMayHaveNumbersNullsAndUnknownKeys() throws IOException {
        Files.writeString(
                folder.resolve("settings.json"),
                "{\"format\": 1, \"note\": 0, \"values\": {\"a.x\": 30, \"a.on\": true, \"a.none\": null}}");
        Settings settings = Settings.open(UserFolders.in(folder));
        assertThat(settings.group("a")).isEqualTo(Map.of("x", "30", "on", "true"));
        assertThat(settings.save()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "{\"format\": 2}#written by a newer Umbilical",
                "{\"format\": 1, #not valid JSON at line 1",
                "{\"format\": 2, \"values\": [1]}#written by a newer Umbilical",
                "{\"format\": 1, \"values\": {\"a\": [1]}}#has values that are not text",
                "[]#has no format number"
            })
    void aFileThatIsNotUnderstoodIsReportedAndLeftAlone(String content, String reason) throws IOException {
        Path file = Files.writeString(folder.resolve("settings.json"), content);
        Settings settings = Settings.open(UserFolders.in(folder));
        settings.put("theme", "LIGHT");
        assertThat(settings.save()).singleElement().asString().contains(reason);
        assertThat(file).hasContent(content);
    }
}
