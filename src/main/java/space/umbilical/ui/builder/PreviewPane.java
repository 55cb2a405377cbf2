package space.umbilical.ui.builder;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.PreTransmissionCheck;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.CellRefresher;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.FindingsView;
import space.umbilical.ui.widget.HexView;
import space.umbilical.ui.widget.ListViews;

/** The right-hand side of a builder: the exact bytes, the findings, the effect and cost, and the send bar. */
public final class PreviewPane extends VBox {
    private static final int WIDTH = 420;
    /** The command list and the hex view together get two rows per this many pixels. The rest is for the findings. */
    private static final int HEIGHT_PER_ROW = 130;

    private static final int LIST_ROW_HEIGHT = 24;

    private final Device device;
    private final ListView<Telecommand> commandList;
    private final HexView hex = new HexView(this::onBitHover);
    private final Label caption = Controls.label("", "muted", "small");
    private final Label noBytes = Controls.styled(Controls.paragraph(""), "muted");
    private final Button copy =
            Controls.styled(Controls.iconButton(Feather.COPY, "Copy the bytes", this::copy), "compact");
    private final Button addToProcedure;
    private final FindingsView findings = new FindingsView();
    private final Label cost = Controls.styled(Controls.paragraph(""), "muted");
    private final Label findingsTitle = Controls.label("FINDINGS", "caption");
    private final Label costTitle = Controls.label("EFFECT AND COST", "caption");
    private final SendBar sendBar;
    private CommandPreview encoded;
    private List<Number> cacheKey = List.of();
    private UnaryOperator<List<Finding>> findingsFilter = UnaryOperator.identity();
    private BiFunction<FieldValue, Integer, FieldValue> subfieldFinder = (value, bit) -> value;
    private Consumer<String> onFieldHover = name -> {};

    PreviewPane(PanelContext context, String whenNoBytes) {
        device = context.device();
        addToProcedure = Controls.styled(
                Controls.iconButton(
                        Feather.FILE_PLUS,
                        "Add to the procedure",
                        () -> context.procedure().add(sequence())),
                "compact");
        addToProcedure.setId("add-to-procedure");
        Controls.showIf(addToProcedure, !device.spec().isFile());
        encoded = device.commander().preview(CommandSequence.EMPTY);
        sendBar = new SendBar(device.commander());
        noBytes.setText(whenNoBytes);
        hex.setId("bytes");
        caption.setId("bit-caption");
        findings.setId("findings");
        commandList = ListViews.of(
                "preview-commands",
                FXCollections.observableArrayList(),
                "",
                () -> ListViews.titled(
                        this::describe, command -> command.definition().name()),
                new CellRefresher());
        commandList.setFixedCellSize(LIST_ROW_HEIGHT);
        commandList.getStyleClass().add("inset");
        commandList.getSelectionModel().selectedItemProperty().addListener((property, old, command) -> showBytes());
        VBox body = new VBox(
                7,
                Controls.row(Controls.label("BYTES", "caption"), Controls.spacer(), addToProcedure, copy),
                commandList,
                noBytes,
                hex,
                caption,
                findingsTitle,
                findings,
                costTitle,
                cost);
        VBox.setMargin(findingsTitle, new Insets(5, 0, 0, 0));
        VBox.setMargin(costTitle, new Insets(5, 0, 0, 0));
        getChildren().addAll(Controls.growing(Controls.scrolling(Controls.styled(body, "preview-body"))), sendBar);
        getStyleClass().add("preview");
        Controls.width(this, WIDTH);
        setEncoded(encoded);
    }

    /** Shows a command sequence. Ambiguous input is always refused in the window. */
    public void show(CommandSequence sequence) {
        show(sequence, UnaryOperator.identity());
    }

