package space.umbilical.bench;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.codec.Catalog;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Form;
import space.umbilical.codec.Plan;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.definition.Layout;
import space.umbilical.link.Recognizer;
import space.umbilical.link.Recognizer.Fit;
import space.umbilical.link.Recognizer.Sighting;

/** Tells a framer where the packets of a catalog start, and how long they are. Immutable. */
final class CatalogRecognizer implements Recognizer {

    private static final byte IDLE_START = 0x07;
    private static final int UNSEGMENTED = 0xC0;

    private final Catalog<?> catalog;
    private final Form header;

    /** Whether any packet can start with that byte: most places in a stream are ruled out by this alone. */
    private final boolean[] starts = new boolean[256];

    private final boolean headerIsCommon;
    private final boolean hasIdlePackets;
    private final int counterOffset;
    private final int counterBits;

    CatalogRecognizer(Catalog<?> catalog) {
        this.catalog = catalog;
        header = catalog.header();
        Form[] forms = catalog.kinds().stream().map(Catalog.Kind::form).toArray(Form[]::new);
        Layout common = header.plan().layout();
        headerIsCommon = Stream.of(forms)
                .map(form -> form.plan().layout().match())
                .allMatch(match -> match.entrySet().containsAll(common.match().entrySet()));
        hasIdlePackets = PrimaryHeader.starts(common);
        Plan plan = header.plan();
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
    public Sighting look(byte[] data, int start, int available) {
        Sighting sighting = lookByDefinition(data, start, available);
        return sighting.fit() == Fit.NONE && hasIdlePackets && data[start] == IDLE_START
                ? lookForIdle(data, start, available)
                : sighting;
    }

    /** An idle packet has no secondary header, so the definition's header may not admit it. Samples imitate it easily: it counts as no evidence. */
    private Sighting lookForIdle(byte[] data, int start, int available) {
        if ((available > 1 && !PrimaryHeader.isIdle(data, start))
                || (available > 2 && (data[start + 2] & UNSEGMENTED) != UNSEGMENTED)) {
            return Sighting.NONE;
        }
        if (available < PrimaryHeader.BYTES) {
            return Sighting.UNDECIDED;
        }
        int length = PrimaryHeader.packetBytes(data, start);
        return length > catalog.maxBytes() ? Sighting.NONE : new Sighting(Fit.FOREIGN, length, 0);
    }

    private Sighting lookByDefinition(byte[] data, int start, int available) {
        if (available <= 0) {
            return Sighting.UNDECIDED;
        }
        if (!starts[data[start] & 0xFF]) {
            return Sighting.NONE;
        }
        boolean headed = header.signature().admits(data, start, available);
        if (headerIsCommon && !headed) {
            return Sighting.NONE;
        }
        for (Catalog.Kind<?> kind : catalog.candidates(data, start, available)) {
            Form form = kind.form();
            if (form.signature().admits(data, start, available)) {
                Sighting sighting = measure(form, data, start, available);
                if (sighting.fit() != Fit.NONE) {
                    return sighting;
                }
            }
        }
        // Zero fill would otherwise read as an endless row of the shortest packets.
        if (!headed || header.lengthEnd() == 0 || (available > 1 && data[start] == 0 && data[start + 1] == 0)) {
            return Sighting.NONE;
        }
        Sighting sighting = measure(header, data, start, available);
        if (sighting.length() == 0) {
            return sighting;
        }
        return sighting.length() < header.leastBytes()
                ? Sighting.NONE
                : new Sighting(
                        Fit.FOREIGN, sighting.length(), header.signature().evidence());
    }

    private Sighting measure(Form form, byte[] data, int start, int available) {
        if (available < form.lengthEnd()) {
            return Sighting.UNDECIDED;
        }
        long length = form.statedLength(data, start);
        if (length < Math.max(1, Math.max(form.lengthEnd(), form.signature().length()))
                || length > catalog.maxBytes()) {
            return Sighting.NONE;
        }
        if (available < form.signature().length()) {
            return Sighting.UNDECIDED;
        }
        int fixed = form.plan().fixedBytes();
        boolean fits = fixed < 0 ? length >= form.leastBytes() : length == fixed;
        Fit fit = !fits ? Fit.MISFIT : form.isOpen() ? Fit.OPEN : Fit.EXACT;
        // The top bits of a wide length field must be zeros.
        int unused = Math.max(0, form.lengthBits() - Integer.SIZE + Integer.numberOfLeadingZeros(catalog.maxBytes()));
        return new Sighting(
                fit, (int) length, form.signature().evidence() + (length == fixed ? form.lengthBits() : unused));
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        Catalog.Kind<?> kind = catalog.identify(packet);
        if (kind == null) {
            return Optional.empty();
        }
        Decoded fields = kind.form().plan().decode(packet);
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
        Catalog.Kind<?> kind = catalog.identify(frame);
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
