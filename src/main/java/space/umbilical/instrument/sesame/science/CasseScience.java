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
import space.umbilical.bench.Analysis;
import space.umbilical.bench.View;
import space.umbilical.bench.Worksheet;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Value;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.instrument.sesame.Amplifier;
import space.umbilical.instrument.sesame.Durations;
import space.umbilical.instrument.sesame.Feet;
import space.umbilical.instrument.sesame.Jobcard;
import space.umbilical.monitoring.Series;
import space.umbilical.monitoring.Spectrum;

/** Makes traces, spectra and tables of each recording of a CASSE sequence, and says what is doubtful about it. */
final class CasseScience {
    /** The ICD allows the start times a few milliseconds. */
    private static final double AGREEMENT = 0.01;
    /** With more channels than this, those of one foot share a strip. */
    private static final int MOST_STRIPS = 4;

    private static final Set<Long> OLD_BLOCKS = Set.of(0x1414L, 0x2121L, 0x2222L, 0x6666L);

    private final Worksheet draft;
    private final Packet packet;
    private final Jobcard card;

    CasseScience(Worksheet draft, Packet packet) {
        this.draft = draft;
        this.packet = packet;
        card = new Jobcard(packet.fields());
    }

    void read() {
        draft.summary = "%s, %s of %s"
                .formatted(
                        card.mode(),
                        Numbers.count(card.measurements(), "measurement"),
                        Numbers.count(card.channels(), "channel"));
        draft.views.add(jobcard());
        List<Shot> shots = CasseBlocks.read(draft, card);
        for (Shot shot : shots) {
            draft.series.addAll(shot.series());
            review(shot);
            String feet = shot.fitsJobcard()
                    ? ": "
                            + card.receivers(shot.number - 1).stream()
                                    .map(Feet::of)
                                    .distinct()
                                    .collect(joining(" "))
                    : "";
            draft.parts.add(new Analysis.Part(
                    (shot.stacked ? "Stack" : "Measurement " + shot.number)
                            + feet
                            + (shot.timedOut ? ", timed out" : "")
                            + (shot.closed ? "" : ", broken"),
                    () -> views(shot)));
        }
        draft.fields
                .find("Block")
                .filter(block -> OLD_BLOCKS.contains(block.raw()))
                .ifPresent(block -> draft.findings.add(Finding.warning(
                        "casse-unknown-block",
                        "the ICD does not lay out the block %s (%s), so everything from byte %s is kept as bytes"
                                .formatted(Hex.number(block.raw(), 16), block, block.bitOffset() / 8))));
        if (!packet.isDamaged()
                && draft.fields.find("Unread").isEmpty()
                && card.mode() != Jobcard.Mode.STACKING
                && shots.size() != card.measurements()) {
            draft.findings.add(Finding.warning(
                    "casse-measurements-missing",
                    "it holds %s of the %s that its jobcard asks for"
                            .formatted(shots.size(), Numbers.count(card.measurements(), "measurement"))));
        }
    }

    private void review(Shot shot) {
        Consumer<String> warn = text ->
                draft.findings.add(Finding.warning("casse-error-flag", "measurement " + shot.number + ": " + text));
        if (!shot.closed && packet.isDamaged()) {
            Value count = shot.value("nSamp");
            draft.findings.add(Finding.error(
                    "casse-series-broken",
                    "measurement %s: the data break in its time series, after byte %s, so any samples behind the gap are not its own"
                            .formatted(shot.number, (count.bitOffset() + count.bitLength()) / 8)));
        }
        if (!shot.fitsStatistics()) {
            warn.accept(
                    "its samples do not have the extremes of its statistics block, so packets may have been mixed up");
        }
        if (!shot.fitsJobcard()) {
            warn.accept("it has %s, and its jobcard %s, so they cannot be named"
                    .formatted(Numbers.count(shot.channels(), "channel"), card.channels()));
        }
        if (shot.data.length > 0 && shot.disagreement() > AGREEMENT) {
            warn.accept("its start times disagree by " + Durations.about(shot.disagreement())
                    + (shot.isTriggered() && shot.disagreement() > Jobcard.FIFO / shot.rate() / 2
                            ? ", about a whole FIFO, so the channels may be named wrongly"
                            : ""));
        }
        if (!shot.isTriggered() && shot.raw("FIFOFirstDat") % shot.channels() != 0) {
            warn.accept("its first address is no multiple of the number of channels, so they may be named wrongly");
        }
        List<String> names = shot.names();
        String stuck = IntStream.range(0, names.size())
                .filter(i -> !shot.stuck(i).isEmpty())
                .mapToObj(i ->
                        names.get(i) + (shot.stacked ? " in " + shot.stuck(i).size() : ""))
                .collect(joining("; "));
        if (!stuck.isEmpty()) {
            warn.accept(
                    shot.stacked
                            ? "of %s measurements, those that were stuck are left out: %s"
                                    .formatted(card.measurements(), stuck)
                            : "the signal is constant on " + stuck);
        }
        if (shot.stacked && shot.statistics.size() != card.measurements()) {
            warn.accept("there are statistics for %s of its %s measurements, so a stuck one may have been missed"
                    .formatted(shot.statistics.size(), card.measurements()));
        }
    }

