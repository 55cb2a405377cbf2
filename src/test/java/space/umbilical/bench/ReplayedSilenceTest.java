package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.await;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.run;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.bench.replay.ReplayControl;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.AlarmList.Alarm;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** A replay says that a packet has stopped where the live console did, and nowhere else. */
@Timeout(120)
class ReplayedSilenceTest {
    private static final String STOPPED = "Inboard sensor housekeeping has stopped: its limits are not being watched";

    @TempDir
    Path folder;

    private final PacedClock clock = PacedClock.stepped(START);
    private Path file;
    private Device live;
    private Device replay;

    @AfterEach
    void close() {
        live.bench().close();
        if (replay != null) {
            replay.bench().close();
        }
    }

    private void record(Instrument instrument) {
        file = folder.resolve("run.umb");
        live = Fixtures.device(instrument, new SourceSpec.Live(new LinkSpec.Simulated(false), Framing.NATIVE, clock));
        live.bench().recording().start(file);
        run(live, 30);
    }

    private void stopInboardReports(double seconds) {
        record(MERMAG);
        complete(live, "ZME00306", "PME08003=IBSensor");
        run(live, seconds);
    }

    private List<Alarm> alarmsAtTheEndOfTheReplay() {
        live.bench().close();
        ReplayControl replayControl = new ReplayControl(new CaptureFile(file, null));
        replayControl.seek(Instant.MAX);
        replay = Fixtures.device(live.instrument(), new SourceSpec.Replay(replayControl));
        replay.bench().start();
        await(() -> !replayControl.isSeeking());
        return replay.log().alarms().list();
    }

    @Test
    void aRestartThatExplainedTheSilenceRaisesNoAlarm() {
        record(Rig.MARSIS.instrument);
        complete(live, "SECOND_BOOT");
        run(live, 60);
        assertThat(live.log().alarms().list()).isEmpty();
        assertThat(alarmsAtTheEndOfTheReplay()).isEmpty();
    }

    @Test
    void aStallOfTheConsoleIsNotBlamedOnTheInstrument() {
        record(MERMAG);
        clock.pause(Duration.ofSeconds(10));
        run(live, 10);
        assertThat(live.log().alarms().list()).isEmpty();
        assertThat(alarmsAtTheEndOfTheReplay()).isEmpty();
    }

    @Test
    void aTrueSilenceIsLoggedOnceAndEndsWhenThePacketComesAgain() {
        stopInboardReports(10);
        complete(live, "ZME00305", "PME08003=IBSensor");
        run(live, 10);
        assertThat(alarmsAtTheEndOfTheReplay())
                .extracting(Alarm::text, Alarm::active, Alarm::times)
                .containsExactly(tuple(STOPPED, false, 1));
        assertThat(Rig.log(replay)).containsOnlyOnce(STOPPED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStalenessAlarmThatBeganLongBeforeASeekIsStillPresent(boolean acknowledged) {
        stopInboardReports(10);
        if (acknowledged) {
            live.log().acknowledge(live.log().alarms().list().get(0));
        }
        run(live, 900);
        assertThat(alarmsAtTheEndOfTheReplay())
                .extracting(Alarm::text, Alarm::active, Alarm::acknowledged, Alarm::times)
                .containsExactly(tuple(STOPPED, true, acknowledged, 1));
        assertThat(replay.source().memoryStart()).as("where decoding began").isGreaterThan(live.now() - 800);
    }

    @Test
    void aStalenessAlarmThatEndedLongBeforeASeekIsOver() {
        stopInboardReports(10);
        complete(live, "ZME00305", "PME08003=IBSensor");
        run(live, 900);
        assertThat(alarmsAtTheEndOfTheReplay())
                .extracting(Alarm::text, Alarm::active)
                .containsExactly(tuple(STOPPED, false));
    }

    @Test
    void inFormat1WhichKeptNoAlarmsItIsWorkedOutFromTheTimes() throws SQLException {
        stopInboardReports(10);
        live.bench().close();
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = database.createStatement()) {
            sql.execute("DROP TABLE event");
            sql.execute("PRAGMA user_version = 1");
        }
        assertThat(alarmsAtTheEndOfTheReplay()).extracting(Alarm::text).containsExactly(STOPPED);
    }
}
