package space.umbilical.codec.tm;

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

/** Decodes one instrument's packets. Immutable, and shared between threads. */
public final class TelemetryCodec {
    private final LayoutCatalog<PacketDefinition> catalog;
    private final LayoutCatalog<PacketDefinition> reassembled;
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
        // An instrument with a reassembler interprets the sequence flags itself.
        boolean segment =
                PrimaryHeader.isLaterSegment(bytes) && reassembled.entries().isEmpty();
        HeaderRules rules = idle || segment
                ? headers.computeIfAbsent(entry == null ? catalog.header() : entry.compiled(), HeaderRules::of)
                        .orElse(null)
                : null;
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
                "its sequence flags mark a later segment of %s (APID %s). Segments are not joined, so it gives no values"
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
