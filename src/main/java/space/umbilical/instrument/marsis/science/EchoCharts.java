package space.umbilical.instrument.marsis.science;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.science.ScienceView;

/** The charts of a frame's echoes, with a strip for each antenna and band. */
final class EchoCharts {
    private EchoCharts() {}

    /** @param note says what the delay and the power count from */
    static List<ScienceView> of(List<Echo> echoes, String note) {
        boolean timed = echoes.get(0).isTimed();
        return Stream.of(
                        chart(
                                "Echo",
                                timed ? "µs" : "sample",
                                echoes,
                                echo -> Optional.of(echo.profile()),
                                timed
                                        ? "Range-compressed power. " + note
                                        : "The powers as MARSIS has computed them. The delay of a sample is not known."),
                        chart(
                                "Uncompressed",
                                "µs",
                                echoes,
                                Echo::uncompressed,
                                "The power before range compression. " + note),
                        chart(
                                "Spectrum",
                                "bin",
                                echoes,
                                EchoCharts::magnitude,
                                "The magnitude of the spectra as received."))
                .filter(chart -> !chart.strips().isEmpty())
                .map(ScienceView.class::cast)
                .toList();
    }

    private static Optional<SampleSeries> magnitude(Echo echo) {
        return Optional.ofNullable(echo.spectrum)
                .map(parts -> SampleSeries.burst(
                        echo.name(),
                        "",
                        parts.real().size(),
                        i -> Math.hypot(parts.real().value(i), parts.imaginary().value(i))));
    }

    private static ScienceView.Chart chart(
            String title, String unit, List<Echo> echoes, Function<Echo, Optional<SampleSeries>> content, String note) {
        Map<String, List<ScienceView.Curve>> strips = new LinkedHashMap<>();
        for (Echo echo : echoes) {
            content.apply(echo).ifPresent(series -> {
                ScienceView.Curve curve = series.timing().step() > 0
                        ? ScienceView.Curve.byTime(series, 0, 1e6)
                        : ScienceView.Curve.byIndex(series, 0);
                strips.computeIfAbsent(echo.channel, key -> new ArrayList<>())
                        .add(new ScienceView.Curve(
                                echo.spectrum == null ? "power" : "m=" + echo.filter, series, curve.x()));
            });
        }
        return new ScienceView.Chart(
                title,
                unit,
                ScienceView.Style.LINE,
                strips.entrySet().stream()
                        .map(strip -> new ScienceView.Strip(strip.getKey(), strip.getValue()))
                        .toList(),
                note);
    }
}
