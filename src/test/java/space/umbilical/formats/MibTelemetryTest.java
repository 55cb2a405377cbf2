package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static space.umbilical.Fixtures.bytes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Named;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** Choices, deduced parameters and synthetic parameters of a MIB. The packets and their values are model-written. */
class MibTelemetryTest {
    private static MibFiles parameters() {
        return new MibFiles()
                .table(
                        "pcf",
                        "KEY|Key|||3|4",
                        "N|Count|||3|4",
                        "U|Voltage|7|V|3|12||||N|R|HALF",
                        "I|Current|8||4|4",
                        "MODE|Mode|||2|8||||S|R|MODES",
                        "TEN|Constant|||3|4||||N|C|||||10",
                        "ANY|Deduced|||11|0")
                .table("mcf", "HALF|Half|0|0.5")
                .table("txf", "MODES|Modes|U|2")
                .table("txp", "MODES|0|0|OFF", "MODES|1|1|ON");
    }

    private static MibFiles variable(String... rows) {
        return parameters()
                .table("pid", "3|25|10|0|0|1|HK||100|9||1000")
                .table("tpcf", "1|HK")
                .table("vpd", rows);
    }

    /** U is 50 V from 100 counts, I is -4 and MODE is 1. */
    private static MibFiles synthetic(String row, String program) {
        return parameters()
                .table("pcf", row)
                .table("pid", "3|25|10|0|0|1|HK||-1|9", "3|26|10|0|0|2|Other||-1|9")
                .table("plf", "U|1|9|0", "I|1|11|0", "MODE|1|12|0", "N|2|9|0")
                .program("S", program);
    }

    private static DecodedFields decode(Instrument mib, String data) {
        int length = bytes(data).length + 2;
        return mib.telemetry()
                .decode(bytes("080A C000 %04X 10 03 19 %s".formatted(length, data)))
                .fields();
    }

    private static String value(DecodedFields fields, String name) {
        return fields.find(name).orElseThrow().toString();
    }

    private static List<String> problems(DecodedFields fields) {
        return fields.problems().stream().map(Finding::toString).toList();
    }

    @Test
    void aChoiceAtAFixedPlaceGivesAPacketForEachStructure() {
        MibFiles files = variable("100|1|KEY|||Y", "1|1|U", "1|2|I", "2|1|MODE", "2|2|U", "3|1|NOTHING");
        for (Instrument mib : files.loadedAndConverted()) {
            assertThat(mib.definition().packets()).extracting(Named::name).containsExactly("HK", "HK.1", "HK.2");
            assertThat(decode(mib, "01 0064 FC").numbers("U")).containsExactly(50);
            assertThat(decode(mib, "01 0064 FC").numbers("I")).containsExactly(-4);
            assertThat(decode(mib, "02 01 0010").numbers("U")).containsExactly(8);
            assertThat(problems(decode(mib, "02 01 0010"))).isEmpty();
            assertThat(problems(decode(mib, "03 01 0010")))
                    .singleElement()
                    .asString()
                    .contains("no usable structure for KEY = 3");
        }
    }

    @Test
    void theNumberOfAStructureMayHaveAnySpellingAndARowWithoutOneIsReported() {
        Instrument mib =
                variable("100.0|1|KEY|||Y", "01|1|U", "1.0|2|I", "n/a|3|MODE").load();
        assertThat(decode(mib, "01 0064 FC").numbers("I")).containsExactly(-4);
        assertThat(mib.definition().notices())
                .anyMatch(notice -> notice.message().contains("'n/a' is not a number"));
    }

    @Test
    void aChoiceInsideAGroupSelectsAStructureInEachRepetition() {
        MibFiles files = variable("100|1|N|1", "100|2|KEY|||Y", "100|3|MODE", "1|1|U", "2|1|I");
        for (Instrument mib : files.loadedAndConverted()) {
            DecodedFields fields = decode(mib, "03 02FC 010064 0205 01");
            assertThat(fields.numbers("I")).containsExactly(-4, 5);
            assertThat(fields.numbers("U")).containsExactly(50);
            assertThat(value(fields, "MODE")).isEqualTo("ON");
            assertThat(problems(fields)).isEmpty();
            assertThat(Finding.errors(decode(mib, "01 09 0064 01").problems())).contains("KEY = 9");
        }
    }

