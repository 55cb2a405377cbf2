package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Names;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.instrument.mermag.command.SoftwareUpload;

class ProcedureTest {
    @TempDir
    Path folder;

    private Procedure check(String text, String... arguments) {
        return ProcedureCompiler.check(
                MERMAG,
                folder.resolve("p.proc"),
                text,
                CommandRequest.of("", arguments).arguments());
    }

    private List<String> mistakes(String text) {
        return check(text).errors().stream()
                .map(error -> error.location().line() + ": " + error.message())
                .toList();
    }

    private static ProcedureRun finish(Device device, ProcedureRun run) {
        run.start();
        assertThat(device.bench().runUntil(() -> run.verdict() != ProcedureRun.Verdict.RUNNING, Duration.ofHours(1)))
                .isTrue();
        return run;
    }

    private ProcedureRun play(Device device, String text) {
        return finish(device, new ProcedureRun(device, check(text), true));
    }

    private static List<String> states(ProcedureRun run) {
        return run.outcomes().stream()
                .map(one -> one.step().location().line() + " " + Names.word(one.state()))
                .toList();
    }

    private Cli cli(String input, String text, Object... more) throws IOException {
        return Cli.answering(
                input,
                Stream.concat(
                                Stream.of(
                                        "run",
                                        "mermag",
                                        Files.writeString(folder.resolve("p.proc"), text),
                                        "--link",
                                        "sim",
                                        "--speed",
                                        "max"),
                                Stream.of(more))
                        .toArray());
    }

    @Test
    void aStepThatWaitsSaysForHowLongAndForWhat() {
        Device device = Rig.MERMAG.device(false);
        ProcedureRun run = new ProcedureRun(device, check("expect NME02203 > 20 V within 70 s"), true);
        run.start();
        device.bench().runUntil(() -> run.outcomes().get(0).detail().startsWith("1:00"), Duration.ofSeconds(20));
        assertThat(run.outcomes().get(0).detail()).matches("1:00 left: NME02203 = [78]\\.\\d+ V, expected > 20 V");
    }

    @Test
    void everyErrorIsFoundByItsLine() {
        assertThat(mistakes("""
sned ZME01701
send ZME02616 PME02030=1 PME02081=200
expect NME02203 between 9 and 7
expect NMED2000 = Sleeping
expect NME02203 < 3 mA
expect NME02203 > 1 and NME02217 > 1
wait 5
expect refusal
send ZME01701 x=$nothing
call nowhere
send 'open
end
format 3
repeat 0
"""))
                .zipSatisfy(
                        List.of(
                                "1: a line cannot start with 'sned'",
                                "2: PME02081 (Heater value): '200' is out of range",
                                "3: no value lies between 9 and 7",
                                "4: NMED2000",
                                "5: NME02203 (OB +8 V voltage): '3 mA' is not a number in V",
                                "6: no one packet has",
                                "7: '5' is not a time",
                                "8: 'expect refusal' must come right after",
                                "9: there is no parameter 'nothing'",
                                "10: Cannot read",
                                "11: the quotation mark",
                                "12: this 'end'",
                                "13: this file has format 3",
                                "14: this block has no 'end'",
                                "14: the number of repetitions"),
                        (found, wanted) -> assertThat(found).startsWith(wanted));
    }

    @Test
    void callsThatLoopAndRepeatsThatAreTooLongAreRefused() throws IOException {
        Files.writeString(folder.resolve("p.proc"), "call q");
        Files.writeString(folder.resolve("q.proc"), "call p");
        assertThat(mistakes("call q"))
                .containsExactly(
                        "1: q has errors, as it is called here",
                        "1: p would call itself, or calls are nested more than 16 deep");
        assertThat(mistakes("repeat 99999\nrepeat 99999\nwait 1 s\nend\nend"))
                .isNotEmpty()
                .allMatch(line -> line.contains("more than 100000 steps"));
    }

    @Test
    void anErrorInTheLastLineOrAHazardSendsNothing() throws IOException {
        Cli wrong = cli("", "send ZME01701\nsend ZME0", "--record", folder.resolve("a.umb"));
        Cli hazardous = cli("", "send ZME01701\non failure\nsend ZME02802\nend");
        assertThat(List.of(wrong, hazardous))
                .allMatch(run -> run.status() == 1 && run.out().isEmpty());
        assertThat(hazardous.err()).contains("p.proc:3: this step needs --allow-hazardous");
        assertThat(folder.resolve("a.umb")).doesNotExist();
    }

