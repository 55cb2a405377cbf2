package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.DisabledItem;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Tree;

/** Imports one or several XTCE files as one definition tree. */
public final class XtceReader {
    static final String HEADER = "ccsds";

    private final ImportBuilder builder;
    private final XtceIndex index;

    private XtceReader(List<XmlElement> roots, String name, List<DefinitionError> notices) {
        builder = new ImportBuilder(Tree.Mapping.at(roots.get(0).location).with("name", name), notices);
        index = new XtceIndex(roots, builder);
    }

    public static boolean isXml(SourceFile file) {
        return file.text().stripLeading().startsWith("<");
    }

    /** Reads files that may refer to each other. Among several files, one that is not XTCE is left out with a notice. */
    public static Tree.Mapping read(List<SourceFile> files, List<DefinitionError> notices) {
        List<XmlElement> roots = new ArrayList<>();
        for (SourceFile file : files) {
            try {
                roots.add(spaceSystem(file));
            } catch (UnsupportedException e) {
                notices.add(e.toNotice("", files.size() > 1 ? "; the file is left out" : ""));
            }
        }
        if (roots.isEmpty()) {
            throw new DefinitionErrorsException(notices);
        }
        try {
            return new XtceReader(roots, instrumentName(roots), notices).definition();
        } catch (UnsupportedException e) {
            notices.add(e.toNotice("", ""));
            throw new DefinitionErrorsException(notices);
        }
    }

    private static XmlElement spaceSystem(SourceFile file) {
        XmlElement root = XmlElement.parse(file);
        if (!root.tag.equals("SpaceSystem")) {
            throw new UnsupportedException(root, "this is not XTCE: it starts with " + root.tag + ", not SpaceSystem");
        }
        if (root.attribute("name", "").isEmpty()) {
            throw new UnsupportedException(root, "SpaceSystem has no name");
        }
        return root;
    }

    /**
     * The name of the largest space system. The user's overlay is saved under this name, so it must not depend on how
     * the folder is reached, and folders of different missions are often called the same.
     */
    private static String instrumentName(List<XmlElement> roots) {
        return Collections.max(roots, Comparator.comparingLong(XmlElement::size))
                .attribute("name");
    }

    private Tree.Mapping definition() {
        Map<XmlElement, XtcePacket> packets = new LinkedHashMap<>();
        Set<XmlElement> parts = referencedContainers();
        for (XmlElement container : index.containers) {
            boolean restricted = container
                    .child("BaseContainer")
                    .flatMap(base -> base.child("RestrictionCriteria"))
                    .isPresent();
            try {
                if (!container.isTrue("abstract", false) && (restricted || !parts.contains(container))) {
                    packets.put(container, new XtcePacket(container, index));
                }
            } catch (UnsupportedException e) {
                builder.disable(DisabledItem.Kind.PACKET, index.nameOf(container), titleOf(container), e);
            }
        }
        List<Tree.Mapping> header = packets.values().stream()
                .map(XtcePacket::header)
                .filter(fields -> !fields.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (!header.isEmpty()) {
            builder.tree.getOrCreate("telemetry").with("header", HEADER);
            builder.tree.getOrCreate("headers").getOrCreate(HEADER).with("fields", header);
        }
        Set<XmlElement> streamed =
                index.streamReferences.stream().flatMap(this::referenced).collect(Collectors.toSet());
        packets.forEach((container, packet) ->
                builder.add(DisabledItem.Kind.PACKET, index.nameOf(container), titleOf(container), () -> {
                    // Containers such as tables and logs do not arrive as packets. If they were kept, any noise on the
                    // link would match them.
                    if (!header.isEmpty()
                            && !packet.primaryHeader.isPresent()
                            && !streamed.isEmpty()
                            && (streamed.contains(packet.container.root) || packet.container.match.isEmpty())) {
                        throw new UnsupportedException(
                                container, "it is not a space packet, so it belongs to a different stream");
                    }
                    return index.withQualifiedName(packet.packet(header), container);
                }));
        index.commands.stream()
                .filter(command -> !command.isTrue("abstract", false))
                .forEach(command -> builder.add(
                        DisabledItem.Kind.COMMAND,
                        index.nameOf(command),
                        titleOf(command),
                        () -> index.withQualifiedName(XtceCommand.read(command, index), command)));
        return builder.finish("default");
    }

    private static String titleOf(XmlElement element) {
        return element.attribute("shortDescription", "");
    }

    /** The containers that others inherit from or include. Many files do not mark them abstract. */
    private Set<XmlElement> referencedContainers() {
        return index.containers.stream()
                .flatMap(container -> Stream.concat(
                        container.child("BaseContainer").stream(), container.children("EntryList").stream()))
                .flatMap(this::referenced)
                .collect(Collectors.toSet());
    }

    private Stream<XmlElement> referenced(XmlElement reference) {
        try {
            return index.findContainer(reference).stream();
        } catch (UnsupportedException ambiguous) {
            return Stream.empty(); // It is reported with the container that holds the reference.
        }
    }
}
