package space.umbilical.instrument.sesame.command;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.Rig;
import space.umbilical.bench.Device;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Commander;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.sesame.SesameRig;
import space.umbilical.plugin.Instrument;

class LanderTimeTest {
    private static EncodeResult encoded(String arguments) {
        return SESAME.commands().encode(Rig.call("COM_WLOBT " + arguments), 0);
    }

    /** The landing was 374,427,244 s after 2003-01-01, which is 0x2CA29CD80 ticks of 1/32 s. */
    @Test
    void aDateAndItsWordsMeanTheSameWithAndWithoutTheOverlayForTheLanding() {
        for (List<Object> overlay :
                List.of(List.<Object>of(), List.<Object>of("--overlay", resource("sesame/cases/landing.yaml")))) {
            for (String arguments : List.of(
                    "Low=0xCD80 Mid=0xCA29 High=2", "Until=2014-11-12T15:34:04Z", "'lander time=374427244 s'")) {
                Cli run = Cli.run(
                        Stream.concat(Cli.words("encode sesame COM_WLOBT " + arguments).stream(), overlay.stream())
                                .toArray());
                assertThat(run.out().strip()).isEqualTo("76 03 CD 80 CA 29 00 02");
                assertThat(run.err()).contains("until 2014-11-12T15:34:04");
            }
        }
    }

    @Test
    void anEpochThatIsNoWholeNumberOfPeriodsLaterIsTheZeroOfTheClock() {
        Instrument bench =
                Rig.SESAME.with("timeCodes: {local-time: {ticksPerSecond: 32, epoch: 2024-01-01T00:00:00Z}}");
        assertThat(Hex.plain(bench.commands()
                        .encode(Rig.call("COM_WLOBT Until=2024-01-01T01:00:00Z"), 0)
                        .orThrow()
                        .bytes()))
                .isEqualTo("7603C20000010000");
    }

    @Test
    void aLowWordOfZeroBecomesTheNextTickAndThatIsSaid() {
        EncodeResult encoded = encoded("Until=4096s");
        assertThat(Hex.plain(encoded.orThrow().bytes())).isEqualTo("7603000100020000");
        assertThat(encoded.findings().toString()).contains("one tick later");
    }

    @ParameterizedTest
    @CsvSource({
        "Until=100s, mid word of 0",
        "Until=70000, has no unit",
        "Until=2002-12-31T00:00:00Z, out of range",
        "Until=2140-01-01T00:00:00Z, out of range",
        "Until=2014-11-12T15:34:04, no time zone",
        "Until=now+30s, needs the instrument's clock",
        "Until=4096s High=1, give it or them"
    })
    void aTimeThatCannotBeSentIsRefusedWithItsCause(String arguments, String cause) {
        assertThat(Finding.errors(encoded(arguments).findings())).contains("Until", cause);
    }

    @Test
    void nowIsTakenWhenTheCommandLeavesAndSesameWaitsThatLong() {
        Device device = SesameRig.device(false);
        double began = device.now();
        Fixtures.complete(
                device,
                CommandSequence.of(
                        "",
                        Stream.of("PP_LM", "COM_WLOBT 'Until=now + 100 s'", "COM_HK")
                                .map(Rig::call)
                                .toList()));
        // PP_LM takes 8.6 s and COM_HK 1 s, and now is rounded up to a whole second.
        assertThat(device.now() - began).isBetween(109.5, 112.0);
    }

    /** The simulator's clock starts on 2005-09-27. */
    @ParameterizedTest
    @CsvSource({
        "2005-09-26T23:00:00Z, sesame-wait-past",
        "2005-09-27T23:00:00Z, ",
        "2014-11-12T15:34:04Z, sesame-wait-long"
    })
    void aTimeThatHasPassedOrIsDaysAwayGetsAWarning(String time, String code) {
        Commander commander = SesameRig.device(false).commander();
        assertThat(commander
                        .preTransmissionCheck(
                                commander.preview(CommandSequence.of(Rig.call("COM_WLOBT Until=" + time))))
                        .findings())
                .filteredOn(finding -> finding.severity() == Severity.WARNING)
                .extracting(Finding::code)
                .isEqualTo(code == null ? List.of() : List.of(code));
    }
}
