package space.umbilical.instrument.sesame.science;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.sesame.command.ControlTable;
import space.umbilical.instrument.sesame.command.JobcardDurations;
import space.umbilical.instrument.sesame.command.LanderFeet;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.Spectrum;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/**
 * Shows PP's measurements as charts. The ICD gives no calibration for currents and voltages, so they stay in counts.
 */
final class PpInterpreter {
    private static final List<String> AMPLITUDES = List.of("full", "half", "quarter");
    private static final String COUNTS = "counts";
    /** The count at which the bipolar converter reads zero. */
    private static final int ZERO = 0x80;
    /** For a definition without the field PPTolerance. */
    private static final double DEFAULT_TOLERANCE = 8;

    private final AnalysisBuilder builder;

    private PpInterpreter(AnalysisBuilder builder) {
        this.builder = builder;
    }

    static void read(String name, AnalysisBuilder builder) {
        PpInterpreter pp = new PpInterpreter(builder);
        switch (name) {
            case "PP_HC" -> pp.health();
            case "PP_LM" -> pp.langmuir();
            case "PP_AM2" -> pp.sweep();
            case "PP_AMTEST2" -> pp.waveforms();
            case "PP_PM2" -> pp.passive(false);
            case "PP_PMTEST2" -> pp.passive(true);
            case ControlTable.DUMP -> pp.table();
            default -> {}
        }
        builder.repetitions("QUAL").stream()
                .flatMap(quality -> LanderFeet.flags(quality).stream())
                .distinct()
                .forEach(flag ->
                        builder.findings.add(Finding.warning("pp-saturated", "a signal has saturated: " + flag)));
    }

    /** The ICD says what each value should be close to (4.4.3), but not how close. The definition assumes that. */
    private void health() {
        Optional<FieldValue> defined = builder.fields.find("PPTolerance");
        double tolerance = defined.map(FieldValue::number).orElse(DEFAULT_TOLERANCE);
        builder.summary = "Tolerance %s counts%s"
                .formatted(
                        Numbers.text(tolerance),
                        defined.map(value -> value.field().notes().isAssumed()).orElse(true) ? " (assumed)" : "");
        double offset = builder.value("AdcOffset").number();
        double minus = builder.value("RefMinus").number();
        double plus = builder.value("RefPlus").number();
        HealthChecks checks = new HealthChecks(builder, "sesame-pp-check-failed");
        checks.between("Converter offset", builder.value("AdcOffset"), ZERO - tolerance, ZERO + tolerance);
        checks.add(
                "Reference -2.5 V",
                builder.value("RefMinus").toString(),
                "below " + Numbers.text(offset - tolerance) + " counts, and above 0",
                minus < offset - tolerance && minus > 0);
        checks.add(
                "Reference +2.5 V",
                builder.value("RefPlus").toString(),
                "above " + Numbers.text(offset + tolerance) + " counts, and below 255",
                plus > offset + tolerance && plus < 255);
        checks.add(
                "Middle of the references",
                Numbers.text((minus + plus) / 2) + " counts",
                "%s to %s counts".formatted(Numbers.text(offset - tolerance), Numbers.text(offset + tolerance)),
                Math.abs((minus + plus) / 2 - offset) <= tolerance);
        Stream.of("Current1", "Current2", "Current3")
                .map(builder::value)
                .forEach(current ->
                        checks.between(current.field().title(), current, offset - tolerance, offset + tolerance));
        Stream.of("LPValue", "Differential", "Receiver1", "Receiver2")
                .map(builder::value)
                .forEach(value -> checks.add(value.field().title(), value.toString(), "no limit in the ICD", null));
        checks.concludeWith("PPError");
    }

