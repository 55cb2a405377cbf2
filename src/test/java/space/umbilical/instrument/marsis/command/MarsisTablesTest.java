package space.umbilical.instrument.marsis.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.findings;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.instrument.marsis.MarsisRig.LAYOUT;
import static space.umbilical.instrument.marsis.MarsisRig.MARSIS;
import static space.umbilical.instrument.marsis.MarsisRig.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.Fixtures;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.instrument.marsis.MarsisRig;

class MarsisTablesTest {
    private static final String HEADING = "MODE_SELECTION,MODE_DURATION\n";

    @TempDir
    Path folder;

    private Cli encoded(String name, String text) throws IOException {
        return Cli.run("encode", "marsis", "--from", Files.writeString(folder.resolve(name), text));
    }

    private static ParameterRow row(ParameterRow.Type type, String value) {
        return new ParameterRow(ParameterRow.Processor.MASTER, 5, type, value);
    }

    @Test
    void aSpreadsheetsSemicolonsQuotesLabelsAndBlankRowsAreRead() {
        OstTable table = table(
                "sep=;\n# pass 12\n\"mode selection\";Duration;DCG_F1;IE_FM;\n;;\n\"Act. Iono.\";100;;;\nss3; 200 ;3 MHz;flash raw all\nWU2\n");
        assertThat(hex(LAYOUT.write(table.lines())))
                .isEqualTo(hex(bytes(
                        "00000064 1C00 0000 0000 0000  000000C8 2900 0000 0004 0000  00000000 0C00 0000 0000 0000")));
        assertThat(table(OstCsv.write(table, ",")).lines()).isEqualTo(table.lines());
    }

    @Test
    void everyWrongCellIsNamedByItsLine() throws IOException {
        Cli run = encoded("t.csv", HEADING + "15,1\n10,16777216\n10,5,7\n3,0\n");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains(
                        "t.csv:2: OST line 0: MODE_SELECTION: '15' is out of range",
                        "t.csv:3: OST line 1: MODE_DURATION",
                        "t.csv:4: OST line 2: it has a cell under no heading");
        assertThat(encoded("t.csv", "MODE_SELECTON\n3\n").err()).contains("did you mean MODE_SELECTION");
    }

    @Test
    void aTableMustCloseWithWarmUpAndHaveAtMost511Lines() throws IOException {
        assertThat(encoded("t.csv", HEADING + "10,5\n").err()).contains("The last line must be WARM-UP2");
        assertThat(encoded("t.csv", HEADING + "10,5\n".repeat(510) + "3,0\n")
                        .out()
                        .lines())
                .hasSize(27);
        assertThat(encoded("t.csv", HEADING + "10,5\n".repeat(511) + "3,0\n").err())
                .contains("512 lines, and 511 can be loaded");
    }

    @Test
    void pastedCellsOverwriteAndExtendAndPastedLinesAreInserted() {
        OstTable table = table(HEADING + "10,5\n3,0\n");
        assertThat(OstCsv.paste(table, "1\tSS1\n2.5\t3\n", 1, 0, true).lines())
                .extracting(OstLine::mode, line -> line.get(OstLine.DURATION))
                .containsExactly(tuple(10, 5L), tuple(8, 127L), tuple(3, 318L));
        assertThat(OstCsv.paste(table, "MODE_SELECTION\tTX_POWER\nAIS\t9\n", 1, 7, false)
                        .lines())
                .extracting(OstLine::mode)
                .containsExactly(10, 7, 3);
        assertThatThrownBy(() -> OstCsv.paste(table, "7\n99\n", 0, 1, false))
                .hasMessageStartingWith("Row 2 of the clipboard: MODE_SELECTION: '99'");
    }

    @ParameterizedTest
    @CsvSource({
        "HEX, 0x0123 4567 89ab, 0123456789AB",
        "INTEGER, -2, FFFFFFFFFFFE",
        "INTEGER, 281474976710655, FFFFFFFFFFFF",
        "INTEGER_HIGH, -2, FFFFFFFE0000",
        "FLOAT, -1.5, BFC000000000",
        "FLOAT_LOW, 1e0, 00003F800000"
    })
    void aRowsTypeSaysWhereItsNumberLies(ParameterRow.Type type, String value, String bits) {
        assertThat(row(type, value).bits()).isEqualTo(Long.parseLong(bits, 16));
    }

    @ParameterizedTest
    @CsvSource({
        "HEX, 12",
        "INTEGER, 1.5",
        "INTEGER, 281474976710656",
        "INTEGER_HIGH, 4294967296",
        "FLOAT, 1e39",
        "FLOAT, 1e-60",
        "FLOAT, ''"
    })
    void aValueThatItsTypeCannotHoldStopsAllRows(ParameterRow.Type type, String value) {
        ParameterRows rows = new ParameterRows(List.of(
                row(type, value), new ParameterRow(ParameterRow.Processor.SLAVE1, 1, ParameterRow.Type.INTEGER, "1")));
        assertThat(Finding.errors(rows.findings())).startsWith("master row 5: ");
        assertThat(rows.requests(Map.of())).isEmpty();
    }

    @Test
    void eachProcessorGetsItsOwnIdAndCountAndTheCommandRowsAreRefused() throws IOException {
        String file =
                "kind: parameter-rows\nformat: 1\nrows:\n  - {table: slave2, row: 38, type: hex, value: FFF2C0DE2FFF}\n  - {table: master, row: 137, type: integer, value: 2}\n  - {table: master, row: 9, type: integer, value: 3}\n";
        assertThat(encoded("p.yaml", file).out().replace(" ", "").lines())
                .containsExactly(
                        hex(MarsisRig.command(
                                0x1CCC, "11CE0200 B1 02 00000009 0001 000000000003 00000089 0001 000000000002")),
                        hex(MarsisRig.command(0x1CEC, "11CE0200 B8 01 00000026 0001 FFF2C0DE2FFF")));
        assertThat(encoded("p.yaml", file.replace("slave2", "master")).err())
                .contains("master row 38: this row is not a parameter");
        assertThat(findings(MARSIS, "SIS_PT_TC", "Memory=177", "Start=56", "Data=000000000000FFFFDEADFFFF")
                        .toString())
                .contains("error: Row 57", "use WARM_RESTART");
    }

