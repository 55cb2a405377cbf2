package space.umbilical.ui.instrument.cassis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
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
import space.umbilical.ui.science.ResultView;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.HexView;
import space.umbilical.ui.widget.StatusStyle;

/** Displays one image or dump: a choice of its windows and exposures, their findings, and the picture or the data. */
final class ExposuresView extends ResultView {
    private static final int ALL_EXPOSURES = -1;
    private static final int MAX_SHOWN_BYTES = 1 << 16;
    private static final List<Map.Entry<String, String>> CONDITIONS = List.of(
            Map.entry("PE_Exposure", "exposed for"),
            Map.entry("Position", "telescope at"),
            Map.entry("PE_T_FPA1", "FPA1"),
            Map.entry("PE_T_FPA2", "FPA2"),
            Map.entry("PE_T_PE", "PE"));

    private final Device device;
    private final ComboBox<Integer> window = Controls.fixed(
            Controls.choice(List.of(), number -> "Window %s (counter %s)".formatted(number + 1, number)));
    private final ComboBox<Integer> exposure = Controls.fixed(
            Controls.choice(List.of(), number -> number == ALL_EXPOSURES ? "All exposures" : "Exposure " + number));
    private final TextField width = Controls.width(Controls.styled(new TextField(), "number"), 84);
    private final Badge widthSource = Controls.styled(new Badge(), "small");
    private final HBox controls =
            Controls.row(window, exposure, Controls.fixed(Controls.label("Width", "muted")), width, widthSource);
    private final Label conditions = Controls.styled(Controls.paragraph(""), "muted", "small");
    private final FindingsView findings = new FindingsView();
    private final PictureView picture = new PictureView();
    private List<ReassembledProduct> products = List.of();
    private boolean settingOptions;

    ExposuresView(Device device) {
        super(8);
        this.device = device;
        window.setId("window");
        exposure.setId("exposure");
        width.setId("width");
        Controls.setTooltip(width, "Pixels per row. Type it if the one shown is wrong.");
        Stream.<ObservableValue<?>>of(window.valueProperty(), exposure.valueProperty(), width.textProperty())
                .forEach(property -> property.addListener((changed, old, value) -> showSelection()));

        conditions.setId("exposure-conditions");
        getChildren().addAll(controls, conditions, findings, card);
    }

    /** The selected window and exposure stay selected if the new products include them. */
    void show(List<ReassembledProduct> next) {
        products = next;
        settingOptions = true;
        setOptions(
                window,
                next.stream()
                        .map(ReassembledProduct::window)
                        .distinct()
                        .sorted()
                        .toList());
        setOptions(
                exposure,
                Stream.concat(
                                Stream.of(ALL_EXPOSURES),
                                next.stream()
                                        .map(ReassembledProduct::exposure)
                                        .distinct()
                                        .sorted())
                        .toList());
        settingOptions = false;
        showSelection();
    }

    @Override
    protected boolean hasPicture() {
        return picture.getParent() != null;
    }

    @Override
    protected void exportPng(Path file) {
        picture.save(file);
    }

    @Override
    protected void animate() {
        picture.animate();
    }

    private static void setOptions(ComboBox<Integer> box, List<Integer> options) {
        if (!options.equals(box.getItems())) {
            Integer before = box.getValue();
            box.getItems().setAll(options);
            box.setValue(before != null && options.contains(before) ? before : options.get(0));
        }
    }

    private void showSelection() {
        if (settingOptions || products.isEmpty()) {
            return;
        }
        List<ReassembledProduct> selected = products.stream()
                .filter(product -> product.window() == window.getValue()
                        && (exposure.getValue() == ALL_EXPOSURES || product.exposure() == exposure.getValue()))
                .sorted(Comparator.comparingInt(ReassembledProduct::exposure))
                .toList();
        List<Finding> problems = new ArrayList<>(selected.stream()
                .flatMap(product -> product.packet().fields().problems().stream()
                        .map(problem -> new Finding(
                                problem.severity(),
                                problem.code(),
                                (product.isImage() ? "Exposure " + product.exposure() : "The dump") + ": "
                                        + problem.message())))
                .limit(3)
                .toList());
        if (exposure.getValue() == ALL_EXPOSURES) {
            IntStream.range(1, selected.size())
                    .filter(i ->
                            selected.get(i).exposure() > selected.get(i - 1).exposure() + 1)
                    .limit(1)
                    .forEach(i -> problems.add(Finding.warning(
                            "cassis-exposure-missing",
                            "Exposure " + (selected.get(i - 1).exposure() + 1)
                                    + " of this window has not been received.")));
        }
        Controls.showIf(controls, products.get(0).isImage());
        conditions.setText(selected.isEmpty() ? "" : describeConditions(selected.get(0)));
        Controls.showIf(conditions, !conditions.getText().isEmpty());
        card.getChildren().setAll(content(selected, problems));
        findings.show(problems);
        Controls.showIf(findings, !problems.isEmpty());
    }

