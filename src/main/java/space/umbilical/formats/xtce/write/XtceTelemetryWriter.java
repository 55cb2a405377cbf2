package space.umbilical.formats.xtce.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.xml.XmlWriter;

/**
 * Writes packets as XTCE containers. A restriction may refer only to the fields of a base container. Each packet
 * therefore inherits from a container with its identifying fields, which inherits from the common header.
 */
final class XtceTelemetryWriter {
    private final Definition definition;
    private final BiConsumer<String, String> losses;
    private final XtceParameterWriter parameters;
    private final List<XmlWriter> containers = new ArrayList<>();
    private final Set<String> usedNames = new HashSet<>();
    private final Map<String, String> identifiers = new HashMap<>();
    private final List<LayoutEntry> header;
    private final String root;

    /** Writes one list of entries, and skips the spare bits between them. */
    private final class Entries {
        final List<XmlWriter> list = new ArrayList<>();

        private final PacketDefinition packet;
        private long gap;
        private long absolute = -1;

        Entries(PacketDefinition packet) {
            this.packet = packet;
        }

        /** @param inherited the fields that a base container has read */
        Entries addAll(List<LayoutEntry> entries, Set<String> inherited) {
            for (LayoutEntry entry : entries.stream()
                    .takeWhile(candidate -> !candidate.equals(LayoutEntry.Spare.REST))
                    .toList()) {
                if (entry instanceof LayoutEntry.Spare
                        || (entry instanceof Field field && inherited.contains(field.name()))) {
                    gap += entry.fixedBits();
                } else if (entry instanceof Field field && field.shape().place() == null) {
                    field(field);
                } else if (entry instanceof LayoutEntry.Group group) {
                    add(part(group.name(), group.entries())
                            .add(repeat(group.count(), LayoutEntry.fixedBits(group.entries()))));
                } else if (entry instanceof LayoutEntry.Conditional part
                        && !Layout.fieldsOf(part.entries()).stream()
                                .allMatch(field -> field.isDerived() && part.fixedBits() == 0)) {
                    add(part("if", part.entries())
                            .add(formulas(packet).criteria("IncludeCondition", part.condition())));
                }
            }
            while (gap > 0) {
                int bits = (int) Math.min(gap, Integer.SIZE);
                long left = gap - bits;
                gap = bits == Integer.SIZE ? left : 0;
                add(new XmlWriter("ParameterRefEntry").with("parameterRef", parameters.spare(bits)));
            }
            return this;
        }

        void at(long bit, Field field) {
            absolute = bit;
            field(field);
        }

        private void field(Field field) {
            if (field.isDerived()) {
                losses.accept("derived values", field.name());
                return;
            }
            Extent size = field.shape().size();
            XmlWriter entry = new XmlWriter("ParameterRefEntry")
                    .with(
                            "parameterRef",
                            size == null
                                    ? parameters.number(field)
                                    : parameters.sized(
                                            field, size instanceof Extent.Delimited ? null : amount(size, 8, 8)));
            Extent count = field.shape().count();
            Field.Place place = field.shape().place();
            if (count != null && place != null && place.step() != field.elementBits()) {
                throw new UnsupportedException(field.notes().location(), "samples with gaps between them");
            }
            add(count == null ? entry : entry.add(repeat(count, field.elementBits())));
        }

        private void add(XmlWriter entry) {
            if (absolute >= 0 || gap > 0) {
                entry.prepend(new XmlWriter("LocationInContainerInBits")
                        .with("referenceLocation", absolute >= 0 ? "containerStart" : "previousEntry")
                        .add(XmlWriter.text("FixedValue", Math.max(0, absolute) + gap)));
            }
            absolute = -1;
            gap = 0;
            list.add(entry);
        }

        private XmlWriter part(String name, List<LayoutEntry> entries) {
            if (entries.contains(LayoutEntry.Spare.REST)) {
                throw new UnsupportedException(packet.notes().location(), "a part that takes the rest of the packet");
            }
            String own = XtceTypeWriter.uniqueName(packet.name() + "-" + name, usedNames);
            containers.add(new XmlWriter("SequenceContainer")
                    .with("name", own)
                    .with("abstract", true)
                    .add(new XmlWriter("EntryList").addAll(new Entries(packet).addAll(entries, Set.of()).list)));
            return new XmlWriter("ContainerRefEntry").with("containerRef", own);
        }