    @Test
    void rowNamesOfTheFirstVersionOpen() {
        RowNames names = RowNames.read(TextFiles.read(Fixtures.resource("compatibility/row-names-1.csv")));
        assertThat(names.renumbered(row(ParameterRow.Type.HEX, "1"), "TM period in standby"))
                .isEqualTo(new ParameterRow(ParameterRow.Processor.MASTER, 137, ParameterRow.Type.INTEGER, "1"));
    }

    @Test
    void namesLeadToTheirRowsAndTypes() {
        RowNames names = RowNames.read(
                new SourceFile("n.csv", "Table,Row,Name,Type\nmaster,7,\"Gain, first\",float\nSlave 1,7,Other,\n"));
        assertThat(names.renumbered(row(ParameterRow.Type.HEX, "1"), "gain, first"))
                .isEqualTo(new ParameterRow(ParameterRow.Processor.MASTER, 7, ParameterRow.Type.FLOAT, "1"));
        assertThatThrownBy(() -> names.renumbered(row(ParameterRow.Type.HEX, "1"), "Other"))
                .hasMessage("'Other' names no rows of the master table");
        assertThatThrownBy(() -> RowNames.read(new SourceFile("n.csv", "table,row,name\nmaster,400,X\n")))
                .hasMessageStartingWith("n.csv:2: row");
    }

    @Test
    void allRowsArePackedIntoTheFewestCommands() {
        Random random = new Random(11);
        for (int round = 0; round < 300; round++) {
            List<Integer> runs = random.ints(random.nextInt(1, round % 10 == 0 ? 60 : 7), 1, 45)
                    .boxed()
                    .toList();
            NavigableSet<Integer> rows = new TreeSet<>();
            runs.forEach(length -> {
                int start = rows.isEmpty() ? 0 : rows.last() + 2;
                IntStream.range(start, start + length).forEach(rows::add);
            });
            List<List<RowPacker.Block>> commands = RowPacker.pack(rows);
            assertThat(commands.stream()
                            .flatMap(List::stream)
                            .flatMap(block -> IntStream.range(block.start(), block.start() + block.rows())
                                    .boxed())
                            .sorted())
                    .containsExactlyElementsOf(rows);
            assertThat(commands)
                    .allMatch(blocks -> 2
                                    + blocks.stream()
                                            .mapToInt(block -> 6 + 6 * block.rows())
                                            .sum()
                            <= 236);
            if (runs.size() < 7) {
                assertThat(commands).as(runs.toString()).hasSize(fewest(runs, 0));
            }
        }
    }

    /** Fills command after command, trying each run as the next. */
    private static int fewest(List<Integer> runs, int bytesLeft) {
        return IntStream.range(0, runs.size())
                .map(next -> {
                    List<Integer> rest = new ArrayList<>(runs);
                    int commands = 0;
                    int room = bytesLeft;
                    for (int rows = rest.remove(next); rows > 0; ) {
                        if (room < 12) {
                            commands++;
                            room = 234;
                        }
                        int taken = Math.min(rows, room / 6 - 1);
                        rows -= taken;
                        room -= 6 + 6 * taken;
                    }
                    return commands + fewest(rest, room);
                })
                .min()
                .orElse(0);
    }

    @Test
    void aRowThatIsAlreadyOnBoardIsNotSentAgain() {
        ParameterRows rows = new ParameterRows(List.of(
                row(ParameterRow.Type.INTEGER, "7"),
                new ParameterRow(ParameterRow.Processor.MASTER, 6, ParameterRow.Type.INTEGER, "255")));
        Map<ParameterRow.RowId, Long> onBoard = Map.of(
                new ParameterRow.RowId(ParameterRow.Processor.MASTER, 5), 7L,
                new ParameterRow.RowId(ParameterRow.Processor.MASTER, 6), 254L);

        assertThat(rows.requests(onBoard))
                .extracting(CommandRequest::toString)
                .containsExactly("SIS_PT_TC Memory=177 Start=6 Data=0000000000FF");
    }

    @Test
    void aParameterLoadGivesItsRows() {
        byte[] command = MarsisRig.command(0x1CDC, "11CE0200 B4 01 00000010 0002 000000000001 ABCDEF012345");

        assertThat(ParameterRows.of(MARSIS.commands().parseHex(hex(command))).rows())
                .containsExactly(
                        new ParameterRow(ParameterRow.Processor.SLAVE1, 16, ParameterRow.Type.HEX, "000000000001"),
                        new ParameterRow(ParameterRow.Processor.SLAVE1, 17, ParameterRow.Type.HEX, "ABCDEF012345"));
    }

    @Test
    void aRoundedFloatAndARepeatedRowAreReported() {
        // 2^24 + 1 is the first whole number that a float cannot hold.
        ParameterRow rounded = row(ParameterRow.Type.FLOAT, "16777217");

        assertThat(new ParameterRows(List.of(rounded, row(ParameterRow.Type.HEX, "000000000000"))).findings())
                .extracting(Finding::code)
                .containsExactly("value-converted", "marsis-row-twice", "marsis-row-layout-assumed");
        assertThat(rounded.bits()).isEqualTo(0x4B80_0000_0000L);
    }
}
