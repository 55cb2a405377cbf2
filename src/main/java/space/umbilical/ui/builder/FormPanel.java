package space.umbilical.ui.builder;

import javafx.scene.Node;
import javafx.scene.layout.HBox;
import space.umbilical.bench.Device;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;

/**
 * A panel with a form on the left, and on the right the preview of the commands that the form produces. A subclass
 * creates its controls, and then calls {@link #setForm}.
 */
public abstract class FormPanel implements Panel {
    protected final PanelContext context;
    protected final Device device;
    protected final PreviewPane preview;

    private final HBox view;

    /** @param whenNoBytes the text that the preview shows while the form produces no commands */
    protected FormPanel(PanelContext context, String whenNoBytes) {
        this.context = context;
        device = context.device();
        preview = new PreviewPane(context, whenNoBytes);
        view = new HBox(preview);
    }

    @Override
    public final Node view() {
        return view;
    }

    @Override
    public void refresh() {
        preview.refresh();
    }

    protected void setForm(Node form) {
        view.getChildren().add(0, Controls.growing(form));
    }
}
