package space.umbilical.codec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Context;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Layout;
import space.umbilical.definition.PacketDefinition;

/** Decodes one instrument's packets. Immutable, and shared between threads. */
public final class TelemetryCodec {
    private final Catalog<PacketDefinition> catalog;
    private final Catalog<PacketDefinition> reassembled;
    /** Filled when a form first meets bytes that look like an idle packet or a segment. Empty for one without a primary header. */
    private final Map<Form, Optional<HeaderRules>> headers = new ConcurrentHashMap<>();

    /** A definition that chooses a packet by its APID or by its sequence flags has asked for the packet as it is. */
    private record HeaderRules(Plan plan, boolean namesApid, boolean namesFlags) {
        static Optional<HeaderRules> of(Form form) {
            Layout layout = form.plan().layout();
            return PrimaryHeader.starts(layout)
                    ? Optional.of(new HeaderRules(
                            new Plan(PrimaryHeader.alone(layout)),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.APID, PrimaryHeader.FLAGS),
                            PrimaryHeader.matchesOn(layout, PrimaryHeader.FLAGS, PrimaryHeader.COUNT)))
                    : Optional.empty();
        }
    }

    public TelemetryCodec(Definition definition) {
        Definition.Telemetry telemetry = definition.telemetry();
        catalog = new Catalog<>(
                telemetry.header(),
                telemetry.maxBytes(),
                telemetry.zeroFill(),
                telemetry.packets().stream()
                        .filter(packet -> !packet.reassembled())
                        .toList());
        reassembled = new Catalog<>(
                telemetry.header(),
                Layout.MAX_BYTES,
                false,
                telemetry.packets().stream()
                        .filter(PacketDefinition::reassembled)
                        .toList());
    }

    /** The packets that stand on the line. */
    public Catalog<PacketDefinition> catalog() {
        return catalog;
    }

    /** Never throws: what is wrong with the bytes is among the result's problems. The array is kept, not copied. */
    public Packet decode(byte[] bytes) {
        return decode(bytes, Context.NONE);
    }

    /** The same with the latest values of other packets, on which a calibration may depend. */
    public Packet decode(byte[] bytes, Context earlier) {
        Catalog.Kind<PacketDefinition> kind = catalog.identify(bytes);
        Packet notWhole = bytes.length > PrimaryHeader.BYTES ? idleOrSegment(kind, bytes) : null;
        return notWhole != null ? notWhole : decode(catalog, kind, bytes, earlier);
    }

    /** The same for what was put together from several packets. */
    public Packet decodeReassembled(byte[] bytes) {
        return decode(reassembled, reassembled.identify(bytes), bytes, Context.NONE);
    }

    private @Nullable Packet idleOrSegment(Catalog.@Nullable Kind<PacketDefinition> kind, byte[] bytes) {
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
            Catalog<PacketDefinition> catalog,
            Catalog.@Nullable Kind<PacketDefinition> kind,
            byte[] bytes,
            Context earlier) {
        return kind == null
                ? new Packet(null, catalog.header().plan().decodeStart(bytes))
                : new Packet(kind.definition(), kind.form().plan().decode(bytes, earlier));
    }
}
