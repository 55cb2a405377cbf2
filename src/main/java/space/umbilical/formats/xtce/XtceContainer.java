package space.umbilical.formats.xtce;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/** Flattens the XTCE container of a packet or command, with everything that it inherits and includes. */
final class XtceContainer {
    private static final int MAX_DEPTH = 12;

    private static final int MAX_FIELDS = 100_000;

    /** The system under which Yamcs offers the arguments of a command as parameters. */
    private static final String YAMCS_ARGUMENTS = "/yamcs/cmd/arg/";

    /** A single field that is at the same bit in every packet. */
    record PlacedField(Tree.Mapping field, int offset, int bits) {}

    /** The behaviour that differs between packets and commands. */
    interface Direction {
        /** The parameter or argument that an element refers to. */
        XtceIndex.Item item(XmlElement referrer);

        /** Whether an entry that lies in an earlier gap is moved there. Otherwise the entries keep their order. */
        boolean fillsGaps();

        /** Adds the keys that a parameter or an argument needs. Returns the layout entries for the field. */
        List<Tree.Mapping> complete(XtceIndex.Item item, XtceField field, XtceConditions conditions);
    }

    final List<Tree.Mapping> layoutEntries = new ArrayList<>();
    final List<PlacedField> placed = new ArrayList<>();
    final Map<String, Ranges> match = new LinkedHashMap<>();

    /** The container, preceded by those that it inherits from. */
    final List<XmlElement> ancestry;

    /** The containers that continue an included one. */
    final Set<XmlElement> continuations = new HashSet<>();

    /** The bit offset of the container's own entries, after the inherited ones. It is -1 if it varies. */
    int ownStart;

    private final XtceIndex index;
    private final Direction direction;
    private final XtceConditions conditions;
    private final boolean settlesConditions;
    private final List<PlacedField> gaps = new ArrayList<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private List<Tree.Mapping> target = layoutEntries;
    private int fieldCount;

    /** The aggregates around the next entry, the innermost first. */
    private final Deque<XtceIndex.Item> aggregates = new ArrayDeque<>();

    /** The bit offset of the next entry, or -1 if it varies. */
    private int offset;

    /** The highest bit offset at which an entry has ended so far, or -1 if it varies. */
    private int highestEnd;

    /** The bits from the next entry to the end of the packet, once an entry has been placed from the end. Otherwise -1. */
    private int bitsToEnd = -1;

    /** The number of repetitions and arrays around the next entry. */
    private int repetitions;

    private boolean hasLsbFirstField;

    /** Whether an entry without a fixed position has a size that is not whole bytes. */
    private boolean hasPartOfByte;

    /**
     * Throws {@link UnsupportedException} if any part of the container could not be read correctly.
     *
     * @param ancestry the container, preceded by those that it inherits from
     * @param settlesConditions whether a condition that the restrictions decide is replaced by its result
     */
    XtceContainer(List<XmlElement> ancestry, XtceIndex index, Direction direction, boolean settlesConditions) {
        this.index = index;
        this.direction = direction;
        this.ancestry = ancestry;
        this.settlesConditions = settlesConditions;
        XmlElement container = ancestry.get(ancestry.size() - 1);
        conditions = new XtceConditions(this::referenced, this::latestName);
        ancestry.stream().flatMap(part -> XtceIndex.restriction(part).stream()).forEach(this::restrict);
        for (XmlElement part : ancestry) {
            ownStart = offset;
            entries(part, 0, 0);
        }
        if (bitsToEnd > 0) {
            moveFromEnd(0, container);
        }
        if (offset >= 0 && highestEnd < 0 && bitsToEnd < 0) {
            layoutEntries.add(Tree.Mapping.at(container.location).with("spare", "rest"));
        }
    }

    /** The size of all entries, or -1 if it varies. */
    int bits() {
        return highestEnd;
    }

