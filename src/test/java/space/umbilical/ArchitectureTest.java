package space.umbilical;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.plugin.Instruments;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("ui", "cli"),
            List.of("instrument"),
            List.of("procedure"),
            List.of("bench"),
            List.of("config"),
            List.of("plugin"),
            List.of("science"),
            List.of("commanding", "monitoring", "archive", "simulation"),
            List.of("codec", "link", "framing", "formats"),
            List.of("definition"),
            List.of("bits"));
    private static final Path SOURCE = Path.of("src/main/java/space/umbilical");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("space.umbilical");

    @Test
    void aPackageUsesOnlyThoseInTheRowsBelowIt() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> row : ROWS) {
            notBelow.addAll(row);
            for (String name : row) {
                String[] others = Stream.concat(
                                Stream.of("space.umbilical"),
                                notBelow.stream()
                                        .filter(other -> !other.equals(name))
                                        .map(other -> "space.umbilical." + other + ".."))
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("space.umbilical." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(others)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void noPackagesOrSubPackagesFormACycle() {
        slices().matching("space.umbilical.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noClassNameStandsTwice() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageHasItsRow() throws IOException {
        try (Stream<Path> folders = Files.list(SOURCE)) {
            assertThat(folders.filter(Files::isDirectory)
                            .map(folder -> folder.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(
                            ROWS.stream().flatMap(List::stream).toList());
        }
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("space.umbilical.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void onlyAnInstrumentsOwnPackagesNameIt() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCE)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                for (String name : Instruments.builtIn()) {
                    if (!file.startsWith(SOURCE.resolve("instrument").resolve(name))
                            && !file.startsWith(SOURCE.resolve("ui/instrument").resolve(name))) {
                        assertThat(Files.readString(file)).as(file.toString()).doesNotContainIgnoringCase(name);
                    }
                }
            }
        }
    }
}
