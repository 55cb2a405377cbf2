package space.umbilical.instrument.sesame;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.run;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;
import static space.umbilical.instrument.sesame.SesameRig.housekeeping;
import static space.umbilical.instrument.sesame.SesameRig.measurement;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.sesame.command.JobcardEditor;
import space.umbilical.instrument.sesame.command.SesameVerifier;
import space.umbilical.plugin.LoadFile;

/** What the command gate knows of CASSE's power. The records are built by the word numbers of Table 3.1. */
class CassePowerTest {
    private static final String ON_PLUS_X = "CAS_RJC RX_STATUS=+X,z LisDura=10ms SampFreq=10000";

    private final SesameVerifier verifier = new SesameVerifier(SESAME.definition());
    private final List<String> reported = new ArrayList<>();
    private int second;
    private int bootedAt;
    private int lastWord;
    private int wordBefore;

    private static Telecommand command(String call) {
        return SESAME.commands().encode(Rig.call(call), 0).orThrow();
    }

    /** Sends a record every 10 s, the first of them now, and stops at the last. */
    private void records(int count, int status) {
        for (int i = 0; i < count; i++) {
            second += i > 0 ? 10 : 0;
            verifier.accept(
                    SESAME.telemetry()
                            .decode(housekeeping(
                                    Map.of(18, lastWord, 19, wordBefore, 29, status, 30, second - bootedAt))),
                    START.plusSeconds(second));
        }
    }

    private void ready() {
        verifier.accept(
                SESAME.telemetry().decodeReassembled(measurement(0, "00".repeat(68))), START.plusSeconds(second));
    }

    private void send(String call, boolean arrives) {
        Telecommand command = command(call);
        verifier.track(command, START.plusSeconds(second), new CommandVerifier.Reports() {
            @Override
            public void report(PacketDefinition.Report report, String text, Instant now) {
                reported.add((report + " " + text).strip());
            }

            @Override
            public void note(String text) {
                reported.add(text);
            }

            @Override
            public void acceptanceUnobservable(String reason) {
                reported.add(reason);
            }

            @Override
            public void outcomeUnknown(String reason) {
                reported.add(reason);
            }
        });
        if (arrives) {
            wordBefore = lastWord;
            lastWord = (int) command.fields().bits(0, 16);
        }
        second++;
    }

    private List<Finding> findings(String... calls) {
        return verifier.check(Stream.of(calls).map(CassePowerTest::command).toList(), START.plusSeconds(second));
    }

    private List<String> codes(String... calls) {
        return findings(calls).stream().map(Finding::code).toList();
    }

    @Test
    void withoutHousekeepingThePowerIsUnknown() {
        assertThat(codes("CAS_HC")).containsExactly("sesame-power-unknown");
        assertThat(codes("PP_HC")).isEmpty();
    }

    @Test
    void powerThatWasFoundOnCountsOnlyFromItsFirstRecord() {
        records(6, 0xF);
        second += 9;
        assertThat(findings("CAS_MES")).singleElement().asString().contains("sure of only 59 s");
        second++;
        assertThat(codes("CAS_MES")).isEmpty();
    }

    @Test
    void silenceALostLinkAndAnUnreportedBootEachEndWhatWasKnown() {
        records(8, 0xF);
        second += 40;
        assertThat(codes("CAS_MES")).containsExactly("sesame-power-unknown");
        records(1, 0xF);
        assertThat(codes("CAS_MES")).containsExactly("sesame-power-unsettled");
        records(8, 0xF);
        verifier.linkLost();
        assertThat(codes("CAS_MES")).containsExactly("sesame-power-unknown");
        records(8, 0xF);
        bootedAt = second;
        records(1, 0xF);
        assertThat(codes("CAS_MES")).containsExactly("sesame-power-unsettled");
    }

    @Test
    void powerThatIsOffIsFineOnlyIfTheBootWasSeenAndNoSwitchSince() {
        records(2, 0);
        assertThat(codes("CAS_HC")).containsExactly("sesame-power-unknown");
        ready();
        records(2, 0);
        assertThat(codes("CAS_HC")).isEmpty();
        lastWord = 0x1501;
        records(2, 0);
        assertThat(codes("CAS_HC")).containsExactly("sesame-power-off");
    }

    @Test
    void onlyTheFeetThatTheJobcardUsesInAnyMeasurementMatter() {
        lastWord = 0x1501;
        records(8, 0b0101);
        assertThat(codes(ON_PLUS_X, "CAS_MES")).isEmpty();
        assertThat(codes(ON_PLUS_X.replace("+X,z", "+Y,trm"), "CAS_MES")).isEmpty();
        assertThat(findings(ON_PLUS_X.replace("+X,z", "+X,z|cycle nMeas=2"), "CAS_MES"))
                .singleElement()
                .asString()
                .contains("without power on the accelerometer of +Y.");
        assertThat(findings("CAS_MES")).singleElement().asString().contains("the accelerometers of -Y and +Y");
    }

