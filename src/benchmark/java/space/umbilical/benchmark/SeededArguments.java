package space.umbilical.benchmark;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.yamcs.xtce.AbsoluteTimeDataType;
import org.yamcs.xtce.AggregateDataType;
import org.yamcs.xtce.Argument;
import org.yamcs.xtce.ArgumentAssignment;
import org.yamcs.xtce.ArrayDataType;
import org.yamcs.xtce.BaseDataType;
import org.yamcs.xtce.BinaryDataEncoding;
import org.yamcs.xtce.BinaryDataType;
import org.yamcs.xtce.BooleanDataType;
import org.yamcs.xtce.DataEncoding;
import org.yamcs.xtce.DataType;
import org.yamcs.xtce.DynamicIntegerValue;
import org.yamcs.xtce.EnumeratedDataType;
import org.yamcs.xtce.FixedIntegerValue;
import org.yamcs.xtce.FloatDataEncoding;
import org.yamcs.xtce.FloatDataType;
import org.yamcs.xtce.IntegerDataEncoding;
import org.yamcs.xtce.IntegerDataType;
import org.yamcs.xtce.IntegerRange;
import org.yamcs.xtce.IntegerValidRange;
import org.yamcs.xtce.IntegerValue;
import org.yamcs.xtce.MetaCommand;
import org.yamcs.xtce.PathElement;
import org.yamcs.xtce.StringDataEncoding;
import org.yamcs.xtce.StringDataType;
import org.yamcs.xtce.ValueEnumeration;

/** Chooses random engineering values for the arguments of one command of Yamcs's model. */
final class SeededArguments {
    /** The arguments as Yamcs takes them: text, lists for arrays and maps for aggregates. */
    final Map<String, Object> values = new LinkedHashMap<>();

    private final Random random;

    /** The latest value of each argument and member by its own name, as a way to change it. */
    private final Map<String, Map<String, Object>> owners = new HashMap<>();

    private final Map<String, Long> sizeSources = new HashMap<>();

    /** @param useDefaults whether an argument that has an initial value is left out */
    SeededArguments(MetaCommand command, Random random, boolean useDefaults) {
        this.random = random;
        Set<String> assigned = command.getEffectiveArgumentAssignmentList().stream()
                .map(ArgumentAssignment::getArgumentName)
                .collect(Collectors.toSet());
        for (Argument argument : command.getEffectiveArgumentList()) {
            boolean hasDefault = argument.getInitialValue() != null
                    || argument.getArgumentType().getInitialValue() != null;
            if (!assigned.contains(argument.getName()) && !(useDefaults && hasDefault)) {
                put(values, argument.getName(), argument.getArgumentType());
            }
        }
    }

    /** The arguments as they are typed here: one for each member, and lists with commas and brackets. */
    Map<String, String> typed() {
        Map<String, String> typed = new LinkedHashMap<>();
        values.forEach((name, value) -> typed.putAll(typed(name, value, false)));
        return typed;
    }

