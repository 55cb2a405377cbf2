package space.umbilical.formats.cosmos;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import space.umbilical.Fixtures;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.DisabledItem;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.plugin.Instrument;

/** Builds targets from text. */
final class CosmosTargets {
    static final Path PUMP = Fixtures.resource("imports/cosmos/targets/PUMP");

    private CosmosTargets() {}

    /** The target T with this definition file, and more files as pairs of a path and a text. */
    static Instrument target(String text, String... more) {
        List<SourceFile> files = new ArrayList<>(List.of(new SourceFile("p/targets/T/cmd_tlm/t.txt", text)));
        for (int i = 0; i < more.length; i += 2) {
            files.add(new SourceFile(CosmosFiles.beside("p/targets/T/", more[i]), more[i + 1]));
        }
        return Instrument.of(new DefinitionSource(List.of(files)));
    }

    /** The reason for each disabled item, by its name. */
    static Map<String, String> disabled(Instrument instrument) {
        return instrument.definition().disabled().stream()
                .collect(Collectors.toMap(DisabledItem::name, DisabledItem::reason));
    }

    /** The packet's name, then NAME=RAW for each value. */
    static String decode(Instrument instrument, String hex) {
        Packet packet = instrument.telemetry().decode(Fixtures.bytes(hex));
        assertThat(packet.fields().problems()).isEmpty();
        return packet.definition().name() + " "
                + packet.fields().values().stream()
                        .map(value -> value.field().name() + "=" + value.rawText())
                        .collect(joining(" "));
    }
}
