package space.umbilical.ui.instrument.marsis;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.instrument.marsis.science.Radargram;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.science.Charts;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;

/** The radargrams of one Doppler filter. They scroll as echo frames arrive. */
final class RadargramPanel implements Panel {
    private final Device device;
    private final Radargram radargram = new Radargram();
    private final Label hoverValue = Controls.label("", "muted");
    private final RadargramView picture;
    private final ComboBox<Integer> filter =
            Controls.fixed(Controls.choice(List.of(0), number -> "Doppler filter " + number));
    private final ComboBox<Integer> span = Controls.fixed(
            Controls.choice(List.of(120, 500, Radargram.MAX_FRAMES), frames -> "Last " + frames + " frames"));
    private final CheckBox pause = Controls.fixed(new CheckBox("Pause"));
    private final Button export;
    private final Badge assumed;
    private final Node placeholder = Controls.placeholder(
            Feather.LAYERS,
            "The echoes of the subsurface modes SS1 to SS5 appear here, frame by frame, while they track.");
    private final Node card;
    private final StackPane view;
    private long cursor;

    RadargramPanel(PanelContext context) {
        device = context.device();
        boolean live = !Double.isNaN(device.now());
        picture = new RadargramView(device.axis(), hoverValue::setText);
        hoverValue.setId("radargram-value");
        filter.setId("filter");
        filter.setValue(0);
        span.setValue(live ? 120 : Radargram.MAX_FRAMES);
        Stream.of(filter, span).forEach(box -> box.setOnAction(event -> show()));
        Controls.showIf(pause, live);
        export = Charts.exportButton(context, picture, "radargram.png", picture::exportPng);
        assumed = Controls.assumedBadge(
                "The echoes are range-compressed with the chirp of SS3. The other modes are assumed to use the same chirp.");
        card = Controls.styled(new StackPane(picture), "card", "snug");
        view = Controls.styled(new StackPane(card, placeholder), "panel-body");
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(hoverValue, assumed, filter, span, pause, export);
    }

    @Override
    public void refresh() {
        BoundedLog.NewEntries<PacketRecord> news = device.measurements().since(cursor);
        if (!pause.isSelected() && !news.entries().isEmpty()) {
            cursor = news.cursor();
            radargram.add(news.entries(), device.instrument().telemetry());
            radargram.filters().stream()
                    .filter(number -> !filter.getItems().contains(number))
                    .forEach(number -> filter.getItems().add(radargram.filters().indexOf(number), number));
            show();
        }
        card.setVisible(!radargram.columns().isEmpty());
        placeholder.setVisible(radargram.columns().isEmpty());
        export.setDisable(radargram.columns().isEmpty());
    }

    @Override
    public void animate() {
        picture.animate();
    }

    private void show() {
        List<Radargram.Column> all = radargram.columns();
        picture.show(
                all.subList(Math.max(0, all.size() - span.getValue()), all.size()),
                radargram.channels(),
                Objects.requireNonNullElse(filter.getValue(), 0));
    }
}
