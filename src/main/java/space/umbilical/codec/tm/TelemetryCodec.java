package space.umbilical.codec.tm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.CompiledLayout;
import space.umbilical.codec.Finding;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Layout;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.WireRules;

/** Decodes one instrument's packets. Immutable, and shared between threads. */
public final class TelemetryCodec {
    private static final String LENGTH_MISMATCH = "length-mismatch";

    private final LayoutCatalog<PacketDefinition> catalog;
    private final LayoutCatalog<PacketDefinition> reassembled;
    private final WireRules wire;
    /** The layouts that are identified by their sequence flags. */
    private final List<CompiledLayout> matchingFlags;

    /**
     * A cache, filled when a layout first meets a possible idle packet or segment. The value is empty for a layout
     * without a primary header.
     */
    private final Map<CompiledLayout, Optional<HeaderRules>> headers = new ConcurrentHashMap<>();

    /**
     * If a definition matches on the APID or on the sequence flags, its idle packets or segments are decoded like any
     * packet.
     */
    private record HeaderRules(CodecPlan plan, boolean matchesApid, boolean matchesFlags) {
        static Optional<HeaderRules> of(CompiledLayout compiled) {
            Layout layout = compiled.plan().layout();
            return PrimaryHeader.isAtStartOf(layout)
                    ? Optional.of(new HeaderRules(
                            new CodecPlan(PrimaryHeader.headerOnly(layout)),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.APID_BIT, PrimaryHeader.FLAGS_BIT),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.FLAGS_BIT, PrimaryHeader.COUNT_BIT)))
                    : Optional.empty();
        }
    }

    public TelemetryCodec(Definition definition) {
        Definition.TelemetrySpec telemetry = definition.telemetry();
        catalog = new LayoutCatalog<>(
                telemetry.header(),
                telemetry.maxBytes(),
                telemetry.zeroFill(),
                telemetry.packets().stream()
                        .filter(packet -> !packet.reassembled())
                        .toList());
        reassembled = new LayoutCatalog<>(
                telemetry.header(),
                Layout.MAX_BYTES,
                false,
                telemetry.packets().stream()
                        .filter(PacketDefinition::reassembled)
                        .toList());
        wire = telemetry.wire();
        matchingFlags = catalog.entries().stream()
                .map(LayoutCatalog.Entry::compiled)
                .filter(compiled -> PrimaryHeader.matchesOn(
                        compiled.plan().layout(), PrimaryHeader.FLAGS_BIT, PrimaryHeader.COUNT_BIT))
                .toList();
    }

    public WireRules wire() {
        return wire;
    }

    /** Whether segments are joined, whatever their APID. An instrument with a reassembler interprets the flags itself. */
    public boolean joinsAllSegments() {
        return joinsSomeSegments() && (wire.segments() == WireRules.Segments.JOIN || matchingFlags.isEmpty());
    }

    private boolean joinsSomeSegments() {
        return wire.segments() != WireRules.Segments.IGNORE
                && reassembled.entries().isEmpty();
    }

    /**
     * The definition of the packet that this first segment starts. Null if there is none, or if the segments of its APID
     * are not to be joined.
     */
    public LayoutCatalog.@Nullable Entry<PacketDefinition> segmented(byte[] first) {
        if (!joinsSomeSegments()
                || (!joinsAllSegments()
                        && matchingFlags.stream()
                                .anyMatch(layout -> layout.signature().matches(first, 0, 2)))) {
            return null;
        }
        byte[] whole = first.clone();
        PrimaryHeader.markWhole(whole);
        LayoutCatalog.Entry<PacketDefinition> entry = catalog.identify(whole);
        return entry != null && rules(entry) != null && !PrimaryHeader.isIdle(first, 0) ? entry : null;
    }

    /** Decodes only the primary header of a segment, or of joined segments, of this kind of packet. */
    public Packet decodeHeader(LayoutCatalog.Entry<PacketDefinition> entry, byte[] bytes, Packet.Part part) {
        return new Packet(
                null, requireNonNull(rules(entry)).plan.decodePrefix(bytes).withoutProblem(LENGTH_MISMATCH), 0, part);
    }

    /** Decodes joined segments, which may be more than the length field can count. */
    public Packet decodeJoined(byte[] bytes, ParameterValues earlier) {
        Packet packet = decode(catalog, catalog.identify(bytes), bytes, earlier);
        return new Packet(packet.definition(), packet.fields().withoutProblem(LENGTH_MISMATCH), 0, Packet.Part.JOINED);
    }

    /** Decodes no more than the common header, for a packet whose definition is known not to apply. */
    public Packet decodeAs(Packet.Part part, byte[] bytes) {
        HeaderRules rules = rules(null);
        CodecPlan plan = rules == null ? catalog.header().plan() : rules.plan;
        return new Packet(null, plan.decodePrefix(bytes).withoutProblem(LENGTH_MISMATCH), 0, part);
    }

    private @Nullable HeaderRules rules(LayoutCatalog.@Nullable Entry<PacketDefinition> entry) {
        return headers.computeIfAbsent(entry == null ? catalog.header() : entry.compiled(), HeaderRules::of)
                .orElse(null);
    }

    /** The packets that arrive on the link, without the reassembled ones. */
    public LayoutCatalog<PacketDefinition> catalog() {
        return catalog;
    }

    /**
     * Decodes a packet, and never throws: errors in the bytes are among the result's problems. The array is kept, not
     * copied.
     */
    public Packet decode(byte[] bytes) {
        return decode(bytes, ParameterValues.NONE);
    }

    /** Decodes a packet, given the latest values of other packets, on which a calibration or a validity may depend. */
    public Packet decode(byte[] bytes, ParameterValues earlier) {
        LayoutCatalog.Entry<PacketDefinition> entry = catalog.identify(bytes);
        Packet special = bytes.length > PrimaryHeader.BYTES ? idleOrSegment(entry, bytes) : null;
        return special != null ? special : decode(catalog, entry, bytes, earlier);
    }

    /** Decodes data that was reassembled from several packets. */
    public Packet decodeReassembled(byte[] bytes) {
        return decode(reassembled, reassembled.identify(bytes), bytes, ParameterValues.NONE);
    }

    private @Nullable Packet idleOrSegment(LayoutCatalog.@Nullable Entry<PacketDefinition> entry, byte[] bytes) {
        boolean idle = PrimaryHeader.isIdle(bytes, 0);
        boolean segment = PrimaryHeader.isLaterSegment(bytes) && joinsSomeSegments();
        HeaderRules rules = idle || segment ? rules(entry) : null;
        if (rules == null) {
            return null;
        }
        if (idle) {
            return entry != null && rules.matchesApid
                    ? null
                    : new Packet(null, rules.plan.decodePrefix(bytes), 0, Packet.Part.IDLE);
        }
        if (entry == null || rules.matchesFlags) {
            return null;
        }
        Finding finding = Finding.warning(
                "packet-segment",
                "its sequence flags mark a later segment of %s (APID %s). Its first segment is missing or is not joined, so it gives no values"
                        .formatted(entry.definition().name(), PrimaryHeader.apid(bytes)));
        return new Packet(
                null, rules.plan.decodePrefix(bytes).withProblems(List.of(finding)), 0, Packet.Part.LATER_SEGMENT);
    }

    private static Packet decode(
            LayoutCatalog<PacketDefinition> catalog,
            LayoutCatalog.@Nullable Entry<PacketDefinition> entry,
            byte[] bytes,
            ParameterValues earlier) {
        return entry == null
                ? new Packet(null, catalog.header().plan().decodePrefix(bytes))
                : new Packet(entry.definition(), entry.compiled().plan().decode(bytes, earlier));
    }
}
