package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.DisabledItem;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Tree;

/** Imports one or several XTCE files as one definition tree. */
public final class XtceReader {
    /** The key under 'telemetry' by which an overlay chooses among the root containers. */
    public static final String ROOT_KEY = "rootContainer";

    private final ImportBuilder builder;
    private final XtceIndex index;

    private XtceReader(List<XmlElement> roots, String name, List<DefinitionError> notices) {
        builder = new ImportBuilder(Tree.Mapping.at(roots.get(0).location).with("name", name), notices);
        index = new XtceIndex(roots, builder);
    }

    /** Whether these are XTCE files. Some of several may be damaged so badly that only their names tell. */
    public static boolean isXtce(List<SourceFile> files) {
        return files.stream()
                .allMatch(
                        file -> isXml(file) || (files.size() > 1 && file.name().matches("(?i).*\\.(xml|xtce)")));
    }

    public static boolean isXml(SourceFile file) {
        return file.text().stripLeading().startsWith("<");
    }

    /**
     * Reads files that may refer to each other. Among several files, one that is not XTCE is left out with a notice.
     *
     * @param rootContainer the container that all packets inherit from; empty to take all that can share a link
     */
    public static Tree.Mapping read(List<SourceFile> files, String rootContainer, List<DefinitionError> notices) {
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
            return new XtceReader(roots, instrumentName(roots), notices).definition(rootContainer);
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

    private Tree.Mapping definition(String rootContainer) {
        new XtceTelemetry(index, rootContainer).read();
        index.commands.stream()
                .filter(command -> !command.isTrue("abstract", false))
                .forEach(command -> builder.add(
                        DisabledItem.Kind.COMMAND,
                        index.nameOf(command),
                        command.attribute("shortDescription", ""),
                        () -> index.withQualifiedName(XtceCommand.read(command, index), command)));
        return builder.finish("default");
    }
}
