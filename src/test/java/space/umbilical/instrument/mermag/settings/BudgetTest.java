package space.umbilical.instrument.mermag.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.simulated;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.ScriptedLink;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.framing.Framing;
import space.umbilical.instrument.mermag.SciencePackets;
import space.umbilical.link.transport.LinkSpec;

class BudgetTest {
    private final Map<BudgetSetting, Long> settings = new EnumMap<>(BudgetSetting.class);

    private Budget with(long value, BudgetSetting... which) {
        Stream.of(which).forEach(setting -> settings.put(setting, value));
        return new Budget(settings);
    }

    private static double science(Budget budget) {
        return budget.bitsPerSecond(BudgetSetting.OB_RATE) + budget.bitsPerSecond(BudgetSetting.IB_RATE);
    }

    @ParameterizedTest
    @CsvSource({
        "9, 6352, 12704, 6384",
        "8, 3176, 6352, 3192",
        "7, 1588, 3176, 1596",
        "6, 794, 1588, 798",
        "5, 397, 794, 399",
        "4, 198.5, 397, 199.5",
        "3, 99.25, 198.5, 99.75",
        "2, 49.625, 99.25, 49.875",
        "1, 24.8125, 49.625, 24.9375"
    })
    void scienceHasTheRatesOfTable96(long code, double single, double both, double calibration) {
        assertThat(science(with(code, BudgetSetting.OB_RATE, BudgetSetting.IB_RATE, BudgetSetting.OB_SELECTIVE)))
                .isEqualTo(both);
        assertThat(science(with(0, BudgetSetting.IB_ACTIVE))).isEqualTo(single);
        assertThat(with(3, BudgetSetting.MODE).bitsPerSecond(BudgetSetting.OB_SELECTIVE))
                .isZero();
        assertThat(with(5, BudgetSetting.MODE).bitsPerSecond(BudgetSetting.OB_SELECTIVE))
                .isEqualTo(single);
        // The table counts 798 bytes, but the fields of Table 5-47 and the header make 802.
        assertThat(science(with(9, BudgetSetting.MODE))).isCloseTo(calibration * 802 / 798, within(1e-9));
        assertThat(science(with(6, BudgetSetting.MODE))).isZero();
    }

    @Test
    void housekeepingHasTheRatesOfTable97() {
        Budget budget = new Budget(Map.of());
        assertThat(budget.bitsPerSecond(BudgetSetting.SID_1) + budget.bitsPerSecond(BudgetSetting.SID_2))
                .isEqualTo(26);
        assertThat(budget.bitsPerSecond(BudgetSetting.SID_3)).isCloseTo(0.2125, within(1e-9));
        assertThat(budget.bitsPerSecond(BudgetSetting.SID_4) + budget.bitsPerSecond(BudgetSetting.SID_5))
                .isEqualTo(10.5);
        assertThat(budget.bitsPerSecond(BudgetSetting.SID_6)).isZero();
        assertThat(budget.bitsPerSecond(BudgetSetting.SID_9)).isCloseTo(0.969, within(0.0005));
    }

    @Test
    void theSizesOfTheReportsAreThoseOfTheirFields() {
        assertThat(Stream.of(BudgetSetting.values())
                        .filter(setting -> setting.sid > 0)
                        .map(setting -> setting.packetBytes))
                .containsExactlyElementsOf(Stream.of("001", "000", "002", "004", "003", "008", "011", "012")
                        .map(number -> MERMAG.definition()
                                .packet("YME51" + number)
                                .layout()
                                .fixedBytes())
                        .toList());
    }

    @Test
    void theManualsPeakScenariosComeOutAsItRoundsThem() {
        with(9, BudgetSetting.OB_RATE, BudgetSetting.IB_RATE);
        with(6, BudgetSetting.OB_SELECTIVE, BudgetSetting.IB_SELECTIVE);
        assertThat(with(80, BudgetSetting.SID_1, BudgetSetting.SID_2).bitsPerSecond())
                .isCloseTo(12750, withinPercentage(0.2));
        assertThat(with(5, BudgetSetting.MODE).bitsPerSecond()).isCloseTo(14370, withinPercentage(0.2));
        with(8, BudgetSetting.OB_SELECTIVE, BudgetSetting.IB_SELECTIVE);
        // 5.1.3.1.2 has its figures with and without selective downlink the wrong way round.
        Budget peak = with(2, BudgetSetting.SID_1, BudgetSetting.SID_2, BudgetSetting.SID_4, BudgetSetting.SID_5);
        assertThat(peak.packetsPerSecond()).isCloseTo(19, within(0.01));
        assertThat(peak.bitsPerSecond()).isCloseTo(23200, withinPercentage(1.5));
        assertThat(with(3, BudgetSetting.MODE).bitsPerSecond()).isCloseTo(16850, withinPercentage(1.5));
    }

