package space.umbilical.instrument.sesame.science;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.science.AnalysisBuilder;

/** Reads the blocks of a CASSE sequence (4.2.4.7), and groups them into its measurements. */
final class CasseBlockReader {
    private static final long STACKING = 0x7373;

    private final AnalysisBuilder builder;
    private final Jobcard card;
    private final List<CasseMeasurement> measurements = new ArrayList<>();
    /** All statistics blocks so far. */
    private final List<List<CasseMeasurement.Statistic>> statistics = new ArrayList<>();

    private final Map<String, FieldValue> latest = new HashMap<>();
    /** The measurement whose closing error block has not been read yet. */
    private @Nullable CasseMeasurement open;
    /**
     * The number of measurements begun so far. One that fails in its set-up has no meta block, but still counts for
     * cycling.
     */
    private int begun;

    private CasseBlockReader(AnalysisBuilder builder, Jobcard card) {
        this.builder = builder;
        this.card = card;
    }

    static List<CasseMeasurement> read(AnalysisBuilder builder, Jobcard card) {
        CasseBlockReader blocks = new CasseBlockReader(builder, card);
        int count = builder.fields.itemCount();
        for (int item = 0; item < count; item++) {
            if (!blocks.readField(builder.fields.value(item), item == count - 1)) {
                break;
            }
        }
        return blocks.measurements.stream().anyMatch(one -> one.raw("Block") == STACKING)
                ? blocks.stack()
                : blocks.measurements;
    }

    /**
     * A stack is one measurement. The flow chart of 4.2.4.7 gives it a meta block for each of its parts, and the table
     * of 4.2.4.8 only one, without saying where the statistics stand. The meta block before the sums applies, and all
     * statistics belong to it.
     */
    private List<CasseMeasurement> stack() {
        CasseMeasurement stack = measurements.stream()
                .filter(one -> one.stacked)
                .findFirst()
                .orElse(measurements.get(measurements.size() - 1));
        stack.parts.addAll(
                measurements.size() > 1 && !Finding.anyError(builder.fields.problems()) ? measurements : List.of());
        stack.statistics.clear();
        stack.statistics.addAll(statistics);
        return Stream.concat(Stream.of(stack), measurements.stream().filter(one -> one.stacked && !one.equals(stack)))
                .toList();
    }

    /** Reads one field. Returns false if the data are so implausible that reading must stop. */
    private boolean readField(FieldValue value, boolean isLast) {
        latest.put(value.field().name(), value);
        CasseMeasurement last = measurements.isEmpty() ? null : measurements.get(measurements.size() - 1);
        switch (value.field().name()) {
            case "nSamp" -> {
                int number = requireNonNull(latest.get("Block")).raw() == STACKING
                        ? 1
                        : Math.max(begun, last == null ? 1 : last.number + 1);
                CasseMeasurement measurement = new CasseMeasurement(number, card, latest);
                if (measurement.channels() > 12 || measurement.rate() == 0) {
                    return false;
                }
                measurements.add(measurement);
                open = measurement;
            }
            case "Block" -> {
                if (open != null && (value.raw() == 0x7777 || value.raw() == 0x7878)) {
                    open.stacked = value.raw() == 0x7878;
                    // If the data are truncated inside the time series, the series header is the last field that was
                    // decoded.
                    open.data = isLast ? builder.bytesAfter(value) : open.data;
                } else if (value.raw() == 0x9999) {
                    List<CasseMeasurement.Statistic> block = new ArrayList<>();
                    statistics.add(block);
                    if (last != null) {
                        last.statistics.add(block);
                    }
                } else if (value.raw() != 0x8888) {
                    open = null;
                }
            }
            case "Samples", "Sums" -> {
                if (open != null) {
                    open.data = value.bytes();
                }
            }
            case "CasseError" -> {
                if (open == null) {
                    begun++;
                } else {
                    open.closed = true;
                    open.timedOut = LanderFeet.flags(value).contains("EB_TIMEO");
                    open = null;
                }
            }
            case "Mean" -> {
                if (!statistics.isEmpty()) {
                    statistics
                            .get(statistics.size() - 1)
                            .add(new CasseMeasurement.Statistic(
                                    (int) requireNonNull(latest.get("Min")).raw(),
                                    (int) requireNonNull(latest.get("Max")).raw(),
                                    (int) value.raw()));
                }
            }
            default -> {}
        }
        return true;
    }
}
