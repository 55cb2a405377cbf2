package space.umbilical.formats.xtce;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/** One XTCE container of a packet or a command, written out with all that it inherits and includes. */
final class XtceContainer {
    private static final int MAX_DEPTH = 12;
    private static final int MAX_ANCESTORS = 32;
    private static final int MAX_FIELDS = 100_000;

    /** A single field that is at the same bit in every packet. */
    record Placed(Tree.Mapping field, int offset, int bits) {}

    /** What differs between a packet and a command. */
    interface Direction {
        /** The parameter or argument that an element refers to. */
        XtceIndex.Item item(XmlElement referrer);

        /** Adds to a field what its use in this direction asks for. Gives the lines that stand for it. */
        List<Tree.Mapping> complete(XtceIndex.Item item, XtceField field, XtceConditions conditions);
    }

    final List<Tree.Mapping> lines = new ArrayList<>();
    final List<Placed> placed = new ArrayList<>();
    final Map<String, Ranges> match = new LinkedHashMap<>();

    /** The outermost container that it inherits from. */
    XmlElement root;

    /** Where its own entries begin, or -1. */
    int ownStart;

    private final XtceIndex index;
    private final Direction direction;
    private final XtceConditions conditions;
    private final Map<String, Integer> uses = new HashMap<>();
    private List<Tree.Mapping> out = lines;
    private int fields;

    /** Where the next entry starts, and where the furthest one so far ends; each -1 where that varies. */
    private int offset;

    private int front;

    /** Throws {@link UnsupportedException} if anything in it would be misread. */
    XtceContainer(XmlElement container, XtceIndex index, Direction direction) {
        this.index = index;
        this.direction = direction;
        root = container;
        conditions = new XtceConditions(direction::item, this::latest);
        inherit(container, 0);
        if (offset >= 0 && front < 0) {
            lines.add(Tree.Mapping.at(container.location).with("spare", "rest"));
        }
    }

    private String latest(String name) {
        int use = uses.getOrDefault(name, 1);
        return use == 1 ? name : name + "#" + use;
    }

    private void inherit(XmlElement container, int ancestors) {
        if (ancestors > MAX_ANCESTORS) {
            throw new UnsupportedException(container, "the container inherits from itself");
        }
        root = container;
        container.child("BaseContainer").ifPresent(base -> {
            inherit(index.container(base), ancestors + 1);
            base.child("RestrictionCriteria")
                    .ifPresent(criteria -> conditions
                            .match(criteria)
                            .forEach((name, values) -> match.merge(
                                    name,
                                    values,
                                    (a, b) -> XtceConditions.both(a.intervals(), b.intervals(), criteria))));
        });
        ownStart = offset;
        entries(container, 0, 0);
    }

