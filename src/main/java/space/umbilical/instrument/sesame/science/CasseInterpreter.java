package space.umbilical.instrument.sesame.science;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.CassePower;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.JobcardDurations;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.Spectrum;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/** Makes traces, spectra and tables for each measurement of a CASSE sequence, and reports inconsistencies in it. */
final class CasseInterpreter {
    /** How far the estimates of the start time may differ, in seconds. The ICD allows a few milliseconds. */
    private static final double MAX_START_SPREAD = 0.01;
    /** With more channels than this, those of one foot share a strip. */
    private static final int MAX_STRIPS = 4;

    private static final Set<Long> OLD_BLOCKS = Set.of(0x1414L, 0x2121L, 0x2222L, 0x6666L);

    private final AnalysisBuilder builder;
    private final Packet packet;
    private final Jobcard card;

    CasseInterpreter(AnalysisBuilder builder, Packet packet) {
        this.builder = builder;
        this.packet = packet;
        card = new Jobcard(packet.fields());
    }

    static String summary(Jobcard card) {
        return "%s, %s of %s"
                .formatted(
                        card.mode(),
                        Numbers.count(card.measurements(), "measurement"),
                        Numbers.count(card.channels(), "channel"));
    }

    void read() {
        builder.summary = summary(card);
        builder.views.add(jobcard(card, "#As echoed"));
        List<CasseMeasurement> measurements = CasseBlockReader.read(builder, card);
        for (CasseMeasurement measurement : measurements) {
            builder.series.addAll(measurement.series());
            checkConsistency(measurement);
            checkSignals(measurement);
            String feet = measurement.fitsJobcard()
                    ? ": "
                            + card.receivers(measurement.number - 1).stream()
                                    .map(LanderFeet::footOf)
                                    .distinct()
                                    .collect(joining(" "))
                    : "";
            builder.parts.add(new Analysis.Part(
                    (measurement.stacked ? "Stack" : "Measurement " + measurement.number)
                            + feet
                            + (measurement.timedOut ? ", timed out" : "")
                            + (measurement.closed ? "" : ", broken"),
                    () -> views(measurement)));
        }
        builder.fields
                .find("Block")
                .filter(block -> OLD_BLOCKS.contains(block.raw()))
                .ifPresent(block -> builder.findings.add(Finding.warning(
                        "casse-unknown-block",
                        "the ICD does not lay out the block %s (%s), so everything from byte %s is kept as bytes"
                                .formatted(Hex.number(block.raw(), 16), block, block.bitOffset() / 8))));
        if (!packet.isDamaged()
                && builder.fields.find("Unread").isEmpty()
                && card.mode() != Jobcard.Mode.STACKING
                && measurements.size() != card.measurements()) {
            builder.findings.add(Finding.warning(
                    "casse-measurements-missing",
                    "it holds %s of the %s that its jobcard asks for"
                            .formatted(measurements.size(), Numbers.count(card.measurements(), "measurement"))));
        }
    }

    private void checkConsistency(CasseMeasurement measurement) {
        Consumer<String> warn = text -> builder.findings.add(
                Finding.warning("casse-error-flag", "measurement " + measurement.number + ": " + text));
        if (!measurement.closed && packet.isDamaged()) {
            FieldValue count = measurement.value("nSamp");
            builder.findings.add(Finding.error(
                    "casse-series-broken",
                    "measurement %s: the data break in its time series, after byte %s, so any samples after the gap are not its own"
                            .formatted(measurement.number, (count.bitOffset() + count.bitLength()) / 8)));
        }
        if (!measurement.fitsStatistics()) {
            warn.accept(
                    "its samples do not have the extremes of its statistics block, so packets may have been mixed up");
        }
        if (!measurement.fitsJobcard()) {
            warn.accept("it has %s, and its jobcard %s, so they cannot be named"
                    .formatted(Numbers.count(measurement.channels(), "channel"), card.channels()));
        }
        if (measurement.data.length > 0 && measurement.startSpread() > MAX_START_SPREAD) {
            warn.accept("its start times disagree by " + JobcardDurations.approximate(measurement.startSpread())
                    + (measurement.isTriggered()
                                    && measurement.startSpread() > Jobcard.FIFO_SAMPLES / measurement.rate() / 2
                            ? ", about a whole FIFO, so the channels may be named wrongly"
                            : ""));
        }
        if (!measurement.isTriggered() && measurement.raw("FIFOFirstDat") % measurement.channels() != 0) {
            warn.accept("its first address is not a multiple of the number of channels, so they may be named wrongly");
        }
        List<String> names = measurement.channelNames();
        String stuck = IntStream.range(0, names.size())
                .filter(i -> !measurement.stuck(i).isEmpty())
                .mapToObj(i -> names.get(i)
                        + (measurement.stacked ? " in " + measurement.stuck(i).size() : ""))
                .collect(joining("; "));
        if (!stuck.isEmpty()) {
            warn.accept(
                    measurement.stacked
                            ? "of %s measurements, those that were stuck are left out: %s"
                                    .formatted(card.measurements(), stuck)
                            : "the signal is constant on " + stuck);
        }
        if (measurement.stacked && measurement.statistics.size() != card.measurements()) {
            warn.accept(
                    measurement.summed() < card.measurements()
                            ? "only %s of its %s measurements were made, and the mean is taken over those"
                                    .formatted(measurement.summed(), card.measurements())
                            : "there are statistics for %s of its %s measurements, so a stuck one may have been missed, and the mean is too low if fewer were made"
                                    .formatted(measurement.statistics.size(), card.measurements()));
        }
    }

