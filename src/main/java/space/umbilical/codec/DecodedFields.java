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
    private final FieldValues itemCount;
    private final byte[] bytes;
    private final List<Finding> problems;

    DecodedFields(CodecPlan plan, FieldValues items, byte[] bytes, List<Finding> problems) {
        this.plan = plan;
        this.itemCount = items;
        this.bytes = bytes;
        this.problems = problems.isEmpty() ? List.of() : List.copyOf(problems);
    }

    /** Returns these values with further problems. */
    public DecodedFields withProblems(List<Finding> more) {
        return new DecodedFields(
                plan,
                itemCount,
                bytes,
                Stream.concat(more.stream(), problems.stream()).distinct().toList());
    }

    /** Returns these values without the problems of this code. */
    public DecodedFields withoutProblem(String code) {
        return new DecodedFields(
                plan,
                itemCount,
                bytes,
                problems.stream()
                        .filter(problem -> !problem.code().equals(code))
                        .toList());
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

    public int itemCount() {
        return itemCount.count;
    }

    public int slot(int item) {
        return itemCount.slots[item];
    }

    /** The last item of a slot, or -1 if the packet does not have that field. */
    public int item(int slot) {
        return slot < 0 ? -1 : itemCount.lastItem[slot];
    }

    public long raw(int item) {
        return itemCount.rawOf(item);
    }

    public double number(int item) {
        return itemCount.numbers[item];
    }

    /** The item's field, with the calibration and validity that apply in this packet. */
    public Field field(int item) {
        return itemCount.field(item);
    }

    /**
     * The engineering value in its parameter's {@linkplain EngineeringSpec#commonUnit common unit}. It is NaN if the
     * unit of the case that applies cannot be converted.
     */
    public double numberInCommonUnit(int item) {
        EngineeringSpec declared = plan.field(slot(item)).engineering();
        return declared.cases().isEmpty()
                ? number(item)
                : number(item) * UnitConverter.ratio(declared.unitOf(field(item).engineering()), declared.commonUnit());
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
        return itemCount.value(item);
    }

    public List<FieldValue> values() {
        return IntStream.range(0, itemCount.count).mapToObj(this::value).toList();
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
    public long[] rawValues(String name) {
        int slot = plan.slot(name);
        long[] raws = new long[itemCount.count];
        int found = 0;
        for (int item = 0; item < itemCount.count; item++) {
            if (itemCount.slots[item] == slot) {
                raws[found++] = itemCount.rawOf(item);
            }
        }
        return Arrays.copyOf(raws, found);
    }

    /** Fills the template with the values of this packet, and their units. */
    public String fill(TextTemplate template) {
        return itemCount.fill(template);
    }

    public boolean holds(Expression condition) {
        return Operator.isTrue(plan.compile(condition).evaluate(itemCount));
    }

    public ParameterValues parameterValues() {
        return itemCount.parameterValues(itemCount.lastItem);
    }

    /** Whether the layout covers exactly the packet's bytes. */
    public boolean coversAllBytes() {
        return !itemCount.truncated && (itemCount.endBit + 7) / 8 == bytes.length;
    }

    /** Whether all checksums are right. Empty if the packet has none. */
    public Optional<Boolean> checksumsValid() {
        return IntStream.range(0, itemCount.count)
                .boxed()
                .flatMap(item -> plan.field(slot(item)).role() instanceof FieldRole.ChecksumField
                        ? Stream.of(PacketValidator.checksumProblem(itemCount, item, bytes) == null)
                        : Stream.empty())
                .reduce(Boolean::logicalAnd);
    }

    /** The index of the item's repetition in each group around it, the outermost first. */
    public List<Integer> path(int item) {
        return IntStream.of(itemCount.paths[item]).boxed().toList();
    }

    public Stream<Gap> gaps(int slot) {
        return itemCount.gaps.stream().filter(gap -> gap.slot() == slot);
    }

    public IntStream itemsOf(int slot) {
        return IntStream.range(0, itemCount.count).filter(item -> itemCount.slots[item] == slot);
    }
}
