package space.umbilical.ui.widget;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import javafx.util.StringConverter;
import org.controlsfx.control.SearchableComboBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;

/** Factory methods for plain controls, so that all panels have the same spacing and style. */
public final class Controls {
    private static final int LONG_LIST = 20;

    private Controls() {}

    /** Stops Enter from pressing any button in the node, for controls that can send a command. Space still works. */
    public static void ignoreEnter(Node node) {
        node.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                event.consume();
            }
        });
    }

    public static <N extends Node> N styled(N node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** A label that wraps, and is never truncated. */
    public static Label paragraph(String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static HBox row(Node... children) {
        HBox row = new HBox(8, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** Lets the node take the free space in its box. */
    public static <N extends Node> N growing(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        if (node instanceof Region region) {
            region.setMaxWidth(Double.MAX_VALUE);
            region.setMinWidth(0);
        }
        return node;
    }

    /** Keeps the region from becoming narrower than its content. */
    public static <R extends Region> R fixed(R region) {
        region.setMinWidth(Region.USE_PREF_SIZE);
        return region;
    }

    public static <R extends Region> R width(R region, double width) {
        region.setMinWidth(width);
        region.setPrefWidth(width);
        region.setMaxWidth(width);
        return region;
    }

    public static Region spacer() {
        return growing(new Region());
    }

    public static ScrollPane scrolling(Node content) {
        ScrollPane scroller = new ScrollPane(content);
        scroller.setFitToWidth(true);
        return scroller;
    }

    public static Button button(String text, Ikon icon, Runnable action) {
        Button button = fixed(new Button(text, new FontIcon(icon)));
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button iconButton(Ikon icon, String tip, Runnable action) {
        Button button = styled(button("", icon, action), "button-icon", "flat");
        button.setAccessibleText(tip);
        setTooltip(button, tip);
        return button;
    }

    /** A drop-down list. A long one can be filtered by typing. */
    public static <T> ComboBox<T> choice(List<T> options, Function<T, String> text) {
        ComboBox<T> box = options.size() > LONG_LIST ? new SearchableComboBox<>() : new ComboBox<>();
        box.getItems().setAll(options);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T option) {
                return option == null ? "" : text.apply(option);
            }

            @Override
            public @Nullable T fromString(String typed) {
                return null; // The box cannot be typed in.
            }
        });
        return box;
    }

    /** The tooltip of a command argument: its meaning and its allowed values. */
    public static String describeArgument(Field field) {
        return describe(field) + "\nTakes " + ArgumentFormatter.allowed(field);
    }

    /** Sets the id, accessible text and tooltip of the control that edits an argument. */
    public static <C extends Control> C argument(C control, String name, Field field) {
        control.setId("argument-" + name);
        control.setAccessibleText(field.title());
        setTooltip(control, describeArgument(field));
        return control;
    }

    public static TextField searchField(String id, String prompt) {
        atlantafx.base.controls.CustomTextField field = new atlantafx.base.controls.CustomTextField();
        field.setLeft(new FontIcon(Feather.SEARCH));
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    /** Whether each word of the query is somewhere in the texts, in any letter case. */
    public static boolean matches(String query, String... texts) {
        String all = String.join(" ", texts).toLowerCase(Locale.ROOT);
        return Stream.of(query.toLowerCase(Locale.ROOT).split("\\s+")).allMatch(all::contains);
    }

    /** The placeholder of a panel that has nothing to show yet. */
    public static Node placeholder(Ikon icon, String text, Node... actions) {
        Label label = styled(paragraph(text), "muted");
        label.setTextAlignment(TextAlignment.CENTER);
        VBox box = styled(new VBox(10, new FontIcon(icon), label), "empty-note");
        box.getChildren().addAll(actions);
        box.setAlignment(Pos.CENTER);
        return box;
    }

    /** Sets a tooltip. It is created when the pointer first enters the control, because most are never shown. */
    public static void setTooltip(Control control, String text) {
        if (control.getTooltip() != null) {
            control.getTooltip().setText(text);
            return;
        }
        control.setOnMouseEntered(event -> {
            Tooltip tip = new Tooltip(text);
            tip.setWrapText(true);
            tip.setMaxWidth(460);
            tip.setShowDelay(javafx.util.Duration.millis(450));
            tip.setShowDuration(javafx.util.Duration.seconds(30));
            control.setTooltip(tip);
            control.setOnMouseEntered(null);
        });
    }

    /** Shows or hides a node. A hidden node takes no space. */
    public static void showIf(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** Switches a pseudo-class of the stylesheet. */
    public static void setPseudoClass(Node node, String pseudoClass, boolean on) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(pseudoClass), on);
    }

    /** The badge for something that depends on an assumption. It is hidden if the reason is empty. */
    public static Badge assumedBadge(String reason) {
        Badge badge = styled(new Badge(), "small");
        badge.show(StatusStyle.ASSUMED, "assumed");
        setTooltip(badge, reason);
        showIf(badge, !reason.isEmpty());
        return badge;
    }

    /** What the definition says about a field, for its tooltip. */
    public static String describe(Field field) {
        Documentation notes = field.notes();
        return Stream.of(
                        field.describe() + (field.isDerived() ? ", derived" : ", " + field.encoding()),
                        notes.description(),
                        notes.source(),
                        notes.isAssumed() ? "Assumed: " + notes.assumed() : "")
                .filter(line -> !line.isEmpty())
                .collect(joining("\n"));
    }

    public static String formatAge(double seconds) {
        if (seconds < 100) {
            return Numbers.fixed(Math.max(0, seconds), seconds < 10 ? 1 : 0) + " s";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " min" : Numbers.fixed(seconds / 3600, 1) + " h";
    }

    /** Capitalises the first letter, and puts the rest in lower case. */
    public static String capitalised(String word) {
        return word.isEmpty()
                ? ""
                : word.substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.substring(1).toLowerCase(Locale.ROOT);
    }
}