    @Test
    void theBufferLastsTwiceAsLongWithCompressionExceptInCalibration() {
        with(
                0,
                BudgetSetting.SID_1,
                BudgetSetting.SID_2,
                BudgetSetting.SID_3,
                BudgetSetting.SID_4,
                BudgetSetting.SID_5,
                BudgetSetting.SID_8,
                BudgetSetting.SID_9);
        // 1,048,576 bytes at two packets of 794 bytes a second.
        assertThat(with(9, BudgetSetting.OB_RATE, BudgetSetting.IB_RATE).secondsUntilFull())
                .isCloseTo(660.3, within(0.1));
        Budget compressed = with(1, BudgetSetting.COMPRESSION);
        assertThat(compressed.secondsUntilFull()).isCloseTo(1320.6, within(0.1));
        assertThat(compressed.uncompressed().secondsUntilFull()).isCloseTo(660.3, within(0.1));
        assertThat(with(9, BudgetSetting.MODE).secondsUntilFull()).isCloseTo(653.7, within(0.1));
        assertThat(with(6, BudgetSetting.MODE).secondsUntilFull()).isInfinite();
    }

    @Test
    void thePowerIsThatOfTheManualOrUnknown() {
        assertThat(with(1, BudgetSetting.IB_ACTIVE).power().watts()).hasValue(5);
        assertThat(with(0, BudgetSetting.IB_ACTIVE).power().watts()).hasValue(4.7);
        assertThat(with(1, BudgetSetting.HEATERS).power().watts()).hasValue(5.75);
        assertThat(with(0, BudgetSetting.OB_ACTIVE).power().watts()).isEmpty();
    }

    @Test
    void thePlannerFollowsTheInstrumentAndPredictsTheBytesThatThenArrive() {
        Device device = simulated(false);
        BudgetPlanner planner = new BudgetPlanner(device);
        assertThat(Stream.of(BudgetSetting.values()).map(planner::origin)).containsOnly(BudgetPlanner.Origin.DEFAULT);
        run(device, 3);
        complete(device, "ZME02705", "PME02104=SelectScience");
        complete(device, "ZME02701", "PME08005=ScienceSel", "PME02030=MAGIB", "PME02100=16Hz");
        complete(device, "ZME00329", "SID=8", "Interval=4000 s");
        complete(device, "ZME00329", "SID=4", "Interval=4 s");
        complete(device, "ZME00306", "SID=9");
        run(device, 10);
        planner.update();
        assertThat(planner.intervalText(BudgetSetting.SID_4)).isEqualTo("4 s");
        assertThat(planner.intervalText(BudgetSetting.SID_9)).isEqualTo("off");
        long cursor = device.packets().cursor();
        run(device, 64);
        double bits = 8.0
                * device.packets().since(cursor).entries().stream()
                        .mapToInt(PacketRecord::length)
                        .sum();
        assertThat(planner.budget().bitsPerSecond()).isCloseTo(bits / 64, withinPercentage(1));
    }

    @Test
    void aProcessThatWasStoppedCountsForNothingUntilItIsStarted() {
        Device device = simulated(false);
        run(device, 2);
        BudgetPlanner planner = new BudgetPlanner(device);
        for (String command : new String[] {"ZME02102", "ZME02101"}) {
            device.commander().send(CommandSequence.of(CommandRequest.of(command, "PME08005=ScienceX")));
            run(device, 2);
            planner.update();
            assertThat(science(planner.budget()) > 0).isEqualTo(command.equals("ZME02101"));
        }
    }

    @Test
    void aConsoleThatJoinsLateTakesTheRateFromTheSciencePacketsUntilTheyStop() {
        ScriptedLink link = new ScriptedLink();
        Device device = Fixtures.device(
                MERMAG, new SourceSpec.Live(new LinkSpec.Tcp("instrument", 1), Framing.NATIVE, link).through(link));
        link.after(
                1, () -> link.emit(SciencePackets.science(SciencePackets.INBOARD, 0, 7, 0, 0, 10, (index, axis) -> 0)));
        run(device, 2);
        BudgetPlanner planner = new BudgetPlanner(device);
        assertThat(planner.budget().bitsPerSecond(BudgetSetting.IB_RATE)).isEqualTo(1588);
        assertThat(Stream.of(BudgetSetting.values())
                        .filter(setting -> planner.origin(setting) == BudgetPlanner.Origin.INSTRUMENT))
                .containsExactly(BudgetSetting.IB_ACTIVE, BudgetSetting.IB_RATE, BudgetSetting.COMPRESSION);
        run(device, 20);
        planner.update();
        assertThat(planner.origin(BudgetSetting.IB_RATE)).isEqualTo(BudgetPlanner.Origin.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({"''", "soon", "0", "-1 s", "0.1 s", "1.3", "8192 s"})
    void anIntervalThatTheInstrumentCannotTakeIsRefusedAndChangesNothing(String text) {
        BudgetPlanner planner = new BudgetPlanner(simulated(false));
        planner.chooseInterval(BudgetSetting.SID_1, "250 ms");
        assertThatThrownBy(() -> planner.chooseInterval(BudgetSetting.SID_1, text))
                .hasMessageContaining("SID 1: '" + text + "' is not an interval");
        assertThat(planner.budget().bitsPerSecond(BudgetSetting.SID_1)).isEqualTo(832);
    }
}
