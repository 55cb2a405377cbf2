package space.umbilical.ui.instrument.ptolemy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Conversion;
import space.umbilical.instrument.ptolemy.EnableMask;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.builder.CommandBuilder;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.Readout;
import space.umbilical.ui.widget.StatusStyle;

/** The builder for the three masks that enable hazardous functions. Each bit is shown above its housekeeping read-back. */
final class EnablesPanel extends CommandBuilder {
    private static final int BITS = 16;

    private final Map<EnableMask, Readout> registers = new LinkedHashMap<>();
    private final List<Runnable> readBackUpdates = new ArrayList<>();
    private final Button copyButton = Controls.button("Start from the read-back", Feather.DOWNLOAD, this::copyReadBack);
    /** Until a mask has been entered, the form fills itself from the first complete read-back. */
    private boolean edited;

    EnablesPanel(PanelContext context) {
        super(context, EnableMask.COMMAND, Map.of());
        Button disableAll = Controls.button(
                "Disable all",
                Feather.SHIELD_OFF,
                () -> set(
                        EnableMask.ALL.stream().collect(Collectors.toMap(EnableMask::argument, mask -> "0x0000")), ""));
        VBox form = Controls.styled(new VBox(8, Controls.row(copyButton, disableAll)), "panel-body");
        EnableMask.ALL.forEach(mask -> form.getChildren().add(maskCard(mask)));
        form.getChildren()
                .add(Controls.styled(
                        Controls.paragraph(
                                "Bit 0 is the least significant. The ICD does not say what each bit enables: name them with 'flags' in an overlay. The command replaces all three masks."),
                        "muted",
                        "small"));
        setForm(Controls.scrolling(form));
    }

    @Override
    protected String fileName() {
        return "enables.yaml";
    }

    @Override
    public void refresh() {
        readBackUpdates.forEach(Runnable::run);
        boolean allReadBack = registers.values().stream()
                .allMatch(register -> register.value().isPresent());
        copyButton.setDisable(!allReadBack);
        edited |=
                EnableMask.ALL.stream().anyMatch(mask -> !text(mask.argument()).isEmpty());
        if (allReadBack && !edited) {
            copyReadBack();
        }
        super.refresh();
    }

    private Node maskCard(EnableMask mask) {
        Readout register = Controls.width(new Readout(device.monitor(), mask.register()), 76);
        register.setPadding(new Insets(0, 8, 0, 0));
        registers.put(mask, register);
        Badge status = Controls.styled(new Badge(), "small");
        status.setId("state-" + mask.argument());
        GridPane grid = new GridPane(3, 4);
        grid.addRow(0, Controls.fixed(Controls.label("To send", "muted")), textField(mask.argument(), 76));
        grid.addRow(1, Controls.fixed(Controls.label("On board ", "muted")), register);
        for (int bit = BITS - 1; bit >= 0; bit--) {
            Label readBack = Controls.styled(Controls.width(new Label(), 28), "mono", "bit");
            ToggleButton toggle = bitToggle(mask, bit);
            GridPane.setMargin(toggle, new Insets(0, 0, 0, bit % 4 == 3 ? 6 : 0));
            GridPane.setMargin(readBack, GridPane.getMargin(toggle));
            grid.addColumn(1 + BITS - bit, toggle, readBack);
            long bitMask = 1L << bit;
            readBackUpdates.add(() -> {
                Optional<Boolean> on = register.value().map(value -> (value.raw() & bitMask) != 0);
                readBack.setText(on.map(set -> set ? "on" : "off").orElse("–"));
                Controls.setPseudoClass(readBack, "absent", !on.orElse(false));
                Controls.setPseudoClass(
                        readBack,
                        "edited",
                        raw(mask.argument()).isPresent() && on.isPresent() && on.get() != toggle.isSelected());
            });
        }
        readBackUpdates.add(() -> {
            register.refresh(device.now());
            showComparison(status, raw(mask.argument()), register.value());
        });
        grid.setPadding(new Insets(0, 6, 0, 6));
        return Controls.styled(
                new VBox(
                        Controls.styled(
                                Controls.row(
                                        Controls.label(field(mask.argument()).title(), "strong"),
                                        Controls.spacer(),
                                        status),
                                "card-header"),
                        grid),
                "card");
    }

    private ToggleButton bitToggle(EnableMask mask, int bit) {
        long bitMask = 1L << bit;
        ToggleButton toggle = Controls.styled(Controls.width(new ToggleButton(String.valueOf(bit)), 28), "pick");
        toggle.setId(mask.argument() + "-" + bit);
        Controls.setTooltip(
                toggle,
                "Bit " + bit
                        + (field(mask.argument()).conversion() instanceof Conversion.Flags flags
                                ? ": " + flags.text(bitMask)
                                : ""));
        toggle.setOnAction(event ->
                set(Map.of(mask.argument(), Hex.number(raw(mask.argument()).orElse(0) ^ bitMask, BITS)), ""));
        onUpdate(() -> toggle.setSelected((raw(mask.argument()).orElse(0) & bitMask) != 0));
        return toggle;
    }

    private static void showComparison(Badge status, OptionalLong wanted, Optional<FieldValue> onBoard) {
        if (wanted.isEmpty() || onBoard.isEmpty()) {
            status.show(StatusStyle.IDLE, onBoard.isEmpty() ? "not read back yet" : "no mask");
        } else if (wanted.getAsLong() == onBoard.get().raw()) {
            status.show(StatusStyle.OK, "as on board");
        } else {
            status.show(
                    StatusStyle.EDITED,
                    "enables %s, disables %s"
                            .formatted(
                                    Long.bitCount(
                                            wanted.getAsLong() & ~onBoard.get().raw()),
                                    Long.bitCount(
                                            ~wanted.getAsLong() & onBoard.get().raw())));
        }
    }

    private void copyReadBack() {
        Map<String, String> masks = new HashMap<>();
        registers.forEach((mask, register) ->
                register.value().ifPresent(value -> masks.put(mask.argument(), Hex.number(value.raw(), BITS))));
        set(masks, "");
    }
}
