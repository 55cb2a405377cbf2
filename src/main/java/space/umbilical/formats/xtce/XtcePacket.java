package space.umbilical.formats.xtce;

import java.util.ArrayList;
import java.util.List;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.PusVerification;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** One XTCE sequence container as a telemetry packet. */
final class XtcePacket implements XtceContainer.Direction {
    private static final int SERVICE_BIT = 56;

    final XtceContainer container;
    final SpacePacketHeader start;

    private final XmlElement element;
    private final XtceIndex index;

    /** Throws {@link UnsupportedException} if anything in it would be misread. */
    XtcePacket(XmlElement element, XtceIndex index) {
        this.element = element;
        this.index = index;
        container = new XtceContainer(element, index, this);
        start = new SpacePacketHeader(container.placed);
        if (start.isOne()) {
            start.assignRoles(container.lines);
        }
    }

    /** The lines of its primary header, if it has one. */
    List<Tree.Mapping> header() {
        List<Tree.Mapping> fields = container.placed.stream()
                .takeWhile(field -> field.offset() < SpacePacketHeader.HEADER_END)
                .map(XtceContainer.Placed::field)
                .toList();
        return start.isOne() && fields.equals(container.lines.subList(0, fields.size())) ? fields : List.of();
    }

    /** @param shared the lines that the usual header has; a packet that starts otherwise has none */
    Tree.Mapping packet(List<Tree.Mapping> shared) {
        Tree.Mapping packet = Tree.Mapping.at(element.location).with("description", element.text("LongDescription"));
        boolean usual = !shared.isEmpty() && header().equals(shared);
        packet.with("header", usual ? XtceReader.HEADER : "none");
        container.match.forEach((name, values) -> packet.open("match")
                .with(
                        name,
                        values.intervals().stream()
                                .map(one -> new Ranges(List.of(one)).toString())
                                .toList()));
        element.child("DefaultRateInStream")
                .filter(rate -> rate.attribute("basis", "perSecond").equals("perSecond"))
                .map(rate -> rate.number(rate.attribute("minimumValue", "0")).doubleValue())
                .filter(rate -> rate > 1e-6 && rate <= 1000)
                .ifPresent(rate -> packet.with("every", Math.round(1000 / rate) + " ms"));
        List<Tree.Mapping> fields =
                new ArrayList<>(container.lines.subList(usual ? shared.size() : 0, container.lines.size()));
        boolean echoes = container.placed.stream()
                .anyMatch(field -> field.offset() + field.bits() >= container.ownStart + Integer.SIZE);
        if (start.isOne() && matched(SERVICE_BIT) == 1 && container.ownStart > SERVICE_BIT && echoes) {
            PusVerification.report(packet, matched(SERVICE_BIT + 8), container.ownStart, fields);
        }
        return packet.with("fields", fields);
    }

    @Override
    public XtceIndex.Item item(XmlElement referrer) {
        return index.parameter(referrer);
    }

    @Override
    public List<Tree.Mapping> complete(XtceIndex.Item item, XtceField read, XtceConditions conditions) {
        // These may depend on other packets, and are the same wherever the parameter stands.
        XtceConditions anywhere = new XtceConditions(index::parameter, name -> name);
        Tree.Mapping field = read.field;
        item.declaration().allow("ParameterProperties");
        item.declaration().child("ParameterProperties").ifPresent(properties -> {
            properties.allow("SystemName", "PhysicalAddressSet", "ValidityCondition", "TimeAssociation");
            properties
                    .child("ValidityCondition")
                    .ifPresent(condition -> field.with("valid", anywhere.formula(condition)));
        });
        field.with(
                "cases",
                read.contextCalibrators().stream()
                        .map(one -> Tree.Mapping.at(one.location)
                                .with("when", anywhere.formula(one.required("ContextMatch")))
                                .with("calibration", XtceCalibrator.read(one.required("Calibrator"))))
                        .toList());
        item.type()
                .child("ValidRange")
                .ifPresent(range ->
                        index.notice(range, "ValidRange is not applied: values outside it are shown like any other"));
        XtceAlarm.limit(item.type(), read, anywhere)
                .ifPresent(limit -> index.result.limits.put(field.text("name"), limit));
        return List.of(field);
    }

    /** The one value that the byte at that bit must have, or -1. */
    private long matched(int bit) {
        return start.at(bit, 8)
                .map(field -> container.match.get(field.text("name")))
                .filter(Ranges::isSingle)
                .map(values -> values.lowest().longValue())
                .orElse(-1L);
    }
}
