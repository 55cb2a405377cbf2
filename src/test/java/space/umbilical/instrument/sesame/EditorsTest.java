package space.umbilical.instrument.sesame;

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
import space.umbilical.bench.Bench;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Job;
import space.umbilical.commanding.Order;

class EditorsTest {
    private final Bench bench = SesameRig.bench(false);
    private final JobcardEditor jobcard = new JobcardEditor(bench);
    private final ControlTableEditor table = new ControlTableEditor(bench);

    private String bytesOf(LoadEditor editor) {
        return hex(SESAME.commands().encode(editor.request(), 0).orThrow().bytes());
    }

    @Test
    void everyPresetComesBackFromItsFileAndFromItsBytes(@TempDir Path folder) {
        for (JobcardEditor.Preset preset : JobcardEditor.PRESETS) {
            jobcard.use(preset);
            jobcard.save(folder.resolve("job.yaml"));
            JobcardEditor other = new JobcardEditor(bench);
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
        assertThat(bench.commander().draft(jobcard.order()).commands()).isEmpty();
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
    void aTableIsConfirmedByItsDumpAndAnotherDumpIsTold() {
        table.set("NBIN", "7");
        assertThat(complete(bench, table.order()).text()).isEqualTo("The dump is the table that was sent");
        table.set("NBIN", "8");
        assertThat(Fixtures.check(bench.instrument(), table.order(), 1)
                        .test()
                        .apply(SesameRig.last(bench))
                        .text())
                .isEqualTo("The dump differs: NBIN is 7, not 8");
    }

    @Test
    void anEchoOfAnotherJobcardFailsTheMeasurement() {
        complete(bench, "CAS_HC");
        byte[] health = bench.measurements().all().get(0).bytes();
        health[4] = 0x11;
        jobcard.set("AGC", "2");
        jobcard.setFollowed(false);
        complete(bench, jobcard.order());
        SesameRig.fault(bench, "silent");
        Job job = bench.commander().send(Order.of(Request.of("CAS_MES")));
        bench.commander().accept(SESAME.telemetry().decodeReassembled(health));
        run(bench, 1);
        assertThat(job.status().text())
                .endsWith("another jobcard than the one that was sent: AGC is x53.79, not x79.04");
    }
}