    private List<View> views(Shot shot) {
        List<View> views = new ArrayList<>();
        List<Series> series = shot.series();
        if (!series.isEmpty()) {
            double zero = shot.hasTrigger() ? shot.time("TimTrigger") : shot.start();
            boolean brief = shot.raw("nSamp") * series.get(0).timing().step() < 5;
            String note = "0 is %s, %s. Gain %s, %s Hz for each channel."
                    .formatted(
                            shot.hasTrigger() ? "the trigger" : "the first sample",
                            when(zero),
                            shot.value("MetaAGC"),
                            Numbers.significant(shot.rate() / shot.channels(), 6));
            views.add(new View.Chart(
                    "Traces",
                    brief ? "ms" : "s",
                    View.Style.LINE,
                    strips(series, one -> View.Curve.byTime(one, zero, brief ? 1000 : 1)),
                    note));
            views.add(new View.Chart(
                    "Spectrum",
                    "Hz",
                    View.Style.SPECTRUM,
                    strips(series, one -> View.Curve.byTime(Spectrum.ofBurst(one), 0, 1)),
                    "Amplitudes over the whole recording, less its mean and without a window."));
        }
        if (!series.isEmpty() || !shot.statistics.isEmpty()) {
            views.add(statistics(shot, series));
        }
        views.add(timing(shot));
        views.add(jobcard());
        return views;
    }

    /** In triggered mode the series start anywhere, but each channel keeps its place and its colour. */
    private List<View.Strip> strips(List<Series> series, Function<Series, View.Curve> curve) {
        List<String> order = Feet.flags(card.value("RX_STATUS").field(), -1);
        Map<String, List<View.Curve>> strips = new LinkedHashMap<>();
        for (Series one : series.stream()
                .sorted(Comparator.comparingInt(each -> order.indexOf(each.name())))
                .toList()) {
            String title = series.size() <= MOST_STRIPS
                    ? one.name()
                    : one.unit().equals("mV") ? "Uncalibrated" : "Foot " + Feet.of(one.name());
            strips.computeIfAbsent(title, key -> new ArrayList<>()).add(curve.apply(one));
        }
        return strips.entrySet().stream()
                .map(strip -> new View.Strip(strip.getKey(), strip.getValue()))
                .toList();
    }

    private static View statistics(Shot shot, List<Series> series) {
        List<View.Row> rows = new ArrayList<>();
        List<String> names = shot.names();
        for (Series one : series) {
            DoubleSummaryStatistics all =
                    IntStream.range(0, one.size()).mapToDouble(one::value).summaryStatistics();
            double variance = IntStream.range(0, one.size())
                            .mapToDouble(i -> Math.pow(one.value(i) - all.getAverage(), 2))
                            .sum()
                    / one.size();
            rows.add(View.Row.of(
                    one.name(),
                    "the trace",
                    figure(all.getMin()),
                    figure(all.getMax()),
                    figure(all.getAverage()),
                    figure(Math.sqrt(variance)),
                    one.unit()));
        }
        for (int index = 0; index < shot.statistics.size(); index++) {
            List<Shot.Statistic> block = shot.statistics.get(index);
            for (int i = 0; i < Math.min(block.size(), names.size()); i++) {
                Shot.Statistic line = block.get(i);
                double scale = shot.scale(names.get(i));
                String source =
                        "on board" + (shot.stacked ? ", " + (index + 1) : "") + (line.isStuck() ? ", stuck" : "");
                rows.add(View.Row.of(
                        names.get(i),
                        source,
                        figure(scale * Amplifier.millivolts(line.least())),
                        figure(scale * Amplifier.millivolts(line.most())),
                        figure(scale * Amplifier.MV_PER_COUNT * line.tenfoldMean() / 10),
                        "",
                        shot.unit(names.get(i))));
            }
        }
        return new View.Sheet(
                "Statistics",
                List.of("Channel", "From", "#Least", "#Greatest", "#Mean", "#RMS about it", "Unit"),
                rows);
    }

    private View timing(Shot shot) {
        List<View.Row> rows = new ArrayList<>();
        rows.add(View.Row.of("Recording began", when(shot.time("TimBurstOn"))));
        if (shot.hasTrigger()) {
            rows.add(View.Row.of("Trigger on " + shot.value("TrgStatus"), when(shot.time("TimTrigger"))));
            rows.add(View.Row.of(
                    "Trigger levels", shot.value("MetaLevNeg").text() + " and " + shot.value("MetaLevPos")));
        }
        rows.add(View.Row.of("Recording ended", when(shot.time("TimBurstOff"))));
        shot.starts()
                .forEach(start -> rows.add(View.Row.of("First sample, by the " + start.source(), when(start.time()))));
        rows.add(View.Row.of("First sample, their mean", when(shot.start())));
        rows.add(new View.Row(
                List.of("They agree within " + Durations.about(AGREEMENT), Durations.about(shot.disagreement())),
                shot.disagreement() <= AGREEMENT));
        rows.add(View.Row.of(
                "Transmitters",
                card.transmitters(shot.number - 1).isEmpty()
                        ? "none"
                        : String.join(" ", card.transmitters(shot.number - 1))));
        return new View.Sheet("Timing", List.of("What", "#Value"), rows);
    }

    private View jobcard() {
        return new View.Sheet(
                "Jobcard",
                List.of("Field", "Mnemonic", "#As echoed"),
                card.values().stream()
                        .map(Value::field)
                        .map(field -> View.Row.of(field.title(), field.name(), card.text(field.name())))
                        .toList());
    }

    private String when(double afterHeader) {
        Value header = packet.onboardTime().orElseThrow();
        Optional<Instant> instant =
                header.field().conversion() instanceof TimeCode code ? code.instant(header.raw()) : Optional.empty();
        return instant.map(time -> TimeCode.iso(time.plusNanos(Math.round(afterHeader * 1e9))))
                .orElseGet(() -> Numbers.fixed(header.number() + afterHeader, 6) + " s");
    }

    private static String figure(double value) {
        return Double.isFinite(value) ? Numbers.fixed(value, 4) : "";
    }
}
