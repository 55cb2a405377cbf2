package space.umbilical.instrument.mermag.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Fixtures;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Named;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.AlarmList;
import space.umbilical.monitoring.LogEntry;

class LimitEditorTest {
    private final Device device = simulated(false);
    private final LimitEditor editor = new LimitEditor(device);

    @BeforeEach
    void receiveFirstTelemetry() {
        run(device, 3);
    }

    private SurveillanceParameter limit(String name) {
        return editor.surveillance().find(name);
    }

    private List<String> findings(Severity severity) {
        return editor.findings().stream()
                .filter(finding -> finding.severity() == severity)
                .map(Finding::message)
                .toList();
    }

    @Test
    void onlyWhatDiffersIsSentAndItIsConfirmedByReadBack() {
        editor.editInUnits(limit("OB P8VU lower"), "7");
        editor.editInUnits(limit("IB P8VU upper"), "8.5");
        assertThat(complete(device, editor.sequence()).text()).isEqualTo("1 change confirmed by read-back");
        // 45864 + 1.5 * (58968 - 45864) / 2 = 55692
        assertThat(device.history().all())
                .extracting(sent -> hex(sent.command().bytes()))
                .containsExactly(hex(tc(0, 208, 1, "3100 0000D98C")), hex(tc(1, 3, 5, "0900")));
        assertThat(editor.sequence().requests()).isEmpty();
    }

    @Test
    void aLowerLimitIsCheckedAgainstTheUpperOneOnBoard() {
        editor.edit(limit("OB P8VU lower"), "9.5 V");
        assertThat(findings(Severity.ERROR))
                .containsExactly("OB P8VU lower (9.4999 V) must be below OB P8VU upper (9.0000 V)");
        editor.setDisabled(limit("OB P8VU upper"), true);
        assertThat(findings(Severity.ERROR)).isEmpty();
    }

    @Test
    void whatWidensGoesFirstSoThatNoPairCrossesOnTheWay() {
        editor.edit(limit("OB P8VU lower"), "9.2 V");
        editor.edit(limit("OB P8VU upper"), "9.8 V");
        assertThat(editor.changes().keySet()).extracting(Named::name).containsExactly("OB P8VU upper", "OB P8VU lower");
    }

    @Test
    void aLimitThatWouldTripAtOnceSaysWhatWouldFollow() {
        editor.edit(limit("IB N8VI lower"), "-20 mA");
        assertThat(findings(Severity.WARNING))
                .singleElement()
                .asString()
                .startsWith("IB N8VI lower would trip at once")
                .endsWith("will report an anomaly.");
        editor.setDisabled(limit("RequestPoweroffEn"), false);
        assertThat(findings(Severity.WARNING)).singleElement().asString().endsWith("will ask to be switched off.");
    }

    @Test
    void aDisabledLimitDoesNotTrip() {
        editor.setDisabled(limit("OB P8VU upper"), true);
        assertThat(complete(device, editor.sequence()).state()).isEqualTo(SequenceExecution.State.DONE);
        device.link().orElseThrow().faults().get(0).set(true);
        run(device, 40);
        assertThat(device.log().entries().all()).extracting(LogEntry::packet).doesNotContain("YME51818");
        assertThat(device.log().alarms().list())
                .singleElement()
                .extracting(AlarmList.Alarm::text)
                .asString()
                .contains("above its alarm limit of 9 V");
    }

    @Test
    void aLongSid9IntervalIsShortenedForTheReadBackAndThenRestored() {
        complete(device, "ZME00329", "SID=9", "Interval=4000");
        complete(device, "ZME00306", "SID=9");
        run(device, 3);
        editor.edit(limit("HKLimitCount"), "5");
        assertThat(complete(device, editor.sequence()).text()).isEqualTo("1 change confirmed by read-back");
        assertThat(device.history().all().stream()
                        .skip(2)
                        .map(sent -> hex(sent.command().bytes())))
                .containsExactly(
                        hex(tc(2, 208, 1, "1100 00000005")),
                        hex(tc(3, 3, 129, "09 0008 00")),
                        hex(tc(4, 3, 5, "0900")),
                        hex(tc(5, 3, 129, "09 0FA0 00")),
                        hex(tc(6, 3, 6, "0900")));
    }

    @Test
    void afterAResetTheOldReadBackIsNotTrusted() {
        editor.edit(limit("HKLimitCount"), "5");
        complete(device, editor.sequence());
        assertThat(editor.changes()).isEmpty();
        complete(device, "ZME02802");
        run(device, 10);
        assertThat(editor.lastRead(limit("HKLimitCount"))).hasValue(5L);
        assertThat(editor.changes()).containsEntry(limit("HKLimitCount"), 5L);
    }

