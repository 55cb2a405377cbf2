package space.umbilical.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.instrument.marsis.command.ParameterRow;
import space.umbilical.instrument.marsis.command.RowNames;

/** The workbooks were written by openpyxl and XlsxWriter, from the script that lies beside them. */
class WorkbookTest {
    private static final String OST = """
            MODE_SELECTION,MODE_DURATION,DCG_F1,DCG_F2,TX_POWER
            SS3,15272,4 MHz,5 MHz,15
            WARM-UP2,1273,,,
            """;

    @TempDir
    Path folder;

    private static Path workbook(String name) {
        return resource("tables/" + name + ".xlsx");
    }

    private static Cli encode(Path file) {
        return Cli.run("encode", "marsis", "--from", file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ost-openpyxl", "ost-xlsxwriter", "ost-calculated"})
    void anOstInAWorkbookGivesTheBytesOfItsCsv(String name) throws IOException {
        Cli fromCsv = encode(Files.writeString(folder.resolve("ost.csv"), OST));
        assertThat(fromCsv.out()).contains("3B A8"); // 15272
        assertThat(encode(workbook(name)).out()).isEqualTo(fromCsv.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ost-formula-openpyxl   | [OST]:2: OST line 0: TX_POWER: the formula =5*3 has not been calculated
        ost-formula-xlsxwriter | [OST]:2: OST line 0: TX_POWER: the formula =5*3 has not been calculated
        ost-date               | [OST]:2: OST line 0: MODE_DURATION: the spreadsheet has made a date or time of it, 2026-01-02
        ost-merged             | [OST]:3: OST line 1: TX_POWER: it is merged with a cell that holds '15'
        ost-error              | [OST]:2: OST line 0: MODE_SELECTION: it holds the spreadsheet's error value #REF!
        ost-hidden             | [OST]: unhide or delete what is hidden: row 2, column E
        ost-two-sheets         | the sheets OST, Draft each have the table's headings; hide all but one
        """)
    void aWorkbookThatDoesNotHoldWhatItShowsIsRefused(String name, String message) {
        Cli result = encode(workbook(name));
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message);
    }

    @Test
    void aRowOfACsvFileThatStartsWithAnErrorValueIsNoComment() throws IOException {
        Cli result = encode(Files.writeString(folder.resolve("ost.csv"), OST.replace("SS3", "#N/A")));
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("ost.csv:2:", "error value #N/A");
    }

    @Test
    void numbersAreReadAsTheyWereTyped() {
        assertThat(DelimitedText.parse(Workbook.sheets(workbook("cells")).get(0)))
                .extracting(row -> row.line() + " " + row.cell(0))
                .containsExactly(
                        "1 0.07",
                        "2 15",
                        "3 0.00000000162",
                        "4 4294967295",
                        "5 #ROUNDED(18446744073709550000)",
                        "6 80%",
                        "7 12.5",
                        "8 #DATE(0.5)",
                        "9 say \"a;b\"" + Workbook.LINE_BREAK + "twice",
                        "12 0.3");
    }

    @Test
    void rowNamesComeFromTheSheetThatHasTheirHeading() {
        assertThat(RowNames.read(RowNames.source(workbook("row-names"))).names())
                .containsEntry(
                        new ParameterRow.RowId(ParameterRow.Processor.MASTER, 12),
                        new RowNames.Name("Gain, fine", null));
    }

    @Test
    void aProcedureLoadsAWorkbook() throws IOException {
        Files.copy(workbook("ost-date"), folder.resolve("bad.xlsx"));
        Files.copy(workbook("ost-openpyxl"), folder.resolve("good.xlsx"));
        Path good = Files.writeString(folder.resolve("good.proc"), "send --from good.xlsx\n");
        Path bad = Files.writeString(folder.resolve("bad.proc"), "send --from bad.xlsx\n");
        assertThat(Cli.run("run", "marsis", good, "--link", "sim").out()).contains("good.xlsx");
        assertThat(Cli.run("run", "marsis", bad, "--link", "sim").err()).contains("made a date");
    }

    @Test
    void textIsNeverWrittenOverAWorkbook() throws IOException {
        Path file = Files.copy(workbook("ost-openpyxl"), folder.resolve("OST.XLSX"));
        assertThatThrownBy(() -> TextFiles.write(file, OST)).hasMessageContaining("such as .csv");
        assertThat(file).hasSameBinaryContentAs(workbook("ost-openpyxl"));
    }

    @Test
    void aSmallFileThatUnpacksToTooMuchIsRefused() throws IOException {
        Path file = folder.resolve("large.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabytes = 0; megabytes < 65; megabytes++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> Workbook.sheets(file)).hasMessageContaining("unpacks to more than 64 MB");
        assertThatThrownBy(() -> Workbook.sheets(workbook("repeated-text")))
                .hasMessageContaining("more than 16 million characters");
    }

    @Test
    void aTruncatedOrMisnamedFileIsNamedAsSuch() throws IOException {
        byte[] whole = Files.readAllBytes(workbook("ost-openpyxl"));
        assertThat(encode(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2)))
                        .err())
                .contains("it is damaged");
        assertThat(encode(Files.writeString(folder.resolve("text.xlsx"), OST)).err())
                .contains("If it is CSV, rename it");
        assertThat(encode(Files.write(folder.resolve("book.csv"), whole)).err()).contains("End its name with .xlsx");
    }
}
