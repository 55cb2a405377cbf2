package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Names;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Decides which XTCE containers are the packets of the link, and adds them to the import. */
final class XtceTelemetry {
    static final String HEADER = "ccsds";

    private final XtceIndex index;
    private final ImportBuilder builder;
    private final String rootContainer;
    private final List<XtcePacket> packets = new ArrayList<>();
    private final Set<XtcePacket> added = new LinkedHashSet<>();
    private final Set<XmlElement> streamed;
    private List<Tree.Mapping> header = List.of();

    /** @param rootContainer the container that all packets inherit from, or empty */
    XtceTelemetry(XtceIndex index, String rootContainer) {
        this.index = index;
        this.rootContainer = rootContainer;
        builder = index.builder;
        streamed = index.streamReferences.stream().flatMap(index::referenced).collect(Collectors.toSet());
    }

    void read() {
        for (XmlElement container : candidates()) {
            try {
                packets.add(new XtcePacket(container, index));
            } catch (UnsupportedException e) {
                builder.disable(DisabledItem.Kind.PACKET, index.nameOf(container), titleOf(container), e);
            }
        }
        Set<XmlElement> continuations = packets.stream()
                .flatMap(packet -> packet.container.continuations.stream())
                .collect(Collectors.toSet());
        packets.removeIf(packet -> continuations.contains(packet.element) && !packet.primaryHeader.isPresent());
        packets.stream()
                .filter(packet -> !packet.header().isEmpty())
                .findFirst()
                .ifPresent(this::shareHeader);
        // A packet that others inherit from keeps only the values that those do not take, so it comes after them.
        List<XtcePacket> general = packets.stream()
                .filter(packet -> !index.children(packet.element).isEmpty()
                        && packets.stream().anyMatch(other -> other.narrows(packet)))
                .sorted(Comparator.comparingInt(packet -> -packet.container.ancestry.size()))
                .toList();
        // Of two packets that fit equally well the first is chosen, and that should be the one with the APID.
        packets.stream()
                .filter(packet -> !general.contains(packet))
                .sorted(Comparator.comparing(
                        packet -> packet.primaryHeader.isPresent() && !packet.primaryHeader.isIdentified()))
                .forEach(this::add);
        for (XtcePacket packet : general) {
            if (added.stream().filter(other -> other.narrows(packet)).allMatch(packet::yieldTo)) {
                add(packet);
            }
        }
        // A header that no packet could use may be the very part that has an error.
        if (!header.isEmpty()
                && added.stream().noneMatch(packet -> packet.header().equals(header))) {
            builder.tree.mapping("headers").entries().remove(HEADER);
            builder.tree.entries().remove("telemetry");
        }
    }

    /** The containers that are not abstract. Many files do not mark those that others inherit from or include. */
    private List<XmlElement> candidates() {
        Set<XmlElement> included = index.containers.stream()
                .flatMap(container -> container.children("EntryList").stream())
                .filter(entry -> entry.tag.equals("ContainerRefEntry"))
                .flatMap(index::referenced)
                .collect(Collectors.toSet());
        Set<XmlElement> chosen = new HashSet<>();
        index.containers.stream()
                .filter(container -> rootContainer.equals(index.nameOf(container))
                        || rootContainer.equals(XtceIndex.qualifiedName(container)))
                .forEach(root -> addWithDescendants(root, chosen));
        if (chosen.isEmpty() && !rootContainer.isEmpty()) {
            throw new UnsupportedException(
                    builder.tree.location(),
                    "'%s': there is no container '%s'%s"
                            .formatted(
                                    XtceReader.ROOT_KEY,
                                    rootContainer,
                                    Names.suggestion(
                                            rootContainer,
                                            index.containers.stream()
                                                    .map(index::nameOf)
                                                    .toList())));
        }
        return index.containers.stream()
                .filter(container -> chosen.isEmpty() || chosen.contains(container))
                .filter(container -> chosen.size() == 1
                        || (!container.isTrue("abstract", false)
                                && (XtceIndex.restriction(container).isPresent()
                                        || (!included.contains(container)
                                                && index.children(container).isEmpty()))))
                .toList();
    }

    private void addWithDescendants(XmlElement container, Set<XmlElement> all) {
        if (all.add(container)) {
            index.children(container).forEach(child -> addWithDescendants(child, all));
        }
    }

    /** The default header also finds the packets that have no definition. Noise would pass for those without a version. */
    private void shareHeader(XtcePacket first) {
        header = first.header();
        builder.tree.getOrCreate("telemetry").with("header", HEADER);
        Tree.Mapping shared =
                builder.tree.getOrCreate("headers").getOrCreate(HEADER).with("fields", header);
        first.primaryHeader
                .version()
                .filter(zero -> packets.stream().allMatch(XtcePacket::allowsVersionZero))
                .ifPresent(zero -> shared.getOrCreate("match").with(zero.getKey(), zero.getValue()));
    }

    private void add(XtcePacket packet) {
        int before = builder.packets().size();
        builder.add(DisabledItem.Kind.PACKET, index.nameOf(packet.element), titleOf(packet.element), () -> {
            if (rootContainer.isEmpty() && isOfAnotherStream(packet)) {
                throw new UnsupportedException(
                        packet.element,
                        "%s, so it belongs to a different stream. To read that one, give an overlay with telemetry: {%s: %s}"
                                .formatted(
                                        header.isEmpty()
                                                ? "nothing tells it from another root container"
                                                : "it is not a space packet",
                                        XtceReader.ROOT_KEY,
                                        index.nameOf(root(packet))));
            }
            return index.withQualifiedName(packet.packet(header), packet.element);
        });
        if (builder.packets().size() > before) {
            added.add(packet);
        }
    }

    /** Containers such as tables and logs do not arrive as packets. If they were kept, any noise would match them. */
    private boolean isOfAnotherStream(XtcePacket packet) {
        boolean matchesAnything = packet.container.match.isEmpty();
        if (header.isEmpty()) {
            return matchesAnything
                    && added.stream()
                            .anyMatch(other -> other.container.match.isEmpty()
                                    && !root(other).equals(root(packet)));
        }
        return !packet.primaryHeader.isPresent()
                && (streamed.contains(root(packet))
                        || (matchesAnything && (!streamed.isEmpty() || !isInFileOfHeader(root(packet)))));
    }

    private boolean isInFileOfHeader(XmlElement container) {
        return container.location.file().equals(header.get(0).location().file());
    }

    private static XmlElement root(XtcePacket packet) {
        return packet.container.ancestry.get(0);
    }

    private static String titleOf(XmlElement element) {
        return element.attribute("shortDescription", "");
    }
}
