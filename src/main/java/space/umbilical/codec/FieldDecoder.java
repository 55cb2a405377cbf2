package space.umbilical.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;

/**
 * Runs the steps of a plan over one packet. It stops at the first field that does not fit, and keeps the values before
 * it.
 */
final class FieldDecoder {
    private static final int[] TOP_LEVEL = {};
    /** Each value takes about 40 bytes of memory, however few bits it has. */
    private static final int MAX_VALUES = 2_000_000;

    private static final int MAX_FINDINGS = 1000;
    private static final String TRUNCATED = "packet-truncated";

    private final CodecPlan plan;
    private final byte[] bytes;
    private final List<Finding> problems;
    private final FieldValues values;
    private final int packetBits;
    private int position;
    /** Whether the bytes may go on beyond the packet, so that padding to its end is taken to be empty. */
    private boolean measuring;

    FieldDecoder(CodecPlan plan, byte[] bytes, List<Finding> problems) {
        this.plan = plan;
        this.bytes = bytes;
        this.problems = problems;
        values = new FieldValues(plan, bytes);
        packetBits = 8 * bytes.length;
    }

    /** The length of the packet at the start of the bytes: 0 if they end before it does, or -1 if it is invalid. */
    static int measure(CodecPlan plan, byte[] bytes) {
        FieldDecoder decoder = new FieldDecoder(plan, bytes, new ArrayList<>());
        decoder.measuring = true;
        if (decoder.walk(plan.steps, TOP_LEVEL)) {
            return decoder.position == 0 ? -1 : (decoder.position + 7) / 8;
        }
        return decoder.problems.get(decoder.problems.size() - 1).code().equals(TRUNCATED) ? 0 : -1;
    }

    FieldValues run() {
        values.truncated = !walk(plan.steps, TOP_LEVEL);
        values.endBit = values.truncated ? packetBits : position;
        return values;
    }

    private boolean walk(List<PlanStep> steps, int[] path) {
        for (PlanStep step : steps) {
            if (!step(step, path)) {
                return false;
            }
        }
        return true;
    }

    private boolean step(PlanStep step, int[] path) {
        if (step instanceof PlanStep.Read read) {
            return read(read, path);
        }
        if (step instanceof PlanStep.Skip skip) {
            return advance(
                    skip.bits() < 0 && !measuring
                            ? (int) Math.max(0, packetBits - position - skip.tailBits())
                            : Math.max(0, skip.bits()),
                    "padding");
        }
        if (step instanceof PlanStep.Repeat repeat) {
            return repeat(repeat, path);
        }
        if (step instanceof PlanStep.When when) {
            boolean holds = Operator.isTrue(when.condition().evaluate(values));
            if (!holds) {
                values.addGaps(when.members(), path, false);
            }
            return !holds || walk(when.body(), path);
        }
        if (step instanceof PlanStep.Derive derive) {
            values.add(derive.slot(), position, 0, path);
        } else if (step instanceof PlanStep.Require require
                && problems.size() < MAX_FINDINGS
                && !Operator.isTrue(require.check().evaluate(values))) {
            problems.add(new Finding(
                    require.rule().severity(),
                    "definition-rule",
                    values.fill(require.rule().message())));
        }
        return true;
    }

    private boolean read(PlanStep.Read read, int[] path) {
        Field field = plan.fields[read.slot()];
        int width = read.size() == null ? field.encoding().bits() : 8 * bufferBytes(field, read.size());
        int count = read.count() == null ? 1 : amount(read.count(), width, field.name());
        if (width < 0 || count < 0) {
            return false;
        }
        if (count == 0) {
            values.addGaps(List.of(read.slot()), path, true);
        }
        Field.Place place = field.shape().place();
        if (place != null) {
            int before = position;
            for (int i = 0; i < count; i++) {
                position = place.bit() + i * place.step();
                if (!advance(width, field.name())) {
                    return false;
                }
                values.add(read.slot(), position - width, width, path);
            }
            position = before;
            return true;
        }
        for (int i = 0; i < count; i++) {
            if (!advance(width, field.name())) {
                return false;
            }
            values.add(read.slot(), position - width, width, path);
        }
        return true;
    }

    /** The size of a string or bytes field. If it is impossible, that is reported and the result is -1. */
    private int bufferBytes(Field field, PlanStep.Amount size) {
        ContentFormat format = field.encoding().format();
        int available = (packetBits - position) / 8;
        if (field.shape().size() instanceof Extent.Delimited delimited) {
            int most = delimited.maxContent() + format.overhead();
            long length = format.measure(bytes, position, Math.min(available, most));
            if (length <= most) {
                return (int) length;
            }
            problems.add(Finding.error(
                    "size-invalid",
                    "%s at byte %s %s %s"
                            .formatted(
                                    field.name(),
                                    position / 8,
                                    format.leadingSize() == null
                                            ? "has no terminator after"
                                            : "has a leading size of " + (length - format.overhead())
                                                    + ", but holds at most",
                                    Numbers.count(delimited.maxContent(), "byte"))));
            return -1;
        }
        return amount(size, 8, field.name());
    }

    private boolean repeat(PlanStep.Repeat repeat, int[] path) {
        boolean rest = repeat.count().formula() == null;
        int count = rest ? Integer.MAX_VALUE : amount(repeat.count(), 1, repeat.name());
        if (count == 0 || (rest && position + repeat.count().tailBits() >= packetBits)) {
            values.addGaps(repeat.members(), path, true);
        }
        for (int i = 0; i < count && !(rest && position + repeat.count().tailBits() >= packetBits); i++) {
            int[] inner = Arrays.copyOf(path, path.length + 1);
            inner[path.length] = i;
            int before = position;
            if (!walk(repeat.body(), inner)) {
                return false;
            }
            if (position == before) {
                // All further repetitions would be empty too, however many a corrupt count asks for.
                break;
            }
        }
        return count >= 0;
    }

    /** Evaluates a size or count. If the result is impossible, it reports that and returns -1. */
    private int amount(PlanStep.Amount amount, int unitBits, String name) {
        if (amount.formula() == null) {
            return (int) Math.max(0, (packetBits - position - amount.tailBits()) / unitBits);
        }
        double value = amount.formula().evaluate(values);
        if (value >= 0 && value <= Layout.MAX_BYTES && value == Math.rint(value)) {
            return (int) value;
        }
        problems.add(Finding.error(
                "size-invalid",
                "%s at byte %s cannot have a size of %s".formatted(name, position / 8, Numbers.text(value))));
        return -1;
    }

    private boolean advance(int bits, String name) {
        if (values.count + values.gaps.size() >= MAX_VALUES) {
            problems.add(Finding.error(
                    "too-many-values", "it has more than " + MAX_VALUES + " values, and the rest are not read"));
            return false;
        }
        if (bits > packetBits - position) {
            problems.add(Finding.error(
                    TRUNCATED,
                    "the packet ends after %s bytes, but %s at byte %s reaches to %s"
                            .formatted(bytes.length, name, position / 8, (position + (long) bits + 7) / 8)));
            return false;
        }
        position += bits;
        return true;
    }
}
