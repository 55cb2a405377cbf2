package space.umbilical.instrument.cassis.simulator;

import java.util.List;
import java.util.stream.Stream;
import space.umbilical.bits.Checksum;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.TaggedParameter;

/**
 * The constants that the manual leaves open. The simulator takes them from the definition, so that it still understands
 * the console after an overlay has corrected them.
 *
 * @param uncounted the bytes of a command that its first length does not count
 * @param lengthAdds what the length of a parameter counts besides its value
 */
record FrameConstants(int uncounted, int lengthAdds, long commandCrcInit, long telemetryCrcInit) {
    static FrameConstants of(Definition definition) {
        List<Layout> commands =
                definition.commands().stream().map(CommandDefinition::layout).toList();
        return new FrameConstants(
                roles(commands, FieldRole.Length.class)
                        .map(FieldRole.Length::uncounted)
                        .findFirst()
                        .orElse(4),
                commands.stream()
                        .flatMap(layout -> TaggedParameter.of(layout).stream())
                        .map(parameter -> (int) parameter.lengthAdds())
                        .findFirst()
                        .orElse(0),
                crcInit(commands),
                crcInit(definition.packets().stream()
                        .map(PacketDefinition::layout)
                        .toList()));
    }

    private static long crcInit(List<Layout> layouts) {
        return roles(layouts, FieldRole.ChecksumField.class)
                .filter(check -> check.algorithm() == Checksum.CRC16)
                .map(FieldRole.ChecksumField::init)
                .findFirst()
                .orElse(Checksum.CRC16.standardInit());
    }

    private static <R extends FieldRole> Stream<R> roles(List<Layout> layouts, Class<R> kind) {
        return layouts.stream()
                .flatMap(layout -> layout.fields().stream())
                .map(Field::role)
                .filter(kind::isInstance)
                .map(kind::cast);
    }
}
