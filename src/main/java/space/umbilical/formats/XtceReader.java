package space.umbilical.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.definition.Mistake;
import space.umbilical.definition.MistakesException;

/**
 * XTCE telemetry as the tree that a YAML definition would give, so that checks and overlays apply to both. A container
 * that uses something unsupported is left out whole, with a notice, and its packets are then reported as unknown.
 */
final class XtceReader {
    /** Bit offsets in the primary header of CCSDS 133.0-B. XTCE itself does not say which field gives the length. */
    private static final int SEQUENCE_FLAGS = 16;

    private static final int SEQUENCE_COUNT = 18;
    private static final int DATA_LENGTH = 32;
    private static final int HEADER_END = 48;

    private final XtceIndex index;
    private final List<Mistake> notices;
    private final Map<XmlElement, XtceParameter> parameters = new HashMap<>();
    private final Tree.Mapping limits;
    private List<Tree.Mapping> header = List.of();

    private XtceReader(XmlElement root, List<Mistake> notices) {
        index = new XtceIndex(root, notices);
        limits = Tree.Mapping.at(root.location);
        this.notices = notices;
    }

    static Tree.Mapping read(SourceFile file, List<Mistake> notices) {
        XmlElement root = XmlElement.parse(file);
        try {
            if (!root.tag.equals("SpaceSystem")) {
                throw new XmlElement.Unsupported(
                        root, "this is not XTCE: it starts with " + root.tag + ", not SpaceSystem");
            }
            return new XtceReader(root, notices).definition(root);
        } catch (XmlElement.Unsupported e) {
            notices.add(new Mistake(e.location, "", String.valueOf(e.getMessage())));
            throw new MistakesException(notices);
        }
    }

    private Tree.Mapping definition(XmlElement root) {
        List<Tree.Mapping> packets = new ArrayList<>();
        Set<XmlElement> parts = partsOfOthers();
        for (XmlElement container : index.containers()) {
            boolean restricted = container
                    .child("BaseContainer")
                    .flatMap(base -> base.child("RestrictionCriteria"))
                    .isPresent();
            if (container.isTrue("abstract", false) || (parts.contains(container) && !restricted)) {
                continue;
            }
            try {
                packets.add(packet(container));
            } catch (XmlElement.Unsupported e) {
                notices.add(new Mistake(
                        e.location, container.attribute("name", ""), e.getMessage() + "; the packet is left out"));
            }
        }
        if (packets.isEmpty()) {
            throw new XmlElement.Unsupported(root, "the file has no telemetry packet that can be read");
        }
        Tree.Mapping tree = Tree.Mapping.at(root.location);
        tree.put("name", root.attribute("name"));
        tree.put("packets", packets);
        if (!header.isEmpty()) {
            Tree.Mapping primary = Tree.Mapping.at(root.location);
            primary.put("fields", header);
            tree.put("headers", single("ccsds", primary));
            tree.put("telemetry", single("header", new Tree.Scalar("ccsds", root.location)));
        }
        if (!limits.entries().isEmpty()) {
            Tree.Mapping set = single("parameters", limits);
            set.put("name", "default");
            tree.put("limits", List.of(set));
        }
        return tree;
    }

    /** The containers that others inherit from or include. Many files do not mark them abstract. */
    private Set<XmlElement> partsOfOthers() {
        Set<XmlElement> parts = new HashSet<>();
        for (XmlElement container : index.containers()) {
            Stream<XmlElement> entries =
                    container.child("EntryList").stream().flatMap(list -> list.children().stream());
            for (XmlElement reference : Stream.concat(container.child("BaseContainer").stream(), entries)
                    .toList()) {
                if (!reference.attribute("containerRef", "").isEmpty()) {
                    index.findContainer(reference).ifPresent(parts::add);
                }
            }
        }
        return parts;
    }

    private Tree.Mapping packet(XmlElement element) {
        XtceContainer container = new XtceContainer(
                element, index, p -> parameters.computeIfAbsent(p, key -> new XtceParameter(key, index)));
        Tree.Mapping packet = Tree.Mapping.at(element.location);
        packet.put("name", index.nameOf(element));
        packet.put("title", element.attribute("shortDescription", ""));
        packet.put("description", element.text("LongDescription"));
        Tree.Mapping match = Tree.Mapping.at(element.location);
        container.match.forEach((name, values) -> match.put(
                name,
                values.intervals().stream()
                        .map(i -> new Tree.Scalar(
                                i.low().compareTo(i.high()) == 0 ? i.low().toString() : i.low() + ".." + i.high(),
                                element.location))
                        .toList()));
        packet.put("match", match);
        List<Tree.Mapping> fields =
                container.fields.stream().map(XtceContainer.Placed::field).toList();
        List<Tree.Mapping> primary = primaryHeader(container.fields);
        if (header.isEmpty()) {
            header = primary;
        }
        boolean shared = !primary.isEmpty() && primary.equals(header);
        packet.put("header", shared ? "" : "none");
        packet.put("fields", shared ? fields.subList(primary.size(), fields.size()) : fields);
        limits.entries().putAll(container.limits);
        return packet;
    }

    /** If the fields start like a space packet, gives those of its primary header their roles, and returns them. */
    private static List<Tree.Mapping> primaryHeader(List<XtceContainer.Placed> fields) {
        List<XtceContainer.Placed> start = fields.stream()
                .takeWhile(f -> f.offset() >= 0 && f.offset() < HEADER_END)
                .toList();
        if (start.stream()
                        .noneMatch(f -> f.offset() == DATA_LENGTH
                                && f.field().text("type").equals("u16"))
                || start.stream().noneMatch(f -> f.offset() == SEQUENCE_FLAGS)
                || start.stream().noneMatch(f -> f.bits() == 11)) {
            return List.of();
        }
        for (XtceContainer.Placed placed : start) {
            Tree.Mapping field = placed.field();
            if (placed.offset() == 0 && placed.bits() == 3) {
                field.put("value", "0");
            } else if (placed.offset() == SEQUENCE_COUNT && field.text("type").equals("u14")) {
                Tree.Mapping counter = Tree.Mapping.at(field.location());
                counter.put(
                        "per",
                        start.stream()
                                .filter(f -> f.bits() == 11)
                                .map(f -> new Tree.Scalar(f.field().text("name"), field.location()))
                                .toList());
                field.put("counter", counter);
            } else if (placed.offset() == DATA_LENGTH) {
                field.put("length", single("uncounted", new Tree.Scalar("7", field.location())));
            }
        }
        return start.stream().map(XtceContainer.Placed::field).toList();
    }

    private static Tree.Mapping single(String key, Tree value) {
        Tree.Mapping mapping = Tree.Mapping.at(value.location());
        mapping.put(key, value);
        return mapping;
    }
}
