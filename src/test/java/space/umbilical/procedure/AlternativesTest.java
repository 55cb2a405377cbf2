package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;

/** 'or', 'case', and the warning about a short silence. */
class AlternativesTest {
    private static final String CASE = """
            param kind = a
            case $kind
            when a
              wait 1 s
            when b or Two Words
              repeat 2
                wait 2 s
              end
            when nothing
            when hazardous
              send ZME02802
            end
            wait 9 s
            """;

    private final ScriptedLink link = new ScriptedLink();
    private final Device device = link.connect(Fixtures.MERMAG);

    private static Procedure check(String text, Map<String, String> arguments) {
        return ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), text, arguments);
    }

    /** The instrument sends one progress report after a second. */
    private ProcedureRun play(String text, String report) {
        link.after(0.1, () -> link.emit(Fixtures.inboardHousekeeping(0, 52416)));
        link.after(1, () -> link.emit(Fixtures.tm(89, 7, 0, 5, 1, report)));
        ProcedureRun run = new ProcedureRun(device, check(text, Map.of()), true);
        run.start();
        device.bench().runUntil(() -> run.verdict() != ProcedureRun.Verdict.RUNNING, Duration.ofMinutes(5));
        return run;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expect packet YME51807 or YME51808       | CB53      | PASSED | YME51807: RAM boot succeeded
            expect packet YME51807 or YME51808       | CB54      | PASSED | YME51808: Backup
            expect packet YME51807;or YME51808       | CB52      | FAILED | no such packet came
            expect no packet YME51807 or YME51808 for 3 s | CB54 | FAILED | YME51808 came after
            expect no packet YME51807 or YME51808 for 3 s | CB52 | PASSED | None came
            expect NMED2000 is ScienceX or ScienceKa | CB56 0400 | PASSED | ScienceKa
            expect NMED2000 = 3 or 4                 | CB56 0500 | FAILED | SelectScience, expected = 3 or 4
            expect NMED2210 = 0064                   | CB58 5000 | PASSED | 64nT
            """)
    void anyOneAlternativeCounts(String step, String report, ProcedureRun.Verdict verdict, String detail) {
        ProcedureRun run = play(step.replace(';', '\n'), report);
        assertThat(run.verdict()).isEqualTo(verdict);
        assertThat(run.outcomes().get(0).detail()).contains(detail);
    }

    @Test
    void aTitleThatContainsOrStillNamesOnePacket() {
        assertThat(check("expect packet Incomplete or wrong length", Map.of())
                        .steps()
                        .get(0)
                        .action())
                .isEqualTo(new StepAction.Expect(List.of("YME51911"), List.of(), Duration.ofSeconds(10)));
    }

    @ParameterizedTest
    @CsvSource({
        "a, wait 1 s;wait 9 s, 0",
        "two_words, wait 2 s;wait 2 s;wait 9 s, 0",
        "NOTHING, wait 9 s, 0",
        "hazardous, send ZME02802;wait 9 s, 1"
    })
    void onlyTheChosenBranchBecomesSteps(String kind, String steps, int hazardous) {
        Procedure procedure = check(CASE, Map.of("kind", kind));
        assertThat(procedure.errors()).isEmpty();
        assertThat(procedure.steps()).extracting(ProcedureStep::text).containsExactly(steps.split(";", -1));
        assertThat(procedure.hazardousSteps()).hasSize(hazardous);
    }

    @Test
    void elseTakesEveryOtherValue() {
        assertThat(check("param k = z\ncase $k\nwhen a\nwait 1 s\nelse\nwait 2 s\nend", Map.of())
                        .steps())
                .extracting(ProcedureStep::text, ProcedureStep::context)
                .containsExactly(tuple("wait 2 s", "$k is z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            case $k;when a or b;end                    | 2 | $k is 'z', which is not one of a, b
            case k;when k;end                          | 2 | write 'case $NAME'
            case $k;wait 1 s;when z;end                | 3 | a 'when' must come before
            case $k;when z;when Z;end                  | 4 | 'Z' has a branch already
            case $k;else;when z;end                    | 4 | starts the last branch
            case $k;when z or;end                      | 3 | on each side
            when z                                     | 2 | directly inside a 'case'
            expect packet YME51807 or YME5180X         | 2 | There is no packet 'YME5180X'
            expect packet YME51810 or YME51807 with NMED2000 = 3 | 2 | YME51807 does not have NMED2000
            expect NMED2000 is not ScienceX or OpMaint | 2 | 'or' goes only with
            """)
    void aMistakeIsFoundBeforeTheRun(String lines, int line, String message) {
        assertThat(check("param k = z\n" + lines.replace(';', '\n'), Map.of()).errors())
                .singleElement()
                .asString()
                .contains("p.proc:" + line, message);
    }

    @ParameterizedTest
    @CsvSource({
        "YME51100, 10 s, 1",
        "YME51101, 256 s, 1",
        "YME51100, 257 s, 0",
        "YME51004, 1 min, 1",
        "YME51972, 1 s, 0"
    })
    void aSilenceThatCannotTellGetsAWarningBeforeAndDuringTheRun(String packet, String time, int count) {
        ProcedureRun run = play("format 2\nexpect no packet " + packet + " for " + time, "CB52");
        assertThat(run.procedure().warnings()).hasSize(count);
        assertThat(run.outcomes().get(0).findings()).extracting(Finding::code).hasSize(count);
        assertThat(device.log().entries().all())
                .filteredOn(entry -> entry.code().equals("silence-too-short"))
                .hasSize(count);
    }
}
