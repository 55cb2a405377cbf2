package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Layout;
import space.umbilical.definition.MessageDefinition;

/** The compiled messages of one direction, and the way from bytes to the one that they are. Immutable. */
public final class LayoutCatalog<M extends MessageDefinition> {
    public record Kind<M extends MessageDefinition>(M definition, CompiledLayout form) {}

    private final CompiledLayout header;
    private final int maxBytes;
    private final boolean zeroFill;
    private final List<Kind<M>> kinds;
    private final PacketIdIndex<Kind<M>> idIndex;
    private final IdentityHashMap<M, CodecPlan> plans = new IdentityHashMap<>();

    public LayoutCatalog(Layout header, int maxBytes, boolean zeroFill, List<M> messages) {
        this.zeroFill = zeroFill;
        this.header = new CompiledLayout(header);
        this.maxBytes = maxBytes;
        kinds = messages.stream()
                .sorted(Comparator.comparingInt(
                        message -> -message.layout().match().size()))
                .map(message -> new Kind<>(message, new CompiledLayout(message.layout())))
                .toList();
        idIndex = new PacketIdIndex<>(kinds, kind -> kind.form.signature());
        kinds.forEach(kind -> plans.put(kind.definition, kind.form.plan()));
    }

    /** What every message starts with, defined or not. */
    public CompiledLayout header() {
        return header;
    }

    public int maxBytes() {
        return maxBytes;
    }

    /** Whether zeros may stand between the messages. */
    public boolean hasZeroFill() {
        return zeroFill;
    }

    /** In the order in which they are tried: the one that asks for most fields first. */
    public List<Kind<M>> kinds() {
        return kinds;
    }

    /** The few of them that could start there, in the same order. */
    public List<Kind<M>> candidates(byte[] data, int start, int available) {
        return idIndex.of(data, start, available);
    }

    public CodecPlan plan(M message) {
        return requireNonNull(plans.get(message));
    }

    public @Nullable Kind<M> identify(byte[] bytes) {
        List<Kind<M>> candidates = candidates(bytes, 0, bytes.length);
        for (int i = 0; i < candidates.size(); i++) {
            Kind<M> kind = candidates.get(i);
            LayoutSignature signature = kind.form.signature();
            if (signature.length() <= bytes.length && signature.admits(bytes, 0, bytes.length)) {
                return kind;
            }
        }
        return null;
    }
}
