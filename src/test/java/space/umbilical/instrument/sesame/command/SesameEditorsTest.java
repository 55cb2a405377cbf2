package space.umbilical.instrument.sesame.command;

import space.umbilical.Rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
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
            other.take(SESAME.commands().read(bytesOf(jobcard)));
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
    void aPingsDurationNeverGoesOutAsATimeOut() {
        jobcard.set("SndDura", "2 s");
        jobcard.toggle("TRG_SRC", "+Y,x");
        assertThat(jobcard.has("RX_STATUS", "+Y,x")).isTrue();
        assertThat(jobcard.card().orElseThrow().timeout()).isEqualTo(60);
        jobcard.toggle("RX_STATUS", "+Y,x");
        assertThat(jobcard.card().orElseThrow().ping()).isEqualTo(2);
    }

    @Test
    void aJobcardThatBreaksARuleCanStillBeDrawn() {
        jobcard.set("Stack", "on");
        assertThat(device.commander().draft(jobcard.sequence()).commands()).isEmpty();
        assertThat(jobcard.card().orElseThrow().mode()).isEqualTo(Jobcard.Mode.STACKING);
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
        assertThat(table.table().orElseThrow().reachedRate()).isEqualTo(5e6 / 76);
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
        jobcard.setFollowed(false);
        complete(device, jobcard.sequence());
        Rig.fault(device, "silent");
        SequenceExecution execution = device.commander().send(CommandSequence.of(CommandRequest.of("CAS_MES")));
        device.commander().accept(SESAME.telemetry().decodeReassembled(health));
        run(device, 1);
        assertThat(execution.status().text())
                .endsWith("a different jobcard from the one that was sent: AGC is x53.79, not x79.04");
    }
}
