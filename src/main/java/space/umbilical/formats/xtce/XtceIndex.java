package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;

/** Indexes the parameters, types, containers and commands of an XTCE file, and resolves the references between them. */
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
            "container",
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

    private final Map<String, XmlElement> byPath = new HashMap<>();
    private final Map<String, Integer> nameUses = new HashMap<>();

    XtceIndex(XmlElement root, ImportBuilder builder) {
        this.builder = builder;
        add(root);
        commands.forEach(command -> command.child("CommandContainer")
                .ifPresent(
                        own -> byPath.putIfAbsent("container" + pathOf(own) + "/" + own.attribute("name", ""), own)));
    }

    void notice(XmlElement element, String text) {
        builder.notice(element.location, "", text);
    }

    XmlElement container(XmlElement referrer) {
        return resolve(referrer, "container", "containerRef");
    }

    Optional<XmlElement> findContainer(XmlElement referrer) {
        return find(referrer, "container", referrer.attribute("containerRef", ""));
    }

    XmlElement command(XmlElement referrer) {
        return resolve(referrer, "command", "metaCommandRef");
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
            Optional<XmlElement> found = find(referrer, "parameter", reference.substring(0, end));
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

    List<Item> members(Item aggregate) {
        return aggregate.type.children("MemberList").stream()
                .map(member ->
                        new Item(aggregate.name + "." + member.attribute("name"), member, type(member, "typeRef")))
                .toList();
    }

    /** Resolves a type, including what it inherits from its base types. */
    XmlElement type(XmlElement referrer, String attribute) {
        boolean argument = attribute.startsWith("argument")
                || Stream.iterate(referrer, Objects::nonNull, element -> element.parent)
                        .anyMatch(element -> element.tag.equals("ArgumentTypeSet"));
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
        return nameUses.getOrDefault(requireNonNull(item.parent).tag + name, 0) > 1 ? pathOf(item) + "/" + name : name;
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
        for (XmlElement item : set.children()) {
            String name = item.attribute("name", "");
            if (byPath.putIfAbsent(SETS.get(set.tag) + pathOf(item) + "/" + name, item) != null && !name.isEmpty()) {
                throw new UnsupportedException(item, "'" + name + "' is defined twice");
            }
            nameUses.merge(set.tag + name, 1, Integer::sum);
            if (item.tag.equals("SequenceContainer")) {
                containers.add(item);
            } else if (set.tag.equals("MetaCommandSet") && !name.isEmpty()) {
                commands.add(item);
            }
        }
    }

    private void leaveOut(XmlElement element) {
        if (!element.children().isEmpty()) {
            notice(element, element.tag + " is not supported, and is left out");
        }
    }

    private XmlElement resolve(XmlElement referrer, String set, String attribute) {
        String reference = referrer.attribute(attribute);
        return find(referrer, set, reference)
                .orElseThrow(
                        () -> new UnsupportedException(referrer, attribute + " '" + reference + "' is not defined"));
    }

    /** A relative reference is tried in the referrer's space system, and then in each one above it. */
    private Optional<XmlElement> find(XmlElement referrer, String set, String reference) {
        String system = reference.startsWith("/") ? "" : pathOf(referrer);
        while (true) {
            XmlElement found = byPath.get(set + normalised(system + "/" + reference));
            if (found != null || system.isEmpty()) {
                return Optional.ofNullable(found);
            }
            system = system.substring(0, system.lastIndexOf('/'));
        }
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

    private static String pathOf(@Nullable XmlElement element) {
        if (element == null) {
            return "";
        }
        return pathOf(element.parent) + (element.tag.equals("SpaceSystem") ? "/" + element.attribute("name") : "");
    }
}
