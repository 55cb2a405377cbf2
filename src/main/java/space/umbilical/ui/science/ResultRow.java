package space.umbilical.ui.science;

import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;

/** A row of a {@link ResultListPanel}: a title with a status badge, and a line of detail below them. */
public final class ResultRow<T> implements ListViews.Row<T> {
    /** What a row shows. Without a status, it has no badge. */
    public record Content(
            String title, String detail, @Nullable StatusStyle status, String statusText) {}

    private final Function<T, Content> describer;
    private final Label title = Controls.growing(Controls.label(""));
    private final Label detail = Controls.label("", "muted", "small");
    private final Badge status = Controls.styled(new Badge(), "small");
    private final VBox view = new VBox(1, Controls.row(title, status), detail);

    /** @param detailStyles further style classes for the line of detail */
    public ResultRow(Function<T, Content> describer, String... detailStyles) {
        this.describer = describer;
        Controls.styled(detail, detailStyles);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void show(T result) {
        Content content = describer.apply(result);
        title.setText(content.title());
        detail.setText(content.detail());
        status.show(content.status(), content.statusText());
    }
}
