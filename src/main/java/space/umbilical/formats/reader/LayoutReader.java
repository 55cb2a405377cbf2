package space.umbilical.formats.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Names;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TextTemplate;
import space.umbilical.formats.tree.Section;

/**
 * Builds the layouts of telemetry or of telecommands from headers, blocks, the message's own fields, trailers and
 * rules.
 */
final class LayoutReader {
    private static final int MAX_NESTING = 16;
    private static final int MAX_ENTRIES = 100_000;

    private final Section headers;
    private final Section blocks;
    private final FieldReader fields;
    private final AssumptionCollector assumptions;
    private final Section direction;
    private final int tagLengthAdds;
    private int entriesLeft;

    /**
     * The bit offset of the next entry. It is -1 after an entry of variable size, and inside a group or a conditional
     * part.
     */
    private long position;

    /** The highest bit offset at which an overlapping field ends. */
    private long overlapEnd;

    /** The ICD table of the current message, which its fields inherit. It is empty while a header is read. */
    private String source = "";

    /** @param direction the 'telemetry' or 'telecommands' section, which names the default header */
    LayoutReader(Section root, Section direction, FieldReader fields, AssumptionCollector assumptions) {
        headers = root.section("headers");
        blocks = root.section("blocks");
        this.direction = direction;
        tagLengthAdds = direction.integer("tagLengthAdds", 0, 2, 0);
        this.fields = fields;
        this.assumptions = assumptions;
    }

    /** The default header of this direction. */
    Layout header() {
        return layout(chain(direction, "header"), List.of(), false);
    }

    /** @param parts the message, followed by its variant if it has one */
    Layout read(List<Section> parts) {
        Section message = parts.get(0);
        return layout(chain(message.has("header") ? message : direction, "header"), parts, true);
    }

    private Layout layout(List<Section> chain, List<Section> parts, boolean withTrailers) {
        entriesLeft = MAX_ENTRIES;
        position = 0;
        overlapEnd = 0;
        source = "";
        List<LayoutEntry> entries = new ArrayList<>();
        List<LayoutEntry> trailers = new ArrayList<>();
        Map<String, Ranges> match = new LinkedHashMap<>();
        for (Section header : chain) {
            entries.addAll(entries(header.sections("fields"), match, 0));
            long headerEnd = position;
            trailers.addAll(0, entries(header.sections("trailer"), match, 0));
            position = headerEnd;
        }
        Set<String> sharedFields = Stream.concat(Layout.fieldsOf(entries).stream(), Layout.fieldsOf(trailers).stream())
                .map(Field::name)
                .collect(Collectors.toCollection(HashSet::new));
        for (Section part : parts) {
            source = part.text("source", source);
            entries.addAll(TaggedFields.insert(
                    part.section("tags"),
                    tagLengthAdds,
                    entries(part.sections("fields"), match, 0),
                    match,
                    sharedFields));
        }
        entries.addAll(paddingUpTo(overlapEnd));
        if (withTrailers) {
            entries.addAll(trailers);
        }
        parts.forEach(part -> part.sections("rules").forEach(rule -> entries.add(rule(rule))));
        List<Field> all = Layout.fieldsOf(entries);
        for (Section owner : Stream.concat(chain.stream(), parts.stream()).toList()) {
            addMatch(owner.section("match"), all, match);
        }
        List<Section> assumed =
                chain.stream().filter(header -> header.notes().isAssumed()).toList();
        List<Section> warning = chain.stream()
                .filter(header -> header.flag("warn"))
                .filter(assumed::contains)
                .toList();
        chain.forEach(Section::rejectUnknownKeys);
        return parts.stream().anyMatch(part -> part.flag("confirmed"))
                ? new Layout(entries, match, sharedFields, List.of(), List.of())
                : new Layout(entries, match, sharedFields, reasons(assumed), reasons(warning));
    }

    private static List<String> reasons(List<Section> headers) {
        return headers.stream().map(header -> header.notes().assumed()).toList();
    }

    /** The header that the key names, preceded by the headers that it extends. */
    private List<Section> chain(Section owner, String key) {
        List<Section> chain = new ArrayList<>();
        Section referrer = owner;
        String referringKey = key;
        while (!referrer.text(referringKey, "none").equals("none")) {
            String name = referrer.text(referringKey, "");
            if (!headers.has(name) || chain.size() > MAX_NESTING) {
                referrer.error(
                        referringKey,
                        headers.has(name)
                                ? "header '" + name + "' extends itself"
                                : "header '" + name + "' is not defined" + Names.suggestion(name, headers.keys()));
                break;
            }
            referrer = headers.namedSection(name);
            referringKey = "extends";
            assumptions.notesOf(referrer, name, "header");
            chain.add(0, referrer);
        }
        return chain;
    }

    private static void addMatch(Section conditions, List<Field> fields, Map<String, Ranges> match) {
        for (String typed : conditions.keysWithValues()) {
            try {
                String name = Names.find(typed, fields, "field").name();
                Ranges values = conditions.ranges(typed);
                Ranges before = values == null ? null : match.put(name, values);
                if (values != null && before != null && !before.overlaps(values)) {
                    conditions.error(
                            typed, "'match' asks for %s = %s, but it is always %s".formatted(name, values, before));
                }
            } catch (InputException e) {
                conditions.error(typed, "'match': " + e.getMessage());
            }
        }
    }

