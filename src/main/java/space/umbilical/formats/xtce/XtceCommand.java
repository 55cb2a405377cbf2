package space.umbilical.formats.xtce;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.definition.Expression;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts one XTCE meta-command, with everything that it inherits, to a command. */
public final class XtceCommand implements XtceContainer.Direction {
    /** The name of the AncillaryData that describes, in YAML, the checksum at the end of a command. */
    public static final String TRAILER = "umbilical-trailer";

    private static final String HEADER = "space-packet";
    private static final int MAX_ANCESTORS = 32;
    private static final int ACK_BIT = 52;

    private final XtceIndex index;
    private final Map<String, XmlElement> arguments = new HashMap<>();
    private final Map<String, XmlElement> assignments = new HashMap<>();
    private final Set<String> hazards = new LinkedHashSet<>();

    private XtceCommand(XtceIndex index) {
        this.index = index;
    }

    /** Throws {@link UnsupportedException} if any part of the command could not be encoded correctly. */
    static Tree.Mapping read(XmlElement element, XtceIndex index) {
        return new XtceCommand(index).command(element);
    }

    private Tree.Mapping command(XmlElement element) {
        if (!element.tag.equals("MetaCommand")) {
            throw element.unsupported();
        }
        inherit(element, 0);
        XtceContainer container = new XtceContainer(containerOf(element), index, this);
        assignments.values().stream().findFirst().ifPresent(unused -> {
            throw new UnsupportedException(
                    unused, "the argument " + unused.attribute("argumentName") + " is not in the command");
        });
        container.match.forEach((name, values) -> container.placed.stream()
                .map(XtceContainer.PlacedField::field)
                .filter(field -> field.text("name").equals(name) && values.isSingle())
                .findFirst()
                .orElseThrow(() -> new UnsupportedException(
                        element, "its restriction gives " + name + " no single value at a fixed place"))
                .with("value", values)
                .entries()
                .remove("default"));
        List<Tree.Mapping> fields = container.layoutEntries;
        Tree.Mapping command = Tree.Mapping.at(element.location)
                .with("description", element.text("LongDescription"))
                .with("hazard", String.join(" ", hazards));
        SpacePacketHeader header = new SpacePacketHeader(container.placed);
        Tree.Mapping trailer = XtceField.extensionKeys(element, TRAILER);
        if (header.isPresent()) {
            boolean hasLengthRole = header.at(32, 16).orElseThrow().has("length");
            header.assignRoles(fields);
            acknowledgements(header, element).ifPresent(fields::add);
            if (!hasLengthRole) {
                index.builder
                        .tree
                        .getOrCreate("headers")
                        .getOrCreate(HEADER)
                        .with(
                                "assumed",
                                "XTCE does not say what a control system adds to a command. The length and the sequence count of a space packet are filled in, and no checksum is added.");
                command.with("header", HEADER);
            }
        }
        if (trailer.has("name")) {
            fields.add(trailer);
        }
        return command.with("fields", fields);
    }

    /**
     * Finds the command's container. A command that only assigns arguments may use the container of its base command.
     */
    private XmlElement containerOf(XmlElement element) {
        Optional<XmlElement> own = element.child("CommandContainer");
        Optional<XmlElement> base = element.child("BaseMetaCommand").map(index::command);
        if (own.isPresent()
                && own.get().child("BaseContainer").isEmpty()
                && base.flatMap(found -> found.child("CommandContainer"))
                        .filter(found -> !found.children("EntryList").isEmpty())
                        .isPresent()) {
            throw new UnsupportedException(
                    own.get(),
                    "it has no BaseContainer, so it is unclear whether the entries of its base command come first");
        }
        return own.orElseGet(() ->
                containerOf(base.orElseThrow(() -> new UnsupportedException(element, "it has no CommandContainer"))));
    }

    private void inherit(XmlElement command, int ancestors) {
        if (ancestors > MAX_ANCESTORS) {
            throw new UnsupportedException(command, "the command inherits from itself");
        }
        command.child("BaseMetaCommand").ifPresent(base -> {
            inherit(index.command(base), ancestors + 1);
            base.children("ArgumentAssignmentList")
                    .forEach(assignment -> assignments.put(assignment.attribute("argumentName"), assignment));
        });
        for (XmlElement part : command.children()) {
            switch (part.tag) {
                case "BaseMetaCommand", "CommandContainer", "SystemName" -> {}
                case "ArgumentList" ->
                    part.children().forEach(argument -> arguments.put(argument.attribute("name"), argument));
                case "DefaultSignificance" -> {
                    String level = part.attribute("consequenceLevel", "normal");
                    if (!level.matches("normal|none")) {
                        hazards.add(part.attribute("reasonForWarning", "Its significance is " + level + "."));
                    }
                }
                case "TransmissionConstraintList", "ContextSignificanceList", "Interlock" -> {
                    index.notice(part, part.tag + " is not checked, so its commands must be armed");
                    hazards.add("Its definition has a " + part.tag + " in line " + part.location.line()
                            + ", which you must check yourself.");
                }
                case "VerifierSet", "ParameterToSetList", "ParametersToSuspendAlarmsOnSet" ->
                    index.notice(part, part.tag + " is not applied");
                default -> throw part.unsupported();
            }
        }
    }

    /**
     * A derived field for the PUS acknowledge flags. It is named 'ack', because command verification looks for that
     * name.
     */
    private static Optional<Tree.Mapping> acknowledgements(SpacePacketHeader header, XmlElement element) {
        Tree.Mapping ack = Tree.Mapping.at(element.location).with("name", "ack").with("title", "Acknowledge flags");
        if (header.at(ACK_BIT + 4, 8).isEmpty()
                || header.at(ACK_BIT + 12, 8).isEmpty()
                || header.constant(4, 1).orElse(1) == 0
                || header.at(ACK_BIT, 4)
                        .filter(field -> field.text("name").equals("ack"))
                        .isPresent()) {
            return Optional.empty();
        }
        return header.constant(ACK_BIT, 4).stream()
                .mapToObj(flags -> ack.with("formula", flags))
                .findFirst()
                .or(() -> header.at(ACK_BIT, 4)
                        .map(field -> ack.with("formula", Expression.nameInFormula(field.text("name"), true))));
    }

    @Override
    public XtceIndex.Item item(XmlElement referrer) {
        String reference = referrer.attribute("argumentRef", "");
        if (reference.isEmpty()) {
            return index.parameter(referrer);
        }
        String name = arguments.containsKey(reference) ? reference : reference.replaceFirst("\\..*", "");
        XmlElement argument = arguments.get(name);
        if (argument == null) {
            throw new UnsupportedException(referrer, "argumentRef '" + reference + "' is not defined");
        }
        return index.member(
                new XtceIndex.Item(name, argument, index.type(argument, "argumentTypeRef")),
                reference.substring(name.length()),
                referrer);
    }

    @Override
    public List<Tree.Mapping> complete(XtceIndex.Item item, XtceField source, XtceConditions conditions) {
        return XtceArgument.complete(item, source, assignments.remove(item.name()), index);
    }
}
