package space.umbilical.ui.guide;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.ui.widget.Controls;

/** One page of Markdown as controls: headings, paragraphs, lists, tables, code and pictures. */
final class PageView extends VBox {
    private static final double MAX_WIDTH = 940;

    /** The headings, by their anchors. */
    final Map<String, Node> headings = new HashMap<>();

    private final Consumer<String> onLink;

    /** @param onLink gets the target of a link that is clicked */
    PageView(String markdown, Consumer<String> onLink) {
        super(12);
        this.onLink = onLink;
        getStyleClass().add("guide-page");
        setMaxWidth(MAX_WIDTH);
        children(Parser.builder()
                        .extensions(List.of(TablesExtension.create()))
                        .build()
                        .parse(markdown))
                .map(this::block)
                .forEach(getChildren()::add);
    }

    private static Stream<org.commonmark.node.Node> children(org.commonmark.node.Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, org.commonmark.node.Node::getNext);
    }

    private static String plainText(org.commonmark.node.Node part) {
        return part instanceof Code code
                ? code.getLiteral()
                : part instanceof org.commonmark.node.Text text
                        ? text.getLiteral()
                        : part instanceof SoftLineBreak
                                ? " "
                                : children(part).map(PageView::plainText).collect(joining());
    }

    private Node block(org.commonmark.node.Node block) {
        if (block instanceof Heading heading) {
            Label label = Controls.label(plainText(heading), "h" + Math.min(3, heading.getLevel()));
            headings.put(Manual.anchor(label.getText()), label);
            return label;
        }
        if (block instanceof FencedCodeBlock || block instanceof IndentedCodeBlock) {
            return code(
                    block instanceof FencedCodeBlock fenced
                            ? fenced.getLiteral()
                            : ((IndentedCodeBlock) block).getLiteral());
        }
        if (block instanceof ListBlock) {
            VBox list = new VBox(6);
            children(block).forEach(item -> {
                Label mark = Controls.width(
                        Controls.label(
                                block instanceof OrderedList
                                        ? (list.getChildren().size() + 1) + "."
                                        : "•",
                                "muted"),
                        22);
                list.getChildren()
                        .add(new HBox(
                                mark,
                                Controls.growing(new VBox(
                                        8, children(item).map(this::block).toArray(Node[]::new)))));
            });
            return list;
        }
        if (block.getFirstChild() instanceof org.commonmark.node.Image picture) {
            ImageView view = new ImageView(Manual.picture(picture.getDestination())
                    .map(url -> new Image(url.toExternalForm(), MAX_WIDTH - 100, 0, true, true))
                    .orElse(null));
            view.setAccessibleText(plainText(picture));
            return view;
        }
        return block instanceof TableBlock ? table(block) : flow(block, "");
    }

    private static Node code(String text) {
        Button copy = Controls.iconButton(
                Feather.COPY,
                "Copy",
                () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
        return Controls.styled(
                new HBox(
                        Controls.growing(
                                new TextFlow(Controls.styled(new Text(text.stripTrailing()), "words", "code"))),
                        copy),
                "code-block");
    }

    /** The width of each column grows with the length of its longest text. */
    private Node table(org.commonmark.node.Node table) {
        GridPane grid = new GridPane();
        List<List<org.commonmark.node.Node>> rows = children(table)
                .flatMap(PageView::children)
                .map(row -> children(row).toList())
                .toList();
        double[] shares = IntStream.range(0, rows.get(0).size())
                .mapToDouble(column -> 6
                        + Math.pow(
                                rows.stream()
                                        .mapToInt(row ->
                                                plainText(row.get(column)).length())
                                        .max()
                                        .orElse(0),
                                0.75))
                .toArray();
        for (double share : shares) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * share / DoubleStream.of(shares).sum());
            grid.getColumnConstraints().add(column);
        }
        for (int row = 0; row < rows.size(); row++) {
            grid.addRow(
                    row,
                    rows.get(row).stream()
                            .map(cell -> Controls.styled(
                                    flow(cell, ((TableCell) cell).isHeader() ? "strong" : ""), "guide-cell"))
                            .toArray(Node[]::new));
        }
        return grid;
    }

    private TextFlow flow(org.commonmark.node.Node parent, String style) {
        TextFlow flow =
                new TextFlow(children(parent).map(part -> inline(part, style)).toArray(Node[]::new));
        flow.setLineSpacing(3);
        return flow;
    }

    private Node inline(org.commonmark.node.Node part, String style) {
        Text text = Controls.styled(
                new Text(plainText(part)),
                "words",
                part instanceof Code
                        ? "code"
                        : part instanceof StrongEmphasis ? "strong" : part instanceof Emphasis ? "emphasis" : style);
        if (part instanceof Link link && !link.getDestination().contains(":")) {
            text.getStyleClass().add("link");
            text.setOnMouseClicked(event -> onLink.accept(link.getDestination()));
        }
        return text;
    }
}
