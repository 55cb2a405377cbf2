package space.umbilical.instrument.marsis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.StartTime;
import space.umbilical.plugin.Instrument;

/** The check of SCET*. Row 12 stands for the row that a user would name. */
class StartTimeTest {
    private static final Instrument NAMED = MarsisRig.with(StartTime.overlay("12"));
    private static final String SET_CLOCK = "SIS_TIME_UP Time=2004-06-01T12:00:00Z";

    private Device marsis = MarsisRig.device(NAMED, true, Framing.NATIVE);

    @TempDir
    Path folder;

    private static CommandSequence sequence(String... calls) {
        return CommandSequence.of("test", Stream.of(calls).map(Rig::call).toList());
    }

    private List<String> findings(String... calls) {
        Commander commander = marsis.commander();
        return commander.preTransmissionCheck(commander.preview(sequence(calls))).findings().stream()
                .filter(finding -> finding.code().startsWith("marsis-start-time"))
                .map(finding -> finding.severity().word() + " " + finding.code())
                .toList();
    }

    @Test
    void untilItsRowIsNamedItIsAnAssumptionThatCannotBeSentOrChecked() {
        marsis = MarsisRig.device(false, Framing.NATIVE);

        assertThat(Cli.run("list", "marsis", "assumptions").out()).contains("The row of SCET*");
        assertThat(Cli.run("encode", "marsis", "SET_START_TIME", "Time=0").err())
                .contains("has not been named");
        assertThat(findings("SECOND_BOOT")).containsExactly("warning marsis-start-time-unnamed");
        assertThat(NAMED.definition().assumptions())
                .extracting(Assumption::name)
                .doesNotContain("SET_START_TIME");
    }

    @Test
    void itIsLoadedAsOneRowOfTheMastersTable() {
        // One day after the epoch is 0x15180 seconds.
        assertThat(Fixtures.encode(NAMED, "SET_START_TIME", "Time=2003-05-04T00:00:00.5Z")
                        .replace(" ", ""))
                .isEqualTo(hex(MarsisRig.command(0x1CCC, "11CE0200 B1 01 0000000C 0001 000151808000")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"38", "57", "363", "-1", ""})
    void aRowThatIsNoParameterCannotBeNamed(String row) {
        assertThatThrownBy(() -> StartTime.overlay(row)).isInstanceOf(InputException.class);
    }

    /** By 6.3, standby ends 80 s after the boot, which follows the time update by 8 s. */
    @ParameterizedTest
    @CsvSource({
        "11:00:00, error marsis-start-time-early",
        "12:01:44, error marsis-start-time-early",
        "12:01:46, warning marsis-start-time-close",
        "12:01:54, warning marsis-start-time-close",
        "12:01:56, info marsis-start-time",
        "14:00:00, warning marsis-start-time-late"
    })
    void itMustLeave25SecondsAfterStandby(String time, String finding) {
        assertThat(findings(SET_CLOCK, "SET_START_TIME Time=2004-06-01T" + time + "Z", "SECOND_BOOT"))
                .containsExactly(finding);
    }

    @Test
    void aParameterLoadThatCoversItsRowIsCheckedToo() {
        assertThat(findings(SET_CLOCK, "SIS_PT_TC Memory=177 Start=11 Data=FFFFFFFFFFFF000000010000"))
                .containsExactly("error marsis-start-time-early");
        assertThat(findings(SET_CLOCK, "SIS_PT_TC Memory=180 Start=12 Data=000000010000", "SECOND_BOOT"))
                .containsExactly("warning marsis-start-time-unknown");
    }

    @Test
    void theOstStartsAtThatTime() {
        complete(marsis, sequence(SET_CLOCK, "SET_START_TIME Time=2004-06-01T12:03:00Z", "SECOND_BOOT"));
        marsis.bench().runUntil(() -> MarsisVerifier.of(marsis).ostLine() == 0, Duration.ofMinutes(5));

        assertThat(marsis.monitor().onboardTime().orElseThrow().text()).startsWith("2004-06-01T12:03:00");
    }

    @Test
    void aLongerStandbyThatPassesItGetsAWarningAndMarsisGoesIdle() {
        complete(marsis, sequence(SET_CLOCK, "SET_START_TIME Time=2004-06-01T12:03:00Z", "SECOND_BOOT"));
        run(marsis, 30);

        assertThat(findings("SIS_MOD_TR_DIS_TC Duration=100")).containsExactly("info marsis-start-time");
        assertThat(findings("SIS_MOD_TR_DIS_TC Duration=150")).containsExactly("warning marsis-start-time-early");
        assertThat(complete(marsis, sequence("SIS_MOD_TR_DIS_TC Duration=150")).state())
                .isEqualTo(SequenceExecution.State.DONE);
        run(marsis, 150);
        assertThat(Rig.log(marsis)).anyMatch(text -> text.contains("to IDLE: the start at 2004-06-01T12:03:00"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"send --from load.yaml", "send SET_START_TIME 'Time=now + 2 min'\nwait 1 min\nsend SECOND_BOOT"})
    void aFileAndAProcedureAreRefusedBeforeTheBoot(String steps) throws IOException {
        Files.writeString(
                folder.resolve("load.yaml"),
                "kind: commands\nformat: 1\ncommands:\n  - {name: SET_START_TIME, arguments: {Time: 100 s}}\n  - {name: SECOND_BOOT}\n");
        Cli result = Cli.run(
                "run",
                "marsis",
                Files.writeString(folder.resolve("load.proc"), "format 2\nwait 9 s\n" + steps),
                "--overlay",
                Files.writeString(folder.resolve("row.yaml"), StartTime.overlay("12")),
                "--link=sim",
                "--speed=max",
                "--allow-hazardous");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("Not sent. SCET* is", "so MARSIS would go idle");
    }
}
