package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;

/** A layout, compiled both for recognising its packets in a stream and for decoding them. Immutable. */
public final class CompiledLayout {
    private static final int FIRST_TRY_BYTES = 256;

    private final CodecPlan plan;
    private final LayoutSignature signature;
    private final @Nullable Field lengthField;
    private final int lengthOffset;
    private final int minBytes;
    private final boolean isFreeForm;
    private final boolean isSelfDelimiting;

    CompiledLayout(Layout layout) {
        plan = new CodecPlan(layout);
        signature = new LayoutSignature(layout);
        lengthField = layout.fields().stream()
                .filter(field -> field.role() instanceof FieldRole.Length)
                .findFirst()
                .orElse(null);
        lengthOffset =
                lengthField == null ? 0 : requireNonNull(layout.fixedOffsets().get(lengthField.name()));
        minBytes = (int) ((layout.entries().stream()
                                .mapToLong(entry -> Math.max(0, entry.fixedBits()))
                                .sum()
                        + 7)
                / 8);
        isSelfDelimiting = lengthField == null && plan.fixedBytes() < 0 && !layout.hasValueThatTakesRest();
        isFreeForm = plan.fixedBytes() < 0
                || layout.fields().stream()
                        .anyMatch(field -> field.encoding().kind() == Encoding.Kind.BYTES
                                || field.shape().count() != null)
                || layout.entries().stream().anyMatch(LayoutEntry.Group.class::isInstance);
    }

    public CodecPlan plan() {
        return plan;
    }

    public LayoutSignature signature() {
        return signature;
    }

    /** The length of the shortest packet that has all its fields. */
    public int minBytes() {
        return minBytes;
    }

    /** Whether the packet can carry arbitrary data: it has a variable length, a block of bytes or a list. */
    public boolean isFreeForm() {
        return isFreeForm;
    }

    /** The number of bytes from the start of the packet to the end of the length field; 0 if there is none. */
    public int lengthFieldEnd() {
        return lengthField == null ? 0 : (lengthOffset + lengthField.encoding().bits() + 7) / 8;
    }

    /** The width of the length field; 0 if there is none. */
    public int lengthFieldBits() {
        return lengthField == null ? 0 : lengthField.encoding().bits();
    }

    /**
     * The packet's length according to its length field. Without that field it is the fixed length, or -1 if there is
     * none.
     */
    public long statedLength(byte[] data, int start) {
        if (lengthField == null) {
            return plan.fixedBytes();
        }
        Encoding encoding = lengthField.encoding();
        return ((FieldRole.Length) lengthField.role()).packetBytes(encoding.read(data, 8 * start + lengthOffset));
    }

    /** Whether the packet has no length field, and its counts, leading sizes and terminators give its length. */
    public boolean isSelfDelimiting() {
        return isSelfDelimiting;
    }

    /** The length of a self-delimiting packet: 0 if it does not end within the available bytes, or -1 if it is invalid. */
    public int measuredLength(byte[] data, int start, int available) {
        // Most packets are short, and many more bytes may be available.
        for (long tried = FIRST_TRY_BYTES; ; tried *= 4) {
            int length = FieldDecoder.measure(
                    plan, Arrays.copyOfRange(data, start, start + (int) Math.min(tried, available)));
            if (length != 0 || tried >= available) {
                return length;
            }
        }
    }
}
