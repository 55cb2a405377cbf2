package space.umbilical.instrument.ptolemy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;
import space.umbilical.science.ScienceView;

/** Lists the corrupted locations of the waveform generator's memory, and compares them with the report's own counts. */
final class WgaReportInterpreter {
    private static final int SINGLE_UPSET = 1;
    private static final int DOUBLE_UPSET = 2;
    private static final int UNDEFINED = 3;

    private WgaReportInterpreter() {}

    static Analysis analyse(Packet report) {
        AnalysisBuilder builder = new AnalysisBuilder(report.fields());
        if (builder.fields.find("WGASEUs").isEmpty()) {
            return builder.finish(true);
        }
        long singles = builder.fields.raw("WGASEUs");
        long doubles = builder.fields.raw("WGADEUs");
        builder.summary = Numbers.count(doubles, "double upset") + ", " + Numbers.count(singles, "single upset");
        if (report.isDamaged()) {
            return builder.finish(true);
        }
        List<FieldValue> states = builder.repetitions("WGALocation");
        long[] map = builder.fields.rawValues("WGALocation");
        builder.export(SampleSeries.burst("Location state", "", map.length, i -> (double) map[i]));
        List<ScienceView.Row> checks = List.of(
                check("Double upsets", doubles, count(map, DOUBLE_UPSET)),
                check("Single upsets", singles, count(map, SINGLE_UPSET)),
                check("States that the ICD does not define", 0, count(map, UNDEFINED)));
        builder.passed = checks.stream().allMatch(row -> Boolean.TRUE.equals(row.passed()));
        if (doubles != count(map, DOUBLE_UPSET) || singles != count(map, SINGLE_UPSET) || count(map, UNDEFINED) > 0) {
            builder.findings.add(
                    Finding.warning(
                            "ptolemy-wga-map-differs",
                            "the error map does not agree with the report's own counts, so it may be damaged or laid out differently"));
        }
        builder.views.add(new ScienceView.Sheet("Checks", List.of("Check", "#Reported", "#In the map"), checks));
        builder.views.add(new ScienceView.Sheet(
                "Corrupted locations",
                List.of("#Location", "#Word of the map", "State"),
                IntStream.range(0, map.length)
                        .filter(location -> map[location] != 0)
                        .mapToObj(location -> ScienceView.Row.of(
                                String.valueOf(location),
                                String.valueOf(location / 8),
                                states.get(location).toString()))
                        .toList()));
        return builder.finish(false);
    }

    private static long count(long[] map, int state) {
        return LongStream.of(map).filter(found -> found == state).count();
    }

    private static ScienceView.Row check(String title, long reported, long inMap) {
        return new ScienceView.Row(
                List.of(title, String.valueOf(reported), String.valueOf(inMap)), reported == 0 && inMap == 0);
    }
}
