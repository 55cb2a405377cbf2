package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.Cli;
import space.umbilical.Rig;

/**
 * Runs the procedures that come with the instruments, as the tables in {@code src/test/resources/procedures} list them.
 * The property {@code umbilical.instrument} restricts it to one instrument.
 */
class ShippedProcedureTest {
    /**
     * One row of a table.
     *
     * @param call the procedure's name, and any parameters
     * @param before steps that run first, separated by semicolons, as an operator would do them after switching on
     * @param place the file and line at which the run must fail; empty if it must pass
     */
    record Run(Rig rig, String call, String link, String before, String fault, String place, String why) {
        String procedure() {
            return call.split(" ", -1)[0];
        }
    }

    @TempDir
    Path folder;

    static Stream<Rig> rigs() {
        return Stream.of(Rig.values())
                .filter(rig -> rig.folder().equals(System.getProperty("umbilical.instrument", rig.folder())));
    }

    static Stream<Run> runs() {
        return rigs().flatMap(ShippedProcedureTest::runsOf);
    }

    private static Stream<Run> runsOf(Rig rig) {
        try {
            return Files.readAllLines(Path.of("src/test/resources/procedures", rig.folder() + ".csv")).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.strip().split(" *\\| *", -1))
                    .map(cells -> new Run(rig, cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aProcedurePassesOrFailsWhereItsFaultShows(Run run) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", run.rig.folder()));
        if (run.before.isEmpty()) {
            arguments.addAll(List.of(run.call.split(" ", -1)));
        } else {
            arguments.add(Files.writeString(
                    folder.resolve("start.proc"), "format 2\n" + run.before.replace(';', '\n') + "\ncall " + run.call));
        }
        arguments.addAll(List.of("--link", run.link, "--speed", "max", "--allow-hazardous"));
        if (!run.fault.isEmpty()) {
            arguments.addAll(List.of("--fault", run.fault));
        }
        Cli result = Cli.answering("y\n".repeat(20), arguments.toArray());
        assertThat(result.status()).as(result.out() + result.err()).isEqualTo(run.place.isEmpty() ? 0 : 1);
        if (!run.place.isEmpty()) {
            assertThat(result.out().lines().filter(line -> line.startsWith("Failed at ")))
                    .singleElement()
                    .asString()
                    .matches("Failed at \\Q" + run.place + "\\E[,:].*")
                    .contains(run.why);
        }
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void everyProcedureIsStrictPassesFromAColdStartAndHasAFaultThatFailsIt(Rig rig) throws IOException {
        for (Path file : ProcedureCompiler.shipped(rig.instrument)) {
            String name = file.getFileName().toString().replace(".proc", "");
            List<Run> runs =
                    runsOf(rig).filter(run -> run.procedure().equals(name)).toList();
            assertThat(Files.readAllLines(file)).as(name).contains("format 2");
            assertThat(runs)
                    .as("the runs of " + name)
                    .anyMatch(run -> run.link.equals("sim:cold") && run.place.isEmpty(), "a pass from a cold start")
                    .anyMatch(
                            run -> !run.fault.isEmpty() && !run.place.isEmpty() && !run.why.isEmpty(),
                            "a failure caused by a fault");
        }
    }
}
