package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;

class ProcedureCompleterTest {
    private static List<String> offers(String typed) {
        return ProcedureCompleter.offers(Fixtures.MERMAG, typed).stream()
                .map(ProcedureCompleter.Offer::text)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        rep                               | repeat
        send connec                       | ZME01701
        send --f                          | --from
        'send ZME02616 PME02030=MAGIB '   | PME02081=
        send ZME02616 PME02030=Both       | PME02030=BothSensors
        call short                        | short-functional-test
        expect ref                        | refusal
        'expect no '                      | packet
        expect packet YME5197             | YME51972
        expect NME02203 > 7 and NME0221   | NME02210
        expect NMED2104 = 12              | 128Hz
        expect NME02203 bet               | between
        """)
    void itOffersWhatCanComeNext(String typed, String wanted) {
        assertThat(offers(typed)).contains(wanted);
    }

    @Test
    void anArgumentThatIsGivenIsNotOfferedAgain() {
        assertThat(offers("send ZME02616 PME02030=MAGIB ")).doesNotContain("PME02030=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# sen", "send NO_SUCH_COMMAND ", "wait ", "call boot ", "repeat"})
    void itOffersNothingWhereNothingFits(String typed) {
        assertThat(offers(typed)).isEmpty();
    }
}
