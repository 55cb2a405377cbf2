package space.umbilical.instrument.marsis.science;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.marsis.command.SubsurfaceMode;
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
    /** The ICD gives neither figure. They are those of the public reader peci1/MARSIS-Feature-Detector. */
    private static final SampleSeries.Timing IONOGRAM_DELAYS = new SampleSeries.Timing(253.93e-6, 91.43e-6);
    /** The second band's pulse follows the first by this time, and both windows are counted from the first. */
    private static final double SECOND_BAND_OFFSET = 450e-6;
    /** The rate at which the receiver's delay registers count, in Hz. */
    private static final double TRIGGER_RATE = 2.8e6;

    private static final int TRACKING_BINS = 512;
    private static final int ACQUISITION_BINS = 1024;
    private static final int POWERS = 256;
    private static final int PASSIVE_BINS = 128;
    private static final String COUNTS = "counts";

    private final AnalysisBuilder builder;
    private final ByteBuffer data;
    private final List<Echo> echoes = new ArrayList<>();
    private final boolean damaged;
    private String echoNote = "The delay counts from the start of the receive window. The attenuation is not added.";

    public FrameInterpreter(Packet frame) {
        builder = new AnalysisBuilder(frame.fields());
        damaged = frame.isDamaged();
        byte[] bytes = frame.fields().bytes();
        String name = requireNonNull(frame.definition()).name();
        int offset = name.equals(FlashReader.FRAME) ? FlashReader.DATA_OFFSET : DATA_OFFSET;
        data = ByteBuffer.wrap(Arrays.copyOfRange(bytes, Math.min(offset, bytes.length), bytes.length));
        try {
            builder.summary = "OST line %s, frame %s".formatted(builder.value("OstLine"), builder.value("FrameID"));
            if (name.matches("SS[1-5]_.*")) {
                readSubsurface(SubsurfaceMode.valueOf(name.substring(0, 3)), name.substring(4));
            } else if (name.equals("AIS")) {
                readIonogram();
            } else if (name.equals("CAL") || name.equals("REC_ONLY")) {
                readRawSamples(
                        List.of("Dipole F1", "Monopole F1"), FREQUENCIES * Echo.SAMPLES_PER_PULSE, name.equals("CAL"));
            } else if (name.startsWith("FLASH_")) {
                builder.summary += ", " + builder.value("StoredType") + ", " + builder.value("Amount");
                if (name.equals(FlashReader.FRAME)) {
                    readFlashData();
                }
            }
        } catch (InputException missing) {
            if (!damaged) {
                builder.findings.add(Finding.warning(
                        "science-unreadable", "its science data cannot be interpreted: " + missing.getMessage()));
            }
        }
        if (!echoes.isEmpty()) {
            echoes.stream().filter(Echo::isTimed).forEach(echo -> builder.export(echo.profile()));
            builder.parts.add(new Analysis.Part(
                    "",
                    () -> Stream.concat(EchoCharts.of(echoes, echoNote).stream(), builder.views.stream())
                            .toList()));
        }
    }

    public Analysis analysis() {
        return builder.finish(damaged);
    }

    public List<Echo> echoes() {
        return List.copyOf(echoes);
    }

    private void readSubsurface(SubsurfaceMode mode, String kind) {
        List<String> channels = mode.channels();
        builder.summary += ", " + builder.value("DCG_F1")
                + (channels.contains("Dipole F2") ? " and " + builder.value("DCG_F2") : "");
        if (kind.equals("IE")) {
            // Only the length gives the number of pulses, so an incomplete frame cannot be split into channels.
            if (!damaged && data.remaining() % (channels.size() * Echo.SAMPLES_PER_PULSE) != 0) {
                builder.findings.add(Finding.warning(
                        "marsis-echo-length",
                        "its %s bytes are not a whole number of echoes of 980 samples for %s channels, so they are kept as bytes"
                                .formatted(data.remaining(), channels.size())));
            } else if (!damaged && data.hasRemaining()) {
                readRawSamples(channels, data.remaining() / channels.size(), true);
            }
            return;
        }
        boolean tracking = kind.equals("TRK");
        echoNote = "The delay counts from the band's own pulse, and the attenuation is added."
                + (tracking && mode == SubsurfaceMode.SS3 ? "" : " The chirp is assumed to be that of SS3 tracking.");
        int filters = tracking ? mode.filters : 1;
        int bins = tracking ? TRACKING_BINS : ACQUISITION_BINS;
        long[] exponents = builder.fields.rawValues("Exponents");
        int index = 0;
        for (String channel : channels.stream()
                .filter(one -> tracking || one.startsWith("Dipole"))
                .toList()) {
            String band = channel.substring(channel.length() - 2);
            long level = builder.value((tracking ? "AGC_SA_Levels_Current_Frame_" : "AGC_COLL_X_Levels_") + band)
                            .raw()
                    >> (channel.startsWith("Monopole") ? 3 : 0);
            double attenuation = 4.0 * (level & 7) + 2;
            // In acquisition, each band has a pulse interval of its own.
            double delay = builder.value(tracking ? "RX_Trig_SA_Current_Frame_" + band : "RX_Trig_ACQ_progr")
                                    .raw()
                            / TRIGGER_RATE
                    - (tracking && band.equals("F2") ? SECOND_BAND_OFFSET : 0);
            for (int filter = -(filters / 2); filter <= filters / 2; filter++, index += 2) {
                if (data.remaining() < 2 * bins || index + 1 >= exponents.length) {
                    return;
                }
                String name = channel + " m=" + filter;
                echoes.add(
                        tracking && mode == SubsurfaceMode.SS2
                                ? Echo.ofPowers(channel, floats(channel, POWERS), attenuation)
                                : Echo.ofSpectrum(
                                        channel,
                                        filter,
                                        new Echo.Parts(
                                                spectrum(name + " RE", bins, exponents[index]),
                                                spectrum(name + " IM", bins, exponents[index + 1])),
                                        attenuation,
                                        delay));
            }
        }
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

    /** The layout of the data is assumed, so it is used only if it gives exactly the stored amount. */
    private void readFlashData() {
        long stored = 2 * builder.value("Amount").raw();
        long type = builder.value("StoredType").raw();
        long pulses = builder.value("NA").raw();
        SubsurfaceMode mode = SubsurfaceMode.of(builder.value("MODE_SELECTION").raw());
        List<String> antennas = switch ((int) builder.value("Channels").raw()) {
            case 0 -> List.of("Dipole");
            case 1 -> List.of("Dipole", "Monopole");
            case 2 -> List.of("Monopole");
            default -> throw new InputException("its header names no antenna");
        };
        builder.summary += ", " + builder.value("Band");
        echoNote += " The layout of flash data is assumed.";
        boolean raw = type % 2 == 0;
        boolean powers = type == 3 && mode == SubsurfaceMode.SS2;
        int filters = type == 3 ? mode.filters : 1;
        int bins = type == 3 ? TRACKING_BINS : ACQUISITION_BINS;
        long each = raw ? pulses * Echo.SAMPLES_PER_PULSE : Float.BYTES * (powers ? POWERS : 2L * bins * filters);
        if (each * antennas.size() != stored) {
            builder.findings.add(Finding.warning(
                    "marsis-flash-layout",
                    "it has %s bytes, and the assumed layout gives %s, so they are kept as bytes"
                            .formatted(stored, each * antennas.size())));
        } else if (raw) {
            readRawSamples(antennas, (int) each, true);
        } else {
            for (String antenna : antennas) {
                for (int filter = -(filters / 2);
                        filter <= filters / 2 && data.remaining() >= each / filters;
                        filter++) {
                    String name = antenna + " m=" + filter;
                    echoes.add(
                            powers
                                    ? Echo.ofPowers(antenna, floats(antenna, POWERS), 0)
                                    : Echo.ofSpectrum(
                                            antenna,
                                            filter,
                                            new Echo.Parts(floats(name + " RE", bins), floats(name + " IM", bins)),
                                            0,
                                            0));
                }
            }
        }
    }

    private void readIonogram() {
        List<SampleSeries> columns = new ArrayList<>();
        while (columns.size() < FREQUENCIES && data.remaining() >= 2 * DELAYS) {
            columns.add(words("Frequency " + columns.size(), DELAYS, IONOGRAM_DELAYS));
        }
        builder.views.add(new ScienceView.HeatMap(
                "Ionogram",
                new ScienceView.Axis("Frequency index", 0, FREQUENCIES - 1),
                new ScienceView.Axis("Delay (µs)", DELAYS - 1, 0, FrameInterpreter::ionogramDelay),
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
                        return "Frequency %s, %s µs: %s"
                                .formatted(
                                        frequency,
                                        ionogramDelay(delay),
                                        count(frequency, delay) < 0
                                                ? "did not arrive"
                                                : Numbers.count(count(frequency, delay), "count"));
                    }
                },
                "The ICD does not give the table of frequencies."));
    }

    private static String ionogramDelay(int step) {
        return Numbers.fixed(1e6 * (IONOGRAM_DELAYS.start() + step * IONOGRAM_DELAYS.step()), 0);
    }

    private void readRawSamples(List<String> channels, int each, boolean chirped) {
        List<ScienceView.Strip> strips = new ArrayList<>();
        for (String channel : channels) {
            int count = Math.min(each, data.remaining());
            int first = skip(count);
            if (count > 0) {
                SampleSeries samples =
                        builder.export(SampleSeries.burst(channel, COUNTS, count, i -> data.get(first + i)));
                strips.add(ScienceView.Strip.of(ScienceView.Curve.byIndex(samples, 0)));
                if (chirped && count >= Echo.SAMPLES_PER_PULSE) {
                    echoes.add(Echo.ofPulses(channel, samples));
                }
            }
        }
        echoNote = "It is the mean over the pulses, with an assumed chirp. " + echoNote;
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

    private SampleSeries floats(String name, int size) {
        int first = skip(Float.BYTES * size);
        return builder.export(SampleSeries.burst(name, "", size, i -> data.getFloat(first + 4 * i)));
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
}
