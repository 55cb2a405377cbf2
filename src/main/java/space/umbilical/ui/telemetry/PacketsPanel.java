package space.umbilical.ui.telemetry;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.transformation.FilteredList;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableRow;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.TimeAxis;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.HexView;
import space.umbilical.ui.widget.LiveTable;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;

/** Lists all packets and skipped bytes. For the selected entry, it shows the bytes, linked to the decoded fields. */
public final class PacketsPanel implements Panel {
    public static final Entry ENTRY = new Entry("packets", "Packets", Feather.PACKAGE, PacketsPanel::new);

    private static final int MAX_HEX_ROWS = 5;

    private final Device device;
    private final LogTail<PacketRecord> tail;
    private final FilteredList<PacketRecord> shown;
    private final LiveTable<PacketRecord> packets;
    private final TextField search = Controls.width(Controls.searchField("packet-search", "Title or mnemonic"), 200);
    private final CheckBox problemsOnly = Controls.fixed(new CheckBox("Problems only"));
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final Label counts = Controls.label("", "muted", "small", "padded");
    private final Label title = Controls.styled(Controls.paragraph(""), "strong");
    private final FindingsView problems = new FindingsView();
    private final HexView hex = new HexView(this::selectFieldAt);
    private final LiveTable<FieldValue> fields = new LiveTable<>(
            "fields",
            FXCollections.observableArrayList(),
            Controls.label("These bytes are not a packet, so they have no fields.", "muted"));
    private final Node placeholder =
            Controls.placeholder(Feather.PACKAGE, "Choose a packet to see its bytes and fields.");
    private final VBox detail = Controls.styled(
            new VBox(8, title, problems, hex, Controls.styled(Controls.growing(fields), "inset")), "preview-body");
    private final HBox view;
    private byte[] bytes = {};

    private PacketsPanel(PanelContext context) {
        device = context.device();
        boolean live = !Double.isNaN(device.now());
        tail = new LogTail<>(device.packets(), live);
        shown = new FilteredList<>(tail.items());
        packets = new LiveTable<>(
                "packets",
                shown,
                Controls.placeholder(Feather.PACKAGE, "Packets and skipped bytes are listed here as they arrive."));
        packets.text(
                device.axis() == TimeAxis.PACKET_NUMBER ? "Number" : "Time",
                112,
                packet -> device.axis().text(packet.time()),
                "number",
                "muted");
        packets.text("Packet", 230, PacketsPanel::title);
        packets.text(
                "Mnemonic",
                105,
                packet -> packet.kind() == null
                        ? ""
                        : requireNonNull(packet.kind()).name(),
                "mono",
                "muted");
        packets.text("Offset", 84, packet -> String.valueOf(packet.offset()), "number", "muted");
        packets.text("Bytes", 60, packet -> String.valueOf(packet.length()), "number");
        packets.badge("", 116, (badge, packet) -> {
            Optional<Severity> worst =
                    packet.problems().stream().map(Finding::severity).max(Comparator.naturalOrder());
            if (worst.isEmpty() && packet.unsynchronised()) {
                badge.show(StatusStyle.WARNING, "time not set");
                return;
            }
            badge.show(
                    worst.map(StatusStyle::of).orElse(null),
                    worst.map(s -> s == Severity.ERROR ? "damaged" : s == Severity.WARNING ? "warning" : "unknown")
                            .orElse(""));
        });
        packets.getSelectionModel().selectedItemProperty().addListener((property, old, packet) -> {
            if (packet != null) {
                following.setSelected(false);
                showDetail(packet);
            }
        });
        fields.column("Field", 190, () -> (cell, value) -> {
            cell.setText(value.field().title());
            Controls.setTooltip(cell, Controls.describe(value.field()) + "\n" + HexView.caption(value));
        });
        fields.text("Value", 170, FieldValue::toString, "number");
        fields.text("Raw", 90, value -> value.field().encoding().isNumber() ? value.rawText() : "", "number", "muted");
        fields.setRowFactory(table -> {
            TableRow<FieldValue> row = new TableRow<>();
            row.setOnMouseEntered(event -> hex.highlight(row.isEmpty() ? List.of() : List.of(row.getItem())));
            return row;
        });
        fields.getSelectionModel().selectedItemProperty().addListener((property, old, value) -> {
            if (value != null && !hex.isHover()) {
                hex.highlight(List.of(value));
                hex.scrollTo(value.bitOffset() / 8 / HexView.ROW_BYTES);
            }
        });
        hex.setId("packet-bytes");
        counts.setId("packet-counts");
        following.setSelected(true);
        Controls.showIf(following, live);
        Controls.setTooltip(following, "Add new packets as they arrive. Selecting a packet stops this.");
        search.textProperty().addListener((property, old, text) -> filter());
        problemsOnly.setOnAction(event -> filter());
        detail.setVisible(false);
        view = new HBox(
                Controls.growing(new VBox(Controls.growing(packets), counts)),
                Controls.width(Controls.styled(new StackPane(detail, placeholder), "preview"), 480));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(search, problemsOnly, following);
    }

    @Override
    public void refresh() {
        if (following.isSelected() || Double.isNaN(device.now())) {
            tail.update();
        }
        counts.setText(device.monitor().statistics().counts()
                + (tail.evicted() > 0 && !(device.spec() instanceof SourceSpec.Replay)
                        ? ". The first " + tail.evicted() + " are no longer listed."
                        : ""));
        hex.show(bytes);
    }

    private void filter() {
        String query = search.getText();
        boolean onlyProblems = problemsOnly.isSelected();
        shown.setPredicate(packet -> !(onlyProblems && packet.problems().isEmpty())
                && Controls.matches(
                        query,
                        title(packet),
                        packet.kind() == null
                                ? ""
                                : requireNonNull(packet.kind()).name()));
    }

    private void showDetail(PacketRecord packet) {
        bytes = packet.bytes();
        PacketDefinition kind = packet.kind();
        title.setText(
                kind == null
                        ? title(packet)
                        : Stream.of(kind.describe(), kind.notes().source())
                                .filter(part -> !part.isEmpty())
                                .collect(joining("  ·  ")));
        List<Finding> notes = new ArrayList<>(packet.problems());
        if (kind != null && kind.notes().isAssumed()) {
            notes.add(Finding.info("assumed", "Assumed: " + kind.notes().assumed()));
        }
        problems.show(notes);
        Controls.showIf(problems, !notes.isEmpty());
        fields.getItems()
                .setAll(
                        packet.isPacket()
                                ? packet.decode(device.instrument().telemetry())
                                        .fields()
                                        .values()
                                : List.of());
        hex.highlight(List.of());
        hex.show(bytes);
        hex.scrollTo(0);
        double height = HexView.ROW_HEIGHT * Math.min(hex.getItems().size(), MAX_HEX_ROWS) + 4;
        hex.setMinHeight(height);
        hex.setPrefHeight(height);
        detail.setVisible(true);
        placeholder.setVisible(false);
    }

    private void selectFieldAt(int bit) {
        Optional<FieldValue> value = HexView.valueAt(fields.getItems(), bit);
        hex.highlight(value.stream().toList());
        value.ifPresent(found -> {
            fields.getSelectionModel().select(found);
            fields.scrollTo(Math.max(0, fields.getSelectionModel().getSelectedIndex() - 2));
        });
    }

    private static String title(PacketRecord packet) {
        PacketDefinition kind = packet.kind();
        return kind != null ? kind.title() : packet.isPacket() ? "Unknown packet" : "Skipped bytes";
    }
}