    /** As in Yamcs, the size of a member of an argument may be given by another member, by that member's own name. */
    private XtceIndex.Item referenced(XmlElement reference) {
        String parameter = reference.attribute("parameterRef", "");
        XmlElement referrer = parameter.startsWith(YAMCS_ARGUMENTS)
                ? reference.with("argumentRef", parameter.substring(YAMCS_ARGUMENTS.length()))
                : reference;
        return aggregates.stream()
                .flatMap(aggregate -> index.members(aggregate).stream())
                .filter(member -> member.declaration().attribute("name").equals(referrer.attribute("argumentRef", "")))
                .findFirst()
                .orElseGet(() -> direction.item(referrer));
    }

    private String latestName(String name) {
        int use = uses.getOrDefault(name, 1);
        return use == 1 ? name : name + "#" + use;
    }

    private void restrict(XmlElement criteria) {
        conditions
                .match(criteria)
                .forEach((name, values) -> match.merge(
                        name, values, (a, b) -> XtceConditions.intersection(a.intervals(), b.intervals(), criteria)));
    }

    /**
     * Puts a field of fixed size into a gap between the entries so far.
     *
     * @return false, with nothing changed, unless one gap holds all its bits
     */
    boolean fillGap(Tree.Mapping field, int at, int bits) {
        for (int i = 0; i < gaps.size(); i++) {
            PlacedField gap = gaps.get(i);
            if (gap.offset <= at && at + bits <= gap.offset + gap.bits) {
                gaps.remove(i);
                List<Tree.Mapping> parts = new ArrayList<>();
                parts.addAll(gap(field.location(), gap.offset, at - gap.offset));
                parts.add(field);
                parts.addAll(gap(field.location(), at + bits, gap.offset + gap.bits - at - bits));
                int position = positionOf(gap.field);
                layoutEntries.remove(position);
                layoutEntries.addAll(position, parts);
                placed.add(
                        (int) placed.stream()
                                .takeWhile(other -> other.offset < at)
                                .count(),
                        new PlacedField(field, at, bits));
                return true;
            }
        }
        return false;
    }

    @SuppressWarnings("ReferenceEquality") // Two gaps may be equal.
    private int positionOf(Tree.Mapping entry) {
        return (int) layoutEntries.stream().takeWhile(other -> other != entry).count();
    }

    /** The spare entry for a gap, or none if it has no bits. */
    private List<Tree.Mapping> gap(SourceLocation location, int at, int bits) {
        Tree.Mapping spare = Tree.Mapping.at(location).with("spare", bits);
        if (bits > 0 && at >= 0 && isTopLevel()) {
            gaps.add(new PlacedField(spare, at, bits));
        }
        return bits > 0 ? List.of(spare) : List.of();
    }

    /** @param start the bit offset to which the positions of the entries are relative, or -1 if it varies */
    private void entries(XmlElement container, int start, int depth) {
        container.allowChildren(
                "BaseContainer", "EntryList", "DefaultRateInStream", "RateInStreamSet", "BinaryEncoding");
        container.children("EntryList").forEach(entry -> entry(entry, start, depth));
        container.child("BinaryEncoding").ifPresent(encoding -> {
            encoding.allowChildren("SizeInBits");
            XmlElement size = encoding.required("SizeInBits");
            moveTo(
                    start < 0 || offset < 0
                            ? -1
                            : Math.max(
                                    offset,
                                    start
                                            + size.integer(
                                                    size.required("FixedValue").text(), 0, Layout.MAX_BYTES)),
                    size);
        });
    }

    private void entry(XmlElement entry, int start, int depth) {
        entry.allowChildren(
                "LocationInContainerInBits", "RepeatEntry", "IncludeCondition", "DimensionList", "TimeAssociation");
        String formula = entry.child("IncludeCondition")
                .map(criteria -> conditions.formula(criteria, settlesConditions ? match : Map.of()))
                .orElse("1");
        Expression condition = formula.equals("1") ? new Expression.Constant(1) : XtceConditions.parse(formula, entry);
        Runnable located = () -> {
            entry.child("LocationInContainerInBits").ifPresent(location -> locate(location, start));
            Optional<XmlElement> repeat = entry.child("RepeatEntry");
            repeat.ifPresent(given -> given.allowChildren("Count", "Offset"));
            int gap = repeat.flatMap(given -> given.child("Offset"))
                    .map(given -> given.integer(given.required("FixedValue").text(), 0, Layout.MAX_BYTES))
                    .orElse(0);
            repeated(
                    entry,
                    repeat.map(given -> conditions.amount(given.required("Count"), 1, 0))
                            .orElse(""),
                    () -> {
                        content(entry, depth);
                        if (gap > 0) {
                            add(Tree.Mapping.at(entry.location).with("spare", gap), gap);
                        }
                    });
        };
        if (condition.names().findAny().isPresent()) {
            nest(Tree.Mapping.at(entry.location).with("if", formula), -1, located);
        } else if (Operator.isTrue(condition.evaluate(ParameterValues.NONE))) {
            located.run();
        }
    }

