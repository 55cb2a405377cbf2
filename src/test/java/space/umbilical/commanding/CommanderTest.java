package space.umbilical.commanding;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.START;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.tm;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** The commander against a line that only records, and reports that are written here from the ICD's tables. */
class CommanderTest implements Uplink {
    private static final CommandSequence TEST = CommandSequence.of(CommandRequest.of("ZME01701"));
    private static final CommandSequence RESET = CommandSequence.of(CommandRequest.of("ZME02802"));
    private static final CommandSequence REVOKE = CommandSequence.of(CommandRequest.of("ZME02909"));

    private final PacedClock clock = PacedClock.stepped(START);
    private final Commander commander = new Commander(
            MERMAG.definition(), MERMAG.commands(), MERMAG.safeguardRules(), CommandVerifier.NONE, this, clock, clock);
    private final List<SentCommand> sent = new ArrayList<>();
    private final List<String> logged = new ArrayList<>();
    private CompletableFuture<Void> disk = CompletableFuture.completedFuture(null);
    private boolean up = true;
    private OptionalLong mode = OptionalLong.of(3);
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

    @Override
    public double onboardSeconds() {
        return Double.NaN;
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    @Override
    public Optional<String> unavailableReason() {
        return up
                ? Optional.empty()
                : Optional.of("The link is down. Nothing is queued: send it again when the link is up.");
    }

    @Override
    public OptionalLong mode() {
        return mode;
    }

    @Override
    public CompletableFuture<Void> send(SentCommand sentCommand, Map<List<Long>, Long> nextCounts) {
        return disk.thenCompose(recorded -> sentCommand.write(() -> {
            sent.add(sentCommand);
            return writing;
        }));
    }

    @Override
    public void abandonWrite() {
        writing.completeExceptionally(new IOException("it was discarded"));
    }

    @Override
    public void alarm(Finding finding, String action) {
        logged.add("alarm: " + finding.message());
    }

    @Override
    public void log(Finding finding) {
        logged.add(finding.message());
    }

    private void pass(int millis) {
        clock.pause(Duration.ofMillis(millis));
        commander.tick();
    }

    private void report(int subtype, int sequence, String more) {
        commander.accept(MERMAG.telemetry()
                .decode(tm(89, 1, 0, 1, subtype, "1D9C %04X %s".formatted(0xC000 + sequence, more))));
        commander.tick();
    }

    private List<String> stages() {
        return sent.stream().map(sentCommand -> sentCommand.progress().word()).toList();
    }

    @Test
    void eachReportMovesOnlyTheCommandThatItNames() {
        SequenceExecution first = commander.send(TEST);
        pass(10);
        commander.send(TEST);
        assertThat(sent)
                .extracting(one -> hex(one.command().bytes()))
                .containsExactly(hex(tc(0, 17, 1, "")), hex(tc(1, 17, 1, "")));
        report(1, 1, "");
        assertThat(stages()).containsExactly("sent", "accepted");
        report(1, 0, "");
        report(7, 0, "");
        assertThat(stages()).containsExactly("executed", "accepted");
        assertThat(first.status().state()).isEqualTo(SequenceExecution.State.DONE);
    }

    @Test
    void aFailureComesWithItsReasonInWords() {
        SequenceExecution execution = commander.send(TEST);
        report(8, 0, "0007 1101 07");
        assertThat(execution.status().text())
                .isEqualTo("ZME01701 failed: TC(17,1) failed: not possible in mode OpMaint");
    }

    @Test
    void aFailureWithAnUnlistedIdStillFailsTheCommand() {
        commander.send(TEST);
        report(8, 0, "1234 BEEF");
        assertThat(sent.get(0).progress().detail()).isEqualTo("Command failed with the unlisted id 4660 BE EF");
    }

    @Test
    void silenceTimesOutAndALateReportStillCounts() {
        commander.send(TEST);
        pass(2999);
        assertThat(stages()).containsExactly("sent");
        pass(2);
        assertThat(sent.get(0).progress().detail()).isEqualTo("no acceptance report within 3 s");
        report(7, 0, "");
        assertThat(stages()).containsExactly("executed");
    }

    @Test
    void aReportThatWasNotAskedForIsNotWaitedFor() {
        SequenceExecution execution = commander.send(CommandSequence.of(CommandRequest.of("ZME01701", "ack=1")));
        report(1, 0, "");
        assertThat(execution.status().state()).isEqualTo(SequenceExecution.State.DONE);
    }

    @Test
    void withTheLinkDownACommandIsRefusedAndNeverSentLater() {
        up = false;
        assertThat(commander.send(TEST).status().state()).isEqualTo(SequenceExecution.State.FAILED);
        up = true;
        pass(5000);
        assertThat(sent).isEmpty();
    }

    @Test
    void whatWaitedForItsTurnIsDroppedWithTheLink() {
        commander.send(TEST);
        SequenceExecution waiting = commander.send(TEST);
        commander.linkLost();
        pass(5000);
        assertThat(stages()).containsExactly("outcome unknown");
        assertThat(waiting.status().state()).isEqualTo(SequenceExecution.State.FAILED);
    }

    @Test
    void aWriteThatBreaksLeavesTheOutcomeUnknown() {
        writing = CompletableFuture.failedFuture(new IOException("only 3 of 12 bytes left"));
        commander.send(TEST);
        pass(5000);
        assertThat(stages()).containsExactly("outcome unknown");
    }

    @Test
    void theInterlockRefusesUnlessItIsOverriddenWithAReasonThatIsLogged() {
        assertThat(commander.send(REVOKE).status().text())
                .contains("ZME02909 is not valid in mode ScienceX, only in BootMaint, OpMaint");
        commander.send(REVOKE, " ");
        assertThat(sent).isEmpty();
        commander.send(REVOKE, "testing the refusal");
        assertThat(sent).extracting(SentCommand::override).containsExactly("testing the refusal");
        assertThat(logged).last().asString().startsWith("Interlock overridden").endsWith("Reason: testing the refusal");
    }

    @Test
    void anOverrideDoesNotGetPastARange() {
        commander.send(CommandSequence.of(CommandRequest.of("ZME02901", "PME06064=1")), "I insist");
        assertThat(sent).isEmpty();
    }

    @Test
    void anUnknownOrDisputedModeWarnsAndAllows() {
        CommandSequence start = CommandSequence.of(CommandRequest.of("ZME02101", "PME08005=85"));
        for (OptionalLong doubtful : List.of(OptionalLong.empty(), OptionalLong.of(6))) {
            mode = doubtful;
            assertThat(commander.preTransmissionCheck(commander.preview(start)).findings())
                    .extracting(Finding::severity)
                    .containsExactly(Severity.WARNING);
            commander.send(start);
            pass(100);
        }
        assertThat(sent).hasSize(2);
    }

    @Test
    void aHazardousCommandGoesOnlyOnceAndOnlyWhileItsOwnArmingLasts() {
        commander.send(RESET);
        commander.arm(CommandSequence.of(CommandRequest.of("ZME02128")));
        commander.send(RESET);
        commander.arm(RESET);
        pass(15_000);
        commander.send(RESET);
        assertThat(sent).isEmpty();

        commander.arm(RESET);
        pass(14_900);
        commander.send(RESET);
        pass(50);
        commander.send(RESET);
        pass(50);
        assertThat(sent).hasSize(1);
    }

    @Test
    void commandsKeepTo16000BitsASecond() {
        CommandSequence longest = CommandSequence.of(CommandRequest.of("ZME01728"));
        commander.send(longest);
        commander.send(longest);
        pass(123);
        assertThat(sent).as("248 bytes take 124 ms").hasSize(1);
        pass(1);
        assertThat(sent).hasSize(2);
    }

    @Test
    void anUrgentCommandGoesAheadOfAnUploadAndCancellingStopsTheRest() {
        SequenceExecution upload =
                commander.send(CommandSequence.of("Upload", Collections.nCopies(5, CommandRequest.of("ZME01728"))));
        report(7, 0, "");
        commander.send(TEST);
        pass(124);
        pass(10);
        report(7, 2, "");
        upload.cancel();
        pass(1000);
        assertThat(sent)
                .extracting(one -> one.command().definition().name())
                .containsExactly("ZME01728", "ZME01701", "ZME01728");
        assertThat(upload.status())
                .isEqualTo(new SequenceExecution.Status(
                        SequenceExecution.State.CANCELLED, 2, 5, "Cancelled after 2 of 5 commands"));
    }

    @Test
    void aFailureOfAnEarlierCommandStopsItsSequence() {
        SequenceExecution execution = commander.send(
                CommandSequence.of("Three", Collections.nCopies(3, CommandRequest.of("ZME01701", "ack=1"))));
        pass(10);
        report(1, 0, "");
        report(8, 0, "0007 1101 07");
        report(1, 1, "");
        pass(100);
        assertThat(sent).hasSize(2);
        assertThat(execution.status().state()).isEqualTo(SequenceExecution.State.FAILED);
    }

    @Test
    void anUndoStepThatALostLinkPreventsRaisesAnAlarm() {
        mode = OptionalLong.of(7);
        CommandSequence keys =
                CommandSequence.of("Keys", List.of(CommandRequest.of("ZME02908"), CommandRequest.of("ZME02909")));
        commander.arm(keys);
        commander.send(keys);
        commander.linkLost();
        assertThat(logged).last().isEqualTo("alarm: Keys has ended, and these undo steps were not done: ZME02909");
    }

    @Test
    void aCommandThatWaitsForTheDiskIsWithdrawnByACancelAndNamedByNoReport() {
        disk = new CompletableFuture<>();
        SequenceExecution execution = commander.send(TEST);
        report(7, 0, "");
        execution.cancel();
        disk.complete(null);
        assertThat(sent).isEmpty();
        assertThat(execution.status().text()).isEqualTo("Cancelled after 0 of 1 command");
    }

    @Test
    void aBuildersErrorRefusesItsSequenceAndAnAmbiguityDoesWhenStrict() {
        CommandSequence ambiguous = TEST.with(List.of(Finding.warning("ambiguous-test", "It may mean two things")));
        commander.send(TEST.with(List.of(Finding.error("test", "It is wrong"))));
        commander.send(ambiguous.withStrict(true));
        assertThat(sent).isEmpty();
        commander.send(ambiguous);
        assertThat(sent).hasSize(1);
        assertThat(logged).last().isEqualTo("ZME01701: It may mean two things");
    }

    @Test
    void withoutACountInTheEchoALateReportGoesToTheOlderCommandAndOnlyOnce() {
        Instrument countless = Fixtures.mermagWith("telecommands: {echo: {NME08000: 0, NME08001: }}");
        Commander alike = new Commander(
                countless.definition(),
                countless.commands(),
                Safeguards.Rules.NONE,
                CommandVerifier.NONE,
                this,
                clock,
                clock);
        for (int command = 0; command < 3; command++) {
            alike.send(TEST);
            if (command > 0) {
                alike.accept(countless.telemetry().decode(tm(89, 1, 0, 1, 7, "1D9C C000")));
            }
            clock.pause(Duration.ofSeconds(4));
            alike.tick();
        }
        assertThat(stages()).containsExactly("executed", "timed out", "executed");
    }

    @Test
    void aSequenceStopsWhenTheModeChangesUnderIt() {
        mode = OptionalLong.of(7);
        SequenceExecution execution =
                commander.send(CommandSequence.of("Twice", Collections.nCopies(2, CommandRequest.of("ZME02909"))));
        mode = OptionalLong.of(3);
        report(7, 0, "");
        pass(100);
        assertThat(sent).hasSize(1);
        assertThat(execution.status().text()).startsWith("Stopped: ZME02909 is not valid in mode ScienceX");
    }
}
