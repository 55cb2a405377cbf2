package space.umbilical.formats.reader;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;

/**
 * Finds a byte that fields of both bit orders share. One order fills a byte from the top and the other from the bottom,
 * so their fields may take the same bits.
 */
final class BitOrderValidator {
    /** Deeply nested groups of odd sizes are not followed to their end. */
    private static final int MAX_STEPS = 1_000_000;

    private int steps;

    /** The bit within its byte at which the next field starts. */
    private int bit;

    /** The first field in the present byte. */
    private @Nullable Field first;

    private @Nullable String problem;

    private BitOrderValidator() {}

    /** Describes the first such byte. */
    static Optional<String> problem(Layout layout) {
        BitOrderValidator validator = new BitOrderValidator();
        validator.walk(layout.entries());
        return Optional.ofNullable(validator.problem);
    }

    private void walk(List<LayoutEntry> entries) {
        for (LayoutEntry entry : entries) {
            if (entry instanceof Field field && field.shape().place() == null && !field.isDerived()) {
                repeat(field.shape().count(), field.elementBits(), () -> {
                    if (first != null && problem == null && isLsbFirst(first) != isLsbFirst(field)) {
                        problem = "%s and %s share a byte, but count its bits from opposite ends"
                                .formatted(first.name(), field.name());
                    }
                    advance(field.encoding().isNumber() ? field.elementBits() : Byte.SIZE, field);
                });
            } else if (entry instanceof LayoutEntry.Group group) {
                repeat(group.count(), LayoutEntry.fixedBits(group.entries()), () -> walk(group.entries()));
            } else if (entry instanceof LayoutEntry.Conditional part) {
                walk(part.entries());
            } else if (entry instanceof LayoutEntry.Spare spare) {
                advance(spare.bits() < 0 ? Byte.SIZE - bit : spare.bits(), null);
            }
        }
    }

    /** Runs the body once for whole bytes, and otherwise as often as leaves the position in the byte as the count does. */
    private void repeat(@Nullable Extent count, long bitsEach, Runnable body) {
        int times = count == null || bitsEach < 0 || bitsEach % Byte.SIZE == 0
                ? 1
                : count instanceof Extent.Fixed fixed ? (fixed.count() - 1) % Byte.SIZE + 1 : Byte.SIZE;
        for (int i = 0; i < times && steps++ < MAX_STEPS; i++) {
            body.run();
        }
    }

    private void advance(long bits, @Nullable Field field) {
        boolean nextByte = bit + bits >= Byte.SIZE;
        bit = (int) ((bit + bits) % Byte.SIZE);
        first = bit == 0 ? null : nextByte || first == null ? field : first;
    }

    private static boolean isLsbFirst(Field field) {
        return field.encoding().order() == Encoding.Order.LSB_FIRST;
    }
}