    private List<LayoutEntry> entries(List<Section> items, Map<String, Ranges> match, int depth) {
        List<LayoutEntry> entries = new ArrayList<>();
        for (Section item : items) {
            if (depth > MAX_NESTING || --entriesLeft < 0) {
                item.error(
                        "",
                        "a block includes itself, or the layout is nested more than %s deep or has more than %s entries"
                                .formatted(MAX_NESTING, MAX_ENTRIES));
                entriesLeft = -1;
                break;
            }
            if (item.has("check")) {
                entries.add(rule(item));
            } else if (Stream.of("spare", "include", "group", "if").anyMatch(item::has)) {
                entries.addAll(structure(item, match, depth + 1));
                item.rejectUnknownKeys();
            } else if (item.has("at") && !item.has("name")) {
                int at = item.integer("at", 0, 8 * Layout.MAX_BYTES, 0);
                if (position < 0 || at < position) {
                    item.error(
                            "at",
                            position < 0
                                    ? "'at' needs a fixed size of all that comes before it"
                                    : "bit %s lies inside what comes before it, which has %s bits"
                                            .formatted(at, position));
                }
                entries.addAll(paddingUpTo(at));
                item.rejectUnknownKeys();
            } else {
                Field field = fields.read(item).withDefaultSource(source);
                if (item.has("spareBefore")) {
                    entries.add(advancePast(new LayoutEntry.Spare(item.integer("spareBefore", 1, Long.SIZE, 1))));
                }
                entries.addAll(item.has("at") ? placeField(field, item) : List.of(advancePast(field)));
                entries.addAll(BitFields.read(item, field, fields));
                Ranges constant = fields.constant(item);
                if (constant != null) {
                    match.put(field.name(), constant);
                }
            }
        }
        return entries;
    }

    /**
     * Places a field that gives its bit offset. It becomes an ordinary entry, unless it overlaps earlier fields or has
     * gaps between its elements.
     */
    private List<LayoutEntry> placeField(Field field, Section item) {
        int at = item.integer("at", 0, 8 * Layout.MAX_BYTES, 0);
        int step = item.integer("step", 1, 8 * Layout.MAX_BYTES, (int) field.elementBits());
        if (position >= 0 && at >= position && step == field.elementBits()) {
            return Stream.concat(paddingUpTo(at).stream(), Stream.of(advancePast(field)))
                    .toList();
        }
        long end = at
                + field.elementBits()
                + (field.shape().count() instanceof Extent.Fixed count ? (count.count() - 1L) * step : 0);
        if (field.fixedBits() <= 0 || end > 8L * Layout.MAX_BYTES) {
            item.error("at", "a field that shares its bits needs a fixed size, inside the packet");
            return List.of(field);
        }
        overlapEnd = Math.max(overlapEnd, end);
        return List.of(field.placedAt(new Field.Place(at, step)));
    }

    private List<LayoutEntry> paddingUpTo(long bit) {
        return position >= 0 && bit > position
                ? List.of(advancePast(new LayoutEntry.Spare((int) (bit - position))))
                : List.of();
    }

    private LayoutEntry advancePast(LayoutEntry entry) {
        position = position < 0 || entry.fixedBits() < 0 ? -1 : position + entry.fixedBits();
        return entry;
    }

    private List<LayoutEntry> structure(Section item, Map<String, Ranges> match, int depth) {
        if (item.has("spare")) {
            return item.text("spare", "").equals("rest")
                    ? Stream.concat(paddingUpTo(overlapEnd).stream(), Stream.of(advancePast(LayoutEntry.Spare.REST)))
                            .toList()
                    : List.of(advancePast(new LayoutEntry.Spare(item.integer("spare", 1, 8 * Layout.MAX_BYTES, 8))));
        }
        if (item.has("include")) {
            String name = item.text("include", "");
            if (!blocks.has(name)) {
                item.error("include", "block '" + name + "' is not defined" + Names.suggestion(name, blocks.keys()));
            }
            return entries(blocks.sections(name), match, depth);
        }
        item.require("fields");
        long start = position;
        position = -1;
        List<LayoutEntry> members = entries(item.sections("fields"), match, depth);
        position = start;
        if (item.has("if")) {
            return List.of(advancePast(new LayoutEntry.Conditional(condition(item, "if"), members, item.location())));
        }
        item.require("count");
        Extent count = Objects.requireNonNullElse(FieldReader.extent(item, "count"), new Extent.Fixed(1));
        return List.of(advancePast(new LayoutEntry.Group(item.text("group", ""), count, members, item.location())));
    }

    /** Reads a rule. Its message is under 'error' if a violation is refused, and under 'warning' otherwise. */
    private static LayoutEntry rule(Section item) {
        boolean warns = item.has("warning");
        LayoutEntry rule = new LayoutEntry.Rule(
                condition(item, "check"),
                warns ? Severity.WARNING : Severity.ERROR,
                new TextTemplate(item.requiredText(warns ? "warning" : "error")),
                item.location());
        item.rejectUnknownKeys();
        return rule;
    }

    static Expression condition(Section item, String key) {
        item.require(key);
        return Objects.requireNonNullElse(item.parsed(key, Expression::parse), new Expression.Constant(1));
    }
}