    /**
     * Previews the sequence.
     *
     * @param filter may reword the findings for display. It does not affect whether the sequence can be sent.
     */
    public void show(CommandSequence sequence, UnaryOperator<List<Finding>> filter) {
        findingsFilter = filter;
        CommandSequence strict = sequence.withStrict(true);
        if (!strict.equals(encoded.sequence())) {
            boolean differentCommands =
                    !strict.requests().equals(encoded.sequence().requests());
            setEncoded(device.commander().preview(strict));
            if (differentCommands) {
                sendBar.reset();
            }
        }
        refresh();
    }

    /** The listener receives the name of the field under the pointer, or an empty string if there is none. */
    public void setOnFieldHover(Consumer<String> listener) {
        onFieldHover = listener;
    }

    /** Shows the bytes of the first command whose index matches, if there is one. */
    public void select(IntPredicate wanted) {
        IntStream.range(0, encoded.commands().size()).filter(wanted).findFirst().ifPresent(index -> {
            commandList.getSelectionModel().select(index);
            commandList.scrollTo(Math.max(0, index - 1));
        });
    }

    /** Returns the request whose bytes are displayed. */
    public Optional<CommandRequest> selectedRequest() {
        return selected()
                .map(command -> encoded.sequence()
                        .requests()
                        .get(commandList.getSelectionModel().getSelectedIndex()));
    }

    public CommandSequence sequence() {
        return encoded.sequence();
    }

    /** Highlights the bits of a field. An empty name clears the highlight. */
    public void highlight(String field) {
        highlight(selected()
                .map(command -> command.fields().values(command.fields().plan().slot(field)))
                .orElse(List.of()));
    }

    /** For a block of bytes that contains fields: the finder returns the field at a given bit of the block. */
    public void setSubfieldFinder(BiFunction<FieldValue, Integer, FieldValue> finder) {
        subfieldFinder = finder;
    }

    public int selectedIndex() {
        return commandList.getSelectionModel().getSelectedIndex();
    }

    /** Highlights a field that starts at a bit offset inside a block of bytes. */
    public void highlightSubfield(String block, Field subfield, int offset) {
        highlight(selected()
                .flatMap(command -> command.fields().find(block))
                .filter(value -> offset + subfield.encoding().bits() <= value.bitLength())
                .map(value -> value.subfield(subfield, offset))
                .stream()
                .toList());
    }

    /** Returns the encoded commands, or an empty list if any of them is refused. */
    public List<Telecommand> commands() {
        return encoded.commands();
    }

    /** Returns the execution that was last started from this pane, as long as its status is displayed. */
    public Optional<SequenceExecution> execution() {
        return sendBar.execution();
    }

    public boolean isSending() {
        return sendBar.isSending();
    }

    public void refresh() {
        if (!isSending() && !cacheKey.equals(device.commander().previewKey(encoded.sequence()))) {
            setEncoded(device.commander().preview(encoded.sequence()));
        }
        PreTransmissionCheck check = device.commander().preTransmissionCheck(encoded);
        List<Finding> all = new ArrayList<>(findingsFilter.apply(encoded.findings()));
        if (!encoded.commands().isEmpty()) {
            // A running sequence may change the mode itself, so the check's findings are hidden while it runs.
            check.findings().stream()
                    .filter(finding -> !isSending() && !encoded.findings().contains(finding))
                    .forEach(all::add);
            if (!encoded.hazard().isEmpty()) {
                all.add(Finding.warning("hazardous", "Hazardous. " + encoded.hazard()));
            }
            all.addAll(encoded.assumptionWarnings());
        }
        findings.show(all);
        Stream.of(findings, findingsTitle).forEach(node -> Controls.showIf(node, !all.isEmpty()));
        sendBar.show(encoded, check.sendable(), check.interlocked());
        showBytes();
    }

