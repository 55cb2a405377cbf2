package space.umbilical.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Mistake;

/** The parameters, types and containers of an XTCE file's space systems, and the references between them. */
final class XtceIndex {
    private final Map<String, XmlElement> byPath = new HashMap<>();
    private final Map<String, Integer> nameUses = new HashMap<>();
    private final List<XmlElement> containers = new ArrayList<>();

    private final List<Mistake> notices;

    XtceIndex(XmlElement root, List<Mistake> notices) {
        this.notices = notices;
        add(root);
    }

    void notice(XmlElement element, String text) {
        notices.add(new Mistake(element.location, "", text));
    }

    List<XmlElement> containers() {
        return containers;
    }

    XmlElement container(XmlElement referrer) {
        return resolve(referrer, "ContainerSet", "containerRef");
    }

    Optional<XmlElement> findContainer(XmlElement referrer) {
        return find(referrer, "ContainerSet", referrer.attribute("containerRef"));
    }

    XmlElement parameter(XmlElement referrer) {
        return resolve(referrer, "ParameterSet", "parameterRef");
    }

    XmlElement type(XmlElement parameter) {
        return resolve(parameter, "ParameterTypeSet", "parameterTypeRef");
    }

    /** The plain name, or the whole path where two space systems use that name. */
    String nameOf(XmlElement item) {
        String name = item.attribute("name");
        return nameUses.getOrDefault(requireNonNull(item.parent).tag + name, 0) > 1 ? pathOf(item) + "/" + name : name;
    }

    private void add(XmlElement system) {
        for (XmlElement part : system.children()) {
            switch (part.tag) {
                case "SpaceSystem" -> add(part);
                case "TelemetryMetaData" -> part.children().forEach(this::addSet);
                default -> leaveOut(part);
            }
        }
    }

    private void addSet(XmlElement set) {
        if (!Set.of("ParameterTypeSet", "ParameterSet", "ContainerSet").contains(set.tag)) {
            leaveOut(set);
            return;
        }
        for (XmlElement item : set.children()) {
            String name = item.attribute("name", "");
            if (byPath.putIfAbsent(set.tag + pathOf(item) + "/" + name, item) != null && !name.isEmpty()) {
                throw new XmlElement.Unsupported(item, "'" + name + "' is defined twice");
            }
            nameUses.merge(set.tag + name, 1, Integer::sum);
            if (item.tag.equals("SequenceContainer")) {
                containers.add(item);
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
                        () -> new XmlElement.Unsupported(referrer, attribute + " '" + reference + "' is not defined"));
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
