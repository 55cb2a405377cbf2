package space.umbilical.formats.mib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.AssumptionCollector;
import space.umbilical.formats.reader.DefinitionReader;
import space.umbilical.formats.reader.LimitReader;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.TreeMerger;

/**
 * Applies a MIB as an overlay to a base definition. The base keeps its names, because builders and procedures use them.
 * This class takes calibrations and limits from the MIB, and {@link MibLayoutOverlay} takes the layouts.
 */
public final class MibOverlay {
    private final Tree.Mapping base;
    private final Definition definition;
    private final MibReader mib;
    private final Tree.Mapping changes;
    private final Map<String, Tree.Mapping> baseFields = new HashMap<>();

    /** The parameters whose unit the MIB changes. Their old limits are no longer valid. */
    private final Set<String> rescaled = new HashSet<>();

    public MibOverlay(Tree.Mapping base, Definition definition, MibReader mib) {
        this.base = base;
        this.definition = definition;
        this.mib = mib;
        changes = Tree.Mapping.at(base.location());
        base.walk()
                .filter(entry -> entry.has("type") || entry.has("formula"))
                .forEach(field -> baseFields.putIfAbsent(field.text("name"), field));
    }

    public Tree.Mapping apply() {
        for (Field original : definition.parameters()) {
            try {
                mib.tables
                        .find("pcf", original.name())
                        .ifPresent(row -> correct("parameters", original, mib.parameters.field(row, original.name())));
            } catch (UnsupportedException e) {
                mib.builder.notice(e.location, original.name(), e.getMessage() + "; the MIB's parameter is not used");
            }
        }
        Map<String, Field> arguments = definition.commands().stream()
                .flatMap(command -> command.ownArguments().stream())
                .collect(Collectors.toMap(Field::name, field -> field, (first, second) -> first));
        mib.builder.commands().stream()
                .flatMap(Tree::walk)
                .filter(imported -> imported.has("type") && arguments.containsKey(imported.text("name")))
                .forEach(imported ->
                        correct("arguments", requireNonNull(arguments.get(imported.text("name"))), imported));
        new MibLayoutOverlay(base, definition, mib.builder, changes, baseFields).apply();
        List<Tree.Mapping> used = changes.walk().toList();
        Stream.of("calibrations", "labels")
                .forEach(section -> changes.getOrCreate(section)
                        .entries()
                        .putAll(mib.builder.referencedEntries(section, used).entries()));
        changes.with("timeCodes", mib.builder.tree.mapping("timeCodes")).with("disabled", mib.builder.disabled());
        return withLimits(TreeMerger.overlay(base, changes));
    }

    /**
     * Takes a field's conversion from the MIB. The labels of the base are kept, because code and procedures use them.
     */
    private void correct(String section, Field original, Tree.Mapping imported) {
        if (!imported.text("type").equals(original.encoding().toString())) {
            mib.builder.notice(
                    imported.location(),
                    original.name(),
                    "it is %s in the MIB and %s in %s, so the MIB's calibration is not used"
                            .formatted(imported.text("type"), original.encoding(), definition.title()));
            return;
        }
        boolean unconverted = original.conversion() instanceof Conversion.None;
        boolean calibrated = imported.has("calibration") || imported.has("cases");
        if (!(calibrated && (unconverted || original.conversion() instanceof Calibration))
                && !(imported.has("labels") && unconverted && section.equals("parameters"))) {
            return;
        }
        String before = original.engineering().unit();
        String unit = imported.has("unit") || unconverted ? imported.text("unit") : before;
        Tree.Mapping correction = Tree.Mapping.at(imported.location());
        Stream.of("calibration", "labels", "cases")
                .filter(imported::has)
                .forEach(key ->
                        correction.put(key, requireNonNull(imported.entries().get(key))));
        // Other fields, such as those of a builder, may share a named calibration.
        String shared = baseFields.getOrDefault(original.name(), correction).text("calibration");
        if (base.mapping("calibrations").has(shared) && imported.has("calibration")) {
            Tree.Mapping curve = mib.builder
                    .tree
                    .mapping("calibrations")
                    .mapping(imported.text("calibration"))
                    .copy()
                    .with("unit", unit);
            if (changes.getOrCreate("calibrations")
                    .entries()
                    .computeIfAbsent(shared, name -> curve)
                    .equals(curve)) {
                correction.with("calibration", shared);
            }
        }
        correction.put(
                "unit",
                unit.isEmpty() ? new Tree.Nil(imported.location()) : new Tree.Scalar(unit, imported.location()));
        correction.put("assumed", new Tree.Nil(imported.location()));
        changes.getOrCreate(section).put(original.name(), correction);
        if (unconverted || !unit.equalsIgnoreCase(before)) {
            rescaled.add(original.name());
        }
    }

    /** Adds a new first limit set: the limits of the old first set, overridden by those of the MIB. */
    private Tree.Mapping withLimits(Tree.Mapping tree) {
        Tree.Mapping withoutLimits = tree.copy();
        withoutLimits.entries().remove("limits");
        List<Field> fields = DefinitionReader.compile(withoutLimits, new ArrayList<>(), new ArrayList<>())
                .parameters();
        Set<String> names = fields.stream().map(Field::name).collect(Collectors.toSet());
        List<Tree.Mapping> sets = new ArrayList<>();
        for (Tree.Mapping set : tree.mappings("limits")) {
            Tree.Mapping kept = set.mapping("parameters").copy();
            for (Field old : definition.parameters()) {
                if ((rescaled.contains(old.name()) || !names.contains(old.name()))
                        && kept.entries().remove(old.name()) != null) {
                    mib.builder.notice(
                            set.location(),
                            old.name(),
                            "the MIB changes its unit or takes it away, so its limits in " + set.text("name")
                                    + " are dropped");
                }
            }
            sets.add(set.copy().with("parameters", kept));
        }
        LimitReader known = new LimitReader(fields, new AssumptionCollector());
        Tree.Mapping imported = Tree.Mapping.at(mib.builder.tree.location());
        mib.builder.limits.forEach((name, limit) -> {
            Optional<String> unknownName = LimitReader.limit(new Section(limit, name, new ArrayList<>()))
                    .conditions()
                    .flatMap(known::unknownNames)
                    .findFirst();
            if (names.contains(name)) {
                unknownName.ifPresentOrElse(
                        problem -> mib.builder.notice(
                                limit.location(), name, problem + ", so the MIB's limits are not used"),
                        () -> imported.put(name, limit));
            }
        });
        if (!imported.entries().isEmpty()) {
            Tree.Mapping first = sets.isEmpty() ? Tree.Mapping.at(imported.location()) : sets.get(0);
            Tree.Mapping merged = first.mapping("parameters").copy();
            merged.entries().putAll(imported.entries());
            sets.removeIf(set -> set.text("name").equals(MibReader.LIMIT_SET));
            sets.add(
                    0,
                    Tree.Mapping.at(imported.location())
                            .with("name", MibReader.LIMIT_SET)
                            .with("violations", first.text("violations"))
                            .with("action", first.text("action"))
                            .with("parameters", merged));
        }
        return withoutLimits.with("limits", sets);
    }
}