    /** @param start the bit from which its entries count their places, or -1 */
    private void entries(XmlElement container, int start, int depth) {
        container.allow("BaseContainer", "EntryList", "DefaultRateInStream", "RateInStreamSet", "BinaryEncoding");
        container.children("EntryList").forEach(entry -> entry(entry, start, depth));
        container.child("BinaryEncoding").ifPresent(encoding -> {
            encoding.allow("SizeInBits");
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
        entry.allow("LocationInContainerInBits", "RepeatEntry", "IncludeCondition", "DimensionList", "TimeAssociation");
        String formula =
                entry.child("IncludeCondition").map(conditions::formula).orElse("1");
        Expression condition = XtceConditions.parse(formula, entry);
        Runnable located = () -> {
            entry.child("LocationInContainerInBits").ifPresent(location -> locate(location, start));
            Optional<XmlElement> repeat = entry.child("RepeatEntry");
            repeat.ifPresent(given -> given.allow("Count"));
            repeated(
                    entry,
                    repeat.map(given -> conditions.amount(given.required("Count"), 1, 0))
                            .orElse(""),
                    () -> content(entry, depth));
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
            moveTo(start < 0 || !isTop() ? -1 : start + bits, location);
            return;
        }
        location.allowOnly("referenceLocation", "previousEntry");
        if (bits > 0 && offset == front) {
            add(Tree.Mapping.at(location.location).with("spare", bits), bits);
        } else if (bits != 0) {
            moveTo(offset < 0 || !isTop() ? -1 : offset + bits, location);
        }
    }

    private void moveTo(int bit, XmlElement place) {
        if (bit < 0) {
            throw new UnsupportedException(
                    place, "this place is not supported behind something whose size varies, or inside a repetition");
        }
        offset = bit;
        if (front >= 0 && bit > front) {
            out.add(Tree.Mapping.at(place.location).with("spare", bit - front));
            front = bit;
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
                included.child("BaseContainer").ifPresent(base -> {
                    throw new UnsupportedException(
                            base, "BaseContainer is not supported in a container that another includes");
                });
                entries(included, offset, depth + 1);
            }
            case "FixedValueEntry" -> {
                String hex = entry.attribute("binaryValue");
                if (!hex.matches("\\p{XDigit}{1,4096}")) {
                    throw new UnsupportedException(entry, "'" + hex + "' is not hexadecimal");
                }
                int bits = entry.integer(entry.attribute("sizeInBits", String.valueOf(4 * hex.length())), 1, 1 << 14);
                ImportBuilder.constant(
                                entry.location,
                                use(entry.attribute("name", "fixed")),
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

    private void item(XtceIndex.Item item, List<XmlElement> givenDimensions, int depth) {
        XmlElement type = item.type();
        if (depth > MAX_DEPTH || ++fields > MAX_FIELDS) {
            throw new UnsupportedException(type, "the type holds itself, or is too large");
        }
        if (type.tag.startsWith("Aggregate")) {
            index.members(item).forEach(member -> item(member, List.of(), depth + 1));
        } else if (type.tag.startsWith("Array")) {
            List<XmlElement> dimensions =
                    givenDimensions.isEmpty() ? type.required("DimensionList").children() : givenDimensions;
            Runnable body = () -> item(
                    new XtceIndex.Item(item.name(), item.declaration(), index.type(type, "arrayTypeRef")),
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
            if (!field.field.has("type")) {
                throw new UnsupportedException(type, "the type has no data encoding");
            }
            if (field.dynamicSize != null && !field.field.has("size")) {
                field.field.with("size", conditions.amount(field.dynamicSize, 8, 0));
            }
            field.field.with("name", use(item.name()));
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

    /** XTCE may place one parameter twice, and each place needs a name of its own. */
    private String use(String name) {
        uses.merge(name, 1, Integer::sum);
        return latest(name);
    }

    private void repeated(XmlElement place, String count, Runnable body) {
        if (count.isEmpty()) {
            body.run();
        } else if (!count.equals("0")) {
            nest(
                    Tree.Mapping.at(place.location).with("group", "repetition").with("count", count),
                    count.matches("[0-9]+") ? Integer.parseInt(count) : -1,
                    body);
        }
    }

    /** @param times how often the body is there, or -1 if that varies */
    private void nest(Tree.Mapping line, int times, Runnable body) {
        List<Tree.Mapping> outer = out;
        int[] before = {offset, front};
        out = new ArrayList<>();
        offset = 0;
        front = 0;
        body.run();
        List<Tree.Mapping> inner = out;
        int bits = times < 0 || offset < 0 || (long) times * offset > Layout.MAX_BYTES ? -1 : times * offset;
        out = outer;
        offset = before[0];
        front = before[1];
        boolean array = line.has("count")
                && inner.size() == 1
                && inner.get(0).has("type")
                && !inner.get(0).has("count")
                && !inner.get(0).has("size");
        if (!inner.isEmpty()) {
            add(array ? inner.get(0).with("count", line.text("count")) : line.with("fields", inner), bits);
        }
    }

    private void addField(Tree.Mapping field) {
        int bits = field.has("size")
                ? (field.text("size").matches("[0-9]+") ? 8 * Integer.parseInt(field.text("size")) : -1)
                : FieldReader.type(field.text("type")).bits();
        if (isTop() && offset >= 0) {
            placed.add(new Placed(field, offset, bits));
        }
        add(field, bits);
    }

    private void add(Tree.Mapping line, int bits) {
        boolean inTurn = offset == front;
        if (!inTurn) {
            if (!line.has("type") || bits < 0 || !isTop()) {
                throw new UnsupportedException(line.location(), "entries that overlap in this way are not supported");
            }
            line.with("at", offset);
        }
        out.add(line);
        if (!inTurn && front >= 0 && offset + bits > front) {
            out.add(Tree.Mapping.at(line.location()).with("spare", offset + bits - front));
            front = offset + bits;
        }
        offset = offset < 0 || bits < 0 || offset > 8 * Layout.MAX_BYTES ? -1 : offset + bits;
        front = inTurn ? offset : front;
    }

    @SuppressWarnings("ReferenceEquality") // Two lists with the same lines are still two places.
    private boolean isTop() {
        return out == lines;
    }
}
