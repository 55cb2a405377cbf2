package space.umbilical.ui.telemetry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import space.umbilical.bench.Device;
import space.umbilical.bench.live.LinkDiagnostics;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.definition.Numbers;
import space.umbilical.framing.FrameEvent;
import space.umbilical.framing.Framing;
import space.umbilical.link.LineError;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.monitoring.FrameStatistics;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.widget.Controls;

/** The statistics of a link or a file. A count of frames gets its row when it is first above zero. */
final class LinkFigures extends VBox {
    private static final String INDENT = "   ";

    private final Device device;
    private final Map<String, Label> labels = new LinkedHashMap<>();

    LinkFigures(Device device) {
        super(5);
        this.device = device;
    }

    void refresh() {
        Map<String, Object> figures = figures();
        if (!List.copyOf(figures.keySet()).equals(List.copyOf(labels.keySet()))) {
            labels.clear();
            getChildren().clear();
            for (String title : figures.keySet()) {
                Label label = Controls.growing(Controls.label("", "reading"));
                label.setMaxWidth(Double.MAX_VALUE);
                getChildren().add(Controls.row(Controls.fixed(Controls.label(title, "muted")), label));
                labels.put(title, label);
            }
        }
        labels.forEach((title, label) -> label.setText(String.valueOf(figures.get(title))));
    }

    private Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        Framing framing = device.spec().framing();
        TelemetryStatistics statistics = device.monitor().statistics();
        TelemetryStatistics.Counts counts = statistics.counts();
        figures.put("Framing", framing.kind());
        framing.kind().settings().stream()
                .filter(setting -> !framing.setting(setting.name()).equals(setting.defaultValue()))
                .forEach(setting -> figures.put(INDENT + setting.name(), framing.setting(setting.name())));
        device.link().map(link -> link.diagnostics().totals()).ifPresent(totals -> {
            String since =
                    Double.isNaN(totals.since()) ? "" : " for " + Numbers.formatClock(device.now() - totals.since());
            figures.put("State", (device.isUp() ? "up" : "down") + since);
            figures.put("Times lost", totals.losses());
            figures.put("Bytes sent", totals.sent());
            figures.put("Bytes received", totals.received());
        });
        String bytes = device.link().isPresent() ? INDENT : "Bytes ";
        figures.put(bytes + "as framing", statistics.fillBytes());
        figures.put(bytes + "skipped", counts.skippedBytes());
        addFrames(figures, statistics.frames());
        figures.put("Packets", counts.packets());
        figures.put(INDENT + "unknown", counts.unknown());
        figures.put(INDENT + "damaged", counts.damaged());
        figures.put(INDENT + "segments not joined", counts.segments());
        figures.put("Joined packets", counts.joined());
        figures.put("Idle packets", counts.idle());
        figures.put("Packets missing", counts.missed());
        device.link().ifPresent(link -> addLink(figures, link));
        return figures;
    }

    private static void addFrames(Map<String, Object> figures, FrameStatistics frames) {
        for (FrameEvent event : FrameEvent.values()) {
            if (frames.count(event) > 0 && event != FrameEvent.IDLE_PACKET) {
                figures.put(event.title(), frames.count(event));
            }
            for (FrameStatistics.Channel channel : frames.channels()) {
                if (event == FrameEvent.FRAME) {
                    figures.put(INDENT + "virtual channel " + channel.number(), channel.frames());
                } else if (event == FrameEvent.MISSING && channel.missing() > 0) {
                    figures.put(INDENT + "on channel " + channel.number(), channel.missing());
                }
            }
        }
    }

    private static void addLink(Map<String, Object> figures, LiveSource link) {
        LinkDiagnostics diagnostics = link.diagnostics();
        if (diagnostics.isSerial()) {
            figures.put("Bytes before opening", diagnostics.bytesBeforeOpening());
            for (LineError error : LineError.values()) {
                figures.put(
                        error.title(),
                        diagnostics.errors(error).map(String::valueOf).orElse("unknown"));
            }
        }
        figures.put(
                "Forwarding",
                link.forwarders().isEmpty()
                        ? "off"
                        : link.forwarders().stream().allMatch(PacketForwarder::isUp) ? "on" : "waiting");
    }
}
