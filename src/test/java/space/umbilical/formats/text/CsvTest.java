package space.umbilical.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.formats.text.DelimitedText.Row;
import space.umbilical.instrument.marsis.command.RowNames;

class CsvTest {
    private static List<Row> parse(String text) {
        return DelimitedText.parse(new SourceFile("t.csv", text));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void aQuotedCellKeepsItsLineBreaksAndLaterRowsKeepTheirLineNumbers(String separator) {
        assertThat(parse("a|\"one\r\n\r\n# two\r\n\"\"three\"\"\r\nfour\r\nfive\r\nsix\"\r\nb|c"
                        .replace("|", separator)))
                .containsExactly(
                        new Row(1, List.of("a", "one\n\n# two\n\"three\"\nfour\nfive\nsix")),
                        new Row(8, List.of("b", "c")));
    }

    @Test
    void marsisRowNamesMayContainLineBreaks() {
        String table = "table,row,name\nmaster,5,\"Gain,\nfirst band\"\nmaster,6,Offset\n";
        assertThat(RowNames.read(new SourceFile("names.csv", table)).names().values())
                .extracting(name -> name.text())
                .contains("Gain,\nfirst band", "Offset");
        assertThatThrownBy(() -> RowNames.read(new SourceFile("names.csv", table + "master,x,Bad")))
                .hasMessageStartingWith("names.csv:5: ");
    }

    @Test
    void straySpacesStrayQuotesAndCommentsAreTolerated() {
        assertThat(
                        parse(
                                "sep=,\n# a,\"comment\n,,\n a\u00A0, \"b, \"\"c\"\"\" ,5\" disk\n \"Fast\" 3\" mode, \"x,y\",\n"))
                .containsExactly(
                        new Row(4, List.of("a", "b, \"c\"", "5\" disk")),
                        new Row(5, List.of("Fast 3\" mode", "x,y", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b\nc,\"d", "a,b\nc,\"d\ne,f\n", "a,b\nc,\"d\ne,\"f\"\n"})
    void anUnclosedQuotationMarkIsRefusedWithItsLine(String text) {
        assertThatThrownBy(() -> parse(text)).hasMessage("t.csv:2: a quotation mark is not closed");
    }

    @Test
    void cellsAreQuotedOnlyWhereNeeded() {
        assertThat(CsvWriter.line(List.of("#1", "", " a ", "b,c", "d;e", "f\"g", "h\ni")))
                .isEqualTo("#1,, a ,\"b,c\",\"d;e\",\"f\"\"g\",\"h\ni\"");
        assertThat(CsvWriter.line(List.of(""))).isEmpty();
    }

    @Test
    void formulasAreWrittenAsTextAndNumbersAsNumbers() {
        assertThat(CsvWriter.line(List.of("=1+1", " @a", "-a", "\tb", "-1.5", "-1 2 NaN")))
                .isEqualTo("'=1+1,' @a,'-a,'\tb,-1.5,-1 2 NaN");
    }
}
