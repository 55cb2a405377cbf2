package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.join;
import static space.umbilical.Fixtures.run;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;
import static space.umbilical.instrument.sesame.SesameRig.last;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.Spectrum;
import space.umbilical.science.Analysis;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.Simulator;

/** The simulator, and the console's verification of commands against it. */
class SesameSimulatorTest {
    private final Device device = SesameRig.device(false);

    private SequenceExecution.Status send(String... calls) {
        return complete(
                device,
                CommandSequence.of("test", Stream.of(calls).map(Rig::call).toList()));
    }

    private List<String> delivered() {
        return device.measurements().all().stream()
                .map(record -> record.kind().name())
                .toList();
    }

    private long count(String packet) {
        return device.packets().all().stream()
                .filter(record -> record.kind().name().equals(packet))
                .count();
    }

    private static double peak(Packet packet, String series) {
        return DoubleStream.of(SesameRig.values(series(packet, series)))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private static SampleSeries series(Packet packet, String label) {
        return MeasurementInterpreter.analyse(packet).series().stream()
                .filter(one -> one.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static double peakFrequency(SampleSeries series) {
        SampleSeries spectrum = Spectrum.ofBurst(series);
        int bin = IntStream.range(0, spectrum.size())
                .boxed()
                .max(Comparator.comparingDouble(spectrum::value))
                .orElseThrow();
        return spectrum.timing().start() + bin * spectrum.timing().step();
    }

    /** The sizes and the longest times are the ICD's. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = ';',
            value = {
                "CAS_HC; CAS_HC; 11988; 10; 13",
                "CAS_MES; CAS_MES; 11988; 10; 13",
                "CAS_RJC SampFreq=80 LisDura=1s RX_STATUS=1; ; 0; 0; 3",
                "CAS_PWRSW Power=3; ; 0; 0; 3",
                "CAS_TEST Mode=0; CAS_TEST; 144; 0; 1",
                "CAS_TEST Mode=1 Gap=2 Stamps=5; CAS_TEST; 60; 8; 11",
                "DIM_PC; DIM_PC; 24; 0; 1",
                "DIM_NT; DIM_NT; 20; 1; 2",
                "DIM_ST Margin=40 Direction=Z; DIM_ST; 32; 4; 5",
                "DIM_CA MarginLow=30 MarginHigh=50; DIM_CA; 44; 0; 3.2",
                "DIM_AV Direction=X Interval=5 MeasuringTime=50; DIM_AV; 46; 60; 61",
                "DIM_PWRSW Power=off; ; 0; 0; 3",
                "DIM_BC Direction=X Margin=30 DecayTime=10 Interval=6 MeasuringTime=60; DIM_BC; 3636; 70; 71",
                "DIM_HC MarginLow=30 MarginHigh=50 Margin=40; DIM_PC DIM_NT DIM_CA DIM_ST DIM_ST DIM_ST; 184; 12; 18",
                "DIM_BCTEST2 Direction=Y Margin=0 DecayTime=2 MeasuringTime=60; DIM_BCTEST2; 3541; 70; 71",
                "DIM_MES DecayTime=10 TotalTime=430; DIM_PC DIM_NT DIM_CA DIM_ST DIM_ST DIM_ST DIM_BC DIM_BC DIM_BC DIM_PC DIM_NT DIM_CA DIM_ST DIM_ST DIM_ST; 11276; 425; 431",
                "DIM_SPEC Word1=1 Word2=2; ; 0; 0; 3",
                "PP_HC; PP_HC; 36; 1; 8",
                "PP_LM; PP_LM; 82; 8.5; 12.1",
                "PP_AM2 ELEC=0x121; PP_AM2; 780; 160; 161",
                "PP_AMTEST2 ELEC=0x131 Frequency=1100 Waves=17 Damping=half; PP_AMTEST2; 2510; 3; 5",
                "PP_AMTEST ELEC=0x232 Frequency=4000 Waves=3; PP_AMTEST2; 402; 3; 5",
                "PP_PM2; PP_PM2; 72; 1; 6",
                "PP_PMTEST2 Exponent=11; PP_PMTEST2; 2118; 1; 7",
                "PP_PWRSW Power=on; ; 0; 0; 3",
                "PP_DA Address=0x18 Value=5; PP_DA; 22; 0; 1",
                "PP_RCTL; ; 0; 0; 3",
                "PP_DCTL; PP_DCTL; 122; 0; 1",
                "PP_SPEC Mode=stack; PP_SPEC; 18; 0; 1",
                "COM_HK; COM_HK; 150; 1; 2",
                "COM_WDLY Period=9; ; 0; 0; 3",
                "COM_WLOBT Low=1 Mid=1 High=0; ; 0; 0; 3",
                "COM_RBUF Unit=7 Offset=5; COM_RBUF; 82; 1; 30",
                "COM_RDJC Offset=1; COM_RDJC; 48; 1; 30",
                "COM_WPENZ Threshold=6000 Slope=1 Timeout=20; COM_WPENZ; 174; 0; 1",
                "COM_SPEC Word1=1 Word2=2 Word3=3; ; 0; 0; 3"
            })
    void everyCommandIsExecutedAndVerified(String call, String names, int bytes, double minSeconds, double maxSeconds) {
        double began = device.now();
        SequenceExecution.Status status = send(call);
        assertThat(status.state()).as(status.text()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(status.text())
                .contains(names == null && !call.matches("(CAS|DIM)_PWRSW.*") ? "accepted" : "executed");
        assertThat(device.now() - began).isBetween(minSeconds, maxSeconds);
        assertThat(String.join(" ", delivered())).isEqualTo(Objects.requireNonNullElse(names, ""));
        assertThat(device.measurements().all().stream()
                        .mapToInt(PacketRecord::length)
                        .sum())
                .isEqualTo(bytes);
        assertThat(count("SD")).isEqualTo((bytes + 253) / 254);
        assertThat(device.measurements().all().stream().flatMap(record -> record.problems().stream()))
                .allMatch(problem -> problem.severity() == Severity.INFO);
        CommandForecast.of(device.history().all().get(0).command(), SESAME.definition())
                .ifPresent(forecast -> assertThat(forecast.bytes())
                        .isGreaterThanOrEqualTo(names != null && names.equals("PP_SPEC") ? 0 : bytes));
    }

    @Test
    void aThousandRandomJobcardsDeliverTheVolumeThatWasForecast() {
        Random random = new Random(3);
        Set<Jobcard.Mode> modes = EnumSet.noneOf(Jobcard.Mode.class);
        PacedClock clock = PacedClock.stepped(START);
        Simulator simulator = SESAME.simulator(Framing.NATIVE, clock, false);
        for (int valid = 0; valid < 1000; ) {
            Telecommand command =
                    SESAME.commands().encode(randomJobcard(random), 0).command();
            if (command != null) {
                valid++;
                Jobcard card = new Jobcard(command.fields());
                CommandForecast forecast = CommandForecast.of(card);
                modes.add(card.mode());
                simulator.receive(join(command.bytes(), bytes("1100")), 36);
                simulator.receive(new byte[0], 0);
                clock.pause(Duration.ofSeconds((long) (forecast.seconds() * 1.1) + 10 + forecast.packets() / 40));
                List<TelemetryItem> items = SesameRig.decode(List.of(simulator.advance()));
                TelemetryItem.PacketItem delivered =
                        SesameRig.measurements(items).get(0);
                long packets = items.stream()
                        .filter(item ->
                                ((TelemetryItem.PacketItem) item).packet().is("SD"))
                        .count();
                assertThat(List.of((long) delivered.length(), packets))
                        .as(() -> command.request().toString())
                        .containsExactly(forecast.bytes(), forecast.packets());
                assertThat(delivered.packet().isDamaged()).isFalse();
                assertThat(card.differences(new Jobcard(delivered.packet().fields())))
                        .isEmpty();
            }
        }
        assertThat(modes).hasSize(4);
    }

    private static CommandRequest randomJobcard(Random random) {
        int receivers = random.nextInt(1, 4096) & (random.nextBoolean() ? 4095 : random.nextInt(4096));
        int sources = random.nextInt(3) == 0 ? receivers & random.nextInt(4096) : 0;
        List<String> arguments = new ArrayList<>(List.of(
                "JobVersion=" + (random.nextInt(5) == 0 ? 0 : 11),
                "Stack=" + (random.nextInt(4) == 0 ? 1 : 0),
                "nMeas=" + random.nextInt(1, random.nextInt(50) == 0 ? 128 : 5),
                "SndFreq=" + random.nextInt(10, 10_001),
                "SampFreq=" + 10 * random.nextInt(8, random.nextBoolean() ? 300 : 3000),
                "TX_STATUS=" + (random.nextBoolean() ? 0 : random.nextInt(64) & 0x37),
                "AGC=" + random.nextInt(16),
                "TRG_SRC=" + sources,
                sources == 0 ? "SndDura=" + random.nextInt(20) + "ms" : "TrgTimeout=" + random.nextInt(30),
                "TrgDelay=" + random.nextInt(-30, 31),
                "TrgLevPos=" + random.nextInt(128),
                "TrgLevNeg=" + -random.nextInt(128),
                "LisDura="
                        + (random.nextInt(50) == 0 ? random.nextInt(4, 9) + "s" : random.nextInt(1, 900) / 10.0 + "ms"),
                "RX_STATUS=" + (receivers + (random.nextInt(4) == 0 ? random.nextInt(4) << 12 : 0)),
                "GComp=" + random.nextInt(4),
                "GTarVal=" + random.nextInt(256),
                "TLFactor=" + 10 * random.nextInt(256),
                "AmpSetup=" + random.nextInt(20) / 10.0,
                "FIFOLag=" + random.nextInt(-20, 21),
                "FootTemp=" + (random.nextBoolean() ? 0 : random.nextInt(256)),
                "AddDelay=" + random.nextInt(5)));
        Stream.of("SkipTS", "Statistics", "TLComp", "TLGen", "GGen")
                .forEach(flag -> arguments.add(flag + "=" + (random.nextInt(3) == 0 ? 1 : 0)));
        return CommandRequest.of("CAS_RJC", arguments.toArray(String[]::new));
    }

    @Test
    void thePingIsHeardAtItsFrequencyAndLoudestOnItsOwnFoot() {
        assertThat(send(
                                "CAS_RJC SampFreq=20000 SndFreq=2500 SndDura=20ms LisDura=10ms AGC=1 TX_STATUS=+Y|cycle RX_STATUS=-Y,z|+Y,z nMeas=2",
                                "CAS_MES")
                        .text())
                .endsWith("the echoed jobcard is the one that was sent");
        assertThat(peakFrequency(series(last(device), "+Y,z"))).isCloseTo(2500, within(40.0));
        assertThat(peak(last(device), "+Y,z")).isGreaterThan(3 * peak(last(device), "-Y,z"));
        assertThat(peak(last(device), "-Y,z #2")).isGreaterThan(3 * peak(last(device), "+Y,z #2"));
    }

    @ParameterizedTest
    @ValueSource(ints = {-20, 1})
    void inTriggeredModeTheStrokeIsFoundOnItsChannelAfterTheFifoHasOverflowed(int delay) {
        send(
                "CAS_RJC SampFreq=11000 LisDura=50ms TrgDelay=" + delay
                        + " TrgTimeout=9 AGC=3 TrgLevPos=30 TrgLevNeg=-30 TRG_SRC=+X,z RX_STATUS=511 nMeas=8",
                "CAS_MES");
        Analysis analysis = MeasurementInterpreter.analyse(last(device));
        assertThat(analysis.findings()).isEmpty();
        assertThat(analysis.series().stream()
                        .filter(one -> DoubleStream.of(SesameRig.values(one)).anyMatch(value -> value > 2.2))
                        .map(SampleSeries::name))
                .hasSize(8)
                .containsOnly("+X,z");
        assertThat(IntStream.range(0, 8)
                        .mapToObj(measurement ->
                                analysis.series().get(9 * measurement).name())
                        .distinct())
                .hasSizeGreaterThan(2);
    }

    @Test
    void whenEveryTriggerTimesOutOnlyTheLastMeasurementHasSeries() {
        Rig.fault(device, "no-trigger");
        assertThat(send(
                                "CAS_RJC SampFreq=1000 LisDura=50ms TrgTimeout=3 TrgLevPos=30 TrgLevNeg=-30 TRG_SRC=1 RX_STATUS=1 nMeas=3",
                                "CAS_MES")
                        .state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(last(device).fields().rawValues("CasseError")).containsExactly(0, 0x4010, 0, 0x4010, 0, 0x10);
        assertThat(MeasurementInterpreter.analyse(last(device)).series())
                .extracting(SampleSeries::label)
                .containsExactly("-Y,x #3");
    }

    @Test
    void aStackIsCorrectedForItsStuckMeasurements() {
        String stack =
                "CAS_RJC SampFreq=20000 SndDura=5ms LisDura=10ms AGC=1 TX_STATUS=-Y RX_STATUS=-Y,z nMeas=9 Stack=on";
        send(stack, "CAS_MES");
        double[] sound = SesameRig.values(series(last(device), "-Y,z"));
        Rig.fault(device, "stuck");
        send("CAS_MES");
        assertThat(SesameRig.values(series(last(device), "-Y,z"))).containsExactly(sound, within(0.1));
        assertThat(MeasurementInterpreter.analyse(last(device)).findings().toString())
                .contains("left out: -Y,z in 3");
    }

    @Test
    void automaticGainFindsItsTargetInTheSecondMeasurement() {
        send(
                "CAS_RJC SampFreq=20000 SndDura=5ms LisDura=10ms AGC=11 TX_STATUS=-Y RX_STATUS=-Y,z nMeas=2 GGen=on GComp=1 GTarVal=150",
                "CAS_MES");
        assertThat(last(device).fields().rawValues("MetaAGC")).containsExactly(11, 1);
        assertThat(MeasurementInterpreter.analyse(last(device)).findings().toString())
                .contains("EB_AUTO");
    }

    @Test
    void ppFollowsTheTableThatWasSent() {
        send("PP_RCTL NFREQ=2 freq00=100 freq01=9000 SFREQ=12000 NBIN=4", "PP_AM2 ELEC=0x121");
        assertThat(SesameRig.values(series(last(device), "Frequency"))).containsExactly(100, 9000);
        assertThat(series(last(device), "Current half").value(1))
                .isCloseTo(series(last(device), "Current full").value(1) / 2, within(1.0));
        send("PP_PMTEST2 Exponent=12");
        assertThat(last(device).fields().raw("ADC_DIV")).isEqualTo(416);
        assertThat(series(last(device), "Power").size()).isEqualTo(4);
        assertThat(peakFrequency(series(last(device), "Difference"))).isCloseTo(1500, within(3.0));
    }

    @Test
    void afterAColdStartSesameReportsReadyAndWaitsAMinuteForCasse() {
        Device cold = SesameRig.device(true);
        assertThat(cold.log().entries().all())
                .anyMatch(entry -> entry.text().equals("SESAME has booted with software FM3.00"));
        double began = cold.now();
        assertThat(complete(cold, "CAS_HC").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(cold.now() - began).isBetween(71.0, 73.0);
        assertThat(cold.log().alarms().list()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2200, 1601",
        "1F00, 1A11",
        "3900, EBF1",
        "5F00, ECE1",
        "7F00, 1617",
        "3202 0023 0000, 1B01",
        "3202 0028 0003, 1B02"
    })
    void whatTheConsoleWouldRefuseGetsTheIcdsErrorMessage(String command, String code) {
        PacedClock clock = PacedClock.stepped(START);
        Simulator simulator = SESAME.simulator(Framing.NATIVE, clock, false);
        simulator.receive(bytes(command), bytes(command).length);
        simulator.receive(new byte[0], 0);
        clock.pause(Duration.ofSeconds(20));
        assertThat(SesameRig.measurements(SesameRig.decode(List.of(simulator.advance())))
                        .get(0)
                        .packet()
                        .fields()
                        .rawValues("ErrorCode"))
                .containsExactly(Long.parseLong(code, 16));
    }

    @Test
    void aCommandBehindAPauseIsGivenThatMuchLonger() {
        assertThat(send("COM_WDLY Period=300", "COM_HK").state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.now() - Numbers.seconds(START)).isGreaterThan(300);
    }

    @Test
    void aSilentInstrumentTimesOutThoughItsLastRecordShowsTheSameWord() {
        Rig.fault(device, "silent");
        assertThat(send("DIM_PWRSW Power=on").text()).startsWith("DIM_PWRSW timed out: no acceptance");
    }

    @Test
    void aThirdCommandWithTheSameWordIsNotClaimedAsAccepted() {
        assertThat(Stream.generate(() -> send("PP_PWRSW Power=on").text()).limit(3))
                .containsExactly(
                        "1 command accepted",
                        "1 command accepted",
                        "1 command sent: housekeeping cannot show a third command with the same word");
    }

    @Test
    void aCommandThatLaterOnesHavePushedOutOfHousekeepingIsUnknown() {
        Stream.of("PP_PWRSW Power=on", "CAS_PWRSW Power=1", "PP_RCTL")
                .forEach(call -> device.commander().send(CommandSequence.of(Rig.call(call))));
        run(device, 5);
        assertThat(device.history().all())
                .extracting(sent -> sent.progress().word())
                .containsExactly("outcome unknown", "executed", "accepted");
    }

    @Test
    void aLostPacketFailsItsCommandAndTheNextIsExecuted() {
        Rig.fault(device, "lose-packet");
        assertThat(send("CAS_HC").text()).isEqualTo("CAS_HC failed: its measurement CAS_HC came damaged");
        assertThat(send("DIM_PC").state()).isEqualTo(SequenceExecution.State.DONE);
    }

    @Test
    void aSaggingSupplyRaisesTheAlarmAndFailsTheHealthCheck() {
        Rig.fault(device, "drift");
        run(device, 15);
        assertThat(device.log().alarms().list().toString()).contains("below its alarm limit of 4.5 V");
        assertThat(send("DIM_HC MarginLow=30 MarginHigh=50 Margin=40").text())
                .endsWith("a supply is out of limits (EB_BAD_HEALTH)");
        assertThat(delivered()).containsExactly("DIM_PC");
    }

    @Test
    void aWaitForADepthThatMupusNeverReachesFailsAfterItsTimeOut() {
        Rig.fault(device, "mupus-idle");
        double began = device.now();
        assertThat(send("COM_WPENZ Threshold=6000 Slope=1 Timeout=20").text())
                .endsWith("without MUPUS hammering at that depth");
        assertThat(device.now() - began).isBetween(20.0, 21.0);
    }

    @Test
    void aFootWithoutPowerGivesNoSignalAndOneJustSwitchedOnIsClipped() {
        send("CAS_PWRSW Power=none", "CAS_PWRSW Power=analogue|-Y", "CAS_HC");
        assertThat(peak(last(device), "+X,z #2")).isZero();
        assertThat(MeasurementInterpreter.analyse(last(device)).findings().toString())
                .contains("full scale on -Y,x");
    }

    @Test
    void anErrorMessageFailsTheCommandThatItIsAbout() {
        assertThat(send("DIM_MES DecayTime=10 TotalTime=121").text()).contains("failed: Error 0xEB2E in DIM");
    }

    @Test
    void withoutADisplayTheTourRunsASounding() {
        Cli run = Cli.run("sesame", "--link", "sim");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("the echoed jobcard is the one that was sent", "+X,z");
    }
}
