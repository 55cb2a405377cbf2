package space.umbilical.ui.instrument.cassis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.ImagingTable;
import space.umbilical.instrument.cassis.PixelImage;
import space.umbilical.instrument.cassis.ReassembledProduct;
import space.umbilical.science.ScienceView;
import space.umbilical.ui.science.Charts;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.HexView;
import space.umbilical.ui.widget.StatusStyle;

/** One image or dump: a choice of its windows and exposures, what is wrong with them, and the preview. */
final class ExposuresView extends VBox {
    private static final int ALL = -1;
    private static final int SHOWN_BYTES = 1 << 16;

    private final Device device;
    private final ComboBox<Integer> window = Controls.fixed(Controls.choice(List.of(), number -> "Window " + number));
    private final ComboBox<Integer> exposure = Controls.fixed(
            Controls.choice(List.of(), number -> number == ALL ? "All exposures" : "Exposure " + number));
    private final TextField width = Controls.width(Controls.styled(new TextField(), "number"), 84);
    private final Badge origin = Controls.styled(new Badge(), "small");
    private final HBox controls =
            Controls.row(window, exposure, Controls.fixed(Controls.label("Width", "muted")), width, origin);
    private final FindingsView findings = new FindingsView();
    private final PictureView picture = new PictureView();
    private final StackPane stage = Controls.growing(Controls.styled(new StackPane(), "card", "snug"));
    private List<ReassembledProduct> products = List.of();
    private boolean filling;

    ExposuresView(Device device) {
        super(8);
        this.device = device;
        window.setId("window");
        exposure.setId("exposure");
        width.setId("width");
        Controls.tip(width, "Pixels in a row. The containers do not say, so type it where the one shown is wrong.");
        Stream.<ObservableValue<?>>of(window.valueProperty(), exposure.valueProperty(), width.textProperty())
                .forEach(property -> property.addListener((changed, old, now) -> display()));
        stage.setMinHeight(0);
        stage.setPrefHeight(0);
        getChildren().addAll(controls, findings, stage);
        getStyleClass().add("panel-body");
    }

    /** The choices stay where the image still has them. */
    void show(List<ReassembledProduct> next) {
        products = next;
        filling = true;
        offer(
                window,
                next.stream()
                        .map(ReassembledProduct::window)
                        .distinct()
                        .sorted()
                        .toList());
        offer(
                exposure,
                Stream.concat(
                                Stream.of(ALL),
                                next.stream()
                                        .map(ReassembledProduct::exposure)
                                        .distinct()
                                        .sorted())
                        .toList());
        filling = false;
        display();
    }

    boolean hasPicture() {
        return picture.getParent() != null;
    }

    void savePicture(Path file) {
        picture.save(file);
    }

    void animate() {
        picture.animate();
    }

    private static void offer(ComboBox<Integer> box, List<Integer> options) {
        if (!options.equals(box.getItems())) {
            Integer before = box.getValue();
            box.getItems().setAll(options);
            box.setValue(before != null && options.contains(before) ? before : options.get(0));
        }
    }

    private void display() {
        if (filling || products.isEmpty()) {
            return;
        }
        List<ReassembledProduct> chosen = products.stream()
                .filter(product -> product.window() == window.getValue()
                        && (exposure.getValue() == ALL || product.exposure() == exposure.getValue()))
                .sorted(Comparator.comparingInt(ReassembledProduct::exposure))
                .toList();
        List<Finding> problems = new ArrayList<>(chosen.stream()
                .flatMap(product -> product.packet().fields().problems().stream()
                        .map(problem -> new Finding(
                                problem.severity(),
                                problem.code(),
                                (product.isImage() ? "Exposure " + product.exposure() : "The dump") + ": "
                                        + problem.message())))
                .limit(3)
                .toList());
        if (exposure.getValue() == ALL) {
            IntStream.range(1, chosen.size())
                    .filter(i -> chosen.get(i).exposure() > chosen.get(i - 1).exposure() + 1)
                    .limit(1)
                    .forEach(i -> problems.add(Finding.warning(
                            "cassis-exposure-missing",
                            "Exposure " + (chosen.get(i - 1).exposure() + 1) + " of this window has not come.")));
        }
        Controls.showIf(controls, products.get(0).isImage());
        stage.getChildren().setAll(content(chosen, problems));
        findings.show(problems);
        Controls.showIf(findings, !problems.isEmpty());
    }

    private Node content(List<ReassembledProduct> chosen, List<Finding> problems) {
        ReassembledProduct first = chosen.isEmpty() ? null : chosen.get(0);
        Stream.of(width, origin).forEach(node -> node.setDisable(true));
        if (first == null || first.length() < 2) {
            return Controls.empty(Feather.IMAGE, "No pixels of this exposure have come for this window.");
        }
        if (!first.isImage()) {
            return first.packet().fields().find("T_exp").isPresent()
                    ? Charts.table(new ScienceView.Sheet(
                            "",
                            List.of("Field", "Mnemonic", "#Value"),
                            first.packet().fields().values().stream()
                                    .filter(value -> !first.packet()
                                            .fields()
                                            .plan()
                                            .layout()
                                            .envelope()
                                            .contains(value.field().name()))
                                    .map(value -> ScienceView.Row.of(
                                            value.field().title(), value.field().name(), value.toString()))
                                    .toList()))
                    : bytes(first, problems);
        }
        if (chosen.stream().anyMatch(product -> product.compression() != 0)) {
            return Controls.empty(
                    Feather.ARCHIVE,
                    "This window has compression %s, which the ICD does not define. Its data can be saved, but not shown."
                            .formatted(first.compression()));
        }
        Stream.of(width, origin).forEach(node -> node.setDisable(false));
        PixelImage pixels = new PixelImage(chosen);
        picture.show(pixels, columns(first, pixels, problems));
        return picture;
    }

    private int columns(ReassembledProduct first, PixelImage pixels, List<Finding> problems) {
        OptionalInt known = PixelImage.widthByTable(
                first, device.history().all().stream().map(SentCommand::command).toList());
        int usual = known.orElseGet(() -> pixels.likelyWidth(first.length() / 2));
        width.setPromptText(String.valueOf(usual));
        origin.show(
                StatusStyle.ASSUMED,
                (!width.getText().isBlank()
                                ? "as typed"
                                : known.isPresent() ? "by the table that was sent" : "estimated from the data")
                        + "; 16-bit pixels are assumed");
        try {
            return width.getText().isBlank()
                    ? usual
                    : (int) Numbers.whole(width.getText(), 1, Math.min(ImagingTable.SIDE, pixels.size()), "The width ");
        } catch (InputException e) {
            problems.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
            return usual;
        }
    }

    private static Node bytes(ReassembledProduct dump, List<Finding> problems) {
        HexView hex = new HexView(bit -> {});
        hex.show(Arrays.copyOf(dump.data(), Math.min(SHOWN_BYTES, dump.length())));
        if (dump.length() > SHOWN_BYTES) {
            problems.add(Finding.info(
                    "display-shortened", "The first " + SHOWN_BYTES + " bytes are shown. Save it to see all."));
        }
        return hex;
    }
}
