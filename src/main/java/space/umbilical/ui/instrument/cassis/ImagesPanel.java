package space.umbilical.ui.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import javafx.collections.FXCollections;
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
import space.umbilical.bench.export.ProductFolder;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.cassis.ReassembledProduct;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Every image and dump that has come, gathered by the id of the command that asked for it. */
final class ImagesPanel implements Panel {
    /** The pieces of one image, or one dump. */
    private record Gathered(List<ReassembledProduct> products, double time) {
        ReassembledProduct first() {
            return products.get(0);
        }

        /** A window and exposure that comes again belongs to another image of the same id. */
        boolean takes(ReassembledProduct product) {
            return product.isImage()
                    && first().isImage()
                    && product.id() == first().id()
                    && products.stream()
                            .noneMatch(old -> old.window() == product.window() && old.exposure() == product.exposure());
        }

        long count(ToIntFunction<ReassembledProduct> part) {
            return products.stream().mapToInt(part).distinct().count();
        }

        boolean isWhole() {
            IntSummaryStatistics exposures =
                    products.stream().mapToInt(ReassembledProduct::exposure).summaryStatistics();
            return products.stream().noneMatch(product -> product.packet().isDamaged())
                    && products.size()
                            == count(ReassembledProduct::window) * (exposures.getMax() - exposures.getMin() + 1);
        }
    }

    private static final long MOST_BYTES = 128L << 20;

    private final Device device;
    private final ListView<Gathered> list;
    private final CellRefresher refresher = new CellRefresher();
    private final ExposuresView image;
    private final CheckBox following = Controls.fixed(new CheckBox("Follow"));
    private final Button save;
    private final Button export;
    private final HBox content;
    private final Node nothing;
    private final StackPane view;
    private long cursor;
    private boolean moving;

    ImagesPanel(PanelContext context) {
        device = context.device();
        boolean live = !Double.isNaN(device.now());
        image = new ExposuresView(device);
        list = Controls.styled(
                Controls.width(
                        ListViews.of("images", FXCollections.observableArrayList(), "", this::row, refresher), 270),
                "side-list");
        list.getSelectionModel().selectedItemProperty().addListener((property, old, chosen) -> {
            if (chosen != null) {
                following.setSelected(following.isSelected() && moving);
                image.show(List.copyOf(chosen.products));
            }
        });
        following.setSelected(live);
        Controls.showIf(following, live);
        Controls.tip(following, "Show each new image as it arrives. Choosing one stops that.");
        save = Controls.button(
                "Save data…",
                Feather.DOWNLOAD,
                () -> context.withFile(
                        list,
                        FilePicker.Purpose.OPEN_FOLDER,
                        "Save a file for each window and exposure",
                        "",
                        this::save));
        export = Controls.iconButton(
                Feather.IMAGE,
                "Export as PNG",
                () -> context.withFile(
                        list, FilePicker.Purpose.SAVE, "Export as PNG", "image.png", image::savePicture));
        save.setId("save-data");
        export.setId("export-png");
        content = new HBox(list, Controls.growing(image));
        nothing = live
                ? Controls.empty(
                        Feather.IMAGE,
                        "Images and dumps appear here as their containers come in.",
                        Controls.button(
                                "Take an image",
                                Feather.CROP,
                                () -> context.navigator().accept(CassisPanels.IMAGING.id(), "")))
                : Controls.empty(Feather.IMAGE, "The images and dumps in this capture appear here.");
        view = new StackPane(content, nothing);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return List.of(following, save, export);
    }

    @Override
    public void refresh() {
        BoundedLog.News<PacketRecord> news = device.measurements().since(cursor);
        cursor = news.cursor();
        Gathered shown = list.getSelectionModel().getSelectedItem();
        int before = shown == null ? 0 : shown.products.size();
        moving = true;
        news.entries().forEach(this::gather);
        if (!list.getItems().isEmpty()
                && (list.getSelectionModel().isEmpty() || following.isSelected())
                && list.getSelectionModel().getSelectedIndex() != 0) {
            list.getSelectionModel().select(0);
        } else if (shown != null && shown.products.size() > before) {
            image.show(List.copyOf(shown.products));
        }
        moving = false;
        content.setVisible(!list.getItems().isEmpty());
        nothing.setVisible(list.getItems().isEmpty());
        save.setDisable(list.getItems().isEmpty());
        export.setDisable(!image.hasPicture());
        refresher.tick();
    }

    @Override
    public void animate() {
        image.animate();
    }

    private void gather(PacketRecord packetRecord) {
        ReassembledProduct product =
                ReassembledProduct.of(packetRecord.decode(device.instrument().telemetry()));
        List<Gathered> all = list.getItems();
        all.stream()
                .filter(one -> one.first().id() == product.id())
                .limit(1)
                .filter(one -> one.takes(product))
                .findFirst()
                .ifPresentOrElse(
                        one -> one.products.add(product),
                        () -> all.add(0, new Gathered(new ArrayList<>(List.of(product)), packetRecord.time())));
        while (all.stream()
                        .flatMap(one -> one.products.stream())
                        .mapToLong(ReassembledProduct::length)
                        .sum()
                > MOST_BYTES) {
            List<ReassembledProduct> oldest = all.get(all.size() - 1).products;
            if (all.size() > 1) {
                all.remove(all.size() - 1);
            } else {
                oldest.remove(0);
            }
        }
    }

    private void save(Path folder) {
        ProductFolder files = new ProductFolder(folder);
        List<ReassembledProduct> products = list.getSelectionModel().getSelectedItem().products;
        products.forEach(product -> files.save(product.product()));
        device.log().add(Severity.INFO, "Saved " + Numbers.count(products.size(), "file") + " in " + folder);
    }

    private ListViews.Row<Gathered> row() {
        Label title = Controls.growing(Controls.label(""));
        Label detail = Controls.label("", "muted", "small");
        Badge state = Controls.styled(new Badge(), "small");
        VBox box = new VBox(1, Controls.row(title, state), detail);
        return new ListViews.Row<>() {
            @Override
            public Node view() {
                return box;
            }

            @Override
            public void show(Gathered one) {
                ReassembledProduct first = one.first();
                title.setText((first.isImage()
                                ? "Image"
                                : requireNonNull(first.packet().definition()).title()) + ", id " + first.id());
                detail.setText(device.axis().text(one.time) + "  ·  "
                        + (first.isImage()
                                ? Numbers.count(one.count(ReassembledProduct::window), "window") + ", "
                                        + Numbers.count(one.count(ReassembledProduct::exposure), "exposure")
                                : Numbers.count(first.length(), "byte")));
                state.show(
                        one.isWhole() ? StatusStyle.OK : StatusStyle.WARNING, one.isWhole() ? "checked" : "incomplete");
            }
        };
    }
}
