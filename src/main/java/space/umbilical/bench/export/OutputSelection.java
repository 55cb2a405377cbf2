package space.umbilical.bench.export;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.codec.DecodedFields;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.formats.text.LineWriter;

/**
 * What of the telemetry is written, and how.
 *
 * @param packets mnemonics; all packets if there are none
 * @param parameters mnemonics; all values and series if there are none
 */
public record OutputSelection(Format format, Set<String> packets, List<String> parameters) {
    public enum Format {
        TABLE,
        JSONL,
        CSV,
        /** The science arrays alone, as CSV. */
        SERIES,
        /** Like {@link #SERIES}, with the derived series and a column of flags. */
        SCIENCE,
        /** The packets' bytes, back to back. */
        RAW;

        @Override
        public String toString() {
            return Names.word(this);
        }
    }

    /** From names as they are typed. Throws {@link InputException}. */
    public static OutputSelection of(
            Format format, List<String> packets, List<String> parameters, Definition definition) {
        if (!parameters.isEmpty() && format != Format.CSV && format != Format.JSONL) {
            throw new InputException("Parameters can be chosen for csv and jsonl, and the format is " + format);
        }
        List<Field> known = definition.parameters();
        return new OutputSelection(
                format,
                packets.stream().map(typed -> definition.packet(typed).name()).collect(Collectors.toSet()),
                parameters.stream()
                        .map(typed -> Names.find(typed, known, "parameter").name())
                        .distinct()
                        .toList());
    }

    /** Writes any heading at once, and then what it is given. */
    public Consumer<TelemetryItem> printer(LineWriter out, Definition definition) {
        Consumer<TelemetryItem> printer = switch (format) {
            case TABLE -> new TablePrinter(out);
            case JSONL -> new JsonPrinter(out, Set.copyOf(parameters));
            case CSV ->
                !parameters.isEmpty()
                        ? WideCsvPrinter.ofParameters(out, parameters)
                        : packets.size() == 1
                                ? WideCsvPrinter.ofPacket(
                                        out, definition, packets.iterator().next())
                                : new LongCsvPrinter(out);
            case SERIES, SCIENCE -> new SeriesCsvPrinter(out, format == Format.SCIENCE);
            case RAW ->
                item -> {
                    if (item instanceof TelemetryItem.PacketItem packetItem
                            && !packetItem.packet().isReassembled()
                            // A selection by name takes no segments, so it gets the joined packet in their place.
                            && (packetItem.packet().isAsReceived() || !packets.isEmpty())) {
                        out.bytes(packetItem.bytes());
                    }
                };
        };
        return item -> {
            if (takes(item)) {
                printer.accept(item);
            }
        };
    }

    private boolean takes(TelemetryItem item) {
        if (!(item instanceof TelemetryItem.PacketItem packetItem)) {
            return packets.isEmpty() && parameters.isEmpty();
        }
        DecodedFields fields = packetItem.packet().fields();
        return (packets.isEmpty() || packets.stream().anyMatch(packetItem.packet()::is))
                && (parameters.isEmpty()
                        || parameters.stream()
                                .anyMatch(name -> fields.item(fields.plan().slot(name)) >= 0));
    }
}
