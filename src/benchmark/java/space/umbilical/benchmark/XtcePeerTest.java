package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import space.umbilical.ReferenceData;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.plugin.Instrument;

/** What Yamcs can use of an XTCE set is usable here, with the same bytes and values. */
class XtcePeerTest {
    private static final double GOAL = 0.97;

    /**
     * Yamcs counts leap seconds from the epoch 1970-01-01, which is meant as Unix time. It also gives no bytes to a
     * binary of size 0, which is meant as the rest of the packet.
     */
    private static final Set<String> MEANT_TO_DIFFER =
            Set.of("/OreSat0/Beacon", "/PDU/CF_SPACE_TO_GND_PDU/CF_SPACE_TO_GND_PDU", "/PDU/CMD/CF_GND_TO_SPACE_PDU");

    /** For array types of XTCE 1.1, which have their sizes in the entries. */
    private static final String ONE_DIMENSION = """
            <xtce:DimensionList><xtce:Dimension><xtce:StartingIndex><xtce:FixedValue>0</xtce:FixedValue></xtce:StartingIndex>\
            <xtce:EndingIndex><xtce:FixedValue>0</xtce:FixedValue></xtce:EndingIndex></xtce:Dimension></xtce:DimensionList>""";

    @TempDir
    Path folder;

    /** The counts are those of Yamcs. They make sure that the comparison does not pass by leaving things out. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            teams/quickstart, 2, 3
            teams/pus, 18, 19
            teams/nos3, 40, 274
            teams/fprime, 115, 47
            teams/govsat, 215, 0
            teams/oresat, 1, 28
            teams/imap-hi, 3, 0
            xtce, 13, 0
            codice, 1, 0
            jpss, 1, 0
            swe, 1, 0
            """)
    void aPublicSet(String name, int packets, int commands) throws IOException {
        XtceComparison comparison = compare(adapted(ReferenceData.file(name)));
        assertThat(comparison.packets.usableInYamcs()).isGreaterThanOrEqualTo(packets);
        assertThat(comparison.commands.usableInYamcs()).isGreaterThanOrEqualTo(commands);
    }

    @Test
    void theRecordedPacketsOfImapHiHaveTheSameValues() throws IOException {
        Path set = ReferenceData.file("teams/imap-hi");
        Yamcs yamcs = new Yamcs(XtceComparison.files(adapted(set)));
        Instrument ours = Instrument.of(DefinitionSource.read(set, List.of())
                .withOverlay(new SourceFile("whole", "telemetry: {segments: ignore}")));
        byte[] all = Files.readAllBytes(set.resolve("20231030_H45_APP_NHK.bin"));
        int compared = 0;
        for (int at = 0; at < all.length; at += 108) {
            compared += yamcs.compare(ours.telemetry().decode(Arrays.copyOfRange(all, at, at + 108)));
        }
        assertThat(compared).isGreaterThan(7500);
    }

    static Stream<Path> smallSets() throws IOException {
        try (Stream<Path> files = Files.list(resource("imports/xtce-structure"))) {
            return files.filter(file -> !file.toString().endsWith(".hex")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("smallSets")
    void aSmallSet(Path set) throws IOException {
        XtceComparison comparison = compare(set);
        assertThat(comparison.packets.same + comparison.commands.same).isPositive();
    }

    private static XtceComparison compare(Path set) throws IOException {
        XtceComparison comparison = new XtceComparison(set);
        System.out.println(comparison.report().lines().findFirst().orElseThrow());
        for (XtceComparison.Tally tally : List.of(comparison.packets, comparison.commands)) {
            assertThat(tally.different.keySet()).as(comparison.report()).isSubsetOf(MEANT_TO_DIFFER);
            assertThat((double) tally.same)
                    .as(comparison.report())
                    .isGreaterThanOrEqualTo(GOAL * (tally.usableInYamcs() - tally.different.size()));
        }
        return comparison;
    }

    /** A copy of the set without the spellings for which Yamcs refuses a whole file. Both programs get that copy. */
    private Path adapted(Path set) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(set.getFileName()));
        for (Path file : XtceComparison.files(set)) {
            Files.writeString(
                    copy.resolve(file.getFileName()),
                    Files.readString(file)
                            .replace("encoding=\"signed\"", "encoding=\"twosComplement\"")
                            .replace("encoding=\"IEEE754\"", "encoding=\"IEEE754_1985\"")
                            .replace("SWE_SCIENCE.", "SWE_SCIENCE_")
                            // Yamcs decodes this second view of the packet's time only inside its server.
                            .replaceAll("(?s)<ParameterRefEntry parameterRef=\"pus-time\">.*?</ParameterRefEntry>", "")
                            .replaceAll(
                                    "(?s)<xtce:(TransmissionConstraintList|VerifierSet|AlgorithmSet)>.*?</xtce:\\1>",
                                    "")
                            .replaceAll(
                                    "(<xtce:Array(Parameter|Argument)Type [^>]*)/>",
                                    "$1>" + ONE_DIMENSION + "</xtce:Array$2Type>"));
        }
        return copy;
    }
}
