package space.umbilical.plugin;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.CompiledLayout;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.LayoutCatalog;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.definition.Layout;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.framing.HeaderRecognizer.Fit;
import space.umbilical.framing.HeaderRecognizer.HeaderMatch;

/** Tells a framer where the packets of a catalog start, and how long they are. */
final class CatalogRecognizer implements HeaderRecognizer {

    private static final byte IDLE_START = 0x07;
    private static final int SECONDARY_HEADER = 0x08;
    private static final int VERSION = 0xE0;
    private static final int UNSEGMENTED = 0xC0;

    private final LayoutCatalog<?> catalog;
    private final CompiledLayout header;

    /** For each byte value, whether a packet can start with it. This alone rules out most positions in a stream. */
    private final boolean[] canStartWith = new boolean[256];

    /** The layouts that are identified by their APID, if segments are joined. */
    private final List<CompiledLayout> matchingApid;

    /** The layouts that take any packet version, although the common header has a fixed one. */
    private final Set<CompiledLayout> anyVersion;

    private final boolean headerIsCommon;
    private final boolean hasIdlePackets;
    private final boolean hasSegments;
    private final BooleanSupplier segmentsExpected;
    private final int counterOffset;
    private final int counterBits;

    CatalogRecognizer(LayoutCatalog<?> catalog) {
        this(catalog, false, () -> false);
    }

    /**
     * Segments may fit no definition. They are looked for only if there is a reason, since noise often looks like one.
     *
     * @param hasSegments whether they are joined at all
     * @param segmentsExpected whether they are expected just now
     */
    CatalogRecognizer(LayoutCatalog<?> catalog, boolean hasSegments, BooleanSupplier segmentsExpected) {
        this.segmentsExpected = segmentsExpected;
        this.catalog = catalog;
        header = catalog.header();
        CompiledLayout[] layouts =
                catalog.entries().stream().map(LayoutCatalog.Entry::compiled).toArray(CompiledLayout[]::new);
        Layout common = header.plan().layout();
        headerIsCommon = Stream.of(layouts)
                .map(layout -> layout.plan().layout().match())
                .allMatch(match -> match.entrySet().containsAll(common.match().entrySet()));
        hasIdlePackets = PrimaryHeader.isAtStartOf(common);
        this.hasSegments = hasSegments && hasIdlePackets;
        anyVersion = hasIdlePackets && !takesAnyVersion(header)
                ? Stream.of(layouts).filter(CatalogRecognizer::takesAnyVersion).collect(Collectors.toSet())
                : Set.of();
        CodecPlan plan = header.plan();
        matchingApid = Stream.of(layouts)
                .filter(layout -> this.hasSegments
                        && PrimaryHeader.matchesOn(
                                layout.plan().layout(), PrimaryHeader.APID_BIT, PrimaryHeader.FLAGS_BIT))
                .toList();
        counterOffset = plan.counterSlot() < 0
                ? -1
                : common.fixedOffsets()
                        .getOrDefault(plan.field(plan.counterSlot()).name(), -1);
        counterBits = counterOffset < 0
                ? Long.SIZE
                : plan.field(plan.counterSlot()).encoding().bits();
        for (int first = 0; first < canStartWith.length; first++) {
            byte[] data = {(byte) first};
            canStartWith[first] = (header.lengthFieldEnd() > 0
                            && header.signature().matches(data, 0, 1))
                    || Stream.of(layouts).anyMatch(layout -> layout.signature().matches(data, 0, 1));
        }
    }

    @Override
    public HeaderMatch matchHeader(byte[] data, int start, int available) {
        HeaderMatch headerMatch = matchDefinition(data, start, available);
        if (headerMatch.fit() == Fit.NONE && hasIdlePackets && data[start] == IDLE_START) {
            headerMatch = matchIdlePacket(data, start, available);
        }
        return headerMatch.fit() == Fit.NONE
                        && hasSegments
                        && canStartWith[(data[start] | SECONDARY_HEADER) & 0xFF]
                        && segmentsExpected.getAsBoolean()
                ? matchSegment(data, start, available)
                : headerMatch;
    }

    /** A later segment may lack the secondary header by which its packet is identified. It has the APID of a defined packet. */
    private HeaderMatch matchSegment(byte[] data, int start, int available) {
        if (available < 2) {
            return HeaderMatch.UNDECIDED;
        }
        if ((available > 2 && (data[start + 2] & UNSEGMENTED) == UNSEGMENTED)
                || (data[start] == 0 && data[start + 1] == 0)) {
            return HeaderMatch.NONE;
        }
        byte[] identity = {(byte) (data[start] | SECONDARY_HEADER), data[start + 1]};
        if (!isDefinedSource(identity)) {
            return HeaderMatch.NONE;
        }
        if (available < PrimaryHeader.BYTES) {
            return HeaderMatch.UNDECIDED;
        }
        int length = PrimaryHeader.packetBytes(data, start);
        return length > catalog.maxBytes() ? HeaderMatch.NONE : new HeaderMatch(Fit.UNDEFINED, length, 0);
    }

    private boolean isDefinedSource(byte[] identity) {
        return matchingApid.stream().anyMatch(layout -> layout.signature().matches(identity, 0, identity.length));
    }

    /**
     * An idle packet has no secondary header, so it may not match the definition's header. Sample data often looks like
     * an idle packet, so the match has no bits of evidence.
     */
    private HeaderMatch matchIdlePacket(byte[] data, int start, int available) {
        if ((available > 1 && !PrimaryHeader.isIdle(data, start))
                || (available > 2 && (data[start + 2] & UNSEGMENTED) != UNSEGMENTED)) {
            return HeaderMatch.NONE;
        }
        if (available < PrimaryHeader.BYTES) {
            return HeaderMatch.UNDECIDED;
        }
        int length = PrimaryHeader.packetBytes(data, start);
        return length > catalog.maxBytes() ? HeaderMatch.NONE : new HeaderMatch(Fit.UNDEFINED, length, 0);
    }

