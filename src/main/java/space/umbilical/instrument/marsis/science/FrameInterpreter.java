package space.umbilical.instrument.marsis.science;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/**
 * Interprets the science data of a frame by the table in 4.6.2. From an incomplete frame it takes only the complete
 * arrays.
 */
public final class FrameInterpreter {
    private static final int DATA_OFFSET = 44 + 228;
    private static final int FREQUENCIES = 160;
    private static final int DELAYS = 80;
    private static final double DELAY_STEP = 91.43e-6;
    private static final int SAMPLES_PER_PULSE = 980;
    private static final int PASSIVE_BINS = 128;
    private static final String COUNTS = "counts";
    /** The channels of SS1 to SS5, each as its antenna (D for dipole, M for monopole) and its band. */
    private static final List<List<String>> CHANNELS = Stream.of("D1 D2 M1 M2", "D1 D2", "D1 D2", "D1 M1", "D1 M1")
            .map(list -> List.of(list.split(" ", -1)))
            .toList();

    private static final List<Integer> FILTERS = List.of(1, 1, 3, 5, 3);

    private final AnalysisBuilder builder;
    private final ByteBuffer data;
    private final List<Echo> echoes = new ArrayList<>();
    private final boolean damaged;

    public FrameInterpreter(Packet frame) {
        builder = new AnalysisBuilder(frame.fields());
        damaged = frame.isDamaged();
        byte[] bytes = frame.fields().bytes();
        data = ByteBuffer.wrap(Arrays.copyOfRange(bytes, Math.min(DATA_OFFSET, bytes.length), bytes.length));
        String name = requireNonNull(frame.definition()).name();
        try {
            builder.summary = "OST line %s, frame %s".formatted(builder.value("OstLine"), builder.value("FrameID"));
            if (name.matches("SS[1-5]_.*")) {
                readSubsurface(name.charAt(2) - '1', name.substring(4));
            } else if (name.equals("AIS")) {
                readIonogram();
            } else if (name.equals("CAL") || name.equals("REC_ONLY")) {
                readRawSamples(List.of("D1", "M1"), FREQUENCIES * SAMPLES_PER_PULSE);
            } else if (name.equals("FLASH_HEADER")) {
                builder.summary += ", " + builder.value("StoredType") + ", " + builder.value("Amount");
            }
        } catch (InputException missing) {
            if (!damaged) {
                builder.findings.add(Finding.warning(
                        "science-unreadable", "its science data cannot be interpreted: " + missing.getMessage()));
            }
        }
    }

    public Analysis analysis() {
        return builder.finish(damaged);
    }

    public List<Echo> echoes() {
        return List.copyOf(echoes);
    }

    private void readSubsurface(int mode, String kind) {
        List<String> channels = CHANNELS.get(mode);
        builder.summary += ", " + builder.value("DCG_F1") + (mode < 3 ? " and " + builder.value("DCG_F2") : "");
        if (kind.equals("IE")) {
            // Only the length gives the number of pulses, so an incomplete frame cannot be split into channels.
            if (!damaged && data.remaining() % (channels.size() * SAMPLES_PER_PULSE) != 0) {
                builder.findings.add(Finding.warning(
                        "marsis-echo-length",
                        "its %s bytes are not a whole number of echoes of 980 samples for %s channels, so they are kept as bytes"
                                .formatted(data.remaining(), channels.size())));
            } else if (!damaged && data.hasRemaining()) {
                readRawSamples(channels, data.remaining() / channels.size());
            }
            return;
        }
        boolean tracking = kind.equals("TRK");
        int filters = tracking ? FILTERS.get(mode) : 1;
        long[] exponents = builder.fields.rawValues("Exponents");
        int index = 0;
        for (String channel : tracking
                ? channels
                : channels.stream().filter(one -> one.startsWith("D")).toList()) {
            int band = channel.charAt(1) - '0';
            long level = builder.value((tracking ? "AGC_SA_Levels_Current_Frame_F" : "AGC_COLL_X_Levels_F") + band)
                            .raw()
                    >> (channel.startsWith("M") ? 3 : 0);
            for (int filter = -(filters / 2); filter <= filters / 2; filter++, index += 2) {
                int size = tracking ? 512 : 1024;
                if (data.remaining() < 2 * size || index + 1 >= exponents.length) {
                    addEchoCharts();
                    return;
                }
                String name = antenna(channel) + " F" + band;
                boolean powers = tracking && mode == 1;
                SampleSeries real =
                        powers ? floats(name) : spectrum(name + " m=" + filter + " RE", size, exponents[index]);
                echoes.add(new Echo(
                        antenna(channel),
                        band,
                        filter,
                        real,
                        powers ? null : spectrum(name + " m=" + filter + " IM", size, exponents[index + 1]),
                        4.0 * (level & 7) + 2));
            }
        }
        addEchoCharts();
        if (data.remaining() >= 4 * PASSIVE_BINS) {
            builder.views.add(new ScienceView.Chart(
                    "Passive",
                    "bin",
                    ScienceView.Style.LINE,
                    Stream.of("PIS B1", "PIS B2")
                            .map(name -> ScienceView.Strip.of(ScienceView.Curve.byIndex(words(name, PASSIVE_BINS), 0)))
                            .toList(),
                    "The ICD gives neither the bins' frequencies nor how their exponents apply."));
        }
    }

