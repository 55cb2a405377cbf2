package space.umbilical.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.Location;
import space.umbilical.definition.Mistake;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Role;

/** Builds a definition from its merged tree. What it returns is only meant to be used if no mistake was recorded. */
final class DefinitionReader {
    private final Section root;
    private final List<Mistake> notices;
    private final Assumptions assumptions = new Assumptions();

    DefinitionReader(Section root, List<Mistake> notices) {
        this.root = root;
        this.notices = notices;
    }

    Definition read() {
        root.has("format"); // Checked file by file.
        String name = root.required("name");
        Section general = root.section("assumptions");
        general.keys().forEach(key -> assumptions.add(key, "general", general.text(key, ""), general.location(key)));
        Conversions conversions = new Conversions(root, assumptions);
        MessageReader messages = new MessageReader(root, conversions, assumptions);
        Definition.Telemetry telemetry = messages.telemetry();
        Definition.Telecommands telecommands = messages.telecommands(telemetry.packets());
        List<Field> parameters = telemetry.packets().stream()
                .flatMap(packet -> packet.layout().fields().stream())
                .toList();
        List<LimitSet> limits = MessageReader.withLikenesses(root, "limits").stream()
                .map(set -> limitSet(set, parameters, telemetry.packets()))
                .toList();
        Section overview = root.section("overview");
        List<Definition.Selection> groups = overview.sections("groups").stream()
                .map(group -> selection(group, parameters, false))
                .toList();
        List<Definition.Selection> plots = overview.sections("plots").stream()
                .map(plot -> selection(plot, parameters, true))
                .toList();
        overview.finish();
        telemetry.packets().stream()
                .filter(packet -> !packet.reassembled()
                        && packet.layout().fixedBytes() < 0
                        && packet.layout().fields().stream().noneMatch(field -> field.role() instanceof Role.Length))
                .forEach(packet -> notices.add(new Mistake(
                        packet.notes().location(),
                        packet.name(),
                        "it has neither a length field nor a fixed size, so native framing cannot find it")));
        nearlyTheSameName(limits);
        notices.addAll(conversions.unused());
        Definition definition = new Definition(
                name,
                root.text("title", name),
                root.text("document", ""),
                telemetry,
                telecommands,
                limits,
                new Definition.Overview(groups, plots),
                assumptions.list(),
                List.copyOf(notices));
        root.finish();
        return definition;
    }

    /** A plot may also show a science series, which only the instrument's own code knows. */
    private Definition.Selection selection(Section section, List<Field> parameters, boolean seriesToo) {
        List<String> names = new ArrayList<>();
        for (String typed : section.list("show", text -> text)) {
            try {
                names.add(Names.find(typed, parameters, "parameter").name());
            } catch (InputException e) {
                if (seriesToo) {
                    names.add(typed);
                } else {
                    notices.add(new Mistake(section.location(), "overview", String.valueOf(e.getMessage())));
                }
            }
        }
        Definition.Selection selection = new Definition.Selection(section.required("title"), List.copyOf(names));
        section.finish();
        return selection;
    }

    /** An overlay that misspells a set's name would add a set that nothing is checked against. */
    private void nearlyTheSameName(List<LimitSet> sets) {
        for (int i = 1; i < sets.size(); i++) {
            LimitSet set = sets.get(i);
            Location location = set.notes().location();
            String hint = Names.suggestion(
                    set.name(),
                    sets.subList(0, i).stream()
                            .filter(s -> !s.notes().location().file().equals(location.file()))
                            .map(Named::name)
                            .toList());
            if (!hint.isEmpty()) {
                notices.add(new Mistake(
                        location, set.name(), "this is a new limit set, which applies only when it is chosen" + hint));
            }
        }
    }

    private LimitSet limitSet(Section set, List<Field> parameters, List<PacketDefinition> packets) {
        String name = set.text("name", "");
        int violations = set.integer("violations", 1, 1_000_000, 1);
        String action = set.text("action", "");
        Section entries = set.section("parameters");
        Map<String, Limit> limits = new HashMap<>();
        for (String typed : entries.keys()) {
            Section entry = entries.named(typed);
            Limit limit = new Limit(
                    band(entry, "warning"),
                    band(entry, "alarm"),
                    entry.integer("violations", 1, 1_000_000, violations),
                    entry.text("action", action),
                    entry.parsed("unless", Expression::parse));
            entry.finish();
            try {
                Field parameter = Names.find(typed, parameters, "parameter");
                if (!parameter.encoding().isNumber()) {
                    entry.mistake("", "only a number can have limits");
                }
                limits.put(parameter.name(), limit);
                Stream.ofNullable(limit.unless())
                        .flatMap(Expression::names)
                        .filter(needed -> packets.stream()
                                .map(PacketDefinition::layout)
                                .anyMatch(
                                        layout -> layout.field(parameter.name()).isPresent()
                                                && layout.field(needed)
                                                        .filter(field ->
                                                                field.encoding().isNumber())
                                                        .isEmpty()))
                        .forEach(needed -> entry.mistake(
                                "unless",
                                "'%s' is not a number in every packet that has %s"
                                        .formatted(needed, parameter.name())));
            } catch (InputException e) {
                entry.mistake("", String.valueOf(e.getMessage()));
            }
        }
        LimitSet result =
                new LimitSet(name, set.text("title", name), limits, assumptions.notesOf(set, name, "limit set"));
        set.finish();
        return result;
    }

    private static Limit.Band band(Section limit, String level) {
        Section ends = limit.section(level);
        Limit.Band band = new Limit.Band(
                ends.number("below", Double.NEGATIVE_INFINITY), ends.number("above", Double.POSITIVE_INFINITY));
        ends.finish();
        if (band.low() > band.high()) {
            limit.mistake(level, "'below' is greater than 'above', so every value would trip the " + level);
        }
        return band;
    }
}
