package space.umbilical.formats.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/** Builds a definition from its merged tree. The result may be used only if no error was recorded. */
public final class DefinitionReader {
    private final Section root;
    private final List<DefinitionError> notices;
    private final Predicate<SourceLocation> validWithoutOverlays;
    private final AssumptionCollector assumptions = new AssumptionCollector();

    private DefinitionReader(
            Section root, List<DefinitionError> notices, Predicate<SourceLocation> validWithoutOverlays) {
        this.validWithoutOverlays = validWithoutOverlays;
        this.root = root;
        this.notices = notices;
    }

    private Definition read() {
        root.has("format"); // Already checked for each file.
        String name = root.requiredText("name");
        Section general = root.section("assumptions");
        general.keys().forEach(key -> assumptions.add(key, "general", general.text(key, ""), general.location(key)));
        ConversionReader conversions = new ConversionReader(root, assumptions);
        MessageReader messages = new MessageReader(root, conversions, assumptions);
        Definition.TelemetrySpec telemetry = messages.telemetry();
        Definition.TelecommandSpec telecommands = messages.telecommands(telemetry.packets());
        List<Field> parameters = telemetry.packets().stream()
                .flatMap(packet -> packet.layout().fields().stream())
                .toList();
        LimitReader limitReader = new LimitReader(parameters, assumptions);
        List<LimitSet> limits = MessageReader.withInheritedKeys(root, "limits").stream()
                .map(set -> limitReader.limitSet(set, this::dropIfRemoved))
                .toList();
        parameters.forEach(field -> field.engineering()
                .conditions()
                .flatMap(limitReader::unknownNames)
                .forEach(problem -> root.withMapping(
                                Tree.Mapping.at(field.notes().location()))
                        .error("", field.name() + ": " + problem)));
        Section overview = root.section("overview");
        List<Definition.Selection> groups = overview.sections("groups").stream()
                .map(group -> selection(group, parameters, false))
                .toList();
        List<Definition.Selection> plots = overview.sections("plots").stream()
                .map(plot -> selection(plot, parameters, true))
                .toList();
        overview.rejectUnknownKeys();
        telemetry.packets().stream()
                .filter(packet -> !packet.reassembled()
                        && (packet.layout().hasValueThatTakesRest()
                                || packet.layout().entries().contains(LayoutEntry.Spare.REST))
                        && packet.layout().fields().stream()
                                .noneMatch(field -> field.role() instanceof FieldRole.Length))
                .forEach(packet -> notices.add(new DefinitionError(
                        packet.notes().location(),
                        packet.name(),
                        "it has neither a length field nor a fixed size, so native framing "
                                + (packet.layout().hasValueThatTakesRest()
                                        ? "cannot find it"
                                        : "takes it to have no padding"))));
        telemetry
                .packets()
                .forEach(packet -> BitOrderValidator.problem(packet.layout())
                        .ifPresent(problem -> notices.add(new DefinitionError(
                                packet.notes().location(),
                                packet.name(),
                                problem + ", so they may read the same bits"))));
        warnAboutSimilarNames(limits);
        notices.addAll(conversions.unused());
        List<DisabledItem> disabled = disabled(Map.of(
                DisabledItem.Kind.PACKET,
                telemetry.packets(),
                DisabledItem.Kind.COMMAND,
                telecommands.commands(),
                DisabledItem.Kind.PARAMETER,
                parameters));
        Definition definition = new Definition(
                name,
                root.text("title", name),
                root.text("document", ""),
                telemetry,
                telecommands,
                TimeServiceReader.read(root, telecommands.commands(), telemetry.packets(), notices),
                limits,
                new Definition.Overview(groups, plots),
                ConstantReader.read(root, assumptions),
                assumptions.list(),
                List.copyOf(notices),
                disabled);
        root.rejectUnknownKeys();
        return definition;
    }

    /** An overlay that removes a parameter must go on loading when a later release gives that parameter a limit. */
    private boolean dropIfRemoved(SourceLocation limit, String parameter) {
        boolean removed = validWithoutOverlays.test(limit);
        DefinitionError notice = new DefinitionError(
                limit, parameter, "an overlay has removed this parameter, so its limit is not checked");
        if (removed && !notices.contains(notice)) {
            notices.add(notice);
        }
        return removed;
    }

    /** Reads the disabled items, except those that an overlay has since defined. */
    private List<DisabledItem> disabled(Map<DisabledItem.Kind, List<? extends Named>> defined) {
        Set<String> usable = new HashSet<>();
        defined.forEach((kind, items) -> items.forEach(item -> usable.add(kind + item.name())));
        List<DisabledItem> disabled = new ArrayList<>();
        for (Section item : root.sections("disabled")) {
            item.require("kind");
            DisabledItem disabledItem = new DisabledItem(
                    Objects.requireNonNullElse(
                            item.choice("kind", DisabledItem.Kind.values()), DisabledItem.Kind.PACKET),
                    item.requiredText("name"),
                    item.text("title", ""),
                    item.requiredText("reason"));
            item.rejectUnknownKeys();
            if (!usable.contains(disabledItem.kind() + disabledItem.name())) {
                disabled.add(disabledItem);
            }
        }
        return disabled;
    }

    /**
     * Reads a group or plot of the overview. A plot may also name a science series, which only the instrument's plugin
     * knows.
     */
    private Definition.Selection selection(Section section, List<Field> parameters, boolean allowSeries) {
        List<String> names = new ArrayList<>();
        for (String typed : section.list("show", text -> text)) {
            try {
                names.add(Names.find(typed, parameters, "parameter").name());
            } catch (InputException e) {
                if (allowSeries) {
                    names.add(typed);
                } else {
                    notices.add(new DefinitionError(section.location(), "overview", String.valueOf(e.getMessage())));
                }
            }
        }
        Definition.Selection selection = new Definition.Selection(section.requiredText("title"), List.copyOf(names));
        section.rejectUnknownKeys();
        return selection;
    }

    /**
     * Warns about limit sets with similar names. An overlay that misspells a name would add a set that is never
     * checked.
     */
    private void warnAboutSimilarNames(List<LimitSet> sets) {
        for (int i = 1; i < sets.size(); i++) {
            LimitSet set = sets.get(i);
            SourceLocation location = set.notes().location();
            String hint = Names.suggestion(
                    set.name(),
                    sets.subList(0, i).stream()
                            .filter(s -> !s.notes().location().file().equals(location.file()))
                            .map(Named::name)
                            .toList());
            if (!hint.isEmpty()) {
                notices.add(new DefinitionError(
                        location, set.name(), "this is a new limit set, which applies only when it is chosen" + hint));
            }
        }
    }

    public static Definition compile(Tree.Mapping tree, List<DefinitionError> errors, List<DefinitionError> notices) {
        return compile(tree, errors, notices, location -> false);
    }

    /**
     * Compiles a definition with overlays.
     *
     * @param validWithoutOverlays whether a place lies under the overlays, in a definition that has no errors of its own
     */
    public static Definition compile(
            Tree.Mapping tree,
            List<DefinitionError> errors,
            List<DefinitionError> notices,
            Predicate<SourceLocation> validWithoutOverlays) {
        Section root = new Section(tree, "", errors);
        // A file that does not parse would make everything that it defines look missing.
        root.throwIfErrors();
        Definition definition = new DefinitionReader(root, notices, validWithoutOverlays).read();
        DefinitionValidator.check(definition, errors);
        root.throwIfErrors();
        return definition;
    }
}