    private void locate(XmlElement location, int start) {
        int bits = location.integer(location.required("FixedValue").text(), -Layout.MAX_BYTES, 8 * Layout.MAX_BYTES);
        if (location.attribute("referenceLocation", "").equals("containerStart")) {
            moveTo(start < 0 || !isTopLevel() ? -1 : start + bits, location);
            return;
        }
        if (location.attribute("referenceLocation", "").equals("containerEnd")) {
            if (start != 0) {
                throw new UnsupportedException(
                        location, "containerEnd is not supported in a container that another includes");
            }
            moveFromEnd(bits, location);
            return;
        }
        location.requireDefault("referenceLocation", "previousEntry");
        if (bits > 0 && offset == highestEnd) {
            add(gap(location.location, offset, bits).get(0), bits);
        } else if (bits != 0) {
            moveTo(offset < 0 || !isTopLevel() ? -1 : offset + bits, location);
        }
    }

    private void moveTo(int bit, XmlElement place) {
        if (bit < 0) {
            throw new UnsupportedException(
                    place, "this place is not supported after something whose size varies, or inside a repetition");
        }
        offset = bit;
        if (highestEnd >= 0 && bit > highestEnd) {
            target.addAll(gap(place.location, highestEnd, bit - highestEnd));
            highestEnd = bit;
        }
    }

    private void content(XmlElement entry, int depth) {
        if (depth > MAX_DEPTH) {
            throw new UnsupportedException(
                    entry, "the container includes itself, or is nested more than " + MAX_DEPTH + " deep");
        }
        switch (entry.tag) {
            case "ContainerRefEntry" -> {
                XmlElement included = index.container(entry);
                int start = offset;
                index.ancestry(included).forEach(part -> entries(part, start, depth + 1));
                // A container at the very start is a header, and those that inherit from it are other packets.
                if ((start != 0 || !isTopLevel())
                        && !ancestry.contains(index.ancestry(included).get(0))) {
                    continuations(included, start, depth + 1);
                }
            }
            case "FixedValueEntry" -> {
                String hex = entry.attribute("binaryValue");
                if (!hex.matches("\\p{XDigit}{1,4096}")) {
                    throw new UnsupportedException(entry, "'" + hex + "' is not hexadecimal");
                }
                int bits = entry.integer(entry.attribute("sizeInBits", String.valueOf(4 * hex.length())), 1, 1 << 14);
                ImportBuilder.constant(
                                entry.location,
                                nextOccurrence(entry.attribute("name", "fixed")),
                                "",
                                bits,
                                new BigInteger(hex, 16).mod(BigInteger.TWO.pow(bits)))
                        .forEach(this::addField);
            }
            case "ParameterRefEntry", "ArrayParameterRefEntry", "ArgumentRefEntry", "ArrayArgumentRefEntry" ->
                item(direction.item(entry), entry.children("DimensionList"), depth);
            default -> throw entry.unsupported();
        }
    }

