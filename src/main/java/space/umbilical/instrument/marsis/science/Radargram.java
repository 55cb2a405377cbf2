package space.umbilical.instrument.marsis.science;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;

/** The echoes of the newest tracking frames, side by side. Not thread-safe. */
public final class Radargram {
    public static final int MAX_FRAMES = 2000;

    /** The samples of SS2 have no known delays, so its channels are kept apart under names with this ending. */
    public static final String UNTIMED = " in SS2";

    /** The profiles of one frame. A damaged frame has only its complete profiles. */
    public static final class Column {
        public final double time;
        public final String caption;

        private final Map<String, float[]> profiles = new HashMap<>();
        private final Map<String, SampleSeries.Timing> timings = new HashMap<>();

        Column(double time, String caption) {
            this.time = time;
            this.caption = caption;
        }

        /** The echo power in dB. Empty if the frame has no such channel and filter. */
        public Optional<float[]> profile(String channel, int filter) {
            return Optional.ofNullable(profiles.get(channel + " " + filter));
        }

        /** Where a sample of that channel lies. */
        public String describeDelay(String channel, int sample) {
            SampleSeries.Timing timing = timings.getOrDefault(channel, SampleSeries.Timing.NONE);
            return timing.step() > 0
                    ? Numbers.fixed(1e6 * (timing.start() + sample * timing.step()), 1) + " µs after the pulse"
                    : "sample " + sample;
        }
    }

    private final List<Column> columns = new ArrayList<>();
    private final SortedSet<String> channels = new TreeSet<>();
    private final SortedSet<Integer> filters = new TreeSet<>(Set.of(0));

    /** Adds the tracking frames among these records, and ignores the others. */
    public void add(List<PacketRecord> records, TelemetryCodec codec) {
        List<PacketRecord> tracking = records.stream()
                .filter(record -> requireNonNull(record.kind()).name().endsWith("_TRK"))
                .toList();
        for (PacketRecord record : tracking.subList(Math.max(0, tracking.size() - MAX_FRAMES), tracking.size())) {
            FrameInterpreter interpreter = new FrameInterpreter(record.decode(codec));
            Column column = new Column(record.time(), interpreter.analysis().summary());
            for (Echo echo : interpreter.echoes()) {
                SampleSeries profile = echo.profile();
                float[] kept = new float[profile.size()];
                IntStream.range(0, kept.length).forEach(i -> kept[i] = (float) profile.value(i));
                String channel = echo.channel + (echo.isTimed() ? "" : UNTIMED);
                column.profiles.put(channel + " " + echo.filter, kept);
                column.timings.put(channel, echo.timing);
                channels.add(channel);
                filters.add(echo.filter);
            }
            columns.add(column);
        }
        columns.subList(0, Math.max(0, columns.size() - MAX_FRAMES)).clear();
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public List<String> channels() {
        return List.copyOf(channels);
    }

    public List<Integer> filters() {
        return List.copyOf(filters);
    }
}
