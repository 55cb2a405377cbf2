package space.umbilical.instrument.mermag.command;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.tm;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.codec.tm.Packet;

class MermagRulesTest {
    @ParameterizedTest
    @CsvSource({
        "20, 7 V, 1400 0000B384", "26, -781, 1A00 0000FCF3", "26, -140 mA, 1A00 0000FCF3",
                "26, 0xFFFFFCF3, 1A00 FFFFFCF3",
        "20, disabled, 1400 0000FFFF", "22, disabled, 1600 00008000", "4, disabled, 0400 00000000",
                "11, On, 0B00 00000001",
        "18, 64 s, 1200 0012C000"
    })
    void aSurveillanceValueTakesTheTypeOfItsParameter(int id, String value, String cargo) {
        assertThat(encode(MERMAG, "ZME02801", "PME02150=" + id, "PME02151=" + value))
                .isEqualTo(hex(tc(0, 208, 1, cargo)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            ZME02801 PME02150=21 PME02151=0x80000000 # does not fit OB P8VU upper, and the instrument would cut it to 0; give 0..65535, or disabled
            ZME02801 PME02150=6 PME02151=2 # 2 does not fit OBSensCommErrEn
            ZME02801 PME02150=20 PME02151=-1 # PME02151 for OB P8VU lower: 'raw:-1' is out of range
            ZME02801 PME02150=20 PME02151=12V # '12V' is out of range
            ZME02801 PME02150=17 PME02151=disabled # it cannot be disabled
            ZME02801 PME02150=76 PME02151=7V # '76' is out of range; give 0..75
            ZME00602 PME06061=195 PME06065=0x40100002 PME06069=00000000 # 0x40100002, which is not a multiple of 4
            ZME00602 PME06061=195 PME06065=0x40100000 PME06069=000000000000 # 6 bytes, which is not a multiple of 4
            ZME00602 PME06061=191 PME06065=0x1001FFFC PME06069=0000000000000000 # do not lie in EEPROM0, which is 0x10000000..0x1001FFFF
            ZME00602 PME06061=198 PME06065=0x100 PME06069=00000000 # lie in the PROM
            ZME00602 PME06061=190 PME06065=0 PME06069=00000000 # '190' is out of range
            ZME00609 PME06060=198 PME06065=0xFFFFFFFC PME06068=8 # do not lie in All
            ZME02907 PME06071=191 PME06065=0x401E0004 # the 128 KiB must lie in BootImage
            ZME02705 PME02104=7 # '7' is out of range
            ZME00329 PME08003=4 PME08004=0 # '0' is out of range; give 1..65535
            ZME02605 PME02030=0 PME02072=75 # '75' is out of range; give 0..74
            """)
    void whatTheIcdForbidsIsRefusedForOneReason(String call, String reason) {
        String[] words = call.split(" ", -1);
        assertThat(findings(MERMAG, words[0], Arrays.copyOfRange(words, 1, words.length)))
                .singleElement()
                .asString()
                .startsWith("error")
                .contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "ZME02801, PME02150=OB ElecTemp low, PME02151=raw:3355, 208, 1, 2C00 00000D1B",
        "ZME02801, PME02150=IB SensT2 high, PME02151=disabled, 208, 1, 4700 0000FFFF",
        "ZME02801, PME02150=OB P8VU low, PME02151=7 V, 208, 1, 1400 0000B384",
        "ZME02704, PME02030=MAGIB, PME02103=0064, 207, 4, 0105",
        "ZME02704, PME02030=MAGIB, PME02103=2048, 207, 4, 0100"
    })
    void theIcdsOwnNamesAreAccepted(String command, String one, String other, int service, int subtype, String cargo) {
        assertThat(encode(MERMAG, command, one, other)).isEqualTo(hex(tc(0, service, subtype, cargo)));
        assertThat(findings(MERMAG, command, one, other)).noneMatch(finding -> finding.startsWith("warning"));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "16, 6", "128, 9"})
    void aRateOfTheIcdThatIsNoCodeIsInHertz(String rate, int code) {
        assertThat(encode(MERMAG, "ZME02701", "process=85", "sensor=0", "PME02100=" + rate))
                .isEqualTo(hex(tc(0, 207, 1, "5500 0" + code + "00")));
    }

    @Test
    void aLimitFileMayUseTheIcdsShortenedNames() {
        assertThat(new SurveillanceTable(MERMAG.definition())
                        .find("OB ElecTemp upp")
                        .id())
                .isEqualTo(45);
    }

    @ParameterizedTest
    @CsvSource({
        "ZME02801 PME02150=4 PME02151=raw:100, may reboot the instrument",
        "ZME02801 PME02150=5 PME02151=disabled, no longer recovers software that hangs",
        "ZME02801 PME02150=4 PME02151=raw:614400, ''",
        "ZME02801 PME02150=0 PME02151=51651, above its default of 51650",
        "ZME02801 PME02150=0 PME02151=51650, ''",
        "ZME02801 PME02150=3 PME02151=51650, ''",
        "ZME02614 PME02078=Off PME02096=On PME02094=60000 PME02095=60000, The IB target",
        "ZME02614 PME02078=On PME02096=On PME02094=40000 PME02095=40000, ''"
    })
    void aDangerousWatchdogOrHeaterSettingGetsAWarning(String call, String warning) {
        String[] words = call.split(" ", -1);
        assertThat(findings(MERMAG, words[0], Arrays.copyOfRange(words, 1, words.length)))
                .filteredOn(finding -> !finding.startsWith("info"))
                .hasSize(warning.isEmpty() ? 0 : 1)
                .allMatch(finding -> finding.startsWith("warning") && finding.contains(warning));
    }

    @Test
    void aLoadHasAtMost224Bytes() {
        assertThat(findings(MERMAG, "ZME00602", "PME06061=195", "PME06065=0x40100000", "PME06069=" + "00".repeat(228)))
                .contains("error: PME06066 (Length) would be 228, which is outside its range 4..224");
    }

    @Test
    void aBareRateIsItsCodeAndOneWithItsUnitIsHertz() {
        assertThat(encode(MERMAG, "ZME02701", "process=85", "sensor=0", "PME02100=8"))
                .isEqualTo(hex(tc(0, 207, 1, "5500 0800")));
        assertThat(encode(MERMAG, "ZME02701", "process=85", "sensor=0", "PME02100=8 Hz"))
                .isEqualTo(hex(tc(0, 207, 1, "5500 0500")));
    }

    @Test
    void anAnomalyIsShownInTheUnitOfItsChannel() {
        Packet anomaly = MERMAG.telemetry().decode(tm(89, 7, 0, 5, 2, "CD18 01 03 03 00 FD02 FD02 8000 0000 0000"));
        assertThat(MERMAG.plugin().eventFormatter(MERMAG.definition()).text(anomaly))
                .isEqualTo(
                        "Housekeeping anomaly: IB -8 V current read -140.00 mA, with on-board limits -140.00 mA and disabled");
    }
}
