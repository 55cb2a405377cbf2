package space.umbilical.codec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;

/** Checks decoded values for wrong checksums and lengths, missing labels, gaps in calibrations and extra bytes. */
final class PacketValidator {
    private static final int MAX_PROBLEMS = 20;
    private static final int SHOWN_BYTES = 16;

    private PacketValidator() {}

    static boolean needsValidation(Field field) {
        return isChecksumOrLength(field)
                || field.encoding().format().leadingSize() != null
                || field.encoding().isDecimal()
                || field.engineering().alternatives().stream()
                        .map(EngineeringSpec::conversion)
                        .anyMatch(conversion -> conversion instanceof Labels
                                || conversion instanceof Calibration.FormulaCurve
                                || (conversion instanceof Calibration.Table table && !coversEveryValue(field, table)));
    }

    private static boolean isChecksumOrLength(Field field) {
        return field.role() instanceof FieldRole.ChecksumField || field.role() instanceof FieldRole.Length;
    }

    /** A float may be NaN, which no table covers. */
    private static boolean coversEveryValue(Field field, Calibration.Table table) {
        return table.extrapolate()
                && field.encoding().isInteger()
                && !field.engineering().varies();
    }

    /** A mask of the raw values from 0 to 63 that have a label. It saves a look-up for most values. */
    static long labelMask(Field field) {
        return field.conversion() instanceof Labels labels
                        && field.role() instanceof FieldRole.Data
                        && !field.engineering().varies()
                ? LongStream.range(0, Long.SIZE)
                        .filter(raw -> labels.labelFor(raw) != null)
                        .map(raw -> 1L << raw)
                        .sum()
                : 0;
    }

    private static boolean isInMask(double value, long bits) {
        return value >= 0 && value < Long.SIZE && (bits >>> (int) value & 1) == 1;
    }

    /** @param coversPacket whether the layout is meant to cover all the bytes */
    static void validate(FieldValues values, byte[] bytes, boolean coversPacket, List<Finding> problems) {
        int[] listed = values.itemsToValidate;
        for (int i = 0; i < (listed == null ? values.count : listed.length); i++) {
            int item = listed == null ? i : listed[i];
            int slot = values.slots[item];
            // The number of problems is limited, but a wrong checksum or length must always mark the packet as damaged.
            if (values.plan.needsValidation[slot]
                    && !isInMask(values.numbers[item], values.plan.labelMasks[slot])
                    && (problems.size() < MAX_PROBLEMS || isChecksumOrLength(values.plan.fields[slot]))) {
                Finding problem = problem(values, item, bytes);
                if (problem != null) {
                    problems.add(problem);
                }
            }
        }
        int used = (values.endBit + 7) / 8;
        if (coversPacket && used < bytes.length) {
            int shown = Math.min(bytes.length, used + SHOWN_BYTES);
            problems.add(Finding.warning(
                    "extra-bytes",
                    Numbers.count(bytes.length - used, "byte")
                            + " beyond the definition, from byte " + used + ": "
                            + Hex.spaced(Arrays.copyOfRange(bytes, used, shown))
                            + (shown < bytes.length ? " ..." : "")));
        }
    }

    /** Computes the checksum that belongs at this bit offset. */
    static long expectedChecksum(FieldRole.ChecksumField check, int bitOffset, byte[] bytes) {
        return check.of(bytes, bitOffset / 8);
    }

    /** Computes the hash that belongs at this bit offset. */
    static byte[] expectedDigest(FieldRole.ChecksumField check, int bitOffset, byte[] bytes) {
        return check.digest(bytes, bitOffset / 8);
    }

    /** Null if the checksum at that item is right. */
    static @Nullable Finding checksumProblem(FieldValues values, int item, byte[] bytes) {
        Field field = values.plan.fields[values.slots[item]];
        FieldRole.ChecksumField check = (FieldRole.ChecksumField) field.role();
        int offset = values.offsets[item];
        int bits = check.algorithm().bits();
        String given;
        String computed;
        if (field.encoding().isNumber()) {
            long expected = expectedChecksum(check, offset, bytes);
            if (expected == values.rawOf(item)) {
                return null;
            }
            given = Hex.number(values.rawOf(item), bits);
            computed = Hex.number(expected, bits);
        } else {
            given = Hex.plain(Bits.slice(bytes, offset, bits / 8));
            computed = Hex.plain(expectedDigest(check, offset, bytes));
        }
        return given.equals(computed)
                ? null
                : new Finding(
                        check.strict() ? Severity.ERROR : Severity.WARNING,
                        "checksum-mismatch",
                        "checksum %s at byte %s is %s, but the bytes give %s"
                                .formatted(field.name(), offset / 8, given, computed));
    }

    private static @Nullable Finding problem(FieldValues values, int item, byte[] bytes) {
        Field field = values.field(item);
        if (field.role() instanceof FieldRole.ChecksumField) {
            return checksumProblem(values, item, bytes);
        }
        if (field.encoding().isDecimal() && values.rawOf(item) == Encoding.NOT_DECIMAL) {
            return Finding.warning(
                    "not-decimal",
                    "%s at byte %s has a digit that is not decimal".formatted(field.name(), values.offsets[item] / 8));
        }
        if (field.encoding().format().leadingSize() != null) {
            int room = values.widths[item] / 8;
            long needed = field.encoding().format().measure(bytes, values.offsets[item], room);
            return needed <= room
                    ? null
                    : Finding.error(
                            "size-invalid",
                            "%s at byte %s has %s, but its leading size needs %s"
                                    .formatted(
                                            field.name(),
                                            values.offsets[item] / 8,
                                            Numbers.count(room, "byte"),
                                            needed));
        }
        if (field.conversion() instanceof Calibration
                && field.role() instanceof FieldRole.Data
                && !Double.isNaN(values.numbers[item])) {
            return null;
        }
        long raw = values.rawOf(item);
        if (field.role() instanceof FieldRole.Length length) {
            return length.packetBytes(raw) == bytes.length
                    ? null
                    : Finding.error(
                            "length-mismatch",
                            "the length at byte %s says %s bytes in all, but there are %s"
                                    .formatted(values.offsets[item] / 8, length.packetBytes(raw), bytes.length));
        }
        boolean labelled = field.conversion() instanceof Labels;
        boolean unexplained = field.conversion() instanceof Labels labels
                ? labels.labelFor(raw) == null
                : field.conversion() instanceof Calibration.Table
                        ? Double.isNaN(values.numbers[item])
                        : values.value(item).isOffScale();
        String outside = field.conversion() instanceof Calibration.Table
                ? ", which is outside its calibration table"
                : ", for which its calibration gives no value";
        return unexplained && field.engineering().special().labelFor(raw) == null
                ? Finding.warning(
                        labelled ? "no-label" : "outside-calibration",
                        field.name() + " is " + field.encoding().text(raw)
                                + (labelled ? ", which has no label" : outside))
                : null;
    }
}
