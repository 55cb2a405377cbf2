package space.umbilical.formats.xtce;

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

/** Imports an XTCE file as a definition tree. */
public final class XtceReader {
    static final String HEADER = "ccsds";

    private final ImportBuilder builder;
    private final XtceIndex index;

    private XtceReader(XmlElement root, List<DefinitionError> notices) {
        builder = new ImportBuilder(Tree.Mapping.at(root.location).with("name", root.attribute("name")), notices);
        index = new XtceIndex(root, builder);
    }

    public static Tree.Mapping read(SourceFile file, List<DefinitionError> notices) {
        XmlElement root = XmlElement.parse(file);
        try {
            if (!root.tag.equals("SpaceSystem")) {
                throw new UnsupportedException(
                        root, "this is not XTCE: it starts with " + root.tag + ", not SpaceSystem");
            }
            return new XtceReader(root, notices).definition();
        } catch (UnsupportedException e) {
            notices.add(e.toNotice("", ""));
            throw new DefinitionErrorsException(notices);
        }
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
        Set<XmlElement> streamed = index.streamReferences.stream()
                .flatMap(reference -> index.findContainer(reference).stream())
                .collect(Collectors.toSet());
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
                    return packet.packet(header);
                }));
        index.commands.stream()
                .filter(command -> !command.isTrue("abstract", false))
                .forEach(command -> builder.add(
                        DisabledItem.Kind.COMMAND,
                        index.nameOf(command),
                        titleOf(command),
                        () -> XtceCommand.read(command, index)));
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
                .flatMap(reference -> index.findContainer(reference).stream())
                .collect(Collectors.toSet());
    }
}
