package space.umbilical.ui.science;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.LogTail;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Every measurement that has come, and the chosen one as a scientist would see it. */
public final class MeasurementsPanel implements Panel {
    private static final int LONGEST_CHECK = 256;
    private static final int REMEMBERED_VERDICTS = 1000;

    private final Device device;
    private final LogTail<PacketRecord> tail;
    private final ListView<PacketRecord> list;
    private final AnalysisView analysis = new AnalysisView();
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final Button export;
    private final HBox content;
    private final Node nothing;
    private final StackPane view;
    /** By a measurement's offset. */
    private final Map<Long, Optional<Boolean>> verdicts = new HashMap<>();

    private boolean moving;

    /** While it is empty on a live link, it shows the text and a button that leads to the builder. */
    public MeasurementsPanel(PanelContext context, String whenEmpty, String invitation, Panel.Entry builder) {
        device = context.device();
        boolean live = !Double.isNaN(device.now());
        tail = new LogTail<>(device.measurements(), live);
        list = Controls.styled(
                Controls.width(ListViews.of("measurements", tail.items(), "", this::row, new CellRefresher()), 250),
                "side-list");
        list.getSelectionModel().selectedItemProperty().addListener((property, old, packetRecord) -> {
            if (packetRecord != null) {
                following.setSelected(following.isSelected() && moving);
                Packet packet = packetRecord.decode(device.instrument().telemetry());
                analysis.show(packetRecord, packet, device.instrument().plugin().analyse(packet));
            }
        });
        following.setSelected(live);
        Controls.showIf(following, live);
        Controls.tip(following, "Show each new measurement as it arrives. Choosing one stops that.");
        export = Controls.iconButton(
                Feather.IMAGE,
                "Export as PNG",
                () -> context.withFile(
                        analysis, FilePicker.Purpose.SAVE, "Export as PNG", "measurement.png", analysis::exportPng));
        export.setId("export-png");
        content = new HBox(list, Controls.growing(analysis));
        nothing = live
                ? Controls.empty(
                        Feather.ACTIVITY,
                        whenEmpty,
                        Controls.button(
                                invitation,
                                builder.icon(),
                                () -> context.navigator().accept(builder.id(), "")))
                : Controls.empty(Feather.ACTIVITY, "The measurements in this capture appear here.");
        view = new StackPane(content, nothing);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(following, export);
    }

    @Override
    public void refresh() {
        moving = true;
        // Rows must not slide away under a pointer that is about to choose one.
        if (following.isSelected() || !list.isHover()) {
            tail.update();
        }
        if (!tail.items().isEmpty()
                && (list.getSelectionModel().isEmpty()
                        || (following.isSelected() && list.getSelectionModel().getSelectedIndex() != 0))) {
            list.getSelectionModel().select(0);
            list.scrollTo(0);
        }
        moving = false;
        content.setVisible(!tail.items().isEmpty());
        nothing.setVisible(tail.items().isEmpty());
        export.setDisable(!analysis.hasPicture());
    }

    @Override
    public void animate() {
        analysis.animate();
    }

    private ListViews.Row<PacketRecord> row() {
        Label title = Controls.growing(Controls.label(""));
        Label detail = Controls.label("", "mono", "muted", "small");
        Badge state = Controls.styled(new Badge(), "small");
        VBox box = new VBox(1, Controls.row(title, state), detail);
        return new ListViews.Row<>() {
            @Override
            public Node view() {
                return box;
            }

            @Override
            public void show(PacketRecord packetRecord) {
                PacketDefinition kind = requireNonNull(packetRecord.kind());
                title.setText(kind.title());
                detail.setText(kind.name() + "  " + device.axis().text(packetRecord.time()));
                Optional<Boolean> passed = verdict(packetRecord);
                if (Finding.anyError(packetRecord.problems())) {
                    state.show(StatusStyle.ALARM, "damaged");
                } else if (passed.isEmpty()
                        && packetRecord.problems().stream()
                                .anyMatch(problem -> problem.severity() == Severity.WARNING)) {
                    state.show(StatusStyle.WARNING, "warning");
                } else {
                    Charts.verdict(state, passed.orElse(null));
                }
            }
        };
    }

    /** Health checks are short, so a long measurement is not decoded just to be listed. */
    private Optional<Boolean> verdict(PacketRecord packetRecord) {
        if (verdicts.size() > REMEMBERED_VERDICTS) {
            verdicts.clear();
        }
        return packetRecord.length() > LONGEST_CHECK
                ? Optional.empty()
                : verdicts.computeIfAbsent(
                        packetRecord.offset(),
                        offset -> Optional.ofNullable(device.instrument()
                                .plugin()
                                .analyse(packetRecord.decode(device.instrument().telemetry()))
                                .passed()));
    }
}