    @Test
    void aChoiceAmongManyStructuresStillNamesAnUnknownKey() {
        MibFiles files = variable("100|1|N|1", "100|2|KEY|||Y");
        IntStream.range(0, 125).filter(i -> i != 50).forEach(i -> files.table("vpd", 2 * i + "|1|I"));
        Instrument mib = files.load();
        for (int key = 0; key < 256; key++) {
            assertThat(problems(decode(mib, "01 %02X 05".formatted(key))))
                    .as("key " + key)
                    .hasSize(key % 2 == 0 && key < 250 && key != 100 ? 0 : 1);
        }
    }

    @Test
    void theSimulatorSendsOnlyKeysThatSelectSomething(@TempDir Path folder) {
        Path mib = parameters()
                .table("pid", "3|25|10|0|0|1|Fixed||100|9", "3|26|10|0|0|2|Repeated||101|9")
                .table("vpd", "100|1|KEY|||Y", "101|1|N|1", "101|2|KEY|||Y", "7|1|U", "9|1|I")
                .writeTo(folder);
        Cli run = Cli.run("monitor", mib, "--link", "sim", "--speed", "max", "--for", "5s");
        assertThat(run.out()).contains("SPID1.7", "SPID1.9", "SPID2");
        assertThat(run.err()).contains("0 unknown, 0 damaged");
    }

