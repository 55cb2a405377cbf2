package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.instrument.sesame.SesameRig.SESAME;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Rig;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.definition.Severity;

class JobcardTest {
    private static final String BASE = "CAS_RJC SampFreq=1000 RX_STATUS=7 ";

    private static EncodeResult encoded(String call) {
        return SESAME.commands().encode(Rig.call(call), 0);
    }

    private static Jobcard card(String call) {
        return new Jobcard(encoded(call).orThrow().fields());
    }

    @Test
    void theHealthChecksPresetCostsWhatTheIcdSays() {
        Jobcard card = new Jobcard(SESAME.commands()
                .encode(JobcardEditor.PRESETS.get(0).request(), 0)
                .orThrow()
                .fields());
        CommandForecast forecast = CommandForecast.of(card);
        assertThat(forecast.volume()).isEqualTo("11,988 bytes in 48 packets");
        assertThat(forecast.seconds()).isCloseTo(11, within(0.1));
        assertThat(card.samples()).isEqualTo(640);
        assertThat(IntStream.range(0, 4)
                        .mapToObj(i ->
                                card.transmitters(i) + " " + card.receivers(i).get(2)))
                .containsExactly("[-Y] -Y,z", "[+X] +X,z", "[+Y] +Y,z", "[-Y] -Y,z");
    }

