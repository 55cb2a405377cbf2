package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.await;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.simulated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.export.RecordingExport;
import space.umbilical.bench.recording.RecordingFolder;
import space.umbilical.bench.replay.ArchiveTraceLoader;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.MinMaxBins;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.Trace;
import space.umbilical.plugin.Instrument;

/** Recording, replay and export, on the simulator. The time limits only keep a failure from hanging. */
@Timeout(120)
class RecordingTest {
    private static final String RAIL = "NME02203";

    @TempDir
    Path folder;

    private Path file;
    private Device live;
    private Device replay;

    @BeforeEach
    void startRecording() {
        file = folder.resolve("run.umb");
        live = simulated(false);
        live.bench().recording().start(file);
    }

    @AfterEach
    void close() {
        Stream.of(live, replay).filter(Objects::nonNull).forEach(Device::close);
    }

    /** A command at 5 s, a note, an overridden one, and from 10 s a rail that drifts into an alarm, which is acknowledged. */
    private void story(double seconds) {
        run(live, 5);
        complete(live, "ZME01701");
        live.log().addNote("=1+1 chamber at 20 mbar");
        live.commander().send(CommandSequence.of(CommandRequest.of("ZME02909")), "to see it refused");
        run(live, 5);
        live.link().orElseThrow().faults().stream()
                .filter(fault -> fault.title().contains("+8 V"))
                .forEach(fault -> fault.set(true));
        run(live, 60);
        live.log().alarms().list().forEach(alarm -> live.log().acknowledge(alarm));
        run(live, seconds);
        live.drain();
        live.bench().close();
    }

    private ReplayControl replay(Instrument instrument) {
        ReplayControl replayControl = new ReplayControl(new CaptureFile(file, null));
        replayControl.setPlaying(false);
        replay = Fixtures.device(instrument, new SourceSpec.Replay(replayControl));
        replay.bench().start();
        await(() -> !replayControl.marks().isEmpty());
        return replayControl;
    }

    private static void seek(ReplayControl replayControl, Instant time) {
        replayControl.seek(time);
        await(() -> !replayControl.isSeeking());
    }

    private static List<AlarmList.Alarm> lasting(Device device) {
        return device.log().alarms().list().stream()
                .filter(AlarmList.Alarm::active)
                .toList();
    }

    private static Map<String, String> values(Device device) {
        return device.monitor().parameters().stream()
                .filter(parameter -> parameter.reading().isPresent())
                .collect(Collectors.toMap(
                        ParameterState::name,
                        parameter -> parameter.reading().orElseThrow().value().toString()));
    }

    @Test
    void aReplayEndsAsTheLiveDeviceDidAndCannotSend() {
        story(5);
        ReplayControl replayControl = replay(new CaptureFile(file, null).instrument(List.of()));
        seek(replayControl, Instant.MAX);
        assertThat(values(replay)).isEqualTo(values(live));
        assertThat(Rig.log(replay)).containsAll(Rig.log(live));
        assertThat(replay.history().all())
                .extracting(SentCommand::progress, SentCommand::override)
                .containsExactlyElementsOf(live.history().all().stream()
                        .map(sent -> tuple(sent.progress(), sent.override()))
                        .toList());
        assertThat(replay.log().alarms().list())
                .isNotEmpty()
                .extracting(AlarmList.Alarm::text, AlarmList.Alarm::acknowledged)
                .containsExactlyElementsOf(live.log().alarms().list().stream()
                        .map(alarm -> tuple(alarm.text(), true))
                        .toList());
        assertThat(replay.commander()
                        .send(CommandSequence.of(CommandRequest.of("ZME01701")))
                        .status()
                        .text())
                .contains("nothing can be sent");
    }

    @Test
    void jumpsGoToCommandsAndAlarmsAndGoingBackForgetsTheFuture() {
        story(5);
        ReplayControl replayControl = replay(MERMAG);
        for (int i = 0; i < 2; i++) {
            replayControl.jump(
                    replayControl.neighbour(ReplayControl.Kind.ALARM, true).orElseThrow());
            await(() -> !replayControl.isSeeking());
            assertThat(replay.log().alarms().list()).hasSize(i + 1);
        }
        seek(replayControl, replayControl.start());
        replayControl.jump(
                replayControl.neighbour(ReplayControl.Kind.COMMAND, true).orElseThrow());
        await(() -> !replayControl.isSeeking());
        assertThat(sentNames(replay)).containsExactly("ZME01701");
        assertThat(replay.history().all().get(0).progress().word()).isEqualTo("sent");
        assertThat(replay.log().alarms().list()).isEmpty();
        assertThat(replayControl.neighbour(ReplayControl.Kind.COMMAND, false)).isEmpty();
        replayControl.setSpeed(1000);
        replayControl.setPlaying(true);
        await(() -> replayControl.instant().equals(replayControl.end()));
        assertThat(values(replay)).isEqualTo(values(live));
    }

