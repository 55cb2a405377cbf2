package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;

/** Procedures against an instrument that is played here, for each way in which a run can go wrong. */
class SafingTest {
    private static final String HEAT = "send ZME02616 PME02030=MAGIB PME02081=64\n";
    private static final String SAFE = "on failure\nsend ZME02616 PME02030=BothSensors PME02081=0\nend\n";
    private static final String HEATED = "206,16 0140";
    private static final String COOLED = "206,16 0200";

    @TempDir
    Path folder;

    private final ScriptedLink link = new ScriptedLink();
    private final List<byte[]> got = new ArrayList<>();
    private Consumer<byte[]> answer = this::succeed;
    private Device device = link.connect(Fixtures.MERMAG);

    SafingTest() {
        link.instrument = command -> {
            got.add(command);
            answer.accept(command);
        };
    }

    private void succeed(byte[] command) {
        link.emit(MermagPackets.accepted(command));
        link.emit(MermagPackets.executed(command));
    }

    private void failHeatersLate(byte[] command) {
        if (UnreliableMermag.name(command).equals(HEATED)) {
            link.emit(MermagPackets.accepted(command));
            link.after(0.3, () -> link.emit(MermagPackets.failed(command)));
        } else {
            succeed(command);
        }
    }

    private ProcedureRun start(String text) {
        ProcedureRun run = new ProcedureRun(
                device, ProcedureCompiler.check(Fixtures.MERMAG, folder.resolve("p.proc"), text, Map.of()), true);
        run.start();
        return run;
    }

    private ProcedureRun finish(ProcedureRun run) {
        device.bench()
                .supervise(() -> device.bench()
                        .runUntil(() -> run.verdict() != ProcedureRun.Verdict.RUNNING, Duration.ofMinutes(10)));
        assertThat(run.verdict()).isNotEqualTo(ProcedureRun.Verdict.RUNNING);
        return run;
    }

    private ProcedureRun play(String text) {
        return finish(start(text));
    }

    private List<String> names() {
        return got.stream().map(UnreliableMermag::name).toList();
    }

    private List<String> codes() {
        return device.log().entries().all().stream().map(LogEntry::code).toList();
    }

    private String upload(String workflow) throws IOException {
        Files.write(folder.resolve("image.bin"), new byte[256]);
        Files.writeString(
                folder.resolve("up.yaml"),
                "kind: software-upload\nformat: 1\nimage: image.bin\neeprom: 1\nworkflow: " + workflow);
        return "send --from up.yaml\n";
    }

    @Test
    void aWrongChecksumStopsAnUploadFromAFileBeforeTheEepromIsWritten() throws IOException {
        answer = command -> {
            succeed(command);
            if (MermagPackets.service(command).equals("209,1")) {
                link.emit(MermagPackets.checksum(command, false));
            }
        };
        assertThat(play(upload("full")).summary()).startsWith("Failed").contains("has checksum 0xBAD0");
        assertThat(names()).containsExactly("6,2", "6,2", "209,1");
    }

    @ParameterizedTest
    @CsvSource({"format 2, '', FAILED", "format 2, --unchecked, PASSED", "format 1, '', PASSED"})
    void aSingleCommandOfFormatTwoHasTheChecksOfItsForm(String format, String option, ProcedureRun.Verdict verdict) {
        answer = command -> {
            succeed(command);
            link.emit(MermagPackets.checksum(command, false));
        };
        assertThat(play(format + "\nsend ZME02901 PME06064=192 " + option).verdict())
                .isEqualTo(verdict);
    }

    @Test
    void theKeysAreTakenBackAfterALoadThatIsNotAcknowledged() throws IOException {
        answer = command -> {
            if (command[7] != 6) {
                succeed(command);
            }
        };
        assertThat(play(upload("partial")).verdict()).isEqualTo(ProcedureRun.Verdict.FAILED);
        assertThat(names()).containsExactly("209,8", "6,2", "209,9");
    }

    @Test
    void anUndoStepThatALostLinkPreventedIsSentFirstWhenTheLinkIsBack() throws IOException {
        answer = command -> {
            if (command[7] == 6) {
                link.drop(3);
            } else {
                succeed(command);
            }
        };
        assertThat(play(upload("partial") + SAFE).safingNotDone()).isEmpty();
        assertThat(names()).containsExactly("209,8", "6,2", "209,9", COOLED);
    }