    /** Adds the echo charts. Their profiles are computed only when the charts are shown. */
    private void addEchoCharts() {
        if (!echoes.isEmpty()) {
            builder.parts.add(new Analysis.Part("", () -> {
                Map<String, List<ScienceView.Curve>> profiles = new LinkedHashMap<>();
                Map<String, List<ScienceView.Curve>> spectra = new LinkedHashMap<>();
                for (Echo echo : echoes) {
                    double[] profile = echo.profile();
                    profiles.computeIfAbsent(echo.channel(), key -> new ArrayList<>())
                            .add(ScienceView.Curve.byIndex(
                                    SampleSeries.burst("m=" + echo.filter(), "dB", profile.length, i -> profile[i]),
                                    0));
                    SampleSeries other = echo.imaginary();
                    if (other != null) {
                        spectra.computeIfAbsent(echo.channel(), key -> new ArrayList<>())
                                .add(ScienceView.Curve.byIndex(
                                        SampleSeries.burst(
                                                "m=" + echo.filter(),
                                                "",
                                                other.size(),
                                                i -> Math.hypot(echo.real().value(i), other.value(i))),
                                        0));
                    }
                }
                List<ScienceView> views = new ArrayList<>(
                        List.of(
                                chart(
                                        "Echo",
                                        "sample",
                                        profiles,
                                        "Power against delay, before the attenuator. The scaling is assumed, and the chirp is not compressed.")));
                if (!spectra.isEmpty()) {
                    views.add(chart("Spectrum", "bin", spectra, "The magnitude of the spectra as received."));
                }
                views.addAll(builder.views);
                return views;
            }));
        }
    }

    private static ScienceView chart(
            String title, String unit, Map<String, List<ScienceView.Curve>> strips, String note) {
        return new ScienceView.Chart(
                title,
                unit,
                ScienceView.Style.LINE,
                strips.entrySet().stream()
                        .map(strip -> new ScienceView.Strip(strip.getKey(), strip.getValue()))
                        .toList(),
                note);
    }

    private void readIonogram() {
        List<SampleSeries> columns = new ArrayList<>();
        while (columns.size() < FREQUENCIES && data.remaining() >= 2 * DELAYS) {
            columns.add(words("Frequency " + columns.size(), DELAYS, new SampleSeries.Timing(Double.NaN, DELAY_STEP)));
        }
        builder.views.add(new ScienceView.HeatMap(
                "Ionogram",
                new ScienceView.Axis("Frequency index", 0, FREQUENCIES - 1),
                new ScienceView.Axis("Delay (steps of 91.43 µs)", DELAYS - 1, 0),
                "Counts",
                new ScienceView.Cells() {
                    @Override
                    public int count(int frequency, int delay) {
                        return frequency < columns.size()
                                ? (int) columns.get(frequency).value(delay)
                                : -1;
                    }

                    @Override
                    public String describe(int frequency, int delay) {
                        return "Frequency %s, %s ms: %s"
                                .formatted(
                                        frequency,
                                        Numbers.fixed(1000 * DELAY_STEP * delay, 2),
                                        count(frequency, delay) < 0
                                                ? "did not arrive"
                                                : Numbers.count(count(frequency, delay), "count"));
                    }
                },
                "The ICD does not give the table of frequencies."));
    }

    private void readRawSamples(List<String> channels, int each) {
        List<ScienceView.Strip> strips = new ArrayList<>();
        for (String channel : channels) {
            int first = data.position();
            int count = Math.min(each, data.remaining());
            data.position(first + count);
            if (count > 0) {
                strips.add(ScienceView.Strip.of(ScienceView.Curve.byIndex(
                        builder.export(SampleSeries.burst(
                                antenna(channel) + " F" + channel.charAt(1), COUNTS, count, i -> data.get(first + i))),
                        0)));
            }
        }
        if (!strips.isEmpty()) {
            builder.views.add(new ScienceView.Chart(
                    "Samples",
                    "sample",
                    ScienceView.Style.LINE,
                    strips,
                    "Each pulse has 980 samples. The wheel zooms in."));
        }
    }

    private SampleSeries spectrum(String name, int size, long exponent) {
        int first = skip(size);
        double scale = Math.scalb(1.0 / 128, (int) exponent - 127);
        return builder.export(SampleSeries.burst(
                name,
                "",
                size,
                i -> scale * (data.get(first + i) < 0 ? -(data.get(first + i) & 0x7F) : data.get(first + i))));
    }

    private SampleSeries floats(String name) {
        int first = skip(1024);
        return builder.export(SampleSeries.burst(name, "", 256, i -> data.getFloat(first + 4 * i)));
    }

    private SampleSeries words(String name, int size) {
        return words(name, size, SampleSeries.Timing.NONE);
    }

    private SampleSeries words(String name, int size, SampleSeries.Timing timing) {
        int first = skip(2 * size);
        return builder.export(SampleSeries.burst(name, COUNTS, size, i -> data.getChar(first + 2 * i))
                .timed(timing));
    }

    private int skip(int bytes) {
        return data.position(data.position() + bytes).position() - bytes;
    }

    private static String antenna(String channel) {
        return channel.startsWith("D") ? "Dipole" : "Monopole";
    }
}
