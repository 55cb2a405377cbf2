package space.umbilical.instrument.mermag.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bench.Device;
import space.umbilical.definition.Field;
import space.umbilical.instrument.mermag.command.ReportedSettings;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.monitoring.Trace;

/** The surveillance limits and heater cut-offs of SID 9, by the reading that they apply to. Not thread-safe. */
public final class ReportedLimits implements OnBoardLimit.Source {
    private final Device device;
    private final ReportedSettings settings;
    private final Map<String, List<SurveillanceParameter>> byReading = new HashMap<>();

    public ReportedLimits(Device device) {
        this.device = device;
        settings = new ReportedSettings(device);
        for (SurveillanceParameter limit : settings.surveillance().parameters()) {
            Optional.ofNullable(limit.reading())
                    .ifPresent(reading -> byReading
                            .computeIfAbsent(reading, name -> new ArrayList<>())
                            .add(limit));
        }
    }

    @Override
    public List<OnBoardLimit> of(String parameter) {
        return device.monitor().parameter(parameter).stream()
                .flatMap(reading -> byReading.getOrDefault(parameter, List.of()).stream()
                        .flatMap(limit -> limit(limit, reading.field()).stream()))
                .toList();
    }

    private Optional<OnBoardLimit> limit(SurveillanceParameter limit, Field reading) {
        // The switch for the whole surveillance does not cover the cut-offs, which the sensor itself applies.
        boolean cutOff = limit.bound() == SurveillanceParameter.Bound.CUT_OFF;
        Optional<ReportedSettings.Report> enabled =
                cutOff ? Optional.empty() : settings.report(SurveillanceTable.ENABLED);
        if (enabled.filter(report -> report.value().raw() == 0).isPresent()) {
            return Optional.empty();
        }
        // The instrument compares counts, so the limit lies where the reading's own calibration puts that count.
        return settings.report(limit.field().name())
                .filter(report -> !limit.isDisabled(report.value().raw()))
                .map(report -> new OnBoardLimit(
                        cutOff ? "heater cut-off" : "on-board limit",
                        reading.number(report.value().raw()),
                        since(limit),
                        report.stale()
                                || enabled.filter(ReportedSettings.Report::stale)
                                        .isPresent()))
                .filter(known -> Double.isFinite(known.value()));
    }

    private double since(SurveillanceParameter limit) {
        Trace.Snapshot reports =
                device.monitor().trace(limit.field().name()).orElseThrow().snapshot();
        for (int i = reports.size() - 1; i > 0; i--) {
            if (Double.compare(reports.value(i), reports.value(i - 1)) != 0) {
                return reports.time(i);
            }
        }
        return Double.NEGATIVE_INFINITY;
    }
}
