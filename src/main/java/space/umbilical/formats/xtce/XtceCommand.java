package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Expression;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts one XTCE meta-command, with everything that it inherits, to a command. */
public final class XtceCommand implements XtceContainer.Direction {
    /** The name of the AncillaryData that describes, in YAML, the checksum at the end of a command. */
    public static final String TRAILER = "umbilical-trailer";

    private static final String HEADER = "space-packet";

    private static final int ACK_BIT = 52;

    private final XtceIndex index;
    private final Map<String, XmlElement> arguments = new HashMap<>();
    private final List<XmlElement> ancestry = new ArrayList<>();

    /** The assignments by the argument that they fix. */
    private final Map<XmlElement, XmlElement> assignments = new LinkedHashMap<>();

    /** The arguments that an entry refers to. */
    private final Set<XmlElement> used = new HashSet<>();

    /** The assignments to the argument of the present entry, by the name of the argument or of its member. */
    private final Map<String, XmlElement> assigned = new HashMap<>();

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
        ancestry.addAll(index.commandAncestry(element));
        ancestry.forEach(this::inherit);
        CommandInheritance inheritance = CommandInheritance.of(ancestry, index);
        XtceContainer container = new XtceContainer(inheritance.containers(), index, this, false);
        assignments.forEach((argument, assignment) -> {
            if (!used.contains(argument)) {
                index.notice(
                        assignment,
                        "the argument " + argument.attribute("name") + " is in no container, so its value is not sent");
            }
        });
        if (!inheritance.doubt().isEmpty()) {
            index.builder.notice(element.location, index.nameOf(element), inheritance.doubt());
        }
        container.match.forEach((name, values) -> container.placed.stream()
                .map(XtceContainer.PlacedField::field)
                .filter(field -> field.text("name").equals(name) && values.isSingle())
                .findFirst()
                .orElseThrow(() -> new UnsupportedException(
                        element, "its restriction gives " + name + " no single value at a fixed place"))
                .with("value", values)
                .entries()
                .remove("default"));
        container.padToWholeBytes();
        List<Tree.Mapping> fields = container.layoutEntries;
        Tree.Mapping command = Tree.Mapping.at(element.location)
                .with("description", element.text("LongDescription"))
                .with("assumed", inheritance.doubt())
                .with("hazard", String.join(" ", hazards));
        SpacePacketHeader header = new SpacePacketHeader(container, true);
        Tree.Mapping trailer = XtceField.extensionKeys(element, TRAILER);
        if (header.isPresent()) {
            boolean hasLengthRole = header.at(32, 16).orElseThrow().has("length");
            String stated = header.at(32, 16).orElseThrow().text("value");
            if (!stated.matches("0?")
                    && !hasLengthRole
                    && !stated.equals(String.valueOf((container.bits() + 7) / 8 - 7))) {
                index.builder.notice(
                        element.location,
                        index.nameOf(element),
                        "its packet data length is given as " + stated
                                + ", but the real length is sent. Check whether the command needs a checksum");
            }
            header.assignRoles();
            acknowledgements(header, element).ifPresent(fields::add);
            if (!hasLengthRole) {
                index.builder
                        .tree
                        .getOrCreate("headers")
                        .getOrCreate(HEADER)
                        .with(
                                "assumed",
                                "XTCE does not say what a control system adds to a command. The length and the sequence count of a space packet are filled in. A checksum is added only if an overlay gives one.");
                command.with("header", HEADER);
            }
        }
        if (trailer.has("name")) {
            fields.add(trailer);
        }
        return command.with("fields", fields);
    }

    private void inherit(XmlElement command) {
        command.child("BaseMetaCommand")
                .ifPresent(base -> base.children("ArgumentAssignmentList").forEach(this::assign));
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

    private void assign(XmlElement assignment) {
        String name = assignment.attribute("argumentName");
        XmlElement argument = arguments.get(name);
        if (argument == null) {
            // The command's own argument is declared after the assignment.
            argument = ancestry.stream()
                    .flatMap(command -> command.children("ArgumentList").stream())
                    .filter(candidate -> candidate.attribute("name").equals(name))
                    .findFirst()
                    .orElseThrow(() ->
                            new UnsupportedException(assignment, "the argument " + name + " is not in the command"));
        }
        assignments.put(argument, assignment);
    }

    /** An argument hides one of the same name in a base command, but not for the entries of that base command. */
    private @Nullable XmlElement argument(String name, XmlElement referrer) {
        XmlElement found = null;
        for (XmlElement command : ancestry) {
            for (XmlElement argument : command.children("ArgumentList")) {
                found = argument.attribute("name").equals(name) ? argument : found;
            }
            if (found != null && referrer.isInside(command)) {
                break;
            }
        }
        return found;
    }

    private void assign(XtceIndex.Item item, XmlElement assignment) {
        assigned.put(item.name(), assignment);
        if (item.type().tag.startsWith("Aggregate")) {
            String text = assignment.attribute("argumentValue");
            if (!XtceValues.isValueOf(text, item.type())) {
                throw new UnsupportedException(assignment, "'" + text + "' is not a value of " + item.name());
            }
            for (XtceIndex.Item member : index.members(item)) {
                String name = member.declaration().attribute("name");
                assign(
                        member,
                        assignment.with(
                                "argumentValue", XtceValues.member(text, name).orElse(member.initialValue())));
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
    public boolean fillsGaps() {
        return true;
    }

    @Override
    public XtceIndex.Item item(XmlElement referrer) {
        String reference = referrer.attribute("argumentRef", "");
        if (reference.isEmpty()) {
            if (referrer.tag.endsWith("Entry")) {
                assigned.clear();
            }
            return index.parameter(referrer);
        }
        String name = arguments.containsKey(reference) ? reference : reference.replaceFirst("\\..*", "");
        XmlElement argument = argument(name, referrer);
        if (argument == null) {
            throw new UnsupportedException(referrer, "argumentRef '" + reference + "' is not defined");
        }
        XtceIndex.Item whole = new XtceIndex.Item(name, argument, index.type(argument, "argumentTypeRef"));
        if (referrer.tag.endsWith("Entry")) {
            used.add(argument);
            assigned.clear();
            Optional.ofNullable(assignments.get(argument)).ifPresent(assignment -> assign(whole, assignment));
        }
        return index.member(whole, reference.substring(name.length()), referrer);
    }

    @Override
    public List<Tree.Mapping> complete(XtceIndex.Item item, XtceField source, XtceConditions conditions) {
        return XtceArgument.complete(item, source, assigned.get(item.name()), index);
    }
}
