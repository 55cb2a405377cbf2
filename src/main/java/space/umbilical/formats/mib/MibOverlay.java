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
 * Lays a MIB over another definition. That keeps its names, on which its builders and procedures rest. The MIB gives it
 * calibrations and limits here, and layouts in {@link MibLayouts}.
 */
public final class MibOverlay {
    private final Tree.Mapping base;
    private final Definition definition;
    private final MibReader mib;
    private final Tree.Mapping changes;
    private final Map<String, Tree.Mapping> written = new HashMap<>();

    /** The parameters whose old limits no longer mean what they did. */
    private final Set<String> rescaled = new HashSet<>();

    public MibOverlay(Tree.Mapping base, Definition definition, MibReader mib) {
        this.base = base;
        this.definition = definition;
        this.mib = mib;
        changes = Tree.Mapping.at(base.location());
        base.walk()
                .filter(line -> line.has("type") || line.has("formula"))
                .forEach(field -> written.putIfAbsent(field.text("name"), field));
    }

    public Tree.Mapping apply() {
        for (Field ours : definition.parameters()) {
            try {
                mib.tables
                        .find("pcf", ours.name())
                        .ifPresent(row -> correct("parameters", ours, mib.parameters.field(row, ours.name())));
            } catch (UnsupportedException e) {
                mib.result.notice(e.location, ours.name(), e.getMessage() + "; the MIB's parameter is not used");
            }
        }
        Map<String, Field> arguments = definition.commands().stream()
                .flatMap(command -> command.ownArguments().stream())
                .collect(Collectors.toMap(Field::name, field -> field, (first, second) -> first));
        mib.result.commands().stream()
                .flatMap(Tree::walk)
                .filter(theirs -> theirs.has("type") && arguments.containsKey(theirs.text("name")))
                .forEach(theirs -> correct("arguments", requireNonNull(arguments.get(theirs.text("name"))), theirs));
        new MibLayouts(base, definition, mib.result, changes, written).apply();
        List<Tree.Mapping> used = changes.walk().toList();
        Stream.of("calibrations", "labels")
                .forEach(section -> changes.open(section)
                        .entries()
                        .putAll(mib.result.named(section, used).entries()));
        changes.with("timeCodes", mib.result.tree.mapping("timeCodes")).with("disabled", mib.result.disabled());
        return withLimits(TreeMerger.overlay(base, changes));
    }

    /** Our labels stay, since code and procedures use their words. */
    private void correct(String section, Field ours, Tree.Mapping theirs) {
        if (!theirs.text("type").equals(ours.encoding().toString())) {
            mib.result.notice(
                    theirs.location(),
                    ours.name(),
                    "it is %s in the MIB and %s in %s, so the MIB's calibration is not used"
                            .formatted(theirs.text("type"), ours.encoding(), definition.title()));
            return;
        }
        boolean plain = ours.conversion() instanceof Conversion.None;
        boolean curved = theirs.has("calibration") || theirs.has("cases");
        if (!(curved && (plain || ours.conversion() instanceof Calibration))
                && !(theirs.has("labels") && plain && section.equals("parameters"))) {
            return;
        }
        String before = ours.meaning().unit();
        String unit = theirs.has("unit") || plain ? theirs.text("unit") : before;
        Tree.Mapping correction = Tree.Mapping.at(theirs.location());
        Stream.of("calibration", "labels", "cases")
                .filter(theirs::has)
                .forEach(key ->
                        correction.put(key, requireNonNull(theirs.entries().get(key))));
        // A curve with a name may serve further fields, such as those of a builder.
        String shared = written.getOrDefault(ours.name(), correction).text("calibration");
        if (base.mapping("calibrations").has(shared) && theirs.has("calibration")) {
            Tree.Mapping curve = mib.result
                    .tree
                    .mapping("calibrations")
                    .mapping(theirs.text("calibration"))
                    .copy()
                    .with("unit", unit);
            if (changes.open("calibrations")
                    .entries()
                    .computeIfAbsent(shared, name -> curve)
                    .equals(curve)) {
                correction.with("calibration", shared);
            }
        }
        correction.put(
                "unit", unit.isEmpty() ? new Tree.Nil(theirs.location()) : new Tree.Scalar(unit, theirs.location()));
        correction.put("assumed", new Tree.Nil(theirs.location()));
        changes.open(section).put(ours.name(), correction);
        if (plain || !unit.equalsIgnoreCase(before)) {
            rescaled.add(ours.name());
        }
    }

    /** The MIB's limits, over those of the first set, become the new first set. */
    private Tree.Mapping withLimits(Tree.Mapping tree) {
        Tree.Mapping bare = tree.copy();
        bare.entries().remove("limits");
        List<Field> fields = DefinitionReader.compile(bare, new ArrayList<>(), new ArrayList<>())
                .parameters();
        Set<String> names = fields.stream().map(Field::name).collect(Collectors.toSet());
        List<Tree.Mapping> sets = new ArrayList<>();
        for (Tree.Mapping set : tree.mappings("limits")) {
            Tree.Mapping kept = set.mapping("parameters").copy();
            for (Field old : definition.parameters()) {
                if ((rescaled.contains(old.name()) || !names.contains(old.name()))
                        && kept.entries().remove(old.name()) != null) {
                    mib.result.notice(
                            set.location(),
                            old.name(),
                            "the MIB changes its unit or takes it away, so its limits in " + set.text("name")
                                    + " are dropped");
                }
            }
            sets.add(set.copy().with("parameters", kept));
        }
        LimitReader known = new LimitReader(fields, new AssumptionCollector());
        Tree.Mapping theirs = Tree.Mapping.at(mib.result.tree.location());
        mib.result.limits.forEach((name, limit) -> {
            Optional<String> stranger = LimitReader.limit(new Section(limit, name, new ArrayList<>()), 1, "", false)
                    .conditions()
                    .flatMap(known::strangers)
                    .findFirst();
            if (names.contains(name)) {
                stranger.ifPresentOrElse(
                        problem -> mib.result.notice(
                                limit.location(), name, problem + ", so the MIB's limits are not used"),
                        () -> theirs.put(name, limit));
            }
        });
        if (!theirs.entries().isEmpty()) {
            Tree.Mapping first = sets.isEmpty() ? Tree.Mapping.at(theirs.location()) : sets.get(0);
            Tree.Mapping both = first.mapping("parameters").copy();
            both.entries().putAll(theirs.entries());
            sets.removeIf(set -> set.text("name").equals(MibReader.LIMIT_SET));
            sets.add(
                    0,
                    Tree.Mapping.at(theirs.location())
                            .with("name", MibReader.LIMIT_SET)
                            .with("violations", first.text("violations"))
                            .with("action", first.text("action"))
                            .with("parameters", both));
        }
        return bare.with("limits", sets);
    }
}
