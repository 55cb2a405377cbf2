package space.umbilical.formats.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.withCrc;
import static space.umbilical.formats.cosmos.CosmosTargets.decode;
import static space.umbilical.formats.cosmos.CosmosTargets.disabled;
import static space.umbilical.formats.cosmos.CosmosTargets.target;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** The expected values are model-written from the rules of COSMOS. */
class CosmosTelemetryTest {
    private static final Instrument PUMP = Instruments.load(CosmosTargets.PUMP.toString(), List.of());

    private static Instrument packet(String lines) {
        return target("TELEMETRY T P LITTLE_ENDIAN\n" + lines.replace(";", "\n"));
    }

    private static FieldValue status(String name, String data) {
        return PUMP.telemetry()
                .decode(Fixtures.bytes("0042 C000 0006" + data))
                .fields()
                .find(name)
                .orElseThrow();
    }

    private static Limit limit(int set, String name) {
        return PUMP.definition().limitSets().get(set).limits().get(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ITEM A 4 4 UINT;ITEM B 12 8 UINT;ITEM C 8 4 UINT;ALLOW_SHORT          | 2143       | A=1 B=50 C=4
            ITEM A 16 24 INT;ALLOW_SHORT                                          | FEFFFF     | A=-2
            APPEND_ITEM A 3 UINT;APPEND_ITEM B 4 INT;APPEND_ITEM C 1 INT          | BF         | A=5 B=-1 C=1
            APPEND_ITEM A 16 UINT;APPEND_ITEM B 16 UINT "" BIG_ENDIAN             | 01020304   | A=513 B=772
            ITEM W 0 16 UINT "" BIG_ENDIAN;ITEM F 9 1 UINT                        | 0140       | W=320 F=1
            APPEND_ARRAY_ITEM A 16 INT 32                                         | 0100FFFF   | A=1 A=-1
            ITEM A 0 -8 BLOCK;ITEM Z -8 8 UINT                                    | 010203     | A=0102 Z=3
            APPEND_ITEM N 8 UINT;APPEND_ITEM S 0 STRING;VARIABLE_BIT_SIZE N;APPEND_ITEM Z 8 UINT | 02616207 | N=2 S=ab Z=7
            APPEND_ID_ITEM I 32 STRING "A";APPEND_ITEM Z 8 UINT                   | 4100FFFF07 | I=16640 Z=7
            """)
    void itemsAreReadFromTheBitsThatCosmosReads(String lines, String hex, String values) {
        Instrument instrument = packet(lines);
        assertThat(decode(instrument, hex)).isEqualTo("P " + values);
        assertThat(decode(Fixtures.instrument(instrument.source().yaml()), hex)).isEqualTo("P " + values);
    }

    @Test
    void theSequenceFlagsDoNotMakeAPacketASegment() {
        assertThat(decode(PUMP, "0042 0000 0006 00FA 00 01 05 0809")).contains("PRESSURE=250");
    }

    @Test
    void conversionsAndStatesApply() {
        assertThat(status("PRESSURE", "00FA 00 01 05 0000").number()).isEqualTo(2.5);
        assertThat(status("LEVEL", "00FA 00 01 05 0000").number()).isEqualTo(5);
        assertThat(status("LEVEL", "00FA 00 01 C8 0000").number()).isEqualTo(250);
        assertThat(status("MOTOR", "00FA 00 07 05 0000").symbol()).isEqualTo("FAULT");
        assertThat(status("SENSOR_2", "00FA 00 01 05 0809").raw()).isEqualTo(9);
        assertThat(status("VERSION", "00FA 00 01 05 0809").field().notes().unlisted())
                .isTrue();
    }

    @Test
    void aValueThatEqualsALimitViolatesIt() {
        Limit pressure = limit(0, "PRESSURE");
        assertThat(pressure.violations()).isEqualTo(2);
        assertThat(pressure.warning()
                        .excludes(status("PRESSURE", "018F 00 01 05 0000").quantity()))
                .isFalse();
        assertThat(pressure.warning()
                        .excludes(status("PRESSURE", "0190 00 01 05 0000").quantity()))
                .isTrue();
        assertThat(pressure.alarm()
                        .excludes(status("PRESSURE", "0032 00 01 05 0000").quantity()))
                .isTrue();
        assertThat(limit(0, "SPEED").warning()).hasToString("-49 to 49");
    }

    @Test
    void aSetFallsBackOnTheDefaultLimitsAndColouredStatesAreLimits() {
        assertThat(PUMP.definition().limitSets()).extracting(LimitSet::name).containsExactly("DEFAULT", "TVAC");
        assertThat(limit(1, "PRESSURE").alarm().excludes(3)).isTrue();
        assertThat(limit(1, "SPEED")).isEqualTo(limit(0, "SPEED"));
        assertThat(IntStream.range(0, 5).filter(limit(0, "MOTOR").warning()::excludes))
                .containsExactly(2);
        assertThat(IntStream.range(0, 5).filter(limit(0, "MOTOR").alarm()::excludes))
                .containsExactly(3, 4);
        assertThat(packet("APPEND_ITEM A 8 UINT;LIMITS DEFAULT 1 DISABLED 1 2 3 4")
                        .definition()
                        .limitSets())
                .isEmpty();
    }

    @Test
    void codeAffectsOnlyItsOwnItem() {
        Instrument instrument = packet(
                "APPEND_ITEM A 8 UINT;READ_CONVERSION a.rb;UNITS Volt V;LIMITS DEFAULT 1 ENABLED 1 2 5 6;ITEM D 0 0 DERIVED;GENERIC_READ_CONVERSION_START;COMMAND;GENERIC_READ_CONVERSION_END;APPEND_ITEM B 8 UINT");
        assertThat(decode(instrument, "0102")).isEqualTo("P A=1 B=2");
        assertThat(instrument
                        .telemetry()
                        .decode(Fixtures.bytes("0102"))
                        .fields()
                        .find("A")
                        .orElseThrow()
                        .field()
                        .engineering()
                        .unit())
                .isEqualTo("counts");
        assertThat(instrument.definition().limitSets()).isEmpty();
        assertThat(disabled(instrument)).containsOnlyKeys("D");
        assertThat(instrument.definition().notices().toString())
                .contains("t.txt:3: A: READ_CONVERSION a.rb needs Ruby", "limits are not checked");
    }

    @Test
    void itemsOfOneNameInTwoPacketsStayApart() {
        Instrument instrument = packet(
                "APPEND_ID_ITEM I 8 UINT 1;APPEND_ITEM TEMP 8 UINT;TELEMETRY T Q BIG_ENDIAN;APPEND_ID_ITEM I 8 UINT 2;APPEND_ITEM TEMP 8 UINT");
        assertThat(decode(instrument, "0107")).endsWith("/T/P/TEMP=7");
        assertThat(decode(instrument, "0207")).endsWith("/T/Q/TEMP=7");
    }

    @Test
    void ofTwoPacketsWithTheSameIdentifiersTheLaterIsReadUnlessItIsHidden() {
        String both = "APPEND_ID_ITEM I 8 UINT 1;TELEMETRY T Q BIG_ENDIAN;%sAPPEND_ID_ITEM J 8 UINT 1";
        assertThat(disabled(packet(both.formatted("")))).containsOnlyKeys("P");
        assertThat(disabled(packet(both.formatted("HIDDEN;")))).containsOnlyKeys("Q");
    }

    @Test
    void theInterfaceGivesTheSyncPatternTheLengthAndTheCrc() {
        Instrument instrument = target("TELEMETRY T P BIG_ENDIAN\nAPPEND_ITEM A 8 UINT", "cmd_tlm_server.txt", """
                INTERFACE I serial_interface.rb a a 9600 NONE 1 10 nil LENGTH 8 8 2 1 BIG_ENDIAN 2 0x7E
                  PROTOCOL READ CrcProtocol nil true ERROR -16 16
                  TARGET T
                """);
        assertThat(decode(instrument, "7E03" + withCrc("2A"))).contains("A=42");
        assertThat(instrument.telemetry().decode(Fixtures.bytes("7E032A0000")).isDamaged())
                .isTrue();
    }
}
