package space.umbilical.formats.reader;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Names;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;

/** The 'checksum' of 'telecommands', which is given to every command that has none. */
public final class CommandChecksum {
    private static final String NAME = "checksum";
    private static final List<String> OWN_KEYS = List.of("field", "at", "littleEndian", "assumed");
    private static final int SPACE_PACKET_LENGTH_BIT = 32;

    private final Section options;
    private final FieldReader fields;
    private final Tree.Mapping role;
    private final String target;
    private final int at;
    /** Zero if the options have an error. */
    private final int bits;

    private final Map<String, Field> built = new LinkedHashMap<>();
    private final Set<String> seenNames = new HashSet<>();
    private int unprotected;
    private int added;

    CommandChecksum(Section options, FieldReader fields) {
        this.options = options;
        this.fields = fields;
        target = options.text("field", "");
        at = options.integer("at", 0, 8 * Layout.MAX_BYTES, -1);
        options.flag("littleEndian");
        options.text("assumed", "");
        if (options.has("field") && options.has("at")) {
            options.error("at", "only one of field and at can be given");
        }
        int width = ChecksumReader.read(options) instanceof FieldRole.ChecksumField check
                ? check.algorithm().bits()
                : 0;
        options.rejectUnknownKeys();
        if (isTrailer() && width % 8 != 0) {
            options.error("width", "a checksum at the end of a command must have whole bytes");
            width = 0;
        }
        bits = width;
        role = options.mapping().copy();
        role.entries().keySet().removeIf(key -> OWN_KEYS.stream().anyMatch(key::equalsIgnoreCase));
        if (!isTrailer() && !options.has("whole")) {
            role.with("whole", true);
        }
    }

    /** For trying the options on the commands of a definition that is already built. */
    public static CommandChecksum of(Section options) {
        Section root = options.withMapping(Tree.Mapping.at(options.location()));
        AssumptionCollector assumptions = new AssumptionCollector();
        return new CommandChecksum(
                options, new FieldReader(root, "argument", new ConversionReader(root, assumptions), assumptions));
    }

    public static boolean hasChecksum(Layout layout) {
        return layout.fields().stream().anyMatch(field -> field.role() instanceof FieldRole.ChecksumField);
    }

    /** Returns the same layout if it has a checksum, or no place for this one. */
    public Layout addTo(Layout command) {
        if (bits == 0 || hasChecksum(command)) {
            return command;
        }
        unprotected++;
        Layout result = isTrailer() ? withTrailer(command) : withField(command);
        added += result == null ? 0 : 1;
        return result == null ? command : result;
    }

    /** The header that all commands share loses its fixed value where the checksum is. */
    Layout addToHeader(Layout header) {
        Layout result = bits == 0 || isTrailer() || hasChecksum(header) ? null : withField(header);
        if (result == null) {
            return header;
        }
        Map<String, Ranges> match = new LinkedHashMap<>(header.match());
        match.keySet().retainAll(result.match().keySet());
        match.keySet().removeIf(name -> !header.field(name).equals(result.field(name)));
        return new Layout(header.entries(), match, header.sharedFields(), header.assumed(), header.warnings());
    }

    /** Records an error if no command took the checksum. */
    public void finish() {
        if (bits == 0 || added > 0) {
            return;
        }
        if (unprotected == 0) {
            options.error("", "no command is without a checksum; to change one, name its field under 'arguments'");
        } else if (at >= 0) {
            options.error("at", "no command has %s fixed or spare bits at bit %s".formatted(bits, at));
        } else {
            options.error(
                    "field",
                    "no command has a field '%s' of %s bits at a fixed place%s"
                            .formatted(
                                    target,
                                    bits,
                                    seenNames.contains(target) ? "" : Names.suggestion(target, seenNames)));
        }
    }

    private boolean isTrailer() {
        return target.isEmpty() && at < 0;
    }

    private Layout withTrailer(Layout command) {
        Map<String, Ranges> match = new LinkedHashMap<>(command.match());
        List<Field> lengths = command.fields().stream()
                .filter(field -> field.role() instanceof FieldRole.Length)
                .toList();
        lengths.forEach(length -> match.remove(length.name()));
        if (lengths.isEmpty()) {
            refuseFixedLength(command);
        }
        List<LayoutEntry> entries = new ArrayList<>(command.entries());
        Field checksum = checksum(unusedName(NAME, command), "Checksum");
        entries.add(checksum);
        return with(command, entries, match, checksum);
    }

