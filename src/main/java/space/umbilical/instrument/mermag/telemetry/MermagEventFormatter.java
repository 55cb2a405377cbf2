package space.umbilical.instrument.mermag.telemetry;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.Packet;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.monitoring.EventFormatter;

/**
 * Adds what a text template cannot: an anomaly's values in the unit of its channel, and the names of the error flags
 * that are set.
 */
public final class MermagEventFormatter implements EventFormatter {
    private static final Set<String> FLAGGED = Set.of("YME51814", "YME51820", "YME51815", "YME51816");

    private final SurveillanceTable surveillance;

    public MermagEventFormatter(SurveillanceTable surveillance) {
        this.surveillance = surveillance;
    }

    @Override
    public String text(Packet packet) {
        DecodedFields fields = packet.fields();
        if (FLAGGED.stream().anyMatch(packet::is)) {
            String errors = fields.values().stream()
                    .filter(v -> "Error".equals(v.symbol()))
                    .map(v -> v.field().title())
                    .collect(joining(", "));
            return packet.describe() + (errors.isEmpty() ? "" : ": " + errors);
        }
        if (!packet.is("YME51818")
                || !Stream.of("NME02030", "NME08113", "NME08116", "NME08117", "NME08118")
                        .allMatch(name -> fields.find(name).isPresent())) {
            return packet.describe();
        }
        return surveillance.channels().stream()
                .filter(channel ->
                        channel.sensor().id() == fields.raw("NME02030") && channel.number() == fields.raw("NME08113"))
                .findFirst()
                .map(channel -> {
                    SurveillanceParameter scale = channel.lower();
                    UnaryOperator<String> value = name -> scale.text(scale.fromArgument(fields.raw(name)));
                    return "Housekeeping anomaly: %s read %s, with on-board limits %s and %s"
                            .formatted(
                                    scale.title().replace(" lower limit", ""),
                                    value.apply("NME08116"),
                                    value.apply("NME08117"),
                                    value.apply("NME08118"));
                })
                .orElseGet(packet::describe);
    }
}
