package space.umbilical.ui.telemetry;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.live.LinkDiagnostics;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;
import space.umbilical.link.LineError;
import space.umbilical.link.transport.PacketForwarder;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.monitoring.TelemetryStatistics;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.LiveTable;

/** The bytes on the line before any framing, and what has been made of them. */
public final class LinkPanel implements Panel {
    public static final Entry ENTRY = new Entry("link", "Link", Feather.RADIO, LinkPanel::make);

    private static final int ROW_BYTES = 24;
    private static final int MOST_ROWS = 4000;

    /** A piece of a read or write. Only the first has its time. */
    private record Line(LinkDiagnostics.Chunk chunk, int from, Bytes bytes) {}

    private final Device device;
    private final LinkDiagnostics diagnostics;
    private final LiveTable<Line> table = new LiveTable<>(
            "raw-bytes",
            FXCollections.observableArrayList(),
            Controls.empty(
                    Feather.RADIO,
                    "Every byte that is received or sent appears here, whether or not it makes a packet."));
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final FindingsView hint = new FindingsView();
    private final GridPane figures = new GridPane(12, 5);
    private final List<Runnable> updates = new ArrayList<>();
    private final HBox view;
    private long cursor;

    private static Panel make(PanelContext context) {
        Node note = Controls.empty(Feather.RADIO, "With a live link, its raw bytes and statistics appear here.");
        return context.device()
                .link()
                .map(LiveSource::diagnostics)
                .<Panel>map(diagnostics -> new LinkPanel(context.device(), diagnostics))
                .orElse(() -> note);
    }

    private LinkPanel(Device device, LinkDiagnostics diagnostics) {
        this.device = device;
        this.diagnostics = diagnostics;
        following.setSelected(true);
        table.text("Time", 112, line -> line.from == 0 ? device.axis().text(line.chunk.time()) : "", "number", "muted");
        table.text("", 48, line -> line.from > 0 ? "" : mark(line.chunk.origin()), "mono");
        table.text("Bytes", 560, line -> Hex.spaced(line.bytes.toArray()), "mono");
        table.text(
                "As text",
                200,
                line -> new String(line.bytes.toArray(), StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", "."),
                "mono",
                "muted");
        table.getColumns().get(2).setMinWidth(534);
        table.getColumns().get(0).setMinWidth(108);
        TelemetryStatistics statistics = device.monitor().statistics();
        figure("Framing", () -> device.spec().framing());
        figure(
                "State",
                () -> (device.isUp() ? "up" : "down")
                        + (Double.isNaN(diagnostics.totals().since())
                                ? ""
                                : " for "
                                        + Numbers.clock(device.now()
                                                - diagnostics.totals().since())));
        figure("Times lost", () -> diagnostics.totals().losses());
        figure("Bytes sent", () -> diagnostics.totals().sent());
        figure("Bytes received", () -> diagnostics.totals().received());
        figure("   as framing", statistics::fillBytes);
        figure("   skipped", () -> statistics.counts().skippedBytes());
        figure("Packets", () -> statistics.counts().packets());
        figure("   unknown", () -> statistics.counts().unknown());
        figure("   damaged", () -> statistics.counts().damaged());
        figure("   segments", () -> statistics.counts().segments());
        figure("Idle packets", () -> statistics.counts().idle());
        figure("Packets missing", () -> statistics.counts().missed());
        if (diagnostics.isSerial()) {
            figure("Bytes before opening", diagnostics::bytesBeforeOpening);
            for (LineError error : LineError.values()) {
                figure(
                        error.title(),
                        () -> diagnostics.errors(error).map(String::valueOf).orElse("unknown"));
            }
        }
        figure(
                "Forwarding",
                () -> device.link().orElseThrow().forwarders().isEmpty()
                        ? "off"
                        : device.link().orElseThrow().forwarders().stream().allMatch(PacketForwarder::isUp)
                                ? "on"
                                : "waiting");
        figures.setId("link-figures");
        hint.setId("link-hint");
        view = new HBox(
                Controls.growing(table),
                Controls.width(
                        Controls.styled(
                                Controls.scrolling(Controls.styled(new VBox(12, hint, figures), "preview-body")),
                                "preview"),
                        270));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(following);
    }

    @Override
    public void refresh() {
        updates.forEach(Runnable::run);
        String words = device.isUp()
                ? diagnostics.hint()
                : "The link is down: " + device.link().orElseThrow().problem();
        hint.show(words.isEmpty() ? List.of() : List.of(Finding.warning("link-hint", words)));
        Controls.showIf(hint, !words.isEmpty());
        BoundedLog.News<LinkDiagnostics.Chunk> news = diagnostics.chunks().since(cursor);
        if (following.isSelected() && !news.entries().isEmpty()) {
            cursor = news.cursor();
            List<Line> lines = new ArrayList<>();
            for (int i = news.entries().size() - 1; i >= 0 && lines.size() < MOST_ROWS; i--) {
                LinkDiagnostics.Chunk chunk = news.entries().get(i);
                byte[] bytes = chunk.bytes().toArray();
                IntStream.iterate(0, at -> at < bytes.length, at -> at + ROW_BYTES)
                        .forEach(at -> lines.add(new Line(
                                chunk,
                                at,
                                new Bytes(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + ROW_BYTES))))));
            }
            table.getItems().addAll(0, lines);
            table.getItems()
                    .remove(
                            Math.min(MOST_ROWS, table.getItems().size()),
                            table.getItems().size());
        }
    }

    private static String mark(LinkDiagnostics.Origin origin) {
        return switch (origin) {
            case SENT -> "TC";
            case RECEIVED -> "TM";
            case BEFORE_OPENING -> "old";
        };
    }

    private void figure(String title, Supplier<Object> value) {
        Label label = Controls.growing(Controls.label("", "reading"));
        GridPane.setHgrow(label, Priority.ALWAYS);
        figures.addRow(figures.getRowCount(), Controls.fixed(Controls.label(title, "muted")), label);
        updates.add(() -> label.setText(value.get().toString()));
    }
}
