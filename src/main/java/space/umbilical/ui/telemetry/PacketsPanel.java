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

/** Everything that came, packet or not, and for the chosen one its bytes, linked to its decoded fields. */
public final class PacketsPanel implements Panel {
    public static final Entry ENTRY = new Entry("packets", "Packets", Feather.PACKAGE, PacketsPanel::new);

    private static final int MOST_HEX_ROWS = 5;

    private final Device device;
    private final LogTail<PacketRecord> tail;
    private final FilteredList<PacketRecord> shown;
    private final LiveTable<PacketRecord> packetRecords;
    private final TextField search = Controls.width(Controls.searchField("packet-search", "Title or mnemonic"), 200);
    private final CheckBox troubled = Controls.fixed(new CheckBox("Problems only"));
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final Label counts = Controls.label("", "muted", "small", "padded");
    private final Label title = Controls.styled(Controls.paragraph(""), "strong");
    private final FindingsView problems = new FindingsView();
    private final HexView hex = new HexView(this::point);
    private final LiveTable<FieldValue> fields = new LiveTable<>(
            "fields",
            FXCollections.observableArrayList(),
            Controls.label("These bytes are no packet, so they have no fields.", "muted"));
    private final Node nothing = Controls.empty(Feather.PACKAGE, "Choose a packet to see its bytes and fields.");
    private final VBox detail = Controls.styled(
            new VBox(8, title, problems, hex, Controls.styled(Controls.growing(fields), "inset")), "preview-body");
    private final HBox view;
    private byte[] bytes = {};

    private PacketsPanel(PanelContext context) {
        device = context.device();
        boolean live = !Double.isNaN(device.now());
        tail = new LogTail<>(device.packets(), live);
        shown = new FilteredList<>(tail.items());
        packetRecords = new LiveTable<>(
                "packets",
                shown,
                Controls.empty(Feather.PACKAGE, "Packets, and bytes that are none, are listed here as they arrive."));
        packetRecords.text(
                device.axis() == TimeAxis.PACKET_NUMBER ? "Number" : "Time",
                112,
                packetRecord -> device.axis().text(packetRecord.time()),
                "number",
                "muted");
        packetRecords.text("Packet", 230, PacketsPanel::title);
        packetRecords.text(
                "Mnemonic",
                105,
                packetRecord -> packetRecord.kind() == null
                        ? ""
                        : requireNonNull(packetRecord.kind()).name(),
                "mono",
                "muted");
        packetRecords.text("Offset", 84, packetRecord -> String.valueOf(packetRecord.offset()), "number", "muted");
        packetRecords.text("Bytes", 60, packetRecord -> String.valueOf(packetRecord.length()), "number");
        packetRecords.badge("", 96, (badge, packetRecord) -> {
            Optional<Severity> worst =
                    packetRecord.problems().stream().map(Finding::severity).max(Comparator.naturalOrder());
            badge.show(
                    worst.map(StatusStyle::of).orElse(null),
                    worst.map(s -> s == Severity.ERROR ? "damaged" : s == Severity.WARNING ? "warning" : "unknown")
                            .orElse(""));
        });
        packetRecords.getSelectionModel().selectedItemProperty().addListener((property, old, packetRecord) -> {
            if (packetRecord != null) {
                following.setSelected(false);
                open(packetRecord);
            }
        });
        fields.column("Field", 190, () -> (cell, value) -> {
            cell.setText(value.field().title());
            Controls.tip(cell, Controls.about(value.field()) + "\n" + HexView.caption(value));
        });
        fields.text("Value", 170, FieldValue::toString, "number");
        fields.text("Raw", 90, value -> value.field().encoding().isNumber() ? value.rawText() : "", "number", "muted");
        fields.setRowFactory(table -> {
            TableRow<FieldValue> row = new TableRow<>();
            row.setOnMouseEntered(event -> hex.light(row.isEmpty() ? List.of() : List.of(row.getItem())));
            return row;
        });
        fields.getSelectionModel().selectedItemProperty().addListener((property, old, value) -> {
            if (value != null && !hex.isHover()) {
                hex.light(List.of(value));
                hex.scrollTo(value.bitOffset() / 8 / HexView.ROW_BYTES);
            }
        });
        hex.setId("packet-bytes");
        counts.setId("packet-counts");
        following.setSelected(true);
        Controls.showIf(following, live);
        Controls.tip(following, "Add new packets as they arrive. Choosing one holds the list still.");
        search.textProperty().addListener((property, old, text) -> filter());
        troubled.setOnAction(event -> filter());
        detail.setVisible(false);
        view = new HBox(
                Controls.growing(new VBox(Controls.growing(packetRecords), counts)),
                Controls.width(Controls.styled(new StackPane(detail, nothing), "preview"), 480));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(search, troubled, following);
    }

    @Override
    public void refresh() {
        if (following.isSelected() || Double.isNaN(device.now())) {
            tail.update();
        }
        counts.setText(device.monitor().statistics().counts()
                + (tail.forgotten() > 0 && !(device.spec() instanceof SourceSpec.Replay)
                        ? ". The first " + tail.forgotten() + " are no longer listed."
                        : ""));
        hex.show(bytes);
    }

    private void filter() {
        String query = search.getText();
        boolean onlyProblems = troubled.isSelected();
        shown.setPredicate(packetRecord ->
                !(onlyProblems && packetRecord.problems().isEmpty())
                        && Controls.matches(
                                query,
                                title(packetRecord),
                                packetRecord.kind() == null
                                        ? ""
                                        : requireNonNull(packetRecord.kind()).name()));
    }

    private void open(PacketRecord packetRecord) {
        bytes = packetRecord.bytes();
        PacketDefinition kind = packetRecord.kind();
        title.setText(
                kind == null
                        ? title(packetRecord)
                        : Stream.of(kind.describe(), kind.notes().source())
                                .filter(part -> !part.isEmpty())
                                .collect(joining("  ·  ")));
        List<Finding> notes = new ArrayList<>(packetRecord.problems());
        if (kind != null && kind.notes().isAssumed()) {
            notes.add(Finding.info("assumed", "Assumed: " + kind.notes().assumed()));
        }
        problems.show(notes);
        Controls.showIf(problems, !notes.isEmpty());
        fields.getItems()
                .setAll(
                        packetRecord.isPacket()
                                ? packetRecord
                                        .decode(device.instrument().telemetry())
                                        .fields()
                                        .values()
                                : List.of());
        hex.light(List.of());
        hex.show(bytes);
        hex.scrollTo(0);
        double height = HexView.ROW_HEIGHT * Math.min(hex.getItems().size(), MOST_HEX_ROWS) + 4;
        hex.setMinHeight(height);
        hex.setPrefHeight(height);
        detail.setVisible(true);
        nothing.setVisible(false);
    }

    private void point(int bit) {
        Optional<FieldValue> value = HexView.valueAt(fields.getItems(), bit);
        hex.light(value.stream().toList());
        value.ifPresent(found -> {
            fields.getSelectionModel().select(found);
            fields.scrollTo(Math.max(0, fields.getSelectionModel().getSelectedIndex() - 2));
        });
    }

    private static String title(PacketRecord packetRecord) {
        PacketDefinition kind = packetRecord.kind();
        return kind != null ? kind.title() : packetRecord.isPacket() ? "Unknown packet" : "Skipped bytes";
    }
}
