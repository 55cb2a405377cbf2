package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.PusVerification;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** Converts one XTCE sequence container to a telemetry packet. */
final class XtcePacket implements XtceContainer.Direction {
    private static final int SERVICE_BIT = 56;

    final XtceContainer container;
    final SpacePacketHeader primaryHeader;

    /** The values that the restrictions allow, including those that are left to other packets. */
    private final Map<String, Ranges> restricted;

    final XmlElement element;
    private final XtceIndex index;

    /** Throws {@link UnsupportedException} if any part of the container could not be read correctly. */
    XtcePacket(XmlElement element, XtceIndex index) {
        this.element = element;
        this.index = index;
        container = flatten();
        primaryHeader = new SpacePacketHeader(container, false);
        if (primaryHeader.isPresent()) {
            primaryHeader.assignRoles();
        }
        List.copyOf(container.placed).forEach(this::matchContent);
        restricted = Map.copyOf(container.match);
    }

    /** A restriction needs a fixed place. Behind an optional part, it has one if the restrictions decide on that part. */
    private XtceContainer flatten() {
        List<XmlElement> ancestry = index.ancestry(element);
        try {
            XtceContainer plain = new XtceContainer(ancestry, index, this, false);
            if (plain.match.keySet().stream()
                    .allMatch(name -> plain.placed.stream()
                            .anyMatch(field -> field.field().text("name").equals(name)))) {
                return plain;
            }
        } catch (UnsupportedException e) {
            // The cause may be a position behind an optional part. Any other cause is met again.
        }
        return new XtceContainer(ancestry, index, this, true);
    }

    /** Only integers identify a packet, so a required string or binary value is also read as integers. */
    private void matchContent(XtceContainer.PlacedField placed) {
        String name = placed.field().text("name");
        Ranges content = container.match.get(name);
        if (content == null || !placed.field().has("size") || !content.isSingle()) {
            return;
        }
        container.match.remove(name);
        int at = placed.offset();
        for (Tree.Mapping part : ImportBuilder.constant(
                element.location,
                name + ".bits",
                "",
                placed.bits(),
                content.lowest().toBigInteger())) {
            BigDecimal value = new BigDecimal(part.text("value"));
            part.entries().remove("value");
            container.match.put(part.text("name"), Ranges.between(value, value));
            container.layoutEntries.add(part.with("at", at).with("unlisted", true));
            at += Long.SIZE;
        }
    }

    /**
     * Leaves to a packet that inherits from this one the values that it takes. That is needed only if both are
     * identified by the same parameters, since otherwise the one with more parameters is chosen.
     *
     * @return whether any values are left for this packet
     */
    boolean yieldTo(XtcePacket descendant) {
        Map<String, Ranges> left = new HashMap<>();
        descendant.restricted.forEach((name, taken) ->
                left.put(name, XtceConditions.difference(requireNonNull(container.match.get(name)), taken)));
        left.values().removeIf(values -> values.intervals().isEmpty());
        if (left.size() == 1) {
            container.match.putAll(left);
        }
        return !left.isEmpty();
    }

    /** Whether this packet inherits from the other, and is identified by the same parameters. */
    boolean narrows(XtcePacket other) {
        return !equals(other)
                && container.ancestry.contains(other.element)
                && restricted.keySet().equals(other.restricted.keySet());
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

    /** Whether the packet can have version 0. */
    boolean allowsVersionZero() {
        return primaryHeader
                .version()
                .filter(zero -> !container
                        .match
                        .getOrDefault(zero.getKey(), zero.getValue())
                        .overlaps(zero.getValue()))
                .isEmpty();
    }

    /** @param shared the fields of the default header. A packet that starts differently gets no header. */
    Tree.Mapping packet(List<Tree.Mapping> shared) {
        Tree.Mapping packet = Tree.Mapping.at(element.location).with("description", element.text("LongDescription"));
        // A match on the whole first word would count as one more field, and win over the packets that have an APID.
        boolean usesVersion = primaryHeader.isPresent()
                && (primaryHeader.at(0, 16).isEmpty() || primaryHeader.isIdentified() || container.match.isEmpty());
        boolean hasDefaultHeader = usesVersion && !shared.isEmpty() && header().equals(shared);
        packet.with("header", hasDefaultHeader ? XtceTelemetry.HEADER : "none");
        // The version helps to find a packet that nothing else identifies. Others may have any, as some instruments'
        // do.
        Map<String, Ranges> match = new LinkedHashMap<>(container.match);
        primaryHeader
                .version()
                .filter(zero -> usesVersion)
                .ifPresent(zero -> match.putIfAbsent(
                        zero.getKey(),
                        match.isEmpty()
                                ? zero.getValue()
                                : Ranges.between(
                                        BigDecimal.ZERO,
                                        zero.getValue()
                                                .highest()
                                                .multiply(BigDecimal.valueOf(8))
                                                .add(BigDecimal.valueOf(7)))));
        match.forEach((name, values) -> packet.getOrCreate("match")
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
    public boolean fillsGaps() {
        return false;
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
        UnsupportedException unread = source.unreadCalibrator;
        if (unread != null) {
            index.builder.notice(
                    unread.location, field.text("name"), unread.getMessage() + ", so the parameter is shown in counts");
        }
        XtceAlarm.limit(item.type(), source, globalConditions, index)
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
