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

/** The right-hand side of a builder: the exact bytes, the findings, what sending them will cost, and the way to send. */
public final class PreviewPane extends VBox {
    private static final int WIDTH = 420;
    /** The commands and the bytes share two rows for each this many pixels of height, which leaves room for the findings. */
    private static final int HEIGHT_PER_ROW = 130;

    private static final int LIST_ROW = 24;

    private final Device device;
    private final ListView<Telecommand> list;
    private final HexView hex = new HexView(this::point);
    private final Label caption = Controls.label("", "muted", "small");
    private final Label noBytes = Controls.styled(Controls.paragraph(""), "muted");
    private final Button copy =
            Controls.styled(Controls.iconButton(Feather.COPY, "Copy the bytes", this::copy), "compact");
    private final Button add;
    private final FindingsView findings = new FindingsView();
    private final Label cost = Controls.styled(Controls.paragraph(""), "muted");
    private final Label findingsTitle = Controls.label("FINDINGS", "caption");
    private final Label costTitle = Controls.label("EFFECT AND COST", "caption");
    private final SendBar sendBar;
    private CommandPreview draft;
    private List<Number> draftedAt = List.of();
    private UnaryOperator<List<Finding>> review = UnaryOperator.identity();
    private BiFunction<FieldValue, Integer, FieldValue> parts = (value, bit) -> value;
    private Consumer<String> onPoint = name -> {};

