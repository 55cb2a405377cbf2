package space.umbilical.ui.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.ListViews;
import space.umbilical.ui.widget.StatusStyle;

/** A searchable list of all commands, under the headings of their groups. */
final class CommandList extends VBox {
    /** A row of the list: either a heading, or a command. */
    private record Item(String heading, @Nullable CommandDefinition command) {}

    private final List<CommandDefinition> commands;
    private final TextField search = Controls.searchField("command-search", "Find a command");
    private final ListView<Item> list = ListViews.of(
            "commands",
            FXCollections.observableArrayList(),
            "No command has that name.",
            ItemRow::new,
            new CellRefresher());
    private @Nullable CommandDefinition current;

    CommandList(List<CommandDefinition> commands, Consumer<CommandDefinition> onSelect) {
        super(8);
        this.commands = commands;
        search.textProperty().addListener((property, old, text) -> filter());
        list.getSelectionModel().selectedItemProperty().addListener((property, old, item) -> {
            if (item != null && item.command != null && !item.command.equals(current)) {
                onSelect.accept(item.command);
            }
        });
        // A click on a heading must not deselect the command that is in the form.
        list.setOnMouseReleased(event -> Optional.ofNullable(current).ifPresent(this::select));
        getChildren().addAll(search, Controls.styled(Controls.growing(list), "inset"));
        getStyleClass().add("panel-body");
        Controls.width(this, 286);
        filter();
    }

    /** Selects the command that is in the form, without calling the listener. */
    void showCurrent(CommandDefinition command) {
        current = command;
        if (select(command)) {
            list.scrollTo(Math.max(0, list.getSelectionModel().getSelectedIndex() - 4));
        }
    }

    /** Returns whether the selection changed. */
    private boolean select(CommandDefinition command) {
        int index = list.getItems().indexOf(new Item("", command));
        boolean changed = index != list.getSelectionModel().getSelectedIndex();
        if (changed) {
            list.getSelectionModel().clearAndSelect(index);
        }
        return changed;
    }

    private void filter() {
        List<Item> items = new ArrayList<>();
        commands.stream()
                .filter(command -> Controls.matches(search.getText(), command.title(), command.name(), command.group()))
                .collect(Collectors.groupingBy(CommandDefinition::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> {
                    items.add(new Item(group.toUpperCase(Locale.ROOT), null));
                    members.forEach(command -> items.add(new Item("", command)));
                });
        list.getSelectionModel().clearSelection();
        list.getItems().setAll(items);
        if (current != null) {
            showCurrent(current);
        }
    }

    private static final class ItemRow implements ListViews.Row<Item> {
        private final Label title = Controls.growing(Controls.label(""));
        private final Badge hazard = new Badge();
        private final HBox view = Controls.row(title, hazard);

        @Override
        public Node view() {
            return view;
        }

        @Override
        public void show(Item item) {
            CommandDefinition command = item.command;
            title.setText(command == null ? item.heading : command.title());
            Controls.setPseudoClass(title, "heading", command == null);
            Controls.setTooltip(title, command == null ? item.heading : command.describe());
            hazard.show(command != null && command.isHazardous() ? StatusStyle.WARNING : null, "");
        }
    }
}
