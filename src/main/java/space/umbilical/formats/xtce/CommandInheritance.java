package space.umbilical.formats.xtce;

import java.util.List;
import java.util.stream.Stream;
import space.umbilical.formats.importing.UnsupportedException;

/**
 * The containers of a command, in the order of their entries. XTCE has two lines of inheritance, BaseMetaCommand and
 * BaseContainer. Many files give only the first, and Yamcs follows only that one.
 *
 * @param doubt why other programs may build other bytes; empty if the two lines agree
 */
record CommandInheritance(List<XmlElement> containers, String doubt) {

    /** @param ancestry the command, preceded by its base commands */
    static CommandInheritance of(List<XmlElement> ancestry, XtceIndex index) {
        List<XmlElement> own = ancestry.stream()
                .flatMap(command -> command.child("CommandContainer").stream())
                .toList();
        if (own.isEmpty()) {
            throw new UnsupportedException(ancestry.get(ancestry.size() - 1), "it has no CommandContainer");
        }
        List<XmlElement> byCommands = Stream.concat(
                        index.ancestry(own.get(0)).stream(), own.stream().skip(1))
                .distinct()
                .toList();
        List<XmlElement> byContainers = index.ancestry(own.get(own.size() - 1));
        // The containers of the base commands come before a line of containers that ends early.
        int top = byCommands.indexOf(byContainers.get(0));
        byContainers = Stream.concat(byCommands.stream().limit(Math.max(0, top)), byContainers.stream())
                .toList();
        if (withContent(byContainers).equals(withContent(byCommands))) {
            return new CommandInheritance(byCommands, "");
        }
        if (byCommands.containsAll(withContent(byContainers))) {
            return new CommandInheritance(
                    byCommands,
                    "Its BaseContainer skips the container of a base command. The entries of all its base commands are sent, as Yamcs does.");
        }
        return new CommandInheritance(
                byContainers,
                own.size() < ancestry.size()
                        ? ""
                        : "Its BaseContainer is not the container of its base command. The BaseContainer is followed, which Yamcs does not do.");
    }

    private static List<XmlElement> withContent(List<XmlElement> containers) {
        return containers.stream()
                .filter(container -> !container.children("EntryList").isEmpty()
                        || XtceIndex.restriction(container).isPresent())
                .toList();
    }
}
