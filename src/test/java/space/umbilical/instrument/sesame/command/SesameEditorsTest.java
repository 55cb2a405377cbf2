package space.umbilical.instrument.sesame.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.instrument.sesame.SesameRig;

class SesameEditorsTest {
    private final Device device = SesameRig.device(false);
    private final JobcardEditor jobcard = new JobcardEditor(device);
    private final ControlTableEditor table = new ControlTableEditor(device);

    private String bytesOf(LoadEditor editor) {
        return hex(SESAME.commands().encode(editor.request(), 0).orThrow().bytes());
    }

    @Test
    void everyPresetComesBackFromItsFileAndFromItsBytes(@TempDir Path folder) {
        for (JobcardEditor.Preset preset : JobcardEditor.PRESETS) {
            jobcard.use(preset);
            jobcard.save(folder.resolve("job.yaml"));
            JobcardEditor other = new JobcardEditor(device);
            other.open(folder.resolve("job.yaml"));
            assertThat(other.requests()).isEqualTo(jobcard.requests());
            other.take(SESAME.commands().parseHex(bytesOf(jobcard)));
            assertThat(bytesOf(other)).isEqualTo(bytesOf(jobcard));
            assertThat(other.requests()).hasSize(1);
        }
    }

    @Test
    void anotherBuildersFileIsRefusedAndNothingChanges(@TempDir Path folder) {
        table.save(folder.resolve("table.yaml"));
        LoadEditor.State before = jobcard.state();
        assertThatThrownBy(() -> jobcard.open(folder.resolve("table.yaml")))
                .hasMessageContaining("takes CAS_RJC")
                .hasMessageContaining("PP_RCTL, PP_DCTL");
        assertThat(jobcard.state()).isEqualTo(before);
    }

    @Test
    void thePowerUpComesBackFromAFileUnlessItsCommandsWereChanged(@TempDir Path folder) throws IOException {
        jobcard.open(Path.of("resources/instruments/sesame/examples/power-up-and-listen.yaml"));
        assertThat(jobcard.state().prepared()).isTrue();
        Path file = folder.resolve("job.yaml");
        jobcard.save(file);
        Files.writeString(file, Files.readString(file).replace("60 s", "30 s"));
        assertThatThrownBy(() -> jobcard.open(file)).hasMessageContaining("between them, only CAS_PWRSW");
        jobcard.setFollowUp(false);
        assertThat(jobcard.requests()).hasSize(1);
    }

    @Test
    void aBlankStoredJobcardCanBeOpenedAndMended() {
        jobcard.takeStored(new byte[32]);
        assertThat(jobcard.text("nMeas")).isEqualTo("0");
        Map.of("nMeas", "1", "SampFreq", "1000", "LisDura", "1 s", "RX_STATUS", "-Y,x", "TrgLevNeg", "-5")
                .forEach(jobcard::set);
        assertThat(bytesOf(jobcard))
                .isEqualTo(hex(
                        bytes("1310 0000 0001 0000 0000 0064 0000 0000 0000 0085 2710 0001 0000 0000 0000 0000 0000")));
    }

    @Test
    void aPingsDurationNeverGoesOutAsATimeOut() {
        jobcard.set("SndDura", "2 s");
        jobcard.toggle("TRG_SRC", "+Y,x");
        assertThat(jobcard.has("RX_STATUS", "+Y,x")).isTrue();
        assertThat(jobcard.jobcard().orElseThrow().timeout()).isEqualTo(60);
        jobcard.toggle("RX_STATUS", "+Y,x");
        assertThat(jobcard.jobcard().orElseThrow().pingSeconds()).isEqualTo(2);
    }

    @Test
    void aJobcardThatBreaksARuleCanStillBeDrawn() {
        jobcard.set("Stack", "on");
        assertThat(device.commander().preview(jobcard.sequence()).commands()).isEmpty();
        assertThat(jobcard.jobcard().orElseThrow().mode()).isEqualTo(Jobcard.Mode.STACKING);
    }

