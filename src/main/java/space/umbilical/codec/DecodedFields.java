package space.umbilical.codec;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Operator;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.TextTemplate;

/**
 * The decoded values of one packet or command, and the problems found in it. Immutable.
 *
 * <p>A slot is the index of a field in the layout. An item is the index of a value in this packet: a repeated field has
 * one slot, and an item for each repetition. The methods that return a primitive for an item allocate nothing.
 */
public final class DecodedFields {
    /**
     * A repetition in which a field has no value.
     *
     * @param emptyList true for a list without elements, and false for a field that a condition leaves out
     */
    public record Gap(int slot, List<Integer> path, boolean emptyList) {}

    private final CodecPlan plan;
    private final FieldValues items;
    private final byte[] bytes;
    private final List<Finding> problems;

    DecodedFields(CodecPlan plan, FieldValues items, byte[] bytes, List<Finding> problems) {
        this.plan = plan;
        this.items = items;
        this.bytes = bytes;
        this.problems = problems.isEmpty() ? List.of() : List.copyOf(problems);
    }

    /** Returns these values with further problems. */
    public DecodedFields with(List<Finding> more) {
        return new DecodedFields(
                plan,
                items,
                bytes,
                Stream.concat(more.stream(), problems.stream()).distinct().toList());
    }

    public CodecPlan plan() {
        return plan;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public int length() {
        return bytes.length;
    }

    /** Bits of the packet as an unsigned number, whatever fields they belong to. */
    public long bits(int bitOffset, int width) {
        return Bits.read(bytes, bitOffset, width);
    }

    public List<Finding> problems() {
        return problems;
    }

    public int items() {
        return items.count;
    }

    public int slot(int item) {
        return items.slots[item];
    }

    /** The last item of a slot, or -1 if the packet does not have that field. */
    public int item(int slot) {
        return slot < 0 ? -1 : items.lastItem[slot];
    }

    public long raw(int item) {
        return items.rawOf(item);
    }

    public double number(int item) {
        return items.numbers[item];
    }

    /** The item's field, with the calibration and validity that apply in this packet. */
    public Field field(int item) {
        return items.field(item);
    }

    /**
     * The engineering value in its parameter's {@linkplain EngineeringSpec#commonUnit common unit}. It is NaN if the
     * unit of the case that applies cannot be converted.
     */
    public double commonNumber(int item) {
        EngineeringSpec declared = plan.field(slot(item)).meaning();
        return declared.cases().isEmpty()
                ? number(item)
                : number(item) * UnitConverter.ratio(declared.unitOf(field(item).meaning()), declared.commonUnit());
    }

    /**
     * Whether the item should have a number but has none, because it is NaN or outside its calibration. The result is
     * false for an invalid or special value, for an unknown calibration, and for a formula that reads a special or
     * absent value.
     */
    public boolean isFailedMeasurement(int item) {
        FieldValue value = value(item);
        if (!Double.isNaN(value.number())
                || value.isInvalid()
                || value.special() != null
                || value.field().conversion().equals(Calibration.UNKNOWN)) {
            return false;
        }
        return !(value.field().role() instanceof FieldRole.Derived derived)
                || derived.formula()
                        .names()
                        .map(plan::slot)
                        .allMatch(input -> input < slot(item)
                                && item(input) >= 0
                                && (!Double.isNaN(number(item(input))) || isFailedMeasurement(item(input))));
    }

    public FieldValue value(int item) {
        return items.value(item);
    }

    public List<FieldValue> values() {
        return IntStream.range(0, items.count).mapToObj(this::value).toList();
    }

    /** Every repetition of one field. */
    public List<FieldValue> values(int slot) {
        return itemsOf(slot).mapToObj(this::value).toList();
    }

    /** The field's value; its last, if it repeats. */
    public Optional<FieldValue> find(String name) {
        int item = item(plan.slot(name));
        return item < 0 ? Optional.empty() : Optional.of(value(item));
    }

    /**
     * The raw value of a field that must be present. Throws {@link InputException} if the user's overlay has removed
     * it.
     */
    public long raw(String name) {
        return find(name)
                .orElseThrow(() -> new InputException("The definition has no field " + name + " here"))
                .raw();
    }

    /** The raw value of a field that may be absent. */
    public long raw(String name, long absent) {
        return find(name).map(FieldValue::raw).orElse(absent);
    }

    /** The engineering values of every repetition of a field. */
    public double[] numbers(String name) {
        return itemsOf(plan.slot(name)).mapToDouble(this::number).toArray();
    }

    /** The raw values of every repetition of a field. */
    public long[] raws(String name) {
        int slot = plan.slot(name);
        long[] raws = new long[items.count];
        int found = 0;
        for (int item = 0; item < items.count; item++) {
            if (items.slots[item] == slot) {
                raws[found++] = items.rawOf(item);
            }
        }
        return Arrays.copyOf(raws, found);
    }

    /** Fills the template with the values of this packet, and their units. */
    public String fill(TextTemplate template) {
        return items.fill(template);
    }

    public boolean holds(Expression condition) {
        return Operator.isTrue(plan.compile(condition).evaluate(items));
    }

    public ParameterValues context() {
        return items.parameterValues(items.lastItem);
    }

    /** Whether the layout covers exactly the packet's bytes. */
    public boolean isCovered() {
        return !items.truncated && (items.endBit + 7) / 8 == bytes.length;
    }

    /** Whether all checksums are right. Empty if the packet has none. */
    public Optional<Boolean> checksumsHold() {
        return IntStream.range(0, items.count)
                .boxed()
                .flatMap(item -> plan.field(slot(item)).role() instanceof FieldRole.Check
                        ? Stream.of(PacketValidator.checksumProblem(items, item, bytes) == null)
                        : Stream.empty())
                .reduce(Boolean::logicalAnd);
    }

    /** The index of the item's repetition in each group around it, the outermost first. */
    public List<Integer> path(int item) {
        return IntStream.of(items.paths[item]).boxed().toList();
    }

    public Stream<Gap> holes(int slot) {
        return items.gaps.stream().filter(gap -> gap.slot() == slot);
    }

    public IntStream itemsOf(int slot) {
        return IntStream.range(0, items.count).filter(item -> items.slots[item] == slot);
    }
}
