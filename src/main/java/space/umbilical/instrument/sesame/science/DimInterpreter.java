package space.umbilical.instrument.sesame.science;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/** Shows DIM's measurements as charts, and judges its health checks against the limits of 4.3. */
final class DimInterpreter {
    private final AnalysisBuilder builder;
    private final HealthChecks checks;

    private DimInterpreter(AnalysisBuilder builder) {
        this.builder = builder;
        checks = new HealthChecks(builder, "dim-check-failed");
    }

    static void read(String name, AnalysisBuilder builder) {
        DimInterpreter dim = new DimInterpreter(builder);
        switch (name) {
            case "DIM_PC" -> dim.power();
            case "DIM_NT" -> dim.noise();
            case "DIM_ST" -> dim.sensor();
            case "DIM_CA" -> dim.calibration();
            case "DIM_AV" -> {
                builder.summary = "Face %s, %s"
                        .formatted(
                                builder.value("Direction"),
                                Numbers.count(builder.value("nAverages").raw(), "average"));
                dim.averages(builder.value("UsedInterval").number());
            }
            case "DIM_BC" -> dim.matrix();
            case "DIM_BCTEST2" -> dim.impacts();
            default -> {}
        }
    }

    private void power() {
        builder.summary = builder.value("DimPlus5") + ", " + builder.value("DimMinus5");
        checks.between("+5 V supply", builder.value("DimPlus5"), 4.5, 5.5);
        checks.between("-5 V supply", builder.value("DimMinus5"), -5.5, -4.5);
        checks.concludeWith("PowerError");
    }

    private void noise() {
        builder.summary = "Margin " + builder.value("NoiseMargin");
        checks.between("Least margin without noise", builder.value("NoiseMargin"), 0, 70);
        checks.concludeWith("NoiseError");
    }

    private void sensor() {
        builder.summary = "Face %s, margin %s".formatted(builder.value("Face"), builder.value("TestMargin"));
        checks.between("Average signal", builder.value("AverageDB"), 0, 20);
        checks.between("Peak voltage", builder.value("PeakDB"), 40, 70);
        checks.between("Impact duration", builder.value("TimeDB"), 40, 70);
        checks.concludeWith("TestError");
    }

    /** Each level may take up to four trials, and passes if one of them is good. */
    private void calibration() {
        List<FieldValue> errors = builder.repetitions("TrialError");
        builder.summary = Numbers.count(errors.size(), "trial");
        Set<Boolean> goodLevels = new HashSet<>();
        for (int i = 0; i < errors.size(); i++) {
            boolean high = builder.repetitions("Level").get(i).raw() != 0;
            String trial = "Trial %s, %s level: ".formatted(i + 1, high ? "high" : "low");
            boolean voltage = checks.between(
                    trial + "peak voltage", builder.repetitions("PeakDB").get(i), high ? 71 : 33, high ? 83 : 49);
            boolean time = checks.between(
                    trial + "duration", builder.repetitions("TimeDB").get(i), high ? 40 : 20, high ? 70 : 60);
            if (checks.noFlags(trial + "error flags", errors.get(i)) && voltage && time) {
                goodLevels.add(high);
            }
        }
        checks.add("Levels with a good trial", String.valueOf(goodLevels.size()), "both", goodLevels.size() == 2);
        checks.conclude(goodLevels.size() == 2);
    }

    private void averages(double interval) {
        double step = Math.max(2, interval);
        SampleSeries averages = builder.series("Average", "dB", "Averages");
        // Only the end of the sampling is stamped, so the axis counts from the first sample.
        builder.views.add(new ScienceView.Chart(
                "Averages",
                "s",
                ScienceView.Style.POINTS,
                List.of(ScienceView.Strip.of(new ScienceView.Curve("Average", averages, index -> index * step))),
                "0 is the first sample. 1 dB is 30 mV."));
    }

    private void matrix() {
        burstSummary();
        if (!builder.repetitions("Averages").isEmpty()) {
            averages(builder.value("Interval").number());
        }
        ImpactMatrix matrix = new ImpactMatrix(builder.block("Matrix", "DimError"));
        int[] counts = matrix.counts().toArray();
        int width = ImpactMatrix.MAX_U;
        for (int t = ImpactMatrix.MIN_T; t <= ImpactMatrix.MAX_T; t++) {
            int first = (t - ImpactMatrix.MIN_T) * width;
            builder.export(SampleSeries.burst(
                    "T=" + t,
                    "impacts",
                    width,
                    index -> counts[first + index] < 0 ? Double.NaN : counts[first + index]));
        }
        long total = IntStream.of(counts).filter(count -> count > 0).sum();
        builder.views.add(
                0,
                new ScienceView.HeatMap(
                        "Matrix",
                        new ScienceView.Axis("Peak voltage U (dB)", ImpactMatrix.MIN_U, ImpactMatrix.MAX_U),
                        new ScienceView.Axis("Impact duration T (dB)", ImpactMatrix.MIN_T, ImpactMatrix.MAX_T),
                        "Impacts",
                        matrix,
                        "The cells hold %s, of %s that were detected."
                                .formatted(Numbers.count(total, "impact"), builder.value("Events"))));
    }

    private void impacts() {
        burstSummary();
        List<FieldValue> peaks = builder.repetitions("PeakDB");
        List<FieldValue> durations = builder.repetitions("TimeDB");
        List<FieldValue> times = builder.repetitions("EventTime");
        int count = peaks.size();
        // The 32-bit difference stays correct across a roll-over of the clock.
        SampleSeries time = builder.export(SampleSeries.burst(
                "Time",
                "s",
                times.size(),
                index -> (int) (times.get(index).raw() - builder.fields.raw("Time")) / 32.0));
        List<SampleSeries> columns = List.of(
                builder.series("Peak voltage", "mV", "PeakVoltage"),
                builder.series("Impact duration", "us", "TimerCount"));
        builder.views.add(new ScienceView.Sheet(
                "Impacts",
                List.of(
                        "#Number",
                        "#After the start (s)",
                        "#Peak (mV)",
                        "#Peak (dB)",
                        "#Duration (µs)",
                        "#Duration (dB)"),
                IntStream.range(0, count)
                        .mapToObj(i -> ScienceView.Row.of(
                                String.valueOf(i + 1),
                                Numbers.fixed(time.value(i), 3),
                                Numbers.text(columns.get(0).value(i)),
                                peaks.get(i).text(),
                                Numbers.fixed(columns.get(1).value(i), 2),
                                durations.get(i).text()))
                        .toList()));
        builder.views.add(new ScienceView.Chart(
                "Over time",
                "s",
                ScienceView.Style.SCATTER,
                columns.stream()
                        .map(one -> ScienceView.Strip.of(new ScienceView.Curve(one.name(), one, time::value)))
                        .toList(),
                "0 is the start of the command."));
        if (builder.value("Events").raw() > 350) {
            builder.findings.add(Finding.info(
                    "dim-impacts-unlisted",
                    "only the first 350 of " + builder.value("Events") + " impacts are listed"));
        }
    }

    private void burstSummary() {
        builder.summary = "Face %s, %s in %s, %s false, %s long"
                .formatted(
                        builder.value("Direction"),
                        Numbers.count(builder.value("Events").raw(), "impact"),
                        builder.value("MeasuringTime"),
                        builder.value("FalseEvents"),
                        builder.value("LongEvents"));
    }
}
