package space.umbilical.ui.science;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import space.umbilical.bench.Device;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;

/**
 * A list of science results, such as measurements or images, beside a view of the selected one. On a live link it
 * follows the newest result until the operator selects one. A subclass calls {@link #setContent} in its constructor.
 */
public abstract class ResultListPanel<T, V extends ResultView> implements Panel {
    protected final Device device;
    protected final V resultView;
    /** False for a capture, whose results are all there from the start. */
    protected final boolean live;
    /** A subclass whose results change after they are listed ticks this, to redraw the rows. */
    protected final CellRefresher rowRefresher = new CellRefresher();

    private final PanelContext context;
    private final CheckBox follow = Controls.fixed(new CheckBox("Follow"));
    private final Button export;
    private final HBox content = new HBox();
    private final StackPane placeholder = new StackPane();
    private final StackPane view = new StackPane(content, placeholder);
    private final ListView<T> list;
    private final List<Node> tools = new ArrayList<>();

    /** Set while the panel changes the selection itself. Only a selection by the operator ends following. */
    private boolean refreshing;

    /** @param noun what one result is called. The list's id and the name of an exported picture derive from it. */
    protected ResultListPanel(PanelContext context, String noun, V resultView, double listWidth) {
        this.context = context;
        this.resultView = resultView;
        device = context.device();
        live = !Double.isNaN(device.now());
        list = ListViews.of(noun + "s", FXCollections.observableArrayList(), "", this::createRow, rowRefresher);
        list.getSelectionModel().selectedItemProperty().addListener((property, old, result) -> {
            if (result != null) {
                follow.setSelected(follow.isSelected() && refreshing);
                show(result);
            }
        });
        follow.setSelected(live);
        Controls.showIf(follow, live);
        Controls.setTooltip(
                follow, "Show each new " + noun + " as it arrives. Selecting one in the list turns this off.");
        export = Charts.exportButton(context, view, noun + ".png", resultView::exportPng);
        export.setId("export-png");
        tools.addAll(List.of(follow, export));
        content.getChildren()
                .addAll(Controls.styled(Controls.width(list, listWidth), "side-list"), Controls.growing(resultView));
    }

    /** Adds the results that have arrived since the last call to the list that was given to {@link #setContent}. */
    protected abstract void updateResults();

    protected abstract ResultRow<T> createRow();

    /** Displays the result in {@link #resultView}. */
    protected abstract void show(T result);

    @Override
    public Node view() {
        return view;
    }

    @Override
    public List<Node> tools() {
        return tools;
    }

    @Override
    public void refresh() {
        refreshing = true;
        updateResults();
        boolean empty = list.getItems().isEmpty();
        int selected = list.getSelectionModel().getSelectedIndex();
        if (!empty && (list.getSelectionModel().isEmpty() || (follow.isSelected() && selected != 0))) {
            list.getSelectionModel().select(0);
            list.scrollTo(0);
        }
        refreshing = false;
        content.setVisible(!empty);
        placeholder.setVisible(empty);
        export.setDisable(!resultView.hasPicture());
    }

    @Override
    public void animate() {
        resultView.animate();
    }

    /**
     * Sets the results to list.
     *
     * @param whenEmpty is shown instead of the list while there are no results
     */
    protected final void setContent(ObservableList<T> results, Node whenEmpty) {
        list.setItems(results);
        placeholder.getChildren().setAll(whenEmpty);
    }

    /** Adds a control beside the panel's title, before the export button. */
    protected final void addTool(Node tool) {
        tools.add(tools.indexOf(export), tool);
    }

    /** Creates a button that leads to the panel in which the operator can request a result. */
    protected final Button shortcut(String title, Entry builder) {
        return Controls.button(title, builder.icon(), () -> context.navigator().accept(builder.id(), ""));
    }

    protected final Optional<T> selected() {
        return Optional.ofNullable(list.getSelectionModel().getSelectedItem());
    }

    /** Whether the pointer is over the list while it does not follow, so that the operator may be about to click. */
    protected final boolean isBeingBrowsed() {
        return !follow.isSelected() && list.isHover();
    }
}
