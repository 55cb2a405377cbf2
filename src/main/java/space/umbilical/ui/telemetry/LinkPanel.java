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

/** The raw bytes on the link, before any framing, and the link's statistics. */
public final class LinkPanel implements Panel {
    public static final Entry ENTRY = new Entry("link", "Link", Feather.RADIO, LinkPanel::create);

    private static final int ROW_BYTES = 24;
    private static final int MAX_ROWS = 4000;

    /** One row of the bytes of a read or write. Only the first row of each shows the time. */
    private record HexRow(LinkDiagnostics.Chunk chunk, int from, Bytes bytes) {}

    private final Device device;
    private final LiveSource link;
    private final LinkDiagnostics diagnostics;
    private final LiveTable<HexRow> table = new LiveTable<>(
            "raw-bytes",
            FXCollections.observableArrayList(),
            Controls.placeholder(
                    Feather.RADIO,
                    "Every byte that is received or sent appears here, whether or not it makes a packet."));
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final FindingsView hint = new FindingsView();
    private final GridPane figures = new GridPane(12, 5);
    private final List<Runnable> updates = new ArrayList<>();
    private final HBox view;
    private long cursor;

    private static Panel create(PanelContext context) {
        Node note = Controls.placeholder(Feather.RADIO, "With a live link, its raw bytes and statistics appear here.");
        return context.device()
                .link()
                .<Panel>map(link -> new LinkPanel(context.device(), link))
                .orElse(() -> note);
    }

    private LinkPanel(Device device, LiveSource link) {
        this.device = device;
        this.link = link;
        diagnostics = link.diagnostics();
        following.setSelected(true);
        table.text("Time", 112, row -> row.from == 0 ? device.axis().text(row.chunk.time()) : "", "number", "muted");
        table.text("", 48, row -> row.from > 0 ? "" : originLabel(row.chunk.origin()), "mono");
        table.text("Bytes", 560, row -> Hex.spaced(row.bytes.toArray()), "mono");
        table.text(
                "As text",
                200,
                row -> new String(row.bytes.toArray(), StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", "."),
                "mono",
                "muted");
        table.getColumns().get(2).setMinWidth(534);
        table.getColumns().get(0).setMinWidth(108);
        TelemetryStatistics statistics = device.monitor().statistics();
        addStatistic("Framing", () -> device.spec().framing());
        addStatistic(
                "State",
                () -> (device.isUp() ? "up" : "down")
                        + (Double.isNaN(diagnostics.totals().since())
                                ? ""
                                : " for "
                                        + Numbers.formatClock(device.now()
                                                - diagnostics.totals().since())));
        addStatistic("Times lost", () -> diagnostics.totals().losses());
        addStatistic("Bytes sent", () -> diagnostics.totals().sent());
        addStatistic("Bytes received", () -> diagnostics.totals().received());
        addStatistic("   as framing", statistics::fillBytes);
        addStatistic("   skipped", () -> statistics.counts().skippedBytes());
        addStatistic("Packets", () -> statistics.counts().packets());
        addStatistic("   unknown", () -> statistics.counts().unknown());
        addStatistic("   damaged", () -> statistics.counts().damaged());
        addStatistic("   segments", () -> statistics.counts().segments());
        addStatistic("Idle packets", () -> statistics.counts().idle());
        addStatistic("Packets missing", () -> statistics.counts().missed());
        if (diagnostics.isSerial()) {
            addStatistic("Bytes before opening", diagnostics::bytesBeforeOpening);
            for (LineError error : LineError.values()) {
                addStatistic(
                        error.title(),
                        () -> diagnostics.errors(error).map(String::valueOf).orElse("unknown"));
            }
        }
        addStatistic(
                "Forwarding",
                () -> link.forwarders().isEmpty()
                        ? "off"
                        : link.forwarders().stream().allMatch(PacketForwarder::isUp) ? "on" : "waiting");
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
        String message = device.isUp() ? diagnostics.hint() : "The link is down: " + link.problem();
        hint.show(message.isEmpty() ? List.of() : List.of(Finding.warning("link-hint", message)));
        Controls.showIf(hint, !message.isEmpty());
        BoundedLog.NewEntries<LinkDiagnostics.Chunk> added =
                diagnostics.chunks().since(cursor);
        if (following.isSelected() && !added.entries().isEmpty()) {
            cursor = added.cursor();
            List<HexRow> rows = new ArrayList<>();
            for (int i = added.entries().size() - 1; i >= 0 && rows.size() < MAX_ROWS; i--) {
                LinkDiagnostics.Chunk chunk = added.entries().get(i);
                byte[] bytes = chunk.bytes().toArray();
                IntStream.iterate(0, at -> at < bytes.length, at -> at + ROW_BYTES)
                        .forEach(at -> rows.add(new HexRow(
                                chunk,
                                at,
                                new Bytes(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + ROW_BYTES))))));
            }
            table.getItems().addAll(0, rows);
            table.getItems()
                    .remove(
                            Math.min(MAX_ROWS, table.getItems().size()),
                            table.getItems().size());
        }
    }

    private static String originLabel(LinkDiagnostics.Origin origin) {
        return switch (origin) {
            case SENT -> "TC";
            case RECEIVED -> "TM";
            case BEFORE_OPENING -> "old";
        };
    }

    private void addStatistic(String title, Supplier<Object> value) {
        Label label = Controls.growing(Controls.label("", "reading"));
        GridPane.setHgrow(label, Priority.ALWAYS);
        figures.addRow(figures.getRowCount(), Controls.fixed(Controls.label(title, "muted")), label);
        updates.add(() -> label.setText(value.get().toString()));
    }
}
