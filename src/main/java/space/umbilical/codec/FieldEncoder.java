package space.umbilical.codec;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.BitWriter;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;
import space.umbilical.definition.Ranges;

/**
 * Runs the steps of a plan to write one packet. A count that is not given is filled in from the values that it counts.
 * Lengths are filled in next. Checksums come last, because they cover the lengths.
 */
public final class FieldEncoder implements Formula.Scope {
    /** The fields that had no value, and were written as zeros. */
    public final Set<Field> missing = new LinkedHashSet<>();

    public final Set<String> written = new HashSet<>();
    /** Sizes and counts that disagree. */
    public final List<String> conflicts = new ArrayList<>();

    private final CodecPlan plan;
    private final Map<String, RawValue> values;
    private final BitWriter out = new BitWriter();
    private final Map<Integer, Long> latestRaw = new HashMap<>();
    /** The bit offsets, by slot, of fields that are written as zeros until their value is known. */
    private final Map<Integer, Integer> placeholders = new LinkedHashMap<>();

    private final List<Integer> path = new ArrayList<>();
    private final List<Field> overlaid = new ArrayList<>();
    private int repetitions;

    public FieldEncoder(CodecPlan plan, Map<String, RawValue> values) {
        this.plan = plan;
        this.values = values;
    }

    public byte[] run() {
        walk(plan.steps);
        overlaid.forEach(this::overlay);
        if (out.position() % 8 != 0) {
            conflicts.add("these values make " + out.position() + " bits, which is not a whole number of bytes");
        }
        int total = (out.position() + 7) / 8;
        placeholders.forEach((slot, offset) -> {
            Field field = plan.fields[slot];
            if (field.role() instanceof FieldRole.Length length) {
                fill(field, offset, (total - length.uncounted()) / length.step());
            } else if (field.role() instanceof FieldRole.Data) {
                missing.add(field);
            }
        });
        placeholders.forEach((slot, offset) -> {
            if (plan.fields[slot].role() instanceof FieldRole.ChecksumField check) {
                if (plan.fields[slot].encoding().isNumber()) {
                    Encoding encoding = plan.fields[slot].encoding();
                    long sum = PacketValidator.expectedChecksum(check, offset, out.toBytes());
                    out.overwrite(offset, encoding.bits(), encoding.encode(sum));
                } else {
                    byte[] hash = PacketValidator.expectedDigest(check, offset, out.toBytes());
                    IntStream.range(0, hash.length).forEach(i -> out.overwrite(offset + 8 * i, 8, hash[i]));
                }
            }
        });
        return out.toBytes();
    }

    @Override
    public double number(int slot) {
        Long raw = latestRaw.get(slot);
        return raw == null ? Double.NaN : plan.fields[slot].number(raw);
    }

    @Override
    public double raw(int slot) {
        Long raw = latestRaw.get(slot);
        return raw == null ? Double.NaN : plan.fields[slot].encoding().toDouble(raw);
    }

    private void walk(List<PlanStep> steps) {
        for (PlanStep step : steps) {
            if (step instanceof PlanStep.Read read) {
                field(read);
            } else if (step instanceof PlanStep.Skip skip) {
                out.skip(skip.bits() < 0 ? Math.floorMod(-out.position() - skip.tailBits(), 8) : skip.bits());
            } else if (step instanceof PlanStep.Repeat repeat) {
                List<Field> members = repeat.members().stream().map(plan::field).toList();
                repeat(count(repeat.count(), members, repeat.name()), () -> walk(repeat.body()));
            } else if (step instanceof PlanStep.When when) {
                conditional(when);
            } else if (step instanceof PlanStep.Derive derive) {
                double value = requireNonNull(plan.formulas[derive.slot()]).evaluate(this);
                latestRaw.put(derive.slot(), plan.fields[derive.slot()].rawOfDerived(value));
            }
        }
    }

    private void conditional(PlanStep.When when) {
        if (Operator.isTrue(when.condition().evaluate(this))) {
            walk(when.body());
            return;
        }
        for (int slot : when.members()) {
            Field member = plan.fields[slot];
            if (!path.isEmpty() && values.get(member.name()) instanceof RawValue.Many && given(member) != null) {
                conflicts.add("%s is not part of repetition %s: leave its place in the list empty"
                        .formatted(member.name(), path.get(path.size() - 1) + 1));
            }
        }
    }

    private void field(PlanStep.Read read) {
        Field field = plan.fields[read.slot()];
        written.add(field.name());
        Field.Place place = field.shape().place();
        if (place != null) {
            overlaid.add(field);
            if (!values.containsKey(field.name())
                    && (field.role() instanceof FieldRole.Length || field.role() instanceof FieldRole.ChecksumField)) {
                placeholders.put(read.slot(), place.bit());
            }
            return;
        }
        Runnable element = () -> {
            if (read.size() == null) {
                number(field, read.slot());
            } else if (field.role() instanceof FieldRole.ChecksumField check) {
                placeholders.put(read.slot(), out.position());
                out.skip(check.algorithm().bits());
            } else {
                blob(field, read.size());
            }
        };
        if (read.count() == null) {
            element.run();
        } else {
            repeat(count(read.count(), List.of(field), field.name()), element);
        }
    }