    @Test
    void aLimitOrIntervalThatWasCommandedElsewhereMakesItsReportStale() {
        complete(device, "ZME00306", "SID=8");
        complete(device, "ZME00329", "SID=9", "Interval=4000");
        complete(device, "ZME02801", "PME02150=17", "PME02151=9");
        editor.edit(limit("HKLimitCount"), "3");
        assertThat(editor.sequence().requests())
                .extracting(CommandRequest::toString)
                .startsWith("ZME02801 PME02150=17 PME02151=3")
                .endsWith("ZME00329 PME08003=9 PME08004=raw:4000");
    }

    @Test
    void aValueThatDoesNotReadBackIsReported() {
        editor.edit(limit("HKLimitCount"), "5");
        SequenceExecution execution = device.commander().send(editor.sequence());
        device.commander().send(CommandSequence.of(limit("HKLimitCount").request(4)));
        run(device, 30);
        assertThat(execution.status().text()).isEqualTo("HKLimitCount reads back as 4, not 5");
    }

    @Test
    void aSavedSetLoadsToTheSameValues(@TempDir Path folder) {
        editor.edit(limit("OB N8VI lower"), "-100 mA");
        editor.setDisabled(limit("IB ElecTemp upper"), true);
        editor.save(folder.resolve("set.yaml"));

        LimitEditor other = new LimitEditor(device);
        other.load(folder.resolve("set.yaml"));
        assertThat(other.snapshot()).hasSize(76);
        assertThat(other.changes()).hasSize(2).isEqualTo(editor.changes());
    }

    @Test
    void aFileWithErrorsNamesThemAllAndChangesNothing(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("set.yaml"),
                "kind: surveillance-limits\nlimits:\n  17: 4\n  OB P8VU lowr: 1\n  21: 11 V\n");
        assertThatThrownBy(() -> editor.load(file))
                .hasMessageContaining("set.yaml:4: 'OB P8VU lowr': There is no surveillance parameter")
                .hasMessageContaining("set.yaml:5: '21': '11 V' is out of range");
        assertThat(editor.snapshot()).isEmpty();
    }

    @Test
    void aBareNumberIsInTheUnitOfTheColumnItIsTypedIn() {
        // Table 5-101 has 45956 counts for 7 V.
        editor.editInUnits(limit("OB P8VU upper"), "7");
        assertThat(editor.edited(limit("OB P8VU upper"))).hasValue(45_956L);

        editor.editInCounts(limit("OB P8VU upper"), "7");
        assertThat(editor.edited(limit("OB P8VU upper"))).hasValue(7L);
    }

    @Test
    void anInvalidOrAmbiguousEditIsKeptAsTypedButNeitherSentNorSaved(@TempDir Path folder) {
        for (String typed : List.of("9 furlongs", "9")) {
            editor.edit(limit("OB P8VU upper"), typed);

            assertThat(editor.typed(limit("OB P8VU upper"))).isEqualTo(typed);
            assertThat(editor.sequence().requests()).isEmpty();
            assertThat(editor.findings())
                    .extracting(Finding::code)
                    .containsExactly(typed.equals("9") ? "ambiguous-counts" : "argument-invalid");
            assertThatThrownBy(() -> editor.save(folder.resolve("set.yaml"))).hasMessageStartingWith("Not saved.");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void pastedLimitCommandsBecomeEditsAndAnyOtherCommandChangesNothing() {
        // Parameter 26 is signed, and 0xFD44 is -700.
        String change = hex(tc(0, 208, 1, "1A00 0000FD44"));
        CommandCodec codec = device.instrument().commands();

        assertThatThrownBy(() -> editor.take(codec.parseHex(change + hex(tc(1, 17, 1, "")))))
                .hasMessageContaining("not a limit change");
        assertThat(editor.snapshot()).isEmpty();

        editor.take(codec.parseHex(change));
        assertThat(editor.snapshot()).containsExactly(Map.entry("26", "raw:-700"));
    }

    @Test
    void restoringASnapshotReplacesAllEdits() {
        editor.edit(limit("HKLimitCount"), "5");

        editor.restore(Map.of("21", "disabled"));

        assertThat(editor.changes()).containsExactly(Map.entry(limit("OB P8VU upper"), 0xFFFFL));
    }

    @Test
    void enablingALimitAgainDropsTheEdit() {
        editor.setDisabled(limit("OB P8VU upper"), true);
        editor.setDisabled(limit("OB P8VU upper"), false);

        assertThat(editor.snapshot()).isEmpty();
    }

    @Test
    void readingTheLimitsChangesNone() {
        editor.edit(limit("HKLimitCount"), "5");

        assertThat(complete(device, editor.readSequence()).text()).isEqualTo("The limits have been read");
        assertThat(Fixtures.sentNames(device)).containsExactly("ZME00329", "ZME00305", "ZME00329");
    }
}