    @Test
    void anAlarmThatLastsIsNotRaisedAgainByAFarSeekUnlessItsLimitsAreCorrected() throws IOException {
        story(900);
        seek(replay(MERMAG), Instant.MAX);
        assertThat(replay.source().memoryStart()).isGreaterThan(Numbers.seconds(START) + 100);
        assertThat(lasting(replay)).isEqualTo(lasting(live)).singleElement().matches(AlarmList.Alarm::acknowledged);
        assertThat(Rig.log(replay))
                .filteredOn(line -> line.startsWith("OB +8 V voltage is"))
                .containsExactly(lasting(live).get(0).text());

        replay.bench().close();
        Path overlay = Files.writeString(
                folder.resolve("o.yaml"), "limits: [{name: PFM, parameters: {NME02203: {alarm: {above: 8.5}}}}]");
        seek(replay(new CaptureFile(file, null).instrument(List.of(overlay))), Instant.MAX);
        assertThat(lasting(replay)).singleElement().satisfies(alarm -> {
            assertThat(alarm.text()).endsWith("above its alarm limit of 8.5 V");
            assertThat(alarm.acknowledged()).isFalse();
        });
    }

    @Test
    void aSeekFarIntoALongRecordingKnowsWhatCameOnlyAtItsStartAndThePastIsReadFromTheFile() {
        story(7000);
        ReplayControl replayControl = replay(MERMAG);
        seek(replayControl, Instant.MAX);
        assertThat(replay.source().memoryStart()).isGreaterThan(Numbers.seconds(START) + 100);
        assertThat(values(replay)).isEqualTo(values(live));
        assertThat(replay.monitor().mode()).isPresent().isEqualTo(live.monitor().mode());
        assertThat(sentNames(replay)).isEqualTo(sentNames(live));
        assertThat(replay.monitor().statistics().counts().isDamaged()).isFalse();
        ArchiveTraceLoader past = new ArchiveTraceLoader(
                MERMAG, file, null, Set.of(RAIL, "OB X"), Numbers.seconds(START), Numbers.seconds(START) + 200);
        past.run();
        Trace.Snapshot read = past.traces().get(RAIL).snapshot();
        Trace.Snapshot seen =
                live.monitor().trace(RAIL).orElseThrow().snapshot().until(Numbers.seconds(START) + 200);
        assertThat(IntStream.range(0, read.size()).mapToDouble(read::value).toArray())
                .hasSizeGreaterThan(10)
                .isEqualTo(
                        IntStream.range(0, seen.size()).mapToDouble(seen::value).toArray());
        assertThat(past.traces().get("OB X").snapshot().size()).isGreaterThan(1000);
    }

    @Test
    void aSpikeSurvivesItsBin() {
        MinMaxBins bins = new MinMaxBins(0, 100, 4);
        IntStream.range(0, 100).forEach(time -> bins.add(time, time == 37 ? 9 : time == 30 ? -2 : 0));
        Trace.Snapshot view = bins.trace("", true).snapshot();
        assertThat(IntStream.range(0, view.size()).mapToObj(i -> view.time(i) + " " + view.value(i)))
                .containsSubsequence("30.0 -2.0", "37.0 9.0")
                .hasSizeLessThan(9);
    }