        private XmlWriter repeat(Extent count, long bitsEach) {
            return new XmlWriter("RepeatEntry").add(new XmlWriter("Count").add(amount(count, 1, bitsEach)));
        }

        /**
         * Writes a size or count. "The rest" can be computed from the length field if everything else has a fixed size.
         */
        private XmlWriter amount(Extent extent, int factor, long bitsEach) {
            if (extent instanceof Extent.Fixed fixed) {
                return XmlWriter.text("FixedValue", factor * fixed.count());
            }
            if (extent instanceof Extent.Computed computed) {
                return formulas(packet).amount(computed.expression(), factor, 0, false);
            }
            List<LayoutEntry> all = packet.layout().entries();
            Field length = packet.layout().fields().stream()
                    .filter(field -> field.role() instanceof FieldRole.Length
                            && bitsEach > 0
                            && all.stream()
                                            .filter(entry -> entry.fixedBits() < 0)
                                            .count()
                                    == 1)
                    .findFirst()
                    .orElseThrow(() -> new UnsupportedException(
                            packet.notes().location(), "a part that takes the rest of the packet"));
            FieldRole.Length role = (FieldRole.Length) length.role();
            long others = all.stream()
                    .mapToLong(entry -> Math.max(0, entry.fixedBits()))
                    .sum();
            return formulas(packet)
                    .amount(
                            Expression.parse("(%s * %s + %s) / %s"
                                    .formatted(
                                            8 * role.step(),
                                            Expression.nameInFormula(length.name(), true),
                                            8L * role.uncounted() - others,
                                            bitsEach)),
                            factor,
                            0,
                            false);
        }
    }

    XtceTelemetryWriter(Definition definition, BiConsumer<String, String> losses) {
        this.definition = definition;
        this.losses = losses;
        parameters = new XtceParameterWriter(definition, losses);
        List<LayoutEntry> defaultHeader = definition.telemetry().header().entries();
        header = LayoutEntry.fixedBits(defaultHeader) >= 0
                        && linkPackets()
                                .allMatch(packet -> Collections.indexOfSubList(
                                                packet.layout().entries(), defaultHeader)
                                        == 0)
                ? defaultHeader
                : List.of();
        definition.packets().forEach(packet -> usedNames.add(XtceTypeWriter.validName(packet.name())));
        root = XtceTypeWriter.uniqueName("Packet", usedNames);
        usedNames.retainAll(Set.of(root));
    }

    /** Returns an empty list if there are no packets. */
    List<XmlWriter> write() {
        definition.packets().stream()
                .filter(PacketDefinition::reassembled)
                .forEach(packet ->
                        losses.accept("measurements that are put together from several packets", packet.name()));
        if (linkPackets().findAny().isEmpty()) {
            return List.of();
        }
        containers.add(new XmlWriter("SequenceContainer")
                .with("name", root)
                .with("abstract", true)
                .add(new XmlWriter("EntryList")
                        .addAll(new Entries(definition.packets().get(0)).addAll(header, Set.of()).list)));
        linkPackets().forEach(packet -> {
            int before = containers.size();
            Set<String> known = Set.copyOf(identifiers.keySet());
            try {
                packet(packet);
            } catch (UnsupportedException e) {
                containers.subList(before, containers.size()).clear();
                identifiers.keySet().retainAll(known);
                losses.accept(e.getMessage() + ", so these packets are left out", packet.name());
            }
        });
        return List.of(new XmlWriter("TelemetryMetaData")
                .add("ParameterTypeSet", parameters.types.types)
                .add("ParameterSet", parameters.declarations)
                .add("ContainerSet", containers));
    }

    private Stream<PacketDefinition> linkPackets() {
        return definition.packets().stream().filter(packet -> !packet.reassembled());
    }

    private XtceFormulaWriter formulas(PacketDefinition packet) {
        return new XtceFormulaWriter(
                packet.layout()::field, parameters::number, packet.notes().location());
    }