    /** The text is shown while there are no bytes. */
    public PreviewPane(PanelContext context, String whenEmpty) {
        device = context.device();
        add = Controls.styled(
                Controls.iconButton(
                        Feather.FILE_PLUS,
                        "Add to the procedure",
                        () -> context.procedureDocument().add(sequence())),
                "compact");
        add.setId("add-to-procedure");
        Controls.showIf(add, !device.spec().isFile());
        draft = device.commander().draft(CommandSequence.EMPTY);
        sendBar = new SendBar(device.commander());
        noBytes.setText(whenEmpty);
        hex.setId("bytes");
        caption.setId("bit-caption");
        findings.setId("findings");
        list = ListViews.of(
                "preview-commands",
                FXCollections.observableArrayList(),
                "",
                () -> ListViews.titled(this::words, c -> c.definition().name()),
                new CellRefresher());
        list.setFixedCellSize(LIST_ROW);
        list.getStyleClass().add("inset");
        list.getSelectionModel().selectedItemProperty().addListener((property, old, command) -> showBytes());
        VBox body = new VBox(
                7,
                Controls.row(Controls.label("BYTES", "caption"), Controls.spacer(), add, copy),
                list,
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
        adopt(draft);
    }

    /** Shows an order. The window is always strict. */
    public void show(CommandSequence sequence) {
        show(sequence, UnaryOperator.identity());
    }

    /** @param wording may reword the findings for the screen; it has no say in whether the order can be sent */
    public void show(CommandSequence sequence, UnaryOperator<List<Finding>> wording) {
        review = wording;
        CommandSequence strict = sequence.withStrict(true);
        if (!strict.equals(draft.sequence())) {
            boolean other = !strict.requests().equals(draft.sequence().requests());
            adopt(device.commander().draft(strict));
            if (other) {
                sendBar.forget();
            }
        }
        refresh();
    }

    /** Hears the name of the field under the pointer, or an empty one. */
    public void setOnPoint(Consumer<String> listener) {
        onPoint = listener;
    }

    /** Shows the bytes of the first command that fits, if any does. */
    public void select(IntPredicate wanted) {
        IntStream.range(0, draft.commands().size()).filter(wanted).findFirst().ifPresent(index -> {
            list.getSelectionModel().select(index);
            list.scrollTo(Math.max(0, index - 1));
        });
    }

    /** The request whose bytes are on show. */
    public Optional<CommandRequest> selectedRequest() {
        return selected()
                .map(command ->
                        draft.sequence().requests().get(list.getSelectionModel().getSelectedIndex()));
    }

    public CommandSequence sequence() {
        return draft.sequence();
    }

    /** Lights the bits of a field; none for an empty name. */
    public void light(String field) {
        light(selected()
                .map(command -> command.fields().values(command.fields().plan().slot(field)))
                .orElse(List.of()));
    }

    /** For a block of bytes with fields inside it: gives the one at a bit of that block. */
    public void setParts(BiFunction<FieldValue, Integer, FieldValue> finder) {
        parts = finder;
    }

    public int selectedIndex() {
        return list.getSelectionModel().getSelectedIndex();
    }

    /** Lights a field that lies inside a block of bytes. */
    public void lightPart(String block, Field part, int offset) {
        light(selected()
                .flatMap(command -> command.fields().find(block))
                .filter(value -> offset + part.encoding().bits() <= value.bitLength())
                .map(value -> value.part(part, offset))
                .stream()
                .toList());
    }

    /** Empty if any is refused. */
    public List<Telecommand> commands() {
        return draft.commands();
    }

    /** The order that was sent from here last, while it is still on show. */
    public Optional<SequenceExecution> execution() {
        return sendBar.execution();
    }

    public boolean isSending() {
        return sendBar.isSending();
    }

    public void refresh() {
        if (!isSending() && !draftedAt.equals(device.commander().moment(draft.sequence()))) {
            adopt(device.commander().draft(draft.sequence()));
        }
        PreTransmissionCheck check = device.commander().check(draft);
        List<Finding> all = new ArrayList<>(review.apply(draft.findings()));
        if (!draft.commands().isEmpty()) {
            // While it is being sent, the modes that it passes through say nothing about it.
            check.findings().stream()
                    .filter(finding -> !isSending() && !draft.findings().contains(finding))
                    .forEach(all::add);
            if (!draft.hazard().isEmpty()) {
                all.add(Finding.warning("hazardous", "Hazardous. " + draft.hazard()));
            }
        }
        findings.show(all);
        Stream.of(findings, findingsTitle).forEach(node -> Controls.showIf(node, !all.isEmpty()));
        sendBar.show(draft, check.sendable(), check.interlocked());
        showBytes();
    }

    private void adopt(CommandPreview next) {
        draft = next;
        draftedAt = device.commander().moment(draft.sequence());
        List<Telecommand> commands = draft.commands();
        int selected = list.getSelectionModel().getSelectedIndex();
        list.getItems().setAll(commands);
        list.getSelectionModel().select(selected > 0 && selected < commands.size() ? selected : 0);

        Controls.showIf(list, commands.size() > 1);
        Controls.showIf(noBytes, commands.isEmpty());
        Stream.of(hex, caption, costTitle, cost).forEach(node -> Controls.showIf(node, !commands.isEmpty()));
        Stream.of(add, copy).forEach(button -> button.setDisable(draft.isRefused()));
        Duration time = commands.stream()
                .map(c -> device.instrument().commands().pause(c).time())
                .reduce(Duration.ZERO, Duration::plus);
        String effects = commands.stream()
                .map(device.instrument().commands()::effect)
                .filter(effect -> !effect.isEmpty())
                .distinct()
                .map(effect -> effect + "\n")
                .collect(joining());
        int padTo = device.definition().telecommands().padTo();
        cost.setText("%s%s, %s%s%s.%s"
                .formatted(
                        commands.size() == 1 && effects.isEmpty() ? words(commands.get(0)) + ".\n" : effects,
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
                        draft.safeguards(device.instrument().safeguardRules()).describe().stream()
                                .map(line -> "\n" + line)
                                .collect(joining())));
        light(List.of());
    }

    private void showBytes() {
        byte[] bytes = selected().map(Telecommand::bytes).orElse(new byte[0]);
        hex.show(bytes);
        int rows = Math.max(2, (int) (getHeight() / HEIGHT_PER_ROW));
        int listed = Math.min(list.getItems().size(), rows);
        fixHeight(list, LIST_ROW * listed + 2);
        fixHeight(hex, HexView.ROW_HEIGHT * Math.min(hex.getItems().size(), 2 * rows - listed) + 4);
    }

    private void point(int bit) {
        Optional<FieldValue> value = selected()
                .flatMap(command -> HexView.valueAt(command.fields().values(), bit))
                .map(found -> parts.apply(found, bit - found.bitOffset()));
        light(value.stream().toList());
        onPoint.accept(value.map(found -> found.field().name()).orElse(""));
    }

    private void light(List<FieldValue> values) {
        hex.light(values);
        caption.setText(
                values.isEmpty() ? "Point at a byte or a field to see its bits." : HexView.caption(values.get(0)));
    }

    private Optional<Telecommand> selected() {
        return Optional.ofNullable(list.getSelectionModel().getSelectedItem());
    }

    private String words(Telecommand command) {
        String arguments = device.instrument().commands().inWords(command);
        return arguments.isEmpty() ? command.definition().title() : arguments;
    }

    private void copy() {
        Clipboard.getSystemClipboard()
                .setContent(Map.of(
                        DataFormat.PLAIN_TEXT,
                        draft.commands().stream()
                                .map(command -> Hex.spaced(command.bytes()))
                                .collect(joining("\n"))));
    }

    private static void fixHeight(Region region, double height) {
        region.setMinHeight(height);
        region.setPrefHeight(height);
    }
}
