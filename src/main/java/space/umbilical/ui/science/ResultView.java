package space.umbilical.ui.science;

import java.nio.file.Path;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import space.umbilical.ui.widget.Controls;

/** The right-hand side of a {@link ResultListPanel}, which displays the selected result. */
public abstract class ResultView extends VBox {
    /** Holds the picture or table. It takes the height that the other children leave. */
    protected final StackPane card = Controls.growing(Controls.styled(new StackPane(), "card", "snug"));

    protected ResultView(double spacing) {
        super(spacing);
        card.setMinHeight(0);
        card.setPrefHeight(0);
        getStyleClass().add("panel-body");
    }

    /** Whether there is something that {@link #exportPng} can export. */
    protected abstract boolean hasPicture();

    /** Throws {@link InputException} if the file cannot be written. */
    protected abstract void exportPng(Path file);

    /** Redraws the picture if it has changed. Called every frame. */
    protected abstract void animate();
}