    @Test
    void thePresetsCoverEveryModeWithoutAWarning() {
        List<EncodeResult> all = JobcardEditor.PRESETS.stream()
                .map(preset -> SESAME.commands().encode(preset.request(), 0))
                .toList();
        assertThat(all)
                .allSatisfy(one -> assertThat(one.findings()).allMatch(finding -> finding.severity() == Severity.INFO));
        assertThat(all.stream()
                        .map(one -> new Jobcard(one.command().fields()).mode())
                        .distinct())
                .containsExactlyInAnyOrder(Jobcard.Mode.values());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "LisDura=3276.7ms; 7FFF; ",
                "LisDura=3.3s; 8021; ",
                "LisDura=0.5min; 812C; ",
                "LisDura=0x8001; 8001; ",
                "LisDura=3276.8ms; 8021; is sent as 3.3 s",
                "LisDura=35.04ms; 015E; is sent as 35 ms",
                "LisDura=350; 015E; which means 35 ms.*0x015E.*350 ms.*",
                "JobVersion=0 LisDura=6.5535s; FFFF; "
            })
    void theUnitOfADurationIsPickedAndAnyRoundingIsReported(String arguments, String word, String warning) {
        EncodeResult encoded = encoded(BASE + arguments);
        assertThat(hex(encoded.orThrow().bytes()).substring(40, 44)).isEqualTo(word);
        assertThat(encoded.findings().stream()
                        .filter(finding -> finding.message().startsWith("LisDura"))
                        .map(Finding::toString)
                        .collect(joining()))
                .matches(warning == null ? "" : "warning: .*" + warning);
    }

    @Test
    void aTriggerLevelIsTypedInMillivoltsOrAsAnAcceleration() {
        // 80 counts are 25.781 * 80 - 825 mV; at a gain of 3.13, -100 counts are (51.563 * -100 + 3300) / 31.3 m/s2.
        EncodeResult encoded = encoded(BASE + "LisDura=1s AGC=14 TrgLevPos=1237mV 'TrgLevNeg=-59.3 m/s2'");
        assertThat(hex(encoded.orThrow().bytes()).substring(36, 40)).isEqualTo("50E4");
        assertThat(encoded.findings().toString())
                .contains("80 counts, which is 1237 mV", "-100 counts, which is -59.31 m/s2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "LisDura=1s AmpSetup=0.5; warning: AmpSetup",
                "LisDura=1s FIFOLag=4; warning: FIFOLag is 4",
                "LisDura=1s TRG_SRC=1 TrgTimeout=5 TrgLevPos=2m/s2 GComp=1 GTarVal=9; warning: The trigger levels are fixed in counts",
                "LisDura=1s TRG_SRC=1 TrgTimeout=5 TrgLevPos=9 TLComp=on TLFactor=200; info: With TLComp",
                "LisDura=1s TrgLevPos=0xA5; error: TrgLevPos",
                "LisDura=1s TrgLevNeg=165; error: TrgLevNeg",
                "LisDura=1s TrgLevNeg=0xA5 TrgLevNegSign=0; error: TrgLevNeg",
                "LisDura=1s FIFOLag=0x100; error: FIFOLag",
                "LisDura=1s GComp=1 GTarVal=9; warning: GComp needs the base",
                "LisDura=1s GGen=on TLGen=on; warning: With both",
                "LisDura=1s SkipTS=on; warning: With SkipTS",
                "LisDura=1s JobVersion=0 Statistics=on; warning: A jobcard of version 0 has no Statistics",
                "LisDura=1s TX_STATUS=1 SndDura=1ms; warning: SndFreq",
                "LisDura=40s nMeas=4; warning: The data may not fit",
                "LisDura=1s TrgLevPos=9V; error: TrgLevPos",
                "LisDura=1s TrgLevPos=3400mV; error: TrgLevPos",
                "LisDura=1s TrgLevNeg=20mV; error: TrgLevNeg",
                "LisDura=0.01ms; error: LisDura",
                "LisDura=0.1ms; error: LisDura",
                "LisDura=0xCE21; error: LisDura",
                "LisDura=soon; error: LisDura",
                "LisDura=1.5; error: LisDura",
                "LisDura=1s TrgTimeout=5; error: TrgTimeout needs",
                "LisDura=1s TRG_SRC=1 SndDura=5ms; error: TrgTimeout",
                "LisDura=1s TRG_SRC=1 SndDura=5 TrgTimeout=5; error: SndDura and TrgTimeout",
                "LisDura=1s TX_STATUS=8; error: TX_STATUS",
                "LisDura=1s TRG_SRC=0x1001 TrgTimeout=5; error: TRG_SRC",
                "LisDura=1s TX_STATUS=1 SndFreq=0; error: SndFreq"
            })
    void shouldIsAWarningAndShallNotIsAnError(String arguments, String finding) {
        EncodeResult encoded = encoded(BASE + arguments);
        assertThat(encoded.findings()).anyMatch(one -> one.toString().startsWith(finding));
        assertThat(encoded.command() == null).isEqualTo(finding.startsWith("error"));
    }

    @ParameterizedTest
    @CsvSource({
        "TrgLevNeg=0xA5, 19, A5",
        "TrgLevNeg=raw:165, 19, A5",
        "TrgLevNeg=0x80, 19, 80",
        "TrgLevNeg=0x25, 19, A5",
        "FIFOLag=0x83, 29, 83",
        "FIFOLag=raw:0xFF, 29, FF",
        "FIFOLag=0x03, 29, 03"
    })
    void aByteWithItsSignBitIsSentAsTyped(String argument, int at, String sent) {
        assertThat(hex(encoded(BASE + "LisDura=1s " + argument).orThrow().bytes())
                        .substring(2 * at, 2 * at + 2))
                .isEqualTo(sent);
    }

    @Test
    void assumedBitsAreNotedUntilAnOverlayConfirmsThem() {
        String call = "CAS_RJC SampFreq=1000 LisDura=1s RX_STATUS=-Y,trm|+X,trm|cycle";
        assertThat(encoded(call).findings()).singleElement().asString().endsWith("assumed: RX_STATUS +X,trm|cycle");
        assertThat(Rig.SESAME
                        .with("arguments: {RX_STATUS: {assumed: }}")
                        .commands()
                        .encode(Rig.call(call), 0)
                        .findings())
                .isEmpty();
    }

    @Test
    void otherUnitsAreConvertedAndAGainIsNeverMistakenForTheRegister() {
        assertThat(encode(
                        SESAME,
                        "CAS_RJC",
                        "RX_STATUS=1",
                        "LisDura=1s",
                        "SampFreq=16kHz",
                        "TrgDelay=-0.01s",
                        "AmpSetup=900 ms",
                        "AGC=x53.8",
                        "SndFreq=2.5 kHz"))
                .isEqualTo(hex(
                        bytes("1310 000B 0001 09C4 0000 0640 0001 0000 FF9C 0080 2710 0001 0000 0000 0900 0000 0000")));
        assertThat(Finding.errors(encoded(BASE + "LisDura=1s AGC=1.00").findings()))
                .contains("x1.00 x2.13");
    }

    @Test
    void theLimitsOfRateAndFifoHoldToTheLastStep() {
        assertThat(card("CAS_RJC RX_STATUS=3 SampFreq=50060 LisDura=1s").increment())
                .isEqualTo(1312);
        assertThat(encoded("CAS_RJC RX_STATUS=3 SampFreq=50070 LisDura=1s")
                        .findings()
                        .toString())
                .contains("the most for 2 channels is 50060 Hz");
        assertThat(card("CAS_RJC RX_STATUS=15 SampFreq=20480 LisDura=1.6s").samples())
                .isEqualTo(32_768);
        assertThat(encoded("CAS_RJC RX_STATUS=1 SampFreq=120 LisDura=1000s")
                        .findings()
                        .toString())
                .contains("holds 152588 samples");
        assertThat(encoded("CAS_RJC RX_STATUS=15 SampFreq=20480 LisDura=1.6001s")
                        .command())
                .isNull();
        assertThat(card("CAS_RJC RX_STATUS=1 SampFreq=100000 LisDura=1s AmpSetup=1.3")
                        .setUpSeconds())
                .isEqualTo(1.3);
        assertThat(encoded("CAS_RJC RX_STATUS=1 SampFreq=100000 LisDura=1s AmpSetup=1.4")
                        .findings()
                        .toString())
                .contains("the most is 1.3 s");
    }

    @Test
    void reversedReceiversGoRoundAgainstTheTransmitters() {
        Jobcard card = card(
                "CAS_RJC SampFreq=9000 LisDura=1s SndDura=1ms TX_STATUS=-Y|cycle|reverse RX_STATUS=-Y,z|+Y,x|cycle|reversed");
        assertThat(card.transmitters(1)).containsExactly("+Y");
        assertThat(card.receivers(1)).containsExactly("-Y,x", "+X,z");
    }

    @Test
    void explainAppliesTheRulesAndShowsUnits() {
        Cli good = Cli.run(
                "explain",
                "sesame",
                "1310 000B 0006 03E8 0032 0640 1101 0000 0000 0080 015E 1007 4000 0000 0A00 FF00 0000");
        assertThat(good.out())
                .contains(
                        "'SndDura=5 ms'",
                        "'RX_STATUS=-Y,x|-Y,y|-Y,z|cycle'",
                        "Sounding mode",
                        "11,988 bytes in 48 packets");
        Cli stacked = Cli.run(
                "explain",
                "sesame",
                "1310 000B 0086 03E8 0032 0640 1101 0000 0000 0080 015E 1007 4000 0000 0A00 FF00 0000");
        assertThat(stacked.status()).isEqualTo(1);
        assertThat(stacked.err()).contains("shall not cycle in stacking mode");
    }

    @Test
    void theElectrodesAreGivenByNameOrAsTheIcdsWord() {
        assertThat(encode(SESAME, "PP_AM2", "TxA=+X leg", "TxB=APX", "Input=current at +X leg"))
                .isEqualTo("62010131")
                .isEqualTo(encode(SESAME, "PP_AM2", "elec=0x0131"));
        assertThat(findings(SESAME, "PP_AM2", "ELEC=0x0221").toString()).contains("must differ");
        assertThat(findings(SESAME, "PP_AM2", "ELEC=0x0131", "TxA=1").toString())
                .contains("give it or them");
    }
}
