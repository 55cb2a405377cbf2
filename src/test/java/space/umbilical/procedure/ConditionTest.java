package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.ValueKit.KIT;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.definition.InputException;

class ConditionTest {
    private static StepAction.Expect read(String condition) {
        return (StepAction.Expect) new ExpectReader(KIT.definition())
                .read(LineTokenizer.words(condition, Map.of()), new FormatRules(1, false));
    }

    private static ExpectationWatcher watcher(String packet, String condition) {
        ExpectationWatcher watcher = new ExpectationWatcher(read(condition));
        watcher.accept(KIT.telemetry().decode(bytes(packet)));
        return watcher;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # The packet, the conditions that it meets, and those that it does not.
        04 03 01 32 07 80000000 | STATE is On; STATE = 3; STATE is not Off | STATE is not On; STATE = 1; STATE is Off
        04 03 01 32 07 80000000 | CUR = 500 mA; CUR = 0.5 A; CUR = 503; CUR != 50 mA; CUR = raw:50 | CUR = 50 mA; CUR != 500; CUR is Tripped
        04 03 01 32 07 80000000 | PR is invalid | PR = 7; PR != 7; PR != 3; PR < 9; PR < raw:9; PR = raw:7; PR is not invalid
        04 03 00 32 07 80000000 | PR = 7; PR is not invalid; CUR = 50 mA | PR is invalid
        04 03 01 32 07 80000000 | Z = 0; Z >= 0; Z <= -0.0 | Z != 0; Z < 0; Z is NaN
        04 03 02 32 07 00000000 | CUR = 0.5 A; CUR = 500; CUR > 499 mA; CUR between 0.4 A and 500 | CUR < 100 mA; CUR < 100; CUR = 50 mA
        04 03 03 32 07 00000000 | CUR is Tripped; CUR is not Open | CUR < 100 mA; CUR < 100; CUR = 50; CUR != 7 mA
        04 03 04 32 07 00000000 | CUR = 50 V; CUR < 51 V | CUR = 50 mA; CUR != 7 mA; CUR < 100
        01 014A 3DCCCCCD | U between 3 V and 3.3 V; U <= 3300 mV; U >= 3.3; U = 3.3 V; U = 3.304 V; U < 3301mV | U < 3300 mV; U > 3.3; U != 3.3 V; U <= 3.2999999999
        01 014A 3DCCCCCD | I = 0.1; I <= 0.1 A; I >= 100 mA; I >= 0.10000000149011612 | I > 0.1; I < 0.1; I != 100 mA
        01 014A 3DCCCCCE | I > 0.1 | I <= 0.1; I = 0.1
        01 014A 4E800000 | I >= 1073741824; I <= 1073741824 | I < 1073741824
        02 0A C8 0B 0C | CH[0] = 10; CH[1] > 100; ch[3]<13; CH < 201 | CH[1] < 100; CH < 100; CH != 200
        03 0028 7FC00000 | TH = raw:40; TH < raw:100; TF is NaN | TH != 20; TH < 100; TH > 0; TH is not disabled; TF != 0; TF < 1; TF is not NaN
        03 FFFF 00000000 | TH is disabled; TH = raw:65535 | TH is not disabled; TH != 20; TH > 0; TH > raw:5; TH != raw:5
        03 03E8 00000000 | TH is not disabled; TH = 20 degC; TF is not NaN | TH is disabled
        06 FFFFFFFFFFFFFFFE | N = 18446744073709551614; N > 18446744073709551613; N < 18446744073709551615 | N >= 18446744073709551615; N = 18446744073709551615
        07 6AB8 | T <= 0.05; T >= 0.05 | T < 0.05; T > 0.05
        09 3C | L = raw:60 | L < 500; L != 2 V; L = 60
        """)
    void aConditionJudgesTheValueThatIsShown(String packet, String met, String unmet) {
        assertThat(met.split("; "))
                .allMatch(condition -> watcher(packet, condition).isMet());
        assertThat(unmet.split("; "))
                .noneMatch(condition -> watcher(packet, condition).isMet());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        01 014A 3DCCCCCE        | I <= 0.1    | I = 0.10000001 A, expected <= 0.1
        01 014A 3E99999A        | I > 0.3     | I = 0.3 A, expected > 0.3
        03 03E7 00000000        | TH <= 20.069 and TH >= 20.07 | TH = 20.067 degC, expected >= 20.07
        02 0A C8 0B 0C          | CH < 100    | CH[1] = 200, expected < 100
        03 0028 00000000        | TH < 60     | TH = 40 counts (off its calibration), expected < 60
        04 03 02 32 07 00000000 | CUR < 100   | CUR = 0.50 A (500 mA), expected < 100
        """)
    void aFailureShowsWhyItIsOne(String packet, String condition, String text) {
        assertThat(watcher(packet, condition).unmet()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        CH[4] < 1                   | the index '4' is not a whole number from 0 to 3
        CH[-1] < 1                  | from 0 to 3
        U[0] < 1                    | has no elements
        U < 3 mA                    | '3 mA' is not a number in V
        U is invalid                | is not a number
        U between 3 V and 2900 mV   | give the lower end first
        CUR = 9 A                   | out of range
        """)
    void aConditionThatCannotBeMeantIsRefused(String condition, String reason) {
        assertThatThrownBy(() -> read(condition))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