    private void langmuir() {
        List<FieldValue> counts = builder.repetitions("LPValue");
        List<FieldValue> times = builder.repetitions("LPTime");
        List<FieldValue> dividers = builder.repetitions("LPDivider");
        IntPredicate reached = index -> counts.get(index).symbol() == null;
        SampleSeries time = builder.export(SampleSeries.burst(
                "Integration time",
                "ms",
                times.size(),
                index -> reached.test(index) ? times.get(index).number() : Double.NaN));
        SampleSeries count = builder.export(SampleSeries.burst(
                "Count",
                COUNTS,
                counts.size(),
                index -> reached.test(index) ? counts.get(index).number() : Double.NaN));
        builder.summary = "The threshold was reached in %s of %s"
                .formatted(IntStream.range(0, counts.size()).filter(reached).count(), counts.size());
        builder.views.add(
                new ScienceView.Chart(
                        "Series",
                        "step",
                        ScienceView.Style.POINTS,
                        Stream.of(count, time)
                                .map(one -> ScienceView.Strip.of(ScienceView.Curve.byIndex(one, 0)))
                                .toList(),
                        "Steps 0 to 15 have that clock divider, and step 16 the control table's. A longer time means a weaker signal."));
        builder.views.add(new ScienceView.Sheet(
                "Table",
                List.of("#Step", "#Divider", "#Count", "#Time (ms)"),
                IntStream.range(0, times.size())
                        .mapToObj(i -> ScienceView.Row.of(
                                String.valueOf(i),
                                dividers.get(i).text(),
                                counts.get(i).text(),
                                (reached.test(i) ? "" : "over ")
                                        + Numbers.fixed(times.get(i).number(), 3)))
                        .toList()));
    }

    private void sweep() {
        builder.summary = electrodes();
        SampleSeries frequency = builder.series("Frequency", "Hz", "Frequency");
        List<ScienceView.Strip> strips = List.of(
                sweep(frequency, "Current", "CurrentAmplitude", COUNTS),
                sweep(frequency, "Voltage", "VoltageAmplitude", COUNTS),
                sweep(frequency, "Phase", "PHASE", "deg"));
        builder.views.add(
                new ScienceView.Chart(
                        "Sweep",
                        "Hz",
                        ScienceView.Style.SWEEP,
                        strips,
                        "At three transmitter amplitudes. 128 counts are the converter's full scale; the phase is the potential's minus the current's."));
    }

    /** A result that PP abandoned has no values, so each is placed by counting the error words before it. */
    private ScienceView.Strip sweep(SampleSeries frequency, String title, String field, String unit) {
        double[] column = new double[AMPLITUDES.size() * frequency.size()];
        Arrays.fill(column, Double.NaN);
        int result = -1;
        for (FieldValue value : builder.fields.values()) {
            result += value.field().name().equals("ResultError") ? 1 : 0;
            if (value.field().name().equals(field)) {
                column[result] = value.number();
            }
        }
        return new ScienceView.Strip(
                title,
                AMPLITUDES.stream()
                        .map(amplitude -> new ScienceView.Curve(
                                amplitude,
                                builder.export(SampleSeries.burst(
                                        title + " " + amplitude,
                                        unit,
                                        frequency.size(),
                                        index -> column[AMPLITUDES.size() * index + AMPLITUDES.indexOf(amplitude)])),
                                frequency::value))
                        .toList());
    }

    private void waveforms() {
        builder.summary = builder.value("Frequency") + ", " + electrodes();
        if (builder.fields.find("nSamp").isEmpty()) {
            return;
        }
        byte[] pairs = builder.block("SamplePairs", "nSamp");
        byte[] table = builder.value("DacTable").bytes();
        List<ScienceView.Strip> strips = IntStream.range(0, 2)
                .mapToObj(which -> builder.export(SampleSeries.burst(
                        which == 0 ? "Current" : "Voltage",
                        COUNTS,
                        pairs.length / 2,
                        index -> pairs[2 * index + which] & 0xFF)))
                .map(one -> ScienceView.Strip.of(ScienceView.Curve.byIndex(one, 0)))
                .toList();
        String result = builder.fields
                .find("VoltageAmplitude")
                .map(voltage -> " On board: current %s, voltage %s, phase %s."
                        .formatted(builder.value("CurrentAmplitude"), voltage, builder.value("PHASE")))
                .orElse("");
        builder.views.add(new ScienceView.Chart(
                "Waveforms",
                "sample",
                ScienceView.Style.LINE,
                strips,
                builder.value("SetNSPW") + " samples to a wave; 128 is zero." + result));
        SampleSeries output =
                builder.export(SampleSeries.burst("Output table", COUNTS, table.length, index -> table[index] & 0xFF));
        builder.views.add(new ScienceView.Chart(
                "Output table",
                "entry",
                ScienceView.Style.LINE,
                List.of(ScienceView.Strip.of(ScienceView.Curve.byIndex(output, 0))),
                "Entries 0 to " + builder.value("DAC_ADDR") + " are in use."));
    }