    /** What the container says about the exposure, on one line. */
    private static String describeConditions(ReassembledProduct product) {
        List<String> parts = new ArrayList<>();
        product.area()
                .ifPresent(area -> parts.add("%s columns %s–%s, rows %s–%s"
                        .formatted(
                                String.join(" ", area.filters()), area.left(), area.right(), area.top(), area.bottom())
                        .strip()));
        CONDITIONS.forEach(condition -> product.packet()
                .fields()
                .find(condition.getKey())
                .ifPresent(value -> parts.add(condition.getValue() + " " + value)));
        return parts.isEmpty() ? "" : "Exposure " + product.exposure() + ":  " + String.join("  ·  ", parts);
    }

    private Node content(List<ReassembledProduct> selected, List<Finding> problems) {
        ReassembledProduct first = selected.isEmpty() ? null : selected.get(0);
        Stream.of(width, widthSource).forEach(node -> node.setDisable(true));
        if (first == null || first.length() < 2) {
            return Controls.placeholder(
                    Feather.IMAGE, "No pixels of this exposure have been received for this window.");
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
                                            .sharedFields()
                                            .contains(value.field().name()))
                                    .map(value -> ScienceView.Row.of(
                                            value.field().title(), value.field().name(), value.toString()))
                                    .toList()))
                    : hexView(first, problems);
        }
        if (selected.stream().anyMatch(product -> product.compression() != 0)) {
            return Controls.placeholder(
                    Feather.ARCHIVE,
                    "This window has compression %s, which the console cannot undo. Its data can be saved, but not shown."
                            .formatted(ReassembledProduct.compressionInWords(first.compression())));
        }
        Stream.of(width, widthSource).forEach(node -> node.setDisable(false));
        int columns = imageWidth(first, new PixelImage(selected), problems);
        picture.show(new PixelImage(selected, columns), columns);
        return picture;
    }

    private int imageWidth(ReassembledProduct first, PixelImage pixels, List<Finding> problems) {
        OptionalInt reported = PixelImage.widthByHousekeeping(first);
        OptionalInt widthFromTable = reported.isPresent()
                ? reported
                : PixelImage.widthByTable(
                        first,
                        device.history().all().stream()
                                .map(SentCommand::command)
                                .toList());
        int defaultWidth = widthFromTable.orElseGet(() -> pixels.likelyWidth(first.length() / 2));
        width.setPromptText(String.valueOf(defaultWidth));
        widthSource.show(
                StatusStyle.ASSUMED,
                (!width.getText().isBlank()
                                ? "as typed"
                                : reported.isPresent()
                                        ? "by the PE's housekeeping"
                                        : widthFromTable.isPresent()
                                                ? "by the table that was sent"
                                                : "estimated from the data")
                        + "; 16-bit pixels are assumed");
        try {
            return width.getText().isBlank()
                    ? defaultWidth
                    : (int) Numbers.parseWhole(
                            width.getText(), 1, Math.min(ImagingTable.DETECTOR_SIZE, first.length() / 2), "The width ");
        } catch (InputException e) {
            problems.add(Finding.error("input-invalid", String.valueOf(e.getMessage())));
            return defaultWidth;
        }
    }

    private static Node hexView(ReassembledProduct dump, List<Finding> problems) {
        HexView hex = new HexView(bit -> {});
        hex.show(Arrays.copyOf(dump.data(), Math.min(MAX_SHOWN_BYTES, dump.length())));
        if (dump.length() > MAX_SHOWN_BYTES) {
            problems.add(Finding.info(
                    "display-shortened",
                    "The first " + MAX_SHOWN_BYTES + " bytes are shown. Save the dump to see all of them."));
        }
        return hex;
    }
}