    private HeaderMatch matchDefinition(byte[] data, int start, int available) {
        if (available <= 0) {
            return HeaderMatch.UNDECIDED;
        }
        if (!canStartWith[data[start] & 0xFF]) {
            return HeaderMatch.NONE;
        }
        boolean matchesHeader = header.signature().matches(data, start, available);
        if (headerIsCommon && !matchesHeader) {
            return HeaderMatch.NONE;
        }
        for (LayoutCatalog.Entry<?> entry : catalog.candidates(data, start, available)) {
            CompiledLayout layout = entry.compiled();
            if (layout.signature().matches(data, start, available)) {
                HeaderMatch headerMatch = matchLength(layout, data, start, available);
                if (headerMatch.fit() != Fit.NONE) {
                    return headerMatch.length() > 0 && anyVersion.contains(layout)
                            ? byVersion(headerMatch, data[start])
                            : headerMatch;
                }
            }
        }
        // Zero fill would otherwise be read as an endless series of minimal packets.
        if (!matchesHeader
                || header.lengthFieldEnd() == 0
                || (available > 1 && data[start] == 0 && data[start + 1] == 0)) {
            return HeaderMatch.NONE;
        }
        HeaderMatch headerMatch = matchLength(header, data, start, available);
        if (headerMatch.length() == 0) {
            return headerMatch;
        }
        return headerMatch.length() < header.minBytes()
                ? HeaderMatch.NONE
                : new HeaderMatch(
                        Fit.UNDEFINED, headerMatch.length(), header.signature().evidenceBits());
    }

    /** Nearly all packets have the version 0, so that version is evidence even where the layout takes any. */
    private static HeaderMatch byVersion(HeaderMatch match, byte first) {
        return (first & VERSION) == 0
                ? new HeaderMatch(match.fit(), match.length(), match.evidenceBits() + Integer.bitCount(VERSION))
                : match;
    }

    private static boolean takesAnyVersion(CompiledLayout layout) {
        return IntStream.range(0, Integer.lowestOneBit(VERSION))
                .anyMatch(rest -> layout.signature().matches(new byte[] {(byte) rest}, 0, 1)
                        && layout.signature().matches(new byte[] {(byte) (VERSION | rest)}, 0, 1));
    }

    private HeaderMatch matchLength(CompiledLayout layout, byte[] data, int start, int available) {
        if (available < layout.lengthFieldEnd()) {
            return HeaderMatch.UNDECIDED;
        }
        long length = layout.isSelfDelimiting()
                ? layout.measuredLength(data, start, Math.min(available, catalog.maxBytes()))
                : layout.statedLength(data, start);
        if (length == 0 && layout.isSelfDelimiting() && available < catalog.maxBytes()) {
            return HeaderMatch.UNDECIDED;
        }
        if (length
                        < Math.max(
                                1,
                                Math.max(
                                        layout.lengthFieldEnd(),
                                        layout.signature().length()))
                || length > catalog.maxBytes()) {
            return HeaderMatch.NONE;
        }
        if (available < layout.signature().length()) {
            return HeaderMatch.UNDECIDED;
        }
        int fixed = layout.plan().fixedBytes();
        boolean fits = fixed < 0 ? length >= layout.minBytes() : length == fixed;
        Fit fit = !fits ? Fit.WRONG_LENGTH : layout.isFreeForm() ? Fit.FREE_FORM : Fit.EXACT;
        // The top bits of a wide length field must be zeros.
        int unusedLengthBits =
                Math.max(0, layout.lengthFieldBits() - Integer.SIZE + Integer.numberOfLeadingZeros(catalog.maxBytes()));
        return new HeaderMatch(
                fit,
                (int) length,
                layout.signature().evidenceBits() + (length == fixed ? layout.lengthFieldBits() : unusedLengthBits));
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        LayoutCatalog.Entry<?> entry = catalog.identify(packet);
        if (entry == null) {
            return Optional.empty();
        }
        DecodedFields fields = entry.compiled().plan().decode(packet);
        // Many instruments send fixed packets that are longer than their definition, so extra bytes alone are no sign
        // of damage.
        if (!fields.coversAllBytes()) {
            return entry.compiled().plan().fixedBytes() < 0 ? Optional.of(false) : Optional.empty();
        }
        return fields.checksumsValid();
    }

    @Override
    public OptionalLong sequenceCount(byte[] data, int start, int available) {
        return counterOffset < 0 || counterOffset + counterBits > 8L * available
                ? OptionalLong.empty()
                : OptionalLong.of(Bits.read(data, 8 * start + counterOffset, counterBits) * sequenceStep());
    }

    @Override
    public long sequenceStep() {
        return 1L << (Long.SIZE - counterBits);
    }

    @Override
    public boolean hasLengthField() {
        return header.lengthFieldEnd() > 0;
    }

    @Override
    public boolean isPacketWithoutLength(byte[] frame) {
        LayoutCatalog.Entry<?> entry = catalog.identify(frame);
        return entry != null
                && entry.compiled().lengthFieldEnd() == 0
                && entry.compiled().plan().fixedBytes() < 0
                && frame.length <= catalog.maxBytes();
    }

    @Override
    public boolean hasPrimaryHeader() {
        return hasIdlePackets;
    }

    @Override
    public boolean hasZeroFill() {
        return catalog.hasZeroFill();
    }

    @Override
    public int maxBytes() {
        return catalog.maxBytes();
    }
}
