package space.umbilical.benchmark;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongPredicate;
import org.yamcs.utils.BitBuffer;
import org.yamcs.xtce.ANDedConditions;
import org.yamcs.xtce.AbsoluteTimeDataType;
import org.yamcs.xtce.AggregateDataType;
import org.yamcs.xtce.ArrayDataType;
import org.yamcs.xtce.ArrayParameterEntry;
import org.yamcs.xtce.BaseDataType;
import org.yamcs.xtce.BinaryDataEncoding;
import org.yamcs.xtce.BinaryDataType;
import org.yamcs.xtce.BooleanDataType;
import org.yamcs.xtce.BooleanExpression;
import org.yamcs.xtce.Comparison;
import org.yamcs.xtce.ComparisonList;
import org.yamcs.xtce.Condition;
import org.yamcs.xtce.ContainerEntry;
import org.yamcs.xtce.DataEncoding;
import org.yamcs.xtce.DataType;
import org.yamcs.xtce.DynamicIntegerValue;
import org.yamcs.xtce.EnumeratedDataType;
import org.yamcs.xtce.FixedIntegerValue;
import org.yamcs.xtce.FloatDataEncoding;
import org.yamcs.xtce.IntegerValue;
import org.yamcs.xtce.MatchCriteria;
import org.yamcs.xtce.ORedConditions;
import org.yamcs.xtce.OperatorType;
import org.yamcs.xtce.Parameter;
import org.yamcs.xtce.ParameterEntry;
import org.yamcs.xtce.ParameterInstanceRef;
import org.yamcs.xtce.ParameterOrArgumentRef;
import org.yamcs.xtce.PathElement;
import org.yamcs.xtce.Repeat;
import org.yamcs.xtce.SequenceContainer;
import org.yamcs.xtce.SequenceEntry;
import org.yamcs.xtce.StringDataEncoding;
import org.yamcs.xtce.StringDataType;
import org.yamcs.xtce.ValueEnumeration;

/**
 * Makes random bytes for one container of Yamcs's model. A value that a restriction, a condition or a size depends on is
 * set when that dependency is met. Whether the bytes are such a packet is for Yamcs to say.
 */
final class SeededPacket {
    private static final int MAX_BYTES = 1 << 17;

    /** A value that has been written. Once something depends on it, it is no longer changed. */
    private static final class Slot {
        final BaseDataType type;
        final int position;
        long raw;
        boolean settled;

        Slot(BaseDataType type, int position) {
            this.type = type;
            this.position = position;
        }
    }

    private final Yamcs yamcs;
    private final Random random;
    private final BitBuffer buffer = new BitBuffer(new byte[MAX_BYTES]);
    private final Map<String, Slot> slots = new HashMap<>();
    private final Map<Integer, Slot> byPosition = new HashMap<>();
    private int end;
    private boolean restricted;

    private SeededPacket(Yamcs yamcs, Random random) {
        this.yamcs = yamcs;
        this.random = random;
    }

    static byte[] of(SequenceContainer container, Yamcs yamcs, Random random) {
        SeededPacket packet = new SeededPacket(yamcs, random);
        packet.container(container, 0);
        packet.completeHeader();
        return Arrays.copyOf(packet.buffer.array(), (packet.end + 7) / 8);
    }

    /**
     * Yamcs ignores the sequence flags of a space packet, and would decode a later segment as if it were whole. The
     * console also needs version 0 in a packet that nothing else identifies.
     */
    private void completeHeader() {
        Slot flags = byPosition.get(16);
        Slot length = byPosition.get(32);
        boolean hasHeader = byPosition.containsKey(5)
                || (flags != null && length != null && length.type.getEncoding().getSizeInBits() == 16);
        if (hasHeader && (flags == null || !flags.settled)) {
            buffer.array()[2] |= (byte) 0xC0;
            buffer.array()[0] &= (byte) (restricted ? 0xFF : 0x1F);
        }
    }

    private void container(SequenceContainer container, int start) {
        if (container.getBaseContainer() != null) {
            container(container.getBaseContainer(), start);
            holds(container.getRestrictionCriteria(), true);
            restricted |= container.getRestrictionCriteria() != null;
        }
        for (SequenceEntry entry : container.getEntryList()) {
            if (holds(entry.getIncludeCondition(), random.nextBoolean())) {
                boolean relative = entry.getReferenceLocation() == SequenceEntry.ReferenceLocationType.PREVIOUS_ENTRY;
                buffer.setPosition((relative ? buffer.getPosition() : start) + entry.getLocationInContainerInBits());
                Repeat repeat = entry.getRepeatEntry();
                for (long left = repeat == null ? 1 : amount(repeat.getCount(), 1); left > 0; left--) {
                    entry(entry);
                    buffer.setPosition(buffer.getPosition() + (repeat == null ? 0 : repeat.getOffsetSizeInBits()));
                }
            }
        }
    }

