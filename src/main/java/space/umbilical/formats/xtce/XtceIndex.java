package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Indexes the parameters, types, containers and commands of XTCE files, and resolves the references between them. */
final class XtceIndex {
    private static final Map<String, String> SETS = Map.of(
            "ParameterTypeSet",
            "type",
            "ArgumentTypeSet",
            "argument type",
            "ParameterSet",
            "parameter",
            "ContainerSet",
            "container",
            "CommandContainerSet",
            "command container",
            "MetaCommandSet",
            "command");
    private static final int MAX_DEPTH = 32;

    /**
     * A parameter or an argument, or a member or element of one.
     *
     * @param declaration the element that gives the description and the initial value
     */
    record Item(String name, XmlElement declaration, XmlElement type) {
        String initialValue() {
            return declaration.attribute("initialValue", type.attribute("initialValue", ""));
        }

        boolean isConstant() {
            return declaration
                    .child("ParameterProperties")
                    .filter(properties -> properties.attribute("dataSource", "").equals("constant"))
                    .isPresent();
        }
    }

    final List<XmlElement> containers = new ArrayList<>();
    final List<XmlElement> commands = new ArrayList<>();

    /** The references to the containers that the streams carry. */
    final List<XmlElement> streamReferences = new ArrayList<>();

    final ImportBuilder builder;

    /** The items by kind and qualified name. A list has several items if they are defined differently. */
    private final Map<String, List<XmlElement>> byPath = new HashMap<>();

    private final Map<String, List<XmlElement>> byAlias = new HashMap<>();
    private final Map<XmlElement, List<XmlElement>> children = new HashMap<>();
    private final Map<String, Integer> nameUses = new HashMap<>();

    /** The space system of each parameter that goes by its short name. */
    private final Map<String, String> parameterSystems = new HashMap<>();

    XtceIndex(List<XmlElement> roots, ImportBuilder builder) {
        this.builder = builder;
        roots.forEach(this::add);
        commands.forEach(command -> command.child("CommandContainer")
                .ifPresent(own -> byPath.putIfAbsent("command container" + qualifiedName(own), List.of(own))));
        containers.forEach(child -> child.child("BaseContainer").stream()
                .flatMap(this::referenced)
                .forEach(base ->
                        children.computeIfAbsent(base, key -> new ArrayList<>()).add(child)));
    }

    void notice(XmlElement element, String text) {
        builder.notice(element.location, "", text);
    }

    XmlElement container(XmlElement referrer) {
        return findContainer(referrer).orElseThrow(() -> undefined(referrer, "containerRef"));
    }

    /** A command container and a telemetry container may have the same name. The referrer's own kind is preferred. */
    private Optional<XmlElement> findContainer(XmlElement referrer) {
        String reference = referrer.attribute("containerRef", "");
        return referrer.isInside("CommandMetaData") && !referrer.isInside("StreamSet")
                ? find(referrer, reference, "command container", "container")
                : find(referrer, reference, "container", "command container");
    }

    /** The container, preceded by those that it inherits from. */
    List<XmlElement> ancestry(XmlElement container) {
        return ancestry(container, "BaseContainer", this::container);
    }

    /** The command, preceded by those that it inherits from. */
    List<XmlElement> commandAncestry(XmlElement command) {
        return ancestry(command, "BaseMetaCommand", base -> resolve(base, "command", "metaCommandRef"));
    }

    private static List<XmlElement> ancestry(XmlElement item, String baseTag, UnaryOperator<XmlElement> resolver) {
        List<XmlElement> line = new ArrayList<>(List.of(item));
        for (Optional<XmlElement> base = item.child(baseTag);
                base.isPresent();
                base = line.get(0).child(baseTag)) {
            if (line.size() > MAX_DEPTH) {
                throw new UnsupportedException(
                        line.get(0),
                        "the %s inherits from itself"
                                .formatted(baseTag.equals("BaseContainer") ? "container" : "command"));
            }
            line.add(0, resolver.apply(base.get()));
        }
        return line;
    }

    /** The containers that name this one as their base. */
    List<XmlElement> children(XmlElement container) {
        return children.getOrDefault(container, List.of());
    }

