package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.List;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.PusVerification;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts one XTCE sequence container to a telemetry packet. */
final class XtcePacket implements XtceContainer.Direction {
    private static final int SERVICE_BIT = 56;

    final XtceContainer container;
    final SpacePacketHeader primaryHeader;

    private final XmlElement element;
    private final XtceIndex index;

    /** Throws {@link UnsupportedException} if any part of the container could not be read correctly. */
    XtcePacket(XmlElement element, XtceIndex index) {
        this.element = element;
        this.index = index;
        container = new XtceContainer(element, index, this);
        primaryHeader = new SpacePacketHeader(container.placed);
        if (primaryHeader.isPresent()) {
            primaryHeader.assignRoles(container.layoutEntries);
        }
    }

    /** The fields of the primary header, or an empty list if the packet has none. */
    List<Tree.Mapping> header() {
        List<Tree.Mapping> fields = container.placed.stream()
                .takeWhile(field -> field.offset() < SpacePacketHeader.HEADER_END)
                .map(XtceContainer.PlacedField::field)
                .toList();
        return primaryHeader.isPresent() && fields.equals(container.layoutEntries.subList(0, fields.size()))
                ? fields
                : List.of();
    }

    /** @param shared the fields of the default header. A packet that starts differently gets no header. */
    Tree.Mapping packet(List<Tree.Mapping> shared) {
        Tree.Mapping packet = Tree.Mapping.at(element.location).with("description", element.text("LongDescription"));
        boolean hasDefaultHeader = !shared.isEmpty() && header().equals(shared);
        packet.with("header", hasDefaultHeader ? XtceReader.HEADER : "none");
        container.match.forEach((name, values) -> packet.getOrCreate("match")
                .with(
                        name,
                        values.intervals().stream()
                                .map(range -> new Ranges(List.of(range)).toString())
                                .toList()));
        element.child("DefaultRateInStream")
                .filter(rate -> rate.attribute("basis", "perSecond").equals("perSecond"))
                .map(rate -> rate.number(rate.attribute("minimumValue", "0")).doubleValue())
                .filter(rate -> rate > 1e-6 && rate <= 1000)
                .ifPresent(rate -> packet.with("every", Math.round(1000 / rate) + " ms"));
        List<Tree.Mapping> fields = new ArrayList<>(
                container.layoutEntries.subList(hasDefaultHeader ? shared.size() : 0, container.layoutEntries.size()));
        boolean echoes = container.placed.stream()
                .anyMatch(field -> field.offset() + field.bits() >= container.ownStart + Integer.SIZE);
        if (primaryHeader.isPresent() && requiredByte(SERVICE_BIT) == 1 && container.ownStart > SERVICE_BIT && echoes) {
            PusVerification.report(packet, requiredByte(SERVICE_BIT + 8), container.ownStart, fields);
        }
        return packet.with("fields", fields);
    }

    @Override
    public XtceIndex.Item item(XmlElement referrer) {
        return index.parameter(referrer);
    }

    @Override
    public List<Tree.Mapping> complete(XtceIndex.Item item, XtceField source, XtceConditions conditions) {
        // These conditions may refer to other packets, so they do not depend on the parameter's position in this one.
        XtceConditions globalConditions = new XtceConditions(index::parameter, name -> name);
        Tree.Mapping field = source.field.with("qualifiedName", index.qualifiedParameter(source.field.text("name")));
        item.declaration().allowChildren("ParameterProperties");
        item.declaration().child("ParameterProperties").ifPresent(properties -> {
            properties.allowChildren("SystemName", "PhysicalAddressSet", "ValidityCondition", "TimeAssociation");
            properties
                    .child("ValidityCondition")
                    .ifPresent(condition -> field.with("valid", globalConditions.formula(condition)));
        });
        field.with(
                "cases",
                source.contextCalibrators().stream()
                        .map(calibrator -> Tree.Mapping.at(calibrator.location)
                                .with("when", globalConditions.formula(calibrator.required("ContextMatch")))
                                .with("calibration", XtceCalibrator.read(calibrator.required("Calibrator"))))
                        .toList());
        item.type()
                .child("ValidRange")
                .ifPresent(range ->
                        index.notice(range, "ValidRange is not applied: values outside it are shown like any other"));
        XtceAlarm.limit(item.type(), source, globalConditions)
                .ifPresent(limit -> index.builder.limits.put(field.text("name"), limit));
        return List.of(field);
    }

    /** The value that the packet requires of the byte at this bit offset, or -1 if it requires no single value. */
    private long requiredByte(int bit) {
        return primaryHeader
                .at(bit, 8)
                .map(field -> container.match.get(field.text("name")))
                .filter(Ranges::isSingle)
                .map(values -> values.lowest().longValue())
                .orElse(-1L);
    }
}