    private void checkSignals(CasseMeasurement measurement) {
        String prefix = "measurement " + measurement.number + ": ";
        List<String> names = measurement.channelNames();
        List<String> off = CassePower.CIRCUITS.stream()
                .filter(circuit -> names.stream()
                        .anyMatch(name -> measurement.unpowered(name).contains(circuit)))
                .toList();
        if (!off.isEmpty()) {
            builder.findings.add(Finding.warning(
                    "sesame-unpowered",
                    prefix
                            + "there was no power on %s, so these channels do not show acceleration, and stay in mV: %s"
                                    .formatted(
                                            CassePower.describe(off),
                                            names.stream()
                                                    .filter(name -> !measurement
                                                            .unpowered(name)
                                                            .isEmpty())
                                                    .collect(joining("; ")))));
        }
        String clipped = IntStream.range(0, names.size())
                .filter(measurement::isClipped)
                .mapToObj(names::get)
                .collect(joining("; "));
        if (!clipped.isEmpty()) {
            builder.findings.add(Finding.warning(
                    "sesame-clipped", prefix + "the signal is clipped at the converter's full scale on " + clipped));
        }
    }

    private List<ScienceView> views(CasseMeasurement measurement) {
        List<ScienceView> views = new ArrayList<>();
        List<SampleSeries> series = measurement.series();
        if (!series.isEmpty()) {
            double zero = measurement.hasTrigger() ? measurement.time("TimTrigger") : measurement.start();
            boolean brief = measurement.raw("nSamp") * series.get(0).timing().step() < 5;
            String note = "0 is %s, %s. Gain %s, %s Hz for each channel."
                    .formatted(
                            measurement.hasTrigger() ? "the trigger" : "the first sample",
                            timeText(zero),
                            measurement.value("MetaAGC"),
                            Numbers.significant(measurement.rate() / measurement.channels(), 6));
            views.add(new ScienceView.Chart(
                    "Traces",
                    brief ? "ms" : "s",
                    ScienceView.Style.LINE,
                    strips(series, one -> ScienceView.Curve.byTime(one, zero, brief ? 1000 : 1)),
                    note));
            views.add(new ScienceView.Chart(
                    "Spectrum",
                    "Hz",
                    ScienceView.Style.SPECTRUM,
                    strips(series, one -> ScienceView.Curve.byTime(Spectrum.ofBurst(one), 0, 1)),
                    "Amplitudes over the whole measurement, with its mean removed and without a window."));
        }
        if (!series.isEmpty() || !measurement.statistics.isEmpty()) {
            views.add(statistics(measurement, series));
        }
        views.add(timing(measurement));
        views.add(jobcard(card, "#As echoed"));
        return views;
    }

    /** In triggered mode the series start anywhere, but each channel keeps its place and its colour. */
    private List<ScienceView.Strip> strips(List<SampleSeries> series, Function<SampleSeries, ScienceView.Curve> curve) {
        List<String> order = LanderFeet.flags(card.value("RX_STATUS").field(), -1);
        Map<String, List<ScienceView.Curve>> strips = new LinkedHashMap<>();
        for (SampleSeries one : series.stream()
                .sorted(Comparator.comparingInt(each -> order.indexOf(each.name())))
                .toList()) {
            String title = series.size() <= MAX_STRIPS
                    ? one.name()
                    : one.unit().equals("mV") ? "Uncalibrated" : "Foot " + LanderFeet.footOf(one.name());
            strips.computeIfAbsent(title, key -> new ArrayList<>()).add(curve.apply(one));
        }
        return strips.entrySet().stream()
                .map(strip -> new ScienceView.Strip(strip.getKey(), strip.getValue()))
                .toList();
    }