    private void setEncoded(CommandPreview next) {
        encoded = next;
        cacheKey = device.commander().previewKey(encoded.sequence());
        List<Telecommand> commands = encoded.commands();
        int selected = commandList.getSelectionModel().getSelectedIndex();
        commandList.getItems().setAll(commands);
        commandList.getSelectionModel().select(selected > 0 && selected < commands.size() ? selected : 0);

        Controls.showIf(commandList, commands.size() > 1);
        Controls.showIf(noBytes, commands.isEmpty());
        Stream.of(hex, caption, costTitle, cost).forEach(node -> Controls.showIf(node, !commands.isEmpty()));
        Stream.of(addToProcedure, copy).forEach(button -> button.setDisable(encoded.isRefused()));
        cost.setText(describeEffectAndCost(commands));
        highlight(List.of());
    }

    private String describeEffectAndCost(List<Telecommand> commands) {
        Duration time = commands.stream()
                .map(command -> device.instrument().commands().pause(command).time())
                .reduce(Duration.ZERO, Duration::plus);
        String effects = commands.stream()
                .map(device.instrument().commands()::effect)
                .filter(effect -> !effect.isEmpty())
                .distinct()
                .map(effect -> effect + "\n")
                .collect(joining());
        int padTo = device.definition().telecommands().padTo();
        return "%s%s, %s%s%s.%s"
                .formatted(
                        commands.size() == 1 && effects.isEmpty() ? describe(commands.get(0)) + ".\n" : effects,
                        Numbers.count(commands.size(), "command"),
                        Numbers.count(
                                commands.stream()
                                        .mapToInt(command -> command.fields().length())
                                        .sum(),
                                "byte"),
                        commands.stream().anyMatch(command -> command.fields().length() < padTo)
                                ? ", padded on the link with zeros to " + padTo + (commands.size() > 1 ? " each" : "")
                                : "",
                        time.isZero()
                                ? ""
                                : ", at least " + Numbers.significant(Numbers.seconds(time), 2)
                                        + " s at the instrument's command rate",
                        encoded.safeguards(device.instrument().safeguardRules()).describe().stream()
                                .map(line -> "\n" + line)
                                .collect(joining()));
    }

    private void showBytes() {
        byte[] bytes = selected().map(Telecommand::bytes).orElse(new byte[0]);
        hex.show(bytes);
        int rows = Math.max(2, (int) (getHeight() / HEIGHT_PER_ROW));
        int listed = Math.min(commandList.getItems().size(), rows);
        fixHeight(commandList, LIST_ROW_HEIGHT * listed + 2);
        fixHeight(hex, HexView.ROW_HEIGHT * Math.min(hex.getItems().size(), 2 * rows - listed) + 4);
    }

    private void onBitHover(int bit) {
        Optional<FieldValue> value = selected()
                .flatMap(command -> HexView.valueAt(command.fields().values(), bit))
                .map(found -> subfieldFinder.apply(found, bit - found.bitOffset()));
        highlight(value.stream().toList());
        onFieldHover.accept(value.map(found -> found.field().name()).orElse(""));
    }

    private void highlight(List<FieldValue> values) {
        hex.highlight(values);
        caption.setText(
                values.isEmpty() ? "Point at a byte or a field to see its bits." : HexView.caption(values.get(0)));
    }

    private Optional<Telecommand> selected() {
        return Optional.ofNullable(commandList.getSelectionModel().getSelectedItem());
    }

    private String describe(Telecommand command) {
        String arguments = device.instrument().commands().describeArguments(command);
        return arguments.isEmpty() ? command.definition().title() : arguments;
    }

    private void copy() {
        Clipboard.getSystemClipboard()
                .setContent(Map.of(
                        DataFormat.PLAIN_TEXT,
                        encoded.commands().stream()
                                .map(command -> Hex.spaced(command.bytes()))
                                .collect(joining("\n"))));
    }

    private static void fixHeight(Region region, double height) {
        region.setMinHeight(height);
        region.setPrefHeight(height);
    }

    /** Pressing Send ends the edit of a cell. If that edit is refused, the same click must not send the earlier value. */
    void editRefused() {
        sendBar.ignoreClick();
    }
}
