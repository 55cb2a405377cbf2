package space.umbilical;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodesTest {
    @Test
    void everyCodeThatTheGuideNamesIsInTheSource() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file));
            }
        }
        String guide = Files.readString(Path.of("user-guide/codes.md"))
                + Files.readString(Path.of("user-guide/commanding.md"));
        List<String> codes = guide.lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Pattern.compile("`([a-z-]+)(\\*?)`")
                        .matcher(line.split("\\|", 3)[1])
                        .results())
                .map(code -> '"' + code.group(1) + (code.group(2).isEmpty() ? "\"" : ""))
                .toList();
        assertThat(codes).hasSizeGreaterThan(50);
        assertThat(codes.stream().filter(code -> source.indexOf(code) < 0)).isEmpty();
    }
}