    private static ScienceView statistics(CasseMeasurement measurement, List<SampleSeries> series) {
        List<ScienceView.Row> rows = new ArrayList<>();
        List<String> names = measurement.channelNames();
        for (SampleSeries one : series) {
            DoubleSummaryStatistics all =
                    IntStream.range(0, one.size()).mapToDouble(one::value).summaryStatistics();
            double variance = IntStream.range(0, one.size())
                            .mapToDouble(i -> Math.pow(one.value(i) - all.getAverage(), 2))
                            .sum()
                    / one.size();
            rows.add(ScienceView.Row.of(
                    one.name(),
                    "the trace",
                    numberText(all.getMin()),
                    numberText(all.getMax()),
                    numberText(all.getAverage()),
                    numberText(Math.sqrt(variance)),
                    one.unit()));
        }
        for (int index = 0; index < measurement.statistics.size(); index++) {
            List<CasseMeasurement.Statistic> block = measurement.statistics.get(index);
            for (int i = 0; i < Math.min(block.size(), names.size()); i++) {
                CasseMeasurement.Statistic statistic = block.get(i);
                double scale = measurement.scale(names.get(i));
                String source = "on board" + (measurement.stacked ? ", " + (index + 1) : "")
                        + (statistic.isStuck() ? ", stuck" : "");
                rows.add(ScienceView.Row.of(
                        names.get(i),
                        source,
                        numberText(scale * Amplifier.millivolts(statistic.min())),
                        numberText(scale * Amplifier.millivolts(statistic.max())),
                        numberText(scale * Amplifier.MV_PER_COUNT * statistic.tenfoldMean() / 10),
                        "",
                        measurement.unit(names.get(i))));
            }
        }
        return new ScienceView.Sheet(
                "Statistics",
                List.of("Channel", "From", "#Minimum", "#Maximum", "#Mean", "#RMS about mean", "Unit"),
                rows);
    }

    private ScienceView timing(CasseMeasurement measurement) {
        List<ScienceView.Row> rows = new ArrayList<>();
        rows.add(ScienceView.Row.of("Sampling began", timeText(measurement.time("TimBurstOn"))));
        if (measurement.hasTrigger()) {
            rows.add(ScienceView.Row.of(
                    "Trigger on " + measurement.value("TrgStatus"), timeText(measurement.time("TimTrigger"))));
            rows.add(ScienceView.Row.of(
                    "Trigger levels",
                    measurement.value("MetaLevNeg").text() + " and " + measurement.value("MetaLevPos")));
        }
        rows.add(ScienceView.Row.of("Sampling ended", timeText(measurement.time("TimBurstOff"))));
        measurement
                .startEstimates()
                .forEach(start ->
                        rows.add(ScienceView.Row.of("First sample, by the " + start.source(), timeText(start.time()))));
        rows.add(ScienceView.Row.of("First sample, their mean", timeText(measurement.start())));
        rows.add(new ScienceView.Row(
                List.of(
                        "They agree within " + JobcardDurations.approximate(MAX_START_SPREAD),
                        JobcardDurations.approximate(measurement.startSpread())),
                measurement.startSpread() <= MAX_START_SPREAD));
        rows.add(ScienceView.Row.of(
                "Transmitters",
                card.transmitters(measurement.number - 1).isEmpty()
                        ? "none"
                        : String.join(" ", card.transmitters(measurement.number - 1))));
        return new ScienceView.Sheet("Timing", List.of("What", "#Value"), rows);
    }

    static ScienceView jobcard(Jobcard card, String heading) {
        return new ScienceView.Sheet(
                "Jobcard",
                List.of("Field", "Mnemonic", heading),
                card.values().stream()
                        .map(FieldValue::field)
                        .map(field -> ScienceView.Row.of(field.title(), field.name(), card.text(field.name())))
                        .toList());
    }

    private String timeText(double afterHeader) {
        FieldValue header = packet.onboardTime().orElseThrow();
        Optional<Instant> instant =
                header.field().conversion() instanceof TimeCode code ? code.instant(header.raw()) : Optional.empty();
        return instant.map(time -> TimeCode.iso(time.plusNanos(Math.round(afterHeader * 1e9))))
                .orElseGet(() -> Numbers.fixed(header.number() + afterHeader, 6) + " s");
    }

    private static String numberText(double value) {
        return Double.isFinite(value) ? Numbers.fixed(value, 4) : "";
    }
}