    /** The length of a space packet that is an ordinary field would not count the checksum. */
    private void refuseFixedLength(Layout command) {
        command.fixedOffsets().forEach((name, offset) -> {
            if (offset == SPACE_PACKET_LENGTH_BIT
                    && command.field(name).orElseThrow().encoding().bits() == Short.SIZE
                    && command.match().containsKey(name)
                    && requireNonNull(command.match().get(name)).contains(BigDecimal.valueOf(command.fixedBytes() - 7L))
                    && name.toLowerCase(Locale.ROOT).contains("len")
                    && seenNames.add(name)) {
                options.error(
                        "",
                        "%s is a fixed length, which would not count the checksum. Add 'arguments: {%<s: {length: {uncounted: 7}}}'"
                                .formatted(name));
            }
        });
    }

    private @Nullable Layout withField(Layout command) {
        List<LayoutEntry> entries = new ArrayList<>(command.entries());
        Map<String, Ranges> match = new LinkedHashMap<>(command.match());
        long offset = 0;
        for (int i = 0; i < entries.size() && entries.get(i).fixedBits() >= 0; i++) {
            LayoutEntry entry = entries.get(i);
            long end = offset + entry.fixedBits();
            boolean covers = at >= offset && at + bits <= end;
            if (entry instanceof Field field && field.isSettable()) {
                seenNames.add(field.name());
                boolean named = !target.isEmpty() && Names.key(field.name()).equals(Names.key(target));
                if (entry.fixedBits() == bits && (named || (covers && match.containsKey(field.name())))) {
                    match.remove(field.name());
                    Field checksum = checksum(field.name(), field.title());
                    entries.set(i, checksum);
                    return with(command, entries, match, checksum);
                }
            }
            if (covers && (entry instanceof LayoutEntry.Spare || isConstant(entry, match))) {
                Field checksum = checksum(unusedName(NAME, command), "Checksum");
                int after = (int) (end - at - bits);
                Ranges whole = entry instanceof Field field ? match.remove(field.name()) : null;
                List<LayoutEntry> parts =
                        new ArrayList<>(part(entry, "", (int) (at - offset), bits + after, whole, match));
                parts.add(checksum);
                parts.addAll(part(entry, ".rest", after, 0, whole, match));
                entries.remove(i);
                entries.addAll(i, parts);
                return with(command, entries, match, checksum);
            }
            offset = end;
        }
        return null;
    }

    private static boolean isConstant(LayoutEntry entry, Map<String, Ranges> match) {
        return entry instanceof Field field
                && field.isSettable()
                && match.containsKey(field.name())
                && field.encoding().toString().equals("u" + entry.fixedBits());
    }

    /** What is left of a spare or a constant on one side of the checksum. */
    private List<LayoutEntry> part(
            LayoutEntry entry, String suffix, int width, int shift, @Nullable Ranges whole, Map<String, Ranges> match) {
        if (width == 0) {
            return List.of();
        }
        if (!(entry instanceof Field field) || whole == null) {
            return List.of(new LayoutEntry.Spare(width));
        }
        BigDecimal value =
                new BigDecimal(whole.lowest().toBigInteger().shiftRight(shift).mod(BigInteger.TWO.pow(width)));
        match.put(field.name() + suffix, Ranges.between(value, value));
        return List.of(
                fields.read(options.withMapping(Tree.Mapping.at(field.notes().location())
                        .with("name", field.name() + suffix)
                        .with("type", "u" + width)
                        .with("title", field.title()))));
    }

    private Field checksum(String name, String title) {
        boolean hash = bits > Long.SIZE;
        return built.computeIfAbsent(
                name,
                key -> fields.read(options.withMapping(Tree.Mapping.at(options.location())
                        .with("name", name)
                        .with("title", title)
                        .with("type", hash ? "bytes" : "u" + bits + (options.flag("littleEndian") ? "le" : ""))
                        .with("size", hash ? bits / 8 : "")
                        .with("hex", true)
                        .with("assumed", options.text("assumed", ""))
                        .with("checksum", role))));
    }

    private static String unusedName(String name, Layout command) {
        return command.field(name).isEmpty() ? name : unusedName("packet." + name, command);
    }

    private static Layout with(Layout old, List<LayoutEntry> entries, Map<String, Ranges> match, Field checksum) {
        Set<String> shared = new HashSet<>(old.sharedFields());
        shared.add(checksum.name());
        return new Layout(entries, match, shared, old.assumed(), old.warnings());
    }
}