    /** An included container goes on with each container that inherits from it and whose restriction holds. */
    private void continuations(XmlElement included, int start, int depth) {
        List<XmlElement> children = index.children(included);
        // The restrictions are read first, as they refer to what comes before all of these containers.
        List<String> formulas = children.stream()
                .map(child ->
                        XtceIndex.restriction(child).map(conditions::formula).orElse(""))
                .toList();
        for (int i = 0; i < children.size(); i++) {
            XmlElement child = children.get(i);
            if (depth > MAX_DEPTH || (formulas.get(i).isEmpty() && children.size() > 1)) {
                throw new UnsupportedException(
                        child, "it is unclear how the included container " + included.attribute("name") + " goes on");
            }
            continuations.add(child);
            Runnable body = () -> {
                entries(child, start, depth + 1);
                continuations(child, start, depth + 1);
            };
            if (formulas.get(i).isEmpty()) {
                body.run();
            } else {
                nest(Tree.Mapping.at(child.location).with("if", formulas.get(i)), -1, body);
            }
        }
    }

    private void item(XtceIndex.Item item, List<XmlElement> givenDimensions, int depth) {
        XmlElement type = item.type();
        if (depth > MAX_DEPTH || ++fieldCount > MAX_FIELDS) {
            throw new UnsupportedException(type, "the type holds itself, or is too large");
        }
        if (type.tag.startsWith("Aggregate")) {
            aggregates.push(item);
            index.members(item).forEach(member -> item(member, List.of(), depth + 1));
            aggregates.pop();
        } else if (type.tag.startsWith("Array")) {
            List<XmlElement> dimensions =
                    givenDimensions.isEmpty() ? type.required("DimensionList").children() : givenDimensions;
            Runnable body = () -> item(
                    new XtceIndex.Item(
                            item.name(),
                            item.initialValue().isEmpty()
                                    ? item.declaration()
                                    : item.declaration().with("initialValue", item.initialValue()),
                            index.type(type, "arrayTypeRef")),
                    List.of(),
                    depth + 1);
            for (int i = dimensions.size() - 1; i >= 0; i--) {
                Runnable inner = body;
                String count = count(dimensions.get(i));
                body = () -> repeated(type, count, inner);
            }
            body.run();
        } else {
            XtceField field = new XtceField(item);
            if (field.isEmpty) {
                return;
            }
            if (!field.field.has("type")) {
                throw new UnsupportedException(type, "the type has no data encoding");
            }
            if (field.dynamicSize != null && !field.field.has("size")) {
                field.field.with("size", conditions.amount(field.dynamicSize, 8, 0));
            }
            field.field.with("name", nextOccurrence(item.name()));
            field.isList = repetitions == 1;
            field.pField.ifPresent(value -> XtceTime.pField(field.field, value, type.isInside("CommandMetaData"))
                    .forEach(this::addField));
            direction.complete(item, field, conditions).forEach(this::addField);
        }
    }

    private String count(XmlElement dimension) {
        if (dimension.tag.equals("Size")) {
            return conditions.amount(dimension, 1, 0);
        }
        if (!conditions.amount(dimension.required("StartingIndex"), 1, 0).equals("0")) {
            throw new UnsupportedException(dimension, "a part of an array is not supported");
        }
        return conditions.amount(dimension.required("EndingIndex"), 1, 1);
    }

    /** XTCE may use one parameter twice in a container. Each occurrence needs its own name. */
    private String nextOccurrence(String name) {
        uses.merge(name, 1, Integer::sum);
        return latestName(name);
    }

    private void repeated(XmlElement place, String count, Runnable body) {
        if (count.isEmpty()) {
            body.run();
        } else if (!count.equals("0")) {
            repetitions++;
            nest(
                    Tree.Mapping.at(place.location).with("group", "repetition").with("count", count),
                    count.matches("[0-9]+") ? Integer.parseInt(count) : -1,
                    body);
            repetitions--;
        }
    }

    /** @param times the number of repetitions, or -1 if it varies */
    private void nest(Tree.Mapping layoutEntry, int times, Runnable body) {
        List<Tree.Mapping> outer = target;
        int[] before = {offset, highestEnd};
        target = new ArrayList<>();
        offset = 0;
        highestEnd = 0;
        body.run();
        List<Tree.Mapping> inner = target;
        int bits = times < 0 || offset < 0 || (long) times * offset > Layout.MAX_BYTES ? -1 : times * offset;
        target = outer;
        offset = before[0];
        highestEnd = before[1];
        boolean array = layoutEntry.has("count")
                && inner.size() == 1
                && inner.get(0).has("type")
                && !inner.get(0).has("count")
                && !inner.get(0).text("type").matches("string|bytes");
        if (!inner.isEmpty()) {
            add(
                    array ? inner.get(0).with("count", layoutEntry.text("count")) : layoutEntry.with("fields", inner),
                    bits);
        }
    }

