package space.umbilical.ui.instrument.cassis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.cassis.ImagingTable;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.CommandBuilder;
import space.umbilical.ui.widget.Controls;

/** The builder for an imaging table: six windows on the detector, their binning and compression, and the exposures. */
final class ImagingPanel extends CommandBuilder {
    private static final String WINDOW_COUNT = "Num_win";

    private final DetectorView detector = new DetectorView(this::onWindowDragged);
    private final CheckBox compare = new CheckBox("Dump it, and compare");
    private final CheckBox takeImage = Controls.fixed(new CheckBox("Take an image at"));
    private final TextField time = Controls.width(Controls.styled(new TextField("now + 5 s"), "mono", "entry"), 120);

    ImagingPanel(PanelContext context) {
        super(context, ImagingTable.COMMAND, exampleTable());
        compare.setId("compare");
        compare.setSelected(true);
        takeImage.setId("take");
        time.setId("take-at");
        time.disableProperty().bind(takeImage.selectedProperty().not());
        Stream.<ObservableValue<?>>of(compare.selectedProperty(), takeImage.selectedProperty(), time.textProperty())
                .forEach(property -> property.addListener((changed, old, value) -> update()));
        onUpdate(this::showWindows);
        detector.setMinHeight(230);
        HBox upper = Controls.growing(new HBox(14, Controls.growing(detector), settingsGrid()));
        detector.maxWidthProperty().bind(detector.heightProperty().add(30));
        VBox form = Controls.styled(
                new VBox(
                        3,
                        upper,
                        windowsGrid(),
                        Controls.styled(
                                Controls.paragraph(
                                        "A window ends before its end row. Columns are read in blocks of 64."),
                                "muted",
                                "small")),
                "panel-body");
        form.setMinHeight(Region.USE_PREF_SIZE);
        ScrollPane scroller = Controls.scrolling(form);
        scroller.setFitToHeight(true);
        setForm(scroller);
    }

    @Override
    protected String fileName() {
        return "imaging-table.yaml";
    }

    @Override
    public void animate() {
        detector.animate();
    }

    @Override
    protected CommandSequence sequence(CommandRequest request) {
        return ImagingTable.sequence(
                request,
                device.instrument().commands(),
                compare.isSelected(),
                takeImage.isSelected() ? time.getText() : null);
    }

    @Override
    protected void onLoaded(List<CommandRequest> requests) {
        Optional<CommandRequest> image = requests.stream()
                .filter(request -> request.command().equals(ImagingTable.TAKE_IMAGE))
                .findFirst();
        // A file with only the table does not change the dump option.
        if (requests.size() > 1) {
            compare.setSelected(
                    requests.stream().anyMatch(request -> request.command().equals(ImagingTable.DUMP)));
        }
        takeImage.setSelected(image.isPresent());
        image.map(request -> request.arguments().get("Timestamp")).ifPresent(time::setText);
    }

    private Node settingsGrid() {
        GridPane grid = new GridPane(8, 3);
        grid.addRow(
                0,
                Controls.label("Table"),
                Controls.row(choice("Table", 68), Controls.label("from", "muted"), choice("Source", 68)));
        for (String name : List.of("T_exp", "Num_exp", "Step_exp", "RIOC_Freq", WINDOW_COUNT, "PE_test", "TEC_start")) {
            Field field = field(name);
            Node control = field.conversion() instanceof Labels || name.equals(WINDOW_COUNT)
                    ? choice(name, 120)
                    : textField(name, 120);
            grid.addRow(
                    grid.getRowCount(),
                    Controls.fixed(Controls.label(field.title())),
                    Controls.row(
                            control,
                            name.equals("T_exp")
                                    ? exposureTime()
                                    : Controls.label(field.engineering().unit().replace("us", "µs"), "muted")));
        }
        grid.addRow(grid.getRowCount(), Controls.fixed(compare));
        grid.addRow(grid.getRowCount(), takeImage, time);
        GridPane.setMargin(compare, new Insets(4, 0, 1, 0));
        return Controls.fixed(grid);
    }

