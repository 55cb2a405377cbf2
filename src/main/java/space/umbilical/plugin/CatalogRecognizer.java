package space.umbilical.plugin;

import java.util.Optional;
import java.util.OptionalLong;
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

/** Tells a framer where the packets of a catalog start, and how long they are. Immutable. */
final class CatalogRecognizer implements HeaderRecognizer {

    private static final byte IDLE_START = 0x07;
    private static final int UNSEGMENTED = 0xC0;

    private final LayoutCatalog<?> catalog;
    private final CompiledLayout header;

    /** Whether any packet can start with that byte: most places in a stream are ruled out by this alone. */
    private final boolean[] starts = new boolean[256];

    private final boolean headerIsCommon;
    private final boolean hasIdlePackets;
    private final int counterOffset;
    private final int counterBits;

    CatalogRecognizer(LayoutCatalog<?> catalog) {
        this.catalog = catalog;
        header = catalog.header();
        CompiledLayout[] forms =
                catalog.kinds().stream().map(LayoutCatalog.Kind::form).toArray(CompiledLayout[]::new);
        Layout common = header.plan().layout();
        headerIsCommon = Stream.of(forms)
                .map(form -> form.plan().layout().match())
                .allMatch(match -> match.entrySet().containsAll(common.match().entrySet()));
        hasIdlePackets = PrimaryHeader.starts(common);
        CodecPlan plan = header.plan();
        counterOffset = plan.counterSlot() < 0
                ? -1
                : common.fixedOffsets()
                        .getOrDefault(plan.field(plan.counterSlot()).name(), -1);
        counterBits = counterOffset < 0
                ? Long.SIZE
                : plan.field(plan.counterSlot()).encoding().bits();
        for (int first = 0; first < starts.length; first++) {
            byte[] data = {(byte) first};
            starts[first] = (header.lengthEnd() > 0 && header.signature().admits(data, 0, 1))
                    || Stream.of(forms).anyMatch(form -> form.signature().admits(data, 0, 1));
        }
    }

    @Override
    public HeaderMatch look(byte[] data, int start, int available) {
        HeaderMatch sighting = lookByDefinition(data, start, available);
        return sighting.fit() == Fit.NONE && hasIdlePackets && data[start] == IDLE_START
                ? lookForIdle(data, start, available)
                : sighting;
    }

    /** An idle packet has no secondary header, so the definition's header may not admit it. Samples imitate it easily: it counts as no evidence. */
    private HeaderMatch lookForIdle(byte[] data, int start, int available) {
        if ((available > 1 && !PrimaryHeader.isIdle(data, start))
                || (available > 2 && (data[start + 2] & UNSEGMENTED) != UNSEGMENTED)) {
            return HeaderMatch.NONE;
        }
        if (available < PrimaryHeader.BYTES) {
            return HeaderMatch.UNDECIDED;
        }
        int length = PrimaryHeader.packetBytes(data, start);
        return length > catalog.maxBytes() ? HeaderMatch.NONE : new HeaderMatch(Fit.FOREIGN, length, 0);
    }

    private HeaderMatch lookByDefinition(byte[] data, int start, int available) {
        if (available <= 0) {
            return HeaderMatch.UNDECIDED;
        }
        if (!starts[data[start] & 0xFF]) {
            return HeaderMatch.NONE;
        }
        boolean headed = header.signature().admits(data, start, available);
        if (headerIsCommon && !headed) {
            return HeaderMatch.NONE;
        }
        for (LayoutCatalog.Kind<?> kind : catalog.candidates(data, start, available)) {
            CompiledLayout form = kind.form();
            if (form.signature().admits(data, start, available)) {
                HeaderMatch sighting = measure(form, data, start, available);
                if (sighting.fit() != Fit.NONE) {
                    return sighting;
                }
            }
        }
        // Zero fill would otherwise read as an endless row of the shortest packets.
        if (!headed || header.lengthEnd() == 0 || (available > 1 && data[start] == 0 && data[start + 1] == 0)) {
            return HeaderMatch.NONE;
        }
        HeaderMatch sighting = measure(header, data, start, available);
        if (sighting.length() == 0) {
            return sighting;
        }
        return sighting.length() < header.leastBytes()
                ? HeaderMatch.NONE
                : new HeaderMatch(
                        Fit.FOREIGN, sighting.length(), header.signature().evidence());
    }

    private HeaderMatch measure(CompiledLayout form, byte[] data, int start, int available) {
        if (available < form.lengthEnd()) {
            return HeaderMatch.UNDECIDED;
        }
        long length = form.statedLength(data, start);
        if (length < Math.max(1, Math.max(form.lengthEnd(), form.signature().length()))
                || length > catalog.maxBytes()) {
            return HeaderMatch.NONE;
        }
        if (available < form.signature().length()) {
            return HeaderMatch.UNDECIDED;
        }
        int fixed = form.plan().fixedBytes();
        boolean fits = fixed < 0 ? length >= form.leastBytes() : length == fixed;
        Fit fit = !fits ? Fit.MISFIT : form.isOpen() ? Fit.OPEN : Fit.EXACT;
        // The top bits of a wide length field must be zeros.
        int unused = Math.max(0, form.lengthBits() - Integer.SIZE + Integer.numberOfLeadingZeros(catalog.maxBytes()));
        return new HeaderMatch(
                fit, (int) length, form.signature().evidence() + (length == fixed ? form.lengthBits() : unused));
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        LayoutCatalog.Kind<?> kind = catalog.identify(packet);
        if (kind == null) {
            return Optional.empty();
        }
        DecodedFields fields = kind.form().plan().decode(packet);
        // Packets that are always longer than their definition are common, so that alone counts for nothing.
        if (!fields.isCovered()) {
            return kind.form().plan().fixedBytes() < 0 ? Optional.of(false) : Optional.empty();
        }
        return fields.checksumsHold();
    }

    @Override
    public OptionalLong sequence(byte[] data, int start, int available) {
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
        return header.lengthEnd() > 0;
    }

    @Override
    public boolean isUnsized(byte[] frame) {
        LayoutCatalog.Kind<?> kind = catalog.identify(frame);
        return kind != null
                && kind.form().lengthEnd() == 0
                && kind.form().plan().fixedBytes() < 0
                && frame.length <= catalog.maxBytes();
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
