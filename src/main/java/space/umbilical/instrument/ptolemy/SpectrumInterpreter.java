package space.umbilical.instrument.ptolemy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/** Decompresses summary and complete spectra, and says what their quality words mean. */
public final class SpectrumInterpreter {
    /** The name of the series with the total count of each complete spectrum. */
    public static final String TOTAL = "Total count";
    /** The name of the series with the total count of the 56 bins of each summary spectrum. */
    public static final String SUMMARY_TOTAL = "Summary count";

    private static final int PEAKS = 56;

    private SpectrumInterpreter() {}

    static Analysis analyse(Packet spectrum) {
        AnalysisBuilder builder = new AnalysisBuilder(spectrum.fields());
        boolean complete = spectrum.isReassembled();
        double[] counts = builder.fields.numbers("Count");
        long[] bins = complete
                ? binsOfParts(builder.fields, counts.length)
                : Arrays.copyOf(builder.fields.rawValues("Bin"), counts.length);
        List<Integer> strongest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -counts[i]))
                .limit(PEAKS)
                .toList();
        double total = DoubleStream.of(counts).sum();
        SampleSeries series = builder.export(SampleSeries.burst("Counts", "counts", counts.length, i -> counts[i]));
        builder.export(SampleSeries.burst("Bin", "", counts.length, i -> (double) bins[i]));
        if (!spectrum.isDamaged()) {
            builder.export(SampleSeries.dated(
                    complete ? TOTAL : SUMMARY_TOTAL, "counts", new double[] {spectrum.onboardSeconds()}, new double[] {
                        total
                    }));
        }
        builder.summary = "%s, %s counts".formatted(Numbers.count(counts.length, "bin"), Numbers.text(total));
        builder.views.add(new ScienceView.Chart(
                "Spectrum",
                "bin",
                ScienceView.Style.STICKS,
                List.of(ScienceView.Strip.of(new ScienceView.Curve("Counts", series, i -> (double) bins[i]))),
                "A count is taken as its mantissa, shifted left. The ICD does not say which mass a bin stands for."));
        builder.views.add(new ScienceView.Sheet(
                "Highest bins",
                List.of("#Bin", "#Count", "#Share"),
                strongest.stream()
                        .map(i -> ScienceView.Row.of(
                                String.valueOf(bins[i]),
                                Numbers.text(counts[i]),
                                Numbers.fixed(100 * counts[i] / Math.max(1, total), 2) + " %"))
                        .toList()));
        addQualityTable(builder);
        return builder.finish(spectrum.isDamaged());
    }

    private static long[] binsOfParts(DecodedFields fields, int count) {
        long[] firsts = fields.rawValues("FirstBin");
        long[] sizes = fields.rawValues("Bins");
        return IntStream.range(0, sizes.length)
                .boxed()
                .flatMapToLong(part -> LongStream.range(firsts[part], firsts[part] + sizes[part]))
                .limit(count)
                .toArray();
    }

    /** Adds the quality table. Every part of a spectrum repeats the quality words, and the worst value is shown. */
    private static void addQualityTable(AnalysisBuilder builder) {
        List<ScienceView.Row> rows = new ArrayList<>();
        checkQualityWord(builder, rows, "Terminated", "Ran to its end", "a double upset ended it early", "");
        checkQualityWord(
                builder,
                rows,
                "DataLoss",
                "The ion counter's queue never filled",
                "the ion counter's queue was full, so counts may be lost",
                "");
        checkQualityWord(builder, rows, "Overflows", "No bin overflowed", "overflow in", "FirstOverflow");
        checkQualityWord(builder, rows, "DEUs", "No bin had a double upset", "a double upset in", "FirstDEU");
        builder.views.add(new ScienceView.Sheet("Quality", List.of("Check", "Found"), rows));
    }

    private static void checkQualityWord(
            AnalysisBuilder builder,
            List<ScienceView.Row> rows,
            String field,
            String title,
            String fault,
            String firstBin) {
        long[] values = builder.fields.rawValues(field);
        long[] firsts = builder.fields.rawValues(firstBin);
        int worst = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingLong(i -> values[i]))
                .orElse(-1);
        boolean passed = worst < 0 || values[worst] == 0;
        String found = passed
                ? ""
                : worst < firsts.length
                        ? "%s %s, first in bin %s".formatted(fault, Numbers.count(values[worst], "bin"), firsts[worst])
                        : fault;
        rows.add(new ScienceView.Row(List.of(title, found), passed));
        if (!passed) {
            builder.findings.add(Finding.warning("ptolemy-spectrum-fault", found));
        }
    }
}
