package space.umbilical.ui.shell;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.FramingAdvisor;
import space.umbilical.framing.Framing;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;

/** Appears above the panels while the framing is doubtful, and offers the one that fits. */
final class FramingBar extends HBox {
    private final Device device;
    private final FindingsView text = new FindingsView();
    private final Button adopt;
    private @Nullable Framing proposed;

    FramingBar(Device device, Consumer<Framing> use) {
        super(12);
        this.device = device;
        adopt = Controls.fixed(Controls.button(
                "Use this framing",
                Feather.CHECK,
                () -> Optional.ofNullable(proposed).ifPresent(use)));
        adopt.setId("use-framing");
        Controls.setTooltip(
                adopt,
                device.spec().isFile()
                        ? "Read the file again with this framing"
                        : "Connect again with this framing. It applies to commands too, and a new recording starts");
        setId("framing-bar");
        getStyleClass().add("framing-bar");
        text.setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(Controls.growing(text), adopt);
        refresh();
    }

    void refresh() {
        Optional<FramingAdvisor.Advice> advice = device.framingAdvice();
        proposed = advice.map(FramingAdvisor.Advice::framing).orElse(null);
        text.show(advice.map(FramingAdvisor.Advice::finding).stream().toList());
        Controls.showIf(adopt, proposed != null);
        Controls.showIf(this, advice.isPresent());
    }
}