    @Test
    void aSavedPatchIsComparedWithItsDump() throws IOException {
        Files.writeString(folder.resolve("memory.yaml"), """
                kind: commands
                format: 1
                commands:
                  - {name: ZME00602, arguments: {PME06061: 195, PME06065: 0x40100000, PME06069: "01020304"}}
                  - {name: ZME00605, arguments: {PME06065: 0x40100000, PME06067: 4}}
                """);
        answer = command -> {
            succeed(command);
            link.emit(Fixtures.tm(89, 9, 0, 6, 6, "00C6 40100000 00000004 01020305"));
        };
        assertThat(play("send --from memory.yaml").summary()).endsWith("The dump differs from the patch at 0x40100000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "wait 2 s\nsend ZME01701\n"})
    void aFailureAfterTheLastAwaitedStageFailsTheRunEvenAtItsEnd(String rest) throws IOException {
        answer = this::failHeatersLate;
        ProcedureRun run = play(HEAT.strip() + " ack=1\n" + rest + SAFE);
        assertThat(run.summary()).startsWith("Failed at p.proc:1").contains("illegal value 64");
        assertThat(names()).containsExactly(HEATED, COOLED);
        ReportWriter.write(run, folder.resolve("r.xml"));
        assertThat(folder.resolve("r.xml")).content().contains("failures=\"1\"");
    }

    @Test
    void aFailureReportThatIsShorterThanTheIcdSaysStillFailsTheRun() {
        answer = command -> {
            link.emit(MermagPackets.accepted(command));
            link.emit(Fixtures.tm(89, 1, 0, 1, 8, Fixtures.hex(Arrays.copyOf(command, 4)) + "CB20 CE10"));
        };
        assertThat(play(HEAT.strip() + " ack=1").summary()).startsWith("Failed").contains("the report is damaged");
    }

    @Test
    void aLateFailureRunsTheSafingOfTheProcedureThatSentTheCommand() throws IOException {
        answer = this::failHeatersLate;
        Files.writeString(folder.resolve("heat.proc"), HEAT.strip() + " ack=1\n" + SAFE);
        play("call heat\nwait 2 s\non failure\nsend ZME01701\nend");
        assertThat(names()).containsExactly(HEATED, COOLED, "17,1");
    }

    @Test
    void anExpectedRefusalMayComeAfterTheAcceptance() {
        answer = this::failHeatersLate;
        assertThat(play(HEAT.strip() + " ack=1\nexpect refusal illegal").verdict())
                .isEqualTo(ProcedureRun.Verdict.PASSED);
    }

    @Test
    void aReportFromTheRunBeforeVerifiesNothing() {
        answer = command -> {};
        play(HEAT);
        device.bench().close();
        device = link.connect(Fixtures.MERMAG);
        answer = command -> succeed(got.get(0));
        assertThat(play("send ZME01701").summary()).contains("timed out");
        assertThat(got).extracting(MermagPackets::sequenceCount).containsExactly(0, 1);
    }

    @Test
    void safingWaitsThirtySecondsForTheLinkAndThenSaysWhatWasNotDone() {
        answer = command -> link.drop(3600);
        ProcedureRun run = play(HEAT + "on failure\nsend ZME01701\nsend ZME02102 PME08005=ScienceX\nend");
        assertThat(run.seconds()).isBetween(30.0, 35.0);
        assertThat(run.summary())
                .endsWith("not confirmed: p.proc:3, send ZME01701; p.proc:4, send ZME02102 PME08005=ScienceX");
        assertThat(device.log().alarms().list())
                .extracting(AlarmList.Alarm::key)
                .contains("safing-incomplete");
    }

    @ParameterizedTest
    @CsvSource({"format 1, PASSED, 17;1 206;16", "format 2, FAILED, 17;1"})
    void afterADropTheLastKnownModeWarnsOrWhenStrictRefuses(String format, ProcedureRun.Verdict verdict, String sent)
            throws IOException {
        link.after(0.5, () -> link.emit(MermagPackets.mode(7)));
        link.after(1.5, () -> link.drop(0.1));
        ProcedureRun run = play(format + "\nsend ZME01701\nwait 3 s\n" + HEAT);
        assertThat(run.verdict()).isEqualTo(verdict);
        assertThat(got)
                .extracting(MermagPackets::service)
                .containsExactly(sent.replace(';', ',').split(" "));
        ReportWriter.write(run, folder.resolve("r.html"));
        assertThat(folder.resolve("r.html")).content().contains("ZME02616 is not valid in mode OpMaint");
    }

    @Test
    void anAbortDuringSafingChangesNothingAndOnlyAbandoningEndsIt() {
        ProcedureRun run = start(
                HEAT + "wait 1 h\non failure\nwait 3 s\nsend ZME01701\nwait 3 s\nsend ZME02102 PME08005=ScienceX\nend");
        link.after(5, () -> run.abort("first"));
        link.after(6, () -> run.abort("second"));
        link.after(10, () -> run.abandon("third"));
        assertThat(finish(run).safingNotDone())
                .extracting(one -> one.step().location().line())
                .containsExactly(6, 7);
        assertThat(names()).containsExactly(HEATED, "17,1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCommandThatWaitsForTheDiskOrInTheSocketNeverLeavesAfterAnAbort(boolean disk) {
        ProcedureRun run = start(HEAT + SAFE);
        Iterator<Double> delays = List.of(1.5, 0.0).iterator();
        DoubleSupplier stall = () -> {
            link.after(0.5, () -> run.abort("Aborted"));
            return delays.next();
        };
        link.diskDelay = disk ? stall : () -> 0;
        link.socketDelay = disk ? () -> 0 : stall;
        finish(run);
        assertThat(names()).containsExactly(COOLED);
        assertThat(device.history().all().get(0).progress().word()).isEqualTo(disk ? "not sent" : "outcome unknown");
    }

    @Test
    void aReadingThreadThatDiesOfAnErrorRaisesAnAlarmBlocksCommandsAndEndsTheRun() {
        link.after(5, () -> {
            throw new StackOverflowError();
        });
        ProcedureRun run = play(HEAT + "wait 1 h\n" + SAFE);
        assertThat(run.summary()).contains("stopped reading telemetry", "MAY NOT BE SAFE");
        assertThat(device.log().alarms().list())
                .extracting(AlarmList.Alarm::key)
                .contains("reader-stopped");
        assertThat(device.commander()
                        .send(CommandSequence.of(CommandRequest.of("ZME01701")))
                        .status()
                        .text())
                .contains("sends no commands");
        assertThat(names()).containsExactly(HEATED);
    }

    @Test
    void anInternalErrorThatReadingSurvivesFailsTheRunAndSafingIsDone() {
        link.after(5, () -> {
            throw new IllegalStateException();
        });
        assertThat(play(HEAT + "wait 10 s\n" + SAFE).verdict()).isEqualTo(ProcedureRun.Verdict.FAILED);
        assertThat(names()).containsExactly(HEATED, COOLED);
        assertThat(codes()).contains("read-error");
    }

    @ParameterizedTest
    @ValueSource(longs = {3600, -3600})
    void aStepOfTheClockIsLoggedChangesNoWaitAndCountsForNow(long seconds) {
        link.after(5, () -> link.jump(Duration.ofSeconds(seconds)));
        ProcedureRun run = play("wait 60 s\nsend ZME00929 PME08917=now");
        assertThat(run.seconds()).isBetween(62.0, 64.0);
        assertThat(codes()).contains("clock-jump");
        // The on-board epoch is 1999-08-22.
        long sent = Long.parseLong(MermagPackets.data(got.get(0)).substring(0, 8), 16);
        assertThat(Instant.parse("1999-08-22T00:00:00Z").plusSeconds(sent))
                .isBetween(link.instant().minusSeconds(2), link.instant());
    }

    @Test
    void aRecordingAcrossAStepBackIsExportedWhole() {
        device.bench().recording().start(folder.resolve("r.umb"));
        IntStream.range(0, 4)
                .forEach(count -> link.after(1 + count, () -> link.emit(Fixtures.inboardHousekeeping(count, 52416))));
        link.after(2.5, () -> link.jump(Duration.ofHours(-1)));
        Fixtures.run(device, 5);
        device.bench().close();
        assertThat(Cli.run("export", folder.resolve("r.umb"), "--format", "jsonl")
                        .objects())
                .extracting(packet -> packet.get("received").asText().substring(11, 19))
                .containsExactly("10:00:01", "10:00:02", "09:00:03", "09:00:04");
        assertThat(Cli.run("export", folder.resolve("r.umb"), "--format", "log").out())
                .contains("jumped back by 3600.0 s");
    }

    @Test
    void silenceAcrossASuspendProvesNothing() {
        link.after(5, () -> link.jump(Duration.ofHours(1)));
        assertThat(play("expect no packet YME51972 for 10 s").summary()).contains("may have been suspended");
    }

    @Test
    void nowIsTakenWhenItsOwnCommandLeaves() {
        answer = command -> link.after(2.5, () -> succeed(command));
        play("sequence\nsend ZME00929 PME08917=now\nsend ZME00929 PME08917=now\nend");
        List<Long> ticks = got.stream()
                .map(command -> Long.parseLong(MermagPackets.data(command).substring(0, 12), 16))
                .toList();
        assertThat((ticks.get(1) - ticks.get(0)) / 65536.0).isBetween(2.5, 2.7);
    }

    @Test
    void aCommandsWarningIsInTheTerminalTheReportsAndTheRecordingWithItsCode() throws Exception {
        Path procedure = Files.writeString(folder.resolve("p.proc"), "send ZME02801 PME02150=0 PME02151=disabled");
        String warning = "that temperature no longer stops the heater";
        Cli run = Cli.run(
                "run",
                "mermag",
                procedure,
                "--link",
                "sim",
                "--speed",
                "max",
                "--report",
                folder.resolve("r.html"),
                "--report",
                folder.resolve("r.xml"),
                "--record",
                folder.resolve("r.umb"));
        assertThat(run.err()).contains(warning);
        assertThat(Cli.run("run", "mermag", procedure, "--check").err()).contains("p.proc:1: warning: ", warning);
        assertThat(Stream.of("r.html", "r.xml"))
                .allSatisfy(report ->
                        assertThat(folder.resolve(report)).content().contains(warning + " [mermag-cut-off-disabled]"));
        try (RecordingReader recording = new RecordingReader(folder.resolve("r.umb"))) {
            assertThat(recording.events("console", 0))
                    .extracting(row -> ((RecordingRow.Event) row).code())
                    .contains("mermag-cut-off-disabled");
        }
    }
}
