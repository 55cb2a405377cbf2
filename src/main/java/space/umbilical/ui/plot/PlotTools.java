package space.umbilical.ui.plot;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.definition.Numbers;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.FilePicker;

/** The controls of a plot: time span, pause and export. */
public final class PlotTools {
    private static final List<Integer> SPAN_SECONDS = List.of(10, 30, 60, 300, 1800, 7200, 43_200);

    private final Plot plot;
    private final boolean live;
    private final MenuButton span = new MenuButton();
    private final Button follow;
    private final Button export;

    public PlotTools(PanelContext context, Plot plot) {
        this.plot = plot;
        live = !Double.isNaN(context.device().now());
        Viewport viewport = plot.viewport();
        for (int seconds : SPAN_SECONDS) {
            MenuItem item = new MenuItem(spanText(seconds));
            item.setOnAction(event -> viewport.setSpan(seconds));
            span.getItems().add(item);
        }
        MenuItem all = new MenuItem("All that is recorded");
        all.setOnAction(event -> context.device().source().archive().ifPresent(archive -> {
            viewport.setSpan(Math.max(10, 1.02 * (context.device().now() - Numbers.seconds(archive.start()))));
            viewport.setFollowing(true);
        }));
        span.getItems().add(all);
        span.setId("span");
        Controls.setTooltip(span, "The time span of the plot. The wheel zooms, and dragging pans.");
        Controls.showIf(Controls.width(span, 92), live);
        follow = Controls.width(
                Controls.button("", Feather.PAUSE, () -> {
                    viewport.setFollowing(!live || !viewport.isFollowing());
                    refresh();
                }),
                96);
        follow.setId("pause");
        export = Controls.iconButton(
                Feather.IMAGE,
                "Export as PNG",
                () -> context.withFile(plot, FilePicker.Purpose.SAVE, "Export as PNG", "plot.png", plot::exportPng));
        export.setId("export-png");
    }

    public List<Node> controls() {
        return List.of(span, follow, export);
    }

    public void refresh() {
        boolean following = plot.viewport().isFollowing();
        span.setText(spanText(plot.viewport().span()));
        follow.setText(!live ? "Show all" : following ? "Pause" : "Resume");
        follow.setDisable(!live && following);
        ((FontIcon) follow.getGraphic())
                .setIconCode(!live ? Feather.MAXIMIZE : following ? Feather.PAUSE : Feather.PLAY);
    }

    private static String spanText(double seconds) {
        return seconds < 60
                ? Numbers.significant(seconds, 2) + " s"
                : seconds < 3600
                        ? Numbers.significant(seconds / 60, 2) + " min"
                        : Numbers.significant(seconds / 3600, 2) + " h";
    }
}