    @Test
    void parametersTitlesAndUnitsNeedNoQuotesAndAValueStaysOneWord() {
        Device device = simulated(false);
        finish(
                device,
                new ProcedureRun(
                        device,
                        check(
                                "param Volts = 6 V\nrepeat 2 times\n  send Change a surveillance limit PME02150=20 PME02151=$volts # lower\nend",
                                "volts=7 V"),
                        false));
        assertThat(device.history().all())
                .extracting(sent -> hex(sent.command().bytes()))
                .containsExactly(hex(tc(0, 208, 1, "1400 0000B384")), hex(tc(1, 208, 1, "1400 0000B384")));
        assertThat(check("param a = 1\nsend ZME02616 PME02030=1 PME02081=$a", "a=1 PME02030=0")
                        .errors())
                .singleElement()
                .asString()
                .contains("'1 PME02030=0' is not a number");
        assertThat(check("wait 1 s", "b=1").errors()).singleElement().asString().contains("has no parameter 'b'");
    }

    @Test
    void anExpectationIsMetDuringTheStepBeforeButNeverByWhatCameEarlier() {
        assertThat(states(play(simulated(false), "send ZME01701\nexpect packet YME51972 within 1 s")))
                .containsExactly("1 passed", "2 passed");
        assertThat(states(play(simulated(false), "send ZME01701\nwait 1 s\nexpect packet YME51972 within 1 s")))
                .endsWith("3 failed");
        assertThat(states(play(simulated(false), "send ZME01701\nrepeat 2\nexpect packet YME51972 within 1 s\nend")))
                .containsExactly("1 passed", "3 passed", "3 failed");
        assertThat(states(play(simulated(false), "wait 1 s\nwait 1 s\nexpect NMED2000 = ScienceX")))
                .endsWith("3 failed");
    }

    @Test
    void housekeepingThatWasRightOnlyEarlyInAWaitDoesNotCount() {
        Device device = simulated(false);
        Rig.fault(device, "drift");
        assertThat(play(device, "wait 60 s\nexpect NME02203 < 9 V within 2 s").summary())
                .contains("NME02203 = 9.6", "expected < 9 V");
    }

    @ParameterizedTest
    @CsvSource({
        "NME02203 >= 7.9, PASSED",
        "NME02203>8.5, FAILED",
        "NME02203 < raw:60000, PASSED",
        "NMED2236 is On, PASSED",
        "NMED2236 is not On, FAILED",
        "NMED2236 != Off, PASSED",
        "OB electronics id = 1, PASSED",
        "NMED2238 between 2 and 3, FAILED",
        "NMED2238 <= 1 and NMED2238 >= 1, PASSED",
        "NMED2238 < 1, FAILED"
    })
    void comparisons(String condition, ProcedureRun.Verdict verdict) {
        assertThat(play(simulated(false), "expect " + condition + " within 3 s").verdict())
                .isEqualTo(verdict);
    }

    @Test
    void onlyTheInstrumentsOwnRefusalMeetsAnExpectedOne() {
        assertThat(play(simulated(false), "send ZME02909 --override test\nexpect refusal mode")
                        .verdict())
                .isEqualTo(ProcedureRun.Verdict.PASSED);
        assertThat(play(simulated(false), "send ZME02909 --override test\nexpect refusal checksum")
                        .summary())
                .contains("for another reason");
        assertThat(play(simulated(false), "send ZME01701\nexpect refusal").summary())
                .contains("did not refuse it");
        Device device = simulated(false);
        assertThat(play(device, "send ZME02909\nexpect refusal").summary())
                .contains("is not valid in mode ScienceX", "add --override");
        assertThat(sentNames(device)).isEmpty();
    }

    @Test
    void afterAFailureTheCalledProceduresSafingRunsAndThenTheCallersEachToItsEnd() throws IOException {
        Files.writeString(
                folder.resolve("inner.proc"),
                "expect no packet YME51004 for 5 s\non failure\nsend ZME02909\nsend ZME01701\nend");
        Device device = simulated(false);
        ProcedureRun run = play(device, "call inner\nwait 1 s\non failure\nsend ZME02102 PME08005=ScienceX\nend");
        assertThat(states(run)).containsExactly("1 failed", "2 skipped", "3 failed", "4 passed", "4 passed");
        assertThat(sentNames(device)).containsExactly("ZME01701", "ZME02102");
        assertThat(run.summary()).endsWith("not done, or not confirmed: inner.proc:3, send ZME02909");
        assertThat(states(play(simulated(false), "wait 1 s\non failure\nsend ZME01701\nend")))
                .containsExactly("1 passed");
    }

