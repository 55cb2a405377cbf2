package space.umbilical.ui.definition;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.OverlayBuilder;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.window.Dialogs;

/**
 * The forms that change a limit, a calibration or an assumption. Each writes to the user's overlay, and reloads the
 * definition.
 */
public final class CorrectionDialogs {
    private static final Map<String, String> CALIBRATION_HELP = new TreeMap<>(Map.of(
            "polynomial", "The coefficients, the constant first: -250  0.0075",
            "table", "A raw value and its engineering value on each line, as copied from a spreadsheet",
            "formula", "A formula of x, the raw value: 1 / (0.0014 + 0.00024 * ln(x))"));

    private final PanelContext context;
    private final Window owner;

    public CorrectionDialogs(PanelContext context, Node near) {
        this.context = context;
        owner = near.getScene().getWindow();
    }

    public void limits(ParameterState parameter) {
        Optional<Limit> current = Optional.ofNullable(parameter.limit());
        String set = context.device().monitor().limits().map(LimitSet::name).orElse("bench");
        Map<String, ToDoubleFunction<Limit>> thresholds = new LinkedHashMap<>();
        thresholds.put("Alarm below", limit -> limit.alarm().low());
        thresholds.put("Warning below", limit -> limit.warning().low());
        thresholds.put("Warning above", limit -> limit.warning().high());
        thresholds.put("Alarm above", limit -> limit.alarm().high());
        Map<String, Node> rows = new LinkedHashMap<>();
        List<TextField> fields = new ArrayList<>();
        thresholds.forEach((title, threshold) -> {
            TextField field = entry(
                    Names.key(title),
                    current.map(threshold::applyAsDouble)
                            .filter(Double::isFinite)
                            .map(value -> Numbers.significant(value, 10))
                            .orElse(""),
                    "none");
            fields.add(field);
            rows.put(
                    title,
                    Controls.row(
                            Controls.width(field, 140),
                            Controls.label(parameter.field().engineering().unit(), "muted")));
        });
        TextField violations = entry(
                "violations", String.valueOf(current.map(Limit::violations).orElse(1)), "1");
        rows.put("After", Controls.row(Controls.width(violations, 140), Controls.label("samples in a row", "muted")));
        ask(
                "Limits of " + parameter.title() + " in the set " + set,
                Dialogs.form(rows),
                () -> OverlayBuilder.limit(
                        set,
                        parameter.name(),
                        fields.stream()
                                .map(field -> field.getText()
                                        .replace(parameter.field().engineering().unit(), "")
                                        .strip())
                                .toList(),
                        violations.getText().strip()));
    }

    /** Edits the calibration of a field, or a named calibration. */
    public void calibration(String name, String title, EngineeringSpec current) {
        ComboBox<String> kind = Controls.choice(List.of("polynomial", "table", "formula"), Controls::capitalised);
        TextArea values = code("curve", "", 6);
        Label help = Controls.styled(Controls.paragraph(""), "muted", "small");
        kind.valueProperty().addListener((property, old, chosen) -> help.setText(CALIBRATION_HELP.get(chosen)));
        kind.setValue(current.conversion() instanceof Calibration.Table ? "table" : "polynomial");
        if (current.conversion() instanceof Calibration.Polynomial polynomial) {
            values.setText(polynomial.coefficients().stream().map(Numbers::text).collect(joining("  ")));
        } else if (current.conversion() instanceof Calibration.Table table) {
            values.setText(table.points().stream()
                    .map(point -> Numbers.text(point.raw()) + "\t" + Numbers.text(point.value()))
                    .collect(joining("\n")));
        }
        TextField unit =
                entry("unit", current.conversion() instanceof Calibration ? current.unit() : "", "such as V or degC");
        Map<String, Node> rows = new LinkedHashMap<>();
        rows.put("Kind", kind);
        rows.put("Curve", new VBox(4, values, help));
        rows.put("Unit", unit);
        ask("Calibration of " + title, Dialogs.form(rows), () -> {
            if (values.getText().isBlank()) {
                throw new InputException("Give the curve.");
            }
            List<String> parts = kind.getValue().equals("formula")
                    ? List.of(values.getText().strip())
                    : List.of(values.getText().strip().split(",?[\\s\\h;]+"));
            return new OverlayBuilder(context.device().instrument().source())
                    .calibration(name, kind.getValue(), parts, unit.getText().strip());
        });
    }

    void assumption(Assumption assumption) {
        if (assumption.kind().equals("unknown calibration")) {
            calibration(
                    assumption.name(),
                    assumption.name(),
                    new EngineeringSpec("", Conversion.NONE, Labels.EMPTY, false));
            return;
        }
        TextArea text = code(
                "correction", new OverlayBuilder(context.device().instrument().source()).correction(assumption), 12);
        text.setPrefColumnCount(90);
        String advice = assumption.kind().equals("general")
                ? "This assumption belongs to no single field. Add your corrections below. If you apply the text unchanged, it only records that you have confirmed the assumption."
                : "This is the current entry, without its 'assumed' mark. Correct it, or apply it unchanged to confirm it.";
        VBox form = new VBox(
                10,
                Controls.paragraph(assumption.reason()),
                Controls.styled(Controls.paragraph(advice), "muted"),
                Controls.growing(text));
        form.setPrefWidth(820);
        ask("Correct " + assumption.name(), form, text::getText);
    }

    static TextArea code(String id, String text, int rows) {
        TextArea area = Controls.styled(new TextArea(text), "mono");
        area.setId(id);
        area.setPrefRowCount(rows);
        return area;
    }

    private static TextField entry(String id, String text, String prompt) {
        TextField field = new TextField(text);
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    private void ask(String title, Node form, Supplier<String> change) {
        Dialogs.ask(
                owner,
                title,
                new VBox(12, Controls.growing(form), Controls.label(DefinitionPanel.RELOAD_NOTE, "muted", "small")),
                "Apply",
                () -> context.reload(context.corrections().textWith(change.get())));
    }
}