    @Test
    void aListIsCheckedInTheOrderOfItsCommands() {
        assertThat(codes("CAS_PWRSW Power=15", "COM_WDLY Period=60", "CAS_HC")).isEmpty();
        assertThat(codes("CAS_PWRSW Power=15", "COM_WDLY Period=59", "CAS_HC"))
                .containsExactly("sesame-power-unsettled");
        assertThat(codes("COM_WDLY Period=60", "CAS_PWRSW Power=15", "CAS_HC"))
                .containsExactly("sesame-power-unsettled");
        assertThat(codes("CAS_PWRSW Power=14", "COM_WDLY Period=60", "CAS_HC")).containsExactly("sesame-power-off");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPauseOnBoardCountsOnlyIfSesameHasAcceptedIt(boolean arrives) {
        records(2, 0);
        send("CAS_PWRSW Power=15", true);
        records(1, 0xF);
        send("COM_WDLY Period=60", arrives);
        records(1, 0xF);
        assertThat(codes("CAS_HC")).isEqualTo(arrives ? List.of() : List.of("sesame-power-unsettled"));
    }

    @Test
    void aSwitchThatHousekeepingNeverShowsFailsAndLeavesTheFootOff() {
        records(2, 0);
        send("CAS_PWRSW Power=15", true);
        records(12, 0b1011);
        assertThat(reported)
                .containsExactly("ACCEPTED", "FAILED housekeeping shows the power bits C0|C1|C3, and not C0|C1|C2|C3");
        assertThat(codes(ON_PLUS_X, "CAS_MES")).containsExactly("sesame-power-off");
    }

    @Test
    void bitsThatWereRightAlreadyDoNotVerifyALostSwitch() {
        records(2, 0x10);
        send("DIM_PWRSW Power=on", false);
        records(3, 0x10);
        assertThat(reported).isEmpty();
    }

    @Test
    void aSwitchOffThatIsQueuedBehindAPauseCountsAtOnce() {
        records(8, 0xF);
        send("COM_WDLY Period=300", true);
        send("CAS_PWRSW Power=none", true);
        records(3, 0xF);
        assertThat(reported).noneMatch(text -> text.startsWith("FAILED"));
        assertThat(codes("CAS_HC")).containsExactly("sesame-power-off");
    }

    @Test
    void aFormAFileAndAProcedureGetTheSameWarning(@TempDir Path folder) throws IOException {
        Device device = SesameRig.device(true);
        complete(device, CommandSequence.of(Rig.call("CAS_PWRSW Power=analogue")));
        run(device, 61);
        JobcardEditor builder = new JobcardEditor(device);
        Path file = folder.resolve("job.yaml");
        builder.save(file);
        String warning = "CAS_MES would measure without power on all accelerometers";
        for (CommandSequence sequence :
                List.of(builder.sequence(), LoadFile.read(file, SESAME), CommandSequence.of(Rig.call("CAS_MES")))) {
            assertThat(device.commander()
                            .preTransmissionCheck(device.commander().preview(sequence))
                            .findings())
                    .anyMatch(finding -> finding.message().startsWith(warning));
        }
        Path procedure =
                Files.writeString(folder.resolve("job.proc"), "send CAS_PWRSW Power=analogue\nsend --from job.yaml");
        assertThat(Cli.run("run", "sesame", procedure, "--link", "sim:cold", "--speed", "max")
                        .err())
                .contains(warning);
    }

    @Test
    void theBuildersPowerUpMeasuresAfterAMinuteWithoutAWarning() {
        Device device = SesameRig.device(true);
        complete(device, CommandSequence.of(Rig.call("CAS_PWRSW Power=none")));
        JobcardEditor builder = new JobcardEditor(device);
        builder.setPrepared(true);
        assertThat(device.commander().preview(builder.sequence()).commands().stream()
                        .skip(1)
                        .map(one -> Hex.plain(one.bytes())))
                .containsExactly("1501000F", "7501003C", "1100");
        assertThat(complete(device, builder.sequence()).state()).isEqualTo(SequenceExecution.State.DONE);
        assertThat(device.log().entries().all()).allMatch(entry -> entry.severity() == Severity.INFO);
    }

    @Test
    void aProcedureThatMeasuresTooEarlyIsWarnedAndFailsAtAWaitThatTimesOut() {
        Cli run = Cli.run("run", "sesame", resource("sesame/cases/power.proc"), "--link", "sim:cold", "--speed", "max");
        assertThat(run.err())
                .contains(
                        "would measure without power on the accelerometer of +X",
                        "needs 60 s of steady power on the analogue supply and the accelerometer of +X");
        assertThat(run.out()).contains("Failed at power.proc:7", "without MUPUS hammering at that depth");
        assertThat(run.status()).isEqualTo(1);
    }
}
