package space.umbilical.codec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;

/**
 * A validated layout, compiled into steps for encoding and decoding. Each field has an index, which is called its slot.
 * Immutable, and shared between threads.
 *
 * <p>If the positions of the fields are fixed, or depend only on the packet's length, the steps are run once and
 * packets are then decoded by a {@link FixedLayoutDecoder}. For any other layout, the steps are run for each packet.
 */
public final class CodecPlan {
    private static final int MAX_FIXED_LAYOUT_BYTES = 1 << 16;
    private static final int MAX_CACHED_LENGTHS = 8;

    final Field[] fields;
    final List<PlanStep> steps;
    final @Nullable Formula[] formulas;

    /** For each slot, the slots that its formula reads. Empty unless the field is derived. */
    final int[][] formulaInputs;
    /** For each slot, whether its value needs validation: checksums, lengths, labels and calibrations with gaps. */
    final boolean[] needsValidation;

    /** See {@link PacketValidator#labelMask}. */
    final long[] labelMasks;

    private final Layout layout;
    private final Map<String, Integer> slotCount = new HashMap<>();
    private final Set<String> countFields = new HashSet<>();
    private final boolean[] repeated;
    /** Whether the calibration or validity of any field depends on other values. */
    final boolean hasConditionalFields;

    private final int fixedBytes;
    private final int timeSlot;
    private final int counterSlot;
    private final @Nullable FixedLayoutDecoder fixedDecoder;

    /**
     * Decoders by packet length, for a layout whose only variable part is the one that takes the rest of the packet.
     */
    private final @Nullable Map<Integer, FixedLayoutDecoder> decodersByLength;

    public CodecPlan(Layout layout) {
        this.layout = layout;
        fields = layout.fields().toArray(Field[]::new);
        formulas = new Formula[fields.length];
        formulaInputs = new int[fields.length][0];
        needsValidation = new boolean[fields.length];
        labelMasks = Stream.of(fields).mapToLong(PacketValidator::labelMask).toArray();
        repeated = new boolean[fields.length];
        for (int slot = 0; slot < fields.length; slot++) {
            slotCount.put(fields[slot].name(), slot);
            needsValidation[slot] = PacketValidator.needsValidation(fields[slot]);
        }
        hasConditionalFields =
                Stream.of(fields).anyMatch(field -> field.engineering().varies());
        fixedBytes = layout.fixedBytes();
        timeSlot = slotWith(FieldRole.Timestamp.class);
        counterSlot = slotWith(FieldRole.Counter.class);
        steps = compile(layout.entries(), 0, false);
        boolean fixedShape = fixedBytes >= 0 && fixedBytes <= MAX_FIXED_LAYOUT_BYTES && isUnconditional(steps, false);
        fixedDecoder = fixedShape
                ? new FixedLayoutDecoder(
                        new FieldDecoder(this, new byte[fixedBytes], new ArrayList<>()).run(), fixedBytes)
                : null;
        decodersByLength = fixedBytes < 0 && isUnconditional(steps, false) && dependsOnlyOnLength(layout.entries())
                ? new ConcurrentHashMap<>()
                : null;
    }

    public Layout layout() {
        return layout;
    }

    /** The length in bytes, or -1 if it varies. */
    public int fixedBytes() {
        return fixedBytes;
    }

    public int slotCount() {
        return fields.length;
    }

    public Field field(int slot) {
        return fields[slot];
    }

    /** -1 if there is no field of that name. */
    public int slot(String name) {
        return slotCount.getOrDefault(name, -1);
    }

    /** Whether the field is an array, or lies in a group. */
    public boolean isRepeated(int slot) {
        return repeated[slot];
    }

    /** Whether the field counts the bytes or repetitions of another, and so need not be given. */
    public boolean isCount(Field field) {
        return countFields.contains(field.name());
    }

    /** The slot of the on-board time, or -1. */
    public int timeSlot() {
        return timeSlot;
    }

    /** The slot of the sequence counter, or -1. */
    public int counterSlot() {
        return counterSlot;
    }

    /**
     * Decodes a packet, and never throws: errors in the bytes are among the result's problems. The array is kept, not
     * copied.
     */
    public DecodedFields decode(byte[] bytes) {
        return decode(bytes, ParameterValues.NONE);
    }

    /** Decodes a packet, given the latest values of other packets, on which a calibration or a validity may depend. */
    public DecodedFields decode(byte[] bytes, ParameterValues earlier) {
        return decode(bytes, true, earlier);
    }

    /** Decodes a layout that covers only the start of the packet, such as a header. */
    public DecodedFields decodePrefix(byte[] bytes) {
        return decode(bytes, false, ParameterValues.NONE);
    }

    private DecodedFields decode(byte[] bytes, boolean coversPacket, ParameterValues earlier) {
        List<Finding> problems = new ArrayList<>(0);
        FieldValues values =
                fixedDecoder != null && bytes.length >= fixedBytes ? fixedDecoder.read(bytes) : walk(bytes, problems);
        if (hasConditionalFields) {
            values.resolve(earlier);
        }
        PacketValidator.validate(values, bytes, coversPacket, problems);
        return new DecodedFields(this, values, bytes, problems);
    }