    @Test
    void exportWritesWhatDecodeDoesWithoutTheDefinitionAndAgainWithACorrectedOne() throws IOException {
        story(0);
        assertThat(Cli.run("export", file, "--format", "jsonl").out())
                .isNotEmpty()
                .isEqualTo(
                        Cli.run("decode", "mermag", file, "--format", "jsonl").out());
        Path overlay = Files.writeString(
                folder.resolve("o.yaml"), "parameters: {NME02203: {calibration: {polynomial: [-5, 0], unit: V}}}");
        assertThat(Cli.run("export", file, "--format", "csv", "--parameter", RAIL, "--overlay", overlay)
                        .out()
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .allMatch(line -> line.endsWith(",YME51004,-5,") || line.endsWith(",-5,"));
    }

    @Test
    void aRangeHoldsJustItsOwnRowsOfTheWhole() {
        story(7000);
        List<String> all = Cli.run("export", file, "--format", "csv", "--parameter", RAIL, "--parameter", "NME02217")
                .out()
                .lines()
                .toList();
        Cli part = Cli.run(
                "export",
                file,
                "--format",
                "csv",
                "--parameter",
                RAIL,
                "--parameter",
                "NME02217",
                "--from",
                "110min",
                "--to",
                "2026-01-05 11:55:00");
        assertThat(all.get(0)).isEqualTo("received,time,packet,NME02203,NME02217,problems");
        assertThat(part.status()).isZero();
        assertThat(part.out().lines().skip(1).toList())
                .isNotEmpty()
                .isEqualTo(all.stream()
                        .filter(line -> line.matches("2026-01-05T11:5[0-4].*|.*T11:55:00.000000Z,.*Z.*"))
                        .toList());
        assertThat(Cli.run("export", file, "--from", "2h", "--to", "1h").err()).contains("before its start");
        assertThat(Cli.run("export", file, "--from", "noon").err()).contains("'noon' is not a time");
    }

    @Test
    void rawPacketsScienceAndTheLogAreWrittenAndANoteStaysText() throws IOException {
        story(0);
        Path raw = folder.resolve("raw.bin");
        assertThat(Cli.run("export", file, "--format", "raw", "--output", raw).status())
                .isZero();
        assertThat(raw)
                .hasBinaryContent(join(
                        live.packets().all().stream().map(PacketRecord::bytes).toArray(byte[][]::new)));
        assertThat(Cli.run("export", file, "--format", "series").out())
                .startsWith("received,time,packet,series,index,seconds,value,unit,damaged\n")
                .contains(",OB X,1,", ",nT,");
        assertThat(Cli.run("export", file, "--format", "log").out())
                .contains(
                        ",note,info,,'=1+1 chamber",
                        ",ZME01701,",
                        ",executed,",
                        "interlock overridden: to see it refused",
                        ",acknowledged,");
        assertThat(Cli.run("export", file, "--output", file).err())
                .contains("is a recording, which is never overwritten");
    }

    @Test
    void aCancelledExportLeavesTheOldFile() throws IOException {
        story(0);
        Path target = Files.writeString(folder.resolve("old.csv"), "old");
        RecordingExport export = new RecordingExport(new CaptureFile(file, null), Instant.MIN, Instant.MAX);
        export.cancel();
        export.toFile(target, export::log);
        assertThat(target).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.csv", "run.umb");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDiskThatVanishesRaisesAnAlarmAndLosesNothingOnceItIsBack() throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        live.bench().recording().start(disk.resolve("a.umb"));
        run(live, 5);
        Files.move(disk, folder.resolve("away"));
        await(() -> !live.log().alarms().list().isEmpty());
        assertThat(live.log().alarms().list().get(0).text()).startsWith("The recording has stopped");
        assertThat(complete(live, "ZME01701").state()).isEqualTo(SequenceExecution.State.DONE);
        Files.move(folder.resolve("away"), disk);
        await(() -> Rig.log(live).toString().contains("has resumed"));
        live.bench().close();
        assertThat(live.bench().recording().hasLostSome()).isFalse();
        assertThat(Cli.run("export", disk.resolve("a.umb")).err())
                .startsWith(live.packets().all().size() + " packets (0 damaged), 0 bytes");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDeletedRecordingIsCreatedAgainWithItsLossMarked() throws IOException {
        run(live, 5);
        await(() -> live.bench().recording().committedBytes() > 0);
        Files.delete(file);
        run(live, 5);
        await(() -> Rig.log(live).toString().contains("has resumed"));
        run(live, 5);
        live.bench().close();
        assertThat(live.bench().recording().hasLostSome()).isTrue();
        assertThat(Cli.run("export", file, "--format", "log").out()).contains(",gap,warning,", "Its file had gone");
        assertThat(Cli.run("export", file).out()).contains("YME51004");
    }

    @Test
    void theListedSizeCountsTheLogBesideARecordingInProgress() throws IOException {
        run(live, 5);
        await(() -> live.bench().recording().committedBytes() > 0);
        long onDisk = Files.size(file) + Files.size(folder.resolve("run.umb-wal"));
        assertThat(RecordingFolder.Summary.of(file).size()).isGreaterThanOrEqualTo(onDisk);
        live.bench().close();
        assertThat(RecordingFolder.Summary.of(file).size()).isEqualTo(Files.size(file));
    }

    @Test
    void aShelvedAlarmIsSilentUntilItsTimeIsUp() {
        live.link().orElseThrow().faults().stream()
                .filter(fault -> fault.title().contains("+8 V"))
                .forEach(fault -> fault.set(true));
        run(live, 60);
        List<AlarmList.Alarm> alarms = live.log().alarms().list();
        assertThatThrownBy(() -> live.log().shelve(alarms.get(0), Duration.ofMinutes(1), " "))
                .hasMessageContaining("Give a reason");
        alarms.forEach(alarm -> live.log().shelve(alarm, Duration.ofMinutes(1), "known drift"));
        run(live, 59);
        assertThat(live.log().alarms().unshelved()).isEmpty();
        run(live, 2);
        assertThat(live.log().alarms().unshelved()).hasSameSizeAs(alarms).noneMatch(AlarmList.Alarm::acknowledged);
    }
}