    /** Writes a field that shares its bits with others over them, if it is given or identifies the packet. */
    private void overlay(Field field) {
        Field.Place place = requireNonNull(field.shape().place());
        Ranges fixed = plan.layout().match().get(field.name());
        RawValue value = fixed == null
                ? values.get(field.name())
                : RawValue.of(field.encoding().raw(fixed.lowest()));
        int bits = (int) field.elementBits();
        out.skip(Math.max(0, place.bit() + bits - out.position()));
        if (value instanceof RawValue.Single single) {
            put(field, place.bit(), single.value());
        }
    }

    private void repeat(int count, Runnable body) {
        for (int i = 0; i < count; i++) {
            if (out.position() > 8 * Layout.MAX_BYTES || ++repetitions > 2 * Layout.MAX_BYTES) {
                throw new InputException("these values make more than " + Layout.MAX_BYTES + " bytes");
            }
            path.add(i);
            body.run();
            path.remove(path.size() - 1);
        }
    }

    private void number(Field field, int slot) {
        Ranges fixed = plan.layout().match().get(field.name());
        RawValue value = given(field);
        if (value == null && fixed != null) {
            value = RawValue.of(field.encoding().raw(fixed.lowest()));
        }
        if (value instanceof RawValue.Single single) {
            latestRaw.put(slot, single.value());
            out.skip(field.encoding().bits());
            put(field, out.position() - field.encoding().bits(), single.value());
            return;
        }
        latestRaw.remove(slot);
        if (placeholders.put(slot, out.position()) != null) {
            missing.add(field);
        }
        out.skip(field.encoding().bits());
    }

    private void blob(Field field, PlanStep.Amount size) {
        Extent extent = requireNonNull(field.shape().size());
        ContentFormat format = field.encoding().format();
        if (!(given(field) instanceof RawValue.Blob blob)) {
            missing.add(field);
            if (extent instanceof Extent.Delimited) {
                out.write(format.buffer(new byte[0], extent));
            } else {
                out.skip(8 * reconcileCount(size, -1, field.name(), "byte"));
            }
            return;
        }
        // A short string is padded with zeros. Plain bytes must have exactly the size that the layout gives.
        byte[] buffer = blob.bytes().toArray();
        try {
            buffer = field.encoding().kind() == Encoding.Kind.STRING || format.isDelimited()
                    ? format.buffer(buffer, extent)
                    : buffer;
        } catch (InputException e) {
            conflicts.add(field.name() + " " + e.getMessage());
            return;
        }
        reconcileCount(size, buffer.length, field.name(), "byte");
        out.write(buffer);
    }

    private int count(PlanStep.Amount amount, List<Field> members, String name) {
        int count = -1;
        String first = name;
        for (Field member : members) {
            if (given(member) instanceof RawValue.Many many) {
                if (count < 0) {
                    count = many.values().size();
                    first = member.name();
                } else if (count != many.values().size()) {
                    conflicts.add("%s has %s, but %s has %s"
                            .formatted(
                                    first,
                                    Numbers.count(count, "value"),
                                    member.name(),
                                    many.values().size()));
                }
            }
        }
        if (count < 0) {
            members.stream()
                    .filter(m -> m.role() instanceof FieldRole.Data && given(m) == null && !plan.isCount(m))
                    .forEach(missing::add);
        }
        members.forEach(member -> written.add(member.name()));
        return reconcileCount(amount, count, first, "value");
    }

    /**
     * Compares the count in the layout with the number of values given, and returns the count to write.
     *
     * @param actual the number of values or bytes given, or -1 if none were given
     */
    private int reconcileCount(PlanStep.Amount amount, int actual, String name, String noun) {
        int count = Math.max(actual, 0);
        if (amount.source() >= 0 && plan.isCount(plan.fields[amount.source()])) {
            Integer offset = placeholders.remove(amount.source());
            if (offset != null) {
                latestRaw.put(amount.source(), (long) count / amount.factor());
                Field source = plan.fields[amount.source()];
                if (count % amount.factor() != 0) {
                    conflicts.add("%s has %s, which is no multiple of %s"
                            .formatted(name, Numbers.count(count, noun), amount.factor()));
                } else if (actual >= 0) {
                    fill(source, offset, count / amount.factor());
                }
                return count;
            }
        }
        double expected =
                amount.formula() == null ? Double.NaN : amount.formula().evaluate(this);
        if (actual < 0) {
            return expected >= 0 && expected <= Layout.MAX_BYTES ? (int) expected : 0;
        }
        if (!Double.isNaN(expected) && expected != actual) {
            String reason = amount.source() < 0 ? "it takes" : plan.fields[amount.source()].name() + " says";
            conflicts.add("%s has %s, but %s %s"
                    .formatted(name, Numbers.count(actual, noun), reason, Numbers.text(expected)));
        }
        return actual;
    }

    private void fill(Field field, int offset, long value) {
        if (!field.allowed().contains(BigDecimal.valueOf(value))) {
            conflicts.add("%s would be %s, which is outside its range %s"
                    .formatted(field.describe(), value, field.allowed()));
        }
        put(field, offset, value);
    }

    private void put(Field field, int offset, long raw) {
        out.overwrite(bytes ->
                field.encoding().writeBits(bytes, offset, field.encoding().encode(raw)));
    }

    /** The field's value, or list of values, in the repetition that is being written. */
    private @Nullable RawValue given(Field field) {
        RawValue value = values.get(field.name());
        for (int index : path) {
            if (value instanceof RawValue.Many many) {
                value = index < many.values().size() ? many.values().get(index) : null;
            }
        }
        return value instanceof RawValue.Absent ? null : value;
    }
}
