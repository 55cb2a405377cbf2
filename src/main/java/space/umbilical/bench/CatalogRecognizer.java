package space.umbilical.bench;

import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.codec.Catalog;
import space.umbilical.codec.Form;
import space.umbilical.definition.Layout;
import space.umbilical.link.Recognizer;

/** Tells a framer where the packets of a catalog start, and how long they are. Immutable. */
final class CatalogRecognizer implements Recognizer {
    /** With its length also in bounds, such a header turns up less than once in a hundred thousand random bytes. */
    private static final int STRONG_BITS = 13;

    private final Catalog<?> catalog;
    private final Form header;
    private final Form[] forms;
    /** Whether any packet can start with that byte: most places in a stream are ruled out by this alone. */
    private final boolean[] starts = new boolean[256];

    private final boolean headerIsCommon;

    CatalogRecognizer(Catalog<?> catalog) {
        this.catalog = catalog;
        header = catalog.header();
        forms = catalog.kinds().stream().map(Catalog.Kind::form).toArray(Form[]::new);
        Layout common = header.plan().layout();
        headerIsCommon = Stream.of(forms)
                .map(form -> form.plan().layout().match())
                .allMatch(match -> match.entrySet().containsAll(common.match().entrySet()));
        for (int first = 0; first < starts.length; first++) {
            byte[] data = {(byte) first};
            starts[first] = (header.lengthEnd() > 0 && header.signature().admits(data, 0, 1))
                    || Stream.of(forms).anyMatch(form -> form.signature().admits(data, 0, 1));
        }
    }

    @Override
    public Sighting look(byte[] data, int start, int available) {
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
        for (Form form : forms) {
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
        return sighting.length() < header.leastBytes() ? Sighting.NONE : new Sighting(Fit.FOREIGN, sighting.length());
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
        Fit fit = length == fixed ? Fit.EXACT : fixed < 0 && length >= form.leastBytes() ? Fit.VARIABLE : Fit.MISFIT;
        return new Sighting(fit, (int) length);
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        Catalog.Kind<?> kind = catalog.identify(packet);
        return kind == null
                ? Optional.empty()
                : kind.form().plan().decode(packet).checksumsHold();
    }

    @Override
    public boolean hasStrongHeader() {
        return header.signature().fixedBits() >= STRONG_BITS;
    }

    @Override
    public int maxBytes() {
        return catalog.maxBytes();
    }
}
