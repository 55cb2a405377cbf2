package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.instrument;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Cli;
import space.umbilical.ReferenceData;
import space.umbilical.SoakProfile;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Named;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** Folders, names, inheritance and headers of XTCE. The expected bytes and values are model-written from the files. */
class XtceStructureTest {
    private static final Instrument CRAFT = load("craft");
    private static final Instrument CONVERTED = instrument(CRAFT.source().yaml());

    @TempDir
    Path folder;

    private static Path path(String name) {
        return resource("imports/xtce-structure/" + name);
    }

    private static Instrument load(String name) {
        return Instruments.load(path(name).toString(), List.of());
    }

    /** The text of a file with one change. */
    private static String changed(String name, String old, String replacement) {
        String text = TextFiles.read(path(name)).text();
        assertThat(text).contains(old);
        return text.replace(old, replacement);
    }

    private Instrument craftWith(String name, String text) throws IOException {
        for (String file : List.of("craft.xtce", "log.xml", "types.xml")) {
            Files.copy(path("craft/" + file), folder.resolve(file));
        }
        Files.writeString(folder.resolve(name), text);
        return Instruments.load(folder.toString(), List.of());
    }

    /** The packet's name and its values behind the given number of bits. */
    private static String decoded(Instrument instrument, String hex, int headerBits) {
        Packet packet = instrument.telemetry().decode(bytes(hex));
        assertThat(packet.fields().problems()).isEmpty();
        return packet.describe()
                + packet.fields().values().stream()
                        .filter(value -> value.bitOffset() >= headerBits
                                && !value.field().notes().unlisted())
                        .map(value -> " " + value.field().name() + "=" + value.rawText())
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            01-no-base-container.xml,           Boil, level=5, 0705
            01-no-base-container.xml,           Pour, cups=5,  080105
            02-same-container-name.xml,         Boil, level=5, 0705
            10-default-without-label.xml,       Mode, m=HIGH,  0502
            11-header-in-words.xml,             Boil, level=1, 1842C000000302000001
            17-base-container-skips-parent.xml, Pour, cups=5,  080105
            """)
    void aCommandHasTheEntriesOfAllItsBaseCommands(String file, String command, String argument, String expected) {
        assertThat(bytes(encode(load(file), command, argument))).isEqualTo(bytes(expected));
    }

    @Test
    void aBaseContainerThatSkipsABaseCommandIsMarkedAsAssumed() {
        assertThat(load("17-base-container-skips-parent.xml")
                        .definition()
                        .command("Pour")
                        .assumptions())
                .singleElement()
                .asString()
                .contains("skips the container of a base command");
        assertThat(load("01-no-base-container.xml").definition().assumptions()).isEmpty();
    }

    @Test
    void aDefaultWithoutALabelIsDroppedWithAWarning() {
        Cli stop = Cli.run("encode", path("10-default-without-label.xml"), "Stop");
        assertThat(stop.out().strip()).isEqualTo("06");
        assertThat(stop.err()).contains("m has no default", "initial value 0 has no label");
        assertThat(Cli.run("encode", path("10-default-without-label.xml"), "Mode")
                        .err())
                .contains("m is missing");
    }

    @Test
    void anAssignmentToAnUnknownArgumentDisablesItsCommand() {
        Definition definition = instrument(
                        changed("01-no-base-container.xml", "argumentName=\"sub\"", "argumentName=\"sbu\""))
                .definition();
        assertThat(definition.commands()).extracting(Named::name).containsExactly("Boil");
        assertThatThrownBy(() -> definition.command("/kettle/Pour"))
                .hasMessageContaining("the argument sbu is not in the command");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Backwards,           first=1 second=2, 1803 C000 0002 02 01 02
            /craft/Backwards,    first=1 second=2, 1803 C000 0002 02 01 02
            Twice,               '',               1803 C000 0002 03 08 08
            Paired,              '',               1803 C000 0002 04 01 02
            Paired,              pair.b=7,         1803 C000 0002 04 01 07
            Preset,              '',               1803 C000 0002 04 05 06
            /craft/heater/Reset, '',               1801 C000 0000 01
            /CRAFT/pump/reset,   '',               1802 C000 0000 01
            """)
    void commandsOfAFolderAreBuiltAlsoAfterConversion(String command, String arguments, String expected) {
        for (Instrument instrument : List.of(CRAFT, CONVERTED)) {
            assertThat(bytes(encode(
                            instrument, command, arguments.isEmpty() ? new String[0] : arguments.split(" ", -1))))
                    .isEqualTo(bytes(expected));
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            0001 C000 0000 2A,          /craft/heater/Status /craft/heater/level=42
            0002 C000 0000 2B,          /craft/pump/Status /craft/pump/level=43
            0010 C000 0000 01,          Any kind=1
            0011 C000 0001 01 02,       Narrow kind=1 heat=2
            0012 C000 0000 01,          Any kind=1
            0003 C000 0001 01 07,       Timed heat=1 kind=7
            0803 C000 0003 01 0100 06,    Timed heat=1 time=256 kind=6
            0803 C000 0004 01 0100 07 09, Event heat=1 time=256 kind=7 volts=9
            0004 C000 000B 4B4554544C452D4F4E45 14 05, Beacon tag=KETTLE-ONE gain=20 heat=5
            0004 C000 000A 4B4554544C452D54574F 14,    Tagged tag=KETTLE-TWO gain=20
            0004 C000 000B 4B4554544C452D54574F 15 05, Loud tag=KETTLE-TWO gain=21 heat=5
            0005 C000 0003 09 01 0A 0B,   Report kind=9 id=1 volts=10 heat=11
            0005 C000 0004 09 02 0102 0B, Report kind=9 id=2 amps=258 heat=11
            0006 C000 0000 01,          Either kind=1
            0008 C000 0000 01,          Either kind=1
            """)
    void packetsOfAFolderAreDecodedAlsoAfterConversion(String hex, String expected) {
        assertThat(decoded(CRAFT, hex, 48)).isEqualTo(expected);
        assertThat(decoded(CONVERTED, hex, 48)).isEqualTo(expected);
    }

    @Test
    void aHeaderWithGapsStillGivesTheLengthOfAnUnknownPacket() throws IOException {
        Path capture = Files.write(
                folder.resolve("tm.bin"), bytes("0001 C000 0000 2A  0063 C000 0002 010203  0001 C001 0000 2B"));
        assertThat(Cli.run("decode", path("craft"), capture).err())
                .contains("3 packets (1 unknown, 0 damaged), 0 missing, 0 bytes skipped");
    }

    @Test
    void aShortNameThatSeveralSystemsUseIsRefusedWithTheQualifiedOnes() {
        assertThatThrownBy(() -> CRAFT.definition().command("Reset"))
                .hasMessageContaining("/craft/heater/Reset, /craft/pump/Reset");
        assertThatThrownBy(() -> CRAFT.definition().command("/craft/pump/Twice"))
                .hasMessageContaining("There is no command");
    }

    @Test
    void aQualifiedNameSelectsAParameterAndCorrectsItInAnOverlay() throws IOException {
        Path capture = Files.write(folder.resolve("tm.bin"), bytes("0011 C000 0001 01 02"));
        Path overlay = Files.writeString(
                folder.resolve("own.yaml"), "parameters: {/craft/heat: {calibration: {polynomial: [0, 10]}}}");
        assertThat(Cli.run(
                                "decode",
                                path("craft"),
                                capture,
                                "--overlay",
                                overlay,
                                "--format",
                                "csv",
                                "--packet",
                                "/craft/Narrow",
                                "--parameter",
                                "/craft/heat")
                        .out())
                .contains("heat", "Narrow,20")
                .doesNotContain("/craft");
    }

    @Test
    void filesReferToEachOther() {
        assertThat(decoded(load("03-several-files"), "01 1234", 8)).endsWith("heat=4660");
    }

    @Test
    void aChildWithoutARestrictionIsThePacket() {
        Instrument kettle = load("08-child-without-restriction.xml");
        assertThat(decoded(kettle, "01 2A", 8)).isEqualTo("Status heat=42");
        assertThat(kettle.definition().disabled()).isEmpty();
    }

    @Test
    void aPacketWithAnApidMayHaveAnyVersion() {
        assertThat(Cli.run(
                                "decode",
                                path("15-version-not-zero.xml"),
                                path("15-version-not-zero.hex"),
                                "--format",
                                "csv",
                                "--parameter",
                                "heat")
                        .out())
                .contains("Status,42", "Status,43");
    }

    @Test
    void anOverlayChoosesAnotherRootContainer() {
        assertThat(CRAFT.definition().disabled())
                .singleElement()
                .extracting(DisabledItem::reason)
                .asString()
                .contains("telemetry: {rootContainer: Line}");
        Instrument log =
                Instrument.of(CRAFT.source().withOverlay(new SourceFile("root", "telemetry: {rootContainer: Line}")));
        assertThat(decoded(instrument(log.source().yaml()), "0102", 0)).isEqualTo("Line number=258");
        assertThatThrownBy(() -> Instrument.of(
                        CRAFT.source().withOverlay(new SourceFile("root", "telemetry: {rootContainer: Lime}"))))
                .hasMessageContaining("there is no container 'Lime'; did you mean Line?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            pom.xml    # <project/>             # it starts with project, not SpaceSystem; the file is left out
            cut.xml    # <SpaceSystem name='x'> # not valid XML
            empty.xtce # ''                     # not valid XML
            more.xml   # <SpaceSystem name='x'><include href='y.xml'/></SpaceSystem> # XInclude is not followed
            """)
    void aFileThatCannotBeReadCostsNothingElse(String name, String text, String notice) throws IOException {
        Definition definition = craftWith(name, text).definition();
        assertThat(definition.commands()).hasSameSizeAs(CRAFT.definition().commands());
        assertThat(definition.notices())
                .anyMatch(found ->
                        found.toString().contains(name) && found.toString().contains(notice));
    }

    @Test
    void aTypeThatIsDefinedTwiceDisablesOnlyWhatUsesIt() throws IOException {
        Definition definition = craftWith("copy.xml", changed("craft/types.xml", "<FixedValue>80<", "<FixedValue>88<"))
                .definition();
        assertThat(definition.disabled())
                .extracting(Named::name)
                .containsExactlyInAnyOrder("Tagged", "Beacon", "Loud", "Line");
        assertThatThrownBy(() -> definition.packet("Beacon")).hasMessageContaining("'tag' is defined twice");
    }

    @Test
    void twoParametersThatGetOneNameDisableOnlyTheLaterPacket() throws IOException {
        String clash = """
                <SpaceSystem name='x'><TelemetryMetaData><ParameterSet><Parameter name='tag.bits' parameterTypeRef='/types/half'/></ParameterSet>
                <ContainerSet><SequenceContainer name='Clash'><EntryList><ParameterRefEntry parameterRef='tag.bits'/></EntryList>
                <BaseContainer containerRef='/craft/Tagged'><RestrictionCriteria><Comparison parameterRef='/craft/timed' value='1'/></RestrictionCriteria></BaseContainer>
                </SequenceContainer></ContainerSet></TelemetryMetaData></SpaceSystem>""";
        Definition definition = craftWith("x.xml", clash).definition();
        assertThatThrownBy(() -> definition.packet("Clash")).hasMessageContaining("tag.bits has another type");
        assertThat(definition.disabled()).hasSize(2);
    }

    @Test
    void aYamlFileBesideXtceIsTheInstrumentOnlyIfItNamesOne() throws IOException {
        assertThat(craftWith("notes.yaml", "limits: []").definition().name()).isEqualTo("craft");
        Files.writeString(
                folder.resolve("notes.yaml"), "name: lamp\npackets: [{name: P, fields: [{name: V, type: u8}]}]");
        assertThat(Instruments.load(folder.toString(), List.of()).definition().name())
                .isEqualTo("lamp");
    }

    @Test
    void allPacketsOfImapHiGiveValuesAlthoughTheirVersionsAndFlagsAreRandom() {
        Path set = ReferenceData.file("teams/imap-hi");
        Cli run = Cli.run(
                "decode", set, set.resolve("20231030_H45_APP_NHK.bin"), "--format", "csv", "--parameter", "CCSDS_MET");
        // Bytes 6 to 9 of the first two packets are 28B63D3F and 39B9F787.
        assertThat(run.out().lines().skip(1))
                .hasSize(100)
                .startsWith(",,H45_APP_NHK,683031871,", ",,H45_APP_NHK,968488839,");
        assertThat(run.err()).contains("sequence flags are not trusted", "100 packets (0 unknown, 0 damaged)");
    }

    /** Each round gives one attribute the value of another, or an odd one. The XML stays well formed. */
    @Test
    void oneBadAttributeNeverRefusesTheWholeSet() {
        List<SourceFile> files = CRAFT.source().layers().get(0);
        List<String> odd =
                List.of("", "0", "-1", "1.5", "65", "1e99", "99999999999", "a.b", "/", "..", "{", "[1]", "true", "x y");
        Random random = new Random(18);
        for (int round = 0; round < SoakProfile.rounds(60, 2000); round++) {
            int index = random.nextInt(3) == 0 ? 2 : 0;
            String text = files.get(index).text();
            List<MatchResult> values = Pattern.compile("(?<!SpaceSystem name=\")(?<==\")[^\"]*")
                    .matcher(text)
                    .results()
                    .toList();
            MatchResult old = values.get(random.nextInt(values.size()));
            String value = random.nextBoolean()
                    ? odd.get(random.nextInt(odd.size()))
                    : values.get(random.nextInt(values.size())).group();
            List<SourceFile> mutated = new ArrayList<>(files);
            mutated.set(
                    index,
                    new SourceFile(
                            files.get(index).name(),
                            text.substring(0, old.start()) + value + text.substring(old.end())));
            assertThatCode(() -> instrument(Instrument.of(new DefinitionSource(List.of(mutated)))
                            .source()
                            .yaml()))
                    .as("'%s' for '%s' at %s", value, old.group(), old.start())
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void aCoreFlightSystemCommandGetsItsLengthAndCount() {
        Instrument nos3 = Instruments.load(ReferenceData.file("teams/nos3").toString(), List.of());
        // The checksum in the last byte is a fixed zero in these files.
        assertThat(nos3.commands()
                        .encode(CommandRequest.of("CFE_ES_NOOP"), 5)
                        .orThrow()
                        .bytes())
                .isEqualTo(bytes("1806 0005 0001 0000"));
    }
}
