package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.await;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.Fixtures.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.monitoring.AlarmList.Alarm;
import space.umbilical.plugin.Instrument;

/** A replay finds its alarms and acknowledgements by key and code, whatever their wording. */
@Timeout(120)
class ReplayedAlarmsTest {
    @TempDir
    Path folder;

    private static List<Alarm> alarmsAt(Instant time, Path file, Instrument instrument) {
        ReplayControl replayControl = new ReplayControl(new CaptureFile(file, null));
        replayControl.setPlaying(false);
        replayControl.seek(time);
        Device replay = Fixtures.device(instrument, new SourceSpec.Replay(replayControl));
        try (Bench replayBench = replay.bench()) {
            replay.bench().start();
            await(() -> !replayControl.isSeeking());
            return replay.log().alarms().list();
        }
    }

    private static void change(Path file, String... statements) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = database.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    @Test
    void anEventAlarmOfFormat2IsAcknowledgedEvenIfTheEventHasBeenReworded() throws IOException {
        Path file = Files.copy(resource("compatibility/recording-2.umb"), folder.resolve("r.umb"));
        Instrument reworded = Instrument.of(new DefinitionSource(Fixtures.MERMAG.source().layers().stream()
                .map(layer -> layer.stream()
                        .map(one ->
                                new SourceFile(one.name(), one.text().replace("not possible in mode", "refused in")))
                        .toList())
                .toList()));
        assertThat(alarmsAt(Instant.parse("2026-01-05T10:00:05Z"), file, reworded))
                .extracting(Alarm::code, Alarm::text)
                .containsExactly(tuple("instrument-event", "TC(209,9) failed: refused in ScienceX"));
        assertThat(alarmsAt(Instant.MAX, file, reworded)).isEmpty();
    }

    @Test
    void aFarSeekResumesALimitAlarmWhateverItsWording() throws SQLException {
        Path file = folder.resolve("run.umb");
        Device live = Fixtures.simulated(false);
        try (Bench liveBench = live.bench()) {
            live.bench().recording().start(file);
            Rig.fault(live, "drift");
            run(live, 70);
            live.log().alarms().list().forEach(alarm -> live.log().acknowledge(alarm));
            run(live, 900);
        }
        change(file, "UPDATE event SET text = 'Other words'");
        assertThat(alarmsAt(Instant.MAX, file, Fixtures.MERMAG))
                .filteredOn(Alarm::active)
                .extracting(Alarm::code, Alarm::text, Alarm::active, Alarm::acknowledged)
                .containsExactly(tuple("limit-above", "Other words", true, true));

        change(file, "ALTER TABLE event DROP COLUMN code", "PRAGMA user_version = 2");
        assertThat(alarmsAt(Instant.MAX, file, Fixtures.MERMAG))
                .filteredOn(Alarm::active)
                .extracting(Alarm::code, Alarm::text, Alarm::active, Alarm::acknowledged)
                .containsExactly(tuple("limit-violation", "Other words", true, true));
    }
}
