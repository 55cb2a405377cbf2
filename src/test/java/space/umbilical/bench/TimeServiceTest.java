package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.MERMAG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.AlarmList;

/** The test plays MERMAG, with packets written from Tables 5-33 and 5-39. */
class TimeServiceTest {
    /** From 1999-08-22 to the start of the test's clock. */
    private static final long START_SECONDS = 832_327_200;

    private static final byte[] TIME_REQUEST = Fixtures.tm(89, 7, 0, 5, 4, "CB59");
    private static final byte[] RAM_BOOT_DONE = Fixtures.tm(89, 7, 0, 5, 1, "CB53");
    private static final Offset<Double> ONE_READ = within(0.11);

    private final ScriptedLink link = new ScriptedLink();
    private final Device device = link.connect(MERMAG);
    /** When each update arrived, in seconds from the start. */
    private final List<Double> updates = new ArrayList<>();

    private boolean answering = true;

    @BeforeEach
    void answerCommands() {
        link.instrument = command -> {
            if (MermagPackets.service(command).equals("9,129")) {
                double now = Numbers.seconds(Duration.between(Fixtures.START, link.instant()));
                assertThat(Long.parseLong(MermagPackets.data(command), 16) / 65_536.0 - START_SECONDS)
                        .isCloseTo(now, within(0.002));
                updates.add(now);
            }
            if (answering) {
                link.emit(MermagPackets.accepted(command));
                link.emit(MermagPackets.executed(command));
            }
        };
    }

    private void emitAt(double seconds, byte[]... packets) {
        link.after(seconds, () -> List.of(packets).forEach(link::emit));
    }

    private void run(int seconds) {
        device.bench().runUntil(() -> false, Duration.ofSeconds(seconds));
    }

    private void assertUpdatesAt(double... seconds) {
        assertThat(updates.stream().mapToDouble(Double::doubleValue).toArray()).containsExactly(seconds, ONE_READ);
    }

    private List<String> alarms() {
        return device.log().alarms().list().stream()
                .filter(alarm -> alarm.code().equals("time-update-failed"))
                .map(AlarmList.Alarm::text)
                .toList();
    }

    @Test
    void nothingIsSentUnlessTheOperatorHasSwitchedItOn() {
        emitAt(5, TIME_REQUEST);
        run(20);
        device.timeService().switchOn();
        device.timeService().switchOff();
        emitAt(5, TIME_REQUEST);
        run(4000);
        assertThat(updates).isEmpty();
    }

    @Test
    void anInstrumentThatHasBeenHeardGetsItsFirstUpdateAtOnce() {
        emitAt(1, MermagPackets.mode(0));
        run(20);
        device.timeService().switchOn();
        run(20);
        assertUpdatesAt(20.1);
    }

    @Test
    void aBootGetsTwoUpdatesAndOneFollowsEveryHalfHour() {
        device.timeService().switchOn();
        emitAt(5, MermagPackets.mode(0));
        emitAt(5.3, TIME_REQUEST);
        emitAt(71, RAM_BOOT_DONE, MermagPackets.mode(4));
        run(3700);
        assertThat(updates).hasSize(4);
        assertThat(updates.get(0)).isCloseTo(5.3, ONE_READ);
        assertThat(updates.get(1)).isCloseTo(71, ONE_READ);
        assertThat(updates.get(3)).isCloseTo(3671, within(0.4));
        assertThat(alarms()).isEmpty();
    }

    @Test
    void aRequestThatTheModeKeepsUnansweredRaisesAnAlarmAndGetsThePresentTimeLater() {
        device.timeService().switchOn();
        emitAt(1, MermagPackets.mode(2), TIME_REQUEST);
        emitAt(20, MermagPackets.mode(1));
        run(30);
        assertUpdatesAt(20);
        assertThat(alarms()).singleElement().asString().contains("has not been given the time", "not valid in mode");
    }

