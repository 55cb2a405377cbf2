package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Numbers;

/** What a parameter, or one element of it, is expected to be. */
public final class Condition {
    static final Set<String> OPERATORS = Set.of("=", "==", "!=", "<", "<=", ">", ">=", "is", "between");

    /**
     * The values that a condition is about.
     *
     * @param index of one value of a repeated field, counted from 0 through the whole packet; null for all of them
     */
    record Subject(Field field, @Nullable Integer index) {
        /** Its items in that packet. */
        int[] items(DecodedFields packet) {
            int slot = packet.plan().slot(field.name());
            int last = packet.item(slot);
            IntStream all = IntStream.rangeClosed(last < 0 || packet.plan().isRepeated(slot) ? 0 : last, last)
                    .filter(item -> packet.slot(item) == slot);
            return (index == null ? all : all.skip(index).limit(1)).toArray();
        }

        String suffix() {
            return index == null ? "" : "[" + index + "]";
        }
    }

    private final Subject subject;
    private final String text;
    private final Criterion criterion;
    private final List<Finding> ambiguities = new ArrayList<>();

    /** From the words behind the parameter's name, the first of which is an operator. Throws {@link InputException}. */
    Condition(Subject subject, List<String> words) {
        this.subject = subject;
        text = String.join(" ", words);
        criterion = CriterionReader.read(subject.field, words, ambiguities);
    }

    Subject subject() {
        return subject;
    }

    /** A warning for each of its values that has a second reading. */
    List<Finding> ambiguities() {
        return List.copyOf(ambiguities);
    }

    public Field field() {
        return subject.field;
    }

    /** The comparison as it was written. */
    public String text() {
        return text;
    }

    /** The engineering values that meet it, for a plot; null unless they lie between two ends. */
    Limit.@Nullable Band band() {
        return criterion.band();
    }

    /** Every value must meet it, and there must be one. */
    boolean isMetBy(DecodedFields packet) {
        int[] items = subject.items(packet);
        return items.length > 0 && IntStream.of(items).mapToObj(packet::value).allMatch(criterion::isMetBy);
    }

    /** The value in that packet; of several, the first that does not meet it. */
    String measured(DecodedFields packet) {
        int[] items = subject.items(packet);
        if (items.length == 0) {
            return field().name() + subject.suffix() + " = nothing";
        }
        int failed = IntStream.range(0, items.length)
                .filter(i -> !criterion.isMetBy(packet.value(items[i])))
                .findFirst()
                .orElse(-1);
        int item = items[Math.max(0, failed)];
        FieldValue value = packet.value(item);
        return field().name()
                + (items.length > 1 && failed >= 0 ? "[" + failed + "]" : subject.suffix())
                + " = " + value.withUnit(criterion.thresholds(value))
                + remark(value, packet.numberInCommonUnit(item));
    }

    private String remark(FieldValue value, double commonNumber) {
        if (value.isOffScale()) {
            return " (off its calibration)";
        }
        String unit = field().engineering().commonUnit();
        boolean converted = value.field().conversion() instanceof Calibration
                && !Double.isNaN(commonNumber)
                && !value.unit().equals(unit);
        return converted ? " (" + Numbers.significant(commonNumber, 12) + " " + unit + ")" : "";
    }
}