    private FieldValues walk(byte[] bytes, List<Finding> problems) {
        FixedLayoutDecoder cached = decodersByLength == null ? null : decodersByLength.get(bytes.length);
        if (cached != null) {
            return cached.read(bytes);
        }
        FieldValues values = new FieldDecoder(this, bytes, problems).run();
        if (decodersByLength != null
                && decodersByLength.size() < MAX_CACHED_LENGTHS
                && bytes.length <= MAX_FIXED_LAYOUT_BYTES
                && problems.isEmpty()
                && values.gaps.isEmpty()) {
            decodersByLength.put(
                    bytes.length,
                    new FixedLayoutDecoder(
                            new FieldDecoder(this, new byte[bytes.length], problems).run(), bytes.length));
        }
        return values;
    }

    private static boolean dependsOnlyOnLength(List<LayoutEntry> entries) {
        return entries.stream()
                .allMatch(entry -> entry instanceof LayoutEntry.Group group
                        ? !(group.count() instanceof Extent.Computed) && dependsOnlyOnLength(group.entries())
                        : !(entry instanceof Field field
                                && (field.shape().size() instanceof Extent.Computed
                                        || field.shape().size() instanceof Extent.Delimited
                                        || field.shape().count() instanceof Extent.Computed)));
    }

    /**
     * Encodes raw values, given by field name, as a simulator needs. A missing value is zero, and an unknown name is
     * ignored. Lengths, counts and checksums are filled in.
     */
    public byte[] encodeRaw(Map<String, RawValue> values) {
        return new FieldEncoder(this, values).run();
    }

    Formula compile(Expression expression) {
        return Formula.compile(expression, this::slot);
    }

    private List<PlanStep> compile(List<LayoutEntry> entries, long tailBits, boolean inGroup) {
        Deque<PlanStep> compiled = new ArrayDeque<>();
        long tail = tailBits;
        for (int i = entries.size() - 1; i >= 0; i--) {
            compiled.addFirst(compile(entries.get(i), tail, inGroup));
            tail += Math.max(0, entries.get(i).fixedBits());
        }
        return List.copyOf(compiled);
    }

    private PlanStep compile(LayoutEntry entry, long tail, boolean inGroup) {
        if (entry instanceof Field field) {
            int slot = slot(field.name());
            Extent size = field.shape().size();
            Extent count = field.shape().count();
            repeated[slot] = inGroup || count != null;
            if (field.role() instanceof FieldRole.Derived derived) {
                formulas[slot] = compile(derived.formula());
                formulaInputs[slot] =
                        derived.formula().names().mapToInt(this::slot).toArray();
                return new PlanStep.Derive(slot);
            }
            return new PlanStep.Read(
                    slot, size == null ? null : amount(size, tail), count == null ? null : amount(count, tail));
        }
        if (entry instanceof LayoutEntry.Group group) {
            return new PlanStep.Repeat(
                    group.name(),
                    amount(group.count(), tail),
                    compile(group.entries(), 0, true),
                    slotsOf(group.entries()));
        }
        if (entry instanceof LayoutEntry.Conditional part) {
            return new PlanStep.When(
                    compile(part.condition()), compile(part.entries(), tail, inGroup), slotsOf(part.entries()));
        }
        if (entry instanceof LayoutEntry.Rule rule) {
            return new PlanStep.Require(compile(rule.check()), rule);
        }
        return new PlanStep.Skip(((LayoutEntry.Spare) entry).bits(), tail);
    }

    private List<Integer> slotsOf(List<LayoutEntry> entries) {
        return Layout.fieldsOf(entries).stream()
                .map(field -> slot(field.name()))
                .toList();
    }

    private PlanStep.Amount amount(Extent extent, long tail) {
        if (extent instanceof Extent.Computed computed) {
            Expression counted = computed.expression();
            int factor = 1;
            if (counted instanceof Expression.Operation product
                    && product.operator() == Operator.TIMES
                    && product.left() instanceof Expression.Constant constant
                    && constant.value() >= 1
                    && constant.value() == (int) constant.value()) {
                factor = (int) constant.value();
                counted = product.right();
            }
            int source = counted instanceof Expression.Reference reference ? slot(reference.name()) : -1;
            if (source >= 0
                    && fields[source].role() instanceof FieldRole.Data
                    && fields[source].conversion() instanceof Conversion.None) {
                countFields.add(fields[source].name());
            }
            return new PlanStep.Amount(compile(computed.expression()), source, factor, 0);
        }
        return new PlanStep.Amount(extent instanceof Extent.Fixed fixed ? scope -> fixed.count() : null, -1, 1, tail);
    }

    private static boolean isUnconditional(List<PlanStep> steps, boolean inGroup) {
        return steps.stream()
                .allMatch(step -> step instanceof PlanStep.Repeat repeat
                        ? isUnconditional(repeat.body(), true)
                        : step instanceof PlanStep.Read
                                || step instanceof PlanStep.Skip
                                || (step instanceof PlanStep.Derive && !inGroup));
    }

    private int slotWith(Class<? extends FieldRole> role) {
        return IntStream.range(0, fields.length)
                .filter(slot -> role.isInstance(fields[slot].role()))
                .findFirst()
                .orElse(-1);
    }
}