    private void passive(boolean raw) {
        double step = builder.value("ADC_DIV").number() / ControlTable.CLOCK_HZ;
        FieldValue probe = builder.value("LPValue");
        builder.summary = "%s samples at %s Hz; Langmuir probe %s"
                .formatted(
                        builder.value("nSamp"),
                        step > 0 ? Numbers.significant(1 / step, 6) : "?",
                        probe.symbol() != null
                                ? probe.symbol()
                                : JobcardDurations.approximate(
                                        builder.value("LPTime").number() / 1000));
        if (!builder.repetitions("Power").isEmpty()) {
            builder.views.add(new ScienceView.Chart(
                    "On-board spectrum",
                    "bin",
                    ScienceView.Style.POINTS,
                    List.of(ScienceView.Strip.of(
                            ScienceView.Curve.byIndex(builder.series("Power", COUNTS, "Power"), 1))),
                    "The ICD does not give the bins' frequencies."));
        }
        byte[] samples = raw ? builder.block("Samples", "PPError") : new byte[0];
        if (samples.length > 0 && step > 0) {
            double start = 1.004 + builder.value("LPTime").number() / 1000;
            SampleSeries difference = builder.export(
                    SampleSeries.burst("Difference", COUNTS, samples.length, index -> samples[index] & 0xFF)
                            .timed(new SampleSeries.Timing(start, step)));
            builder.views.add(
                    0,
                    new ScienceView.Chart(
                            "Waveform",
                            "ms",
                            ScienceView.Style.LINE,
                            List.of(ScienceView.Strip.of(ScienceView.Curve.byTime(difference, start, 1000))),
                            "0 is the first sample, about " + JobcardDurations.approximate(start)
                                    + " after the header's time. 128 counts are zero."));
            builder.views.add(
                    1,
                    new ScienceView.Chart(
                            "Spectrum",
                            "Hz",
                            ScienceView.Style.SPECTRUM,
                            List.of(ScienceView.Strip.of(ScienceView.Curve.byTime(Spectrum.ofBurst(difference), 0, 1))),
                            "Amplitudes computed from the waveform."));
        }
    }

    private void table() {
        ControlTable table = new ControlTable(builder.fields);
        builder.summary = Numbers.count(table.changes().size(), "change") + " from the default table";
        builder.views.add(new ScienceView.Sheet(
                "Table",
                List.of("Parameter", "Mnemonic", "#On board", "#Default, if different"),
                ControlTable.NAMES.stream()
                        .map(table::value)
                        .map(value -> ScienceView.Row.of(
                                value.field().title(),
                                value.field().name(),
                                value.toString(),
                                value.raw() == ControlTable.defaultValue(value.field())
                                        ? ""
                                        : ValueFormatter.withUnit(
                                                value.field(), ControlTable.defaultValue(value.field()))))
                        .toList()));
        table.interpretationDifferences().forEach(text -> builder.findings.add(Finding.warning("pp-error-flag", text)));
    }

    private String electrodes() {
        return "A %s, B %s, input %s".formatted(builder.value("TxA"), builder.value("TxB"), builder.value("Input"));
    }
}