    @Test
    void anUpdateWithoutAReportRaisesAnAlarmAndIsNotRepeated() {
        answering = false;
        device.timeService().switchOn();
        emitAt(1, TIME_REQUEST);
        run(600);
        assertUpdatesAt(1);
        assertThat(alarms()).singleElement().asString().contains("A time update has failed", "timed out");
    }

    @Test
    void aPeriodicUpdateLeavesTheOperatorsArmingAlone() {
        CommandSequence reset = CommandSequence.of(CommandRequest.of("ZME02802"));
        device.timeService().switchOn();
        device.commander().arm(reset);
        emitAt(1, MermagPackets.mode(4));
        run(10);
        assertThat(device.commander().armedFor(reset)).isPositive();
        run(10);
        assertUpdatesAt(15);
    }

    @Test
    void anUpdateFollowsALostLinkAndAJumpOfTheClockOnceTelemetryComes() {
        device.timeService().switchOn();
        emitAt(1, MermagPackets.mode(4));
        link.after(10, () -> link.drop(5));
        emitAt(40, MermagPackets.mode(4));
        link.after(50, () -> link.jump(Duration.ofHours(1)));
        emitAt(60, MermagPackets.mode(4));
        run(70);
        assertUpdatesAt(2, 41, 3661);
    }

    @Test
    void aReloadThatChangesTheServiceSwitchesItOffAndAHazardousCommandIsNeverSent() {
        device.timeService().switchOn();
        device.reload(Fixtures.mermagWith("parameters: {NME02203: {title: Supply}}"));
        assertThat(device.timeService().isOn()).isTrue();
        device.reload(Fixtures.mermagWith(
                "timeService: {every: 5 min}\ncommands: [{name: ZME00929, hazard: It steps the clock.}]"));
        assertThat(device.timeService().isOn()).isFalse();
        assertThatThrownBy(device.timeService()::switchOn).hasMessageContaining("It is hazardous");
    }

    @Test
    void anOverlayThatDoesNotKnowOfTheServiceStillLoads() {
        Definition definition = Fixtures.mermagWith("commands: [{name: ZME00929, remove: true}]")
                .definition();
        assertThat(definition.timeService()).isNull();
        assertThat(definition.notices()).singleElement().asString().contains("timeService", "ZME00929");
        assertThatThrownBy(() -> Fixtures.mermagWith("timeService: {every: 1 s}"))
                .hasMessageContaining("the shortest period is 10 s");
    }

    @Test
    void aPacketFromBeforeTheClockWasSetIsMarkedAndGivesTheOffset(@TempDir Path folder) throws IOException {
        byte[] unset = TIME_REQUEST.clone();
        unset[10] |= (byte) 0x80;
        emitAt(1, unset);
        run(2);
        assertThat(device.monitor().isUnsynchronised()).isTrue();
        assertThat(device.monitor().onboardSeconds(0)).isCloseTo(1000.25 - START_SECONDS - 1, ONE_READ);
        emitAt(1, TIME_REQUEST);
        run(2);
        assertThat(device.monitor().isUnsynchronised()).isFalse();
        Path capture = Files.write(folder.resolve("c.bin"), Fixtures.join(unset, TIME_REQUEST));
        assertThat(Cli.run("decode", "mermag", capture).out().lines().filter(line -> line.contains("at offset")))
                .map(line -> line.endsWith("(time not set)"))
                .containsExactly(true, false);
    }

    @Test
    void theCommandLineSetsASimulatorsClockFromAColdStart(@TempDir Path folder) throws IOException {
        Path procedure = Files.writeString(
                folder.resolve("p.proc"), "format 2\nexpect packet YME51807 with unsynchronised = No within 90 s");
        assertThat(Cli.run("run", "mermag", procedure, "--link=sim:cold", "--speed=max")
                        .status())
                .isOne();
        assertThat(Cli.run("run", "mermag", procedure, "--link=sim:cold", "--speed=max", "--time-service")
                        .status())
                .isZero();
        assertThat(Cli.run("run", "ptolemy", "checkout", "--link=sim", "--time-service")
                        .err())
                .contains("has no 'timeService'");
    }
}
