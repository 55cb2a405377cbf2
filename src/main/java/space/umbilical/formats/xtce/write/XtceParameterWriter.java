package space.umbilical.formats.xtce.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.xml.XmlWriter;

/** Writes the parameters of an XTCE file, with their alarms. */
final class XtceParameterWriter {
    final XtceTypeWriter types;
    final List<XmlWriter> declarations = new ArrayList<>();

    private final BiConsumer<String, String> losses;
    private final Map<String, Field> fields;
    private final Map<String, Limit> limits;
    private final Map<List<String>, String> names = new HashMap<>();
    private final Set<String> usedNames = new HashSet<>();

    XtceParameterWriter(Definition definition, BiConsumer<String, String> losses) {
        this.losses = losses;
        types = new XtceTypeWriter("Parameter", losses);
        fields = definition.parameters().stream().collect(Collectors.toMap(Field::name, field -> field));
        limits = definition.limitSets().stream()
                .findFirst()
                .map(LimitSet::limits)
                .orElse(Map.of());
        definition.limitSets().stream()
                .skip(1)
                .forEach(set -> losses.accept("sets of limits beside the first", set.name()));
    }

    /**
     * Declares a numeric parameter and returns its name. If it has another encoding in another packet, that gets a
     * second name.
     */
    String number(Field field) {
        List<String> key = List.of(field.name(), field.encoding().toString());
        if (!names.containsKey(key)) {
            // The name is registered first, because the parameter's conditions may refer to the parameter itself.
            String name = XtceTypeWriter.uniqueName(field.name(), usedNames);
            names.put(key, name);
            XmlWriter type = types.number(
                    field,
                    writeOrReportLoss(
                            field,
                            "calibrations that depend on other values",
                            () -> field.engineering().cases().stream()
                                    .map(option -> contextCalibrator(field, option))
                                    .toList()));
            Limit limit = limits.get(field.name());
            if (limit != null) {
                type.addAll(writeOrReportLoss(field, "limits other than ranges", () -> alarms(field, limit)));
            }
            Expression valid = field.engineering().valid();
            declarations.add(types.declaration(field, name, types.register(type, name))
                    .add(
                            "ParameterProperties",
                            valid == null
                                    ? List.of()
                                    : writeOrReportLoss(
                                            field,
                                            "conditions of validity",
                                            () -> List.of(formulas(field).criteria("ValidityCondition", valid)))));
        }
        return requireNonNull(names.get(key));
    }

    String sized(Field field, @Nullable XmlWriter bits) {
        String type = types.register(types.sized(field, bits), field.name());
        return names.computeIfAbsent(List.of(field.name(), type), key -> {
            String name = XtceTypeWriter.uniqueName(field.name(), usedNames);
            declarations.add(types.declaration(field, name, type));
            return name;
        });
    }

    /** Declares a parameter for trailing spare bits, which no later entry can skip with an offset. */
    String spare(int bits) {
        return number(new Field(
                "spare" + bits,
                "Spare",
                new Field.Shape(new Encoding(Encoding.Kind.UNSIGNED, bits, false), null, null, null),
                new EngineeringSpec("", Conversion.NONE, Labels.EMPTY, true),
                FieldRole.DATA,
                new Field.Input(null, null, false),
                new Documentation("", "", "", new SourceLocation("", 0))));
    }

    private List<XmlWriter> writeOrReportLoss(Field field, String what, Supplier<List<XmlWriter>> elements) {
        try {
            return elements.get();
        } catch (UnsupportedException e) {
            losses.accept(what, field.name());
            return List.of();
        }
    }

    private XtceFormulaWriter formulas(Field field) {
        return new XtceFormulaWriter(
                name -> Optional.ofNullable(fields.get(name)),
                this::number,
                field.notes().location());
    }

    private XmlWriter contextCalibrator(Field field, EngineeringSpec.Case option) {
        if (!(option.conversion() instanceof Calibration curve)) {
            throw new UnsupportedException(field.notes().location(), "labels");
        }
        return new XmlWriter("ContextCalibrator")
                .add(formulas(field).criteria("ContextMatch", option.when()))
                .add(XtceTypeWriter.calibrator("Calibrator", curve, field));
    }

    private List<XmlWriter> alarms(Field field, Limit limit) {
        List<XmlWriter> cases = new ArrayList<>();
        if (limit.unless() != null) {
            cases.add(new XmlWriter("ContextAlarm")
                    .add(new XmlWriter("StaticAlarmRanges"))
                    .add(formulas(field).criteria("ContextMatch", limit.unless())));
        }
        limit.cases()
                .forEach(option -> cases.add(alarm("ContextAlarm", field, option.limit())
                        .add(formulas(field).criteria("ContextMatch", option.when()))));
        XmlWriter defaultAlarm = alarm("DefaultAlarm", field, limit);
        return cases.isEmpty()
                ? List.of(defaultAlarm)
                : List.of(defaultAlarm, new XmlWriter("ContextAlarmList").addAll(cases));
    }

    private XmlWriter alarm(String tag, Field field, Limit given) {
        Limit limit = given.inEngineeringUnits(field);
        if (limit.nominalBand().only() != null
                || field.conversion() instanceof Labels
                || field.conversion() instanceof TimeCode) {
            throw new UnsupportedException(field.notes().location(), "expected values");
        }
        if (!limit.change().equals(Limit.Band.ALL)) {
            losses.accept("limits on the change of a value", field.name());
        }
        return new XmlWriter(tag)
                .with("minViolations", limit.violations())
                .add(new XmlWriter("StaticAlarmRanges")
                        .addAll(range("WarningRange", limit.warning()))
                        .addAll(range("CriticalRange", limit.alarm())));
    }

    private static List<XmlWriter> range(String tag, Limit.Band band) {
        return band.equals(Limit.Band.ALL)
                ? List.of()
                : List.of(new XmlWriter(tag)
                        .with("minInclusive", Double.isFinite(band.low()) ? band.low() : "")
                        .with("maxInclusive", Double.isFinite(band.high()) ? band.high() : ""));
    }
}
