package space.umbilical.commanding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.monitoring.AlarmList;

/** Sequences that end early, against an instrument that answers every command unless the test says otherwise. */
class InterruptedSequenceTest {
    private static final CommandSequence PATCH = CommandSequence.of(
            "Patch",
            List.of(
                    CommandRequest.of("ZME02908"),
                    CommandRequest.of("ZME00602", "PME06061=192", "PME06065=0x10020100", "PME06069=01020304"),
                    CommandRequest.of("ZME02909")));

    private final ScriptedLink link = new ScriptedLink();
    private final List<String> received = new ArrayList<>();
    private final Device device = link.connect(Fixtures.MERMAG);
    private final Commander commander = device.commander();

    InterruptedSequenceTest() {
        link.instrument = command -> {
            received.add(MermagPackets.service(command));
            link.after(
                    0.5,
                    () -> link.emit(Fixtures.join(MermagPackets.accepted(command), MermagPackets.executed(command))));
        };
        Fixtures.run(device, 1);
    }

    private SequenceExecution send(CommandSequence sequence) {
        commander.arm(sequence);
        return commander.send(sequence);
    }

    @Test
    void cancellingAllWithdrawsACommandThatWaitsForTheDiskAndStillUndoes() {
        SequenceExecution patch = send(PATCH);
        link.diskDelay = () -> 1.5;
        Fixtures.run(device, 1);
        SequenceExecution test = send(CommandSequence.of(CommandRequest.of("ZME01701")));
        commander.cancelAll();
        Fixtures.run(device, 10);
        assertThat(received).containsExactly("209,8", "209,9");
        assertThat(List.of(patch.status().state(), test.status().state()))
                .containsOnly(SequenceExecution.State.CANCELLED);
        assertThat(patch.openUndoSteps()).isEmpty();
    }

    @Test
    void abandoningSkipsTheUndoStepAndRaisesAnAlarm() {
        send(PATCH).abandon();
        Fixtures.run(device, 10);
        assertThat(received).containsExactly("209,8");
        assertThat(device.log().alarms().list())
                .singleElement()
                .extracting(AlarmList.Alarm::text)
                .asString()
                .endsWith("were not done: ZME02909");
    }

    @Test
    void aCheckWhoseTelemetryNeverComesFailsTheSequence() {
        SequenceExecution checksum = send(CommandSequence.of(CommandRequest.of("ZME02901", "PME06064=192")));
        Fixtures.run(device, 15);
        assertThat(checksum.status().text()).isEqualTo("Timed out after 10 s, waiting for the checksum event");
    }

    @Test
    void aWriteThatTheLinkRefusesBeforeItsFirstByteIsNotSent() {
        link.diskDelay = () -> {
            link.drop(0);
            return 0;
        };
        SequenceExecution test = send(CommandSequence.of(CommandRequest.of("ZME01701")));
        Fixtures.run(device, 10);
        assertThat(test.sentCommands())
                .singleElement()
                .matches(sent -> !sent.mayHaveLeft() && sent.progress().word().equals("not sent"));
        assertThat(received).isEmpty();
    }

    @Test
    void anEmptySequenceAndOneWithUnacceptedAssumptionsAreRefused() {
        assertThat(commander.send(CommandSequence.EMPTY).status().text())
                .isEqualTo("Not sent. There is nothing to send.");
        Device unaccepted = Fixtures.device(Fixtures.MERMAG, device.spec());
        Fixtures.run(unaccepted, 1);
        assertThat(unaccepted
                        .commander()
                        .send(CommandSequence.of(CommandRequest.of("ZME01701")))
                        .status()
                        .text())
                .contains("have not been accepted");
        assertThat(received).isEmpty();
    }

    @Test
    void aPreviewIsOutdatedByASentCommandAndByTimeOnlyIfItUsesNow() {
        CommandSequence fixed = CommandSequence.of(CommandRequest.of("ZME01701"));
        CommandSequence timed = CommandSequence.of(CommandRequest.of("ZME00929", "PME08917=now"));
        List<Number> fixedKey = commander.previewKey(fixed);
        List<Number> timedKey = commander.previewKey(timed);
        Fixtures.run(device, 2);
        assertThat(commander.previewKey(fixed)).isEqualTo(fixedKey);
        assertThat(commander.previewKey(timed)).isNotEqualTo(timedKey);
        send(fixed);
        assertThat(commander.previewKey(fixed)).isNotEqualTo(fixedKey);
    }
}
