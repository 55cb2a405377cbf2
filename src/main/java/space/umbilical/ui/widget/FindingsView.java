package space.umbilical.ui.widget;

import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import space.umbilical.codec.Finding;

/** A list of findings, the most severe first. */
public final class FindingsView extends VBox {
    private List<Finding> shown = List.of();

    public FindingsView() {
        super(6);
        getStyleClass().add("findings");
    }

    public void show(List<Finding> findings) {
        if (!findings.equals(shown)) {
            shown = List.copyOf(findings);
            getChildren()
                    .setAll(findings.stream()
                            .sorted(Comparator.comparing(Finding::severity).reversed())
                            .map(FindingsView::line)
                            .toList());
        }
    }

    private static Node line(Finding finding) {
        Badge icon = new Badge();
        icon.show(StatusStyle.of(finding.severity()), "");
        HBox line = new HBox(6, icon, Controls.growing(Controls.paragraph(finding.message())));
        return Controls.styled(line, "finding", finding.severity().word());
    }
}
