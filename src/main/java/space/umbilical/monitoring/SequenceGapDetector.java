package space.umbilical.monitoring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.PrimaryHeader;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Numbers;

/** Follows the packet counters: one for each source, modulo its width, so that a wrap is no loss. */
final class SequenceGapDetector {
    /** {@code missed} is 0 where the counter stood still or went back, as it does after a restart. */
    record Gap(long missed, String text) {}

    private final Map<List<Long>, Long> counts = new HashMap<>();

    void reset() {
        counts.clear();
    }

    /** The sequence count of idle packets has no meaning. */
    private static boolean isIdle(DecodedFields fields) {
        return fields.length() > PrimaryHeader.BYTES
                && PrimaryHeader.isIdle(fields.bytes(), 0)
                && PrimaryHeader.isAtStartOf(fields.plan().layout());
    }

    @Nullable
    Gap next(DecodedFields fields) {
        int item = fields.item(fields.plan().counterSlot());
        if (item < 0) {
            return null;
        }
        Field field = fields.plan().field(fields.slot(item));
        List<String> per = ((FieldRole.Counter) field.role()).per();
        List<Long> source = new ArrayList<>(per.size());
        for (String name : per) {
            int part = fields.item(fields.plan().slot(name));
            source.add(part < 0 ? 0 : fields.raw(part));
        }
        long count = fields.raw(item);
        Long before = counts.put(source, count);
        long mask = Bits.mask(field.encoding().bits());
        long missed = before == null ? 0 : (count - before - 1) & mask;
        if (missed == 0 || isIdle(fields)) {
            return null;
        }
        String of = IntStream.range(0, per.size())
                .mapToObj(i -> per.get(i) + " " + source.get(i))
                .collect(joining(", ", " (", ")"));
        String step = "the sequence count went from " + before + " to " + count + (per.isEmpty() ? "" : of);
        boolean back = Long.compareUnsigned(missed, mask >>> 1) > 0;
        return back
                ? new Gap(0, "Restart or repeat: " + step)
                : new Gap(missed, Numbers.count(missed, "packet") + " missing: " + step);
    }
}
