package space.umbilical.instrument.sesame.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/** PP's control table (4.4.2), read from the fields of PP_RCTL or of its dump. */
public final class ControlTable {

    public static final String COMMAND = "PP_RCTL";
    public static final String DUMP = "PP_DCTL";
    public static final int SLOTS = 20;
    /** PP's clock, in Hz. */
    public static final int CLOCK_HZ = 5_000_000;

    /** In effect no time-out: the verification of the dump command itself times out first. */
    private static final Duration DUMP_TIMEOUT = Duration.ofDays(2);

    private static final List<String> SETTINGS = List.of("INTDIV", "LMREP", "NSAMP", "SFREQ", "NSKIP", "NBIN", "NFREQ");
    /** The names of all 28 fields. */
    public static final List<String> NAMES = Stream.of(
                    SETTINGS.stream(), IntStream.range(0, SLOTS).mapToObj(ControlTable::slot), Stream.of("ELEC"))
            .flatMap(Function.identity())
            .toList();

    private final DecodedFields fields;

    public ControlTable(DecodedFields fields) {
        this.fields = fields;
    }

    /** The field name of a frequency slot. Slots count from 0. */
    public static String slot(int index) {
        return String.format(Locale.ROOT, "freq%02d", index);
    }

    /** Frequencies in whole hertz from one value to another, in equal steps or in equal ratios. */
    public static List<Long> spread(long from, long to, int count, boolean logarithmic) {
        return IntStream.range(0, count)
                .mapToDouble(i -> i / Math.max(1.0, count - 1))
                .mapToObj(part ->
                        Math.round(logarithmic ? from * Math.pow((double) to / from, part) : from + (to - from) * part))
                .toList();
    }

    public FieldValue value(String name) {
        return fields.find(name).orElseThrow(() -> new InputException("The control table has no field " + name));
    }

    /** The frequencies that are in use, in Hz. */
    public List<Long> frequencies() {
        return IntStream.range(0, (int) Math.min(SLOTS, fields.raw("NFREQ")))
                .mapToObj(i -> fields.raw(slot(i)))
                .toList();
    }

    public long divider() {
        return CLOCK_HZ / fields.raw("SFREQ");
    }

    /** The passive sampling rate that the divider gives, in Hz. */
    public double actualRate() {
        return (double) CLOCK_HZ / divider();
    }

    public static long defaultValue(Field field) {
        return ArgumentParser.number(
                field, Objects.requireNonNullElse(field.input().defaultValue(), "0"), new ArrayList<>());
    }

    /** The values that are not those of the default table. */
    public List<FieldValue> changes() {
        return NAMES.stream()
                .map(this::value)
                .filter(value -> value.raw() != defaultValue(value.field()))
                .toList();
    }

    /**
     * How a dump differs from this table, either in its stored copy or in the flight software's interpretation of it.
     */
    public List<String> differences(ControlTable dump) {
        List<String> differences = new ArrayList<>();
        NAMES.stream()
                .filter(name -> dump.value(name).raw() != value(name).raw())
                .forEach(name -> differences.add("%s is %s, not %s".formatted(name, dump.value(name), value(name))));
        differences.addAll(dump.interpretationDifferences());
        return differences;
    }

    /** The differences between the two halves of a dump: the stored table, and the flight software's interpretation. */
    public List<String> interpretationDifferences() {
        long[] used = LongStream.concat(
                        SETTINGS.stream().mapToLong(name -> fields.raw("Used" + name)),
                        LongStream.of(fields.rawValues("UsedFreq")))
                .toArray();
        return IntStream.range(0, used.length)
                .filter(i -> used[i] != fields.raw(NAMES.get(i)))
                .mapToObj(i -> "%s is stored as %s, but interpreted as %s"
                        .formatted(NAMES.get(i), fields.raw(NAMES.get(i)), used[i]))
                .toList();
    }

    String effect() {
        return "PP_AM2 will give %s.\nPP_PM2 will sample for %s at %s Hz, and give %s bytes."
                .formatted(
                        CommandForecast.ofSweep(fields.raw("NFREQ")),
                        JobcardDurations.approximate((fields.raw("NSAMP") + fields.raw("NSKIP")) / actualRate()),
                        Numbers.significant(actualRate(), 6),
                        32 + 4 * fields.raw("NBIN"));
    }

    /** A dump that directly follows a load must equal the table that was loaded. */
    public static void addChecks(Safeguards sequence) {
        sequence.indexesOf(DUMP)
                .filter(index -> sequence.lastBefore(index, COMMAND).equals(OptionalInt.of(index - 1)))
                .forEach(index -> sequence.expect(
                        index,
                        new TelemetryCheck(
                                "a dump that equals the table",
                                DUMP_TIMEOUT,
                                new ControlTable(sequence.fields(index - 1))::compare)));
    }

    private TelemetryCheck.Verdict compare(Packet packet) {
        if (!packet.is(DUMP)) {
            return TelemetryCheck.Verdict.UNRELATED;
        }
        List<String> differences = differences(new ControlTable(packet.fields()));
        return differences.isEmpty()
                ? new TelemetryCheck.Verdict(TelemetryCheck.Outcome.MET, "The dump is the table that was sent")
                : new TelemetryCheck.Verdict(
                        TelemetryCheck.Outcome.FAILED, "The dump differs: " + String.join("; ", differences));
    }
}