    @Test
    void aRunStepsPausesAndRunsSafingAfterAnAbort() {
        Device device = simulated(false);
        ProcedureRun run = new ProcedureRun(
                device,
                check(
                        "send ZME01701\nsend ZME01701\nwait 1 h\nsend ZME01701\non failure\nsend ZME02102 PME08005=ScienceX\nend"),
                false);
        run.step();
        run.start();
        run(device, 30);
        assertThat(states(run)).containsExactly("1 passed", "2 pending", "3 pending", "4 pending");
        run.resume();
        run(device, 30);
        run.pause();
        run.abort("The operator aborted it");
        run(device, 30);
        assertThat(states(run)).containsExactly("1 passed", "2 passed", "3 aborted", "4 skipped", "6 passed");
        assertThat(run.verdict()).isEqualTo(ProcedureRun.Verdict.ABORTED);
    }

    @Test
    void aPromptIsAnsweredOnStandardInputAndItsEndIsANo() throws IOException {
        assertThat(cli("y\nYES\n", "repeat 2\nprompt Is the lamp's door shut?\nend")
                        .status())
                .isZero();
        assertThat(cli("y\n", "repeat 2\nprompt Is the lamp's door shut?\nend").out())
                .contains("passed", "The operator said no");
    }

    @Test
    void onARealLinkAssumptionsMustBeAcceptedBeforeItIsEvenOpened() {
        Cli run = Cli.run("run", "mermag", "short-functional-test", "--link", "serial:" + folder.resolve("none"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("rest on assumptions", "Nothing was sent. --accept-assumptions");
    }

    @Test
    void theReportsHoldTheEvidenceAndUsersTextStaysText() throws Exception {
        String hostile = "<script>alert(\"&\")</script>\u0001";
        Path html = folder.resolve("r.html");
        Path xml = folder.resolve("r.xml");
        assertThat(cli(
                                "y\n",
                                "# " + hostile + "\nprompt " + hostile
                                        + "\nsend ZME01701\nwait 40 s\nexpect NME02203 between 7 and 9 within 2 s\nwait 1 s",
                                "--fault",
                                "drift",
                                "--report",
                                html,
                                "--report",
                                xml,
                                "--record",
                                folder.resolve("r.umb"))
                        .status())
                .isEqualTo(1);
        assertThat(Files.readString(html))
                .doesNotContain("<script", "http://", "https://")
                .contains(
                        "&#60;script&#62;",
                        "FAILED",
                        "1D 9C C0 00 00 05 19 11 01 00 23 7C",
                        "NME02203 = 9.5",
                        "class=\"unmet\"",
                        "<path d=",
                        "above its alarm limit",
                        "SHA-256",
                        "the simulator, and not hardware");
        org.w3c.dom.Element suite = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
        assertThat(Stream.of("name", "tests", "failures", "skipped").map(suite::getAttribute))
                .containsExactly(hostile.replace('\u0001', '\uFFFD'), "5", "1", "1");
        assertThat(Cli.run("export", folder.resolve("r.umb"), "--format", "log").out())
                .contains("Procedure started", "Failed at p.proc:5");
        assertThat(cli("", "wait 1 s", "--report", folder.resolve("no/r.html")).status())
                .isEqualTo(2);
    }

    @Test
    void aSequenceBecomesLinesThatSendTheSameWithTheSameChecksAndUndoSteps() {
        CommandSequence upload = new SoftwareUpload(
                        new Bytes(bytes("01020304")), SoftwareUpload.Workflow.PARTIAL, MemoryArea.EEPROM1, 0)
                .sequence();
        CommandRequest limit = CommandRequest.of("ZME02801", "PME02150=20", "PME02151=7 V");
        Procedure procedure = check("format 2\n" + ProcedureCompleter.lines(upload, MERMAG)
                + ProcedureCompleter.lines(CommandSequence.of(limit), MERMAG));
        assertThat(procedure.errors()).isEmpty();
        List<CommandSequence> sequences = procedure.steps().stream()
                .map(step -> ((StepAction.Send) step.action()).sequence())
                .toList();
        assertThat(sequences).extracting(CommandSequence::requests).containsExactly(upload.requests(), List.of(limit));
        assertThat(CommandPreview.of(sequences.get(0), MERMAG.commands(), 0)
                        .safeguards(MERMAG.safeguardRules())
                        .describe())
                .containsExactly(
                        "After ZME02901, the console waits for the checksum event.",
                        "Once ZME02908 has left, ZME02909 is sent even after a failure or a cancellation.");
    }
}