    private void entry(SequenceEntry entry) {
        if (entry instanceof ArrayParameterEntry array && array.getSize() != null) {
            Parameter parameter = array.getParameter();
            array((ArrayDataType) parameter.getParameterType(), array.getSize(), parameter.getQualifiedName());
        } else if (entry instanceof ParameterEntry single) {
            value(
                    single.getParameter().getParameterType(),
                    single.getParameter().getQualifiedName());
        } else if (entry instanceof ContainerEntry included) {
            SequenceContainer chosen = included.getRefContainer();
            for (List<SequenceContainer> children = yamcs.children(chosen);
                    !children.isEmpty();
                    children = yamcs.children(chosen)) {
                chosen = children.get(random.nextInt(children.size()));
            }
            int start = buffer.getPosition();
            container(chosen, start);
            int stated = included.getRefContainer().getSizeInBits();
            buffer.setPosition(stated < 0 ? Math.max(end, buffer.getPosition()) : start + stated);
            end = Math.max(end, buffer.getPosition());
        }
    }

    private void array(ArrayDataType type, List<IntegerValue> dimensions, String name) {
        long count = dimensions.stream().mapToLong(size -> amount(size, 1)).reduce(1, (a, b) -> a * b);
        for (long i = 0; i < count; i++) {
            value(type.getElementType(), name);
        }
    }

    private void value(DataType type, String name) {
        if (type instanceof AggregateDataType aggregate) {
            aggregate.getMemberList().forEach(member -> value(member.getType(), name + "." + member.getName()));
        } else if (type instanceof ArrayDataType array) {
            array(array, array.getSize(), name);
        } else {
            Slot slot = new Slot((BaseDataType) type, buffer.getPosition());
            slots.put(name, slot);
            slots.put(name.replaceFirst(".*[./]", ""), slot);
            byPosition.put(slot.position, slot);
            single(slot, slot.type.getEncoding());
            end = Math.max(end, buffer.getPosition());
        }
    }

    private void single(Slot slot, DataEncoding encoding) {
        if (encoding instanceof StringDataEncoding text) {
            string(text);
        } else if (encoding instanceof BinaryDataEncoding binary) {
            int size = binary.getDynamicSize() != null
                    ? (int) amount(binary.getDynamicSize(), 8) / 8
                    : binary.getSizeInBits() > 0 ? binary.getSizeInBits() / 8 : random.nextInt(6);
            if (binary.getType() == BinaryDataEncoding.Type.LEADING_SIZE) {
                buffer.putBits(size, binary.getSizeInBitsOfSizeTag());
            }
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            buffer.put(bytes);
        } else {
            set(slot, randomRaw(slot.type));
            buffer.setPosition(slot.position + encoding.getSizeInBits());
        }
    }

    private long randomRaw(BaseDataType type) {
        if (type instanceof EnumeratedDataType labels
                && !labels.getValueEnumerationList().isEmpty()) {
            List<ValueEnumeration> all = labels.getValueEnumerationList();
            return all.get(random.nextInt(all.size())).getValue();
        }
        if (type.getEncoding() instanceof FloatDataEncoding) {
            return floatBits(type, 1000 * random.nextGaussian());
        }
        // A time is kept within the dates that both programs can show, and after 1972, when leap seconds began.
        int bits = Math.min(type.getEncoding().getSizeInBits(), type instanceof AbsoluteTimeDataType ? 31 : 64);
        long raw = random.nextLong() >>> (64 - bits);
        return type instanceof AbsoluteTimeDataType && bits == 31 ? raw | 1 << 30 : raw;
    }

    private static long floatBits(BaseDataType type, double value) {
        return type.getEncoding().getSizeInBits() == 32
                ? Float.floatToIntBits((float) value)
                : Double.doubleToLongBits(value);
    }

    private void string(StringDataEncoding encoding) {
        int room = encoding.getDynamicBufferSize() != null
                ? (int) amount(encoding.getDynamicBufferSize(), 8) / 8
                : encoding.getSizeInBits() / 8;
        Charset charset = Charset.forName(encoding.getEncoding());
        int width = "ab".getBytes(charset).length - "a".getBytes(charset).length;
        int start = buffer.getPosition();
        int extra = switch (encoding.getSizeType()) {
            case LEADING_SIZE -> encoding.getSizeInBytesOfSizeTag();
            case TERMINATION_CHAR -> 1;
            default -> 0;
        };
        int most = room > 0
                ? room
                : encoding.getDynamicBufferSize() != null
                        ? 0
                        : encoding.getMaxSizeInBytes() > 0 ? Math.min(encoding.getMaxSizeInBytes(), 12) : 12;
        int size = extra == 0 ? most : random.nextInt(Math.max(1, most - extra + 1));
        byte[] text = SeededArguments.letters(random, size / width).getBytes(charset);
        if (encoding.getSizeType() == StringDataEncoding.SizeType.LEADING_SIZE) {
            buffer.putBits(text.length, encoding.getSizeInBitsOfSizeTag());
        }
        buffer.put(text);
        if (encoding.getSizeType() == StringDataEncoding.SizeType.TERMINATION_CHAR) {
            buffer.putByte(encoding.getTerminationChar());
        }
        if (room > 0) {
            buffer.setPosition(start + 8 * room);
        }
    }

