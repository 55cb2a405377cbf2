package space.umbilical.ui.telemetry;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.live.LinkDiagnostics;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.monitoring.BoundedLog;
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

    private final LiveTable<HexRow> table;
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final FindingsView hint = new FindingsView();
    private final LinkFigures figures;

    private final HBox view;
    private long cursor;

    private static Panel create(PanelContext context) {
        Device device = context.device();
        Node note = Controls.placeholder(Feather.RADIO, "With a live link, its raw bytes and statistics appear here.");
        return device.link().isPresent() || device.spec().isFile() ? new LinkPanel(device) : () -> note;
    }

    private LinkPanel(Device device) {
        this.device = device;

        table = new LiveTable<>(
                "raw-bytes",
                FXCollections.observableArrayList(),
                Controls.placeholder(
                        Feather.RADIO,
                        device.link().isPresent()
                                ? "Every byte that is received or sent appears here, whether or not it makes a packet."
                                : "Only a live link shows its raw bytes here."));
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
        figures = new LinkFigures(device);
        figures.setId("link-figures");
        hint.setId("link-hint");
        Controls.showIf(hint, false);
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
        return device.link().isPresent() ? List.of(following) : List.of();
    }

    @Override
    public void refresh() {
        figures.refresh();
        device.link().ifPresent(this::refresh);
    }

    private void refresh(LiveSource link) {
        LinkDiagnostics diagnostics = link.diagnostics();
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
}