    @Test
    void aDeducedParameterIsTheOneWhoseIdComesBeforeIt() {
        for (Instrument mib :
                variable("100|1|N|2", "100|2|KEY||||Y", "100|3|ANY").loadedAndConverted()) {
            DecodedFields fields = decode(mib, "02 08FC 070064");
            assertThat(fields.numbers("I")).containsExactly(-4);
            assertThat(fields.numbers("U")).containsExactly(50);
            assertThat(Finding.errors(decode(mib, "01 09 00").problems())).contains("no usable parameter for KEY = 9");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5/2 | U * I; | -200",
                "5/2 | return (U.raw - U.eng - TEN); # a comment | 40",
                "5/2 | VAR_A := U / 4; VAR_A := VAR_A + .5; return(VAR_A * 2.); | 26",
                "5/2 | 100 / U / 2 - 1 - 1 | -1",
                "5/2 | if (I + 4 == 0) then 7; else U / (I + 4); endif; | 7",
                "5/2 | if I > 0 then 1; else if MODE.raw <> 1 then 2; else 3; endif; endif; | 3",
                "5/2 | VAR := 1; IF I < 0 THEN VAR := 2; ENDIF; if U < 0 then VAR := 5; endif; VAR * $U; | 100",
                "5/2 | if U > 0 land I > 0 then return 1; endif; return 2 * I ** 2; | 32",
                "5/2 | arctan(U / 50) * 4 | 3.14159265",
                "3/12 | (U.raw and 0x0F) or (MODE.raw << 4) | 20",
                "3/12 | U.raw xor 5 | 97",
                "3/12 | U.raw % 7 + (U.raw >> 2) | 27",
                "4/12 | U / I | -12",
                "1/0 | U.raw and 4 | 1",
                "1/0 | lnot (U > 1) lor FALSE | 0"
            })
    void aSyntheticParameterIsComputedInThePacketOfItsInputs(String type, String program, double expected) {
        MibFiles files = synthetic("S|Synthetic|||" + type.replace('/', '|') + "||||N|D", program);
        for (Instrument mib : files.loadedAndConverted()) {
            assertThat(decode(mib, "0064 FC 01").numbers("S")).containsExactly(new double[] {expected}, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GVAR_N := GVAR_N + 1; GVAR_N; | keeps 'GVAR_N' from one packet to the next (S:1)",
                "U.time; | reads 'U.time'",
                "S + U; | its own earlier value",
                "U + N; | no one packet holds",
                "U + KEY; | needs 'KEY'",
                "U + X; | 'X', which is not in pcf.dat",
                "MODE == 1; | the text of 'MODE'",
                "if U > 0 then 1; endif; | not give a value in every case",
                "U; I; | its result is unclear",
                "U.raw and 1 or 2; | needs parentheses",
                "U.raw >> 1 > 2; | needs parentheses",
                "-U ** 2; | needs parentheses",
                "U + 010; | has '010'",
                "system_time(U); | calls 'system_time'",
                "(U + ; | has ';'"
            })
    void aProgramThatIsNoPlainFormulaDisablesOnlyItsParameter(String program, String reason) {
        Definition definition =
                synthetic("S|Synthetic|||5|2||||N|D", program).load().definition();
        assertThat(definition.packets()).hasSize(2);
        assertThat(definition.disabled())
                .filteredOn(item -> item.name().equals("S"))
                .singleElement()
                .extracting(DisabledItem::reason)
                .asString()
                .contains(reason);
    }

    @Test
    void aSyntheticParameterHasItsCalibrationItsTextsAndItsLimits(@TempDir Path folder) {
        Path path = synthetic("S|Synthetic||W|3|12||||N|D|HALF", "U.raw / 2;")
                .table("pcf", "EARLY|Reads a later one|||2|8||||S|D|MODES", "LATE|Late|||5|2||||N|D|HALF")
                .program("EARLY", "LATE == 13;")
                .program("LATE", "S + 1;")
                .table("ocf", "S|1|1|C|R")
                .table("ocp", "S|1|H|0|20")
                .writeTo(folder);
        Instrument mib = Instruments.load(path.toString(), List.of());
        DecodedFields fields = decode(mib, "0064 FC 01");
        assertThat(fields.numbers("S")).containsExactly(25);
        assertThat(value(fields, "EARLY")).isEqualTo("ON");
        assertThat(mib.definition().limitSets().get(0).limits().get("S").alarm())
                .isEqualTo(new Limit.Band(0, 20));
        assertThat(mib.definition().assumptions()).anyMatch(one -> one.reason().contains("divides one integer"));

        Path recording = folder.resolve("r.umb");
        Cli.run("monitor", path, "--link", "sim", "--speed", "max", "--for", "12s", "--record", recording);
        assertThat(Cli.run("export", recording, "--format", "jsonl").out()).contains("\"LATE\"");
    }

    @Test
    void aSyntheticParameterDecidesTheValidityOfAnother() {
        Instrument mib = synthetic("S|Synthetic|||1|0||||N|D", "U > 10 land I < 0;")
                .table("pcf", "T|Temperature|||3|4||S")
                .table("plf", "T|1|13|0")
                .load();
        assertThat(decode(mib, "0064 FC 01 07").find("T").orElseThrow().isInvalid())
                .isFalse();
        assertThat(decode(mib, "0064 04 01 07").find("T").orElseThrow().isInvalid())
                .isTrue();
    }

    @Test
    void noProgramStopsTheImportOrDisablesAPacket() {
        List<String> words = List.of(
                ("U I.raw S TEN VAR VAR := 1 2.5 + - * / ** % ( ) ; ; if then else endif return land or << < sin lnot"
                                + " # ` { \" $ 1e999")
                        .split(" ", -1));
        List<String> valid =
                List.of("VAR := U * 2 ; if ( I.raw < 1 ) then VAR := VAR + TEN ; else return sin ( U ) ; endif ; VAR ;"
                        .split(" ", -1));
        Random random = new Random(18);
        int usable = 0;
        for (int round = 0; round < 300; round++) {
            List<String> program = new ArrayList<>(valid);
            for (int change = random.nextInt(3); change >= 0; change--) {
                program.set(
                        random.nextInt(program.size()),
                        random.nextInt(4) == 0 ? "" : words.get(random.nextInt(words.size())));
            }
            Instrument mib = synthetic("S|Synthetic|||5|2||||N|D", String.join(" ", program))
                    .load();
            assertThat(mib.definition().packets()).as("%s", program).hasSize(2);
            usable += decode(mib, "0064 FC 01").find("S").isPresent() ? 1 : 0;
        }
        assertThat(usable).isBetween(5, 200);
    }

    @Test
    void anyRowsOfAVariableLayoutGiveAPacketOrAReason() {
        List<String> names = List.of("KEY", "N", "U", "I", "MODE", "ANY");
        Random random = new Random(18);
        int usable = 0;
        for (int round = 0; round < 200; round++) {
            MibFiles files = variable("100|0|N").table("pid", "3|26|10|0|0|2|Other||-1|9");
            for (int row = 1; row < 8; row++) {
                files.table(
                        "vpd",
                        "%s|%s|%s|%s||%s|%s"
                                .formatted(
                                        row < 4 ? 100 : random.nextInt(3),
                                        row,
                                        names.get(random.nextInt(names.size())),
                                        random.nextInt(6) == 0 ? 1 : 0,
                                        random.nextInt(4) == 0 ? "Y" : "N",
                                        random.nextInt(3) == 0 ? "Y" : "N"));
            }
            Instrument mib = files.load();
            decode(mib, "01 %02X %02X 0102 0100 07".formatted(random.nextInt(3), random.nextInt(3)));
            boolean present = mib.definition().packets().stream()
                    .anyMatch(packet -> packet.name().equals("HK"));
            assertThat(mib.definition().disabled().stream()
                            .anyMatch(item -> item.name().equals("HK")))
                    .isNotEqualTo(present);
            usable += present ? 1 : 0;
        }
        assertThat(usable).isBetween(20, 190);
    }
}