    private void packet(PacketDefinition packet) {
        Layout layout = packet.layout();
        Set<String> shared = Layout.fieldsOf(header).stream().map(Field::name).collect(Collectors.toSet());
        Map<Boolean, Map<String, Ranges>> match = layout.match().entrySet().stream()
                .collect(Collectors.partitioningBy(
                        entry -> shared.contains(entry.getKey()),
                        Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, LinkedHashMap::new)));
        Map<String, Ranges> own = requireNonNull(match.get(false));
        XmlWriter base = base(root, requireNonNull(match.get(true)), packet);
        Entries entries = new Entries(packet);
        if (!own.isEmpty()) {
            base = base(identifier(packet, own.keySet(), base), own, packet);
            entries.absolute = LayoutEntry.fixedBits(header);
        }
        entries.addAll(
                layout.entries().stream()
                        .skip(header.size())
                        .map(entry -> entry.equals(LayoutEntry.Spare.REST) ? padding(layout) : entry)
                        .toList(),
                own.keySet());
        layout.fields().stream()
                .filter(field -> field.shape().place() != null && !own.containsKey(field.name()))
                .forEach(field ->
                        entries.at(requireNonNull(field.shape().place()).bit(), field));
        XmlWriter container = new XmlWriter("SequenceContainer")
                .with("name", XtceTypeWriter.uniqueName(packet.name(), usedNames))
                .with("shortDescription", packet.title());
        if (packet.period() != null) {
            container.add(
                    new XmlWriter("DefaultRateInStream").with("minimumValue", 1 / Numbers.seconds(packet.period())));
        }
        containers.add(
                container.add(new XmlWriter("EntryList").addAll(entries.list)).add(base));
        Map.of(
                        "the words and severity of events",
                        packet.event() != null,
                        "what a packet says about the mode",
                        !packet.modeAfter().isEmpty(),
                        "which packets verify commands",
                        packet.verifies() != null,
                        "checks of checksums and rules",
                        layout.fields().stream().anyMatch(field -> field.role() instanceof FieldRole.ChecksumField)
                                || layout.entries().stream().anyMatch(LayoutEntry.Rule.class::isInstance),
                        "the fields after padding of unknown length",
                        layout.entries().stream()
                                .dropWhile(entry -> !entry.equals(LayoutEntry.Spare.REST))
                                .anyMatch(Field.class::isInstance),
                        "that these apply only if no more specific packet matches",
                        linkPackets()
                                .anyMatch(other -> isMoreSpecific(other.layout().match(), layout.match())))
                .forEach((what, lost) ->
                        Optional.of(packet.name()).filter(name -> lost).ifPresent(name -> losses.accept(what, name)));
    }

    /** Padding to the end of the packet has a known size if the packet is identified by a fixed length. */
    private static LayoutEntry padding(Layout layout) {
        long others = layout.entries().stream()
                .mapToLong(entry -> Math.max(0, entry.fixedBits()))
                .sum();
        for (Field field : layout.fields()) {
            Ranges value = layout.match().get(field.name());
            if (field.role() instanceof FieldRole.Length length
                    && value != null
                    && value.isSingle()
                    && layout.entries().stream()
                                    .filter(entry -> entry.fixedBits() < 0)
                                    .count()
                            == 1) {
                return new LayoutEntry.Spare(
                        (int) Math.max(0, 8 * length.packetBytes(value.lowest().longValue()) - others));
            }
        }
        return LayoutEntry.Spare.REST;
    }

    private static boolean isMoreSpecific(Map<String, Ranges> other, Map<String, Ranges> match) {
        return other.size() > match.size()
                && match.entrySet().stream()
                        .allMatch(entry -> other.containsKey(entry.getKey())
                                && other.get(entry.getKey()).overlaps(entry.getValue()));
    }

    private String identifier(PacketDefinition packet, Set<String> names, XmlWriter base) {
        Entries entries = new Entries(packet);
        packet.layout()
                .fixedOffsets()
                .forEach((name, bit) -> packet.layout()
                        .field(name)
                        .filter(field -> names.contains(name))
                        .ifPresent(field -> entries.at(bit, field)));
        XmlWriter container = new XmlWriter("SequenceContainer")
                .with("abstract", true)
                .add(new XmlWriter("EntryList").addAll(entries.list))
                .add(base);
        return identifiers.computeIfAbsent(container.toString(), text -> {
            String name = XtceTypeWriter.uniqueName(packet.name() + "-id", usedNames);
            containers.add(container.with("name", name));
            return name;
        });
    }

    private XmlWriter base(String name, Map<String, Ranges> match, PacketDefinition packet) {
        XmlWriter base = new XmlWriter("BaseContainer").with("containerRef", name);
        return match.isEmpty()
                ? base
                : base.add(formulas(packet).criteria("RestrictionCriteria", XtceFormulaWriter.of(match)));
    }
}