    /** The container that an element refers to. A fault in the reference is reported where the element is read. */
    Stream<XmlElement> referenced(XmlElement reference) {
        try {
            return findContainer(reference).stream();
        } catch (UnsupportedException ambiguous) {
            return Stream.empty();
        }
    }

    static Optional<XmlElement> restriction(XmlElement container) {
        return container
                .child("BaseContainer")
                .flatMap(base -> base.child("RestrictionCriteria"))
                .filter(criteria -> !criteria.children().isEmpty());
    }

    /**
     * Resolves a parameter reference. A name may itself contain dots, so the longest defined name is taken. The rest of
     * the reference names members.
     */
    Item parameter(XmlElement referrer) {
        String reference = referrer.attribute("parameterRef");
        for (int end = reference.length();
                end > 0;
                end = Math.max(reference.lastIndexOf('.', end - 1), reference.lastIndexOf('/', end - 1))) {
            Optional<XmlElement> found = find(referrer, reference.substring(0, end), "parameter");
            if (found.isPresent()) {
                return member(
                        new Item(nameOf(found.get()), found.get(), type(found.get(), "parameterTypeRef")),
                        reference.substring(end),
                        referrer);
            }
        }
        throw new UnsupportedException(referrer, "parameterRef '" + reference + "' is not defined");
    }

    /** @param path member names, each preceded by a dot or a slash; may be empty */
    Item member(Item whole, String path, XmlElement referrer) {
        Item item = whole;
        for (String name : path.isEmpty() ? new String[0] : path.substring(1).split("[./]", -1)) {
            item = members(item).stream()
                    .filter(member -> member.declaration.attribute("name").equals(name))
                    .findFirst()
                    .orElseThrow(
                            () -> new UnsupportedException(referrer, whole.name + " has no member '" + name + "'"));
        }
        return item;
    }

    /** The initial value of an aggregate replaces those of its members. One that cannot be read leaves them none. */
    List<Item> members(Item aggregate) {
        String initial = aggregate.initialValue();
        boolean valid = initial.isEmpty() || XtceValues.isValueOf(initial, aggregate.type);
        List<Item> members = new ArrayList<>();
        for (XmlElement member : aggregate.type.children("MemberList")) {
            String name = member.attribute("name");
            XmlElement declaration = (valid ? XtceValues.member(initial, name) : Optional.of(""))
                    .map(value -> member.with("initialValue", value))
                    .orElse(member);
            members.add(new Item(aggregate.name + "." + name, declaration, type(member, "typeRef")));
        }
        return members;
    }

    /** Resolves a type, including what it inherits from its base types. */
    XmlElement type(XmlElement referrer, String attribute) {
        boolean argument = attribute.startsWith("argument") || referrer.isInside("ArgumentTypeSet");
        XmlElement type = resolve(referrer, argument ? "argument type" : "type", attribute);
        XmlElement base = type;
        for (int depth = 0; !base.attribute("baseType", "").isEmpty(); depth++) {
            if (depth > MAX_DEPTH) {
                throw new UnsupportedException(type, "the type inherits from itself");
            }
            base = resolve(base, argument ? "argument type" : "type", "baseType");
            type = type.inheritFrom(base);
        }
        return type;
    }

    /** The plain name, or the full path if two space systems use the same name. */
    String nameOf(XmlElement item) {
        String name = item.attribute("name");
        return nameUses.getOrDefault(requireNonNull(item.parent).tag + name, 0) > 1 ? qualifiedName(item) : name;
    }

    /** Gives a packet or command its qualified name. Refuses one whose name stands for two different things. */
    Tree.Mapping withQualifiedName(Tree.Mapping message, XmlElement item) {
        String set = SETS.get(requireNonNull(item.parent).tag);
        only(requireNonNull(byPath.get(set + qualifiedName(item))), item);
        return message.with("qualifiedName", nameOf(item).startsWith("/") ? "" : qualifiedName(item));
    }

    /** The qualified name of a parameter or of a member of one. Empty if the name is already qualified. */
    String qualifiedParameter(String name) {
        for (int end = name.length();
                end > 0;
                end = Math.max(name.lastIndexOf('.', end - 1), name.lastIndexOf('#', end - 1))) {
            String system = parameterSystems.get(name.substring(0, end));
            if (system != null) {
                return system + "/" + name;
            }
        }
        return "";
    }

