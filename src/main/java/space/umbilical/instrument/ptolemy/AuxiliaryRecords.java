package space.umbilical.instrument.ptolemy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.monitoring.SampleSeries;

/** Sorts the records of an auxiliary packet by their channel. */
public final class AuxiliaryRecords {
    /** The suffix that distinguishes a channel's 16-bit auxiliary readings from its 8-bit reading in housekeeping. */
    public static final String SUFFIX = " aux";

    private AuxiliaryRecords() {}

    /** A series for each channel, under its mnemonic and {@link #SUFFIX}. */
    static List<SampleSeries> series(Packet packet) {
        DecodedFields fields = packet.fields();
        List<FieldValue> channels = fields.values(fields.plan().slot("Channel"));
        List<FieldValue> readings = fields.values(fields.plan().slot("Reading"));
        List<FieldValue> times = fields.values(fields.plan().slot("AuxTime"));
        Map<String, List<Integer>> records = IntStream.range(0, readings.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Objects.requireNonNullElse(
                                channels.get(i).symbol(),
                                "channel " + channels.get(i).raw()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return records.entrySet().stream()
                .map(channel -> SampleSeries.dated(
                        channel.getKey() + SUFFIX,
                        readings.get(0).unit(),
                        channel.getValue().stream()
                                .mapToDouble(i -> seconds(times.get(i)))
                                .toArray(),
                        channel.getValue().stream()
                                .mapToDouble(i -> readings.get(i).number())
                                .toArray()))
                .toList();
    }

    private static double seconds(FieldValue time) {
        return time.number()
                + (time.field().conversion() instanceof TimeCode code && code.epoch() != null
                        ? Numbers.seconds(code.epoch())
                        : 0);
    }
}
