package space.umbilical.definition;

import java.util.List;
import java.util.stream.Stream;

/** The definition of a telemetry packet or a telecommand. */
public sealed interface MessageDefinition extends Named permits PacketDefinition, CommandDefinition {
    Layout layout();

    Documentation notes();

    @Override
    default String qualifiedName() {
        return notes().qualifiedName();
    }

    /** The reasons for all assumptions in this layout: its own, and those of its headers and fields. */
    default List<String> assumptions() {
        return Stream.of(
                        Stream.of(notes().assumed()),
                        layout().assumed().stream(),
                        layout().fields().stream().map(field -> field.notes().assumed()))
                .flatMap(reasons -> reasons)
                .filter(reason -> !reason.isEmpty())
                .distinct()
                .toList();
    }
}