    @Test
    void frequenciesAreSpreadInEqualStepsOrRatios() {
        table.set("NFREQ", "4");
        table.fill("20", "20 Hz", false);
        table.fill("10000", "10.0e1", false);
        assertThat(table.table().orElseThrow().frequencies()).containsExactly(10_000L, 6700L, 3400L, 100L);
        table.fill("20", "2500", true);
        assertThatThrownBy(() -> table.fill("19", "100", true)).hasMessageContaining("20..11000");
        assertThat(table.table().orElseThrow().frequencies()).containsExactly(20L, 100L, 500L, 2500L);
        assertThat(ControlTable.NAMES.stream().filter(table::isChanged))
                .containsExactly("NFREQ", "freq01", "freq02", "freq03");
    }

    @Test
    void theSamplingRateIsWhatTheWholeDividerGives() {
        table.set("SFREQ", "65535");
        assertThat(table.table().orElseThrow().actualRate()).isEqualTo(5e6 / 76);
    }

    @Test
    void aTableIsConfirmedByItsDumpAndADifferentDumpIsReported() {
        table.set("NBIN", "7");
        assertThat(complete(device, table.sequence()).text()).isEqualTo("The dump is the table that was sent");
        table.set("NBIN", "8");
        assertThat(Fixtures.check(device.instrument(), table.sequence(), 1)
                        .test()
                        .apply(SesameRig.last(device))
                        .text())
                .isEqualTo("The dump differs: NBIN is 7, not 8");
    }

    @Test
    void anEchoOfAnotherJobcardFailsTheMeasurement() {
        complete(device, "CAS_HC");
        byte[] health = device.measurements().all().get(0).bytes();
        health[4] = 0x11;
        jobcard.set("AGC", "2");
        jobcard.setFollowUp(false);
        complete(device, jobcard.sequence());
        Rig.fault(device, "silent");
        SequenceExecution execution = device.commander().send(CommandSequence.of(CommandRequest.of("CAS_MES")));
        device.commander().accept(SESAME.telemetry().decodeReassembled(health));
        run(device, 1);
        assertThat(execution.status().text())
                .endsWith("a different jobcard from the one that was sent: AGC is x53.79, not x79.04");
    }

    @Test
    void aNewJobcardIsTheHealthCheckFollowedByItsMeasurement() {
        // The settings of 4.2.3, in the words of Table 4.3.
        assertThat(bytesOf(jobcard))
                .isEqualTo(hex(
                        bytes("1310 000B 0006 03E8 0032 0640 1101 0000 0000 0080 015E 1007 4000 0000 0A00 FF00 0000")));
        assertThat(jobcard.requests()).extracting(CommandRequest::command).containsExactly("CAS_RJC", "CAS_MES");
    }

    @Test
    void aPastedTriggeredJobcardShowsItsWordAsTheTimeOut() {
        // One receiver that is also the trigger source. The duration word 0x002D is a time-out of 45 s.
        jobcard.take(SESAME.commands()
                .parseHex("1310 000B 0001 03E8 002D 0064 000F 0001 0000 1E9E 01F4 0001 0000 0000 0A00 0000 0000"));

        assertThat(jobcard.isTriggered()).isTrue();
        assertThat(jobcard.text(JobcardEditor.TIMEOUT)).isEqualTo("45");
        assertThat(jobcard.text("LisDura")).isEqualTo("50 ms");
        assertThat(jobcard.request().arguments()).doesNotContainKey("SndDura");
    }

    @Test
    void anEmptiedFieldIsRefusedInsteadOfTakingItsDefault() {
        assertThat(table.text("NSKIP")).isEqualTo("512");

        table.set("NSKIP", "");

        assertThat(table.raw("NSKIP")).isEmpty();
        assertThat(table.table()).isEmpty();
        assertThat(Finding.errors(SESAME.commands().encode(table.request(), 0).findings()))
                .contains("NSKIP");
    }

    @Test
    void aResetRestoresTheDefaultTableAndKeepsTheChoiceOfNoDump() {
        table.set("NBIN", "7");
        table.setFollowUp(false);

        table.reset();

        // The default table of 4.4.2.
        assertThat(bytesOf(table))
                .isEqualTo(hex(bytes("591A 0F0A 2000 9C40 0200 0A14 0014 003C 008C 0118 0190 0258 0320 03E8 04B0 0578"
                        + "0708 07D0 0960 0BB8 0DAC 1388 1770 1B58 2134 2710 0121")));
        assertThat(table.requests()).extracting(CommandRequest::command).containsExactly("PP_RCTL");
    }
}
