package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.definition.Advice;

class OfferedProceduresTest {
    @ParameterizedTest
    @EnumSource(Rig.class)
    void everyProcedureThatABuiltInAlarmOffersCanBeRun(Rig rig) {
        assertThat(OfferedProcedures.check(rig.instrument)).isEmpty();
    }

    @Test
    void aRedLimitOffersItsSetsProcedureUnlessItHasAnActionOfItsOwn() {
        Device device = Rig.MERMAG.device(false);
        Rig.fault(device, "drift");
        device.bench().runUntil(() -> false, Duration.ofMinutes(1));
        assertThat(device.log().alarms().list())
                .filteredOn(alarm -> alarm.key().equals("limit NME02203"))
                .singleElement()
                .satisfies(alarm -> assertThat(OfferedProcedures.find(device.instrument(), alarm.advice()))
                        .hasFileName("emergency-off.proc"));
        assertThat(device.definition()
                        .limitSet("ETB")
                        .limits()
                        .get("NME02203")
                        .advice()
                        .procedure())
                .isEqualTo("emergency-off");
        assertThat(Fixtures.mermagWith("limits: [{name: PFM, parameters: {NME02203: {action: Wait.}}}]")
                        .definition()
                        .limitSet("PFM")
                        .limits()
                        .get("NME02203")
                        .advice())
                .isEqualTo(Advice.of("Wait."));
    }

    @Test
    void checkWarnsOfAProcedureThatIsMissingOrWrong(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("wrong.proc"), "send NOTHING");
        Path overlay = Files.writeString(folder.resolve("o.yaml"), """
                limits: [{name: PFM, procedure: absent}]
                packets: [{name: YME51812, event: {cases: [{when: NME02245 > 1, procedure: wrong}]}}]
                """);
        assertThat(Cli.run("check", "mermag", "--overlay", overlay).err())
                .contains("o.yaml:1: procedure: There is no procedure 'absent'", "wrong.proc:1", "NOTHING");
    }
}
