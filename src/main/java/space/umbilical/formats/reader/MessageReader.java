package space.umbilical.formats.reader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import space.umbilical.definition.Advice;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TextTemplate;
import space.umbilical.definition.WireRules;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.TreeMerger;

/**
 * Reads the 'packets' and 'commands' of a definition, and their common settings under 'telemetry' and 'telecommands'.
 */
public final class MessageReader {
    public static final int DEFAULT_MAX_BYTES = 65_542;
    private static final int MAX_MODE = 65_535;

    private final Section root;
    private final ConversionReader conversions;
    private final AssumptionCollector assumptions;

    public MessageReader(Section root, ConversionReader conversions, AssumptionCollector assumptions) {
        this.root = root;
        this.conversions = conversions;
        this.assumptions = assumptions;
    }

    public Definition.TelemetrySpec telemetry() {
        Section common = root.section("telemetry");
        FieldReader fields = new FieldReader(root, "parameter", conversions, assumptions);
        LayoutReader layouts = new LayoutReader(root, common, fields, assumptions);
        Layout header = layouts.header();
        List<PacketDefinition> packets = new ArrayList<>();
        for (Section packet : withInheritedKeys(root, "packets")) {
            List<Section> variants = packet.sections("variants");
            if (variants.isEmpty()) {
                packets.add(packet(packet, packet, layouts.read(List.of(packet))));
            }
            for (Section variant : variants) {
                packets.add(packet(packet, variant, layouts.read(List.of(packet, variant))));
                variant.rejectUnknownKeys();
            }
            packet.rejectUnknownKeys();
        }
        fields.finish();
        checkSilences(packets);
        Definition.TelemetrySpec telemetry = new Definition.TelemetrySpec(
                header,
                maxBytes(common),
                List.copyOf(packets),
                common.list("mode", name -> parameter(name, packets)),
                common.flag("zeroFill"),
                new WireRules(
                        common.text("framing", ""),
                        common.location("framing"),
                        Objects.requireNonNullElse(
                                common.choice("segments", WireRules.Segments.values()), WireRules.Segments.AUTO),
                        common.integer("segmentHeader", 0, DEFAULT_MAX_BYTES, -1)));
        common.rejectUnknownKeys();
        return telemetry;
    }

    public Definition.TelecommandSpec telecommands(List<PacketDefinition> packets) {
        Section common = root.section("telecommands");
        FieldReader fields = new FieldReader(root, "argument", conversions, assumptions);
        LayoutReader layouts = new LayoutReader(root, common, fields, assumptions);
        Layout header = layouts.header();
        Optional<CommandChecksum> checksum = common.has("checksum")
                ? Optional.of(new CommandChecksum(common.section("checksum"), fields))
                : Optional.empty();
        List<CommandDefinition.Stage> stages = stages(common.section("stages"));
        List<CommandDefinition> commands = withInheritedKeys(root, "commands").stream()
                .map(command -> {
                    Layout layout = layouts.read(List.of(command));
                    return command(
                            command, checksum.map(one -> one.addTo(layout)).orElse(layout), stages);
                })
                .toList();
        checksum.ifPresent(CommandChecksum::finish);
        fields.finish();
        Section echoed = common.section("echo");
        Map<String, Integer> echo = new LinkedHashMap<>();
        for (String name : echoed.keys()) {
            String parameter = echoed.parsed(name, offset -> parameter(name, packets));
            if (parameter != null) {
                long shortest = commands.stream()
                        .mapToLong(command -> command.layout().entries().stream()
                                .mapToLong(entry -> Math.max(0, entry.fixedBits()))
                                .sum())
                        .filter(bits -> bits > 0)
                        .min()
                        .orElse(0);
                long room = header.entries().isEmpty()
                        ? Math.max(shortest, Integer.SIZE)
                        : LayoutEntry.fixedBits(header.entries());
                echo.put(parameter, echoed.integer(name, 0, (int) Math.max(0, room - 1), 0));
            }
        }
        if (echo.isEmpty() && !stages.isEmpty()) {
            common.error("stages", "'stages' needs 'echo', to tell which command a report is about");
        }
        Definition.Pacing pacing = new Definition.Pacing(
                common.integer("bitsPerSecond", 1, Integer.MAX_VALUE, 0),
                Objects.requireNonNullElse(common.duration("gap"), Duration.ZERO));
        Definition.TelecommandSpec telecommands = new Definition.TelecommandSpec(
                checksum.map(one -> one.addToHeader(header)).orElse(header),
                maxBytes(common),
                commands,
                pacing,
                echo,
                common.integer("padTo", 1, Layout.MAX_BYTES, 0),
                common.flag("alike"));
        common.rejectUnknownKeys();
        return telecommands;
    }

    /** The items of a list. An item with {@code like: X} inherits the keys of the earlier item X. */
    static List<Section> withInheritedKeys(Section root, String key) {
        Map<String, Tree.Mapping> earlier = new HashMap<>();
        List<Section> items = new ArrayList<>();
        for (Section item : root.sections(key)) {
            if (item.has("remove")) {
                String name = item.text("name", "");
                item.error(
                        "remove", "there is nothing of that name to remove" + Names.suggestion(name, earlier.keySet()));
                continue;
            }
            Tree.Mapping merged = item.mapping().copy();
            merged.entries().remove("like");
            String like = item.text("like", "");
            Tree.Mapping model = earlier.get(like);
            if (model != null) {
                // A real command confirms only its own kind.
                Tree.Mapping inherited = model.copy();
                inherited.entries().keySet().removeIf("confirmed"::equalsIgnoreCase);
                merged = TreeMerger.patch(inherited, merged);
            } else if (!like.isEmpty()) {
                item.error("like", "'like' must name an earlier item, and '" + like + "' is not one");
            }
            Tree.Mapping duplicate = earlier.putIfAbsent(item.requiredText("name"), merged);
            if (duplicate != null) {
                item.error("name", "the name is already used at " + duplicate.location());
            }
            items.add(item.withMapping(merged));
        }
        return items;
    }

