package space.umbilical.ui.instrument.cassis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.bench.export.ProductFolder;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.cassis.ReassembledProduct;
import space.umbilical.monitoring.BoundedLog;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.science.ResultListPanel;
import space.umbilical.ui.science.ResultRow;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.StatusStyle;
import space.umbilical.ui.window.FilePicker;

/** Lists every image and dump received, grouped by the id of the command that requested it. */
final class ImagesPanel extends ResultListPanel<ProductGroup, ExposuresView> {
    private static final long MAX_BYTES = 128L << 20;

    private final ObservableList<ProductGroup> groups = FXCollections.observableArrayList();
    private final Button save;
    private final FindingsView unusable = new FindingsView();
    private long cursor;
    private long packetCursor;

    ImagesPanel(PanelContext context) {
        super(context, "image", new ExposuresView(context.device()), 270);
        save = Controls.button(
                "Save data…",
                Feather.DOWNLOAD,
                () -> context.withFile(
                        view(),
                        FilePicker.Purpose.OPEN_FOLDER,
                        "Save a file for each window and exposure",
                        "",
                        this::save));
        save.setId("save-data");
        addTool(save);
        unusable.setId("unusable-containers");
        unusable.setMaxWidth(760);
        VBox empty = new VBox(
                12,
                live
                        ? Controls.placeholder(
                                Feather.IMAGE,
                                "Images and dumps appear here as their containers arrive.",
                                shortcut("Take an image", CassisPanels.IMAGING))
                        : Controls.placeholder(Feather.IMAGE, "The images and dumps in this capture appear here."),
                unusable);
        empty.setAlignment(Pos.CENTER);
        setContent(groups, empty);
    }

    @Override
    protected void updateResults() {
        BoundedLog.NewEntries<PacketRecord> news = device.measurements().since(cursor);
        cursor = news.cursor();
        Optional<ProductGroup> shown = selected();
        int sizeBefore = shown.map(group -> group.products().size()).orElse(0);
        for (PacketRecord measurement : news.entries()) {
            Packet packet = measurement.decode(device.instrument().telemetry());
            ProductGroup.addTo(groups, ReassembledProduct.of(packet), measurement.time());
            ProductGroup.trim(groups, MAX_BYTES);
        }
        // The selected image is drawn again when more of its exposures have arrived.
        shown.filter(group -> shown.equals(selected()) && group.products().size() > sizeBefore)
                .ifPresent(this::show);
        if (groups.isEmpty()) {
            showUnusableContainer();
        }
        save.setDisable(groups.isEmpty());
        rowRefresher.tick();
    }

    @Override
    protected ResultRow<ProductGroup> createRow() {
        return new ResultRow<>(this::describe);
    }

    @Override
    protected void show(ProductGroup group) {
        resultView.show(group.products());
    }

    /** While there is nothing to list, the panel says why the latest container gave nothing. */
    private void showUnusableContainer() {
        BoundedLog.NewEntries<PacketRecord> news = device.packets().since(packetCursor);
        packetCursor = news.cursor();
        news.entries().stream()
                .filter(packet -> packet.kind() != null
                        && packet.kind().name().equals("SCIENCE")
                        && !packet.problems().isEmpty())
                .reduce((earlier, later) -> later)
                .ifPresent(packet -> unusable.show(packet.problems().stream()
                        .map(problem -> new Finding(
                                problem.severity(),
                                problem.code(),
                                "The container at offset %s: %s".formatted(packet.offset(), problem.message())))
                        .toList()));
    }

    private ResultRow.Content describe(ProductGroup group) {
        ReassembledProduct first = group.first();
        String kind = first.isImage()
                ? "Image"
                : requireNonNull(first.packet().definition()).title();
        String size = first.isImage()
                ? Numbers.count(group.windowCount(), "window") + ", " + Numbers.count(group.exposureCount(), "exposure")
                : Numbers.count(first.length(), "byte");
        boolean complete = group.isComplete();
        return new ResultRow.Content(
                kind + ", id " + first.id(),
                device.axis().text(group.time()) + "  ·  " + size,
                complete ? StatusStyle.OK : StatusStyle.WARNING,
                complete ? "checked" : "incomplete");
    }

    private void save(Path folder) {
        ProductFolder files = new ProductFolder(folder);
        List<ReassembledProduct> products = selected().orElseThrow().products();
        products.forEach(product -> files.save(product.product()));
        device.log().add(Severity.INFO, "Saved " + Numbers.count(products.size(), "file") + " in " + folder);
    }
}
