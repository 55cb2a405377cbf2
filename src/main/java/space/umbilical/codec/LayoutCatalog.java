package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Layout;
import space.umbilical.definition.MessageDefinition;

/**
 * The compiled packets or commands of one instrument, and the look-up that identifies one from its bytes. Immutable.
 */
public final class LayoutCatalog<M extends MessageDefinition> {
    public record Entry<M extends MessageDefinition>(M definition, CompiledLayout compiled) {}

    private final CompiledLayout header;
    private final int maxBytes;
    private final boolean zeroFill;
    private final List<Entry<M>> entries;
    private final PacketIdIndex<Entry<M>> idIndex;
    private final IdentityHashMap<M, CodecPlan> plans = new IdentityHashMap<>();

    public LayoutCatalog(Layout header, int maxBytes, boolean zeroFill, List<M> messages) {
        this.zeroFill = zeroFill;
        this.header = new CompiledLayout(header);
        this.maxBytes = maxBytes;
        entries = messages.stream()
                .sorted(Comparator.comparingInt(
                        message -> -message.layout().match().size()))
                .map(message -> new Entry<>(message, new CompiledLayout(message.layout())))
                .toList();
        idIndex = new PacketIdIndex<>(entries, entry -> entry.compiled.signature());
        entries.forEach(entry -> plans.put(entry.definition, entry.compiled.plan()));
    }

    /** The header that all messages start with, including undefined ones. */
    public CompiledLayout header() {
        return header;
    }

    public int maxBytes() {
        return maxBytes;
    }

    /** Whether zero bytes may fill the space between messages. */
    public boolean hasZeroFill() {
        return zeroFill;
    }

    /** The messages in the order in which they are tried: the one that matches on most fields comes first. */
    public List<Entry<M>> entries() {
        return entries;
    }

    /** The messages that could start at this position, in the order in which they are tried. */
    public List<Entry<M>> candidates(byte[] data, int start, int available) {
        return idIndex.candidates(data, start, available);
    }

    public CodecPlan plan(M message) {
        return requireNonNull(plans.get(message));
    }

    public @Nullable Entry<M> identify(byte[] bytes) {
        List<Entry<M>> candidates = candidates(bytes, 0, bytes.length);
        for (int i = 0; i < candidates.size(); i++) {
            Entry<M> entry = candidates.get(i);
            LayoutSignature signature = entry.compiled.signature();
            if (signature.length() <= bytes.length && signature.matches(bytes, 0, bytes.length)) {
                return entry;
            }
        }
        return null;
    }
}
