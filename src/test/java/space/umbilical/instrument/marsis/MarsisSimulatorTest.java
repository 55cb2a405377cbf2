package space.umbilical.instrument.marsis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.instrument.marsis.MarsisRig.MARSIS;
import static space.umbilical.instrument.marsis.MarsisRig.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SentCommand;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.marsis.command.LoadSequence;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.MarsisVerifier;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.ParameterRow;
import space.umbilical.instrument.marsis.command.RowNames;
import space.umbilical.instrument.marsis.science.Echo;
import space.umbilical.instrument.marsis.science.FrameInterpreter;
import space.umbilical.instrument.marsis.science.Radargram;
import space.umbilical.instrument.marsis.simulator.MarsisModel;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.plugin.LoadFile;
import space.umbilical.plugin.MemoryService;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.PacedClock;

class MarsisSimulatorTest {
    private Device marsis = MarsisRig.device(false, Framing.TM_BLOCK);

    private SequenceExecution.Status send(String... calls) {
        return complete(
                marsis,
                CommandSequence.of("test", Stream.of(calls).map(Rig::call).toList()));
    }

    private void observe(String csv, double seconds) {
        assertThat(complete(
                                marsis,
                                new LoadSequence(
                                                null,
                                                List.of(MarsisRig.table(csv).sequence()),
                                                null,
                                                true,
                                                null)
                                        .sequence())
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        run(marsis, 80 + 25 + seconds);
    }

    private void fault(String name, boolean on) {
        Names.find(name, marsis.link().orElseThrow().faults(), "fault").set(on);
    }

    private List<String> events() {
        return marsis.log().entries().all().stream()
                .filter(entry -> !entry.packet().isEmpty())
                .map(LogEntry::text)
                .toList();
    }

    private List<Double> gaps() {
        List<SentCommand> sent = marsis.history().all();
        return IntStream.range(1, sent.size())
                .mapToObj(i -> Numbers.seconds(
                        Duration.between(sent.get(i - 1).time(), sent.get(i).time())))
                .toList();
    }

    private MemoryTask task(int id, long address, byte[] file, MemoryTask.Action action) {
        return new MemoryTask(
                new MarsisMemory(),
                id < 0 ? MarsisMemory.FLASH : MarsisMemory.of(id).orElseThrow(),
                address,
                new Bytes(file),
                9000,
                action);
    }

    private static byte[] random(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    @Test
    void theSilenceOfTheSecondBootRaisesNoAlarmButALaterOneDoes() {
        run(marsis, 30);
        observe("MODE_SELECTION,MODE_DURATION\nWARM-UP2,1273\n", 0);
        assertThat(marsis.log().alarms().list()).isEmpty();
        fault("silent", true);
        run(marsis, 120);
        assertThat(marsis.log().alarms().list()).anyMatch(alarm -> alarm.text().contains("has stopped"));
    }

    /** Each command fails the check under test, and every later check too. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1C5C D800 0009 11 630100 0101; 1 ; 00 01 63 01 00 09 00 0C",
                "1C5C D800 0007 11 630100 0101 0000; 1; 00 02 63 01 00 00",
                "1C5C 11630100 0101; 1; 00 03 63 01",
                "1CCC 11630100 0101; 1; 00 04 63 01",
                "1CCC 11030500 0001; 1; 00 05 03 05 00 01 00 01",
                "1CCC 11030500 0001; 0; 00 06 03 05 00 0B 00 01",
                "1CCC 11CE0200 B1 01 00000039 0001 FFFFDEADFFFF; 0; 00 05 CE 02 00 01 00 04",
                "1CCC 11060200 B0 01 0000AFFF 0001 000000000000; 0; 00 06 06 02 00 0C AF FF",
                "1CFC 11060500 BB 01 00000000 0001; 0; 00 06 06 05 00 0A 00 BB",
                "1CCC 11CE0100 B1 01 000003FE 0002 00000000 0C00 0000 0000 0000; 0; 00 06 CE 01 00 0C 03 FE",
                "1CCC 10CF0100 000000F0; 0; 00 06 CF 01 00 0A 00 F0"
            })
    void theFirstCheckThatFailsGivesItsFailureId(String given, int cold, String report) {
        byte[] bytes = given.contains("D800")
                ? bytes(given)
                : command(Integer.parseInt(given.substring(0, 4), 16), given.substring(5));
        PacedClock clock = PacedClock.stepped(START);
        List<byte[]> packets = new ArrayList<>();
        InstrumentModel model =
                new MarsisModel(MARSIS.definition(), new InstrumentModel.Environment(clock, packets::add, cold == 1));
        clock.pause(Duration.ofMillis(6500));
        model.receive(bytes);
        boolean asEvent = bytes[6] == 0x10;
        assertThat(hex(packets.get(packets.size() - 1)).substring(26))
                .startsWith(
                        (asEvent ? "050200A3B4" : "010200") + hex(Arrays.copyOf(bytes, 4)) + report.replace(" ", ""));
    }

    @Test
    void theSequenceKeepsItsWaitsAndTheTableStarts105SecondsAfterTheBoot() {
        marsis = MarsisRig.device(true, Framing.NATIVE);
        assertThat(MarsisVerifier.of(marsis)
                        .countdown(marsis.bench().clock().instant())
                        .seconds()
                        .getAsLong())
                .isBetween(237L, 239L);
        assertThat(send("SIS_HK_EN").text()).contains("send SIS_TIME_UP first");
        List<CommandRequest> loads =
                new ArrayList<>(OstTable.example(MarsisRig.LAYOUT).requests());
        loads.add(Rig.call("SIS_PT_TC Memory=180 Start=4 Data=000000000007"));
        assertThat(complete(
                                marsis,
                                new LoadSequence(
                                                "2004-06-01T12:00:00Z",
                                                List.of(CommandSequence.of("", loads)),
                                                null,
                                                true,
                                                null)
                                        .sequence())
                        .text())
                .isEqualTo("4 commands accepted");
        assertThat(gaps().get(0)).isBetween(8.0, 8.3);
        assertThat(marsis.history().all())
                .extracting(sent -> sent.command().sequence())
                .containsExactly(0L, 1L, 0L, 2L);
        assertThat(MarsisVerifier.of(marsis).parameters())
                .containsExactly(Map.entry(new ParameterRow.RowId(ParameterRow.Processor.SLAVE1, 4), 7L));
        assertThat(MarsisVerifier.of(marsis)
                        .countdown(marsis.bench().clock().instant())
                        .seconds()
                        .getAsLong())
                .isBetween(79L, 80L);
        assertThat(send("SIS_HK_EN").text()).contains("Nothing can be sent for another 20 s");
        double booted = marsis.now();
        marsis.bench().runUntil(() -> MarsisVerifier.of(marsis).ostLine() == 0, Duration.ofMinutes(5));
        assertThat(marsis.now() - booted).isCloseTo(105, within(0.6));
        assertThat(events())
                .containsExactly(
                        "From CHECK/INIT, to STANDBY",
                        "From STANDBY, to WARM-UP1",
                        "From WARM-UP1, to WARM-UP2",
                        "From WARM-UP2, to AIS, at OST line 0");
        assertThat(marsis.monitor().onboardTime().orElseThrow().text()).startsWith("2004-06-01T12:01");
        assertThat(send("SIS_HK_EN").text()).contains("not valid in mode AIS");
    }

    @Test
    void aRefusalStopsTheSequenceBeforeTheBoot() {
        fault("watchdog", true);
        assertThat(complete(
                                marsis,
                                new LoadSequence(
                                                "2004-06-01T12:00:00Z",
                                                List.of(OstTable.example(MarsisRig.LAYOUT)
                                                        .sequence()),
                                                null,
                                                true,
                                                null)
                                        .sequence())
                        .state())
                .isEqualTo(SequenceExecution.State.FAILED);
        assertThat(sentNames(marsis)).containsExactly("SIS_TIME_UP");
        assertThat(events())
                .contains("From STANDBY, to IDLE: the software watchdog fired, waiting for slave 1's echo collection");
    }

    @Test
    void standbyIsExtendedOnlyToALongerDuration() {
        assertThat(send("SECOND_BOOT", "SIS_MOD_TR_DIS_TC Duration=600").state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(gaps().get(0)).isBetween(20.0, 20.3);
        assertThat(send("SIS_MOD_TR_DIS_TC Duration=600").text()).contains("already lasts 600 s");
        run(marsis, 590);
        assertThat(MarsisVerifier.of(marsis)
                        .countdown(marsis.bench().clock().instant())
                        .seconds()
                        .getAsLong())
                .isBetween(9L, 11L);
        assertThat(events()).isEmpty();
        run(marsis, 11);
        assertThat(events()).containsExactly("From STANDBY, to WARM-UP1");
    }

    /** The sizes and packet counts are those of the table in 4.6.2. */
    @Test
    void everyModeGivesFramesOfItsSize() {
        observe(
                "MODE_SELECTION,MODE_DURATION,IE_FM,TX_POWER\n8,300,1,9\n9,300,1,9\n10,300,1,9\n11,300,2,9\n12,300,1,9\n7,900,0,9\n5,3800,0,9\n6,3800,0,0\n3,0\n",
                150);
        assertThat(marsis.measurements().all())
                .allSatisfy(record -> assertThat(record.problems()).isEmpty());
        assertThat(marsis.measurements().all().stream()
                        .map(record -> record.kind().name() + " " + (record.length() - 272))
                        .distinct())
                .containsExactlyInAnyOrder(
                        "SS1_ACQ 4608",
                        "SS1_TRK 4608",
                        "SS1_IE 31360",
                        "SS2_ACQ 4608",
                        "SS2_TRK 2560",
                        "SS2_IE 15680",
                        "SS3_ACQ 4608",
                        "SS3_TRK 6656",
                        "SS3_IE 15680",
                        "SS4_ACQ 2560",
                        "SS4_TRK 10752",
                        "SS4_IE 15680",
                        "SS5_ACQ 2560",
                        "SS5_TRK 6656",
                        "SS5_IE 15680",
                        "AIS 25600",
                        "CAL 313600",
                        "REC_ONLY 313600");
        assertThat(marsis.monitor().statistics().counts().missed()
                        + marsis.monitor().statistics().counts().skippedBytes())
                .isZero();
        assertThat(MarsisVerifier.of(marsis).ostLine()).isEqualTo(8);
    }

    @Test
    void theSurfaceStandsOutOfEachRadargramAndFollowsThePower() {
        observe("MODE_SELECTION,MODE_DURATION,TX_POWER,PRESET_TRACKING\n10,300,0,1\n10,300,15,1\n3,0\n", 10);
        Radargram radargram = new Radargram();
        radargram.add(marsis.measurements().all(), MARSIS.telemetry());
        assertThat(radargram.channels() + " " + radargram.filters()).isEqualTo("[Dipole F1, Dipole F2] [-1, 0, 1]");
        List<double[]> sorted = radargram.columns().stream()
                .map(column -> column.profile("Dipole F2", 0).orElseThrow())
                .map(profile -> IntStream.range(0, 512)
                        .mapToDouble(i -> profile[i])
                        .sorted()
                        .toArray())
                .toList();
        assertThat(sorted)
                .hasSize(4)
                .allSatisfy(powers -> assertThat(powers[511] - powers[256]).isGreaterThan(25));
        assertThat(sorted.get(3)[511] - sorted.get(0)[511]).isCloseTo(15.6, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {176, 178, 179, 180, 181, 182, 183, 184, 185, 186})
    void aPatchIsPacedAndReadsBack(int id) {
        MemoryService.Space space = MarsisMemory.of(id).orElseThrow();
        assertThat(complete(
                                marsis,
                                task(id, space.firstWritable() + 5, random(1200), MemoryTask.Action.PATCH_AND_COMPARE)
                                        .sequence())
                        .text())
                .isEqualTo("The dump is the same as the patch");
        assertThat(gaps())
                .hasSize(6)
                .allMatch(gap -> MarsisMemory.isEeprom(id) ? gap > 1 && gap < 1.2 : gap > 0.2 && gap < 0.4);
    }

    @Test
    void theMastersProgramIsPatchedOnlyAtTheWarmRestart() {
        MemoryTask patch = task(177, 0x30000, random(12), MemoryTask.Action.PATCH);
        assertThat(task(177, 0x30000, random(12), MemoryTask.Action.PATCH_AND_COMPARE)
                        .sequence()
                        .requests())
                .isEmpty();
        complete(marsis, patch.sequence());
        Supplier<byte[]> dumped = () -> {
            run(marsis, 21);
            complete(
                    marsis,
                    task(177, 0x30000, random(12), MemoryTask.Action.DUMP).sequence());
            return marsis.packets().all().stream()
                    .flatMap(record -> new MarsisMemory().read(record.decode(MARSIS.telemetry())).stream())
                    .reduce((first, second) -> second)
                    .orElseThrow()
                    .words()
                    .toArray();
        };
        assertThat(dumped.get()).isNotEqualTo(random(12));
        assertThat(send("WARM_RESTART").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(dumped.get()).isEqualTo(random(12));
    }

    @Test
    void storedFramesOutlastAPowerCycleAndTheirHeadersAreDumped() {
        observe("MODE_SELECTION,MODE_DURATION,IE_FM,FM_FRAMES\n10,1000,3,2\n13,400\n3,0\n", 20);
        assertThat(marsis.monitor()
                        .parameter("Chip0Words")
                        .orElseThrow()
                        .reading()
                        .orElseThrow()
                        .value()
                        .raw())
                .isEqualTo(2 * 2 * (22 + 32 * 490) / 4);
        fault("power-cycle", true);
        run(marsis, 9);
        send("SIS_TIME_UP Time=2005-01-01T00:00:00Z");
        run(marsis, 9);
        CommandSequence dump = task(-1, 0, new byte[0], MemoryTask.Action.DUMP).sequence();
        assertThat(complete(marsis, dump).text()).contains("only after the second boot");
        send("SECOND_BOOT", "SIS_MOD_TR_DIS_TC Duration=900");
        assertThat(complete(marsis, dump).state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(marsis.measurements().all().stream()
                        .filter(record -> record.kind().name().equals("FLASH_HEADER"))
                        .map(record ->
                                record.decode(MARSIS.telemetry()).fields().raw("FrameID")))
                .containsExactly(1L);
        fault("flash-erase", true);
        assertThat(complete(marsis, dump).text())
                .contains("cannot be executed in STANDBY: the flash memories are busy");
        run(marsis, 9);
        assertThat(complete(marsis, dump).text()).isEqualTo("Not sent. The flash is being tested or erased.");
    }

    @Test
    void aStandbyOfMoreThan60SecondsIsAcceptedAfterTheBoot() {
        assertThat(send("SECOND_BOOT", "SIS_MOD_TR_DIS_TC Duration=200", "SIS_MOD_TR_DIS_TC Duration=100")
                        .text())
                .contains("Not sent", "already lasts 200 s");
        assertThat(send("SECOND_BOOT", "SIS_MOD_TR_DIS_TC Duration=61").text()).isEqualTo("2 commands accepted");
    }

    @Test
    void storedFramesOfEveryKindAreReadFromTheDumpedFlash() {
        observe(
                "MODE_SELECTION,MODE_DURATION,IE_FM,FM_FRAMES\n8,300,5,1\n9,300,5,1\n10,100,6,1\n11,300,3,1\n13,400\n3,0\n",
                20);
        fault("power-cycle", true);
        run(marsis, 9);
        send("SIS_TIME_UP Time=now", "SECOND_BOOT", "SIS_MOD_TR_DIS_TC Duration=900");
        complete(marsis, CommandSequence.of("", new MarsisMemory().dump(MarsisMemory.FLASH, 0, 50_000)));
        assertThat(marsis.measurements().all().stream()
                        .filter(record -> record.kind().name().equals("FLASH_FRAME"))
                        .map(record -> record.problems() + " "
                                + new FrameInterpreter(record.decode(MARSIS.telemetry()))
                                        .echoes().stream().map(Echo::name).collect(joining(", "))))
                .containsExactly(
                        "[] Dipole m=0, Monopole m=0",
                        "[] Dipole",
                        "[] Dipole m=0",
                        "[] Dipole",
                        "[] Dipole m=0, Monopole m=0",
                        "[] Dipole",
                        "[] Dipole m=0",
                        "[] Monopole");
    }

    @Test
    void aFullBufferEndsTheStorageOfItsLine() {
        observe("MODE_SELECTION,MODE_DURATION,IE_FM,FM_FRAMES\n8,9000,3,55\n3,0\n", 85);
        // 51 frames of two antennas fit into 3,208,184 bytes.
        assertThat(Rig.value(marsis, "Slave1Bytes")).isEqualTo(51 * (44 + 2 * 32 * 980));
    }

    @Test
    void aFailedBuiltInTestRaisesItsAlarms() {
        fault("bit", true);
        run(marsis, 9);
        assertThat(marsis.log().alarms().list().toString())
                .contains("From STANDBY, to IDLE: the built-in test failed: Slave1RamSum", "Failed tests");
    }

    @Test
    void theExamplesLoadAndTheTourRunsAnObservation() throws IOException {
        for (String name : List.of("observation.csv", "parameters.yaml")) {
            assertThat(complete(marsis, LoadFile.read(Path.of("resources/instruments/marsis/examples", name), MARSIS))
                            .state())
                    .isEqualTo(SequenceExecution.State.DONE);
        }
        assertThat(RowNames.read(TextFiles.read(Path.of("resources/instruments/marsis/examples/row-names.csv")))
                        .names())
                .hasSize(4);
        assertThat(Cli.run("marsis", "--link", "sim").out())
                .contains("From AIS, to SS3, at OST line 1", "SS3_ACQ: 2 frames");
    }
}