    private void addField(Tree.Mapping field) {
        if (field.has("check")) {
            target.add(field);
            return;
        }
        String type = field.text("type");
        hasLsbFirstField |= type.endsWith("lsb");
        if (hasLsbFirstField && type.endsWith("le") && (offset % 8 != 0 || !isTopLevel())) {
            // Whole bytes among little-endian bit fields continue their order.
            field.with("type", type.replace("le", "lsb"));
        }
        int bits = type.matches("string|bytes")
                ? (field.text("size").matches("[0-9]+") ? 8 * Integer.parseInt(field.text("size")) : -1)
                : FieldReader.type(field.text("type")).bits();
        if (direction.fillsGaps() && isTopLevel() && offset >= 0 && bits > 0 && fillGap(field, offset, bits)) {
            offset += bits;
            return;
        }
        if (isTopLevel() && offset >= 0) {
            placed.add(new PlacedField(field, offset, bits));
        }
        hasPartOfByte |= bits > 0 && bits % 8 != 0 && (offset < 0 || !isTopLevel());
        add(field, bits);
    }

    /** Pads the entries with zeros to a whole byte, as Yamcs does with a command. */
    void padToWholeBytes() {
        Tree.Mapping padding = Tree.Mapping.at(ancestry.get(0).location);
        if (highestEnd >= 0 && highestEnd % 8 != 0) {
            layoutEntries.add(padding.with("spare", -highestEnd & 7));
        } else if (highestEnd < 0
                && hasPartOfByte
                && layoutEntries.stream()
                        .flatMap(Tree::walk)
                        .noneMatch(entry -> entry.text("size").equals("rest")
                                || entry.text("spare").equals("rest"))) {
            layoutEntries.add(padding.with("spare", "rest"));
        }
    }

    /** Moves to a position before the end of the packet. Whatever lies before the first such position is padding. */
    private void moveFromEnd(int bits, XmlElement place) {
        if (!isTopLevel() || offset != highestEnd || bits < 0 || (bitsToEnd >= 0 && bits > bitsToEnd)) {
            throw new UnsupportedException(
                    place, "this place is not supported inside a repetition, or before an earlier entry");
        }
        if (bitsToEnd < 0) {
            add(Tree.Mapping.at(place.location).with("spare", "rest"), -1);
            bitsToEnd = bits;
        } else if (bits < bitsToEnd) {
            add(Tree.Mapping.at(place.location).with("spare", bitsToEnd - bits), bitsToEnd - bits);
        }
    }

    private void add(Tree.Mapping layoutEntry, int bits) {
        if (bitsToEnd >= 0 && isTopLevel()) {
            if (bits < 0 || bits > bitsToEnd) {
                throw new UnsupportedException(layoutEntry.location(), "it reaches beyond the end of the container");
            }
            bitsToEnd -= bits;
        }
        boolean contiguous = offset == highestEnd;
        if (!contiguous) {
            if (!layoutEntry.has("type") || bits < 0 || !isTopLevel()) {
                throw new UnsupportedException(
                        layoutEntry.location(), "entries that overlap in this way are not supported");
            }
            layoutEntry.with("at", offset);
        }
        target.add(layoutEntry);
        if (!contiguous && highestEnd >= 0 && offset + bits > highestEnd) {
            target.add(Tree.Mapping.at(layoutEntry.location()).with("spare", offset + bits - highestEnd));
            highestEnd = offset + bits;
        }
        offset = offset < 0 || bits < 0 || offset > 8 * Layout.MAX_BYTES ? -1 : offset + bits;
        highestEnd = contiguous ? offset : highestEnd;
    }

    @SuppressWarnings("ReferenceEquality") // The identity of the list matters, not its content.
    private boolean isTopLevel() {
        return target == layoutEntries;
    }
}
