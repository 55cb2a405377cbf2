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
import space.umbilical.instrument.cassis.ImagingTable;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.CommandBuilder;
import space.umbilical.ui.widget.Controls;

/** The builder of an imaging table: six windows on the detector, their binning and compression, and the exposures. */
final class ImagingPanel extends CommandBuilder {
    private static final String IN_USE = "Num_win";

    private final DetectorView detector = new DetectorView(this::moved);
    private final CheckBox compare = new CheckBox("Dump it, and compare");
    private final CheckBox take = Controls.fixed(new CheckBox("Take an image at"));
    private final TextField time = Controls.width(Controls.styled(new TextField("now + 5 s"), "mono", "entry"), 120);

    ImagingPanel(PanelContext context) {
        super(context, ImagingTable.COMMAND, example());
        compare.setId("compare");
        compare.setSelected(true);
        take.setId("take");
        time.setId("take-at");
        time.disableProperty().bind(take.selectedProperty().not());
        Stream.<ObservableValue<?>>of(compare.selectedProperty(), take.selectedProperty(), time.textProperty())
                .forEach(property -> property.addListener((changed, old, now) -> update()));
        onUpdate(this::showWindows);
        detector.setMinHeight(230);
        HBox upper = Controls.growing(new HBox(14, Controls.growing(detector), settings()));
        detector.maxWidthProperty().bind(detector.heightProperty().add(24));
        VBox form = Controls.styled(new VBox(6, upper, windows()), "panel-body");
        form.setMinHeight(Region.USE_PREF_SIZE);
        ScrollPane scroller = Controls.scrolling(form);
        scroller.setFitToHeight(true);
        setForm(scroller);
    }

    @Override
    public String fileName() {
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
                take.isSelected() ? time.getText() : null);
    }

    @Override
    protected void opened(List<CommandRequest> requests) {
        Optional<CommandRequest> image = requests.stream()
                .filter(request -> request.command().equals(ImagingTable.TAKE_IMAGE))
                .findFirst();
        // A table alone leaves the choice of a dump as it is.
        if (requests.size() > 1) {
            compare.setSelected(
                    requests.stream().anyMatch(request -> request.command().equals(ImagingTable.DUMP)));
        }
        take.setSelected(image.isPresent());
        image.map(request -> request.arguments().get("Timestamp")).ifPresent(time::setText);
    }

    private Node settings() {
        GridPane grid = new GridPane(8, 3);
        grid.addRow(
                0,
                Controls.label("Table"),
                Controls.row(choice("Table", 68), Controls.label("from", "muted"), choice("Source", 68)));
        for (String name : List.of("T_exp", "Num_exp", "Step_exp", "RIOC_Freq", IN_USE, "PE_test", "TEC_start")) {
            Field field = field(name);
            Node control =
                    field.conversion() instanceof Labels || name.equals(IN_USE) ? choice(name, 120) : input(name, 120);
            grid.addRow(
                    grid.getRowCount(),
                    Controls.fixed(Controls.label(field.title())),
                    Controls.row(control, Controls.label(field.meaning().unit().replace("us", "µs"), "muted")));
        }
        grid.addRow(grid.getRowCount(), Controls.fixed(compare));
        grid.addRow(grid.getRowCount(), take, time);
        GridPane.setMargin(compare, new Insets(4, 0, 1, 0));
        return Controls.fixed(grid);
    }

    private Node windows() {
        GridPane grid = new GridPane(6, 2);
        grid.addRow(
                0,
                Stream.of("WINDOW", "FIRST COL", "FIRST ROW", "LAST COL", "LAST ROW", "BINNING", "COMPRESS")
                        .map(title -> Controls.label(title, "caption"))
                        .toArray(Node[]::new));
        grid.add(
                Controls.assumed(
                        field(ImagingTable.field(1, "StartCol")).notes().assumed()),
                7,
                0);
        for (int row = 1; row <= ImagingTable.WINDOWS; row++) {
            int window = row;
            Label size = Controls.label("", "muted", "small");
            List<Node> cells = new ArrayList<>(List.of(Controls.label(String.valueOf(window), "strong")));
            ImagingTable.EDGES.forEach(edge -> cells.add(input(ImagingTable.field(window, edge), 74)));
            cells.addAll(List.of(input("Bin_win" + window, 74), input(ImagingTable.field(window, "CompR"), 74), size));
            grid.addRow(row, cells.toArray(Node[]::new));
            onUpdate(() -> {
                boolean used = window <= raw(IN_USE).orElse(0);
                cells.forEach(cell -> cell.setOpacity(used ? 1 : 0.45));
                size.setText(
                        used
                                ? area(window)
                                        .map(area -> area.width() + " × " + area.height())
                                        .orElse("")
                                : "not in use");
            });
        }
        return grid;
    }

    private void showWindows() {
        int used = (int) raw(IN_USE).orElse(0);
        SortedMap<Integer, ImagingTable.Area> windows = new TreeMap<>();
        IntStream.rangeClosed(1, used).forEach(window -> area(window).ifPresent(area -> windows.put(window, area)));
        detector.show(windows, used < ImagingTable.WINDOWS ? used + 1 : 0);
    }

    private Optional<ImagingTable.Area> area(int window) {
        int[] edges = ImagingTable.EDGES.stream()
                .mapToInt(edge -> (int) raw(ImagingTable.field(window, edge)).orElse(-1))
                .toArray();
        return Optional.of(new ImagingTable.Area(edges[0], edges[1], edges[2], edges[3]))
                .filter(area -> area.left() >= 0 && area.top() >= 0 && area.width() > 0 && area.height() > 0);
    }

    private void moved(int window, ImagingTable.Area area, int gesture) {
        Map<String, String> changes = edges(window, area);
        changes.put(IN_USE, String.valueOf(Math.max(window, raw(IN_USE).orElse(0))));
        set(changes, "drag " + gesture);
    }

    private static Map<String, String> edges(int window, ImagingTable.Area area) {
        Map<String, String> edges = new HashMap<>();
        IntStream.range(0, ImagingTable.EDGES.size())
                .forEach(i -> edges.put(
                        ImagingTable.field(window, ImagingTable.EDGES.get(i)),
                        String.valueOf(area.edges().get(i))));
        return edges;
    }

    /** Four strips, as for the four colours. It goes to table 1, so that the default table stays. */
    private static Map<String, String> example() {
        Map<String, String> table = new HashMap<>(Map.of(
                "Table", "1", "T_exp", "700", "Num_exp", "4", "Step_exp", "350000", "RIOC_Freq", "5 MHz", IN_USE, "4"));
        IntStream.range(0, 4)
                .forEach(strip -> table.putAll(
                        edges(strip + 1, new ImagingTable.Area(640, 384 + 352 * strip, 1407, 511 + 352 * strip))));
        return table;
    }
}
