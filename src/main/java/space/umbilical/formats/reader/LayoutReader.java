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
import space.umbilical.definition.Documentation;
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

/** Writes out the layouts of one direction: headers, blocks, the message's own fields, trailers and rules. */
final class LayoutReader {
    private static final int MAX_NESTING = 16;
    private static final int MAX_ENTRIES = 100_000;

    private final Section headers;
    private final Section blocks;
    private final FieldReader fields;
    private final AssumptionCollector assumptions;
    private final Section direction;
    private int entriesLeft;

    /** The bits that lie before the next entry; -1 behind one whose size varies, and inside a group or a condition. */
    private long position;

    /** The end of the furthest field that shares its bits. */
    private long reach;

    /** The ICD table of the message whose own fields are being read, which is also theirs; empty in a header. */
    private String source = "";

    /** @param direction the 'telemetry' or 'telecommands' section, which names the usual header */
    LayoutReader(Section root, Section direction, FieldReader fields, AssumptionCollector assumptions) {
        headers = root.section("headers");
        blocks = root.section("blocks");
        this.direction = direction;
        this.fields = fields;
        this.assumptions = assumptions;
    }

    /** What every message of this direction starts with. */
    Layout header() {
        return layout(chain(direction, "header"), List.of(), false);
    }

    /** @param parts a message, and after it the variant that continues it, if any */
    Layout read(List<Section> parts) {
        Section message = parts.get(0);
        return layout(chain(message.has("header") ? message : direction, "header"), parts, true);
    }

    private Layout layout(List<Section> chain, List<Section> parts, boolean withTrailers) {
        entriesLeft = MAX_ENTRIES;
        position = 0;
        reach = 0;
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
        Set<String> envelope = Stream.concat(Layout.fieldsOf(entries).stream(), Layout.fieldsOf(trailers).stream())
                .map(Field::name)
                .collect(Collectors.toCollection(HashSet::new));
        for (Section part : parts) {
            source = part.text("source", source);
            entries.addAll(TaggedFields.insert(
                    part.section("tags"), entries(part.sections("fields"), match, 0), match, envelope));
        }
        entries.addAll(upTo(reach));
        if (withTrailers) {
            entries.addAll(trailers);
        }
        parts.forEach(part -> part.sections("rules").forEach(rule -> entries.add(rule(rule))));
        List<Field> all = Layout.fieldsOf(entries);
        for (Section owner : Stream.concat(chain.stream(), parts.stream()).toList()) {
            addMatch(owner.section("match"), all, match);
        }
        chain.forEach(Section::finish);
        return new Layout(
                entries,
                match,
                envelope,
                chain.stream()
                        .map(Section::notes)
                        .filter(Documentation::isAssumed)
                        .map(Documentation::assumed)
                        .toList());
    }

