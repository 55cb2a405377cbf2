package space.umbilical.ui;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.ui.widget.Controls;

/** Everything that a definition marks as assumed, with the reason and the place to correct it. */
final class AssumptionsView extends ScrollPane {
    AssumptionsView(Definition definition) {
        VBox list = new VBox(
                14,
                Controls.paragraph(
                        definition.assumptions().isEmpty()
                                ? "This definition marks nothing as assumed."
                                : "The ICD leaves these open. Correct them in an overlay file, and open that with File > Open definition or --overlay."));
        Map<String, List<Assumption>> byReason = definition.assumptions().stream()
                .collect(Collectors.groupingBy(Assumption::reason, LinkedHashMap::new, Collectors.toList()));
        byReason.forEach((reason, group) -> list.getChildren()
                .add(new VBox(
                        3,
                        Controls.styled(
                                Controls.paragraph(
                                        group.stream().map(Assumption::name).collect(joining(", "))),
                                "mono",
                                "strong"),
                        Controls.paragraph(reason),
                        Controls.label(
                                Controls.sentence(group.get(0).kind()) + ", at "
                                        + group.get(0).location(),
                                "muted",
                                "small"))));
        list.setPadding(new Insets(0, 14, 0, 0));
        setContent(list);
        setFitToWidth(true);
        setPrefSize(720, 480);
    }
}
