package space.umbilical.formats.table;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.resource;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Cli;
import space.umbilical.ReferenceData;
import space.umbilical.definition.Assumption;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instruments;

/** The packets and their values are model-written from the tables, except where a test names another source. */
class FieldTableTest {
    private static final String THREE_COLUMNS = "name,type,bits\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String ccsds(int apid, String data) {
        return "%04X C000 %04X %s\n".formatted(apid, bytes(data).length - 1, data);
    }

    private Cli check(String table) {
        return Cli.run("check", file("hk.csv", table));
    }

    private List<String> assumptions(String table) {
        return Instruments.load(file("hk.csv", table).toString(), List.of()).definition().assumptions().stream()
                .map(Assumption::name)
                .toList();
    }

    private String decode(String table, String packets) {
        return decode(file("hk.csv", table), packets);
    }

    /** Each packet as its name and values, with a line for each packet. */
    private String decode(Path definition, String packets, Object... options) {
        Path capture = folder.resolve("packets.bin");
        try {
            Files.write(capture, bytes(packets.replace("\n", " ")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Cli result =
                Cli.run(Stream.concat(Stream.of("decode", definition, capture, "--format", "jsonl"), Stream.of(options))
                        .toArray());
        assertThat(result.out()).as(result.err()).isNotEmpty();
        return result.out().lines().map(Cli::json).map(FieldTableTest::summary).collect(joining("\n"));
    }

    private static String summary(JsonNode packet) {
        return packet.path("packet").asText() + ":"
                + packet.path("values").properties().stream()
                        .filter(value -> !value.getKey().startsWith("CCSDS_"))
                        .map(value -> " " + value.getKey() + "="
                                + value.getValue().path("eng").toString().replace("\"", "")
                                + (value.getValue().path("limit").asText("ok").equals("ok")
                                        ? ""
                                        : "!" + value.getValue().path("limit").asText()))
                        .collect(joining())
                + (packet.path("problems").isEmpty() ? "" : " " + packet.path("codes"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        uint           | 16  | FF FE       | 65534
        int            | 16  | FF FE       | -2
        Signed Integer | 24  | FF FF FE    | -2
        int16_t        |     | FF FE       | -2
        uint16le       |     | 34 12       | 4660
        U2             | 16  | 12 34       | 4660
        unsigned short |     | 12 34       | 4660
        byte           |     | FF          | 255
        bool           | 8   | 01          | 1
        float          |     | 3F C0 00 00 | 1.5
        IEEE754        | 32  | 3F C0 00 00 | 1.5
        double         |     | 3F F8 00 00 00 00 00 00 | 1.5
        single         |     | 3F C0 00 00 | 1.5
        str            | 24  | 61 62 63    | abc
        char[3]        |     | 61 62 63    | abc
        char[3]        | 24  | 61 62 63    | abc
        uint(3)        | 8   | 01 02 03    | [1,2,3]
        int(2, 2)      | 4   | 1F 2E       | [1,-1,2,-2]
        uint8[2]       | 16  | 01 02       | [1,2]
        uint(expand)   | 16  | 00 01 00 02 | [1,2]
        """)
    void theUsualSpellingsOfTypesAreRead(String type, @Nullable String bits, String data, String value) {
        assertThat(decode(THREE_COLUMNS + "A,\"" + type + "\"," + Objects.toString(bits, ""), ccsds(5, data)))
                .isEqualTo("hk: A=" + value);
    }

    @Test
    void ccsdspysFillAndCountedArraysAreRead() {
        String table = """
            name, data_type, bit_length
            N, uint, 7
            SPACER, fill, 1
            DATA, "uint(N)", 16
            END, int, 8
            """;
        assertThat(decode(table, ccsds(5, "05 00 01 00 02 FF"))).isEqualTo("hk: N=2 DATA=[1,2] END=-1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,type,bits,bit offset\nA,uint,8,48\nB,uint,16,64",
                "name,type,bits,bit offset\nB,uint,16,16\nA,uint,8,0",
                "Field Name;Data Type;Size (bytes);Byte Offset\nA;uint;1;6\nB;uint;2;8",
                "name,type,size,offset\nA,uint8,1,0\nspare,,1,1\nB,uint16,2,2",
                "name,type,bits,offset\nA,uint,8,0\n,spare,8,8\nB,uint,16,16",
                "name,type,bits,byte,bit\nA,uint,8,0,0\nB,uint,16,2,0",
                "name,type,bits,byte,bit offset\nA,uint,8,0,0\nB,uint,16,2,16",
                "#,name,type\n1,A,u8\n2,pad,pad8\n3,B,u16\nTotal,,",
                "# name,type\nA,u8\n,spare8\nB,u16",
                "Kettle ICD, issue 2\n\nname\tbits\nA\t8\nreserved\t8\nB\t16",
                "name\tbits\nA\t8\nreserved\t8\nname\tbits\nB\t16",
                "name,type,comment\nA,u8,one; two\n,spare8,three; four\nB,u16,five; six"
            })
    void theSameLayoutMayBeWrittenInManyWays(String table) {
        assertThat(decode(table, ccsds(5, "01 02 03 04"))).isEqualTo("hk: A=1 B=772");
    }

    @Test
    void bitFieldsMayLieInsideAWord() {
        assertThat(decode(
                        "name,type,bit_offset,bit_length\nW,uint,0,8\nHI,uint,0,3\nLO,int,3,5\nX,uint,8,8",
                        ccsds(5, "5F 07")))
                .isEqualTo("hk: W=95 HI=2 LO=-1 X=7");
    }

    @Test
    void aHeaderAmongTheRowsIsNotAddedAgain() {
        String table = "name,bits,apid\nVER,3,5\nTYPE,1\nSEC,1\nAPID,11\nFLAGS,2\nCOUNT,14\nLEN,16\nA,8";
        assertThat(decode(table, ccsds(5, "07") + ccsds(6, "08")))
                .startsWith("hk: VER=0 TYPE=0 SEC=0 APID=5 FLAGS=3 COUNT=0 LEN=0 A=7\nnull:");
        assertThat(assumptions(table)).containsExactly("unsigned");
        assertThat(decode("Byte order: little\n" + table.replace("A,8", "A,16"), ccsds(5, "34 12")))
                .endsWith("APID=5 FLAGS=3 COUNT=0 LEN=1 A=4660");
        assertThat(Cli.run("monitor", file("hk.csv", table), "--link", "sim", "--for", "2s", "--format", "jsonl")
                        .out()
                        .lines())
                .isNotEmpty()
                .allSatisfy(line -> assertThat(summary(Cli.json(line))).matches("hk: VER=0 .*APID=5 .* LEN=0 A=\\d+"));
    }

    @Test
    void whatATableLeavesOpenIsAssumedUntilTheTableSaysIt() {
        String rows = "name,type,bits,bit offset\nA,uint,16,48";
        assertThat(assumptions(rows)).containsExactlyInAnyOrder("header", "offsets-from-packet", "byte-order", "hk");
        String complete = "APID: 5\nHeader,CCSDS\nByte order: little\nOffsets from: data\n" + rows;
        assertThat(assumptions(complete)).isEmpty();
        assertThat(decode(complete, ccsds(5, "00 00 00 00 00 00 34 12"))).isEqualTo("hk: A=4660");
    }

    @Test
    void anOverlayCorrectsTheApidTheByteOrderAndTheHeader() {
        Path table = file("hk.csv", THREE_COLUMNS + "A,uint,16");
        Path overlay = file("fix.yaml", "packets: [{name: hk, match: {APID: 5}}]\nparameters: {A: {type: u16le}}");
        assertThat(decode(table, ccsds(5, "34 12") + ccsds(6, "34 12"), "--overlay", overlay))
                .startsWith("hk: A=4660\nnull:");
        assertThat(decode(table, "12 34", "--overlay", file("bare.yaml", "packets: [{name: hk, header: none}]")))
                .isEqualTo("hk: A=4660");
    }

    @Test
    void aTableThatStartsWithASyncWordHasNoOtherHeader() {
        String table =
                "packet,name,type,fixed value\nHK,SYNC,u16,0xEB90\n,ID,u8,1\n,A,u8\nSCI,SYNC,u16,0xEB90\n,ID,u8,2\n,B,i16";
        assertThat(decode(table, "EB 90 02 FF FE EB 90 01 07"))
                .isEqualTo("SCI: SYNC=60304 ID=2 B=-2\nHK: SYNC=60304 ID=1 A=7");
        assertThat(assumptions(table)).contains("no-header");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "packet,apid,name,type\nHK,0x10,A,u8\n,,B,u8\nSCI,17,C,i8",
                "packet,APID (hex),name,type\nHK,10,A,u8\nHK,10,B,u8\nSCI,11,C,i8",
                "packet,apid,name,type\nHK,16\n,,A,u8\n,,B,u8\nSCI,17\n,,C,i8",
                "HK\nAPID,16\nname,type\nA,u8\nB,u8\n\nSCI\nAPID,17\nname,type\nC,i8",
                "name,type\nHK (APID 16)\nA,u8\nB,u8\nSCI (APID 0x11)\nC,i8"
            })
    void oneTableHoldsSeveralPackets(String table) {
        assertThat(decode(table, ccsds(16, "01 02") + ccsds(17, "FF"))).isEqualTo("HK: A=1 B=2\nSCI: C=-1");
    }

    @Test
    void aListOfPacketsGivesTheirApids() {
        file("hk.csv", "name,type\nA,u8");
        file("sci.csv", "name,type\nB,i8");
        file("packets.csv", "Packet Name,APID\nHK,16\nSCI,0x11");
        assertThat(decode(folder, ccsds(17, "FF") + ccsds(16, "01"))).isEqualTo("sci: B=-1\nhk: A=1");
    }

    @Test
    void aNameWithTwoMeaningsBecomesTwoParameters() {
        assertThat(decode("apid,name,type,gain\n1,T,u8,2\n2,T,u8,3", ccsds(1, "05") + ccsds(2, "05")))
                .isEqualTo("hk: T=10.0\nhk_2: hk_2.T=15.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polynomial                 | "1, 0.5, 2"                  | 206.0
        polynomial                 | 1;0,5;2                      | 206.0
        polynomial (highest first) | [2 0.5 1]                    | 206.0
        calibration                | y = 2x^2 + 0.5*x + 1         | 206.0
        conversion                 | raw / 4                      | 2.5
        calibration                | "{""0"":1,""2"":2}"          | 201.0
        c0,c1,c2                   | 1,,2                         | 201.0
        scale,offset               | 0.5,-40                      | -35.0
        states                     | "0=Off, 1..9=Low, 10=Full on" | Full on
        calibration                | "{""[5,10]"":""High""}"      | High
        states                     | 1=Off; 10=Mode 2: fast       | Mode 2: fast
        gain,labels                | 2,10: no sensor              | no sensor
        limits                     | 2..9                         | 10!alarm
        limits,unit                | "0, 1, 9 V, 12 V",V          | 10!warning
        gain,Red Low,Yellow High   | -2,-19,5                     | -20.0!alarm
        """)
    void calibrationsLabelsAndLimitsAreRead(String headings, String cells, String value) {
        String quoted = cells.contains(";") ? '"' + cells + '"' : cells;
        assertThat(decode("Kettle\nname,type," + headings + "\nA,u8," + quoted + "\n,spare8", ccsds(5, "0A 00")))
                .isEqualTo("hk: A=" + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polynomial | "0,5"             | polynomial '0,5' could be one number or two
        polynomial | 0.5               | its polynomial is a constant
        polynomial | "1, TBD"          | holds 'TBD', which is not a number
        formula    | 2*x + B           | reads only x
        states     | 00=Off 01=On      | may have binary values
        states     | 0=Off 300=On      | does not fit u8
        conversion | 0:1.5; 10:20      | could be labels, coefficients or points of a curve
        gain,c1    | 2,3               | several columns give its calibration
        gain       | #REF!             | error value #REF!
        limits     | 9..2              | the limits do not rise
        max        | "1,000"           | may mark decimals or thousands
        """)
    void aDoubtfulCalibrationOrLimitIsNamedAndLeavesTheRawValue(String headings, String cells, String message) {
        String table = "name,type," + headings + "\nA,u8," + cells;
        assertThat(check(table).err()).contains("hk.csv:2: A: ", message);
        assertThat(decode(table, ccsds(5, "0A"))).isEqualTo("hk: A=10");
    }

    @Test
    void aFieldOfUnknownTypeIsLeftOutAndTheOthersKeepTheirPlaces() {
        String table = "name,type,bits,untis\nA,cuc,16\nB,uint,8\nB,uint,8\nC,uint,8";
        assertThat(check(table).err())
                .contains(
                        "hk.csv:1: column D, 'untis', is not known, and is not read; did you mean unit",
                        "hk.csv:2: A: type 'cuc' is not a known type",
                        "hk.csv:4: B: name 'B' is used twice");
        assertThat(decode(table, ccsds(5, "01 02 03 04 05"))).isEqualTo("hk: B=3 C=5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        BAD,2,B,uint,        | it has no size
        BAD,2,B,uint,7:4     | bits '7:4' is not a number
        BAD,2,B,uint,8.000   | could be thousands
        BAD,2,B,uint8,16     | type 'uint8' does not have 16 bits
        BAD,2,B,uint,7       | not a whole number of bytes
        BAD,2,B,uint(M),8    | 'M', is not an earlier field
        BAD,2,B,uint,8,5     | the cell '5' has no heading
        BAD,2048,B,uint,8    | is not a whole number from 0 to 2047
        BAD,,B,uint,8        | nothing tells it from the other packets
        """)
    void aDoubtThatCouldMoveFieldsDisablesOnlyItsPacket(String row, String message) {
        String table = "packet,apid,name,type,bits\nHK,1,A,uint,8\n" + row;
        assertThat(check(table).err()).contains("hk.csv:3: BAD: ", message, "the packet is disabled");
        assertThat(decode(table, ccsds(1, "07") + ccsds(2, "07"))).startsWith("HK: A=7\nnull:");
    }

    @Test
    void aWorkbookHasAPacketOnEachSheetAndSurvivesConversionAndRecording() throws IOException {
        Path book = Files.copy(resource("tables/kettle.xlsx"), folder.resolve("kettle.xlsx"));
        String packets = ccsds(0x42, "01 07 D0 FF FE") + ccsds(67, "03");
        String values = "HK: LID=Open WATER=140.0!alarm PLATE=-1.0\nBoil: CUPS=3";
        assertThat(decode(book, packets)).isEqualTo(values);
        assertThat(Cli.run("check", book).err())
                .contains(
                        "kettle.xlsx[Changes]: this sheet is not read",
                        "kettle.xlsx[Old]: this sheet is hidden",
                        "kettle.xlsx[HK]: what is hidden is read too: row 6",
                        "kettle.xlsx[HK]:6: PLATE: Red High: the spreadsheet has made a date");
        assertThat(decode(
                        file(
                                "kettle.yaml",
                                Cli.run("convert", book, "--to", "yaml").out()),
                        packets))
                .isEqualTo(values);

        Path recording = folder.resolve("run.umb");
        Cli live = Cli.run("monitor", book, "--link", "sim", "--for", "2s", "--record", recording, "--format", "csv");
        Files.delete(book);
        assertThat(live.out()).contains("PLATE", "degC", "CUPS");
        assertThat(Cli.run("export", recording, "--format", "csv").out()).isEqualTo(live.out());
        assertThat(Cli.run("check", recording).err()).contains("is a recording");
    }

    @Test
    void aTableIsNoOverlayAndNeedsHeadings() {
        assertThat(Cli.run("check", "mermag", "--overlay", file("hk.csv", THREE_COLUMNS + "A,uint,8"))
                        .err())
                .contains("cannot be an overlay");
        assertThat(check("time,volts\n1,2").err()).contains("hk.csv is not a table of fields");
        assertThat(check("name: lamp\npackets: [{name: P, fields: [{name: A, type: u8}]}]")
                        .status())
                .isZero();
    }

    /** The values are from the file of converted values that CCSDSPy keeps beside this table (BSD-3). */
    @Test
    void ccsdspysTableGivesItsPublishedValues() {
        Path table = ReferenceData.file("teams/field-table");
        Path packets = table.resolve("packets.bin");
        // The table does not say that one field is little-endian.
        Path overlay = file("order.yaml", "parameters: {pkt1_uint16_osc: {type: u16le}}");
        List<String> decoded = Cli.run("decode", table, packets, "--format", "jsonl", "--overlay", overlay)
                .out()
                .lines()
                .map(line -> summary(Cli.json(line)).replaceAll("\\w+=", ""))
                .toList();
        assertThat(decoded).hasSize(1448).allMatch(line -> line.matches("defs:( \\w+){5}( \\[\"no-label\"])?"));
        assertThat(Stream.of(0, 1, 24, 28, 29, 57, 58, 63).map(decoded::get))
                .containsExactly(
                        "defs: 15465600 0 DEFAULT 39016 BELOW",
                        "defs: 15465604 63897 DEFAULT 39011 BELOW",
                        "defs: 15465719 26214 DEFAULT 39024 INVALID",
                        "defs: 15465739 19660 DEFAULT 39020 EQUAL",
                        "defs: 15465744 18022 DEFAULT 39021 ABOVE",
                        "defs: 15465883 37683 INVALID 39023 ABOVE",
                        "defs: 15465888 36044 POSITIVE 39026 ABOVE",
                        "defs: 15465913 27852 NEGATIVE 39024 ABOVE");

        // The table gives its eight samples of 32 bits a size of 4 and one offset. They must not be shown so.
        assertThat(Cli.run("check", table).err())
                .contains("defs.csv:7: pkt1_uint32_sprsmp[0]: 8 elements all start at bit 104");
        String corrected = TextFiles.read(table.resolve("defs.csv"))
                .text()
                .replaceFirst("(?s)\\[0],uint,104.*", ",uint(8),104,32,");
        assertThat(Cli.run("decode", file("defs.csv", corrected), packets, "--format", "jsonl")
                        .out()
                        .lines()
                        .findFirst())
                .map(line -> summary(Cli.json(line)))
                .get()
                .asString()
                .endsWith("[1957748632,1957748707,1957748773,1957748796,1957748844,1957748903,1957748925,1957748960]");
    }
}