    private static Map<String, String> typed(String name, Object value, boolean nested) {
        Map<String, String> typed = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> members) {
            members.forEach((member, inner) -> typed.putAll(typed(name + "." + member, inner, nested)));
        } else if (value instanceof List<?> elements) {
            elements.forEach(element ->
                    typed(name, element, true).forEach((key, text) -> typed.merge(key, text, (a, b) -> a + "," + b)));
            if (nested) {
                typed.replaceAll((key, text) -> "[" + text + "]");
            }
        } else {
            typed.put(name, value.toString());
        }
        return typed;
    }

    static String letters(Random random, int count) {
        return random.ints(count, 'g', 'z' + 1).mapToObj(Character::toString).collect(joining());
    }

    /** A value for the source of a dynamic size, such that the size is a few times the unit. */
    static long sourceOfSize(DynamicIntegerValue size, int unit, Random random) {
        long wanted = (1L + random.nextInt(3)) * unit;
        long source = 0;
        while (source < 1 << 16 && (size.transform(source) < wanted || size.transform(source) % unit != 0)) {
            source++;
        }
        return source;
    }

    private void put(Map<String, Object> owner, String name, DataType type) {
        owner.put(name, value(type));
        owners.put(name, owner);
        sizeSources.remove(name);
    }

    private int amount(IntegerValue amount, int unit) {
        if (amount instanceof FixedIntegerValue fixed) {
            return (int) fixed.getValue();
        }
        DynamicIntegerValue size = (DynamicIntegerValue) amount;
        PathElement[] path = size.getDynamicInstanceRef().getMemberPath();
        String name = path == null ? size.getDynamicInstanceRef().getName() : path[path.length - 1].getName();
        long source = sizeSources.computeIfAbsent(name, key -> sourceOfSize(size, unit, random));
        owners.getOrDefault(name, values).put(name, String.valueOf(source));
        return (int) size.transform(source);
    }

    private Object value(DataType type) {
        if (type instanceof AggregateDataType aggregate) {
            Map<String, Object> members = new LinkedHashMap<>();
            aggregate.getMemberList().forEach(member -> put(members, member.getName(), member.getType()));
            return members;
        } else if (type instanceof ArrayDataType array) {
            List<Object> elements = new ArrayList<>();
            for (int left = amount(array.getDimension(0), 1); left > 0; left--) {
                elements.add(value(array.getElementType()));
            }
            return elements;
        } else if (type instanceof EnumeratedDataType labels) {
            List<ValueEnumeration> all = labels.getValueEnumerationList();
            return all.get(random.nextInt(all.size())).getLabel();
        } else if (type instanceof BooleanDataType truth) {
            return random.nextBoolean() ? truth.getOneStringValue() : truth.getZeroStringValue();
        } else if (type instanceof AbsoluteTimeDataType) {
            return Instant.parse("2024-01-01T00:00:00Z")
                    .plusSeconds(random.nextInt(1 << 24))
                    .toString();
        } else if (type instanceof StringDataType text) {
            return letters(random, size(text.getEncoding(), text.getSizeRangeInCharacters()));
        } else if (type instanceof BinaryDataType binary) {
            byte[] bytes = new byte[size(binary.getEncoding(), binary.getSizeRangeInBytes())];
            random.nextBytes(bytes);
            return HexFormat.of().formatHex(bytes);
        }
        return number((BaseDataType) type);
    }

    private int size(DataEncoding encoding, IntegerRange range) {
        int room = encoding.getSizeInBits() / 8;
        if (encoding instanceof BinaryDataEncoding binary) {
            if (binary.getDynamicSize() != null || room > 0) {
                return room > 0 ? room : amount(binary.getDynamicSize(), 8) / 8;
            }
        } else if (encoding instanceof StringDataEncoding text) {
            int extra = text.getSizeType() == StringDataEncoding.SizeType.LEADING_SIZE
                    ? text.getSizeInBytesOfSizeTag()
                    : text.getSizeType() == StringDataEncoding.SizeType.TERMINATION_CHAR ? 1 : 0;
            if (text.getDynamicBufferSize() != null) {
                return Math.max(0, amount(text.getDynamicBufferSize(), 8) / 8 - extra);
            }
            room = (room > 0 ? room : text.getMaxSizeInBytes()) - extra;
        }
        long least = Math.max(1, range == null ? 0 : range.getMinInclusive());
        long most = Math.min(
                Math.min(room > 0 ? room : Integer.MAX_VALUE, least + 11),
                range == null ? Long.MAX_VALUE : range.getMaxInclusive());
        return (int) (least + random.nextInt((int) Math.max(1, most - least + 1)));
    }

    /** A number that fits its encoding, its type and its range. A calibrated one comes from a whole number of counts. */
    private String number(BaseDataType type) {
        DataEncoding encoding = type.getEncoding();
        double low = -1000;
        double high = 1000;
        if (encoding instanceof IntegerDataEncoding integer) {
            boolean signed = integer.getEncoding() != IntegerDataEncoding.Encoding.UNSIGNED;
            high = Math.scalb(1.0, Math.min(52, integer.getSizeInBits() - (signed ? 1 : 0))) - 1;
            low = signed ? -high : 0;
        }
        if (type instanceof IntegerDataType integer) {
            high = Math.min(high, Math.scalb(1.0, integer.getSizeInBits() - (integer.isSigned() ? 1 : 0)) - 1);
            low = Math.max(low, integer.isSigned() ? -high : 0);
            IntegerValidRange range = integer.getValidRange();
            if (range != null) {
                low = Math.max(low, (double) range.getMinInclusive());
                high = Math.min(
                        high,
                        integer.isSigned() || range.getMaxInclusive() >= 0 ? (double) range.getMaxInclusive() : high);
            }
        } else if (type instanceof FloatDataType real) {
            // Yamcs passes the value through a float of the type's size.
            high = Math.min(high, 1 << 20);
            low = Math.max(low, -(1 << 20));
            if (real.getValidRange() != null) {
                low = Math.max(low, real.getValidRange().getMin());
                high = Math.min(high, real.getValidRange().getMax());
            }
        }
        // Smaller numbers are tried too, as the calibrated value of a large one may not fit the encoding.
        double share = encoding.getDefaultCalibrator() == null ? 1 : Math.scalb(1.0, -random.nextInt(12));
        double value = low + random.nextDouble() * share * (high - low);
        return type instanceof FloatDataType && (encoding instanceof FloatDataEncoding || high - low < 1)
                ? String.valueOf((double) (float) value)
                : String.valueOf(Math.round(value));
    }
}
