package space.umbilical.codec;

import space.umbilical.definition.Conversion;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Field;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.TextTemplate;

/**
 * The values of one packet in parallel arrays, in the order of their bits. A repeated field has an item for each
 * repetition. Filled by one thread, and only read after that.
 */
public final class FieldValues implements Formula.Scope {
    public record Hole(int slot, List<Integer> path, boolean emptyList) {}

    private static final long[] NOTHING = {};
    private static final EngineeringSpec INVALID =
            new EngineeringSpec("", new Conversion.Invalid(), Labels.EMPTY, false);

    final CodecPlan plan;
    int count;
    /** The bits that the layout covers. */
    int end;

    /** Whether the bytes ended before the layout did. */
    boolean cut;

    int[] slots;
    int[] offsets;
    int[] widths;
    /** For each item, which repetition of each group around it it belongs to. */
    int[][] paths;

    /** The raw values of derived items. Those of all others are read from the bytes again, when they are asked for. */
    private long[] derived = NOTHING;

    private final byte[] bytes;
    double[] numbers;
    /** The repetitions in which a slot has no item: an empty list, or a condition that does not hold. */
    final List<Hole> holes;

    /** For each slot its last item, or -1. */
    final int[] last;

    /** The items that can be wrong in themselves, where that has been worked out for all packets of this shape. */
    int @Nullable [] inspected;

    /** For each item its field with the meaning that applies, where that varies. */
    private Field @Nullable [] resolved;

    FieldValues(CodecPlan plan, byte[] bytes) {
        this.plan = plan;
        this.bytes = bytes;
        holes = new ArrayList<>(0);
        int room = plan.slots() + 1;
        slots = new int[room];
        offsets = new int[room];
        widths = new int[room];
        paths = new int[room][];

        numbers = new double[room];
        last = new int[plan.slots()];
        Arrays.fill(last, -1);
    }

    /** For another packet of the same shape. */
    FieldValues(FieldValues shape, byte[] bytes, double[] numbers) {
        this.bytes = bytes;
        this.numbers = numbers;
        holes = shape.holes;
        plan = shape.plan;
        count = shape.count;
        end = shape.end;
        slots = shape.slots;
        offsets = shape.offsets;
        widths = shape.widths;
        paths = shape.paths;
        last = shape.last;
        inspected = shape.inspected;
    }

    void add(int slot, int offset, int width, int[] path) {
        if (count == slots.length) {
            int room = 2 * count;
            slots = Arrays.copyOf(slots, room);
            offsets = Arrays.copyOf(offsets, room);
            widths = Arrays.copyOf(widths, room);
            paths = Arrays.copyOf(paths, room);

            numbers = Arrays.copyOf(numbers, room);
        }
        slots[count] = slot;
        offsets[count] = offset;
        widths[count] = width;
        paths[count] = path;
        read(count);
        last[slot] = count++;
    }

    void addHoles(List<Integer> members, int[] path, boolean emptyList) {
        members.forEach(
                slot -> holes.add(new Hole(slot, IntStream.of(path).boxed().toList(), emptyList)));
    }

    void read(int item) {
        Field field = plan.fields[slots[item]];
        Formula formula = plan.formulas[slots[item]];
        if (formula != null) {
            derived = item < derived.length ? derived : Arrays.copyOf(derived, 2 * item + 1);
            derived[item] = field.derived(formula.evaluate(this));
        }
        numbers[item] = field.number(rawOf(item));
    }

    long rawOf(int item) {
        Field field = plan.fields[slots[item]];
        return plan.formulas[slots[item]] != null
                ? derived[item]
                : field.encoding().isNumber()
                        ? field.encoding().decode(Bits.read(bytes, offsets[item], widths[item]))
                        : 0;
    }

    /** Gives each item the meaning that the other values call for: inside a group, those of its own repetition. */
    void resolve(ParameterValues earlier) {
        Field[] chosen = new Field[count];
        int[] seen = last.clone();
        ParameterValues context = context(seen).or(earlier);
        for (int item = 0; item < count; item++) {
            seen[slots[item]] = item;
            Field field = plan.fields[slots[item]];
            if (readsInvalidValue(item, seen, chosen)) {
                chosen[item] = field.with(INVALID);
            } else {
                chosen[item] = field.meaning().varies() ? field.with(field.meaning().in(context)) : field;
            }
            numbers[item] = chosen[item].number(rawOf(item));
        }
        resolved = chosen;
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

    /** @param itemOfSlot where each slot's value is found */
    ParameterValues context(int[] itemOfSlot) {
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
        return last[slot] < 0 ? Double.NaN : numbers[last[slot]];
    }

    @Override
    public double raw(int slot) {
        return last[slot] < 0 ? Double.NaN : plan.fields[slot].encoding().toDouble(rawOf(last[slot]));
    }

    FieldValue value(int item) {
        return new FieldValue(field(item), rawOf(item), numbers[item], offsets[item], widths[item], bytes);
    }

    String fill(TextTemplate template) {
        return template.fill(name -> {
            int slot = plan.slot(name);
            return slot < 0 || last[slot] < 0 ? "?" : value(last[slot]).toString();
        });
    }
}
