package space.umbilical.ui.telemetry;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;

class DefaultOverviewTest {
    private static final Definition WITHOUT_OVERVIEW = Fixtures.instrument("""
        format: 1
        name: probe
        packets:
          - name: REPORT
            title: Report
            match: {REPORT_ID: 1}
            fields:
              - {name: REPORT_ID, type: u8}
              - {name: CODE, type: u8}
          - name: HK
            title: Housekeeping
            match: {HK_ID: 2}
            every: 1 s
            fields:
              - {name: HK_ID, type: u8}
              - {name: COUNT, type: u8}
              - {name: TEMP, type: f32}
        """).definition();

    @Test
    void aDeclaredOverviewIsUsedAsItIs() {
        assertThat(DefaultOverview.overview(MERMAG.definition()))
                .isEqualTo(MERMAG.definition().overview());
    }

    @Test
    void periodicPacketsComeFirstAndIdentifiersAreLeftOut() {
        assertThat(DefaultOverview.overview(WITHOUT_OVERVIEW).groups())
                .map(group -> group.title() + " " + group.names())
                .containsExactly("Housekeeping [COUNT, TEMP]", "Report [CODE]");
    }

    @Test
    void measurementsArePlottedBeforePlainCounts() {
        assertThat(DefaultOverview.overview(WITHOUT_OVERVIEW).plots())
                .flatMap(Definition.Selection::names)
                .containsExactly("TEMP", "COUNT", "CODE");
    }

    @Test
    void aLongPacketIsSplitIntoAtMostFourGroupsOfTen() {
        String fields = IntStream.range(0, 55)
                .mapToObj(i -> "{name: P" + i + ", type: u8}")
                .collect(joining(", "));
        Definition.Overview overview = DefaultOverview.overview(Fixtures.instrument(
                        "{format: 1, name: long, packets: [{name: HK, title: Status, fields: [" + fields + "]}]}")
                .definition());
        assertThat(overview.groups()).hasSize(4).allMatch(group -> group.names().size() == 10);
        assertThat(overview.groups().get(1).title()).isEqualTo("Status, continued");
        assertThat(overview.plots()).hasSize(3);
    }

    @Test
    void allParametersAreListedWithThoseOfTheOverviewAndOfPeriodicPacketsFirst() {
        assertThat(DefaultOverview.parameters(WITHOUT_OVERVIEW))
                .map(Field::name)
                .containsExactly("HK_ID", "COUNT", "TEMP", "REPORT_ID", "CODE");
        Definition mermag = MERMAG.definition();
        assertThat(DefaultOverview.parameters(mermag))
                .hasSameSizeAs(mermag.parameters())
                .map(Field::name)
                .startsWith(mermag.overview().groups().get(0).names().toArray(String[]::new));
    }
}
