package space.umbilical.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.RawValue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.reader.ChecksumReader;
import space.umbilical.formats.reader.CommandChecksum;
import space.umbilical.formats.reader.LayoutValidator;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlWriter;
import space.umbilical.plugin.Instrument;

/**
 * A checksum for the commands of an import that has none, with its effect on one of them.
 *
 * @param overlay the text that adds it
 * @param changed how many commands get it
 * @param withoutLength how many of those grow, but have no length field that the console fills in
 */
public record ChecksumProposal(
        String overlay, String example, DecodedFields before, DecodedFields after, int changed, int withoutLength) {
    private static final SourceLocation NO_LOCATION = new SourceLocation("", 0);
    private static final int MAX_TRIED_EXAMPLES = 50;

    /** Says that commands carry no checksum. Empty if all have one, or if the definition is not imported. */
    public static Optional<String> lack(Instrument instrument) {
        int all = instrument.definition().commands().size();
        long lacking = unprotected(instrument).count();
        if (lacking == 0 || !isImported(instrument)) {
            return Optional.empty();
        }
        return Optional.of(
                lacking == all
                        ? "The commands carry no checksum."
                        : "%s of %s %s no checksum."
                                .formatted(lacking, Numbers.count(all, "command"), lacking == 1 ? "carries" : "carry"));
    }

    /** Whether no command has a checksum. If only some have none, the definition probably means that. */
    public static boolean isOffered(Instrument instrument) {
        return lack(instrument).isPresent()
                && unprotected(instrument).count()
                        == instrument.definition().commands().size();
    }

    public static boolean isImported(Instrument instrument) {
        return instrument.source().layers().get(0).stream()
                .anyMatch(file -> !file.name().matches("(?i).*\\.ya?ml")
                        && !file.text().lines().anyMatch(line -> line.matches("(format|name|packets|commands):.*")));
    }

    /** The fields that most commands have at a fixed place, and that could hold a checksum. The likeliest are first. */
    public static List<Field> places(Instrument instrument) {
        Map<String, List<Field>> uses = new LinkedHashMap<>();
        unprotected(instrument).map(CommandDefinition::layout).forEach(layout -> {
            Map<String, Integer> offsets = layout.fixedOffsets();
            layout.fields().stream()
                    .filter(field -> field.role() instanceof FieldRole.Data
                            && offsets.getOrDefault(field.name(), 1) % 8 == 0
                            && field.encoding().toString().matches("u(8|16|32)(le)?"))
                    .forEach(field -> uses.computeIfAbsent(field.name(), name -> new ArrayList<>())
                            .add(field));
        });
        long commands = unprotected(instrument).count();
        return uses.values().stream()
                .filter(fields -> 2L * fields.size() > commands)
                .map(fields -> fields.get(0))
                .sorted(Comparator.comparing(field -> !isNamedAsChecksum(field)))
                .toList();
    }

    public static boolean isNamedAsChecksum(Field field) {
        return field.name().toLowerCase(Locale.ROOT).matches(".*(che?c?k_?sum|cksum|crc).*");
    }

    /** The options of the likeliest checksum, as the start for the user's own choice. */
    public static Map<String, String> usualOptions(Instrument instrument) {
        Map<String, String> options = new LinkedHashMap<>(Map.of("algorithm", "crc16"));
        places(instrument).stream()
                .filter(ChecksumProposal::isNamedAsChecksum)
                .findFirst()
                .ifPresent(field -> {
                    int bits = field.encoding().bits();
                    options.put("algorithm", bits == Byte.SIZE ? "cfs" : "crc" + bits);
                    options.put("field", field.name());
                });
        return options;
    }

    /**
     * Tries a checksum on every command. Throws {@link InputException} if it has an error or fits none.
     *
     * @param options the keys of 'checksum' under 'telecommands'. Those with an empty value are left out.
     */
    public static ChecksumProposal of(Instrument instrument, Map<String, String> options) {
        Tree.Mapping overlay = Tree.Mapping.at(NO_LOCATION);
        Tree.Mapping keys = overlay.getOrCreate("telecommands").getOrCreate("checksum");
        options.forEach(keys::with);
        List<DefinitionError> errors = new ArrayList<>();
        CommandChecksum checksum = CommandChecksum.of(new Section(keys, "", errors));
        List<CommandDefinition> changed = new ArrayList<>();
        int withoutLength = 0;
        for (CommandDefinition command : unprotected(instrument).toList()) {
            Layout layout = checksum.addTo(command.layout());
            if (CommandChecksum.hasChecksum(layout)) {
                changed.add(new CommandDefinition(
                        command.name(), "", "", layout, command.modes(), "", List.of(), command.notes()));
                new LayoutValidator(
                                changed.get(changed.size() - 1),
                                instrument.definition().telecommands().maxBytes(),
                                errors)
                        .run();
                boolean grows = !keys.has("field") && !keys.has("at");
                if (grows && layout.fields().stream().noneMatch(field -> field.role() instanceof FieldRole.Length)) {
                    withoutLength++;
                }
            }
        }
        checksum.finish();
        if (!errors.isEmpty()) {
            throw new InputException(errors.get(0).message());
        }
        CommandDefinition example = changed.stream()
                .limit(MAX_TRIED_EXAMPLES)
                .filter(command -> withDefaults(instrument, command) != null)
                .findFirst()
                .orElse(changed.get(0));
        Map<String, RawValue> values = values(withDefaults(instrument, example));
        Layout old = instrument.definition().command(example.name()).layout();
        DecodedFields before = encode(old, values);
        example.layout().fields().stream()
                .filter(field -> field.role() instanceof FieldRole.ChecksumField
                        || example.layout().match().containsKey(field.name()))
                .forEach(field -> values.remove(field.name()));
        return new ChecksumProposal(
                YamlWriter.write(Tree.Mapping.at(NO_LOCATION), overlay),
                example.name(),
                before,
                encode(example.layout(), values),
                changed.size(),
                withoutLength);
    }

    /** The checksum of the text 123456789, by which catalogues and ICDs identify an algorithm. */
    public String checkValue() {
        return after.plan().layout().fields().stream()
                .flatMap(field -> field.role() instanceof FieldRole.ChecksumField check
                        ? Stream.of(ChecksumReader.checkValue(check))
                        : Stream.<String>empty())
                .findFirst()
                .orElseThrow();
    }

    private static Stream<CommandDefinition> unprotected(Instrument instrument) {
        return instrument.definition().commands().stream()
                .filter(command -> !CommandChecksum.hasChecksum(command.layout()));
    }

    private static @Nullable Telecommand withDefaults(Instrument instrument, CommandDefinition command) {
        return instrument
                .commands()
                .encode(CommandRequest.of(command.name()), 0)
                .command();
    }

    /** The single numbers of a command. Whatever is not among them is encoded as zero. */
    private static Map<String, RawValue> values(@Nullable Telecommand command) {
        Map<String, RawValue> values = new LinkedHashMap<>();
        Stream.ofNullable(command)
                .flatMap(known -> known.fields().values().stream())
                .filter(value ->
                        value.field().isSettable() && value.field().encoding().isNumber())
                .forEach(value -> values.putIfAbsent(value.field().name(), RawValue.of(value.raw())));
        return values;
    }

    private static DecodedFields encode(Layout layout, Map<String, RawValue> values) {
        CodecPlan plan = new CodecPlan(layout);
        return plan.decode(plan.encodeRaw(values));
    }
}
