package space.umbilical.instrument.mermag.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.tm;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.Rig;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SequenceExecution;

class SetupComparisonTest {
    /** Events 52700 and 52702, with the values of Table 5-101. */
    private static final String OUTBOARD = "CDDC 0033 9DD2 588F DA76 7FF4 7E7A 80DA 92 44 66 00";

    private static final String INBOARD = "CDDE 0033 615F 37FB DB29 7FFB 7E7F 80DA 92 44 66 00";

    private final ScriptedLink link = new ScriptedLink();
    private Device device = link.connect(MERMAG);
    private SetupComparison comparison = new SetupComparison(device);

    private void event(String cargo) {
        link.after(0.5, () -> link.emit(tm(89, 7, 0, 5, 1, cargo)));
        run(device, 1);
    }

    private void useSimulator() {
        device = simulated(false);
        comparison = new SetupComparison(device);
        run(device, 3);
    }

    private SetupComparison.Row row(String name) {
        return comparison.rows().stream()
                .filter(row -> row.field().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private List<String> prepared() {
        return comparison.sequence().requests().stream()
                .map(request -> Fixtures.encode(
                        MERMAG,
                        request.command(),
                        request.arguments().entrySet().stream()
                                .map(Object::toString)
                                .toArray(String[]::new)))
                .toList();
    }

    @Test
    void onlyWhatHasBeenReportedCanMatch() {
        assertThat(comparison.summary()).isEqualTo("48 not read");
        event(OUTBOARD);
        assertThat(comparison.summary()).isEqualTo("28 not read, 20 match");
        event(INBOARD);
        event("CDE2 0000 1000 0000 9C40");
        event("CDE3 0000 1000 0000 9C40");
        assertThat(comparison.summary()).isEqualTo("All 48 match");
    }

    @Test
    void nothingMatchesAfterABootOrALossOfTheLink() {
        for (Runnable interruption : List.<Runnable>of(() -> event("CB52"), () -> event("CB54"), () -> link.drop(1))) {
            event(OUTBOARD);
            assertThat(comparison.count(SetupComparison.State.MATCHES)).isEqualTo(20);
            interruption.run();
            run(device, 5);
            assertThat(comparison.summary()).isEqualTo("20 stale, 28 not read");
        }
    }

    @Test
    void nothingMatchesOnceTheInstrumentHasGoneSilent() {
        useSimulator();
        complete(device, "ZME02604", "PME02030=MAGOB", "PME02071=146");
        Rig.fault(device, "silent");
        run(device, 60);
        assertThat(comparison.summary()).isEqualTo("48 stale");
    }

    @Test
    void aCommandWhoseReportIsLostLeavesItsSettingStale() {
        event(OUTBOARD);
        event(INBOARD);
        link.instrument = command -> Stream.of(MermagPackets.accepted(command), MermagPackets.executed(command))
                .forEach(link::emit);
        complete(device, "ZME02604", "PME02030=MAGIB", "PME02071=100");
        assertThat(comparison.rows().stream().filter(row -> comparison.state(row) == SetupComparison.State.STALE))
                .containsExactly(row("NME02074"));
    }

    @Test
    void selectedDifferencesGiveTheCommandsOfTheIcdWithTheSensorSwitchedOnFirst() {
        event(OUTBOARD.replace("588F", "0001").replace("0033", "00B3"));
        event(INBOARD.replace("0033", "0032"));
        assertThat(comparison.summary()).startsWith("3 differ");
        assertThat(prepared()).isEmpty();
        comparison.selectAll();
        assertThat(prepared())
                .containsExactly(
                        hex(tc(0, 206, 17, "01 01")),
                        hex(tc(0, 206, 21, "00 00")),
                        hex(tc(0, 206, 1, "00 00 9DD2 588F DA76")));
        assertThat(comparison.sequence().findings())
                .extracting(Finding::code)
                .containsExactly("mermag-setup-model", "mermag-setup-sensor-on");
        comparison.select(row("NMED2098"), false);
        assertThat(prepared()).hasSize(2);
    }

    @Test
    void endingAutomaticHeatingWarnsAboutBothHeatersAndCannotRestoreATarget() {
        event(OUTBOARD.replace("0033", "0437"));
        event("CDE2 0000 1000 0000 A000");
        comparison.selectAll();
        assertThat(prepared()).containsExactly(hex(tc(0, 206, 14, "0000 9C40 9C40")));
        assertThat(comparison.sequence().findings())
                .extracting(Finding::message)
                .containsExactly("ZME02614 switches the OB heater off.", "ZME02614 switches the IB heater off.");
        for (String name : List.of("NME02094", "NMED2081")) {
            assertThat(comparison.state(row(name))).isEqualTo(SetupComparison.State.DIFFERS);
            assertThat(comparison.isSelectable(row(name))).isFalse();
        }
    }

    @Test
    void afterAColdStartOneReadGivesTheWholeSetUpAndItStaysValid() {
        device = simulated(true);
        comparison = new SetupComparison(device);
        run(device, 90);
        assertThat(complete(device, comparison.readSequence()).state()).isEqualTo(SequenceExecution.State.DONE);
        run(device, 600);
        assertThat(comparison.summary()).isEqualTo("All 48 match");
    }

    @Test
    void anOverlayGivesTheValuesOfAnotherModel() {
        comparison = new SetupComparison(
                new ScriptedLink().connect(mermagWith("parameters:\n  NME02050: {default: 40000}")));
        assertThat(row("NME02050").expectedText()).isEqualTo("40000");
    }

    @Test
    void everySettingThatHasACommandIsRestoredOnTheSimulator() {
        useSimulator();
        Stream.of(
                        "ZME02601 PME02050=1 PME02051=2 PME02052=3",
                        "ZME02602 PME02053=1 PME02054=2 PME02055=3",
                        "ZME02603 PME02070=1",
                        "ZME02604 PME02071=9",
                        "ZME02605 PME02072=9",
                        "ZME02606 PME02073=Off",
                        "ZME02607 PME02074=Off",
                        "ZME02609 PME02075=1",
                        "ZME02610 PME02076=On",
                        "ZME02613 PME02077=On",
                        "ZME02615 PME02079=1 PME02080=2 PME02089=3",
                        "ZME02619 PME02088=Even",
                        "ZME02621 PME02090=Int PME02091=Int")
                .forEach(line -> Rig.send(device, line + " PME02030=BothSensors"));
        Rig.send(device, "ZME02614 PME02078=On PME02096=On PME02094=raw:40000 PME02095=raw:40000");
        Rig.send(device, "ZME02617 PME02030=BothSensors PME02082=Off");
        run(device, 3);
        assertThat(comparison.summary()).isEqualTo("44 differ, 4 match");
        comparison.selectAll();
        assertThat(complete(device, comparison.sequence().withStrict(true)).state())
                .isEqualTo(SequenceExecution.State.DONE);
        assertThat(comparison.summary()).isEqualTo("All 48 match");
    }
}
