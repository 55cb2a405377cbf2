package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.definition.Severity;

/** Which packets count for an 'expect', against an instrument that answers each command with a burst. */
class ExpectationTimingTest {
    private static final String TEST = "send ZME01701\n";
    private static final String REPORT = "expect packet YME51972 within 1 s\n";
    private static final String SILENCE = "expect no packet YME51972 for 1 s\n";

    private final ScriptedLink link = new ScriptedLink();
    private final Device device = link.connect(Fixtures.MERMAG);

    private ProcedureRun play(String text, byte[]... burst) {
        link.instrument = command -> link.emit(
                Fixtures.join(MermagPackets.accepted(command), Fixtures.join(burst), MermagPackets.executed(command)));
        ProcedureRun run = new ProcedureRun(device, check(text), true);
        run.start();
        assertThat(device.bench().runUntil(() -> run.verdict() != ProcedureRun.Verdict.RUNNING, Duration.ofMinutes(5)))
                .isTrue();
        return run;
    }

    private static Procedure check(String text) {
        return ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), text, Map.of());
    }

    private static byte[][] reports(int count) {
        return Collections.nCopies(count, MermagPackets.connectionReport()).toArray(byte[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"2, FAILED", "3, PASSED"})
    void threeExpectationsNeedThreePacketsWhichMayComeAtOnce(int count, ProcedureRun.Verdict verdict) {
        assertThat(play(TEST + REPORT.repeat(3), reports(count)).verdict()).isEqualTo(verdict);
    }

    @Test
    void theAnswerToTheCommandBeforeBreaksTheSilence() {
        assertThat(play("format 2\n" + TEST + SILENCE, reports(1)).summary())
                .endsWith("YME51972 came during the step before");
    }

    @Test
    void formatOneStillPassesButSaysSo() {
        ProcedureRun run = play(TEST + SILENCE, reports(1));
        assertThat(run.verdict()).isEqualTo(ProcedureRun.Verdict.PASSED);
        assertThat(run.outcomes().get(1).detail()).isEqualTo("None came, except during the step before");
    }

    @ParameterizedTest
    @CsvSource({"1, PASSED", "2, FAILED"})
    void anAnswerThatComesTwiceIsSeen(int count, ProcedureRun.Verdict verdict) {
        assertThat(play("format 2\n" + TEST + REPORT + SILENCE, reports(count)).verdict())
                .isEqualTo(verdict);
    }

    @Test
    void neitherAPacketBeforeAWaitNorHousekeepingInFlightBreaksTheSilence() {
        String procedure = "format 2\n" + TEST + "wait 1 s\n" + SILENCE + TEST + "expect no packet YME51003 for 1 s";
        assertThat(play(procedure, MermagPackets.connectionReport(), Fixtures.inboardHousekeeping(0, 52416))
                        .verdict())
                .isEqualTo(ProcedureRun.Verdict.PASSED);
    }

    @Test
    void onePeriodicPacketNeverMeetsAnExpectationTwice() {
        assertThat(play(TEST + "expect NME02217 > 7 within 1 s\n".repeat(2), Fixtures.inboardHousekeeping(0, 52416))
                        .summary())
                .startsWith("Failed at p.proc:3");
    }

    @Test
    void aPassSaysThatErrorsWereLogged() {
        link.after(3, () -> device.log().add(Severity.ERROR, "A segment is lost"));
        assertThat(play("wait 5 s").summary()).endsWith(", with 1 error in the log");
    }

    @Test
    void anAmbiguousLabelInAConditionWarnsOrWhenStrictIsAnError() {
        assertThat(check("expect NMED2104 = 8").warnings())
                .singleElement()
                .asString()
                .contains("'64Hz'", "'8Hz'");
        assertThat(check("format 2\nexpect NMED2104 >= 8").errors())
                .singleElement()
                .asString()
                .contains("could also mean 8Hz");
        assertThat(check("format 2\nexpect NMED2104 = 8Hz").errors()).isEmpty();
    }
}