    static String qualifiedName(XmlElement item) {
        return item.system + "/" + item.attribute("name", "");
    }

    private void add(XmlElement system) {
        for (XmlElement part : system.children()) {
            switch (part.tag) {
                case "SpaceSystem" -> add(part);
                case "TelemetryMetaData", "CommandMetaData" -> part.children().forEach(this::addSet);
                default -> leaveOut(part);
            }
        }
    }

    private void addSet(XmlElement set) {
        if (!SETS.containsKey(set.tag)) {
            if (set.tag.equals("StreamSet")) {
                set.children().forEach(stream -> stream.child("ContainerRef").ifPresent(streamReferences::add));
            }
            leaveOut(set);
            return;
        }
        String kind = SETS.get(set.tag);
        for (XmlElement item : set.children()) {
            String name = item.attribute("name", "");
            if (name.isEmpty()) {
                if (!item.tag.endsWith("Ref")) {
                    notice(item, item.tag + " has no name, and is left out");
                }
                continue;
            }
            List<XmlElement> sameName = byPath.computeIfAbsent(kind + qualifiedName(item), path -> new ArrayList<>());
            if (sameName.stream().anyMatch(item::isCopyOf)) {
                continue;
            }
            sameName.add(item);
            if (sameName.size() > 1) {
                notice(item, "'%s' is defined twice; it is also at %s".formatted(name, sameName.get(0).location));
                continue;
            }
            item.children("AliasSet")
                    .forEach(alias -> byAlias.computeIfAbsent(
                                    kind + item.system + "/" + alias.attribute("alias", ""), path -> new ArrayList<>())
                            .add(item));
            nameUses.merge(set.tag + name, 1, Integer::sum);
            if (item.tag.equals("SequenceContainer")) {
                containers.add(item);
            } else if (set.tag.equals("MetaCommandSet")) {
                commands.add(item);
            } else if (set.tag.equals("ParameterSet")) {
                parameterSystems.put(name, item.system);
            }
        }
    }

    private void leaveOut(XmlElement element) {
        if (element.tag.equals("include")) {
            notice(element, "XInclude is not followed, so " + element.attribute("href", "its file") + " is left out");
        } else if (!element.children().isEmpty()) {
            notice(element, element.tag + " is not supported, and is left out");
        }
    }

    private XmlElement resolve(XmlElement referrer, String set, String attribute) {
        return find(referrer, referrer.attribute(attribute), set).orElseThrow(() -> undefined(referrer, attribute));
    }

    private static UnsupportedException undefined(XmlElement referrer, String attribute) {
        return new UnsupportedException(
                referrer, attribute + " '" + referrer.attribute(attribute) + "' is not defined");
    }

    /** Finds an item by its name or, failing that, by an alias. */
    private Optional<XmlElement> find(XmlElement referrer, String reference, String... sets) {
        return find(byPath, referrer, reference, sets).or(() -> find(byAlias, referrer, reference, sets));
    }

    /** A relative reference is tried in the referrer's space system, and then in each one above it. */
    private static Optional<XmlElement> find(
            Map<String, List<XmlElement>> items, XmlElement referrer, String reference, String... sets) {
        String system = reference.startsWith("/") ? "" : referrer.system;
        while (true) {
            String path = reference.contains("/") ? normalised(system + "/" + reference) : system + "/" + reference;
            for (String set : sets) {
                List<XmlElement> found = items.get(set + path);
                if (found != null) {
                    return Optional.of(only(found, referrer));
                }
            }
            if (system.isEmpty()) {
                return Optional.empty();
            }
            system = system.substring(0, system.lastIndexOf('/'));
        }
    }

    private static XmlElement only(List<XmlElement> sameName, XmlElement place) {
        XmlElement first = sameName.get(0);
        for (XmlElement other : sameName) {
            if (!other.equals(first)) {
                throw new UnsupportedException(place, "'%s' is defined twice".formatted(first.attribute("name")));
            }
        }
        return first;
    }

    private static String normalised(String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return "/" + String.join("/", parts);
    }
}
