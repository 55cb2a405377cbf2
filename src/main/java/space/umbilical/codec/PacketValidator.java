package space.umbilical.codec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;

/** Looks over decoded values for what can be wrong with them: checksums, lengths, missing labels, bytes left over. */
final class PacketValidator {
    private static final int MAX_PROBLEMS = 20;
    private static final int SHOWN_BYTES = 16;

    private PacketValidator() {}

    static boolean concerns(Field field) {
        return guardsPacket(field)
                || field.meaning().alternatives().stream()
                        .map(EngineeringSpec::conversion)
                        .anyMatch(conversion -> conversion instanceof Labels
                                || conversion instanceof Calibration.Formula
                                || (conversion instanceof Calibration.Table table && !coversEveryValue(field, table)));
    }

    private static boolean guardsPacket(Field field) {
        return field.role() instanceof FieldRole.Check || field.role() instanceof FieldRole.Length;
    }

    /** A float may be no number, which no table covers. */
    private static boolean coversEveryValue(Field field, Calibration.Table table) {
        return table.extrapolate()
                && field.encoding().isInteger()
                && !field.meaning().varies();
    }

    /** A bit for each of the raw values from 0 to 63 that has a label, which spares most packets looking one up. */
    static long labelled(Field field) {
        return field.conversion() instanceof Labels labels
                        && field.role() instanceof FieldRole.Data
                        && !field.meaning().varies()
                ? LongStream.range(0, Long.SIZE)
                        .filter(raw -> labels.of(raw) != null)
                        .map(raw -> 1L << raw)
                        .sum()
                : 0;
    }

    private static boolean isAmong(double value, long bits) {
        return value >= 0 && value < Long.SIZE && (bits >>> (int) value & 1) == 1;
    }

    /** @param whole whether the layout is meant to cover all the bytes */
    static void inspect(FieldValues items, byte[] bytes, boolean whole, List<Finding> problems) {
        int[] listed = items.inspected;
        for (int i = 0; i < (listed == null ? items.count : listed.length); i++) {
            int item = listed == null ? i : listed[i];
            int slot = items.slots[item];
            // However many values are odd, a wrong checksum or length must still mark the packet as damaged.
            if (items.plan.inspected[slot]
                    && !isAmong(items.numbers[item], items.plan.labelled[slot])
                    && (problems.size() < MAX_PROBLEMS || guardsPacket(items.plan.fields[slot]))) {
                Finding problem = problem(items, item, bytes);
                if (problem != null) {
                    problems.add(problem);
                }
            }
        }
        int used = (items.end + 7) / 8;
        if (whole && used < bytes.length) {
            int shown = Math.min(bytes.length, used + SHOWN_BYTES);
            problems.add(Finding.warning(
                    "extra-bytes",
                    Numbers.count(bytes.length - used, "byte")
                            + " beyond the definition, from byte " + used + ": "
                            + Hex.spaced(Arrays.copyOfRange(bytes, used, shown))
                            + (shown < bytes.length ? " ..." : "")));
        }
    }

    /** What the checksum at that item should be. */
    static long expected(FieldRole.Check check, int bitOffset, byte[] bytes) {
        return check.algorithm().of(bytes, check.from(), bitOffset / 8 - check.skip());
    }

    /** The same for a hash. */
    static byte[] digest(FieldRole.Check check, int bitOffset, byte[] bytes) {
        return check.algorithm().digest(bytes, check.from(), bitOffset / 8 - check.skip());
    }

    /** Null if the checksum at that item is right. */
    static @Nullable Finding checksum(FieldValues items, int item, byte[] bytes) {
        Field field = items.plan.fields[items.slots[item]];
        FieldRole.Check check = (FieldRole.Check) field.role();
        int offset = items.offsets[item];
        int bits = check.algorithm().bits();
        String given;
        String computed;
        if (field.encoding().isNumber()) {
            long expected = expected(check, offset, bytes);
            if (expected == items.rawOf(item)) {
                return null;
            }
            given = Hex.number(items.rawOf(item), bits);
            computed = Hex.number(expected, bits);
        } else {
            given = Hex.plain(Bits.slice(bytes, offset, bits / 8));
            computed = Hex.plain(digest(check, offset, bytes));
        }
        return given.equals(computed)
                ? null
                : new Finding(
                        check.strict() ? Severity.ERROR : Severity.WARNING,
                        "checksum-mismatch",
                        "checksum %s at byte %s is %s, but the bytes give %s"
                                .formatted(field.name(), offset / 8, given, computed));
    }

    private static @Nullable Finding problem(FieldValues items, int item, byte[] bytes) {
        Field field = items.field(item);
        if (field.role() instanceof FieldRole.Check) {
            return checksum(items, item, bytes);
        }
        if (field.conversion() instanceof Calibration
                && field.role() instanceof FieldRole.Data
                && !Double.isNaN(items.numbers[item])) {
            return null;
        }
        long raw = items.rawOf(item);
        if (field.role() instanceof FieldRole.Length length) {
            return length.packetBytes(raw) == bytes.length
                    ? null
                    : Finding.error(
                            "length-mismatch",
                            "the length at byte %s says %s bytes in all, but there are %s"
                                    .formatted(items.offsets[item] / 8, length.packetBytes(raw), bytes.length));
        }
        boolean labelled = field.conversion() instanceof Labels;
        boolean unexplained = field.conversion() instanceof Labels labels
                ? labels.of(raw) == null
                : field.conversion() instanceof Calibration.Table
                        ? Double.isNaN(items.numbers[item])
                        : items.value(item).isOffScale();
        String outside = field.conversion() instanceof Calibration.Table
                ? ", which is outside its calibration table"
                : ", for which its calibration gives no value";
        return unexplained && field.meaning().special().of(raw) == null
                ? Finding.warning(
                        labelled ? "no-label" : "outside-calibration",
                        field.name() + " is " + field.encoding().text(raw)
                                + (labelled ? ", which has no label" : outside))
                : null;
    }
}