    /** The header that the key names, after those that it extends. */
    private List<Section> chain(Section owner, String key) {
        List<Section> chain = new ArrayList<>();
        Section referrer = owner;
        String referringKey = key;
        while (!referrer.text(referringKey, "none").equals("none")) {
            String name = referrer.text(referringKey, "");
            if (!headers.has(name) || chain.size() > MAX_NESTING) {
                referrer.mistake(
                        referringKey,
                        headers.has(name)
                                ? "header '" + name + "' extends itself"
                                : "header '" + name + "' is not defined" + Names.suggestion(name, headers.keys()));
                break;
            }
            referrer = headers.named(name);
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
                    conditions.mistake(
                            typed, "'match' asks for %s = %s, but it is always %s".formatted(name, values, before));
                }
            } catch (InputException e) {
                conditions.mistake(typed, "'match': " + e.getMessage());
            }
        }
    }

    private List<LayoutEntry> entries(List<Section> lines, Map<String, Ranges> match, int depth) {
        List<LayoutEntry> entries = new ArrayList<>();
        for (Section line : lines) {
            if (depth > MAX_NESTING || --entriesLeft < 0) {
                line.mistake(
                        "",
                        "a block includes itself, or the layout is nested more than %s deep or has more than %s entries"
                                .formatted(MAX_NESTING, MAX_ENTRIES));
                entriesLeft = -1;
                break;
            }
            if (line.has("check")) {
                entries.add(rule(line));
            } else if (Stream.of("spare", "include", "group", "if").anyMatch(line::has)) {
                entries.addAll(structure(line, match, depth + 1));
                line.finish();
            } else if (line.has("at") && !line.has("name")) {
                int at = line.integer("at", 0, 8 * Layout.MAX_BYTES, 0);
                if (position < 0 || at < position) {
                    line.mistake(
                            "at",
                            position < 0
                                    ? "'at' needs a fixed size of all that comes before it"
                                    : "bit %s lies inside what comes before it, which has %s bits"
                                            .formatted(at, position));
                }
                entries.addAll(upTo(at));
                line.finish();
            } else {
                Field field = fields.read(line).from(source);
                if (line.has("spareBefore")) {
                    entries.add(passed(new LayoutEntry.Spare(line.integer("spareBefore", 1, Long.SIZE, 1))));
                }
                entries.addAll(line.has("at") ? placed(field, line) : List.of(passed(field)));
                entries.addAll(BitFields.read(line, field, fields));
                Ranges constant = fields.constant(line);
                if (constant != null) {
                    match.put(field.name(), constant);
                }
            }
        }
        return entries;
    }

    /** It takes its room as any other field does, unless it shares bits with those before it or leaves gaps. */
    private List<LayoutEntry> placed(Field field, Section line) {
        int at = line.integer("at", 0, 8 * Layout.MAX_BYTES, 0);
        int step = line.integer("step", 1, 8 * Layout.MAX_BYTES, (int) field.elementBits());
        if (position >= 0 && at >= position && step == field.elementBits()) {
            return Stream.concat(upTo(at).stream(), Stream.of(passed(field))).toList();
        }
        long end = at
                + field.elementBits()
                + (field.shape().count() instanceof Extent.Fixed count ? (count.count() - 1L) * step : 0);
        if (field.fixedBits() <= 0 || end > 8L * Layout.MAX_BYTES) {
            line.mistake("at", "a field that shares its bits needs a fixed size, inside the packet");
            return List.of(field);
        }
        reach = Math.max(reach, end);
        return List.of(field.at(new Field.Place(at, step)));
    }

    private List<LayoutEntry> upTo(long bit) {
        return position >= 0 && bit > position
                ? List.of(passed(new LayoutEntry.Spare((int) (bit - position))))
                : List.of();
    }

    private LayoutEntry passed(LayoutEntry entry) {
        position = position < 0 || entry.fixedBits() < 0 ? -1 : position + entry.fixedBits();
        return entry;
    }

    private List<LayoutEntry> structure(Section line, Map<String, Ranges> match, int depth) {
        if (line.has("spare")) {
            return line.text("spare", "").equals("rest")
                    ? Stream.concat(upTo(reach).stream(), Stream.of(passed(LayoutEntry.Spare.REST)))
                            .toList()
                    : List.of(passed(new LayoutEntry.Spare(line.integer("spare", 1, 8 * Layout.MAX_BYTES, 8))));
        }
        if (line.has("include")) {
            String name = line.text("include", "");
            if (!blocks.has(name)) {
                line.mistake("include", "block '" + name + "' is not defined" + Names.suggestion(name, blocks.keys()));
            }
            return entries(blocks.sections(name), match, depth);
        }
        line.require("fields");
        long start = position;
        position = -1;
        List<LayoutEntry> members = entries(line.sections("fields"), match, depth);
        position = start;
        if (line.has("if")) {
            return List.of(passed(new LayoutEntry.Conditional(condition(line, "if"), members, line.location())));
        }
        line.require("count");
        Extent count = Objects.requireNonNullElse(FieldReader.extent(line, "count"), new Extent.Fixed(1));
        return List.of(passed(new LayoutEntry.Group(line.text("group", ""), count, members, line.location())));
    }

    /** A rule gives its message under 'error' if it refuses, and under 'warning' if it does not. */
    private static LayoutEntry rule(Section line) {
        boolean warns = line.has("warning");
        LayoutEntry rule = new LayoutEntry.Rule(
                condition(line, "check"),
                warns ? Severity.WARNING : Severity.ERROR,
                new TextTemplate(line.required(warns ? "warning" : "error")),
                line.location());
        line.finish();
        return rule;
    }

    static Expression condition(Section line, String key) {
        line.require(key);
        return Objects.requireNonNullElse(line.parsed(key, Expression::parse), new Expression.Constant(1));
    }
}
