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
    /** Filled when a form first meets bytes that look like an idle packet or a segment. Empty for one without a primary header. */
    private final Map<CompiledLayout, Optional<HeaderRules>> headers = new ConcurrentHashMap<>();

    /** A definition that chooses a packet by its APID or by its sequence flags has asked for the packet as it is. */
    private record HeaderRules(CodecPlan plan, boolean namesApid, boolean namesFlags) {
        static Optional<HeaderRules> of(CompiledLayout form) {
            Layout layout = form.plan().layout();
            return PrimaryHeader.starts(layout)
                    ? Optional.of(new HeaderRules(
                            new CodecPlan(PrimaryHeader.alone(layout)),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.APID, PrimaryHeader.FLAGS),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.FLAGS, PrimaryHeader.COUNT)))
                    : Optional.empty();
        }
    }

    public TelemetryCodec(Definition definition) {
        Definition.Telemetry telemetry = definition.telemetry();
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

    /** The packets that stand on the line. */
    public LayoutCatalog<PacketDefinition> catalog() {
        return catalog;
    }

    /** Never throws: what is wrong with the bytes is among the result's problems. The array is kept, not copied. */
    public Packet decode(byte[] bytes) {
        return decode(bytes, ParameterValues.NONE);
    }

    /** The same with the latest values of other packets, on which a calibration may depend. */
    public Packet decode(byte[] bytes, ParameterValues earlier) {
        LayoutCatalog.Kind<PacketDefinition> kind = catalog.identify(bytes);
        Packet notWhole = bytes.length > PrimaryHeader.BYTES ? idleOrSegment(kind, bytes) : null;
        return notWhole != null ? notWhole : decode(catalog, kind, bytes, earlier);
    }

    /** The same for what was put together from several packets. */
    public Packet decodeReassembled(byte[] bytes) {
        return decode(reassembled, reassembled.identify(bytes), bytes, ParameterValues.NONE);
    }

    private @Nullable Packet idleOrSegment(LayoutCatalog.@Nullable Kind<PacketDefinition> kind, byte[] bytes) {
        boolean idle = PrimaryHeader.isIdle(bytes, 0);
        // An instrument with a reassembler gives the sequence flags their meaning itself.
        boolean segment =
                PrimaryHeader.isLaterSegment(bytes) && reassembled.kinds().isEmpty();
        HeaderRules rules = idle || segment
                ? headers.computeIfAbsent(kind == null ? catalog.header() : kind.form(), HeaderRules::of)
                        .orElse(null)
                : null;
        if (rules == null) {
            return null;
        }
        if (idle) {
            return kind != null && rules.namesApid
                    ? null
                    : new Packet(null, rules.plan.decodeStart(bytes), 0, Packet.Part.IDLE);
        }
        if (kind == null || rules.namesFlags) {
            return null;
        }
        Finding finding = Finding.warning(
                "packet-segment",
                "its sequence flags mark a later segment of %s (APID %s). Segments are not joined, so it gives no values"
                        .formatted(kind.definition().name(), PrimaryHeader.apid(bytes)));
        return new Packet(null, rules.plan.decodeStart(bytes).with(List.of(finding)), 0, Packet.Part.LATER_SEGMENT);
    }

    private static Packet decode(
            LayoutCatalog<PacketDefinition> catalog,
            LayoutCatalog.@Nullable Kind<PacketDefinition> kind,
            byte[] bytes,
            ParameterValues earlier) {
        return kind == null
                ? new Packet(null, catalog.header().plan().decodeStart(bytes))
                : new Packet(kind.definition(), kind.form().plan().decode(bytes, earlier));
    }
}