    private void set(Slot slot, long raw) {
        int position = buffer.getPosition();
        DataEncoding encoding = slot.type.getEncoding();
        slot.raw = raw;
        buffer.setPosition(slot.position);
        buffer.setByteOrder(encoding.getByteOrder());
        buffer.putBits(raw, encoding.getSizeInBits());
        buffer.setPosition(position);
    }

    /** A count or a size. Unless it is settled, it is chosen to be a few times the unit. */
    private long amount(IntegerValue amount, int unit) {
        if (amount instanceof FixedIntegerValue fixed) {
            return fixed.getValue();
        }
        DynamicIntegerValue dynamic = (DynamicIntegerValue) amount;
        Slot slot = slot(dynamic.getDynamicInstanceRef());
        if (slot == null) {
            return 0;
        }
        if (!slot.settled) {
            set(slot, SeededArguments.sourceOfSize(dynamic, unit, random));
            slot.settled = true;
        }
        return dynamic.transform(slot.raw);
    }

    private Slot slot(ParameterOrArgumentRef reference) {
        String whole = reference instanceof ParameterInstanceRef parameter && parameter.getParameter() != null
                ? parameter.getParameter().getQualifiedName()
                : reference.getName();
        PathElement[] path = reference.getMemberPath();
        return slots.get(
                path == null
                        ? whole
                        : Arrays.stream(path)
                                .map(member -> "." + member.getName())
                                .reduce(whole, String::concat));
    }

    /** @param wanted whether values are to be changed so that the criteria hold */
    private boolean holds(MatchCriteria criteria, boolean wanted) {
        if (criteria instanceof Comparison one) {
            return holds(slot(one.getRef()), one.getComparisonOperator(), one.getStringValue(), wanted);
        } else if (criteria instanceof Condition one && one.getRightValue() != null) {
            return holds(slot(one.getLeftRef()), one.getComparisonOperator(), one.getRightValue(), wanted);
        } else if (criteria instanceof ComparisonList all) {
            return all.getComparisonList().stream().allMatch(part -> holds(part, wanted));
        } else if (criteria instanceof ANDedConditions all) {
            return all.getExpressionList().stream().allMatch(part -> holds(part, wanted));
        } else if (criteria instanceof ORedConditions any) {
            List<BooleanExpression> parts = new ArrayList<>(any.getExpressionList());
            Collections.shuffle(parts, random);
            return parts.stream().anyMatch(part -> holds(part, wanted));
        }
        return true;
    }

    private boolean holds(Slot slot, OperatorType operator, String text, boolean wanted) {
        if (slot == null) {
            return true;
        }
        if (slot.type instanceof StringDataType || slot.type instanceof BinaryDataType) {
            byte[] bytes = slot.type instanceof StringDataType
                    ? text.getBytes(StandardCharsets.UTF_8)
                    : HexFormat.of().parseHex(text);
            int size = Math.max(bytes.length, slot.type.getEncoding().getSizeInBits() / 8);
            System.arraycopy(Arrays.copyOf(bytes, size), 0, buffer.array(), slot.position / 8, size);
            return true;
        }
        long value = raw(slot.type, text);
        LongPredicate test = raw -> switch (operator) {
            case EQUALITY -> raw == value;
            case INEQUALITY -> raw != value;
            case LARGERTHAN -> raw > value;
            case LARGEROREQUALTHAN -> raw >= value;
            case SMALLERTHAN -> raw < value;
            case SMALLEROREQUALTHAN -> raw <= value;
        };
        for (int i = 0; i < 50 && wanted && !slot.settled && (i == 0 || !test.test(slot.raw)); i++) {
            set(slot, value + random.nextInt(3) - 1);
        }
        slot.settled = true;
        return test.test(slot.raw);
    }

    private static long raw(BaseDataType type, String text) {
        if (type instanceof EnumeratedDataType labels && labels.enumValue(text) != null) {
            return labels.enumValue(text).getValue();
        } else if (type instanceof BooleanDataType truth && !text.matches("[0-9]+")) {
            return truth.convertType(text) ? 1 : 0;
        } else if (type.getEncoding() instanceof FloatDataEncoding) {
            return floatBits(type, Double.parseDouble(text));
        }
        return text.matches("(?i)0x.*")
                ? Long.parseUnsignedLong(text.substring(2), 16)
                : new BigDecimal(text).longValue();
    }
}
