package space.umbilical.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.SoakProfile;
import space.umbilical.definition.InputException;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.plugin.Instrument;

/** A damaged table must give a definition or a clear refusal, and never another exception. */
class FieldTableFuzzTest {
    private static final String TABLE = """
        Byte order: little
        packet,apid,name,type,size,offset,count,unit,gain,calibration,limits,fixed value
        HK,1,ID,uint8,8,0,,,,,,7
        ,,LID,uint,3,8,,,,0=Shut; 1..3=Open
        ,,U,int16,16,16,,V,0.5,,2..9
        ,,T,float,32,32,,K,,"1, 2, 3",0 1 2 3
        SCI,2,N,uint8,8,,,,,"{""0"":1,""1"":2}"
        ,,TEXT,char[4],32
        ,,DATA,uint16,16,,N,,,2*x + 1
        ,,REST,bytes,8,,expand
        """;

    private static final List<String> TROUBLESOME = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "524336",
            "99999999999999999999",
            "expand",
            "uint(N)",
            "A[0]",
            "spare",
            "f64le",
            "{\"\"}",
            "{}",
            "..",
            "`",
            "#REF!",
            "#MERGED(8)",
            "CCSDS_APID",
            "APID: 3",
            "name",
            "string",
            "\"",
            ",",
            "\n",
            "<",
            "XFD1048576");

    @TempDir
    Path folder;

    /** Replaces a word by a troublesome one, or by another word of the text. */
    private static String mutate(String text, Random random) {
        List<MatchResult> words =
                Pattern.compile("[\\w.]+|(?<=,)(?=,)").matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        return text.substring(0, word.start())
                + (random.nextBoolean()
                        ? TROUBLESOME.get(random.nextInt(TROUBLESOME.size()))
                        : words.get(random.nextInt(words.size())).group())
                + text.substring(word.end());
    }

    /** What has been imported must also be valid as YAML. */
    private static boolean isAccepted(Path file) {
        DefinitionSource source;
        try {
            source = DefinitionSource.read(file, List.of());
            Instrument.of(source).telemetry().decode(bytes("00 02 C0 00 00 08 01 61 62 63 64 01 02 03 04"));
        } catch (InputException e) {
            assertThat(e.getMessage()).contains(String.valueOf(file.getFileName()));
            return false;
        }
        assertThat(instrument(source.yaml()).definition().packets())
                .hasSameSizeAs(source.build().packets());
        return source.build().disabled().isEmpty();
    }

    @Test
    void damagedCsv() throws IOException {
        int rounds = SoakProfile.rounds(300, 20_000);
        int accepted = 0;
        Random random = new Random(1);
        for (int i = 0; i < rounds; i++) {
            accepted += isAccepted(Files.writeString(folder.resolve("hk.csv"), mutate(mutate(TABLE, random), random)))
                    ? 1
                    : 0;
        }
        assertThat(100 * accepted / rounds).isBetween(10, 90);
    }

    @Test
    void damagedWorkbooks() throws IOException {
        int rounds = SoakProfile.rounds(60, 5000);
        int accepted = 0;
        Random random = new Random(2);
        Path file = folder.resolve("kettle.xlsx");
        try (ZipFile original = new ZipFile(resource("tables/kettle.xlsx").toFile())) {
            for (int i = 0; i < rounds; i++) {
                String damaged = List.of("sheet2.xml", "sheet2.xml", "workbook.xml", "styles.xml", "sharedStrings.xml")
                        .get(i % 5);
                try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                    for (ZipEntry part : original.stream().toList()) {
                        String xml = new String(original.getInputStream(part).readAllBytes(), UTF_8);
                        zip.putNextEntry(new ZipEntry(part.getName()));
                        zip.write((part.getName().endsWith(damaged) ? mutate(xml, random) : xml).getBytes(UTF_8));
                    }
                }
                accepted += isAccepted(file) ? 1 : 0;
            }
        }
        assertThat(100 * accepted / rounds).isBetween(10, 90);
    }
}