    /** The time that the count gives. */
    private Node exposureTime() {
        Label time = Controls.width(Controls.label("", "muted"), 84);
        time.setId("exposure-time");
        Controls.setTooltip(time, field("T_exp").notes().assumed());
        onUpdate(() -> time.setText(raw("T_exp").stream()
                .mapToObj(counts ->
                        "= " + Numbers.significant(ImagingTable.micros(field("T_exp"), counts) / 1e3, 5) + " ms")
                .findFirst()
                .orElse("counts")));
        return time;
    }

    private Node windowsGrid() {
        GridPane grid = new GridPane(6, 2);
        grid.addRow(
                0,
                Stream.of("WINDOW", "FIRST COL", "FIRST ROW", "LAST COL", "END ROW", "BINNING", "COMPRESS")
                        .map(title -> Controls.label(title, "caption"))
                        .toArray(Node[]::new));
        for (int row = 1; row <= ImagingTable.WINDOWS; row++) {
            int window = row;
            Label size = Controls.label("", "muted", "small");
            List<Node> cells = new ArrayList<>(List.of(Controls.label(String.valueOf(window), "strong")));
            ImagingTable.EDGES.forEach(edge -> cells.add(textField(ImagingTable.field(window, edge), 74)));
            cells.addAll(List.of(
                    textField("Bin_win" + window, 74), textField(ImagingTable.field(window, "CompR"), 74), size));
            grid.addRow(row, cells.toArray(Node[]::new));
            onUpdate(() -> {
                boolean used = window <= raw(WINDOW_COUNT).orElse(0);
                cells.forEach(cell -> cell.setOpacity(used ? 1 : 0.45));
                size.setText(
                        used
                                ? area(window)
                                        .map(area -> "%s × %s  %s"
                                                .formatted(
                                                        area.width(), area.height(), String.join(" ", area.filters())))
                                        .orElse("")
                                : "not in use");
            });
        }
        return grid;
    }

    private void showWindows() {
        int used = (int) raw(WINDOW_COUNT).orElse(0);
        SortedMap<Integer, ImagingTable.DetectorWindow> windows = new TreeMap<>();
        IntStream.rangeClosed(1, used).forEach(window -> area(window).ifPresent(area -> windows.put(window, area)));
        detector.show(windows, used < ImagingTable.WINDOWS ? used + 1 : 0);
    }

    private Optional<ImagingTable.DetectorWindow> area(int window) {
        int[] edges = ImagingTable.EDGES.stream()
                .mapToInt(edge -> (int) raw(ImagingTable.field(window, edge)).orElse(-1))
                .toArray();
        return Optional.of(ImagingTable.DetectorWindow.commanded(edges))
                .filter(area -> area.left() >= 0 && area.top() >= 0 && area.width() > 0 && area.height() > 0);
    }

    private void onWindowDragged(int window, ImagingTable.DetectorWindow area, int dragId) {
        Map<String, String> changes = edgeArguments(window, area);
        changes.put(
                WINDOW_COUNT, String.valueOf(Math.max(window, raw(WINDOW_COUNT).orElse(0))));
        set(changes, "drag " + dragId);
    }

    private static Map<String, String> edgeArguments(int window, ImagingTable.DetectorWindow area) {
        Map<String, String> edges = new HashMap<>();
        IntStream.range(0, ImagingTable.EDGES.size())
                .forEach(i -> edges.put(
                        ImagingTable.field(window, ImagingTable.EDGES.get(i)),
                        String.valueOf(area.edges().get(i))));
        return edges;
    }

    /** Returns four strips, one for each colour. They go to table 1, so that the default table is not overwritten. */
    private static Map<String, String> exampleTable() {
        Map<String, String> table = new HashMap<>(Map.of(
                "Table",
                "1",
                "T_exp",
                "150",
                "Num_exp",
                "4",
                "Step_exp",
                "350000",
                "RIOC_Freq",
                "1.25 MHz",
                WINDOW_COUNT,
                "4"));
        for (int strip = 0; strip < ImagingTable.FILTERS.size(); strip++) {
            ImagingTable.Filter filter = ImagingTable.FILTERS.get(strip);
            table.putAll(edgeArguments(
                    strip + 1, new ImagingTable.DetectorWindow(640, filter.top(), 1407, filter.bottom())));
        }
        return table;
    }
}
