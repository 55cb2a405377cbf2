package space.umbilical.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.TextTemplate;

/**
 * The values of one packet in parallel arrays, in the order of their bits. A repeated field has an item for each
 * repetition. Filled by one thread, and only read after that.
 */
final class FieldValues implements Formula.Scope {

    private static final long[] NO_DERIVED_VALUES = {};
    private static final EngineeringSpec INVALID =
            new EngineeringSpec("", new Conversion.Invalid(), Labels.EMPTY, false);

    final CodecPlan plan;
    int count;
    /** The bits that the layout covers. */
    int endBit;

    /** Whether the bytes ended before the layout did. */
    boolean truncated;

    int[] slots;
    int[] offsets;
    int[] widths;
    /** For each item, which repetition of each group around it it belongs to. */
    int[][] paths;

    /** The raw values of derived items. All other raw values are read from the bytes again on demand. */
    private long[] derived = NO_DERIVED_VALUES;

    private final byte[] bytes;
    double[] numbers;
    /** The repetitions in which a slot has no item: an empty list, or a condition that does not hold. */
    final List<DecodedFields.Gap> gaps;

    /** For each slot its last item, or -1. */
    final int[] lastItem;

    /** The items that need validation, if they are the same for all packets of this shape. */
    int @Nullable [] itemsToValidate;

    /**
     * For each item, its field with the calibration and validity that apply. Null if no field depends on other values.
     */
    private Field @Nullable [] resolved;

    FieldValues(CodecPlan plan, byte[] bytes) {
        this.plan = plan;
        this.bytes = bytes;
        gaps = new ArrayList<>(0);
        int capacity = plan.slotCount() + 1;
        slots = new int[capacity];
        offsets = new int[capacity];
        widths = new int[capacity];
        paths = new int[capacity][];

        numbers = new double[capacity];
        lastItem = new int[plan.slotCount()];
        Arrays.fill(lastItem, -1);
    }

    /** Shares the positions of the items with another packet of the same shape. */
    FieldValues(FieldValues shape, byte[] bytes, double[] numbers) {
        this.bytes = bytes;
        this.numbers = numbers;
        gaps = shape.gaps;
        plan = shape.plan;
        count = shape.count;
        endBit = shape.endBit;
        slots = shape.slots;
        offsets = shape.offsets;
        widths = shape.widths;
        paths = shape.paths;
        lastItem = shape.lastItem;
        itemsToValidate = shape.itemsToValidate;
    }

    void add(int slot, int offset, int width, int[] path) {
        if (count == slots.length) {
            int capacity = 2 * count;
            slots = Arrays.copyOf(slots, capacity);
            offsets = Arrays.copyOf(offsets, capacity);
            widths = Arrays.copyOf(widths, capacity);
            paths = Arrays.copyOf(paths, capacity);

            numbers = Arrays.copyOf(numbers, capacity);
        }
        slots[count] = slot;
        offsets[count] = offset;
        widths[count] = width;
        paths[count] = path;
        read(count);
        lastItem[slot] = count++;
    }

    void addGaps(List<Integer> members, int[] path, boolean emptyList) {
        members.forEach(slot ->
                gaps.add(new DecodedFields.Gap(slot, IntStream.of(path).boxed().toList(), emptyList)));
    }

    void read(int item) {
        Field field = plan.fields[slots[item]];
        Formula formula = plan.formulas[slots[item]];
        if (formula != null) {
            derived = item < derived.length ? derived : Arrays.copyOf(derived, 2 * item + 1);
            derived[item] = field.rawOfDerived(formula.evaluate(this));
        }
        numbers[item] = field.number(rawOf(item));
    }

    long rawOf(int item) {
        Field field = plan.fields[slots[item]];
        return plan.formulas[slots[item]] != null
                ? derived[item]
                : field.encoding().isNumber() ? field.encoding().read(bytes, offsets[item]) : 0;
    }

    /**
     * Chooses the calibration and validity of each item from the other values. Inside a group, the values of the same
     * repetition apply.
     */
    void resolve(ParameterValues earlier) {
        Field[] resolvedFields = new Field[count];
        int[] currentItem = lastItem.clone();
        ParameterValues context = parameterValues(currentItem).or(earlier);
        for (int item = 0; item < count; item++) {
            currentItem[slots[item]] = item;
            Field field = plan.fields[slots[item]];
            if (readsInvalidValue(item, currentItem, resolvedFields)) {
                resolvedFields[item] = field.with(INVALID);
            } else {
                resolvedFields[item] = field.engineering().varies()
                        ? field.with(field.engineering().resolve(context))
                        : field;
            }
            Formula formula = plan.formulas[slots[item]];
            if (formula != null) {
                derived[item] = field.rawOfDerived(formula.evaluate(resolvedScope(item, currentItem, resolvedFields)));
            }
            numbers[item] = resolvedFields[item].number(rawOf(item));
        }
        resolved = resolvedFields;
    }

    /** What a derived item reads: each input by the calibration that applies, converted to its parameter's own unit. */
    private Formula.Scope resolvedScope(int item, int[] itemOfSlot, Field[] resolvedFields) {
        return new Formula.Scope() {
            @Override
            public double number(int slot) {
                int input = itemOfSlot[slot];
                if (input < 0 || input >= item) {
                    return Double.NaN;
                }
                EngineeringSpec declared = plan.fields[slot].engineering();
                EngineeringSpec applied = resolvedFields[input].engineering();
                return declared.cases().isEmpty() || !(applied.conversion() instanceof Calibration)
                        ? numbers[input]
                        : numbers[input] * UnitConverter.ratio(declared.unitOf(applied), declared.commonUnit());
            }

            @Override
            public double raw(int slot) {
                int input = itemOfSlot[slot];
                return input < 0 || input >= item
                        ? Double.NaN
                        : plan.fields[slot].encoding().toDouble(rawOf(input));
            }
        };
    }

    /** Whether the item is derived from an invalid value. A formula reads only earlier items, which are already resolved. */
    private boolean readsInvalidValue(int item, int[] itemOfSlot, Field[] resolvedFields) {
        for (int slot : plan.formulaInputs[slots[item]]) {
            int input = itemOfSlot[slot];
            if (input >= 0 && input < item && resolvedFields[input].conversion() instanceof Conversion.Invalid) {
                return true;
            }
        }
        return false;
    }

    /** @param itemOfSlot for each slot, the item that gives its value */
    ParameterValues parameterValues(int[] itemOfSlot) {
        return reference -> {
            int slot = plan.slot(reference.name());
            int item = slot < 0 ? -1 : itemOfSlot[slot];
            return item < 0
                    ? Double.NaN
                    : reference.raw() ? plan.fields[slot].encoding().toDouble(rawOf(item)) : numbers[item];
        };
    }

    Field field(int item) {
        return resolved == null ? plan.fields[slots[item]] : resolved[item];
    }

    @Override
    public double number(int slot) {
        return lastItem[slot] < 0 ? Double.NaN : numbers[lastItem[slot]];
    }

    @Override
    public double raw(int slot) {
        return lastItem[slot] < 0 ? Double.NaN : plan.fields[slot].encoding().toDouble(rawOf(lastItem[slot]));
    }

    FieldValue value(int item) {
        return new FieldValue(field(item), rawOf(item), numbers[item], offsets[item], widths[item], bytes);
    }

    String fill(TextTemplate template) {
        return template.fill(name -> {
            int slot = plan.slot(name);
            return slot < 0 || lastItem[slot] < 0 ? "?" : value(lastItem[slot]).toString();
        });
    }
}
