package space.umbilical.instrument.ptolemy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.withCrc;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.memory.MemoryTask;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.framing.Framing;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.Trace;

class PtolemyTest {
    private static final Rig RIG = Rig.PTOLEMY;

    private static byte[] command(String rest) {
        return bytes(withCrc("1F3C C005 %04X %s".formatted(bytes(rest).length + 1, rest)));
    }

    /** A part of a spectrum in which every bin has the mantissa 3 and the shift 2. */
    private static byte[] part(int flags, int count, int firstBin, int bins) {
        return Arrays.copyOf(
                bytes("0F3C %04X 00F9 000003E80000 00140300 0003 0000 0000 0000 0000 0000 %04X %04X %s"
                        .formatted(flags << 14 | count, firstBin, bins, "2003".repeat(bins))),
                256);
    }

    private static List<TelemetryItem.PacketItem> spectra(byte[]... parts) {
        return Rig.packetItems(RIG.decode(Framing.NATIVE, parts)).stream()
                .filter(decoded -> decoded.packet().is("SPECTRUM"))
                .toList();
    }

    @Test
    void aDumpMayHaveZerosInThePlacesOfItsUnusedBlocks() {
        byte[] dump = command("1106 0500 9801 0008 0100 0010" + "0000 0000 0000".repeat(7));
        Cli explained = Cli.run("explain", "ptolemy", Fixtures.hex(dump));
        assertThat(explained.status()).as(explained.err()).isZero();
        assertThat(Cli.run((Object[]) ("encode ptolemy "
                                        + explained.out().lines().findFirst().orElseThrow())
                                .split(" "))
                        .out())
                .isEqualToIgnoringWhitespace(Fixtures.hex(dump));
        assertThat(Cli.run("explain", "ptolemy", Fixtures.hex(command("1106 0500 9801 0008 0100 0010")))
                        .out())
                .startsWith("Dump_memory Memory=RAM Blocks=1 Page=8 Offset=0x0100 Length=16 --seq 5");
        Device device = RIG.device(false);
        device.commander()
                .send(CommandSequence.of(
                        RIG.instrument.commands().explain(dump).command().request()));
        assertThat(device.bench().runUntil(() -> device.monitor().lastSeen("MEMORY_DUMP") > 0, Duration.ofSeconds(5)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0009 0000 0002", "0000"})
    void anythingElseAfterTheCountedBlocksOfADumpIsRefused(String rest) {
        assertThat(RIG.instrument
                        .commands()
                        .explain(command("1106 0500 9801 0008 0100 0010" + rest))
                        .findings())
                .extracting(Finding::code)
                .containsExactly("ptolemy-unused-blocks");
    }

    @Test
    void theLandersZeroFillIsNoDamageButOtherBytesAre() {
        byte[] report = Rig.expand("0F31 C000 0019 000003E80000 40010100 1F3C C005 (12)");
        assertThat(RIG.decode(Framing.NATIVE, new byte[7], report, new byte[224], report, new byte[1000]))
                .extracting(TelemetryItem::offset)
                .containsExactly(7L, 263L);
        assertThat(RIG.decode(Framing.NATIVE, report, bytes("0000 55AA 0000"), report))
                .extracting(TelemetryItem::offset, TelemetryItem::length)
                .containsExactly(tuple(0L, 32), tuple(34L, 4), tuple(38L, 32));
    }

    @Test
    void aLostPartLeavesAGapInItsOwnBinsAndNoTotal() {
        TelemetryItem.PacketItem spectrum =
                spectra(part(2, 0, 0, 112), part(1, 2, 224, 10)).get(0);
        assertThat(spectrum.problems())
                .extracting(Finding::message)
                .containsExactly("incomplete: bins 112 to 223 are missing");
        assertThat(spectrum.series()).extracting(SampleSeries::name).containsExactly("Counts", "Bin");
        assertThat(spectrum.series().get(0).value(112)).isEqualTo(12);
        assertThat(spectrum.series().get(1).value(112)).isEqualTo(224);
    }

    @Test
    void theEndOfOneSpectrumIsNotJoinedToTheStartOfAnother() {
        assertThat(spectra(part(2, 0, 0, 112), part(1, 3, 112, 112)))
                .extracting(decoded -> decoded.problems().get(0).message())
                .containsExactly(
                        "incomplete: the bins from 112 on are missing", "incomplete: the bins before 112 are missing");
        assertThat(spectra(part(2, 0, 0, 112), part(1, 1, 112, 8))
                        .get(0)
                        .series()
                        .get(2)
                        .value(0))
                .isEqualTo(120 * 12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1F3C C005 0005 1111 0100|is incomplete|its header gives 12 bytes, and 10 came",
                "1F3C C000 0005 1111 0100 607C|checksum|0x607C came, and 0x607B is right"
            })
    void theSimulatorRefusesBrokenBytes(String hex, String what, String words) {
        assertThat(RIG.answer(1, bytes(hex)))
                .as(what)
                .anyMatch(decoded -> decoded.packet().describe().contains(words));
    }

    @Test
    void theSimulatorHasTheOtherFourFailureCodes() {
        assertThat(RIG
                        .answer(
                                1,
                                bytes(withCrc("1F4C C005 0005 1111 0100")),
                                command("1111 0700"),
                                command("11C1 0000 0001 0000 0000"),
                                command("11C1 0B00 0003"))
                        .stream()
                        .filter(decoded -> decoded.packet().is("TC_FAILURE"))
                        .map(decoded -> decoded.packet().describe()))
                .containsExactly(
                        "TC(17,1) was refused: the packet id 0x1F4C is not Ptolemy's",
                                "TC(17,7) was refused: there is no such command",
                        "TC(193,0) is not allowed now: the mode or the status of SD2 is 0",
                                "TC(193,11) was refused: word 5 cannot be 0x0003; the tanks are 1 to 2");
    }

    @Test
    void theSimulatorAcceptsEveryValidCommandOfTheFixture() {
        List<byte[]> commands = TextFiles.read(resource("ptolemy/commands.tsv"))
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split("\t"))
                .filter(row -> !row[2].equals("refused") && !row[0].startsWith("Start_"))
                .map(row -> bytes(row[2]))
                .toList();
        assertThat(commands)
                .hasSizeGreaterThan(50)
                .allSatisfy(command -> assertThat(RIG.answer(1, command))
                        .noneMatch(decoded -> decoded.packet().is("TC_FAILURE")));
    }

    @Test
    void aModeChangeIsCheckedAgainstTheCurrentMode() {
        Device device = RIG.device(true);
        assertThat(Rig.send(device, "Select_Calibration Tank=1").text())
                .contains("not valid in mode Safe, only in Standby");
        assertThat(Rig.send(device, "Start_standby CodePage=1 EntryPoint=0x100 StoredTCs=0")
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(Rig.send(device, "Select_Calibration Tank=1").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(Rig.send(device, "Select_Cruise_Phase").text()).contains("not valid in mode Calibration");
        assertThat(Rig.send(device, "Select_safe").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(sentNames(device)).containsExactly("Start_standby", "Select_Calibration", "Select_safe");
    }

    @Test
    void whatCannotBeUndoneNeedsArming() {
        assertThat(RIG.instrument.definition().commands().stream()
                        .filter(CommandDefinition::isHazardous)
                        .map(CommandDefinition::name))
                .containsExactlyInAnyOrder(
                        "Select_He_Rupture",
                        "Hazardous_function_Enable",
                        "Load_memory",
                        "Copy_memory",
                        "Parameter_Update");
        assertThat(RIG.device(false)
                        .commander()
                        .send(CommandSequence.of(Rig.call("Select_He_Rupture Tank=1")))
                        .status()
                        .text())
                .contains("not armed");
    }

    @Test
    void aCheckoutGivesSpectraWithPeaksAndAuxiliaryDataAndEndsInStandby() {
        Device device = RIG.device(false);
        Rig.send(device, "Select_Instrument_Checkout");
        run(device, 35);
        assertThat(Rig.log(device)).contains("The mode Checkout has run to its end");
        assertThat(device.monitor().mode()).hasValue(0);
        assertThat(device.monitor().statistics().counts().isDamaged()).isFalse();
        assertThat(device.log().alarms().list()).isEmpty();
        assertThat(device.measurements().all())
                .filteredOn(measurement -> !measurement.kind().name().equals("WGA_REPORT"))
                .hasSize(30)
                .noneMatch(record -> Finding.anyError(record.problems()));
        Trace.Snapshot oven = device.monitor().trace("tOVEN aux").orElseThrow().snapshot();
        assertThat(oven.size()).isEqualTo(30);
        assertThat(oven.time(29) - oven.time(0)).isCloseTo(29, within(0.1));
        assertThat(oven.time(0) - Numbers.seconds(START)).isBetween(2.0, 5.0);
        SampleSeries counts = SpectrumInterpreter.analyse(
                        device.measurements().all().get(22).decode(RIG.instrument.telemetry()))
                .series()
                .get(0);
        assertThat(counts.value(72)).isGreaterThan(1000 * counts.value(90));
    }

    @Test
    void aPatchAcrossAPageIsSplitThereAndReadsBack() {
        Device device = RIG.device(false);
        byte[] file = new byte[700];
        new Random(1).nextBytes(file);
        PtolemyMemory memory = new PtolemyMemory();
        CommandSequence sequence = new MemoryTask(
                        memory,
                        memory.spaces().get(0),
                        0x8FFF0,
                        new Bytes(file),
                        0,
                        MemoryTask.Action.PATCH_AND_COMPARE)
                .sequence();
        assertThat(sequence.requests().get(1).toString()).startsWith("Load_memory Memory=152 Page=9 Offset=0x0000");
        assertThat(complete(device, sequence).text()).isEqualTo("The dump is the same as the patch");
        Rig.send(device, "Copy_memory SourcePage=9 SourceOffset=0 DestinationPage=12 DestinationOffset=2 Length=4");
        assertThat(complete(
                                device,
                                new MemoryTask(
                                                memory,
                                                memory.spaces().get(0),
                                                0xC0002,
                                                new Bytes(new byte[0]),
                                                4,
                                                MemoryTask.Action.DUMP)
                                        .sequence())
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.monitor()
                        .parameter("Data")
                        .orElseThrow()
                        .reading()
                        .orElseThrow()
                        .value()
                        .bytes())
                .isEqualTo(Arrays.copyOfRange(file, 16, 24));
    }

    @Test
    void eachWarningIsAnAlarmOfItsOwn() {
        Device device = RIG.device(false);
        Rig.fault(device, "overheat");
        run(device, 30);
        assertThat(device.log().alarms().list())
                .extracting(alarm -> alarm.text().replaceAll("\\d{3,}", "N"))
                .containsExactly(
                        "tR1 reads N counts, outside its operating limits of 0 to N",
                        "tR1 reads N counts, outside its safe limits of 0 to N");
        assertThat(device.monitor().mode()).hasValue(255);
    }

    @Test
    void aSpectrumsQualityWordsGiveWarnings() {
        Device device = RIG.device(false);
        Rig.fault(device, "upset");
        Rig.send(device, "Select_Calibration Tank=2");
        run(device, 3);
        assertThat(device.measurements().all())
                .isNotEmpty()
                .allSatisfy(record -> assertThat(record.problems())
                        .extracting(Finding::message)
                        .containsExactly(
                                "the ion counter's queue was full, so counts may be lost",
                                "overflow in 2 bins, first in bin 72",
                                "a double upset in 1 bin, first in bin 201"));
    }
}