    private static String parameter(String typed, List<PacketDefinition> packets) {
        return Names.find(
                        typed,
                        packets.stream()
                                .flatMap(p -> p.layout().fields().stream())
                                .toList(),
                        "parameter")
                .name();
    }

    private void checkSilences(List<PacketDefinition> packets) {
        LimitReader known = new LimitReader(
                packets.stream().flatMap(p -> p.layout().fields().stream()).toList(), assumptions);
        packets.forEach(packet -> Stream.ofNullable(packet.silentWhen())
                .flatMap(known::unknownNames)
                .forEach(problem -> root.withMapping(
                                Tree.Mapping.at(packet.notes().location()))
                        .error("", packet.name() + ": 'silentWhen': " + problem)));
    }

    private static int maxBytes(Section common) {
        return common.integer("maxBytes", 1, Layout.MAX_BYTES, DEFAULT_MAX_BYTES);
    }

    private PacketDefinition packet(Section packet, Section variant, Layout layout) {
        String name = packet.text("name", "");
        String title = packet.text("title", name);
        Documentation notes = assumptions.notesOf(packet, name, "packet");
        return new PacketDefinition(
                name,
                title,
                layout,
                packet.flag("reassembled"),
                packet.flag("measurement"),
                packet.duration("every"),
                packet.duration("longestPeriod"),
                modes(packet, "modes"),
                packet.parsed("silentWhen", Expression::parse),
                modes(packet, "modeAfter"),
                variant.has("event")
                        ? event(variant.section("event"), title)
                        : packet.has("event") ? event(packet.section("event"), title) : null,
                (variant.has("verifies") ? variant : packet).choice("verifies", PacketDefinition.Report.values()),
                variant.has("source") || variant.has("assumed") ? assumptions.notesOf(variant, name, "packet") : notes);
    }

    private static PacketDefinition.Event event(Section event, String title) {
        PacketDefinition.Event general = event(
                event, new PacketDefinition.Event(Severity.INFO, new TextTemplate(title), Advice.NONE, List.of()));
        List<PacketDefinition.Event.Case> cases = new ArrayList<>();
        for (Section option : event.sections("cases")) {
            cases.add(new PacketDefinition.Event.Case(LayoutReader.condition(option, "when"), event(option, general)));
            option.rejectUnknownKeys();
        }
        event.rejectUnknownKeys();
        return new PacketDefinition.Event(general.severity(), general.text(), general.advice(), List.copyOf(cases));
    }

    private static PacketDefinition.Event event(Section event, PacketDefinition.Event inherited) {
        return new PacketDefinition.Event(
                Objects.requireNonNullElse(event.choice("severity", Severity.values()), inherited.severity()),
                new TextTemplate(event.text("text", inherited.text().text())),
                AdviceReader.read(event, inherited.advice()),
                List.of());
    }

    private CommandDefinition command(Section command, Layout layout, List<CommandDefinition.Stage> defaultStages) {
        String name = command.text("name", "");
        CommandDefinition result = new CommandDefinition(
                name,
                command.text("title", name),
                command.text("group", "Commands"),
                layout,
                new CommandDefinition.Modes(modes(command, "modes"), modes(command, "doubtfulModes")),
                command.text("hazard", ""),
                ownStages(command, defaultStages),
                assumptions.notesOf(command, name, "command"));
        command.rejectUnknownKeys();
        return result;
    }

    private static Set<Long> modes(Section command, String key) {
        return command
                .list(key, text -> {
                    String[] ends = text.split("\\.\\.", 2);
                    long low = Numbers.parseWhole(ends[0], 0, MAX_MODE, "");
                    return LongStream.rangeClosed(low, Numbers.parseWhole(ends[ends.length - 1], low, MAX_MODE, ""));
                })
                .stream()
                .flatMap(LongStream::boxed)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static List<CommandDefinition.Stage> stages(Section section) {
        List<CommandDefinition.Stage> stages = new ArrayList<>();
        for (PacketDefinition.Report report :
                List.of(PacketDefinition.Report.ACCEPTED, PacketDefinition.Report.EXECUTED)) {
            Section stage = section.section(keyOf(report));
            if (section.has(keyOf(report)) && stage.require("within")) {
                stages.add(new CommandDefinition.Stage(
                        report,
                        Objects.requireNonNullElse(stage.duration("within"), Duration.ZERO),
                        stage.parsed("when", Expression::parse)));
                stage.rejectUnknownKeys();
            }
        }
        section.rejectUnknownKeys();
        return stages;
    }

    /** A command may change the timeout of a stage. With 'never' it declares that the stage has no report. */
    private static List<CommandDefinition.Stage> ownStages(
            Section command, List<CommandDefinition.Stage> defaultStages) {
        Section own = command.section("stages");
        List<CommandDefinition.Stage> stages = new ArrayList<>();
        for (CommandDefinition.Stage stage : defaultStages) {
            String key = keyOf(stage.report());
            if (!own.text(key, "").equals("never")) {
                stages.add(new CommandDefinition.Stage(
                        stage.report(), Objects.requireNonNullElse(own.duration(key), stage.within()), stage.when()));
            }
        }
        own.rejectUnknownKeys();
        return stages;
    }

    private static String keyOf(PacketDefinition.Report report) {
        return report.name().toLowerCase(Locale.ROOT);
    }
}
