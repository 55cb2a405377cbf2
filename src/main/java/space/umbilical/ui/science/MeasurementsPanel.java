package space.umbilical.ui.science;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;

/** Lists every measurement received, and shows the analysis of the selected one. */
public class MeasurementsPanel extends ResultListPanel<PacketRecord, AnalysisView> {
    private static final int MAX_HEALTH_CHECK_BYTES = 512;
    private static final int MAX_CACHED_VERDICTS = 1000;

    private final LogTail<PacketRecord> measurements;
    private final Map<Long, Optional<Boolean>> verdictsByOffset = new HashMap<>();

    /** While the list is empty on a live link, the panel shows the text and a button that leads to the builder. */
    public MeasurementsPanel(PanelContext context, String whenEmpty, String buttonTitle, Entry builder) {
        super(context, "measurement", new AnalysisView(), 250);
        measurements = new LogTail<>(device.measurements(), live);
        setContent(
                measurements.items(),
                live
                        ? Controls.placeholder(Feather.ACTIVITY, whenEmpty, shortcut(buttonTitle, builder))
                        : Controls.placeholder(Feather.ACTIVITY, "The measurements in this capture appear here."));
    }

    @Override
    protected final void updateResults() {
        // The rows must not move while the operator is about to click one.
        if (!isBeingBrowsed()) {
            measurements.update();
        }
    }

    @Override
    protected final ResultRow<PacketRecord> createRow() {
        return new ResultRow<>(this::describe, "mono");
    }

    @Override
    protected final void show(PacketRecord measurement) {
        Packet packet = measurement.decode(device.instrument().telemetry());
        resultView.show(measurement, packet, device.instrument().plugin().analyse(packet));
    }

    private ResultRow.Content describe(PacketRecord measurement) {
        PacketDefinition kind = requireNonNull(measurement.kind());
        String detail = kind.name() + "  " + device.axis().text(measurement.time());
        Boolean passed = verdict(measurement).orElse(null);
        if (Finding.anyError(measurement.problems())) {
            return new ResultRow.Content(kind.title(), detail, StatusStyle.ALARM, "damaged");
        }
        if (passed == null
                && measurement.problems().stream().anyMatch(problem -> problem.severity() == Severity.WARNING)) {
            return new ResultRow.Content(kind.title(), detail, StatusStyle.WARNING, "warning");
        }
        return new ResultRow.Content(kind.title(), detail, Charts.verdictStyle(passed), Charts.verdictText(passed));
    }

    /** Health checks are short. A longer measurement is listed without a verdict, to avoid decoding it. */
    private Optional<Boolean> verdict(PacketRecord measurement) {
        if (verdictsByOffset.size() > MAX_CACHED_VERDICTS) {
            verdictsByOffset.clear();
        }
        return measurement.length() > MAX_HEALTH_CHECK_BYTES
                ? Optional.empty()
                : verdictsByOffset.computeIfAbsent(
                        measurement.offset(),
                        offset -> Optional.ofNullable(device.instrument()
                                .plugin()
                                .analyse(measurement.decode(device.instrument().telemetry()))
                                .passed()));
    }
}
