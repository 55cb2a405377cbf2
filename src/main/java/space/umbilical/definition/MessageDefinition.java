package space.umbilical.definition;

import java.util.List;
import java.util.stream.Stream;

/** A kind of packet in either direction. */
public sealed interface MessageDefinition extends Named permits PacketDefinition, CommandDefinition {
    Layout layout();

    Documentation notes();

    /** Every assumption that its layout rests on: its own, its headers' and its fields'. */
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
